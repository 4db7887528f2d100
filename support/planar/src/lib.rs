//! Planar networks: embed one, route new wires through it, and draw it on a grid.
//! It serves the other `push1` crates, and none of it is stable.
//!
//! A network is a list of *parts*. Each part lists, in cyclic order, the *net* of each of its
//! pins. A part may be reflected, and a net joins its pins in any order.
//!
//! ```
//! use push1_planar::Map;
//!
//! // Two parts with four pins each, joined in order, and joined with two wires swapped.
//! assert!(Map::embed(&[vec![0, 1, 2, 3], vec![0, 1, 2, 3]]).is_some());
//! assert!(Map::embed(&[vec![0, 1, 2, 3], vec![0, 2, 1, 3]]).is_none());
//! ```
//!
//! # Invariants
//! - A [`Map`] is planar, and stays so under [`Map::connect`].
//! - Equal input gives equal output, whatever the thread count.
#![doc(hidden)]

mod draw;
mod left_right;
mod map;
mod planarize;
mod route;

pub use draw::{Arrangement, Point, Pose, Shape, anneal, draw, usual_attempts};
pub use map::{Map, obstruction};
pub use planarize::{Planarized, estimate_crossings, planarize, planarize_in_order, untangle};
pub use route::{Crossing, Role};
