import Push1.Checker.Floor
import Push1.Hardness.Slot
/-!
# The picture of a slot

A picture is a square of 96 by 96 cells. Each cell is a wall, which is a block that cannot be
pushed, or a *spot*: a place of one of the tile's boards. All the cells of a corridor have one spot,
which is a location on that corridor. This file says what must hold of a picture by itself.
-/
namespace Push1
open Cut

/-- The side of a picture. -/
abbrev side := 96

/-- No network of the tiles has more parts, and none is nested more deeply. -/
abbrev mostParts := 6
abbrev nesting := 4

/-- A tile's boards are numbered below this. -/
abbrev boardsPerTile := mostParts ^ nesting

/-- The boards of a layer of tiles. -/
abbrev Layer.boards (kinds : Kinds) (w : Layer) : Layer := w.deepened kinds mostParts nesting

/-- The corridor of a net between tiles. -/
abbrev Net.corridor (n : Net) : Net := n.deepened (nesting + 1)

/-- The tile by itself, with a net for each location that is not merged with another. -/
def Slot.tile (kinds : Kinds) (s : Slot) : Layer :=
  ⟨fun _ => kinds.get s.role.kind, fun _ a => .top (s.branch.merge a)⟩

structure Picture extends Slot where
  /-- The board and the place at a cell. -/
  spot : Cell → Option (Nat × Nat)
  /-- The cell of a place of a board. -/
  position : Nat → Nat → Cell
  /-- What a direction in the picture is on a board. -/
  turn : Nat → Direction → Direction

namespace Picture
variable (kinds : Kinds) (p : Picture)

def boards : Layer := (p.tile kinds).boards kinds

/-- A wall, or a block of a board. -/
def Blocked (u : Cell) : Prop := ∀ s ∈ p.spot u,
  ((p.boards kinds).kind s.1).width ≤ s.2 ∧ s.2 ∈ ((p.boards kinds).kind s.1).blocks

noncomputable instance {u} : Decidable (p.Blocked kinds u) := Classical.propDecidable _

/-- A step between two spots stays in a corridor, or is a step on some board. -/
def Linked (s t : Nat × Nat) (d : Direction) : Prop :=
  (s = t ∧ s.2 < ((p.boards kinds).kind s.1).width) ∨ ∃ board < boardsPerTile, ∃ a b,
    (p.boards kinds).locate board a = (p.boards kinds).locate s.1 s.2 ∧
    (p.boards kinds).locate board b = (p.boards kinds).locate t.1 t.2 ∧
    ((p.boards kinds).kind board).neighbour a (p.turn board d) = some b

/-- What must hold of a cell that is no wall. -/
structure Open (u : Cell) (s : Nat × Nat) : Prop where
  known : s.1 < boardsPerTile
  position : ((p.boards kinds).kind s.1).width ≤ s.2 → p.position s.1 s.2 = u
  linked : ∀ d t, Inside side (u.step d) → p.spot (u.step d) = some t → p.Linked kinds s t d
  /-- A wall has another behind it. -/
  thick : ∀ d, Inside side (u.step d) → p.spot (u.step d) = none →
    Inside side ((u.step d).step d) ∧ p.spot ((u.step d).step d) = none
  /-- The border is open only at the pins. -/
  border : ∀ d, ¬ Inside side (u.step d) → ∃ pin ∈ p.pins d,
    u = gate side pin.1 d ∧ (p.boards kinds).locate s.1 s.2 = (Net.top pin.2).corridor

/-- The picture shows its boards and corridors, and nothing else. -/
structure Fits : Prop where
  cells : ∀ u s, Inside side u → p.spot u = some s → p.Open kinds u s
  pins : ∀ d, ∀ pin ∈ p.pins d, ∃ s ∈ p.spot (gate side pin.1 d),
    (p.boards kinds).locate s.1 s.2 = (Net.top pin.2).corridor

end Picture

/-- Moves that keep within a picture, from some blocks and a cell to others. -/
inductive Wanders : (Cell → Prop) → Cell → (Cell → Prop) → Cell → Prop
  | stay {blocks u} : Wanders blocks u blocks u
  | walk {blocks u last v} (d : Direction) : Inside side (u.step d) → ¬ blocks (u.step d) →
      Wanders blocks (u.step d) last v → Wanders blocks u last v
  | push {blocks next u last v} (d : Direction) : Inside side (u.step d) →
      Inside side ((u.step d).step d) → blocks (u.step d) → ¬ blocks ((u.step d).step d) →
      (∀ z, Inside side z → (next z ↔ z = (u.step d).step d ∨ (blocks z ∧ z ≠ u.step d))) →
      Wanders next (u.step d) last v → Wanders blocks u last v

/-- The scripts of the tile's role can be played in the picture. -/
structure Picture.Performance (kinds : Kinds) (p : Picture) where
  /-- The blocks in each state of the scripts. -/
  blocks : Nat → Cell → Prop
  /-- A cell on the corridor of each location. -/
  anchor : Nat → Cell
  starts : ∀ u, blocks 0 u ↔ p.Blocked kinds u
  plays : ∀ q a b q', p.role.Plays q a b q' →
    Wanders (blocks q) (anchor (p.branch.merge a)) (blocks q') (anchor (p.branch.merge b))
  pins : ∀ q d, ∀ pin ∈ p.pins d, ¬ blocks q (gate side pin.1 d) ∧
    Wanders (blocks q) (anchor pin.2) (blocks q) (gate side pin.1 d) ∧
    Wanders (blocks q) (gate side pin.1 d) (blocks q) (anchor pin.2)

structure Picture.Correct (kinds : Kinds) (p : Picture) : Prop where
  fits : p.Fits kinds
  performance : Nonempty (p.Performance kinds)

theorem Slot.lane_lt {s : Slot} {d : Direction} {pin : Nat × Nat} (member : pin ∈ s.pins d) :
    pin.1 < side := by
  grind [Slot.mem_pins.1 (show (pin.1, pin.2) ∈ _ from member)]

end Push1
