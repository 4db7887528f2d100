//! The quick form of a turn, for searches that play from many positions of one small level.

use super::engine::Input;
use super::grid::Index;
use super::kinds::{Action, Kind};
use super::memory::{Effect, Memory};
use crate::{Cell, Engine, Key, Map, Point, Script, Turn};
use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;
use push1_text::Result;

/// The one player of a level: where it is, and which objects it has.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Agent {
    index: Index,
    kind: Kind,
}

impl Agent {
    /// Whether the two are on one cell.
    #[inline]
    pub fn is_at(self, other: Self) -> bool {
        self.index == other.index
    }
}

/// A level between turns.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Position {
    /// The number of all that is there but for the agent. That of the map is 0.
    pub config: u32,
    /// With no player or several, there is none.
    pub agent: Option<Agent>,
}

/// A turn, and where it leads.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Step {
    /// The turn.
    pub turn: Turn,
    /// The level afterwards.
    pub to: Position,
    /// A cell that the turn wrote although it is [fenced](Explorer::fence) off.
    pub trespass: Option<Point>,
}

/// Whether a turn can win, which ends it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs)]
pub enum Wins {
    Heeded,
    Ignored,
}

/// The cells that differ from the map, in order.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
struct Config {
    cells: Box<[(Index, Kind)]>,
    /// Whether no bracket matches.
    is_silent: bool,
}

/// Plays turns from any position of a level that has been met. It heeds no checkpoint, so a restart
/// leads to the map. Once it has been asked of one position, it may miss that another is won already.
#[derive(Clone, Debug)]
pub struct Explorer {
    engine: Engine,
    memory: Memory,
    configs: IndexSet<Config, DefaultHashBuilder>,
    bytes: usize,
    /// The cells of the map without its agent, and those of the config `shown`.
    base: Vec<Kind>,
    view: Vec<Kind>,
    shown: u32,
    /// The cells in which the engine may differ from `base`.
    stale: Vec<Index>,
    /// Whether each cell is fenced off. It is empty if none is.
    fenced: Vec<bool>,
}

impl Explorer {
    /// An explorer that has no level yet.
    pub fn new(script: &Script, wins: Wins) -> Self {
        let mut engine = Engine::without_level(script);
        (engine.heeds_wins, engine.heeds_checkpoints) = (wins == Wins::Heeded, false);
        let (memory, configs, base, view, stale, fenced) = Default::default();
        Self { engine, memory, configs, bytes: 0, base, view, shown: 0, stale, fenced }
    }

    /// Forgets every position, and returns that of `map`. What it knows of turns stays of use.
    pub fn load(&mut self, map: &Map) -> Position {
        let stride = self.engine.grid.stride;
        self.engine.load(map);
        if stride != self.engine.grid.stride {
            self.memory = Memory::default();
        }
        let agent = self.take_agent();
        self.base.clone_from(&self.engine.grid.cells);
        self.view.clone_from(&self.base);
        self.configs.clear();
        self.configs.insert(Config { cells: Box::default(), is_silent: self.engine.is_silent() });
        (self.shown, self.bytes) = (0, 0);
        self.stale.clear();
        self.fenced.clear();
        Position { config: 0, agent }
    }

    /// Has each [`Step`] tell whether it wrote a cell for which `is_fenced` holds.
    pub fn fence(&mut self, is_fenced: impl Fn(Point) -> bool) {
        let grid = &self.engine.grid;
        self.fenced =
            (0..grid.cells.len() as Index).map(|index| is_fenced(grid.point(index))).collect();
    }

    /// Roughly the memory that the configs take.
    pub fn bytes(&self) -> usize {
        self.bytes
    }

    /// An agent with the objects of `player` at a point.
    pub fn agent(&mut self, at: Point, player: &Cell) -> Agent {
        Agent { index: self.engine.grid.index(at), kind: self.engine.grid.kinds.of(player) }
    }

    /// Where an agent is.
    #[inline]
    pub fn point(&self, agent: Agent) -> Point {
        self.engine.grid.point(agent.index)
    }

    /// An agent's objects.
    pub fn objects(&self, agent: Agent) -> Cell {
        self.engine.grid.kinds.cell(agent.kind)
    }

    /// Where a config differs from the map.
    pub fn changed(&self, config: u32) -> impl Iterator<Item = Point> {
        self.configs[config as usize].cells.iter().map(|cell| self.engine.grid.point(cell.0))
    }

    /// The same, with what is there.
    pub fn changes(&self, config: u32) -> impl Iterator<Item = (Point, Cell)> {
        let cells = self.configs[config as usize].cells.iter();
        self.changed(config).zip(cells.map(|cell| self.engine.grid.kinds.cell(cell.1)))
    }

    /// Runs the rules as the game does at the start of a level, which is often not at all.
    pub fn start(&mut self, from: Position) -> Result<Step> {
        self.play(from, Input::Start)
    }

    /// Runs the rules with no key.
    pub fn tick(&mut self, from: Position) -> Result<Step> {
        self.play(from, Input::Tick)
    }

