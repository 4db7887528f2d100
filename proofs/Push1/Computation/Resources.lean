import Push1.Computation.Compiler
import Push1.Computation.Interpreter
import Push1.Computation.Words
/-! # What is computable takes polynomial time, or on large numbers polynomial space -/
namespace Push1
open Program

/-- For each place, one loop appends a set bit if there is one, and another a clear bit if not. -/
theorem Writable.compiles {w : Context → Word} (writable : Writable w) : Compiles w := fun a => by
  let inner := (a.skip 3).push (a.free + 2) (Nat.lt_succ_self _)
  let times (bit : Bool) (c : Context) := if (w c.pop).Has (c.numbers 0) ↔ bit then 1 else 0
  have appends (bit : Bool) : ∃ p : Program, Eventually fun c budget => ∀ r, inner.Holds c r →
      (r a.free).length + times bit c ≤ budget.length →
      p.Does budget r (update r a.free (r a.free ++ List.replicate (times bit c) bit)) := by
    obtain ⟨count, counts⟩ :=
      Computable.compiles (f := times bit) (by unfold times; infer_instance) inner
    exact ⟨repeating (a.free + 3) count (run (.append bit) a.free 0), counts.mono
      fun c budget _ ⟨few, counts⟩ r holds _ => .repeating (r a.free ++ List.replicate · bit)
        (by omega) holds.clean (by simp) few (counts r holds) fun k _ now same _ _ =>
          .assign _ (by simp [Instruction.result, same, List.replicate_succ']) (by grind)⟩
  obtain ⟨count, counts⟩ := writable.length.compiles (a.skip 1)
  obtain ⟨set, sets⟩ := appends true
  obtain ⟨unset, unsets⟩ := appends false
  refine ⟨repeating (a.free + 1) count (set ;; unset),
    (counts.and ((sets.and unsets).push writable.length.bounded)).mono
    fun c budget _ ⟨⟨few, counts⟩, appends⟩ fits r holds => ?_⟩
  have clean := holds.clean
  refine (Does.repeating (own := a.free) ((w c).take ·) (Nat.lt_succ_self _) (by grind) (by grind)
    few (counts r (holds.skip 1 (fun _ _ => rfl) (by grind))) fun k early now same round clean =>
    ?_).congr (by simp)
  have ⟨sets, unsets⟩ := appends k (Nat.le_of_lt early)
  have knows (word : Word) : inner.Holds (c.push k) (update now a.free word) :=
    (holds.skip 3 (by grind [update]) (by grind [update])).push _ (by grind [update])
  have own : now a.free = (w c).take k := by simpa using same a.free (Nat.lt_succ_self _)
  have counted (bit) : times bit (c.push k) = if (w c)[k] = bit then 1 else 0 := by
    show (if (w c).Has k ↔ bit then 1 else 0) = _
    grind [Word.Has]
  refine ((sets now (update_self now _ ▸ knows _) (by grind)).andThen
    (unsets _ (knows _) (by grind [update]))).congr fun j => ?_
  simp only [update, counted, own, List.take_succ_eq_append_getElem early]
  cases (w c)[k] <;> grind

/-- The context of a machine that has just started. -/
def Context.of (input : Word) : Context := ⟨input, fun _ => 0⟩

/-- Register 1 stays empty, and stands for every number. -/
def Allocation.first : Allocation := ⟨fun _ => 1, 2, fun _ => Nat.lt_succ_self 1⟩

theorem Allocation.first_holds (input : Word) : first.Holds (.of input) (.only input) :=
  ⟨rfl, fun _ => rfl, fun k late => if_neg (by simp only [first] at late; omega)⟩

theorem Context.of_below (input : Word) {base : Nat} (large : input.length + 2 ≤ base) :
    (Context.of input).Below base :=
  ⟨by omega, Nat.le_trans (Nat.le_add_right _ 2) large, fun _ => Nat.zero_le _⟩

theorem Bounded.pow {f : Context → Nat} (bounded : Bounded f) : ∀ n, Bounded fun c => f c ^ n
  | 0 => .const 1
  | n + 1 => (bounded.pow n).mul bounded

theorem Bounded.cost {f : Context → Nat} (bounded : Bounded f) :
    ∀ p : Program, Bounded fun c => p.cost (f c)
  | .run .. => .const 1
  | first ;; second => (Bounded.const 1).add ((bounded.cost first).add (bounded.cost second))
  | .loop _ _ body => (bounded.mul ((Bounded.const 1).add (bounded.cost body))).add (.const 1)

theorem Bounded.polynomial {f : Context → Nat} (bounded : Bounded f) :
    ∃ degree, ∀ input, f (.of input) ≤ polynomial degree input :=
  bounded.imp fun _ small input => small _ _ (Context.of_below input (Nat.le_refl _))

/-- **A word whose length and bits are computable can be written in polynomial time.** -/
theorem Writable.inPolynomialTime {w : Context → Word} (writable : Writable w) :
    InPolynomialTime fun input => w (.of input) := by
  obtain ⟨p, degree, does⟩ := writable.compiles .first
  obtain ⟨m, computes⟩ := (p ;; move 0 2).exists_turing
  let size (c : Context) := (c.input.length + 2) ^ degree + (w c).length + c.input.length + 1
  have length := Computable.length.bounded
  have small : Bounded size :=
    ((((length.add (.const 2)).pow _).add writable.length.bounded).add length).add (.const 1)
  obtain ⟨time, quick⟩ := (((small.cost (p ;; move 0 2)).mul
    (((Bounded.const 2).mul small).add (.const 2))).add (.const 2)).polynomial
  refine ⟨m, time, fun input => ?_⟩
  let budget : Budget := ⟨size (.of input), size (.of input), Nat.lt_two_pow_self⟩
  have ⟨many, room, fits⟩ : (input.length + 2) ^ degree ≤ budget.rounds ∧
      input.length < budget.length ∧ (w (.of input)).length ≤ budget.length := by
    simp only [budget, size, Context.of]; omega
  have holds := Allocation.first_holds input
  have writes := does _ _ budget (Context.of_below input (Nat.le_refl _)) many room fits _ holds
  have runs := (writes.andThen (.moved (target := 0) (by decide) holds.clean fits)).congr
    (r'' := .only (w (.of input))) fun k => by by_cases k = 0 <;> simp [update, Registers.only, *]
  have ⟨halted, result, _⟩ := (computes budget input _ (Nat.le_of_lt room) runs).2 _ (quick input)
  exact ⟨halted, result⟩

/-- **A test that may use one exponentially large number takes polynomial space.** -/
theorem Testable.inPSPACE {P : Context → Prop} (testable : Testable P) {language : Language}
    (size : Context → Nat) (computable : Computable size) (decides : ∀ input large,
      2 ^ size (.of input) ≤ large + 1 → (P ((Context.of input).push large) ↔ language input)) :
    InPSPACE language := by
  let word (c : Context) := Word.tabulate (size c) fun _ => False
  have writable : Writable word := .tabulate fun _ _ _ _ => inferInstance
  obtain ⟨write, d, writes⟩ := writable.compiles .first
  obtain ⟨test, e, tests⟩ := testable.flag.compiles ((Allocation.first.skip 1).push 2 (by decide))
  obtain ⟨m, computes⟩ := (write ;; test ;; move 0 3 ;; clear 2).exists_turing
  let digits (c : Context) := size c + c.input.length + 2
  let space (c : Context) := digits c * (d + e) + digits c
  obtain ⟨degree, small⟩ :=
    (Computable.bounded (f := fun c => space c + 1)
      (by unfold space digits; infer_instance)).polynomial
  refine ⟨m, degree, fun input => ?_⟩
  let c := Context.of input
  have sizes : (word c).length = size c ∧ digits c = size c + input.length + 2 ∧
    space c = digits c * (d + e) + digits c := ⟨by simp [word], rfl, rfl⟩
  let budget : Budget := ⟨(2 ^ digits c) ^ (d + e), space c,
    Nat.pow_mul .. ▸ Nat.pow_lt_pow_right (by omega) (by omega)⟩
  have below : c.Below (2 ^ digits c) :=
    Context.of_below input (by have := @Nat.lt_two_pow_self (digits c); omega)
  have ⟨large, fits⟩ := (word c).value_bounds
  have fits : (word c).value ≤ 2 ^ digits c := by
    have := Nat.pow_le_pow_right (n := 2) (by omega) (show (word c).length + 1 ≤ digits c by omega)
    omega
  have room : input.length < space c := by omega
  have holds := Allocation.first_holds input
  have clean := holds.clean
  have first :=
    writes c _ budget below (below.pow_le (by omega)) room (show _ ≤ space c by omega) _ holds
  have ⟨few, second⟩ := tests (c.push (word c).value) _ budget
    ⟨below.1, below.2.1, fun | 0 => fits | _ + 1 => Nat.zero_le _⟩ (below.pow_le (by omega)) room
  have later : (Allocation.first.skip 1).Holds c (update (Registers.only input) 2 (word c)) :=
    holds.skip 1 (by grind [update, Allocation.first]) (by grind [update, Allocation.first])
  have second := second _ (later.push (register := 2) (by decide) (Word.value_injective (by simp)))
  have runs := first.andThen <| second.andThen <|
    (Does.moved (target := 0) (source := 3) (by decide) later.clean (budget.holds few)).andThen
      (.clear (register := 2) rfl)
  open Classical in
  obtain ⟨within, halts⟩ :=
    computes budget input (numeral (if P (c.push (word c).value) then 1 else 0))
    (Nat.le_of_lt room) (runs.congr fun k => by
      by_cases k = 0 <;> by_cases k = 2 <;> simp [update, Registers.only, *])
  have ⟨halted, _, answer⟩ := halts _ (Nat.le_refl _)
  refine ⟨fun steps => Nat.lt_of_le_of_lt (within steps) (small input), _, halted, answer.trans ?_⟩
  rw [← decides input _ (sizes.1 ▸ large)]
  split <;> simp [numeral, Word.next, c, *]

end Push1
