import Push1.Claim
/-!
# A Turing machine as the reconfiguration of a set of choices

A choice says that the head, or a cell of the tape, holds an option. The head and each cell must
hold some option, and some triples of choices are forbidden. A step of the machine takes a new
option and then drops the old one. That can also be done backwards, but a deterministic machine that
rejects meets no accepting configuration in either direction.
-/
namespace Push1.Choices

/-- The head is `busy` once it has read its symbol, and `done` once the machine has accepted. -/
inductive Head | ready (place state : Nat) | busy (place state symbol : Nat) | done

inductive Choice | head (h : Head) | cell (place symbol : Nat)

/-- The variables, for this many places, and states and symbols below `size`. -/
def Choice.Within (places size : Nat) : Choice → Prop
  | .head (.ready p q) | .cell p q => p < places ∧ q < size
  | .head (.busy p q a) => p < places ∧ q < size ∧ a < size
  | .head .done => True

variable (m : Turing) (places size : Nat)

/-- The head may hold both options while the cell `p` holds `s`. -/
def Goes : Head → Head → (p s : Nat) → Prop
  | .busy i q a, next, p, s => (next = .ready i q ∧ (p = i → s = a)) ∨
      (m.table.lookup (q, a) = none ∧ q = 1 ∧ next = .done) ∨
      ∃ t, m.table.lookup (q, a) = some t ∧ (p = i → s = t.symbol) ∧
        next = .ready (if t.goesRight then i + 1 else i - 1) t.state
  | _, _, _, _ => False

def Head.Frees (p : Nat) : Head → Prop
  | .ready .. => False
  | .busy i .. => p = i
  | .done => True

structure Satisfies (S : Choice → Prop) : Prop where
  within : ∀ o, S o → o.Within places size
  head : ∃ h, S (.head h)
  cell : ∀ p < places, ∃ a, S (.cell p a)
  goes : ∀ h k p s, S (.head h) → S (.head k) → S (.cell p s) →
    h = k ∨ Goes m h k p s ∨ Goes m k h p s
  frees : ∀ h p a b, S (.head h) → S (.cell p a) → S (.cell p b) → a = b ∨ h.Frees p

/-- A move takes some choices, or drops some. -/
inductive Flips (first : Choice → Prop) : (Choice → Prop) → Prop
  | stay : Satisfies m places size first → Flips first first
  | move {S T} : Flips first S → Satisfies m places size T →
      (∀ o, S o → T o) ∨ (∀ o, T o → S o) → Flips first T

/-- The choices of one configuration. -/
def only (h : Head) (tape : Nat → Nat) : Choice → Prop
  | .head k => k = h
  | .cell p a => p < places ∧ a = tape p

inductive Accepts : Configuration → Prop
  | now {c} : m.action c = none → c.state = 1 → Accepts c
  | later {c} : Accepts (m.step c) → Accepts c

def put (tape : Nat → Nat) (p a : Nat) : Nat → Nat := fun k => if k = p then a else tape k

def Head.Wins (tape : Nat → Nat) : Head → Prop
  | .ready p q => Accepts m ⟨q, p, tape⟩
  | .busy p q a => Accepts m ⟨q, p, put tape p a⟩
  | .done => True

variable {m places size}

theorem Accepts.step {c} (accepts : Accepts m c) : Accepts m (m.step c) := by
  cases accepts with
  | now halted one => simpa [Turing.step, halted] using Accepts.now halted one
  | later next => exact next

theorem put_self (tape : Nat → Nat) (p : Nat) : put tape p (tape p) = tape := by
  funext k; grind [put]

theorem put_put (tape : Nat → Nat) (p a b : Nat) : put (put tape p a) p b = put tape p b := by
  funext k; grind [put]

theorem Goes.wins {i q a next} {tape : Nat → Nat} (goes : Goes m (.busy i q a) next i (tape i)) :
    (Head.busy i q a).Wins m tape ↔ next.Wins m tape := by
  obtain ⟨rfl, same⟩ | ⟨halted, one, rfl⟩ | ⟨t, found, same, rfl⟩ := goes
  · simp [Head.Wins, ← same rfl, put_self]
  · exact iff_true_intro (.now (by simpa [Turing.action, put] using halted) one)
  · have next : m.step ⟨q, i, put tape i a⟩ =
        ⟨t.state, if t.goesRight then i + 1 else i - 1, tape⟩ := by
      simp only [Turing.step, Turing.action, put, if_true, found]
      congr; funext k; grind
    exact ⟨fun wins => by simpa only [next, Head.Wins] using Accepts.step wins,
      fun wins => .later (next ▸ wins)⟩

