//! Pictures of every stage, and pages on which to play a level, a board or a counterexample.
//!
//! ```
//! use push1_chain::Problem;
//! use push1_render::{Picture, View};
//!
//! let text = "edge e1 u v 2\nedge e2 u v 2\nedge e3 v u 2\nflip e1 e3";
//! let graph = Problem::Graph(text.parse()?);
//! let strip = Picture::of_witness(&graph, "e1 e3".as_bytes(), &View::default())?;
//! assert_eq!(strip.frames(), Some([3, 3]));
//! assert!(strip.svg().contains("flip e3"));
//! # Ok::<(), push1_render::Error>(())
//! ```
//!
//! # Invariants
//! - A [`Picture`] is laid out once, so its SVG, PNG, PDF and TikZ show the same thing.
//! - Output depends on no font or program of the computer, and a page fetches nothing.
//! - A name stays text in every format.
//! - Nothing is told by colour alone.

mod appendix;
mod dot;
mod draw;
mod grid;
mod labels;
mod line;
mod links;
mod outline;
mod output;
mod page;
mod picture;
mod tiles;
mod trace;
mod view;
mod visits;

pub use appendix::kit_appendix;
pub use dot::{diagram_dot, gizmo_dot, problem_dot};
pub use draw::diagram;
pub use page::{Page, kit_page, report_page, review_page};
pub use picture::Picture;
pub use push1_text::{Error, ErrorKind, Result};
pub use view::View;
