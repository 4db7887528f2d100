//! Opens files, unpacks those that are compressed, and names them in errors.

use bzip2::bufread::MultiBzDecoder;
use flate2::bufread::GzDecoder;
use lzma_rust2::{LzmaReader, XzReader};
use push1_text::{Error, Result};
use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};
use std::path::{Path, PathBuf};

/// The most memory that the header of an `.lzma` file may ask for, in KiB.
const MAX_DICTIONARY: u32 = 1 << 20;

/// How a file is compressed, which its last extension says.
#[derive(Clone, Copy)]
enum Compression {
    Gzip,
    Bzip2,
    Xz,
    Lzma,
}

impl Compression {
    fn of(path: &Path) -> Option<Self> {
        match last_extension(path).as_str() {
            "gz" => Some(Self::Gzip),
            "bz2" => Some(Self::Bzip2),
            "xz" => Some(Self::Xz),
            "lzma" => Some(Self::Lzma),
            _ => None,
        }
    }

    fn reader<'a>(self, source: impl BufRead + 'a) -> io::Result<Box<dyn Read + 'a>> {
        Ok(match self {
            Self::Gzip => Box::new(GzipMembers(Some(GzDecoder::new(source)))),
            Self::Bzip2 => Box::new(MultiBzDecoder::new(source)),
            Self::Xz => Box::new(XzReader::new(source, true)),
            Self::Lzma => Box::new(LzmaReader::new_mem_limit(source, MAX_DICTIONARY, None)?),
        })
    }
}

/// The members of a gzip file, one after another. As for `gzip` itself, zeros may follow each.
struct GzipMembers<R>(Option<GzDecoder<R>>);

/// Passes over zeros, and returns whether anything follows them.
fn skip_zeros(source: &mut impl BufRead) -> io::Result<bool> {
    loop {
        let ahead = source.fill_buf()?;
        match ahead.iter().take_while(|&&byte| byte == 0).count() {
            0 => return Ok(!ahead.is_empty()),
            zeros => source.consume(zeros),
        }
    }
}

impl<R: BufRead> Read for GzipMembers<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(mut member) = self.0.take() {
            let length = member.read(buffer)?;
            if length > 0 || buffer.is_empty() {
                self.0 = Some(member);
                return Ok(length);
            }
            let mut rest = member.into_inner();
            self.0 = skip_zeros(&mut rest)?.then(|| GzDecoder::new(rest));
        }
        Ok(0)
    }
}

/// A reader whose errors say that they come from unpacking.
struct Unpacking<R>(R);

fn damaged(error: io::Error) -> io::Error {
    io::Error::new(error.kind(), format!("this is not a whole compressed file: {error}"))
}

impl<R: Read> Read for Unpacking<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        self.0.read(buffer).map_err(damaged)
    }
}

/// What the file at `path` holds, given its bytes.
pub fn unpacked<'a>(path: &Path, bytes: impl Read + 'a) -> Result<Box<dyn Read + 'a>> {
    let Some(compression) = Compression::of(path) else { return Ok(Box::new(bytes)) };
    Ok(Box::new(Unpacking(compression.reader(BufReader::new(bytes)).map_err(damaged)?)))
}

/// Runs `read` on what a file holds, and names the file in any error.
pub fn with_file<T>(path: &Path, read: impl FnOnce(Box<dyn Read>) -> Result<T>) -> Result<T> {
    let opened = File::open(path).map_err(Error::from).and_then(|file| unpacked(path, file));
    opened.and_then(read).map_err(|error| error.in_file(path.display()))
}

/// Whether the name of a file says that it is compressed.
pub fn is_compressed(path: &Path) -> bool {
    Compression::of(path).is_some()
}

/// The name that a file would have once unpacked.
pub(crate) fn unpacked_name(path: &Path) -> PathBuf {
    if is_compressed(path) { path.with_extension("") } else { path.to_owned() }
}

fn last_extension(path: &Path) -> String {
    path.extension().unwrap_or_default().to_string_lossy().to_ascii_lowercase()
}

/// The extension that names a file's format, in lower case: `cnf` for `f.CNF.gz`. It may be empty.
pub fn extension(path: &Path) -> String {
    last_extension(&unpacked_name(path))
}

/// The name of a file without its folder and those extensions.
pub fn stem(path: &Path) -> String {
    unpacked_name(path).file_stem().unwrap_or_default().to_string_lossy().into_owned()
}
