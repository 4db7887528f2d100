import Push1.Computation.Arithmetic
/-! # Words whose length and bits are computable -/
namespace Push1

class Writable (w : Context → Word) : Prop where
  length : Computable fun c => (w c).length
  /-- Any bit of the word, as seen from within any quantifiers. -/
  has : ∀ outer [Outer outer] (k : Context → Nat) [Computable k],
    Testable fun c => (w (outer c)).Has (k c)

/-- The word whose set bits are those with a property. -/
def Word.tabulate (length : Nat) (P : Nat → Prop) [DecidablePred P] : Word :=
  (List.range length).map (P ·)

@[simp] theorem Word.length_tabulate {length : Nat} {P : Nat → Prop} [DecidablePred P] :
    (tabulate length P).length = length := by simp [tabulate]

@[simp] theorem Word.has_tabulate {length k : Nat} {P : Nat → Prop} [DecidablePred P] :
    (tabulate length P).Has k ↔ k < length ∧ P k := by
  by_cases inside : k < length <;> simp [tabulate, Has, inside]

theorem Word.Has.lt {word : Word} {k : Nat} (has : word.Has k) : k < word.length := by grind [Has]

theorem Word.ext_iff {one other : Word} :
    one = other ↔ one.length = other.length ∧ ∀ k < one.length, one.Has k ↔ other.Has k := by
  refine ⟨by grind, fun ⟨length, bits⟩ => List.ext_getElem length fun k inside _ => ?_⟩
  simpa [Has, inside, length ▸ inside] using bits k inside

variable {f g : Context → Nat} {v w : Context → Word} {outer : Context → Context}

instance [writable : Writable w] : Computable fun c => (w c).length := writable.length

instance [writable : Writable w] [Computable f] : Testable fun c => (w c).Has (f c) :=
  writable.has (fun c => c) f

theorem Outer.comp {inner : Context → Context} (one : Outer outer) (other : Outer inner) :
    Outer fun c => outer (inner c) := by
  induction other with
  | same => exact one
  | pop _ ih => exact ih.pop

instance (priority := low) Writable.within [writable : Writable w] [drops : Outer outer] :
    Writable fun c => w (outer c) :=
  ⟨writable.length.within, fun _ more k _ => @Writable.has _ writable _ (drops.comp more) k _⟩

theorem Outer.input (drops : Outer outer) (c : Context) : (outer c).input = c.input := by
  induction drops generalizing c with
  | same => rfl
  | pop _ ih => exact ih c.pop

instance Writable.input [drops : Outer outer] : Writable fun c => (outer c).input where
  length := Computable.length.within
  has _ more k computable :=
    have := computable.lacks
    ⟨.congr (fun c => 1 - if c.input.Has (k c) then 0 else 1) (by grind [drops.input, more.input])⟩

instance : Writable Context.input := Writable.input (outer := fun c => c)

instance [Writable v] [Writable w] : Writable fun c => v c ++ w c where
  length := .congr (fun c => (v c).length + (w c).length) (by simp)
  has outer _ k _ := .congr (fun c => (v (outer c)).Has (k c) ∨ (v (outer c)).length ≤ k c ∧
    (w (outer c)).Has (k c - (v (outer c)).length)) (by grind [Word.Has])

instance [Writable w] [Computable f] : Writable fun c => (w c).take (f c) where
  length := .congr (fun c => min (f c) (w c).length) (by simp)
  has outer _ k _ :=
    .congr (fun c => k c < f (outer c) ∧ (w (outer c)).Has (k c)) (by grind [Word.Has])

instance [Writable w] [Computable f] : Writable fun c => (w c).drop (f c) where
  length := .congr (fun c => (w c).length - f c) (by simp)
  has outer _ k _ := .congr (fun c => (w (outer c)).Has (f (outer c) + k c)) (by grind [Word.Has])

instance [Computable f] : Writable fun c => unary (f c) where
  length := .congr (f · + 1) (by simp [unary])
  has outer _ k _ := .congr (fun c => k c < f (outer c)) (by grind [Word.Has, unary])

theorem Writable.tabulate {P : Context → Nat → Prop} [∀ c, DecidablePred (P c)] [Computable f]
    (bits : ∀ outer [Outer outer] (k : Context → Nat) [Computable k],
      Testable fun c => P (outer c) (k c)) : Writable fun c => .tabulate (f c) (P c) where
  length := .congr f (by simp)
  has outer _ k _ := .congr (fun c => k c < f (outer c) ∧ P (outer c) (k c)) (by simp)

instance [Writable v] [Writable w] : Testable fun c => v c = w c :=
  .congr _ fun _ => Word.ext_iff.symm

end Push1
