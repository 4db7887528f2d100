import Push1.Hardness.Cutting
/-!
# Constraint logic on a grid

Each square of the plane has a piece, which has edges on some of its sides, and says which of them
must be incoming. As in the asynchronous moves of Lemma 4.2, an edge may be incoming at neither end.
-/
namespace Push1

/-- A set of the sides of a square. -/
structure Sides where
  (left up right down : Bool := false)
  deriving DecidableEq, BEq, ReflBEq, LawfulBEq

namespace Sides

def has (s : Sides) : Direction → Bool
  | .left => s.left
  | .up => s.up
  | .right => s.right
  | .down => s.down

def of (p : Direction → Bool) : Sides := ⟨p .left, p .up, p .right, p .down⟩

@[simp] theorem has_of (p : Direction → Bool) : (of p).has = p := funext fun d => by cases d <;> rfl

@[simp] theorem of_has (s : Sides) : of s.has = s := rfl

def ofList (list : List Direction) : Sides := of (· ∈ list)

def toList (s : Sides) : List Direction := directions.filter s.has

def Within (s t : Sides) : Prop := ∀ d, s.has d → t.has d
deriving Decidable

def all : List Sides :=
  let flags := [false, true]
  flags.flatMap fun a => flags.flatMap fun b => flags.flatMap fun c => flags.map (⟨a, b, c, ·⟩)

theorem mem_all : ∀ s : Sides, s ∈ all := fun ⟨a, b, c, d⟩ => by revert a b c d; decide

end Sides

/-- In each clause, some side must be incoming. -/
structure Piece where
  sides : Sides
  clauses : List (List Direction)
  deriving DecidableEq, BEq, ReflBEq, LawfulBEq

namespace Piece

def Allows (p : Piece) (incoming : Direction → Bool) : Prop :=
  ∀ clause ∈ p.clauses, ∃ d ∈ clause, incoming d
deriving Decidable

theorem Allows.mono {p : Piece} {S T : Direction → Bool} (allows : p.Allows S)
    (sub : ∀ d, S d → T d) : p.Allows T :=
  fun clause member => (allows clause member).imp fun d found => ⟨found.1, sub d found.2⟩

/-- A set of the piece's sides that it allows. -/
def State (p : Piece) (incoming : Direction → Bool) : Prop :=
  (∀ d, incoming d → p.sides.has d) ∧ p.Allows incoming
deriving Decidable

def states (p : Piece) : List Sides := Sides.all.filter (p.State ·.has)

@[simp] theorem mem_states {p : Piece} {s : Sides} : s ∈ p.states ↔ p.State s.has := by
  simp [states, s.mem_all]

def empty : Piece := ⟨{}, []⟩

/-- The end of an edge that may point either way. -/
def free (d : Direction) : Piece := ⟨.ofList [d], []⟩

/-- With one side it is an end that must be supplied, with two a wire, and with three an OR. -/
def any (sides : List Direction) : Piece := ⟨.ofList sides, [(Sides.ofList sides).toList]⟩

/-- An AND, which needs `c` or both other sides. -/
def and (c : Direction) (others : List Direction) : Piece :=
  ⟨.ofList (c :: others), (Sides.ofList others).toList.map ([c, ·])⟩

/-- A row crosses a column. -/
def cross : Piece := ⟨⟨true, true, true, true⟩, [[.left, .right], [.up, .down]]⟩

/-- A crossing at which the row supplies the column, if the row comes in at `d`. -/
def tap (d : Direction) : Piece := ⟨⟨true, true, true, true⟩, [[.left, .right], [d, .up, .down]]⟩

/-- A wire is not incoming at both ends. Tiles are drawn only for such states. -/
def Tidy (p : Piece) (incoming : Sides) : Prop := p.sides.toList.length = 2 → incoming ≠ p.sides
deriving Decidable

end Piece

/-- A piece, and its sides that are incoming at the start and at the end. -/
structure Square where
  piece : Piece
  start : Sides
  final : Sides

/-- Two neighbours agree on their edge, and just one of them has it incoming. -/
def Square.Meets (q : Square) (d : Direction) (next : Square) : Prop :=
  q.piece.sides.has d → next.piece.sides.has d.opposite ∧
    next.start.has d.opposite = !q.start.has d ∧ next.final.has d.opposite = !q.final.has d

abbrev Grid := Cell → Square

/-- Which sides of which squares are incoming. -/
abbrev Flow := Cell → Direction → Bool

def Flow.inter (S T : Flow) : Flow := fun c d => S c d && T c d

namespace Grid
variable (g : Grid)

def start : Flow := fun c => (g c).start.has

def final : Flow := fun c => (g c).final.has

