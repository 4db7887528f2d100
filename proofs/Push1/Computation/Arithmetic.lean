import Push1.Computation.Computable
/-!
# Arithmetic and bounded quantifiers are computable

Each closure property is an instance. So `infer_instance` shows that any formula built from these
operations is `Computable`, or `Testable` if it is a proposition.
-/
namespace Push1

/-- A function that drops some of the newest numbers. It stands for the way out of the quantifiers
round a term. -/
class inductive Outer : (Context → Context) → Prop
  | same : Outer fun c => c
  | pop {outer} : Outer outer → Outer fun c => outer c.pop

attribute [instance] Outer.same

instance {outer} [drops : Outer outer] : Outer fun c => (outer c).pop := by
  induction drops with
  | same => exact .pop (outer := fun c => c) .same
  | pop _ ih => exact ih.pop

instance : Outer Context.pop := .pop (outer := fun c => c) .same

open Classical in
/-- The property can be computed, as 1 or 0. -/
class Testable (P : Context → Prop) : Prop where
  flag : Computable fun c => if P c then 1 else 0

variable {f g : Context → Nat} {P Q : Context → Prop} {outer : Context → Context}

theorem Computable.congr (g : Context → Nat) (same : ∀ c, g c = f c)
    (computable : Computable g := by infer_instance) : Computable f :=
  funext same ▸ computable

theorem Testable.congr (Q : Context → Prop) (same : ∀ c, Q c ↔ P c)
    (testable : Testable Q := by infer_instance) : Testable P :=
  (funext fun c => propext (same c) : Q = P) ▸ testable

theorem Computable.within (computable : Computable f) [drops : Outer outer] :
    Computable fun c => f (outer c) := by
  induction drops with
  | same => exact computable
  | pop _ ih => exact ih.pop

instance (priority := low) [computable : Computable f] [Outer outer] :
    Computable fun c => f (outer c) := computable.within

instance (priority := low) [testable : Testable P] [Outer outer] : Testable fun c => P (outer c) :=
  ⟨testable.flag.within⟩

instance [Outer outer] (k : Nat) : Computable fun c => (outer c).numbers k :=
  (Computable.number k).within

instance (n : Nat) : Computable fun _ => n := by
  induction n with
  | zero => exact .zero
  | succ _ ih => exact ih.succ

instance [one : Computable f] [other : Computable g] : Computable fun c => f c + g c :=
  have sum (a n) : iterate (fun _ v => v + 1) a n = a + n := by induction n <;> grind [iterate]
  .congr _ (fun _ => sum ..) <| .iterate (fun _ _ v => v + 1) (.succ (.number 0)) one other
    (one.bounded.add other.bounded) (by simp [sum])

instance [one : Computable f] [other : Computable g] : Computable fun c => f c * g c :=
  have product (a n) : iterate (fun _ v => v + a) 0 n = a * n := by induction n <;> grind [iterate]
  .congr _ (fun _ => product ..) <| .iterate (fun c _ v => v + f c) inferInstance .zero other
    (one.bounded.mul other.bounded) fun c _ le => by
    simpa only [product] using Nat.mul_le_mul_left _ le

/-- An iteration with a closed form that stays below a computable limit. -/
theorem Computable.recursion (closed : Context → Nat → Nat) (step : Context → Nat → Nat → Nat)
    (rounds limit : Context → Nat) (next : ∀ c k, step c k (closed c k) = closed c (k + 1))
    (within : ∀ c, ∀ k ≤ rounds c, closed c k ≤ limit c)
    (first : Computable (closed · 0) := by infer_instance)
    (steps : Computable fun c => step c.pop.pop (c.numbers 1) (c.numbers 0) := by infer_instance)
    [counts : Computable rounds] [bound : Computable limit] :
    Computable fun c => closed c (rounds c) :=
  have same (c k) : Push1.iterate (step c) (closed c 0) k = closed c k := by
    induction k <;> simp [Push1.iterate, *]
  .congr _ (fun _ => same ..)
    (.iterate step steps first counts bound.bounded (by simpa only [same]))

theorem Computable.pred [Computable f] : Computable fun c => f c - 1 :=
  .recursion (fun _ k => k - 1) (fun _ k _ => k) f f (by simp) (by omega) .zero

instance [one : Computable f] [Computable g] : Computable fun c => f c - g c :=
  .recursion (f · - ·) (fun _ _ v => v - 1) g f (by omega) (by omega) one .pred

instance [Computable f] [Computable g] : Testable fun c => f c ≤ g c :=
  ⟨.congr (fun c => 1 - (f c - g c)) (by grind)⟩

