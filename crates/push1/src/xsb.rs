//! Levels in Sokoban's letters.

use crate::binary::Content;
use crate::notes::Notes;
use crate::runs::RunWriter;
use crate::scan::{Sink, scan, unexpected};
use crate::{Cell, Encoding, Level, Rules};
use fixedbitset::{Block, FixedBitSet};
use push1_text::{Error, Result};
use std::io::{self, Read, Write};

const MAX_STORAGE: u64 = 1 << 24;
/// How many cells may be read between two checks of the memory.
const CHECKED_EVERY: usize = 1 << 26;

impl Level {
    /// Reads one level in any [`Encoding`]. Short rows are filled with floor.
    pub fn read(source: impl Read) -> Result<Self> {
        Self::read_with(source, None)
    }

    /// As [`read`](Self::read), where `rules` take the place of those that a comment names.
    ///
    /// With neither, a level with several `.` cells and as many blocks is `sokoban`. Any other
    /// with no fixed wall is `push-1`. One with walls is `sokoban` if it has several `.` cells or
    /// as many as blocks, and else `push-1f`.
    pub fn read_with(source: impl Read, rules: Option<Rules>) -> Result<Self> {
        Self::read_doubting(source, rules).map(|read| read.0)
    }

    /// The level, and whether its rules are a guess that its blocks and `.` cells do not bear out.
    pub(crate) fn read_doubting(source: impl Read, rules: Option<Rules>) -> Result<(Self, bool)> {
        let mut rows = Rows::default();
        scan(source, Content::Level, &mut rows)?;
        Self::from_rows(rows, rules)
    }

    fn from_rows(mut rows: Rows, rules: Option<Rules>) -> Result<(Self, bool)> {
        let agent = rows.agent.ok_or_else(|| Error::input("a level needs an agent `@`"))?;
        if rows.spacing.is_spread(rows.ends.len()) {
            return Err(Error::input(
                "there are spaces between all the cells of each row; take them out, or write each space that is floor as `-`",
            ));
        }
        let size = Self::check_size([rows.width as u64, rows.ends.len() as u64])?;
        check_memory(size[0].saturating_mul(size[1]).saturating_mul(2))?;
        let [floor, walls] = [(rows.floor, true), (rows.walls, false)].map(|(set, fill)| {
            if rows.length == size[0] * size[1] {
                set
            } else {
                padded(&set, &rows.ends, size[0], fill)
            }
        });
        let blocks = size[0] * size[1] - floor.count_ones(..) - walls.count_ones(..);
        let likely = match rows.marks.len() {
            marks if marks == blocks && marks > 1 => Rules::SOKOBAN,
            _ if walls.is_empty() => Rules::PUSH_1,
            marks if marks == blocks || marks > 1 => Rules::SOKOBAN,
            _ => Rules::PUSH_1.with_fixed_walls(),
        };
        let is_guess = rules.or(rows.notes.rules).is_none();
        let is_doubtful = is_guess && !walls.is_empty() && blocks > 0 && rows.marks.len() != blocks;
        rows.notes.rules = rules.or(rows.notes.rules).or(Some(likely));
        let index = |[x, y]: [usize; 2]| y * size[0] + x;
        let marks = rows.marks.into_iter().map(index).collect();
        let level = Self::new(size, index(agent), marks, [floor, walls], rows.notes)?;
        if is_guess && level.is_hexagonal() {
            return Err(Error::input(
                "this is drawn as a level of Hexoban, whose rules are not known here; if its cells are square, name its rules",
            ));
        }
        Ok((level, is_doubtful))
    }

    /// Writes the level, after a comment that names its rules. It buffers by itself.
    pub fn write(&self, out: impl Write, encoding: Encoding) -> io::Result<()> {
        let mut out = RunWriter::new(out, encoding, Content::Level)?;
        out.put_comments(&self.notes.to_string())?;
        self.write_rows(&mut out)?;
        out.finish()
    }

    pub(crate) fn write_rows(&self, out: &mut RunWriter<impl Write>) -> io::Result<()> {
        // Most cells are blocks, so only the others are visited.
        let (mut floor, mut walls) = (self.floor.ones().peekable(), self.walls.ones().peekable());
        let mut marks = self.marks.iter().copied().peekable();
        for end in (1..=self.height()).map(|row| row * self.width()) {
            let mut at = end - self.width();
            loop {
                let next = [floor.peek(), walls.peek(), marks.peek()]
                    .into_iter()
                    .flatten()
                    .fold(end, |a, &b| a.min(b));
                out.put(b'$', (next - at) as u64)?;
                if next == end {
                    break;
                }
                _ = (floor.next_if_eq(&next), walls.next_if_eq(&next));
                let letters = match self.cell_at(next) {
                    Cell::Floor if next == self.agent => b"@+",
                    Cell::Floor => b"-.",
                    Cell::Block => b"$*",
                    Cell::Wall => b"##",
                };
                let letter = letters[usize::from(marks.next_if_eq(&next).is_some())];
                out.put(letter, 1)?;
                at = next + 1;
            }
            out.put(b'\n', 1)?;
        }
        Ok(())
    }

    /// Whether every wall, block and mark lies on one colour of a chessboard, as in Hexoban. It
    /// takes six walls to surround a cell there.
    fn is_hexagonal(&self) -> bool {
        let colour = |index| (self.point(index)[0] + self.point(index)[1]) % 2;
        let mut drawn = self.floor.zeroes().chain(self.marks.iter().copied());
        drawn.all(|index| colour(index) == colour(self.agent)) && self.walls.count_ones(..) >= 6
    }
}

