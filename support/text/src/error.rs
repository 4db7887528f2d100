use std::fmt;

/// A result whose error says where and why.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why an operation ended without its result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is malformed, or is not one that the operation takes.
    Input,
    /// A well-formed witness is not a solution.
    Refuted,
    /// A search reached its limit. Nothing is known either way.
    Budget,
    /// A file could not be read or written.
    Io,
    /// One of the tool's own results failed its check. This is a bug.
    Internal,
}

/// A cause, and as much of its place as is known.
///
/// The `at_` and `in_` methods fill in a place only if it is still blank, so the innermost caller
/// wins.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error(Box<Details>);

#[derive(Clone, Debug, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    cause: String,
    file: Option<String>,
    line: Option<usize>,
    column: Option<u64>,
    step: Option<u64>,
    subject: Option<String>,
}

impl Error {
    /// An error with no place yet.
    pub fn new(kind: ErrorKind, cause: impl Into<String>) -> Self {
        let cause = cause.into();
        Self(Box::new(Details {
            kind,
            cause,
            file: None,
            line: None,
            column: None,
            step: None,
            subject: None,
        }))
    }

    /// Bad input.
    pub fn input(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, cause)
    }

    /// A witness that is not a solution.
    pub fn refuted(cause: impl Into<String>) -> Self {
        Self::new(ErrorKind::Refuted, cause)
    }

    /// A failed self-check.
    pub fn internal(cause: impl fmt::Display) -> Self {
        Self::new(ErrorKind::Internal, cause.to_string())
    }

    /// Reclassifies the rejection of a witness that the tool made itself.
    pub fn own_fault(self) -> Self {
        if self.kind() == ErrorKind::Refuted { Self::internal(self) } else { self }
    }

    /// The same error, of another kind.
    pub fn with_kind(mut self, kind: ErrorKind) -> Self {
        self.0.kind = kind;
        self
    }

    /// Names the file.
    pub fn in_file(mut self, file: impl fmt::Display) -> Self {
        self.0.file.get_or_insert_with(|| file.to_string());
        self
    }

    /// Names the line, counted from 1.
    pub fn at_line(mut self, line: usize) -> Self {
        self.0.line.get_or_insert(line);
        self
    }

    /// Adjusts the line of an error in a text that began after `line` of a larger one.
    pub fn below(mut self, line: usize) -> Self {
        self.0.line = Some(line + self.0.line.unwrap_or(0));
        self
    }

    /// Names the column, counted from 1.
    pub fn at_column(mut self, column: u64) -> Self {
        self.0.column.get_or_insert(column);
        self
    }

    /// Names the move of a witness by its index, counted from 0 and shown from 1.
    pub fn at_step(mut self, index: u64) -> Self {
        self.0.step.get_or_insert(index);
        self
    }

    /// Names the thing at fault, so that a caller who knows where it was defined can add the line.
    pub fn about(mut self, subject: &str) -> Self {
        self.0.subject.get_or_insert_with(|| subject.to_owned());
        self
    }

    /// What [`about`](Self::about) named.
    pub fn subject(&self) -> Option<&str> {
        self.0.subject.as_deref()
    }

    /// Puts `context` and a colon before the cause.
    pub fn within(mut self, context: impl fmt::Display) -> Self {
        self.0.cause = format!("{context}: {}", self.0.cause);
        self
    }

    /// Puts a semicolon and `remark` after the cause.
    pub fn followed_by(mut self, remark: impl fmt::Display) -> Self {
        self.0.cause = format!("{}; {remark}", self.0.cause);
        self
    }

    /// The kind of failure.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause, without its place.
    pub fn cause(&self) -> &str {
        &self.0.cause
    }

    /// The file at fault.
    pub fn file(&self) -> Option<&str> {
        self.0.file.as_deref()
    }

    /// The line at fault, counted from 1.
    pub fn line(&self) -> Option<usize> {
        self.0.line
    }

    /// The column at fault, counted from 1.
    pub fn column(&self) -> Option<u64> {
        self.0.column
    }

    /// The index of the move at fault, counted from 0.
    pub fn step(&self) -> Option<u64> {
        self.0.step
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Details { cause, file, line, column, step, .. } = &*self.0;
        if let Some(file) = file {
            write!(f, "{file}: ")?;
        }
        match (line, column) {
            (Some(line), Some(column)) => write!(f, "line {line}, column {column}: ")?,
            (Some(line), None) => write!(f, "line {line}: ")?,
            _ => {}
        }
        if let Some(step) = step {
            write!(f, "move {}: ", step + 1)?;
        }
        if self.kind() == ErrorKind::Internal {
            f.write_str("internal check failed: ")?;
        }
        // A cause quotes the input, which must not drive the terminal.
        cause.chars().try_for_each(|c| match c.is_control() || c == '\u{feff}' {
            true => write!(f, "{}", c.escape_default()),
            false => write!(f, "{c}"),
        })
    }
}

impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::new(ErrorKind::Io, error.to_string())
    }
}
