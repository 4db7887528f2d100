import Push1.Checker.Visits
/-! # The check that a machine can follow whatever a body does -/
namespace Push1

/-- A configuration of a body and a state of its machine, with the agent outside or at a place. -/
inductive Row
  | outside (config : Config) (state : Nat)
  | inside (config : Config) (state entrance place : Nat)

/-- `rows` is a forward simulation of the body by the kind's machine. -/
structure Follows (kind : Kind) (body : Mechanism) (rows : Row → Prop) : Prop where
  start : rows (.outside body.start 0)
  start_intact : body.intact body.start
  enter : ∀ {c q e}, rows (.outside c q) → e < kind.width → rows (.inside c q e e)
  move : ∀ {c q e a b c'}, rows (.inside c q e a) → body.Step c a b c' → body.intact c' ∧
    if b < kind.width then ∃ q', kind.machine.Step q e b q' ∧ rows (.outside c' q')
    else rows (.inside c' q e b)

namespace Kind
variable (kind : Kind)

/-- The machine can end the visit `k` at this exit, and in this state. -/
def Ends (k exit next : Nat) : Prop := kind.machine.Step (k / kind.width) (k % kind.width) exit next

/-- For each exit and next state, a set of visits that can end so. -/
abbrev Endings := { sets : Std.HashMap (Nat × Nat) Nat //
  ∀ ending k, (sets.getD ending 0).testBit k → kind.Ends k ending.1 ending.2 }

def endings : kind.Endings :=
  (List.range (kind.machine.table.size * kind.width)).foldl (init := ⟨{}, by simp⟩) fun found k =>
    (kind.machine.out (k / kind.width) (k % kind.width)).attach.foldl (init := found)
      fun ⟨sets, right⟩ ⟨ending, step⟩ =>
        ⟨sets.insert ending (sets.getD ending 0 ||| 2 ^ k), fun other j member => by
          rw [Std.HashMap.getD_insert] at member
          split at member
          · obtain rfl : ending = other := eq_of_beq ‹_›
            simp only [Nat.testBit_or, Nat.testBit_two_pow, Bool.or_eq_true, decide_eq_true_eq]
              at member
            obtain old | rfl := member
            · exact right _ _ old
            · exact step
          · exact right _ _ member⟩

variable {kind}

/-- The visits that can end at an exit in one of these states. -/
def Endings.within (endings : kind.Endings) (exit : Nat) : List Nat → Nat
  | [] => 0
  | next :: rest => endings.1.getD (exit, next) 0 ||| within endings exit rest

theorem Endings.step {endings : kind.Endings} {q e b : Nat} {states : List Nat}
    (location : e < kind.width) (member : (endings.within b states).testBit (kind.visit q e)) :
    ∃ next, kind.machine.Step q e b next ∧ next ∈ states := by
  induction states with
  | nil => simp [within] at member
  | cons next rest ih =>
    simp only [within, Nat.testBit_or, Bool.or_eq_true] at member
    obtain here | later := member
    · have step := endings.2 _ _ here
      rw [Ends, visit, Nat.mul_comm, Nat.mul_add_div (by omega), Nat.mul_add_mod,
        Nat.div_eq_of_lt location, Nat.mod_eq_of_lt location] at step
      exact ⟨next, step, List.mem_cons_self⟩
    · exact (ih later).imp fun _ found => ⟨found.1, List.mem_cons_of_mem _ found.2⟩

variable (kind)

/-- Says that the visit `k` cannot go on to a place. -/
def stranded (k place : Nat) : String :=
  let name (location : Nat) := kind.locations.getD location "?"
  s!"its machine cannot follow `{name (k % kind.width)}>{name place}` in state {k / kind.width}"

end Kind

/-- What `visits` and `covers` claim. -/
def claimed (kind : Kind) (covers : Covers) (visits : Visits) : Row → Prop
  | .outside config state => state ∈ covers.getD config []
  | .inside config state entrance place =>
    entrance < kind.width ∧ (visits.get (config, place)).testBit (kind.visit state entrance)

/-- Each visit starts at its entrance. -/
def checkEntries (kind : Kind) (covers : Covers) (visits : Visits) :
    Checked (∀ c q e, claimed kind covers visits (.outside c q) → e < kind.width →
      claimed kind covers visits (.inside c q e e)) := do
  let ⟨all⟩ ← every covers.toList fun cover => everyBelow kind.width fun e =>
    let set := visits.get (cover.1, e)
    require (∀ q ∈ cover.2, set.testBit (kind.visit q e)) "the search has missed an entrance"
  return ⟨fun c q e covered location => by
    rw [claimed, Std.HashMap.getD_eq_getD_getElem?] at covered
    cases found : covers[c]? with
    | none => simp [found] at covered
    | some states =>
      exact ⟨location, all (c, states) (Std.HashMap.mem_toList_iff_getElem?_eq_some.2 found)
        e location q (by simpa [found] using covered)⟩⟩

/-- Each visit in `set` can go on with this move, or can end with it. -/
def checkMove (kind : Kind) (body : Mechanism) (covers : Covers) (visits : Visits)
    (endings : kind.Endings) (set : Nat) (next : Position) :
    Checked (body.intact next.1 ∧ ∀ q e, e < kind.width → set.testBit (kind.visit q e) →
      if next.2 < kind.width then
        ∃ q', kind.machine.Step q e next.2 q' ∧ claimed kind covers visits (.outside next.1 q')
      else claimed kind covers visits (.inside next.1 q e next.2)) := do
  let ⟨intact⟩ ← require (body.intact next.1) "a block can leave it"
  let allowed :=
    if next.2 < kind.width then endings.within next.2 (covers.getD next.1 []) else visits.get next
  let ⟨subset⟩ ← require (set &&& allowed = set)
    (kind.stranded (set ^^^ (set &&& allowed)).log2 next.2)
  return ⟨intact, fun q e location member => by
    rw [← subset, Nat.testBit_and, Bool.and_eq_true] at member
    have goesOn := member.2
    split <;> simp only [allowed, *, if_true, if_false] at goesOn
    · exact Kind.Endings.step location goesOn
    · exact ⟨location, goesOn⟩⟩

/-- `covers` is a hint, on which nothing depends but success. -/
def checkFollows (kind : Kind) (body : Mechanism) (covers : Covers) :
    Checked (∃ rows, Follows kind body rows) := do
  let ⟨intact⟩ ← require (body.intact body.start) "a block starts outside it"
  let ⟨start⟩ ← require (0 ∈ covers.getD body.start []) "its machine cannot follow from the start"
  let visits ← Visits.search kind body covers
  let endings := kind.endings
  let ⟨enter⟩ ← checkEntries kind covers visits
  let ⟨listed⟩ ← every visits.numbers.toList fun numbered =>
    require (visits.positions[numbered.2]? == some numbered.1) "the search has lost a position"
  -- In the order of the search, the positions that a move leads to are mostly still in the cache.
  let ⟨closed⟩ ← every visits.positions.toList fun position =>
    let set := visits.get position
    every (body.moves position.1 position.2) (checkMove kind body covers visits endings set)
  return ⟨claimed kind covers visits, start, intact, enter _ _ _, fun {c _ _ a _ _} row step => by
    cases found : visits.numbers[(c, a)]? with
    | none => simp [claimed, Visits.get, found] at row
    | some k =>
      have known := listed ((c, a), k) (Std.HashMap.mem_toList_iff_getElem?_eq_some.2 found)
      have member := Array.mem_toList_iff.2 (Array.mem_of_getElem? (eq_of_beq known))
      have ⟨intact, goesOn⟩ := closed _ member _ step
      exact ⟨intact, goesOn _ _ row.1 row.2⟩⟩

/-- Both bodies of a kind do no more than its machine. -/
structure Kind.Bounded (kinds : Kinds) (kind : Kind) : Prop where
  board : ∃ rows, Follows kind kind.board rows
  network : ∃ rows, Follows kind (kind.network kinds) rows

/-- An empty body does nothing. -/
def idleCovers : Covers := {([], [0])}

def Kind.boardCovers (kind : Kind) : Covers :=
  if kind.cells.isEmpty then idleCovers else kind.covers

/-- As the only part of itself, a board's machine follows by copying. -/
def Kind.networkCovers (kind : Kind) : Covers :=
  let states := List.range (max 1 kind.machine.table.size)
  if !kind.cells.isEmpty then .ofList (states.map fun state => ([state], [state]))
  else if kind.parts.isEmpty then idleCovers
  else kind.covers

def Kind.check (kinds : Kinds) (kind : Kind) : Checked (kind.Bounded kinds) := do
  let ⟨board⟩ ← within s!"board `{kind.name}`" (checkFollows kind kind.board kind.boardCovers)
  let ⟨network⟩ ← within s!"network `{kind.name}`"
    (checkFollows kind (kind.network kinds) kind.networkCovers)
  return ⟨board, network⟩

end Push1