    /// Plays one key. It fails if the rules never settle.
    #[inline]
    pub fn press(&mut self, from: Position, key: Key) -> Result<Step> {
        self.show(from.config);
        let known =
            from.agent.filter(|_| self.configs[from.config as usize].is_silent).and_then(|agent| {
                let cell = |offset| self.view[agent.index.wrapping_add_signed(offset) as usize];
                self.memory.find(agent.kind, key, cell)
            });
        let Some(known) = known else { return self.play(from, Input::Key(key)) };
        let (step, config) = self.follow(from, &self.memory.effects[known]);
        Ok(self.with_config(step, config))
    }

    #[inline]
    fn show(&mut self, config: u32) {
        if config != self.shown {
            for &(index, _) in &self.configs[self.shown as usize].cells {
                self.view[index as usize] = self.base[index as usize];
            }
            for &(index, kind) in &self.configs[config as usize].cells {
                self.view[index as usize] = kind;
            }
            self.shown = config;
        }
    }

    /// Takes the player off the engine's grid, if there is just one.
    fn take_agent(&mut self) -> Option<Agent> {
        let grid = &mut self.engine.grid;
        let &[index] = grid.players() else { return None };
        let kind = grid.kinds.after(grid.cells[index as usize], Action::Lone);
        grid.apply(index, Action::Bare);
        Some(Agent { index, kind })
    }

    /// Has the engine play a turn, and remembers it if it depends only on what it read.
    fn play(&mut self, from: Position, input: Input) -> Result<Step> {
        self.show(from.config);
        let Config { cells, is_silent } = &self.configs[from.config as usize];
        let (engine, own) = (&mut self.engine, cells.iter().map(|cell| cell.0));
        for index in self.stale.drain(..).chain(own.clone()) {
            engine.grid.set(index, self.view[index as usize]);
        }
        self.stale.extend(own);
        engine.shorten_log();
        let can_recur = *is_silent && !self.memory.is_full() && engine.is_silent();
        engine.grid.reads = can_recur.then(Vec::new);
        let first = engine.grid.log.len();
        from.agent.map(|agent| engine.grid.apply(agent.index, Action::Add(agent.kind)));
        let turn = engine.turn(input);
        let (agent, is_silent) = (self.take_agent(), self.engine.is_silent());

        let grid = &mut self.engine.grid;
        let mut touched = grid.log[first..].to_vec();
        touched.sort_unstable();
        touched.dedup();
        self.stale.extend(&touched);
        let (reads, turn) = (grid.reads.take(), turn?);
        let offset = |index: Index| index as i32 - from.agent.map_or(0, |agent| agent.index as i32);
        let changed = touched
            .iter()
            .filter(|&&index| grid.cells[index as usize] != self.view[index as usize]);
        let effect = Effect {
            turn,
            agent: agent.map(|agent| (offset(agent.index), agent.kind)),
            is_silent,
            writes: changed.map(|&index| (offset(index), grid.cells[index as usize])).collect(),
            touched: touched.iter().copied().map(offset).collect(),
        };
        let (step, config) = self.follow(from, &effect);
        let is_global =
            turn.is_restarted || self.engine.heeds_wins && (turn.is_won || turn.is_scored);
        if let (Some(reads), Some(agent), Input::Key(key), false) =
            (reads, from.agent, input, is_global)
        {
            let reads = IndexSet::<Index>::from_iter(reads).into_iter();
            let reads: Vec<_> =
                reads.map(|index| (offset(index), self.view[index as usize])).collect();
            self.memory.add(agent.kind, key, &reads, effect);
        }
        Ok(self.with_config(step, config))
    }

    /// The step that an effect makes, and its config if that is another.
    #[inline]
    fn follow(&self, from: Position, effect: &Effect) -> (Step, Option<Config>) {
        let origin = from.agent.map_or(0, |agent| agent.index);
        let index = |offset| origin.wrapping_add_signed(offset);
        let mut touched = effect.touched.iter().map(|&offset| index(offset));
        let is_fenced = |&index: &Index| self.fenced[index as usize];
        let trespass = if self.fenced.is_empty() { None } else { touched.find(is_fenced) };
        let agent = effect.agent.map(|(offset, kind)| Agent { index: index(offset), kind });
        let config = (!effect.writes.is_empty()).then(|| {
            let mut cells: Vec<_> =
                effect.writes.iter().map(|&(offset, kind)| (index(offset), kind)).collect();
            cells.extend(&self.configs[from.config as usize].cells);
            cells.sort_by_key(|cell| cell.0);
            cells.dedup_by_key(|cell| cell.0);
            cells.retain(|&(index, kind)| self.base[index as usize] != kind);
            Config { cells: cells.into(), is_silent: effect.is_silent }
        });
        let trespass = trespass.map(|index| self.engine.grid.point(index));
        (Step { turn: effect.turn, to: Position { config: from.config, agent }, trespass }, config)
    }

    #[inline]
    fn with_config(&mut self, mut step: Step, config: Option<Config>) -> Step {
        if let Some(config) = config {
            let bytes = size_of_val(&*config.cells) + 80;
            let (number, is_new) = self.configs.insert_full(config);
            self.bytes += if is_new { bytes } else { 0 };
            step.to.config = number as u32;
        }
        step
    }
}
