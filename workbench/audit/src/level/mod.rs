//! Checks that a level is a network of boards.
//!
//! Under Push-k, a block in a square of k + 1 by k + 1 blocks never moves. If every other cell belongs to a board that is
//! as drawn and walled in by such blocks, or to a corridor of bare floor, and no block can leave a
//! board, then the agent can do just what the network of those boards and corridors allows.

mod boards;
mod corridors;
mod grid;
mod hint;
mod scripted;

pub use scripted::audit_scripted_level;

use crate::verdict::require;
use corridors::{Floor, Terminals};
use push1_gizmo::{Budget, Problem};
use push1_grid::{Board, Level};
use push1_text::{Error, Result};

/// Checks every cell of `level` against `problem`, in time linear in the level. `hint` is the text
/// of a placement, and only says where to look for each board. Returns what was found.
pub fn audit_level(problem: &Problem, level: &Level, hint: &str, budget: Budget) -> Result<String> {
    boards_play_by(level, problem, budget)?;
    let frames = hint::frames(problem, hint)?;
    let (grid, ports) = boards::boards_are_as_drawn(problem, level, &frames)?;
    let corridors = || {
        let signed = |at: [usize; 2]| at.map(|v| v as i64);
        let floor = Floor {
            width: level.width(),
            cells: grid.rim_is_thick()?,
            thin_walls: level.thin_walls().collect(),
            agent: signed(level.agent()),
            goal: level.goal().map(signed),
        };
        Terminals::new(problem, &floor, &ports)?.corridors_are_nets()
    };
    let solids = || (boards::walls_are_frozen(problem, &grid, &frames), grid.blocks_are_frozen());
    let (corridors, (walls, blocks)) = rayon::join(corridors, solids);
    let corridors = walls.and(corridors)?;
    blocks?;
    let (cells, boards) = (level.width() * level.height(), problem.tree().leaves().count());
    Ok(format!(
        "{cells} cells form exactly the network's {boards} boards and {corridors} corridors"
    ))
}

/// Condition 1: every innermost part is a board with the level's rules. No block can leave it, and
/// covering its storage never traps the agent.
fn boards_play_by(level: &Level, problem: &Problem, budget: Budget) -> Result<()> {
    let rules = level.rules();
    require(rules.has_storage() == problem.ends_anywhere(), || {
        format!("the rules are `{rules}`, which do not end as the network does")
    })?;
    for definition in problem.definitions().iter().filter(|gizmo| gizmo.as_network().is_none()) {
        let name = definition.name();
        let board = Board::of(definition);
        let board = board.ok_or_else(|| Error::refuted(format!("`{name}` is not a board")))?;
        // This fails if a block can leave the board.
        definition.automaton(budget)?;
        let is_same = board.rules().with_fixed_walls() == rules.with_fixed_walls();
        require(is_same, || {
            format!("the rules are `{rules}`, which are not those of board `{name}`")
        })?;
        board
            .check_way_out(budget)
            .map_err(|error| error.within(format_args!("board `{name}`")))?;
    }
    Ok(())
}
