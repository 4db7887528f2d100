import Push1.Checker.Safety
import Push1.Kernel.Basic
/-!
# The kernel's check that a tile is safe

The search is that of `Checker/Safety.lean`. The kernel is given what it finds, and sees that this
is closed. A watch is a number, with a bit for each flag and for each state of the type.
-/
namespace Push1
open Port

namespace Kernel

/-- The states of the type, each with its bit. -/
abbrev States := List (List Nat × Nat)

def watchOf (states : States) (k : Nat) : Watch :=
  ⟨(states.filter (k.testBit ·.2)).map (·.1), k.testBit 0, k.testBit 1, k.testBit 2⟩

noncomputable section
variable (states : States) (final : List Nat) (m : Machine) (seen : List (List Nat))

def bit (isSet : Bool) (k : Nat) : Nat := pick isSet (Nat.shiftLeft 1 k) 0

/-- The states that a traversal can lead to from one. -/
def successors (a b : Nat) (before : List Nat) : Nat :=
  union states fun state => state.rec fun after k => bit (obeys before ⟨a, b⟩ after) k

def leavesTooSoon (k flag input a b : Nat) : Bool :=
  both (both (has k flag) (!Nat.beq a input)) (Nat.beq b input || Nat.beq b o)

def nextWatch (k a b : Nat) : Nat :=
  Nat.lor (bit (both (has k 0) (!Nat.beq a i)) 0) <|
  Nat.lor (bit (both (has k 1) (!Nat.beq a j)) 1) <|
  Nat.lor (bit (has k 2 || Nat.beq b o) 2) <|
  pick (leavesTooSoon k 0 i a b || leavesTooSoon k 1 j a b) 0 <| union states fun state =>
    state.rec fun before own => pick (has k own) (successors states a b before) 0

def seenIn (q : Nat) : Nat := union (seen.getD q []) (Nat.shiftLeft 1)

def safeRow (q k : Nat) : Bool :=
  both ((watchOf states k).mayEnd final) <| each (m.entrances q) fun a => force a fun a =>
    pick (has k 2 || !Nat.beq a o) (each (m.out q a) fun t => t.rec fun b next =>
    has (seenIn seen next) (nextWatch states k a b)) true

/-- `seen` has the watches that go with each state of the machine. -/
def isSafe (r : Role) (m : Machine) (states : States) (seen : List (List Nat)) : Bool :=
  states.map (·.1) = r.states && (∀ s ∈ states, 3 ≤ s.2 ∧ ∀ t ∈ states, s.2 = t.2 → s = t) &&
    (∃ k ∈ seen.getD 0 [], watchOf states k = r.firstWatch) &&
    each (List.range seen.length) fun q => force q fun q =>
      each (seen.getD q []) (safeRow states (r.having (·.ends)) m seen q)

variable {states final m seen}

@[simp] theorem testBit_bit (isSet : Bool) (k n : Nat) :
    (bit isSet k).testBit n ↔ isSet ∧ k = n := by
  cases isSet <;> simp [bit, Nat.one_shiftLeft, Nat.testBit_two_pow]

theorem testBit_nextWatch (k a b n : Nat) :
    (nextWatch states k a b).testBit n ↔ (k.testBit 0 ∧ a ≠ i ∧ n = 0) ∨
      (k.testBit 1 ∧ a ≠ j ∧ n = 1) ∨ ((k.testBit 2 ∨ b = o) ∧ n = 2) ∨
      ¬ (leavesEarly (k.testBit 0) i ⟨a, b⟩ || leavesEarly (k.testBit 1) j ⟨a, b⟩) ∧
      ∃ s ∈ states, k.testBit s.2 ∧ ∃ t ∈ states, obeys s.1 ⟨a, b⟩ t.1 ∧ t.2 = n := by
  have beq (a b) : Nat.beq a b = decide (a = b) := Bool.eq_iff_iff.2 (by simp)
  have early (flag input) :
      leavesTooSoon k flag input a b = leavesEarly (k.testBit flag) input ⟨a, b⟩ := by
    simp only [leavesTooSoon, leavesEarly, both_eq, has_eq, beq, decide_not]
  have guarded (c : Prop) [Decidable c] (x y : Nat) :
    (if c then x else y).testBit n ↔ c ∧ x.testBit n ∨ ¬ c ∧ y.testBit n := by split <;> simp [*]
  simp only [nextWatch, successors, Nat.lor_eq, Nat.testBit_or, Bool.or_eq_true, testBit_bit,
    early, pick_eq, guarded, union_bit, both_eq, has_eq, beq, Nat.zero_testBit, Bool.false_eq_true,
    and_false, or_false, false_or, Bool.and_eq_true, Bool.not_eq_true', decide_eq_false_iff_not,
    decide_eq_true_eq, and_assoc, @eq_comm _ n]

