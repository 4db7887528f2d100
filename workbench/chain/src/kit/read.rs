//! Reads a kit from its files.

use super::rules::{add_game_file, game_path, named_rules};
use super::settings::Settings;
use super::{Kit, built_in};
use crate::GadgetFormat;
use crate::exchange::game_file::may_be_game;
use crate::files::{is_compressed, with_file};
use push1_checkable::{derive, specifications};
use push1_gadgets::named;
use push1_gizmo::internal::Replacement;
use push1_gizmo::tiles::Tiles;
use push1_gizmo::{Budget, Definition, GorpGizmos, Library};
use push1_grid::{Placement, Reading, Ruleset};
use push1_text::{Error, Line, Result, decode, listed, raw_lines};
use std::path::{Path, PathBuf};

pub(super) const MAIN: &str = "kit.net";
/// Where a kit's copy has the files of a folder that it extends.
pub(super) const BASE: &str = "base";
/// The most folders that may extend one another.
const MAX_BASES: usize = 8;
const DRAWINGS: &str = "tiles.layout";

/// The names and texts of a kit's files. `kit.net` is the last.
pub(super) type Files = Vec<(String, String)>;

/// The format of a file that is one gizmo of a kit.
fn format(name: &str) -> Option<GadgetFormat> {
    let path = Path::new(name);
    GadgetFormat::of(path).filter(|&format| format != GadgetFormat::Net && !is_compressed(path))
}

/// The line of `kit.net` with a keyword that bears on how the others are read.
pub(super) fn line<'a>(files: &'a Files, keyword: &str) -> Result<Option<Line<'a>>> {
    let main = files.last().map_or("", |file| &file.1);
    let lines = raw_lines(main).filter_map(|(index, raw)| Line::new(index, raw));
    let mut lines = lines.filter(|line| line.keyword() == keyword);
    let first = lines.next();
    match lines.find(|other| first.as_ref().is_some_and(|first| first.args() != other.args())) {
        Some(other) => Err(other.error(format!("there is already another `{keyword}` line"))),
        None => Ok(first),
    }
}

/// Gives a line of `kit.net` another text.
pub(super) fn rewrite(files: &mut Files, index: usize, new: &str) {
    if let Some((_, text)) = files.last_mut() {
        let lines = raw_lines(text).map(|(line, raw)| if line == index { new } else { raw });
        *text = lines.flat_map(|line| [line, "\n"]).collect();
    }
}

/// The files of each kit that this one extends, from the first on, and then its own.
fn layers(files: Files) -> Result<Vec<Files>> {
    let inherited = |(name, text): &(String, String)| {
        Some((name.strip_prefix(BASE)?.strip_prefix('/')?.to_owned(), text.clone()))
    };
    let base: Files = files.iter().filter_map(inherited).collect();
    let own: Files = files.into_iter().filter(|file| inherited(file).is_none()).collect();
    let Some(line) = line(&own, "extends")? else { return Ok(vec![own]) };
    let name = line.args().join(" ");
    let unknown = || {
        let known = listed(Kit::names());
        line.error(format!("`{name}` is no folder of a kit, and the built-in kits are {known}"))
    };
    let base = if base.is_empty() { built_in::files(&name).ok_or_else(unknown)? } else { base };
    Ok([layers(base)?, vec![own]].concat())
}

/// The folder that a kit extends, if it is one, and the line that says so.
fn base_folder(folder: &Path) -> Option<(PathBuf, usize)> {
    let main = vec![(MAIN.to_owned(), with_file(&folder.join(MAIN), decode).ok()?)];
    let line = line(&main, "extends").ok()??;
    let base = folder.join(line.args().join(" "));
    base.join(MAIN).is_file().then_some((base, line.index()))
}

/// A kit's folder, and then each folder that it extends. If they go round, there is one too many.
fn lineage(folder: &Path) -> impl Iterator<Item = PathBuf> {
    let base = |folder: &PathBuf| Some(base_folder(folder)?.0);
    std::iter::successors(Some(folder.to_owned()), base).take(MAX_BASES + 2)
}

/// A fault that a kit which is extended has only under the lines of `own`.
fn inherited(error: &Error, own: &Files) -> Error {
    let file = error.file().and_then(|file| Path::new(file).file_name()).unwrap_or_default();
    let cause = format!("in `{}` of the kit that this extends, {}", file.display(), error.cause());
    let line = line(own, "extends").ok().flatten().map(|line| line.index());
    line.into_iter().fold(Error::new(error.kind(), cause), Error::at_line)
}

/// A kit that is being read.
struct Reader<'a> {
    folder: &'a Path,
    reading: Reading,
    built: Library,
    /// The file and line of each definition that the last layer gave.
    places: Vec<(Definition, &'a str, Option<usize>)>,
    /// For each layer, the lines that are no definitions.
    lines: Vec<Vec<Line<'a>>>,
    drawings: Placement,
}

