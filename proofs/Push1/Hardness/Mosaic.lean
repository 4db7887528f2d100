import Push1.Hardness.Comb
import Push1.Hardness.Picture
/-! # A level that is made of pictures -/
namespace Push1
open Cut

/-- The blocks of a correct picture in a state of its scripts. -/
def Picture.BlockedIn (kinds : Kinds) (p : Picture) (state : Nat) (u : Cell) : Prop :=
  ∃ correct : p.Correct kinds, (Classical.choice correct.performance).blocks state u

/-- The level shows a correct picture for each slot of a comb. The agent starts on the hub of the
root, and the goal is at the end of the chain. -/
structure Mosaic (kinds : Kinds) {g : Grid} {width height : Nat} (comb : Comb g width height)
    (l : Level) where
  picture : Cell → Picture
  slot : ∀ s, comb.slot s = (picture s).toSlot
  correct : ∀ s, InBox width height s → (picture s).Correct kinds
  contains : ∀ c, l.contains c ↔ InBox width height (coarse side c)
  letter : ∀ c, l.contains c →
    l.letter c = if (picture (coarse side c)).Blocked kinds (fine side c) then '$' else '-'
  agent : l.agent = join side comb.root (gate side Lane.hub .down)
  goal : l.goal = join side comb.root (gate side Lane.chain .down)

variable {kinds : Kinds} {g : Grid} {width height : Nat} {comb : Comb g width height} {l : Level}

theorem Comb.root_pins (comb : Comb g width height) :
    (Lane.hub, Port.x) ∈ (comb.slot comb.root).pins .down ∧
      (Lane.chain, Port.o) ∈ (comb.slot comb.root).pins .down := by
  have parent : (comb.slot comb.root).branch.parent = .down := by
    rw [comb.branch _ root_inBox, combAt]
    split <;> rfl
  simp [Slot.mem_pins, parent]

namespace Mosaic
variable (m : Mosaic kinds comb l) {s u : Cell}

theorem letter_join (box : InBox width height s) (inside : Inside side u) :
    l.letter (join side s u) = if (m.picture s).Blocked kinds u then '$' else '-' := by
  rw [m.letter _ ((m.contains _).2 (by rwa [coarse_join inside])), coarse_join inside,
    fine_join inside]

include m in
theorem not_wall (box : InBox width height s) (inside : Inside side u) :
    l.letter (join side s u) ≠ '#' := by
  rw [m.letter_join box inside]
  split <;> decide

end Mosaic
end Push1
