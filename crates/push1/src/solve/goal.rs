//! How far a goal is, and whether it is out of reach.

use super::pushes::Pushes;
use super::puzzle::Action;
use crate::explore::{Cells, union};
use push1_explore::{Answer, Budget, Method, Outcome, search_guided};

/// The most states in a search of the blocks near the goal.
const MAX_NEAR_STATES: usize = 1 << 15;

impl<const N: usize> Pushes<N> {
    /// The pushes to the goal if each block vanished when it was pushed.
    pub(super) fn pushes_to(&self, goal: usize, blocks: Cells<N>, agent: usize) -> Option<u32> {
        let (mut free, mut region, mut pushes) = (self.room.floor & !blocks, Cells::one(agent), 0);
        loop {
            region = self.room.flood(region, free);
            if region.has(goal) {
                return Some(pushes);
            }
            let gone = union(|way| self.room.on(region, way) & self.room.back(free, way))
                & self.room.floor
                & !free;
            if !gone.any() {
                return None;
            }
            (free, region, pushes) = (free | gone, region | gone, pushes + 1);
        }
    }

    /// Taking blocks away never hurts an agent who needs no storage. So if a few of them near the
    /// goal keep it out, the rest need not be searched.
    pub(super) fn refute(&self, goal: usize, mut budget: Budget) -> Option<Outcome<Vec<Action>>> {
        budget.states = budget.states.min(MAX_NEAR_STATES);
        let (mut near, mut count) = (Cells::one(goal), 1);
        loop {
            let wider = self.room.around(near) & self.room.floor | near;
            let blocks = self.blocks & wider;
            if blocks == self.blocks {
                return None;
            }
            if blocks.count() > count + count / 4 {
                let found = search_guided(
                    &Self { blocks, kept: wider, ..self.clone() },
                    Method::Quick,
                    budget,
                );
                match found.answer {
                    Answer::Yes(_) => count = blocks.count(),
                    Answer::No => return Some(found),
                    Answer::Unknown => return None,
                }
            }
            near = wider;
        }
    }
}
