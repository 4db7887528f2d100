import Push1.Kernel.Cells
/-! # The kernel's replay of the scripts in a picture -/
namespace Push1.Kernel.Drawing
open Cut

noncomputable section
variable (kinds : Kinds) (w : Drawing)

def startsBlocked (code : Nat) : Bool := pick (Nat.beq code 0) true <| both (w.isWithin kinds code)
  (withSpot code fun board place => place ∈ (w.kindAt kinds board).blocks)

def isBlocked (moved key : Nat) : Bool :=
  force (w.code key) fun code =>
    pick (has moved key) (!w.startsBlocked kinds code) (w.startsBlocked kinds code)

/-- The moves lead from the last two arguments to the first two. -/
def leads (last goal : Nat) (moves : List Direction) : (moved key : Nat) → Bool :=
  moves.rec
    (fun moved key => both (Nat.beq moved last) (Nat.beq key goal)) fun d _ rest moved key =>
    force (beside key d) fun next => both (isInside next) <| pick (w.isBlocked kinds moved next)
    (force (beside next d) fun far => both (both (isInside far) (!w.isBlocked kinds moved far)) <|
    force (Nat.xor (Nat.xor moved (Nat.shiftLeft 1 next)) (Nat.shiftLeft 1 far)) (rest · next))
    (rest moved next)

def travels (moved key last goal : Nat) (moves : List Direction) : Bool :=
  force moved fun moved => force key fun key =>
    both (isInside key) (w.leads kinds last goal moves moved key)

def movedIn (state : Nat) : Nat := w.moved.getD state 0

def anchor (location : Nat) : Nat := w.anchors.getD location 0

def performs : Bool :=
  w.movedIn 0 = 0 && w.scripts.length = w.role.scripts.size &&
  (w.role.scripts.toList.zip w.scripts).all (fun (s, moves) =>
    w.travels kinds (w.movedIn s.state) (w.anchor (w.branch.merge s.entrance)) (w.movedIn s.next)
      (w.anchor (w.branch.merge s.exit)) moves) &&
  (0 :: w.moved).all fun moved => directions.all fun d => (w.pins d).all fun pin =>
    force (keyOf (gate side pin.1 d)) fun key => !w.isBlocked kinds moved key &&
      w.links.any (w.travels kinds moved (w.anchor pin.2) moved key) &&
      w.links.any (w.travels kinds moved key moved (w.anchor pin.2))

def blocks (moved : Nat) (u : Cell) : Prop := w.isBlocked kinds moved (keyOf u)

variable {kinds w} {moved key last goal : Nat} {moves : List Direction}

theorem blocks_cellOf : w.blocks kinds moved (cellOf key) ↔ w.isBlocked kinds moved key := by
  rw [blocks, keyOf_cellOf]

theorem isBlocked_eq :
    w.isBlocked kinds moved key = (moved.testBit key ^^ w.startsBlocked kinds (w.code key)) := by
  simp only [isBlocked, force_eq, pick_eq, has_eq]
  cases moved.testBit key <;> simp

