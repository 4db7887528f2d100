//! What each line of a collection could be, by its own text.

use crate::binary::Content;
use crate::scan::{Sink, scan};
use push1_text::{Result, raw_lines};

/// The cells that no title is likely to hold.
const SYMBOLS: &str = "#$@*+.";
const FLOORS: &str = "-_ ";
/// SOK's other names for `@`, `+`, `$` and `*`.
const LETTERS: &str = "pPbB";

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Blank,
    /// It starts with `;`.
    Comment,
    /// It starts with `::`, or lies between `Comment:` and `Comment-End:`.
    Remark,
    /// Nothing but a row.
    Row,
    /// A row of floor, or a rule drawn with dashes.
    Floor,
    /// A row with counts or letters, or a title such as `3.`, `2b` or `## 3 ##`.
    Label,
    /// A row with a mistake, or an ornament such as `## One ##`.
    Flawed,
    Moves,
    Text,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Line<'a> {
    pub(super) number: usize,
    /// The tabs that indent the line, and the marks `>` that quote it.
    pub(super) margin: &'a str,
    pub(super) text: &'a str,
    pub(super) kind: Kind,
}

impl<'a> Line<'a> {
    pub(super) fn is_blank(&self) -> bool {
        self.kind == Kind::Blank
    }

    pub(super) fn may_be_row(&self) -> bool {
        matches!(self.kind, Kind::Row | Kind::Floor | Kind::Label | Kind::Flawed)
    }

    /// What stands before any comment.
    pub(super) fn body(&self) -> &'a str {
        self.text.split(';').next().unwrap_or_default().trim_end()
    }

    /// The comment that is the whole line, or that follows a row.
    pub(super) fn comment(&self) -> Option<&'a str> {
        let (_, comment) = self.text.split_once(';')?;
        (self.kind != Kind::Remark).then_some(comment)
    }

    /// The key and value of a note such as `Author: A`, which may be a comment.
    fn key_and_value(&self) -> Option<(&'a str, &'a str)> {
        let (key, value) = self.text.split_once([':', '='])?;
        Some((key.trim().trim_start_matches([';', ' ']), value.trim()))
    }

    /// The value of this note, if it has the key.
    pub(super) fn field(&self, key: &str) -> Option<&'a str> {
        let (own, value) = self.key_and_value().filter(|_| self.kind != Kind::Remark)?;
        own.eq_ignore_ascii_case(key).then_some(value)
    }

    /// The moves after a heading on the same line, as in `Solution: rrU`.
    pub(super) fn headed_moves(&self) -> Option<&'a str> {
        let (key, value) = self.body().split_once(':')?;
        (key.to_lowercase().contains("solution") && is_moves(value)).then_some(value)
    }

    /// The line as the reader of a lone level takes it.
    pub(super) fn row(&self) -> String {
        let symbol = |c| LETTERS.find(c).map_or(c, |k| char::from(b"@+$*"[k]));
        self.body().trim_end_matches('|').chars().map(symbol).chain(['\n']).collect()
    }

    /// The columns and rows that the line draws. `None` if its counts or brackets are amiss.
    pub(super) fn size(&self) -> Option<[u64; 2]> {
        let mut extent = Extent::default();
        scan(self.row().as_bytes(), Content::Level, &mut extent).ok()?;
        Some([extent.width, extent.height])
    }
}

#[derive(Default)]
struct Extent {
    column: u64,
    width: u64,
    height: u64,
}

impl Sink for Extent {
    fn letters(&mut self, letter: u8, count: u64) -> Result<()> {
        if matches!(letter, b'\n' | b'|') {
            self.column = 0;
            self.height += count;
        } else {
            self.column += count;
            self.width = self.width.max(self.column);
        }
        Ok(())
    }

    fn comment(&mut self, _: &str) -> Result<()> {
        Ok(())
    }
}

