//! Options that several commands share.

use crate::{files, games, memory, progress};
use push1_chain::{Budget, Kit, Problem};
use push1_grid::{Entry, Level, Reading, ScriptedLevel};
use push1_text::{Error, ErrorKind, Result};
use std::path::PathBuf;

/// The kit that a command works with.
#[derive(clap::Args)]
pub(crate) struct KitChoice {
    /// The boards and wirings to build with, whose parts may be used by name: a folder, compact, paper, push-1-np, or rules such as sokoban, push-2f or pull?-1f [default: compact]
    #[arg(long)]
    kit: Option<PathBuf>,
}

impl KitChoice {
    pub(crate) fn is_given(&self) -> bool {
        self.kit.is_some()
    }

    /// The kit, if the user named one.
    pub(crate) fn given(&self, budget: Budget) -> Result<Option<Kit>> {
        self.is_given().then(|| self.open(budget)).transpose()
    }

    /// The kit that the user named. A folder that holds a kit outranks a built-in one of its name.
    pub(crate) fn open(&self, budget: Budget) -> Result<Kit> {
        let Some(path) = &self.kit else { return Ok(Kit::compact().clone()) };
        let own = Kit::files_in(path);
        files::protect(&own);
        let name = path.to_str().filter(|_| own.is_empty()).unwrap_or_default();
        let no_kit =
            || self.blame(Error::input("no built-in kit is known to work under these rules"));
        match (Kit::named(name), name.parse()) {
            (Some(built_in), _) => Ok(built_in.clone()),
            (_, Ok(rules)) => Kit::for_rules(rules).ok_or_else(no_kit),
            _ => Kit::open_within(path, budget).map_err(Limits::advise),
        }
    }

    pub(crate) fn blame(&self, error: Error) -> Error {
        error.in_file(self.kit.as_deref().unwrap_or("compact".as_ref()).display())
    }
}

/// What a level's walls are made of.
#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
pub(crate) enum Walls {
    /// Blocks that cannot move
    Blocks,
    /// Fixed walls, drawn as #
    Fixed,
}

impl Walls {
    pub(crate) fn for_kit(self) -> push1_grid::Walls {
        match self {
            Self::Blocks => push1_grid::Walls::Blocks,
            Self::Fixed => push1_grid::Walls::Fixed,
        }
    }

    /// The level with the walls that were asked for, if any were.
    pub(crate) fn on(walls: Option<Self>, level: Level) -> Result<Level> {
        match walls {
            Some(Self::Fixed) => Ok(level.with_fixed_walls()),
            Some(Self::Blocks) if level.has_fixed_walls() => {
                Err(Error::input("this level has fixed walls, which cannot be turned into blocks"))
            }
            _ => Ok(level),
        }
    }

    /// The same for a problem, if it is a level.
    pub(crate) fn apply(walls: Option<Self>, problem: Problem) -> Result<Problem> {
        match problem {
            Problem::Level(level) => Self::on(walls, level).map(Problem::Level),
            Problem::Script(_) if walls.is_some() => {
                Err(Error::input("`--walls` does not apply to a game in PuzzleScript"))
            }
            other => Ok(other),
        }
    }
}

/// The problem that a command works on.
#[derive(clap::Args)]
pub(crate) struct Input {
    /// A problem of any stage: .qdimacs, .cnf, .ncl, .json, .dot, .gorp, .net, .xsb, .sok, .slc, .bin, or a game in PuzzleScript as .txt or .puzzle
    pub(crate) file: PathBuf,
    #[command(flatten)]
    pub(crate) kit: KitChoice,
    /// The rules of a level or of a network's own boards, such as push-2f, pull?-1f, sokoban or a file in PuzzleScript
    #[arg(long)]
    pub(crate) rules: Option<PathBuf>,
    /// The level of a collection or a game, counted from 1
    #[arg(long, value_name = "N")]
    pub(crate) level: Option<usize>,
}

impl Input {
    /// Each level that was asked for, with its number. `None` if the file is of another stage.
    pub(crate) fn levels(&self) -> Result<Option<Vec<(usize, Entry)>>> {
        files::protect([&self.file]);
        if !Problem::holds_levels(&self.file)? {
            return Ok(None);
        }
        let rules = games::rules(&self.rules)?.map(|it| it.blocks("a level in Sokoban's letters"));
        let rules = rules.transpose().map_err(|error| self.blame(error))?;
        let Some(levels) = Problem::levels(&self.file, rules)? else { return Ok(None) };
        let count = levels.len();
        let chosen = games::chosen(levels, self.level).map_err(|error| self.blame(error))?;
        for (number, entry) in &chosen {
            if let (true, Ok(level)) = (entry.is_doubtful, &entry.level) {
                let which = if count > 1 { format!("level {number}") } else { "the level".into() };
                progress::warn(&format!(
                    "{}: {which} names no rules, and its blocks and `.` cells differ in number; it is read as `{}`",
                    self.file.display(),
                    level.rules()
                ));
            }
        }
        Ok(Some(chosen))
    }

