import Push1.Hardness.AsGorp
import Push1.Hardness.Slot
/-!
# The hubs of a box of squares form a comb

The tree starts at the bottom left, and runs up the first column. Each odd row is a tooth that runs
east, and each square of an even row hangs on the one below it. A net is named after one location on
it.
-/
namespace Push1
open Cut Port

attribute [local simp] x i o y j Lane.hub Lane.chain Lane.edge
def combAt (width : Nat) (c : Cell) : Branch :=
  if c.2 % 2 = 0 then ⟨.down, none, if c.1 = 0 ∧ c.2 ≠ 0 then some .up else none⟩
  else ⟨if c.1 = 0 then .down else .left, some .up, if c.1 + 1 < width then some .right else none⟩

/-- A slot for each square of a grid, on the comb. -/
structure Comb (g : Grid) (width height : Nat) where
  slot : Cell → Slot
  proper : g.Proper width height
  wide : 0 < width
  even : 0 < height ∧ height % 2 = 0
  branch : ∀ c, InBox width height c → (slot c).branch = combAt width c
  suits : ∀ c, InBox width height c → (slot c).Suits (g c)

namespace Comb
variable {g : Grid} {width height : Nat} (comb : Comb g width height)

def root (_ : Comb g width height) : Cell := (0, height - 1)

def hub (c : Cell) : Cell × Nat := (if c.2 % 2 = 0 then c.step .down else c, x)

/-- An edge is named after its west or north end. -/
def edge (c : Cell) (d : Direction) : Cell × Nat :=
  if d = .left ∨ d = .up then (c.step d, (comb.slot (c.step d)).location d.opposite)
  else (c, (comb.slot c).location d)

def net (c : Cell) : Nat → Cell × Nat
  | 0 => hub c
  | 1 => (combAt width c).before.elim (hub c) fun d => (c.step d, o)
  | 2 => (c, o)
  | 3 => (combAt width c).beyond.elim (c, y) fun d => (c.step d, x)
  | 4 => (combAt width c).beyond.elim (c, y) fun d => (c.step d, o)
  | k + 5 => (comb.slot c).sides[k]?.elim (c, k + 5) (comb.edge c)

variable {comb} {c : Cell} {d : Direction} {a b lane : Nat}

theorem root_inBox : InBox width height comb.root := by
  have := comb.wide
  have := comb.even
  simp only [InBox, root]; omega

theorem mem_sides (box : InBox width height c) :
    d ∈ (comb.slot c).sides ↔ (g c).piece.sides.has d :=
  (comb.suits c box).sides d

/-- Each edge has another end. -/
theorem side_step (box : InBox width height c) (side : d ∈ (comb.slot c).sides) :
    InBox width height (c.step d) ∧ d.opposite ∈ (comb.slot (c.step d)).sides :=
  have next := (comb.proper.meets c d ((mem_sides box).1 side)).1
  ⟨(comb.proper.inBox next).1, (mem_sides (comb.proper.inBox next).1).2 next⟩

theorem edge_step (c : Cell) (d : Direction) : comb.edge (c.step d) d.opposite = comb.edge c d := by
  unfold edge
  rw [Cell.step_back]
  cases d <;> rfl

theorem net_location (side : d ∈ (comb.slot c).sides) :
    comb.net c ((comb.slot c).location d) = comb.edge c d := by
  obtain ⟨k, same⟩ := Nat.exists_eq_add_of_le' ((comb.slot c).location_late d)
  have found := Slot.side_location side
  rw [same, Nat.add_sub_cancel] at found
  simp [same, net, found]

