//! The space between the blocks as triangles, with the number of wires that cross each edge.
//!
//! These numbers are *normal coordinates*: they say how every wire winds round the blocks, and
//! nothing of where it runs. A triangle with an odd sum holds a junction.

use rayon::prelude::*;
use std::ops::Range;

/// Fewer edges than this are not worth sharing between threads.
const BATCH: usize = 1 << 13;
/// The least height of a triangle, in cells. It is far above the error of rounding.
const THINNEST: f64 = 1e-6;
/// A triangle with more than half this area is higher than that, as no drawing has sides so long.
const ROOMY: f64 = 8.0;

/// A place or a direction, in cells.
pub(super) type Vector = [f64; 2];

pub(super) fn minus(a: Vector, b: Vector) -> Vector {
    [a[0] - b[0], a[1] - b[1]]
}

/// Positive if `b` points clockwise of `a`.
pub(super) fn cross(a: Vector, b: Vector) -> f64 {
    a[0] * b[1] - a[1] * b[0]
}

pub(super) fn dot(a: Vector, b: Vector) -> f64 {
    a[0] * b[0] + a[1] * b[1]
}

/// One side of an edge. Edge `e` has the halves `2e` and `2e + 1`.
#[derive(Clone, Copy)]
pub(super) struct Half {
    /// The post at which it starts.
    pub(super) from: u32,
    /// The other two halves of its triangle, clockwise.
    pub(super) next: u32,
    pub(super) before: u32,
    /// The wires that cross the edge. On a rim it is 1 at a pin, and otherwise 0.
    pub(super) crossings: i32,
}

/// Triangles whose corners are *posts* on the rims of the blocks and on the frame.
///
/// The first edges are the rims: edge `p` leads on from post `p`, and only its even half lies in a
/// triangle.
pub(super) struct Fence {
    pub(super) posts: Vec<Vector>,
    pub(super) halves: Vec<Half>,
}

impl Fence {
    pub(super) fn is_rim(&self, half: usize) -> bool {
        half / 2 < self.posts.len()
    }

    /// The edges with a triangle on either side.
    pub(super) fn inner_edges(&self) -> Range<usize> {
        self.posts.len()..self.halves.len() / 2
    }

    pub(super) fn from(&self, half: usize) -> usize {
        self.halves[half].from as usize
    }

    /// Where a half starts.
    pub(super) fn start(&self, half: usize) -> Vector {
        self.posts[self.from(half)]
    }

    pub(super) fn crossings(&self, half: usize) -> i32 {
        self.halves[half].crossings
    }

    pub(super) fn add_crossings(&mut self, edge: usize, count: i32) {
        self.halves[2 * edge].crossings += count;
        self.halves[2 * edge + 1].crossings += count;
    }

    pub(super) fn triangle(&self, half: usize) -> [usize; 3] {
        [half, self.halves[half].next as usize, self.halves[half].before as usize]
    }

    /// The least half of each triangle.
    pub(super) fn triangles(&self) -> impl Iterator<Item = usize> {
        let is_least = |&half: &usize| self.triangle(half)[1..].iter().all(|&other| half < other);
        (0..self.halves.len()).filter(is_least)
    }

    /// Twice the wires that join the other two sides of a half's triangle, and 1 for a junction.
    pub(super) fn alongside(&self, half: usize) -> i32 {
        let [own, next, before] = self.triangle(half);
        self.crossings(next) + self.crossings(before) - self.crossings(own)
    }

    /// How many wires turn round the corner at which a half starts.
    pub(super) fn turning(&self, half: usize) -> i32 {
        self.alongside(self.triangle(half)[1]) / 2
    }

