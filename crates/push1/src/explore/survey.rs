//! Every position of a board, found shift by shift.

use super::{CellSet, Cells, Ground, Maze, Room};
use crate::notes::Notes;
use crate::{Direction, Rules};
use hashbrown::HashMap;
use push1_gizmo::{Budget, Position, Reach};
use push1_text::Result;

const NONE: u32 = u32::MAX;

/// A board as bare letters, which is quick to make. It is taken to be well formed.
#[derive(Clone, Copy, Debug)]
pub struct Floorplan<'a> {
    /// The game.
    pub rules: Rules,
    /// The columns and rows, with the rim.
    pub size: [usize; 2],
    /// The cells, row by row. Any letter but those of a wall, a block and storage is floor.
    pub letters: &'a [u8],
    /// The index of the cell of each location.
    pub ports: &'a [usize],
}

/// What the agent can do on a board, without the moves that take a block out of it.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Survey {
    /// Its positions, each of which is a region.
    pub reach: Reach,
    /// The locations at which a block can leave, as a set.
    pub escapes: u64,
    /// Those of them at which it takes more than a bend in the corridor to keep the blocks in.
    pub bad_escapes: u64,
    /// For a whole gizmo: the index of each block in each state.
    pub(crate) blocks: Vec<Vec<usize>>,
}

/// What a survey is for.
#[derive(Clone, Copy, PartialEq)]
enum Purpose {
    /// To tell how bad a board is, so it goes on when a block can leave.
    Score,
    Gizmo,
}

/// What is known of one placement of blocks.
struct Placement {
    state: u32,
    /// The latest position that has it.
    latest: u32,
}

struct Surveyor<'a, G: Ground> {
    ground: &'a G,
    ports: Vec<usize>,
    storage: Vec<usize>,
    /// An agent who must pull may be unable to walk back. To tell whether it can leave the storage
    /// covered, each of its cells is then a position of its own.
    is_by_cell: bool,
    /// The blocks and the region of each position, and the position before it with the same blocks.
    list: Vec<(G::Cells, G::Cells, u32)>,
    known: HashMap<G::Cells, Placement>,
    /// The blocks of each state.
    states: Vec<G::Cells>,
    found: Survey,
}

impl<G: Ground> Surveyor<'_, G> {
    /// The number of a position, which is added if it is new.
    #[inline]
    fn position(&mut self, blocks: G::Cells, agent: usize) -> u32 {
        let (ground, must_pull) = (self.ground, self.ground.rules().must_pull());
        let flood =
            || if self.is_by_cell { ground.set_of([agent]) } else { ground.region(&blocks, agent) };
        // Unless the agent must pull, any cell of a region stands for all of it.
        let own = must_pull.then(flood);
        let placement =
            self.known.entry(blocks.clone()).or_insert(Placement { state: NONE, latest: NONE });
        let mut earlier = placement.latest;
        while let Some((_, region, before)) = self.list.get(earlier as usize) {
            if own.as_ref().map_or(region.holds(agent), |own| own == region) {
                return earlier;
            }
            earlier = *before;
        }
        let region = own.unwrap_or_else(flood);
        let exits =
            (0..).zip(&self.ports).map(|(k, &port)| u64::from(region.holds(port)) << k).sum();
        let is_accepted = self.storage.iter().all(|&cell| blocks.holds(cell));
        if exits != 0 && placement.state == NONE {
            placement.state = self.states.len() as u32;
            self.states.push(blocks.clone());
            self.found.reach.accepting.push(is_accepted);
        }
        self.found.reach.positions.push(Position {
            exits,
            state: placement.state,
            is_accepted,
            next: [0; 2],
        });
        let before = std::mem::replace(&mut placement.latest, self.list.len() as u32);
        self.list.push((blocks, region, before));
        placement.latest
    }

    fn expand(&mut self, index: usize) {
        let (ground, (blocks, region, _)) = (self.ground, self.list[index].clone());
        let first = self.found.reach.next.len() as u32;
        ground.shifts(&blocks, &region, &mut |shift| {
            if let Some(port) = shift.escape(ground.rules(), self.ports.iter().copied()) {
                self.found.escapes |= 1 << port;
                self.found.bad_escapes |= u64::from(shift.from != shift.front) << port;
            } else {
                let next = self.position(shift.blocks, shift.agent);
                self.found.reach.next.push(next);
            }
        });
        if let Some(cell) = self.is_by_cell.then(|| region.members().next()).flatten() {
            for to in (0..4).filter_map(|way| ground.walk(&blocks, cell, way)) {
                let next = self.position(blocks.clone(), to);
                self.found.reach.next.push(next);
            }
        }
        // From a port, the agent can step outwards and pull the block behind it.
        for port in self.found.reach.positions[index].exits().filter(|_| ground.rules().pulls()) {
            let is_behind =
                |way| ground.next(self.ports[port], way).is_some_and(|cell| blocks.holds(cell));
            self.found.escapes |= u64::from((0..4).any(is_behind)) << port;
        }
        for port in self.found.reach.positions[index].exits() {
            self.found.escapes |= u64::from(ground.bears(&blocks, self.ports[port])) << port;
        }
        self.found.reach.positions[index].next = [first, self.found.reach.next.len() as u32];
    }

    fn run(&mut self, start: G::Cells, purpose: Purpose, budget: Budget) -> Result<()> {
        let each = 3 * size_of_val(start.words()) + 100;
        self.position(start, self.ports[0]);
        let (mut entered, mut expanded) = (0, 0);
        while purpose == Purpose::Score || self.found.escapes == 0 {
            if let Some(blocks) = self.states.get(entered).cloned() {
                entered += 1;
                for location in 0..self.ports.len() {
                    let entry = self.position(blocks.clone(), self.ports[location]);
                    self.found.reach.entries.push(entry);
                }
            } else if expanded < self.list.len() {
                self.expand(expanded);
                expanded += 1;
            } else {
                break;
            }
            let bytes = each * self.list.len() + self.found.reach.bytes();
            budget.check(self.list.len(), bytes, "exploring a gadget")?;
        }
        Ok(())
    }
}

