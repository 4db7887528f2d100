import Push1.Computation.Arithmetic
/-! # Functions that take finitely many values, of any type -/
namespace Push1

/-- A test may look at the value, and go on in any way that depends on it. -/
def Tabular {α : Type} (f : Context → α) : Prop :=
  ∀ P : α → Context → Prop, (∀ a, Testable (P a)) → Testable fun c => P (f c) c

namespace Tabular
variable {α β γ : Type} {f f' : Context → α} {g : Context → β}

theorem const (a : α) : Tabular fun _ => a := fun _ tests => tests a

theorem map₂ (table : α → β → γ) (one : Tabular f) (other : Tabular g) :
    Tabular fun c => table (f c) (g c) := fun P tests =>
  one (fun a c => P (table a (g c)) c) fun a => other (fun b => P (table a b)) fun _ => tests _

theorem map (table : α → β) (tabular : Tabular f) : Tabular fun c => table (f c) := fun P tests =>
  tabular (fun a => P (table a)) fun _ => tests _

theorem test (P : α → Prop) (tabular : Tabular f) : Testable fun c => P (f c) :=
  tabular (fun a _ => P a) fun _ => inferInstance

theorem ite {Q : Context → Prop} [∀ c, Decidable (Q c)] (one : Tabular f) (other : Tabular f')
    (testable : Testable Q := by infer_instance) : Tabular fun c => if Q c then f c else f' c :=
  fun P tests =>
    have choice (A B : Context → Prop) (_ : Testable A) (_ : Testable B) :
      Testable fun c => Q c ∧ A c ∨ ¬ Q c ∧ B c := inferInstance
    .congr _ (fun c => by by_cases Q c <;> simp [*]) (choice _ _ (one P tests) (other P tests))

theorem decide {Q : Context → Prop} [∀ c, Decidable (Q c)] [Testable Q] :
    Tabular fun c => Decidable.decide (Q c) := by
  simpa using ite (Q := Q) (const true) (const false)

theorem min (f : Context → Nat) [Computable f] : ∀ limit : Nat, Tabular fun c => Min.min (f c) limit
  | 0 => by simpa using const 0
  | limit + 1 =>
    have same : (fun c => if limit < f c then limit + 1 else Min.min (f c) limit) =
      fun c => Min.min (f c) (limit + 1) := funext (by grind)
    same ▸ ite (Q := fun c => limit < f c) (const _) (min f limit)

theorem mod (f : Context → Nat) [Computable f] {base : Nat} (positive : 0 < base) :
    Tabular fun c => f c % base := by
  simpa only [Nat.min_eq_left (Nat.le_of_lt (Nat.mod_lt _ positive))] using min (f · % base) base

end Tabular
end Push1
