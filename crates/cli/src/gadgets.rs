//! The gadget that a word on the command line stands for: a file, standard input, or a name.

use crate::{files, games};
use push1_chain::{GadgetFormat, Kit};
use push1_gizmo::{Budget, Definition, Library, Shelf};
use push1_grid::{AnyBoard, Reading, Rules, Ruleset, Scripted};
use push1_text::{Error, Result, decode};
use std::path::Path;

/// The gadgets that are known by name, and the rules of boards in files.
pub(crate) struct Gadgets {
    pub(crate) library: Library,
    reading: Reading,
    budget: Budget,
}

/// Which of the gadgets in a file is meant.
#[derive(Clone, Copy, Default)]
pub(crate) struct Which<'a> {
    /// A definition of a `.net` file. Without one, the last is meant.
    pub(crate) name: Option<&'a str>,
    /// A level of a game.
    pub(crate) level: Option<usize>,
}

/// The parts of the default kit, which is read only if one of them is asked for.
struct DefaultParts;

impl Shelf for DefaultParts {
    fn find(&self, name: &str) -> Option<&Definition> {
        Kit::compact().parts().find(name).ok()
    }

    fn all(&self) -> Vec<&Definition> {
        Kit::compact().parts().definitions().collect()
    }
}

impl Gadgets {
    /// The parts of `kit` or of the default one, and the levels of `rules` if they are a file. Boards have the `rules`, or
    /// else those that they name, or else the kit's.
    pub(crate) fn new(kit: Option<&Kit>, rules: Option<Ruleset>, budget: Budget) -> Result<Self> {
        let usual = kit.map_or(Rules::PUSH_1.into(), |kit| kit.rules().clone());
        let reading = rules.map_or(Reading::ByDefault(usual), Reading::Under);
        let mut library = reading.clone().library().upon(&DefaultParts);
        kit.inspect(|kit| library.extend(kit.parts()));
        if let Reading::Under(Ruleset::Script(game)) = &reading {
            let boards = game.boards().map_err(|error| error.in_file(game.name()))?;
            boards.into_iter().for_each(|board| library.insert(board));
        }
        Ok(Self { library, reading, budget })
    }

    /// The rules of a board that names none.
    pub(crate) fn rules(&self) -> Ruleset {
        self.reading.rules(None)
    }

    /// Those of `--rules`.
    fn given_rules(&self) -> Option<&Ruleset> {
        if let Reading::Under(rules) = &self.reading { Some(rules) } else { None }
    }

    /// Adds what a file defines to `library`, and returns its last definition.
    fn read(&self, path: &Path, library: &mut Library) -> Result<Option<Definition>> {
        let beside = if self.given_rules().is_none() { Kit::rules_beside(path)? } else { None };
        if beside.is_some() {
            files::protect(Kit::files_in(folder_of(path)));
        }
        files::read(path, |file| {
            let text = decode(file)?;
            let format = GadgetFormat::of(path).unwrap_or_else(|| GadgetFormat::of_text(&text));
            format.read(path, &text, beside.map_or(self.reading.clone(), Reading::Under), library)
        })
    }

    /// Every definition in a file, in order of name.
    pub(crate) fn all_in(&self, path: &Path) -> Result<Vec<Definition>> {
        if let Some(game) = games::open(path)? {
            return game.boards().map_err(|error| files::blame(path, error));
        }
        let mut library = self.reading.clone().library();
        self.read(path, &mut library)?;
        Ok(library.definitions().cloned().collect())
    }

    /// A gizmo of the kit whose `kit.net` is at `path`.
    fn of_kit(&self, path: &Path, name: Option<&str>) -> Result<Definition> {
        files::protect(Kit::files_in(folder_of(path)));
        let kit = Kit::open_within(folder_of(path), self.budget)?;
        let name =
            name.ok_or_else(|| Error::input("choose one of the kit's gizmos with `--name`"))?;
        self.under_rules(kit.gadget(name).map_or_else(|| kit.parts().find(name), Ok)?)
    }

    /// A gizmo that has been read already, with its boards under `--rules` if that is given.
    fn under_rules(&self, gizmo: &Definition) -> Result<Definition> {
        let Some(rules) = self.given_rules() else { return Ok(gizmo.clone()) };
        if gizmo.leaves().into_iter().filter_map(AnyBoard::of).all(|board| board.rules() == *rules)
        {
            return Ok(gizmo.clone());
        }
        let (text, names) = push1_gizmo::blocks(&[gizmo])?;
        let mut library = self.reading.clone().library();
        library.read(&text)?;
        library.find(&names[0]).cloned()
    }

    /// A board of a game in PuzzleScript.
    fn of_game(&self, game: Scripted, which: Which) -> Result<Definition> {
        let game = match self.given_rules() {
            None => game,
            Some(Ruleset::Script(own)) if own.script().plays_like(game.script()) => {
                own.fittings().map_or(game.clone(), |fittings| game.with(fittings.clone()))
            }
            Some(_) => return Err(games::has_own_rules()),
        };
        if which.name.is_some() {
            return Err(Error::input(
                "a board of a game is chosen with `--level`, and not `--name`",
            ));
        }
        let levels = games::chosen(game.script().levels().iter().collect(), which.level)?;
        game.board(games::only(levels)?.0)
    }

    /// The gadget that `word` stands for.
    pub(crate) fn find(&self, word: &Path, which: Which) -> Result<Definition> {
        let blame = |error| files::blame(word, error);
        if let Some(game) = games::open(word)? {
            return self.of_game(game, which).map_err(blame);
        }
        let Which { name, level: None } = which else {
            return Err(blame(Error::input(
                "this is no game in PuzzleScript, so it has no `--level`",
            )));
        };
        if word.file_name() == Some("kit.net".as_ref()) {
            return self.of_kit(word, name).map_err(|error| error.in_file(word.display()));
        }
        let is_file =
            word == "-" || GadgetFormat::of(word).is_some() || word.exists() && !word.is_dir();
        if !is_file {
            let unknown = |_| {
                Error::input("there is no such file, and no gadget of this name")
                    .in_file(word.display())
            };
            return self.under_rules(self.library.find(&word.to_string_lossy()).map_err(unknown)?);
        }
        let mut library = self.library.clone();
        let last = self.read(word, &mut library)?;
        let chosen = match name
            .filter(|_| GadgetFormat::of(word).is_none_or(|own| own == GadgetFormat::Net))
        {
            Some(name) => library.find(name).cloned(),
            None => last.ok_or_else(|| Error::input("there is no definition")),
        };
        chosen.and_then(|gizmo| self.under_rules(&gizmo)).map_err(blame)
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}
