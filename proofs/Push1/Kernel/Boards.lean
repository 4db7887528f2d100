import Push1.Kernel.Hints
/-! # The kernel's check of a board, where a key is the set of places with blocks -/
namespace Push1.Kernel

noncomputable section
variable (kind : Kind) (h : Hints)

def boardMove (key set a : Nat) (d : Direction) : Bool :=
  (kind.neighbour a d).rec true fun b =>
    pick (has key b)
      ((kind.neighbour b d).rec true fun c => pick (has key c) true <|
        force (Nat.xor (Nat.xor key (Nat.shiftLeft 1 b)) (Nat.shiftLeft 1 c)) fun next =>
          both (Nat.ble h.width c) (both (known h next) (flows kind h set next b)))
      (flows kind h set key b)

def boardLine (places : List Nat) (line : Line) : Bool :=
  force line.key fun key => each places fun a => pick (Nat.beq (source h key a) 0) true
    (each directions (boardMove kind h key (source h key a) a))

def boardStart (places : List Nat) (first : Nat) : Bool :=
  h.width = kind.width && kind.board.intact kind.blocks && 0 ∈ (h.lines.find first).cover &&
    known h first && first = union kind.blocks (2 ^ ·) && places = List.range kind.neighbours.size

theorem board_follows (places : List Nat) (first : Nat) (start : boardStart kind h places first)
    (all : h.lines.each (boardLine kind h places)) : ∃ rows, Follows kind kind.board rows := by
  simp only [boardStart, Bool.and_eq_true, decide_eq_true_eq] at start
  obtain ⟨⟨⟨⟨⟨width, intact⟩, covered⟩, isKnown⟩, bits⟩, rfl⟩ := start
  refine follows (fun c key => known h key ∧ kind.board.intact c ∧ ∀ k, key.testBit k ↔ k ∈ c)
    width intact ⟨⟨isKnown, intact, by simp [bits, union_bit, Nat.testBit_two_pow, Kind.board]⟩,
      covered⟩ ?_
  intro c key a b c' ⟨isKnown, intact, bits⟩ nonempty step
  obtain ⟨d, _, move⟩ := List.mem_filterMap.1 step
  have line := Table.each_find all key
  simp only [boardLine, force_eq, Nat.eq_of_beq_eq_true isKnown, each_eq, List.all_eq_true] at line
  cases one : kind.neighbour a d with
  | none => simp [Kind.boardMove, one] at move
  | some next =>
    have inside : a < kind.neighbours.size := Decidable.byContradiction fun beyond => by
      simp [Kind.neighbour, beyond] at one
    have line := line a (List.mem_range.2 inside)
    simp only [pick_eq, Nat.beq_eq, nonempty, if_false, List.all_eq_true] at line
    have line := line d (mem_directions d)
    simp only [boardMove, one, pick_eq, has_eq, bits] at line
    by_cases block : next ∈ c
    · cases two : kind.neighbour next d with
      | none => simp [Kind.boardMove, one, two, block] at move
      | some beyond =>
        obtain ⟨free, rfl, rfl⟩ : beyond ∉ c ∧ pushed c next beyond = c' ∧ next = b := by
          simpa [Kind.boardMove, one, two, block] using move
        simp [block, two, free] at line
        have whole : kind.board.intact (pushed c next beyond) := by
          simp only [Kind.board, List.all_eq_true, mem_pushed] at intact ⊢; grind
        refine ⟨whole, _, ⟨line.2.1, whole, fun k => ?_⟩, line.2.2⟩
        simp only [Nat.one_shiftLeft, Nat.testBit_xor, Nat.testBit_two_pow, mem_pushed]
        grind
    · obtain ⟨rfl, rfl⟩ : c = c' ∧ next = b := by simpa [Kind.boardMove, one, block] using move
      exact ⟨intact, key, ⟨isKnown, intact, bits⟩, by simpa [block] using line⟩

end
end Push1.Kernel
