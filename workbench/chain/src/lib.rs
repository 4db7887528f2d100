//! The whole chain (Theorem 6.1): formula → graph → NCL → GORP → reconfiguration → reachability → boards → level.
//!
//! ```
//! use push1_chain::{Kit, Problem, Reduction, Stage};
//!
//! let graph = "edge e1 u v 2\nedge e2 u v 2\nedge e3 v u 2\nflip e1 e3".parse()?;
//! let reduction = Reduction::new(Kit::paper()).to(Stage::Gizmo).solving();
//! let reduced = reduction.run(Problem::Graph(graph))?;
//! let flips = reduced.answer.witness().unwrap();
//! let mut witnesses = reduced.chain.lift(flips.clone())?;
//! assert_eq!(witnesses.len(), 3);
//! assert_eq!(reduced.chain.project(witnesses.pop().unwrap())?, flips);
//! # Ok::<(), push1_chain::Error>(())
//! ```
//!
//! # Invariants
//! - Every witness that is returned or written has been replayed under its stage's plain rules.
//! - [`Chain::open`] reads certificates and reruns no reduction, so a stored folder outlives
//!   changes to the kit, the routing and the layout.

mod chain;
mod entry;
mod estimate;
#[doc(hidden)]
pub mod files;
mod folder;
mod gadget_file;
mod indicator;
mod isr;
mod kit;
mod level_moves;
mod manifest;
mod open;
mod origin;
mod pass;
mod pddl;
mod problem;
mod reduction;
mod route;
mod stage;
mod staging;
mod strays;
mod stretch;
mod witness;

pub use chain::Chain;
pub use estimate::Estimate;
pub use folder::Saved;
pub use gadget_file::GadgetFormat;
pub use indicator::{Fact, Indicator};
pub use kit::{Basis, Condition, Kit, Scope};
pub use manifest::{Folder, Stored};
pub use origin::{Origin, Purpose};
pub use problem::{Problem, Witness};
pub use push1_explore::{Answer, Budget, Outcome};
pub use push1_ncl::Subject;
pub use push1_text::{Error, ErrorKind, Result};
pub use reduction::{Limits, Reduced, Reduction, Refusal};
pub use route::Route;
pub use stage::Stage;
pub use stretch::{End, Stretch};

#[doc(hidden)]
pub use staging::unfinished;
