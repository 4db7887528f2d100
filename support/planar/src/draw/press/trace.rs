//! Counts how often the wires of a sketch cross each edge, once they are pulled tight.

use super::super::geometry::Point;
use super::super::sketch::{End, Sketch};
use super::block::Pin;
use super::fence::{Fence, Vector, cross, minus};
use hashbrown::HashMap;

/// The ways from one pin of a net, with every step that is undone at once left out.
struct Trail {
    /// For each triangle on a way: the one before, and the half by which it was entered.
    steps: Vec<(usize, usize)>,
    known: HashMap<(usize, usize), usize>,
    is_counted: Vec<bool>,
}

impl Trail {
    /// Follows a straight line from the triangle of `step`, until it ends or meets a rim.
    fn follow(&mut self, fence: &mut Fence, mut step: usize, line: [Point; 2]) -> usize {
        // No post lies on a line through the middles of cells.
        let [start, end] = line.map(|at| at.map(|v| v as f64 + 0.5));
        loop {
            let (before, entry) = self.steps[step];
            let is_exit = |&half: &usize| {
                let [a, b] = [half, half ^ 1].map(|half| fence.start(half));
                let hand = |post: Vector| cross(minus(end, start), minus(post, start));
                hand(a) < 0.0 && hand(b) > 0.0 && cross(minus(b, a), minus(end, a)) < 0.0
            };
            let Some(exit) = fence.triangle(entry).into_iter().find(is_exit) else { return step };
            if fence.is_rim(exit) {
                self.count(fence, step);
                return step;
            }
            step = if exit == entry { before } else { self.enter(step, exit ^ 1) };
        }
    }

    fn enter(&mut self, step: usize, half: usize) -> usize {
        *self.known.entry((step, half)).or_insert_with(|| {
            self.steps.push((step, half));
            self.is_counted.push(false);
            self.steps.len() - 1
        })
    }

    /// Counts the crossings on the way to a pin, but for those that another way shares.
    fn count(&mut self, fence: &mut Fence, mut step: usize) {
        while !std::mem::replace(&mut self.is_counted[step], true) {
            fence.add_crossings(self.steps[step].1 / 2, 1);
            step = self.steps[step].0;
        }
    }
}

/// Follows each tree of wires from one of the `pins` of the posts. `junctions` has the ends of the
/// wires at each body that is one.
pub(super) fn trace(
    sketch: &Sketch,
    fence: &mut Fence,
    pins: &[Option<Pin>],
    junctions: &[Vec<Pin>],
) {
    let mut is_traced = vec![false; sketch.wires.len()];
    for (post, pin) in pins.iter().enumerate() {
        let Some(pin) = pin else { continue };
        fence.add_crossings(post, 1);
        let steps = vec![(0, 2 * post)];
        let mut trail = Trail { steps, known: HashMap::new(), is_counted: vec![true] };
        let mut pending = vec![(pin, 0)];
        while let Some((pin, step)) = pending.pop() {
            if std::mem::replace(&mut is_traced[pin.wire], true) {
                continue;
            }
            let wire = &sketch.wires[pin.wire];
            let wire = if pin.is_last { wire.reversed() } else { wire.clone() };
            let lines = wire.points.windows(2);
            let step = lines.fold(step, |step, line| trail.follow(fence, step, [line[0], line[1]]));
            if let End::Body(body) = wire.ends[1] {
                pending.extend(junctions[body].iter().map(|pin| (pin, step)));
            }
        }
    }
}
