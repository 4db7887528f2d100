//! The behaviour of two gizmos that are wired by a plan.
//!
//! A *configuration* is a state of each side. A state of the result is a set of configurations,
//! without those that allow less than another in the set.

use super::behaviour::{Behaviour, MAX_LOCATIONS, MAX_STATES, NONE};
use super::moves::Moves;
use super::plan::{MAX_NETS, Plan};
use push1_explore::ones;

/// A set of configurations, in `N` words.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Set<const N: usize>([u64; N]);

impl<const N: usize> Set<N> {
    const EMPTY: Self = Self([0; N]);

    /// The first configuration alone.
    fn start() -> Self {
        let mut set = Self::EMPTY;
        set.insert(0);
        set
    }

    /// Returns whether the member is new.
    fn insert(&mut self, member: usize) -> bool {
        let (word, bit) = (&mut self.0[member / 64 % N], 1 << (member % 64));
        let is_new = *word & bit == 0;
        *word |= bit;
        is_new
    }

    fn members(&self) -> impl Iterator<Item = usize> {
        (0..N).flat_map(|k| ones(self.0[k]).map(move |place| 64 * k + place))
    }
}

pub struct Pair<'a> {
    sides: [&'a Moves; 2],
    plan: &'a Plan,
    /// A configuration holds the state of the second side in so many low bits.
    shift: u32,
}

impl<'a> Pair<'a> {
    pub fn new(sides: [&'a Moves; 2], plan: &'a Plan) -> Self {
        Self { sides, plan, shift: sides[1].states().next_power_of_two().trailing_zeros() }
    }

    fn configs(&self) -> usize {
        self.sides[0].states() << self.shift
    }

    fn states(&self, config: usize) -> [usize; 2] {
        [config >> self.shift, config & ((1 << self.shift) - 1)]
    }

    /// The minimal table, in no set order of states. `None` if it accepts nothing, if it has more
    /// than `limit` states, or if it takes far more than that on the way.
    pub fn behaviour(&self, limit: usize) -> Option<Behaviour> {
        let subsets = (2 * limit + 8).min(MAX_STATES);
        let table = match self.configs() {
            ..=64 => self.determinize::<1>(subsets),
            65..=256 => self.determinize::<4>(subsets),
            257..=4096 => self.determinize::<64>(subsets),
            _ => None,
        };
        table?.minimized(limit)
    }

    /// The set of letters that the agent can perform first, if that is quick to find.
    pub fn opening(&self) -> Option<u64> {
        match self.configs() {
            ..=64 => Some(self.opening_in::<1>()),
            65..=256 => Some(self.opening_in::<4>()),
            _ => None,
        }
    }

    fn opening_in<const N: usize>(&self) -> u64 {
        let width = self.plan.width;
        let mut letters = 0;
        for from in 0..width {
            let reached = self.flood(Set::<N>::start(), from);
            for to in (0..width).filter(|&to| reached[to] != Set::EMPTY) {
                letters |= 1 << (from * width + to);
            }
        }
        letters
    }

    /// For each net, the configurations in which an agent from `entrance` can stand there.
    fn flood<const N: usize>(&self, start: Set<N>, entrance: usize) -> [Set<N>; MAX_NETS] {
        let mut reached = [Set::EMPTY; MAX_NETS];
        reached[entrance] = start;
        let mut pending = reached;
        let mut pending_nets = 1_u64 << entrance;
        while let Some(net) = ones(pending_nets).next() {
            pending_nets &= !(1 << net);
            let configs = std::mem::replace(&mut pending[net], Set::EMPTY);
            for pin in ones(self.plan.pins[net].into()) {
                let (side, location) = (pin / MAX_LOCATIONS, pin % MAX_LOCATIONS);
                let shift = if side == 0 { self.shift } else { 0 };
                for config in configs.members() {
                    let state = self.states(config)[side];
                    let others = config - (state << shift);
                    for step in self.sides[side].moves(state, location) {
                        let to = usize::from(self.plan.nets[side][usize::from(step.exit)]);
                        let next = others + (usize::from(step.next) << shift);
                        if reached[to].insert(next) {
                            pending[to].insert(next);
                            pending_nets |= 1 << to;
                        }
                    }
                }
            }
        }
        reached
    }

    /// The set without each configuration that another is as good as on both sides.
    fn best_of<const N: usize>(&self, set: &Set<N>) -> Set<N> {
        let includes = |large: usize, small: usize| {
            let (large, small) = (self.states(large), self.states(small));
            (0..2).all(|side| self.sides[side].includes(large[side], small[side]))
        };
        let mut best = Set::EMPTY;
        for config in set.members() {
            if !set.members().any(|other| other != config && includes(other, config)) {
                best.insert(config);
            }
        }
        best
    }

    fn accepts(&self, config: usize) -> bool {
        let [first, second] = self.states(config);
        self.sides[0].accepting[first] && self.sides[1].accepting[second]
    }

    /// The subset construction. `None` past `limit` sets.
    fn determinize<const N: usize>(&self, limit: usize) -> Option<Behaviour> {
        let width = self.plan.width;
        let mut sets = Vec::with_capacity(limit);
        sets.push(Set::<N>::start());
        let mut cells = Vec::with_capacity(limit * (width * width + 1));
        let mut done = 0;
        while let Some(&set) = sets.get(done) {
            for entrance in 0..width {
                for reached in &self.flood(set, entrance)[..width] {
                    if *reached == Set::EMPTY {
                        cells.push(NONE);
                        continue;
                    }
                    let best = self.best_of(reached);
                    let next = sets.iter().position(|known| *known == best).unwrap_or(sets.len());
                    if next == limit {
                        return None;
                    } else if next == sets.len() {
                        sets.push(best);
                    }
                    cells.push(next as u8);
                }
            }
            cells.push(u8::from(set.members().any(|config| self.accepts(config))));
            done += 1;
        }
        Some(Behaviour::from_rows(width, cells))
    }
}
