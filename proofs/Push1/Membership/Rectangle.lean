import Push1.Computation.Words
/-! # The level of a puzzle, cell by cell -/
namespace Push1.Puzzle
variable {p : Puzzle} {goal k : Nat}

def size (p : Puzzle) : Nat := p.width * p.height

theorem cell_injective {l : Nat} (same : p.cell k = p.cell l) : k = l := by
  simp only [cell, Prod.mk.injEq, Int.natCast_inj] at same
  rw [← Nat.div_add_mod k p.width, same.1, same.2, Nat.div_add_mod]

theorem cell_number {x : Nat} (small : x < p.width) (y : Nat) :
    p.cell (p.width * y + x) = ((x : Int), (y : Int)) := by
  rw [cell, Nat.mul_add_mod, Nat.mul_add_div (by omega), Nat.mod_eq_of_lt small,
    Nat.div_eq_of_lt small]
  rfl

theorem number_lt {x y : Nat} (across : x < p.width) (down : y < p.height) :
    p.width * y + x < p.size := by
  have := Nat.mul_le_mul_left p.width down
  grind [size]

theorem coordinates_lt (small : k < p.size) : k % p.width < p.width ∧ k / p.width < p.height :=
  ⟨Nat.mod_lt _ (Nat.pos_of_mul_pos_right (Nat.zero_lt_of_lt small)), Nat.div_lt_of_lt_mul small⟩

theorem contains_iff {c : Cell} : (p.level goal).contains c ↔ ∃ k < p.size, p.cell k = c := by
  simp only [Level.contains, level, Array.size_ofFn, Bool.and_eq_true, decide_eq_true_eq]
  constructor
  · refine fun _ => ⟨p.width * c.2.toNat + c.1.toNat, number_lt (by grind) (by grind), ?_⟩
    rw [cell_number (by grind)]
    grind
  · rintro ⟨k, small, rfl⟩
    have := coordinates_lt small
    exact ⟨⟨⟨Int.natCast_nonneg _, decide_eq_true (Int.ofNat_lt.2 this.1)⟩, Int.natCast_nonneg _⟩,
      Int.ofNat_lt.2 this.2⟩

theorem letter_cell (small : k < p.size) : (p.level goal).letter (p.cell k) =
    if p.walls.Has k then '#' else if p.blocks.Has k then '$' else '-' := by
  have ⟨across, down⟩ := coordinates_lt small
  rw [Level.letter, if_pos (contains_iff.2 ⟨k, small, rfl⟩)]
  simp only [cell, Int.toNat_natCast]
  simp [level, across, down, Nat.div_add_mod]

theorem exists_number {c : Cell} (notWall : (p.level goal).letter c ≠ '#') :
    ∃ k < p.size, p.cell k = c :=
  contains_iff.1 (Decidable.byContradiction fun outside => notWall (if_neg outside))

end Push1.Puzzle
