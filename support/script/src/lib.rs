//! Reads and plays games in PuzzleScript, but for randomness and real time.
//!
//! ```
//! use push1_script::{Engine, Key, Script};
//!
//! let script: Script = "
//!     OBJECTS
//!     Background .
//!     white
//!     Player P
//!     blue
//!     Crate *
//!     brown
//!     Target T
//!     red
//!     COLLISIONLAYERS
//!     Background
//!     Target
//!     Player, Crate
//!     RULES
//!     [ > Player | Crate ] -> [ > Player | > Crate ]
//!     WINCONDITIONS
//!     all Target on Crate
//!     LEVELS
//!     P*.T"
//!     .parse()?;
//! let mut engine = Engine::new(&script, &script.levels()[0].map)?;
//! assert!(!engine.press(Key::Right)?.is_won);
//! assert!(engine.press(Key::Right)?.is_won);
//! # Ok::<(), push1_script::Error>(())
//! ```
//!
//! # Invariants
//! - [`Engine`] alone defines a turn. It plays as the official engine does, at its commit 4db08ebe.
//!   Where that one reports an error and goes on, this one stops.
//! - A turn costs time for the cells that change and for the rules that match, and not for the level.
//! - [`Explorer`] only remembers what the engine did.
//! - This crate knows nothing of gadgets.

mod map;
mod play;
mod reach;
mod read;
mod rule;
mod script;
mod symmetry;
mod write;

pub use map::{Cell, Map, Object, Point};
pub use play::{Agent, Engine, Explorer, Key, Position, Probe, Step, Turn, Wins};
pub use push1_text::{Error, ErrorKind, Result};
pub use read::{Colour, Sprite};
pub use script::{Drawn, Script};
