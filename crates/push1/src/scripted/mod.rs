//! Games that are files in PuzzleScript: their boards and levels, and the proof that the boards of a
//! level act alone. The manual's page on locality has the argument.

mod board;
mod corridors;
mod level;
mod scout;
mod setting;
mod survey;

pub use board::ScriptedBoard;
pub use corridors::Corridors;
pub use level::ScriptedLevel;
pub use scout::Scout;
pub use setting::Setting;

use crate::Move;
use push1_gizmo::Definition;
use push1_planar::Pose;
use push1_script::{Cell, Object, Script};
use push1_text::{Error, Result, fits_name, raw_lines};
use std::sync::{Arc, OnceLock};

/// What a level is made of between its boards.
#[derive(Clone, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub struct Fittings {
    pub wall: Cell,
    pub corridor: Cell,
}

/// A game in PuzzleScript. Clones are cheap.
///
/// With [`Fittings`], each of its boards stands among walls and corridors, as it will in a level.
/// Without them, a board is played just as it is drawn.
#[derive(Clone, Debug)]
pub struct Scripted(Arc<Inner>);

#[derive(Debug)]
struct Inner {
    name: String,
    script: Script,
    fittings: Option<Fittings>,
    /// The body of its `game` block.
    block: OnceLock<String>,
    corridors: OnceLock<Result<Corridors>>,
    turned: [OnceLock<Vec<Object>>; 8],
}

impl PartialEq for Scripted {
    fn eq(&self, other: &Self) -> bool {
        self.fittings() == other.fittings() && self.script().plays_like(other.script())
    }
}

impl Scripted {
    /// The game of a file, without fittings. In its name, `-` stands for what a name cannot hold.
    pub fn new(name: &str, script: Script) -> Self {
        Self::of(name.replace(|c| !fits_name(c), "-"), script, None)
    }

    fn of(name: String, script: Script, fittings: Option<Fittings>) -> Self {
        let (block, corridors, turned) = Default::default();
        Self(Arc::new(Inner { name, script, fittings, block, corridors, turned }))
    }

    /// The same game with these fittings.
    pub fn with(&self, fittings: Fittings) -> Self {
        Self::of(self.name().to_owned(), self.script().clone(), Some(fittings))
    }

    /// The same game with walls and corridors of these letters, or else of `#` and the background.
    pub fn fitted(&self, wall: Option<char>, corridor: Option<char>) -> Result<Self> {
        let script = self.script();
        let no_wall = |error: Error| match wall {
            None => {
                error.followed_by("a kit names the letter of its walls in a line `wall LETTER`")
            }
            Some(_) => error,
        };
        Ok(self.with(Fittings {
            wall: script.letter(wall.unwrap_or('#')).map_err(no_wall)?,
            corridor: corridor.map_or(Ok(script.background()), |letter| script.letter(letter))?,
        }))
    }

    /// The first letter that makes plain corridors with these walls, unless the background does.
    pub fn corridor_letter(&self, wall: Option<char>) -> Option<char> {
        let is_plain =
            |corridor| self.fitted(wall, corridor).is_ok_and(|game| game.corridors().is_ok());
        let mut letters = self.script().letters().map(|entry| entry.0);
        if is_plain(None) { None } else { letters.find(|&letter| is_plain(Some(letter))) }
    }

    /// The same game with the first fittings that are plain, if it has none and there are such.
    pub fn fitted_if_possible(&self) -> Self {
        let fitted = || self.fitted(None, self.corridor_letter(None)).ok();
        let fitted = self.fittings().is_none().then(fitted).flatten();
        fitted.filter(|game| game.corridors().is_ok()).unwrap_or_else(|| self.clone())
    }

    /// The board of each level that has ports, as `level-N`.
    pub fn boards(&self) -> Result<Vec<Definition>> {
        let levels = (1..).zip(self.script().levels());
        let boards = levels.filter(|(_, it)| !ScriptedBoard::ports_of(self, &it.map).is_empty());
        boards.map(|(number, _)| self.board(number)).collect()
    }

    /// The board of a level, counted from 1, as `level-N`.
    pub fn board(&self, number: usize) -> Result<Definition> {
        let board = ScriptedBoard::of_level(self, number)?;
        Definition::atom(&format!("level-{number}"), Arc::new(board))
    }

    /// The lines by which a `kit.net` names this game and its fittings.
    pub fn kit_lines(&self) -> Vec<String> {
        let mut lines = vec![format!("rules {}", self.name())];
        let (script, letter_of) =
            (self.script(), |cell| self.script().letters().find(|entry| entry.1 == cell));
        if let Some(Fittings { wall, corridor }) = self.fittings().cloned() {
            let unusual = [
                ("wall", script.letter('#').ok(), wall),
                ("corridor", Some(script.background()), corridor),
            ];
            for (word, _, cell) in
                unusual.into_iter().filter(|(_, usual, cell)| usual.as_ref() != Some(cell))
            {
                lines.extend(letter_of(cell).map(|(letter, _)| format!("{word} {letter}")));
            }
        }
        lines
    }

