//! A board or a level, as it is drawn and played.

use crate::trace::{Trace, trace};
use push1_gizmo::{Atom, Budget, Traversal};
use push1_grid::{Board, Cell, Direction, Level, Move, Rules, Scene};
use push1_text::{Error, Result};
use rayon::prelude::*;
use std::collections::BTreeSet;

/// The most cells that are held at once, at a byte each.
const MAX_CELLS: usize = 1 << 30;

/// A column and a row.
pub(crate) type At = [i64; 2];

/// The page's script has the same numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Floor = 0,
    /// A block that can never move.
    Frozen = 1,
    Crate = 2,
    Wall = 3,
}

/// A rectangle of cells, by its top left cell and its size.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Window {
    pub(crate) corner: At,
    pub(crate) size: At,
}

impl Window {
    pub(crate) fn contains(self, at: At) -> bool {
        (0..2).all(|axis| (0..self.size[axis]).contains(&(at[axis] - self.corner[axis])))
    }
}

/// Something that the agent does on a board.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Action {
    Enter(usize),
    Step(Move),
}

#[derive(Clone, Debug)]
pub(crate) struct Grid {
    /// The cells that are held. All beyond is taken for wall.
    pub(crate) window: Window,
    pub(crate) cells: Vec<Kind>,
    pub(crate) rules: Rules,
    pub(crate) agent: Option<At>,
    pub(crate) goal: Option<At>,
    pub(crate) storage: Vec<At>,
    pub(crate) thin_walls: BTreeSet<[At; 2]>,
    pub(crate) ports: Vec<(String, At)>,
}

fn signed(at: [usize; 2]) -> At {
    at.map(|v| v as i64)
}

impl Grid {
    pub(crate) fn of_level(level: &Level, crop: Option<Window>) -> Result<Self> {
        let window = crop
            .unwrap_or(Window { corner: [0, 0], size: signed([level.width(), level.height()]) });
        let [width, height] = window.size.map(|side| side as usize);
        if width * height > MAX_CELLS {
            return Err(Error::input(format!(
                "{width} × {height} cells are past the limit of {MAX_CELLS}; draw a part of the level"
            )));
        }
        let rules = level.rules();
        let cell = |[x, y]: At| level.cell([x as usize, y as usize]).unwrap_or(Cell::Wall);
        // Under rules with storage, a block that has got stuck is still one to be stored.
        let is_frozen = |[x, y]: At| {
            let is_square =
                |[u, v]: At| [[u, y], [x, v], [u, v]].iter().all(|&at| cell(at) != Cell::Floor);
            rules.freezes_squares()
                && !rules.has_storage()
                && [[x - 1, y - 1], [x + 1, y + 1], [x - 1, y + 1], [x + 1, y - 1]]
                    .into_iter()
                    .any(is_square)
        };
        let mut cells = vec![Kind::Floor; width * height];
        cells.par_chunks_mut(width).enumerate().for_each(|(y, row)| {
            for (x, kind) in (window.corner[0]..).zip(row) {
                let at = [x, window.corner[1] + y as i64];
                *kind = match cell(at) {
                    Cell::Floor => Kind::Floor,
                    Cell::Block if is_frozen(at) => Kind::Frozen,
                    Cell::Block => Kind::Crate,
                    _ => Kind::Wall,
                };
            }
        });
        Ok(Self {
            window,
            cells,
            rules,
            agent: Some(signed(level.agent())),
            goal: level.goal().map(signed),
            storage: level.storage().map(signed).collect(),
            thin_walls: level.thin_walls().collect(),
            ports: Vec::new(),
        })
    }

