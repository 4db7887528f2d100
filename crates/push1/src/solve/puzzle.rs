//! A level under any rules, as a space to search.

use crate::explore::{CellSet, Ground, Maze};
use crate::level::squares;
use crate::{Cell, Direction, Level, Move};
use push1_explore::{Budget, Space, bit};
use push1_text::{Error, Result};

/// Walks of at least this many cells count against the budget, and so many cells as one state.
const LONG_WALK: usize = 1024;
const CELLS_PER_STATE: usize = 8;

/// The cell that the agent walks to, and its move from there.
pub(super) type Action = (usize, Move);

/// The cells of a level that can ever be entered, numbered.
pub(super) struct Numbering<'a> {
    level: &'a Level,
    /// The index of each in the level.
    indices: Vec<usize>,
}

impl<'a> Numbering<'a> {
    /// `None` if they would not fit the budget.
    fn new(level: &'a Level, budget: Budget) -> Option<Self> {
        let (freezes, area) = (level.rules().freezes_squares(), level.width() * level.height());
        let candidates = if freezes { 4 * level.floor.count_ones(..) } else { area };
        if candidates > (budget.bytes / 32).min(u32::MAX as usize / 4) {
            return None;
        }
        let mut indices: Vec<_> = if freezes {
            // Every block that is not frozen is close to floor.
            let around = |index| {
                let [x, y] = level.point(index).map(|v| v as i64);
                (0..9).filter_map(move |k| level.index([x + k % 3 - 1, y + k / 3 - 1]))
            };
            level.floor.ones().flat_map(around).filter(|&index| !level.is_frozen(index)).collect()
        } else {
            (0..area).filter(|&index| level.cell_at(index) != Cell::Wall).collect()
        };
        indices.sort_unstable();
        indices.dedup();
        Some(Self { level, indices })
    }

    pub(super) fn point(&self, cell: usize) -> [i64; 2] {
        self.level.point(self.indices[cell]).map(|v| v as i64)
    }

    pub(super) fn cell(&self, at: [i64; 2]) -> Option<usize> {
        self.indices.binary_search(&self.level.index(at)?).ok()
    }
}

/// A state has a bit for each cell, set for a block, and then a word for the agent's cell.
pub(super) struct Puzzle<'a> {
    pub(super) cells: Numbering<'a>,
    pub(super) maze: Maze,
    pub(super) blocks: Vec<u64>,
    pub(super) start: usize,
    /// A goal under a frozen block is no cell's number.
    pub(super) goal: Option<usize>,
    /// The storage that is not under a frozen block.
    pub(super) storage: Vec<usize>,
    /// If every block is needed for the storage: the cells from which one can still get there.
    alive: Option<Vec<u64>>,
    /// The cells that long walks may still cover. Once there are none, no state has a successor.
    pub(super) stamina: std::cell::Cell<usize>,
}

/// The cells from which a lone block can be pushed onto the storage.
fn alive(maze: &Maze, storage: &[usize]) -> Vec<u64> {
    let (mut alive, mut pending) = (maze.empty(), storage.to_vec());
    while let Some(cell) = pending.pop() {
        if !alive.holds(cell) {
            alive.toggle(cell);
            let pushed_from =
                |way| maze.next(cell, way).filter(|&from| maze.next(from, way).is_some());
            pending.extend((0..4).filter_map(pushed_from));
        }
    }
    alive
}

impl<'a> Puzzle<'a> {
    /// `None` if the maze alone would not fit the budget.
    pub(super) fn new(level: &'a Level, budget: Budget) -> Option<Self> {
        let (rules, cells) = (level.rules(), Numbering::new(level, budget)?);
        let next = |cell, direction: Direction| {
            let at = cells.point(cell);
            cells.cell(direction.from(at, 1)).filter(|_| !level.notes.blocks(at, direction))
        };
        let maze = Maze::new(rules, cells.indices.len(), next);
        let blocks =
            maze.set_of((0..cells.indices.len()).filter(|&k| !level.floor[cells.indices[k]]));
        let number = |at: [usize; 2]| cells.cell(at.map(|v| v as i64));
        let storage: Vec<_> = level.storage().filter_map(number).collect();
        let is_tight = rules.has_storage() && blocks.members().count() <= storage.len();
        Some(Self {
            start: number(level.agent())?,
            goal: level.goal().map(|at| number(at).unwrap_or(usize::MAX)),
            alive: (is_tight && rules.freezes_squares()).then(|| alive(&maze, &storage)),
            stamina: budget.states.saturating_mul(CELLS_PER_STATE).into(),
            cells,
            maze,
            blocks,
            storage,
        })
    }

