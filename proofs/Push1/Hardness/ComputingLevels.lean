import Push1.Hardness.ComputingGrids
import Push1.Hardness.Warehouse
import Push1.Membership.Reading
/-! # Each cell of a grid's level is computable -/
namespace Push1
open Cut

set_option synthInstance.maxSize 2000
set_option synthInstance.maxHeartbeats 400000

variable {g : Word → Grid} {width x y : Context → Nat} [Computable width] [Computable x]
  [Computable y]

theorem tabular_comb : Tabular fun c => combAt (width c) (x c, y c) := by
  have even (n : Nat) : (n : Int) % 2 = 0 ↔ n % 2 = 0 := by omega
  have inner (n w : Nat) : (n : Int) + 1 < w ↔ n + 1 < w := by omega
  simp only [combAt, even, inner, ne_eq, Int.natCast_eq_zero]
  exact .ite (.map (Branch.mk .down none) (.ite (.const _) (.const _) (by infer_instance)))
    (.map₂ (Branch.mk · (some .up)) (.ite (.const _) (.const _) (by infer_instance))
      (.ite (.const _) (.const _) (by infer_instance))) (by infer_instance)

/-- A cell of the level depends only on its square, its place on the comb, and two remainders. -/
theorem Legible.testable_cell (legible : Legible g) (P : Kernel.Drawing → Cell → Prop) :
    Testable fun c => P (drawingFor (combAt (width c + 1) (coarse side (x c, y c)))
      (g c.input (coarse side (x c, y c)))) (fine side (x c, y c)) := by
  have drawing := Tabular.map₂ drawingFor (tabular_comb (width := (width · + 1)) (x := (x · / side))
    (y := (y · / side))) (legible (x · / side) (y · / side))
  simp only [coarse_nat]
  exact (Tabular.map₂ P drawing (tabular_fine (K := side) (by decide) x y)).test id

open Classical in
theorem Legible.readable (legible : Legible g) {height : Context → Nat} [Computable height] :
    Puzzle.Readable fun c => (g c.input).puzzle (width c) (height c) := by
  refine @Puzzle.Readable.mk _ ?_ ?_ ?_ ?_ ?_ ?_ <;> simp only [Grid.puzzle, laneEnd]
  · infer_instance
  · infer_instance
  · infer_instance
  · exact .tabulate fun _ _ _ _ => inferInstance
  · refine .tabulate fun _ drops _ _ => ?_
    simp only [drops.input]
    exact legible.testable_cell fun w => w.picture.Blocked Tables.kinds
  · exact .tabulate fun _ _ _ _ => inferInstance

open Classical in
theorem Puzzle.Readable.annexed
    {q : Context → Puzzle} (_ : Puzzle.Readable q) {stored : Context → Nat → Prop} (tests : ∀ outer
      [Outer outer] (k : Context → Nat) [Computable k], Testable fun c => stored (outer c) (k c)) :
    Puzzle.Readable fun c => (q c).annexed (x c) (stored c) := by
  refine @Puzzle.Readable.mk _ ?_ ?_ ?_ ?_ ?_ ?_ <;> simp only [Puzzle.annexed]
  all_goals first | infer_instance | exact .tabulate fun _ _ _ _ => inferInstance

theorem Legible.readable_warehouse (legible : Legible g) {height : Context → Nat}
    [Computable height] : Puzzle.Readable fun c => (g c.input).warehouse (width c) (height c) := by
  have : Computable fun c => laneEnd (width c) (height c) Lane.chain := by
    unfold laneEnd; infer_instance
  refine (legible.readable (width := width) (height := height)).annexed fun _ drops _ _ => ?_
  simp only [drops.input, Puzzle.cell, Grid.puzzle]
  exact legible.testable_cell fun w => w.picture.BlockedIn Tables.kinds w.role.last

theorem Source.readable_puzzle (s : Source) : Puzzle.Readable fun c =>
    (s.crossbar c.input).upright.puzzle (s.width c.input) (s.height c.input) :=
  s.legible.upright.readable

theorem Source.readable_warehouse (s : Source) : Puzzle.Readable fun c =>
    (s.crossbar c.input).upright.warehouse (s.width c.input) (s.height c.input) :=
  s.legible.upright.readable_warehouse

end Push1
