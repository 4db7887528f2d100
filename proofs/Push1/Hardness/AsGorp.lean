import Push1.Hardness.Grid
import Push1.Theory.Gorp
/-! # A grid is an instance of GORP, with a vertex for each square of its box -/
namespace Push1
open Cut Classical

abbrev Vertex (width height : Nat) := { c : Cell // InBox width height c }

namespace Grid

abbrev Half (g : Grid) := { h : Cell × Direction // (g h.1).piece.sides.has h.2 }

variable {g : Grid} {width height : Nat}

noncomputable def flowOf (S : Halves g.Half) : Flow := fun c d => ∃ side, S ⟨(c, d), side⟩

def halvesOf (g : Grid) (T : Flow) : Halves g.Half := fun h => T h.1.1 h.1.2

theorem flowOf_halvesOf {T : Flow} (states : ∀ c, (g c).piece.State (T c)) :
    flowOf (g.halvesOf T) = T := by
  funext c d
  have := (states c).1 d
  rw [Bool.eq_iff_iff]
  simpa [flowOf, halvesOf]

namespace Proper
variable (proper : g.Proper width height)

def graph : GorpGraph (Vertex width height) g.Half where
  vertex h := ⟨h.1.1, (proper.inBox h.2).1⟩
  mate h := ⟨(h.1.1.step h.1.2, h.1.2.opposite), (proper.meets _ _ h.2).1⟩
  mate_mate h := by simp [Cell.step_back]
  loopless h same := Cell.step_ne _ _ (congrArg Subtype.val same)
  finite := by
    refine ⟨(cells (width + height)).flatMap fun c => directions.filterMap fun d =>
      if side : (g c).piece.sides.has d then some ⟨(c, d), side⟩ else none,
      fun ⟨(c, d), side⟩ => ?_⟩
    have box := (proper.inBox side).1
    exact List.mem_flatMap.2 ⟨c, mem_cells.2 (by grind [Inside, InBox]),
      List.mem_filterMap.2 ⟨d, mem_directions d, dif_pos side⟩⟩
  allows v S := (g v).piece.Allows (flowOf S v)
  upward v S T allows sub := allows.mono fun d incoming =>
    have ⟨side, member⟩ := of_decide_eq_true incoming
    decide_eq_true ⟨side, sub _ rfl member⟩

theorem valid_iff {S : Halves g.Half} :
    proper.graph.Valid S ↔ ∀ c, (g c).piece.Allows (flowOf S c) := by
  refine ⟨fun valid c => ?_, fun all v => all v⟩
  by_cases empty : (g c).piece = .empty
  · exact empty ▸ nofun
  · exact valid ⟨c, (proper.bounded c empty).1⟩

theorem valid_halvesOf {T : Flow} (states : ∀ c, (g c).piece.State (T c)) :
    proper.graph.Valid (g.halvesOf T) :=
  proper.valid_iff.2 fun c => (flowOf_halvesOf states).symm ▸ (states c).2

def gorp : Gorp (Vertex width height) g.Half where
  toGorpGraph := proper.graph
  initial := g.halvesOf g.start
  final := g.halvesOf g.final
  initial_orients h := by simp [halvesOf, graph, Grid.start, (proper.meets _ _ h.2).2.1]
  final_orients h := by simp [halvesOf, graph, Grid.final, (proper.meets _ _ h.2).2.2]
  initial_valid := proper.valid_halvesOf fun c => (proper.start c).1
  final_valid := proper.valid_halvesOf fun c => (proper.final c).1

theorem linked_of_reach {o : Halves g.Half} (reach : proper.gorp.Reach o) :
    g.Linked g.start (flowOf o) := by
  induction reach with
  | start =>
    rw [gorp, flowOf_halvesOf fun c => (proper.start c).1]
    exact .stay proper.start_legal
  | @flip o l earlier _ valid ih =>
    have between := proper.valid_iff.1 (earlier.valid.between valid)
    refine ih.move ⟨fun c => ?_, fun c d one other => ?_⟩ fun c => (between c).mono fun d => ?_
    · exact ⟨fun d incoming => (of_decide_eq_true incoming).1, proper.valid_iff.1 valid c⟩
    · exact (earlier.orients.turn l ⟨(c, d), (of_decide_eq_true one).1⟩).1
        (of_decide_eq_true other).2 (of_decide_eq_true one).2
    · simp only [Flow.inter, flowOf, decide_eq_true_eq, Bool.and_eq_true]
      exact fun ⟨side, kept⟩ => ⟨⟨side, kept.1⟩, side, .inr kept⟩

/-- An edge that is incoming at neither end may as well point as it did at the start. -/
theorem reach_of_linked {T : Flow} (linked : g.Linked g.start T) :
    ∃ o, proper.gorp.Reach o ∧ ∀ h, g.halvesOf T h → o h := by
  induction linked with
  | stay => exact ⟨_, .start, fun _ => id⟩
  | @move S T earlier legal allows ih =>
    obtain ⟨o, reach, sub⟩ := ih
    refine ⟨fun h => g.halvesOf T h ∨ (¬ g.halvesOf T (proper.gorp.mate h) ∧ proper.gorp.initial h),
      ?_, fun _ => .inl⟩
    refine reach.agree (fun h => ?_) (proper.valid_halvesOf (earlier.legal.inter allows).states)
      (fun h both => sub h (Bool.and_eq_true_iff.1 both).1)
      (fun h both => .inl (Bool.and_eq_true_iff.1 both).2)
    have apart : g.halvesOf T h → ¬ g.halvesOf T (proper.gorp.mate h) := legal.apart _ _
    simp only [proper.gorp.mate_mate, proper.gorp.initial_orients h]
    grind

theorem solvable_iff : proper.gorp.Solvable ↔ g.Solvable := by
  refine ⟨fun reach => ?_, fun linked => ?_⟩
  · have linked := proper.linked_of_reach reach
    rwa [gorp, flowOf_halvesOf fun c => (proper.final c).1] at linked
  · obtain ⟨o, reach, sub⟩ := proper.reach_of_linked linked
    exact reach.agree proper.gorp.final_orients proper.gorp.final_valid sub fun _ => id

end Proper
end Grid
end Push1
