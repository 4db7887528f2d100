use crate::{Error, Result};
use std::str::FromStr;

/// The words of a line before its `#` comment.
fn words(raw: &str) -> impl Iterator<Item = &str> {
    raw.split('#').next().unwrap_or_default().split_whitespace()
}

/// A line that has at least one word before its `#` comment.
#[derive(Clone, Debug)]
pub struct Line<'a> {
    index: usize,
    words: Vec<&'a str>,
}

impl<'a> Line<'a> {
    /// Splits the line numbered `index` into words. `None` if it has none.
    pub fn new(index: usize, raw: &'a str) -> Option<Self> {
        let words: Vec<_> = words(raw).collect();
        (!words.is_empty()).then_some(Self { index, words })
    }

    /// The line's number, counted from 1.
    pub fn index(&self) -> usize {
        self.index
    }

    /// All words.
    pub fn words(&self) -> &[&'a str] {
        &self.words
    }

    /// The first word, in lower case.
    pub fn keyword(&self) -> String {
        self.words[0].to_ascii_lowercase()
    }

    /// The words after the first.
    pub fn args(&self) -> &[&'a str] {
        &self.words[1..]
    }

    /// Exactly `N` words after the first, or an error that shows `usage`.
    pub fn exactly<const N: usize>(&self, usage: &str) -> Result<[&'a str; N]> {
        self.args().try_into().map_err(|_| self.usage(usage))
    }

    /// At least `N` words after the first and then the rest, or an error that shows `usage`.
    pub fn at_least<const N: usize>(&self, usage: &str) -> Result<([&'a str; N], &[&'a str])> {
        let (head, rest) = self.args().split_first_chunk().ok_or_else(|| self.usage(usage))?;
        Ok((*head, rest))
    }

    /// Reads one of this line's words as a number.
    pub fn number<T: FromStr>(&self, word: &str, what: &str) -> Result<T> {
        word.parse().map_err(|_| {
            self.error(format!("expected {what} (a whole number in range), found `{word}`"))
        })
    }

    /// Bad input on this line.
    pub fn error(&self, cause: impl Into<String>) -> Error {
        Error::input(cause).at_line(self.index)
    }

    /// The error for a keyword that is none of `known`.
    pub fn unknown(&self, known: &str) -> Error {
        self.error(format!("unknown keyword `{}`; expected {known}", self.words[0]))
    }

    /// The error for a line that does not have the form `usage`.
    pub fn usage(&self, usage: &str) -> Error {
        self.error(format!("expected `{usage}`"))
    }

    /// Whether this is a `version` line. Refuses a version that this release cannot read.
    pub fn is_version(&self) -> Result<bool> {
        match self.words[..] {
            [word, "1"] if word.eq_ignore_ascii_case("version") => Ok(true),
            [word, other] if word.eq_ignore_ascii_case("version") => Err(self.error(format!(
                "this file has format version {other}; this release reads version 1"
            ))),
            _ => Ok(false),
        }
    }
}

/// Every line with its number, whichever line ends the text uses.
pub fn raw_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let text = text.strip_prefix('\u{feff}').unwrap_or(text);
    (1..).zip(text.lines().flat_map(|line| line.split('\r')))
}

/// The lines that have words, after an optional first line `version 1`.
pub fn statements(text: &str) -> Result<Vec<Line<'_>>> {
    let mut lines: Vec<_> = raw_lines(text).filter_map(|(n, raw)| Line::new(n, raw)).collect();
    if lines.first().map_or(Ok(false), Line::is_version)? {
        lines.remove(0);
    }
    Ok(lines)
}

/// The most words that are looked at in a line of a witness that holds one move.
const MAX_WORDS_OF_MOVE: usize = 8;

/// The moves of a witness file. Nothing else is kept, so that a long one fits in memory.
#[derive(Clone, Debug)]
pub struct Script<'a, M> {
    moves: Vec<M>,
    text: &'a str,
    /// The most moves that one line holds.
    moves_per_line: usize,
}

impl<'a, M> Script<'a, M> {
    /// Reads one move from each word. There is no version line, since a move may be named so.
    pub fn by_word(text: &'a str, mut read: impl FnMut(&str) -> Result<M>) -> Result<Self> {
        let mut moves = Vec::new();
        for (index, raw) in raw_lines(text) {
            for word in words(raw) {
                moves.push(read(word).map_err(|error| error.at_line(index))?);
            }
        }
        Ok(Self { moves, text, moves_per_line: usize::MAX })
    }

    /// Reads one move from each line.
    pub fn by_line(text: &'a str, mut read: impl FnMut(&Line) -> Result<M>) -> Result<Self> {
        let mut moves = Vec::new();
        for (index, raw) in raw_lines(text) {
            let line = Line { index, words: words(raw).take(MAX_WORDS_OF_MOVE).collect() };
            if !line.words.is_empty() {
                moves.push(read(&line).map_err(|error| error.at_line(index))?);
            }
        }
        Ok(Self { moves, text, moves_per_line: 1 })
    }

    /// The line that holds the move at `step`.
    fn line_of(&self, step: u64) -> Option<usize> {
        let moves = |(index, raw)| words(raw).take(self.moves_per_line).map(move |_| index);
        raw_lines(self.text).flat_map(moves).nth(step as usize)
    }

    /// Runs `replay` on the moves and returns them. An error about a move gains that move's line.
    pub fn checked(self, replay: impl FnOnce(&[M]) -> Result<()>) -> Result<Vec<M>> {
        let Err(error) = replay(&self.moves) else { return Ok(self.moves) };
        let line = error.step().and_then(|step| self.line_of(step));
        Err(line.into_iter().fold(error, Error::at_line))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_line_end_counts_once() {
        let lines = statements("\u{feff}VERSION 1\r\n\r\na\tb # c\rd\n").unwrap();
        let found: Vec<_> = lines.iter().map(|l| (l.index(), l.words().join(" "))).collect();
        assert_eq!(found, [(3, "a b".to_owned()), (4, "d".to_owned())]);
    }

    #[test]
    fn a_later_version_is_refused() {
        assert!(statements("version 2").unwrap_err().cause().contains("version 2"));
    }

    #[test]
    fn a_bad_move_is_traced_to_its_line() {
        let script = Script::by_word("a b\n\nc", |word| Ok(word.to_owned())).unwrap();
        let error = script.checked(|_| Err(Error::refuted("no\x1b").at_step(2))).unwrap_err();
        assert_eq!(error.to_string(), "line 3: move 3: no\\u{1b}");
    }
}