impl<'a> Reader<'a> {
    fn blame(&self, error: Error, file: &str) -> Error {
        error.in_file(self.folder.join(file).display())
    }

    fn read_file(&mut self, file: &'a str, text: &'a str) -> Result<()> {
        let before = self.built.clone();
        match (file, format(file)) {
            (_, Some(format)) => {
                _ = format.read(Path::new(file), text, self.reading.clone(), &mut self.built)?
            }
            _ if may_be_game(Path::new(file)) => {}
            (DRAWINGS, _) => self.drawings = text.parse()?,
            _ => {
                let mut lines = Vec::new();
                self.built.read_with(text, |_, line| {
                    lines.push(line.clone());
                    Ok(())
                })?;
                self.lines.push(lines);
            }
        }
        let is_new =
            |gizmo: &&Definition| !before.find_own(gizmo.name()).is_some_and(|old| old.is(gizmo));
        for gizmo in self.built.own().filter(is_new) {
            let line = self.built.line_of(gizmo.name()).filter(|_| file == MAIN);
            self.places.push((gizmo.clone(), file, line));
        }
        Ok(())
    }

    /// Reads the files of one kit. What it defines takes the place of what it inherits by that name.
    fn read_layer(&mut self, files: &'a Files) -> Result<()> {
        let inherited = self.built.clone();
        self.places.clear();
        for (file, text) in files {
            self.read_file(file, text).map_err(|error| self.blame(error, file))?;
        }
        let old_one = |place: &(Definition, _, _)| inherited.find_own(place.0.name()).cloned();
        let mut old: Vec<_> = self.places.iter().map(old_one).collect();
        for index in 0..old.len() {
            let Some(replaced) = old[index].take() else { continue };
            let (file, line) = (self.places[index].1, self.places[index].2);
            self.replace(&replaced, &mut old)
                .map_err(|error| self.blame(line.into_iter().fold(error, Error::at_line), file))?;
        }
        Ok(())
    }

    /// Puts the gizmo that now has the name of `old` in its place, in the library and in `pending`.
    fn replace(&mut self, old: &Definition, pending: &mut [Option<Definition>]) -> Result<()> {
        let mut replacement = Replacement::new(old, self.built.find(old.name())?);
        for gizmo in Vec::from_iter(self.built.own().cloned()) {
            self.built.insert(replacement.apply(&gizmo)?);
        }
        for gizmo in pending.iter_mut().flatten() {
            // One that is about to be replaced too may use `old` in any way.
            *gizmo = replacement.apply(gizmo).unwrap_or_else(|_| gizmo.clone());
        }
        Ok(())
    }
}

/// The names of the files in a folder that belong to its kit.
fn listing(folder: &Path) -> Result<Vec<String>> {
    let entries = folder.read_dir().and_then(|entries| {
        entries.map(|entry| Ok(entry?.file_name())).collect::<Result<Vec<_>, _>>()
    });
    let entries = entries.map_err(|error| {
        let names = listed(Kit::names());
        Error::input(format!(
            "this is neither a built-in kit ({names}) nor a kit's folder: {error}"
        ))
        .in_file(folder.display())
    })?;
    let names = entries.into_iter().filter_map(|name| name.into_string().ok());
    let is_read =
        |name: &String| !name.starts_with('.') && (format(name).is_some() || name == DRAWINGS);
    let mut names: Vec<_> = names.filter(is_read).collect();
    names.sort_unstable();
    names.push(MAIN.to_owned());
    Ok(names)
}

impl Kit {
    /// Reads a kit's folder, within the default budget.
    pub fn open(folder: &Path) -> Result<Self> {
        Self::open_within(folder, Budget::default())
    }

    /// Reads a kit's folder. `budget` limits the work of finding which door or toggle it has.
    pub fn open_within(folder: &Path, budget: Budget) -> Result<Self> {
        if may_be_game(folder) && folder.is_file() {
            let cause = "a kit is a folder, whose `kit.net` names a game by the line `rules FILE`";
            return Err(Error::input(cause).in_file(folder.display()));
        }
        let read = |name: String| Ok((name.clone(), with_file(&folder.join(name), decode)?));
        let mut files = listing(folder)?.into_iter().map(read).collect::<Result<_>>()?;
        add_game_file(&mut files, folder)?;
        if let Some((base, index)) = base_folder(folder) {
            if lineage(folder).count() > MAX_BASES + 1 {
                let cause = format!(
                    "these kits extend one another in a circle, or more than {MAX_BASES} deep"
                );
                return Err(Error::input(cause)
                    .at_line(index)
                    .in_file(folder.join(MAIN).display()));
            }
            let inherited = Self::open_within(&base, budget)?.files.into_iter();
            files.splice(..0, inherited.map(|(name, text)| (format!("{BASE}/{name}"), text)));
            rewrite(&mut files, index, &format!("extends {BASE}"));
        }
        let whole = folder.canonicalize().unwrap_or_default();
        let name = whole.file_name().unwrap_or_default().to_string_lossy();
        Self::new(&name, files, folder, budget)
    }

