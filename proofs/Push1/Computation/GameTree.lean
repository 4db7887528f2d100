import Push1.Computation.Arithmetic
/-!
# A walk through the tree of a game

The root is node 1, and the children of a node have one more digit in the base `width`. The walk
keeps only a node and whether it is going down or coming up with a result, so it needs no stack.
-/
namespace Push1.GameTree
open Classical

/-- The player to move wins, if so many moves are left. -/
def Wins (width : Nat) (leaf : Nat → Prop) : (moves node : Nat) → Prop
  | 0, node => leaf node
  | moves + 1, node => ∃ digit < width, ¬ Wins width leaf moves (node * width + digit)

/-- A state is `3 * node` on the way down, one more if the node is lost, and two more if it is won.
The nodes from `limit` on are leaves. -/
noncomputable def next (width limit : Nat) (leaf : Nat → Prop) (state : Nat) : Nat :=
  if state % 3 = 0 then
    if state / 3 < limit then 3 * (state / 3 * width)
    else if leaf (state / 3) then state + 2 else state + 1
  else if state / 3 ≤ 1 then state
  else if state % 3 = 1 then 3 * (state / 3 / width) + 2
  else if (state / 3 + 1) % width = 0 then 3 * (state / 3 / width) + 1
  else 3 * (state / 3 + 1)

noncomputable def walk (width limit : Nat) (leaf : Nat → Prop) : (state steps : Nat) → Nat :=
  iterate fun _ => next width limit leaf

variable {width limit : Nat} {leaf : Nat → Prop}

theorem walk_add (state one other : Nat) : walk width limit leaf state (one + other) =
    walk width limit leaf (walk width limit leaf state one) other := by
  induction other with
  | zero => rfl
  | succ _ ih => exact congrArg (next width limit leaf) ih

/-- The walk gets from one state to another in time. -/
def Goes (width limit : Nat) (leaf : Nat → Prop) (time state last : Nat) : Prop :=
  ∃ steps ≤ time, walk width limit leaf state steps = last

theorem Goes.step {state last : Nat} (step : next width limit leaf state = last) :
    Goes width limit leaf 1 state last := ⟨1, Nat.le_refl _, step⟩

theorem Goes.trans {s t time a b c : Nat} (one : Goes width limit leaf s a b)
    (other : Goes width limit leaf t b c) (enough : s + t ≤ time) :
    Goes width limit leaf time a c :=
  have ⟨k, _, one⟩ := one
  have ⟨l, _, other⟩ := other
  ⟨k + l, by omega, by rw [walk_add, one, other]⟩

noncomputable def result (node : Nat) (isWon : Prop) : Nat := 3 * node + if isWon then 2 else 1

