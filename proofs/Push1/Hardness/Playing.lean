import Push1.Hardness.Mosaic
/-! # A run of the scripts is a play in the level -/
namespace Push1.Mosaic
open Cut
variable {kinds : Kinds} {g : Grid} {width height : Nat} {comb : Comb g width height} {l : Level}

/-- The blocks of the level, given those of each square. -/
def allBlocks (width height : Nat) (σ : Cell → Cell → Prop) (c : Cell) : Prop :=
  InBox width height (coarse side c) ∧ σ (coarse side c) (fine side c)

variable (m : Mosaic kinds comb l) {σ : Cell → Cell → Prop} {s u v : Cell}

theorem allBlocks_join (inside : Inside side u) :
    allBlocks width height σ (join side s u) ↔ InBox width height s ∧ σ s u := by
  rw [allBlocks, coarse_join inside, fine_join inside]

include m

theorem free (box : InBox width height s) (inside : Inside side u) (clear : ¬ σ s u) :
    l.Free (allBlocks width height σ) (join side s u) :=
  ⟨m.not_wall box inside, fun block => clear ((allBlocks_join inside).1 block).2⟩

/-- Moves within one picture can be made whatever the others are like. -/
theorem wanders {before after : Cell → Prop} (box : InBox width height s)
    (moves : Wanders before u after v)
    (reach : l.Reach (allBlocks width height (update σ s before)) (join side s u)) :
    l.Reach (allBlocks width height (update σ s after)) (join side s v) := by
  induction moves with
  | stay => exact reach
  | walk d inside clear _ ih =>
    exact ih (step_join .. ▸ reach.walk d (step_join .. ▸ m.free box inside (by rwa [update_same])))
  | @push blocks next u _ _ d near far block clear pushed _ ih =>
    have moved :=
      reach.push d (by rw [step_join, allBlocks_join near, update_same]; exact ⟨box, block⟩)
      (by rw [step_join, step_join]; exact m.free box far (by rwa [update_same]))
    simp only [step_join] at moved
    refine ih (cast (congrArg (l.Reach · _) (funext fun c => ?_)) moved)
    obtain ⟨t, z, inside, rfl⟩ := exists_join (K := side) (by decide) c
    have same {w} (within : Inside side w) : join side t z = join side s w ↔ t = s ∧ z = w :=
      ⟨fun same => ⟨by rw [← coarse_join (s := t) inside, same, coarse_join within],
        by rw [← fine_join (s := t) inside, same, fine_join within]⟩, by simp +contextual⟩
    simp only [allBlocks_join inside, ne_eq, same near, same far]
    by_cases own : t = s <;> simp [update, own, box, pushed z inside]

theorem reach_of_scripts {last : Cell → Nat}
    (run : Run (fun v => (comb.slot v.1).role.Plays) (fun v => comb.net v.1) (fun _ => 0)
      (Comb.hub comb.root) (fun v : Vertex width height => last v) (comb.root, Port.o)) :
    l.Reach (allBlocks width height fun s => (m.picture s).BlockedIn kinds (last s)) l.goal := by
  let play (v : Vertex width height) := Classical.choice (m.correct v v.2).performance
  let blocks (states : Vertex width height → Nat) (s : Cell) : Cell → Prop :=
    if box : InBox width height s then (play ⟨s, box⟩).blocks (states ⟨s, box⟩) else fun _ => False
  have changed (states) (v : Vertex width height) (q) :
      blocks (update states v q) = update (blocks states) v.1 ((play v).blocks q) := by
    funext s
    by_cases own : s = v.1
    · subst own; simp [blocks, v.2]
    · simp [blocks, update, own, Subtype.ext_iff]
  -- The agent can get to a cell of a square, or to the anchor of one of its locations.
  let Gets (states) (s u : Cell) := l.Reach (allBlocks width height (blocks states)) (join side s u)
  let Stands (states) (s : Cell) (a : Nat) := ∃ box, Gets states s ((play ⟨s, box⟩).anchor a)
  have goes {states} {v : Vertex width height} {u q z}
      (moves : Wanders ((play v).blocks (states v)) u ((play v).blocks q) z)
      (gets : Gets states v u) : Gets (update states v q) v z := by
    simp only [Gets, changed]
    exact m.wanders v.2 moves (by rwa [← changed, update_self])
  have atPin {states s d pin} (box : InBox width height s) (member : pin ∈ (comb.slot s).pins d) :
      Stands states s pin.2 ↔ Gets states s (gate side pin.1 d) := by
    have ⟨_, out, back⟩ := (play ⟨s, box⟩).pins (states ⟨s, box⟩) d pin (m.slot s ▸ member)
    exact ⟨fun ⟨_, gets⟩ => by simpa only [update_self] using goes out gets,
      fun gets => ⟨box, by simpa only [update_self] using goes back gets⟩⟩
  have across {states c a d b} (faces : comb.Faces c a d b) (stands : Stands states c a) :
      Stands states (c.step d) b := by
    obtain ⟨one, other, lane, here, there⟩ := faces
    have small := Slot.lane_lt here
    have clear := ((play ⟨_, other⟩).pins (states ⟨_, other⟩) _ _ (m.slot _ ▸ there)).1
    have stepped := Level.Reach.walk d ((atPin one here).1 stands)
    rw [step_gate small] at stepped
    exact (atPin other there).2
      (stepped (m.free other (inside_gate small _) (by simpa [blocks, other])))
  have onNet (states) (v : Vertex width height) (a) :=
    comb.spreads (P := Stands states) across v.2 a
  suffices ∀ states n, Run (fun v : Vertex width height => (comb.slot v.1).role.Plays)
      (fun v => comb.net v.1) (fun _ => 0) (Comb.hub comb.root) states n → Stands states n.1 n.2 by
    rw [m.goal]
    refine cast (congrArg (l.Reach · _) (funext fun c => propext (and_congr_right fun box => ?_)))
      ((atPin (states := fun v => last v) comb.root_inBox comb.root_pins.2).1 (this _ _ run))
    simp only [blocks, dif_pos box]
    exact ⟨fun block => ⟨m.correct _ box, block⟩, fun ⟨_, block⟩ => block⟩
  intro states n run
  induction run with
  | stay =>
    have untouched : allBlocks width height (blocks fun _ => 0) = fun c => l.letter c = '$' := by
      funext c
      by_cases box : InBox width height (coarse side c)
      · simp [allBlocks, blocks, box, (play _).starts, m.letter c ((m.contains c).2 box)]
      · simp [allBlocks, box, Level.letter, m.contains]
    refine (onNet (fun _ => 0) ⟨comb.root, comb.root_inBox⟩ Port.x).1 ((atPin (states := fun _ => 0)
      (pin := (Lane.hub, Port.x)) comb.root_inBox comb.root_pins.1).2 ?_)
    simp only [Gets, untouched, ← m.agent]
    exact .start
  | @move states v a b q _ step ih =>
    obtain ⟨_, gets⟩ := (onNet _ v a).2 ih
    refine (onNet _ v b).1 ⟨v.2, ?_⟩
    rw [m.slot] at step gets ⊢
    exact goes ((play v).plays _ _ _ _ step) gets

end Push1.Mosaic
