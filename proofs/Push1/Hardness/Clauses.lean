import Push1.Hardness.Choices
import Push1.Hardness.Crossbar
/-!
# The choices as the variables of a monotone formula

Each variable stands for a choice, and a choice may have several. There is a positive clause for the
head and for each cell. There is a negative clause for each triple of variables. If the triple is
harmless, its clause has every variable, among them one that is never true.
-/
namespace Push1.Choices

/-- The same choice at another place. -/
def Choice.at (p : Nat) : Choice → Choice
  | .head (.ready _ q) => .head (.ready p q)
  | .head (.busy _ q a) => .head (.busy p q a)
  | .head .done => .head .done
  | .cell _ a => .cell p a

/-- The choices at place 0. -/
def shapes (size : Nat) : List Choice :=
  .head .done :: (List.range size).flatMap fun q =>
    .head (.ready 0 q) :: .cell 0 q :: (List.range size).map fun a => .head (.busy 0 q a)

def choiceOf (size v : Nat) : Choice :=
  ((shapes size).getD (v % (shapes size).length) (.head .done)).at (v / (shapes size).length)

/-- The positive clause that a choice is in. -/
def Choice.clause : Choice → Nat
  | .head _ => 0
  | .cell p _ => p + 1

variable (m : Turing) (places size : Nat)

/-- The three choices may not be held together. -/
def Conflict (first second third : Choice) : Prop :=
  ¬ first.Within places size ∨ match first, second, third with
    | .head h, .head k, .cell p s => ¬ (h = k ∨ Goes m h k p s ∨ Goes m k h p s)
    | .head h, .cell p a, .cell p' b => p = p' ∧ ¬ (a = b ∨ h.Frees p)
    | _, _, _ => False

/-- The variables go one place beyond the tape. -/
def variableCount : Nat := (places + 1) * (shapes size).length

/-- The digits of a negative clause's number are its three variables. -/
def InTriple (n j v : Nat) : Prop :=
  Conflict m places size (choiceOf size (j % n)) (choiceOf size (j / n % n))
    (choiceOf size (j / n / n)) → v = j % n ∨ v = j / n % n ∨ v = j / n / n

def formula : Formula where
  rows := variableCount places size
  positive := places + 1
  negative := variableCount places size * variableCount places size * variableCount places size
  Has j v := (j < places + 1 → (choiceOf size v).clause = j) ∧
    (places + 1 ≤ j → InTriple m places size (variableCount places size) (j - (places + 1)) v)

/-- The variables of some choices. -/
def assignment (S : Choice → Prop) (v : Nat) : Prop :=
  v < variableCount places size ∧ S (choiceOf size v)

/-- The choices of some variables. -/
def chosen (A : Nat → Prop) (o : Choice) : Prop := ∃ v, A v ∧ choiceOf size v = o

variable {m places size} {S T : Choice → Prop} {A : Nat → Prop}

theorem exists_variable_at {shape : Choice} (member : shape ∈ shapes size) {p : Nat}
    (le : p ≤ places) : ∃ v < variableCount places size, choiceOf size v = shape.at p := by
  obtain ⟨k, small, rfl⟩ := List.getElem_of_mem member
  refine ⟨(shapes size).length * p + k, ?_, ?_⟩
  · have := Nat.mul_le_mul_left (shapes size).length le
    grind [variableCount]
  · rw [choiceOf, Nat.mul_add_mod, Nat.mul_add_div (by omega), Nat.mod_eq_of_lt small,
      Nat.div_eq_of_lt small]
    simp [small]

theorem exists_variable {o : Choice} (within : o.Within places size) :
    ∃ v < variableCount places size, choiceOf size v = o := by
  rcases o with (⟨p, q⟩ | ⟨p, q, a⟩ | _) | ⟨p, a⟩
  · exact exists_variable_at (shape := .head (.ready 0 q)) (by simp [shapes, within.2])
      (Nat.le_of_lt within.1)
  · exact exists_variable_at (shape := .head (.busy 0 q a)) (by simp [shapes, within.2])
      (Nat.le_of_lt within.1)
  · exact exists_variable_at (shape := .head .done) (by simp [shapes]) (Nat.zero_le _)
  · exact exists_variable_at (shape := .cell 0 a) (by simp [shapes, within.2])
      (Nat.le_of_lt within.1)

theorem satisfies_iff : Satisfies m places size S ↔ (∀ j < places + 1, ∃ o, S o ∧ o.clause = j) ∧
    ∀ a b c, S a → S b → S c → ¬ Conflict m places size a b c := by
  constructor
  · refine fun ⟨within, head, cell, goes, frees⟩ =>
      ⟨fun j small => ?_, fun a b c one two three => ?_⟩
    · cases j with
      | zero => exact head.elim fun _ held => ⟨_, held, rfl⟩
      | succ p => exact (cell p (by omega)).elim fun _ held => ⟨_, held, rfl⟩
    · simp only [Conflict, within a one, not_true, false_or]
      split <;> grind
  · refine fun ⟨filled, safe⟩ => ⟨fun o held => ?_, ?_, fun p small => ?_,
      fun h k p s one two three => ?_, fun h p a b one two three => ?_⟩
    · exact Classical.byContradiction fun beyond => safe o o o held held held (.inl beyond)
    · obtain ⟨_ | _, held, ⟨⟩⟩ := filled 0 (by omega)
      exact ⟨_, held⟩
    · obtain ⟨_ | _, held, ⟨⟩⟩ := filled (p + 1) (by omega)
      exact ⟨_, held⟩
    · exact Classical.byContradiction fun bad => safe _ _ _ one two three (.inr bad)
    · exact Classical.byContradiction fun bad => safe _ _ _ one two three (.inr ⟨rfl, bad⟩)

