import Push1.Hardness.Answer
import Push1.Hardness.Catalogue
import Push1.Membership.Rectangle
import Push1.Tables.Bounded
import Push1.Tables.Filled
import Push1.Tables.Pictures
/-! # The puzzle of an upright grid -/
namespace Push1
open Cut Tables

/-- Whether a cell of the level has a block. -/
def Grid.HasBlock (g : Grid) (width : Nat) (c : Cell) : Prop :=
  (drawingFor (combAt (width + 1) (coarse side c)) (g (coarse side c))).picture.Blocked kinds
    (fine side c)

/-- Whether a cell has a block once the scripts have solved the level. -/
def Grid.EndsBlocked (g : Grid) (width : Nat) (c : Cell) : Prop :=
  let w := drawingFor (combAt (width + 1) (coarse side c)) (g (coarse side c))
  w.picture.BlockedIn kinds w.role.last (fine side c)

theorem roles_end_alike : ∀ role ∈ roles, role.EndsAlike := by decide +kernel

/-- The number of the cell at which a lane leaves the bottom left square southwards. -/
def laneEnd (width height lane : Nat) : Nat := side * (width + 1) * (side * height - 1) + lane

open Classical in
noncomputable def Grid.puzzle (g : Grid) (width height : Nat) : Puzzle :=
  let across := side * (width + 1)
  let size := across * (side * height)
  { width := across
    height := side * height
    agent := laneEnd width height Lane.hub
    walls := .tabulate size fun _ => False
    blocks := .tabulate size fun k => g.HasBlock width ((k % across : Nat), (k / across : Nat))
    marks := .tabulate size fun k => k = laneEnd width height Lane.chain }

/-- A grid that can be laid out. -/
structure Grid.Ready (g : Grid) (width height : Nat) : Prop where
  proper : g.Proper width height
  upright : g.Upright
  wide : 0 < width
  even : 0 < height ∧ height % 2 = 0

namespace Grid.Ready
variable {g : Grid} {width height : Nat} (ready : g.Ready width height)

attribute [local irreducible] drawingFor

noncomputable def comb : Comb g (width + 1) height where
  slot c := (drawingFor (combAt (width + 1) c) (g c)).toSlot
  proper := { ready.proper with
    bounded := fun c occupied => by grind [InBox, ready.proper.bounded c occupied] }
  wide := Nat.succ_pos _
  even := ready.even
  branch c _ := (drawingFor_spec ready.proper ready.upright ready.wide c).2.1
  suits c _ := (drawingFor_spec ready.proper ready.upright ready.wide c).2.2

include ready

theorem drawing_serves (c : Cell) : (drawingFor (combAt (width + 1) c) (g c)).Serves kinds roles :=
  serves _ (drawingFor_spec ready.proper ready.upright ready.wide c).1

theorem lane_end {lane : Nat} (small : lane < side) :
    laneEnd width height lane < (g.puzzle width height).size ∧ (g.puzzle width height).cell
      (laneEnd width height lane) = join side ready.comb.root (gate side lane .down) := by
  have across : lane < (g.puzzle width height).width := by simp only [puzzle, side] at *; omega
  have tall := ready.even.1
  refine ⟨Puzzle.number_lt across (by simp only [puzzle, side]; omega),
    (Puzzle.cell_number across _).trans ?_⟩
  simp only [join, gate, Comb.root, side, Prod.ext_iff]
  omega

omit ready in
theorem has_block {k : Nat} : (g.puzzle width height).blocks.Has k ↔
    k < (g.puzzle width height).size ∧ g.HasBlock width ((g.puzzle width height).cell k) := by
  simp only [puzzle, Word.has_tabulate, Puzzle.size, Puzzle.cell]

noncomputable def mosaic :
    Mosaic kinds ready.comb ((g.puzzle width height).level (laneEnd width height Lane.chain)) where
  picture c := (drawingFor (combAt (width + 1) c) (g c)).picture
  slot _ := rfl
  correct c _ := (ready.drawing_serves c).1
  contains c := by
    rw [inBox_coarse (by decide)]
    simp [Level.contains, Puzzle.level, puzzle, InBox, and_assoc]
  letter c inside := by
    obtain ⟨k, small, rfl⟩ := Puzzle.contains_iff.1 inside
    rw [Puzzle.letter_cell small, if_neg (by simp [puzzle])]
    simp only [has_block, small, true_and, HasBlock]
  agent := (ready.lane_end (lane := Lane.hub) (by decide)).2
  goal := (ready.lane_end (lane := Lane.chain) (by decide)).2

/-- The agent and the goal are in corridors. -/
theorem lane_clear {lane a : Nat} (pin : (lane, a) ∈ (ready.comb.slot ready.comb.root).pins .down) :
    ¬ (g.puzzle width height).blocks.Has (laneEnd width height lane) := by
  have inside := inside_gate (Slot.lane_lt pin) .down
  have ⟨play⟩ := (ready.drawing_serves ready.comb.root).1.performance
  rw [has_block, (ready.lane_end (Slot.lane_lt pin)).2, HasBlock, coarse_join inside,
    fine_join inside, ← play.starts]
  exact fun block => (play.pins 0 .down _ pin).1 block.2

theorem puzzle_proper : (g.puzzle width height).Proper :=
  ⟨by simp [puzzle], by simp [puzzle], by simp [puzzle], ⟨(ready.lane_end (lane := Lane.hub)
    (by decide)).1, by simp [puzzle], ready.lane_clear ready.comb.root_pins.1⟩, by simp [puzzle]⟩

theorem sound
    (solution : ((g.puzzle width height).level (laneEnd width height Lane.chain)).Solvable) :
    g.Solvable :=
  ready.mosaic.sound bounded (fun c => filled _ (ready.drawing_serves c).2) solution

theorem complete (solution : g.Solvable) :
    let l := (g.puzzle width height).level (laneEnd width height Lane.chain)
    l.Reach (fun c => l.contains c ∧ g.EndsBlocked width c) l.goal := by
  simp only [ready.mosaic.contains]
  exact ready.mosaic.complete (fun c => filled _ (ready.drawing_serves c).2)
    (fun c => roles_end_alike _ (ready.drawing_serves c).2) solution

/-- **The puzzle has the answer of the grid.** -/
theorem reachesGoal_iff : (g.puzzle width height).ReachesGoal ↔ g.Solvable := by
  have marks (k) : (g.puzzle width height).marks.Has k ↔ k = laneEnd width height Lane.chain := by
    have small := (ready.lane_end (lane := Lane.chain) (by decide)).1
    simp only [puzzle, Word.has_tabulate]
    exact and_iff_right_of_imp fun same => same ▸ small
  exact ⟨fun ⟨goal, only, _, solvable⟩ =>
    ready.sound ((marks goal).1 ((only goal).2 rfl) ▸ solvable),
    fun solvable => ⟨_, marks, ready.lane_clear ready.comb.root_pins.2, _, ready.complete solvable⟩⟩

end Grid.Ready
end Push1
