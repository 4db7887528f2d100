import Lean
import Push1
import Push1.Checker.Check
import Push1.Theory.Crossings
import Push1.Theory.Erratum
import Push1.Theory.Existence
import Push1.Theory.Variants
import Push1.Theory.WireVertex
/-!
# What the proofs may rest on

`lake env lean tests/Axioms.lean` fails if a declaration of the project uses an axiom beyond Lean's
standard three, is compiled from other code than its definition, or runs before `main`.
-/
open Lean

def standard : List Name := [``propext, ``Classical.choice, ``Quot.sound]

/-- What is wrong with one declaration. -/
def faults (name : Name) : CoreM (List String) := do
  let env ← getEnv
  let info ← getConstInfo name
  let axioms := (← collectAxioms name).toList.filter (· ∉ standard)
  -- Lean compiles a recursive definition by way of a copy that has no proof of termination.
  let isCopy := (Compiler.isUnsafeRecName? name).any env.contains
  let marks := [
    ("is unsafe", info.isUnsafe && !isCopy),
    ("is opaque", info matches .opaqueInfo _),
    ("is external", isExtern env name),
    ("runs at the start", hasInitAttr env name || isIOUnitInitFn env name),
    ("has another implementation", (Compiler.getImplementedBy? env name).isSome)]
  let found := axioms.map (s!"uses the axiom {·}") ++ (marks.filter (·.2)).map (·.1)
  return found.map (s!"{name} {·}")

def audit (names : List Name) : CoreM Unit := do
  let found ← names.flatMapM faults
  unless found.isEmpty do throwError ("\n".intercalate found)

/-! Each kind of fault is noticed. -/

axiom wish : False
theorem wishful : 1 = 2 := wish.elim
partial def endless (n : Nat) : Nat := endless (n + 1)
unsafe def risky : Nat := 0
@[extern "foreign"] def foreign (n : Nat) : Nat := n
@[init] def early : IO Unit := pure ()
@[implemented_by risky] def disguised : Nat := 1

/--
error: wishful uses the axiom wish
endless is opaque
risky is unsafe
foreign is external
early runs at the start
disguised has another implementation
-/
#guard_msgs in
#eval audit [``wishful, ``endless, ``risky, ``foreign, ``early, ``disguised]

/-! Every file of the project is imported, and none has a fault. -/

#eval show CoreM Unit from do
  let env ← getEnv
  let mut names := []
  for path in (← System.FilePath.walkDir "Push1").push "Push1.lean" do
    if path.extension != some "lean" then continue
    let module := (path.withExtension "").components.foldl Name.str .anonymous
    let some index := env.getModuleIdx? module | throwError "{module} is not imported here"
    let data := env.header.moduleData[index.toNat]!
    if module == `Push1.Statement && data.imports.any (·.module.getRoot == `Push1) then
      throwError "the statement imports another file of the project"
    if module == `Push1.Claim && data.imports.any (·.module ∉ [`Init, `Push1.Statement]) then
      throwError "the claim imports more than the statement"
    names := data.constNames.toList ++ names
  unless names.contains ``Push1.checker do throwError "the checker was not found"
  unless names.contains ``Push1.pspace_complete do throwError "the theorem was not found"
  audit names
  IO.println s!"{names.length} declarations rest on the standard axioms alone"

/-! The three theorems say what `Claim.lean` defines. -/

example : Push1.PSPACEComplete Push1.push1 := Push1.pspace_complete
example : Push1.PSPACEComplete Push1.push1F := Push1.push1F_pspace_complete
example : Push1.PSPACEComplete Push1.sokoban := Push1.sokoban_pspace_complete

/-! The program runs the checker, and nothing else. -/

#eval show IO Unit from do
  let wanted := ["import Push1.Checker.Check", "",
    "def main : List String → IO UInt32 := Push1.Checker.run Push1.checker"]
  unless (← IO.FS.lines "Main.lean").toList == wanted do
    throw (IO.userError "Main.lean is not as docs/theory/proofs.md describes it")
