import Lean
import Push1.Checker.Certificate
/-!
# Terms for the kernel

Nothing in this folder is trusted. It reads `tables/`, searches for hints, and writes down
definitions and proofs, each of which the kernel then checks. Numbers are raw literals, which the
kernel need not unfold.
-/
namespace Push1.Loader
open Lean

def certificate : IO Certificate := do
  match Certificate.read (← IO.FS.readFile "tables/tiles.proof") with
  | .ok c => return c
  | .error fault => throw (.userError s!"tables/tiles.proof: {fault.cause}")

def app (name : Name) (arguments : List Expr) : Expr := mkAppN (.const name []) arguments.toArray

def list (type : Expr) (items : List Expr) : Expr :=
  items.foldr (mkApp3 (.const ``List.cons [0]) type) (.app (.const ``List.nil [0]) type)

def array (type : Expr) (items : List Expr) : Expr :=
  mkApp2 (.const ``Array.mk [0]) type (list type items)

def option (type : Expr) : Option Expr → Expr
  | none => .app (.const ``Option.none [0]) type
  | some value => mkApp2 (.const ``Option.some [0]) type value

def nat := Expr.const ``Nat []

def nats (items : List Nat) : Expr := list nat (items.map mkRawNatLit)

/-- A balanced `Kernel.Table` of items with their keys. There must be at least one. -/
def table (type : Expr) (items : Array (Nat × Expr)) : Expr :=
  between (items.qsort (·.1 < ·.1)) 64 0 items.size
where
  between (items : Array (Nat × Expr)) (fuel low high : Nat) : Expr :=
    match fuel, decide (low + 1 < high) with
    | fuel + 1, true =>
      let middle := (low + high) / 2
      app `Push1.Kernel.Table.fork [type, mkRawNatLit items[middle]!.1,
        between items fuel low middle, between items fuel middle high]
    | _, _ => app `Push1.Kernel.Table.leaf [type, items[low]!.2]

def define (name : Name) (value : Expr) : MetaM Expr := do
  let type ← Meta.inferType value
  addDecl (.defnDecl { name, levelParams := [], type, value, hints := .abbrev, safety := .safe })
  return .const name []

def prove (name : Name) (type value : Expr) : MetaM Expr := do
  addDecl (.thmDecl { name, levelParams := [], type, value })
  return .const name []

/-- The proof of `b = true` that has the kernel evaluate `b`. -/
def byKernel : Expr := mkApp2 (.const ``Eq.refl [1]) (toTypeExpr Bool) (toExpr true)

/-- The kernel frees its cache after each theorem, so a long check is made as many. -/
def evaluate (name : Name) (check : Expr) : MetaM Expr :=
  prove name (mkApp3 (.const ``Eq [1]) (toTypeExpr Bool) check (toExpr true)) byKernel

/-- Joins items and proofs of a property into a proof for all members of their list. -/
def forAll (type property : Expr) : List (Expr × Expr) → Expr
  | [] => app `Push1.Kernel.all_nil [type, property]
  | (item, proof) :: rest => app `Push1.Kernel.all_cons
    [type, property, item, list type (rest.map (·.1)), proof, forAll type property rest]

end Push1.Loader
