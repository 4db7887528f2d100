//! Games in PuzzleScript, and the flag that names a game.

use crate::{files, progress};
use push1_grid::{Ruleset, Scripted};
use push1_text::{Error, Result};
use std::path::{Path, PathBuf};

/// Passes on what the reader of a game had to say.
fn announce(path: &Path, game: &Scripted) {
    for warning in game.script().warnings() {
        progress::warn(&warning.clone().in_file(path.display()).to_string());
    }
}

/// The game in a file, if that is what it holds.
pub(crate) fn open(path: &Path) -> Result<Option<Scripted>> {
    files::protect([path]);
    Ok(push1_chain::open_game(path)?.inspect(|game| announce(path, game)))
}

/// The game that a name or a file stands for.
pub(crate) fn open_rules(name: &Path) -> Result<Ruleset> {
    files::protect([name]);
    let rules = push1_chain::open_rules(name)?;
    if let Ruleset::Script(game) = &rules {
        announce(name, game);
    }
    Ok(rules)
}

/// The game that `--rules` names.
pub(crate) fn rules(flag: &Option<PathBuf>) -> Result<Option<Ruleset>> {
    flag.as_deref().map(open_rules).transpose()
}

/// The same for a search. Its boards are meant for a kit, so they stand among walls and corridors if
/// the game has any.
pub(crate) fn rules_to_search(flag: &Option<PathBuf>) -> Result<Option<Ruleset>> {
    Ok(rules(flag)?.map(|rules| match rules {
        Ruleset::Script(game) => game.fitted_if_possible().into(),
        other => other,
    }))
}

/// The error for `--rules` beside a file that has its own.
pub(crate) fn has_own_rules() -> Error {
    Error::input("`--rules` does not apply to a game in PuzzleScript, which has its own")
}

/// Those of a file's levels that `--level` asks for, each with its number.
pub(crate) fn chosen<T>(levels: Vec<T>, flag: Option<usize>) -> Result<Vec<(usize, T)>> {
    let count = levels.len();
    let is_chosen = |entry: &(usize, T)| flag.is_none_or(|number| number == entry.0);
    match Vec::from_iter((1..).zip(levels).filter(is_chosen)) {
        _ if count == 0 => Err(Error::input("this file holds no level")),
        none if none.is_empty() => {
            Err(Error::input(format!("`--level` must be from 1 to {count}")))
        }
        chosen => Ok(chosen),
    }
}

/// The one level that is left to choose from.
pub(crate) fn only<T>(levels: Vec<T>) -> Result<T> {
    <[T; 1]>::try_from(levels).map(|[level]| level).map_err(|all| {
        Error::input(format!("this file holds {} levels; choose one with `--level`", all.len()))
    })
}