/-- No choice of one option for the head and for each cell leads to acceptance. -/
def Lost (m : Turing) (places : Nat) (S : Choice → Prop) : Prop :=
  ∀ h tape, S (.head h) → (∀ p < places, S (.cell p (tape p))) → (∀ p ≥ places, tape p = 0) →
    ¬ h.Wins m tape

theorem Flips.satisfies {S T} (flips : Flips m places size S T) : Satisfies m places size T := by
  cases flips <;> assumption

/-- Any two options that the head holds together have the same fate. -/
theorem Satisfies.wins_head {T h k} {tape : Nat → Nat} (satisfies : Satisfies m places size T)
    (one : T (.head h)) (other : T (.head k)) (cells : ∀ p < places, T (.cell p (tape p)))
    (wins : h.Wins m tape) : k.Wins m tape := by
  have link {i q a next} (busy : T (.head (.busy i q a))) (held : T (.head next)) :
      (Head.busy i q a).Wins m tape ↔ next.Wins m tape := by
    obtain rfl | goes | goes :=
      satisfies.goes _ _ _ _ busy held (cells i (satisfies.within _ busy).1)
    · rfl
    · exact goes.wins
    · cases next <;> simp [Goes] at goes
  cases k with
  | done => trivial
  | busy => exact (link other one).2 wins
  | ready i q =>
    cases h with
    | busy => exact (link one other).1 wins
    | _ =>
      have same := satisfies.goes _ _ i _ one other (cells i (satisfies.within _ other).1)
      simp only [Goes, or_false] at same
      exact same ▸ wins

theorem Head.Wins.congr {h : Head} {tape other : Nat → Nat} (wins : h.Wins m tape)
    (same : ∀ p, tape p = other p ∨ h.Frees p) : h.Wins m other := by
  cases h with
  | done => trivial
  | ready => exact (funext fun p => (same p).resolve_right id : tape = other) ▸ wins
  | busy i q a =>
    have equal : put tape i a = put other i a := funext fun p => by grind [put, Frees, same p]
    rwa [Wins, ← equal]

theorem Flips.lost {S T} (flips : Flips m places size S T) (lost : Lost m places S) :
    Lost m places T := by
  induction flips with
  | stay => exact lost
  | @move S T earlier after comparable ih =>
    intro h tape held cells blank wins
    obtain grows | shrinks := comparable
    · obtain ⟨k, old⟩ := earlier.satisfies.head
      obtain ⟨other, chosen⟩ := Classical.axiomOfChoice (r := fun p a =>
          if p < places then S (.cell p a) else a = 0) fun p => by
        by_cases inside : p < places <;> simp [inside, earlier.satisfies.cell]
      refine ih k other old (by grind) (by grind)
        ((after.wins_head held (grows _ old) cells wins).congr fun p => ?_)
      by_cases inside : p < places
      · exact after.frees k p _ _ (grows _ old) (cells p inside) (grows _ (by grind))
      · grind
    · exact ih h tape (shrinks _ held) (fun p inside => shrinks _ (cells p inside)) blank wins

/-- Takes new options and then drops the old ones. -/
theorem Flips.swap {first S T} (flips : Flips m places size first S)
    (after : Satisfies m places size T) (between : Satisfies m places size fun o => S o ∨ T o) :
    Flips m places size first T :=
  (flips.move between (.inl fun _ => .inl)).move after (.inr fun _ => .inr)

theorem satisfies_both {h k : Head} {tape other : Nat → Nat}
    (one : (Choice.head h).Within places size) (two : (Choice.head k).Within places size)
    (small : ∀ p, tape p < size ∧ other p < size)
    (linked : (tape = other ∧ (h = k ∨ ∀ p, Goes m h k p (tape p) ∨ Goes m k h p (tape p))) ∨
      h = k ∧ ∀ p, tape p = other p ∨ h.Frees p) :
    Satisfies m places size fun o => only places h tape o ∨ only places k other o where
  within o := by cases o <;> simp only [only] <;> grind [Choice.Within]
  head := ⟨h, .inl rfl⟩
  cell p inside := ⟨_, .inl ⟨inside, rfl⟩⟩
  goes _ _ p _ := by
    obtain ⟨rfl, rfl | goes⟩ | ⟨rfl, _⟩ := linked <;> simp only [only]
    · grind
    · grind [goes p]
    · grind
  frees _ p _ _ := by simp only [only]; grind

theorem satisfies_only {h : Head} {tape : Nat → Nat} (one : (Choice.head h).Within places size)
    (small : ∀ p, tape p < size) : Satisfies m places size (only places h tape) := by
  simpa using satisfies_both (m := m) one one (fun p => ⟨small p, small p⟩) (.inl ⟨rfl, .inl rfl⟩)

