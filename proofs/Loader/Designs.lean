import Push1.Hardness.Block
/-!
# The designs of the blocks

The blocks for a crossing and for the ends of edges are the gadgets `cross`, `free` and `forced` of
`crates/ncl/gadgets`. They need not be trusted, since the kernel checks each.
-/
namespace Push1.Loader
open Piece

local notation "L" => Direction.left
local notation "U" => Direction.up
local notation "R" => Direction.right
local notation "D" => Direction.down
local notation "∘" => Piece.empty

def clockwise : Direction → Direction
  | L => U
  | U => R
  | R => D
  | D => L

/-- Moves each side of a piece that has at most three. -/
def moved (f : Direction → Direction) (p : Piece) : Piece :=
  match p.clauses with
  | [[c, a], [_, b]] => .and (f c) [f a, f b]
  | [clause] => any (clause.map f)
  | _ => ⟨.ofList (p.sides.toList.map f), []⟩

def drawn (size : Nat) (pieceAt : Nat → Nat → Piece) : List (List Piece) :=
  (List.range size).map fun y => (List.range size).map fun x => pieceAt x y

/-- A design after a quarter turn. -/
def turned (b : Design) : Design :=
  let size := b.rows.length
  { piece := moved clockwise b.piece
    rows := drawn size fun x y => moved clockwise (b.pieceAt (y, (size - 1 - x : Nat))) }

/-- The piece itself, with a straight wire to each of its ports. -/
def straight (size port : Nat) (piece : Piece) : Design where
  piece
  rows := drawn size fun x y =>
    if x = port ∧ y = port then piece
    else if y = port ∧ piece.sides.has (if x < port then L else R) then any [L, R]
    else if x = port ∧ piece.sides.has (if y < port then U else D) then any [U, D]
    else ∘

/-- A tap is a crossing, an AND on the row, and an OR on the column. -/
def tapDesigns : List Design :=
  [{ piece := tap R
     rows := [
       [∘, any [U, R, D], any [L, D]],
       [any [L, R], cross, .and R [L, U]],
       [∘, any [U, D], ∘]] },
   { piece := tap L
     rows := [
       [any [R, D], any [L, U, D], ∘],
       [.and L [U, R], cross, any [L, R]],
       [∘, any [U, D], ∘]] }] ++
  [∘, cross, any [U], any [D], free L, free R].map (straight 3 1)

def crossing : Design where
  piece := cross
  rows := [
    [∘, any [R, D], .and U [L, R], any [L, D], ∘],
    [∘, .and R [U, D], any [L, R, D], .and L [U, D], ∘],
    [any [L, R], .and L [U, D], any [U, D], .and R [U, D], any [L, R]],
    [∘, .and R [U, D], any [L, U, R], .and L [U, D], ∘],
    [∘, any [U, R], .and D [L, R], any [L, U], ∘]]

/-- An edge from the left ends in three vertices, of which the last two share two edges. -/
def ending (piece : Piece) (vertex : Direction → List Direction → Piece) : Design where
  piece
  rows := [
    [],
    [∘, any [R, D], vertex R [L, D], any [L, D]],
    [any [L, R], vertex L [U, D], any [U, D], any [U, D]],
    [∘, any [U, R], vertex R [L, U], any [L, U]],
    []]

def wires : List Piece := [[L, U], [L, R], [L, D], [U, R], [U, D], [R, D]].map any

def gadgetDesigns : List Design :=
  let loose := ending (free L) fun c others => any (c :: others)
  let forced := turned (ending (any [L]) .and)
  let kept := [∘, any [L, R], any [U, D], any [L, D], any [R, D], any [U, R, D], any [L, U, D],
    .and R [L, U], .and L [U, R]]
  [crossing, loose, turned (turned loose), forced, turned (turned forced)] ++
    kept.map (straight 5 2)

/-- The pieces that have tiles. An AND has `c` in the north, and an OR must end incoming there. -/
def upright (size port : Nat) : List Design :=
  (∘ :: .and U [L, R] :: wires).map (straight size port) ++
    [{ straight size port (any [L, U, R]) with ending := { up := true } }]

/-- A vertex that has no edge on its right takes its upper edge in from there. -/
def shifted (piece : Piece) : Design where
  piece
  rows := [
    [∘, any [U, R], any [L, D]],
    [any [L, R], moved (fun d => if d = U then R else d) piece, any [L, U]],
    [∘, any [U, D], ∘]]

def turningDesigns : List Design :=
  let vertices := [any [L, U, D], .and L [U, D], .and U [L, D], .and D [L, U]]
  let all := vertices.flatMap fun piece => (List.range 4).map (·.repeat turned (shifted piece))
  upright 3 1 ++ all.filter (·.piece ≠ .and U [L, R])

def spacingDesigns : List Design := upright 2 0

end Push1.Loader
