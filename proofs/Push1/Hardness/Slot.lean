import Push1.Checker.Role
import Push1.Hardness.Grid
/-!
# One tile in one square

Three lanes can cross each side of a square: a hub, the chain, and an edge. The hubs form a tree of
squares. Beside each hub the chain runs back from child to parent.
-/
namespace Push1
open Port

/-- The sides by which a square is joined to the tree. -/
structure Branch where
  parent : Direction
  /-- The child that shares the hub `x`, and whose `o` leads to `i`. -/
  before : Option Direction
  /-- The child that hangs on the hub `y`, and whose `o` leads to `j`. -/
  beyond : Option Direction
  deriving DecidableEq

/-- Without a child, an input is on its hub. -/
def Branch.merge (b : Branch) (a : Nat) : Nat :=
  if a = i ∧ b.before = none then x else if a = j ∧ b.beyond = none then y else a

/-! The offsets of the lanes along a side. -/
namespace Lane
abbrev hub := 42
abbrev chain := 48
abbrev edge := 54
end Lane

structure Slot where
  branch : Branch
  role : Role
  /-- The side of the square for each of the tile's edges. -/
  sides : List Direction

namespace Slot
variable (s : Slot)

def location (d : Direction) : Nat := sideLocation (s.sides.idxOf d)

/-- The locations of some sides. -/
def incoming (S : Direction → Bool) : List Nat := (s.sides.filter S).map s.location

/-- The lanes that cross a side, each with the location that it leads to. -/
def pins (d : Direction) : List (Nat × Nat) :=
  (if s.branch.parent = d then [(Lane.hub, x), (Lane.chain, o)] else []) ++
  (if s.branch.before = some d then [(Lane.hub, x), (Lane.chain, i)] else []) ++
  (if s.branch.beyond = some d then [(Lane.hub, y), (Lane.chain, j)] else []) ++
  (if d ∈ s.sides then [(Lane.edge, s.location d)] else [])

/-- The tile's role is to be the piece of this square. -/
structure Suits (q : Square) : Prop where
  starts : s.role.having (·.starts) = s.incoming q.start.has
  ends : s.role.having (·.ends) ⊆ s.incoming q.final.has
  sides : ∀ d, d ∈ s.sides ↔ q.piece.sides.has d
  distinct : s.sides.Nodup
  locations : s.role.locations = s.sides.map s.location
  allows : ∀ S ∈ Sides.all, q.piece.Allows S.has ↔ s.role.isState (s.incoming S.has)
  crosses : s.role.isCrossover ∨ s.branch.beyond = none

instance {q : Square} : Decidable (s.Suits q) :=
  decidable_of_iff' _ (Iff.intro
    (fun (⟨a, b, c, d, e, f, g⟩ : s.Suits q) =>
      And.intro a <| And.intro b <| And.intro c <| And.intro d <| And.intro e <| And.intro f g)
    fun ⟨a, b, c, d, e, f, g⟩ => ⟨a, b, c, d, e, f, g⟩)

variable {s} {d e : Direction} {lane a : Nat}

theorem mem_pins : (lane, a) ∈ s.pins d ↔
    s.branch.parent = d ∧ (lane = Lane.hub ∧ a = x ∨ lane = Lane.chain ∧ a = o) ∨
    s.branch.before = some d ∧ (lane = Lane.hub ∧ a = x ∨ lane = Lane.chain ∧ a = i) ∨
    s.branch.beyond = some d ∧ (lane = Lane.hub ∧ a = y ∨ lane = Lane.chain ∧ a = j) ∨
    d ∈ s.sides ∧ lane = Lane.edge ∧ a = s.location d := by
  simp [pins]

theorem side_location (member : d ∈ s.sides) : s.sides[s.location d - 5]? = some d := by
  simp [location, sideLocation, List.idxOf_lt_length_of_mem member]

theorem location_side (distinct : s.sides.Nodup) (late : 5 ≤ a) (side : s.sides[a - 5]? = some d) :
    d ∈ s.sides ∧ s.location d = a := by
  obtain ⟨small, rfl⟩ := List.getElem?_eq_some_iff.1 side
  exact ⟨List.getElem_mem _, by rw [location, distinct.idxOf_getElem, sideLocation]; omega⟩

theorem location_injective (one : d ∈ s.sides) (other : e ∈ s.sides)
    (same : s.location d = s.location e) : d = e :=
  Option.some.inj ((side_location one).symm.trans (same ▸ side_location other))

theorem location_late (s : Slot) (d : Direction) : 5 ≤ s.location d := Nat.le_add_right ..

end Slot
end Push1
