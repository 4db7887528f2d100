//! Bytes to text, within limits that keep what is read from the text within memory.

use crate::{Error, Result};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::io::{ErrorKind, Read};

/// The limits on a text. No reader takes much over 4 GiB for one that is within all three.
const MAX_BYTES: usize = 1 << 27;
const MAX_LINES: usize = 1 << 22;
const MAX_WORDS: usize = 1 << 24;
/// The limit on a text of a kind that `push1` itself may write at greater length.
const MAX_LONG_BYTES: usize = 1 << 30;

/// Streams UTF-8, or UTF-16 with a byte-order mark, as UTF-8 without the mark.
pub fn decoder(source: impl Read) -> impl Read {
    DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(source)
}

fn too_large_for_memory() -> Error {
    Error::input("the text is too large for the memory at hand")
}

fn past(limit: usize) -> Error {
    Error::input(format!("the text is larger than the limit of {} MiB", limit >> 20))
}

fn bytes(source: impl Read, limit: usize) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    match decoder(source).take(limit as u64 + 1).read_to_end(&mut bytes) {
        Ok(length) if length > limit => Err(past(limit)),
        Ok(_) => {
            bytes.shrink_to_fit();
            Ok(bytes)
        }
        Err(error) if error.kind() == ErrorKind::OutOfMemory => Err(too_large_for_memory()),
        Err(error) => Err(error.into()),
    }
}

fn utf8(bytes: Vec<u8>) -> Result<String> {
    let fault = |before: &[u8]| {
        Error::input(
            "this is not UTF-8 text; save it as UTF-8, or as UTF-16 with a byte-order mark",
        )
        .at_line(1 + before.iter().filter(|&&byte| byte == b'\n').count())
    };
    if let Some(at) = bytes.iter().position(|&byte| byte == 0) {
        return Err(fault(&bytes[..at]));
    }
    String::from_utf8(bytes).map_err(|e| fault(&e.as_bytes()[..e.utf8_error().valid_up_to()]))
}

/// Refuses a text with too many bytes, lines or words.
pub fn check_length(text: &str) -> Result<()> {
    let too_many = |limit: usize, what: &str| {
        Err(Error::input(format!("the text has more than the limit of {limit} {what}")))
    };
    if text.len() <= MAX_LINES {
        Ok(())
    } else if text.len() > MAX_BYTES {
        Err(past(MAX_BYTES))
    } else if crate::raw_lines(text).nth(MAX_LINES).is_some() {
        too_many(MAX_LINES, "lines")
    } else if text.len() > 2 * MAX_WORDS && text.split_whitespace().nth(MAX_WORDS).is_some() {
        too_many(MAX_WORDS, "words")
    } else {
        Ok(())
    }
}

/// Reads a whole text, as [`decoder`] does, unless [`check_length`] refuses it.
pub fn decode(source: impl Read) -> Result<String> {
    let text = utf8(bytes(source, MAX_BYTES)?)?;
    check_length(&text).map(|()| text)
}

/// As [`decode`], for a format in which only comments can hold text in another encoding.
pub fn decode_lossy(source: impl Read) -> Result<String> {
    let text = String::from_utf8(bytes(source, MAX_BYTES)?)
        .unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned());
    check_length(&text).map(|()| text)
}

/// Reads up to 1 GiB. Past the usual limits, `growth` times the text's length must be at hand.
fn decode_long(source: impl Read, growth: usize) -> Result<String> {
    let text = utf8(bytes(source, MAX_LONG_BYTES)?)?;
    let mut trial = Vec::<u8>::new();
    let fits = check_length(&text).is_ok()
        || trial.try_reserve_exact(text.len().saturating_mul(growth)).is_ok();
    std::hint::black_box(trial);
    if fits { Ok(text) } else { Err(too_large_for_memory()) }
}

/// Reads a witness of up to 1 GiB, of which a [`Script`](crate::Script) keeps only the moves.
pub fn decode_witness(source: impl Read) -> Result<String> {
    decode_long(source, 4)
}

/// Reads a stage or a certificate of up to 1 GiB from a folder that `reduce` wrote.
pub fn decode_stored(source: impl Read) -> Result<String> {
    decode_long(source, 64)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn byte_order_marks_choose_the_encoding() {
        let utf16: Vec<u8> = "\u{feff}é\n".encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert_eq!(decode(&utf16[..]).unwrap(), "é\n");
        assert_eq!(decode("\u{feff}é\n".as_bytes()).unwrap(), "é\n");
    }

    #[test]
    fn lines_and_words_are_limited_apart_from_bytes() {
        assert!(check_length(&"1 0\n".repeat(MAX_LINES)).is_ok());
        assert!(check_length(&"\r".repeat(MAX_LINES + 1)).unwrap_err().cause().contains("lines"));
        assert!(check_length(&"e ".repeat(MAX_WORDS + 1)).unwrap_err().cause().contains("words"));
    }

    #[test]
    fn other_encodings_are_refused_at_their_line() {
        assert_eq!(decode(&b"ok\ncaf\xe9"[..]).unwrap_err().line(), Some(2));
        assert_eq!(decode(&b"e\0d\0"[..]).unwrap_err().line(), Some(1));
    }
}
