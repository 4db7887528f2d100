//! Searches for boards, networks and checking sequences that meet a [`Spec`].
//! `push1 search` is a thin call to it.
//!
//! ```
//! use push1_discover::{Job, Spec};
//! use push1_gizmo::{Budget, Library};
//!
//! let mut library = Library::default();
//! library.read("gizmo diode a b\n 0:a>b:0\n end\n gizmo wire a b\n 0:a>b:0 0:b>a:0\n end")?;
//! let spec = Spec::equal(library.find("wire")?, Budget::default())?;
//! let job = Job::networks(spec, &[library.find("diode")?.clone()], 3, true, 1000)?;
//! let progress = job.run_all()?;
//! assert_eq!(progress.best().unwrap().cost, 2);
//! # Ok::<(), push1_gizmo::Error>(())
//! ```
//!
//! # Invariants
//! - A find has been checked against its specification by `push1-gizmo`, on its real definition.
//! - A job's result does not depend on threads, shards or interruptions.
//! - An error of kind `Refuted` says that nothing of any size meets the specification.

mod aim;
mod anneal;
mod atlas;
mod behaviours;
mod boards;
mod canvas;
mod census;
mod checks;
mod expedition;
mod faults;
mod graphs;
mod guards;
mod job;
mod medium;
mod networks;
mod obstacles;
mod spec;
mod stop;
mod target;

pub use behaviours::Listing;
pub use boards::Annealing;
pub use census::Census;
pub use expedition::{Expedition, Haul, Wish};
pub use job::{Find, Job, Limit, Progress};
pub use spec::Spec;
pub use stop::Stop;
