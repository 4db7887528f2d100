import Push1.Computation.Sweep
/-!
# A Turing machine for each program

Each register is a track, and one more track marks the left end. The machine's state holds the
programs that remain to be run. It makes a sweep for the first, and then returns to the mark.
-/
namespace Push1

/-- The programs that remain to be run. -/
abbrev Stack := List Program

namespace Program

/-- The instruction that a program begins with, and its two registers. -/
def opening : Program → Instruction × Nat × Nat
  | run instruction own other => (instruction, own, other)
  | _ ;; _ => (.compare, 0, 0)
  | loop one other _ => (.compare, one, other)

/-- What remains after the opening, if that stops at letters which are the same or not. -/
def remainder (rest : Stack) (isSame : Bool) : Program → Stack
  | run .. => rest
  | first ;; second => first :: second :: rest
  | loop one other body => if isSame then rest else body :: loop one other body :: rest

/-- Every stack that occurs while the program runs on top of `rest`. -/
def stacks (rest : Stack) : Program → List Stack
  | run instruction own other => [run instruction own other :: rest]
  | first ;; second =>
    ((first ;; second) :: rest) :: (first.stacks (second :: rest) ++ second.stacks rest)
  | loop one other body =>
    (loop one other body :: rest) :: body.stacks (loop one other body :: rest)

theorem mem_stacks (p : Program) (rest : Stack) : p :: rest ∈ p.stacks rest := by
  cases p <;> simp [stacks]

theorem stacks_closed {p top : Program} {rest below : Stack} (known : top :: below ∈ p.stacks rest)
    (isSame : Bool) : top.remainder below isSame ∈ rest :: p.stacks rest := by
  induction p generalizing rest with
  | run => grind [stacks, remainder]
  | andThen first second one other =>
    simp only [stacks, List.mem_cons, List.mem_append] at known one other ⊢
    grind [remainder, first.mem_stacks (second :: rest), second.mem_stacks rest]
  | loop a b body ih =>
    simp only [stacks, List.mem_cons] at known ih ⊢
    grind [remainder, body.mem_stacks (loop a b body :: rest)]

end Program

inductive Control
  | start (stack : Stack)
  | sweep (stack : Stack)
  | rewind (stack : Stack)
  /-- The flag says whether register 0 holds any letter. -/
  | halted (isAccepting : Bool)
  deriving DecidableEq

/-- Track 1 has the mark. -/
def trackOf (register : Nat) : Nat := if register = 0 then 0 else register + 1

def interpreter : Tracked Control where
  own
    | .sweep (top :: _) => trackOf top.opening.2.1
    | _ => 1
  other
    | .sweep (top :: _) => trackOf top.opening.2.2
    | _ => 0
  act state own other := match state with
    | .start stack => some (.sweep stack, some true, false)
    | .sweep (top :: rest) =>
      let letter := top.opening.1.write own other
      if top.opening.1.stops own other then
        some (.rewind (top.remainder rest (own = other)), letter, false)
      else some (state, letter, true)
    | .rewind stack => some (if own.isSome then .sweep stack else state, own, false)
    | .sweep [] => some (.halted other.isSome, none, false)
    | .halted _ => none

def Registers.tape (r : Registers) : Nat → Nat → Letter
  | 0, k => (r 0)[k]?
  | 1, k => if k = 0 then some true else none
  | track + 2, k => (r (track + 1))[k]?

@[simp] theorem Registers.tape_trackOf (r : Registers) (register k : Nat) :
    r.tape (trackOf register) k = (r register)[k]? := by
  cases register <;> rfl

theorem Registers.tape_update (r : Registers) (register : Nat) (word : Word) (track k : Nat) :
    Registers.tape (update r register word) track k =
      if track = trackOf register then word[k]? else r.tape track k := by
  rcases track with _ | _ | track <;> simp only [tape, update, trackOf] <;> grind [tape]

/-- The machine is about to begin a sweep. -/
def ready (stack : Stack) (r : Registers) : Tracked.Snapshot Control := ⟨.sweep stack, 0, r.tape⟩

variable {space : Nat}

theorem rewinds (stack : Stack) (r : Registers) {head : Nat} (within : head ≤ space) :
    interpreter.Goes space (head + 1) ⟨.rewind stack, head, r.tape⟩ (ready stack r) := by
  induction head with
  | zero => exact .step within rfl (by simp only [overwrite_self]; exact .stay within)
  | succ head ih => exact .step within rfl (by simp only [overwrite_self]; exact ih (by omega))