structure Legal (T : Flow) : Prop where
  states : ∀ c, (g c).piece.State (T c)
  apart : ∀ c d, T c d → ¬ T (c.step d) d.opposite

/-- A move gives up some edges and then takes others. Every piece stays satisfied in between. -/
inductive Linked (first : Flow) : Flow → Prop
  | stay : g.Legal first → Linked first first
  | move {S T} : Linked first S → g.Legal T → (∀ c, (g c).piece.Allows (S.inter T c)) →
    Linked first T

def Solvable : Prop := g.Linked g.start g.final

/-- The grid is an instance of constraint logic, within a box whose first column is empty. -/
structure Proper (width height : Nat) : Prop where
  start : ∀ c, (g c).piece.State (g.start c) ∧ (g c).piece.Tidy (g c).start
  final : ∀ c, (g c).piece.State (g.final c) ∧ (g c).piece.Tidy (g c).final
  meets : ∀ c d, (g c).Meets d (g (c.step d))
  bounded : ∀ c, (g c).piece ≠ .empty → Cut.InBox width height c ∧ 0 < c.1

variable {g} {R S T : Flow} {width height : Nat}

theorem Proper.start_legal (proper : g.Proper width height) : g.Legal g.start :=
  ⟨fun c => (proper.start c).1, fun c d incoming => by
    have := (proper.meets c d ((proper.start c).1.1 d incoming)).2.1
    simp_all [Grid.start]⟩

theorem Proper.inBox (proper : g.Proper width height) {c : Cell} {d : Direction}
    (side : (g c).piece.sides.has d) : Cut.InBox width height c ∧ 0 < c.1 :=
  proper.bounded c fun empty => by rw [empty] at side; cases d <;> cases side

theorem Legal.inter (legal : g.Legal S) (allows : ∀ c, (g c).piece.Allows (S.inter T c)) :
    g.Legal (S.inter T) :=
  ⟨fun c => ⟨fun d => by grind [Flow.inter, (legal.states c).1 d], allows c⟩,
    fun c d => by grind [Flow.inter, legal.apart c d]⟩

theorem Linked.legal (linked : g.Linked S T) : g.Legal T := by cases linked <;> assumption

theorem Linked.trans (one : g.Linked R S) (other : g.Linked S T) : g.Linked R T := by
  induction other with
  | stay => exact one
  | move _ legal allows ih => exact ih.move legal allows

theorem Linked.symm (linked : g.Linked S T) : g.Linked T S := by
  induction linked with
  | stay legal => exact .stay legal
  | move earlier legal allows ih =>
    exact ((Linked.stay legal).move earlier.legal
      fun c => (allows c).mono (by grind [Flow.inter])).trans ih

/-- Edges that point east or south can be turned round, in a sweep from the far corner. -/
theorem Proper.sweep (proper : g.Proper width height) (one : g.Legal S) (other : g.Legal T)
    (loses : ∀ c, (T c .left → S c .left) ∧ (T c .up → S c .up))
    (gains : ∀ c, (S c .right → T c .right) ∧ (S c .down → T c .down)) : g.Linked T S := by
  let rank (c : Cell) (d : Direction) := c.1 + c.2 + if d = .left ∨ d = .up then 0 else 1
  let mixed (t : Nat) : Flow := fun c d => if rank c d < t then S c d else T c d
  have both (t c) : (g c).piece.Allows ((mixed t).inter (mixed (t + 1)) c) := by
    by_cases c.1 + c.2 < t
    · exact (one.states c).2.mono fun d => by cases d <;> grind [Flow.inter, gains c]
    · exact (other.states c).2.mono fun d => by cases d <;> grind [Flow.inter, loses c]
  have legal (t) : g.Legal (mixed t) := by
    refine ⟨fun c => ⟨fun d => ?_, (both t c).mono (by grind [Flow.inter])⟩, fun c d => ?_⟩
    · grind [(one.states c).1 d, (other.states c).1 d]
    · have : rank (c.step d) d.opposite = rank c d := by
        cases d <;> simp [rank, Cell.step, Direction.opposite] <;> omega
      grind [one.apart c d, other.apart c d]
  have linked (t) : g.Linked (mixed 0) (mixed t) := by
    induction t with
    | zero => exact .stay (legal 0)
    | succ t ih => exact ih.move (legal _) (both t)
  have inBox (c d) (incoming : S c d ∨ T c d) :=
    proper.inBox (incoming.elim ((one.states c).1 d) ((other.states c).1 d))
  have first : mixed 0 = T := by funext c d; grind [Cut.InBox, inBox c d]
  have last : mixed (width + height) = S := by funext c d; grind [Cut.InBox, inBox c d]
  exact first ▸ last ▸ linked _

end Grid
end Push1
