import Push1.Computation.GameTree
/-!
# Savitch's search for a path

One player names a position in the middle of a path, and the other picks the half that is to be
shown. With `2 ^ n` positions, a path is down to one step after `n` rounds.
-/
namespace Push1
open GameTree Classical

variable (R : Nat → Nat → Prop) (count : Nat)

/-- There is a path of at most so many steps, through positions below `count`. -/
def Within (first : Nat) : (steps last : Nat) → Prop
  | 0, last => last = first
  | steps + 1, last => Within first steps last ∨
    last < count ∧ ∃ before, Within first steps before ∧ R before last

variable {R count} {first last steps : Nat}

theorem Within.lt (path : Within R count first steps last) (small : first < count) :
    last < count := by
  induction steps <;> grind [Within]

theorem Within.add {one other : Nat} : Within R count first (one + other) last ↔
    ∃ middle, Within R count first one middle ∧ Within R count middle other last := by
  induction other generalizing last with
  | zero => simp [Within]
  | succ other ih => rw [← Nat.add_assoc]; grind [Within]

theorem Within.mono {more : Nat} (path : Within R count first steps last) (le : steps ≤ more) :
    Within R count first more last := by
  induction le with
  | refl => exact path
  | step _ ih => exact .inl ih

theorem countP_lt {l : List Nat} {p q : Nat → Bool} (sub : ∀ a, p a → q a) {a : Nat}
    (member : a ∈ l) (new : q a ∧ ¬ p a) : l.countP p < l.countP q := by
  induction l with
  | nil => cases member
  | cons b l ih => grind [List.countP_mono_left (l := l) fun a _ => sub a]

/-- Each step reaches a new position, until none does. So `count` steps are enough. -/
theorem Within.short (path : Within R count first steps last) :
    Within R count first count last := by
  let Stable (k : Nat) := ∀ z, Within R count first (k + 1) z → Within R count first k z
  have grows (k) : Stable k ∨ k < (List.range count).countP (Within R count first (k + 1) ·) := by
    induction k using Nat.strongRecOn with | _ k ih
    refine Classical.or_iff_not_imp_left.2 fun unstable => ?_
    obtain ⟨z, new⟩ : ∃ z, Within R count first (k + 1) z ∧ ¬ Within R count first k z := by grind
    have more := countP_lt (l := .range count) (p := (Within R count first k ·))
      (q := (Within R count first (k + 1) ·)) (a := z) (by grind [Within]) (by grind [Within])
      (by grind)
    cases k with
    | zero => omega
    | succ k =>
      obtain stable | many := ih k (by omega)
      · obtain old | ⟨small, before, earlier, step⟩ := new.1
        · exact (new.2 old).elim
        · exact (new.2 (.inr ⟨small, before, stable _ earlier, step⟩)).elim
      · omega
  have stable : Stable count := (grows count).resolve_right
    (Nat.not_lt.2 (Nat.le_trans List.countP_le_length (by simp)))
  induction steps generalizing last with
  | zero => exact path.mono (Nat.zero_le _)
  | succ steps ih =>
    obtain old | ⟨small, before, earlier, step⟩ := path
    · exact ih old
    · exact stable _ (.inr ⟨small, before, ih earlier, step⟩)

/-- Drops the last round of a node, unless it moved the end of the path that is sought. -/
def rewind (count half node : Nat) : Nat :=
  if node ≤ 1 ∨ min (node % count) 1 = half then node else node / count / count

/-- An end of the path at a node: the last middle after which this half was picked, if any. -/
def endAt (count half original node : Nat) : Nat :=
  let found := iterate (fun _ => rewind count half) node node
  if found ≤ 1 then original else found / count % count

theorem iterate_shift (f : Nat → Nat) (a k : Nat) :
    iterate (fun _ => f) a (k + 1) = iterate (fun _ => f) (f a) k := by
  induction k with
  | zero => rfl
  | succ _ ih => exact congrArg f ih

theorem iterate_fixed {f : Nat → Nat} {a : Nat} (fixed : f a = a) (k : Nat) :
    iterate (fun _ => f) a k = a := by
  induction k <;> simp [iterate, *]

theorem rewind_settles (wide : 2 ≤ count) (half node : Nat) : ∀ k ≥ node, iterate
      (fun _ => rewind count half) node k = iterate (fun _ => rewind count half) node node := by
  induction node using Nat.strongRecOn with | _ node ih
  intro k late
  by_cases fixed : rewind count half node = node
  · simp [iterate_fixed fixed]
  have less : rewind count half node < node := by
    have := Nat.div_le_self (node / count) count
    have := @Nat.div_lt_self node count
    grind [rewind]
  obtain ⟨k, rfl⟩ : ∃ j, k = j + 1 := ⟨k - 1, by omega⟩
  obtain ⟨n, rfl⟩ : ∃ j, node = j + 1 := ⟨node - 1, by omega⟩
  rw [iterate_shift, iterate_shift, ih _ less k (by omega), ih _ less n (by omega)]

