//! The wires as straight lines from edge to edge of the triangles.

use super::Crowd;
use super::fence::{Vector, cross, minus};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Kind {
    Block(usize),
    Junction,
    /// A wire crosses an edge.
    Crossing,
    /// The pin of the frame that follows this post.
    Exit(usize),
}

pub(super) struct Node {
    pub(super) kind: Kind,
    pub(super) at: Vector,
    pub(super) lines: Vec<usize>,
}

/// A plane graph. The blocks are its first nodes, and their pins are its first lines.
#[derive(Default)]
pub(super) struct Lines {
    pub(super) nodes: Vec<Node>,
    /// The upper and the lower node of each line. Of two nodes on one row, the left is the upper.
    pub(super) ends: Vec<[usize; 2]>,
}

fn mean(points: &[Vector]) -> Vector {
    [0, 1].map(|axis| points.iter().map(|at| at[axis]).sum::<f64>() / points.len() as f64)
}

impl Lines {
    pub(super) fn new(crowd: &Crowd) -> Self {
        let (fence, mut lines) = (&crowd.fence, Self::default());
        for (index, block) in crowd.blocks.iter().enumerate() {
            lines.add_node(Kind::Block(index), mean(&fence.posts[block.posts.clone()]));
        }
        let firsts: Vec<_> =
            (0..fence.halves.len() / 2).map(|edge| lines.add_crossings(crowd, edge)).collect();
        // The crossing of a half that comes `k` after its start.
        let crossing = |half: usize, k: i32| {
            let k = if half.is_multiple_of(2) { k } else { fence.crossings(half) - 1 - k };
            firsts[half / 2] + k as usize
        };
        for first in fence.triangles() {
            let triangle = fence.triangle(first);
            for half in triangle {
                let before = fence.triangle(half)[2];
                for k in 0..fence.turning(half) {
                    lines.add_line(crossing(half, k), crossing(before ^ 1, k));
                }
            }
            if fence.alongside(first) % 2 == 1 {
                let ends = triangle.map(|half| crossing(half, fence.turning(half)));
                let at = mean(&ends.map(|end| lines.nodes[end].at));
                let junction = lines.add_node(Kind::Junction, at);
                ends.into_iter().for_each(|end| lines.add_line(junction, end));
            }
        }
        lines
    }

    fn add_node(&mut self, kind: Kind, at: Vector) -> usize {
        self.nodes.push(Node { kind, at, lines: Vec::new() });
        self.nodes.len() - 1
    }

    fn add_line(&mut self, a: usize, b: usize) {
        self.nodes[a].lines.push(self.ends.len());
        self.nodes[b].lines.push(self.ends.len());
        self.ends.push(if self.compare(a, b).is_lt() { [a, b] } else { [b, a] });
    }

    /// Spreads an edge's crossings along it, and returns the first.
    fn add_crossings(&mut self, crowd: &Crowd, edge: usize) -> usize {
        let (first, count) = (self.nodes.len(), crowd.fence.crossings(2 * edge));
        let (from, to) = (crowd.fence.start(2 * edge), crowd.fence.start(2 * edge + 1));
        for k in 1..=count {
            let share = f64::from(k) / f64::from(count + 1);
            let at = [0, 1].map(|axis| from[axis] + share * (to[axis] - from[axis]));
            match crowd.owners.get(edge) {
                Some(&owner) if owner < crowd.blocks.len() => {
                    let pin = self.add_node(Kind::Crossing, at);
                    self.add_line(owner, pin);
                }
                Some(_) => _ = self.add_node(Kind::Exit(edge), at),
                None => _ = self.add_node(Kind::Crossing, at),
            }
        }
        first
    }

    /// The order of two nodes from top to bottom.
    pub(super) fn compare(&self, a: usize, b: usize) -> std::cmp::Ordering {
        let [x, y] = minus(self.nodes[a].at, self.nodes[b].at);
        if y == 0.0 { x } else { y }.total_cmp(&0.0)
    }

    /// The other end of a line.
    pub(super) fn across(&self, line: usize, node: usize) -> usize {
        let [upper, lower] = self.ends[line];
        if node == upper { lower } else { upper }
    }

    /// The way from a node along one of its lines.
    pub(super) fn way(&self, line: usize, node: usize) -> Vector {
        minus(self.nodes[self.across(line, node)].at, self.nodes[node].at)
    }

    /// The other line of a crossing.
    pub(super) fn onward(&self, line: usize, node: usize) -> usize {
        let lines = &self.nodes[node].lines;
        if line == lines[0] { lines[1] } else { lines[0] }
    }

    /// The lines that come down to a node, and those that go on from it, each from left to right.
    pub(super) fn around(&self, node: usize) -> [Vec<usize>; 2] {
        let (mut above, mut below): (Vec<usize>, Vec<usize>) =
            self.nodes[node].lines.iter().partition(|&&line| self.ends[line][1] == node);
        let turn = |a: usize, b: usize| cross(self.way(a, node), self.way(b, node));
        above.sort_by(|&a, &b| turn(b, a).total_cmp(&0.0));
        below.sort_by(|&a, &b| turn(a, b).total_cmp(&0.0));
        [above, below]
    }
}
