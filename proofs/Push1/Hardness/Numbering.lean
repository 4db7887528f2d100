import Push1.Checker.Opening
/-! # The parts of one tile among many are those of the tile by itself, with larger numbers -/
namespace Push1

/-- A net of the tile by itself, opened so often, as a net of tile `t` in the layer `w`. -/
def Layer.embed (w : Layer) (base t : Nat) : (depth : Nat) → Net → Net
  | 0, .top a => w.net t a
  | depth + 1, .outer n => .outer (w.embed base t depth n)
  | depth + 1, .inside p place => .inside (t * base ^ depth + p) place
  | _, n => n

namespace Layer
variable {w alone : Layer} {kinds : Kinds} {base t depth p : Nat}

theorem embed_deepened (a depth : Nat) :
    w.embed base t depth ((Net.top a).deepened depth) = (w.net t a).deepened depth := by
  induction depth <;> simp [Net.deepened, embed, *]

/-- Part `p` of the tile by itself is a part of tile `t`, once both are opened so often. -/
def Embeds (w alone : Layer) (kinds : Kinds) (base t depth p : Nat) : Prop :=
  (w.deepened kinds base depth).kind (t * base ^ depth + p) =
    (alone.deepened kinds base depth).kind p ∧ ∀ a, (w.deepened kinds base depth).net
    (t * base ^ depth + p) a = w.embed base t depth ((alone.deepened kinds base depth).net p a)

theorem Embeds.locate (embeds : Embeds w alone kinds base t depth p) (a : Nat) :
    (w.deepened kinds base depth).locate (t * base ^ depth + p) a =
      w.embed base t (depth + 1) ((alone.deepened kinds base depth).locate p a) := by
  rw [Layer.locate, Layer.locate, embeds.1, embeds.2]
  split <;> rfl

theorem embeds (positive : 0 < base) (kind : w.kind t = alone.kind 0)
    (net : ∀ a, w.net t a = w.embed base t 0 (alone.net 0 a)) (small : p < base ^ depth) :
    Embeds w alone kinds base t depth p := by
  induction depth generalizing p with
  | zero =>
    obtain rfl : p = 0 := by simpa using small
    simpa [Embeds, deepened] using ⟨kind, net⟩
  | succ depth ih =>
    have parent := @ih (p / base) ((Nat.div_lt_iff_lt_mul positive).2 small)
    have high : (t * base ^ (depth + 1) + p) / base = t * base ^ depth + p / base := by
      rw [Nat.pow_succ, ← Nat.mul_assoc, Nat.mul_comm _ base, Nat.mul_add_div positive]
    have low : (t * base ^ (depth + 1) + p) % base = p % base := by
      rw [Nat.pow_succ, ← Nat.mul_assoc, Nat.mul_add_mod']
    simp only [Embeds, deepened, opened, high, low, parent.1, parent.locate, true_and]
    intro a
    split <;> rfl

end Layer
end Push1
