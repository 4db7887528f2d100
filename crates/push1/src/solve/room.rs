//! Push-1 and Sokoban on about a thousand cells at most, where every block is looked at at once.

use super::cells::Cells;
use super::matching::{MAX_MATCHED, cheapest};
use super::maze::{Action, Maze, SOLID};
use crate::{Direction, Effect};
use push1_explore::{Answer, Budget, Guide, Method, Outcome, Space, bit, search_guided};
use push1_text::Result;
use std::array::from_fn;

/// A state is its blocks, with the agent's cell from this bit of the last word on.
const AGENT: usize = 54;
const MAX_CELLS: usize = 15 * 64 + AGENT;
/// The distance to storage that cannot be reached. It is more than any sum of true distances.
const FAR: i32 = 1 << 20;

/// The part of a maze that the agent could reach if there were no blocks, in a rectangle.
pub(super) struct Room<'a> {
    maze: &'a Maze<'a>,
    /// In order, as the maze numbers them.
    cells: Vec<u32>,
    corner: [i64; 2],
    /// The bits of a row, and of all rows.
    stride: usize,
    size: usize,
}

impl<'a> Room<'a> {
    /// `None` under other rules, or for a larger level.
    pub(super) fn new(maze: &'a Maze<'a>) -> Option<Self> {
        let rules = maze.level.rules();
        if !rules.freezes_squares() || rules.slides() || maze.level.thin_walls().next().is_some() {
            return None;
        }
        let (mut cells, mut pending) = (std::collections::BTreeSet::new(), vec![maze.start]);
        while let Some(cell) = pending.pop().filter(|_| cells.len() <= MAX_CELLS) {
            if cell != SOLID && cells.insert(cell) {
                pending.extend(maze.near[cell as usize]);
            }
        }
        let along = |axis: usize| cells.iter().map(move |&cell| maze.point(cell)[axis]);
        let corner = [along(0).min()?, along(1).min()?];
        let stride = (along(0).max()? - corner[0]) as usize + 2;
        let size = stride * ((along(1).max()? - corner[1]) as usize + 1) - 1;
        let cells = cells.into_iter().collect();
        (stride < 64 && size <= MAX_CELLS).then_some(Self { maze, cells, corner, stride, size })
    }

    pub(super) fn solve(&self, method: Method, budget: Budget) -> Result<Outcome<Vec<Action>>> {
        let Maze { blocks, goal, storage, .. } = self.maze;
        let is_beyond = |cell: &u32| self.cells.binary_search(cell).is_err();
        let is_bare = |cell: &&u32| !bit(blocks, **cell as usize);
        if goal.iter().chain(storage.iter().filter(is_bare)).any(is_beyond) {
            return Ok(Outcome::new(Answer::No, 1));
        }
        let found = match (self.size + 64 - AGENT).div_ceil(64) {
            1 => search_guided(&Pushes::<1>::new(self), method, budget),
            2 => search_guided(&Pushes::<2>::new(self), method, budget),
            3 => search_guided(&Pushes::<3>::new(self), method, budget),
            4 => search_guided(&Pushes::<4>::new(self), method, budget),
            5..=7 => search_guided(&Pushes::<7>::new(self), method, budget),
            _ => search_guided(&Pushes::<16>::new(self), method, budget),
        };
        let action = |(block, direction): (usize, Direction)| {
            let [x, y] = [block % self.stride, block / self.stride].map(|v| v as i64);
            let at = [self.corner[0] + x, self.corner[1] + y];
            let effect = Effect::new(at, vec![[at, direction.from(at, 1)]]);
            (self.maze.number(direction.from(at, -1)), direction.into(), effect)
        };
        found.then(|pushes| Ok(pushes.into_iter().map(action).collect()))
    }

    fn place(&self, cell: u32) -> usize {
        let [x, y] = self.maze.point(cell);
        (y - self.corner[1]) as usize * self.stride + (x - self.corner[0]) as usize
    }
}

/// A room in `N` words. Directions are numbered as in LURD.
struct Pushes<const N: usize> {
    stride: usize,
    floor: Cells<N>,
    blocks: Cells<N>,
    agent: usize,
    goal: Option<usize>,
    storage: Cells<N>,
    /// Whether every block is needed for the storage.
    is_tight: bool,
    /// The floor where a block may go: if it is needed, that from which it can reach storage.
    alive: Cells<N>,
    /// For each cell, the pushes that take a lone block from there to each storage cell.
    distances: Vec<Vec<i32>>,
}