/-- A location is a terminal, the end of an edge, or alone on its net. -/
theorem net_cases (box : InBox width height c) (a : Nat) : (a < 5 ∧ (comb.net c a).2 < 5) ∨
    (5 ≤ a ∧ comb.net c a = (c, a)) ∨ ∃ d ∈ (comb.slot c).sides, (comb.slot c).location d = a ∧
      comb.net c a = (c.step d, (comb.slot (c.step d)).location d.opposite) := by
  rcases a with _ | _ | _ | _ | _ | k
  · simp [net, hub]
  · simp only [net]; cases (combAt width c).before <;> simp [hub]
  · simp [net]
  · simp only [net]; cases (combAt width c).beyond <;> simp
  · simp only [net]; cases (combAt width c).beyond <;> simp
  cases found : (comb.slot c).sides[k]? with
  | none => simp [net, found]
  | some d =>
    have ⟨side, same⟩ :=
      Slot.location_side (a := k + 5) (comb.suits c box).distinct (by omega) found
    simp only [net, found, Option.elim, edge]
    split
    · exact .inr (.inr ⟨d, side, same, rfl⟩)
    · exact .inr (.inl ⟨by omega, by rw [same]⟩)

theorem net_merge (box : InBox width height c) :
    comb.net c ((comb.slot c).branch.merge a) = comb.net c a := by
  rw [comb.branch c box, Branch.merge]
  repeat' split
  all_goals simp_all [net]

/-- Two locations face each other across a side. -/
def Faces (comb : Comb g width height) (c : Cell) (a : Nat) (d : Direction) (b : Nat) : Prop :=
  InBox width height c ∧ InBox width height (c.step d) ∧
    ∃ lane, (lane, a) ∈ (comb.slot c).pins d ∧ (lane, b) ∈ (comb.slot (c.step d)).pins d.opposite

theorem Faces.symm (faces : comb.Faces c a d b) : comb.Faces (c.step d) b d.opposite a := by
  have ⟨one, other, lane, here, there⟩ := faces
  rw [Faces, Cell.step_back, Direction.opposite_opposite]
  exact ⟨other, one, lane, there, here⟩

/-- A child is in the box, and knows its parent. -/
theorem child (box : InBox width height c)
    (hangs : (combAt width c).before = some d ∨ (combAt width c).beyond = some d) :
    InBox width height (c.step d) ∧ (combAt width (c.step d)).parent = d.opposite ∧
      (combAt width c).parent ≠ d := by
  cases d <;> grind [combAt, InBox, Cell.step, Direction.opposite]

/-- The hub and the chain across a side are those of the child there. -/
theorem net_pin (box : InBox width height c) (pin : (lane, a) ∈ (comb.slot c).pins d)
    (tree : lane ≠ Lane.edge) :
    let child := if (combAt width c).parent = d then c else c.step d
    comb.net c a = if lane = Lane.hub then hub child else (child, o) := by
  rw [Slot.mem_pins, comb.branch c box] at pin
  obtain ⟨parent, pin⟩ | ⟨before, pin⟩ | ⟨beyond, pin⟩ | ⟨_, rfl, _⟩ := pin
  · obtain ⟨rfl, rfl⟩ | ⟨rfl, rfl⟩ := pin <;> simp [parent, net]
  · have same : hub c = hub (c.step d) := by cases d <;> grind [combAt, hub, Cell.step]
    obtain ⟨rfl, rfl⟩ | ⟨rfl, rfl⟩ :=
      pin <;> simp [(child box (.inl before)).2.2, net, before, same]
  · have same : hub (c.step d) = (c.step d, x) := by cases d <;> grind [combAt, hub, Cell.step]
    obtain ⟨rfl, rfl⟩ | ⟨rfl, rfl⟩ :=
      pin <;> simp [(child box (.inr beyond)).2.2, net, beyond, same]
  · contradiction

/-- Locations that face each other are on one net. -/
theorem Faces.same_net (faces : comb.Faces c a d b) : comb.net c a = comb.net (c.step d) b := by
  obtain ⟨one, other, lane, here, there⟩ := faces
  by_cases isEdge : lane = Lane.edge
  · simp [Slot.mem_pins, isEdge] at here there
    rw [here.2, there.2, net_location here.1, net_location there.1, edge_step]
  rw [net_pin one here isEdge, net_pin other there isEdge, Cell.step_back]
  by_cases parent : (combAt width c).parent = d
  · have : (combAt width (c.step d)).parent ≠ d.opposite := by
      cases d <;> grind [combAt, Direction.opposite]
    simp [parent, this]
  · rw [Slot.mem_pins, comb.branch c one] at here
    simp [parent, (child (d := d) one (by grind)).2.1]

