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

mod driver;
mod exchange;
#[doc(hidden)]
pub mod files;
mod folder;
mod kit;
mod problem;
mod route;
mod stage;
mod witness;

pub use driver::{
    Chain, End, Estimate, Fact, Indicator, Limits, Origin, Purpose, Reduced, Reduction, Refusal,
    Stretch,
};
pub use exchange::{GadgetFormat, open_game, open_rules};
pub use folder::{Folder, Saved, Stored};
pub use kit::{Basis, Condition, Kit, Scope};
pub use problem::{Problem, Witness};
pub use push1_explore::{Answer, Budget, Outcome};
pub use push1_ncl::Subject;
pub use push1_text::{Error, ErrorKind, Result};
pub use route::Route;
pub use stage::Stage;

#[doc(hidden)]
pub use folder::unfinished;
