//! The named gadgets of the literature, and all that one door or one toggle builds.
//!
//! ```
//! use push1_gadgets::{Budget, Family, Stock, named};
//!
//! let budget = Budget::default();
//! let mut stock = Stock::default();
//! let door = named().find("parallel-symmetric-self-closing-door")?;
//! assert!(stock.add(Family::Door, door, budget)?.is_equal);
//! let toggle = named().find("1-toggle")?;
//! let built = stock.simulate(toggle, budget)?;
//! assert_eq!(built.minimal(budget)?, toggle.minimal(budget)?);
//! built.check_planar()?;
//! # Ok::<(), push1_gadgets::Error>(())
//! ```
//!
//! # Invariants
//! - The stored wirings are claims files, which `push1 verify` checks as they stand.
//! - Nothing here is trusted. The audit compares each network with the diagram that it stands for.
//! - This crate knows no game. A board is just a gizmo.

mod doors;
mod family;
mod literature;
mod reorder;
mod sketch;
mod stock;
mod tiles;
mod universal;
mod wirings;

pub use family::{Family, Likeness};
pub use literature::{named, results, state_of, with_locations};
pub use push1_gizmo::{Budget, Error, ErrorKind, Result};
pub use stock::Stock;
pub use tiles::door_tiles;
