import Push1.Theory.Completeness
import Push1.Theory.Soundness
/-! # Safe and live tiles, and how a network of them is wired (`docs/theory/compact.md`) -/
namespace Push1
open Port

/-- The agent leaves at `o` before it ever enters there. -/
def Passes : List Traversal → Prop
  | [] => False
  | t :: rest => t.entrance ≠ o ∧ (t.exit = o ∨ Passes rest)

/-- The agent enters at `input` before it leaves there or at `o`. -/
def EntersFirst (input : Nat) : List Traversal → Prop
  | [] => False
  | t :: rest => t.entrance = input ∨ (t.exit ≠ input ∧ t.exit ≠ o ∧ EntersFirst input rest)

/-- If the tile is passed, its inputs were entered first, and the whole sequence is sound. -/
def Safe (U : VertexType) (crossover : Prop) (I F : Locations) (G : Gizmo) : Prop :=
  ∀ ts, G ts → Passes ts →
    EntersFirst i ts ∧ (crossover → EntersFirst j ts) ∧ HasHistory repaired U I F ts

/-- What the agent may ask of a tile that is to end with `F` incoming. -/
inductive Demand (U : VertexType) (crossover : Prop) (F : Locations) : Steps Phase
  | change {q a b q'} : Change U q a b q' → Demand U crossover F q a b q'
  | cross {q a b q'} : crossover → Crossing q a b q' → Demand U crossover F q a b q'
  /-- The agent goes out through an open location, which stays open. -/
  | visit {S a} : U.locations a → ¬ S a → Demand U crossover F (.settled S) x a (.away S)
  | check : Demand U crossover F (.settled F) x x .checked
  | pass : ¬ crossover → Demand U crossover F .checked i o .passed
  | join : crossover → Demand U crossover F .checked j x .joined
  | passJoined : Demand U crossover F .joined i o .passed

/-- The tile allows each series of demands from `I` to the pass. -/
def Live (U : VertexType) (crossover : Prop) (I F : Locations) (G : Gizmo) : Prop :=
  ∀ ts, Leads (Demand U crossover F) (.settled I) ts .passed → G ts

variable {V H N : Type}

/-- `Chain net crossover hub last tiles`: some tiles have their `x` on `hub`. The first `i` is on
`hub` too, each `o` leads to the next `i`, and the last `o` is on `last`. A crossover among them has
a chain of its own from `y` to `j`. The list has the tiles of all these chains. -/
inductive Chain (net : V → Nat → N) (crossover : V → Prop) : N → N → List V → Prop
  | empty {hub} : Chain net crossover hub hub []
  | vertex {v before} : ¬ crossover v → Chain net crossover (net v x) (net v i) before →
      Chain net crossover (net v x) (net v o) (v :: before)
  | cross {v before beyond} : crossover v → Chain net crossover (net v x) (net v i) before →
      Chain net crossover (net v y) (net v j) beyond →
      Chain net crossover (net v x) (net v o) (v :: (before ++ beyond))

/-- The wiring of the tile theorem. The graph has a wire vertex at each crossover. -/
structure TileWiring {g : Gorp V H} (L : Labelling g) (net : V → Nat → N) (crossover : V → Prop)
    (start goal : N) : Prop where
  wires : L.Wires net
  /-- The chain from the start to the goal has every tile once. -/
  chain : ∃ tiles, Chain net crossover start goal tiles ∧ tiles.Nodup ∧ ∀ v, v ∈ tiles
  start_is_no_output : ∀ v, net v o ≠ start
  /-- Beside an output, its net has at most one location. -/
  outputs : ∀ v u a u' a', net u a = net v o → net u' a' = net v o →
    (u = v ∧ a = o) ∨ (u' = v ∧ a' = o) ∨ (u = u' ∧ a = a')
  /-- The goal has at most one location. -/
  goal_alone : ∀ u a u' a', net u a = goal → net u' a' = goal → u = u' ∧ a = a'

end Push1
