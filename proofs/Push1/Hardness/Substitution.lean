import Push1.Hardness.Block
/-! # Replacing each piece of a grid by a block keeps the answer -/
namespace Push1
open Cut

/-- A set of blocks of one size. -/
structure Refinement where
  size : Nat
  port : Nat
  blocks : List Block

namespace Refinement
variable (r : Refinement)

def Correct : Prop := r.port < r.size ∧ ∀ b ∈ r.blocks, b.Correct r.size r.port

noncomputable instance : Decidable r.Correct := by unfold Correct; infer_instance

def find (piece : Piece) (final : Sides) : Option Block :=
  r.blocks.find? fun b => b.piece == piece && b.ending.Within final

/-- There is a block for the piece, if it ends with these sides incoming. -/
def Takes (piece : Piece) (final : Sides) : Prop := (r.find piece final).isSome
deriving Decidable

def block (piece : Piece) (final : Sides) : Block := (r.find piece final).getD { piece, rows := [] }

/-- The square at `u` in the block for `q`. -/
def expand (q : Square) (u : Cell) : Square :=
  let b := r.block q.piece q.final
  ⟨b.pieceAt u, .of (flowOf r.size (b.inner q.start) u), .of (flowOf r.size (b.inner q.final) u)⟩

def refine (g : Grid) : Grid := fun c => r.expand (g (coarse r.size c)) (fine r.size c)

/-- The flow that is made of one in each block. -/
def glue (parts : Cell → Flow) : Flow := fun c => parts (coarse r.size c) (fine r.size c)

/-- The flow that stands for a flow of the coarse grid. -/
def lift (g : Grid) (T : Flow) : Flow :=
  r.glue fun s => flowOf r.size ((r.block (g s).piece (g s).final).inner (.of (T s)))

/-- What comes in at the ports of each block. -/
def project (T : Flow) : Flow := fun s => Flow.ports r.size r.port fun u => T (join r.size s u)

/-- The blocks are correct, and there is one for each square. -/
structure Suits (g : Grid) : Prop where
  correct : r.Correct
  takes : ∀ s, r.Takes (g s).piece (g s).final

variable {r} {g : Grid} {S T : Flow} {s u : Cell} {width height : Nat}

theorem Takes.block {piece : Piece} {final : Sides} (takes : r.Takes piece final) :
    r.block piece final ∈ r.blocks ∧ (r.block piece final).piece = piece := by
  obtain ⟨b, found⟩ := Option.isSome_iff_exists.1 takes
  rw [Refinement.block, found]
  rw [find] at found
  exact ⟨List.mem_of_find?_eq_some found, by grind [List.find?_some found]⟩

theorem refine_join (inside : Inside r.size u) :
    r.refine g (join r.size s u) = r.expand (g s) u := by
  rw [refine, coarse_join inside, fine_join inside]

theorem glue_join {parts : Cell → Flow} (inside : Inside r.size u) :
    r.glue parts (join r.size s u) = parts s u := by
  rw [glue, coarse_join inside, fine_join inside]

theorem lift_start : r.lift g g.start = (r.refine g).start := by
  funext c; simp [lift, glue, Grid.start, refine, expand]

theorem lift_final : r.lift g g.final = (r.refine g).final := by
  funext c; simp [lift, glue, Grid.final, refine, expand]

namespace Suits
variable (suits : r.Suits g)
include suits

theorem positive : 0 < r.size := Nat.zero_lt_of_lt suits.correct.1

theorem piece (s : Cell) : (r.block (g s).piece (g s).final).piece = (g s).piece :=
  (suits.takes s).block.2

theorem block (s : Cell) : (r.block (g s).piece (g s).final).Correct r.size r.port :=
  suits.correct.2 _ (suits.takes s).block.1

theorem shows {incoming : Sides} (state : (g s).piece.State incoming.has) :
    (r.block (g s).piece (g s).final).Shows r.size r.port incoming
      (flowOf r.size ((r.block (g s).piece (g s).final).inner incoming)) :=
  (suits.block s).shows ((suits.piece s).symm ▸ state)

