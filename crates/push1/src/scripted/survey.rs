//! Every position of a board in its setting, and the first way in which it fails to act alone.

use super::{Scripted, Setting};
use crate::Move;
use hashbrown::{DefaultHashBuilder, HashMap};
use indexmap::IndexSet;
use push1_gizmo::{Budget, Mechanism, Position as Reached, Reach};
use push1_planar::Point;
use push1_script::{Agent, Cell, Explorer, Key, Map, Position, Step, Wins};
use push1_text::Result;

const NONE: u32 = u32::MAX;
/// The places of a [`Table`] from this one on are positions.
const INSIDE: u32 = 64;

/// Where each key leads from each position. As a mechanism, its configuration is a state at a threshold
/// and nothing elsewhere.
#[derive(Debug, Default, PartialEq, Eq)]
pub(super) struct Table {
    pub(super) locations: Vec<String>,
    next: Vec<[u32; 5]>,
    /// For each position at a threshold, its state and location.
    thresholds: HashMap<u32, (u32, u32)>,
    entries: Vec<u32>,
}

impl Table {
    pub(super) fn positions(&self) -> usize {
        self.next.len()
    }
}

impl Mechanism for Table {
    type Move = Move;

    fn locations(&self) -> &[String] {
        &self.locations
    }

    fn start(&self) -> Vec<u32> {
        vec![0]
    }

    fn accepts(&self, _: &[u32]) -> bool {
        true
    }

    fn moves(
        &self,
        config: &[u32],
        place: u32,
        visit: &mut impl FnMut(Move, &[u32], u32),
    ) -> Result<()> {
        let entry =
            |&state: &u32| self.entries[state as usize * self.locations.len() + place as usize];
        let position = config.first().map_or_else(|| place - INSIDE, entry);
        for (key, next) in
            Key::ALL.into_iter().zip(self.next[position as usize]).filter(|step| step.1 != NONE)
        {
            match self.thresholds.get(&next) {
                Some(&(state, location)) => visit(key.into(), &[state], location),
                None => visit(key.into(), &[], INSIDE + next),
            }
        }
        Ok(())
    }
}

/// What the agent can do on a board, without the moves by which it would not act alone.
#[derive(Debug)]
pub(super) struct Survey {
    pub(super) reach: Reach,
    pub(super) table: Table,
    /// For each state, the cells of the setting that have changed.
    pub(super) states: Vec<Vec<(Point, Cell)>>,
    /// The first such move, in words.
    pub(super) fault: Option<String>,
}

/// How a position was first reached: from which, and by a key or by entering at a location.
#[derive(Clone, Copy)]
enum Cause {
    Key(u32, Key),
    Entry(Option<u32>, usize),
}

pub(super) struct Surveyor<'a> {
    game: &'a Scripted,
    setting: &'a Setting,
    explorer: &'a mut Explorer,
    /// The agent as it enters at each location.
    entrants: Vec<Agent>,
    positions: IndexSet<Position, DefaultHashBuilder>,
    causes: Vec<Cause>,
    /// The config of each state, and the position that first left it behind.
    states: IndexSet<u32, DefaultHashBuilder>,
    makers: Vec<Option<u32>>,
    found: Survey,
}

/// The setting with the goal out of reach below it, for the win conditions.
fn with_goal(game: &Scripted, setting: &Setting) -> Result<Option<Map>> {
    let (Some(fittings), Ok(corridors)) = (game.fittings(), game.corridors()) else {
        return Ok(None);
    };
    let [width, height] = setting.map.size();
    let mut map = Map::filled([width, height + 1], &fittings.wall)?;
    let kinds: Vec<_> = setting.map.kinds().map(|cell| map.kind(cell)).collect();
    for (at, &kind) in setting.map.points().zip(setting.map.rows().flatten()) {
        map.put(at, kinds[kind as usize]);
    }
    map.set([0, height as i64], &corridors.goal);
    Ok(Some(map))
}

impl Scripted {
    /// An explorer for the boards of this game.
    pub(super) fn explorer(&self) -> Explorer {
        Explorer::new(
            self.script(),
            if self.corridors().is_ok() { Wins::Heeded } else { Wins::Ignored },
        )
    }
}