impl<const N: usize> Pushes<N> {
    fn new(room: &Room) -> Self {
        let Room { maze, stride, .. } = *room;
        let those = |keep: &dyn Fn(&u32) -> bool| -> Cells<N> {
            room.cells.iter().copied().filter(keep).map(|cell| room.place(cell)).collect()
        };
        let (floor, blocks) = (those(&|_| true), those(&|&cell| bit(&maze.blocks, cell as usize)));
        let storage = those(&|cell| maze.storage.binary_search(cell).is_ok());
        let (agent, goal) = (room.place(maze.start), maze.goal.map(|cell| room.place(cell)));
        let is_tight = goal.is_none() && blocks.count() <= storage.count();
        let distances = vec![vec![FAR; storage.count() as usize]; room.size];
        let mut this =
            Self { stride, floor, blocks, agent, goal, storage, is_tight, alive: floor, distances };
        let mut alive = Cells::NONE;
        for (number, cell) in storage.iter().enumerate() {
            let (mut seen, mut rim, mut distance) = (Cells::NONE, Cells::one(cell), 0);
            while rim.any() {
                rim.iter().for_each(|cell| this.distances[cell][number] = distance);
                seen = seen | rim;
                rim = union(|way| this.back(rim, way) & this.on(floor, way)) & floor & !seen;
                distance += 1;
            }
            alive = alive | seen;
        }
        Self { alive: if is_tight { alive } else { floor }, ..this }
    }

    /// The cells one step on.
    #[inline]
    fn on(&self, cells: Cells<N>, way: usize) -> Cells<N> {
        let by = if way.is_multiple_of(2) { 1 } else { self.stride };
        if way < 2 { cells.earlier(by) } else { cells.later(by) }
    }

    /// The cells one step back.
    #[inline]
    fn back(&self, cells: Cells<N>, way: usize) -> Cells<N> {
        self.on(cells, way ^ 2)
    }

    #[inline]
    fn around(&self, cells: Cells<N>) -> Cells<N> {
        union(|way| self.on(cells, way))
    }

    /// All that can be walked to from some cells of `free`.
    #[inline]
    fn flood(&self, mut region: Cells<N>, free: Cells<N>) -> Cells<N> {
        loop {
            let wider = self.around(region) & free | region;
            if !(wider ^ region).any() {
                return region;
            }
            region = wider.rightwards(free);
        }
    }

    /// The blocks, and the agent's cell.
    #[inline]
    fn unpack(&self, state: &[u64]) -> (Cells<N>, usize) {
        (Cells(from_fn(|k| state[k])) & self.floor, (state[N - 1] >> AGENT) as usize)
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
        let sides: [_; 4] = from_fn(|way| self.back(region, way) & self.floor);
        // A side that is not joined to the next one round the corner is the end of a stretch.
        let [a, b, c, d] = from_fn(|way| {
            let next = sides[(way + 1) % 4];
            sides[way] & !(next & self.back(next, way))
        });
        region & (a & b | c & d | (a | b) & (c | d))
    }

    /// The needed blocks that can never move: along each axis each has a wall or such a block on
    /// one side, or nowhere to go on both.
    #[inline]
    fn frozen(&self, mut blocks: Cells<N>) -> Cells<N> {
        loop {
            let open = self.floor & !blocks;
            let can_move = |way| self.on(open, way) & self.back(open & self.alive, way);
            let loose = blocks & union(can_move);
            if !loose.any() {
                return blocks;
            }
            blocks = blocks ^ loose;
        }
    }

