//! Draws any graph with few crossings. A large planar subgraph comes first, and then each other edge
//! along a cheapest path in the dual. After that, edges are taken out and put back again and again.

mod router;
mod row;
mod subgraph;
mod web;

pub use row::planarize_in_order;

use crate::map::shuffle;
use fastrand::Rng;
use rayon::prelude::*;
use router::Router;
use std::collections::HashMap;
use web::{BARRED, Web};

/// A drawing of a graph, up to its topology.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Planarized {
    /// The two ends of each edge.
    pub edges: Vec<[usize; 2]>,
    /// The edges around each vertex, in cyclic order.
    pub around: Vec<Vec<usize>>,
    /// The crossings on each edge, from its first end to its second. Each is on two edges.
    pub along: Vec<Vec<usize>>,
    /// How many crossings there are.
    pub crossings: usize,
}

struct Graph<'a> {
    vertices: usize,
    edges: &'a [[usize; 2]],
    outside: &'a [usize],
    costs: Vec<usize>,
    /// The tree that each vertex may move within, if any. It is named by one of its vertices.
    trees: Vec<Option<usize>>,
}

/// Draws a graph with no loops. The vertices `outside` lie on its border, in that cyclic order. A
/// planar graph gets no crossing. Otherwise the result is the cheapest of several attempts, where
/// a crossing costs the sum of `cost` for its two edges. Costs are small, and not zero.
pub fn planarize(
    vertices: usize,
    edges: &[[usize; 2]],
    outside: &[usize],
    cost: impl Fn(usize) -> usize + Sync,
) -> Planarized {
    let costs: Vec<_> = (0..edges.len()).map(cost).collect();
    // A vertex can slide along two of its edges, unless that would change what they cost.
    let mut seen = vec![Vec::new(); vertices];
    for (ends, &cost) in edges.iter().zip(&costs) {
        ends.iter().for_each(|&end| seen[end].push(cost));
    }
    outside.iter().for_each(|&vertex| seen[vertex].clear());
    let tree = |(vertex, costs): (usize, &Vec<usize>)| {
        (costs.len() == 3 && costs.iter().all(|&cost| cost == costs[0])).then_some(vertex)
    };
    let trees = seen.iter().enumerate().map(tree).collect();
    Graph { vertices, edges, outside, costs, trees }.best(30)
}

/// As [`planarize`], where it does not matter how the vertices of one tree are joined.
///
/// `trees` names a vertex of the tree that each vertex is in. The vertices of a tree that has
/// several have three edges each. An edge between two trees still joins those two in the result.
pub fn untangle(edges: &[[usize; 2]], trees: &[usize]) -> Planarized {
    let (vertices, costs) = (trees.len(), vec![1; edges.len()]);
    let trees = trees.iter().copied().map(Some).collect();
    Graph { vertices, edges, outside: &[], costs, trees }.best(60)
}

/// About how many crossings [`planarize`] gives, taken as half of those in a first drawing. It stops
/// counting soon after `most`.
pub fn estimate_crossings(vertices: usize, edges: &[[usize; 2]], most: usize) -> usize {
    let graph =
        Graph { vertices, edges, outside: &[], costs: vec![1; edges.len()], trees: Vec::new() };
    graph.first_drawing(0, most.saturating_mul(2) + 1).web.crossings().div_ceil(2)
}

