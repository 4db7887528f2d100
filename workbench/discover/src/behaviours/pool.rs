//! Behaviours that are being gathered, each with the cheapest network that is known for it.

use super::wiring::Wiring;
use hashbrown::HashSet;
use push1_gizmo::Budget;
use push1_gizmo::dense::{Behaviour, MAX_LOCATIONS, Moves, Pair, Plan};
use push1_text::Result;
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering};

/// Threads work on so many gizmos, or pairs of them, before their results are taken in, in order.
pub(super) const BATCH: usize = 2048;
/// Roughly the bytes that an entry takes beside its table and its wiring.
const OVERHEAD: usize = 300;

/// A behaviour in its canonical form, and a network that has it.
#[derive(Clone)]
pub(super) struct Entry {
    pub(super) behaviour: Arc<Behaviour>,
    pub(super) wiring: Wiring,
}

impl Entry {
    pub(super) fn bytes(&self) -> usize {
        self.behaviour.bytes() + self.wiring.bytes() + OVERHEAD
    }
}

/// One side of a plan.
pub(super) struct Side {
    pub(super) machine: Moves,
    pub(super) wiring: Wiring,
}

impl Side {
    pub(super) fn new(behaviour: &Behaviour, wiring: Wiring) -> Self {
        Self { machine: Moves::new(behaviour), wiring }
    }

    /// The second side of a plan for one gizmo.
    pub(super) fn nothing() -> Self {
        Self::new(&Behaviour::nothing(), Wiring::default())
    }
}

/// Which behaviours a pool takes.
#[derive(Clone, Copy)]
pub(super) struct Limits {
    pub(super) states: usize,
    /// Past this many, the largest are dropped.
    pub(super) keep: usize,
    /// A behaviour may gain idle locations up to this many in all. If that is 0, it may have none.
    pub(super) padded_width: usize,
    pub(super) budget: Budget,
}

/// The behaviours that are settled, which a pool does not take again.
#[derive(Default)]
pub(super) struct Known {
    pub(super) behaviours: HashSet<Arc<Behaviour>>,
    pub(super) bytes: usize,
}

struct Slot {
    entry: Entry,
    /// Whether its joins and hidings have been offered.
    is_reduced: bool,
}

pub(super) struct Pool<'a> {
    limits: Limits,
    known: &'a Known,
    slots: BTreeMap<Arc<Behaviour>, Slot>,
    bytes: usize,
    tried: AtomicU64,
}

impl<'a> Pool<'a> {
    pub(super) fn new(limits: Limits, known: &'a Known) -> Self {
        Self { limits, known, slots: BTreeMap::new(), bytes: 0, tried: AtomicU64::new(0) }
    }

    /// The largest behaviour, once the pool is full.
    fn bar(&self) -> Option<&Behaviour> {
        let last = self.slots.last_key_value().filter(|_| self.slots.len() >= self.limits.keep);
        last.map(|(behaviour, _)| &**behaviour)
    }

    fn wants(&self, behaviour: &Behaviour, cost: u32) -> bool {
        !self.known.behaviours.contains(behaviour)
            && self.bar().is_none_or(|bar| behaviour <= bar)
            && self.slots.get(behaviour).is_none_or(|slot| cost < slot.entry.wiring.cost)
    }

    /// What each plan makes of two sides, if it is within the limits and new or cheaper.
    pub(super) fn try_plans(&self, [first, second]: [&Side; 2], plans: &[Plan]) -> Vec<Entry> {
        self.tried.fetch_add(plans.len() as u64, Ordering::Relaxed);
        let limit = self.bar().map_or(self.limits.states, Behaviour::states);
        let cost = first.wiring.cost + second.wiring.cost;
        let entry = |plan: &Plan| {
            let table = Pair::new([&first.machine, &second.machine], plan).behaviour(limit)?;
            if self.limits.padded_width == 0 && (0..plan.width).any(|at| table.is_idle(at)) {
                return None;
            }
            let (behaviour, order) = table.canonical();
            self.wants(&behaviour, cost).then(|| Entry {
                behaviour: Arc::new(behaviour),
                wiring: Wiring::of([&first.wiring, &second.wiring], &plan.reordered(&order)),
            })
        };
        plans.iter().filter_map(entry).collect()
    }

    /// Takes in entries, in order. Fails once the budget is spent.
    pub(super) fn offer(&mut self, entries: Vec<Entry>) -> Result<()> {
        for entry in entries {
            if !self.wants(&entry.behaviour, entry.wiring.cost) {
                continue;
            }
            self.bytes += entry.bytes();
            let slot = Slot { entry, is_reduced: false };
            let mut dropped = self.slots.insert(slot.entry.behaviour.clone(), slot);
            if self.slots.len() > self.limits.keep {
                dropped = self.slots.pop_last().map(|(_, slot)| slot);
            }
            self.bytes -= dropped.map_or(0, |slot| slot.entry.bytes());
        }
        let count = self.known.behaviours.len() + self.slots.len();
        self.limits.budget.check(count, self.known.bytes + self.bytes, "listing behaviours")
    }

    /// Adds all that joining and hiding locations makes of the behaviours here.
    pub(super) fn reduce(&mut self) -> Result<()> {
        let mut plans = Vec::from_iter((0..=MAX_LOCATIONS).map(Plan::reductions));
        for (width, plans) in plans.iter_mut().enumerate().take(self.limits.padded_width) {
            plans.extend(Plan::paddings(width));
        }
        let nothing = Side::nothing();
        loop {
            let mut pending = Vec::new();
            for slot in self.slots.values_mut().filter(|slot| !slot.is_reduced) {
                slot.is_reduced = true;
                pending.push(slot.entry.clone());
            }
            if pending.is_empty() {
                return Ok(());
            }
            for batch in pending.chunks(BATCH) {
                let reduced = |Entry { behaviour, wiring }: &Entry| {
                    let side = Side::new(behaviour, wiring.clone());
                    self.try_plans([&side, &nothing], &plans[behaviour.width()])
                };
                let entries = batch.par_iter().flat_map_iter(reduced).collect();
                self.offer(entries)?;
            }
        }
    }

    /// How many behaviours have been worked out, new or not.
    pub(super) fn tried(&self) -> u64 {
        self.tried.load(Ordering::Relaxed)
    }

    /// The entries, smallest first.
    pub(super) fn into_entries(self) -> Vec<Entry> {
        self.slots.into_values().map(|slot| slot.entry).collect()
    }
}
