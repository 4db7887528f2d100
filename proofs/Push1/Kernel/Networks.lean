import Push1.Kernel.Hints
/-! # The kernel's check of a network, where a key has eight bits for the state of each part -/
namespace Push1.Kernel

noncomputable section
variable (kind : Kind) (h : Hints)

def same (l : List Nat) : List Nat → Bool :=
  l.rec (·.rec true fun _ _ _ => false) fun a _ rest m =>
    m.rec false fun b m _ => both (Nat.beq a b) (rest m)
def changed (l : List Nat) : Nat → Nat → List Nat :=
  l.rec (fun _ _ => []) fun a l rest slot q => slot.rec (q :: l) fun slot _ => a :: rest slot q

theorem same_eq {l m : List Nat} (equal : same l m) : l = m := by
  induction l generalizing m with
  | nil => cases m <;> first | rfl | cases equal
  | cons a l ih =>
    cases m with
    | nil => cases equal
    | cons b m =>
      have equal : both (Nat.beq a b) (same l m) := equal
      simp at equal; rw [equal.1, ih equal.2]
@[simp] theorem changed_eq (l : List Nat) (slot q : Nat) : changed l slot q = l.set slot q := by
  induction l generalizing slot with
  | nil => rfl
  | cons a l ih => cases slot with | zero => rfl | succ slot => exact congrArg (a :: ·) (ih slot)

variable (kinds : Kinds)

def partAt (slot : Nat) : Part := kind.parts.getD slot ⟨0, #[]⟩
def machineAt (slot : Nat) : Machine := (kinds.get (partAt kind slot).kind).machine
def nextKey (key slot state next : Nat) : Nat :=
  Nat.xor key (Nat.shiftLeft (Nat.xor state next) (Nat.mul 8 slot))
def leadsTo (key slot state next : Nat) : Bool :=
  force (nextKey key slot state next) fun key' => both (known h key')
    (same (h.lines.find key').config (changed (h.lines.find key).config slot next))

def partMoves (key slot state entrance : Nat) : Bool :=
  force ((partAt kind slot).net entrance) fun a =>
    pick (Nat.beq (source h key a) 0) true <|
      each ((machineAt kind kinds slot).out state entrance) fun t => t.rec fun exit next =>
        force ((partAt kind slot).net exit) fun b =>
          pick (both (Nat.beq next state) (Nat.beq b a)) true <|
            both (leadsTo h key slot state next)
              (force (nextKey key slot state next) fun key' => flows kind h (source h key a) key' b)

def networkLine (slots : List Nat) (line : Line) : Bool :=
  force line.key fun key => each slots fun slot =>
    force ((h.lines.find key).config.getD slot 0) fun state =>
      each ((machineAt kind kinds slot).entrances state) fun entrance =>
        force entrance (partMoves kind h kinds key slot state)

def networkStart (slots : List Nat) : Bool :=
  h.width = kind.width && 0 ∈ (h.lines.find 0).cover && known h 0 &&
    (h.lines.find 0).config = List.replicate kind.parts.size 0 && slots = List.range kind.parts.size

theorem network_follows (slots : List Nat) (start : networkStart kind h slots)
    (all : h.lines.each (networkLine kind h kinds slots)) :
    ∃ rows, Follows kind (kind.network kinds) rows := by
  simp only [networkStart, Bool.and_eq_true, decide_eq_true_eq] at start
  obtain ⟨⟨⟨⟨width, covered⟩, isKnown⟩, zeros⟩, rfl⟩ := start
  refine follows (fun c key => known h key ∧ (h.lines.find key).config = c) width rfl
    ⟨⟨isKnown, zeros⟩, covered⟩ ?_
  intro c key a b c' ⟨isKnown, config⟩ nonempty step
  obtain ⟨⟨part, slot⟩, member, step⟩ := List.mem_flatMap.1 step
  have found : kind.parts[slot]? = some part := by
    simpa [List.mem_zipIdx_iff_getElem?] using member
  have own : partAt kind slot = part := by simp [partAt, found]
  dsimp only at step
  split at step
  · cases step
  simp only [List.mem_flatMap, List.mem_filter, List.mem_filterMap, decide_eq_true_eq] at step
  obtain ⟨entrance, ⟨listed, rfl⟩, ⟨exit, next⟩, transition, result⟩ := step
  have line := Table.each_find all key
  simp only [networkLine, force_eq, Nat.eq_of_beq_eq_true isKnown, each_eq, List.all_eq_true,
    config] at line
  have line := line slot (List.mem_range.2 (Array.getElem?_eq_some_iff.1 found).1) entrance
    (by rwa [machineAt, own])
  simp only [partMoves, machineAt, own, force_eq, pick_eq, Nat.beq_eq, nonempty, if_false, each_eq,
    List.all_eq_true] at line
  have line := line _ transition
  dsimp only at result line
  split at result
  · cases result
  next busy =>
  obtain ⟨rfl, rfl⟩ := Prod.mk.inj (Option.some.inj result)
  simp only [leadsTo, force_eq, both_eq, Bool.and_eq_true, Nat.beq_eq, busy, if_false, changed_eq,
    config] at line
  exact ⟨rfl, _, ⟨line.1.1, same_eq line.1.2⟩, line.2⟩

end
end Push1.Kernel
