//! Files that come from other tools or go to them.

mod gadget_file;
pub(crate) mod game_file;
pub(crate) mod isr;
pub(crate) mod level_moves;
mod open;
pub(crate) mod pddl;

pub use gadget_file::GadgetFormat;
pub use game_file::{open_game, open_rules};
