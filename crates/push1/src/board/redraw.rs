//! A board drawn anew, with its blocks elsewhere.

use super::Board;
use push1_text::Result;

impl Board {
    /// The board with its blocks at these columns and rows.
    pub(super) fn with_blocks(&self, blocks: &[[usize; 2]]) -> Result<Self> {
        let bare = |&letter: &char| match letter {
            '$' => '-',
            '*' => '.',
            _ => letter,
        };
        let mut rows: Vec<Vec<_>> =
            self.floor.rows.iter().map(|row| row.iter().map(bare).collect()).collect();
        for &[x, y] in blocks {
            rows[y][x] = if rows[y][x] == '.' { '*' } else { '$' };
        }
        let rows: String = rows.iter().flat_map(|row| row.iter().chain(&['\n'])).collect();
        Self::read(&format!("{rows}{}", self.floor.notes), Some(self.rules()))
    }
}
