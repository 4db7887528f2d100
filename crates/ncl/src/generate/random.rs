//! Random planar AND/OR graphs with a planted witness.

use super::cubic::{Cubic, below, plant};
use crate::{EdgeId, Graph};
use fastrand::Rng;
use push1_text::Result;

/// A connected planar AND/OR graph, and a witness of `flips` moves that is a random walk.
///
/// Every vertex has three edges, so `vertices` must be even.
pub fn generate(vertices: usize, flips: usize, seed: u64) -> Result<(Graph, Vec<EdgeId>)> {
    plant([2, vertices], flips, seed, |rng| {
        let mut cubic = Cubic::theta();
        while cubic.twin.len() < 3 * vertices {
            cubic.add_chord(rng);
        }
        for _ in 0..vertices / 4 + below(rng, 2) {
            cubic.redden(below(rng, 3 * vertices));
        }
        cubic
    })
}

impl Cubic {
    fn theta() -> Self {
        let inward = vec![true, false, false, true, true, false];
        Self { twin: vec![5, 4, 3, 2, 1, 0], inward, weight: vec![2; 6] }
    }

    /// Joins new vertices on two edges of one face.
    fn add_chord(&mut self, rng: &mut Rng) {
        let face: Vec<_> = self.face(below(rng, self.twin.len())).collect();
        let other = face[1 + below(rng, face.len() - 1)];
        let first = self.twin.len();
        for (dart, chord, is_head) in [(face[0], first + 4, true), (other, first + 1, false)] {
            let (far, new) = (self.twin[dart], self.twin.len());
            self.twin.extend([dart, chord, far]);
            (self.twin[dart], self.twin[far]) = (new, new + 2);
            self.inward.extend([self.inward[far], is_head, self.inward[dart]]);
            self.weight.extend([2; 3]);
        }
    }
}
