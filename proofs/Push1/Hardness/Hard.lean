import Push1.Computation.Resources
import Push1.Hardness.ComputingLevels
/-! # Every language in PSPACE reduces to Push-1, to Push-1F and to Sokoban -/
namespace Push1

theorem Puzzle.Readable.inPolynomialTime {q : Context → Puzzle} (_ : Puzzle.Readable q) :
    InPolynomialTime fun input => (q (.of input)).word :=
  Writable.inPolynomialTime (w := fun c => (q c).word) inferInstance

/-- Each language in PSPACE has, for each input, a grid with the same answer. -/
theorem InPSPACE.exists_grids {language : Language} (member : InPSPACE language) :
    ∃ s : Source, ∀ input, (s.crossbar input).upright.Ready (s.width input) (s.height input) ∧
      ((s.crossbar input).upright.Solvable ↔ language input) := by
  obtain ⟨m, degree, decides⟩ := member
  refine ⟨⟨m, degree⟩, fun input => ?_⟩
  obtain ⟨space, _, halted, answer⟩ := decides input
  have ⟨proper, upright, same⟩ := Source.grid_spec ⟨m, degree⟩ input space
  refine ⟨⟨proper, upright, ?_, ?_⟩, same.trans ((Turing.accepts_iff halted).trans answer)⟩
  all_goals simp only [Source.width, Source.height, stretch]; omega

/-- Puzzles that can be written in polynomial time are a reduction. -/
theorem reduces_of_puzzles {language : Language} {Holds : Puzzle → Prop} {q : Context → Puzzle}
    (readable : Puzzle.Readable q)
    (correct : ∀ input, (q (.of input)).Proper ∧ (Holds (q (.of input)) ↔ language input)) :
    Reduces language fun word => ∃ p : Puzzle, p.word = word ∧ p.Proper ∧ Holds p := by
  refine ⟨_, readable.inPolynomialTime, fun input => ?_⟩
  have ⟨proper, answer⟩ := correct input
  exact answer.symm.trans ⟨fun holds => ⟨_, rfl, proper, holds⟩,
    fun ⟨_, same, other, holds⟩ => Puzzle.word_injective other proper same ▸ holds⟩

variable {language : Language}

theorem push1_hard (member : InPSPACE language) : Reduces language push1 := by
  obtain ⟨s, grids⟩ := member.exists_grids
  refine reduces_of_puzzles s.readable_puzzle fun input => ?_
  have ⟨ready, answer⟩ := grids input
  exact ⟨ready.puzzle_proper,
    (and_iff_right ready.annexable.noWalls).trans (ready.reachesGoal_iff.trans answer)⟩

theorem push1F_hard (member : InPSPACE language) : Reduces language push1F := by
  obtain ⟨s, grids⟩ := member.exists_grids
  refine reduces_of_puzzles s.readable_puzzle fun input => ?_
  have ⟨ready, answer⟩ := grids input
  exact ⟨ready.puzzle_proper, ready.reachesGoal_iff.trans answer⟩

open Classical in
theorem sokoban_hard (member : InPSPACE language) : Reduces language sokoban := by
  obtain ⟨s, grids⟩ := member.exists_grids
  refine reduces_of_puzzles s.readable_warehouse fun input => ?_
  have ⟨ready, answer⟩ := grids input
  exact ⟨ready.annexable.annexed_proper, ready.fillsStorage_iff.trans answer⟩

end Push1
