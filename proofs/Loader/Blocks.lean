import Lean
import Loader.Designs
import Push1.Hardness.Substitution
/-! # The search for the hints with which the kernel checks a block -/
namespace Push1.Loader
open Lean Cut

deriving instance ToExpr for Direction
deriving instance ToExpr for Sides
deriving instance ToExpr for Piece
deriving instance ToExpr for Cases
deriving instance ToExpr for Design
deriving instance ToExpr for Block

abbrev Half := Cell × Direction

def mateOf (h : Half) : Half := (h.1.step h.2, h.2.opposite)

/-- Splits on an edge of a shortest clause that no half in `on` satisfies. -/
def findCases (K : Nat) (b : Design) : (fuel : Nat) → (on off : List Half) → Option Cases
  | 0, _, _ => none
  | fuel + 1, on, off => do
    let clauses := (cells K).flatMap fun u =>
      (b.pieceAt u).clauses.map fun clause => (u, clause.filter fun d => (u, d) ∉ off)
    let isOpen (u : Cell) (d : Direction) := (u, d) ∉ on && Inside K (u.step d)
    let unmet := clauses.filter fun (u, clause) => clause.all (isOpen u)
    match ← (unmet.mergeSort (·.2.length ≤ ·.2.length)).head? with
    | (u, []) => return .starved u
    | (u, d :: _) =>
      let h := (u, d)
      return .split u d (← findCases K b fuel (mateOf h :: on) (h :: off))
        (← findCases K b fuel (h :: on) (mateOf h :: off))

/-- A design as sets of bits. -/
structure Masks where
  clauses : List Nat
  wires : List Nat
  /-- The two halves of each inner edge. -/
  edges : List (Nat × Nat)
  ports : Sides → List Nat

def Masks.of (K port : Nat) (b : Design) : Masks :=
  let bit (h : Half) := 2 ^ bitOf K h.1 h.2
  let mask (u : Cell) (sides : List Direction) := (sides.map fun d => bit (u, d)).sum
  let sides (u : Cell) := (b.pieceAt u).sides.toList
  { clauses := (cells K).flatMap fun u => (b.pieceAt u).clauses.map (mask u)
    wires := ((cells K).filter fun u => (sides u).length = 2).map fun u => mask u (sides u)
    edges := (cells K).flatMap fun u =>
      ((sides u).filter fun d => (d = .right ∨ d = .down) ∧ Inside K (u.step d)).map fun d =>
        (bit (u, d), bit (mateOf (u, d)))
    ports := fun s => s.toList.map fun d => bit (gate K port d, d) }

namespace Masks
variable (m : Masks)

def allows (flow : Nat) : Bool := m.clauses.all (· &&& flow != 0)

/-- Gives each of the edges a direction. In `flow` they are still incoming at both ends. -/
def orient (flow : Nat) : List (Nat × Nat) → Option Nat
  | [] => if m.allows flow then flow else none
  | (a, b) :: rest =>
    if m.allows flow then orient (flow - a) rest <|> orient (flow - b) rest else none

/-- A shortest series of flips that uses only these ports, with its last flow first. -/
def search (ports : Sides) (first : Nat) (isGoal : Nat → Bool) : Option (List Nat) := Id.run do
  let flips := m.ports ports ++ m.edges.map fun (a, b) => a + b
  let mut seen : Std.HashSet Nat := {first}
  let mut found := #[(first, [first])]
  for k in [0:searchLimit] do
    let some (flow, path) := found[k]? | break
    if isGoal flow then return path
    for next in flips.map (flow ^^^ ·) do
      if !seen.contains next && m.allows next then
        seen := seen.insert next
        found := found.push (next, next :: path)
  return none

/-- Joins flips into as few moves as it can. -/
def shorten (last : Nat) : List Nat → List Nat
  | flow :: next :: rest =>
    if m.allows (last &&& next) then shorten last (next :: rest)
      else flow :: shorten flow (next :: rest)
  | _ => []

end Masks

def findBlock (K port : Nat) (b : Design) : Option Block := do
  let m := Masks.of K port b
  let all := (m.ports b.piece.sides).sum
  let first ← m.orient (all + (m.edges.map fun (a, b) => a + b).sum) m.edges
  let flows ← b.piece.states.mapM fun s => do
    let wanted := (m.ports s).sum
    let wires := if b.piece.Tidy s then m.wires else []
    let isGoal (flow : Nat) := flow &&& all == wanted && wires.all fun wire => flow &&& wire != wire
    return (s, ← (← m.search b.piece.sides first isGoal).head?)
  let pairs := flows.flatMap fun s => (flows.filter (s.1.Within ·.1)).map (s, ·)
  let paths ← pairs.mapM fun ((s, one), (t, other)) => do
    return ((s, t), m.shorten one (← m.search t one (· == other)).reverse)
  let proofs ← b.piece.clauses.mapM fun clause =>
    findCases K b (4 * K * K) [] (clause.map fun d => (gate K port d, d))
  return { b with proofs, flows, paths }

/-- The term for a refinement with these designs. -/
def refinement (size port : Nat) (designs : List Design) : MetaM Expr := do
  let blocks ← designs.zipIdx.mapM fun (design, k) =>
    (findBlock size port design).getDM (throwError "design {k} does not stand for its piece")
  return mkApp3 (.const ``Refinement.mk []) (toExpr size) (toExpr port) (toExpr blocks)

end Push1.Loader
