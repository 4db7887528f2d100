import Push1.Computation.Computable
/-! # A program for each computable function -/
namespace Push1
open Program

/-- The property holds once the budget has polynomially many rounds, and room for the input. -/
def Eventually (P : Context → Budget → Prop) : Prop :=
  ∃ degree, ∀ c base budget, c.Below base → base ^ degree ≤ budget.rounds →
    c.input.length < budget.length → P c budget

namespace Eventually
variable {P Q : Context → Budget → Prop} {f : Context → Nat}

theorem mono (holds : Eventually P)
    (implies : ∀ c budget, c.input.length < budget.length → P c budget → Q c budget) :
    Eventually Q :=
  holds.imp fun _ holds c _ budget below many room =>
    implies c budget room (holds c _ budget below many room)

theorem and (one : Eventually P) (other : Eventually Q) :
    Eventually fun c budget => P c budget ∧ Q c budget :=
  have ⟨d, one⟩ := one
  have ⟨e, other⟩ := other
  ⟨d + e, fun c base budget below many room =>
    ⟨one c base budget below (Nat.le_trans (below.pow_le (by omega)) many) room,
      other c base budget below (Nat.le_trans (below.pow_le (by omega)) many) room⟩⟩

theorem counts (bounded : Bounded f) : Eventually fun c budget => f c ≤ budget.rounds :=
  bounded.imp fun _ small c base _ below many _ => Nat.le_trans (small c base below) many

theorem push (holds : Eventually P) (bounded : Bounded f) :
    Eventually fun c budget => ∀ n ≤ f c, P (c.push n) budget :=
  have ⟨d, holds⟩ := holds
  have ⟨e, small⟩ := bounded
  ⟨(e + 1) * d, fun c base budget below many room _ le => holds _ _ budget
    (below.push (Nat.le_trans le (small c base below))) (Nat.pow_mul .. ▸ many) room⟩

end Eventually

/-- Where a program finds the numbers of its context. All registers from `free` on are empty. -/
structure Allocation where
  register : Nat → Nat
  free : Nat
  used : ∀ k, register k < free

/-- Some more registers are in use. -/
def Allocation.skip (a : Allocation) (count : Nat) : Allocation :=
  ⟨a.register, a.free + count, fun k => Nat.lt_add_right _ (a.used k)⟩

def Allocation.push (a : Allocation) (register : Nat) (used : register < a.free) : Allocation :=
  ⟨fun | 0 => register | k + 1 => a.register k, a.free, fun | 0 => used | k + 1 => a.used k⟩

structure Allocation.Holds (a : Allocation) (c : Context) (r : Registers) : Prop where
  input : r 0 = c.input
  numbers : ∀ k, r (a.register k) = numeral (c.numbers k)
  clean : ∀ k ≥ a.free, r k = []

namespace Allocation.Holds
variable {a : Allocation} {c : Context} {r now : Registers}

theorem skip (holds : a.Holds c r) (count : Nat) (same : ∀ k < a.free, now k = r k)
    (clean : ∀ k ≥ a.free + count, now k = []) : (a.skip count).Holds c now :=
  ⟨(same 0 (Nat.zero_lt_of_lt (a.used 0))).trans holds.input,
    fun k => (same _ (a.used k)).trans (holds.numbers k), clean⟩

theorem push (holds : a.Holds c r) {register n : Nat} (used : register < a.free)
    (has : r register = numeral n) : (a.push register used).Holds (c.push n) r :=
  ⟨holds.input, fun | 0 => has | k + 1 => holds.numbers k, holds.clean⟩

end Allocation.Holds

/-- Some program puts the word into the first free register, and changes nothing else. -/
def Compiles (f : Context → Word) : Prop :=
  ∀ a : Allocation, ∃ p : Program, Eventually fun c budget => (f c).length ≤ budget.length →
    ∀ r, a.Holds c r → p.Does budget r (update r a.free (f c))

/-- The same for a number, which always has room. -/
def CompilesNumber (f : Context → Nat) : Prop :=
  ∀ a : Allocation, ∃ p : Program, Eventually fun c budget => f c ≤ budget.rounds ∧
    ∀ r, a.Holds c r → p.Does budget r (update r a.free (numeral (f c)))

