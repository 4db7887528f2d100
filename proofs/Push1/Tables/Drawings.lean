import Loader.Drawings
import Push1.Tables.Roles
/-! # `Tables.drawings`: a picture of each slot that a level can need -/

set_option maxHeartbeats 0
set_option maxRecDepth 100000

run_meta Push1.Loader.defineDrawings ``Push1.Tables.roles `Push1.Tables.drawings
