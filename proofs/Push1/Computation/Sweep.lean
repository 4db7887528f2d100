import Push1.Computation.Program
/-! # Each instruction is one sweep to the right, which needs no memory -/
namespace Push1.Instruction

/-- The letter that the sweep leaves, given those of the two registers. -/
def write (own other : Letter) : Instruction → Letter
  | increment => some (own = some false)
  | copy => other
  | append bit => own.or (some bit)
  | extend => own.or other
  | compare => own

def stops (own other : Letter) : Instruction → Bool
  | increment => own ≠ some true
  | copy => own = none ∧ other = none
  | append _ | extend => own = none
  | compare => own ≠ other ∨ own = none

/-- The sweep stops at this place, and has then written the result. -/
structure Sweeps (instruction : Instruction) (own other : Word) (last : Nat) : Prop where
  stops : ∀ k ≤ last, instruction.stops own[k]? other[k]? ↔ k = last
  writes : ∀ k, (instruction.result own other)[k]? =
    if k ≤ last then instruction.write own[k]? other[k]? else own[k]?

theorem increment_sweeps (own other : Word) : ∃ last, increment.Sweeps own other last := by
  suffices ∃ last, (∀ k ≤ last, own[k]? ≠ some true ↔ k = last) ∧
      ∀ k, own.next[k]? = if k ≤ last then some (decide (own[k]? = some false)) else own[k]? from
    this.imp fun _ sweep => ⟨by simpa [stops] using sweep.1, sweep.2⟩
  fun_induction Word.next with
  | case1 | case2 => exact ⟨0, by simp, fun k => by cases k <;> simp⟩
  | case3 rest ih =>
    obtain ⟨last, stops, writes⟩ := ih
    exact ⟨last + 1, fun k => by cases k <;> grind, fun k => by cases k <;> simp [writes]⟩

theorem compare_sweeps (own other : Word) :
    ∃ last, compare.Sweeps own other last ∧ (own[last]? = other[last]? ↔ own = other) := by
  suffices ∃ last, (∀ k ≤ last, compare.stops own[k]? other[k]? ↔ k = last) ∧
      (own[last]? = other[last]? ↔ own = other) from
    this.imp fun _ sweep => ⟨⟨sweep.1, by simp [result, write]⟩, sweep.2⟩
  induction own generalizing other with
  | nil => exact ⟨0, by simp [stops], by cases other <;> simp⟩
  | cons bit rest ih =>
    by_cases differs : some bit ≠ other[0]?
    · exact ⟨0, by simp [stops, differs], by grind⟩
    obtain ⟨others, rfl⟩ : ∃ others, other = bit :: others := by cases other <;> simp_all
    obtain ⟨last, first, same⟩ := ih others
    exact ⟨last + 1, fun k => by cases k <;> grind [stops], by simpa using same⟩

theorem sweeps (instruction : Instruction) (own other : Word) :
    ∃ last, instruction.Sweeps own other last ∧
      (instruction = compare → (own[last]? = other[last]? ↔ own = other)) := by
  cases instruction with
  | increment => simpa using increment_sweeps own other
  | compare => simpa using compare_sweeps own other
  | copy => exact ⟨max own.length other.length, ⟨by grind [stops], by grind [result, write]⟩, nofun⟩
  | append bit => exact ⟨own.length, ⟨by grind [stops], by grind [result, write]⟩, nofun⟩
  | extend =>
    refine ⟨own.length, ⟨by grind [stops], fun k => ?_⟩, nofun⟩
    cases found : other[own.length]? <;> simp only [result, write, found, Option.toList] <;> grind

/-- No sweep goes on past the end of both words. -/
theorem Sweeps.short {instruction : Instruction} {own other : Word} {last length : Nat}
    (sweep : instruction.Sweeps own other last) (one : own.length ≤ length)
    (two : other.length ≤ length) : last ≤ length := by
  have := sweep.stops length
  cases instruction <;> grind [Instruction.stops]

end Push1.Instruction