namespace CompilesNumber
variable {f : Context → Nat}

theorem number (k : Nat) : CompilesNumber (·.numbers k) :=
  fun a => ⟨run .copy a.free (a.register k), (Eventually.counts (Computable.number k).bounded).mono
  fun _ budget _ small => ⟨small, fun _ holds => .assign _ (holds.numbers k) (budget.holds small)⟩⟩

theorem take_extend (word : Word) (k : Nat) :
    Instruction.extend.result (word.take k) word = word.take (k + 1) := by
  simp only [Instruction.result, List.take_add_one, List.length_take]
  grind

/-- A copy of the input grows letter by letter, and the letters are counted. -/
theorem length : CompilesNumber (·.input.length) := fun a => by
  refine ⟨loop (a.free + 1) 0 (run .extend (a.free + 1) 0 ;; run .increment a.free 0) ;;
    clear (a.free + 1), (Eventually.counts Computable.length.bounded).mono
    fun c budget room small => ⟨small, fun r ⟨input, _, clean⟩ => ?_⟩⟩
  have := a.used 0
  let state (k : Nat) := update (update r a.free (numeral k)) (a.free + 1) (c.input.take k)
  have first : r = state 0 := funext (by grind [update, numeral])
  refine Does.congr (first ▸ Does.andThen (.loop state _ small (fun k _ => ?_) fun k _ => ?_)
    (.clear (r := state c.input.length) (by grind [update]))) (by grind [update])
  · have := @List.take_of_length_le _ k c.input
    have := c.input.length_take (i := k)
    grind [update]
  · exact ((Does.assign (c.input.take (k + 1)) (by grind [update, take_extend]) (by grind)).andThen
      (.assign (numeral (k + 1)) (by grind [update, Instruction.result, numeral])
        (budget.holds (by omega)))).congr (by grind [update])

/-- Bit `k` is set just if the first `k` letters and a set bit are the first `k + 1` letters. -/
theorem lacks (compiles : CompilesNumber f) :
    CompilesNumber fun c => if c.input.Has (f c) then 0 else 1 := fun a => by
  obtain ⟨count, counts⟩ := compiles (a.skip 2)
  refine ⟨repeating (a.free + 2) count (run .extend (a.free + 1) 0) ;; (run .copy (a.free + 2)
    (a.free + 1) ;; run (.append true) (a.free + 2) 0 ;; run .extend (a.free + 1) 0) ;; loop
    (a.free + 1) (a.free + 2) (run .increment a.free 0 ;; run .copy (a.free + 1) (a.free + 2)) ;;
    clear (a.free + 2) ;; clear (a.free + 1), (counts.and (.counts (.const 1))).mono
    fun c budget room ⟨⟨few, counts⟩, one⟩ => ⟨by grind, fun r holds => ?_⟩⟩
  have := a.used 0
  have ⟨input, _, clean⟩ := holds
  have skips := Does.repeating (own := a.free + 1) (free := a.free + 2) (c.input.take ·) (by omega)
    (by grind) (by grind) few (counts r (holds.skip 2 (fun _ _ => rfl) (by grind)))
    fun k _ now same _ _ => .assign (instruction := .extend) (other := 0) _
      (by grind [update, take_extend]) (by grind)
  have test : c.input.take (f c + 1) = c.input.take (f c) ++ [true] ↔ c.input.Has (f c) := by
    simp [List.take_add_one, Word.Has]
  let state (k : Nat) := update (update (update r a.free (numeral k)) (a.free + 2)
    (c.input.take (f c) ++ [true])) (a.free + 1)
    (if k = 0 then c.input.take (f c + 1) else c.input.take (f c) ++ [true])
  refine skips.andThen (.andThen (r' := state 0) ?_ (.andThen (.loop state
    (if c.input.Has (f c) then 0 else 1) (by grind) (by grind [update]) fun k _ => ?_) ?_))
  · exact ((Does.assign (c.input.take (f c)) (by simp [Instruction.result]) (by grind)).andThen <|
      (Does.assign (c.input.take (f c) ++ [true]) (by simp [Instruction.result])
      (by grind)).andThen <| .assign (c.input.take (f c + 1)) (by grind [update, take_extend])
      (by grind)).congr (by grind [update, numeral])
  · exact ((Does.assign (numeral (k + 1)) (by grind [update, Instruction.result, numeral])
      (budget.holds (by grind))).andThen (.assign (c.input.take (f c) ++ [true])
      (by grind [update, Instruction.result]) (by grind))).congr (by grind [update])
  · exact ((Does.clear (by grind [update])).andThen (.clear (by grind [update]))).congr
      (by grind [update])

