//! Plane AND/OR graphs, and the planting of a witness in one.

use crate::{Builder, EdgeId, Graph, Target};
use fastrand::Rng;
use push1_text::{Error, Result};

const MAX_VERTICES: usize = 1_000_000;
const MAX_FLIPS: usize = 10_000_000;

/// Draws graphs of at `least` so many vertices until one can move, and walks `flips` moves in it.
pub(super) fn plant(
    [least, vertices]: [usize; 2],
    flips: usize,
    seed: u64,
    draw: impl Fn(&mut Rng) -> Cubic,
) -> Result<(Graph, Vec<EdgeId>)> {
    if vertices % 2 == 1 || !(least..=MAX_VERTICES).contains(&vertices) {
        return Err(Error::input(format!(
            "every vertex has three edges, so the number of vertices must be even, from \
             {least} to {MAX_VERTICES}; found {vertices}"
        )));
    }
    if flips > MAX_FLIPS {
        return Err(Error::input(format!("{flips} flips is more than the limit of {MAX_FLIPS}")));
    }
    let mut rng = Rng::with_seed(seed);
    let mut cubic = loop {
        let mut cubic = draw(&mut rng);
        // A first walk hides how the orientation was built, and shows that it is not frozen.
        if !cubic.walk(8 * vertices, &mut rng).is_empty() {
            break cubic;
        }
    };

    let mut builder = Builder::default();
    (1..=vertices).try_for_each(|v| builder.vertex(&format!("v{v}")).map(drop))?;
    let heads: Vec<_> = (0..3 * vertices).filter(|&dart| cubic.inward[dart]).collect();
    let mut edge_of = vec![EdgeId::new(0); 3 * vertices];
    for (index, &dart) in heads.iter().enumerate() {
        let [from, to] = [cubic.twin[dart], dart].map(|d| format!("v{}", d / 3 + 1));
        let edge = builder.edge(&format!("e{}", index + 1), &from, &to, cubic.weight[dart])?;
        (edge_of[dart], edge_of[cubic.twin[dart]]) = (edge, edge);
    }
    let witness: Vec<_> = cubic.walk(flips, &mut rng).into_iter().map(|d| edge_of[d]).collect();
    let reversed = heads.into_iter().filter(|&dart| !cubic.inward[dart]).map(|d| edge_of[d]);
    let graph = builder.build(Target::Flip(reversed.collect()))?;
    graph.replay(&witness).map_err(Error::own_fault)?;
    Ok((graph, witness))
}

/// Draws the same numbers on 32-bit and 64-bit computers.
pub(super) fn below(rng: &mut Rng, bound: usize) -> usize {
    rng.u64(..bound as u64) as usize
}

/// A legally oriented plane graph. Vertex `v` has the darts `3v`, `3v + 1` and `3v + 2`, clockwise.
pub(super) struct Cubic {
    pub(super) twin: Vec<usize>,
    pub(super) inward: Vec<bool>,
    pub(super) weight: Vec<u32>,
}

impl Cubic {
    fn turn(dart: usize, by: usize) -> usize {
        dart - dart % 3 + (dart + by) % 3
    }

    pub(super) fn face(&self, first: usize) -> impl Iterator<Item = usize> {
        let next =
            move |&dart: &usize| Some(Self::turn(self.twin[dart], 1)).filter(|&d| d != first);
        std::iter::successors(Some(first), next)
    }

    fn inflow(&self, vertex: usize) -> u32 {
        (3 * vertex..3 * vertex + 3).filter(|&d| self.inward[d]).map(|d| self.weight[d]).sum()
    }

    fn can_leave(&self, dart: usize) -> bool {
        self.inward[dart] && self.inflow(dart / 3) >= 2 + self.weight[dart]
    }

    fn point_at(&mut self, dart: usize) {
        self.inward[dart] = true;
        self.inward[self.twin[dart]] = false;
    }

    /// Turns a face of ORs into a red cycle of ANDs, if it can be oriented so.
    pub(super) fn redden(&mut self, first: usize) {
        let face: Vec<_> = self.face(first).collect();
        if face.iter().any(|&dart| (0..3).any(|by| self.weight[Self::turn(dart, by)] == 1)) {
            return;
        }
        let spokes: Vec<_> = face.iter().map(|&dart| Self::turn(dart, 1)).collect();
        for &spoke in &spokes {
            if self.can_leave(self.twin[spoke]) {
                self.point_at(spoke);
            }
        }
        // A vertex whose blue edge points out takes both red ones, so no two such may be adjacent.
        let needy: Vec<_> = spokes.iter().map(|&spoke| !self.inward[spoke]).collect();
        if (0..face.len()).any(|k| needy[k] && needy[(k + 1) % face.len()]) {
            return;
        }
        for (&dart, needy) in face.iter().zip(needy) {
            self.weight[dart] = 1;
            self.weight[self.twin[dart]] = 1;
            self.point_at(if needy { dart } else { self.twin[dart] });
        }
    }

    /// Makes `length` legal flips, and undoes the last one only when it must. Stops if frozen.
    fn walk(&mut self, length: usize, rng: &mut Rng) -> Vec<usize> {
        let (mut flips, darts) = (Vec::new(), self.twin.len());
        while flips.len() < length {
            let (from, back) = (below(rng, darts), flips.last().map(|&dart| self.twin[dart]));
            let mut all =
                (from..darts).chain(0..from).filter(|&dart| Some(dart) != back).chain(back);
            let Some(dart) = all.find(|&dart| self.can_leave(dart)) else { break };
            self.point_at(self.twin[dart]);
            flips.push(dart);
        }
        flips
    }
}
