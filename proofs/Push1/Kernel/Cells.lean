import Push1.Kernel.Drawing
/-! # The kernel's check of each cell of a picture against its neighbours -/
namespace Push1.Kernel.Drawing
open Cut

noncomputable section
variable (kinds : Kinds) (w : Drawing)

def kindAt (board : Nat) : Kind := (w.picture.boards kinds).kind board

def widthAt (board : Nat) : Nat := (w.kindAt kinds board).width

def netAt (board place : Nat) : Net := (w.picture.boards kinds).locate board place

/-- Passes the board and the place of a code on, as numbers. -/
def withSpot (code : Nat) (k : Nat → Nat → Bool) : Bool :=
  force (Nat.sub (Nat.div code 64) 1) fun board => force (Nat.mod code 64) (k board)

@[simp] theorem withSpot_eq (code : Nat) (k : Nat → Nat → Bool) :
    withSpot code k = k (spotOf code).1 (spotOf code).2 := by
  simp only [withSpot, force_eq]; rfl

def isOn (board place : Nat) (code : Nat) : Bool :=
  withSpot code fun board' place' => pick (both (Nat.beq board board') (Nat.beq place place')) true
    (w.netAt kinds board place = w.netAt kinds board' place')

/-- The step from place `a` of the board joins the two spots. -/
def steps (source target : Nat) (d : Direction) (board a : Nat) : Bool :=
  ((w.kindAt kinds board).neighbour a (w.picture.turn board d)).rec false fun b =>
    both (w.isOn kinds board b target) (w.isOn kinds board a source)

def isLinked (source target : Nat) (d : Direction) : Bool :=
  withSpot source fun board a =>
    pick (Nat.ble (w.widthAt kinds board) a) (w.steps kinds source target d board a) <|
    pick (Nat.beq source target) true <|
    withSpot target fun board _ => Nat.blt board boardsPerTile &&
      (List.range (w.widthAt kinds board)).any (w.steps kinds source target d board)

def isAtPin (key code : Nat) (d : Direction) : Bool :=
  (w.pins d).any fun pin => cellOf key = gate side pin.1 d &&
    withSpot code fun board place => w.netAt kinds board place = (Net.top pin.2).corridor

def sideFits (key code : Nat) (d : Direction) : Bool :=
  force (beside key d) fun next => pick (isInside next)
    (force (w.code next) fun other => pick (Nat.beq other 0)
      (force (beside next d) fun far => both (isInside far) (Nat.beq (w.code far) 0))
      (w.isLinked kinds code other d))
    (w.isAtPin kinds key code d)

def isKnown (code : Nat) : Bool := withSpot code fun board _ => Nat.blt board boardsPerTile

def isWithin (code : Nat) : Bool :=
  withSpot code fun board place => Nat.ble (w.widthAt kinds board) place

def cellFits (cell : Nat × Nat) : Bool := cell.rec fun key code => force code fun code =>
  both (both (isKnown code) (pick (w.isWithin kinds code)
      (withSpot code fun board place => Nat.beq (w.keys.find (64 * (board + 1) + place)) key) true))
    (each directions (w.sideFits kinds key code))

def fits : Bool := w.cells.each (w.cellFits kinds) && directions.all fun d =>
  (w.pins d).all fun pin => force (w.code (keyOf (gate side pin.1 d))) fun code => code ≠ 0 &&
  withSpot code fun board place => w.netAt kinds board place = (Net.top pin.2).corridor

variable {kinds w} {key source target board a : Nat} {d : Direction}

theorem linked_of_steps
    (known : board < boardsPerTile) (step : w.steps kinds source target d board a) :
    w.picture.Linked kinds (spotOf source) (spotOf target) d := by
  have on {place code} (same : w.isOn kinds board place code) :
      w.netAt kinds board place = w.netAt kinds (spotOf code).1 (spotOf code).2 := by
    simp only [isOn, withSpot_eq, pick_eq, both_eq, Bool.and_eq_true, Nat.beq_eq] at same
    split at same
    · next equal => rw [← equal.1, ← equal.2]
    · exact of_decide_eq_true same
  unfold steps at step
  cases next : (w.kindAt kinds board).neighbour a (w.picture.turn board d) with
  | none => simp [next] at step
  | some b =>
    simp only [next, both_eq, Bool.and_eq_true] at step
    simp only [netAt, kindAt] at on next
    exact .inr ⟨board, known, a, b, on step.2, on step.1, next⟩

