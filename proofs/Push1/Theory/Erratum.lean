import Push1.Theory.GorpTheorem
/-!
# Erratum 1: with soundness as printed, Lemma 4.5 is false

A directed cycle of two wire vertices is frozen, but the agent can reverse it if an exit may close
behind it. So the construction in the proof of Theorem 4.4 fails. The theorem itself only says that
some reduction exists, and this does not refute it. The example also shows that the printed hypotheses
can be met, and that some instance has no solution.
-/
namespace Push1
open Port

/-- Definition 4.1 as printed: the exit is open before the traversal, but need not be after it. -/
def printed : Rule := fun S t S' =>
  (t.entrance ≠ t.exit → ¬ S t.exit) ∧ ∀ a, S a → ¬ S' a → t.entrance = a

namespace Erratum

abbrev a := 5
abbrev b := 6

@[simp] theorem a_ne_b : a ≠ b := by decide
@[simp] theorem b_ne_a : b ≠ a := by decide

def wire : VertexType := { locations := fun l => l = a ∨ l = b, allows := fun S => S a ∨ S b }

/-- A half is a vertex, and whether it is that vertex's `a`. Each `a` meets the other's `b`. -/
def cycle : Gorp Bool (Bool × Bool) where
  vertex h := h.1
  mate h := (!h.1, !h.2)
  mate_mate := by simp
  loopless := by simp
  finite := ⟨[(true, true), (true, false), (false, true), (false, false)], by simp⟩
  allows v S := S (v, true) ∨ S (v, false)
  upward := by grind
  initial h := h.2 = true
  final h := h.2 = false
  initial_orients := by simp [GorpGraph.Orients]
  final_orients := by simp [GorpGraph.Orients]
  initial_valid := by simp [GorpGraph.Valid]
  final_valid := by simp [GorpGraph.Valid]

theorem cycle_frozen {o} (reach : cycle.Reach o) : o = cycle.initial := by
  induction reach with
  | start => rfl
  | flip l _ incoming valid ih =>
    subst ih
    have loser := valid l.1
    rcases l with ⟨_ | _, _ | _⟩ <;> simp [cycle, GorpGraph.turn] at incoming loser

def labelling : Labelling cycle where
  type _ := wire
  location h := if h.2 then a else b
  injective := by simp [cycle]
  locations := by simp [cycle, wire]; grind
  allows := by simp [cycle, wire]

theorem starts (v : Bool) : labelling.incoming cycle.initial v = (· = a) := by
  funext l
  simp [Labelling.incoming, labelling, cycle, eq_comm (b := l)]

theorem ends (v : Bool) : labelling.incoming cycle.final v = (· = b) := by
  funext l
  simp [Labelling.incoming, labelling, cycle, eq_comm (b := l)]

/-- The state is the one closed location. An agent who enters there may close either. -/
def slamming : Steps Nat := fun closed entrance exit next =>
  entrance ∈ [x, a, b] ∧ exit ∈ [x, a, b] ∧ next ∈ [a, b] ∧
    (entrance = closed ∨ (exit ≠ closed ∧ next = closed))

/-- What may follow a sequence can be replaced, if that works from either state. -/
theorem slamming_replace {old new : List Traversal} (before : List Traversal)
    (replace : ∀ closed ∈ [a, b], language slamming closed old → language slamming closed new) :
    ∀ closed ∈ [a, b],
      language slamming closed (before ++ old) → language slamming closed (before ++ new) := by
  induction before with
  | nil => exact replace
  | cons t _ ih =>
    intro closed _ ⟨last, next, step, rest⟩
    obtain ⟨final, leads⟩ := ih next step.2.2.1 ⟨last, rest⟩
    exact ⟨final, next, step, leads⟩

theorem slamming_own {closed last : Nat} {ts} (leads : Leads slamming closed ts last) :
    ∀ t ∈ ts, t.entrance ∈ [x, a, b] ∧ t.exit ∈ [x, a, b] := by
  induction ts generalizing closed with
  | nil => simp
  | cons t _ ih =>
    obtain ⟨_, step, rest⟩ := leads
    exact List.forall_mem_cons.2 ⟨⟨step.1, step.2.1⟩, ih rest⟩

theorem slamming_obeys : (language slamming a).ObeysRules [x, a, b] where
  own _ := fun ⟨_, leads⟩ => slamming_own leads
  trivial before _ _ _ := slamming_replace before
    (fun closed _ ⟨last, rest⟩ => ⟨last, closed, by grind [slamming], rest⟩) a (by simp)
  contract before _ _ _ _ := by
    refine slamming_replace before ?_ a (by simp)
    intro _ _ ⟨last, _, first, next, second, rest⟩
    exact ⟨last, next, by grind [slamming], rest⟩

theorem slamming_history {closed last : Nat} {ts} (leads : Leads slamming closed ts last)
    (edge : closed ∈ [a, b]) : History printed wire (fun _ => True) (· = closed) ts := by
  have state : ∀ c ∈ [a, b], wire.State (· = c) := by simp [VertexType.State, wire]
  induction ts generalizing closed with
  | nil => exact ⟨state _ edge, fun _ _ => trivial⟩
  | cons t ts ih =>
    obtain ⟨next, step, rest⟩ := leads
    exact ⟨state _ edge, _, by grind [printed, slamming], ih rest step.2.2.1⟩

