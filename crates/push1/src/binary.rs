//! The binary form of a level or its moves: the letters of the text, as runs in bincode.
//!
//! After `MAGIC` come the version and the content, then frames. Each frame has a checksum of all
//! runs so far, and an empty one ends the file.

use bincode::config::{Config, standard};
use bincode::serde::{decode_from_std_read, encode_to_vec};
use push1_text::{Error, Result};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use std::io::{self, Read, Write};

pub(crate) const MAGIC: &[u8] = b"\x89push1\r\n";
const VERSION: u32 = 1;
const FRAME_RUNS: usize = 1 << 14;

/// No record may take more than 1 MiB, whatever length it claims.
fn config() -> impl Config {
    standard().with_limit::<{ 1 << 20 }>()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) enum Content {
    Level,
    Moves,
}

#[derive(Debug, Default, Serialize, Deserialize)]
struct Frame {
    runs: Vec<(u8, u64)>,
    checksum: u32,
}

impl Frame {
    /// The checksum of this frame's runs, continuing from `before`.
    fn checksum_after(&self, before: u32) -> u32 {
        let bytes = self
            .runs
            .iter()
            .flat_map(|&(letter, count)| [letter].into_iter().chain(count.to_le_bytes()));
        let mut hasher = crc32fast::Hasher::new_with_initial(before);
        hasher.update(&bytes.collect::<Vec<_>>());
        hasher.finalize()
    }
}

fn encode(record: &impl Serialize, out: &mut impl Write) -> io::Result<()> {
    out.write_all(&encode_to_vec(record, config()).map_err(io::Error::other)?)
}

/// Writes runs, a frame at a time.
#[derive(Debug)]
pub(crate) struct Frames(Frame);

impl Frames {
    pub(crate) fn start(content: Content, out: &mut impl Write) -> io::Result<Self> {
        out.write_all(MAGIC)?;
        encode(&(VERSION, content), out).map(|()| Self(Frame::default()))
    }

    pub(crate) fn push(&mut self, run: (u8, u64), out: &mut impl Write) -> io::Result<()> {
        if self.0.runs.len() == FRAME_RUNS {
            self.flush(out)?;
        }
        self.0.runs.push(run);
        Ok(())
    }

    fn flush(&mut self, out: &mut impl Write) -> io::Result<()> {
        self.0.checksum = self.0.checksum_after(self.0.checksum);
        encode(&self.0, out).map(|()| self.0.runs.clear())
    }

    pub(crate) fn finish(&mut self, out: &mut impl Write) -> io::Result<()> {
        if !self.0.runs.is_empty() {
            self.flush(out)?;
        }
        self.flush(out)
    }
}

pub(crate) fn damaged() -> Error {
    Error::input("the binary file is truncated or altered")
}

fn decode<T: DeserializeOwned>(source: &mut impl Read) -> Result<T> {
    decode_from_std_read(source, config()).map_err(|_| damaged())
}

/// Reads what follows `MAGIC`.
pub(crate) fn read(
    mut source: impl Read,
    content: Content,
    mut visit: impl FnMut(u8, u64) -> Result<()>,
) -> Result<()> {
    let version: u32 = decode(&mut source)?;
    if version != VERSION {
        return Err(Error::input(format!(
            "this file has format version {version}; this release reads version {VERSION}"
        )));
    }
    if decode::<Content>(&mut source)? != content {
        let [wanted, found] =
            if content == Content::Level { ["a level", "moves"] } else { ["moves", "a level"] };
        return Err(Error::input(format!("expected {wanted}, but this file holds {found}")));
    }
    let mut checksum = 0;
    loop {
        let frame: Frame = decode(&mut source)?;
        checksum = frame.checksum_after(checksum);
        if checksum != frame.checksum {
            return Err(damaged());
        }
        if frame.runs.is_empty() {
            return if source.read(&mut [0])? == 0 { Ok(()) } else { Err(damaged()) };
        }
        frame.runs.into_iter().try_for_each(|(letter, count)| visit(letter, count))?;
    }
}
