//! Reads a game from a file in PuzzleScript.

use crate::files::{extension, unpacked_name, with_file};
use push1_grid::{Rules, Ruleset, Scripted};
use push1_script::Script;
use push1_text::{Error, Result, decode_lossy, decode_stored};
use std::io::Read;
use std::path::Path;

/// How much of a `.txt` file is looked at to tell a game from levels of Sokoban.
const HEAD: u64 = 1 << 20;

/// Whether a name is that of a file in PuzzleScript, or may be.
pub(crate) fn may_be_game(path: &Path) -> bool {
    matches!(extension(path).as_str(), "txt" | "puzzle")
}

/// The name that a game goes by: that of its file.
pub(crate) fn game_name(path: &Path) -> String {
    unpacked_name(path).file_name().unwrap_or_default().to_string_lossy().into_owned()
}

fn read(path: &Path) -> Result<Scripted> {
    with_file(path, |file| Ok(Scripted::new(&game_name(path), decode_stored(file)?.parse()?)))
}

pub(super) fn is_game(path: &Path) -> Result<bool> {
    match extension(path).as_str() {
        "txt" if path.is_file() => {
            with_file(path, |file| Ok(Script::is_meant_by(&decode_lossy(file.take(HEAD))?)))
        }
        other => Ok(other == "puzzle"),
    }
}

/// The game in a `.puzzle` file, or in a `.txt` file that has the headings of one.
pub fn open_game(path: &Path) -> Result<Option<Scripted>> {
    is_game(path)?.then(|| read(path)).transpose()
}

/// The built-in rules of a name, or the game in a `.txt` or `.puzzle` file.
pub fn open_rules(name: &Path) -> Result<Ruleset> {
    if may_be_game(name) {
        return read(name).map(Ruleset::Script);
    }
    let or_file =
        |error: Error| error.followed_by("the name of a file of rules ends in `.txt` or `.puzzle`");
    name.to_string_lossy().parse::<Rules>().map(Ruleset::Blocks).map_err(or_file)
}