theorem succ (computable : Computable f) (compiles : CompilesNumber f) :
    CompilesNumber fun c => f c + 1 := fun a =>
  have ⟨p, does⟩ := compiles a
  ⟨p ;; run .increment a.free 0,
    (does.and (.counts computable.succ.bounded)).mono fun c budget _ ⟨does, small⟩ =>
    ⟨small, fun r holds => ((does.2 r holds).andThen (.assign (numeral (f c + 1))
    (by simp [Instruction.result, numeral]) (budget.holds small))).congr (by grind [update])⟩⟩

theorem pop (compiles : CompilesNumber f) : CompilesNumber fun c => f c.pop := fun a =>
  have ⟨p, degree, does⟩ := compiles ⟨fun k => a.register (k + 1), a.free, fun _ => a.used _⟩
  ⟨p, degree, fun c base budget below many room =>
    (does c.pop base budget below.pop many room).imp_right fun does r holds =>
      does r ⟨holds.input, fun _ => holds.numbers _, holds.clean⟩⟩

/-- The first free register has the value, and the next two have the rounds and the round. -/
theorem iterate {step : Context → Nat → Nat → Nat} {first rounds limit : Context → Nat}
    (steps : CompilesNumber fun c => step c.pop.pop (c.numbers 1) (c.numbers 0))
    (starts : CompilesNumber first) (counts : CompilesNumber rounds) (few : Bounded rounds)
    (bounded : Bounded limit)
    (within : ∀ c, ∀ k ≤ rounds c, iterate (step c) (first c) k ≤ limit c) :
    CompilesNumber fun c => iterate (step c) (first c) (rounds c) := fun a => by
  obtain ⟨start, starts⟩ := starts a
  obtain ⟨count, counts⟩ := counts (a.skip 1)
  obtain ⟨body, steps⟩ := steps (((a.skip 3).push (a.free + 2) (Nat.lt_succ_self _)).push a.free
    (Nat.lt_add_of_pos_right (by omega)))
  have steps := (steps.push bounded.pop).push few
  refine ⟨start ;; repeating (a.free + 1) count (body ;; move a.free (a.free + 3)),
    (starts.and (counts.and (steps.and (.counts bounded)))).mono
    fun c budget _ ⟨⟨_, starts⟩, ⟨few, counts⟩, steps, small⟩ =>
      ⟨Nat.le_trans (within c _ (Nat.le_refl _)) small, fun r holds => ?_⟩⟩
  have clean := holds.clean
  refine ((starts r holds).andThen (.repeating
    (fun k => numeral (Push1.iterate (step c) (first c) k)) (Nat.lt_succ_self _) (by grind [update])
    (update_same ..) few (counts _ (holds.skip 1 (by grind [update]) (by grind [update])))
    fun k early now same round clean => ?_)).congr (by grind [update])
  have ⟨fits, does⟩ := steps k (Nat.le_of_lt early) _ (within c k (Nat.le_of_lt early))
  exact (does now (((holds.skip 3 (by grind [update]) clean).push _ round).push _
    (by grind [update]))).andThen (.moved (by omega) clean (budget.holds fits))

end CompilesNumber

theorem Computable.compiles {f : Context → Nat} (computable : Computable f) : CompilesNumber f := by
  induction computable with
  | zero =>
    exact fun a => ⟨clear a.free, 0, fun _ _ _ _ _ _ =>
      ⟨Nat.zero_le _, fun _ holds => .clear (holds.clean _ (Nat.le_succ _))⟩⟩
  | number k => exact .number k
  | length => exact .length
  | succ computable ih => exact ih.succ computable
  | lacks _ ih => exact ih.lacks
  | pop _ ih => exact ih.pop
  | iterate _ _ _ rounds bounded within steps starts counts =>
    exact .iterate steps starts counts rounds.bounded bounded within

end Push1
