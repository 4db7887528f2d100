import Push1.Computation.Tabular
import Push1.Computation.Words
import Push1.Hardness.Clauses
/-! # The clauses of a machine's formula are computable -/
namespace Push1.Choices

set_option synthInstance.maxSize 2000
set_option synthInstance.maxHeartbeats 400000

variable {m : Turing} {size : Nat} {places f g h : Context → Nat} [Computable places] [Computable f]
  [Computable g] [Computable h]

/-- To test a variable's choice, it is enough to test each shape at a computable place. -/
theorem testable_choice {P : Choice → Context → Prop} (tests : ∀ (shape : Choice)
      (p : Context → Nat) [Computable p], Testable fun c => P (shape.at (p c)) c) :
    Testable fun c => P (choiceOf size (f c)) c :=
  Tabular.mod f (base := (shapes size).length) (Nat.succ_pos _)
    (fun k c => P (((shapes size).getD k (.head .done)).at (f c / (shapes size).length)) c)
    fun _ => tests _ _

instance (shape : Choice) : Testable fun c => (shape.at (f c)).Within (places c) size := by
  rcases shape with (_ | _ | _) | _ <;> simp only [Choice.at, Choice.Within] <;> infer_instance

def Head.at (p : Nat) : Head → Head
  | .ready _ q => .ready p q
  | .busy _ q a => .busy p q a
  | .done => .done

theorem head_at (k : Head) (p : Nat) : (Choice.head k).at p = .head (k.at p) := by cases k <;> rfl

theorem cell_at (place a p : Nat) : (Choice.cell place a).at p = .cell p a := rfl

instance (one other : Head) : Testable fun c => one.at (f c) = other.at (g c) := by
  cases one <;> cases other <;> simp [Head.at] <;> infer_instance

instance (k : Head) : Testable fun c => (k.at (f c)).Frees (g c) := by
  cases k <;> simp only [Head.at, Head.Frees] <;> infer_instance

instance (one other : Head) (s : Nat) :
    Testable fun c => Goes m (one.at (f c)) (other.at (g c)) (h c) s := by
  cases one with
  | busy _ q a =>
    cases found : m.table.lookup (q, a) <;> cases other <;> simp [Head.at, Goes, found] <;>
      infer_instance
  | _ => simp only [Head.at, Goes]; infer_instance

instance : Testable fun c => Conflict m (places c) size (choiceOf size (f c)) (choiceOf size (g c))
      (choiceOf size (h c)) := by
  let conflict (c : Context) := Conflict m (places c) size
  refine testable_choice (f := f)
    (P := fun a c => conflict c a (choiceOf size (g c)) (choiceOf size (h c))) fun one p _ => ?_
  refine testable_choice (f := g)
    (P := fun b c => conflict c (one.at (p c)) b (choiceOf size (h c))) fun two q _ => ?_
  refine testable_choice (f := h)
    (P := fun z c => conflict c (one.at (p c)) (two.at (q c)) z) fun three r _ => ?_
  have either (A B : Context → Prop) (_ : Testable A) (_ : Testable B) :
      Testable fun c => ¬ A c ∨ B c :=
    inferInstance
  refine either _ _ inferInstance ?_
  cases one <;> cases two <;> cases three <;> simp only [head_at, cell_at] <;> infer_instance

instance : Testable fun c => (choiceOf size (f c)).clause = g c :=
  testable_choice (P := fun a c => a.clause = g c) fun shape _ _ => by
    cases shape <;> simp only [head_at, cell_at, Choice.clause] <;> infer_instance

instance :
    Computable fun c => variableCount (places c) size := by unfold variableCount; infer_instance

instance : Testable fun c => (formula m (places c) size).Has (f c) (g c) := by
  simp only [formula, InTriple]
  infer_instance

instance :
    Computable fun c => (formula m (places c) size).rows := by simp only [formula]; infer_instance

instance : Computable fun c => (formula m (places c) size).positive := by
  simp only [formula]; infer_instance

instance : Computable fun c => (formula m (places c) size).columns := by
  simp only [formula, Formula.columns]; infer_instance

/-- The variables of a configuration can be tested, if its tape is computable. -/
theorem testable_only {k : Head} {tape : Context → Nat → Nat}
    (reads : ∀ (p : Context → Nat) [Computable p], Computable fun c => tape c (p c)) :
    Testable fun c => assignment (places c) size (only (places c) k (tape c)) (f c) := by
  have both (A : Context → Prop) (_ : Testable A) :
      Testable fun c => f c < variableCount (places c) size ∧ A c :=
    inferInstance
  refine both _ (testable_choice (P := fun a c => only (places c) k (tape c) a) fun shape p _ => ?_)
  rcases shape with own | _ <;> simp only [head_at, cell_at, only]
  · cases own <;> cases k <;> simp [Head.at] <;> infer_instance
  · have either (a) (read : Context → Nat) (_ : Computable read) :
      Testable fun c => p c < places c ∧ a = read c := inferInstance
    exact either _ _ (reads p)

instance {w : Context → Word} [Writable w] : Computable fun c => tapeOf (w c) (f c) :=
  .congr (fun c => if (w c).Has (f c) then 2 else if f c < (w c).length then 1 else 0) fun c => by
    simp only [tapeOf, Word.Has]
    grind

end Push1.Choices
