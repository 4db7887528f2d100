import Push1.Hardness.Picture
import Push1.Kernel.Basic
/-!
# A picture as tables of numbers

A cell is a *key*, with a byte for its row and one for its column, which leaves a margin of two
cells. A spot is a *code*, with six bits for its place. Code 0 is a wall.
-/
namespace Push1.Kernel
open Cut

structure Drawing extends Slot where
  /-- The key and code of each cell that is no wall. -/
  cells : Table (Nat × Nat)
  /-- The key of each code within a board. -/
  keys : Table Nat
  /-- For each board, where each direction of the picture goes. -/
  turns : Table (List Direction)
  /-- For each state of the scripts, a bit for each key that has gained or lost a block. -/
  moved : List Nat
  anchors : List Nat
  /-- The moves of each script. -/
  scripts : List (List Direction)
  /-- Walks between anchors and pins. -/
  links : List (List Direction)

def keyOf (u : Cell) : Nat := (256 * (u.2 + 2) + (u.1 + 2)).toNat

def cellOf (key : Nat) : Cell := ((key % 256 : Nat) - 2, (key / 256 : Nat) - 2)

def spotOf (code : Nat) : Nat × Nat := (code / 64 - 1, code % 64)

noncomputable section

def beside (key : Nat) (d : Direction) : Nat :=
  d.rec (Nat.sub key 1) (Nat.sub key 256) (Nat.add key 1) (Nat.add key 256)

def isInside (key : Nat) : Bool :=
  both (both (Nat.ble 2 (Nat.mod key 256)) (Nat.ble (Nat.mod key 256) 97))
    (both (Nat.ble 512 key) (Nat.ble key 25087))

def Drawing.code (w : Drawing) (key : Nat) : Nat :=
  (w.cells.find key).rec fun found code => pick (Nat.beq found key) code 0

def Drawing.picture (w : Drawing) : Picture where
  toSlot := w.toSlot
  spot u := if w.code (keyOf u) = 0 then none else spotOf (w.code (keyOf u))
  position board place := cellOf (w.keys.find (64 * (board + 1) + place))
  turn board d := (w.turns.find board).getD d.ctorIdx d

variable {u : Cell} {key : Nat}

theorem isInside_iff : isInside key ↔ Inside side (cellOf key) := by
  have : key.mod 256 = key % 256 := rfl
  simp only [isInside, both_eq, Bool.and_eq_true, Nat.ble_eq, Inside, cellOf, side]
  omega

theorem keyOf_cellOf (key : Nat) : keyOf (cellOf key) = key := by simp only [keyOf, cellOf]; omega

theorem cellOf_keyOf (inside : Inside side u) : cellOf (keyOf u) = u := by
  simp only [Inside, side] at inside
  simp only [keyOf, cellOf, Prod.ext_iff]
  omega

theorem cellOf_beside (inside : isInside key) (d : Direction) :
    cellOf (beside key d) = (cellOf key).step d := by
  simp only [isInside_iff, Inside, side, cellOf] at inside
  cases d <;> simp only [beside, cellOf, Cell.step, Prod.ext_iff, Nat.sub_eq, Nat.add_eq] <;> omega

theorem Drawing.spot_cellOf (w : Drawing) (key : Nat) :
    w.picture.spot (cellOf key) = if w.code key = 0 then none else some (spotOf (w.code key)) := by
  simp only [picture, keyOf_cellOf]

end
end Push1.Kernel
