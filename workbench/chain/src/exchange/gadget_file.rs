//! The one reader of files that hold a gadget.

use crate::files::{extension, stem};
use push1_gizmo::{Definition, Library};
use push1_grid::Reading;
use push1_text::{Line, Result, fits_name, raw_lines};
use std::path::Path;

/// The kinds of file that hold a gadget.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum GadgetFormat {
    /// A `.board` file: the drawing of one board.
    Board,
    /// A `.json` file: one state diagram.
    Json,
    /// A `.net` file: any number of definitions.
    Net,
}

impl GadgetFormat {
    /// The format that a file's extension names, in any case.
    pub fn of(path: &Path) -> Option<Self> {
        match extension(path).as_str() {
            "board" => Some(Self::Board),
            "json" => Some(Self::Json),
            "net" => Some(Self::Net),
            _ => None,
        }
    }

    /// The format of a text that has no such name.
    pub fn of_text(text: &str) -> Self {
        let lines = || raw_lines(text).filter_map(|(index, raw)| Line::new(index, raw));
        if text.trim_start().starts_with('{') {
            Self::Json
        } else if lines()
            .any(|line| ["gizmo", "board", "checked", "network"].contains(&&*line.keyword()))
        {
            Self::Net
        } else {
            Self::Board
        }
    }

    /// Adds to `library` what `text`, which is that of the file `path`, defines. Returns the last
    /// definition there, if there is one.
    ///
    /// A board or a state diagram is added under the stem of the file's name, in which `-` stands
    /// for what a name cannot hold. Any rules that are given take the place of those that a `.board`
    /// file names.
    pub fn read(
        self,
        path: &Path,
        text: &str,
        reading: impl Into<Reading>,
        library: &mut Library,
    ) -> Result<Option<Definition>> {
        let name = stem(path).replace(|c| !fits_name(c), "-");
        let gadget = match self {
            Self::Board => Definition::atom(&name, reading.into().board(text)?)?,
            Self::Json => Definition::from_json(text)?,
            Self::Net => return library.read_definitions(text),
        };
        library.insert(gadget.renamed(&name)?);
        Ok(Some(gadget))
    }
}
