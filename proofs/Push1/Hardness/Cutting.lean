import Push1.Checker.Corridors
/-! # The plane, cut into squares of `K` by `K` cells -/
namespace Push1

deriving instance DecidableEq for Direction

instance {P : Direction → Prop} [DecidablePred P] : Decidable (∀ d, P d) :=
  decidable_of_iff (P .left ∧ P .up ∧ P .right ∧ P .down)
    ⟨fun _ d => by cases d <;> simp [*], fun all => by simp [all]⟩

@[simp] theorem Direction.opposite_opposite (d : Direction) : d.opposite.opposite = d := by
  cases d <;> rfl

namespace Cut
variable (K : Nat)

/-- The square that a cell is in. -/
def coarse (c : Cell) : Cell := (c.1 / K, c.2 / K)

/-- Where a cell is in its square. -/
def fine (c : Cell) : Cell := (c.1 % K, c.2 % K)

/-- The cell `u` of the square `s`. -/
def join (s u : Cell) : Cell := (K * s.1 + u.1, K * s.2 + u.2)

def Inside (u : Cell) : Prop := 0 ≤ u.1 ∧ u.1 < K ∧ 0 ≤ u.2 ∧ u.2 < K
deriving Decidable

/-- The cell at an offset along one side of a square. -/
def gate (offset : Nat) : Direction → Cell
  | .left => (0, offset)
  | .up => (offset, 0)
  | .right => (K - 1, offset)
  | .down => (offset, K - 1)

/-- The cell of the next square that lies across a side from `u`. -/
def across (u : Cell) : Direction → Cell
  | .left => (K - 1, u.2)
  | .up => (u.1, K - 1)
  | .right => (0, u.2)
  | .down => (u.1, 0)

def cells : List Cell :=
  (List.range K).flatMap fun (y : Nat) => (List.range K).map fun (x : Nat) => (x, y)

variable {K} {s u c : Cell} {d : Direction} {offset : Nat}

@[simp] theorem mem_cells : u ∈ cells K ↔ Inside K u := by
  simp only [cells, List.mem_flatMap, List.mem_map, List.mem_range, Inside]
  exact ⟨by grind, fun _ => ⟨u.2.toNat, by omega, u.1.toNat, by omega, by grind⟩⟩

theorem join_parts (c : Cell) : join K (coarse K c) (fine K c) = c := by
  simp [join, coarse, fine, Int.mul_ediv_add_emod]

theorem inside_fine (positive : 0 < K) (c : Cell) : Inside K (fine K c) :=
  ⟨Int.emod_nonneg _ (by omega), Int.emod_lt_of_pos _ (by omega), Int.emod_nonneg _ (by omega),
    Int.emod_lt_of_pos _ (by omega)⟩

theorem exists_join (positive : 0 < K) (c : Cell) : ∃ s u, Inside K u ∧ c = join K s u :=
  ⟨_, _, inside_fine positive c, (join_parts c).symm⟩

theorem fine_join (inside : Inside K u) : fine K (join K s u) = u := by
  obtain ⟨a, b, c, d⟩ := inside
  simp [fine, join, Int.emod_eq_of_lt a b, Int.emod_eq_of_lt c d]

theorem coarse_join (inside : Inside K u) : coarse K (join K s u) = s := by
  obtain ⟨a, b, c, d⟩ := inside
  have nonzero : (K : Int) ≠ 0 := by omega
  simp [coarse, join, Int.add_comm (K * _ : Int), Int.add_mul_ediv_left _ _ nonzero,
    Int.ediv_eq_zero_of_lt a b, Int.ediv_eq_zero_of_lt c d]

theorem step_join (s u : Cell) (d : Direction) : (join K s u).step d = join K s (u.step d) := by
  cases d <;> grind [join, Cell.step]

theorem inside_across (inside : Inside K u) (d : Direction) : Inside K (across K u d) := by
  cases d <;> grind [Inside, across]

theorem step_across (inside : Inside K u) (leaves : ¬ Inside K (u.step d)) :
    (join K s u).step d = join K (s.step d) (across K u d) := by
  cases d <;> grind [Inside, across, join, Cell.step]

theorem across_leaves (u : Cell) (d : Direction) : ¬ Inside K ((across K u d).step d.opposite) := by
  cases d <;> grind [Inside, across, Cell.step, Direction.opposite]

theorem inside_gate (small : offset < K) (d : Direction) : Inside K (gate K offset d) := by
  cases d <;> grind [Inside, gate]

theorem gate_leaves (offset : Nat) (d : Direction) : ¬ Inside K ((gate K offset d).step d) := by
  cases d <;> grind [Inside, gate, Cell.step]

theorem across_gate (offset : Nat) (d : Direction) :
    across K (gate K offset d) d = gate K offset d.opposite := by
  cases d <;> rfl

theorem step_gate (small : offset < K) (s : Cell) (d : Direction) :
    (join K s (gate K offset d)).step d = join K (s.step d) (gate K offset d.opposite) := by
  rw [step_across (inside_gate small d) (gate_leaves offset d), across_gate]

theorem across_eq_gate (inside : Inside K u) (leaves : ¬ Inside K (u.step d)) :
    across K u d = gate K offset d.opposite ↔ u = gate K offset d := by
  cases d <;> grind [Inside, across, gate, Cell.step, Direction.opposite]

theorem gate_injective {other : Nat} (same : gate K offset d = gate K other d) :
    offset = other := by
  cases d <;> grind [gate]

/-- The rectangle of this size at the origin. -/
def InBox (width height : Nat) (c : Cell) : Prop := 0 ≤ c.1 ∧ c.1 < width ∧ 0 ≤ c.2 ∧ c.2 < height
deriving Decidable

theorem inBox_coarse (positive : 0 < K) {width height : Nat} :
    InBox width height (coarse K c) ↔ InBox (K * width) (K * height) c := by
  have positive : (0 : Int) < K := by omega
  simp [InBox, coarse, Int.ediv_nonneg_iff_of_pos positive, Int.ediv_lt_iff_lt_mul positive,
    Int.mul_comm]

end Cut
end Push1
