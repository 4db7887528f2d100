//! Writes and reads maps in a game's letters.

use crate::{Cell, Map, Script};
use push1_text::{Error, Result};
use std::io::{self, Write};

/// A level that is larger than this scrolls.
const SCREEN: [usize; 2] = [48, 32];

/// A letter for each kind of cell in a map.
struct Lettering {
    letters: Vec<char>,
    /// An entry of the legend for each letter that the game lacks.
    entries: Vec<String>,
}

impl Script {
    fn lettering(&self, map: &Map) -> Lettering {
        // None of these means anything in PuzzleScript or in a comment, or is a capital.
        let signs = "abcdefghijklmnopqrstuwxyz0123456789@%&$!?~".chars().chain('\u{4e00}'..);
        let mut unused = signs.filter(|sign| self.0.legend.find(&sign.to_string()).is_none());
        let mut is_used = vec![false; map.kinds().len()];
        map.rows().flatten().for_each(|&kind| is_used[kind as usize] = true);
        let mut lettering = Lettering { letters: Vec::new(), entries: Vec::new() };
        for (cell, is_used) in map.kinds().zip(is_used) {
            // A letter without a background could get another one than the game's first.
            let is_sure = |letter| {
                self.objects_named("background").len() == 1
                    || self.0.legend.letter(letter).as_ref() == Ok(cell)
            };
            let known = self.letters().find(|(letter, own)| own == cell && is_sure(*letter));
            let letter = known.map(|entry| entry.0).unwrap_or_else(|| {
                let letter = if is_used { unused.next().unwrap_or_default() } else { ' ' };
                lettering.entries.extend(
                    is_used.then(|| format!("{letter} = {}", self.names(cell).join(" and "))),
                );
                letter
            });
            lettering.letters.push(letter);
        }
        lettering
    }

    /// Writes the whole game with `map` as its only level.
    pub fn write_with_level(&self, map: &Map, mut out: impl Write) -> io::Result<()> {
        let Lettering { letters, entries } = self.lettering(map);
        let [width, height] = [0, 1].map(|axis| map.size()[axis].min(SCREEN[axis]));
        if !self.0.has_camera && [width, height] != map.size() {
            writeln!(out, "zoomscreen {width}x{height}")?;
        }
        out.write_all(self.0.head.first.as_bytes())?;
        entries.iter().try_for_each(|entry| writeln!(out, "{entry}"))?;
        writeln!(out, "{}", self.0.head.second)?;
        map.rows().try_for_each(|row| writeln!(out, "{}", row_text(row, &letters)))
    }

    /// The text of the game without its levels.
    pub fn text_of_rules(&self) -> String {
        self.0.head.first.clone() + &self.0.head.second
    }

    /// The rows of a map, and then a line such as `a = crate and ladder` for each letter that the
    /// legend lacks.
    pub fn write_map(&self, map: &Map) -> String {
        let Lettering { letters, entries } = self.lettering(map);
        map.rows()
            .map(|row| row_text(row, &letters))
            .chain(entries)
            .map(|line| line + "\n")
            .collect()
    }

    fn read_entry(&self, text: &str) -> Result<(char, Cell)> {
        let (letter, names) = text.split_once(" = ").unwrap_or_default();
        let letter =
            letter.parse().map_err(|_| Error::input("expected `LETTER = OBJECT and ...`"))?;
        Ok((letter, self.cell_of(names.split(" and ").map(str::trim))?))
    }

    /// The cell with the objects of these names, on the background.
    pub fn cell_of<'a>(&self, mut names: impl Iterator<Item = &'a str>) -> Result<Cell> {
        names.try_fold(self.background(), |cell, name| match self.objects_named(name) {
            &[object] => Ok(self.stacked(&cell, &Cell::from_iter([object]))),
            _ => Err(Error::input(format!("`{name}` is not one of the game's objects"))),
        })
    }

    /// Reads what [`write_map`](Self::write_map) writes.
    pub fn read_map(&self, text: &str) -> Result<Map> {
        let lines = push1_text::raw_lines(text).map(|(line, raw)| (line, raw.trim()));
        let (entries, rows): (Vec<_>, Vec<_>) =
            lines.filter(|(_, row)| !row.is_empty()).partition(|(_, row)| row.contains(" = "));
        let entries =
            entries.iter().map(|&(line, text)| self.read_entry(text).map_err(|e| e.at_line(line)));
        let entries: Vec<_> = entries.collect::<Result<_>>()?;
        let width = rows.first().map_or(0, |row| row.1.chars().count());
        let mut map = Map::filled([width, rows.len()], &self.background())?;
        for (y, (line, row)) in (0..).zip(rows) {
            let count = row.chars().count();
            if count != width {
                return Err(Error::input(format!(
                    "this row has {count} cells, but the first has {width}"
                ))
                .at_line(line));
            }
            for (x, letter) in (0..).zip(row.chars()) {
                let own =
                    entries.iter().find(|entry| entry.0 == letter).map(|entry| Ok(entry.1.clone()));
                let cell = own.unwrap_or_else(|| self.letter(letter));
                map.set(
                    [x, y],
                    &cell.map_err(|error| error.at_line(line).at_column(x as u64 + 1))?,
                );
            }
        }
        Ok(map)
    }
}

fn row_text(row: &[u32], letters: &[char]) -> String {
    row.iter().map(|&kind| letters[kind as usize]).collect()
}
