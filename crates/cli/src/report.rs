//! What a command tells the user.

use crate::json;
use push1_chain::Answer;
use push1_text::{Error, ErrorKind};
use serde::Serialize;
use std::io::{self, Write};
use std::process::ExitCode;

/// The exit status.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Status {
    Yes = 0,
    No = 1,
    BadInput = 2,
    OutOfBudget = 3,
    /// One of the tool's own checks failed.
    Bug = 70,
}

impl Status {
    /// The answer that it stands for, unless it is a fault.
    pub(crate) fn answer(self) -> Option<&'static str> {
        match self {
            Self::Yes => Some("yes"),
            Self::No => Some("no"),
            Self::OutOfBudget => Some("unknown"),
            Self::BadInput | Self::Bug => None,
        }
    }
}

impl<W> From<&Answer<W>> for Status {
    fn from(answer: &Answer<W>) -> Self {
        match answer {
            Answer::Yes(_) => Self::Yes,
            Answer::No => Self::No,
            Answer::Unknown => Self::OutOfBudget,
        }
    }
}

pub(crate) struct Report {
    pub(crate) status: Status,
    /// For standard output, without `--json` and with it.
    pub(crate) text: String,
    pub(crate) json: String,
    /// For standard error.
    pub(crate) notes: Vec<String>,
}

impl From<Error> for Report {
    fn from(error: Error) -> Self {
        let status = match error.kind() {
            ErrorKind::Budget => Status::OutOfBudget,
            ErrorKind::Internal => Status::Bug,
            _ => Status::BadInput,
        };
        Self::of_error(&error, status, None)
    }
}

impl Report {
    /// `json` is of one of the types in [`json`].
    pub(crate) fn done(text: String, json: impl Serialize) -> Self {
        let json = serde_json::to_string(&json).expect("every key is a string");
        Self { status: Status::Yes, text, json, notes: Vec::new() }
    }

    fn of_error(error: &Error, status: Status, valid: Option<bool>) -> Self {
        let fault = json::Fault::new(error, valid);
        Self { status, notes: vec![format!("error: {error}")], ..Self::done(String::new(), fault) }
    }

    /// The verdict "no" of a checker, with the error as its reason.
    pub(crate) fn refuted(error: Error, verdict: &str) -> Self {
        Self { text: format!("{verdict}\n"), ..Self::of_error(&error, Status::No, Some(false)) }
    }

    pub(crate) fn emit(&self, as_json: bool) -> io::Result<()> {
        self.notes.iter().for_each(|note| _ = writeln!(io::stderr(), "{note}"));
        let mut out = io::stdout().lock();
        if as_json { writeln!(out, "{}", self.json) } else { out.write_all(self.text.as_bytes()) }?;
        out.flush()
    }

    pub(crate) fn print(self, as_json: bool) -> ExitCode {
        match self.emit(as_json) {
            Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
                _ = writeln!(io::stderr(), "error: standard output: {error}");
                ExitCode::from(Status::BadInput as u8)
            }
            _ => ExitCode::from(self.status as u8),
        }
    }
}