theorem wanders_of_leads (inside : isInside key) (leads : w.leads kinds last goal moves moved key) :
    Wanders (w.blocks kinds moved) (cellOf key) (w.blocks kinds last) (cellOf goal) := by
  induction moves generalizing moved key with
  | nil =>
    simp only [Drawing.leads, both_eq, Bool.and_eq_true, Nat.beq_eq] at leads
    exact leads.1 ▸ leads.2 ▸ .stay
  | cons d moves ih =>
    simp only [Drawing.leads, force_eq, both_eq, pick_eq, Bool.and_eq_true] at leads ih
    obtain ⟨near, leads⟩ := leads
    have one := cellOf_beside inside d
    have two := cellOf_beside near d
    split at leads
    · simp only [Bool.and_eq_true, Bool.not_eq_true'] at leads
      obtain ⟨⟨far, clear⟩, rest⟩ := leads
      refine .push d ?_ ?_ ?_ ?_ (fun z within => ?_) (one ▸ ih near rest) <;> rw [← one] <;>
        try rw [← two]
      · exact isInside_iff.1 near
      · exact isInside_iff.1 far
      · rwa [blocks_cellOf]
      · simp [blocks_cellOf, clear]
      · have same (key) : z = cellOf key ↔ key = keyOf z :=
          ⟨fun same => by rw [same, keyOf_cellOf], fun same => by rw [same, cellOf_keyOf within]⟩
        rename_i block
        simp only [blocks, ne_eq, same, isBlocked_eq, Nat.xor_eq, Nat.shiftLeft_eq',
          Nat.one_shiftLeft, Nat.testBit_xor, Nat.testBit_two_pow] at block clear ⊢
        generalize beside (beside key d) d = far, beside key d = next,
          keyOf z = key at block clear ⊢
        clear ih rest
        grind
    · exact .walk d (one ▸ isInside_iff.1 near) (by rwa [← one, blocks_cellOf])
        (one ▸ ih near leads)

theorem wanders (travels : w.travels kinds moved key last goal moves) :
    Wanders (w.blocks kinds moved) (cellOf key) (w.blocks kinds last) (cellOf goal) := by
  simp only [Drawing.travels, force_eq, both_eq, Bool.and_eq_true] at travels
  exact wanders_of_leads travels.1 travels.2

theorem blocked_iff (u : Cell) :
    w.picture.Blocked kinds u ↔ w.startsBlocked kinds (w.code (keyOf u)) := by
  have spot : w.picture.spot u = if w.code (keyOf u) = 0 then none
      else some (spotOf (w.code (keyOf u))) := rfl
  simp only [startsBlocked, isWithin, withSpot_eq, pick_eq, both_eq, Nat.beq_eq]
  rw [Picture.Blocked, spot]
  split
  · simp
  · simp only [Option.mem_def, Option.some.injEq, forall_eq', Bool.and_eq_true, Nat.ble_eq,
      decide_eq_true_eq]
    rw [widthAt, kindAt]

theorem correct (kinds : Kinds) (w : Drawing) (fits : w.fits kinds) (performs : w.performs kinds) :
    w.picture.Correct kinds := by
  simp only [Drawing.performs, Bool.and_eq_true, decide_eq_true_eq, List.all_eq_true,
    List.any_eq_true, force_eq, Bool.not_eq_true'] at performs
  obtain ⟨⟨⟨first, count⟩, scripts⟩, pins⟩ := performs
  refine ⟨picture_fits fits, ⟨fun q => w.blocks kinds (w.movedIn q), fun a => cellOf (w.anchor a),
    fun u => by simp [blocks, first, isBlocked_eq, blocked_iff], ?_, fun q d pin member => ?_⟩⟩
  · rintro _ _ _ _ ⟨s, member, rfl, rfl, rfl, rfl⟩
    obtain ⟨k, small, rfl⟩ := List.getElem_of_mem member
    have small :
        k < (w.role.scripts.toList.zip w.scripts).length := by simpa [count, picture] using small
    exact wanders (List.getElem_zip ▸ scripts _ (List.getElem_mem small))
  · obtain ⟨⟨clear, _, _, out⟩, _, _, back⟩ :=
      pins (w.movedIn q) (by grind [movedIn]) d (mem_directions d) pin member
    have same := cellOf_keyOf (inside_gate (Slot.lane_lt member) d)
    exact ⟨by simp [blocks, clear], same ▸ wanders out, same ▸ wanders back⟩

/-- The picture is correct, and its role is among these. -/
def Serves (kinds : Kinds) (roles : List Role) (w : Drawing) : Prop :=
  w.picture.Correct kinds ∧ w.role ∈ roles

theorem serves (kinds : Kinds) (roles : List Role) (w : Drawing) (fits : w.fits kinds)
    (performs : w.performs kinds) (k : Nat) (listed : roles[k]? = some w.role) :
    w.Serves kinds roles :=
  ⟨correct kinds w fits performs, List.mem_of_getElem? listed⟩

end
end Push1.Kernel.Drawing
