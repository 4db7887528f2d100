import Push1.Hardness.Flooring
import Push1.Hardness.Playing
import Push1.Hardness.Wiring
import Push1.Kernel.Roles
/-! # The level of a grid has the answer of the grid -/
namespace Push1

theorem History.mono {rule : Rule} {U : VertexType} {F F' S : Locations} {ts : List Traversal}
    (history : History rule U F S ts) (sub : ∀ a, F a → F' a) : History rule U F' S ts := by
  induction ts generalizing S with
  | nil => exact ⟨history.1, fun a member => sub a (history.2 a member)⟩
  | cons _ _ ih => exact ⟨history.1, history.2.imp fun _ => And.imp_right ih⟩

theorem Safe.mono {U : VertexType} {crossover : Prop} {I F F' : Locations} {G : Gizmo}
    (safe : Safe U crossover I F G) (sub : ∀ a, F a → F' a) : Safe U crossover I F' G :=
  fun ts allowed passes =>
    have ⟨first, second, S, within, history⟩ := safe ts allowed passes
    ⟨first, second, S, within, history.mono sub⟩

/-- The state in which the first script that passes the tile leaves it. -/
def Role.last (r : Role) : Nat := (r.scripts.toList.find? (·.exit = Port.o)).elim 0 (·.next)

/-- However the tile is passed, it is left in one state. Only Sokoban needs that. -/
def Role.EndsAlike (r : Role) : Prop := ∀ s ∈ r.scripts.toList, s.exit = Port.o → s.next = r.last
deriving Decidable

theorem Demand.exit_of_passed {U crossover F q a b} (demand : Demand U crossover F q a b .passed) :
    b = Port.o := by
  cases demand with
  | change change => cases change
  | cross _ crossing => exact (crossing.2.1 ▸ crossing.1 : Phase.Early .passed).elim
  | _ => rfl

theorem Role.EndsAlike.last_eq {r : Role} (alike : r.EndsAlike) {U crossover F phase ts q q'}
    (demanded : Leads (Demand U crossover F) phase ts .passed) (played : Leads r.Plays q ts q')
    (begun : phase = .passed → q = r.last) : q' = r.last := by
  induction ts generalizing phase q with
  | nil => exact (show q = q' from played) ▸ begun demanded
  | cons t ts ih =>
    obtain ⟨_, demand, demanded⟩ := demanded
    obtain ⟨_, ⟨s, member, _, _, exit, rfl⟩, played⟩ := played
    exact ih demanded played fun passed =>
      alike s member (exit.trans (passed ▸ demand).exit_of_passed)

theorem Live.to_last {r : Role} {U crossover I F} (live : Live U crossover I F (language r.Plays 0))
    (alike : r.EndsAlike) : Live U crossover I F (Leads r.Plays 0 · r.last) := fun ts demanded =>
  have ⟨_, played⟩ := live ts demanded
  alike.last_eq demanded played nofun ▸ played

variable {kinds : Kinds} {g : Grid} {width height : Nat} {comb : Comb g width height} {l : Level}

theorem Comb.starts (v : Vertex width height) : comb.labelling.incoming comb.proper.gorp.initial v =
    setOf ((comb.slot v).role.having (·.starts)) := by
  rw [(comb.suits v v.2).starts]
  exact comb.incoming_halvesOf v fun c => (comb.proper.start c).1

theorem Comb.ends
    (v : Vertex width height) (a : Nat) (member : setOf ((comb.slot v).role.having (·.ends)) a) :
    comb.labelling.incoming comb.proper.gorp.final v a :=
  (congrFun (comb.incoming_halvesOf v fun c => (comb.proper.final c).1) a).mpr
    ((comb.suits v v.2).ends member)

/-- By the tile theorem, for the machines of the tiles. -/
theorem Mosaic.sound (m : Mosaic kinds comb l) (bounded : ∀ kind ∈ kinds.all, kind.Bounded kinds)
    (filled : ∀ c, (comb.slot c).role.Filled kinds) (solution : l.Solvable) : g.Solvable :=
  have ⟨_, run⟩ := m.machines_of_solvable bounded solution
  comb.proper.solvable_iff.1 <| comb.wiring.sound
    (fun v => comb.starts v ▸ (filled v).safe.mono (comb.ends v)) run.reconfigurable

/-- By the tile theorem, for their scripts. The blocks end in the same places for every solution. -/
theorem Mosaic.complete (m : Mosaic kinds comb l) (filled : ∀ c, (comb.slot c).role.Filled kinds)
    (alike : ∀ c, (comb.slot c).role.EndsAlike) (solution : g.Solvable) :
    l.Reach (allBlocks width height fun s => (m.picture s).BlockedIn kinds (comb.slot s).role.last)
      l.goal :=
  have ⟨_, walk, plays⟩ := comb.wiring.complete
    (fun v => ⟨_, (filled v).kept, fun a kept => comb.ends v a ((filled v).within kept),
      comb.starts v ▸ (filled v).live.to_last (alike v)⟩)
    (comb.proper.solvable_iff.2 solution)
  m.reach_of_scripts (walk.run plays)

end Push1
