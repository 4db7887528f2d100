//! Push-1 (§5–6) and its relatives: the rules, the gizmo of a board, and the layout of a network as a level.
//!
//! ```
//! use push1_grid::{Board, Game, layout};
//!
//! let board = "#L##R##\n#-$---#\n#######";
//! let text = format!("board shove\n{board}\nend\npart one shove L=s R=t\nstart s\ngoal t");
//! let problem = Board::library().problem(&text)?;
//! let (level, placement) = layout(&problem)?;
//! let mut game = Game::new(&level);
//! placement.lift(&problem, &problem.read_witness("one L>R")?, |to| game.step(to).map(drop))?;
//! game.finish()?;
//! # Ok::<(), push1_grid::Error>(())
//! ```
//!
//! # Invariants
//! - [`Game`] alone defines a solution. It shares no code with the solver, a board or the layout.
//! - A Push-1 level from [`layout`](fn@layout) has no fixed wall. Each block outside a board's own lies in a 2×2
//!   square of blocks, and the rim is two blocks thick.
//! - Moves stream, and a grid takes one bit a cell.

mod binary;
mod board;
mod collection;
mod explore;
mod forest;
mod game;
mod layout;
mod level;
mod lift;
mod lurd;
mod notes;
mod pack;
mod paint;
mod placement;
mod plain;
mod project;
mod rules;
mod runs;
mod scan;
mod solve;
mod xsb;

pub use board::Board;
pub use collection::{Entry, Solution};
#[doc(hidden)]
pub use explore::{Floorplan, Survey};
pub use game::Game;
pub use layout::{Layout, Walls, layout, layout_with};
pub use level::{Cell, Level};
pub use lurd::{MoveWriter, read_moves};
pub use pack::pack;
pub use placement::{Drawing, Placement};
pub use plain::{Obstacle, Row};
pub use project::Projection;
pub use push1_explore::{Answer, Budget, Method, Outcome};
pub use push1_planar::{Point, Pose};
pub use push1_text::{Error, ErrorKind, Result};
pub use rules::{Direction, Move, Reading, Rules};
pub use runs::Encoding;
