import Push1.Hardness.Grid
/-!
# A monotone formula as a crossbar

Each variable is a row, which points west while the variable is true. Each clause is a column, whose
two ends must both be supplied from some row. Positive clauses are on the left, and can tap a row
that points west. Negative clauses are on the right, and can tap one that points east.
-/
namespace Push1
open Classical

/-- The first clauses have only positive literals, and the others only negative ones. -/
structure Formula where
  rows : Nat
  positive : Nat
  negative : Nat
  /-- Whether a clause has a variable. -/
  Has : (clause row : Nat) → Prop

namespace Formula
variable (f : Formula)

def columns : Nat := f.positive + f.negative

/-- Variable `v` satisfies clause `j`. -/
def Serves (A : Nat → Prop) (j v : Nat) : Prop := v < f.rows ∧ f.Has j v ∧ (A v ↔ j < f.positive)

structure Satisfies (A : Nat → Prop) : Prop where
  within : ∀ v, A v → v < f.rows
  clauses : ∀ j < f.columns, ∃ v, f.Serves A j v

/-- A move makes some variables true, or makes some false. -/
inductive Reach (first : Nat → Prop) : (Nat → Prop) → Prop
  | stay : f.Satisfies first → Reach first first
  | move {A B} : Reach first A → f.Satisfies B → (∀ v, A v → B v) ∨ (∀ v, B v → A v) → Reach first B

/-- Clause `j` is column `j + 2`, and variable `v` is row `v + 1`. -/
noncomputable def piece (x y : Nat) : Piece :=
  if 1 < x ∧ x < f.columns + 2 then
    if y = 0 then .any [.down]
    else if y = f.rows + 1 then .any [.up]
    else if f.rows < y then .empty
    else if ¬ f.Has (x - 2) (y - 1) then .cross
    else if x < f.positive + 2 then .tap .right
    else .tap .left
  else if y = 0 ∨ f.rows < y then .empty
  else if x = 1 then .free .right
  else if x = f.columns + 2 then .free .left
  else .empty

noncomputable def pieceAt (c : Cell) : Piece :=
  if c.2 < 0 then .empty else f.piece c.1.toNat c.2.toNat

/-- The rows point as `A` says, and each column is supplied from its first source. -/
def Points (A : Nat → Prop) (source : Nat → Nat → Prop) (x y : Nat) : Direction → Prop
  | .left => ¬ A (y - 1)
  | .right => A (y - 1)
  | .up => ∃ v < y - 1, source (x - 2) v
  | .down => ¬ ∃ v < y, source (x - 2) v

noncomputable def flow (A : Nat → Prop) (source : Nat → Nat → Prop) : Flow := fun c d =>
  (f.pieceAt c).sides.has d && Points A source c.1.toNat c.2.toNat d

noncomputable def crossbar (first last : Nat → Prop) : Grid := fun c =>
  ⟨f.pieceAt c, .of (f.flow first (f.Serves first) c), .of (f.flow last (f.Serves last) c)⟩

/-- The variables whose rows point west between the two kinds of clause. -/
def value (T : Flow) (v : Nat) : Prop := T ((f.positive + 1 : Nat), (v + 1 : Nat)) .right

def pieces : List Piece :=
  [.empty, .any [.down], .any [.up], .free .left, .free .right, .cross, .tap .left, .tap .right]

variable {f} {first last A B : Nat → Prop} {source : Nat → Nat → Prop} {T : Flow}

theorem pieceAt_mem (c : Cell) : f.pieceAt c ∈ pieces := by
  unfold pieceAt piece
  repeat' split
  all_goals decide

/-- Where the crossbar has its edges. -/
def HasSide (f : Formula) (c : Cell) : Direction → Prop
  | .left => 1 < c.1 ∧ c.1 ≤ f.columns + 2 ∧ 0 < c.2 ∧ c.2 ≤ f.rows
  | .right => 0 < c.1 ∧ c.1 < f.columns + 2 ∧ 0 < c.2 ∧ c.2 ≤ f.rows
  | .up => 1 < c.1 ∧ c.1 < f.columns + 2 ∧ 0 < c.2 ∧ c.2 ≤ f.rows + 1
  | .down => 1 < c.1 ∧ c.1 < f.columns + 2 ∧ 0 ≤ c.2 ∧ c.2 ≤ f.rows

theorem side_iff (c : Cell) (d : Direction) : (f.pieceAt c).sides.has d ↔ f.HasSide c d := by
  unfold pieceAt piece
  repeat' split
  all_goals cases d <;> simp [HasSide, Sides.has, Piece.empty, Piece.any, Piece.free, Piece.cross,
    Piece.tap, Sides.ofList, Sides.of] <;> omega

theorem flow_iff (c : Cell) (d : Direction) :
    f.flow A source c d ↔ f.HasSide c d ∧ Points A source c.1.toNat c.2.toNat d := by
  simp [flow, side_iff]

