//! A level being played, turn by turn.

use super::grid::{Grid, Index};
use super::kinds::{Action, Kind};
use super::matches::Matches;
use super::rewrite::Rewrite;
use crate::rule::Commands;
use crate::{Cell, Key, Map, Point, Script};
use hashbrown::HashMap;
use push1_text::Result;

/// `again` may ask for this many passes of the rules, and for a few more for each cell.
const MAX_PASSES: usize = 10_000;

/// What came of one key, with each further pass that `again` asked for.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Turn {
    /// Whether it won the level.
    pub is_won: bool,
    /// Whether a rule restarted the level.
    pub is_restarted: bool,
    /// Whether a rule set a checkpoint.
    pub is_checkpoint: bool,
    /// Whether a rule showed a message.
    pub has_message: bool,
    /// Whether a rule gave any other command, or a rigid one acted. Both bear on the whole level.
    pub is_heard_afar: bool,
    /// The line of the last rule that gave a command, or else of the last that did anything.
    pub line: Option<usize>,
    /// Whether the number of cells that count for some win condition changed.
    pub(super) is_scored: bool,
}

/// What starts a turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Input {
    Key(Key),
    /// The rules run with no key.
    Tick,
    /// They do so if the game runs them at the start of a level. That pass cannot win or restart.
    Start,
}

/// A level being played.
#[derive(Clone, Debug)]
pub struct Engine {
    script: Script,
    pub(super) grid: Grid,
    matches: Vec<Matches>,
    /// If a rule can restart: what each cell that has changed since the checkpoint held then.
    restart: Option<HashMap<Index, Kind>>,
    pub(super) heeds_wins: bool,
    pub(super) heeds_checkpoints: bool,
    left_out: Vec<bool>,
    is_won: bool,
    /// Room for lists that a pass makes.
    players: Vec<Index>,
    restless: Vec<Index>,
    counts: Vec<i64>,
}

/// What a turn did near one cell.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Probe {
    /// The turn.
    pub turn: Turn,
    /// The cells on which it depended, in the order in which each was first read.
    pub reads: Vec<Point>,
    /// Each cell that was written at any moment, and what it holds now.
    pub writes: Vec<(Point, Cell)>,
}

impl Engine {
    /// Starts a level. It fails if the rules never settle there.
    pub fn new(script: &Script, map: &Map) -> Result<Self> {
        let mut engine = Self::without_level(script);
        engine.load(map);
        engine.is_won = engine.turn(Input::Start)?.is_won;
        Ok(engine)
    }

    /// Goes on from some cells of a level, which do not decide whether it is won.
    pub fn resumed(script: &Script, map: &Map) -> Self {
        let mut engine = Self { heeds_wins: false, ..Self::without_level(script) };
        engine.load(map);
        engine
    }

    /// An engine to [`probe`](Self::probe) windows that have only these kinds of cell. It leaves out
    /// the rules that cannot act there, and those that can act at any distance.
    pub fn for_windows(script: &Script, cells: &[&Cell]) -> Self {
        let (program, live) = (script.program(), script.live_rules(cells.iter().copied()));
        let left_out =
            program.rules.iter().zip(live).map(|(rule, live)| !live || !program.is_local(rule));
        Self { left_out: left_out.collect(), ..Self::without_level(script) }
    }

    pub(super) fn without_level(script: &Script) -> Self {
        Self {
            script: script.clone(),
            grid: Grid::new(script),
            matches: vec![Matches::default(); script.program().brackets.len()],
            restart: script.has_command(Commands::RESTART).then(HashMap::new),
            heeds_wins: true,
            heeds_checkpoints: true,
            left_out: vec![false; script.program().rules.len()],
            is_won: false,
            players: Vec::new(),
            restless: Vec::new(),
            counts: Vec::new(),
        }
    }

    pub(super) fn load(&mut self, map: &Map) {
        self.grid.load(map);
        self.matches.iter_mut().for_each(|matches| matches.seen = None);
        self.restart.iter_mut().for_each(HashMap::clear);
    }

