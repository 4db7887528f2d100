//! Checks that each stage of a reduction has the same answer as the one before, and decides the
//! conditions on gizmos that this rests on. `docs/theory/audit.md` numbers what is checked.
//!
//! ```
//! use push1_audit::{Budget, Check};
//! use push1_gizmo::{Ending, Library, Role};
//! use push1_gorp::VertexType;
//!
//! // An edge that is always open at both ends is no wire.
//! let mut library = Library::default();
//! library.read("gizmo open a b x\n 0:x>a:0 0:a>x:0 0:x>b:0 0:b>x:0\n end")?;
//! let wire = VertexType::wire();
//! let storage = Ending::Storage(wire.incoming(&["b"])?);
//! let role = Role::vertex(&wire, wire.incoming(&["a"])?, storage)?;
//! let mut check = Check::new(Budget::default());
//! check.role(library.find("open")?, &role)?;
//! assert!(check.failure.unwrap().reason.contains("no sound history from {a} to {b}"));
//! # Ok::<(), push1_audit::Error>(())
//! ```
//!
//! # Invariants
//! - This crate calls no reduction and no layout, and reads certificates with its own parsers.
//!   Its `clippy.toml` enforces both.
//! - No certificate is trusted. A wrong one can only cause a rejection.

mod belts;
mod cells;
mod check;
mod diagram;
mod flat;
mod formula;
mod gizmos;
mod gorp;
mod graph;
mod level;
mod orientations;
mod perform;
mod round;
mod single_use;
mod stages;
mod tiles;
mod verdict;
mod wiring;

pub use check::{Check, Failure};
pub use level::{audit_level, audit_scripted_level};
pub use push1_gizmo::{Budget, Error, ErrorKind, Result};
pub use stages::{Argument, Files, Finding, Reduced, audit};

#[doc(hidden)]
pub use orientations::{Orientations, Piece};
