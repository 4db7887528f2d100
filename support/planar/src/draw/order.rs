//! An order of the nodes in which few wires run from earlier ones to later ones.

use super::topology::Topology;
use fastrand::Rng;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// How many ways of cutting each piece are tried.
const TRIALS: usize = 4;

struct Cutter {
    near: Vec<Vec<usize>>,
    /// The position of each node. A piece is a range of positions.
    rank: Vec<usize>,
    order: Vec<usize>,
}

impl Cutter {
    /// Grows a region within a piece, each time by the node that lengthens its border least.
    /// Returns the shortest border near the middle, its place, and the order of growth.
    fn grow(&self, [first, end]: [usize; 2], rng: &mut Rng) -> (i64, usize, Vec<usize>) {
        let (nodes, is_deep) = (&self.order[first..end], rng.bool());
        let change = |&node: &usize| {
            self.near[node].iter().map(|&other| if self.rank[other] < first { -1 } else { 1 }).sum()
        };
        let mut changes: Vec<i64> = nodes.iter().map(change).collect();
        let touches = |&k: &usize| changes[k] < self.near[nodes[k]].len() as i64;
        let mut heap: BinaryHeap<_> = (0..nodes.len())
            .filter(touches)
            .map(|k| Reverse((changes[k], rng.i64(-9..9), k)))
            .collect();
        let (mut is_taken, mut grown, mut border) = (vec![false; nodes.len()], Vec::new(), 0);
        let (mut best, mut rest) = ((i64::MAX, nodes.len() / 2), 0..nodes.len());
        while let Some(k) = heap.pop().map(|entry| entry.0.2).or_else(|| rest.next()) {
            if std::mem::replace(&mut is_taken[k], true) {
                continue;
            }
            grown.push(nodes[k]);
            border += changes[k];
            if 4 * grown.len() >= nodes.len() && 4 * grown.len() <= 3 * nodes.len() {
                best = best.min((border, grown.len()));
            }
            let age = grown.len() as i64 * if is_deep { -1 } else { 1 };
            for other in self.near[nodes[k]]
                .iter()
                .map(|&other| self.rank[other])
                .filter(|rank| (first..end).contains(rank))
            {
                changes[other - first] -= 2;
                heap.push(Reverse((changes[other - first], age + rng.i64(-9..9), other - first)));
            }
        }
        (best.0, best.1, grown)
    }
}

/// The position of each node, by cutting in two again and again. The frame comes first.
pub(super) fn ranks(graph: &Topology, rng: &mut Rng) -> Vec<usize> {
    let far = |&dart: &usize| graph.darts[graph.darts[dart].twin].node;
    let near = graph.nodes.iter().map(|node| node.darts.iter().map(far).collect()).collect();
    let mut order = Vec::from_iter(0..graph.nodes.len());
    order.swap(0, graph.frame);
    let mut pieces = vec![[1, order.len()]];
    let mut cutter = Cutter { near, rank: order.clone(), order };
    while let Some([first, end]) = pieces.pop() {
        let trials =
            (0..TRIALS).filter(|_| end > first + 1).map(|_| cutter.grow([first, end], rng));
        let Some((_, middle, grown)) = trials.min_by_key(|trial| trial.0) else { continue };
        (first..).zip(&grown).for_each(|(rank, &node)| cutter.rank[node] = rank);
        cutter.order[first..end].copy_from_slice(&grown);
        pieces.extend([[first + middle, end], [first, first + middle]]);
    }
    cutter.rank
}
