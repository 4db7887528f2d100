use crate::{Error, Result};
use encoding_rs_io::DecodeReaderBytesBuilder;
use std::io::{ErrorKind, Read};

/// The most text that is read into memory at once. Levels and moves are streamed instead.
const MAX_BYTES: u64 = 1 << 30;

/// Streams UTF-8, or UTF-16 with a byte-order mark, as UTF-8 without the mark.
pub fn decoder(source: impl Read) -> impl Read {
    DecodeReaderBytesBuilder::new().utf8_passthru(true).strip_bom(true).build(source)
}

fn bytes(source: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let fault = match decoder(source).take(MAX_BYTES + 1).read_to_end(&mut bytes) {
        Ok(length) if length as u64 <= MAX_BYTES => return Ok(bytes),
        Ok(_) => "the text is larger than the limit of 1 GiB",
        Err(error) if error.kind() == ErrorKind::OutOfMemory => {
            "the text is too large for the memory at hand; the limit is 1 GiB"
        }
        Err(error) => return Err(error.into()),
    };
    Err(Error::input(fault))
}

/// As [`decode`], for a format in which only comments can hold text in another encoding.
pub fn decode_lossy(source: impl Read) -> Result<String> {
    let text = String::from_utf8(bytes(source)?);
    Ok(text.unwrap_or_else(|error| String::from_utf8_lossy(error.as_bytes()).into_owned()))
}

/// Reads a whole text of at most 1 GiB, as [`decoder`] does.
pub fn decode(source: impl Read) -> Result<String> {
    let bytes = bytes(source)?;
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
    fn other_encodings_are_refused_at_their_line() {
        assert_eq!(decode(&b"ok\ncaf\xe9"[..]).unwrap_err().line(), Some(2));
        assert_eq!(decode(&b"e\0d\0"[..]).unwrap_err().line(), Some(1));
    }
}
