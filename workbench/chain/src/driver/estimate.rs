//! How large a level and its solution will be, before either is built.

use crate::{Chain, Kit, Limits, Problem, Route, Stage, Witness};
use push1_checkable::single_use::estimate_parts;
use push1_gorp::Half;
use push1_grid::Ruleset;
use push1_planar::estimate_crossings;
use std::fmt;

/// How long a route's solutions are.
struct Rates {
    /// Moves on the grid for each traversal of a board.
    moves_per_step: f64,
    /// Traversals of each board by the checks.
    checking_steps: f64,
    /// Traversals for each flip, over the square root of the number of vertices, since the agent
    /// must walk from one flip to the next.
    steps_per_flip: f64,
}

impl Rates {
    /// These are measured on the built-in kits.
    fn of(kit: &Kit) -> Self {
        match kit.route() {
            _ if kit.is_derived() => {
                let steps_per_flip = 0.17 * kit.size().boards_per_vertex;
                Self { moves_per_step: 40.0, checking_steps: 1.0, steps_per_flip }
            }
            Route::Storage => {
                Self { moves_per_step: 50.0, checking_steps: 2.0, steps_per_flip: 2.0 }
            }
            Route::Tiles => Self { moves_per_step: 50.0, checking_steps: 2.0, steps_per_flip: 8.0 },
            _ => Self { moves_per_step: 40.0, checking_steps: 1.25, steps_per_flip: 700.0 },
        }
    }
}

/// Crossings are counted no further than this, which takes a second or two.
const MAX_CROSSINGS: f64 = 50_000.0;
const VERTICES_PER_CROSSING: f64 = 10.0;

/// The memory that `reduce` holds, as measured on the built-in kits.
const BYTES_PER_VERTEX: f64 = 1500.0;
const BYTES_PER_BOARD: f64 = 200.0;
const BYTES_PER_DRAWN_PART: f64 = 60_000.0;
const BYTES_PER_CELL: f64 = 0.25;
const BYTES_PER_SCRIPTED_CELL: f64 = 9.0;
const BYTES_PER_STEP: f64 = 60.0;

/// A forecast for the level, usually within a factor of two.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Estimate {
    /// Its cells.
    pub cells: f64,
    /// Whether crossings and circuits are yet to be counted in full, so that it may be far larger.
    pub is_lower_bound: bool,
    /// The moves of its solution, if a witness was given.
    pub moves: Option<f64>,
    /// The bytes of memory that it takes to reach the last stage that was asked for.
    pub bytes: f64,
}

/// How much there is of each thing that takes room.
struct Counts {
    vertices: f64,
    boards: f64,
    /// The traversals of boards in a solution.
    steps: Option<f64>,
}

impl Counts {
    fn of_graph(vertices: f64, flips: Option<f64>, kit: &Kit) -> Self {
        let Rates { checking_steps, steps_per_flip, .. } = Rates::of(kit);
        let boards = vertices * kit.size().boards_per_vertex;
        let steps = |flips| boards * checking_steps + flips * steps_per_flip * vertices.sqrt();
        Self { vertices, boards, steps: flips.map(steps) }
    }

    fn estimate(&self, kit: &Kit, to: Stage) -> Estimate {
        let cells = self.boards * kit.size().cells_per_board;
        let mut bytes = self.vertices * BYTES_PER_VERTEX;
        if to >= Stage::Boards {
            bytes += self.boards * BYTES_PER_BOARD + self.steps.unwrap_or(0.0) * BYTES_PER_STEP;
        }
        if to == Stage::Level {
            let is_script = matches!(kit.rules(), Ruleset::Script(_));
            let bytes_per_cell = if is_script { BYTES_PER_SCRIPTED_CELL } else { BYTES_PER_CELL };
            bytes += self.vertices * BYTES_PER_DRAWN_PART + cells * bytes_per_cell;
        }
        let moves = self.steps.map(|steps| steps * Rates::of(kit).moves_per_step);
        Estimate { cells, is_lower_bound: false, moves, bytes }
    }
}

/// The vertices of the planar AND/OR graph that a problem of the stage `graph` becomes. It stops
/// counting soon after `most`.
fn planar_vertices(problem: &Problem, most: f64) -> Option<f64> {
    let most = (most / VERTICES_PER_CROSSING).min(MAX_CROSSINGS) as usize;
    let (edges, crossings) = match problem {
        Problem::Graph(graph) => (graph.edges().len(), graph.estimate_crossings(most)),
        Problem::Gorp(instance) => {
            let ends = |edge| Half::both(edge).map(|half| instance.end(half).0.index());
            let edges: Vec<_> = instance.edges().map(ends).filter(|[a, b]| a != b).collect();
            (edges.len(), estimate_crossings(instance.vertices().len(), &edges, most))
        }
        _ => return None,
    };
    // An AND/OR graph has two vertices for every three edges.
    Some(edges as f64 * 2.0 / 3.0 + crossings as f64 * VERTICES_PER_CROSSING)
}

impl Chain {
    /// The forecast from the last problem so far, and a solution of that. `None` unless its stage
    /// is `graph`, `ncl`, `gorp` or `boards`.
    pub(crate) fn estimate(
        &self,
        kit: &Kit,
        to: Stage,
        limits: Limits,
        witness: Option<&Witness>,
    ) -> Option<Estimate> {
        let moves = witness.map(|witness| witness.moves() as f64);
        let most = || {
            let one = Counts::of_graph(1.0, None, kit).estimate(kit, to);
            let cells = if to == Stage::Level { limits.cells } else { f64::INFINITY };
            (cells / one.cells).min(limits.bytes / one.bytes)
        };
        let counts = match self.problems().last()? {
            (Stage::Graph, _) if to == Stage::Graph => return None,
            (Stage::Graph, problem) => {
                Counts::of_graph(planar_vertices(problem, most())?, moves, kit)
            }
            (_, Problem::Formula(formula)) if kit.route() == Route::SingleUse => {
                let parts = estimate_parts(formula, most().min(MAX_CROSSINGS) as usize).ok()?;
                Counts::of_graph(parts as f64, None, kit)
            }
            (_, Problem::Graph(graph)) => {
                Counts::of_graph(graph.vertices().len() as f64, moves, kit)
            }
            (_, Problem::Gorp(gorp)) => Counts::of_graph(gorp.vertices().len() as f64, moves, kit),
            (Stage::Boards, Problem::Network(network)) => Counts {
                vertices: network.network().parts().len() as f64,
                boards: network.tree().leaves().count() as f64,
                steps: moves,
            },
            _ => return None,
        };
        Some(Estimate { is_lower_bound: self.stage() <= Stage::Graph, ..counts.estimate(kit, to) })
    }
}

/// As in `about 1.6e5 cells and its solution about 3.0e4 moves`.
impl fmt::Display for Estimate {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            f,
            "{} {:.1e} cells",
            if self.is_lower_bound { "at least" } else { "about" },
            self.cells
        )?;
        self.moves.map_or(Ok(()), |moves| write!(f, " and its solution about {moves:.1e} moves"))
    }
}
