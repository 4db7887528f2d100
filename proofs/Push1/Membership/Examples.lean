import Push1.Membership.Reading
/-! # Small theorems that guard the definitions of `Claim.lean` -/
namespace Push1

/-- One row, with the agent, then a block, and then the goal. -/
def corridor (width : Nat) : Puzzle where
  width
  height := 1
  agent := 0
  walls := .tabulate width fun _ => False
  blocks := .tabulate width (· = 1)
  marks := .tabulate width (· = 2)

/-- In `@$.-` the agent pushes the block over the goal. -/
theorem long_corridor : push1 (corridor 4).word := by
  refine ⟨_, rfl, Puzzle.proper_iff.2 (by simp +decide), by simp [corridor], 2,
    by simp [corridor], by decide, ?_⟩
  have first := (Level.Reach.start (l := (corridor 4).level 2)).push .right (by decide +kernel)
    ⟨by decide +kernel, by decide +kernel⟩
  exact ⟨_, first.push .right (.inl rfl) ⟨by decide +kernel, by decide +kernel⟩⟩

/-- In `@$.` the block gets stuck on the goal. -/
theorem short_corridor : ¬ push1F (corridor 3).word := by
  rintro ⟨p, same, proper, goal, marks, _, blocks, reach⟩
  obtain rfl := Puzzle.word_injective proper (Puzzle.proper_iff.2 (by simp +decide)) same
  obtain rfl := (marks 2).1 (by decide)
  have inRow {c} (notWall : ((corridor 3).level 2).letter c ≠ '#') :
      0 ≤ c.1 ∧ c.1 < 3 ∧ c.2 = 0 := by
    obtain ⟨k, small, rfl⟩ := Puzzle.exists_number notWall
    simp only [Puzzle.cell, Puzzle.size, corridor] at small ⊢
    omega
  suffices ∀ blocks c, ((corridor 3).level 2).Reach blocks c → ∃ x < 3, c.1 < x ∧ c.2 = 0 ∧ blocks
      (x, 0) by
    obtain ⟨x, small, behind, _⟩ := this _ _ reach
    have : (2 : Int) < x := behind
    omega
  intro blocks c reach
  induction reach with
  | start => exact ⟨1, by decide +kernel⟩
  | walk d _ free ih =>
    obtain ⟨x, _⟩ := ih
    have row := inRow free.1
    have clear := free.2
    exact ⟨x, by cases d <;> simp only [Cell.step] at row clear ⊢ <;> grind⟩
  | @push _ c d _ _ free ih =>
    obtain ⟨x, _⟩ := ih
    have row := inRow free.1
    refine ⟨if x = c.1 + 1 ∧ d matches .right then x + 1 else x, ?_⟩
    cases d <;> simp only [Cell.step] at row ⊢ <;> grind

/-- As a level of Sokoban, that one is solved by a single push. -/
theorem short_corridor_stored : sokoban (corridor 3).word := by
  refine ⟨_, rfl, Puzzle.proper_iff.2 (by simp +decide), (1, 0), ?_⟩
  have pushed := (Level.Reach.start (l := (corridor 3).level 0)).push .right (by decide +kernel)
    ⟨by decide +kernel, by decide +kernel⟩
  refine cast (congrArg (Level.Reach _ · _) (funext fun c => propext ⟨?_, ?_⟩)) pushed
  · rintro (rfl | ⟨block, other⟩)
    · exact ⟨2, by decide, rfl⟩
    · obtain ⟨k, small, rfl⟩ :=
        Puzzle.exists_number (p := corridor 3) (goal := 0) (c := c) (by simp [block])
      obtain rfl : k = 1 := by
        simp only [Puzzle.letter_cell small] at block; grind [corridor, Word.has_tabulate]
      exact (other rfl).elim
  · rintro ⟨k, mark, rfl⟩
    obtain rfl : k = 2 := (Word.has_tabulate.1 mark).2
    exact .inl rfl

end Push1
