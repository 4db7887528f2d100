import Loader.Terms
import Push1.Kernel.Roles
/-! # The roles of the tiles, and the searches which show that they are filled -/
namespace Push1.Loader
open Lean

deriving instance ToExpr for Side
deriving instance ToExpr for Stage

/-- All that `next` leads to from `first`, which comes first. -/
def closure {α : Type} [BEq α] [Hashable α] (next : α → Except Fault (List α)) (first : α) :
    MetaM (Array α) := do
  let mut found := #[first]
  let mut seen : Std.HashSet α := {first}
  for k in [0:searchLimit] do
    let some item := found[k]? | break
    match next item with
    | .error fault => throwError fault.cause
    | .ok items =>
      for new in items do
        unless seen.contains new do
          seen := seen.insert new
          found := found.push new
  return found

/-- The moves of the scripts belong to each picture, and are left out. -/
def roleTerm (r : Role) : Expr :=
  let script (s : Script) := app ``Script.mk <|
    [s.state, s.entrance, s.exit, s.next].map mkRawNatLit ++ [array (.const ``Visit []) []]
  app ``Role.mk [mkRawNatLit r.kind, mkRawNatLit r.need, toExpr r.isCrossover, toExpr r.sides,
    array (.const ``Script []) (r.scripts.toList.map script)]

def statesOf (r : Role) : Kernel.States := r.states.zipIdx 3

def seenTerm (r : Role) (m : Machine) : MetaM Expr := do
  let rows ← closure (watchAfter m r.states (r.having (·.ends))) (0, r.firstWatch)
  let code (w : Watch) := w.awaitsI.toNat + 2 * w.awaitsJ.toNat + 4 * w.isPassed.toNat +
    (((statesOf r).filter (·.1 ∈ w.sets)).map (2 ^ ·.2)).sum
  return list (toTypeExpr (List Nat)) <| (List.range m.table.size).map fun q =>
    nats ((rows.toList.filter (·.1 = q)).map (code ·.2))

def stagesOf (r : Role) : MetaM Kernel.Stages := do
  let rows ← closure r.stagesAfter (.settled (r.having (·.starts)), [0])
  return rows.toList.map fun row => (row, ((r.stagesAfter row).toOption.getD []).map rows.idxOf)

/-- Defines each role as `name.r0` and so on, and all as the list `name`. -/
def defineRoles (name : Name) : MetaM Unit := do
  let terms ← (← certificate).roles.mapIdxM fun k r => define (name.str s!"r{k}") (roleTerm r)
  discard <| define name (list (.const ``Role []) terms.toList)

/-- Proves that each role is filled. -/
def proveFilled (kindsName rolesName theoremName : Name) : MetaM Unit := do
  let c ← certificate
  let kinds := Expr.const kindsName []
  let proofs ← c.roles.toList.zipIdx.mapM fun (r, k) => do
    let name := rolesName.str s!"r{k}"
    let role := Expr.const name []
    let states ← define (name.str "states") (toExpr (statesOf r))
    let seen ← define (name.str "seen") (← seenTerm r (c.kinds.get r.kind).machine)
    let stages ← define (name.str "stages") (toExpr (← stagesOf r))
    let machine := app ``Kind.machine [app ``Kinds.get [kinds, app ``Role.kind [role]]]
    let safe ← evaluate (name.str "safe") (app ``Kernel.isSafe [role, machine, states, seen])
    let live ← evaluate (name.str "live") (app ``Kernel.isLive [role, stages])
    return (role, app ``Kernel.filled [kinds, role, states, seen, stages, safe, live])
  let proof := forAll (.const ``Role []) (app ``Role.Filled [kinds]) proofs
  discard <| prove theoremName (← Meta.inferType proof) proof

end Push1.Loader
