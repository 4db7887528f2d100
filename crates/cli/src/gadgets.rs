//! The gadget that a word on the command line stands for: a file, standard input, or a name.

use crate::files;
use push1_chain::{GadgetFormat, Kit};
use push1_gizmo::{Budget, Definition, Library};
use push1_grid::{Board, Reading, Rules};
use push1_text::{Error, Result, decode};
use std::path::Path;

/// The gadgets that are known by name, and the rules of boards in files.
pub(crate) struct Gadgets {
    pub(crate) library: Library,
    /// Those of `--rules`.
    rules: Option<Rules>,
    reading: Reading,
    budget: Budget,
}

impl Gadgets {
    /// The parts of `kit`. Boards have the `rules`, or else those that they name, or else the kit's.
    pub(crate) fn new(kit: &Kit, rules: Option<Rules>, budget: Budget) -> Self {
        let reading = rules.map_or(Reading::ByDefault(kit.rules()), Reading::Under);
        let mut library = Board::library_under(reading);
        kit.parts().definitions().for_each(|part| library.insert(part.clone()));
        Self { library, rules, reading, budget }
    }

    /// The rules of a board that names none.
    pub(crate) fn rules(&self) -> Rules {
        self.reading.rules(None)
    }

    /// Adds what a file defines to `library`, and returns its last definition.
    fn read(&self, path: &Path, library: &mut Library) -> Result<Option<Definition>> {
        let beside = if self.rules.is_none() { Kit::rules_beside(path)? } else { None };
        if beside.is_some() {
            files::protect(Kit::files_in(folder_of(path)));
        }
        files::read(path, |file| {
            let text = decode(file)?;
            let format = GadgetFormat::of(path).unwrap_or_else(|| GadgetFormat::of_text(&text));
            format.read(path, &text, beside.map_or(self.reading, Reading::Under), library)
        })
    }

    /// Every definition in a file, in order of name.
    pub(crate) fn all_in(&self, path: &Path) -> Result<Vec<Definition>> {
        let mut library = Board::library_under(self.reading);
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
        let has_other_rules = |leaf: &Definition| {
            Board::of(leaf).is_some_and(|board| Some(board.rules()) != self.rules)
        };
        if self.rules.is_none() || !gizmo.leaves().into_iter().any(has_other_rules) {
            return Ok(gizmo.clone());
        }
        let (text, names) = push1_gizmo::blocks(&[gizmo])?;
        let mut library = Board::library_under(self.rules);
        library.read(&text)?;
        library.find(&names[0]).cloned()
    }

    /// The gadget that `word` stands for. In a file, it is the one called `name`, or else the last.
    pub(crate) fn find(&self, word: &Path, name: Option<&str>) -> Result<Definition> {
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
        chosen.and_then(|gizmo| self.under_rules(&gizmo)).map_err(|error| files::blame(word, error))
    }
}

fn folder_of(path: &Path) -> &Path {
    path.parent().filter(|folder| *folder != Path::new("")).unwrap_or(Path::new("."))
}
