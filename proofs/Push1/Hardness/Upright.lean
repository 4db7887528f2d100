import Push1.Hardness.Crossbar
import Push1.Tables.Blocks
/-! # From a crossbar to a grid of wires and upright vertices, in alternate rows -/
namespace Push1
open Cut Tables

/-- Each square of each block has a property, which may depend on the coarse square. -/
def Refinement.Sends (r : Refinement) (P : Piece → Sides → Cell → Piece → Sides → Prop) : Prop :=
  ∀ b ∈ r.blocks, ∀ final ∈ b.piece.states, r.Takes b.piece final →
    ∀ u ∈ cells r.size, P b.piece final u (r.expand ⟨b.piece, final, final⟩ u).piece
    (r.expand ⟨b.piece, final, final⟩ u).final

instance {r : Refinement} {P} [∀ p s u p' s', Decidable (P p s u p' s')] :
    Decidable (r.Sends P) := by
  unfold Refinement.Sends; infer_instance

variable {g : Grid} {width height : Nat}

theorem Refinement.Sends.apply {r : Refinement} {P} (sends : r.Sends P) (suits : r.Suits g)
    (proper : g.Proper width height) (c : Cell) :
    P (g (coarse r.size c)).piece (g (coarse r.size c)).final (fine r.size c) (r.refine g c).piece
      (r.refine g c).final := by
  have takes := suits.takes (coarse r.size c)
  have all := sends _ takes.block.1
  rw [takes.block.2] at all
  exact all _ (Piece.mem_states.2 (proper.final _).1) takes _
    (mem_cells.2 (inside_fine suits.positive c))

/-- How often a piece must be turned before it is upright, up to a limit. -/
noncomputable def turnsLeft : (limit : Nat) → Piece → Sides → Nat
  | 0, _, _ => 0
  | limit + 1, piece, final =>
    if spacing.Takes piece final then 0 else
    let middle := turning.expand ⟨piece, final, final⟩ (1, 1)
    turnsLeft limit middle.piece middle.final + 1

/-- The piece is upright after so many turns. -/
def Settles (turns : Nat) (piece : Piece) (final : Sides) : Prop :=
  turning.Takes piece final ∧ turnsLeft 12 piece final ≤ turns

noncomputable instance {turns piece final} : Decidable (Settles turns piece final) := by
  unfold Settles; infer_instance

theorem taps_take : ∀ piece ∈ Formula.pieces, ∀ final ∈ Sides.all, taps.Takes piece final := by
  decide +kernel

theorem taps_send : taps.Sends fun _ _ _ => gadgets.Takes := by decide +kernel

theorem gadgets_send : gadgets.Sends fun _ _ _ => Settles 11 := by decide +kernel

theorem turning_sends :
    turning.Sends fun piece final _ => Settles (turnsLeft 12 piece final - 1) := by
  decide +kernel

theorem spacing_sends : spacing.Sends fun _ _ u piece final =>
    spacing.Takes piece final ∧ (u.2 = 1 → piece = .empty ∨ piece = .any [.up, .down]) := by
  decide +kernel

noncomputable def Grid.turned (g : Grid) : (turns : Nat) → Grid
  | 0 => g
  | turns + 1 => (turning.refine g).turned turns

theorem Grid.turned_spec {turns : Nat} (proper : g.Proper width height)
    (settles : ∀ c, Settles turns (g c).piece (g c).final) :
    (g.turned turns).Proper (3 ^ turns * width) (3 ^ turns * height) ∧
      spacing.Suits (g.turned turns) ∧ ((g.turned turns).Solvable ↔ g.Solvable) := by
  induction turns generalizing g width height with
  | zero =>
    refine ⟨by simpa [turned], ⟨spacing_correct,
      fun c => Decidable.byContradiction fun askew => ?_⟩, .rfl⟩
    have none : turnsLeft (11 + 1) (g c).piece (g c).final ≤ 0 := (settles c).2
    rw [turnsLeft, if_neg (show ¬ spacing.Takes (g c).piece (g c).final from askew)] at none
    exact Nat.not_succ_le_zero _ none
  | succ turns ih =>
    have suits : turning.Suits g := ⟨turning_correct, fun c => (settles c).1⟩
    have ⟨later, spaced, same⟩ := ih (suits.proper proper) fun c =>
      (turning_sends.apply suits proper c).imp_right fun fewer => by
        have := (settles (coarse turning.size c)).2
        omega
    rw [Nat.pow_succ, Nat.mul_assoc, Nat.mul_assoc]
    exact ⟨later, spaced, same.trans (suits.solvable_iff proper)⟩

noncomputable def Grid.upright (g : Grid) : Grid :=
  spacing.refine ((gadgets.refine (taps.refine g)).turned 11)

/-- Half of what `upright` makes of a length. -/
def stretch (length : Nat) : Nat := 3 ^ 11 * (5 * (3 * length))

/-- Each piece has a tile, and the odd rows have nothing but wires that run south. -/
def Grid.Upright (g : Grid) : Prop := ∀ c, spacing.Takes (g c).piece (g c).final ∧
  (c.2 % 2 = 1 → (g c).piece = .empty ∨ (g c).piece = .any [.up, .down])

/-- **A crossbar has the answer of an upright grid.** -/
theorem Grid.upright_spec
    (proper : g.Proper width height) (pieces : ∀ c, (g c).piece ∈ Formula.pieces) :
    g.upright.Proper (2 * stretch width) (2 * stretch height) ∧ g.upright.Upright ∧
      (g.upright.Solvable ↔ g.Solvable) := by
  have first : taps.Suits g := ⟨taps_correct, fun c => taps_take _ (pieces c) _ (Sides.mem_all _)⟩
  have tapped := first.proper proper
  have second : gadgets.Suits (taps.refine g) := ⟨gadgets_correct, taps_send.apply first proper⟩
  have ⟨turned, last, same⟩ :=
    Grid.turned_spec (second.proper tapped) (gadgets_send.apply second tapped)
  exact ⟨last.proper turned, spacing_sends.apply last turned, (last.solvable_iff turned).trans <|
    same.trans <| (second.solvable_iff tapped).trans (first.solvable_iff proper)⟩

end Push1