/-- An edge that leaves a block is at a port. -/
theorem at_port {d : Direction} (inside : Inside r.size u) (leaves : ¬ Inside r.size (u.step d)) :
    (r.expand (g s) u).piece.sides.has d ↔ u = gate r.size r.port d ∧ (g s).piece.sides.has d := by
  simp [expand, ((suits.block s).1 u (mem_cells.2 inside)).2 d, leaves, suits.piece]

theorem glue_legal {parts : Cell → Flow} (legal : g.Legal T)
    (own : ∀ s, (r.block (g s).piece (g s).final).Legal r.size (parts s))
    (ports : ∀ s d, (parts s).ports r.size r.port d → T s d) :
    (r.refine g).Legal (r.glue parts) := by
  refine ⟨fun c => (own _ _ (mem_cells.2 (inside_fine suits.positive c))).1, fun c d => ?_⟩
  obtain ⟨s, u, inside, rfl⟩ := exists_join suits.positive c
  have ⟨state, apart⟩ := own s u (mem_cells.2 inside)
  rw [glue_join inside]
  intro incoming
  by_cases stays : Inside r.size (u.step d)
  · rw [step_join, glue_join stays]
    exact apart d incoming stays
  · obtain ⟨rfl, _⟩ := (suits.at_port inside stays).1 (state.1 d incoming)
    rw [step_gate suits.correct.1, glue_join (inside_gate suits.correct.1 _)]
    exact fun also => legal.apart s d (ports _ _ incoming) (ports _ _ also)

theorem lift_legal (legal : g.Legal T) : (r.refine g).Legal (r.lift g T) :=
  have shows (s) := suits.shows (s := s) (incoming := .of (T s)) (by simpa using legal.states s)
  suits.glue_legal legal (fun s => (shows s).1) fun s d => by simp [(shows s).2.1 d]

/-- All blocks follow their paths in step. -/
theorem lift_grows (one : g.Legal S) (other : g.Legal T) (sub : ∀ s d, S s d → T s d) :
    (r.refine g).Linked (r.lift g S) (r.lift g T) := by
  have paths (s) := (suits.block s).moves (s := .of (S s)) (t := .of (T s))
    (by simpa [suits.piece] using one.states s) (by simpa [suits.piece] using other.states s)
    (by simpa [Sides.Within] using sub s)
  have linked (n) : (r.refine g).Linked (r.lift g S) (r.glue fun s =>
      (r.block (g s).piece (g s).final).along r.size (.of (S s)) (.of (T s)) n) := by
    induction n with
    | zero => exact .stay (suits.lift_legal one)
    | succ n ih =>
      exact ih.move (suits.glue_legal other (fun s => ((paths s).2 n).1)
        fun s => by simpa using ((paths s).2 n).2.1)
        fun c => ((paths _).2 n).2.2 _ (mem_cells.2 (inside_fine suits.positive c))
  simpa only [fun s => (paths s).1, lift] using linked longestPath

theorem lift_linked (linked : g.Linked S T) : (r.refine g).Linked (r.lift g S) (r.lift g T) := by
  induction linked with
  | stay legal => exact .stay (suits.lift_legal legal)
  | move earlier legal allows ih =>
    have between := earlier.legal.inter allows
    exact (ih.trans (suits.lift_grows between earlier.legal (by grind [Flow.inter])).symm).trans
      (suits.lift_grows between legal (by grind [Flow.inter]))

theorem project_legal (legal : (r.refine g).Legal T) : g.Legal (r.project T) := by
  refine ⟨fun s => suits.piece s ▸ (suits.block s).state suits.correct.1 fun u inside => ?_,
    fun s d => ?_⟩
  · have state := legal.states (join r.size s u)
    rw [refine_join (mem_cells.1 inside)] at state
    exact ⟨state, fun d incoming _ => step_join s u d ▸ legal.apart _ d incoming⟩
  · simpa only [project, Flow.ports, step_gate suits.correct.1] using
      legal.apart (join r.size s (gate r.size r.port d)) d

