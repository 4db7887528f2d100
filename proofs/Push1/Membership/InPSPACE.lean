import Push1.Computation.Resources
import Push1.Membership.Positions
import Push1.Membership.Reading
/-! # Push-1, Push-1F and Sokoban are in PSPACE -/
namespace Push1
namespace Puzzle
variable {p : Puzzle} {large : Nat}

/-- Savitch's search finds a way to the blocks `last`, with the agent on cell `a`. Each power of two
is cut off at `large`. -/
def Gets (p : Puzzle) (large last a : Nat) : Prop :=
  ∃ first < min (2 ^ p.size) large, (∀ k < p.size, first.testBit k ↔ p.blocks.Has k) ∧
    Finds p.Moves (min (2 ^ (2 * p.size)) large) (min (2 ^ (2 * p.size * (2 * (2 * p.size)))) large)
      (first * p.size + p.agent) (last * p.size + a)

/-- No power of two is cut off. -/
def Fits (p : Puzzle) (large : Nat) : Prop := 2 ^ (2 * p.size * (2 * (2 * p.size))) ≤ large

theorem reach_iff_gets (proper : p.Proper) (fits : p.Fits large) {goal blocks c} :
    (p.level goal).Reach blocks c ↔ ∃ last < min (2 ^ p.size) large, ∃ a < p.size,
      p.blocksOf last = blocks ∧ p.cell a = c ∧ p.Gets large last a := by
  have agent : p.agent < p.size := proper.agent.1
  have uncut (n) (le : n ≤ 2 * p.size) : min (2 ^ n) large = 2 ^ n :=
    Nat.min_eq_left <| Nat.le_trans (Nat.pow_le_pow_right (by omega)
      (Nat.le_trans le (Nat.le_mul_of_pos_right _ (by omega)))) fits
  have finds {first last a} (one other small) :=
    finds_iff (R := p.Moves) (by omega) (position_lt (mask := first) one agent)
    (position_lt (p := p) (mask := last) (a := a) other small)
  unfold Gets
  rw [uncut p.size (by omega), uncut _ (Nat.le_refl _), Nat.min_eq_left fits]
  constructor
  · intro reach
    obtain ⟨first, one, starts⟩ := exists_mask p.blocks.Has p.size
    obtain ⟨last, other, a, small, same, here, path⟩ := (reach_iff proper one starts).1 reach
    exact ⟨last, other, a, small, same, here, first, one, starts, (finds one other small).2 path⟩
  · rintro ⟨last, other, a, small, same, here, first, one, starts, found⟩
    exact (reach_iff proper one starts).2
      ⟨last, other, a, small, same, here, (finds one other small).1 found⟩

theorem Proper.mark_lt (proper : p.Proper) {k : Nat} (mark : p.marks.Has k) : k < p.size := by
  rw [size, ← proper.marks]
  exact mark.lt

def FindsGoal (p : Puzzle) (large : Nat) : Prop :=
  ∃ goal < p.size, (∀ k < p.size, p.marks.Has k ↔ k = goal) ∧ ¬ p.blocks.Has goal ∧
    ∃ last < min (2 ^ p.size) large, p.Gets large last goal

theorem findsGoal_iff (proper : p.Proper) (fits : p.Fits large) :
    p.FindsGoal large ↔ p.ReachesGoal := by
  simp only [ReachesGoal, Level.Solvable, reach_iff_gets proper fits]
  constructor
  · rintro ⟨goal, small, marks, clear, last, few, gets⟩
    exact ⟨goal, by grind [proper.mark_lt], clear, _, last, few, goal, small, rfl, rfl, gets⟩
  · rintro ⟨goal, marks, clear, _, last, few, a, small, _, same, gets⟩
    obtain rfl : a = goal := cell_injective same
    exact ⟨a, small, fun k _ => marks k, clear, last, few, gets⟩

def FindsStorage (p : Puzzle) (large : Nat) : Prop :=
  ∃ last < min (2 ^ p.size) large, (∀ k < p.size, last.testBit k ↔ p.marks.Has k) ∧
    ∃ a < p.size, p.Gets large last a

theorem findsStorage_iff (proper : p.Proper) (fits : p.Fits large) :
    p.FindsStorage large ↔ p.FillsStorage := by
  simp only [FillsStorage, reach_iff_gets proper fits]
  constructor
  · rintro ⟨last, few, marks, a, small, gets⟩
    exact ⟨_, last, few, a, small,
      funext fun _ => propext (exists_congr (by grind [proper.mark_lt])), rfl, gets⟩
  · rintro ⟨_, last, few, a, small, same, _, gets⟩
    refine ⟨last, few, fun k inside => ?_, a, small, gets⟩
    rw [← blocksOf_cell inside, same]
    exact ⟨fun ⟨_, mark, same⟩ => cell_injective same ▸ mark, fun mark => ⟨k, mark, rfl⟩⟩

