import Loader.Blocks
/-! # The four sets of blocks that lead from a crossbar to pieces that have tiles -/
namespace Push1.Tables
open Loader

set_option Elab.async false
set_option maxRecDepth 100000

/-- A tap becomes an AND, an OR and a crossing. -/
noncomputable def taps : Refinement := by_elab refinement 3 1 tapDesigns

/-- Crossings and the ends of edges become ANDs and ORs. -/
noncomputable def gadgets : Refinement := by_elab refinement 5 2 gadgetDesigns

/-- Each AND or OR that is not upright has one edge moved round it. -/
noncomputable def turning : Refinement := by_elab refinement 3 1 turningDesigns

/-- Each row gets a second one below it, which has only wires that run south. -/
noncomputable def spacing : Refinement := by_elab refinement 2 0 spacingDesigns

theorem taps_correct : taps.Correct := by decide +kernel

theorem gadgets_correct : gadgets.Correct := by decide +kernel

theorem turning_correct : turning.Correct := by decide +kernel

theorem spacing_correct : spacing.Correct := by decide +kernel

end Push1.Tables