    /// Plays one key. It fails if the rules never settle, and the level is then of no use.
    pub fn press(&mut self, key: Key) -> Result<Turn> {
        self.shorten_log();
        let turn = self.turn(Input::Key(key))?;
        self.is_won |= turn.is_won;
        Ok(turn)
    }

    /// As [`press`](Self::press), but returns each cell that the turn wrote, with what it holds now.
    pub fn press_for_writes(&mut self, key: Key) -> Result<Vec<(Point, Cell)>> {
        self.shorten_log();
        let first = self.grid.log.len();
        self.press(key)?;
        let grid = &self.grid;
        let written = indexmap::IndexSet::<Index>::from_iter(grid.log[first..].iter().copied());
        let now = |index: Index| (grid.point(index), grid.kinds.cell(grid.cells[index as usize]));
        Ok(written.into_iter().map(now).collect())
    }

    /// Whether some turn has won the level.
    pub fn is_won(&self) -> bool {
        self.is_won
    }

    /// The cells as they are now.
    pub fn map(&self) -> Map {
        self.grid.map(&self.grid.cells)
    }

    /// Where the player is, if there is just one.
    pub fn player(&mut self) -> Option<Point> {
        let &[index] = self.grid.players() else { return None };
        Some(self.grid.point(index))
    }

    /// Plays one turn on `map` as if it were a window on a level where no rule matches, but perhaps
    /// through the cell `at`.
    pub fn probe(&mut self, map: &Map, at: Point, key: Option<Key>) -> Result<Probe> {
        self.load(map);
        self.matches.fill(Matches { list: Vec::new(), seen: Some(0) });
        let index = self.grid.index(at);
        self.grid.log.push(index);
        self.grid.reads = Some(Vec::new());
        let turn = self.turn(key.map_or(Input::Tick, Input::Key));
        let (reads, grid) = (self.grid.reads.take().unwrap_or_default(), &self.grid);
        let distinct = |all: &[Index]| indexmap::IndexSet::<Index>::from_iter(all.iter().copied());
        let written =
            |index: Index| (grid.point(index), grid.kinds.cell(grid.cells[index as usize]));
        Ok(Probe {
            turn: turn?,
            reads: distinct(&reads).into_iter().map(|index| grid.point(index)).collect(),
            writes: distinct(&grid.log[1..]).into_iter().map(written).collect(),
        })
    }

    /// Clears the log once it is as long as the level is large. A bracket that has not been asked
    /// for in all that time looks at every cell again.
    pub(super) fn shorten_log(&mut self) {
        let (length, grid) = (self.grid.log.len(), &mut self.grid);
        if length < grid.cells.len().max(256) {
            return;
        }
        for (matches, bracket) in self.matches.iter_mut().zip(&self.script.program().brackets) {
            let is_recent = matches.seen.is_some_and(|seen| 2 * seen > length);
            if is_recent {
                matches.update(bracket, grid);
            }
            matches.seen = is_recent.then_some(0);
        }
        grid.log.clear();
    }

    /// Whether no bracket matches anywhere.
    pub(super) fn is_silent(&mut self) -> bool {
        let mut all = self.matches.iter_mut().zip(&self.script.program().brackets);
        !all.any(|(matches, bracket)| matches.update(bracket, &mut self.grid))
    }

    /// Notes what the journal has for a restart, and clears it.
    pub(super) fn close_journal(&mut self) {
        if let Some(restart) = &mut self.restart {
            self.grid.journal.iter().for_each(|&(index, kind)| _ = restart.try_insert(index, kind));
        }
        self.grid.journal.clear();
    }

