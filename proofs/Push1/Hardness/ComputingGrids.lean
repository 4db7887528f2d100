import Push1.Hardness.ComputingClauses
import Push1.Hardness.Reduction
/-! # Each square of a machine's grid is computable -/
namespace Push1
open Cut

set_option synthInstance.maxSize 2000
set_option synthInstance.maxHeartbeats 400000

/-- The square at any computable column and row can be looked up. -/
def Legible (g : Word → Grid) : Prop :=
  ∀ (x y : Context → Nat) [Computable x] [Computable y], Tabular fun c => g c.input (x c, y c)

theorem Cut.coarse_nat (K x y : Nat) :
    coarse K (x, y) = (((x / K : Nat) : Int), ((y / K : Nat) : Int)) := rfl

theorem Cut.tabular_fine {K : Nat} (positive : 0 < K) (x y : Context → Nat) [Computable x]
    [Computable y] : Tabular fun c => fine K (x c, y c) :=
  .map₂ (fun a b : Nat => ((a, b) : Cell)) (.mod x positive) (.mod y positive)

namespace Legible
variable {g : Word → Grid}

theorem refine (legible : Legible g) {r : Refinement} (correct : r.Correct) :
    Legible fun input => r.refine (g input) := fun x y _ _ => .map₂ r.expand
  (legible (x · / r.size) (y · / r.size)) (tabular_fine (Nat.zero_lt_of_lt correct.1) x y)

theorem turned (legible : Legible g) (turns : Nat) :
    Legible fun input => (g input).turned turns := by
  induction turns generalizing g with
  | zero => exact legible
  | succ _ ih => exact ih (legible.refine Tables.turning_correct)

theorem upright (legible : Legible g) : Legible fun input => (g input).upright :=
  have simple := (legible.refine Tables.taps_correct).refine Tables.gadgets_correct
  (simple.turned 11).refine Tables.spacing_correct

end Legible

theorem Tabular.sides {p : Context → Direction → Bool} (flags : ∀ d, Tabular (p · d)) :
    Tabular fun c => Sides.of (p c) :=
  .map₂ (fun a b : Bool × Bool => Sides.mk a.1 a.2 b.1 b.2)
    (.map₂ Prod.mk (flags .left) (flags .up)) (.map₂ Prod.mk (flags .right) (flags .down))

namespace Source
open Choices Classical
variable (s : Source) {w : Context → Word} [Writable w] {x y : Context → Nat} [Computable x]
  [Computable y]

instance (n : Nat) : Computable fun c => x c ^ n := by
  induction n with
  | zero => exact inferInstanceAs (Computable fun _ => 1)
  | succ n ih =>
    have times (z : Context → Nat) (_ : Computable z) :
        Computable fun c => z c * x c := inferInstance
    exact times _ ih

instance : Computable fun c => s.places (w c) := by unfold places polynomial; infer_instance

instance : Computable fun c => s.width (w c) := by unfold width stretch formula; infer_instance

instance : Computable fun c => s.height (w c) := by unfold height stretch formula; infer_instance

instance (h : Head) : Testable fun c => s.variables (w c) h (tapeOf (w c)) (x c) :=
  testable_only (tape := fun c => tapeOf (w c)) fun _ _ => inferInstance

instance (h : Head) : Testable fun c => s.variables (w c) h (fun _ => 0) (x c) :=
  testable_only (tape := fun _ _ => 0) fun _ _ => inferInstance

theorem tabular_piece : Tabular fun c => (s.formula c.input).piece (x c) (y c) := by
  unfold Formula.piece formula
  repeat' first | exact .const _ | refine .ite ?_ ?_ (by infer_instance)

theorem legible : Legible s.crossbar := fun x y _ _ => by
  have piece : Tabular fun c => (s.formula c.input).pieceAt (x c, y c) := by
    simpa [Formula.pieceAt, Int.not_lt.2 (Int.natCast_nonneg _)] using
      s.tabular_piece (x := x) (y := y)
  have flow {A : Word → Nat → Prop} (tests : ∀ d, Testable fun c =>
      Formula.Points (A c.input) ((s.formula c.input).Serves (A c.input)) (x c) (y c) d) :
      Tabular fun c => Sides.of
      ((s.formula c.input).flow (A c.input) ((s.formula c.input).Serves (A c.input)) (x c, y c)) :=
    .sides fun d =>
      .map₂ (fun (p : Piece) flag => p.sides.has d && flag) piece (@Tabular.decide _ _ (tests d))
  refine .map₂ (fun p (ends : Sides × Sides) => Square.mk p ends.1 ends.2) piece (.map₂ Prod.mk
    (flow (A := fun input => s.variables input (.ready 0 0) (tapeOf input)) fun d => ?_)
    (flow (A := fun input => s.variables input .done fun _ => 0) fun d => ?_))
  all_goals cases d <;> simp only [Formula.Points, Formula.Serves, formula] <;> infer_instance

end Source
end Push1
