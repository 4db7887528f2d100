//! A second form of automaton and of product, for searches that try millions of tiny networks.
//!
//! A [`Behaviour`] is a table of bytes with no names, for at most 8 locations and 255 states. A
//! [`Pair`] is the product of two. [`Automaton`](crate::Automaton) and [`Product`](crate::Product)
//! have no such limits, and tests hold this form to them. No verdict rests on it.
#![doc(hidden)]
#![allow(missing_docs, reason = "only `push1-discover` uses it")]

mod behaviour;
mod minimize;
mod moves;
mod pair;
mod plan;

pub use behaviour::{Behaviour, MAX_LOCATIONS, MAX_STATES, NONE, Order, orders};
pub use moves::Moves;
pub use pair::Pair;
pub use plan::Plan;