    /// The kit whose `kit.net` is `text`, which holds its boards.
    pub fn from_text(name: &str, text: &str, budget: Budget) -> Result<Self> {
        Self::new(name, vec![(MAIN.to_owned(), text.to_owned())], Path::new(""), budget)
    }

    /// The same under any rules, which `text` must name by their [lines](Ruleset::kit_lines).
    pub fn from_text_under(
        name: &str,
        text: &str,
        rules: &Ruleset,
        budget: Budget,
    ) -> Result<Self> {
        let Ruleset::Script(game) = rules else { return Self::from_text(name, text, budget) };
        let files = [(game.name(), game.script().text_of_rules()), (MAIN, text.to_owned())];
        Self::new(
            name,
            files.map(|(name, text)| (name.to_owned(), text)).into(),
            Path::new(""),
            budget,
        )
    }

    /// The files of the kit in a folder. There are none if it holds no kit.
    pub fn files_in(folder: &Path) -> Vec<PathBuf> {
        let own = |folder: PathBuf| {
            let names = listing(&folder).ok().filter(|_| folder.join(MAIN).is_file());
            Vec::from_iter(
                names.iter().flatten().map(|name| folder.join(name)).chain(game_path(&folder)),
            )
        };
        lineage(folder).flat_map(own).collect()
    }

    /// The rules that a kit gives to the board in the file `path`, if that lies in a kit's folder.
    pub fn rules_beside(path: &Path) -> Result<Option<Ruleset>> {
        if GadgetFormat::of(path) != Some(GadgetFormat::Board)
            || !path.with_file_name(MAIN).is_file()
        {
            return Ok(None);
        }
        for folder in lineage(&path.with_file_name("")) {
            let rules = with_file(&folder.join(MAIN), |file| {
                let mut files = vec![(MAIN.to_owned(), decode(file)?)];
                add_game_file(&mut files, &folder)?;
                let layers =
                    if base_folder(&folder).is_some() { vec![files] } else { layers(files)? };
                named_rules(&layers, &folder)
            })?;
            if rules.is_some() {
                return Ok(rules);
            }
        }
        Ok(None)
    }

    pub(super) fn new(name: &str, files: Files, folder: &Path, budget: Budget) -> Result<Self> {
        let in_main = |error: Error| error.in_file(folder.join(MAIN).display());
        let layers = layers(files.clone()).map_err(in_main)?;
        let reading =
            named_rules(&layers, folder).map_err(in_main)?.map_or(None.into(), Reading::Under);
        let (rules, mut built) = (reading.rules(None), reading.clone().library());
        built.extend(named());
        if let Ruleset::Script(game) = &rules {
            let in_game = |error: Error| error.in_file(folder.join(game.name()).display());
            game.boards().map_err(in_game)?.into_iter().for_each(|board| built.insert(board));
        }
        let (places, lines, drawings) = Default::default();
        let mut reader = Reader { folder, reading, built, places, lines, drawings };
        for (index, files) in (1..).zip(&layers) {
            reader.read_layer(files).map_err(|error| match index == layers.len() {
                true => error,
                false => in_main(inherited(&error, &layers[layers.len() - 1])),
            })?;
        }

        let Reader { mut built, lines, drawings, .. } = reader;
        let Settings { route, walls, size, roles, stock, given, unfit, pieces } =
            Settings::read(&built, &lines, budget).map_err(in_main)?;
        let has = |name| built.find_own(name).is_some();
        if has("SO") && (has("SC") || has("MSC")) {
            derive(&mut built).map_err(in_main)?;
        }
        let (mut gizmos, mut tiles) = (GorpGizmos::default(), Tiles::default());
        for (role, gizmo) in roles.iter().filter(|(role, _)| route.uses(role)) {
            if role.is_tile() { tiles.add(role, gizmo) } else { gizmos.add(role, gizmo) }?;
        }
        let mut parts = Reading::ByDefault(rules.clone()).library();
        roles.iter().for_each(|(_, gizmo)| parts.insert(gizmo.clone()));
        parts.extend(&built);
        specifications().own().for_each(|gadget| parts.insert(gadget.clone()));
        Ok(Self {
            name: name.to_owned(),
            is_built_in: false,
            files,
            built,
            parts,
            route,
            roles,
            gizmos,
            tiles,
            stock,
            given,
            unfit,
            single_use: pieces,
            rules,
            walls,
            size,
            drawings,
        })
    }
}