theorem watchOf_nextWatch (distinct : ∀ s ∈ states, 3 ≤ s.2 ∧ ∀ t ∈ states, s.2 = t.2 → s = t)
    (k a b : Nat) : watchOf states (nextWatch states k a b) =
      (watchOf states k).after (states.map (·.1)) ⟨a, b⟩ := by
  have bits := @testBit_nextWatch states k a b
  generalize nextWatch states k a b = next at bits
  have flags (n) (low : n < 3) :
      ¬ ∃ s ∈ states, k.testBit s.2 ∧ ∃ t ∈ states, obeys s.1 ⟨a, b⟩ t.1 ∧ t.2 = n :=
    fun ⟨_, _, _, t, member, _, same⟩ => by have := (distinct t member).1; omega
  simp only [watchOf, Watch.after, Watch.mk.injEq]
  refine ⟨?_, ?_, ?_, ?_⟩
  · by_cases early : leavesEarly (k.testBit 0) i ⟨a, b⟩ || leavesEarly (k.testBit 1) j ⟨a, b⟩
    · refine Eq.trans ?_ (if_pos early).symm
      simp only [List.map_eq_nil_iff, List.filter_eq_nil_iff, bits]
      exact fun t member => by have := (distinct t member).1; grind
    · refine Eq.trans ?_ (if_neg early).symm
      rw [List.filter_map]
      refine congrArg _ (List.filter_congr fun t member => Bool.eq_iff_iff.2 ?_)
      have := (distinct t member).1
      simp only [bits, Function.comp, List.any_map, List.any_filter, List.any_eq_true,
        Bool.and_eq_true]
      exact ⟨by grind, fun ⟨s, own, set, obeyed⟩ => .inr (.inr
        (.inr ⟨‹_›, s, own, set, t, member, obeyed, rfl⟩))⟩
  all_goals
    rw [Bool.eq_iff_iff, bits, eq_false (flags _ (by decide))]
    simp

theorem safe (r : Role) (m : Machine) (states : States) (seen : List (List Nat))
    (safe : isSafe r m states seen) : Safe r.type r.isCrossover (setOf (r.having (·.starts)))
      (setOf (r.having (·.ends))) (language m.Step 0) := by
  simp only [isSafe, Bool.and_eq_true, decide_eq_true_eq, each_eq, force_eq,
    List.all_eq_true] at safe
  obtain ⟨⟨⟨same, distinct⟩, start⟩, rows⟩ := safe
  refine r.safe_of_closed
    (inside := fun row => ∃ k ∈ seen.getD row.1 [], watchOf states k = row.2) start ?_
  rintro ⟨q, _⟩ ⟨k, member, rfl⟩
  have row := rows q (by grind) k member
  simp only [safeRow, both_eq, each_eq, force_eq, pick_eq, has_eq, Bool.and_eq_true,
    List.all_eq_true] at row
  refine ⟨_, if_pos row.1, fun _ member => ?_⟩
  simp only [List.mem_flatMap, List.mem_filter, List.mem_map] at member
  obtain ⟨a, ⟨listed, matters⟩, ⟨b, next⟩, step, rfl⟩ := member
  have steps := row.2 a listed
  rw [if_pos (by simpa [watchOf, ← Bool.not_eq_true] using matters), List.all_eq_true] at steps
  exact ⟨nextWatch states k a b,
    by simpa [seenIn, union_bit, Nat.one_shiftLeft, Nat.testBit_two_pow] using steps _ step,
    same ▸ watchOf_nextWatch distinct k a b⟩

end
end Kernel
end Push1