open Classical in
instance [∀ c, Decidable (P c)] [testable : Testable P] [Computable f] [Computable g] :
    Computable fun c => if P c then f c else g c := by
  obtain ⟨flag, _, value⟩ : ∃ flag, Computable flag ∧ ∀ c, flag c = if P c then 1 else 0 :=
    ⟨_, testable.flag, by grind⟩
  exact .congr (fun c => flag c * f c + (1 - flag c) * g c) fun c => by
    rw [value]; split <;> simp

open Classical in
instance [Testable P] : Testable fun c => ¬ P c := ⟨.congr (if P · then 0 else 1) (by grind)⟩

open Classical in
instance [Testable P] [Testable Q] : Testable fun c => P c ∧ Q c :=
  ⟨.congr (fun c => if P c then (if Q c then 1 else 0) else 0) (by grind)⟩

instance (p : Prop) : Testable fun _ => p := ⟨inferInstance⟩

instance [Testable P] [Testable Q] : Testable fun c => P c ∨ Q c :=
  .congr (fun c => ¬ (¬ P c ∧ ¬ Q c)) (by grind)

instance [Testable P] [Testable Q] : Testable fun c => P c → Q c :=
  .congr (fun c => ¬ P c ∨ Q c) (by grind)

instance [Testable P] [Testable Q] : Testable fun c => P c ↔ Q c :=
  .congr (fun c => P c ∧ Q c ∨ ¬ P c ∧ ¬ Q c) (by grind)

instance [Computable f] [Computable g] : Testable fun c => f c < g c :=
  .congr (fun c => ¬ g c ≤ f c) (by omega)

instance [Computable f] [Computable g] : Testable fun c => f c = g c :=
  .congr (fun c => f c ≤ g c ∧ g c ≤ f c) (by omega)

instance [Computable f] [Computable g] : Computable fun c => min (f c) (g c) :=
  .congr (fun c => f c - (f c - g c)) (by omega)

open Classical in
instance {R : Context → Nat → Prop} [Computable f] [Testable fun c => R c.pop (c.numbers 0)] :
    Testable fun c => ∃ k < f c, R c k := by
  have found : Testable fun c => R c.pop.pop (c.numbers 1) :=
    ⟨(Testable.flag (P := fun c => R c.pop (c.numbers 0))).pop⟩
  refine ⟨.congr _ (by grind) <|
    .recursion (fun c n => if ∃ k < n, R c k then 1 else 0) (fun c k v => if R c k then 1 else v) f
    (fun _ => 1) (fun c k => ?_) (by intros; split <;> omega) (by simpa using .zero)⟩
  simp only [Nat.exists_lt_succ_right]
  by_cases R c k <;> simp [*]

instance {R : Context → Nat → Prop} [Computable f] [Testable fun c => R c.pop (c.numbers 0)] :
    Testable fun c => ∀ k < f c, R c k :=
  .congr (fun c => ¬ ∃ k < f c, ¬ R c k) (by simp)

instance [Computable f] [Computable g] : Computable fun c => f c / g c :=
  .recursion (fun c k => k / g c)
      (fun c k v => if 0 < g c ∧ (v + 1) * g c ≤ k + 1 then v + 1 else v) f f (fun c k => by
      obtain zero | positive := Nat.eq_zero_or_pos (g c)
      · simp [zero]
      simp only [← Nat.le_div_iff_mul_le positive]
      grind [Nat.succ_div])
    (fun c k le => Nat.le_trans (Nat.div_le_self ..) le) (by simpa using .zero)

instance [Computable f] [Computable g] : Computable fun c => f c % g c :=
  .congr (fun c => f c - g c * (f c / g c)) fun _ => Nat.mod_def .. ▸ rfl

instance [one : Computable f] [Computable g] : Computable fun c => f c >>> g c :=
  .recursion (f · >>> ·) (fun _ _ v => v / 2) g f (fun _ _ => rfl)
    (fun _ _ _ => Nat.shiftRight_le ..) one

instance [Computable f] [Computable g] : Testable fun c => (f c).testBit (g c) :=
  .congr (fun c => f c >>> g c % 2 = 1) (by simp [Nat.testBit])

/-- A power of two is not computable, as it grows too fast. It is up to any computable limit. -/
instance [Computable f] [Computable g] : Computable fun c => min (2 ^ f c) (g c) :=
  .recursion (fun c k => min (2 ^ k) (g c)) (fun c _ v => min (2 * v) (g c)) f g (by omega)
    (by omega) (inferInstanceAs (Computable fun c => min 1 (g c)))

end Push1