impl<'a> Surveyor<'a> {
    /// `image` gives the key that is played for each one of the table.
    pub(super) fn run(
        game: &'a Scripted,
        setting: &'a Setting,
        locations: &[String],
        explorer: &'a mut Explorer,
        image: impl Fn(Key) -> Key,
        budget: Budget,
    ) -> Result<Survey> {
        let drawn = explorer.load(with_goal(game, setting)?.as_ref().unwrap_or(&setting.map));
        let player = game.script().player();
        let table = Table { locations: locations.to_vec(), ..Table::default() };
        let mut this = Self {
            game,
            setting,
            entrants: (0..locations.len())
                .map(|k| explorer.agent(setting.threshold(k), &player))
                .collect(),
            explorer,
            positions: IndexSet::default(),
            causes: Vec::new(),
            states: IndexSet::default(),
            makers: Vec::new(),
            found: Survey { reach: Reach::default(), table, states: Vec::new(), fault: None },
        };
        let explored = this.explore(drawn, image, budget).and_then(|()| this.check_rest());
        explored.map_err(|error| game.of_rules(error))?;
        this.found.table.entries.clone_from(&this.found.reach.entries);
        this.found.states =
            this.states.iter().map(|&config| this.explorer.changes(config).collect()).collect();
        Ok(this.found)
    }

    fn is_fitted(&self) -> bool {
        self.game.fittings().is_some()
    }

    fn add(&mut self, position: Position, cause: Cause) -> u32 {
        let (number, is_new) = self.positions.insert_full(position);
        self.causes.extend(is_new.then_some(cause));
        number as u32
    }

    /// The number of the state that a config is, which is added if it is new.
    fn state(&mut self, config: u32, maker: Option<u32>) -> u32 {
        let (state, is_new) = self.states.insert_full(config);
        if is_new {
            self.makers.push(maker);
            self.found.reach.accepting.push(true);
            for location in 0..self.entrants.len() {
                let position = Position { config, agent: Some(self.entrants[location]) };
                let entry = self.add(position, Cause::Entry(maker, location));
                self.found.reach.entries.push(entry);
            }
        }
        state as u32
    }

    fn explore(
        &mut self,
        drawn: Position,
        image: impl Fn(Key) -> Key,
        budget: Budget,
    ) -> Result<()> {
        let (setting, is_fitted) = (self.setting, self.is_fitted());
        // In a level, a board must be at rest as it is drawn.
        let start = if is_fitted { drawn } else { self.explorer.start(drawn)?.to };
        if is_fitted {
            self.explorer.fence(|at| !setting.is_drawn(at) && setting.location_at(at).is_none());
        }
        self.state(start.config, None);
        while let Some(&position) = self.positions.get_index(self.found.table.next.len()) {
            let number = self.found.table.next.len() as u32;
            let threshold =
                self.entrants.iter().position(|&entrant| position.agent == Some(entrant));
            let state = threshold.map_or(0, |_| self.state(position.config, Some(number)));
            self.found
                .table
                .thresholds
                .extend(threshold.map(|location| (number, (state, location as u32))));
            // Any other key at a threshold is a move in a corridor.
            let inward = threshold
                .filter(|_| is_fitted)
                .map(|location| setting.ports[location].1.map(|v| -v));
            let (mut next, first) = ([NONE; 5], self.found.reach.next.len() as u32);
            for &key in self.game.script().keys() {
                if inward.is_none_or(|inward| inward == image(key).offset())
                    && let Some(to) = self.step(position, number, image(key))?
                {
                    next[key as usize] = self.add(to, Cause::Key(number, image(key)));
                    self.found.reach.next.push(next[key as usize]);
                }
            }
            self.found.table.next.push(next);
            let (exits, next) = (
                threshold.map_or(0, |location| 1 << location),
                [first, self.found.reach.next.len() as u32],
            );
            self.found.reach.positions.push(Reached { exits, state, is_accepted: true, next });
            let bytes =
                80 * self.positions.len() + self.found.reach.bytes() + self.explorer.bytes();
            budget.check(self.positions.len(), bytes, "exploring a gadget")?;
        }
        Ok(())
    }

