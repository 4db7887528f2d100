import Push1.Computation.Tracks
/-!
# Programs on registers that hold words

Register 0 holds the input. A number is a word too, in bijective base 2 with its lowest digit first,
so that 0 is the empty word and each word is one number.
-/
namespace Push1

def Word.next : Word → Word
  | [] => [false]
  | false :: rest => true :: rest
  | true :: rest => false :: next rest

def Word.value : Word → Nat
  | [] => 0
  | bit :: rest => 1 + bit.toNat + 2 * value rest

def numeral : Nat → Word
  | 0 => []
  | n + 1 => (numeral n).next

@[simp] theorem Word.value_next (word : Word) : word.next.value = word.value + 1 := by
  fun_induction next <;> simp [value, *] <;> omega

@[simp] theorem value_numeral (n : Nat) : (numeral n).value = n := by
  induction n <;> simp [numeral, Word.value, *]

theorem Word.value_injective {one other : Word} (same : one.value = other.value) : one = other := by
  induction one generalizing other with
  | nil => cases other <;> grind [value]
  | cons bit rest ih =>
    obtain _ | ⟨bit', rest'⟩ := other
    · grind [value]
    · cases bit <;> cases bit' <;> grind [value, @ih rest']

@[simp] theorem numeral_inj {a b : Nat} : numeral a = numeral b ↔ a = b :=
  ⟨fun same => by simpa using congrArg Word.value same, congrArg _⟩

theorem Word.value_bounds (word : Word) :
    2 ^ word.length ≤ word.value + 1 ∧ word.value + 2 ≤ 2 ^ (word.length + 1) := by
  induction word with
  | nil => simp [value]
  | cons bit rest ih => grind [value, bit.toNat_le]

theorem numeral_length {n length : Nat} (small : n < 2 ^ length) : (numeral n).length ≤ length :=
  (Nat.pow_le_pow_iff_right (a := 2) (by omega)).1
    (by grind [(numeral n).value_bounds, value_numeral])

/-- What can be done to one register, with a view of another. -/
inductive Instruction
  | increment
  | copy
  | append (bit : Bool)
  /-- Appends the letter that the other word has at that place, if any. -/
  | extend
  /-- Changes nothing. A loop uses it for its test. -/
  | compare
  deriving DecidableEq

def Instruction.result (own other : Word) : Instruction → Word
  | increment => own.next
  | copy => other
  | append bit => own ++ [bit]
  | extend => own ++ other[own.length]?.toList
  | compare => own

inductive Program
  | run (instruction : Instruction) (own other : Nat)
  | andThen (first second : Program)
  /-- Repeats the body while two registers differ. -/
  | loop (one other : Nat) (body : Program)
  deriving DecidableEq

infixr:30 " ;; " => Program.andThen

abbrev Registers := Nat → Word

/-- The most rounds of any one loop, and the most letters of any word. -/
structure Budget where
  rounds : Nat
  length : Nat
  /-- There is room to count the rounds. -/
  roomy : rounds < 2 ^ length

/-- A program takes the registers from one state to another, within a budget. -/
inductive Program.Does (budget : Budget) : Program → Registers → Registers → Prop
  | run {instruction own other r} : (Instruction.result (r own)
    (r other) instruction).length ≤ budget.length →
    Does budget (run instruction own other) r (update r own (instruction.result (r own) (r other)))
  | andThen {first second r r' r''} : Does budget first r r' → Does budget second r' r'' →
      Does budget (first ;; second) r r''
  | loop {one other body} (r : Nat → Registers) (rounds : Nat) : rounds ≤ budget.rounds →
      (∀ k ≤ rounds, r k one = r k other ↔ k = rounds) →
      (∀ k < rounds, Does budget body (r k) (r (k + 1))) →
      Does budget (loop one other body) (r 0) (r rounds)

/-- The most instructions and tests that a program can make. -/
def Program.cost (rounds : Nat) : Program → Nat
  | run .. => 1
  | first ;; second => 1 + (first.cost rounds + second.cost rounds)
  | loop _ _ body => rounds * (1 + body.cost rounds) + 1

theorem Budget.holds (budget : Budget) {n : Nat} (small : n ≤ budget.rounds) :
    (numeral n).length ≤ budget.length :=
  numeral_length (Nat.lt_of_le_of_lt small budget.roomy)

namespace Program
variable {budget : Budget} {p : Program} {r r' r'' : Registers}

theorem Does.congr (does : p.Does budget r r') (same : ∀ k, r' k = r'' k) : p.Does budget r r'' :=
  funext same ▸ does

theorem Does.assign {instruction : Instruction} {own other : Nat} (word : Word)
    (result : instruction.result (r own) (r other) = word) (fits : word.length ≤ budget.length) :
    (Program.run instruction own other).Does budget r (update r own word) :=
  result ▸ .run (result ▸ fits)

/-- Empties a register, if the next one is empty. -/
def clear (register : Nat) : Program := run .copy register (register + 1)

theorem Does.clear {register : Nat} (empty : r (register + 1) = []) :
    (clear register).Does budget r (update r register []) :=
  .assign [] empty (Nat.zero_le _)

/-- Moves the word of the last register in use to another. -/
def move (target source : Nat) : Program := run .copy target source ;; clear source

theorem Does.moved {target source : Nat} {word : Word} (before : target < source)
    (clean : ∀ k ≥ source, r k = []) (fits : word.length ≤ budget.length) :
    (move target source).Does budget (update r source word) (update r target word) :=
  ((Does.assign word (by simp [Instruction.result]) fits).andThen
    (.clear (by grind [update]))).congr (by grind [update])

/-- `count` puts a number into the register `free`. Then the body runs so often, with the number of
the round in the next register. -/
def repeating (free : Nat) (count body : Program) : Program :=
  count ;; loop (free + 1) free (body ;; run .increment (free + 1) 0) ;;
    clear (free + 1) ;; clear free

/-- The body takes one register through a series of words. -/
theorem Does.repeating {count body : Program} {own free n : Nat} (words : Nat → Word)
    (before : own < free) (clean : ∀ k ≥ free, r k = []) (first : r own = words 0)
    (few : n ≤ budget.rounds) (counts : count.Does budget r (update r free (numeral n)))
    (steps : ∀ round < n, ∀ now : Registers, (∀ k < free, now k = update r own (words round) k) →
      now (free + 1) = numeral round → (∀ k ≥ free + 2, now k = []) →
      body.Does budget now (update now own (words (round + 1)))) :
    (repeating free count body).Does budget r (update r own (words n)) := by
  let state (round : Nat) :=
    update (update (update r own (words round)) free (numeral n)) (free + 1) (numeral round)
  refine (counts.congr (r'' := state 0) (by grind [update, numeral])).andThen <|
    (Does.loop state n few (by simp [state, update]) fun round early => ?_).andThen <|
    ((Does.clear (by grind [update])).andThen (.clear (by grind [update]))).congr
    (by grind [update])
  refine (steps round early _ (by grind [update]) (by grind [update])
    (by grind [update])).andThen ?_
  exact (Does.assign (numeral (round + 1)) (by grind [update, Instruction.result, numeral])
    (budget.holds (by omega))).congr (by grind [update])

end Program
end Push1