/-- One instruction or test takes a sweep and a return. -/
theorem opens {top : Program} {instruction : Instruction} {own other : Nat} {r : Registers}
    (opening : top.opening = (instruction, own, other)) (short : ∀ k, (r k).length ≤ space)
    (rest : Stack) : ∃ isSame : Bool, (instruction = .compare → (isSame ↔ r own = r other)) ∧
      interpreter.Goes space (2 * space + 2) (ready (top :: rest) r) (ready
      (top.remainder rest isSame) (update r own (instruction.result (r own) (r other)))) := by
  obtain ⟨last, sweep, compares⟩ := instruction.sweeps (r own) (r other)
  have := sweep.short (short own) (short other)
  refine ⟨(r own)[last]? = (r other)[last]?, by simpa using compares, ?_⟩
  let written (head track k : Nat) := if track = trackOf own ∧ k < head
    then instruction.write (r own)[k]? (r other)[k]? else r.tape track k
  have reads (head register) : written head (trackOf register) head = (r register)[head]? := by
    simp [written]
  have writes (head) : overwrite (written head) (trackOf own) head
      (instruction.write (r own)[head]? (r other)[head]?) = written (head + 1) := by
    funext track k
    grind [overwrite]
  have forth (head) (before : head ≤ last) : interpreter.Goes space head (ready (top :: rest) r)
      ⟨.sweep (top :: rest), head, written head⟩ := by
    induction head with
    | zero =>
      rw [show written 0 = r.tape by simp [written]]
      exact .stay (Nat.zero_le _)
    | succ head ih =>
      refine (ih (by omega)).trans (.step (q := .sweep (top :: rest)) (right := true)
        (a := instruction.write (r own)[head]? (r other)[head]?) (by grind) ?_ ?_)
      · simp [Tracked.action, interpreter, opening, reads, sweep.stops head (by omega)]; omega
      · simp only [interpreter, opening, writes]; exact .stay (by grind)
  have done : written (last + 1) =
      Registers.tape (update r own (instruction.result (r own) (r other))) := by
    funext track k
    grind [Registers.tape_update, sweep.writes k, r.tape_trackOf]
  refine ((forth last (Nat.le_refl _)).trans (.step (time := last - 1 + 1) (right := false)
    (q := .rewind (top.remainder rest ((r own)[last]? = (r other)[last]?)))
    (a := instruction.write (r own)[last]? (r other)[last]?) this ?_ ?_)).mono (by omega)
  · simp [Tracked.action, interpreter, opening, reads, sweep.stops last (Nat.le_refl _)]
  · have back := rewinds (space := space) (head := last - 1)
    simp only [interpreter, opening, writes, done] at back ⊢
    exact back _ _ (by omega)

