//! Finds a cut through a room that few wires cross, as the best moment of many sweeps.

use super::curve::Dual;
use super::room::{Plan, Room};
use super::sweep::{Start, Sweep};
use fastrand::Rng;

/// How many sweeps with no guide are tried for each cut. They need no help in a room of fewer nodes
/// than `SMALL`.
const SWEEPS: usize = 4;
const SMALL: usize = 40;
/// How many curves are tried, and how many of the best guide a sweep. More of either find
/// cuts with fewer wires, in proportionally more time.
const CURVES: usize = 12;
const GUIDES: usize = 2;

/// How far a sweep has come.
pub(super) struct Front {
    /// The side of the room at which it started.
    pub(super) side: usize,
    /// The dart behind each wire, from the side before that to the side after.
    pub(super) darts: Vec<usize>,
    /// How many doors of those two sides it has passed.
    pub(super) doors: [usize; 2],
    /// The nodes that it has passed, and their weight.
    pub(super) nodes: Vec<usize>,
    pub(super) weight: i64,
}

/// The sweeps to try. They cut across the longer side of the room.
fn starts(plan: &Plan, room: &Room, rng: &mut Rng) -> Vec<Start> {
    let [width, height] = room.size();
    let side = |k: usize| match () {
        () if 5 * width > 6 * height => k % 4 / 2 * 2,
        () if 5 * height > 6 * width => k % 4 / 2 * 2 + 1,
        () => k % 4,
    };
    let mut starts = Vec::new();
    if room.nodes.len() > SMALL {
        let dual = Dual::new(plan, room);
        let mut curves: Vec<_> = (0..CURVES).map(|k| (side(k), dual.guide(side(k), rng))).collect();
        curves.sort_by_key(|(_, (cost, _))| *cost);
        for (side, (_, guide)) in curves.into_iter().take(GUIDES) {
            starts.push(Start { side, seed: rng.u64(..), guide: Some(guide) });
        }
    }
    starts.extend((0..SWEEPS).map(|k| Start { side: side(k), seed: rng.u64(..), guide: None }));
    starts
}

/// A front that has passed some of the room's parts but not all. `noise` is scratch space with a
/// `None` for the frame.
pub(super) fn cut(plan: &Plan, room: &Room, noise: &mut [Option<i64>], rng: &mut Rng) -> Front {
    let starts = starts(plan, room, rng);
    let (mut least, mut best) = (i64::MAX, (&starts[0], 0));
    for start in &starts {
        let (mut sweep, mut steps) = (Sweep::new(plan, room, start, noise), 0);
        while 4 * sweep.weight <= 3 * room.weight && sweep.step() {
            steps += 1;
            // Counting the doors takes longer, so the wires are judged alone first.
            if room.cost(sweep.weight, sweep.width as i64) < least {
                let cost = room.cost(sweep.weight, (sweep.width + sweep.astray()) as i64);
                if cost < least {
                    (least, best) = (cost, (start, steps));
                }
            }
        }
    }
    let mut sweep = Sweep::new(plan, room, best.0, noise);
    (0..best.1).for_each(|_| _ = sweep.step());
    let Sweep { side, doors, weight, .. } = sweep;
    Front { side, darts: sweep.darts(), doors, nodes: sweep.nodes, weight }
}