/// Checks that a bit for each of `cells` can still be had. A set that cannot grow would end the
/// program, and a few lines of counts can ask for gigabytes.
fn check_memory(cells: usize) -> Result<()> {
    let mut trial = Vec::<u8>::new();
    let fits = cells < CHECKED_EVERY || trial.try_reserve_exact(cells / 8 + CHECKED_EVERY).is_ok();
    std::hint::black_box(trial);
    fits.then_some(()).ok_or_else(|| Error::input("the level is too large for the memory at hand"))
}

/// Spreads rows that end at `ends` to `width` cells each, a word at a time.
fn padded(set: &FixedBitSet, ends: &[usize], width: usize, fill: bool) -> FixedBitSet {
    const BITS: usize = Block::BITS as usize;
    let mut wide =
        FixedBitSet::with_capacity(if fill || !set.is_empty() { width * ends.len() } else { 0 });
    let mut start = 0;
    for (row, &end) in ends.iter().enumerate() {
        let mut from = start;
        while from < end.min(set.len()) {
            let to = row * width + from - start;
            let count = (end - from).min(BITS - (from % BITS).max(to % BITS));
            let bits = set.as_slice()[from / BITS] >> (from % BITS) & Block::MAX >> (BITS - count);
            wide.as_mut_slice()[to / BITS] |= bits << (to % BITS);
            from += count;
        }
        if fill {
            wide.insert_range(row * width + end - start..(row + 1) * width);
        }
        start = end;
    }
    wide
}

/// Whether the cells of a level are set apart by spaces, as in `# @ $ . #`. The spaces would be
/// gaps in its walls.
#[derive(Default)]
struct Spacing {
    /// The column of the first letter.
    first: Option<usize>,
    /// The greatest number that divides the distance of each letter from that column.
    stride: usize,
    /// Whether there is a wall, or floor that is written with a letter.
    is_explicit: bool,
}

impl Spacing {
    #[inline]
    fn note(&mut self, letter: u8, column: usize, count: u64) {
        if self.stride == 1 {
            return;
        }
        self.is_explicit |= b"#-_".contains(&letter);
        let mut other =
            if count > 1 { 1 } else { self.first.get_or_insert(column).abs_diff(column) };
        while other > 0 {
            (self.stride, other) = (other, self.stride % other);
        }
    }

    /// A lone row such as `@ $ .` is read as it stands.
    fn is_spread(&self, rows: usize) -> bool {
        self.stride > 1 && (rows > 1 || self.is_explicit)
    }
}

/// The rows read so far, laid end to end.
#[derive(Default)]
struct Rows {
    floor: FixedBitSet,
    walls: FixedBitSet,
    length: usize,
    ends: Vec<usize>,
    width: usize,
    /// Spaces that count only if the row goes on.
    spaces: u64,
    spacing: Spacing,
    /// Whether a blank line has ended the level.
    is_over: bool,
    /// The column and row of the agent, and of the goal or storage.
    agent: Option<[usize; 2]>,
    marks: Vec<[usize; 2]>,
    notes: Notes,
}

impl Rows {
    fn column(&self) -> usize {
        self.length - self.ends.last().unwrap_or(&0)
    }

    fn append(&mut self, cell: Cell, count: u64) -> Result<()> {
        let width = (self.width as u64).max(self.column() as u64 + count);
        self.width = Level::check_size([width, self.ends.len() as u64 + 1])?[0];
        let cells = self.length..self.length + count as usize;
        self.length = cells.end;
        if cells.start / CHECKED_EVERY != cells.end / CHECKED_EVERY {
            // Both sets may be about to double.
            check_memory(2 * cells.end)?;
        }
        if cell != Cell::Block && count > 0 {
            let set = if cell == Cell::Floor { &mut self.floor } else { &mut self.walls };
            set.grow(cells.end);
            set.insert_range(cells);
        }
        Ok(())
    }
}

impl Sink for Rows {
    fn letters(&mut self, letter: u8, count: u64) -> Result<()> {
        let cell = match letter {
            b'\n' | b'|' => {
                self.is_over |=
                    !self.ends.is_empty() && self.column() == 0 || self.length > 0 && count > 1;
                self.ends.extend((self.column() > 0).then_some(self.length));
                self.spaces = 0;
                return Ok(());
            }
            b' ' => {
                self.spaces += count;
                return Ok(());
            }
            b'$' | b'*' => Cell::Block,
            b'-' | b'_' | b'.' | b'@' | b'+' => Cell::Floor,
            b'#' => Cell::Wall,
            _ => return Err(unexpected(letter, "a cell: one of `$@.*+#-_` or a space")),
        };
        if self.is_over {
            return Err(Error::input("a blank line or comment has ended the level"));
        }
        if self.spaces > 0 {
            let spaces = std::mem::take(&mut self.spaces);
            self.append(Cell::Floor, spaces)?;
        }
        let here = [self.column(), self.ends.len()];
        self.spacing.note(letter, here[0], count);
        if matches!(letter, b'@' | b'+') && (self.agent.replace(here).is_some() || count > 1) {
            return Err(Error::input("this is a second agent; a level has one"));
        }
        if matches!(letter, b'.' | b'*' | b'+') {
            if self.marks.len() as u64 + count > MAX_STORAGE {
                return Err(Error::input(format!(
                    "a level has at most {MAX_STORAGE} storage cells"
                )));
            }
            self.marks.extend((0..count as usize).map(|k| [here[0] + k, here[1]]));
        }
        self.append(cell, count)
    }

    fn comment(&mut self, text: &str) -> Result<()> {
        self.notes.read(text)
    }
}
