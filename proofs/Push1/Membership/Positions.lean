import Push1.Computation.Savitch
import Push1.Membership.Rectangle
/-!
# Positions as numbers

A position is `mask * size + agent`, where the mask has a bit for each cell with a block.
-/
namespace Push1.Puzzle

theorem exists_mask (P : Nat → Prop) (n : Nat) : ∃ mask < 2 ^ n, ∀ k < n, mask.testBit k ↔ P k := by
  induction n generalizing P with
  | zero => exact ⟨0, by simp⟩
  | succ n ih =>
    obtain ⟨rest, small, bits⟩ := ih fun k => P (k + 1)
    open Classical in
    refine ⟨2 * rest + if P 0 then 1 else 0, by grind, fun k inside => ?_⟩
    cases k with
    | zero => rw [Nat.testBit_zero]; grind
    | succ k => rw [Nat.testBit_succ, ← bits k (by omega), show _ / 2 = rest by grind]

variable (p : Puzzle)

def blocksOf (mask : Nat) (c : Cell) : Prop := ∃ k < p.size, mask.testBit k ∧ p.cell k = c

def Vacant (mask k : Nat) : Prop := ¬ p.walls.Has k ∧ ¬ mask.testBit k

/-- The agent steps from cell `a` to cell `b`, and perhaps pushes a block on to `z`. -/
def Steps (d : Direction) (mask a next b : Nat) : Prop :=
  (p.cell a).step d = p.cell b ∧
    ((p.Vacant mask b ∧ ∀ k < p.size, next.testBit k ↔ mask.testBit k) ∨
      mask.testBit b ∧ ∃ z < p.size, (p.cell b).step d = p.cell z ∧ p.Vacant mask z ∧
        ∀ k < p.size, next.testBit k ↔ k = z ∨ (mask.testBit k ∧ ¬ k = b))

def Moves (position next : Nat) : Prop :=
  ∃ d, p.Steps d (position / p.size) (position % p.size) (next / p.size) (next % p.size)

variable {p} {goal mask next a b : Nat}

theorem blocksOf_cell (small : b < p.size) : p.blocksOf mask (p.cell b) ↔ mask.testBit b :=
  ⟨fun ⟨_, _, bit, same⟩ => cell_injective same ▸ bit, fun bit => ⟨b, small, bit, rfl⟩⟩

theorem free_iff (small : b < p.size) :
    (p.level goal).Free (p.blocksOf mask) (p.cell b) ↔ p.Vacant mask b := by
  rw [Level.Free, letter_cell small, blocksOf_cell small, Vacant]
  grind

theorem blocksOf_congr (same : ∀ k < p.size, next.testBit k ↔ mask.testBit k) :
    p.blocksOf next = p.blocksOf mask :=
  funext fun _ => propext (exists_congr (by grind))

theorem blocksOf_pushed {z : Nat} (small : z < p.size)
    (bits : ∀ k < p.size, next.testBit k ↔ k = z ∨ (mask.testBit k ∧ ¬ k = b)) :
    p.blocksOf next = fun c => c = p.cell z ∨ (p.blocksOf mask c ∧ c ≠ p.cell b) := by
  refine funext fun c => propext ⟨fun ⟨k, inside, bit, same⟩ => ?_, ?_⟩
  · exact ((bits k inside).1 bit).imp (by grind) fun old =>
      ⟨⟨k, inside, old.1, same⟩, fun equal => old.2 (cell_injective (same.trans equal))⟩
  · rintro (rfl | ⟨⟨k, inside, bit, rfl⟩, other⟩)
    · exact ⟨z, small, (bits z small).2 (.inl rfl), rfl⟩
    · exact ⟨k, inside, (bits k inside).2 (by grind), rfl⟩

theorem Steps.reach {d : Direction} (steps : p.Steps d mask a next b) (small : b < p.size)
    (reach : (p.level goal).Reach (p.blocksOf mask) (p.cell a)) :
    (p.level goal).Reach (p.blocksOf next) (p.cell b) := by
  obtain ⟨step, ⟨vacant, same⟩ | ⟨block, z, inside, beyond, vacant, bits⟩⟩ := steps
  · rw [blocksOf_congr same, ← step]
    exact reach.walk d (step ▸ (free_iff small).2 vacant)
  · have pushed := reach.push d (step ▸ (blocksOf_cell small).2 block)
      (by rw [step, beyond]; exact (free_iff inside).2 vacant)
    rwa [step, beyond, ← blocksOf_pushed inside bits] at pushed

