import Push1.Membership.Rectangle
/-!
# A goal as one more block to store

Two cells are added below a goal in the last row. The first has a block, which can be pushed onto
the second, but only from the goal.
-/
namespace Push1

theorem Level.Reach.not_wall {l : Level} {blocks : Cell → Prop} {agent : Cell}
    (reach : l.Reach blocks agent) : ∀ c, blocks c → l.letter c ≠ '#' := by
  induction reach <;> grind [Level.Free]

/-- `larger` is the level with an annex. -/
structure Level.Annexed (l larger : Level) : Prop where
  agent : larger.agent = l.agent
  starts : l.letter l.agent ≠ '#'
  lowest : ∀ c, l.goal.2 < c.2 → l.letter c = '#'
  letter : ∀ c, larger.letter c = if c = l.goal.step .down then '$'
    else if c = (l.goal.step .down).step .down then '-' else l.letter c

namespace Level.Annexed
variable {l larger : Level} (annexed : l.Annexed larger) {blocks : Cell → Prop} {agent : Cell}
include annexed

theorem walled :
    l.letter (l.goal.step .down) = '#' ∧ l.letter ((l.goal.step .down).step .down) = '#' :=
  ⟨annexed.lowest _ (by grind [Cell.step]), annexed.lowest _ (by grind [Cell.step])⟩

theorem initial :
    (fun c => larger.letter c = '$') = fun c => l.letter c = '$' ∨ c = l.goal.step .down := by
  funext c
  grind [annexed.letter c, annexed.walled]

theorem free {c : Cell} (free : l.Free blocks c) :
    larger.Free (fun c => blocks c ∨ c = l.goal.step .down) c := by
  grind [Level.Free, annexed.letter c, annexed.walled]

theorem extend (reach : l.Reach blocks agent) :
    larger.Reach (fun c => blocks c ∨ c = l.goal.step .down) agent := by
  induction reach with
  | start => exact annexed.initial ▸ annexed.agent ▸ .start
  | walk d _ free ih => exact ih.walk d (annexed.free free)
  | push d earlier block free ih =>
    refine cast (congrArg (larger.Reach · _) (funext fun c => ?_))
      (ih.push d (.inl block) (annexed.free free))
    grind [earlier.not_wall _ block, annexed.walled]

/-- From the goal, the agent stores the last block. -/
theorem store (reach : l.Reach blocks l.goal) :
    larger.Reach (fun c => blocks c ∨ c = (l.goal.step .down).step .down) (l.goal.step .down) := by
  have apart : (l.goal.step .down).step .down ≠ l.goal.step .down := by grind [Cell.step]
  have clear := reach.not_wall
  have walled := annexed.walled
  refine cast (congrArg (larger.Reach · _) (funext fun c => ?_))
    ((annexed.extend reach).push .down (.inr rfl) ⟨by simp [annexed.letter, apart], ?_⟩)
  all_goals grind

/-- Until the agent gets to the goal, the annex makes no difference. -/
theorem restrict (unsolvable : ¬ l.Solvable) (reach : larger.Reach blocks agent) :
    ∃ old, l.Reach old agent ∧ l.letter agent ≠ '#' ∧ blocks = fun c => old c ∨
      c = l.goal.step .down := by
  have outside {old c} (reach : l.Reach old c) (floor : l.letter c ≠ '#') (d : Direction) :
      c.step d ≠ l.goal.step .down ∧ c.step d ≠ (l.goal.step .down).step .down ∧
        (c.step d).step d ≠ (l.goal.step .down).step .down := by
    have high := mt (annexed.lowest c) floor
    have other : c ≠ l.goal := fun same => unsolvable ⟨_, same ▸ reach⟩
    cases d <;> grind [Cell.step]
  induction reach with
  | start => exact ⟨_, annexed.agent ▸ .start, annexed.agent ▸ annexed.starts, annexed.initial⟩
  | @walk _ c d _ free ih =>
    obtain ⟨old, reach, floor, rfl⟩ := ih
    have free :
        l.Free old (c.step d) := by grind [Level.Free, annexed.letter, outside reach floor d]
    exact ⟨old, reach.walk d free, free.1, rfl⟩
  | @push _ c d _ block free ih =>
    obtain ⟨old, reach, floor, rfl⟩ := ih
    have away := outside reach floor d
    have block := block.resolve_right away.1
    exact ⟨_, reach.push d block (by grind [Level.Free, annexed.letter]), reach.not_wall _ block,
      funext (by grind)⟩

end Level.Annexed

namespace Puzzle

/-- The puzzle with an annex below `goal`. The marks are some old cells, and the annex's end. -/
def annexed (p : Puzzle) (goal : Nat) (stored : Nat → Prop) [DecidablePred stored] : Puzzle :=
  let size := p.width * (p.height + 2)
  { p with
    height := p.height + 2
    walls :=
      .tabulate size fun k => p.size ≤ k ∧ ¬ k = goal + p.width ∧ ¬ k = goal + p.width + p.width
    blocks := .tabulate size fun k => p.blocks.Has k ∨ k = goal + p.width
    marks := .tabulate size fun k => (k < p.size ∧ stored k) ∨ k = goal + p.width + p.width }

