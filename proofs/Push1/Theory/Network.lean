/-!
# Networks of gizmos (§2)

Locations are numbers. A network has parts `P` and nets `N`, and a function `net` says which net
each location of each part is on. A gizmo is a language, and a machine is one way to give it.
-/
namespace Push1

structure Traversal where
  entrance : Nat
  exit : Nat
  deriving DecidableEq

/-- The sequences that a part allows. The theorems hold whether or not it obeys the two rules. -/
abbrev Gizmo := List Traversal → Prop

/-- The two rules of Definition 2.1, for a gizmo on these locations. -/
structure Gizmo.ObeysRules (G : Gizmo) (locations : List Nat) : Prop where
  own : ∀ ts, G ts → ∀ t ∈ ts, t.entrance ∈ locations ∧ t.exit ∈ locations
  trivial : ∀ before after, ∀ a ∈ locations, G (before ++ after) → G (before ++ ⟨a, a⟩ :: after)
  contract : ∀ before after a b c,
    G (before ++ ⟨a, b⟩ :: ⟨b, c⟩ :: after) → G (before ++ ⟨a, c⟩ :: after)

variable {P N Q : Type}

/-- A list of traversals of parts, each of which starts on the net where the one before ends. -/
def Walk (net : P → Nat → N) : N → List (P × Traversal) → N → Prop
  | start, [], goal => start = goal
  | start, (p, t) :: rest, goal => net p t.entrance = start ∧ Walk net (net p t.exit) rest goal

/-- The traversals of one part. -/
def project [DecidableEq P] (p : P) : List (P × Traversal) → List Traversal
  | [] => []
  | (r, t) :: rest => if r = p then t :: project p rest else project p rest

/-- Definition 2.6: some walk from the start to the goal is allowed by every part. -/
def Reconfigurable [DecidableEq P] (gizmo : P → Gizmo) (net : P → Nat → N) (start goal : N) :
    Prop :=
  ∃ w, Walk net start w goal ∧ ∀ p, gizmo p (project p w)

theorem Walk.append {net : P → Nat → N} {s m t : N} {w w' : List (P × Traversal)}
    (first : Walk net s w m) (second : Walk net m w' t) : Walk net s (w ++ w') t := by
  induction w generalizing s with
  | nil => exact (show s = m from first) ▸ second
  | cons _ _ ih => exact ⟨first.1, ih first.2⟩

theorem project_append [DecidableEq P] (p : P) (w w' : List (P × Traversal)) :
    project p (w ++ w') = project p w ++ project p w' := by
  induction w with
  | nil => rfl
  | cons _ _ ih => grind [project]

/-- The transitions of a machine with states `Q`: a state, an entrance, an exit, the next state. -/
abbrev Steps (Q : Type) := Q → Nat → Nat → Q → Prop

/-- A sequence can take a machine from one state to another. -/
def Leads (step : Steps Q) : Q → List Traversal → Q → Prop
  | q, [], last => q = last
  | q, t :: rest, last => ∃ next, step q t.entrance t.exit next ∧ Leads step next rest last

/-- The gizmo of a machine whose states all accept. -/
def language (step : Steps Q) (first : Q) : Gizmo := fun ts => ∃ last, Leads step first ts last

theorem Leads.append {step : Steps Q} {q m r : Q} {ts us : List Traversal}
    (first : Leads step q ts m) (second : Leads step m us r) : Leads step q (ts ++ us) r := by
  induction ts generalizing q with
  | nil => exact (show q = m from first) ▸ second
  | cons _ _ ih =>
    obtain ⟨next, here, rest⟩ := first
    exact ⟨next, here, ih rest⟩

variable [DecidableEq P]

/-- `σ`, with the value at `p` replaced. -/
def update (σ : P → Q) (p : P) (q : Q) : P → Q := fun r => if r = p then q else σ r

@[simp] theorem update_same (σ : P → Q) (p : P) (q : Q) : update σ p q p = q := if_pos rfl

theorem update_other (σ : P → Q) {p r : P} (q : Q) (ne : r ≠ p) : update σ p q r = σ r := if_neg ne

@[simp] theorem update_self (σ : P → Q) (p : P) : update σ p (σ p) = σ := by
  funext r
  grind [update]

/-- The states and nets that the agent can reach in a network of machines, from `σ₀` and `start`. -/
inductive Run (step : P → Steps Q) (net : P → Nat → N) (σ₀ : P → Q) (start : N) :
    (P → Q) → N → Prop
  | stay : Run step net σ₀ start σ₀ start
  | move {σ p a b q} : Run step net σ₀ start σ (net p a) → step p (σ p) a b q →
      Run step net σ₀ start (update σ p q) (net p b)

variable {step : P → Steps Q} {net : P → Nat → N} {σ₀ σ σ' : P → Q} {s m t : N}

theorem Run.trans (first : Run step net σ₀ s σ m) (second : Run step net σ m σ' t) :
    Run step net σ₀ s σ' t := by
  induction second with
  | stay => exact first
  | move _ transition ih => exact ih.move transition

theorem Run.walk (run : Run step net σ₀ s σ t) :
    ∃ w, Walk net s w t ∧ ∀ p, Leads (step p) (σ₀ p) (project p w) (σ p) := by
  induction run with
  | stay => exact ⟨[], rfl, fun _ => rfl⟩
  | @move σ p a b q _ transition ih =>
    obtain ⟨w, walk, leads⟩ := ih
    refine ⟨w ++ [(p, ⟨a, b⟩)], walk.append (by simp [Walk]), fun r => ?_⟩
    rw [project_append]
    refine (leads r).append ?_
    by_cases same : p = r
    · simpa [← same, project, Leads] using transition
    · simp [same, project, Leads, update_other σ q (Ne.symm same)]

theorem Run.reconfigurable (run : Run step net σ₀ s σ t) :
    Reconfigurable (fun p => language (step p) (σ₀ p)) net s t :=
  have ⟨w, walk, leads⟩ := run.walk
  ⟨w, walk, fun p => ⟨_, leads p⟩⟩

theorem Walk.run {w : List (P × Traversal)} (walk : Walk net s w t)
    (allowed : ∀ p, Leads (step p) (σ₀ p) (project p w) (σ p)) : Run step net σ₀ s σ t := by
  induction w generalizing s σ₀ with
  | nil => exact (show s = t from walk) ▸ (funext allowed : σ₀ = σ) ▸ .stay
  | cons event w ih =>
    obtain ⟨p, x⟩ := event
    obtain ⟨rfl, walk⟩ := walk
    have leads := allowed p
    simp only [project, if_true] at leads
    obtain ⟨q, transition, leads⟩ := leads
    have rest := ih (σ₀ := update σ₀ p q) walk fun r => by
      by_cases same : p = r
      · simpa [← same] using leads
      · simpa [project, same, update_other σ₀ q (Ne.symm same)] using allowed r
    exact (Run.stay.move transition).trans rest

theorem Reconfigurable.run (solution : Reconfigurable (fun p => language (step p) (σ₀ p)) net s t) :
    ∃ σ, Run step net σ₀ s σ t :=
  have ⟨_, walk, allowed⟩ := solution
  (Classical.axiomOfChoice allowed).imp fun _ => walk.run

end Push1
