import Push1.Hardness.Grid
import Push1.Kernel.Basic
/-!
# A block of smaller pieces that stands for one piece

The block is a square of `K` by `K` pieces, with a port at one offset along each side. A flow within
it is a number, with four bits for each piece. All that is asked of a block here can be decided.
-/
namespace Push1
open Cut Kernel

/-- A proof by cases that a block cannot do without some sides. -/
inductive Cases
  /-- The piece at `u` is not satisfied. -/
  | starved (u : Cell)
  /-- An edge is not incoming at `u`, or else not at its other end. -/
  | split (u : Cell) (d : Direction) (here there : Cases)

structure Design where
  piece : Piece
  /-- The block is used only where these sides end incoming. -/
  ending : Sides := {}
  rows : List (List Piece)

/-- A design, and the hints with which it is checked. -/
structure Block extends Design where
  /-- For each clause of the piece, a proof that the block obeys it. -/
  proofs : List Cases := []
  /-- For each state of the piece, the flow that stands for it. -/
  flows : List (Sides × Nat) := []
  /-- For a state and a larger one, the flows between theirs. -/
  paths : List ((Sides × Sides) × List Nat) := []

def Design.pieceAt (b : Design) (u : Cell) : Piece :=
  (b.rows.getD u.2.toNat []).getD u.1.toNat .empty

def bitOf (K : Nat) (u : Cell) (d : Direction) : Nat := 4 * (K * u.2.toNat + u.1.toNat) + d.ctorIdx

def flowOf (K bits : Nat) : Flow := fun u d => bits.testBit (bitOf K u d)

/-- The sides of a block at which a flow comes in. -/
def Flow.ports (K port : Nat) (T : Flow) (d : Direction) : Bool := T (gate K port d) d

/-- No path in a block is longer. -/
def longestPath := 200

noncomputable def allowed (p : Piece) (incoming : Direction → Bool) : Bool :=
  each p.clauses fun clause => !each clause (!incoming ·)

theorem allowed_iff {p : Piece} {incoming : Direction → Bool} :
    allowed p incoming ↔ p.Allows incoming := by
  simp [allowed, Piece.Allows]

namespace Block
variable (K port : Nat) (b : Block)

def inner (s : Sides) : Nat := (b.flows.lookup s).getD 0

def path (s t : Sides) : List Nat := b.inner s :: (b.paths.lookup (s, t)).getD []

/-- The flow after `n` moves from the state `s` towards `t`. -/
def along (s t : Sides) (n : Nat) : Flow := flowOf K ((b.path s t).getD n (b.inner t))

def Legal (T : Flow) : Prop := ∀ u ∈ cells K, (b.pieceAt u).State (T u) ∧
  ∀ d, T u d → Inside K (u.step d) → ¬ T (u.step d) d.opposite

/-- The kernel decides this for each flow of each path, and is faster with plain tests. -/
noncomputable instance {T : Flow} : Decidable (b.Legal K T) :=
  decidable_of_bool (each (cells K) fun u =>
    let apart (d : Direction) := pick (Inside K (u.step d)) (!T (u.step d) d.opposite) true
    both (allowed (b.pieceAt u) (T u)) <|
      each directions fun d => pick (T u d) (both ((b.pieceAt u).sides.has d) (apart d)) true)
    (by simp [Legal, Piece.State, allowed_iff, mem_directions]; grind)

/-- The cases show that no legal flow does without all of `off`. -/
def refutes (off : List (Cell × Direction)) : Cases → Bool
  | .starved u => Inside K u ∧ ¬ (b.pieceAt u).Allows fun d => (u, d) ∉ off
  | .split u d here there => Inside K u && Inside K (u.step d) && refutes ((u, d) :: off) here &&
    refutes ((u.step d, d.opposite) :: off) there

/-- The edges of the block join up, and leave it just at the ports of the piece's sides. -/
def Joined : Prop := ∀ u ∈ cells K, (b.piece = .empty → b.pieceAt u = .empty) ∧ ∀ d,
  (b.pieceAt u).sides.has d =
    if Inside K (u.step d) then (b.pieceAt (u.step d)).sides.has d.opposite
    else u = gate K port d && b.piece.sides.has d
deriving Decidable

def Sound : Prop := ∀ clause ∈ b.piece.clauses, ∃ cases ∈ b.proofs,
  b.refutes K (clause.map fun d => (gate K port d, d)) cases
deriving Decidable

/-- The flow comes in just at the sides `s`, and gives each inner edge a direction. -/
def Shows (s : Sides) (T : Flow) : Prop := b.Legal K T ∧ (∀ d, T.ports K port d = s.has d) ∧
  ∀ u ∈ cells K, (b.piece.Tidy s → (b.pieceAt u).Tidy (.of (T u))) ∧
    ∀ d, (b.pieceAt u).sides.has d → Inside K (u.step d) → T (u.step d) d.opposite = !T u d

