//! The cells of a level, and which of them can never change.

use crate::verdict::require;
use fixedbitset::FixedBitSet;
use push1_grid::{Cell, Level};
use push1_text::Result;

/// A column and a row, counted from 0.
pub(super) type At = [i64; 2];

pub(super) fn sides([x, y]: At) -> [At; 4] {
    [[x - 1, y], [x + 1, y], [x, y - 1], [x, y + 1]]
}

pub(super) fn place([x, y]: At) -> String {
    format!("row {}, column {}", y + 1, x + 1)
}

pub(super) struct Grid<'a> {
    pub(super) level: &'a Level,
    /// The cells inside boards.
    pub(super) on_board: FixedBitSet,
}

impl Grid<'_> {
    #[inline]
    pub(super) fn cell(&self, [x, y]: At) -> Option<Cell> {
        self.level.cell([usize::try_from(x).ok()?, usize::try_from(y).ok()?])
    }

    /// The cell must be within the level.
    pub(super) fn index(&self, [x, y]: At) -> usize {
        y as usize * self.level.width() + x as usize
    }

    #[cfg(test)]
    fn at(&self, index: usize) -> At {
        [index % self.level.width(), index / self.level.width()].map(|v| v as i64)
    }

    pub(super) fn is_frozen(&self, [x, y]: At) -> bool {
        let is_block = |x, y| self.cell([x, y]) == Some(Cell::Block);
        let is_square = |(u, v)| is_block(u, y) && is_block(x, v) && is_block(u, v);
        let corners = [(x - 1, y - 1), (x + 1, y + 1), (x - 1, y + 1), (x + 1, y - 1)];
        self.cell([x, y]) == Some(Cell::Wall)
            || self.level.rules().freezes_squares()
                && is_block(x, y)
                && corners.into_iter().any(is_square)
    }

    /// Condition 3: the rim is two cells thick. Returns the floor that is on no board.
    pub(super) fn rim_is_thick(&self) -> Result<FixedBitSet> {
        let mut corridors = FixedBitSet::with_capacity(self.on_board.len());
        for at @ [x, y] in self.level.floor().map(|at| at.map(|v| v as i64)) {
            corridors.insert(self.index(at));
            let is_inner = self.cell([x - 2, y - 2]).and(self.cell([x + 2, y + 2])).is_some();
            require(is_inner, || {
                format!("{} is floor, but the rim must be two blocks thick", place(at))
            })?;
        }
        corridors.difference_with(&self.on_board);
        Ok(corridors)
    }

    /// Condition 5: each block is on a board or frozen. This is `is_frozen` for a word at a time.
    pub(super) fn blocks_are_frozen(&self) -> Result<()> {
        let (level, freezes) = (self.level, self.level.rules().freezes_squares());
        for y in 0..level.height() {
            for x in (0..level.width()).step_by(usize::BITS as usize - 2) {
                // The cell at `x` is bit 1. The first and last bits only serve as neighbours.
                let blocks = |y: usize| match x {
                    0 => level.block_bits([0, y]) << 1,
                    _ => level.block_bits([x - 1, y]),
                };
                let squares = |both: usize| both & (both << 1 | both >> 1);
                let [above, row, below] = [y.wrapping_sub(1), y, y + 1].map(blocks);
                let frozen = if freezes { squares(row & above) | squares(row & below) } else { 0 };
                let mut loose = (row & !frozen) << 1 >> 2;
                while loose != 0 {
                    let at = [(x + loose.trailing_zeros() as usize) as i64, y as i64];
                    require(self.on_board[self.index(at)], || {
                        let square = if freezes { " and in no 2×2 square of blocks" } else { "" };
                        format!("the block at {} is on no board{square}", place(at))
                    })?;
                    loose &= loose - 1;
                }
            }
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn words_of_blocks_freeze_as_single_cells_do() {
        let mut rng = fastrand::Rng::with_seed(1);
        for width in [3, 61, 62, 63, 64, 65, 124, 125, 130] {
            let mut letters: Vec<_> = (0..5 * width).map(|_| b"$$$$$$-#"[rng.usize(..8)]).collect();
            letters[width + 1] = b'+';
            let text = letters.chunks(width).collect::<Vec<_>>().join(&b'\n');
            let level = Level::read_with(&text[..], "push-1f".parse().ok()).unwrap();
            let none = FixedBitSet::with_capacity(letters.len());
            let mut grid = Grid { level: &level, on_board: none };
            // Each loose block is refused in turn, and then put on a board.
            for index in (0..letters.len()).filter(|&index| letters[index] == b'$') {
                let at = grid.at(index);
                if !grid.is_frozen(at) {
                    let error = grid.blocks_are_frozen().unwrap_err().to_string();
                    assert!(error.contains(&format!("{} is", place(at))), "{error}");
                    grid.on_board.insert(index);
                }
            }
            assert!(grid.blocks_are_frozen().is_ok() && !grid.on_board.is_clear());
        }
    }
}
