import Loader.Squares
import Push1.Kernel.Scripts
/-! # The tables of each picture, and the moves of its scripts -/
namespace Push1.Loader
open Lean Kernel

/-- A square with its cells. -/
structure Scene where
  kinds : Kinds
  square : Square
  spots : Std.HashMap Cell (Nat × Nat)

namespace Scene
variable (s : Scene)

def gates : List (Nat × Cell) :=
  directions.flatMap fun d => (s.square.slot.pins d).map fun (lane, a) => (a, Cut.gate side lane d)

/-- The first pin of a location, or else any cell of its corridor. -/
def anchor (a : Nat) : Cell :=
  let isOn (entry : Cell × Nat × Nat) :=
    (s.square.layer s.kinds).locate entry.2.1 entry.2.2 = (Net.top a).corridor
  (s.gates.lookup a <|> (s.spots.toList.find? isOn).map (·.1)).getD (0, 0)

def walk (first last : Cell) : List Direction :=
  let spot := s.spots[first]?
  ((flood (s.spots[·]? == spot) first).getD last []).reverse

/-- The visits of a script, joined by walks along the corridors. -/
def moves (anchors : List Cell) (script : Script) : List Direction := Id.run do
  let anchor (a : Nat) := anchors.getD (s.square.slot.branch.merge a) (0, 0)
  let mut agent := anchor script.entrance
  let mut moves := []
  for visit in script.visits do
    let entrance := s.square.cellAt s.kinds visit.path visit.entrance
    let own := visit.moves.map fun d => (directions.find? (s.square.takes visit.path d)).getD d
    moves := moves ++ s.walk agent entrance ++ own
    agent := own.foldl Cell.step entrance
  return moves ++ s.walk agent (anchor script.exit)

/-- What has moved in each state, as the first script into that state leaves it. -/
def moved (anchors : List Cell) (scripts : List (List Direction)) : List Nat := Id.run do
  let blocks := s.spots.fold (init := 0) fun blocks cell (board, place) =>
    if place ∈ ((s.square.layer s.kinds).kind board).blocks then blocks + 2 ^ keyOf cell else blocks
  let mut found := #[0]
  for (script, moves) in s.square.slot.role.scripts.toList.zip scripts do
    if script.next = found.size then
      let mut now := blocks ^^^ found.getD script.state 0
      let mut agent := anchors.getD (s.square.slot.branch.merge script.entrance) (0, 0)
      for d in moves do
        agent := agent.step d
        if now.testBit (keyOf agent) then
          now := now ^^^ 2 ^ keyOf agent ^^^ 2 ^ keyOf (agent.step d)
      found := found.push (now ^^^ blocks)
  return found.toList

end Scene

def directionType := Expr.const ``Direction []

def directionTerm : Direction → Expr
  | .left => .const ``Direction.left []
  | .up => .const ``Direction.up []
  | .right => .const ``Direction.right []
  | .down => .const ``Direction.down []

def movesTerm (moves : List Direction) : Expr := list directionType (moves.map directionTerm)

def drawingTerm (rolesName : Name) (kinds : Kinds) (q : Square) : Expr :=
  let s : Scene := ⟨kinds, q, q.spots kinds⟩
  let ⟨parent, before, beyond⟩ := q.slot.branch
  let child (side : Option Direction) := option directionType (side.map directionTerm)
  let branch := app ``Branch.mk [directionTerm parent, child before, child beyond]
  let slot :=
    app ``Slot.mk [branch, .const (rolesName.str s!"r{q.role}") [], movesTerm q.slot.sides]
  let coded :=
    s.spots.toArray.map fun (cell, board, place) => (keyOf cell, 64 * (board + 1) + place)
  let cells := coded.map fun (key, code) =>
    (key, mkApp4 (.const ``Prod.mk [0, 0]) nat nat (mkRawNatLit key) (mkRawNatLit code))
  let keys := (Std.HashMap.ofArray (coded.map Prod.swap)).toArray.map fun (code, key) =>
    (code, mkRawNatLit key)
  let turns := q.tile.boards.toArray.map fun (path, _) =>
    (boardNumber path,
        movesTerm (directions.map fun d => (directions.find? (q.takes path · d)).getD d))
  let anchors := (List.range (kinds.get q.slot.role.kind).width).map s.anchor
  let scripts := q.slot.role.scripts.toList.map (s.moves anchors)
  let links := s.gates.flatMap fun (a, gate) => [s.walk (s.anchor a) gate, s.walk gate (s.anchor a)]
  let movesType := mkApp (.const ``List [0]) directionType
  app ``Drawing.mk [slot, table (toTypeExpr (Nat × Nat)) cells,
      table nat keys, table movesType turns, nats (s.moved anchors scripts),
      nats (anchors.map keyOf), list movesType (scripts.map movesTerm),
      list movesType (([] :: links).eraseDups.map movesTerm)]

def drawingType := Expr.const ``Drawing []

/-- Defines each drawing as `name.d0` and so on, and all as the list `name`. -/
def defineDrawings (rolesName name : Name) : MetaM Unit := do
  let c ← certificate
  let terms ← (← squares c).mapIdxM fun k q =>
    define (name.str s!"d{k}") (ShareCommon.shareCommon' (drawingTerm rolesName c.kinds q))
  discard <| define name (list drawingType terms.toList)

/-- Proves that each drawing is correct. -/
def proveServes (kindsName rolesName drawingsName theoremName : Name) : MetaM Unit := do
  let (kinds, roles) := (Expr.const kindsName [], Expr.const rolesName [])
  let proofs ← (← squares (← certificate)).toList.zipIdx.mapM fun (q, k) => do
    let name := drawingsName.str s!"d{k}"
    let drawing := Expr.const name []
    let fits ← evaluate (name.str "fits") (app ``Drawing.fits [kinds, drawing])
    let performs ← evaluate (name.str "performs") (app ``Drawing.performs [kinds, drawing])
    let listed ←
        Meta.mkEqRefl (option (.const ``Role []) (some (.const (rolesName.str s!"r{q.role}") [])))
    return (drawing,
        app ``Drawing.serves [kinds, roles, drawing, fits, performs, mkRawNatLit q.role, listed])
  let proof := forAll drawingType (app ``Drawing.Serves [kinds, roles]) proofs
  discard <| prove theoremName (← Meta.inferType proof) proof

end Push1.Loader