noncomputable instance {s T} : Decidable (b.Shows K port s T) := by unfold Shows; infer_instance

/-- A move within the block that takes no port beyond `t`. -/
def Moves (t : Sides) (S T : Flow) : Prop := b.Legal K T ∧ (∀ d, T.ports K port d → t.has d) ∧
  ∀ u ∈ cells K, (b.pieceAt u).Allows (S.inter T u)

noncomputable instance {t S T} : Decidable (b.Moves K port t S T) :=
  decidable_of_iff (b.Legal K T ∧ (∀ d, T.ports K port d → t.has d) ∧
    each (cells K) fun u => allowed (b.pieceAt u) (S.inter T u)) (by simp [Moves, allowed_iff])

def Complete : Prop := ∀ t ∈ b.piece.states, b.Shows K port t (flowOf K (b.inner t)) ∧
  ∀ s ∈ b.piece.states, s.Within t → (b.path s t).length ≤ longestPath ∧
    ∀ n ∈ List.range (b.path s t).length, b.Moves K port t (b.along K s t n) (b.along K s t (n + 1))

def Correct : Prop := b.Joined K port ∧ b.Sound K port ∧ b.Complete K port

noncomputable instance : Decidable (b.Complete K port) := by unfold Complete; infer_instance

noncomputable instance : Decidable (b.Correct K port) := by unfold Correct; infer_instance

variable {K port b} {T : Flow} {s t : Sides}

theorem not_refuted (legal : b.Legal K T) (cases : Cases) :
    ∀ off, (∀ half ∈ off, ¬ T half.1 half.2) → ¬ b.refutes K off cases := by
  induction cases with
  | starved u =>
    intro off absent refuted
    have ⟨inside, starved⟩ := of_decide_eq_true refuted
    exact starved ((legal u (mem_cells.2 inside)).1.2.mono fun d => by grind [absent (u, d)])
  | split u d _ _ here there =>
    intro off absent refuted
    simp only [refutes, Bool.and_eq_true, decide_eq_true_eq] at refuted
    obtain ⟨⟨⟨inside, next⟩, one⟩, other⟩ := refuted
    by_cases incoming : T u d
    · exact there _
        (List.forall_mem_cons.2 ⟨(legal u (mem_cells.2 inside)).2 d incoming next, absent⟩) other
    · exact here _ (List.forall_mem_cons.2 ⟨incoming, absent⟩) one

/-- What comes in at the ports of a legal block is a state of its piece. -/
theorem Correct.state (correct : b.Correct K port) (small : port < K) (legal : b.Legal K T) :
    b.piece.State (T.ports K port) := by
  refine ⟨fun d incoming => ?_, fun clause member => Classical.byContradiction fun starved => ?_⟩
  · have inside := mem_cells.2 (inside_gate small d)
    simpa [(correct.1 _ inside).2 d, gate_leaves] using (legal _ inside).1.1 d incoming
  · obtain ⟨cases, _, refuted⟩ := correct.2.1 clause member
    exact not_refuted legal cases _ (by simpa [Flow.ports] using starved) refuted

theorem Correct.shows (correct : b.Correct K port) (state : b.piece.State s.has) :
    b.Shows K port s (flowOf K (b.inner s)) :=
  (correct.2.2 s (Piece.mem_states.2 state)).1

/-- A path can be drawn out to any length, since its last flow may be repeated. -/
theorem Correct.moves (correct : b.Correct K port) (one : b.piece.State s.has)
    (other : b.piece.State t.has) (sub : s.Within t) :
    b.along K s t longestPath = flowOf K (b.inner t) ∧
      ∀ n, b.Moves K port t (b.along K s t n) (b.along K s t (n + 1)) := by
  obtain ⟨⟨legal, ports, _⟩, paths⟩ := correct.2.2 t (Piece.mem_states.2 other)
  obtain ⟨short, moves⟩ := paths s (Piece.mem_states.2 one) sub
  have late (n) (le : (b.path s t).length ≤ n) : b.along K s t n = flowOf K (b.inner t) := by
    simp [along, le]
  refine ⟨late _ short, fun n => ?_⟩
  obtain early | le := Nat.lt_or_ge n (b.path s t).length
  · exact moves n (List.mem_range.2 early)
  · rw [late n le, late _ (by omega)]
    exact ⟨legal, by simp [ports], fun u inside => (legal u inside).1.2.mono (by simp [Flow.inter])⟩

end Block
end Push1