/-- Whatever spreads between facing locations spreads over a whole net. -/
theorem spreads {P : Cell → Nat → Prop}
    (across : ∀ {c a d b}, comb.Faces c a d b → P c a → P (c.step d) b) (box : InBox width height c)
    (a : Nat) : P c ((comb.slot c).branch.merge a) ↔ P (comb.net c a).1 (comb.net c a).2 := by
  have both {c a d b} (faces : comb.Faces c a d b) : P c a ↔ P (c.step d) b :=
    ⟨across faces, fun there => Cell.step_back c d ▸ across faces.symm there⟩
  have down {c d lane a b} (box : InBox width height c)
      (hangs : (combAt width c).before = some d ∨ (combAt width c).beyond = some d)
      (pin : (lane, a) ∈ (comb.slot c).pins d)
      (ends : lane = Lane.hub ∧ b = x ∨ lane = Lane.chain ∧ b = o) : P c a ↔ P (c.step d) b :=
    have ⟨next, parent, _⟩ := child box hangs
    both ⟨box, next, lane, pin, Slot.mem_pins.2 (.inl ⟨comb.branch _ next ▸ parent, ends⟩)⟩
  have ofHub : P c x ↔ P (hub c).1 x := by
    rw [hub]
    split
    · have below : InBox width height (c.step .down) := by grind [InBox, Cell.step, comb.even]
      have before : (combAt width (c.step .down)).before = some .up := by grind [combAt, Cell.step]
      have same := down (lane := Lane.hub) (a := x) (b := x) below (.inl before)
        (by simp [Slot.mem_pins, comb.branch _ below, before]) (by simp)
      rw [show (c.step .down).step .up = c from Cell.step_back c .down] at same
      exact same.symm
    · rfl
  have pins {lane a d} := @Slot.mem_pins (comb.slot c) d lane a
  rw [comb.branch c box] at pins ⊢
  rcases a with _ | _ | _ | _ | _ | k
  · exact ofHub
  · cases before : (combAt width c).before with
    | none => simpa [Branch.merge, net, before, hub] using ofHub
    | some d =>
      simpa [Branch.merge, net, before] using down (lane := Lane.chain) (a := i) (b := o) box
        (.inl before) (by simp [pins, before]) (by simp)
  · rfl
  · cases beyond : (combAt width c).beyond with
    | none => simp [Branch.merge, net, beyond]
    | some d =>
      simpa [Branch.merge, net, beyond] using down (lane := Lane.hub) (a := y) (b := x) box
        (.inr beyond) (by simp [pins, beyond]) (by simp)
  · cases beyond : (combAt width c).beyond with
    | none => simp [Branch.merge, net, beyond]
    | some d =>
      simpa [Branch.merge, net, beyond] using down (lane := Lane.chain) (a := j) (b := o) box
        (.inr beyond) (by simp [pins, beyond]) (by simp)
  rw [show (combAt width c).merge (k + 5) = k + 5 by simp [Branch.merge]]
  obtain ⟨_, _⟩ | ⟨_, same⟩ | ⟨d, side, location, same⟩ := net_cases (comb := comb) box (k + 5)
  · omega
  · rw [same]
  · have ⟨next, other⟩ := side_step box side
    rw [same]
    exact both
      ⟨box, next, Lane.edge, by simp [pins, side, location], by simp [Slot.mem_pins, other]⟩

theorem net_inBox (box : InBox width height c) (a : Nat) : InBox width height (comb.net c a).1 :=
  (comb.spreads (P := fun c _ => InBox width height c) (fun faces _ => faces.2.1) box a).1 box

end Comb
end Push1