/-- A step between two cells, in terms of their numbers. -/
theorem step_iff (d : Direction) (a b : Nat) : (p.cell a).step d = p.cell b ↔
    a % p.width + (Cell.step (1, 1) d).1.toNat = b % p.width + 1 ∧
    a / p.width + (Cell.step (1, 1) d).2.toNat = b / p.width + 1 := by
  simp only [cell]
  generalize a % p.width = x, a / p.width = y, b % p.width = x', b / p.width = y'
  cases d <;> simp [Cell.step] <;> omega

set_option synthInstance.maxSize 2000
set_option synthInstance.maxHeartbeats 400000
variable {q : Context → Puzzle} {f g h : Context → Nat} [Computable f] [Computable g] [Computable h]

instance [Readable q] : Testable fun c => (q c).Moves (f c) (g c) := by
  have steps (d) : Testable fun c => (q c).Steps d (f c / (q c).size) (f c % (q c).size)
      (g c / (q c).size) (g c % (q c).size) := by
    simp only [Steps, Vacant, step_iff]
    infer_instance
  have either (P : Direction → Context → Prop) [∀ d, Testable (P d)] :
      Testable fun c => ∃ d, P d c :=
    .congr (fun c => P .left c ∨ P .up c ∨ P .right c ∨ P .down c)
      fun c => ⟨by grind, fun ⟨d, _⟩ => by cases d <;> simp [*]⟩
  exact @either _ steps

instance {k : Context → Nat} [Computable k] [Readable q] :
    Testable fun c => Finds (q c).Moves (f c) (g c) (h c) (k c) :=
  Finds.testable fun _ _ _ _ _ _ => inferInstance

instance [Readable q] : Testable fun c => (q c).Gets (f c) (g c) (h c) := by
  unfold Gets; infer_instance

/-- A property of puzzles is in PSPACE, if it can be tested with a large enough number. -/
theorem inPSPACE {Holds : Puzzle → Prop} (Test : Puzzle → Nat → Prop)
    (tests : ∀ q [Readable q] (f : Context → Nat) [Computable f], Testable fun c => Test
      (q c) (f c)) (decides : ∀ {p large}, p.Proper → p.Fits large → (Test p large ↔ Holds p)) :
    InPSPACE fun word => ∃ p : Puzzle, p.word = word ∧ p.Proper ∧ Holds p := by
  refine Testable.inPSPACE
    (P := fun c => ∃ width < c.input.length, ∃ height < c.input.length, ∃ agent < c.input.length,
      (read c.input width height agent).word = c.input ∧ (read c.input width height agent).Proper ∧
      Test (read c.input width height agent) (c.numbers 0 + 1)) (by infer_instance)
    (fun c => 2 * c.input.length * (2 * (2 * c.input.length))) (by infer_instance)
    fun input large enough => ?_
  have fits {p : Puzzle} (same : p.word = input) (proper : p.Proper) : p.Fits (large + 1) :=
    have small :
        p.size ≤ (Context.of input).input.length := by grind [length_word proper, Context.of]
    Nat.le_trans (Nat.pow_le_pow_right (by omega) (Nat.mul_le_mul (by omega) (by omega))) enough
  constructor
  · rintro ⟨_, _, _, _, _, _, same, proper, found⟩
    exact ⟨_, same, proper, (decides proper (fits same proper)).1 found⟩
  · rintro ⟨p, rfl, proper, holds⟩
    have length := length_word proper
    simp only [Context.push, Context.of]
    refine ⟨p.width, by omega, p.height, by omega, p.agent, by omega, ?_⟩
    rw [read_word proper]
    exact ⟨rfl, proper, (decides proper (fits rfl proper)).2 holds⟩

end Puzzle

set_option synthInstance.maxSize 2000
set_option synthInstance.maxHeartbeats 400000

theorem push1_inPSPACE : InPSPACE push1 :=
  Puzzle.inPSPACE (fun p large => (∀ k < p.walls.length, ¬ p.walls.Has k) ∧ p.FindsGoal large)
    (fun _ _ _ _ => by unfold Puzzle.FindsGoal; infer_instance)
    fun proper fits => and_congr (by grind [Word.Has]) (Puzzle.findsGoal_iff proper fits)

theorem push1F_inPSPACE : InPSPACE push1F :=
  Puzzle.inPSPACE Puzzle.FindsGoal (fun _ _ _ _ => by unfold Puzzle.FindsGoal; infer_instance)
    Puzzle.findsGoal_iff

theorem sokoban_inPSPACE : InPSPACE sokoban :=
  Puzzle.inPSPACE Puzzle.FindsStorage (fun _ _ _ _ => by unfold Puzzle.FindsStorage; infer_instance)
    Puzzle.findsStorage_iff

end Push1
