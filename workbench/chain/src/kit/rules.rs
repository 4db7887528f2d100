//! The lines of `kit.net` that name its game: `rules`, and for a file of rules `wall` and `corridor`.

use super::read::{Files, MAIN, line, rewrite};
use crate::exchange::game_file::{game_name, may_be_game};
use crate::files::with_file;
use push1_grid::{Rules, Ruleset, Scripted};
use push1_text::{Error, Line, Result, decode};
use std::path::{Path, PathBuf};

/// The file of rules that a `kit.net` names, from its folder, and the line that does.
fn named_file(files: &Files) -> Result<Option<(PathBuf, usize)>> {
    let named =
        line(files, "rules")?.map(|line| (PathBuf::from(line.args().join(" ")), line.index()));
    Ok(named.filter(|(path, _)| may_be_game(path)))
}

/// Where the game of the kit in a folder is, if it is a file.
pub(super) fn game_path(folder: &Path) -> Option<PathBuf> {
    let main = with_file(&folder.join(MAIN), decode).ok()?;
    Some(folder.join(named_file(&vec![(MAIN.to_owned(), main)]).ok()??.0))
}

/// Adds the file of rules that a kit names to its files, so that a copy of those is whole. If it lies
/// in another folder, the line `rules` is changed to name the copy.
pub(super) fn add_game_file(files: &mut Files, folder: &Path) -> Result<()> {
    let main = folder.join(MAIN);
    let Some((path, index)) = named_file(files).map_err(|error| error.in_file(main.display()))?
    else {
        return Ok(());
    };
    let (name, whole) = (game_name(&path), folder.join(&path));
    if let Err(error) = whole.metadata() {
        let cause = format!("cannot open `{}`: {error}", whole.display());
        return Err(Error::input(cause).at_line(index).in_file(main.display()));
    }
    if path != Path::new(&name) {
        rewrite(files, index, &format!("rules {name}"));
    }
    files.insert(0, (name, with_file(&whole, decode)?));
    Ok(())
}

/// The letter of a line such as `wall W`. A `#` there reads as the start of a comment.
fn letter(line: &Line) -> Result<char> {
    let usage = || line.usage(&format!("{} LETTER", line.keyword()));
    match line.args() {
        [] => Ok('#'),
        [word] => word.parse().map_err(|_| usage()),
        _ => Err(usage()),
    }
}

fn game(files: &Files, name: &str, folder: &Path, rules_line: &Line) -> Result<Scripted> {
    let missing = || rules_line.error(format!("the kit has no file `{name}`"));
    let (_, text) = files.iter().find(|file| file.0 == name).ok_or_else(missing)?;
    let script = text.parse().map_err(|error: Error| error.in_file(folder.join(name).display()))?;
    let (game, mut letters) = (Scripted::new(name, script), [None, None]);
    for (slot, keyword) in letters.iter_mut().zip(["wall", "corridor"]) {
        if let Some(line) = line(files, keyword)? {
            *slot = Some(letter(&line)?);
            game.script().letter(letter(&line)?).map_err(|error| error.at_line(line.index()))?;
        }
    }
    game.fitted(letters[0], letters[1]).map_err(|error| error.at_line(rules_line.index()))
}

/// The game that the last layer to name any does.
pub(super) fn named_rules(layers: &[Files], folder: &Path) -> Result<Option<Ruleset>> {
    for files in layers.iter().rev() {
        let (named, fitting) =
            (line(files, "rules")?, line(files, "wall")?.or(line(files, "corridor")?));
        match (named, fitting) {
            (Some(line), _) if named_file(files)?.is_some() => {
                return game(files, &line.args().join(" "), folder, &line)
                    .map(|game| Some(game.into()));
            }
            (_, Some(line)) => {
                return Err(line.error(format!("`{}` needs a line `rules FILE`", line.keyword())));
            }
            (Some(line), None) => {
                let [name] = line.exactly("rules NAME")?;
                let rules = name.parse::<Rules>().map_err(|error| error.at_line(line.index()))?;
                return Ok(Some(rules.into()));
            }
            (None, None) => {}
        }
    }
    Ok(None)
}