    /// Each problem that was asked for, with its title. Only a collection of levels has several,
    /// and a fault in one of them leaves the others. With no kit, a network may use the default's parts.
    pub(crate) fn open_all(&self, kit: Option<&Kit>) -> Result<Vec<(String, Result<Problem>)>> {
        if let Some(levels) = self.levels()? {
            let open = |(_, entry): (usize, Entry)| (entry.title, entry.level.map(Problem::Level));
            return Ok(levels.into_iter().map(open).collect());
        }
        if let Some(game) = games::open(&self.file)? {
            let levels = match self.rules {
                Some(_) => Err(games::has_own_rules()),
                None => games::chosen(ScriptedLevel::all_of(&game), self.level),
            };
            let open = |(number, level): (usize, ScriptedLevel)| {
                if !level.has_player() {
                    let file = self.file.display();
                    progress::warn(&format!(
                        "{file}: level {number} has no player; if it is a board, use `gadget`"
                    ));
                }
                (String::new(), Ok(Problem::Script(level)))
            };
            return Ok(levels.map_err(|error| self.blame(error))?.into_iter().map(open).collect());
        }
        let rules = games::rules(&self.rules)?;
        let mut library = rules.clone().map(|rules| Reading::Under(rules).library());
        // Reading a kit takes longer than solving a small file.
        if Problem::holds_network(&self.file) {
            let parts = kit.unwrap_or_else(|| Kit::compact()).parts();
            match &mut library {
                Some(library) => library.extend(parts),
                None => library = Some(parts.clone()),
            }
        }
        let library = library.unwrap_or_default();
        let problem = match (Problem::open_with(&self.file, &library)?, rules, self.level) {
            (problem, None, None) => problem,
            (Problem::Network(network), Some(rules), None) => Problem::Network(
                Reading::Under(rules)
                    .library()
                    .problem(&network.to_string())
                    .map_err(|error| self.blame(error))?,
            ),
            _ => {
                return Err(self.blame(Error::input(
                    "`--rules` applies only to a level or a network, and `--level` to a collection",
                )));
            }
        };
        if let Problem::Formula(formula) = &problem
            && let Some(warning) = formula.warning()
        {
            progress::warn(&self.blame(warning.clone()).to_string());
        }
        Ok(vec![(String::new(), Ok(problem))])
    }

    pub(crate) fn open_with(&self, kit: Option<&Kit>) -> Result<Problem> {
        games::only(self.open_all(kit)?).map_err(|error| self.blame(error))?.1
    }

    pub(crate) fn open(&self, budget: Budget) -> Result<Problem> {
        self.open_with(self.kit.given(budget.for_parts())?.as_ref())
    }

    pub(crate) fn blame(&self, error: Error) -> Error {
        error.in_file(self.file.display())
    }
}

/// How far a search may go.
#[derive(clap::Args)]
pub(crate) struct Limits {
    /// Give up, with the answer `unknown`, after this many states
    #[arg(long, value_name = "N", default_value_t = Budget::default().states)]
    max_states: usize,
    /// Give up once the states take this many MiB
    #[arg(long, value_name = "MIB", default_value_t = default_memory() >> 20)]
    max_memory: usize,
}

/// Under a limit on memory, a search leaves room for its tables to double, and for the problem itself.
fn default_memory() -> usize {
    Budget::default().bytes.min(memory::limit().map_or(usize::MAX, |limit| limit / 4))
}

impl Limits {
    pub(crate) fn budget(&self) -> Budget {
        let mut budget = Budget::states(self.max_states);
        budget.bytes = self.max_memory.saturating_mul(1 << 20);
        budget
    }

    /// Adds the flags that would help to an error that says that some work gave up.
    pub(crate) fn advise(error: Error) -> Error {
        match error.kind() {
            ErrorKind::Budget => {
                error.followed_by("`--max-states` and `--max-memory` raise the limits")
            }
            _ => error,
        }
    }

    /// What to tell a user whose search gave up.
    pub(crate) fn advice(states: usize) -> String {
        format!("gave up after {states} states; `--max-states` and `--max-memory` raise the limits")
    }
}

/// The moves of a GORP instance.
#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
pub(crate) enum Variant {
    /// Flip a whole edge
    #[default]
    #[value(alias = "sync")]
    Synchronous,
    /// Flip half of an edge
    #[value(alias = "async")]
    Asynchronous,
    /// Carry a token that flips halves
    Token,
}

impl Variant {
    /// The error for a variant other than the default on a problem that has none.
    pub(crate) fn misplaced() -> Error {
        Error::input("`--variant` applies only to a GORP instance")
    }
}
