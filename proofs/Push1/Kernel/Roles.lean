import Push1.Checker.Tiling
import Push1.Kernel.Safety
/-! # The kernel's check that a tile is live, and so fills its role -/
namespace Push1.Kernel

/-- The rows that `Checker/Liveness.lean` finds, each with the numbers of the rows after it. -/
abbrev Stages := List ((Stage × List Nat) × List Nat)

def isLive (r : Role) (stages : Stages) : Bool :=
  r.isState (r.having (·.starts)) && r.isState (r.having (·.ends)) &&
    r.having (·.kept) = r.having (·.ends) &&
    (.settled (r.having (·.starts)), [0]) ∈ stages.map (·.1) &&
    stages.all fun (row, numbers) => row.2 ≠ [] &&
      (r.demands row.1).map (fun (t, next) => (next, r.playing row.2 t)) =
        (numbers.filterMap (stages[·]?)).map (·.1)

theorem filled (kinds : Kinds) (r : Role) (states : States) (seen : List (List Nat))
    (stages : Stages) (isSafe : isSafe r (kinds.get r.kind).machine states seen)
    (isLive : isLive r stages) : r.Filled kinds := by
  simp only [Kernel.isLive, Bool.and_eq_true, decide_eq_true_eq, List.all_eq_true,
    Role.isState_iff] at isLive
  obtain ⟨⟨⟨⟨starts, ends⟩, kept⟩, start⟩, rows⟩ := isLive
  refine ⟨starts, ends, kept ▸ ends, by simp [kept], safe r _ _ _ isSafe, fun ts leads => ?_⟩
  have closed : Closed r.stagesAfter (· ∈ stages.map (·.1)) := by
    refine List.forall_mem_map.2 fun row member => ?_
    have ⟨playable, next⟩ := rows row member
    refine ⟨_, (if_neg playable).trans (congrArg _ next), List.forall_mem_map.2 fun _ listed => ?_⟩
    obtain ⟨_, _, found⟩ := List.mem_filterMap.1 listed
    exact List.mem_map_of_mem (List.mem_of_getElem? found)
  simpa using Role.plays_of_closed closed start leads

end Push1.Kernel
