//! Moves as LURD.

use crate::binary::Content;
use crate::runs::RunWriter;
use crate::scan::{Sink, scan, unexpected};
use crate::{Direction, Encoding, Move};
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
    scan(source, Content::Moves, &mut Moves { play, has_action: false, marks: 0, is_over: false })
}

/// As [`read_moves`], where `x` is the action key.
pub fn read_keys(source: impl Read, play: impl FnMut(Move) -> Result<()>) -> Result<()> {
    scan(source, Content::Moves, &mut Moves { play, has_action: true, marks: 0, is_over: false })
}

struct Moves<F> {
    play: F,
    has_action: bool,
    /// How many `'` have come since the last move.
    marks: u8,
    /// Whether a move has failed.
    is_over: bool,
}

impl<F: FnMut(Move) -> Result<()>> Sink for Moves<F> {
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
                let played = (0..count).try_for_each(|k| {
                    let pulls = if k == 0 && marks > 0 { marks } else { usual };
                    (self.play)(
                        Direction::ALL
                            .get(index)
                            .map_or(Move::ACTION, |&way| Move::pulling(way, pulls)),
                    )
                });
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
        self.0.put(b'\'', if moves_block { step.marks() as u64 } else { 0 })?;
        self.0.put(step.letter(moves_block) as u8, 1)
    }

    /// Ends the file.
    pub fn finish(mut self) -> io::Result<()> {
        self.0.put(b'\n', 1)?;
        self.0.finish()
    }
}
