import Loader.Terms
import Push1.Checker.Follows
/-! # The kinds of the tiles, and the hints with which the kernel checks their machines -/
namespace Push1.Loader
open Lean

def kindType := Expr.const ``Kind []

def machineTerm (machine : Machine) : Expr :=
  let pair (t : Nat × Nat) :=
    mkApp4 (.const ``Prod.mk [0, 0]) nat nat (mkRawNatLit t.1) (mkRawNatLit t.2)
  let out (steps : List (Nat × Nat)) := list (toTypeExpr (Nat × Nat)) (steps.map pair)
  let row (r : Array (List (Nat × Nat))) := array (toTypeExpr (List (Nat × Nat))) (r.toList.map out)
  app ``Machine.mk [array (toTypeExpr (Array (List (Nat × Nat)))) (machine.table.toList.map row)]

def kindTerm (kind : Kind) : Expr :=
  let part (p : Part) :=
    app ``Part.mk [mkRawNatLit p.kind, array nat (p.nets.toList.map mkRawNatLit)]
  let around (places : Array (Option Nat)) :=
    array (toTypeExpr (Option Nat))
      (places.toList.map fun place => option nat (place.map mkRawNatLit))
  app `Push1.Kernel.kindOf [toExpr kind.locations, machineTerm kind.machine,
    array (.const ``Part []) (kind.parts.toList.map part),
    array (toTypeExpr (Array (Option Nat))) (kind.neighbours.toList.map around), nats kind.blocks]

/-- Defines all kinds as an array. -/
def defineKinds (name : Name) : MetaM Unit := do
  let terms ← (← certificate).kinds.mapIdxM fun k kind => define (name.str s!"k{k}") (kindTerm kind)
  discard <| define name (array kindType terms.toList)

/-- For each configuration of a body, a line of the table. -/
def hintLines (kind : Kind) (body : Mechanism) (covers : Covers) (key : Config → Nat) (lane : Nat) :
    MetaM (Array (Nat × Expr)) := do
  let .ok visits := Visits.search kind body covers | throwError "the search of {kind.name} failed"
  let mut sets : Std.HashMap Config Nat := {(body.start, 0)}
  for ((config, place), set) in visits.positions.zip visits.sets do
    let bits := if place < kind.width then 0 else set <<< (lane * (place - kind.width))
    sets := sets.insert config (sets.getD config 0 ||| bits)
  return sets.toArray.map fun (config, bits) => (key config, app `Push1.Kernel.Line.mk
    [mkRawNatLit (key config), nats config, nats (covers.getD config []), mkRawNatLit bits])

def lineType := Expr.const `Push1.Kernel.Line []

/-- Defines the hints, and returns them with their table of lines and its length. -/
def defineHints (name : Name) (kind : Kind) (body : Mechanism) (covers : Covers)
    (key : Config → Nat) : MetaM (Expr × Expr × Nat) := do
  let lane := max 1 kind.machine.table.size * kind.width
  let lines ← hintLines kind body covers key lane
  let endings := kind.endings.1.toArray.map fun ((exit, next), bits) =>
    (next * kind.width + exit, nats ((List.range lane).filter bits.testBit))
  let endings :=
    table (toTypeExpr (List Nat)) (if endings.isEmpty then #[(0, nats [])] else endings)
  let tree := table lineType lines
  let hints := app `Push1.Kernel.Hints.mk [mkRawNatLit kind.width, mkRawNatLit lane, endings, tree]
  return (← define (name.str "hints") hints, tree, lines.size)

/-- Checks each line, with one theorem for each subtree at this depth. -/
def inPieces (name : Name) (check : Expr) : Nat → Expr → MetaM Expr
  | depth + 1, mkApp4 (.const `Push1.Kernel.Table.fork _) type key low high =>
    return app `Push1.Kernel.Table.each_fork [type, key, low, high, check,
      ← inPieces (name.str "low") check depth low, ← inPieces (name.str "high") check depth high]
  | _, tree => evaluate name (app `Push1.Kernel.Table.each [lineType, tree, check])

def boardFollows (name : Name) (kind : Kind) (term : Expr) : MetaM Expr := do
  let key (blocks : Config) := (blocks.map (2 ^ ·)).sum
  let (hints, tree, size) ← defineHints name kind kind.board kind.boardCovers key
  let places := nats (List.range kind.cells.size)
  let all ← inPieces name (app `Push1.Kernel.boardLine [term, hints, places]) (size / 64).log2 tree
  return app `Push1.Kernel.board_follows
    [term, hints, places, mkRawNatLit (key kind.blocks), byKernel, all]

def networkFollows (name : Name) (kinds : Kinds) (kind : Kind) (allTerm term : Expr) :
    MetaM Expr := do
  let key (states : Config) := states.foldr (· + 256 * ·) 0
  let (hints, tree, size) ← defineHints name kind (kind.network kinds) kind.networkCovers key
  let slots := nats (List.range kind.parts.size)
  let check := app `Push1.Kernel.networkLine [term, hints, allTerm, slots]
  let all ← inPieces name check (size / 64).log2 tree
  return app `Push1.Kernel.network_follows [term, hints, allTerm, slots, byKernel, all]

/-- Proves that the kinds of `kinds.all` whose position has this parity are bounded. -/
def proveBounded (kindsName : Name) (parity : Nat) : MetaM Unit := do
  let kinds := (← certificate).kinds
  let allTerm := Expr.const kindsName []
  for (kind, k) in kinds.all.zipIdx.filter (·.2 % 2 == parity) do
    let name := kindsName.str s!"bounded{k}"
    let term :=
      if k = 0 then .const `Push1.Kernel.nothing [] else .const (kindsName.str s!"k{k - 1}") []
    let board ← boardFollows (name.str "board") kind term
    let network ← networkFollows (name.str "network") kinds kind allTerm term
    discard <| prove name (app ``Kind.Bounded [allTerm, term])
      (app ``Kind.Bounded.mk [allTerm, term, board, network])

/-- Joins the theorems of `proveBounded`. -/
def allBounded (kindsName : Name) : MetaM Expr := do
  let count := (← certificate).kinds.size
  let terms := .const `Push1.Kernel.nothing [] ::
    (List.range count).map fun k => Expr.const (kindsName.str s!"k{k}") []
  return forAll kindType (app ``Kind.Bounded [.const kindsName []]) <|
    terms.zipIdx.map fun (term, k) => (term, .const (kindsName.str s!"bounded{k}") [])

end Push1.Loader
