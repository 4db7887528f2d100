//! How large a level and its solution will be, before either is built.

use crate::{Chain, Kit, Problem, Stage, Witness};

/// Measured on the `paper` kit and on the `compact` one: moves on the grid for each traversal of a
/// board; traversals of each board by the checks; and traversals for each flip, over the square root
/// of the number of vertices, since the agent must walk from one flip to the next.
const RATES: [[f64; 3]; 2] = [[40.0, 1.25, 700.0], [50.0, 2.0, 8.0]];

/// A forecast for the level, usually within a factor of two.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// Its cells.
    pub cells: f64,
    /// Whether crossings and circuits are yet to be counted, so that it may be far larger.
    pub is_lower_bound: bool,
    /// The moves of its solution, if a witness was given.
    pub moves: Option<f64>,
}

impl Chain {
    /// The forecast from the last problem so far, and a solution of that. `None` unless its stage
    /// is `graph`, `ncl`, `gorp` or `boards`.
    #[doc(hidden)]
    pub fn estimate(&self, kit: &Kit, witness: Option<&Witness>) -> Option<Estimate> {
        let moves = witness.map(|witness| witness.moves() as f64);
        let [moves_per_step, checking_steps, steps_per_flip] = RATES[usize::from(kit.has_tiles())];
        let by_vertices = |vertices: usize| {
            let boards = vertices as f64 * kit.boards_per_vertex;
            (
                boards,
                moves.map(|flips| {
                    boards * checking_steps + flips * steps_per_flip * (vertices as f64).sqrt()
                }),
            )
        };
        let (boards, steps) = match self.problems().last()? {
            // An AND/OR graph has two vertices for every three edges.
            (_, Problem::Graph(graph)) => by_vertices(graph.edges().len() * 2 / 3),
            (Stage::Graph, Problem::Gorp(instance)) => by_vertices(instance.edges().len() * 2 / 3),
            (_, Problem::Gorp(instance)) => by_vertices(instance.vertices().len()),
            (Stage::Boards, Problem::Network(network)) => {
                (network.tree().leaves().count() as f64, moves)
            }
            _ => return None,
        };
        Some(Estimate {
            cells: boards * kit.cells_per_board,
            is_lower_bound: self.problems().last()?.0 == Stage::Graph,
            moves: steps.map(|steps| steps * moves_per_step),
        })
    }
}
