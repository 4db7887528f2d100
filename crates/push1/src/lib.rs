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

mod any_board;
mod arrange;
mod binary;
mod board;
mod collection;
mod explore;
mod forest;
mod frame;
mod game;
mod layout;
mod level;
mod lift;
mod lurd;
mod moves;
mod notes;
mod pack;
mod paint;
mod placement;
mod plain;
mod play;
mod project;
mod rules;
mod ruleset;
mod runs;
mod scan;
mod scripted;
mod solve;
mod xsb;

pub use any_board::AnyBoard;
pub use board::Board;
pub use collection::{Entry, Solution};
#[doc(hidden)]
pub use explore::{Floorplan, Survey};
pub use frame::Inset;
pub use game::Game;
pub use layout::{Layout, Walls, layout, layout_with};
pub use level::{Cell, Level};
pub use lurd::{MoveWriter, read_keys, read_moves, read_runs};
pub use moves::{Direction, Move, singly};
pub use pack::pack;
pub use placement::{Drawing, Placement};
pub use plain::{Obstacle, Scene};
pub use play::{Play, Playable, ScriptedPlay};
pub use project::Projection;
pub use push1_explore::{Answer, Budget, Method, Outcome};
pub use push1_planar::{Point, Pose};
pub use push1_text::{Error, ErrorKind, Result};
pub use rules::Rules;
pub use ruleset::{Reading, Ruleset};
pub use runs::Encoding;
#[doc(hidden)]
pub use scripted::Scout;
pub use scripted::{Corridors, Fittings, Scripted, ScriptedBoard, ScriptedLevel, Setting};
