//! Moves as LURD.

use crate::binary::Content;
use crate::runs::RunWriter;
use crate::scan::{Sink, scan, unexpected};
use crate::{Direction, Encoding, Move, singly};
use push1_text::{Error, Result};
use std::io::{self, Read, Write};

/// Streams the moves in a file of any [`Encoding`] to `play`, whose errors gain line and column.
///
/// A capital pulls where the rules leave that open: all it can, or one block for each `'` before
/// it. Whether a move pushes follows from the level, whatever its case. A `*`, with which SOK marks
/// the current position, is passed over.
///
/// Once `play` has refuted a move, the rest of the file is only read. A fault there is reported in
/// place of the refutation.
pub fn read_moves(source: impl Read, play: impl FnMut(Move) -> Result<()>) -> Result<()> {
    read_runs(source, false, singly(play))
}

/// As [`read_moves`], where `x` is the action key.
pub fn read_keys(source: impl Read, play: impl FnMut(Move) -> Result<()>) -> Result<()> {
    read_runs(source, true, singly(play))
}

/// As either of those, where `play` is also told how often each move is made in a row.
pub fn read_runs(
    source: impl Read,
    has_action: bool,
    play: impl FnMut(Move, u64) -> Result<()>,
) -> Result<()> {
    scan(source, Content::Moves, &mut Moves { play, has_action, marks: 0, is_over: false })
}

struct Moves<F> {
    play: F,
    has_action: bool,
    /// How many `'` have come since the last move.
    marks: u8,
    /// Whether a move has failed.
    is_over: bool,
}

impl<F: FnMut(Move, u64) -> Result<()>> Sink for Moves<F> {
    #[inline]
    fn letters(&mut self, letter: u8, count: u64) -> Result<()> {
        match b"lurdx"[..4 + usize::from(self.has_action)]
            .iter()
            .position(|&l| l == letter.to_ascii_lowercase())
        {
            Some(_) if self.is_over => Ok(()),
            Some(index) => {
                let usual = if letter.is_ascii_uppercase() { u8::MAX } else { 0 };
                let marks = std::mem::take(&mut self.marks);
                let step = |pulls| {
                    Direction::ALL.get(index).map_or(Move::ACTION, |&way| Move::pulling(way, pulls))
                };
                let played = match marks {
                    0 => (self.play)(step(usual), count),
                    _ => (self.play)(step(marks), 1)
                        .and_then(|()| (self.play)(step(usual), count - 1)),
                };
                self.is_over = played.is_err();
                played
            }
            None if letter == b'\'' => {
                self.marks = (u64::from(self.marks) + count).min(254) as u8;
                Ok(())
            }
            None if letter == b'*' || letter.is_ascii_whitespace() => Ok(()),
            None if letter == b'[' => {
                Err(Error::input("`[` starts a game played backwards, which cannot be replayed"))
            }
            None if self.has_action => Err(unexpected(letter, "a key: one of `lurdx`")),
            None => Err(unexpected(letter, "a move: one of `lurdLURD`")),
        }
    }

    fn comment(&mut self, _: &str) -> Result<()> {
        Ok(())
    }
}

/// Writes moves as they come, on one line. It buffers by itself.
#[derive(Debug)]
pub struct MoveWriter<W>(RunWriter<W>);

impl<W: Write> MoveWriter<W> {
    /// Starts a file.
    pub fn new(out: W, encoding: Encoding) -> io::Result<Self> {
        RunWriter::new(out, encoding, Content::Moves).map(Self)
    }

    /// Adds a move, as a capital if it moves a block.
    #[inline]
    pub fn push(&mut self, step: Move, moves_block: bool) -> io::Result<()> {
        self.push_run(step, moves_block, 1)
    }

    /// Adds a move `count` times.
    #[inline]
    pub fn push_run(&mut self, step: Move, moves_block: bool, count: u64) -> io::Result<()> {
        let letter = step.letter(moves_block) as u8;
        if !moves_block || step.marks() == 0 {
            return self.0.put(letter, count);
        }
        (0..count).try_for_each(|_| {
            self.0.put(b'\'', step.marks() as u64)?;
            self.0.put(letter, 1)
        })
    }

    /// Ends the file.
    pub fn finish(mut self) -> io::Result<()> {
        self.0.put(b'\n', 1)?;
        self.0.finish()
    }
}