    /// The blocks to push first, where every block is needed.
    ///
    /// Take a part of the room that the agent is shut out of and that has work left. If each push
    /// that could ever open it goes inwards and is possible now, then any solution may as well start
    /// with one of those. Sokoban solvers call this a PI-corral.
    fn urgent(&self, blocks: Cells<N>, region: Cells<N>, pushes: Cells<N>) -> Cells<N> {
        let (free, mut best) = (self.floor & !blocks, pushes);
        let mut shut = free & !region;
        while let Some(cell) = shut.first() {
            let mut inside = self.flood(Cells::one(cell), free);
            shut = shut & !inside;
            let fence = loop {
                let fence = (inside | self.around(inside & free)) & blocks;
                inside = inside | fence;
                let (outside, room) = (self.floor & !inside, self.alive & !fence);
                // The cells outside that a push of the fence would leave a block on, or come from.
                let (mut leaks, mut needs) = (Cells::NONE, Cells::NONE);
                for way in 0..4 {
                    let pushed = fence & self.on(outside, way) & self.back(room, way);
                    let now = pushed & self.on(region, way);
                    leaks = leaks | self.on(now, way) & outside;
                    needs = needs | self.back(pushed ^ now, way);
                }
                if (leaks & region).any() {
                    break None;
                }
                let more = leaks | needs;
                if !more.any() {
                    break Some(fence);
                }
                inside = inside | more | self.flood(more & free, free);
            };
            if let Some(fence) = fence.filter(|_| (inside & (blocks ^ self.storage)).any())
                && (fence & pushes).count() < best.count()
            {
                best = fence & pushes;
            }
        }
        best
    }

    /// The pushes to the goal if each block vanished when it was pushed.
    fn pushes_to(&self, goal: usize, blocks: Cells<N>, agent: usize) -> Option<u32> {
        let (mut free, mut region, mut pushes) = (self.floor & !blocks, Cells::one(agent), 0);
        loop {
            region = self.flood(region, free);
            if region.has(goal) {
                return Some(pushes);
            }
            let gone = union(|way| self.on(region, way) & self.back(free, way)) & self.floor & !free;
            if !gone.any() {
                return None;
            }
            (free, region, pushes) = (free | gone, region | gone, pushes + 1);
        }
    }

    /// The pushes that cover the storage if no block were in another's way.
    fn pushes_to_storage(&self, blocks: Cells<N>) -> Option<u32> {
        let (needed, count) = (self.storage.count() as usize, blocks.count() as usize);
        if count < needed || count > MAX_MATCHED {
            return (count >= needed).then(|| (self.storage & !blocks).count());
        }
        let mut rows = [&[][..]; MAX_MATCHED];
        rows.iter_mut().zip(blocks.iter()).for_each(|(row, cell)| *row = &self.distances[cell]);
        let pushes = cheapest(needed, count, |storage, block| rows[block][storage]);
        (pushes < FAR).then_some(pushes as u32)
    }
}

/// The cells of all four directions.
#[inline]
fn union<const N: usize>(cells: impl Fn(usize) -> Cells<N>) -> Cells<N> {
    cells(0) | cells(1) | cells(2) | cells(3)
}

impl<const N: usize> Space for Pushes<N> {
    /// A block, and where it is pushed.
    type Move = (usize, Direction);
    const WORDS: Option<usize> = Some(N);

    fn start(&self) -> Vec<u64> {
        let region = self.flood(Cells::one(self.agent), self.floor & !self.blocks);
        self.pack(self.blocks, region).into()
    }

    fn is_goal(&self, state: &[u64]) -> bool {
        let (blocks, agent) = self.unpack(state);
        self.goal.is_none_or(|goal| agent == goal) && !(self.storage & !blocks).any()
    }

    fn expand(&self, state: &mut [u64], visit: &mut impl FnMut(Self::Move, &[u64])) {
        let (blocks, agent) = self.unpack(state);
        let region = self.flood(Cells::one(agent), self.floor & !blocks);
        let pushes: [_; 4] =
            from_fn(|way| blocks & self.on(region, way) & self.back(self.alive & !blocks, way));
        let mut chosen = union(|way| pushes[way]);
        if self.is_tight {
            chosen = self.urgent(blocks, region, chosen);
        }
        let narrows = self.narrows(region);
        let offsets = [-1, -(self.stride as isize), 1, self.stride as isize];
        for way in 0..4 {
            for block in (pushes[way] & chosen).iter() {
                let target = block.wrapping_add_signed(offsets[way]);
                let (from, to) = (Cells::one(block), Cells::one(target));
                let next = blocks ^ from ^ to;
                if self.is_tight && (self.frozen(next) & !self.storage).any() {
                    continue;
                }
                let kept = if narrows.has(target) { from } else { region & !to | from };
                let region = self.flood(kept, self.floor & !next);
                visit((block, Direction::ALL[way]), &self.pack(next, region));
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