/// Whether a text is made of cells, and every count has something to repeat.
fn is_drawing(text: &str) -> bool {
    let is_cell = |c| [SYMBOLS, FLOORS, LETTERS].iter().any(|cells| cells.contains(c));
    let is_count = |c: char| c.is_ascii_digit();
    text.chars().all(|c| is_cell(c) || is_count(c) || "|()".contains(c))
        && text.contains(is_cell)
        && text.split(')').all(|part| !part.ends_with(is_count))
}

/// Whether a drawing starts and ends with a wall or a block on storage, as SOK asks of a row.
fn is_framed(text: &str) -> bool {
    let row = text.trim_matches(|c| FLOORS.contains(c) || "|)".contains(c));
    let cells = row.trim_start_matches(|c: char| c.is_ascii_digit() || "-_ (".contains(c));
    let is_frame = |c| "#*B".contains(c);
    // A lone `B` or `12B` is more likely a title.
    cells.starts_with(is_frame) && cells.ends_with(is_frame) && cells != "B"
}

fn kind_of_drawing(text: &str) -> Kind {
    // In `## 3 ##` it could count spaces.
    let has_number = text.split(' ').any(|word| word.parse::<u64>().is_ok());
    if !text.contains(|c| SYMBOLS.contains(c) || LETTERS.contains(c)) {
        let is_rule = text.contains(['-', '_']);
        if is_rule { Kind::Floor } else { Kind::Text }
    } else if text.contains(['@', '+']) {
        Kind::Row
    } else if has_number || text.contains(char::is_alphanumeric) && !is_framed(text) {
        Kind::Label
    } else {
        Kind::Row
    }
}

/// Whether a text is LURD. A long one may have a mistake, which its replay then names.
fn is_moves(text: &str) -> bool {
    let is_move = |c| "lurdLURD".contains(c);
    let fits = |c: char| is_move(c) || c.is_ascii_digit() || "()[]{}*' \t".contains(c);
    let strays = text.chars().filter(|&c| !fits(c)).count();
    let moves = text.chars().filter(|&c| is_move(c)).count();
    moves > 8 * strays
}

/// Whether a text that is no drawing is much like one: it starts as one, is framed by walls, or
/// is mostly cells.
fn is_like_a_row(text: &str) -> bool {
    let is_symbol = |c: &char| SYMBOLS.contains(*c);
    let is_cell = |c: &char| is_symbol(c) || "-_".contains(*c);
    let marks = || text.chars().filter(|c| !c.is_whitespace());
    marks().take_while(is_cell).filter(is_symbol).count() >= 2
        || text.len() > 2 && text.starts_with('#') && text.ends_with('#')
        || 2 * marks().filter(is_cell).count() > marks().count()
}

fn kind(line: &Line) -> Kind {
    let body = line.body().trim_start();
    if line.text.trim().is_empty() {
        Kind::Blank
    } else if body.is_empty() {
        Kind::Comment
    } else if body.starts_with("::") {
        Kind::Remark
    } else if is_drawing(body) {
        kind_of_drawing(body)
    } else if is_moves(body) || line.headed_moves().is_some() {
        Kind::Moves
    } else if is_like_a_row(body) {
        Kind::Flawed
    } else {
        Kind::Text
    }
}

/// Every line of a text, with its kind.
pub(super) fn lines(text: &str) -> Vec<Line<'_>> {
    let mut lines = Vec::new();
    // The last `Comment:`, which opens a block only if an end follows.
    let mut opened = None;
    for (number, raw) in raw_lines(text) {
        let lead = &raw[..raw.len() - raw.trim_start_matches([' ', '\t', '>']).len()];
        let (margin, text) = raw.split_at(lead.trim_end_matches(' ').len());
        let mut line = Line { number, margin, text, kind: Kind::Text };
        line.kind = kind(&line);
        let key = text.split(':').next().unwrap_or_default().trim().to_ascii_lowercase();
        lines.push(line);
        match key.as_str() {
            "comment" => opened = Some(lines.len() - 1),
            "comment-end" | "comment_end" => {
                let first = opened.take().unwrap_or(lines.len() - 1);
                for line in lines[first..].iter_mut().filter(|line| line.kind != Kind::Comment) {
                    line.kind = Kind::Remark;
                }
            }
            _ => {}
        }
    }
    lines
}
