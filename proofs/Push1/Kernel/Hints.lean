import Push1.Checker.Follows
import Push1.Kernel.Basic
/-!
# The kernel's check that a machine follows a body

The search of `Checker/Visits.lean` finds the sets of visits, and is not trusted. They become a
table of numbers, which the kernel checks. The result is the `Follows` that the checker also proves.
-/
namespace Push1.Kernel

/-- A configuration, the states that cover it, and a lane of visits for each inner place. -/
structure Line where
  key : Nat
  config : List Nat
  cover : List Nat
  sets : Nat

structure Hints where
  width : Nat
  /-- The bits of a lane. -/
  lane : Nat
  /-- For each exit and next state, the visits that can end so. -/
  endings : Table (List Nat)
  lines : Table Line

/-- A kind without the fields that no theorem reads. -/
def kindOf (locations : Array String) (machine : Machine) (parts : Array Part)
    (neighbours : Array (Array (Option Nat))) (blocks : Config) : Kind :=
  { locations, machine, parts, neighbours, blocks }

def nothing : Kind := {}

noncomputable section
variable (kind : Kind) (h : Hints)

def ends (exit next : Nat) : Nat :=
  union (h.endings.find (Nat.add (Nat.mul next h.width) exit)) fun k =>
    force (Nat.div k h.width) fun q => force (Nat.mod k h.width) fun e =>
      pick (each (kind.machine.out q e) fun t => pick (Nat.beq t.2 next) (!Nat.beq t.1 exit) true)
        0 (Nat.shiftLeft 1 k)
def inner (key place : Nat) : Nat :=
  Nat.mod (Nat.shiftRight (h.lines.find key).sets (Nat.mul h.lane (Nat.sub place h.width)))
    (Nat.shiftLeft 1 h.lane)
def source (key place : Nat) : Nat :=
  pick (Nat.ble h.width place) (inner h key place)
    (Nat.shiftLeft (union (h.lines.find key).cover fun q => Nat.shiftLeft 1 (Nat.mul q h.width))
      place)
def target (key place : Nat) : Nat :=
  pick (Nat.ble h.width place) (inner h key place)
    (union (h.lines.find key).cover (ends kind h place))
/-- Each visit in `set` can go on to this position, or end there. -/
def flows (set key place : Nat) : Bool := Nat.beq (Nat.land set (target kind h key place)) set
def known (key : Nat) : Bool := Nat.beq (h.lines.find key).key key

variable {kind h}

theorem ends_step {b next q e : Nat} (width : h.width = kind.width) (location : e < kind.width)
    (member : (ends kind h b next).testBit (kind.visit q e)) : kind.machine.Step q e b next := by
  obtain ⟨k, _, bit⟩ := (union_bit _ _ _).1 member
  simp only [force_eq, pick_eq, each_eq] at bit
  split at bit
  · simp at bit
  next listed =>
  obtain rfl : k = kind.visit q e := by simpa [Nat.one_shiftLeft, Nat.testBit_two_pow] using bit
  have div : (kind.visit q e).div h.width = q := by
    show kind.visit q e / h.width = q
    rw [width, Kind.visit, Nat.mul_comm, Nat.mul_add_div (by omega), Nat.div_eq_of_lt location]; rfl
  have mod : (kind.visit q e).mod h.width = e := by
    show kind.visit q e % h.width = e
    rw [width, Kind.visit, Nat.mul_comm, Nat.mul_add_mod, Nat.mod_eq_of_lt location]
  rw [div, mod] at listed
  simp only [List.all_eq_true, Classical.not_forall] at listed
  obtain ⟨⟨b', next'⟩, member, same⟩ := listed
  by_cases next' = next <;> simp_all [Machine.Step]

/-- `codes` links configurations to keys. Each move from a nonempty set must flow. -/
theorem follows {body : Mechanism} (codes : Config → Nat → Prop) {first : Nat}
    (width : h.width = kind.width) (intact : body.intact body.start)
    (start : codes body.start first ∧ 0 ∈ (h.lines.find first).cover)
    (moves : ∀ {c key a b c'}, codes c key → source h key a ≠ 0 → body.Step c a b c' →
      body.intact c' ∧ ∃ key', codes c' key' ∧ flows kind h (source h key a) key' b) :
    ∃ rows, Follows kind body rows := by
  refine ⟨fun
    | .outside c q => ∃ key, codes c key ∧ q ∈ (h.lines.find key).cover
    | .inside c q e a => e < kind.width ∧ ∃ key, codes c key ∧
        (source h key a).testBit (kind.visit q e), ⟨_, start⟩, intact, ?_, ?_⟩
  · intro c q e ⟨key, code, covered⟩ location
    refine ⟨location, key, code, ?_⟩
    simp only [source, pick_eq, width, Nat.ble_eq, Nat.not_le.2 location, if_false]
    simpa [Kind.visit, union_bit, Nat.one_shiftLeft] using ⟨q, covered, by simp⟩
  · intro c q e a b c' ⟨location, key, code, bit⟩ step
    obtain ⟨intact, key', code', flow⟩ := moves code (by intro empty; simp [empty] at bit) step
    have flow : source h key a &&& target kind h key' b = _ := Nat.eq_of_beq_eq_true flow
    rw [← flow, Nat.testBit_and, Bool.and_eq_true] at bit
    have bit := bit.2
    refine ⟨intact, ?_⟩
    split
    · next exit =>
      simp only [target, pick_eq, width, Nat.ble_eq, Nat.not_le.2 exit, if_false] at bit
      obtain ⟨next, covered, bit⟩ := (union_bit _ _ _).1 bit
      exact ⟨next, ends_step width location bit, key', code', covered⟩
    · exact ⟨location, key', code', by simp_all [source, target]⟩

end
end Push1.Kernel
