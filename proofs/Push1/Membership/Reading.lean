import Push1.Membership.Rectangle
/-! # Reading a puzzle from its word -/
namespace Push1.Puzzle

/-- The puzzle that a word would be, if it began with these three numbers. -/
def read (word : Word) (width height agent : Nat) : Puzzle :=
  let rest := word.drop (width + height + agent + 3)
  { width, height, agent
    walls := rest.take (width * height)
    blocks := (rest.drop (width * height)).take (width * height)
    marks := (rest.drop (width * height)).drop (width * height) }

variable {p : Puzzle}

theorem length_word (proper : p.Proper) :
    p.word.length = p.width + p.height + p.agent + 3 + 3 * p.size := by
  simp [word, unary, proper.walls, proper.blocks, proper.marks, size]
  omega

theorem read_word (proper : p.Proper) : read p.word p.width p.height p.agent = p := by
  have rest :
      p.word.drop (p.width + p.height + p.agent + 3) = p.walls ++ (p.blocks ++ p.marks) := by
    rw [word, List.append_assoc _ p.blocks, List.append_assoc _ p.walls]
    exact List.drop_left' (by simp [unary]; omega)
  simp only [read, rest, List.take_left' proper.walls, List.drop_left' proper.walls,
    List.take_left' proper.blocks, List.drop_left' proper.blocks]

theorem unary_injective {a b : Nat} {u v : Word} (same : unary a ++ u = unary b ++ v) :
    a = b ∧ u = v := by
  induction a generalizing b with
  | zero => cases b <;> simp_all [unary, List.replicate_succ]
  | succ a ih =>
    cases b with
    | zero => simp [unary, List.replicate_succ] at same
    | succ b => simpa using ih (b := b) (by simpa [unary, List.replicate_succ] using same)

/-- No word stands for two puzzles. -/
theorem word_injective {p q : Puzzle} (one : p.Proper) (other : q.Proper) (same : p.word = q.word) :
    p = q := by
  have parts := same
  simp only [word, List.append_assoc] at parts
  obtain ⟨width, parts⟩ := unary_injective parts
  obtain ⟨height, parts⟩ := unary_injective parts
  rw [← read_word one, same, width, height, (unary_injective parts).1, read_word other]

theorem proper_iff : p.Proper ↔ p.walls.length = p.size ∧ p.blocks.length = p.size ∧
    p.marks.length = p.size ∧ (p.agent < p.size ∧ ¬ p.walls.Has p.agent ∧ ¬ p.blocks.Has p.agent) ∧
    ∀ k < p.size, p.walls.Has k → ¬ p.blocks.Has k ∧ ¬ p.marks.Has k :=
  ⟨fun ⟨a, b, c, d, apart⟩ => ⟨a, b, c, d, fun k _ => apart k⟩,
    fun ⟨a, b, c, d, apart⟩ => ⟨a, b, c, d, fun k wall => apart k (a ▸ wall.lt) wall⟩⟩

/-- Each field of a puzzle is computable. -/
class Readable (p : Context → Puzzle) : Prop where
  [width : Computable fun c => (p c).width]
  [height : Computable fun c => (p c).height]
  [agent : Computable fun c => (p c).agent]
  [walls : Writable fun c => (p c).walls]
  [blocks : Writable fun c => (p c).blocks]
  [marks : Writable fun c => (p c).marks]

attribute [instance] Readable.width Readable.height Readable.agent Readable.walls Readable.blocks
  Readable.marks

set_option synthInstance.maxSize 2000
set_option synthInstance.maxHeartbeats 400000
variable {q : Context → Puzzle} {f g h : Context → Nat} [Computable f] [Computable g] [Computable h]

instance {w : Context → Word} [Writable w] : Readable fun c => read (w c) (f c) (g c) (h c) := by
  refine @Readable.mk _ ?_ ?_ ?_ ?_ ?_ ?_ <;> dsimp only [read] <;> infer_instance

instance (priority := low) [readable : Readable q] {outer} [Outer outer] :
    Readable fun c => q (outer c) :=
  @Readable.mk _ readable.width.within readable.height.within readable.agent.within
    (Writable.within (writable := readable.walls)) (Writable.within (writable := readable.blocks))
    (Writable.within (writable := readable.marks))

instance [Readable q] : Computable fun c => (q c).size := by unfold size; infer_instance

instance [Readable q] : Testable fun c => (q c).Proper := .congr _ fun _ => proper_iff.symm

instance [Readable q] : Writable fun c => (q c).word := by unfold word; infer_instance

end Push1.Puzzle
