//! Planar GORP to planar reachability with locking 2-toggles alone.
//! `docs/theory/toggles.md` has the proof.
//!
//! Each edge becomes a *belt*: a loop that the agent goes round one way to flip the edge, and the
//! other way to flip it back. It starts and ends on a net called its *station*, and passes a
//! tunnel of each of its two vertices. A *guard* is a toggle whose one tunnel lies on a belt. Its
//! other tunnel is open in just one state of the belt, and holds the belt still once it is passed.
//!
//! ```
//! use push1_gizmo::belts;
//!
//! let graph = "edge e1 u v 2\nedge e2 u v 2\nedge e3 v u 2\nflip e1 e3".parse()?;
//! let (instance, _) = push1_gorp::reduce(&graph)?;
//! let (network, certificate) = belts::reduce(&instance)?;
//! let flips = instance.read_witness("e1\ne3")?;
//! let walk = certificate.lift(&instance, &network, &flips)?;
//! assert_eq!(certificate.project(&instance, &network, &walk)?, flips);
//! # Ok::<(), push1_gizmo::Error>(())
//! ```

mod bounds;
mod certificate;
mod guard;
mod stations;
mod toggle;
mod tour;
mod vertex;
mod walker;

pub use bounds::{guard, vertex_bounds};
pub use certificate::Belts;
pub use guard::{Guard, Posted};
pub use tour::reduce;

use crate::faces::Faces;
use push1_gorp::Instance;

/// Whether [`reduce`] takes the instance: it is planar, and toggles make each of its types. They
/// make AND, OR and the wire.
pub fn serves(instance: &Instance) -> bool {
    let is_made = |vertex| vertex::Limit::of(instance.vertex_type(vertex)).is_some();
    instance.vertices().all(is_made) && Faces::new(instance).is_ok()
}
