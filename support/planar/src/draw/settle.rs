//! Series of compaction passes.

use super::Point;
use super::compact::{Aim, Pull};
use super::sketch::{Body, Sketch};
use fastrand::Rng;

/// How hard a box is pulled to its place, where a wire pulls with 1.
const STRENGTH: i64 = 16;

impl Sketch {
    /// Makes up to `passes` passes, on alternate axes from `axis`, while they help.
    pub(super) fn compact(&mut self, axis: usize, passes: usize) {
        let mut costs = Vec::new();
        for pass in 0..passes {
            costs.push(self.cost());
            if pass >= 3 && costs[pass - 3] == costs[pass] {
                break;
            }
            self.squeeze((axis + pass) % 2, Aim::Narrow);
        }
    }

    /// A pass that pulls each box, given its number and the sketch's width.
    fn pull(&mut self, round: usize, mut pull: impl FnMut(usize, &Body, i64) -> Pull) {
        // Wires gain the jogs that sliding left needs, so every other round sees a mirror image.
        let (axis, is_mirrored) = (round % 2, round / 2 % 2 == 1);
        let boxes = self.bodies.iter().filter(|body| !body.parts.is_empty());
        let mut pulls: Vec<_> =
            (0..).zip(boxes).map(|(k, b)| pull(k, b, self.size[axis])).collect();
        if is_mirrored {
            pulls.iter_mut().for_each(|pull| *pull = pull.reflected(self.size[axis]));
            self.reflect(axis);
        }
        self.squeeze(axis, Aim::Pull(&pulls));
        if is_mirrored {
            self.reflect(axis);
        }
    }

    /// Draws the boxes towards their `homes` in a rectangle of this `size`, which shrinks until it
    /// is too small. That fills it more evenly than pressing on its sides would.
    pub(super) fn settle(&mut self, homes: &[Point], size: Point) {
        for (round, percent) in [200, 130, 100, 80].into_iter().flat_map(|p| [p; 2]).enumerate() {
            let axis = round % 2;
            self.pull(round, |k, body, width| {
                let offset = (homes[k][axis] - size[axis] / 2) * percent / 100;
                let left = (width - body.size[axis]) / 2 + offset;
                Pull { span: [left, left + body.size[axis]], strength: STRENGTH, force: 0 }
            });
        }
        self.compact(0, 4);
    }

    /// Jostles the boxes, ever more gently, while soft walls press them together.
    pub(super) fn shake(&mut self) {
        let rounds = 24;
        let (mut shaken, mut rng) = (self.clone(), Rng::with_seed(0));
        for round in 0..rounds {
            let most = 2 * STRENGTH * (rounds - round) as i64 / rounds as i64;
            shaken.pull(round, |_, _, width| Pull {
                span: [width / 20, width - width / 20],
                strength: 4 * STRENGTH,
                force: rng.i64(-most..=most),
            });
        }
        shaken.compact(0, 12);
        if shaken.cost() < self.cost() {
            *self = shaken;
        }
    }
}
