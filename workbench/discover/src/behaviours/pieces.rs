//! What one step can attach. A *piece* is one part, turned in some way, with some of its locations
//! joined or hidden.

use super::kinds::Kind;
use super::pool::{Entry, Known, Limits, Pool, Side};
use super::wiring::Wiring;
use push1_gizmo::dense::{MAX_STATES, Plan, orders};
use push1_text::Result;
use std::ops::Range;

/// Every distinct piece, the cheapest first.
pub(super) struct Pieces {
    all: Vec<Side>,
    pub(super) bytes: usize,
}

/// Each distinct rotation and reflection of an entry.
fn turns(entry: &Entry) -> Vec<Side> {
    let width = entry.behaviour.width();
    let mut seen = Vec::new();
    let mut sides = Vec::new();
    for order in orders(width) {
        let turned = entry.behaviour.reordered(&order);
        if !seen.contains(&turned) {
            let plan = Plan::showing(width, &order[..width]);
            sides.push(Side::new(&turned, Wiring::of([&entry.wiring, &Wiring::default()], &plan)));
            seen.push(turned);
        }
    }
    sides
}

impl Pieces {
    /// Of `limits`, those on the size and number of behaviours do not apply to pieces.
    pub(super) fn new(kinds: &[Kind], limits: Limits) -> Result<Self> {
        let (known, nothing) = (Known::default(), Side::nothing());
        let mut pool = Pool::new(Limits { states: MAX_STATES, keep: usize::MAX, ..limits }, &known);
        for (number, kind) in kinds.iter().enumerate() {
            let side = Side::new(&kind.behaviour, Wiring::single(number, kind));
            // The pool would refuse a part with an idle location, so that is hidden first.
            let width = kind.behaviour.width();
            let busy = Vec::from_iter((0..width).filter(|&at| !kind.behaviour.is_idle(at)));
            let plan = Plan::showing(width, &busy);
            pool.offer(pool.try_plans([&side, &nothing], &[plan]))?;
        }
        pool.reduce()?;
        let mut pieces = Self { all: Vec::new(), bytes: 0 };
        for side in pool.into_entries().iter().flat_map(turns) {
            pieces.bytes += size_of::<Side>() + side.machine.bytes() + side.wiring.bytes();
            pieces.all.push(side);
            limits.budget.check(0, pieces.bytes, "listing the ways to turn and join the parts")?;
        }
        pieces.all.sort_by_key(|side| side.wiring.cost);
        Ok(pieces)
    }

    pub(super) fn len(&self) -> usize {
        self.all.len()
    }

    /// The pieces that bring a network which costs `spent` to a cost in `band`.
    pub(super) fn reaching(&self, spent: u32, band: &Range<u32>) -> &[Side] {
        let below = |bound| self.all.partition_point(|side| spent + side.wiring.cost < bound);
        &self.all[below(band.start)..below(band.end)]
    }
}
