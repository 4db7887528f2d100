//! An order of the edges in which decision diagrams stay small.
//!
//! A diagram reads the edges in turn. It must remember something of each *open* vertex, one with
//! both read and unread edges, so its size is about the sum of 2^open over all prefixes.

use crate::{EdgeId, Graph};
use hashbrown::HashSet;

const MAX_BEAM: usize = 256;

/// The first edges of an order.
#[derive(Clone)]
struct Prefix {
    order: Vec<u32>,
    is_read: Vec<bool>,
    /// How many edges of each vertex are unread.
    unread: Vec<u32>,
    open: Vec<u32>,
    /// The same for any order of the same edges.
    hash: u64,
    size: f64,
}

/// The ends of each edge, and the edges at each vertex, without the vertices that need nothing.
struct Shape {
    ends: Vec<Vec<u32>>,
    incident: Vec<Vec<u32>>,
}

/// An order of the `movable` edges, and a guess at the nodes of a diagram in that order.
pub(super) fn order(graph: &Graph, movable: &[bool], needs: &[u64]) -> (Vec<EdgeId>, f64) {
    let edges: Vec<_> = graph.edges().filter(|edge| movable[edge.index()]).collect();
    let mut shape = Shape { ends: Vec::new(), incident: vec![Vec::new(); needs.len()] };
    for (number, edge) in (0..).zip(edges.iter().map(|&edge| graph.edge(edge))) {
        let ends = [edge.from, edge.to].into_iter().map(|v| v.index()).filter(|&v| needs[v] > 0);
        ends.clone().for_each(|v| shape.incident[v].push(number));
        shape.ends.push(ends.map(|v| v as u32).collect());
    }
    // A wider beam is worth its time while that is less than the time of the diagrams.
    let (mut best, mut beam, count) = (shape.search(1), 4, edges.len());
    let cost = |beam: usize| beam * count * (4 + count / 256);
    while beam <= MAX_BEAM && (cost(beam) as f64) < best.size.min(4e6) {
        best = std::cmp::min_by(best, shape.search(beam), |a, b| a.size.total_cmp(&b.size));
        beam *= 4;
    }
    (best.order.iter().map(|&number| edges[number as usize]).collect(), best.size)
}

impl Shape {
    /// Extends the `beam` narrowest prefixes by one edge at a time.
    fn search(&self, beam: usize) -> Prefix {
        let mut rng = fastrand::Rng::with_seed(beam as u64);
        let keys: Vec<_> = self.ends.iter().map(|_| rng.u64(..)).collect();
        let mut prefixes = vec![Prefix {
            order: Vec::new(),
            is_read: vec![false; keys.len()],
            unread: self.incident.iter().map(|edges| edges.len() as u32).collect(),
            open: Vec::new(),
            hash: 0,
            size: 0.0,
        }];
        for _ in &keys {
            let mut options = Vec::new();
            for (rank, prefix) in prefixes.iter().enumerate() {
                let option = |edge: u32| (self.opens(prefix, edge), edge);
                let near = prefix.open.iter().rev().flat_map(|&v| &self.incident[v as usize]);
                let is_unread = |edge: &u32| !prefix.is_read[*edge as usize];
                let mut next: Vec<_> = near.copied().filter(is_unread).map(option).collect();
                if next.is_empty() {
                    next.extend((0..keys.len() as u32).filter(is_unread).map(option));
                    next.sort_by_key(|option| keys[option.1 as usize]);
                }
                // An edge that opens no more than it closes never hurts.
                if let Some(&best) = next.iter().min_by_key(|o| o.0).filter(|best| best.0 <= 0) {
                    next = vec![best];
                }
                options.extend(next.into_iter().map(|(opens, edge)| {
                    let open = prefix.open.len() as i32 + opens;
                    (open, prefix.size + 2_f64.powi(open.min(500)), rank, edge)
                }));
            }
            options.sort_by(|a, b| a.0.cmp(&b.0).then(a.1.total_cmp(&b.1)));
            let mut hashes = HashSet::new();
            let hash = |rank: usize, edge: u32| prefixes[rank].hash ^ keys[edge as usize];
            let distinct = options.into_iter().filter(|o| hashes.insert(hash(o.2, o.3)));
            let extend = |(_, size, rank, edge): (i32, f64, usize, u32)| {
                let mut prefix = Prefix { size, hash: hash(rank, edge), ..prefixes[rank].clone() };
                self.read(&mut prefix, edge);
                prefix
            };
            prefixes = distinct.take(beam).map(extend).collect();
        }
        prefixes.swap_remove(0)
    }

    /// How many more vertices are open after `edge`.
    fn opens(&self, prefix: &Prefix, edge: u32) -> i32 {
        let change = |&v: &u32| {
            let unread = prefix.unread[v as usize] as usize;
            i32::from(unread == self.incident[v as usize].len()) - i32::from(unread == 1)
        };
        self.ends[edge as usize].iter().map(change).sum()
    }

    fn read(&self, prefix: &mut Prefix, edge: u32) {
        prefix.order.push(edge);
        prefix.is_read[edge as usize] = true;
        for &v in &self.ends[edge as usize] {
            prefix.open.retain(|&other| other != v);
            prefix.unread[v as usize] -= 1;
            prefix.open.extend((prefix.unread[v as usize] > 0).then_some(v));
        }
    }
}