    /// One pass of the rules, in which the objects move once. Returns its commands, and the last
    /// rule that said `again`.
    fn pass(&mut self, key: Option<Key>, turn: &mut Turn) -> Result<(Commands, usize)> {
        let (script, grid) = (&self.script, &mut self.grid);
        self.players.clear();
        if let Some(key) = key {
            self.players.extend(grid.players());
            self.players.iter().for_each(|&index| _ = grid.apply(index, Action::Press(key)));
        }
        let (pressed, program) = (grid.journal.len(), script.program());
        let mut rewrite = Rewrite {
            script,
            grid,
            matches: &mut self.matches,
            left_out: &self.left_out,
            banned: 0,
            commands: Commands::NONE,
            last: None,
            last_command: None,
            last_again: 0,
            was_rigid: false,
        };
        loop {
            rewrite.blocks(&program.early)?;
            let failed = rewrite.move_objects(&mut self.restless) & !rewrite.banned;
            if failed == 0 {
                break;
            }
            (rewrite.banned, rewrite.commands) = (rewrite.banned | failed, Commands::NONE);
            rewrite.grid.undo(pressed);
        }
        rewrite.blocks(&program.late)?;
        let Rewrite { commands, last, last_command, last_again, was_rigid, grid, .. } = rewrite;
        turn.line = last_command.or(last).map(|rule| script.0.lines[rule]).or(turn.line);
        turn.is_heard_afar |= was_rigid || commands.has(Commands::ALL_BUT_MESSAGE);
        let has_stayed =
            |&index: &Index| grid.kinds.facts(grid.cells[index as usize]).has_part_of_player;
        let is_stuck = program.needs_player_to_move
            && !self.players.is_empty()
            && self.players.iter().all(has_stayed);
        turn.has_message |= commands.has(Commands::MESSAGE) && !is_stuck;
        Ok((if is_stuck { Commands::CANCEL } else { commands }, last_again))
    }

    fn conditions_hold(&self) -> bool {
        let wins = &self.script.program().wins;
        !wins.is_empty() && wins.iter().zip(&self.grid.counts).all(|(win, &count)| win.holds(count))
    }

    fn return_to_checkpoint(&mut self) {
        self.close_journal();
        for (index, kind) in self.restart.iter_mut().flat_map(HashMap::drain) {
            self.grid.set(index, kind);
        }
        self.grid.journal.clear();
    }

    pub(super) fn turn(&mut self, mut input: Input) -> Result<Turn> {
        let (mut turn, mut rule) = (Turn::default(), 0);
        self.counts.clone_from(&self.grid.counts);
        for count in 0..MAX_PASSES + 4 * self.grid.cells.len() {
            self.close_journal();
            let mut commands = Commands::NONE;
            if input != Input::Start || self.script.program().runs_on_start {
                let key = if let Input::Key(key) = input { Some(key) } else { None };
                (commands, rule) = self.pass(key, &mut turn)?;
            }
            // The pass at the start cannot win. After a restart, the one that asked for it can.
            let mut may_win = input != Input::Start || count > 0;
            if commands.has(Commands::CANCEL) {
                self.grid.undo(0);
                (may_win, commands) = (input == Input::Start && count > 0, Commands::NONE);
            } else if commands.has(Commands::RESTART) && input != Input::Start {
                self.return_to_checkpoint();
                (turn.is_restarted, input) = (true, Input::Start);
                continue;
            }
            turn.is_scored |= self.counts != self.grid.counts;
            let says_win = commands.has(Commands::WIN) && input != Input::Start;
            turn.is_won = self.heeds_wins && may_win && (says_win || self.conditions_hold());
            let has_changed =
                commands.has(Commands::AGAIN | Commands::CHECKPOINT) && self.grid.has_changed();
            // A further pass that would change nothing is not made.
            if commands.has(Commands::CHECKPOINT) && (has_changed || input != Input::Tick) {
                turn.is_checkpoint = true;
                if self.heeds_checkpoints {
                    self.grid.journal.clear();
                    self.restart.iter_mut().for_each(HashMap::clear);
                }
            }
            if turn.is_won || !(commands.has(Commands::AGAIN) && has_changed) {
                return Ok(turn);
            }
            input = Input::Tick;
        }
        let cause = format!(
            "the rules never settle: this one still says `again` after over {MAX_PASSES} passes"
        );
        Err(self.script.fault(rule, cause))
    }
}
