import Loader.Terms
import Push1.Checker.Survey
import Push1.Hardness.Picture
/-! # The reader of `tables/squares.txt`, and the cells of each square -/
namespace Push1.Loader

/-- Boards and corridors. A corridor is a list of its corners. -/
structure Sketch where
  boards : List (List Nat × Pose) := []
  wires : List (List Cell) := []

structure Square where
  slot : Slot
  role : Nat
  /-- The sketch of the tile, and where it lies. -/
  tile : Sketch
  pose : Pose
  wires : List (List Cell)

def poseOf : List String → Option Pose
  | [x, y, turns, mirrored] => return ⟨(← x.toInt?, ← y.toInt?), ← turns.toNat?, mirrored = "1"⟩
  | _ => none

def cornersOf : List String → Option (List Cell)
  | x :: y :: rest => return (← x.toInt?, ← y.toInt?) :: (← cornersOf rest)
  | _ => some []

def sketchOf (lines : List (List String)) : Option Sketch :=
  lines.foldrM (init := {}) fun
    | "board" :: path :: pose, s => do
      let board := (← (path.splitOn "/").mapM String.toNat?, ← poseOf pose)
      return { s with boards := board :: s.boards }
    | "wire" :: corners, s => return { s with wires := (← cornersOf corners) :: s.wires }
    | _, _ => none

def sidesOf (letters : String) : List Direction := letters.toList.filterMap Direction.ofLetter

/-- Each paragraph is the drawing of a kind of tile, or a square. -/
def squaresOf (roles : Array Role) (text : String) : Option (Array Square) := do
  let mut drawings : List (Nat × Sketch) := []
  let mut squares := #[]
  for paragraph in (text.splitOn "\n\n").tail do
    match ((paragraph.splitOn "\n").filter (· ≠ "")).map (·.splitOn " ") with
    | ["drawing", kind] :: rest => drawings := (← kind.toNat?, ← sketchOf rest) :: drawings
    | ("square" :: number :: parent :: before :: beyond :: sides :: pose) :: rest =>
      let role ← roles[← number.toNat?]?
      let branch := ⟨← (sidesOf parent).head?, (sidesOf before).head?, (sidesOf beyond).head?⟩
      squares := squares.push {
        slot := ⟨branch, role, sidesOf sides⟩
        role := ← number.toNat?
        tile := ← drawings.lookup role.kind
        pose := ← poseOf pose
        wires := (← sketchOf rest).wires }
    | _ => none
  return squares

def squares (c : Certificate) : IO (Array Square) := do
  (squaresOf c.roles (← IO.FS.readFile "tables/squares.txt")).getDM
    (throw (.userError "tables/squares.txt cannot be read"))

def cellsAlong : List Cell → List Cell
  | a :: b :: rest =>
    (List.range ((b.1 - a.1).natAbs + (b.2 - a.2).natAbs)).map (fun (k : Nat) =>
        (a.1 + k * (b.1 - a.1).sign, a.2 + k * (b.2 - a.2).sign)) ++ cellsAlong (b :: rest)
  | last => last

/-- The cells of a region that can be reached, each with the moves there in reverse order. -/
def flood (region : Cell → Bool) (first : Cell) : Std.HashMap Cell (List Direction) := Id.run do
  let mut ways : Std.HashMap Cell (List Direction) := {(first, [])}
  let mut found := #[first]
  for k in [0:side * side] do
    let some cell := found[k]? | break
    for d in directions do
      if region (cell.step d) && !ways.contains (cell.step d) then
        ways := ways.insert (cell.step d) (d :: ways.getD cell [])
        found := found.push (cell.step d)
  return ways

def boardNumber (path : List Nat) : Nat :=
  Survey.board { base := mostParts, depth := nesting } 0 path

namespace Square
variable (kinds : Kinds) (q : Square)

def layer : Layer := (q.slot.tile kinds).boards kinds

def boardPose (path : List Nat) : Pose := (q.tile.boards.lookup path).getD {}

def cellAt (path : List Nat) (place : Nat) : Cell :=
  q.pose.apply
    ((q.boardPose path).apply (((q.layer kinds).kind (boardNumber path)).cells.getD place (0, 0)))

/-- Whether a direction on a board is a given direction in the square. -/
def takes (path : List Nat) (own image : Direction) : Bool :=
  q.pose.turn ((q.boardPose path).turn (Cell.step (0, 0) own)) == Cell.step (0, 0) image

/-- The board and the place of each cell. A corridor has the first location that is found on it. -/
def spots : Std.HashMap Cell (Nat × Nat) := Id.run do
  let mut spots : Std.HashMap Cell (Nat × Nat) := {}
  let mut locations := #[]
  for (path, _) in q.tile.boards do
    let kind := (q.layer kinds).kind (boardNumber path)
    for place in [0:kind.cells.size] do
      let entry := (q.cellAt kinds path place, boardNumber path, place)
      if place < kind.width then locations := locations.push entry
      else spots := spots.insert entry.1 entry.2
  let wires := q.wires ++ q.tile.wires.map (·.map q.pose.apply)
  let corridors := Std.HashSet.ofList (wires.flatMap cellsAlong ++ locations.toList.map (·.1))
  for (cell, spot) in locations do
    unless spots.contains cell do
      spots :=
        (flood corridors.contains cell).fold (fun spots cell _ => spots.insert cell spot) spots
  return spots

end Square
end Push1.Loader