theorem project_linked (linked : (r.refine g).Linked S T) :
    g.Linked (r.project S) (r.project T) := by
  induction linked with
  | stay legal => exact .stay (suits.project_legal legal)
  | move earlier legal allows ih =>
    exact ih.move (suits.project_legal legal)
      fun s => ((suits.project_legal (earlier.legal.inter allows)).states s).2

theorem project_lift (states : ∀ s, (g s).piece.State (T s)) : r.project (r.lift g T) = T := by
  funext s d
  simpa [project, Flow.ports, lift, glue_join (inside_gate suits.correct.1 d)] using
    (suits.shows (s := s) (incoming := .of (T s)) (by simpa using states s)).2.1 d

/-- **Blocks keep the answer.** -/
theorem solvable_iff (proper : g.Proper width height) : (r.refine g).Solvable ↔ g.Solvable := by
  rw [Grid.Solvable, ← lift_start, ← lift_final]
  refine ⟨fun linked => ?_, suits.lift_linked⟩
  have coarse := suits.project_linked linked
  rwa [suits.project_lift fun s => (proper.start s).1,
    suits.project_lift fun s => (proper.final s).1] at coarse

theorem meets (proper : g.Proper width height) (c : Cell) (d : Direction) :
    (r.refine g c).Meets d (r.refine g (c.step d)) := by
  obtain ⟨s, u, inside, rfl⟩ := exists_join suits.positive c
  have start (s) := suits.shows (proper.start s).1
  have final (s) := suits.shows (proper.final s).1
  rw [refine_join inside]
  intro side
  by_cases stays : Inside r.size (u.step d)
  · have member := mem_cells.2 inside
    have joined := ((suits.block s).1 u member).2 d
    rw [if_pos stays] at joined
    simp only [step_join, refine_join stays, expand, Sides.has_of]
    exact ⟨joined ▸ side, ((start s).2.2 u member).2 d side stays,
      ((final s).2.2 u member).2 d side stays⟩
  · obtain ⟨rfl, coarse⟩ := (suits.at_port inside stays).1 side
    have ⟨next, starts, ends⟩ := proper.meets s d coarse
    have there := inside_gate suits.correct.1 d.opposite
    rw [step_gate suits.correct.1, refine_join there]
    refine ⟨(suits.at_port there (gate_leaves _ _)).2 ⟨rfl, next⟩, ?_⟩
    simp only [expand, Sides.has_of]
    exact ⟨((start _).2.1 _).trans (starts.trans (congrArg _ ((start s).2.1 d).symm)),
      ((final _).2.1 _).trans (ends.trans (congrArg _ ((final s).2.1 d).symm))⟩

theorem proper (proper : g.Proper width height) :
    (r.refine g).Proper (r.size * width) (r.size * height) := by
  have inside (c) := mem_cells.2 (inside_fine suits.positive c)
  refine ⟨fun c => ?_, fun c => ?_, suits.meets proper, fun c occupied => ?_⟩
  · have ⟨state, tidy⟩ := proper.start (coarse r.size c)
    have ⟨legal, _, all⟩ := suits.shows state
    exact ⟨by simpa [Grid.start, refine, expand] using (legal _ (inside c)).1,
      (all _ (inside c)).1 ((suits.piece _).symm ▸ tidy)⟩
  · have ⟨state, tidy⟩ := proper.final (coarse r.size c)
    have ⟨legal, _, all⟩ := suits.shows state
    exact ⟨by simpa [Grid.final, refine, expand] using (legal _ (inside c)).1,
      (all _ (inside c)).1 ((suits.piece _).symm ▸ tidy)⟩
  · have ⟨box, late⟩ := proper.bounded (coarse r.size c) fun empty =>
      occupied (((suits.block _).1 _ (inside c)).1 ((suits.piece _).trans empty))
    have box := (inBox_coarse suits.positive).1 box
    exact ⟨box, Int.lt_of_lt_of_le late (Int.ediv_le_self _ box.1)⟩

end Suits
end Refinement
end Push1