theorem Program.Does.goes {budget : Budget} {p : Program} {r r' : Registers}
    (does : p.Does budget r r') (short : ∀ k, (r k).length ≤ budget.length) :
    (∀ k, (r' k).length ≤ budget.length) ∧ ∀ rest,
      interpreter.Goes budget.length (p.cost budget.rounds * (2 * budget.length + 2))
        (ready (p :: rest) r) (ready rest r') := by
  induction does with
  | @run instruction own other r fits =>
    refine ⟨by grind [update], fun rest => ?_⟩
    have ⟨_, _, goes⟩ := opens (top := .run instruction own other) rfl short rest
    exact goes.mono (by simp [cost])
  | @andThen first second _ _ _ _ _ one other =>
    have ⟨between, one⟩ := one short
    refine ⟨(other between).1, fun rest => ?_⟩
    have ⟨_, _, goes⟩ := opens (top := first ;; second) rfl short rest
    simp only [Instruction.result, update_self] at goes
    exact (goes.trans ((one _).trans ((other between).2 _))).mono (by simp [cost, Nat.add_mul])
  | @loop one other body r rounds few test _ ih =>
    have short (k) (before : k ≤ rounds) : ∀ j, (r k j).length ≤ budget.length := by
      induction k with
      | zero => exact short
      | succ k earlier => exact (ih k before (earlier (by omega))).1
    refine ⟨short _ (Nat.le_refl _), fun rest => ?_⟩
    have tests (k) (before : k ≤ rounds) :=
      opens (top := .loop one other body) rfl (short k before) rest
    simp only [Instruction.result, update_self, remainder] at tests
    have repeats (k) (before : k ≤ rounds) :
        interpreter.Goes budget.length (k * (1 + body.cost budget.rounds) * (2 * budget.length + 2))
        (ready (.loop one other body :: rest) (r 0))
        (ready (.loop one other body :: rest) (r k)) := by
      induction k with
      | zero => exact .stay (Nat.zero_le _)
      | succ k earlier =>
        have ⟨_, _, goes⟩ := tests k (by omega)
        rw [if_neg (by grind)] at goes
        exact ((earlier (by omega)).trans
          (goes.trans ((ih k before (short k (by omega))).2 _))).mono (by grind)
    have ⟨_, _, goes⟩ := tests rounds (Nat.le_refl _)
    rw [if_pos (by grind)] at goes
    refine ((repeats rounds (Nat.le_refl _)).trans goes).mono ?_
    rw [← Nat.succ_mul]
    exact Nat.mul_le_mul_right _ (Nat.succ_le_succ (Nat.mul_le_mul_right _ few))

/-- A word in register 0, and nothing else. -/
def Registers.only (word : Word) : Registers := update (fun _ => []) 0 word

theorem Registers.tape_only (word : Word) :
    (only word).tape = overwrite (onlyWord word) 1 0 (some true) := by
  funext track k
  rcases track with _ | _ | track <;> simp [tape, only, update, overwrite, onlyWord]

/-- The machine halts in time with the output on its tape, and never leaves its space. It is then
in state 1 unless the output is empty. -/
def Turing.Computes (m : Turing) (input output : Word) (time space : Nat) : Prop :=
  (∀ steps, (m.after input steps).head ≤ space) ∧ ∀ steps ≥ time,
    let last := m.after input steps
    m.action last = none ∧ last.tape = tapeOf output ∧ (last.state = 1 ↔ output ≠ [])

/-- **Each program is a Turing machine.** -/
theorem Program.exists_turing (p : Program) :
    ∃ m : Turing, ∀ budget input output, input.length ≤ budget.length →
      p.Does budget (.only input) (.only output) → m.Computes input output
      (p.cost budget.rounds * (2 * budget.length + 2) + 2) budget.length := by
  let states : List Control := .start [p] :: .halted true :: .halted false ::
    ([] :: p.stacks []).flatMap fun stack => [.sweep stack, .rewind stack]
  have closed : ∀ q ∈ states, ∀ a b next, interpreter.act q a b = some next → next.1 ∈ states := by
    intro q known a b next acts
    have := p.mem_stacks []
    rcases q with _ | ⟨_ | ⟨top, rest⟩⟩ | _ | _ <;> simp only [interpreter] at acts
    case sweep.cons => grind [p.stacks_closed (top := top) (below := rest) (rest := [])]
    case sweep.nil => cases acts; cases b <;> simp [states]
    all_goals grind
  obtain ⟨m, tracks, mimics⟩ := interpreter.exists_mimic states
  refine ⟨m, fun budget input output short does => ?_⟩
  have begins : interpreter.Goes budget.length 1 ⟨.start [p], 0, onlyWord input⟩
      (ready [p] (.only input)) :=
    .step (Nat.zero_le _) rfl (by rw [ready, Registers.tape_only]; exact .stay (Nat.zero_le _))
  have ends : interpreter.Goes budget.length 1 (ready [] (.only output))
      ⟨.halted output[0]?.isSome, 0, onlyWord output⟩ := by
    have erased : overwrite (Registers.only output).tape 1 0 none = onlyWord output := by
      funext track k
      simp only [Registers.tape_only, overwrite]
      grind [onlyWord]
    exact .step (Nat.zero_le _) rfl (by rw [← erased]; exact .stay (Nat.zero_le _))
  have runs := (does.goes fun k => by simp only [Registers.only]; grind [update]).2 []
  obtain ⟨known, total, quick, last, within⟩ := mimics.follows (input := input) (steps := 0) closed
    (begins.trans (runs.trans ends)) List.mem_cons_self
    (by simp [Turing.after, Tracked.Snapshot.packed, pack_onlyWord, states]) nofun
  have halted : m.action (m.after input total) = none := by rw [last, mimics _ known]; rfl
  refine ⟨fun steps => ?_, fun steps late => ?_⟩
  · obtain early | late := Nat.le_total steps total
    · exact within _ early
    · exact m.stays halted late ▸ within _ (Nat.le_refl _)
  · rw [m.stays halted (by omega)]
    refine ⟨halted, ?_⟩
    cases output <;> simp [last, Tracked.Snapshot.packed, pack_onlyWord, states, List.idxOf_cons,
      cond_eq_ite]

end Push1
