import Push1.Hardness.Clauses
import Push1.Hardness.Upright
/-! # The grid for a machine and an input -/
namespace Push1
open Choices

/-- More than any state or symbol of a machine. -/
def Turing.size (m : Turing) : Nat :=
  (m.table.map fun entry => entry.2.state + entry.2.symbol).sum + 3

theorem Turing.action_lt (m : Turing) (key : Nat × Nat) (t : Action)
    (found : m.table.lookup key = some t) : t.state < m.size ∧ t.symbol < m.size := by
  obtain ⟨before, after, same, _⟩ := List.lookup_eq_some_iff.1 found
  simp only [size, same, List.map_append, List.sum_append, List.map_cons, List.sum_cons]
  omega

/-- A machine that halts accepts just if it does so in state 1. -/
theorem Turing.accepts_iff {m : Turing} {input : Word} {steps : Nat}
    (halted : m.action (m.after input steps) = none) :
    Accepts m (m.after input 0) ↔ (m.after input steps).state = 1 := by
  have always (n) : Accepts m (m.after input 0) ↔ Accepts m (m.after input n) := by
    induction n with
    | zero => rfl
    | succ n ih => exact ih.trans ⟨Accepts.step, .later⟩
  refine (always steps).trans ⟨fun accepts => ?_, .now halted⟩
  generalize m.after input steps = c at *
  clear always
  induction accepts with
  | now _ one => exact one
  | @later c _ ih => simpa [Turing.step, halted] using ih

/-- A machine, and the degree of a bound on its space. -/
structure Source where
  m : Turing
  degree : Nat

namespace Source
variable (s : Source) (input : Word)

def places : Nat := polynomial s.degree input + input.length

def formula : Formula := Choices.formula s.m (s.places input) s.m.size

/-- The variables of one configuration. -/
def variables (h : Head) (tape : Nat → Nat) : Nat → Prop :=
  assignment (s.places input) s.m.size (only (s.places input) h tape)

noncomputable def crossbar : Grid :=
  (s.formula input).crossbar (s.variables input (.ready 0 0) (tapeOf input))
    (s.variables input .done fun _ => 0)

def width : Nat := 2 * stretch ((s.formula input).columns + 3)

def height : Nat := 2 * stretch ((s.formula input).rows + 2)

/-- **A machine that keeps to its space accepts exactly when its grid can be solved.** -/
theorem grid_spec (space : ∀ steps, (s.m.after input steps).head < polynomial s.degree input) :
    (s.crossbar input).upright.Proper (s.width input) (s.height input) ∧
      (s.crossbar input).upright.Upright ∧
      ((s.crossbar input).upright.Solvable ↔ Accepts s.m (s.m.after input 0)) := by
  have space (steps) :
      (s.m.after input steps).head < s.places input := Nat.lt_add_right _ (space steps)
  have large : 2 < s.m.size := Nat.le_add_left ..
  have positive : 0 < s.m.size := by omega
  have first := satisfies_only (m := s.m) (size := s.m.size) (h := .ready 0 0)
    (tape := tapeOf input) ⟨space 0, positive⟩ fun _ => by unfold tapeOf; split <;> omega
  have last :=
    satisfies_only (m := s.m) (places := s.places input) (h := .done) trivial fun _ => positive
  have one := first.assignment positive
  have other := last.assignment positive
  have ⟨proper, upright, same⟩ := Grid.upright_spec (Formula.proper one other) Formula.pieceAt_mem
  exact ⟨proper, upright, same.trans <| (Formula.solvable_iff one other).trans <|
    (reach_iff first last positive).trans
      (accepts_iff_flips (Nat.le_add_left ..) large s.m.action_lt space).symm⟩

end Source
end Push1