theorem Flips.go {first h k tape} (flips : Flips m places size first (only places h tape))
    (one : (Choice.head h).Within places size) (two : (Choice.head k).Within places size)
    (small : ∀ p, tape p < size) (goes : ∀ p, Goes m h k p (tape p) ∨ Goes m k h p (tape p)) :
    Flips m places size first (only places k tape) :=
  flips.swap (satisfies_only two small) (satisfies_both one two (by grind) (.inl ⟨rfl, .inr goes⟩))

theorem Flips.write {first h tape} (flips : Flips m places size first (only places h tape))
    (one : (Choice.head h).Within places size) (small : ∀ p, tape p < size) {p a : Nat}
    (known : a < size) (frees : h.Frees p) :
    Flips m places size first (only places h (put tape p a)) :=
  flips.swap (satisfies_only one (by grind [put]))
    (satisfies_both one one (by grind [put]) (.inr ⟨rfl, by grind [put]⟩))

theorem Flips.erase {first tape} (flips : Flips m places size first (only places .done tape))
    (small : ∀ p, tape p < size) (n : Nat) :
    Flips m places size first (only places .done fun p => if p < n then 0 else tape p) := by
  induction n with
  | zero => simpa using flips
  | succ n ih =>
    have := ih.write trivial (by grind [small 0]) (p := n) (a := 0) (by grind [small 0]) trivial
    exact cast (congrArg _ (congrArg _ (funext (by grind [put])))) this

/-- **A machine that keeps to its space accepts exactly when the choices can be reconfigured.** -/
theorem accepts_iff_flips {input : Word} (fits : input.length ≤ places) (large : 2 < size)
    (table : ∀ key t, m.table.lookup key = some t → t.state < size ∧ t.symbol < size)
    (space : ∀ steps, (m.after input steps).head < places) :
    Accepts m (m.after input 0) ↔ Flips m places size
      (only places (.ready 0 0) (tapeOf input)) (only places .done fun _ => 0) := by
  constructor
  · intro accepts
    have small (p) : tapeOf input p < size := by unfold tapeOf; split <;> omega
    suffices ∀ c, Accepts m c → ∀ first n, c = m.after input n → c.state < size →
        (∀ p, c.tape p < size) → Flips m places size first
        (only places (.ready c.head c.state) c.tape) → Flips m places size first
        (only places .done fun _ => 0) from this _ accepts _ 0 rfl (show 0 < size by omega) small
      (.stay (satisfies_only ⟨space 0, show 0 < size by omega⟩ small))
    intro c accepts
    induction accepts with
    | @now c halted one =>
      intro first n same state small flips
      have inside : c.head < places := same ▸ space n
      have known : (Choice.head (.busy c.head c.state (c.tape c.head))).Within places size :=
        ⟨inside, state, small _⟩
      have busy := flips.go ⟨inside, state⟩ known small fun p => .inr (.inl ⟨rfl, by grind⟩)
      have done := busy.go (k := .done) known trivial small
        fun p => .inl (.inr (.inl ⟨halted, one, rfl⟩))
      exact cast (congrArg _ (funext fun o => by cases o <;> grind [only]))
        (done.erase small places)
    | @later c _ ih =>
      intro first n same state small flips
      have ih := ih first (n + 1) (same ▸ rfl)
      have inside : c.head < places := same ▸ space n
      have next : (m.step c).head < places := same ▸ space (n + 1)
      cases found : m.action c with
      | none => simp only [Turing.step, found] at ih; exact ih state small flips
      | some t =>
        simp only [Turing.step, found] at ih next
        have ⟨state', symbol⟩ := table _ t found
        have known : (Choice.head (.busy c.head c.state (c.tape c.head))).Within places size :=
          ⟨inside, state, small _⟩
        have busy := flips.go ⟨inside, state⟩ known small fun p => .inr (.inl ⟨rfl, by grind⟩)
        exact ih state' (by grind) <| (busy.write known small (p := c.head) symbol rfl).go known
          ⟨next, state'⟩ (by grind [put]) fun p =>
          .inl (.inr (.inr ⟨t, found, by grind [put], rfl⟩))
  · intro flips
    refine Classical.byContradiction fun rejects => flips.lost ?_ .done (fun _ => 0) rfl
      (fun _ inside => ⟨inside, rfl⟩) (fun _ _ => rfl) trivial
    rintro _ tape rfl cells blank
    obtain rfl : tape = tapeOf input := funext fun p => by
      by_cases inside : p < places
      · exact (cells p inside).2
      · simp [blank p (by omega), tapeOf, List.getElem?_eq_none (show input.length ≤ p by omega)]
    exact rejects

end Push1.Choices
