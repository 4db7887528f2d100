//! Finds the gadgets of a hardness proof from the rules of a game alone. `push1 prove` is a thin call
//! to it.
//!
//! ```
//! use push1_discover::Stop;
//! use push1_prove::Prover;
//!
//! let rules: push1_grid::Rules = "pull!-1f".parse()?;
//! let mut prover = Prover::new("mine", rules.into(), 0, true, Default::default())?;
//! while !prover.is_finished() {
//!     prover.run_round(prover.next_round(|_| true), &Stop::default())?;
//! }
//! assert!(prover.theorem().is_some() && prover.kit_text()?.contains("\ndoor door\n"));
//! # Ok::<(), push1_text::Error>(())
//! ```
//!
//! Nothing here is trusted. A theorem is that of [`push1_verify::KitVerdict`], on the text of the kit.

mod gadget;
mod prover;
mod recipe;
mod record;
mod round;

pub use gadget::Gadget;
pub use prover::Prover;
pub use record::Record;
