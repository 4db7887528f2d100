//! A drawing whose boxes and wires can still be moved.

use super::check::Arrangement;
use super::geometry::{PITCH, Point, Pose, Shape, first_step};

/// A box. One that holds no part is a junction, or the cap at the end of a loose wire.
#[derive(Clone, Copy)]
pub(super) struct Body {
    pub(super) corner: Point,
    pub(super) size: Point,
    /// The number of the part in it, and that part's pose from its corner.
    pub(super) part: Option<(usize, Pose)>,
}

#[derive(Clone, Copy)]
pub(super) enum End {
    /// A cell of this body.
    Body(usize),
    /// This exposed net's place on the frame, which is `PITCH` cells outside the drawing.
    Frame(usize),
}

#[derive(Clone)]
pub(super) struct Wire {
    pub(super) net: usize,
    pub(super) ends: [End; 2],
    pub(super) points: Vec<Point>,
}

impl Wire {
    /// Drops every point at which the wire does not turn.
    pub(super) fn new(net: usize, ends: [End; 2], all: impl Iterator<Item = Point>) -> Self {
        let mut points: Vec<Point> = Vec::new();
        for point in all {
            if let [.., a, b] = points[..]
                && (0..2).any(|axis| a[axis] == b[axis] && b[axis] == point[axis])
            {
                points.pop();
            }
            if points.last() != Some(&point) {
                points.push(point);
            }
        }
        Self { net, ends, points }
    }

    pub(super) fn reversed(&self) -> Self {
        Self::new(self.net, [self.ends[1], self.ends[0]], self.points.iter().rev().copied())
    }

    /// This wire, led here from `start` through `points`.
    pub(super) fn after(&self, points: &[Point], start: End) -> Self {
        Self::new(self.net, [start, self.ends[1]], points.iter().chain(&self.points).copied())
    }
}

/// A valid drawing. Its bodies lie within `size`.
pub(super) struct Sketch {
    pub(super) bodies: Vec<Body>,
    pub(super) wires: Vec<Wire>,
    pub(super) size: Point,
}

impl Sketch {
    /// The area with its surrounding wall, and a mild penalty for being far from square.
    pub(super) fn cost(&self) -> i128 {
        let [w, h] = self.size.map(|side| i128::from(side + 2 * PITCH));
        12 * w * h + (w + h) * (w + h)
    }

    pub(super) fn shift(&mut self, by: Point) {
        let points = self.wires.iter_mut().flat_map(|wire| &mut wire.points);
        for at in points.chain(self.bodies.iter_mut().map(|body| &mut body.corner)) {
            *at = [at[0] + by[0], at[1] + by[1]];
        }
    }

    /// Reflects all but what is in the boxes, so it is a drawing again only after a second time.
    pub(super) fn reflect(&mut self, axis: usize) {
        let size = self.size[axis];
        self.bodies.iter_mut().for_each(|b| b.corner[axis] = size - b.corner[axis] - b.size[axis]);
        let points = self.wires.iter_mut().flat_map(|wire| &mut wire.points);
        points.for_each(|at| at[axis] = size - 1 - at[axis]);
    }

    /// Ends each wire at its pins.
    pub(super) fn finish(self) -> Option<Arrangement> {
        let (mut pins, mut parts, mut wires) = (Vec::new(), Vec::new(), Vec::new());
        for Wire { net, ends, mut points } in self.wires {
            for end in ends {
                let inward = first_step(&points);
                let shorten = match end {
                    End::Body(body) => i64::from(self.bodies[body].part.is_some()),
                    End::Frame(_) => PITCH - 1,
                };
                points[0] = [0, 1].map(|axis| points[0][axis] + shorten * inward[axis]);
                if let End::Frame(pin) = end {
                    pins.push((pin, points[0]));
                }
                points.reverse();
            }
            wires.push((net, points));
        }
        for body in self.bodies {
            let place = Pose { origin: body.corner, ..Pose::default() };
            parts.extend(body.part.map(|(part, pose)| (part, place.of(pose))));
        }
        pins.sort_unstable();
        parts.sort_by_key(|part| part.0);
        wires.sort();
        let shape = Shape::new(self.size, pins.into_iter().map(|pin| pin.1).collect())?;
        Some(Arrangement { shape, poses: parts.into_iter().map(|part| part.1).collect(), wires })
    }
}
