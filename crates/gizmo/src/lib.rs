//! Gizmos as automata, networks of them (§2), and three reductions to those from GORP: the
//! paper's by [`hubs`] (§4.4), and ours by [`tiles`] and by [`belts`].
//!
//! ```
//! use push1_gizmo::{Budget, Library};
//!
//! let mut library = Library::default();
//! library.read("
//!     gizmo diode a b
//!       0:a>b:0
//!     end
//!     gizmo wire a b
//!       0:a>b:0 0:b>a:0
//!     end
//!     network two-diodes a b
//!       part there diode a=a b=b
//!       part back diode a=b b=a
//!     end")?;
//! let budget = Budget::default();
//! let gizmo = |name| library.find(name)?.minimal(budget);
//! assert_eq!(gizmo("two-diodes")?, gizmo("wire")?);
//! let extra = gizmo("wire")?.outside(gizmo("diode")?, budget)?.unwrap();
//! assert_eq!(gizmo("wire")?.write_sequence(&extra), "b>a");
//! # Ok::<(), push1_gizmo::Error>(())
//! ```
//!
//! # Invariants
//! - The automaton of a [`Definition`] is closed under the two gizmo rules.
//! - A definition is built from earlier ones, so none contains itself.
//! - [`Problem::replay`] alone defines a solution, from the automata of the innermost parts.
//! - This crate knows nothing of Push-1. A board is an [`Atom`] that another crate supplies.

mod automaton;
pub mod belts;
mod catalog;
mod coasting;
pub mod correspondence;
pub mod crossovers;
pub mod cyclic;
mod definition;
pub mod dense;
mod faces;
mod flat;
mod from_gorp;
pub mod hubs;
mod json;
mod language;
mod library;
mod mechanism;
mod positions;
mod print;
mod problem;
mod product;
mod reach;
mod replace;
mod replay;
mod restart;
mod role;
mod router;
mod solve;
mod steps;
pub mod tiles;
mod traversal;
mod tree;
mod walks;

pub use automaton::Automaton;
pub use definition::{Atom, Body, Definition, Network, Part};
pub use from_gorp::{FromGorp, Source};
pub use hubs::{GorpGizmos, reduce, reduce_nonplanar};
pub use library::{Library, ReadBoard, Shelf};
pub use mechanism::{Explored, Mechanism};
pub use print::{blocks, blocks_alone};
pub use problem::Problem;
pub use product::{Product, Transition};
pub use push1_explore::{Answer, Budget, Outcome};
pub use push1_text::{Error, ErrorKind, Result};
#[doc(hidden)]
pub use reach::{Position, Reach};
pub use role::{Bounds, Ending, Role};
pub use traversal::Traversal;
pub use tree::{PartId, Step, Tree};

/// What the later steps of the chain share with this one.
#[doc(hidden)]
pub mod internal {
    pub use crate::automaton::simulators;
    pub use crate::replace::Replacement;
    pub use crate::router::Router;
    pub use crate::steps::{bridge, contract, refine};
}