theorem position_lt (few : mask < 2 ^ p.size) (small : a < p.size) :
    mask * p.size + a < 2 ^ (2 * p.size) := by
  have := Nat.mul_le_mul few (Nat.le_of_lt (@Nat.lt_two_pow_self p.size))
  rw [Nat.two_mul, Nat.pow_add]
  grind

theorem position_div (small : a < p.size) : (mask * p.size + a) / p.size = mask := by
  rw [Nat.mul_comm, Nat.mul_add_div (by omega), Nat.div_eq_of_lt small]; rfl

/-- **A play is a path among the positions.** -/
theorem reach_iff (proper : p.Proper) {first : Nat} (few : first < 2 ^ p.size)
    (starts : ∀ k < p.size, first.testBit k ↔ p.blocks.Has k) {blocks : Cell → Prop} {c : Cell} :
    (p.level goal).Reach blocks c ↔ ∃ last < 2 ^ p.size, ∃ a < p.size,
      p.blocksOf last = blocks ∧ p.cell a = c ∧ ∃ steps,
      Within p.Moves (2 ^ (2 * p.size)) (first * p.size + p.agent) steps (last * p.size + a) := by
  have agent : p.agent < p.size := proper.agent.1
  have initial : (fun c => (p.level goal).letter c = '$') = p.blocksOf first := by
    refine funext fun c => propext ⟨fun block => ?_, fun ⟨k, inside, bit, same⟩ => ?_⟩
    · obtain ⟨k, inside, rfl⟩ := exists_number (p := p) (goal := goal) (c := c) (by simp [block])
      exact ⟨k, inside, by grind [letter_cell], rfl⟩
    · grind [letter_cell, proper.apart k]
  constructor
  · have moves {d mask a next b} (one : a < p.size) (other : b < p.size)
        (steps : p.Steps d mask a next b) : p.Moves (mask * p.size + a) (next * p.size + b) :=
      ⟨d, by rwa [position_div one, position_div other, Nat.mul_add_mod_of_lt one,
        Nat.mul_add_mod_of_lt other]⟩
    intro reach
    induction reach with
    | start => exact ⟨first, few, _, agent, initial.symm, rfl, 0, rfl⟩
    | walk d _ free ih =>
      obtain ⟨mask, few, a, here, rfl, rfl, steps, path⟩ := ih
      obtain ⟨b, there, step⟩ := exists_number free.1
      exact ⟨mask, few, b, there, rfl, step, steps + 1, .inr ⟨position_lt few there, _, path,
        moves here there ⟨step.symm, .inl ⟨(free_iff there).1 (step ▸ free), by simp⟩⟩⟩⟩
    | push d _ block free ih =>
      obtain ⟨mask, _, a, here, rfl, rfl, steps, path⟩ := ih
      obtain ⟨b, there, bit, step⟩ := block
      obtain ⟨z, inside, beyond⟩ := exists_number free.1
      obtain ⟨next, few, bits⟩ := exists_mask (fun k => k = z ∨ (mask.testBit k ∧ ¬ k = b)) p.size
      exact ⟨next, few, b, there, by rw [blocksOf_pushed inside bits, beyond,
        step], step, steps + 1, .inr ⟨position_lt few there, _, path, moves here there ⟨step.symm,
        .inr ⟨bit, z, inside, step ▸ beyond.symm, (free_iff inside).1 (beyond ▸ free), bits⟩⟩⟩⟩
  · suffices ∀ steps position,
        Within p.Moves (2 ^ (2 * p.size)) (first * p.size + p.agent) steps position →
        (p.level goal).Reach (p.blocksOf (position / p.size)) (p.cell (position % p.size)) by
      rintro ⟨_, _, _, small, rfl, rfl, _, path⟩
      simpa only [position_div small, Nat.mul_add_mod_of_lt small] using this _ _ path
    intro steps
    induction steps with
    | zero =>
      rintro _ rfl
      rw [position_div agent, Nat.mul_add_mod_of_lt agent, ← initial]
      exact .start
    | succ steps ih =>
      rintro position (path | ⟨_, before, path, _, step⟩)
      · exact ih _ path
      · exact step.reach (Nat.mod_lt _ (by omega)) (ih _ path)

end Push1.Puzzle
