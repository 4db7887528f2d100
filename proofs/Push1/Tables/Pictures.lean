import Push1.Tables.Drawings
/-! # Each picture is correct -/
namespace Push1.Tables

set_option Elab.async false
set_option maxHeartbeats 0
set_option maxRecDepth 100000

run_meta Loader.proveServes ``kinds ``roles ``drawings `Push1.Tables.each_serves

theorem serves : ∀ w ∈ drawings, w.Serves kinds roles := each_serves

end Push1.Tables