    fn region(&self, blocks: &Vec<u64>, agent: usize) -> Vec<u64> {
        let region = self.maze.region(blocks, agent);
        let size = region.iter().map(|word| word.count_ones() as usize).sum();
        if size >= LONG_WALK {
            self.stamina.set(self.stamina.get().saturating_sub(size));
        }
        region
    }

    /// The actions with the steps between them, and from the last one to the goal.
    pub(super) fn walk(&self, actions: Vec<Action>) -> Result<Vec<Move>> {
        let lost = || Error::internal("a block is out of reach");
        let (mut blocks, mut at, mut moves) = (self.blocks.clone(), self.start, Vec::new());
        for (from, step) in actions {
            moves.extend(
                self.maze.path(&blocks, at, from).ok_or_else(lost)?.into_iter().chain([step]),
            );
            let mut made = None;
            self.maze.shifts(&blocks, &self.maze.set_of([from]), &mut |shift| {
                made = made.take().or((shift.step == step).then_some((shift.blocks, shift.agent)));
            });
            (blocks, at) = made.ok_or_else(lost)?;
        }
        moves.extend(self.maze.path(&blocks, at, self.goal.unwrap_or(at)).ok_or_else(lost)?);
        Ok(moves)
    }

    /// Records the agent as on the goal if it can walk there, and else on its region's first cell.
    /// An agent who must pull may be unable to walk back, and so stays where it is.
    fn state(&self, mut blocks: Vec<u64>, agent: usize) -> Vec<u64> {
        let region = self.region(&blocks, agent);
        let goal = self.goal.filter(|&goal| goal != usize::MAX && region.holds(goal));
        let first = region.members().next().filter(|_| !self.maze.rules().must_pull());
        blocks.push(goal.or(first).unwrap_or(agent) as u64);
        blocks
    }

    /// Whether a needed block that has just come to `cell` can never reach the storage, or freezes
    /// one that is not on it.
    fn is_dead(&self, blocks: &Vec<u64>, cell: usize) -> bool {
        let Some(alive) = &self.alive else { return false };
        let is_stuck = |square: [[i64; 2]; 4]| {
            let cells = square.map(|at| self.cells.cell(at));
            cells.iter().flatten().all(|&cell| blocks.holds(cell))
                && cells.iter().flatten().any(|cell| self.storage.binary_search(cell).is_err())
        };
        !alive.holds(cell) || squares(self.cells.point(cell)).any(is_stuck)
    }
}

impl Space for Puzzle<'_> {
    type Move = Action;

    fn start(&self) -> Vec<u64> {
        self.state(self.blocks.clone(), self.start)
    }

    fn is_goal(&self, state: &[u64]) -> bool {
        let is_goal = self.goal.is_none_or(|goal| state.last() == Some(&(goal as u64)))
            && self.storage.iter().all(|&cell| bit(state, cell));
        if is_goal {
            // The search ends, and expands the states on the way here again to find their moves.
            self.stamina.set(usize::MAX);
        }
        is_goal
    }

    fn expand(&self, state: &mut [u64], visit: &mut impl FnMut(Action, &[u64])) {
        let Some((&agent, blocks)) = state.split_last().filter(|_| self.stamina.get() > 0) else {
            return;
        };
        let blocks = blocks.to_vec();
        self.maze.shifts(&blocks, &self.region(&blocks, agent as usize), &mut |shift| {
            if self.stamina.get() > 0 && !self.is_dead(&shift.blocks, shift.front) {
                visit((shift.from, shift.step), &self.state(shift.blocks, shift.agent));
            }
        });
    }
}