    /// The halves that start at a post.
    pub(super) fn fan(&self, post: usize) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(2 * post), |&half| {
            let before = self.triangle(half)[2];
            (!self.is_rim(before)).then_some(before ^ 1)
        })
    }

    /// The cosine and the sine of the angle opposite a half, times one positive number.
    #[inline(always)]
    fn angle(&self, half: usize) -> Vector {
        let [a, b, apex] = self.triangle(half);
        let apex = self.start(apex);
        let (a, b) = (minus(self.start(a), apex), minus(self.start(b), apex));
        [dot(a, b), cross(a, b)]
    }

    /// Whether a triangle has turned over, or is so thin that rounding might turn it over.
    pub(super) fn is_folded(&self, half: usize) -> bool {
        let [a, b, c] = self.triangle(half).map(|half| self.start(half));
        let sides = [minus(a, c), minus(b, c)];
        // This is at least as long as any side.
        let girth: f64 = sides.as_flattened().iter().map(|v| v.abs()).sum();
        cross(sides[0], sides[1]) <= THINNEST * girth
    }

    /// Replaces an edge `ab` by `dc`, the other diagonal of its triangles `abc` and `bad`. Four
    /// flips change nothing.
    pub(super) fn flip(&mut self, edge: usize) {
        let [ab, bc, ca] = self.triangle(2 * edge);
        let [ba, ad, db] = self.triangle(2 * edge + 1);
        // A wire that turns round `a` in both triangles misses the new edge, and likewise at `b`.
        let lost = self.turning(ab).min(self.turning(ad)) + self.turning(ba).min(self.turning(bc));
        self.add_crossings(edge, self.turning(ca) + self.turning(db) - lost);
        self.halves[ab].from = self.halves[db].from;
        self.halves[ba].from = self.halves[ca].from;
        for triangle in [[ab, ca, ad], [ba, db, bc]] {
            for k in 0..3 {
                self.halves[triangle[k]].next = triangle[(k + 1) % 3] as u32;
                self.halves[triangle[k]].before = triangle[(k + 2) % 3] as u32;
            }
        }
    }

    /// Flips the `doubtful` edges that are skewed, and those that this makes so, and returns them.
    /// What is left is nearly a Delaunay triangulation, whose edges join near neighbours.
    pub(super) fn mend(&mut self, mut doubtful: Vec<usize>) -> Vec<usize> {
        let mut flipped = Vec::new();
        while let Some(edge) = doubtful.pop() {
            if !self.is_rim(2 * edge)
                && are_skewed([self.angle(2 * edge), self.angle(2 * edge + 1)])
            {
                self.flip(edge);
                flipped.push(edge);
                for half in [2 * edge, 2 * edge + 1] {
                    doubtful.extend(self.triangle(half)[1..].iter().map(|half| half / 2));
                }
            }
        }
        flipped
    }

    /// The edges that are skewed, and the halves whose triangles have folded.
    pub(super) fn faults(&self) -> [Vec<usize>; 2] {
        let in_batch = |first: usize| {
            let mut faults = [Vec::new(), Vec::new()];
            for edge in first..self.inner_edges().end.min(first + BATCH) {
                let angles = [self.angle(2 * edge), self.angle(2 * edge + 1)];
                if are_skewed(angles) {
                    faults[0].push(edge);
                }
                if angles[0][1].min(angles[1][1]) < ROOMY {
                    faults[1].extend(
                        [2 * edge, 2 * edge + 1].into_iter().filter(|&half| self.is_folded(half)),
                    );
                }
            }
            faults
        };
        if self.inner_edges().len() <= BATCH {
            return in_batch(self.inner_edges().start);
        }
        let all: Vec<_> = self.inner_edges().into_par_iter().step_by(BATCH).map(in_batch).collect();
        [0, 1].map(|kind| all.iter().flat_map(|faults| &faults[kind]).copied().collect())
    }
}

/// Whether two angles add up to clearly more than half a turn.
fn are_skewed([near, far]: [Vector; 2]) -> bool {
    near[0] * far[1] + far[0] * near[1] < -0.05 * near[1] * far[1]
}
