//! The comments that mean something in a level or a board.

use crate::{Direction, Rules};
use push1_text::{Error, Result};
use std::collections::BTreeSet;
use std::fmt;

/// `; rules: NAME`, and `; wall ROW,COLUMN ROW,COLUMN` for each thin wall.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Notes {
    pub(crate) rules: Option<Rules>,
    /// The two cells beside each thin wall, in order.
    pub(crate) walls: BTreeSet<[[i64; 2]; 2]>,
}

/// The thin wall that the text after the word `wall` names. `None` for prose, such as `1, again`.
fn wall(text: &str) -> Result<Option<[[i64; 2]; 2]>> {
    let figures = text.split(char::is_alphabetic).next().unwrap_or_default();
    let numbers = figures.split(|c: char| !c.is_ascii_digit()).filter(|word| !word.is_empty());
    let has_cell = figures.split(' ').any(|word| word.trim_matches(',').contains(','));
    if numbers.count() < 3 && !has_cell {
        return Ok(None);
    }
    let words = figures.split([' ', ',', '(', ')']).filter(|word| !word.is_empty());
    let place = |word: &str| word.parse::<u32>().ok()?.checked_sub(1).map(i64::from);
    match words.map_while(place).collect::<Vec<_>>()[..] {
        [y, x, v, u] if (x - u).abs() + (y - v).abs() == 1 => {
            Ok(Some([[x, y].min([u, v]), [x, y].max([u, v])]))
        }
        _ => Err(Error::input(
            "a thin wall lies between two neighbouring cells `ROW,COLUMN`, counted from 1",
        )),
    }
}

impl Notes {
    /// Reads the text after a `;`.
    pub(crate) fn read(&mut self, comment: &str) -> Result<()> {
        let spaced = comment.replace([':', '='], " ");
        let words: Vec<_> = spaced.split_whitespace().collect();
        let is = |word: &str, keyword| word.eq_ignore_ascii_case(keyword);
        match words[..] {
            [key, name, ref rest @ ..] if is(key, "rules") => match name.parse() {
                Ok(rules) => self.rules = Some(rules),
                Err(error) if rest.is_empty() || name.contains('-') => return Err(error),
                Err(_) => {}
            },
            [key, ref rest @ ..] if is(key, "wall") => self.walls.extend(wall(&rest.join(" "))?),
            [name] => self.rules = name.parse().ok().or(self.rules),
            _ => {}
        }
        Ok(())
    }

    /// Whether a thin wall stops a step.
    #[inline]
    pub(crate) fn blocks(&self, at: [i64; 2], direction: Direction) -> bool {
        !self.walls.is_empty() && {
            let next = direction.from(at, 1);
            self.walls.contains(&[at.min(next), at.max(next)])
        }
    }

    /// Under gravity: checks that a thin wall bears each of these blocks, which have floor below.
    pub(crate) fn check_at_rest(&self, mut blocks: impl Iterator<Item = [i64; 2]>) -> Result<()> {
        blocks.find(|&at| !self.blocks(at, Direction::Down)).map_or(Ok(()), |[x, y]| {
            let (row, column) = (y + 1, x + 1);
            Err(Error::input(format!(
                "the block in row {row}, column {column} would fall; draw it where it lands"
            )))
        })
    }

    /// Checks the notes against the rules, and against the size of the drawing.
    pub(crate) fn check(&self, rules: Rules, size: [usize; 2]) -> Result<()> {
        if !self.walls.is_empty() && !rules.has_thin_walls() {
            return Err(Error::input(format!(
                "there is a thin wall, which `{rules}` does not have; use rules with `w`"
            )));
        }
        let outside =
            self.walls.iter().find(|cells| (0..2).any(|axis| cells[1][axis] >= size[axis] as i64));
        outside.map_or(Ok(()), |[_, [x, y]]| {
            Err(Error::input(format!(
                "the thin wall at {},{} is outside the drawing",
                y + 1,
                x + 1
            )))
        })
    }
}

impl fmt::Display for Notes {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.rules.iter().try_for_each(|rules| writeln!(f, "; rules: {rules}"))?;
        self.walls.iter().try_for_each(|[[x, y], [u, v]]| {
            writeln!(f, "; wall {},{} {},{}", y + 1, x + 1, v + 1, u + 1)
        })
    }
}
