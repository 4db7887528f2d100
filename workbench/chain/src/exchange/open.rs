//! Reads a problem from a file of the kind that its extension names.

use crate::files::{extension, with_file};
use crate::{Kit, Problem};
use push1_gizmo::Library;
use push1_grid::{Entry, Level, Rules, ScriptedLevel};
use push1_text::{Error, Result, decode, decode_lossy};
use std::io::Read;
use std::path::Path;

/// A larger file of levels is streamed, and must hold one level and nothing else.
const MAX_COLLECTION: u64 = 1 << 26;

const UNKNOWN_NAME: &str = "the name of a problem must end in `.ncl`, `.json`, `.dot`, `.gv`, \
    `.qdimacs`, `.qcnf`, `.dimacs`, `.cnf`, `.gorp`, `.net`, `.xsb`, `.sok`, `.txt`, `.slc`, \
    `.bin` or `.puzzle`, and may go on with `.gz`, `.bz2`, `.xz` or `.lzma`";

/// The text of a file that may be a collection of levels, unless it is too long for one.
pub(crate) fn collection_text(source: impl Read) -> Result<Option<String>> {
    let mut bytes = Vec::new();
    source.take(MAX_COLLECTION + 1).read_to_end(&mut bytes)?;
    (bytes.len() as u64 <= MAX_COLLECTION).then(|| decode_lossy(&bytes[..])).transpose()
}

/// The levels of a file in Sokoban's letters, which may be one level or a collection.
fn lettered_levels(path: &Path, rules: Option<Rules>) -> Result<Vec<Entry>> {
    let alone = with_file(path, |file| Ok(Entry::read(file, rules)))?;
    // A title such as `3.` reads as a first row of storage.
    let may_have_title =
        |level: &Level| level.storage().chain(level.goal()).any(|[_, row]| row == 0);
    if alone.level.as_ref().is_ok_and(|level| !may_have_title(level)) || !path.is_file() {
        return Ok(vec![alone]);
    }
    let levels = with_file(path, |file| match collection_text(file)? {
        Some(text) => Level::collection(&text, rules),
        None => Ok(Vec::new()),
    })?;
    Ok(if levels.is_empty() { vec![alone] } else { levels })
}

impl Problem {
    /// Reads a file of the kind that its extension names. A network may use the kit's parts.
    /// A further `.gz`, `.bz2`, `.xz` or `.lzma` means that the file is compressed.
    pub fn open(path: &Path, kit: &Kit) -> Result<Self> {
        let mut all: Vec<_> = if let Some(game) = super::open_game(path)? {
            ScriptedLevel::all_of(&game).into_iter().map(|level| Ok(Self::Script(level))).collect()
        } else if let Some(levels) = Self::levels(path, None)? {
            levels.into_iter().map(|entry| entry.level.map(Self::Level)).collect()
        } else {
            return Self::open_with(path, kit.parts());
        };
        match all.len() {
            1 => all.remove(0),
            count => {
                Err(Error::input(format!("this file holds {count} levels")).in_file(path.display()))
            }
        }
    }

    /// Whether [`levels`](Self::levels) is the reader of a file.
    pub fn holds_levels(path: &Path) -> Result<bool> {
        let is_named = matches!(extension(path).as_str(), "xsb" | "sok" | "txt" | "slc" | "bin");
        Ok(is_named && !super::game_file::is_game(path)?)
    }

    /// Whether a file is of the kind that may use a kit's parts.
    pub fn holds_network(path: &Path) -> bool {
        extension(path) == "net"
    }

    /// Each level in an `.xsb`, `.sok`, `.txt`, `.slc` or `.bin` file. `None` for any other kind of
    /// file. `rules` take the place of those that it names.
    pub fn levels(path: &Path, rules: Option<Rules>) -> Result<Option<Vec<Entry>>> {
        let mut levels = match extension(path).as_str() {
            "xsb" | "sok" | "txt" => lettered_levels(path, rules)?,
            "slc" => with_file(path, |file| Level::slc_collection(&decode_lossy(file)?, rules))?,
            "bin" => vec![with_file(path, |file| Ok(Entry::read(file, rules)))?],
            _ => return Ok(None),
        };
        for error in levels.iter_mut().filter_map(|entry| entry.level.as_mut().err()) {
            *error = error.clone().in_file(path.display());
        }
        Ok(Some(levels))
    }

    /// As [`open`](Self::open), for a file that holds no level. A network may use `library`.
    pub fn open_with(path: &Path, library: &Library) -> Result<Self> {
        with_file(path, |file| match extension(path).as_str() {
            "json" => push1_ncl::Graph::from_json(&decode(file)?).map(Self::Graph),
            "dot" | "gv" => push1_ncl::Graph::from_dot(&decode(file)?).map(Self::Graph),
            "qdimacs" | "qcnf" | "dimacs" | "cnf" => decode_lossy(file)?.parse().map(Self::Formula),
            own @ ("ncl" | "gorp" | "net") => Self::parse(own, &decode(file)?, library),
            _ => Err(Error::input(UNKNOWN_NAME)),
        })
    }

    /// Reads a text of the kind that [`extension`](Self::extension) names, other than a level.
    pub(crate) fn parse(extension: &str, text: &str, library: &Library) -> Result<Self> {
        match extension {
            "qdimacs" => text.parse().map(Self::Formula),
            "ncl" => text.parse().map(Self::Graph),
            "gorp" if push1_gorp::Orientation::is_asked_by(text) => {
                text.parse().map(Self::Orientation)
            }
            "gorp" => text.parse().map(Self::Gorp),
            "net" => library.problem(text).map(Self::Network),
            _ => Err(Error::input("this is not the file of a stage")),
        }
    }
}
