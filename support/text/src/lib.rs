//! What every file format of `push1` shares: decoding, lines of words, names, and the error type.
//! Only the error type is stable; the rest serves the other `push1` crates.
//!
//! ```
//! let lines = push1_text::statements("version 1\nedge e1 u v two  # a comment")?;
//! let error = lines[0].number::<u32>(lines[0].args()[3], "a weight").unwrap_err();
//! assert_eq!(error.to_string(), "line 2: expected a weight (a whole number in range), found `two`");
//! # Ok::<(), push1_text::Error>(())
//! ```
//!
//! # Invariants
//! - This crate knows no stage of the proof and opens no file.
//! - A text with no `version` line is version 1.

mod decode;
mod error;
mod json;
mod lines;
mod names;

pub use error::{Error, ErrorKind, Result};

#[doc(hidden)]
pub use {
    decode::{check_length, decode, decode_lossy, decode_stored, decode_witness, decoder},
    json::from_json,
    lines::{Line, Script, raw_lines, statements},
    names::{Names, check_name, fits_name, listed},
};