theorem HasSide.step {c : Cell} {d : Direction} (side : f.HasSide c d) :
    f.HasSide (c.step d) d.opposite := by
  cases d <;> simp only [HasSide, Cell.step, Direction.opposite] at * <;> omega

theorem flow_step {c : Cell} {d : Direction} (side : f.HasSide c d) :
    f.flow A source (c.step d) d.opposite = !f.flow A source c d := by
  rw [Bool.eq_iff_iff, Bool.not_eq_true', ← Bool.not_eq_true, flow_iff, flow_iff]
  simp only [side, side.step, true_and]
  cases d <;> simp only [Points, Cell.step, Direction.opposite, Classical.not_not]
  · rw [show (c.2 - 1).toNat = c.2.toNat - 1 by omega]
  · rw [show (c.2 + 1).toNat - 1 = c.2.toNat by have := side.2.2; omega]

theorem flow_legal (serves : ∀ j v, source j v → f.Serves A j v)
    (found : ∀ j < f.columns, ∃ v, source j v) :
    (f.crossbar first last).Legal (f.flow A source) := by
  refine ⟨fun c => ⟨fun d => by simp +contextual [flow, crossbar], ?_⟩, fun c d incoming => ?_⟩
  · have own := serves (c.1.toNat - 2) (c.2.toNat - 1)
    have some (small) : ∃ v < f.rows, source (c.1.toNat - 2) v :=
      (found _ small).imp fun v chosen => ⟨(serves _ v chosen).1, chosen⟩
    simp only [crossbar, pieceAt, piece, Piece.Allows, flow_iff, Serves] at own ⊢
    repeat' split
    all_goals
      simp [Piece.empty, Piece.any, Piece.free, Piece.cross, Piece.tap, Sides.toList, Sides.ofList,
        directions, HasSide, Points] <;> grind
  · simp [flow_step ((flow_iff c d).1 incoming).1, incoming]

theorem Satisfies.legal (satisfies : f.Satisfies A) :
    (f.crossbar first last).Legal (f.flow A (f.Serves A)) :=
  flow_legal (fun _ _ => id) satisfies.clauses

theorem proper (one : f.Satisfies first) (other : f.Satisfies last) :
    (f.crossbar first last).Proper (f.columns + 3) (f.rows + 2) := by
  have tidy (c s) : (f.pieceAt c).Tidy s :=
    fun two =>
      (show ∀ p ∈ pieces, p.sides.toList.length ≠ 2 by decide) _ (pieceAt_mem c) two |>.elim
  refine ⟨fun c => ⟨?_, tidy _ _⟩, fun c => ⟨?_, tidy _ _⟩, fun c d side => ?_, fun c => ?_⟩
  · simpa [Grid.start, crossbar] using (one.legal (first := first) (last := last)).states c
  · simpa [Grid.final, crossbar] using (other.legal (first := first) (last := last)).states c
  · have side := (side_iff c d).1 side
    simp [crossbar, side_iff, side.step, flow_step side]
  · simp only [crossbar, pieceAt, piece, Cut.InBox]
    grind

/-! ## From the formula to the crossbar -/

/-- Each column first moves its source down to a row that serves it both before and after. -/
theorem linked_grows (proper : (f.crossbar first last).Proper (f.columns + 3) (f.rows + 2))
    (one : f.Satisfies A) (other : f.Satisfies B) (sub : ∀ v, A v → B v) :
    (f.crossbar first last).Linked (f.flow A (f.Serves A)) (f.flow B (f.Serves B)) := by
  let both (j v) := f.Serves A j v ∧ f.Serves B j v
  have found (j) (small : j < f.columns) : ∃ v, both j v := by
    have ⟨v, before⟩ := one.clauses j small
    have ⟨w, after⟩ := other.clauses j small
    by_cases j < f.positive
    · exact ⟨v, before, by grind [Serves]⟩
    · exact ⟨w, by grind [Serves], after⟩
  have before :=
    flow_legal (first := first) (last := last) (source := both) (fun _ _ => And.left) found
  have after :=
    flow_legal (first := first) (last := last) (source := both) (fun _ _ => And.right) found
  refine ((proper.sweep one.legal before ?_ ?_).symm.trans
    (proper.sweep before after ?_ ?_).symm).trans (proper.sweep other.legal after ?_ ?_)
  all_goals simp only [flow_iff, Points, both]; grind

theorem Reach.satisfies (reach : f.Reach A B) : f.Satisfies B := by cases reach <;> assumption

/-! ## From the crossbar to the formula -/

theorem inner_piece {j v : Nat} (column : j < f.columns) (row : v < f.rows) :
    f.pieceAt ((j + 2 : Nat), (v + 1 : Nat)) =
      if ¬ f.Has j v then .cross else .tap (if j < f.positive then .right else .left) := by
  simp only [pieceAt, piece, Int.toNat_natCast, Nat.add_sub_cancel]
  grind

/-- A row that points west does so all the way from its right end. -/
theorem points_west (legal : (f.crossbar first last).Legal T) {x far v : Nat} (row : v < f.rows)
    (west : T ((x + 1 : Nat), (v + 1 : Nat)) .right) (le : x ≤ far) (within : far ≤ f.columns) :
    T ((far + 1 : Nat), (v + 1 : Nat)) .right := by
  induction le with
  | refl => exact west
  | @step far _ ih =>
    have apart : ¬ T ((far + 2 : Nat), (v + 1 : Nat)) .left := legal.apart _ _ (ih (by omega))
    have allows := (legal.states ((far + 2 : Nat), (v + 1 : Nat))).2 [.left, .right]
      (by simp only [crossbar, inner_piece within row]; split <;> simp [Piece.cross, Piece.tap])
    grind

theorem is_supplied (legal : (f.crossbar first last).Legal T) {j : Nat} (column : j < f.columns) :
    ∃ v < f.rows, f.Has j v ∧
      T ((j + 2 : Nat), (v + 1 : Nat)) (if j < f.positive then .right else .left) := by
  refine Classical.byContradiction fun never => ?_
  have ends (y : Nat) (d) (same : f.pieceAt ((j + 2 : Nat), y) = .any [d]) :
      T ((j + 2 : Nat), y) d := by
    have allows := (legal.states ((j + 2 : Nat), y)).2
    simp only [crossbar, same] at allows
    cases d <;> simpa [Piece.Allows, Piece.any, Sides.toList, Sides.ofList, directions] using allows
  have north (y : Nat) (within : y ≤ f.rows) : T ((j + 2 : Nat), y) .down := by
    induction y with
    | zero => exact ends 0 _ (by simp only [pieceAt, piece]; grind)
    | succ v ih =>
      have apart : ¬ T ((j + 2 : Nat), (v + 1 : Nat)) .up := legal.apart _ _ (ih (by omega))
      have allows := (legal.states ((j + 2 : Nat), (v + 1 : Nat))).2
      simp only [crossbar, inner_piece column within] at allows
      split at allows
      · grind [allows [.up, .down] (by simp [Piece.cross])]
      · grind [allows _ (List.mem_cons_of_mem _ List.mem_cons_self)]
  exact legal.apart _ _ (north _ (Nat.le_refl _))
    (ends (f.rows + 1) .up (by simp only [pieceAt, piece]; grind))

theorem value_satisfies (legal : (f.crossbar first last).Legal T) : f.Satisfies (f.value T) := by
  refine ⟨fun v west => ?_, fun j column => ?_⟩
  · have := (side_iff _ _).1 ((legal.states _).1 _ west)
    simp only [HasSide] at this
    omega
  obtain ⟨v, row, has, incoming⟩ := is_supplied legal column
  refine ⟨v, row, has, ?_⟩
  split at incoming
  · exact iff_of_true (points_west legal (x := j + 1) row incoming ‹_› (Nat.le_add_right ..)) ‹_›
  · exact iff_of_false (fun west => legal.apart _ _
      (points_west legal (far := j) row west (by omega) (by omega)) incoming) ‹_›

theorem value_flow (satisfies : f.Satisfies A) : f.value (f.flow A source) = A := by
  funext v
  simp only [value, flow_iff, HasSide, Points, Int.toNat_natCast, Nat.add_sub_cancel]
  exact propext
    ⟨And.right, fun holds => ⟨by have := satisfies.within v holds; grind [columns], holds⟩⟩

/-- **The crossbar has the answer of the formula.** -/
theorem solvable_iff (one : f.Satisfies first) (other : f.Satisfies last) :
    (f.crossbar first last).Solvable ↔ f.Reach first last := by
  have start : (f.crossbar first last).start = f.flow first (f.Serves first) :=
    funext fun _ => Sides.has_of _
  have final : (f.crossbar first last).final = f.flow last (f.Serves last) :=
    funext fun _ => Sides.has_of _
  rw [Grid.Solvable, start, final]
  constructor
  · suffices ∀ S T, (f.crossbar first last).Linked S T → f.Reach (f.value S) (f.value T) from
      fun linked => by simpa only [value_flow one, value_flow other] using this _ _ linked
    intro S T linked
    induction linked with
    | stay legal => exact .stay (value_satisfies legal)
    | move earlier legal allows ih =>
      exact (ih.move (value_satisfies (earlier.legal.inter allows))
        (.inr (by simp +contextual [value, Flow.inter]))).move (value_satisfies legal)
        (.inl (by simp +contextual [value, Flow.inter]))
  · suffices ∀ A, f.Reach first A → (f.crossbar first last).Linked (f.flow first (f.Serves first))
        (f.flow A (f.Serves A)) from this _
    intro A reach
    induction reach with
    | stay => exact .stay one.legal
    | move earlier satisfies comparable ih =>
      obtain sub | sub := comparable
      · exact ih.trans (linked_grows (proper one other) earlier.satisfies satisfies sub)
      · exact ih.trans (linked_grows (proper one other) satisfies earlier.satisfies sub).symm

end Formula
end Push1
