import Loader.Roles
import Push1.Tables.Kinds
/-! # `Tables.roles`: what each tile is asked to be -/

run_meta Push1.Loader.defineRoles `Push1.Tables.roles
