import Push1.Computation.Program
/-!
# Functions by bounded iteration

A `Computable` function is built from a few basic ones by iteration, in which no value may grow
beyond a polynomial in the arguments. That one class serves twice. On arguments of polynomial size
it takes polynomial time, and on arguments of exponential size it takes polynomial space.
-/
namespace Push1

/-- The arguments of a function: the input, and numbers, of which the newest comes first. -/
structure Context where
  input : Word
  numbers : Nat → Nat

def Context.push (c : Context) (n : Nat) : Context :=
  ⟨c.input, fun | 0 => n | k + 1 => c.numbers k⟩

def Context.pop (c : Context) : Context := ⟨c.input, fun k => c.numbers (k + 1)⟩

def Context.Below (c : Context) (base : Nat) : Prop :=
  2 ≤ base ∧ c.input.length ≤ base ∧ ∀ k, c.numbers k ≤ base

/-- The value is at most a polynomial in the length of the input and the numbers. -/
def Bounded (f : Context → Nat) : Prop := ∃ degree, ∀ c base, c.Below base → f c ≤ base ^ degree

/-- Applies `step 0`, then `step 1`, and so on. -/
def iterate (step : (round value : Nat) → Nat) (first : Nat) : (rounds : Nat) → Nat
  | 0 => first
  | rounds + 1 => step rounds (iterate step first rounds)

class inductive Computable : (Context → Nat) → Prop
  | zero : Computable fun _ => 0
  | number (k : Nat) : Computable fun c => c.numbers k
  | length : Computable fun c => c.input.length
  | succ {f} : Computable f → Computable fun c => f c + 1
  | lacks {f} : Computable f → Computable fun c => if c.input.Has (f c) then 0 else 1
  | pop {f} : Computable f → Computable fun c => f c.pop
  | iterate (step : Context → Nat → Nat → Nat) {first rounds limit : Context → Nat} :
      Computable (fun c => step c.pop.pop (c.numbers 1) (c.numbers 0)) →
      Computable first → Computable rounds → Bounded limit →
      (∀ c, ∀ k ≤ rounds c, iterate (step c) (first c) k ≤ limit c) →
      Computable fun c => iterate (step c) (first c) (rounds c)

variable {f g : Context → Nat} {c : Context} {base : Nat}

theorem Context.Below.pop (below : c.Below base) : c.pop.Below base :=
  ⟨below.1, below.2.1, fun _ => below.2.2 _⟩

theorem Context.Below.pow_le (below : c.Below base) {low high : Nat} (le : low ≤ high) :
    base ^ low ≤ base ^ high :=
  Nat.pow_le_pow_right (by grind [Below]) le

theorem Context.Below.push (below : c.Below base) {n degree : Nat} (small : n ≤ base ^ degree) :
    (c.push n).Below (base ^ (degree + 1)) := by
  have one := below.pow_le (Nat.le_add_left 1 degree)
  have other := below.pow_le (Nat.le_add_right degree 1)
  obtain ⟨_, _, all⟩ := below
  exact ⟨by grind, by grind [Context.push], fun k => by cases k <;> grind [Context.push]⟩

namespace Bounded

theorem mono (bounded : Bounded g) (le : ∀ c, f c ≤ g c) : Bounded f :=
  bounded.imp fun _ small c base below => Nat.le_trans (le c) (small c base below)

theorem const (n : Nat) : Bounded fun _ => n :=
  ⟨n, fun _ _ below => Nat.le_of_lt (Nat.lt_pow_self below.1)⟩

theorem pop (bounded : Bounded f) : Bounded fun c => f c.pop :=
  bounded.imp fun _ small _ _ below => small _ _ below.pop

theorem mul (one : Bounded f) (other : Bounded g) : Bounded fun c => f c * g c :=
  have ⟨d, one⟩ := one
  have ⟨e, other⟩ := other
  ⟨d + e,
    fun c base below => Nat.pow_add .. ▸ Nat.mul_le_mul (one c base below) (other c base below)⟩

theorem add (one : Bounded f) (other : Bounded g) : Bounded fun c => f c + g c := by
  obtain ⟨d, one⟩ := one
  obtain ⟨e, other⟩ := other
  refine ⟨d + e + 1, fun c base below => Nat.le_trans ?_ (Nat.mul_le_mul_left _ below.1)⟩
  have := Nat.le_trans (one c base below) (below.pow_le (Nat.le_add_right d e))
  have := Nat.le_trans (other c base below) (below.pow_le (Nat.le_add_left e d))
  show f c + g c ≤ base ^ (d + e) * 2
  omega

end Bounded

theorem Computable.bounded (computable : Computable f) : Bounded f := by
  induction computable with
  | zero => exact .const 0
  | number k => exact ⟨1, fun _ _ below => by simpa using below.2.2 k⟩
  | length => exact ⟨1, fun _ _ below => by simpa using below.2.1⟩
  | succ _ ih => exact ih.add (.const 1)
  | lacks => exact (Bounded.const 1).mono (by grind)
  | pop _ ih => exact ih.pop
  | iterate _ _ _ _ bounded within => exact bounded.mono fun c => within c _ (Nat.le_refl _)

end Push1
