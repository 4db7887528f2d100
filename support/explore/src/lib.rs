//! Search over states packed into words, which answers yes, no or unknown.
//! Only budgets, methods and answers are stable; the rest serves the other `push1` crates.
//!
//! ```
//! use push1_explore::{Answer, Budget, Space, search};
//!
//! /// Reach 10 from 1 by adding one or doubling.
//! struct Count;
//! impl Space for Count {
//!     type Move = &'static str;
//!     fn start(&self) -> Vec<u64> { vec![1] }
//!     fn is_goal(&self, state: &[u64]) -> bool { state == [10] }
//!     fn expand(&self, state: &mut [u64], visit: &mut impl FnMut(Self::Move, &[u64])) {
//!         visit("add", &[state[0] + 1]);
//!         visit("double", &[state[0] * 2]);
//!     }
//! }
//! let found = search(&Count, Budget::default());
//! assert_eq!(found.answer, Answer::Yes(vec!["add", "double", "add", "double"]));
//! assert_eq!(search(&Count, Budget::states(3)).answer, Answer::Unknown);
//! ```
//!
//! # Invariants
//! - `No` means that every reachable state was seen. A search that gives up says `Unknown`.
//! - Budgets count states and bytes, never time, so a verdict is the same on every computer.

mod bits;
mod guided;
mod novelty;
mod outcome;
#[cfg(feature = "sat")]
mod sat;
mod search;
mod seen;
mod space;

pub use outcome::{Answer, Budget, Method, Outcome};

#[cfg(feature = "sat")]
#[doc(hidden)]
pub use sat::Sat;
#[doc(hidden)]
pub use {
    bits::{Field, Packing, bit, ones, toggle},
    guided::{Guide, search_guided},
    search::search,
    space::Space,
};
