use crate::Rules;
use crate::notes::Notes;
use fixedbitset::FixedBitSet;
use push1_text::{Error, Result};

/// The most cells in a level, which then takes 2 GiB.
const MAX_CELLS: u128 = 1 << 34;
/// The longest side of a level.
pub(crate) const MAX_SIDE: u64 = 1 << 24;

/// What a cell holds before the first move.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Cell {
    /// A movable block.
    Block,
    /// Nothing, or the agent.
    Floor,
    /// A fixed wall.
    Wall,
}

/// A rectangle of cells with an agent, and a goal or storage.
#[derive(Debug, PartialEq, Eq)]
pub struct Level {
    size: [usize; 2],
    pub(crate) agent: usize,
    /// The goal, or the storage, in order.
    pub(crate) marks: Vec<usize>,
    pub(crate) notes: Notes,
    /// The floor and the walls, row by row. The second is empty if there is no wall.
    pub(crate) floor: FixedBitSet,
    pub(crate) walls: FixedBitSet,
}

impl Level {
    #[inline]
    pub(crate) fn check_size([width, height]: [u64; 2]) -> Result<[usize; 2]> {
        let cells = u128::from(width) * u128::from(height);
        if width.max(height) > MAX_SIDE || cells > MAX_CELLS.min(usize::MAX as u128) {
            return Err(Error::input(format!(
                "a level of {width} × {height} is past the limit of {MAX_CELLS} cells, or {MAX_SIDE} a side"
            )));
        }
        Ok([width as usize, height as usize])
    }

    /// A level from sets of cells that may stop short: the rest are blocks. `notes` name the rules.
    pub(crate) fn new(
        size: [usize; 2],
        agent: usize,
        marks: Vec<usize>,
        [mut floor, mut walls]: [FixedBitSet; 2],
        notes: Notes,
    ) -> Result<Self> {
        floor.grow(size[0] * size[1]);
        walls.grow(if walls.is_empty() { 0 } else { floor.len() });
        let level = Self { size, agent, marks, notes, floor, walls };
        let rules = level.rules();
        level.notes.check(rules, size)?;
        if let Some([x, y]) =
            level.walls.minimum().filter(|_| !rules.has_fixed_walls()).map(|wall| level.point(wall))
        {
            let (row, column, other) = (y + 1, x + 1, rules.with_fixed_walls());
            return Err(Error::input(format!(
                "row {row}, column {column} is a fixed wall, which `{rules}` does not have; use `{other}`"
            )));
        }
        if rules.has_gravity() {
            let above = level
                .floor()
                .filter(|&at| at != level.agent())
                .map(|[x, y]| [x as i64, y as i64 - 1]);
            let is_block = |&at: &[i64; 2]| {
                level.index(at).is_some_and(|index| level.cell_at(index) == Cell::Block)
            };
            level.notes.check_at_rest(above.filter(is_block))?;
        }
        match level.marks.len() {
            count if count != 1 && !rules.has_storage() => {
                Err(Error::input(format!("under `{rules}` a level has one goal `.`, not {count}")))
            }
            _ => Ok(level),
        }
    }

    /// Whether a cell is a wall, or a block in a 2×2 square without floor.
    pub(crate) fn is_frozen(&self, index: usize) -> bool {
        let is_solid = |at| self.index(at).is_none_or(|index| !self.floor[index]);
        self.walls[index]
            || squares(self.point(index).map(|v| v as i64))
                .any(|square| square.into_iter().all(is_solid))
    }

    /// The same level with each frozen block as a fixed wall, unless it is on the goal or storage.
    pub fn with_fixed_walls(mut self) -> Self {
        let rules = self.rules();
        self.walls.grow(self.floor.len());
        for index in (0..self.floor.len()).filter(|_| rules.freezes_squares()) {
            let is_wall = self.is_frozen(index) && self.marks.binary_search(&index).is_err();
            self.walls.set(index, is_wall);
        }
        if self.walls.is_clear() {
            self.walls = FixedBitSet::new();
        }
        self.notes.rules = Some(rules.with_fixed_walls());
        self
    }

    /// The game.
    pub fn rules(&self) -> Rules {
        self.notes.rules.unwrap_or(Rules::PUSH_1)
    }

    /// Whether any cell is a fixed wall.
    pub fn has_fixed_walls(&self) -> bool {
        !self.walls.is_clear()
    }

    /// The two cells beside each thin wall.
    pub fn thin_walls(&self) -> impl Iterator<Item = [[i64; 2]; 2]> {
        self.notes.walls.iter().copied()
    }

    /// The number of columns.
    pub fn width(&self) -> usize {
        self.size[0]
    }

    /// The number of rows.
    pub fn height(&self) -> usize {
        self.size[1]
    }

    /// The agent's column and row, counted from 0.
    pub fn agent(&self) -> [usize; 2] {
        self.point(self.agent)
    }

    /// The goal's column and row, counted from 0. Under rules with storage there is none.
    pub fn goal(&self) -> Option<[usize; 2]> {
        self.marks.first().filter(|_| !self.rules().has_storage()).map(|&index| self.point(index))
    }

    /// The column and row of each storage cell, row by row.
    pub fn storage(&self) -> impl Iterator<Item = [usize; 2]> {
        self.marks.iter().filter(|_| self.rules().has_storage()).map(|&index| self.point(index))
    }

    /// The cell at a column and row, if that is within the level.
    #[inline]
    pub fn cell(&self, at: [usize; 2]) -> Option<Cell> {
        self.index(at.map(|v| v as i64)).map(|index| self.cell_at(index))
    }

    /// A bit for each cell from a column and row rightwards, the lowest first, set for a block.
    #[inline]
    pub fn block_bits(&self, [x, y]: [usize; 2]) -> usize {
        const BITS: usize = usize::BITS as usize;
        let Some(index) = self.index([x as i64, y as i64]) else { return 0 };
        let word = |k| {
            let of = |set: &FixedBitSet| set.as_slice().get(k).copied().unwrap_or(0);
            !(of(&self.floor) | of(&self.walls)) as u128
        };
        let bits = (word(index / BITS) | word(index / BITS + 1) << BITS) >> (index % BITS);
        bits as usize & usize::MAX >> BITS.saturating_sub(self.width() - x)
    }

    /// The column and row of every floor cell, row by row.
    pub fn floor(&self) -> impl Iterator<Item = [usize; 2]> {
        self.floor.ones().map(|index| self.point(index))
    }

    pub(crate) fn point(&self, index: usize) -> [usize; 2] {
        [index % self.size[0], index / self.size[0]]
    }

    #[inline]
    pub(crate) fn index(&self, [x, y]: [i64; 2]) -> Option<usize> {
        let inside = (x as u64) < self.size[0] as u64 && (y as u64) < self.size[1] as u64;
        inside.then(|| y as usize * self.size[0] + x as usize)
    }

    #[inline]
    pub(crate) fn cell_at(&self, index: usize) -> Cell {
        match (self.floor[index], self.walls[index]) {
            (true, _) => Cell::Floor,
            (_, true) => Cell::Wall,
            _ => Cell::Block,
        }
    }
}

/// The four 2×2 squares that hold a cell.
pub(crate) fn squares([x, y]: [i64; 2]) -> impl Iterator<Item = [[i64; 2]; 4]> {
    let corners = [(x - 1, y - 1), (x - 1, y + 1), (x + 1, y - 1), (x + 1, y + 1)];
    corners.into_iter().map(move |(u, v)| [[x, y], [u, y], [x, v], [u, v]])
}