impl Floorplan<'_> {
    /// Visits every position. The budget counts them.
    pub fn survey(&self, budget: Budget) -> Result<Survey> {
        self.survey_for(Purpose::Score, &Notes::default(), budget)
    }

    /// As [`survey`](Self::survey), with thin walls. It stops as soon as a block can leave.
    pub(crate) fn survey_whole(&self, notes: &Notes, budget: Budget) -> Result<Survey> {
        self.survey_for(Purpose::Gizmo, notes, budget)
    }

    fn survey_for(&self, purpose: Purpose, notes: &Notes, budget: Budget) -> Result<Survey> {
        let [width, height] = self.size;
        match ((width + 1) * height).div_ceil(64) {
            _ if width >= 63 || !notes.walls.is_empty() => self.in_maze(purpose, notes, budget),
            1 => self.in_room::<1>(purpose, budget),
            2 => self.in_room::<2>(purpose, budget),
            3..=4 => self.in_room::<4>(purpose, budget),
            5..=8 => self.in_room::<8>(purpose, budget),
            _ => self.in_maze(purpose, notes, budget),
        }
    }

    fn indices_of(&self, wanted: impl Fn(u8) -> bool) -> impl Iterator<Item = usize> {
        (0..self.letters.len()).filter(move |&index| wanted(self.letters[index]))
    }

    fn in_room<const N: usize>(&self, purpose: Purpose, budget: Budget) -> Result<Survey> {
        let (width, stride) = (self.size[0], self.size[0] + 1);
        let cell = |index: usize| index + index / width;
        let mut floor = Cells::<N>::NONE;
        for (y, row) in self.letters.chunks(width).enumerate() {
            for (place, &letter) in (y * stride..).zip(row) {
                floor.0[place / 64] |= u64::from(letter != b'#') << (place % 64);
            }
        }
        let room = Room { rules: self.rules, stride, floor };
        self.survey_on(&room, cell, |cell| cell - cell / stride, purpose, budget)
    }

    fn in_maze(&self, purpose: Purpose, notes: &Notes, budget: Budget) -> Result<Survey> {
        let [width, height] = self.size.map(|side| side as i64);
        let indices: Vec<_> = self.indices_of(|letter| letter != b'#').collect();
        let next = |cell: usize, direction: Direction| {
            let at = [indices[cell] as i64 % width, indices[cell] as i64 / width];
            let [x, y] = direction.from(at, 1);
            let is_open =
                (0..width).contains(&x) && (0..height).contains(&y) && !notes.blocks(at, direction);
            is_open.then(|| indices.binary_search(&((y * width + x) as usize)).ok())?
        };
        let cell = |index: usize| indices.partition_point(|&other| other < index);
        self.survey_on(
            &Maze::new(self.rules, indices.len(), next),
            cell,
            |cell| indices[cell],
            purpose,
            budget,
        )
    }

    /// `cell` numbers the cell at an index as the ground does, and `index` is its inverse.
    fn survey_on<G: Ground>(
        &self,
        ground: &G,
        cell: impl Fn(usize) -> usize,
        index: impl Fn(usize) -> usize,
        purpose: Purpose,
        budget: Budget,
    ) -> Result<Survey> {
        let storage: Vec<_> =
            self.indices_of(|letter| matches!(letter, b'.' | b'*')).map(&cell).collect();
        let mut surveyor = Surveyor {
            ground,
            ports: self.ports.iter().map(|&port| cell(port)).collect(),
            is_by_cell: self.rules.must_pull() && !storage.is_empty(),
            storage,
            list: Vec::with_capacity(32),
            known: HashMap::with_capacity(28),
            states: Vec::with_capacity(16),
            found: Survey::default(),
        };
        let start =
            ground.set_of(self.indices_of(|letter| matches!(letter, b'$' | b'*')).map(&cell));
        surveyor.run(start, purpose, budget)?;
        let Surveyor { states, mut found, .. } = surveyor;
        if purpose == Purpose::Gizmo {
            found.blocks =
                states.iter().map(|blocks| blocks.members().map(&index).collect()).collect();
        }
        Ok(found)
    }
}
