import Push1.Hardness.Comb
import Push1.Theory.TileTheorem
/-! # The tiles on a comb are wired as the tile theorem asks -/
namespace Push1.Comb
open Cut Port Classical

attribute [local simp] x i o y j

variable {g : Grid} {width height : Nat} (comb : Comb g width height)

abbrev wiredAt (v : Vertex width height) : Nat → Cell × Nat := comb.net v

abbrev IsCrossover (v : Vertex width height) : Prop := (comb.slot v).role.isCrossover

def location (h : g.Half) : Nat := (comb.slot h.1.1).location h.1.2

theorem half_side (h : g.Half) : h.1.2 ∈ (comb.slot h.1.1).sides :=
  (mem_sides (comb.proper.inBox h.2).1).2 h.2

/-- The locations at which some halves are, as a list. -/
theorem incoming_eq (v : Vertex width height) (S : Halves g.Half) :
    (fun a => ∃ h, comb.proper.gorp.vertex h = v ∧ comb.location h = a ∧ S h) =
      setOf ((comb.slot v).incoming (Grid.flowOf S v)) := by
  funext a
  simp only [setOf, Slot.incoming, List.mem_map, List.mem_filter, Grid.flowOf, decide_eq_true_eq]
  exact propext ⟨fun ⟨h, own, same, member⟩ => own ▸ ⟨h.1.2, ⟨comb.half_side h, h.2, member⟩, same⟩,
    fun ⟨d, ⟨_, side, member⟩, same⟩ => ⟨⟨(v, d), side⟩, rfl, same, member⟩⟩

