import Loader.Kinds
import Push1.Kernel.Boards
import Push1.Kernel.Networks
/-! # `Tables.kinds`: the boards and networks of the tiles, each with its machine -/

run_meta Push1.Loader.defineKinds `Push1.Tables.kinds