/-- After a child, the walk goes up if the child is lost or the last, and otherwise on. -/
theorem next_result {node digit : Nat} (wide : 2 ≤ width)
    (proper : 1 ≤ node) (small : digit < width) (isWon : Prop) :
    next width limit leaf (result (node * width + digit) isWon) = if isWon ∧
      digit + 1 < width then 3 * (node * width + (digit + 1)) else result node ¬ isWon := by
  have large := Nat.mul_le_mul proper wide
  have parent : (node * width + digit) / width = node := by
    rw [Nat.mul_comm, Nat.mul_add_div (by omega), Nat.div_eq_of_lt small]; rfl
  have last : (node * width + digit + 1) % width = 0 ↔ ¬ digit + 1 < width := by
    rw [Nat.add_assoc, Nat.mul_add_mod']
    by_cases more : digit + 1 < width
    · simp [Nat.mod_eq_of_lt more, more]
    · simp [show digit + 1 = width by omega]
  have own : result (node * width + digit) isWon / 3 = node * width + digit := by grind [result]
  simp only [next, own, parent, last]
  generalize node * width = first at *
  grind [result]

/-- The walk tries the children in turn, if it can decide each in time. -/
theorem tries {node time : Nat} {isWon : Nat → Prop} (wide : 2 ≤ width) (proper : 1 ≤ node)
    (decides : ∀ digit < width, Goes width limit leaf time (3 * (node * width + digit))
      (result (node * width + digit) (isWon digit))) (left : Nat) :
    ∀ digit, digit + left + 1 = width → (∀ earlier < digit, isWon earlier) →
      Goes width limit leaf ((left + 1) * (time + 1)) (3 * (node * width + digit))
        (result node (∃ digit < width, ¬ isWon digit)) := by
  induction left using Nat.strongRecOn with | _ left ih
  intro digit total earlier
  have one := (decides digit (by omega)).trans (.step (next_result wide proper (by omega) _))
    (Nat.le_refl _)
  split at one
  · obtain ⟨left, rfl⟩ : ∃ rest, left = rest + 1 := ⟨left - 1, by omega⟩
    exact one.trans (ih left (by omega) _ (by omega) (by grind)) (by grind)
  · rw [show (∃ digit < width, ¬ isWon digit) = ¬ isWon digit by grind]
    exact one.trans (t := 0) ⟨0, Nat.le_refl _, rfl⟩ (by grind)

theorem decides (wide : 2 ≤ width) (moves : Nat) : ∀ node, 1 ≤ node → limit ≤ node * width ^ moves →
      (node + 1) * width ^ moves ≤ 2 * limit → Goes width limit leaf ((width ^ moves) ^ 3)
      (3 * node) (result node (Wins width leaf moves node)) := by
  induction moves with
  | zero => exact fun node _ low _ => .step (by simp at low; simp [next, Wins, result]; grind)
  | succ moves ih =>
    intro node proper low high
    have positive : 1 ≤ width ^ moves := Nat.pow_pos (by omega)
    have inner : node < limit := by
      have := Nat.mul_le_mul_left (node + 1) (Nat.mul_le_mul positive wide)
      grind
    have regroup (n) : n * width ^ (moves + 1) = n * width * width ^ moves := by
      rw [Nat.pow_succ', Nat.mul_assoc]
    have children := tries wide proper
      (fun digit small => ih (node * width + digit) (by grind [Nat.mul_le_mul proper wide])
      (Nat.le_trans (regroup _ ▸ low) (Nat.mul_le_mul_right _ (Nat.le_add_right ..))) (Nat.le_trans
      (Nat.mul_le_mul_right _ (by grind)) (regroup _ ▸ high))) (width - 1) 0 (by omega) nofun
    refine Goes.trans (.step (by simp [next, inner])) children ?_
    rw [Nat.pow_succ width, Nat.mul_pow, Nat.sub_add_cancel (by omega)]
    have cube := Nat.pow_le_pow_left positive 3
    generalize (width ^ moves) ^ 3 = time at *
    have := Nat.mul_le_mul_left (time * width) (Nat.mul_le_mul wide wide)
    have := Nat.mul_le_mul_right width cube
    grind

/-- The walk from the root ends with a win. -/
def Won (width limit : Nat) (leaf : Nat → Prop) : Prop :=
  walk width limit leaf 3 (limit * limit * limit) = 5

theorem won_iff (wide : 2 ≤ width) (moves : Nat) :
    Won width (width ^ moves) leaf ↔ Wins width leaf moves 1 := by
  obtain ⟨steps, early, arrives⟩ :=
    decides (limit := width ^ moves) (leaf := leaf) wide moves 1 (by omega) (by omega) (by omega)
  have stays (isWon more) :
      walk width (width ^ moves) leaf (result 1 isWon) more = result 1 isWon := by
    induction more with
    | zero => rfl
    | succ _ ih =>
      exact (congrArg (next _ _ _) ih).trans (by by_cases isWon <;> simp [next, result, *])
  obtain ⟨more, total⟩ := Nat.exists_eq_add_of_le early
  rw [Won, show width ^ moves * width ^ moves * width ^ moves = steps + more by grind, walk_add]
  rw [Nat.mul_one] at arrives
  rw [arrives, stays, result]
  grind

theorem walk_small (steps : Nat) : walk width limit leaf 3 steps / 3 ≤ limit * width + 1 := by
  suffices walk width limit leaf 3 steps / 3 < limit * width ∨
      walk width limit leaf 3 steps / 3 ≤ 1 by
    omega
  induction steps with
  | zero => simp [walk, iterate]
  | succ steps ih =>
    rw [show walk width limit leaf 3 (steps + 1) = next _ _ _ (walk width limit leaf 3 steps) from
      rfl]
    generalize walk width limit leaf 3 steps = state at *
    have up := Nat.div_le_self (state / 3) width
    have down : state / 3 < limit → state / 3 * width < limit * width ∨ state / 3 * width = 0 := by
      cases width <;> simp +contextual
    have across : state / 3 + 1 = limit * width → (state / 3 + 1) % width = 0 := by simp +contextual
    unfold next
    repeat' split
    all_goals omega

set_option synthInstance.maxSize 1000 in
theorem Won.testable {width limit : Context → Nat} {leaf : Context → Nat → Prop} [Computable width]
    [Computable limit] (leaves : ∀ outer [Outer outer] (node : Context → Nat) [Computable node],
      Testable fun c => leaf (outer c) (node c)) :
    Testable fun c => Won (width c) (limit c) (leaf c) :=
  have : Computable fun c => 3 * (limit c * width c) + 5 := inferInstance
  have : Computable fun c => walk (width c) (limit c) (leaf c) 3 (limit c * limit c * limit c) :=
    .recursion (fun c => walk (width c) (limit c) (leaf c) 3)
      (fun c _ => next (width c) (limit c) (leaf c)) _ (fun c => 3 * (limit c * width c) + 5)
      (fun _ _ => rfl) (fun c k _ => by have := @walk_small (width c) (limit c) (leaf c) k; omega)
      (inferInstanceAs (Computable fun _ => 3)) (by unfold next; infer_instance)
  by unfold Won; infer_instance

end Push1.GameTree