    /// The name of its file.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// Its rules.
    pub fn script(&self) -> &Script {
        &self.0.script
    }

    /// Its walls and corridors, if it has been given any.
    pub fn fittings(&self) -> Option<&Fittings> {
        self.0.fittings.as_ref()
    }

    fn required_fittings(&self) -> Result<&Fittings> {
        let cause =
            "has no walls and corridors yet; a kit with the line `rules FILE` gives it those";
        self.fittings().ok_or_else(|| Error::input(format!("the game `{}` {cause}", self.name())))
    }

    /// Proves that its corridors are plain and that it is won only at a goal, or fails with the cause.
    pub fn corridors(&self) -> Result<&Corridors> {
        let prove = || Corridors::of(self.script(), self.required_fittings()?);
        self.0.corridors.get_or_init(prove).as_ref().map_err(|error| self.of_rules(error.clone()))
    }

    /// Checks that no rule with several brackets or an ellipsis can act in a level of these boards.
    pub fn check_reach<'a>(&self, gizmos: impl IntoIterator<Item = &'a Definition>) -> Result<()> {
        self.check_reach_of(&Vec::from_iter(gizmos.into_iter().filter_map(ScriptedBoard::of)))
    }

    fn check_reach_of(&self, boards: &[&ScriptedBoard]) -> Result<()> {
        let (Fittings { wall, corridor }, player) =
            (self.required_fittings()?, self.script().player());
        // A turned board has the turned forms of its objects.
        let turned: Vec<_> = boards.iter().flat_map(|board| board.cells_in_any_pose()).collect();
        let goal = self.corridors().ok().map(|corridors| &corridors.goal);
        match self
            .script()
            .far_rule([wall, corridor, &player].into_iter().chain(goal).chain(&turned))
        {
            Some(line) => Err(Error::input(format!(
                "the rule on line {line} of `{}` has several brackets or an ellipsis, so it can act at any distance",
                self.name()
            ))),
            None => Ok(()),
        }
    }

    /// What each object becomes in a pose.
    fn turned_objects(&self, pose: Pose) -> &[Object] {
        let image = |key| Move::from(key).turned(pose).into();
        self.0.turned[pose.number()].get_or_init(|| self.script().turned_objects(image))
    }

    /// An error of the engine, whose line is in this game's file and in no other.
    fn of_rules(&self, error: Error) -> Error {
        match error.line() {
            Some(line) => Error::new(
                error.kind(),
                format!("line {line} of `{}`: {}", self.name(), error.cause()),
            ),
            None => error,
        }
    }

    /// The body of a `game` block: each line of the rules after a bar, and then any fittings.
    fn block(&self) -> &str {
        self.0.block.get_or_init(|| {
            let fittings = self
                .fittings()
                .into_iter()
                .flat_map(|it| [("wall-cell", &it.wall), ("corridor-cell", &it.corridor)]);
            let fittings = fittings
                .map(|(word, cell)| format!("{word} {}\n", self.script().names(cell).join(" ")));
            let rules = self.script().text_of_rules();
            let rules = rules.lines().map(|line| format!("| {line}").trim_end().to_owned() + "\n");
            rules.chain(fittings).collect()
        })
    }

    /// Reads what [`block`](Self::block) writes.
    pub(crate) fn from_block(name: &str, body: &str) -> Result<Self> {
        let rules =
            raw_lines(body).map(|(_, raw)| raw.trim_start().strip_prefix('|').unwrap_or_default());
        let rules: String =
            rules.flat_map(|raw| [raw.strip_prefix(' ').unwrap_or(raw), "\n"]).collect();
        let (game, mut cells) = (Self::new(name, rules.parse()?), [None, None]);
        for (line, raw) in raw_lines(body).filter(|(_, raw)| !raw.trim_start().starts_with('|')) {
            let words: Vec<_> = raw.split_whitespace().collect();
            let Some((word, names)) = words.split_first() else { continue };
            let unknown = || {
                Error::input(
                    "expected `| RULES`, `wall-cell OBJECT...` or `corridor-cell OBJECT...`",
                )
            };
            let index = ["wall-cell", "corridor-cell"]
                .iter()
                .position(|own| own == word)
                .ok_or_else(unknown);
            let cell = game.script().cell_of(names.iter().copied());
            cells[index.map_err(|error| error.at_line(line))?] =
                Some(cell.map_err(|error| error.at_line(line))?);
        }
        match cells {
            [None, None] => Ok(game),
            [Some(wall), Some(corridor)] => Ok(game.with(Fittings { wall, corridor })),
            _ => Err(Error::input(
                "a game has both a `wall-cell` and a `corridor-cell` line, or neither",
            )),
        }
    }
}
