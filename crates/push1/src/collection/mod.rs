//! Collections of levels as they are published, in XSB, SOK or SLC.

mod gap;
mod lines;
mod slc;
mod solution;
mod spans;
mod write;

pub use solution::Solution;

use crate::notes::Notes;
use crate::{Level, Rules};
use gap::{Gap, Side};
use lines::{Kind, Line};
use push1_text::{Error, Result};
use spans::Span;
use std::io::Read;

/// The most cells of all levels together, which are held at once.
const MAX_CELLS: u64 = 1 << 27;
const MAX_LEVELS: u64 = 1 << 20;

/// How much the levels of a collection hold so far.
#[derive(Default)]
struct Tally {
    levels: u64,
    cells: u64,
}

impl Tally {
    fn count(&mut self, entry: &Entry) -> Result<()> {
        self.levels += 1;
        self.cells += entry.level.as_ref().map_or(0, |l| l.width() as u64 * l.height() as u64);
        if self.levels > MAX_LEVELS {
            Err(Error::input(format!("a collection has at most {MAX_LEVELS} levels")))
        } else if self.cells > MAX_CELLS && self.levels > 1 {
            Err(Error::input(format!("a collection has at most {MAX_CELLS} cells in all")))
        } else {
            Ok(())
        }
    }
}

/// One level of a file.
#[derive(Debug)]
#[non_exhaustive]
pub struct Entry {
    /// Its title, which may be empty.
    pub title: String,
    /// Its author, who may be unnamed.
    pub author: String,
    /// The level, or what is wrong with it.
    pub level: Result<Level>,
    /// The solutions that are stored with it, which have not been checked.
    pub solutions: Vec<Solution>,
    /// Whether it names no rules, and has fixed walls and another number of `.` cells than of
    /// blocks, as a Sokoban level has that lost one of either.
    pub is_doubtful: bool,
}

impl Entry {
    /// Reads a level that stands alone, as [`Level::read_with`] does.
    pub fn read(source: impl Read, rules: Option<Rules>) -> Self {
        match Level::read_doubting(source, rules) {
            Ok((level, is_doubtful)) => Self { is_doubtful, ..Self::bare(Ok(level)) },
            Err(error) => Self::bare(Err(error)),
        }
    }

    fn bare(level: Result<Level>) -> Self {
        let (title, author) = Default::default();
        Self { title, author, level, solutions: Vec::new(), is_doubtful: false }
    }
}

impl Level {
    /// Reads each level of a collection. `rules` take the place of those that the text names or
    /// suggests.
    ///
    /// A line that could be a row of a level or a note makes that level faulty, unless its walls
    /// leave no doubt.
    pub fn collection(text: &str, rules: Option<Rules>) -> Result<Vec<Entry>> {
        let lines = lines::lines(text);
        let has_walls = |line| notes_in(&[line]).is_ok_and(|notes| !notes.walls.is_empty());
        let spans = spans::spans(&lines, lines.chunks(1).any(has_walls));
        if spans.is_empty() {
            return Ok(Vec::new());
        }
        let gaps = gaps(&lines, &spans);
        let (opening, ending) = (gaps[0], gaps[spans.len()]);
        let mut header = notes_in(&[opening.halves().0])?;
        let usual_side = |key| {
            let has = |gap: Gap| gap.lines.iter().any(|line| line.field(key).is_some());
            if has(opening) && !has(ending) { Side::Below } else { Side::Above }
        };
        let [titles, authors] = ["title", "author"].map(usual_side);
        let compiler = opening.halves().0.iter().find_map(|line| line.field("author"));
        let other_game = check_game(opening).err();

        let (mut entries, mut cells) = (Vec::new(), Tally::default());
        for (span, sides) in spans.into_iter().zip(gaps.windows(2)) {
            let (before, after) = (sides[0], sides[1]);
            let rows = &lines[span.rows];
            let notes = notes_in(&[before.halves().1, rows, after.halves().0]).map(|mut notes| {
                notes.rules = notes.rules.or(header.rules);
                notes.walls.append(&mut header.walls);
                notes
            });
            let is_named = rules.is_some() || notes.as_ref().is_ok_and(|n| n.rules.is_some());
            if let Some(error) = other_game.as_ref().filter(|_| !is_named) {
                return Err(error.clone());
            }
            let mut entry = match notes {
                Ok(notes) => read_rows(rows, &notes, rules),
                Err(error) => Entry::bare(Err(error)),
            };
            // A wrong cell is wrong whatever the doubtful line is.
            let has_wrong_cell = entry.level.as_ref().is_err_and(|error| error.column().is_some());
            if let Some(doubt) = span.doubt.filter(|_| !has_wrong_cell) {
                entry = Entry::bare(Err(doubt));
            }
            cells.count(&entry).map_err(|error| error.at_line(rows[0].number))?;
            let title = after.field("title", Side::Above, titles).or(before.title_below(titles));
            let author = after.field("author", Side::Above, authors);
            let author = author.or(before.field("author", Side::Below, authors)).or(compiler);
            entry.title = title.unwrap_or_default().to_owned();
            entry.author = author.unwrap_or_default().to_owned();
            entry.solutions = solution::solutions(after);
            entries.push(entry);
        }
        Ok(entries)
    }
}

