import Push1.Hardness.Mosaic
import Push1.Hardness.Numbering
/-!
# A play in the level is a run of the tiles' machines

The pictures together are a `Floor`, as the checker would find it for this level.
-/
namespace Push1
open Cut

attribute [local irreducible] Layer.deepened

/-- Squares are numbered row by row. -/
def numberOf (width : Nat) (s : Cell) : Nat := width * s.2.toNat + s.1.toNat

def squareOf (width t : Nat) : Cell := ((t % width : Nat), (t / width : Nat))

theorem squareOf_numberOf {width height : Nat} {s : Cell} (box : InBox width height s) :
    squareOf width (numberOf width s) = s := by
  have small : s.1.toNat < width := by grind [InBox]
  rw [squareOf, numberOf, Nat.mul_add_mod, Nat.mul_add_div (by omega), Nat.mod_eq_of_lt small,
    Nat.div_eq_of_lt small]
  grind [InBox]

theorem numberOf_squareOf (width t : Nat) : numberOf width (squareOf width t) = t := by
  simp only [numberOf, squareOf, Int.toNat_natCast, Nat.div_add_mod]

variable {kinds : Kinds} {g : Grid} {width height : Nat} {comb : Comb g width height} {l : Level}

/-- The name of a net of the comb, among the nets of a layer. -/
def netName (width : Nat) (n : Cell × Nat) : Net := .inside (numberOf width n.1) n.2

def Comb.tiles (kinds : Kinds) (comb : Comb g width height) : Layer where
  kind t :=
    let s := squareOf width t
    if InBox width height s then kinds.get (comb.slot s).role.kind else {}
  net t a := netName width (comb.net (squareOf width t) a)

theorem Comb.tiles_known (t : Nat) : (comb.tiles kinds).kind t ∈ kinds.all := by
  simp only [tiles]
  split
  · exact kinds.get_mem _
  · exact List.mem_cons_self

