import Push1.Statement
/-!
Prints what the checker's readers make of each file that is named on standard input, as one line of
JSON for each. `test_readers.py` compares that with `push1`.
-/
open Push1

def list (items : List String) : String := "[" ++ ",".intercalate items ++ "]"

def showGraph (g : Graph) : String :=
  let edge (e : Edge) := list [quoted e.name, quoted e.tail, quoted e.head, toString e.weight]
  let need (entry : String × Nat) := list [quoted entry.1, toString entry.2]
  list [list (g.edges.toList.map edge), list (g.needs.toList.map need),
    list (g.flips.toList.map quoted)]

def showLevel (l : Level) : String :=
  let letter (c : Cell) :=
    if c == l.agent then (if c == l.goal then '+' else '@')
    else if c == l.goal then '.'
    else if l.letter c == '$' || l.letter c == '#' then l.letter c else '-'
  list <| (List.range l.rows.size).map fun (y : Nat) =>
    quoted (String.ofList ((List.range l.width).map fun (x : Nat) => letter (x, y)))

def main : IO Unit := do
  for path in ← (← IO.getStdin).lines do
    let text ← IO.FS.readFile path
    let read := if path.endsWith ".ncl" then (Graph.read text).map showGraph
      else (Level.read text).map showLevel
    IO.println (read.toOption.getD "null")
