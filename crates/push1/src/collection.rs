//! Collections of levels as they are published, in XSB or SOK.

use crate::notes::Notes;
use crate::{Level, Rules};
use push1_text::{Error, Result, raw_lines};
use std::io::Read;

/// The most cells of all levels together, which are held at once.
const MAX_CELLS: u64 = 1 << 27;

type Lines<'a> = [(usize, &'a str)];

fn strays(line: &str) -> usize {
    line.chars().filter(|c| !"#$@.*+-_ |()pPbB".contains(*c) && !c.is_ascii_digit()).count()
}

/// Whether a line could be a row: it is nearly all cells and counts, and no number such as `#12`
/// or `3.`. A row with a stray letter is thus an error, and not a title.
fn may_be_row(line: &str) -> bool {
    let line = line.trim();
    let is_number = line.trim_end_matches('.').parse::<u64>().is_ok()
        || line.ends_with(|c: char| c.is_ascii_digit());
    match strays(line) {
        0 => !is_number && line.contains(['#', '$', '@', '.', '*', '+']),
        1 => !is_number && line.starts_with('#') && line.len() > 2,
        _ => false,
    }
}

/// Whether a run of lines is a level. A lone line without an agent is an ornament.
fn is_level(lines: &Lines) -> bool {
    let has = |cells: &[char]| lines.iter().any(|line| line.1.contains(cells));
    let is_drawing = has(&['#', '*']) && (lines.len() > 1 || has(&['|', 'p', 'P']));
    may_be_row(lines[0].1) && (is_drawing || has(&['@', '+']) && has(&['#', '$', '*', '.']))
}

fn is_blank(line: &(usize, &str)) -> bool {
    line.1.trim().is_empty()
}

fn read_notes(notes: &mut Notes, lines: &Lines) -> Result<()> {
    lines.iter().try_for_each(|(index, line)| {
        let comment = line.trim().strip_prefix(';').unwrap_or_default();
        notes.read(comment).map_err(|error| error.at_line(*index))
    })
}

fn stated_title<'a>(lines: &Lines<'a>) -> Option<&'a str> {
    lines.iter().find_map(|line| line.1.trim_start_matches([';', ' ']).strip_prefix("Title:"))
}

/// The last line that is no field such as `Author: A`, no ornament, and no thin wall.
fn implied_title<'a>(lines: &Lines<'a>) -> Option<&'a str> {
    lines.iter().map(|line| line.1.trim_start_matches([';', ' '])).rfind(|line| {
        let first = line.split_whitespace().next().unwrap_or_default();
        line.contains(char::is_alphanumeric) && !first.ends_with(':') && first != "wall"
    })
}

/// One level of a file.
#[derive(Debug)]
#[non_exhaustive]
pub struct Entry {
    /// Its title, which may be empty.
    pub title: String,
    /// The level, or what is wrong with it.
    pub level: Result<Level>,
    /// Whether it names no rules, and has fixed walls and another number of `.` cells than of
    /// blocks, as a Sokoban level has that lost one of either.
    #[doc(hidden)]
    pub is_doubtful: bool,
}

impl Entry {
    /// Reads a level that stands alone, as [`Level::read_with`] does.
    #[doc(hidden)]
    pub fn read(source: impl Read, rules: Option<Rules>) -> Self {
        let read = Level::read_doubting(source, rules);
        let is_doubtful = read.as_ref().is_ok_and(|read| read.1);
        Self { title: String::new(), level: read.map(|read| read.0), is_doubtful }
    }
}

impl Level {
    /// Reads each level of a collection. Other lines, such as notes and solutions, are passed over.
    /// `rules` take the place of those that the text names or suggests.
    pub fn collection(text: &str, rules: Option<Rules>) -> Result<Vec<Entry>> {
        let lines: Vec<_> = raw_lines(text).collect();
        let (mut spans, mut end) = (Vec::new(), 0);
        for run in lines.chunk_by(|a, b| may_be_row(a.1) == may_be_row(b.1)) {
            end += run.len();
            spans.extend(is_level(run).then_some(end - run.len()..end));
        }
        let opening = &lines[..spans.first().map_or(0, |span| span.start)];
        let mut done = opening.iter().rposition(is_blank).unwrap_or(0);
        let titles_lead = stated_title(&opening[done..]).is_some();
        let mut header = Notes::default();
        read_notes(&mut header, &opening[..done])?;

        let (mut levels, mut cells) = (Vec::new(), 0);
        for (k, span) in spans.iter().enumerate() {
            let next = spans.get(k + 1).map(|next| next.start);
            let (before, rows) = (&lines[done..span.start], &lines[span.clone()]);
            let after = &lines[span.end..next.unwrap_or(lines.len())];
            let blank = after.iter().position(is_blank);
            done = next.map_or(lines.len(), |_| span.end + blank.unwrap_or(0));

            let mut notes = header.clone();
            header.walls.clear();
            let noted = [before, &lines[span.end..done]]
                .into_iter()
                .try_for_each(|lines| read_notes(&mut notes, lines));

            let before = if k == 0 { opening } else { before };
            let stated = match titles_lead {
                true => before.rsplit(is_blank).next().and_then(stated_title),
                false => stated_title(&after[..blank.unwrap_or(after.len())]),
            };
            let title = stated.or(implied_title(before)).or(stated_title(before));

            let letter = |c| "pPbB".find(c).map_or(c, |k| char::from(b"@+$*"[k]));
            let drawing: String = rows
                .iter()
                .map(|row| row.1.trim_end().trim_end_matches('|'))
                .flat_map(|row| row.chars().map(letter).chain(['\n']))
                .collect();
            let entry = Entry::read(format!("{drawing}{notes}").as_bytes(), rules);
            let level = entry.level.map_err(|error| match error.line() {
                Some(_) => error.below(rows[0].0 - 1),
                None => error.at_line(rows[0].0),
            });
            cells += level.as_ref().map_or(0, |level| level.width() as u64 * level.height() as u64);
            if cells > MAX_CELLS {
                let cause = format!("a collection has at most {MAX_CELLS} cells in all");
                return Err(Error::input(cause).at_line(rows[0].0));
            }
            let title = title.unwrap_or_default().trim().to_owned();
            levels.push(Entry { title, level: noted.and(level), ..entry });
        }
        Ok(levels)
    }
}
