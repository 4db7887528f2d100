//! The driver, which runs the passes and carries solutions through their certificates.

mod chain;
mod entry;
mod estimate;
pub(crate) mod pass;
mod reduction;
mod trace;

pub use chain::Chain;
pub use estimate::Estimate;
pub use reduction::{Limits, Reduced, Reduction, Refusal};
pub use trace::{End, Fact, Indicator, Origin, Purpose, Stretch};
