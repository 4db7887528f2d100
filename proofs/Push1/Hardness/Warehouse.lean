import Push1.Hardness.Annex
import Push1.Hardness.Layout
/-! # The level of an upright grid for Sokoban -/
namespace Push1
open Classical

/-- The level for Sokoban has storage wherever the scripts leave a block. -/
noncomputable def Grid.warehouse (g : Grid) (width height : Nat) : Puzzle :=
  (g.puzzle width height).annexed (laneEnd width height Lane.chain)
    fun k => g.EndsBlocked width ((g.puzzle width height).cell k)

theorem Grid.Ready.annexable {g : Grid} {width height : Nat} (ready : g.Ready width height) :
    (g.puzzle width height).Annexable (laneEnd width height Lane.chain) := by
  refine ⟨ready.puzzle_proper, by simp [puzzle], (ready.lane_end (by decide)).1, ?_⟩
  obtain ⟨rows, same⟩ : ∃ rows, side * height = rows + 1 :=
    Nat.exists_eq_add_one.2 (Nat.mul_pos (by decide) ready.even.1)
  simp only [Puzzle.size, puzzle, laneEnd, same, Nat.add_sub_cancel, Nat.mul_succ _ rows]
  omega

theorem Grid.Ready.fillsStorage_iff {g : Grid} {width height : Nat} (ready : g.Ready width height) :
    (g.warehouse width height).FillsStorage ↔ g.Solvable :=
  ⟨fun fills => ready.sound (ready.annexable.solvable_of_fills fills),
    fun solution => ready.annexable.fills (ready.complete solution)⟩

end Push1