impl Graph<'_> {
    /// It lacks some edges if it has more than `most` crossings.
    fn first_drawing(&self, seed: u64, most: usize) -> Router<'_> {
        let mut rng = Rng::with_seed(seed);
        let mut order: Vec<_> = (0..self.edges.len()).collect();
        if seed > 0 {
            shuffle(&mut order, &mut rng);
        }
        let (web, left) = self.subgraph(order, &mut rng);
        let mut router = Router::new(web, &self.trees, rng);
        for edge in left {
            if router.web.crossings() <= most {
                router.insert(self.edges[edge], self.costs[edge]);
            }
        }
        router
    }

    /// Redraws each edge about `sweeps` times, or fewer if searches get long.
    fn attempt(&self, seed: u64, sweeps: usize) -> Planarized {
        let mut router = self.first_drawing(seed, usize::MAX);
        let most_work = router.work + 400 * sweeps * self.edges.len().min(5000);
        for _ in 0..sweeps * self.edges.len() {
            if router.work > most_work || router.web.crossings() == 0 {
                break;
            }
            let vertex = router.rng.u32(..self.vertices as u32) as usize;
            let darts: Vec<_> = router.web.around(vertex).collect();
            if !darts.is_empty() {
                let dart = darts[router.rng.u32(..darts.len() as u32) as usize];
                router.redraw(dart, true);
            }
        }
        // Moving a vertex can leave an edge crossing itself.
        while let Some(dart) = self.knot(&router.web) {
            router.redraw(dart, false);
        }
        self.read(&router.web)
    }

    /// A dart at a vertex whose edge crosses itself.
    fn knot(&self, web: &Web) -> Option<usize> {
        (0..self.vertices).flat_map(|vertex| web.around(vertex)).find(|&dart| {
            let mut nodes: Vec<_> = web.follow(dart).map(|dart| web.darts[dart].node).collect();
            nodes.sort_unstable();
            nodes.windows(2).any(|pair| pair[0] == pair[1])
        })
    }

    fn best(&self, sweeps: usize) -> Planarized {
        let attempts = (2000 / (self.edges.len() + 1)).clamp(2, 8) as u64;
        let total = |drawn: &Planarized| {
            drawn.along.iter().zip(&self.costs).map(|(on, cost)| on.len() * cost).sum::<usize>()
        };
        let is_planar = self.embed(&Vec::from_iter(0..self.edges.len()), None).is_some();
        let seeds = 0..if is_planar { 1 } else { attempts };
        let all: Vec<_> = seeds.into_par_iter().map(|seed| self.attempt(seed, sweeps)).collect();
        all.into_iter().min_by_key(total).expect("there is an attempt")
    }

    /// Numbers the edges and crossings of a drawing. Edges of one cost between the same two trees
    /// are alike, so it does not matter which is which.
    fn read(&self, web: &Web) -> Planarized {
        let tree = |vertex: usize| self.trees[vertex].unwrap_or(vertex);
        let mut waiting = HashMap::<_, Vec<usize>>::new();
        for (edge, ends) in self.edges.iter().enumerate().rev() {
            waiting.entry((ends.map(tree), self.costs[edge])).or_default().push(edge);
        }
        let (mut edges, mut along) = (self.edges.to_vec(), vec![Vec::new(); self.edges.len()]);
        let (mut edge_at, mut numbers) = (vec![None; web.darts.len()], HashMap::new());
        for dart in (0..self.vertices).flat_map(|vertex| web.around(vertex)) {
            let (darts, cost) = ([dart, web.far_end(dart)], web.darts[dart].cost);
            if cost == BARRED || edge_at[dart].is_some() {
                continue;
            }
            let ends = darts.map(|dart| web.darts[dart].node);
            let Some(edge) = waiting.get_mut(&(ends.map(tree), cost)).and_then(Vec::pop) else {
                continue;
            };
            edges[edge] = ends;
            darts.iter().for_each(|&dart| edge_at[dart] = Some(edge));
            for dart in web.follow(dart).skip(1) {
                let next = numbers.len();
                along[edge].push(*numbers.entry(web.darts[dart].node).or_insert(next));
            }
        }
        let around = |vertex| web.around(vertex).filter_map(|dart| edge_at[dart]).collect();
        let around = (0..self.vertices).map(around).collect();
        Planarized { edges, around, along, crossings: numbers.len() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Map;

    fn complete(size: usize) -> Vec<[usize; 2]> {
        (0..size).flat_map(|u| (0..u).map(move |v| [u, v])).collect()
    }

    #[test]
    fn small_complete_graphs_get_their_crossing_numbers() {
        let crossings =
            [4, 5, 6, 7].map(|size| planarize(size, &complete(size), &[], |_| 1).crossings);
        assert_eq!(crossings, [0, 1, 3, 9]);
    }

    #[test]
    fn trees_are_rejoined_and_keep_their_ends() {
        // Two paths whose rungs are shuffled. As trees, they can follow any order of the rungs.
        let mut rungs = Vec::from_iter(0..12);
        shuffle(&mut rungs, &mut Rng::with_seed(1));
        let along = |first: usize| (first..first + 9).map(|vertex| [vertex, vertex + 1]);
        let rung = |(k, &other): (usize, &usize)| [k.clamp(1, 10) - 1, other.clamp(1, 10) + 9];
        let mut edges: Vec<_> = along(0).chain(along(10)).collect();
        edges.extend(rungs.iter().enumerate().map(rung));
        let trees = Vec::from_iter((0..20).map(|vertex| vertex / 10 * 10));
        let drawn = untangle(&edges, &trees);
        assert!(drawn.crossings == 0 && planarize(20, &edges, &[], |_| 1).crossings > 0);
        let mut joined = petgraph::unionfind::UnionFind::new(20);
        for (old, &[a, b]) in edges.iter().zip(&drawn.edges) {
            assert_eq!(old.map(|end| trees[end]), [trees[a], trees[b]]);
            assert!(trees[a] != trees[b] || joined.union(a, b));
        }
    }

    #[test]
    fn an_estimate_stops_soon_after_its_limit() {
        assert_eq!(estimate_crossings(4, &complete(4), 1000), 0);
        assert!((1001..1100).contains(&estimate_crossings(100, &complete(100), 1000)));
    }

    #[test]
    fn the_crossings_make_any_graph_planar() {
        let mut rng = Rng::with_seed(6);
        for round in 0..200 {
            let edges: Vec<_> = (0..rng.usize(..26))
                .map(|_| [rng.usize(..10), rng.usize(..10)])
                .filter(|e| e[0] != e[1])
                .collect();
            let outside: Vec<_> = (0..rng.usize(..6)).collect();
            let drawn = match round % 2 {
                0 => planarize(10, &edges, &outside, |_| 1),
                _ => planarize_in_order(10, &edges, &outside, &[7, 2, 9, 6], 1000).unwrap(),
            };
            assert_eq!(drawn.edges, edges);
            // Vertices keep their cyclic order, and at a crossing the two edges alternate.
            let mut parts = vec![Vec::new(); drawn.crossings];
            let net = |edge: usize, stretch: usize| edge * 100 + stretch + 10;
            for (edge, on) in drawn.along.iter().enumerate() {
                for (k, &crossing) in on.iter().enumerate() {
                    let at = parts[crossing].len() / 2;
                    parts[crossing].insert(at, net(edge, k));
                    parts[crossing].push(net(edge, k + 1));
                }
            }
            for (v, around) in drawn.around.iter().enumerate().filter(|_| outside.is_empty()) {
                parts.push(
                    around
                        .iter()
                        .map(|&e| net(e, if edges[e][0] == v { 0 } else { drawn.along[e].len() }))
                        .collect(),
                );
            }
            for (e, ends) in edges.iter().enumerate().filter(|_| !outside.is_empty()) {
                parts.extend([
                    vec![ends[0], net(e, 0)],
                    vec![ends[1], net(e, drawn.along[e].len())],
                ]);
            }
            parts.push(outside);
            assert!(Map::embed(&parts).is_some(), "{edges:?}");
        }
    }
}