theorem endAt_round (wide : 2 ≤ count) {half original node middle pick : Nat} (proper : 1 ≤ node)
    (small : middle < count) (digit : pick < count) :
    endAt count half original ((node * count + middle) * count + pick) =
      if min pick 1 = half then middle else endAt count half original node := by
  have div (a b) (small : b < count) : (a * count + b) / count = a := by
    rw [Nat.mul_comm, Nat.mul_add_div (by omega), Nat.div_eq_of_lt small]; rfl
  have mod (a b) (small : b < count) : (a * count + b) % count = b := Nat.mul_add_mod_of_lt small
  obtain ⟨k, same, large⟩ : ∃ k, (node * count + middle) * count + pick = k + 1 ∧ node ≤ k := by
    have := Nat.mul_le_mul_left node wide
    have := Nat.mul_le_mul_left (node * count + middle) wide
    exact ⟨_, (Nat.sub_add_cancel (by omega)).symm, by omega⟩
  have step : rewind count half (k + 1) = if min pick 1 = half then k + 1 else node := by
    have : ¬ k + 1 ≤ 1 := by omega
    rw [rewind]
    simp only [this, false_or]
    rw [← same, mod _ _ digit, div _ _ digit, div _ _ small]
  rw [same, endAt]
  split at step
  · simp only [iterate_fixed step, *, if_true]
    rw [if_neg (by omega), ← same, div _ _ digit, mod _ _ small]
  · simp only [iterate_shift, rewind_settles wide half node k large, *, if_false, endAt]

/-- The path at a leaf has at most one step. -/
def Short (R : Nat → Nat → Prop) (count first last node : Nat) : Prop :=
  endAt count 0 last node = endAt count 1 first node ∨
    R (endAt count 1 first node) (endAt count 0 last node)

theorem wins_iff (wide : 2 ≤ count) (rounds : Nat) : ∀ node, 1 ≤ node →
    endAt count 1 first node < count → endAt count 0 last node < count →
    (Wins count (Short R count first last) (2 * rounds) node ↔
      Within R count (endAt count 1 first node) (2 ^ rounds) (endAt count 0 last node)) := by
  induction rounds with
  | zero => simp +contextual [Wins, Short, Within]
  | succ rounds ih =>
    intro node proper one other
    have round (middle) (small : middle < count) (pick) (digit : pick < count) := by
      have := ih ((node * count + middle) * count + pick)
        (by grind [Nat.mul_le_mul (Nat.mul_le_mul proper wide) wide])
      rw [endAt_round wide proper small digit, endAt_round wide proper small digit] at this
      exact this (by grind) (by grind)
    rw [Nat.pow_succ, Nat.mul_two, Within.add]
    simp only [Nat.mul_succ, Wins, not_exists, not_and, Classical.not_not]
    constructor
    · rintro ⟨middle, small, both⟩
      exact ⟨middle, by simpa using (round _ small 0 (by omega)).1 (both 0 (by omega)),
        by simpa using (round _ small 1 wide).1 (both 1 wide)⟩
    · rintro ⟨middle, before, after⟩
      refine ⟨middle, before.lt one, fun pick digit => (round _ (before.lt one) _ digit).2 ?_⟩
      cases pick <;> simpa

/-- The search finds a path. -/
def Finds (R : Nat → Nat → Prop) (count limit first last : Nat) : Prop :=
  Won count limit (Short R count first last)

/-- **The search finds every path among `2 ^ bits` positions.** -/
theorem finds_iff {bits : Nat} (positive : 0 < bits) (one : first < 2 ^ bits)
    (other : last < 2 ^ bits) : Finds R (2 ^ bits) (2 ^ (bits * (2 * bits))) first last ↔
      ∃ steps, Within R (2 ^ bits) first steps last := by
  have wide : 2 ≤ 2 ^ bits := Nat.pow_le_pow_right (n := 2) (by omega) positive
  have root (half original) : endAt (2 ^ bits) half original 1 = original := by
    simp [endAt, iterate, rewind]
  rw [Finds, Nat.pow_mul, won_iff wide,
    wins_iff wide bits 1 (by omega) (by rwa [root]) (by rwa [root]), root, root]
  exact ⟨fun path => ⟨_, path⟩, fun ⟨_, path⟩ => path.short⟩

set_option synthInstance.maxSize 1000

instance {count original node : Context → Nat} (half : Nat) [Computable count] [Computable original]
    [computable : Computable node] :
    Computable fun c => endAt (count c) half (original c) (node c) :=
  have : Computable fun c => iterate (fun _ => rewind (count c) half) (node c) (node c) :=
    .recursion (fun c => iterate (fun _ => rewind (count c) half) (node c))
        (fun c _ => rewind (count c) half) node node (fun _ _ => rfl) (fun c k le => by
        induction k with
        | zero => exact Nat.le_refl _
        | succ k ih =>
          refine Nat.le_trans ?_ (ih (by omega))
          rw [iterate, rewind]
          split
          · exact Nat.le_refl _
          · exact Nat.le_trans (Nat.div_le_self ..) (Nat.div_le_self ..))
      computable (by unfold rewind; infer_instance)
  by simp only [endAt]; infer_instance

theorem Finds.testable {R : Context → Nat → Nat → Prop} {count limit first last : Context → Nat}
    [Computable count] [Computable limit] [Computable first] [Computable last]
    (steps : ∀ outer [Outer outer] (a b : Context → Nat) [Computable a] [Computable b],
      Testable fun c => R (outer c) (a c) (b c)) :
    Testable fun c => Finds (R c) (count c) (limit c) (first c) (last c) :=
  Won.testable fun _ _ _ _ => by unfold Short; infer_instance

end Push1