theorem linked
    (known : (spotOf source).1 < boardsPerTile) (isLinked : w.isLinked kinds source target d) :
    w.picture.Linked kinds (spotOf source) (spotOf target) d := by
  simp only [Drawing.isLinked, withSpot_eq, pick_eq, Nat.ble_eq, Nat.beq_eq] at isLinked
  split at isLinked
  · exact linked_of_steps known isLinked
  next location =>
  split at isLinked
  · rw [widthAt, kindAt] at location
    exact .inl ⟨congrArg _ ‹_›, Nat.not_le.1 location⟩
  · simp only [Bool.and_eq_true, Nat.blt_eq, List.any_eq_true] at isLinked
    obtain ⟨known, _, _, step⟩ := isLinked
    exact linked_of_steps known step

theorem isOpen (inside : isInside key) (fits : w.cellFits kinds (key, w.code key)) :
    w.picture.Open kinds (cellOf key) (spotOf (w.code key)) := by
  simp only [cellFits,
    isKnown, isWithin, sideFits, force_eq, both_eq, pick_eq, each_eq, withSpot_eq,
    Bool.and_eq_true, List.all_eq_true, Nat.blt_eq, Nat.ble_eq, Nat.beq_eq, widthAt, kindAt] at fits
  obtain ⟨⟨known, position⟩, sides⟩ := fits
  have sides (d) := sides d (mem_directions d)
  refine ⟨known, fun within => ?_, fun d t near found => ?_, fun d near wall => ?_,
    fun d leaves => ?_⟩
  · rw [if_pos within, Nat.beq_eq] at position
    exact congrArg cellOf position
  · rw [← cellOf_beside inside, spot_cellOf] at found
    rw [← cellOf_beside inside, ← isInside_iff] at near
    have fits := sides d
    split at found <;> cases found
    rw [if_pos near, if_neg ‹_›] at fits
    exact linked known fits
  · rw [← cellOf_beside inside] at near wall ⊢
    rw [← isInside_iff] at near
    have wall : w.code (beside key d) = 0 := by simpa [spot_cellOf] using wall
    simpa [near, wall, ← cellOf_beside near, ← isInside_iff, spot_cellOf] using sides d
  · rw [← cellOf_beside inside, ← isInside_iff] at leaves
    have fits := sides d
    rw [if_neg leaves] at fits
    simp only [isAtPin, List.any_eq_true, Bool.and_eq_true, withSpot_eq, decide_eq_true_eq] at fits
    simp only [netAt] at fits
    exact fits

theorem picture_fits (fits : w.fits kinds) : w.picture.Fits kinds := by
  simp only [Drawing.fits, Bool.and_eq_true, List.all_eq_true, force_eq, withSpot_eq,
    decide_eq_true_eq] at fits
  simp only [netAt] at fits
  refine ⟨fun u s inside found => ?_, fun d pin member => ?_⟩
  · rw [← cellOf_keyOf inside] at found ⊢
    rw [spot_cellOf] at found
    split at found <;> cases found
    rename_i notWall
    refine isOpen (isInside_iff.2 ((cellOf_keyOf inside).symm ▸ inside)) ?_
    have listed : w.cells.find (keyOf u) = (keyOf u, w.code (keyOf u)) := by
      unfold code at notWall ⊢
      generalize w.cells.find (keyOf u) = cell at *
      obtain ⟨found, code⟩ := cell
      simp_all
    exact listed ▸ Table.each_find fits.1 _
  · have ⟨notWall, on⟩ := fits.2 d (mem_directions d) pin member
    exact ⟨_, if_neg notWall, on⟩

end
end Push1.Kernel.Drawing
