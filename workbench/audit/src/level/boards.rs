//! Checks that each board lies in the level as it is drawn.

use super::grid::{At, Grid, place, sides};
use super::hint::Frame;
use crate::verdict::require;
use fixedbitset::FixedBitSet;
use hashbrown::HashMap;
use push1_gizmo::{Atom, Definition, PartId, Problem};
use push1_grid::{Board, Cell, Level};
use push1_text::{Error, Result};
use std::collections::BTreeSet;

/// A board's cells, measured from the top left of those inside it that are not wall.
#[derive(Default)]
struct Outline {
    /// Each cell inside, and its letter.
    inside: Vec<(At, char)>,
    /// The walls that touch those, and the thin walls between cells that are not wall.
    walls: Vec<At>,
    thin: Vec<[At; 2]>,
    /// The cell of each location.
    ports: Vec<At>,
    /// The neighbouring ports that the agent can step between.
    steps: Vec<[At; 2]>,
}

/// The cells of a board but for its ports, which come first.
fn inside(board: &Board) -> impl Iterator<Item = (At, char)> {
    board.cells().skip(board.locations().len())
}

/// The top left of those.
pub(super) fn corner(board: &Board) -> At {
    [0, 1].map(|k| inside(board).map(|cell| cell.0[k]).min().unwrap_or(0))
}

impl Outline {
    fn of(definition: &Definition, board: &Board) -> Self {
        let letters: HashMap<At, char> = board.cells().collect();
        let (inside, corner) = (|| inside(board), corner(board));
        let shift = |[x, y]: At| [x - corner[0], y - corner[1]];
        let port = |name: &String| {
            board.cells().find(|cell| cell.1.to_string() == *name).map(|cell| shift(cell.0))
        };
        let is_drawn = |wall: &[At; 2]| wall.iter().all(|at| letters.contains_key(at));
        let thin: Vec<_> =
            board.thin_walls().filter(is_drawn).map(|wall| wall.map(shift)).collect();
        let ports: Vec<_> = definition.locations().iter().filter_map(port).collect();
        let pairs = ports.iter().flat_map(|&at| sides(at).map(|next| [at, next]));
        let steps = pairs
            .filter(|pair| pair[0] < pair[1] && ports.contains(&pair[1]) && !thin.contains(pair));
        Self {
            steps: steps.collect(),
            inside: inside().map(|(at, letter)| (shift(at), letter)).collect(),
            walls: inside()
                .flat_map(|cell| sides(cell.0))
                .filter(|at| !letters.contains_key(at))
                .map(shift)
                .collect(),
            thin,
            ports,
        }
    }
}

/// A location of a board, and its cell in the level.
pub(super) struct Port {
    pub(super) part: PartId,
    pub(super) location: usize,
    pub(super) at: At,
}

/// The boards that have been found so far.
struct Found<'a> {
    problem: &'a Problem,
    grid: Grid<'a>,
    thin_walls: BTreeSet<[At; 2]>,
    /// The level's storage and thin walls that no board has accounted for.
    other_storage: BTreeSet<At>,
    other_thin_walls: BTreeSet<[At; 2]>,
}

impl Found<'_> {
    fn add(&mut self, part: PartId, drawing: &Outline, frame: Frame) -> Result<()> {
        let fault = |at, what: &str| fault(self.problem, part, at, what);
        for [a, b] in drawing.thin.iter().map(|wall| wall.map(|at| frame.cell(at))) {
            let is_there = self.other_thin_walls.remove(&[a.min(b), a.max(b)]);
            require(is_there, || fault(a, "should have a thin wall"))?;
        }
        // Another board that shares the cells of these ports may have a thin wall there.
        for [a, b] in drawing.steps.iter().map(|step| step.map(|at| frame.cell(at))) {
            let is_open = !self.thin_walls.contains(&[a.min(b), a.max(b)]);
            require(is_open, || fault(a, "should have no thin wall"))?;
        }
        for (at, letter) in drawing.inside.iter().map(|&(at, letter)| (frame.cell(at), letter)) {
            if matches!(letter, '.' | '*') {
                require(self.other_storage.remove(&at), || fault(at, "should be storage"))?;
            }
            let (wanted, what) = match letter {
                '$' | '*' => (Cell::Block, "should be a block"),
                _ => (Cell::Floor, "should be floor"),
            };
            require(self.grid.cell(at) == Some(wanted), || fault(at, what))?;
            let index = self.grid.index(at);
            require(!self.grid.on_board.put(index), || fault(at, "is on two boards"))?;
        }
        Ok(())
    }
}

fn fault(problem: &Problem, part: PartId, at: At, what: &str) -> String {
    let (path, board) = (problem.tree().path(part), problem.tree().definition(part).name());
    format!("{} {what}, in part `{path}` (board `{board}`)", place(at))
}

/// That of each definition. A network's is empty.
fn outlines(problem: &Problem) -> Vec<Outline> {
    let outline =
        |gizmo| Board::of(gizmo).map(|board| Outline::of(gizmo, board)).unwrap_or_default();
    problem.definitions().iter().map(outline).collect()
}

/// The rest of condition 2: each wall that touches a board's floor is frozen.
pub(super) fn walls_are_frozen(problem: &Problem, grid: &Grid, frames: &[Frame]) -> Result<()> {
    let drawings = outlines(problem);
    for part in problem.tree().leaves() {
        let walls = drawings[problem.tree().definition_index(part)].walls.iter();
        for at in walls.map(|&at| frames[part.index()].cell(at)) {
            require(grid.is_frozen(at), || {
                let square = grid.square().map(|square| format!(", or a block in a {square}"));
                fault(problem, part, at, &format!("should be a wall{}", square.unwrap_or_default()))
            })?;
        }
    }
    Ok(())
}

/// Condition 2: each board is there as drawn, and the level has no other storage or thin wall.
/// Returns the grid with the boards marked, and their ports.
pub(super) fn boards_are_as_drawn<'a>(
    problem: &'a Problem,
    level: &'a Level,
    frames: &[Frame],
) -> Result<(Grid<'a>, Vec<Port>)> {
    let drawings = outlines(problem);
    let mut found = Found {
        problem,
        grid: Grid { level, on_board: FixedBitSet::with_capacity(level.width() * level.height()) },
        thin_walls: level.thin_walls().collect(),
        other_storage: level.storage().map(|at| at.map(|v| v as i64)).collect(),
        other_thin_walls: level.thin_walls().collect(),
    };
    let mut ports = Vec::new();
    for part in problem.tree().leaves() {
        let drawing = &drawings[problem.tree().definition_index(part)];
        let frame = frames[part.index()];
        let board = Board::of(problem.tree().definition(part));
        require(board.is_some_and(|board| board.keeps_gizmo_in(frame.pose())), || {
            format!(
                "part `{}` is turned, so its blocks fall another way",
                problem.tree().path(part)
            )
        })?;
        found.add(part, drawing, frame)?;
        for (location, &at) in drawing.ports.iter().enumerate() {
            ports.push(Port { part, location, at: frame.cell(at) });
        }
    }
    match found.other_storage.first().or(found.other_thin_walls.first().map(|wall| &wall[0])) {
        Some(&at) => Err(Error::refuted(format!(
            "{} has storage or a thin wall that no board has",
            place(at)
        ))),
        None => Ok((found.grid, ports)),
    }
}
