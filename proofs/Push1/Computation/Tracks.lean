import Push1.Claim
import Push1.Theory.Network
/-!
# Machines with many tracks

The tape of a `Tracked` machine has numbered tracks. Each step reads two of them and writes one.
Finitely many states use finitely many tracks, so a column of letters fits into one symbol of a
Turing machine, as its digits in base 3.
-/
namespace Push1

/-- A bit, or a blank. -/
abbrev Letter := Option Bool

structure Tracked (Q : Type) where
  /-- The track that a state reads and writes. -/
  own : Q → Nat
  /-- The track that it only reads. -/
  other : Q → Nat
  /-- The next state, the letter to write, and whether to go right. -/
  act : Q → Letter → Letter → Option (Q × Letter × Bool)

structure Tracked.Snapshot (Q : Type) where
  state : Q
  head : Nat
  /-- The letter on each track, at each place. -/
  tape : Nat → Nat → Letter

def overwrite (tape : Nat → Nat → Letter) (track place : Nat) (a : Letter) (t k : Nat) : Letter :=
  if t = track ∧ k = place then a else tape t k

@[simp] theorem overwrite_self (tape : Nat → Nat → Letter) (track place : Nat) :
    overwrite tape track place (tape track place) = tape := by
  funext t k
  grind [overwrite]

def Letter.digit : Letter → Nat
  | none => 0
  | some false => 1
  | some true => 2

/-- The symbol for the first letters of a column. -/
def pack : (tracks : Nat) → (Nat → Letter) → Nat
  | 0, _ => 0
  | tracks + 1, column => (column 0).digit + 3 * pack tracks fun t => column (t + 1)

def unpack (symbol : Nat) : (track : Nat) → Letter
  | 0 => if symbol % 3 = 0 then none else some (symbol % 3 = 2)
  | track + 1 => unpack (symbol / 3) track

theorem Letter.digit_lt (a : Letter) : a.digit < 3 := by rcases a with _ | _ | _ <;> decide

theorem pack_lt (tracks : Nat) (column : Nat → Letter) : pack tracks column < 3 ^ tracks := by
  induction tracks generalizing column with
  | zero => simp [pack]
  | succ tracks ih => grind [pack, ih fun t => column (t + 1), (column 0).digit_lt]

theorem unpack_pack {tracks t : Nat} (column : Nat → Letter) (known : t < tracks) :
    unpack (pack tracks column) t = column t := by
  induction tracks generalizing column t with
  | zero => omega
  | succ tracks ih =>
    cases t with
    | zero => rcases first : column 0 with _ | _ | _ <;> simp [pack, unpack, first, Letter.digit]
    | succ t =>
      have := (column 0).digit_lt
      rw [pack, unpack, Nat.add_mul_div_left _ _ (by omega), Nat.div_eq_of_lt this, Nat.zero_add,
        ih _ (by omega)]

theorem pack_congr {tracks : Nat} {one other : Nat → Letter}
    (same : ∀ t < tracks, one t = other t) : pack tracks one = pack tracks other := by
  induction tracks generalizing one other with
  | zero => rfl
  | succ tracks ih => rw [pack, pack, same 0 (by omega), ih fun t _ => same (t + 1) (by omega)]

/-- A tape with a word on track 0, and nothing else. -/
def onlyWord (word : Word) (track place : Nat) : Letter := if track = 0 then word[place]? else none

theorem pack_onlyWord (tracks : Nat) (word : Word) (k : Nat) :
    pack (tracks + 1) (onlyWord word · k) = tapeOf word k := by
  have blank : pack tracks (fun _ => none) = 0 := by
    induction tracks <;> simp [pack, Letter.digit, *]
  rcases found : word[k]? with _ | _ | _ <;>
    simp [pack, onlyWord, blank, tapeOf, found, Letter.digit]

/-- Any function on a finite range is a table. -/
theorem Turing.tabulate (f : Nat × Nat → Option Action) (states symbols : Nat) :
    ∃ m : Turing, ∀ q < states, ∀ s < symbols, m.table.lookup (q, s) = f (q, s) := by
  let keys := (List.range states).flatMap fun q => (List.range symbols).map (q, ·)
  refine ⟨⟨keys.filterMap fun key => (f key).map (key, ·)⟩, fun q _ s _ => ?_⟩
  suffices ∀ keys : List (Nat × Nat), (keys.filterMap fun key => (f key).map (key, ·)).lookup
      (q, s) = if (q, s) ∈ keys then f (q, s) else none by simp [keys, *]
  intro keys
  induction keys with
  | nil => rfl
  | cons key keys ih => cases found : f key <;> simp [found, List.lookup_cons, ih] <;> grind

/-- Once a machine has halted, nothing changes. -/
theorem Turing.stays {m : Turing} {input : Word} {steps later : Nat}
    (halted : m.action (m.after input steps) = none) (le : steps ≤ later) :
    m.after input later = m.after input steps := by
  induction le with
  | refl => rfl
  | step _ ih => simp [after, ih, step, halted]

