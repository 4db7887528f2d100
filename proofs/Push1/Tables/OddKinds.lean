import Push1.Tables.Kinds
/-! # The machines of the odd kinds follow their bodies. Two files keep two cores busy. -/

set_option Elab.async false
set_option maxHeartbeats 0
set_option maxRecDepth 100000

run_meta Push1.Loader.proveBounded `Push1.Tables.kinds 1
