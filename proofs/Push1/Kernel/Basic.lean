/-!
# Functions that the kernel evaluates quickly

The kernel is slow to unfold ordinary recursion, and fast with recursors and with operations on
numbers. Each function here comes with a lemma that says which ordinary one it is.
-/
namespace Push1.Kernel

/-- A search tree. Its keys are hints, so nothing is proved of their order. -/
inductive Table (α : Type) | leaf (value : α) | fork (key : Nat) (low high : Table α)

noncomputable section
variable {α : Type}

/-- Evaluates `n` first, so that the kernel's cache meets one term for each value. -/
def force (n : Nat) (k : Nat → α) : α := n.rec (k 0) fun m _ => k m.succ
def pick (c : Bool) (yes no : α) : α := c.rec no yes
def both (a b : Bool) : Bool := a.rec false b
def each (l : List α) (p : α → Bool) : Bool := l.rec true fun a _ rest => (p a).rec false rest
def union (l : List α) (f : α → Nat) : Nat := l.rec 0 fun a _ rest => Nat.lor (f a) rest
def has (set k : Nat) : Bool := Nat.beq (Nat.land (Nat.shiftRight set k) 1) 1
def Table.find (t : Table α) (k : Nat) : α :=
  t.rec (fun a => a) fun key _ _ low high => (Nat.ble key k).rec low high
def Table.each (t : Table α) (p : α → Bool) : Bool :=
  t.rec p fun _ _ _ low high => low.rec false high

@[simp] theorem force_eq (n : Nat) (k : Nat → α) : force n k = k n := by cases n <;> rfl
@[simp] theorem pick_eq (c : Bool) (a b : α) : pick c a b = if c then a else b := by cases c <;> rfl
@[simp] theorem both_eq (a b : Bool) : both a b = (a && b) := by cases a <;> rfl
@[simp] theorem has_eq (set k : Nat) : has set k = set.testBit k := by
  rw [Bool.eq_iff_iff]; simp [has, Nat.testBit]
@[simp] theorem each_eq (l : List α) (p : α → Bool) : each l p = l.all p := by
  induction l with
  | nil => rfl
  | cons a l ih => exact (both_eq _ (each l p)).trans (by simp [ih])
theorem union_bit (l : List α) (f : α → Nat) (k : Nat) :
    (union l f).testBit k ↔ ∃ a ∈ l, (f a).testBit k := by
  induction l with
  | nil => simp [union]
  | cons a l ih => rw [show union (a :: l) f = f a ||| union l f from rfl]; simp [ih]
theorem Table.each_find {t : Table α} {p : α → Bool} (all : t.each p) (k : Nat) : p (t.find k) := by
  induction t with
  | leaf => exact all
  | fork key low high one other =>
    have all : both (low.each p) (high.each p) := all
    show p (pick (Nat.ble key k) (high.find k) (low.find k))
    simp at all ⊢; split <;> simp [*]

theorem Table.each_fork {key : Nat} {low high : Table α} {p : α → Bool} (one : low.each p)
    (other : high.each p) : (Table.fork key low high).each p :=
  (both_eq (low.each p) (high.each p)).trans (by simp [one, other])

theorem all_nil (P : α → Prop) : ∀ a ∈ ([] : List α), P a := nofun

theorem all_cons (P : α → Prop) (a : α) (l : List α) (first : P a) (rest : ∀ b ∈ l, P b) :
    ∀ b ∈ a :: l, P b :=
  List.forall_mem_cons.2 ⟨first, rest⟩

end
end Push1.Kernel
