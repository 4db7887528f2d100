import Push1.Statement
/-!
# What it means that Push-1 is PSPACE-complete

This file, and the rules in the section "Push-1" of `Statement.lean`, are all that must be read to
know what the three theorems of `Push1.lean` say.
-/
namespace Push1

abbrev Word := List Bool

abbrev Language := Word → Prop

/-! ## Turing machines -/

structure Action where
  state : Nat
  symbol : Nat
  goesRight : Bool

/-- A deterministic machine with one tape: a finite table from a state and a symbol to an action.
It halts where the table has no entry. -/
structure Turing where
  table : List ((Nat × Nat) × Action)

/-- The tape has a left end, at which a move to the left stays in place. -/
structure Configuration where
  state : Nat
  head : Nat
  tape : Nat → Nat

/-- A word is written with the symbols 1 and 2, and followed by blanks, which are 0. -/
def tapeOf (word : Word) (k : Nat) : Nat :=
  match word[k]? with
  | none => 0
  | some false => 1
  | some true => 2

def Turing.action (m : Turing) (c : Configuration) : Option Action :=
  m.table.lookup (c.state, c.tape c.head)

/-- A machine that has halted stays as it is. -/
def Turing.step (m : Turing) (c : Configuration) : Configuration :=
  match m.action c with
  | none => c
  | some a =>
    { state := a.state
      head := if a.goesRight then c.head + 1 else c.head - 1
      tape := fun k => if k = c.head then a.symbol else c.tape k }

def Turing.after (m : Turing) (input : Word) : (steps : Nat) → Configuration
  | 0 => { state := 0, head := 0, tape := tapeOf input }
  | steps + 1 => m.step (m.after input steps)

/-! ## Polynomial time and space -/

/-- Every polynomial in the length of the input is below one of these. -/
def polynomial (degree : Nat) (input : Word) : Nat := (input.length + 2) ^ degree

/-- Some machine halts within the bound, with just the result on its tape. -/
def InPolynomialTime (f : Word → Word) : Prop :=
  ∃ (m : Turing) (degree : Nat), ∀ input,
    let last := m.after input (polynomial degree input)
    m.action last = none ∧ last.tape = tapeOf (f input)

/-- Some machine keeps its head within the bound and always halts: in state 1 just for members. -/
def InPSPACE (language : Language) : Prop :=
  ∃ (m : Turing) (degree : Nat), ∀ input,
    (∀ steps, (m.after input steps).head < polynomial degree input) ∧
    ∃ steps, m.action (m.after input steps) = none ∧
      ((m.after input steps).state = 1 ↔ language input)

def Reduces (source target : Language) : Prop :=
  ∃ f, InPolynomialTime f ∧ ∀ input, source input ↔ target (f input)

def PSPACEComplete (language : Language) : Prop :=
  InPSPACE language ∧ ∀ source, InPSPACE source → Reduces source language

/-! ## The games as languages -/

/-- A rectangle whose cells are numbered row by row. Each of the three words has a bit for each
cell. A mark is the goal of Push-1, or a storage location of Sokoban. -/
structure Puzzle where
  width : Nat
  height : Nat
  agent : Nat
  walls : Word
  blocks : Word
  marks : Word

/-- Bit `k` is there, and is set. -/
def Word.Has (word : Word) (k : Nat) : Prop := word[k]? = some true
deriving Decidable

structure Puzzle.Proper (p : Puzzle) : Prop where
  walls : p.walls.length = p.width * p.height
  blocks : p.blocks.length = p.width * p.height
  marks : p.marks.length = p.width * p.height
  agent : p.agent < p.width * p.height ∧ ¬ p.walls.Has p.agent ∧ ¬ p.blocks.Has p.agent
  apart : ∀ k, p.walls.Has k → ¬ p.blocks.Has k ∧ ¬ p.marks.Has k

def unary (n : Nat) : Word := List.replicate n true ++ [false]

def Puzzle.word (p : Puzzle) : Word :=
  unary p.width ++ unary p.height ++ unary p.agent ++ p.walls ++ p.blocks ++ p.marks

def Puzzle.cell (p : Puzzle) (k : Nat) : Cell := ((k % p.width : Nat), (k / p.width : Nat))

def Puzzle.level (p : Puzzle) (goal : Nat) : Level where
  rows := .ofFn fun y : Fin p.height => .ofFn fun x : Fin p.width =>
    let k := p.width * y + x
    if p.walls.Has k then '#' else if p.blocks.Has k then '$' else '-'
  width := p.width
  agent := p.cell p.agent
  goal := p.cell goal

/-- There is one mark, which starts without a block, and the agent can get to it. -/
def Puzzle.ReachesGoal (p : Puzzle) : Prop :=
  ∃ goal, (∀ k, p.marks.Has k ↔ k = goal) ∧ ¬ p.blocks.Has goal ∧ (p.level goal).Solvable

/-- The agent can push the blocks onto the marks, one on each. `Reach` does not look at the goal. -/
def Puzzle.FillsStorage (p : Puzzle) : Prop :=
  ∃ agent, (p.level 0).Reach (fun c => ∃ k, p.marks.Has k ∧ p.cell k = c) agent

/-- Push-1 has no fixed wall. -/
def push1 : Language := fun word =>
  ∃ p : Puzzle, p.word = word ∧ p.Proper ∧ (∀ k, ¬ p.walls.Has k) ∧ p.ReachesGoal

def push1F : Language := fun word => ∃ p : Puzzle, p.word = word ∧ p.Proper ∧ p.ReachesGoal

def sokoban : Language := fun word => ∃ p : Puzzle, p.word = word ∧ p.Proper ∧ p.FillsStorage

end Push1