/-- The puzzle has no wall, and the cell `goal` is in its last row. -/
structure Annexable (p : Puzzle) (goal : Nat) : Prop where
  proper : p.Proper
  noWalls : ∀ k, ¬ p.walls.Has k
  lastRow : goal < p.size ∧ p.size ≤ goal + p.width

namespace Annexable
variable {p : Puzzle} {goal : Nat} {stored : Nat → Prop} [DecidablePred stored]
  (can : p.Annexable goal)
include can

theorem block_lt {k : Nat} (block : p.blocks.Has k) : k < p.size := by
  rw [size, ← can.proper.blocks]
  exact block.lt

theorem cell_below (k : Nat) : p.cell (k + p.width) = (p.cell k).step .down := by
  have positive : 0 < p.width := by have := can.lastRow; omega
  simp only [cell, Cell.step, Nat.add_mod_right, Nat.add_div_right _ positive, Int.natCast_add,
    Int.natCast_one]

theorem annexed_proper : (p.annexed goal stored).Proper := by
  have agent : p.agent < p.size ∧ _ := can.proper.agent
  have total : p.width * (p.height + 2) = p.size + 2 * p.width := by grind [size]
  have last := can.lastRow
  have blocks := @can.block_lt
  constructor <;> simp only [annexed, Word.length_tabulate, Word.has_tabulate, total] <;> grind

theorem is_annexed : (p.level goal).Annexed ((p.annexed goal stored).level 0) where
  agent := rfl
  starts := by
    show (p.level goal).letter (p.cell p.agent) ≠ '#'
    rw [letter_cell can.proper.agent.1, if_neg (can.noWalls _)]
    split <;> decide
  lowest c low := Decidable.byContradiction fun floor => by
    obtain ⟨k, small, rfl⟩ := exists_number floor
    have last := can.lastRow
    have low : goal / p.width < k / p.width := Int.ofNat_lt.1 low
    have high := (coordinates_lt small).2
    have row : p.height ≤ (goal + p.width) / p.width :=
      (Nat.le_div_iff_mul_le (by omega)).2 (Nat.mul_comm .. ▸ last.2)
    rw [Nat.add_div_right _ (by omega)] at row
    omega
  letter c := by
    have total : (p.annexed goal stored).size = p.size + 2 * p.width := by grind [size, annexed]
    have last := can.lastRow
    have same (k l) : p.cell k = p.cell l ↔ k = l := ⟨cell_injective, congrArg _⟩
    have old (k) : (p.level goal).letter (p.cell k) = if p.size ≤ k then '#'
        else if p.blocks.Has k then '$' else '-' := by
      split
      · exact Decidable.byContradiction fun floor => by grind [exists_number floor]
      · rw [letter_cell (by omega), if_neg (can.noWalls k)]
    rw [show (p.level goal).goal = p.cell goal from rfl, ← can.cell_below, ← can.cell_below]
    by_cases inside : ∃ k < (p.annexed goal stored).size, p.cell k = c
    · obtain ⟨k, small, rfl⟩ := inside
      refine (letter_cell small).trans ?_
      have within : k < p.width * (p.height + 2) := small
      have block := @can.block_lt _ _ k
      simp only [annexed, Word.has_tabulate, within, true_and, same, old]
      grind
    · have wall : ((p.annexed goal stored).level 0).letter c = '#' :=
        Decidable.byContradiction fun floor => inside (exists_number floor)
      rw [wall, if_neg fun same => inside ⟨_, by omega, same.symm⟩,
        if_neg fun same => inside ⟨_, by omega, same.symm⟩]
      exact Decidable.byContradiction fun floor =>
        inside ((exists_number (Ne.symm floor)).imp fun _ => And.imp_left (by omega))

theorem marks_iff (k : Nat) : (p.annexed goal stored).marks.Has k ↔
      (k < p.size ∧ stored k) ∨ k = goal + p.width + p.width := by
  have total : p.width * (p.height + 2) = p.size + 2 * p.width := by grind [size]
  have last := can.lastRow
  simp only [annexed, Word.has_tabulate, total]
  grind

/-- The block of the annex is not on a mark, so it must be pushed. -/
theorem solvable_of_fills (fills : (p.annexed goal stored).FillsStorage) :
    (p.level goal).Solvable :=
  Classical.byContradiction fun unsolvable => by
    obtain ⟨_, reach⟩ := fills
    obtain ⟨_, _, _, same⟩ := can.is_annexed.restrict unsolvable reach
    obtain ⟨k, mark, here⟩ := (congrFun same _).mpr (.inr (can.cell_below goal))
    have := cell_injective (p := p) here
    grind [can.marks_iff (stored := stored) k, can.lastRow]

theorem fills {Stored : Cell → Prop} [DecidablePred Stored] (reach : (p.level goal).Reach
      (fun c => (p.level goal).contains c ∧ Stored c) (p.level goal).goal) :
    (p.annexed goal fun k => Stored (p.cell k)).FillsStorage := by
  refine ⟨_, cast (congrArg (Level.Reach _ · _) (funext fun c => ?_)) (can.is_annexed.store reach)⟩
  rw [show (p.level goal).goal = p.cell goal from rfl, ← can.cell_below, ← can.cell_below]
  simp only [can.marks_iff, contains_iff, show (p.annexed goal _).cell = p.cell from rfl]
  grind

end Annexable
end Puzzle
end Push1
