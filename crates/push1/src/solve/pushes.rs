//! The pushes in a room, as a space to search.

use super::frame::{AGENT, Frame};
use super::puzzle::Action;
use crate::Rules;
use crate::explore::{Cells, Ground, Room, union};
use push1_explore::{Budget, Guide, Method, Outcome, Space, bit, search_guided};
use std::array::from_fn;

/// The distance to storage that cannot be reached. It is more than any sum of true distances.
pub(super) const FAR: i32 = 1 << 20;

/// A level in a room of `N` words.
#[derive(Clone)]
pub(super) struct Pushes<const N: usize> {
    pub(super) room: Room<N>,
    pub(super) blocks: Cells<N>,
    pub(super) agent: usize,
    pub(super) goal: Option<usize>,
    pub(super) storage: Cells<N>,
    /// Whether every block is needed for the storage.
    pub(super) is_tight: bool,
    /// The floor where a block may go: if it is needed, that from which it can reach storage.
    pub(super) alive: Cells<N>,
    /// The floor where a block stays. Elsewhere it vanishes.
    pub(super) kept: Cells<N>,
    /// For each cell, the pushes that take a lone block from there to each storage cell.
    pub(super) distances: Vec<Vec<i32>>,
}

impl<const N: usize> Pushes<N> {
    pub(super) fn new(frame: &Frame) -> Self {
        let Frame { puzzle, stride, .. } = *frame;
        let those = |keep: &dyn Fn(&usize) -> bool| -> Cells<N> {
            frame.cells.iter().copied().filter(keep).map(|cell| frame.place(cell)).collect()
        };
        let (floor, blocks) = (those(&|_| true), those(&|&cell| bit(&puzzle.blocks, cell)));
        let room = Room { rules: puzzle.maze.rules(), stride, floor };
        let storage = those(&|cell| puzzle.storage.binary_search(cell).is_ok());
        let (agent, goal) = (frame.place(puzzle.start), puzzle.goal.map(|cell| frame.place(cell)));
        let is_tight = goal.is_none() && blocks.count() <= storage.count();
        let distances = vec![vec![FAR; storage.count() as usize]; frame.size];
        let mut this = Self {
            room,
            blocks,
            agent,
            goal,
            storage,
            is_tight,
            alive: floor,
            kept: floor,
            distances,
        };
        let mut alive = Cells::NONE;
        for (number, cell) in storage.iter().enumerate() {
            let (mut seen, mut rim, mut distance) = (Cells::NONE, Cells::one(cell), 0);
            while rim.any() {
                rim.iter().for_each(|cell| this.distances[cell][number] = distance);
                seen = seen | rim;
                rim = union(|way| room.back(rim, way) & room.on(floor, way)) & floor & !seen;
                distance += 1;
            }
            alive = alive | seen;
        }
        Self { alive: if is_tight { alive } else { floor }, ..this }
    }

    pub(super) fn solve(&self, method: Method, budget: Budget) -> Outcome<Vec<Action>> {
        let refuted =
            self.goal.filter(|_| method != Method::List).and_then(|at| self.refute(at, budget));
        refuted.unwrap_or_else(|| search_guided(self, method, budget))
    }

    /// The blocks, and the agent's cell.
    #[inline]
    fn unpack(&self, state: &[u64]) -> (Cells<N>, usize) {
        (Cells(from_fn(|k| state[k])) & self.room.floor, (state[N - 1] >> AGENT) as usize)
    }

    /// Records the agent as on the goal if it can walk there, and else on its region's first cell.
    #[inline]
    fn pack(&self, mut blocks: Cells<N>, region: Cells<N>) -> [u64; N] {
        let agent = self.goal.filter(|&goal| region.has(goal)).or(region.first()).unwrap_or(0);
        blocks.0[N - 1] |= (agent as u64) << AGENT;
        blocks.0
    }

    /// The cells whose loss might cut a region in two: what lies around them falls apart.
    #[inline]
    fn narrows(&self, region: Cells<N>) -> Cells<N> {
        let sides: [_; 4] = from_fn(|way| self.room.back(region, way) & self.room.floor);
        // A side that is not joined to the next one round the corner is the end of a stretch.
        let [a, b, c, d] = from_fn(|way| {
            let next = sides[(way + 1) % 4];
            sides[way] & !(next & self.room.back(next, way))
        });
        region & (a & b | c & d | (a | b) & (c | d))
    }
}

impl<const N: usize> Space for Pushes<N> {
    /// The agent's cell is a bit of the room.
    type Move = Action;
    const WORDS: Option<usize> = Some(N);

    fn start(&self) -> Vec<u64> {
        let region = self.room.flood(Cells::one(self.agent), self.room.floor & !self.blocks);
        self.pack(self.blocks, region).into()
    }

    fn is_goal(&self, state: &[u64]) -> bool {
        let (blocks, agent) = self.unpack(state);
        self.goal.is_none_or(|goal| agent == goal) && !(self.storage & !blocks).any()
    }

    fn expand(&self, state: &mut [u64], visit: &mut impl FnMut(Self::Move, &[u64])) {
        let (blocks, agent) = self.unpack(state);
        let region = self.room.flood(Cells::one(agent), self.room.floor & !blocks);
        let pushes: [_; 4] = from_fn(|way| {
            blocks & self.room.on(region, way) & self.room.back(self.alive & !blocks, way)
        });
        let mut chosen = union(|way| pushes[way]);
        if self.is_tight {
            chosen = self.urgent(blocks, region, chosen);
        }
        let narrows = self.narrows(region);
        // Only such pushes come here. Saying so lets the compiler drop the code for others.
        let room = Room { rules: Rules::PUSH_1, ..self.room };
        for (way, &pushed) in pushes.iter().enumerate() {
            for from in self.room.back(pushed & chosen, way).iter() {
                let Some(shift) = room.push(&blocks, from, way) else { continue };
                let next = shift.blocks & self.kept;
                if self.is_tight && (self.frozen(next) & !self.storage).any() {
                    continue;
                }
                let (agent, front) = (Cells::one(shift.agent), Cells::one(shift.front));
                let sure = if narrows.has(shift.front) { agent } else { region & !front | agent };
                let region = self.room.flood(sure, self.room.floor & !next);
                visit((from, shift.step), &self.pack(next, region));
            }
        }
    }
}

impl<const N: usize> Guide for Pushes<N> {
    fn estimate(&self, state: &[u64]) -> Option<u32> {
        let (blocks, agent) = self.unpack(state);
        match self.goal {
            Some(goal) => self.pushes_to(goal, blocks, agent),
            None => self.pushes_to_storage(blocks),
        }
    }
}