/-- The closed location is among those that are, or are about to be, incoming. -/
def Follows (closed : Nat) : Phase → Prop
  | .settled S | .away S => S closed
  | .expecting l S => l ∈ [a, b] ∧ wire.State S ∧ (S closed ∨ closed = l)
  | _ => False

theorem slamming_follows {q last : Phase} {ts} {closed : Nat}
    (leads : Leads (Change wire) q ts last)
    (edge : closed ∈ [a, b]) (follows : Follows closed q)
    (within : ∀ S, q = .settled S ∨ q = .away S → ∀ l, S l → wire.locations l) :
    ∃ next ∈ [a, b], Leads slamming closed ts next ∧ Follows next last := by
  induction ts generalizing q closed with
  | nil => exact ⟨closed, edge, rfl, (show q = last from leads) ▸ follows⟩
  | cons t ts ih =>
    obtain ⟨q', change, rest⟩ := leads
    suffices ∃ next ∈ [a, b], slamming closed t.entrance t.exit next ∧ Follows next q' ∧
        ∀ S, q' = .settled S ∨ q' = .away S → ∀ l, S l → wire.locations l by
      obtain ⟨next, edge, step, follows, within⟩ := this
      obtain ⟨final, edge, leads, follows⟩ := ih rest edge follows within
      exact ⟨final, edge, ⟨next, step, leads⟩, follows⟩
    obtain ⟨entrance, exit⟩ := t
    cases change with
    | enter =>
      obtain ⟨_, ⟨first | second, inside⟩, _⟩ := follows
      all_goals
        by_cases closed = entrance
        · first
          | exact ⟨a, by simp, by grind [slamming], first, by grind⟩
          | exact ⟨b, by simp, by grind [slamming], second, by grind⟩
        · exact ⟨closed, edge, by grind [slamming], by grind [Follows], by grind⟩
    | _ =>
      refine ⟨closed, edge, ?_⟩
      clear ih rest
      simp only [Follows, slamming, VertexType.State, wire] at *
      refine ⟨by grind, by grind, ?_⟩
      rintro _ (⟨⟨⟩⟩ | ⟨⟨⟩⟩) <;> grind

theorem slamming_complete : Complete wire (· = a) (language slamming a) := by
  intro ts S outgoing leads ⟨distinct, members⟩
  obtain ⟨closed, edge, played, incoming⟩ :=
    slamming_follows (closed := a) leads (by simp) rfl (by simp +contextual [wire])
  have exits : ∀ l ∈ outgoing, l ∈ [a, b] ∧ l ≠ closed := by grind [wire, Follows]
  refine ⟨closed, played.append ?_⟩
  clear distinct members
  induction outgoing with
  | nil => exact ⟨closed, by grind [slamming], rfl⟩
  | cons l _ ih => exact ⟨closed, by grind [slamming], ih (by grind)⟩

/-- The hub is the net `none`, and each edge is named for the vertex at whose `a` it is. -/
def network : GorpNetwork labelling (Option Bool) where
  gizmo _ := language slamming a
  net v l := if l = a then some v else if l = b then some (!v) else none
  start := none
  outgoing _ := [a]
  wires := ⟨by simp [Labelling.netOf, labelling, cycle], by
    rintro ⟨_ | _, _ | _⟩ (_ | _) l <;> simp [Labelling.netOf, labelling, cycle] <;> grind⟩
  hubs _ := .start
  hub_is_no_edge _ := by simp [labelling, wire]
  checks v := ⟨by simp, by rw [ends]; simp only [labelling, wire]; grind⟩
  complete v := starts v ▸ slamming_complete

/-- Out through `b` of one vertex, `a>b` through the other, and `a>x` through the first. -/
theorem network_solvable : network.Solvable := by
  refine ⟨[(true, ⟨x, b⟩), (false, ⟨a, b⟩), (true, ⟨a, x⟩)], by simp [Walk, network], ?_⟩
  rintro (_ | _)
  · exact ⟨b, b, by simp [slamming], b, by simp [slamming], b, by simp [slamming], rfl⟩
  · exact ⟨b, a, by simp [slamming], b, by simp [slamming], b, by simp [slamming], b,
      by simp [slamming], rfl⟩

end Erratum

open Erratum in
/-- **Erratum 1.** Some network is built as for Lemma 4.5, from gizmos that are complete and sound
as printed, and has a solution although its instance has none. -/
theorem printed_lemma_4_5_is_false :
    ∃ (g : Gorp Bool (Bool × Bool)) (L : Labelling g) (n : GorpNetwork L (Option Bool)),
      (∀ v, (n.gizmo v).ObeysRules [x, a, b]) ∧
      (∀ v, Sound printed (L.type v) (L.incoming g.initial v) (n.gizmo v)) ∧
      n.Solvable ∧ ¬ g.Solvable := by
  refine ⟨cycle, labelling, network, fun _ => slamming_obeys, fun v ts ⟨_, leads⟩ => ?_,
    network_solvable, fun solution => ?_⟩
  · exact ⟨_, by simp [starts], slamming_history leads (by simp)⟩
  · simpa [cycle] using congrFun (cycle_frozen solution) (true, true)

end Push1
