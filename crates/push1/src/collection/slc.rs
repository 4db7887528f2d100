//! Collections in SLC, the XML form in which most sites publish Sokoban's levels.

use super::{Entry, Tally};
use crate::{Level, Rules};
use push1_text::{Error, Result};
use quick_xml::escape::unescape;
use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

/// A `<Level>` whose end has not come yet.
struct Open {
    title: String,
    author: Option<String>,
    rows: String,
    /// The line of the file on which each row stands.
    lines: Vec<usize>,
}

impl Open {
    fn entry(self, compiler: &str, rules: Option<Rules>, last_line: usize) -> Entry {
        let mut entry = Entry::read(self.rows.as_bytes(), rules);
        let line_of = |row: Option<usize>| self.lines.get(row.unwrap_or(1) - 1).copied();
        entry.level = entry.level.map_err(|error| {
            Error::input(error.cause()).at_line(line_of(error.line()).unwrap_or(last_line))
        });
        let author = self.author.unwrap_or_else(|| compiler.to_owned());
        Entry { title: self.title, author, ..entry }
    }
}

fn malformed(error: impl std::fmt::Display) -> Error {
    Error::input(format!("this is not XML: {error}"))
}

fn attribute(tag: &BytesStart, name: &str) -> Result<Option<String>> {
    let Some(found) = tag.try_get_attribute(name).map_err(malformed)? else { return Ok(None) };
    Ok(Some(found.normalized_value(XmlVersion::Implicit1_0).map_err(malformed)?.into_owned()))
}

/// A file that is being read.
struct Slc<'a> {
    reader: Reader<&'a [u8]>,
    rules: Option<Rules>,
    compiler: String,
    open: Option<Open>,
    entries: Vec<Entry>,
    cells: Tally,
}

impl Slc<'_> {
    /// Takes the next event, which starts on `line`. Returns whether there was one.
    fn advance(&mut self, line: usize) -> Result<bool> {
        match self.reader.read_event().map_err(malformed)? {
            Event::Start(tag) => self.start(&tag, line)?,
            Event::End(tag) if tag.local_name().as_ref() == "Level" => {
                if let Some(open) = self.open.take() {
                    let entry = open.entry(&self.compiler, self.rules, line);
                    self.cells.count(&entry)?;
                    self.entries.push(entry);
                }
            }
            Event::Eof if self.open.is_some() => return Err(malformed("a `<Level>` has no end")),
            Event::Eof => return Ok(false),
            _ => {}
        }
        Ok(true)
    }

    fn start(&mut self, tag: &BytesStart, line: usize) -> Result<()> {
        match (tag.local_name().as_ref(), &mut self.open) {
            ("LevelCollection", _) => {
                self.compiler = attribute(tag, "Copyright")?.unwrap_or_default();
            }
            ("Level", None) => {
                self.open = Some(Open {
                    title: attribute(tag, "Id")?.unwrap_or_default(),
                    author: attribute(tag, "Copyright")?,
                    rows: String::new(),
                    lines: Vec::new(),
                });
            }
            ("L", Some(open)) => {
                let row = self.reader.read_text(tag.name()).map_err(malformed)?;
                let row = row.into_inner();
                let row = unescape(&row).map_err(malformed)?;
                if row.contains(['\n', '\r']) {
                    return Err(Error::input("an `<L>` holds one row, on one line"));
                }
                open.rows.extend([&row, "\n"]);
                open.lines.push(line);
            }
            ("Level" | "L", _) => return Err(malformed("each `<L>` belongs in one `<Level>`")),
            _ => {}
        }
        Ok(())
    }
}

impl Level {
    /// Reads each level of a collection in SLC. `rules` take the place of those that a level
    /// suggests.
    pub fn slc_collection(text: &str, rules: Option<Rules>) -> Result<Vec<Entry>> {
        let mut reader = Reader::from_str(text);
        reader.config_mut().expand_empty_elements = true;
        let (compiler, entries, cells) = Default::default();
        let mut file = Slc { reader, rules, compiler, open: None, entries, cells };
        let (mut line, mut counted) = (1, 0);
        while file.advance(line).map_err(|error| error.at_line(line))? {
            let position = (file.reader.buffer_position() as usize).min(text.len());
            line += text.as_bytes()[counted..position].iter().filter(|&&b| b == b'\n').count();
            counted = position;
        }
        if file.entries.is_empty() {
            return Err(Error::input("there is no `<Level>`"));
        }
        Ok(file.entries)
    }
}