    pub(crate) fn of_board(board: &Board) -> Result<Self> {
        let rules = board.rules();
        let text = board.to_string();
        let rows: Vec<_> = text.lines().filter(|row| !row.starts_with(';')).collect();
        let kind = |letter| match letter {
            '#' => Kind::Wall,
            '$' | '*' => Kind::Crate,
            _ => Kind::Floor,
        };
        let port = |name: &String| {
            let at =
                board.cells().find(|cell| name.starts_with(cell.1)).map_or([0, 0], |cell| cell.0);
            (name.clone(), at)
        };
        Ok(Self {
            window: Window { corner: [0, 0], size: signed([rows[0].chars().count(), rows.len()]) },
            cells: rows.concat().chars().map(kind).collect(),
            rules,
            agent: None,
            goal: None,
            storage: board
                .cells()
                .filter(|cell| ".*".contains(cell.1))
                .map(|cell| cell.0)
                .collect(),
            thin_walls: board.thin_walls().collect(),
            ports: board.locations().iter().map(port).collect(),
        })
    }

    fn index(&self, at: At) -> Option<usize> {
        let Window { corner, size } = self.window;
        self.window
            .contains(at)
            .then(|| ((at[1] - corner[1]) * size[0] + at[0] - corner[0]) as usize)
    }

    pub(crate) fn kind(&self, at: At) -> Kind {
        self.index(at).map_or(Kind::Wall, |index| self.cells[index])
    }

    /// Does something legal, and returns where each block that moved started and ended.
    pub(crate) fn act(&mut self, action: Action) -> Result<Vec<[At; 2]>> {
        let step = match action {
            Action::Step(step) => step,
            Action::Enter(port) => {
                self.agent = Some(self.ports[port].1);
                return Ok(Vec::new());
            }
        };
        let (agent, rules) = (self.agent.unwrap_or_default(), self.rules);
        let mut moving = Moving { grid: self, moved: Vec::new() };
        rules
            .play(&mut moving, agent, step)
            .map_err(|_| Error::internal("a legal move cannot be drawn"))?;
        moving.grid.agent = Some(step.direction.from(agent, 1));
        Ok(moving.moved)
    }
}

/// A grid in the middle of a move, and where each block that has moved started and ended.
struct Moving<'a> {
    grid: &'a mut Grid,
    moved: Vec<[At; 2]>,
}

impl Scene for Moving<'_> {
    fn beyond(&self, at: At, direction: Direction) -> Cell {
        let next = direction.from(at, 1);
        match self.grid.kind(next) {
            _ if self.grid.thin_walls.contains(&[at.min(next), at.max(next)]) => Cell::Wall,
            Kind::Wall => Cell::Wall,
            Kind::Frozen | Kind::Crate => Cell::Block,
            Kind::Floor => Cell::Floor,
        }
    }

    fn carry(&mut self, from: At, to: At) {
        for (at, kind) in [(from, Kind::Floor), (to, Kind::Crate)] {
            if let Some(index) = self.grid.index(at) {
                self.grid.cells[index] = kind;
            }
        }
        self.moved.push([from, to]);
    }
}

/// What the agent does for each traversal from the state `start`, as far into `sequence` as the
/// board allows. If it can, it ends with `blocks` where they are given, and otherwise in a state
/// that accepts. That state is returned too.
pub(crate) fn perform(
    board: &Board,
    start: usize,
    sequence: &[Traversal],
    blocks: Option<&[[usize; 2]]>,
) -> Result<(Vec<Vec<Action>>, usize)> {
    let budget = Budget::default();
    let gizmo = board.automaton(budget)?;
    let is_end = |state| match blocks {
        Some(blocks) => board.blocks(state, budget).is_ok_and(|found| found == blocks),
        None => gizmo.is_accepting(state),
    };
    let Trace { hops, done, state } = trace(gizmo, start, sequence, is_end);
    let mut all: Vec<_> =
        sequence[..done].iter().map(|t| vec![Action::Enter(t.from.into())]).collect();
    for hop in hops {
        all[hop.index]
            .extend(board.moves(hop.state, hop.traversal, hop.next)?.into_iter().map(Action::Step));
    }
    Ok((all, state))
}
