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

    /// The side of a square in which no block can move, if the rules have one.
    fn side(&self) -> Option<usize> {
        self.level.rules().frozen_side()
    }

    /// As in "a 2×2 square of blocks".
    pub(super) fn square(&self) -> Option<String> {
        self.side().map(|side| format!("{side}×{side} square of blocks"))
    }

    pub(super) fn is_frozen(&self, [x, y]: At) -> bool {
        let is_in_square = |side: i64| {
            let is_full = |[left, top]: At| {
                let is_block = |x, y| self.cell([x, y]) == Some(Cell::Block);
                (top..top + side).all(|y| (left..left + side).all(|x| is_block(x, y)))
            };
            (0..side).any(|up| (0..side).any(|back| is_full([x - back, y - up])))
        };
        self.cell([x, y]) == Some(Cell::Wall)
            || self.side().is_some_and(|side| is_in_square(side as i64))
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
        // The first and last bits of a word only serve as neighbours.
        let margin = self.side().map_or(0, |side| side - 1);
        for y in 0..self.level.height() {
            for x in (0..self.level.width()).step_by(usize::BITS as usize - 2 * margin) {
                let before = margin.min(x);
                let blocks = |y: usize| self.level.block_bits([x - before, y]) << (margin - before);
                let squares = |top: usize| {
                    let rows = (0..=margin).fold(!0, |all, k| all & blocks(top.wrapping_add(k)));
                    let corners = (0..=margin).fold(!0, |all, k| all & rows >> k);
                    (0..=margin).fold(0, |all, k| all | corners << k)
                };
                let mut loose = blocks(y) << margin >> (2 * margin);
                for up in 0..self.side().unwrap_or(0) {
                    if loose != 0 {
                        loose &= !(squares(y.wrapping_sub(up)) >> margin);
                    }
                }
                while loose != 0 {
                    let at = [(x + loose.trailing_zeros() as usize) as i64, y as i64];
                    require(self.on_board[self.index(at)], || {
                        let square = self.square().map(|square| format!(" and in no {square}"));
                        format!(
                            "the block at {} is on no board{}",
                            place(at),
                            square.unwrap_or_default()
                        )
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
        let games = ["push-1f", "push-2f", "push-3f", "pull!-1f"];
        let widths = [3, 58, 60, 61, 62, 63, 64, 65, 124, 125, 130];
        for (rules, width) in widths.into_iter().flat_map(|width| games.map(|it| (it, width))) {
            let letter = |_| b"$$$$$$$$$$$$-#"[rng.usize(..14)];
            let mut letters: Vec<_> = (0..7 * width).map(letter).collect();
            letters[width + 1] = b'+';
            let text = letters.chunks(width).collect::<Vec<_>>().join(&b'\n');
            let level = Level::read_with(&text[..], rules.parse().ok()).unwrap();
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
