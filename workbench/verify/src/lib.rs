//! Machine checks: [`Claims`] about gadgets, and the [`audit`](fn@audit) of a reduced level.
//!
//! ```
//! use push1_verify::{Budget, Claims, Kit, Verdict};
//!
//! let text = "
//!     claim equal built:SD SD
//!     refute includes SD twice
//! ";
//! let twice = "gizmo twice i o\n 0:i>o:1 1:i>o:2\n end";
//! let claims = Claims::read(&format!("{twice}{text}"), Kit::paper(), None)?;
//! let rows = claims.check(Budget::default())?;
//! assert_eq!(rows[0].verdict, Verdict::Holds);
//! assert_eq!(rows[1].counterexample.as_ref().unwrap().sequence.as_deref(), Some("i>o i>o"));
//! # Ok::<(), push1_verify::Error>(())
//! ```
//!
//! # Invariants
//! - A finite claim is decided exhaustively, for sequences of every length. A general theorem is
//!   only ever reported as tested, with the name of its proof in Lean if it has one.
//! - The audit itself is the crate `push1-audit`. This one only tells it which files to compare.

mod advice;
mod audit;
mod claims;
mod counterexample;
mod demonstration;
mod echoes;
mod identify;
mod review;
mod sequels;
mod theorem;
mod tunnels;
mod words;

pub use advice::{Advice, Gain, advise};
pub use audit::{Passed, audit, audit_folder};
pub use claims::{Claims, Row, Subject, Verdict};
pub use counterexample::Counterexample;
pub use demonstration::{Demonstration, Position, Scene};
pub use identify::{Identity, Match, identify};
pub use push1_audit::Check;
pub use push1_chain::{Budget, Error, ErrorKind, Kit, Result};
pub use review::{Erratum, Flaw, Review, Standing, Statement};
pub use sequels::Rival;
pub use theorem::{Class, KitVerdict, Theorem};
