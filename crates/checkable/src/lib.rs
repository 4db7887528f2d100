//! The checkable gizmos framework (§3): from reconfiguration to reachability.
//!
//! A postselected gizmo is a [`Definition::checked`](push1_gizmo::Definition::checked). One
//! [`round`] replaces each outermost one by a [`wrapper`], and makes the agent pass every wrapper's
//! check on the way to a new goal. Rounds compose (Lemma 3.1): each removes one level of checks.
//!
//! ```
//! use push1_checkable::{Budget, round};
//! use push1_gizmo::Library;
//!
//! // The door must be left with `c>d` open, so the agent has to go through `a>b` first.
//! let problem = Library::default().problem("
//!     gizmo door a b c d
//!       0:a>b:1 1:c>d:0
//!     end
//!     checked toggled door
//!       check c>d
//!     end
//!     part one toggled a=hall b=hall c=attic d=cellar
//!     start hall
//!     goal hall")?;
//! let (reachability, certificate) = round(&problem)?;
//! assert!(reachability.is_reachability(Budget::default())?);
//! let walk = reachability.solve(Budget::default())?.answer.witness().unwrap();
//! let back = certificate.project(&problem, &reachability, &walk)?;
//! assert_eq!(back, problem.read_witness("one a>b")?);
//! # Ok::<(), push1_checkable::Error>(())
//! ```
//!
//! # Invariants
//! - A round adds only SD, SO and SCX, as state diagrams; a leaky one has SX and WCX in place of
//!   SCX. [`derive`](fn@derive) builds them from SO and SC, or from SO and MSC.
//! - Parts keep their names, and a checked part's base is the part `g` of its wrapper.
//! - This crate knows nothing of Push-1.

mod bounds;
mod certificate;
mod chain;
mod gadgets;
mod leaky;
mod moves;
mod round;
pub mod single_use;
mod wrapper;

pub use bounds::{Checkability, bounds};
pub use certificate::{Image, Round};
pub use gadgets::{derive, specifications};
pub use leaky::{leaky_wrapper, weak_postselections};
pub use push1_gizmo::{Budget, Error, ErrorKind, Result};
pub use round::{round, round_leaky, round_nonplanar};
pub use wrapper::wrapper;
