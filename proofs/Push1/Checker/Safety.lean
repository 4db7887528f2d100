import Push1.Checker.Role
/-! # The search which shows that a tile's machine is safe -/
namespace Push1
open Port

/-- What is known of a tile's sequence so far. -/
structure Watch where
  /-- The sets that a sound history can end with. None, if an input was left too early. -/
  sets : List (List Nat)
  awaitsI : Bool
  awaitsJ : Bool
  isPassed : Bool
  deriving DecidableEq, Hashable

def subsets : List Nat → List (List Nat)
  | [] => [[]]
  | a :: rest => subsets rest ++ (subsets rest).map (a :: ·)

def obeys (before : List Nat) (t : Traversal) (after : List Nat) : Bool :=
  (t.entrance = t.exit || t.exit ∉ before && t.exit ∉ after) &&
    before.all fun a => a ∈ after || t.entrance = a

theorem repaired_of_obeys {before after : List Nat} {t : Traversal}
    (obeyed : obeys before t after) :
    repaired (setOf before) t (setOf after) := by
  simp only [obeys, repaired, setOf] at *
  grind

/-- The traversal leaves at an input, or at `o`, before that input is entered. -/
def leavesEarly (awaits : Bool) (input : Nat) (t : Traversal) : Bool :=
  awaits && t.entrance ≠ input && (t.exit = input || t.exit = o)

namespace Watch

def after (w : Watch) (states : List (List Nat)) (t : Traversal) : Watch where
  sets := if leavesEarly w.awaitsI i t || leavesEarly w.awaitsJ j t then []
    else states.filter fun next => w.sets.any (obeys · t next)
  awaitsI := w.awaitsI && t.entrance ≠ i
  awaitsJ := w.awaitsJ && t.entrance ≠ j
  isPassed := w.isPassed || t.exit = o

/-- The sequence may end here. -/
def mayEnd (w : Watch) (final : List Nat) : Bool :=
  !w.isPassed || (!w.awaitsI && !w.awaitsJ && w.sets.any (·.all (· ∈ final)))

/-- What must hold of the rest of the sequence, for the whole to be safe. -/
def Expects (w : Watch) (U : VertexType) (final : List Nat) (rest : List Traversal) : Prop :=
  w.isPassed ∨ Passes rest → (w.awaitsI → EntersFirst i rest) ∧ (w.awaitsJ → EntersFirst j rest) ∧
    ∃ set ∈ w.sets, History repaired U (setOf final) (setOf set) rest

theorem expects_nil {w : Watch} {U final} (states : ∀ set ∈ w.sets, U.State (setOf set))
    (ends : w.mayEnd final) : w.Expects U final [] := by
  intro passed
  have passed : w.isPassed := passed.resolve_right id
  simp only [mayEnd, passed, Bool.not_true, Bool.false_or, Bool.and_eq_true, List.any_eq_true]
    at ends
  obtain ⟨_, set, member, within⟩ := ends
  exact ⟨by grind, by grind, set, member, states set member, by simpa [setOf] using within⟩

theorem expects_cons {w : Watch} {U final all t rest} (states : ∀ set ∈ w.sets, U.State (setOf set))
    (later : w.isPassed ∨ t.entrance ≠ o → (w.after all t).Expects U final rest) :
    w.Expects U final (t :: rest) := by
  intro passed
  obtain ⟨first, second, next, member, history⟩ :=
    later (by grind [Passes]) (by simp only [after]; grind [Passes])
  simp only [after] at first second member
  split at member
  · contradiction
  obtain ⟨set, member, obeyed⟩ := List.any_eq_true.1 (List.mem_filter.1 member).2
  exact ⟨by grind [EntersFirst, leavesEarly], by grind [EntersFirst, leavesEarly],
    set, member, states set member, _, repaired_of_obeys obeyed, history⟩

end Watch

/-- The pairs of a state and a watch after each transition. What follows an entry at `o` before the
pass does not matter. -/
def watchAfter (m : Machine) (states : List (List Nat)) (final : List Nat) (row : Nat × Watch) :
    Except Fault (List (Nat × Watch)) :=
  if row.2.mayEnd final then
    .ok <| ((m.entrances row.1).filter fun a => row.2.isPassed || a ≠ o).flatMap fun a =>
      (m.out row.1 a).map fun (b, next) => (next, row.2.after states ⟨a, b⟩)
  else reject "it is not safe: the agent can pass it without a sound history, or skip an input"

theorem expects_of_closed {m : Machine} {U : VertexType} {states final inside}
    (closed : Closed (watchAfter m states final) inside) (all : ∀ set ∈ states, U.State (setOf set))
    {q last : Nat} {w : Watch} {ts : List Traversal} (row : inside (q, w))
    (known : ∀ set ∈ w.sets, U.State (setOf set)) (leads : Leads m.Step q ts last) :
    w.Expects U final ts := by
  induction ts generalizing q w with
  | nil =>
    obtain ⟨_, ok, _⟩ := closed _ row
    exact Watch.expects_nil known (by grind [watchAfter, reject])
  | cons t ts ih =>
    obtain ⟨next, step, leads⟩ := leads
    obtain ⟨found, ok, reached⟩ := closed _ row
    refine Watch.expects_cons (all := states) known fun matters =>
      ih (reached _ ?_) (by simp only [Watch.after]; grind) leads
    unfold watchAfter at ok
    split at ok
    · cases ok
      exact List.mem_flatMap.2 ⟨t.entrance, List.mem_filter.2 ⟨step.mem_entrances, by simpa⟩,
        List.mem_map.2 ⟨_, step, rfl⟩⟩
    · contradiction

/-- The sets of sides that the role allows. -/
def Role.states (r : Role) : List (List Nat) := (subsets r.locations).filter r.isState

def Role.firstWatch (r : Role) : Watch :=
  { sets := r.states.filter (·.all (· ∈ r.having (·.starts)))
    awaitsI := true, awaitsJ := r.isCrossover, isPassed := false }

theorem Role.safe_of_closed (r : Role) {m : Machine} {inside} (start : inside (0, r.firstWatch))
    (closed : Closed (watchAfter m r.states (r.having (·.ends))) inside) :
    Safe r.type r.isCrossover (setOf (r.having (·.starts))) (setOf (r.having (·.ends)))
      (language m.Step 0) := by
  intro ts ⟨_, leads⟩ passes
  have all : ∀ set ∈ r.states, r.type.State (setOf set) :=
    fun set member => Role.isState_iff.1 (List.mem_filter.1 member).2
  obtain ⟨first, second, set, member, history⟩ := expects_of_closed closed all start
    (fun set member => all set (List.mem_filter.1 member).1) leads (.inr passes)
  exact ⟨first rfl, second, _, by simpa [setOf] using (List.mem_filter.1 member).2, history⟩

def Role.checkSafe (r : Role) (m : Machine) : Checked
    (Safe r.type r.isCrossover (setOf (r.having (·.starts))) (setOf (r.having (·.ends)))
      (language m.Step 0)) := do
  let ⟨explored⟩ ← explore (watchAfter m r.states (r.having (·.ends))) (0, r.firstWatch)
  return ⟨explored.elim fun _ ⟨start, closed⟩ => r.safe_of_closed start closed⟩

end Push1