theorem Comb.run_of_tiles {states : Nat → Nat} {start goal : Cell × Nat}
    (first : InBox width height start.1) (last : InBox width height goal.1)
    (run : (comb.tiles kinds).Runs (netName width start) states (netName width goal)) :
    Run (fun v : Vertex width height => (kinds.get (comb.slot v.1).role.kind).machine.Step)
      (fun v => comb.net v.1) (fun _ => 0) start (fun v => states (numberOf width v)) goal := by
  have injective {n n' : Cell × Nat} (one : InBox width height n.1)
      (other : InBox width height n'.1) (same : netName width n = netName width n') : n = n' := by
    injection same with square location
    exact Prod.ext (by rw [← squareOf_numberOf one, square, squareOf_numberOf other]) location
  generalize same : netName width goal = n at run
  induction run generalizing goal with
  | stay => exact injective last first same ▸ .stay
  | @move states t a b q _ step ih =>
    by_cases box : InBox width height (squareOf width t)
    · obtain rfl := injective last (net_inBox box b) same
      simp only [tiles, box, if_true] at step
      refine cast (congrArg (Run _ _ _ _ · _) (funext fun v => ?_)) ((ih (net_inBox box a) rfl).move
        (p := Subtype.mk _ box) (b := b) (q := q) (by rwa [numberOf_squareOf]))
      have : v.1 = squareOf width t ↔ numberOf width v = t :=
        ⟨fun same => by rw [same,
          numberOf_squareOf], fun same => by rw [← same, squareOf_numberOf v.2]⟩
      simp only [update, Subtype.ext_iff, this]
    · simp [tiles, box, Machine.Step, Machine.out] at step

namespace Mosaic
variable (m : Mosaic kinds comb l)

/-- The number in the level of a board of a square. -/
def boardOf (width : Nat) (s : Cell) (board : Nat) : Nat := numberOf width s * boardsPerTile + board

def floor : Floor l :=
  let layer := (comb.tiles kinds).boards kinds
  let square (board : Nat) := squareOf width (board / boardsPerTile)
  { layer
    label := fun c => ((m.picture (coarse side c)).spot (fine side c)).map fun spot =>
      layer.locate (boardOf width (coarse side c) spot.1) spot.2
    position := fun board place =>
      join side (square board) ((m.picture (square board)).position (board % boardsPerTile) place)
    turn := fun board => (m.picture (square board)).turn (board % boardsPerTile)
    partName := fun _ => "" }

variable {s u : Cell} {board : Nat}

theorem boardOf_parts (box : InBox width height s) (known : board < boardsPerTile) :
    squareOf width (boardOf width s board / boardsPerTile) = s ∧
      boardOf width s board % boardsPerTile = board := by
  rw [boardOf, Nat.mul_add_mod_of_lt known, Nat.mul_comm, Nat.mul_add_div (by decide),
    Nat.div_eq_of_lt known]
  exact ⟨squareOf_numberOf box, rfl⟩

theorem embeds (box : InBox width height s) (known : board < boardsPerTile) :
    Layer.Embeds (comb.tiles kinds) ((m.picture s).tile kinds) kinds mostParts
      (numberOf width s) nesting board := by
  refine Layer.embeds (by decide) ?_ (fun a => ?_) known
  · simp [Comb.tiles, Slot.tile, squareOf_numberOf box, box, m.slot]
  · simp only [Comb.tiles, Slot.tile, Layer.embed, squareOf_numberOf box, ← m.slot,
      Comb.net_merge box]

theorem layer_eq :
    m.floor.layer = (comb.tiles kinds).deepened kinds mostParts nesting := by rw [floor]

theorem kind_eq (box : InBox width height s) (known : board < boardsPerTile) :
    m.floor.layer.kind (boardOf width s board) = ((m.picture s).boards kinds).kind board := by
  rw [layer_eq, boardOf, Picture.boards]
  exact (m.embeds box known).1

theorem locate_eq (box : InBox width height s) (known : board < boardsPerTile) (a : Nat) :
    m.floor.layer.locate (boardOf width s board) a = (comb.tiles kinds).embed mostParts
      (numberOf width s) (nesting + 1) (((m.picture s).boards kinds).locate board a) := by
  rw [layer_eq, boardOf, Picture.boards]
  exact (m.embeds box known).locate a

theorem net_join (inside : Inside side u) : m.floor.net (join side s u) =
    if InBox width height s then
      ((m.picture s).spot u).map fun spot => m.floor.layer.locate (boardOf width s spot.1) spot.2
    else none := by
  simp only [Floor.net, m.contains, floor, coarse_join inside, fine_join inside]

theorem locate_pin (box : InBox width height s) (known : board < boardsPerTile) {place a : Nat}
    (on : ((m.picture s).boards kinds).locate board place = (Net.top a).corridor) :
    m.floor.layer.locate (boardOf width s board) place =
      (netName width (comb.net s a)).corridor := by
  rw [m.locate_eq box known, on, Layer.embed_deepened]
  simp only [Comb.tiles, squareOf_numberOf box]

theorem net_gate (box : InBox width height s) {d : Direction} {pin : Nat × Nat}
    (member : pin ∈ (comb.slot s).pins d) : m.floor.net (join side s (gate side pin.1 d)) =
      some (netName width (comb.net s pin.2)).corridor := by
  have inside := inside_gate (Slot.lane_lt member) d
  obtain ⟨spot, found, on⟩ := (m.correct s box).fits.pins d pin (m.slot s ▸ member)
  rw [m.net_join inside, if_pos box, Option.mem_def.1 found, Option.map_some,
    m.locate_pin box ((m.correct s box).fits.cells _ _ inside found).known on]

theorem frozen (box : InBox width height s) (inside : Inside side u)
    (wall : (m.picture s).spot u = none) : m.floor.Frozen (join side s u) := by
  have beside (d : Direction) (near : Inside side (u.step d)) :
      m.floor.net ((join side s u).step d) = none ∨
      m.floor.net ((join side s u).step d.opposite) = none := by
    cases found : (m.picture s).spot (u.step d) with
    | none => simp [step_join, m.net_join near, found]
    | some spot =>
      have thick := ((m.correct s box).fits.cells _ _ near found).thick d.opposite
      rw [Cell.step_back] at thick
      simp [step_join, m.net_join (thick inside wall).1, (thick inside wall).2]
  have axis (d : Direction) : Inside side (u.step d) ∨ Inside side (u.step d.opposite) := by
    cases d <;> grind [Inside, Cell.step, Direction.opposite]
  exact .inr ⟨by simp [m.letter_join box inside, Picture.Blocked, wall],
    (axis .left).elim (beside .left) (beside .right · |>.symm),
    (axis .up).elim (beside .up) (beside .down · |>.symm)⟩

theorem linked (box : InBox width height s) (inside : Inside side u) {spot : Nat × Nat}
    (found : (m.picture s).spot u = some spot) (d : Direction) (target : Net)
    (next : m.floor.net ((join side s u).step d) = some target) :
    m.floor.Linked (m.floor.layer.locate (boardOf width s spot.1) spot.2) target d := by
  have here := (m.correct s box).fits.cells _ _ inside found
  by_cases stays : Inside side (u.step d)
  · rw [step_join, m.net_join stays, if_pos box] at next
    obtain ⟨other, beside, rfl⟩ := Option.map_eq_some_iff.1 next
    have there := (m.correct s box).fits.cells _ _ stays beside
    obtain ⟨rfl, location⟩ | ⟨board, known, a, b, one, two, step⟩ := here.linked d _ stays beside
    · exact .inl ⟨rfl, by simp [Layer.locate, m.kind_eq box here.known, location, Net.isCorridor]⟩
    · refine .inr ⟨boardOf width s board, a, b, ?_, ?_, ?_⟩
      · rw [m.locate_eq box known, one, m.locate_eq box here.known]
      · rw [m.locate_eq box known, two, m.locate_eq box there.known]
      · rw [m.kind_eq box known]
        simpa only [floor, boardOf_parts box known] using step
  · obtain ⟨⟨lane, a⟩, pin, rfl, on⟩ := here.border d stays
    have small := Slot.lane_lt pin
    rw [step_gate small, m.net_join (inside_gate small _)] at next
    obtain ⟨beyond, next⟩ := Option.ite_none_right_eq_some.1 next
    obtain ⟨other, beside, rfl⟩ := Option.map_eq_some_iff.1 next
    have there := (m.correct _ beyond).fits.cells _ _ (inside_gate small _) beside
    obtain ⟨⟨lane', b⟩, pin', same, on'⟩ := there.border d.opposite (gate_leaves _ _)
    obtain rfl := gate_injective same
    have faces : comb.Faces s a d b := ⟨box, beyond, lane, m.slot _ ▸ pin, m.slot _ ▸ pin'⟩
    rw [m.locate_pin box here.known on, m.locate_pin beyond there.known on', faces.same_net]
    exact .inl ⟨rfl, rfl⟩

theorem fits (c : Cell) : m.floor.Fits c := by
  obtain ⟨s, u, inside, rfl⟩ := exists_join (K := side) (by decide) c
  have net := m.net_join (s := s) inside
  split at net
  case isFalse beyond => exact ⟨fun _ =>
    .inl (by simp [Level.letter, m.contains, coarse_join inside, beyond]), by simp [net]⟩
  rename_i box
  cases found : (m.picture s).spot u with
  | none => exact ⟨fun _ => m.frozen box inside found, by simp [net, found]⟩
  | some spot =>
    have here := (m.correct s box).fits.cells _ _ inside found
    refine ⟨by simp [net, found], fun n on => ?_⟩
    rw [net, found] at on
    obtain rfl := Option.some.inj on
    refine ⟨m.not_wall box inside, ?_, fun board place same => ?_, m.linked box inside found⟩
    · simp only [m.letter_join box inside, Picture.Blocked, found, Layer.locate,
        m.kind_eq box here.known]
      split <;> split <;> simp_all [Net.Holds, Floor.initial, m.kind_eq box here.known] <;> omega
    · obtain ⟨rfl, rfl, within⟩ := Layer.locate_inside.1 same
      simp only [floor, boardOf_parts box here.known,
        here.position (m.kind_eq box here.known ▸ within)]

include m in
theorem machines_of_solvable
    (bounded : ∀ kind ∈ kinds.all, kind.Bounded kinds) (solution : l.Solvable) : ∃ states,
      Run (fun v : Vertex width height => (kinds.get (comb.slot v.1).role.kind).machine.Step)
      (fun v => comb.net v.1) (fun _ => 0) (Comb.hub comb.root) states (comb.root, Port.o) := by
  obtain ⟨_, reach⟩ := solution
  obtain ⟨rows, follows⟩ := Classical.axiomOfChoice fun board => (bounded (m.floor.layer.kind board)
    (m.layer_eq ▸ Layer.deepened_known Comb.tiles_known _ _ _)).board
  have begins := m.agent ▸ m.net_gate Comb.root_inBox comb.root_pins.1
  have ends := m.goal ▸ m.net_gate Comb.root_inBox comb.root_pins.2
  obtain ⟨_, n, _, arrives, tour⟩ := Floor.tours m.fits follows begins reach
  obtain rfl := Option.some.inj (ends.symm.trans arrives)
  have deep := Layer.close (body := Kind.board) follows tour
  rw [layer_eq] at deep
  obtain ⟨_, run⟩ := Layer.deepened_runs (depth := nesting) bounded Comb.tiles_known deep
  exact ⟨_, Comb.run_of_tiles (comb.net_inBox comb.root_inBox Port.x)
    (comb.net_inBox comb.root_inBox Port.o) run⟩

end Mosaic
end Push1