    /// Where a key leads, unless it changes nothing, restarts the level or is at fault.
    #[inline]
    fn step(&mut self, from: Position, number: u32, key: Key) -> Result<Option<Position>> {
        let mut step = self.explorer.press(from, key)?;
        if step.turn.is_restarted && !step.turn.is_won {
            return Ok(None);
        }
        let threshold =
            step.to.agent.and_then(|agent| self.entrants.iter().position(|own| own.is_at(agent)));
        if let Some(fault) = self.fault(from, &step, threshold) {
            self.blame(|this| format!("{} {fault}", this.moves_to(Some(number), Some(key))), &step);
            return Ok(None);
        }
        // By itself, a board is left in whatever form the player has.
        step.to.agent = threshold.map(|location| self.entrants[location]).or(step.to.agent);
        Ok((step.to != from).then_some(step.to))
    }

    #[inline]
    fn fault(&self, from: Position, step: &Step, threshold: Option<usize>) -> Option<String> {
        let port = |location: usize| &self.found.table.locations[location];
        let mut changed =
            self.explorer.changed(step.to.config).filter(|_| step.to.config != from.config);
        if let Some(location) = changed.find_map(|at| self.setting.location_at(at)) {
            return Some(format!(
                "takes something other than the player to port `{}`",
                port(location)
            ));
        }
        if !self.is_fitted() {
            None
        } else if step.turn.is_won {
            Some("wins the level".to_owned())
        } else if step.trespass.is_some() {
            Some("acts on a cell outside the board".to_owned())
        } else if step.turn.is_checkpoint {
            Some("sets a checkpoint".to_owned())
        } else {
            let changed =
                threshold.filter(|&location| step.to.agent != Some(self.entrants[location]));
            changed.map(|location| {
                format!("takes another form of the player out of port `{}`", port(location))
            })
        }
    }

    fn blame(&mut self, words: impl FnOnce(&Self) -> String, step: &Step) {
        if self.found.fault.is_none() {
            let rule = step
                .turn
                .line
                .map(|line| format!(", by the rule on line {line} of `{}`", self.game.name()));
            self.found.fault = Some(words(self) + &rule.unwrap_or_default());
        }
    }

    /// Each entry and key that leads to a position, and one more key. An example is "playing `rrl` from
    /// `a`, and then `u` from `b`".
    fn moves_to(&self, mut position: Option<u32>, last: Option<Key>) -> String {
        let (mut visits, mut keys) = (Vec::new(), Vec::from_iter(last));
        while let Some(number) = position {
            position = match self.causes[number as usize] {
                Cause::Key(before, key) => {
                    keys.push(key);
                    Some(before)
                }
                Cause::Entry(before, location) => {
                    let keys = String::from_iter(keys.drain(..).rev().map(Key::letter));
                    visits.insert(
                        0,
                        format!("`{keys}` from `{}`", self.found.table.locations[location]),
                    );
                    before
                }
            };
        }
        format!("playing {}", visits.join(", and then "))
    }

    /// Checks that in each state the board does nothing while the player is away.
    fn check_rest(&mut self) -> Result<()> {
        let (setting, script) = (self.setting, self.game.script());
        let Some(fittings) = self.game.fittings() else { return Ok(()) };
        self.explorer.fence(|at| !setting.is_drawn(at));
        let counts = |cell: &Cell| {
            ![&fittings.wall, &fittings.corridor].contains(&cell) && script.bears_on_winning(cell)
        };
        for state in 0..self.states.len() {
            let away = Position { config: self.states[state], agent: None };
            let (step, maker) = (self.explorer.tick(away)?, self.makers[state]);
            let when = |this: &Self| {
                maker.map_or("as it is drawn".to_owned(), |_| {
                    format!("after {}", this.moves_to(maker, None))
                })
            };
            if step.to != away || step.trespass.is_some() || step.turn.is_heard_afar {
                self.blame(
                    |this| {
                        format!("{}, the board is not at rest while the player is away", when(this))
                    },
                    &step,
                );
            }
            let mut changes = self.explorer.changes(away.config).map(|change| change.1);
            let counted = changes
                .find(counts)
                .or_else(|| setting.map.kinds().find(|cell| state == 0 && counts(cell)).cloned());
            drop(changes);
            if let (Some(cell), None) = (counted, &self.found.fault) {
                let names = script.names(&cell).join(" and ");
                self.found.fault = Some(format!(
                    "{}, the board has a cell that a win condition counts: {names}",
                    when(self)
                ));
            }
        }
        Ok(())
    }
}
