//! The states that a search has found, each with its parent.

use crate::{Answer, Budget, Outcome, Space};
use std::marker::PhantomData;

/// States, numbered in the order they are found.
///
/// Beside its words, a state takes 4 bytes for its parent and at most 8 in the table. A library's
/// table would take up to 17 while it grows; this one is rebuilt in place.
pub(crate) struct Seen<S> {
    space: PhantomData<fn(S)>,
    width: usize,
    limit: usize,
    /// Whether a state was dropped for lack of room.
    pub(crate) is_full: bool,
    words: Vec<u64>,
    pub(crate) parents: Vec<u32>,
    /// Open addressing. A slot is 0, or a state's number plus one under `mask` and bits of its
    /// hash above.
    slots: Vec<u32>,
    mask: u32,
    /// How many states fit before the table must grow.
    room: usize,
}

/// States that wait to be looked up. Those of one very large state could outgrow the budget.
pub(crate) struct Successors {
    pub(crate) words: Vec<u64>,
    pub(crate) is_cut_short: bool,
    limit: usize,
}

impl Successors {
    pub(crate) fn new(budget: Budget) -> Self {
        Self { words: Vec::new(), is_cut_short: false, limit: (budget.bytes / 128).max(1 << 16) }
    }

    #[inline]
    pub(crate) fn push(&mut self, state: &[u64]) {
        match self.words.len() < self.limit {
            true => self.words.extend(state.iter().copied()),
            false => self.is_cut_short = true,
        }
    }
}

#[inline]
fn hash(state: &[u64]) -> u64 {
    let fold = |value: u64| {
        let product = u128::from(value) * 0x9e37_79b9_7f4a_7c15;
        product as u64 ^ (product >> 64) as u64
    };
    fold(state.iter().fold(0x243f_6a88_85a3_08d3, |hash, word| fold(hash ^ word)))
}

impl<S: Space> Seen<S> {
    /// Room for states of `width` words, for each of which the caller holds `extra` bytes.
    pub(crate) fn new(width: usize, extra: usize, budget: Budget) -> Self {
        let limit = budget.states.min(budget.bytes / (8 * width + 12 + extra)).min(1 << 31);
        let (space, words, parents) = Default::default();
        Self {
            space,
            width,
            limit,
            is_full: false,
            words,
            parents,
            slots: vec![0],
            mask: 0,
            room: 0,
        }
    }

    #[inline]
    pub(crate) fn width(&self) -> usize {
        S::WORDS.unwrap_or(self.width)
    }

    pub(crate) fn len(&self) -> usize {
        self.parents.len()
    }

    #[inline]
    pub(crate) fn get(&self, index: u32) -> &[u64] {
        &self.words[index as usize * self.width()..][..self.width()]
    }

    #[inline]
    fn home(&self, hash: u64) -> usize {
        (((hash >> 32) * self.slots.len() as u64) >> 32) as usize
    }

    /// Fetches the slots of many states at once, so that their cache misses overlap.
    #[inline]
    pub(crate) fn prefetch(&self, states: &[u64]) {
        let slots =
            states.chunks_exact(self.width()).map(|state| self.slots[self.home(hash(state))]);
        std::hint::black_box(slots.fold(0, |all, slot| all | slot));
    }

    /// The number of `state`, or else the empty slot where it belongs.
    #[inline]
    fn probe(&self, state: &[u64], hash: u64) -> Result<u32, usize> {
        let mut at = self.home(hash);
        loop {
            let slot = self.slots[at];
            if slot == 0 {
                return Err(at);
            }
            let index = (slot & self.mask) - 1;
            if (slot ^ hash as u32) & !self.mask == 0 && self.get(index).iter().eq(state) {
                return Ok(index);
            }
            at = if at + 1 == self.slots.len() { 0 } else { at + 1 };
        }
    }

    /// The number of `state`, if it has been seen.
    #[inline]
    pub(crate) fn find(&self, state: &[u64]) -> Option<u32> {
        self.probe(state, hash(state)).ok()
    }

    /// The number of `state`, if it is new and there is room.
    #[inline]
    pub(crate) fn add(&mut self, state: &[u64], parent: u32) -> Option<u32> {
        let (hash, index) = (hash(state), self.len() as u32);
        let mut at = self.probe(state, hash).err()?;
        if self.len() == self.room {
            self.is_full = self.is_full || self.grow().is_none();
            at = self.probe(state, hash).err().filter(|_| !self.is_full)?;
        }
        self.slots[at] = hash as u32 & !self.mask | (index + 1);
        self.words.extend(state.iter().copied());
        self.parents.push(parent);
        Some(index)
    }

    /// Makes room for half as many states again, unless the budget or the system refuses.
    #[cold]
    fn grow(&mut self) -> Option<()> {
        let room = (self.room + self.room / 2 + 16).min(self.limit);
        let (more, slots) = (Some(room - self.room).filter(|&more| more > 0)?, room + room / 3 + 1);
        self.words.try_reserve_exact(more * self.width()).ok()?;
        self.parents.try_reserve_exact(more).ok()?;
        self.slots.try_reserve_exact(slots - self.slots.len()).ok()?;
        self.slots.clear();
        self.slots.resize(slots, 0);
        (self.room, self.mask) = (room, u32::MAX >> (room as u32).leading_zeros());
        let mut number = 0;
        for batch in self.words.chunks(64 * self.width()) {
            self.prefetch(batch);
            for hash in batch.chunks_exact(self.width()).map(hash) {
                let mut at = self.home(hash);
                while self.slots[at] != 0 {
                    at = if at + 1 == slots { 0 } else { at + 1 };
                }
                number += 1;
                self.slots[at] = hash as u32 & !self.mask | number;
            }
        }
        Some(())
    }

    /// How a search ends, with a goal or with nothing left to try.
    pub(crate) fn outcome(&self, space: &S, goal: Option<u32>) -> Outcome<Vec<S::Move>> {
        let Some(mut index) = goal else {
            return Outcome::new(
                if self.is_full { Answer::Unknown } else { Answer::No },
                self.len(),
            );
        };
        // Moves are not stored: expanding the parent again finds each one.
        let mut moves = Vec::new();
        while index != 0 {
            let (parent, before) = (self.parents[index as usize], moves.len());
            let mut visit = |step, next: &[u64]| {
                if moves.len() == before && next == self.get(index) {
                    moves.push(step);
                }
            };
            space.expand_free(&mut self.get(parent).to_vec(), &mut visit);
            space.expand(&mut self.get(parent).to_vec(), &mut visit);
            index = parent;
        }
        moves.reverse();
        Outcome::new(Answer::Yes(moves), self.len())
    }
}