theorem Satisfies.assignment (satisfies : Satisfies m places size S) (positive : 0 < size) :
    (formula m places size).Satisfies (assignment places size S) := by
  have ⟨filled, safe⟩ := satisfies_iff.1 satisfies
  refine ⟨fun _ => And.left, fun j column => ?_⟩
  simp only [Formula.Serves, Formula.columns, formula, Choices.assignment, InTriple] at column ⊢
  by_cases early : j < places + 1
  · obtain ⟨o, held, clause⟩ := filled j early
    obtain ⟨v, small, rfl⟩ := exists_variable (satisfies.within o held)
    exact ⟨v, small, ⟨fun _ => clause, by omega⟩, iff_of_true ⟨small, held⟩ early⟩
  obtain ⟨spare, small, beyond⟩ :=
    exists_variable_at (size := size) (shape := .cell 0 0) (by simp [shapes, positive])
      (Nat.le_refl places)
  have never : ¬ S (choiceOf size spare) := fun held => Nat.lt_irrefl _
    (satisfies.within (.cell places 0) (beyond ▸ held : S (Choice.at places (.cell 0 0)))).1
  generalize variableCount places size = n at *
  have triple : j - (places + 1) < n * (n * n) := by rw [← Nat.mul_assoc]; omega
  generalize j - (places + 1) = t at *
  have one := Nat.mod_lt t (Nat.zero_lt_of_lt small)
  have two := Nat.mod_lt (t / n) (Nat.zero_lt_of_lt small)
  have three := Nat.div_lt_of_lt_mul (Nat.div_lt_of_lt_mul triple)
  generalize t % n = a, t / n % n = b, t / n / n = c at *
  have := safe (choiceOf size a) (choiceOf size b) (choiceOf size c)
  clear triple column safe filled
  by_cases S (choiceOf size a)
  · by_cases S (choiceOf size b)
    · by_cases S (choiceOf size c)
      · exact ⟨spare, by grind⟩
      · exact ⟨c, by grind⟩
    · exact ⟨b, by grind⟩
  · exact ⟨a, by grind⟩

theorem chosen_satisfies (satisfies : (formula m places size).Satisfies A) :
    Satisfies m places size (chosen size A) := by
  refine satisfies_iff.2 ⟨fun j early => ?_, ?_⟩
  · obtain ⟨v, _, has, holds⟩ := satisfies.clauses j (Nat.lt_add_right _ early)
    exact ⟨_, ⟨v, holds.2 early, rfl⟩, has.1 early⟩
  rintro _ _ _ ⟨a, one, rfl⟩ ⟨b, two, rfl⟩ ⟨c, three, rfl⟩ conflict
  have clauses := satisfies.clauses
  have within := satisfies.within
  simp only [Formula.Serves, Formula.columns, formula, InTriple] at clauses within
  generalize variableCount places size = n at *
  have pack {x y bound} (low : x < n) (high : y < bound) :
      y * n + x < bound * n ∧ (y * n + x) % n = x ∧ (y * n + x) / n = y :=
    ⟨Nat.lt_of_lt_of_le (by rw [Nat.succ_mul]; omega) (Nat.mul_le_mul_right n high),
      Nat.mul_add_mod_of_lt low,
      by rw [Nat.mul_comm, Nat.mul_add_div (by omega), Nat.div_eq_of_lt low]; rfl⟩
  have ⟨pair, second, third⟩ := pack (within b two) (within c three)
  have ⟨triple, first, rest⟩ := pack (within a one) pair
  obtain ⟨v, _, ⟨_, has⟩, holds⟩ := clauses _ (Nat.add_lt_add_left triple _)
  rw [Nat.add_sub_cancel_left, first, rest, second, third] at has
  have absent : ¬ A v := fun held => by have := holds.1 held; omega
  obtain rfl | rfl | rfl := has (Nat.le_add_right ..) conflict <;> contradiction

theorem Satisfies.chosen_assignment (satisfies : Satisfies m places size S) :
    chosen size (Choices.assignment places size S) = S :=
  funext fun o => propext ⟨fun ⟨_, held, same⟩ => same ▸ held.2, fun held => (exists_variable
    (satisfies.within o held)).imp fun _ ⟨small, same⟩ => ⟨⟨small, same ▸ held⟩, same⟩⟩

/-- **The formula can be reconfigured just as the choices can.** -/
theorem reach_iff (one : Satisfies m places size S) (other : Satisfies m places size T)
    (positive : 0 < size) :
    (formula m places size).Reach (assignment places size S) (assignment places size T) ↔
      Flips m places size S T := by
  constructor
  · suffices ∀ A B, (formula m places size).Reach A B → Flips m places size (chosen size A)
        (chosen size B) from fun reach => by
      simpa only [one.chosen_assignment, other.chosen_assignment] using this _ _ reach
    intro A B reach
    induction reach with
    | stay satisfies => exact .stay (chosen_satisfies satisfies)
    | move _ satisfies comparable ih =>
      exact ih.move (chosen_satisfies satisfies) <| comparable.imp (fun sub _ ⟨v, held, same⟩ =>
        ⟨v, sub v held, same⟩) fun sub _ ⟨v, held, same⟩ => ⟨v, sub v held, same⟩
  · intro flips
    clear other
    induction flips with
    | stay => exact .stay (one.assignment positive)
    | move _ satisfies comparable ih =>
      exact ih.move (satisfies.assignment positive) <| comparable.imp
        (fun sub _ => And.imp_right (sub _)) fun sub _ => And.imp_right (sub _)

end Push1.Choices