namespace Tracked
variable {Q : Type} (m : Tracked Q)

def action (c : Snapshot Q) :=
  m.act c.state (c.tape (m.own c.state) c.head) (c.tape (m.other c.state) c.head)

/-- The machine gets from one snapshot to another, with bounds on its head and its steps. -/
inductive Goes (space : Nat) : (time : Nat) → Snapshot Q → Snapshot Q → Prop
  | stay {time c} : c.head ≤ space → Goes space time c c
  | step {time c q a right last} : c.head ≤ space → m.action c = some (q, a, right) →
      Goes space time ⟨q, if right then c.head + 1 else c.head - 1,
        overwrite c.tape (m.own c.state) c.head a⟩ last →
      Goes space (time + 1) c last

variable {m} {space time more : Nat} {first middle last : Snapshot Q}

theorem Goes.mono (goes : m.Goes space time first last) (le : time ≤ more) :
    m.Goes space more first last := by
  induction goes generalizing more with
  | stay within => exact .stay within
  | step within acts _ ih =>
    obtain _ | more := more
    · omega
    · exact .step within acts (ih (by omega))

theorem Goes.trans (one : m.Goes space time first middle) (other : m.Goes space more middle last) :
    m.Goes space (time + more) first last := by
  induction one with
  | stay => exact other.mono (by omega)
  | step within acts _ ih => exact (Goes.step within acts (ih other)).mono (by omega)

variable [DecidableEq Q]

/-- The snapshot as one of a Turing machine, which numbers the states in the given order. -/
def Snapshot.packed (states : List Q) (tracks : Nat) (c : Snapshot Q) : Configuration :=
  ⟨states.idxOf c.state, c.head, fun k => pack tracks (c.tape · k)⟩

/-- The Turing machine acts as this one does. -/
def Mimics (m : Tracked Q) (turing : Turing) (states : List Q) (tracks : Nat) : Prop :=
  ∀ c : Snapshot Q, c.state ∈ states → turing.action (c.packed states tracks) =
    (m.action c).map fun (q, a, right) =>
      ⟨states.idxOf q, pack tracks (update (c.tape · c.head) (m.own c.state) a), right⟩

theorem exists_mimic (m : Tracked Q) (states : List Q) :
    ∃ turing tracks, m.Mimics turing states (tracks + 1) := by
  let tracks := (states.map fun q => m.own q + m.other q).max?.getD 0
  obtain ⟨turing, table⟩ := Turing.tabulate (states := states.length) (symbols := 3 ^ (tracks + 1))
    fun (number, s) => states[number]?.bind fun state =>
      (m.act state (unpack s (m.own state)) (unpack s (m.other state))).map fun (q, a, right) =>
        ⟨states.idxOf q, pack (tracks + 1) (update (unpack s) (m.own state) a), right⟩
  refine ⟨turing, tracks, fun c known => ?_⟩
  have few : m.own c.state + m.other c.state ≤ tracks :=
    List.le_max?_getD_of_mem (List.mem_map.2 ⟨_, known, rfl⟩)
  have numbered := List.idxOf_lt_length_of_mem known
  simp only [Turing.action, Snapshot.packed, table _ numbered _ (pack_lt _ _), action,
    List.getElem?_eq_getElem numbered, List.getElem_idxOf, Option.bind_some]
  rw [unpack_pack _ (by omega), unpack_pack _ (by omega)]
  congr 1
  funext (q, a, right)
  exact congrArg (Action.mk _ · _) (pack_congr fun t known => by simp [update, unpack_pack _ known])

/-- The Turing machine follows each run, if no step leaves the list of states. -/
theorem Mimics.follows {turing : Turing} {states : List Q} {tracks steps : Nat} {input : Word}
    (mimics : m.Mimics turing states tracks)
    (closed : ∀ q ∈ states, ∀ a b next, m.act q a b = some next → next.1 ∈ states)
    (goes : m.Goes space time first last) (known : first.state ∈ states)
    (now : turing.after input steps = first.packed states tracks)
    (before : ∀ t < steps, (turing.after input t).head ≤ space) :
    last.state ∈ states ∧ ∃ total ≤ steps + time, turing.after input total =
      last.packed states tracks ∧ ∀ t ≤ total, (turing.after input t).head ≤ space := by
  induction goes generalizing steps with
  | stay within => exact ⟨known, steps, by omega, now, by grind [Snapshot.packed]⟩
  | @step time c q a right _ within acts _ ih =>
    have ⟨still, total, _, rest⟩ := ih (steps := steps + 1) (closed _ known _ _ _ acts) (by
      simp only [Turing.after, now, Turing.step, mimics c known, acts, Option.map_some]
      simp only [Snapshot.packed, Configuration.mk.injEq, true_and]
      funext k
      by_cases here : k = c.head <;> simp only [here, if_true, if_false] <;>
        exact pack_congr fun t _ => by grind [update, overwrite]) (by grind [Snapshot.packed])
    exact ⟨still, total, by omega, rest⟩

end Tracked
end Push1
