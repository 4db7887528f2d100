import Push1.Tables.EvenKinds
import Push1.Tables.OddKinds
/-! # Each board and network does no more than its machine -/
namespace Push1.Tables

run_meta do
  let proof ← Loader.allBounded ``kinds
  discard <| Loader.prove `Push1.Tables.each_bounded (← Lean.Meta.inferType proof) proof

theorem bounded : ∀ kind ∈ Kinds.all kinds, kind.Bounded kinds := each_bounded

end Push1.Tables
