import Push1.Hardness.Hard
import Push1.Membership.Examples
import Push1.Membership.InPSPACE
/-! # Theorem 6.1, and two corollaries. `Push1/Claim.lean` has the definitions. -/
namespace Push1

/-- **Push-1 is PSPACE-complete.** -/
theorem pspace_complete : PSPACEComplete push1 := ⟨push1_inPSPACE, fun _ => push1_hard⟩

/-- So is Push-1F, which may also have fixed walls. -/
theorem push1F_pspace_complete : PSPACEComplete push1F := ⟨push1F_inPSPACE, fun _ => push1F_hard⟩

/-- So is Sokoban. -/
theorem sokoban_pspace_complete : PSPACEComplete sokoban :=
  ⟨sokoban_inPSPACE, fun _ => sokoban_hard⟩

end Push1