noncomputable def labelling : Labelling comb.proper.gorp where
  type v := (comb.slot v).role.type
  location := comb.location
  injective := fun ⟨(c, d), one⟩ ⟨(c', e), other⟩ own same => by
    obtain rfl : c = c' := congrArg Subtype.val own
    obtain rfl : d = e :=
      Slot.location_injective (comb.half_side ⟨_, one⟩) (comb.half_side ⟨_, other⟩) same
    rfl
  locations v a := by
    simp only [Role.type, setOf, (comb.suits v v.2).locations, List.mem_map]
    exact ⟨fun ⟨d, side, same⟩ => ⟨⟨(v, d), (mem_sides v.2).1 side⟩, rfl, same⟩,
      fun ⟨h, own, same⟩ => own ▸ ⟨h.1.2, comb.half_side h, same⟩⟩
  allows v S := by
    have same := (comb.suits v v.2).allows (.of (Grid.flowOf S v)) (Sides.mem_all _)
    rw [Sides.has_of, Role.isState_iff] at same
    rw [comb.incoming_eq]
    refine same.trans (and_iff_left fun a => ?_)
    simp only [Role.type, setOf, (comb.suits v v.2).locations, Slot.incoming]
    grind

theorem incoming_halvesOf (v : Vertex width height) {T : Flow}
    (states : ∀ c, (g c).piece.State (T c)) :
    comb.labelling.incoming (g.halvesOf T) v = setOf ((comb.slot v).incoming (T v)) :=
  (comb.incoming_eq v _).trans (by rw [Grid.flowOf_halvesOf states])

theorem netOf_eq (h : g.Half) : comb.labelling.netOf comb.wiredAt h = comb.edge h.1.1 h.1.2 :=
  net_location (comb.half_side h)

/-- A net that is named after the end of an edge has only that end and the other. -/
theorem on_edge (h : g.Half) (v : Vertex width height) (a : Nat)
    (same : comb.net v a = (h.1.1, comb.location h)) :
    (comb.proper.gorp.vertex h = v ∧ comb.location h = a) ∨ (comb.proper.gorp.vertex
      (comb.proper.gorp.mate h) = v ∧ comb.location (comb.proper.gorp.mate h) = a) := by
  obtain ⟨_, early⟩ | ⟨_, own⟩ | ⟨d, side, rfl, other⟩ := net_cases (comb := comb) v.2 a
  · exact (Nat.not_le.2 (same ▸ early) (Slot.location_late ..)).elim
  · have ⟨cell, location⟩ := Prod.mk.inj (same.symm.trans own)
    exact .inl ⟨Subtype.ext cell, location⟩
  · obtain ⟨⟨c, e⟩, has⟩ := h
    obtain ⟨rfl, location⟩ := Prod.mk.inj (same.symm.trans other)
    obtain rfl : e = d.opposite :=
      Slot.location_injective (comb.half_side ⟨_, has⟩) (side_step v.2 side).2 location
    exact .inr (by simp [Grid.Proper.gorp, Grid.Proper.graph, Comb.location, Cell.step_back])

theorem wires : comb.labelling.Wires comb.wiredAt where
  joined h := by rw [netOf_eq, netOf_eq]; exact edge_step ..
  alone h v a same := by
    rw [netOf_eq, edge] at same
    split at same
    · have found := comb.on_edge (comb.proper.gorp.mate h) v a same
      rw [comb.proper.gorp.mate_mate] at found
      exact found.symm
    · exact comb.on_edge h v a same

/-- The net of an output has one more location, which is an input of the parent. -/
theorem on_output
    {u c : Cell} {a : Nat} (box : InBox width height u) (same : comb.net u a = (c, o)) :
    (u = c ∧ a = o) ∨ (u = c.step (combAt width c).parent ∧ a = if c.2 % 2 = 0 then i else j) := by
  obtain ⟨early, _⟩ | ⟨_, own⟩ | ⟨d, _, _, other⟩ := net_cases (comb := comb) box a
  · obtain rfl | rfl | rfl | rfl | rfl : a = 0 ∨ a = 1 ∨ a = 2 ∨ a = 3 ∨ a = 4 := by omega
    all_goals simp only [net, hub] at same; grind [combAt, Cell.step, InBox, Option.elim]
  · grind
  · grind [(comb.slot (u.step d)).location_late d.opposite]

/-- A chain from `hub` to `last` has just these squares, each once. -/
def Spans (hub last : Cell × Nat) (P : Cell → Prop) : Prop :=
  ∃ tiles, Chain comb.wiredAt comb.IsCrossover hub last tiles ∧ tiles.Nodup ∧ ∀ v, v ∈ tiles ↔ P v.1

/-- The squares that hang on `c`, and `c` itself. -/
def Hangs (c z : Cell) : Prop :=
  if c.1 = 0 then z = c ∨ z.2 < c.2 ∨ (c.2 % 2 = 1 ∧ z.2 = c.2)
  else z = c ∨ (c.2 % 2 = 1 ∧ c.1 ≤ z.1 ∧ (z.2 = c.2 ∨ z.2 = c.2 - 1))

def HangsAt (c : Cell) (side : Option Direction) (z : Cell) : Prop := ∃ d ∈ side, Hangs (c.step d) z

theorem hangs_iff {c z : Cell} (one : InBox width height c) (other : InBox width height z) :
    let before := HangsAt c (combAt width c).before z
    let beyond := HangsAt c (combAt width c).beyond z
    (Hangs c z ↔ z = c ∨ before ∨ beyond) ∧ ¬ (before ∧ beyond) ∧
        (z = c → ¬ before ∧ ¬ beyond) := by
  simp only [InBox] at one other
  unfold combAt
  repeat' split
  all_goals simp [HangsAt, Hangs, Cell.step, Prod.ext_iff] <;> grind

theorem spans (c : Cell) (box : InBox width height c) : comb.Spans (hub c) (c, o) (Hangs c) := by
  have ofChild {d} (hangs : (combAt width c).before = some d ∨ (combAt width c).beyond = some d) :
      comb.Spans (hub (c.step d)) (c.step d, o) (HangsAt c (some d)) := by
    have : ((c.step d).2 + (width - (c.step d).1)).toNat < (c.2 + (width - c.1)).toNat := by
      cases d <;> grind [combAt, InBox, Cell.step]
    simpa [Spans, HangsAt] using spans (c.step d) (child box hangs).1
  have nothing (n) : comb.Spans n n (HangsAt c none) := ⟨[], .empty, .nil, by simp [HangsAt]⟩
  have before : comb.Spans (comb.net c x) (comb.net c i) (HangsAt c (combAt width c).before) := by
    simp only [net]
    cases side : (combAt width c).before with
    | none => exact nothing _
    | some d =>
      exact (show hub (c.step d) = hub c by cases d <;> grind [combAt, hub, Cell.step]) ▸
        ofChild (.inl side)
  have beyond : comb.Spans (comb.net c y) (comb.net c j) (HangsAt c (combAt width c).beyond) := by
    simp only [net]
    cases side : (combAt width c).beyond with
    | none => exact nothing _
    | some d =>
      have same : hub (c.step d) = (c.step d, x) := by cases d <;> grind [combAt, hub, Cell.step]
      have spans := ofChild (.inr side)
      rwa [same] at spans
  obtain ⟨first, one, distinct, members⟩ := before
  obtain ⟨second, other, distinct', members'⟩ := beyond
  have parts (v : Vertex width height) := hangs_iff box v.2
  simp only [← members, ← members'] at parts
  let own : Vertex width height := ⟨c, box⟩
  have fresh := (parts own).2.2 rfl
  by_cases isCrossover : comb.IsCrossover own
  · refine ⟨_, .cross (v := own) isCrossover one other, ?_, fun v => ?_⟩
    · exact List.nodup_cons.2 ⟨by simpa using fresh, List.nodup_append.2 ⟨distinct, distinct',
        fun v one _ other same => (parts v).2.1 ⟨one, same ▸ other⟩⟩⟩
    · simp [(parts v).1, Subtype.ext_iff, own]
  · have leaf := (comb.suits c box).crosses.resolve_left isCrossover
    rw [comb.branch c box] at leaf
    refine ⟨_, .vertex (v := own) isCrossover one, List.nodup_cons.2 ⟨fresh.1, distinct⟩,
      fun v => ?_⟩
    simp [(parts v).1, Subtype.ext_iff, own, members', leaf, HangsAt]
termination_by (c.2 + (width - c.1)).toNat

theorem wiring :
    TileWiring comb.labelling comb.wiredAt comb.IsCrossover (hub comb.root) (comb.root, o) where
  wires := comb.wires
  chain :=
    have ⟨tiles, chain, distinct, members⟩ := comb.spans _ root_inBox
    ⟨tiles, chain, distinct, fun v => (members v).2 (by grind [Hangs, root, InBox, v.2, comb.even])⟩
  start_is_no_output v := by simp [net, hub]
  outputs v u a u' a' one other := by
    simp only [Subtype.ext_iff]
    grind [comb.on_output u.2 one, comb.on_output u'.2 other]
  goal_alone u a u' a' one other := by
    have beyond : ¬ InBox width height (comb.root.step (combAt width comb.root).parent) := by
      grind [root, combAt, InBox, Cell.step]
    simp only [Subtype.ext_iff]
    grind [comb.on_output u.2 one, comb.on_output u'.2 other, u.2, u'.2]

end Push1.Comb