/// The gap before each level, and the one after the last.
fn gaps<'a>(lines: &'a [Line<'a>], spans: &[Span]) -> Vec<Gap<'a>> {
    let starts = [0].into_iter().chain(spans.iter().map(|span| span.rows.end));
    let ends = spans.iter().map(|span| span.rows.start).chain([lines.len()]);
    let gap = |(k, (start, end))| Gap {
        lines: &lines[start..end],
        is_first: k == 0,
        is_last: k == spans.len(),
    };
    starts.zip(ends).enumerate().map(gap).collect()
}

/// Refuses a file whose opening names a game with other moves, as `Game: Hexoban` does.
fn check_game(opening: Gap) -> Result<()> {
    for line in opening.lines.iter().filter(|line| line.kind == Kind::Text) {
        let game = line.field("game").unwrap_or_default();
        if !game.is_empty() && !game.to_lowercase().starts_with("sokoban") {
            return Err(Error::input(format!(
                "these levels are for the game `{game}`, whose rules are not known here"
            ))
            .at_line(line.number));
        }
    }
    Ok(())
}

/// The rules and thin walls that some lines name, in comments or in a note `Rules: NAME`.
fn notes_in(parts: &[&[Line]]) -> Result<Notes> {
    let mut notes = Notes::default();
    let mut earlier = None;
    for line in parts.iter().copied().flatten() {
        // After other text, a `;` may be mere punctuation.
        let is_meant = |comment: &&str| line.kind != Kind::Text || comment.contains("rules:");
        if let Some(comment) = line.comment().filter(is_meant) {
            notes.read(comment).map_err(|error| error.at_line(line.number))?;
        }
        let Some(Ok(second)) = line.field("rules").map(str::parse::<Rules>) else { continue };
        notes.rules = Some(second);
        if let Some(first) = earlier.replace(second).filter(|&first| first != second) {
            return Err(Error::input(format!(
                "one level would have the rules `{first}` and `{second}`; part levels by blank lines"
            ))
            .at_line(line.number));
        }
    }
    Ok(notes)
}

fn read_rows(rows: &[Line], notes: &Notes, rules: Option<Rules>) -> Entry {
    if let Some(row) = rows.iter().find(|row| row.margin != rows[0].margin) {
        let cause = "this row has other tabs or `>` before it than the first; indent all alike";
        return Entry::bare(Err(Error::input(cause).at_line(row.number)));
    }
    // The space that follows each `>` is no cell.
    let is_spaced = |row: &Line| row.margin.ends_with('>') && row.text.starts_with(' ');
    let indent = usize::from(rows.iter().all(is_spaced));
    let drawing: String = rows.iter().map(|line| line.row().split_off(indent)).collect();
    let mut entry = Entry::read(format!("{drawing}{notes}").as_bytes(), rules);
    entry.level = entry.level.map_err(|error| error.at_line(1).below(rows[0].number - 1));
    entry
}
