//! Finds the blocks of a sketch, and the triangles between them.

use super::super::geometry::{PITCH, Point, STEPS, first_step};
use super::super::sketch::{End, Sketch};
use super::block::{self, Block, Pin, Post, Stop};
use super::fence::{Fence, Half};
use super::trace::trace;
use super::{Crowd, GAP};
use hashbrown::HashMap;
use spade::{ConstrainedDelaunayTriangulation, Point2, Triangulation};
use std::ops::Range;

/// The wires that end at each body, and last at the frame.
fn pins(sketch: &Sketch) -> Vec<Vec<Pin>> {
    let mut pins = vec![Vec::new(); sketch.bodies.len() + 1];
    for (index, wire) in sketch.wires.iter().enumerate() {
        for (is_last, wire) in [(false, wire.clone()), (true, wire.reversed())] {
            let (at, end) = (wire.points[0], wire.ends[0]);
            let step = first_step(&wire.points);
            let heading = STEPS.iter().position(|&other| other == step).unwrap_or(0);
            let (owner, corner, side) = match end {
                End::Body(body) => (body, sketch.bodies[body].corner, heading),
                End::Frame(_) => (sketch.bodies.len(), [-GAP; 2], (heading + 2) % 4),
            };
            let cell = [0, 1].map(|a| at[a] - corner[a]);
            pins[owner].push(Pin { cell, side, net: wire.net, wire: index, is_last, end });
        }
    }
    pins
}

type Mesh = ConstrainedDelaunayTriangulation<Point2<f64>>;

/// The Delaunay triangles between the rims, with no wire across any edge. `None` if two rims meet.
fn triangulate(Rims { stops, after }: &Rims) -> Option<Fence> {
    let posts: Vec<_> = stops.iter().map(|stop| stop.at.map(|v| v as f64)).collect();
    let points = posts.iter().map(|&[x, y]| Point2::new(x, y)).collect();
    let rims = after.iter().enumerate().map(|(post, &next)| [post, next]).collect();
    let mut do_rims_cross = false;
    let all = Mesh::try_bulk_load_cdt(points, rims, |_| do_rims_cross = true).ok()?;
    // Posts in one place would be merged, and the rest would change their numbers.
    if do_rims_cross || all.num_vertices() != posts.len() {
        return None;
    }
    let mut triangles = HashMap::with_capacity(3 * all.num_inner_faces());
    for face in all.inner_faces() {
        let [a, b, c] = face.vertices().map(|vertex| vertex.fix().index());
        triangles.extend([([a, b], c), ([b, c], a), ([c, a], b)]);
    }

    // Spread from the rims, which leaves out the triangles within the blocks.
    let mut from: Vec<_> =
        after.iter().enumerate().flat_map(|(post, &next)| [post, next]).collect();
    let mut halves: HashMap<_, _> = (0..after.len()).map(|p| ([p, after[p]], 2 * p)).collect();
    let mut next = Vec::new();
    while next.len() < from.len() {
        let half = next.len();
        if half % 2 == 1 && half / 2 < posts.len() {
            next.push(half);
            continue;
        }
        let [b, c] = [from[half ^ 1], *triangles.get(&[from[half], from[half ^ 1]])?];
        if !halves.contains_key(&[b, c]) {
            halves.extend([([b, c], from.len()), ([c, b], from.len() + 1)]);
            from.extend([b, c]);
        }
        next.push(halves[&[b, c]]);
    }
    let half = |half: usize| {
        let [from, next, before] = [from[half], next[half], next[next[half]]].map(|k| k as u32);
        Half { from, next, before, crossings: 0 }
    };
    Some(Fence { posts, halves: (0..from.len()).map(half).collect() })
}

/// The stops of every rim, and the next one on each one's rim.
#[derive(Default)]
struct Rims {
    stops: Vec<Stop>,
    after: Vec<usize>,
}

impl Rims {
    /// Adds the rim of a rectangle that has this corner, and returns the numbers of its posts.
    fn add(&mut self, rim: &[Stop], corner: Point) -> Range<usize> {
        let posts = self.stops.len()..self.stops.len() + rim.len();
        let placed = |stop: &Stop| Stop { at: [0, 1].map(|a| stop.at[a] + corner[a]), ..*stop };
        self.stops.extend(rim.iter().map(placed));
        self.after.extend(posts.clone().skip(1).chain([posts.start]));
        posts
    }
}

impl Crowd {
    /// The boxes of a sketch, with the distances between them multiplied by `scale`.
    pub(super) fn new(sketch: &Sketch, scale: f64) -> Option<Self> {
        let (mut ends, mut rims) = (pins(sketch), Rims::default());
        let (mut blocks, mut centres) = (Vec::new(), Vec::new());
        let (mut shapes, mut owners) = (Vec::new(), Vec::new());
        for (&body, ends) in sketch.bodies.iter().zip(&mut ends) {
            // The cap of a loose pin is a block too. Only junctions keep their `ends`.
            if body.part.is_some() || ends.len() == 1 {
                let stops = block::outline(body.size, &std::mem::take(ends));
                shapes.extend((0..stops.len()).map(|k| Post::on_box(body.size, &stops, k)));
                owners.resize(shapes.len(), blocks.len());
                centres.push([0, 1].map(|a| body.corner[a] as f64 + body.size[a] as f64 / 2.0));
                let posts = rims.add(&stops, body.corner);
                blocks.push(Block { body, turns: 0, posts, core: scale, velocity: [0.0; 2] });
            }
        }
        let size = sketch.size.map(|side| side + 2 * GAP);
        // Every block that lies along a wall needs an edge to it.
        let pieces = 2 * blocks.len().isqrt() as i64 + 2;
        let frame = block::rim(size, &ends[sketch.bodies.len()], pieces);
        shapes.extend(frame.iter().map(|stop| Post::on_wall(stop.side)));
        owners.extend(frame.iter().map(|stop| blocks.len() + stop.side));
        rims.add(&frame, [-GAP; 2]);

        let mut fence = triangulate(&rims)?;
        let pins: Vec<_> = rims.stops.iter().map(|stop| stop.pin).collect();
        trace(sketch, &mut fence, &pins, &ends);

        for at in centres.iter_mut().chain(&mut fence.posts) {
            *at = [0, 1].map(|a| (at[a] - sketch.size[a] as f64 / 2.0) * scale);
        }
        centres.extend(STEPS.map(|step| [0, 1].map(|a| (step[a] * size[a]) as f64 * scale / 2.0)));
        let area =
            |block: &Block| block.body.size.iter().map(|side| side + GAP + PITCH).product::<i64>();
        let unit = (blocks.iter().map(area).sum::<i64>() as f64 / blocks.len() as f64).sqrt();
        Some(Self { fence, blocks, centres, owners, shapes, pins, unit })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rims_that_meet_are_refused() {
        let is_triangulated = |corner: Point| {
            let mut rims = Rims::default();
            rims.add(&block::outline([4, 4], &[]), [5, 5]);
            rims.add(&block::outline([4, 4], &[]), corner);
            rims.add(&block::rim([30, 30], &[], 1), [0, 0]);
            triangulate(&rims).is_some()
        };
        assert!(!is_triangulated([5, 5]) && !is_triangulated([7, 7]));
    }
}
