//! The lines of a file by section, without their comments.

use push1_text::{Error, Result, raw_lines};

/// The parts of a file, in the order in which they must come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Section {
    Prelude,
    Objects,
    Legend,
    Sounds,
    Layers,
    Rules,
    Wins,
    Levels,
}

const HEADINGS: [(&str, Section); 7] = [
    ("objects", Section::Objects),
    ("legend", Section::Legend),
    ("sounds", Section::Sounds),
    ("collisionlayers", Section::Layers),
    ("rules", Section::Rules),
    ("winconditions", Section::Wins),
    ("levels", Section::Levels),
];

/// A line without comments or space at its ends. An empty one parts objects, and levels.
#[derive(Debug)]
pub(super) struct Row {
    pub(super) line: usize,
    pub(super) text: String,
}

impl Row {
    pub(super) fn error(&self, cause: impl Into<String>) -> Error {
        Error::input(cause).at_line(self.line)
    }
}

/// The text of a file without its levels.
#[derive(Debug)]
pub(crate) struct Head {
    /// Up to the last entry of the legend, after which others may follow.
    pub(crate) first: String,
    /// The rest, up to the heading of the levels.
    pub(crate) second: String,
}

#[derive(Debug, Default)]
pub(super) struct Source {
    rows: [Vec<Row>; 8],
    /// The line of each heading.
    headings: Vec<(Section, usize)>,
}

/// Whether the rest of a line is the text of a message, in which a bracket starts no comment.
fn is_in_message(section: Section, so_far: &str) -> bool {
    match section {
        Section::Levels => is_message(so_far.trim_start()),
        Section::Rules => {
            let (_, commands) = so_far.split_once("->").unwrap_or_default();
            commands.split([' ', '\t', ']']).any(|word| word.eq_ignore_ascii_case("message"))
        }
        _ => false,
    }
}

/// Whether a line of the levels is a message.
pub(super) fn is_message(text: &str) -> bool {
    text.get(..7).is_some_and(|word| word.eq_ignore_ascii_case("message"))
}

/// The text of a line outside comments. `depth` is how many of those are open.
fn uncommented(raw: &str, section: Section, depth: &mut usize) -> String {
    if *depth == 0 && !raw.contains(['(', ')']) {
        return raw.to_owned();
    }
    let mut text = String::new();
    for letter in raw.chars() {
        match letter {
            '(' if *depth == 0 && is_in_message(section, &text) => break,
            '(' => *depth += 1,
            ')' if *depth > 0 => *depth -= 1,
            ')' if section != Section::Levels => {}
            _ if *depth == 0 => text.push(letter),
            _ => {}
        }
    }
    text
}

impl Source {
    pub(super) fn read(text: &str) -> Result<Self> {
        let (mut source, mut section) = (Self::default(), Section::Prelude);
        let (mut depth, mut opened) = (0, 0);
        for (line, raw) in raw_lines(text) {
            let was_in_comment = depth > 0;
            opened = if was_in_comment { opened } else { line };
            let bare = uncommented(raw, section, &mut depth);
            let row = Row { line, text: bare.trim().to_owned() };
            let is_comment = depth > 0 || bare.is_empty() && (was_in_comment || !raw.is_empty());
            let is_ruler =
                !row.text.is_empty() && row.text.chars().all(|c| c == '=' || c.is_whitespace());
            let heading = HEADINGS.iter().find(|(name, _)| name.eq_ignore_ascii_case(&row.text));
            match heading.filter(|_| section != Section::Levels) {
                Some(&(name, next)) if next <= section => {
                    let name = name.to_uppercase();
                    return Err(
                        row.error(format!("the section {name} is out of order, or comes twice"))
                    );
                }
                Some(&(_, next)) => {
                    source.headings.push((next, line));
                    section = next;
                }
                None if is_ruler || is_comment && row.text.is_empty() => {}
                None => source.rows[section as usize].push(row),
            }
        }
        match source.headings.first() {
            _ if depth > 0 && section != Section::Levels => {
                Err(Error::input("this comment is never closed").at_line(opened))
            }
            Some((Section::Objects, _)) => Ok(source),
            _ => Err(Error::input("a game in PuzzleScript starts with a section OBJECTS")),
        }
    }

    fn heading(&self, section: Section) -> Option<usize> {
        self.headings.iter().find(|heading| heading.0 == section).map(|heading| heading.1)
    }

    /// `text` is what this was read from. The headings `LEGEND` and `LEVELS` are added if they are
    /// missing.
    pub(super) fn head(&self, text: &str) -> Head {
        let end = self.heading(Section::Levels).unwrap_or(usize::MAX);
        let next = self.headings.iter().find(|heading| heading.0 > Section::Legend);
        let mut lines: Vec<_> = raw_lines(text).take(end - 1).map(|(_, raw)| raw).collect();
        let is_filler = |raw: &str| raw.chars().all(|c| c == '=' || c.is_whitespace());
        let mut split = next.map_or(lines.len(), |heading| heading.1 - 1);
        split -= lines[..split].iter().rev().take_while(|raw| is_filler(raw)).count();
        lines.push("LEVELS");
        let joined = |lines: &[&str]| lines.iter().flat_map(|raw| [raw, "\n"]).collect::<String>();
        let legend = if self.heading(Section::Legend).is_some() { "" } else { "\nLEGEND\n" };
        Head { first: joined(&lines[..split]) + legend, second: joined(&lines[split..]) }
    }

    /// The rows of a section, with the empty ones.
    pub(super) fn rows(&self, section: Section) -> &[Row] {
        &self.rows[section as usize]
    }

    /// The rows of a section that are not empty.
    pub(super) fn statements(&self, section: Section) -> impl Iterator<Item = &Row> {
        self.rows(section).iter().filter(|row| !row.text.is_empty())
    }
}
