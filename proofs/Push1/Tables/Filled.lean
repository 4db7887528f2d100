import Push1.Tables.Roles
/-! # Each tile is safe and live -/
namespace Push1.Tables

set_option Elab.async false
set_option maxHeartbeats 0
set_option maxRecDepth 100000

run_meta Loader.proveFilled ``kinds ``roles `Push1.Tables.each_filled

theorem filled : ∀ role ∈ roles, role.Filled kinds := each_filled

end Push1.Tables
