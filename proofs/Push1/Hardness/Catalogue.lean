import Push1.Hardness.Comb
import Push1.Hardness.Upright
import Push1.Tables.Drawings
/-! # There is a picture for each square of an upright grid -/
namespace Push1
open Cut Tables Kernel

noncomputable def findDrawing (branch : Branch) (q : Square) : Option Drawing :=
  drawings.find? fun w => w.branch = branch ∧ w.toSlot.Suits q

noncomputable def drawingFor (branch : Branch) (q : Square) : Drawing :=
  (findDrawing branch q).getD drawings.d0

/-- Where on the comb a piece can be. -/
def branchesOf (piece : Piece) : List Branch :=
  if piece = .empty then
    [⟨.down, none, none⟩, ⟨.down, none, some .up⟩, ⟨.left, some .up, some .right⟩,
      ⟨.left, some .up, none⟩, ⟨.down, some .up, some .right⟩]
  else if piece = .any [.up, .down] then [⟨.down, none, none⟩, ⟨.left, some .up, some .right⟩]
  else [⟨.down, none, none⟩]

theorem all_drawn : ∀ b ∈ spacing.blocks, ∀ start ∈ b.piece.states, ∀ final ∈ b.piece.states,
    b.piece.Tidy start → b.piece.Tidy final → spacing.Takes b.piece final →
    ∀ branch ∈ branchesOf b.piece, (findDrawing branch ⟨b.piece, start, final⟩).isSome := by
  decide +kernel

variable {g : Grid} {width height : Nat}

/-- The comb is one square wider than the grid, so that its teeth end in empty squares. -/
theorem drawingFor_spec (proper : g.Proper width height) (upright : g.Upright) (wide : 0 < width)
    (c : Cell) :
    let w := drawingFor (combAt (width + 1) c) (g c)
    w ∈ drawings ∧ w.branch = combAt (width + 1) c ∧ w.toSlot.Suits (g c) := by
  have ⟨takes, odd⟩ := upright c
  have listed : combAt (width + 1) c ∈ branchesOf (g c).piece := by
    have bounded := proper.bounded c
    simp only [InBox] at bounded
    unfold combAt branchesOf
    repeat' split
    all_goals first | decide | grind
  have drawn := all_drawn _ takes.block.1
  rw [takes.block.2] at drawn
  obtain ⟨w, found⟩ := Option.isSome_iff_exists.1 <| drawn _ (Piece.mem_states.2 (proper.start c).1)
    _ (Piece.mem_states.2 (proper.final c).1) (proper.start c).2 (proper.final c).2 takes _ listed
  rw [drawingFor, show findDrawing _ (g c) = some w from found]
  rw [findDrawing] at found
  exact ⟨List.mem_of_find?_eq_some found, by simpa using List.find?_some found⟩

end Push1
