//! A level of a file of rules. The script knows no such rules, so it is told what each key changes.

use super::data::{Effect, GridData, PlayData, Recording, Rules};
use super::pack::{self, Tape};
use crate::draw::{Sprite, sprite};
use hashbrown::hash_map::{Entry, HashMap};
use indexmap::IndexSet;
use push1_grid::{Move, ScriptedLevel};
use push1_script::{Cell, Engine, Point, Script};
use push1_text::{Error, Result};
use std::cmp::Reverse;

/// The script holds a cell in a byte.
const MAX_KINDS: usize = 256;

/// Plays a level, and notes how its look changes.
pub(super) struct Reel<'a> {
    level: &'a ScriptedLevel,
    engine: Engine,
    /// Cells that look alike are of one kind.
    kinds: IndexSet<Sprite>,
    known: HashMap<Cell, u8>,
    first: Vec<u8>,
    cells: Vec<u8>,
    start: Option<Point>,
    agent: i64,
    effects: IndexSet<Effect>,
    tape: Tape,
}

fn kind(kinds: &mut IndexSet<Sprite>, script: &Script, cell: &Cell) -> Result<u8> {
    u8::try_from(kinds.insert_full(sprite(script, cell)).0).map_err(|_| {
        Error::input(format!("a page shows at most {MAX_KINDS} cells that look different"))
    })
}

fn in_the_game(error: Error) -> Error {
    Error::input(format!("in the game, {error}"))
}

impl<'a> Reel<'a> {
    pub(super) fn new(level: &'a ScriptedLevel) -> Result<Self> {
        pack::check_size(level.map.size())?;
        let script = level.game.script();
        let mut engine = Engine::new(script, &level.map).map_err(in_the_game)?;
        let map = engine.map();
        let mut counts = vec![0_usize; map.kinds().len()];
        map.rows().flatten().for_each(|&own| counts[own as usize] += 1);
        let mut used = Vec::from_iter(map.kinds().enumerate().filter(|used| counts[used.0] > 0));
        used.sort_by_key(|&(own, _)| Reverse(counts[own]));

        let (mut kinds, mut numbers) = (IndexSet::new(), vec![0; counts.len()]);
        for (own, cell) in used {
            numbers[own] = kind(&mut kinds, script, cell)?;
        }
        let cells: Vec<_> = map.rows().flatten().map(|&own| numbers[own as usize]).collect();
        let start = engine.player();
        Ok(Self {
            level,
            engine,
            kinds,
            known: HashMap::new(),
            first: cells.clone(),
            cells,
            start,
            agent: start.map_or(0, |[x, y]| y * map.size()[0] as i64 + x),
            effects: IndexSet::new(),
            tape: Tape::default(),
        })
    }

    /// Plays a key. The game ends at its first win.
    pub(super) fn step(&mut self, step: Move) -> Result<()> {
        if self.engine.is_won() {
            return self.note(Effect { stride: 0, changes: Vec::new() });
        }
        let index = |[x, y]: Point| y * self.level.map.size()[0] as i64 + x;
        let mut changes = Vec::new();
        for (at, cell) in self.engine.press_for_writes(step.into()).map_err(in_the_game)? {
            let new = match self.known.entry(cell) {
                Entry::Occupied(known) => *known.get(),
                Entry::Vacant(new) => {
                    let kind = kind(&mut self.kinds, self.level.game.script(), new.key())?;
                    *new.insert(kind)
                }
            };
            let old = std::mem::replace(&mut self.cells[index(at) as usize], new);
            changes.extend((old != new).then_some((index(at) - self.agent, old, new)));
        }
        let stride = self.engine.player().map_or(0, |at| index(at) - self.agent);
        self.note(Effect { stride, changes })
    }

    fn note(&mut self, effect: Effect) -> Result<()> {
        self.agent += effect.stride;
        self.tape.push_code(self.effects.insert_full(effect).0 as u64)
    }

    pub(super) fn finish(self) -> PlayData {
        let (game, size) = (&self.level.game, self.level.map.size());
        let colour = |[r, g, b]: &[u8; 3]| format!("#{r:02x}{g:02x}{b:02x}");
        let colours = |sprite: &Sprite| sprite.iter().flatten().map(colour).collect();
        let grid = GridData {
            size: size.map(|side| side as i64),
            cells: pack::cells(self.first.chunks(size[0]), self.kinds.len(), usize::from),
            rules: Rules {
                name: game.script().title().unwrap_or(game.name()).to_owned(),
                ..Rules::default()
            },
            sprites: Some(self.kinds.iter().map(colours).collect()),
            agent: self.start,
            goal: None,
            storage: Vec::new(),
            thin_walls: Vec::new(),
            ports: Vec::new(),
        };
        let effects = self.effects.into_iter().collect();
        let recording = Recording { effects, wins: self.engine.is_won(), ..self.tape.finish() };
        PlayData::new(grid, Some(recording))
    }
}
