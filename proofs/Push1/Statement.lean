import Std.Data.HashMap
import Std.Data.HashSet
/-!
# What the checker proves

This file is all that must be read. It defines Push-1 and constraint graphs, reads their files,
states the theorem, and sets the exit status. It imports nothing else of this project. The rest of
`proofs/` builds one value of the type `Checker`, and Lean checks that it has that type.
-/
namespace Push1

/-! ## Push-1 -/

/-- A column and a row, counted from 0. -/
abbrev Cell := Int × Int

inductive Direction | left | up | right | down

def Cell.step (c : Cell) : Direction → Cell
  | .left => (c.1 - 1, c.2)
  | .up => (c.1, c.2 - 1)
  | .right => (c.1 + 1, c.2)
  | .down => (c.1, c.2 + 1)

structure Level where
  /-- `$` is a block and `#` a fixed wall. Any other letter is floor. -/
  rows : Array (Array Char)
  width : Nat
  agent : Cell
  goal : Cell

def Level.contains (l : Level) (c : Cell) : Bool :=
  0 ≤ c.1 && c.1 < l.width && 0 ≤ c.2 && c.2 < l.rows.size

/-- A short row is filled with floor, and beyond the rectangle is wall. -/
def Level.letter (l : Level) (c : Cell) : Char :=
  if l.contains c then (l.rows.getD c.2.toNat #[]).getD c.1.toNat '-' else '#'

def Level.Free (l : Level) (blocks : Cell → Prop) (c : Cell) : Prop :=
  l.letter c ≠ '#' ∧ ¬ blocks c

/-- The blocks and the agent's cell after any moves. The agent can push one block at a time. -/
inductive Level.Reach (l : Level) : (Cell → Prop) → Cell → Prop
  | start : l.Reach (fun c => l.letter c = '$') l.agent
  | walk {blocks agent} (d : Direction) : l.Reach blocks agent →
      l.Free blocks (agent.step d) → l.Reach blocks (agent.step d)
  | push {blocks agent} (d : Direction) : l.Reach blocks agent →
      blocks (agent.step d) → l.Free blocks ((agent.step d).step d) →
      l.Reach (fun c => c = (agent.step d).step d ∨ (blocks c ∧ c ≠ agent.step d)) (agent.step d)

def Level.Solvable (l : Level) : Prop := ∃ blocks, l.Reach blocks l.goal

/-! ## Constraint graphs -/

structure Edge where
  name : String
  tail : String
  head : String
  weight : Nat

structure Graph where
  edges : Array Edge
  /-- The least inflow of each vertex. -/
  needs : Std.HashMap String Nat
  /-- The names of the edges that must end reversed. The others must end as they began. -/
  flips : Std.HashSet String

/-- Whether each edge is reversed. -/
abbrev Graph.Orientation (g : Graph) := Fin g.edges.size → Bool

def Graph.inflow (g : Graph) (reversed : g.Orientation) (vertex : String) : Nat :=
  List.sum <| (List.finRange g.edges.size).map fun k =>
    let edge := g.edges[k]
    if (if reversed k then edge.tail else edge.head) = vertex then edge.weight else 0

def Graph.Legal (g : Graph) (reversed : g.Orientation) : Prop :=
  ∀ vertex, g.needs.getD vertex 0 ≤ g.inflow reversed vertex

def Graph.flip (g : Graph) (reversed : g.Orientation) (k : Fin g.edges.size) : g.Orientation :=
  fun j => if j = k then !reversed j else reversed j

/-- The orientations after any flips, each of which leaves every vertex its inflow. -/
inductive Graph.Reach (g : Graph) : g.Orientation → Prop
  | start : g.Reach fun _ => false
  | flip {reversed} (k) : g.Reach reversed →
      g.Legal (g.flip reversed k) → g.Reach (g.flip reversed k)

def Graph.Solvable (g : Graph) : Prop := g.Reach fun k => g.flips.contains g.edges[k].name

/-! ## The theorem -/

inductive Failure | rejected | badInput | outOfBudget

/-- Why nothing is proved. -/
structure Fault where
  failure : Failure
  cause : String
  file : Option String := none
  line : Option Nat := none

/-- Two programs, and what their success proves. Neither the certificate nor the moves are trusted:
the theorems hold for any text. -/
structure Checker where
  check : Graph → Level → (certificate : String) → Except Fault Unit
  replay : Level → (moves : String) → Except Fault Unit
  check_correct : ∀ graph level certificate, check graph level certificate = .ok () →
    (level.Solvable ↔ graph.Solvable)
  replay_correct : ∀ level moves, replay level moves = .ok () → level.Solvable

/-! ## The two files -/

def badInput {α : Type} (line : Option Nat) (cause : String) : Except Fault α :=
  .error { failure := .badInput, cause, line }

/-- The lines of a text with their numbers, without a byte-order mark, for any line ends. -/
def lines (text : String) : List (String × Nat) :=
  let text := (text.dropPrefix "\uFEFF").toString.replace "\r\n" "\n"
  (text.split fun c => c == '\n' || c == '\r').toStringList.zipIdx 1

/-- The white space of Unicode. -/
def isSpace (c : Char) : Bool :=
  let n := c.toNat
  if n < 0x80 then n = 0x20 || (0x9 ≤ n && n ≤ 0xD)
  else (0x2000 ≤ n && n ≤ 0x200A) ||
    [0x85, 0xA0, 0x1680, 0x2028, 0x2029, 0x202F, 0x205F, 0x3000].contains n

def words (line : String) : List String := (line.split isSpace).toStringList.filter (· ≠ "")

def number (line : Nat) (word : String) : Except Fault Nat :=
  match word.toNat?.filter fun n => word.all Char.isDigit && n < 2 ^ 32 with
  | some n => .ok n
  | none => badInput line s!"expected a whole number below 2³², found `{word}`"

/-- Whether a character is a control character or a byte-order mark, and no white space. -/
def isUnprintable (c : Char) : Bool :=
  !isSpace c && (c < ' ' || ('\x7F' ≤ c && c ≤ '\u009F') || c == '\uFEFF')

/-- Refuses a graph in which a vertex lacks inflow once the edges that `isReversed` are. -/
def Graph.checkInflow (g : Graph) (when : String) (isReversed : Edge → Bool) : Except Fault Unit := do
  let mut lacking := g.needs
  for edge in g.edges do
    lacking := lacking.modify (if isReversed edge then edge.tail else edge.head) (· - edge.weight)
  for (vertex, lack) in lacking do
    if lack > 0 then badInput none s!"vertex `{vertex}` {when} with too little inflow"

/-- Reads a `.ncl` file whose target is given by `flip` lines. -/
def Graph.read (text : String) : Except Fault Graph := do
  let mut edges : Array Edge := #[]
  let mut names : Std.HashSet String := {}
  let mut needs : Std.HashMap String Nat := {}
  let mut flips : Array (List String × Nat) := #[]
  let mut statements := 0
  for (content, line) in lines text do
    if content.any isUnprintable then badInput line "there is a control character"
    let keyword :: arguments := words (content.takeWhile (· != '#')).toString | continue
    statements := statements + 1
    match keyword.toLower, arguments with
    | "version", ["1"] => if statements > 1 then badInput line "`version` must come first"
    | "edge", [name, tail, head, weight] =>
      if names.contains name then badInput line s!"edge `{name}` is given twice"
      if tail == head then badInput line s!"edge `{name}` is a self-loop"
      names := names.insert name
      edges := edges.push { name, tail, head, weight := ← number line weight }
    | "vertex", [name] | "vertex", [name, _] =>
      if needs.contains name then badInput line s!"vertex `{name}` is given twice"
      needs := needs.insert name (← number line (arguments.getD 1 "2"))
    | "flip", flipped => flips := flips.push (flipped, line)
    | _, _ => badInput line "expected `version 1`, `edge NAME FROM TO WEIGHT`, `vertex` or `flip`"
  if flips.isEmpty then badInput none "there is no `flip` line"
  let mut reversed : Std.HashSet String := {}
  for (flipped, line) in flips do
    for name in flipped do
      if !names.contains name then badInput line s!"unknown edge `{name}`"
      if reversed.contains name then badInput line s!"`flip` names edge `{name}` twice"
      reversed := reversed.insert name
  -- A vertex without a line of its own needs 2.
  for edge in edges do
    needs := (needs.insertIfNew edge.tail 2).insertIfNew edge.head 2
  let graph : Graph := { edges, needs, flips := reversed }
  graph.checkInflow "starts" fun _ => false
  graph.checkInflow "would end" fun edge => reversed.contains edge.name
  return graph

/-- The one cell that has this letter or `+`, which is the agent on the goal. -/
def findOnly (rows : Array (Array Char)) (letter : Char) : Except Fault Cell := do
  let mut found : List Cell := []
  for (row, y) in rows.zipIdx do
    for x in [0:row.size] do
      if row[x]! == letter || row[x]! == '+' then found := ((x : Int), (y : Int)) :: found
  let [cell] := found | badInput none s!"a level has one `{letter}`, but this has {found.length}"
  return cell

/-- Reads a `.xsb` file of one level. Its only comment may name the rules, and must name `push-1f`
if there is a fixed wall. Spaces at the end of a row are dropped, so they never widen the level. -/
def Level.read (text : String) : Except Fault Level := do
  let mut rows : Array (Array Char) := #[]
  let mut letters := "$@.+-_ ".toList
  let mut isOver := false
  let mut hasRules := false
  for (content, line) in lines text do
    let content := (content.dropEndWhile ' ').toString
    if content == "" then
      isOver := !rows.isEmpty
    else if content == "; rules: push-1" || content == "; rules: push-1f" then
      if hasRules then badInput line "the rules are named twice"
      hasRules := true
      isOver := !rows.isEmpty
      if content.endsWith "f" then letters := '#' :: letters
    else if isOver then
      badInput line "there is more after the end of the level"
    else if let some other := content.toList.find? (!letters.contains ·) then
      badInput line <| if other == '#' then "a fixed wall needs `; rules: push-1f` above the level"
        else s!"unexpected `{other}`; expected `; rules: push-1`, or a row of `$@.+-`"
    else
      rows := rows.push content.toList.toArray
  let hasNeighbours (row : Array Char) := (row.zip (row.drop 1)).any fun (a, b) => a != ' ' && b != ' '
  if rows.any (·.contains ' ') && !rows.any hasNeighbours then
    badInput none "there are spaces between all the cells; write floor as `-`"
  let width := rows.foldl (fun width row => max width row.size) 0
  return { rows, width, agent := ← findOnly rows '@', goal := ← findOnly rows '.' }

/-! ## The command -/

/-- Applies `use` to the text of a file. Bad input is blamed on that file. -/
def withFile {α : Type} (path : String) (use : String → Except Fault α) : ExceptT Fault IO α := do
  let result := match ← (IO.FS.readFile path).toBaseIO with
    | .ok text => use text
    | .error error => badInput none (" ".intercalate (words (toString error)))
  match result with
  | .ok value => return value
  | .error fault@{ failure := .badInput, .. } => throw { fault with file := path }
  | .error fault => throw fault

/-- Returns what has been proved, in words. -/
def Checker.prove (checker : Checker) : List String → ExceptT Fault IO String
  | [graphFile, levelFile, certificate] => do
    let graph ← withFile graphFile Graph.read
    let level ← withFile levelFile Level.read
    withFile certificate (checker.check graph level)
    return s!"{levelFile} is solvable exactly when {graphFile} is"
  | [graphFile, levelFile, certificate, moves] => do
    let graph ← withFile graphFile Graph.read
    let level ← withFile levelFile Level.read
    withFile certificate (checker.check graph level)
    withFile moves (checker.replay level)
    return s!"{levelFile} and {graphFile} are both solvable"
  | _ => .mk <| pure <| badInput none "usage: check GRAPH LEVEL CERTIFICATE [MOVES] [--json]"

/-- A string in JSON. -/
def quoted (text : String) : String :=
  let escape (c : Char) := if c == '"' || c == '\\' then ['\\', c] else [if c < ' ' then '?' else c]
  "\"" ++ String.ofList (text.toList.flatMap escape) ++ "\""

/-- The exit status is 0 only if `prove` succeeds. -/
def Checker.run (checker : Checker) (arguments : List String) : IO UInt32 := do
  let asJson := arguments.contains "--json"
  match ← (checker.prove (arguments.filter (· != "--json"))).run with
  | .ok proved =>
    if asJson then IO.println s!"\{\"valid\":true,\"proved\":{quoted proved}}"
    else IO.println s!"proved: {proved}"
    return 0
  | .error { failure, cause, file, line } =>
    let place := ":".intercalate (file.toList ++ line.toList.map toString)
    let message := if place == "" then cause else s!"{place}: {cause}"
    if asJson then
      let (file, line) := (file.elim "null" quoted, line.elim "null" toString)
      IO.println s!"\{\"valid\":false,\"error\":{quoted message},\"file\":{file},\"line\":{line}}"
    IO.eprintln s!"{if failure matches .rejected then "rejected" else "error"}: {message}"
    return match failure with | .rejected => 1 | .badInput => 2 | .outOfBudget => 3

end Push1
