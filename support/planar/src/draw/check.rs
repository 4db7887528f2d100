//! Checks a drawing cell by cell, whoever made it.

use super::geometry::{PITCH, Point, Pose, STEPS, Shape};
use petgraph::unionfind::UnionFind;
use std::collections::BTreeMap;

/// The longest side of a drawing that is checked.
const MAX_SIDE: i64 = 1024;

fn cells(a: Point, b: Point) -> impl Iterator<Item = Point> {
    let span = move |axis: usize| a[axis].min(b[axis])..=a[axis].max(b[axis]);
    span(0).flat_map(move |x| span(1).map(move |y| [x, y]))
}

/// A drawn network, which can serve as a part of a larger one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Arrangement {
    /// The bounding rectangle, with a pin for each exposed net.
    pub shape: Shape,
    /// Where each part lies.
    pub poses: Vec<Pose>,
    /// Each wire's net and corners. A wire ends at a pin, at other wires' ends, or nowhere.
    pub wires: Vec<(usize, Vec<Point>)>,
}

impl Arrangement {
    /// A drawing that was made elsewhere, of a network as [`draw`](super::draw) takes it.
    ///
    /// It fails, with the cause, unless its wires join the right pins and no others, and every wall
    /// is two cells thick.
    pub fn new(
        parts: &[(&Shape, &[usize])],
        exposed: &[usize],
        shape: Shape,
        poses: Vec<Pose>,
        wires: Vec<(usize, Vec<Point>)>,
    ) -> Result<Self, String> {
        let drawing = Self { shape, poses, wires };
        if drawing.poses.len() != parts.len() || drawing.shape.pins().len() != exposed.len() {
            return Err("it has other parts or pins than the network".into());
        }
        if drawing.shape.size().iter().any(|&side| side > MAX_SIDE) {
            return Err(format!("a side is longer than {MAX_SIDE} cells"));
        }
        match drawing.fault(parts, exposed) {
            Err((cause, [x, y])) => Err(format!("{cause} at {x},{y}")),
            Ok(()) => Ok(drawing),
        }
    }

    fn fault(
        &self,
        parts: &[(&Shape, &[usize])],
        exposed: &[usize],
    ) -> Result<(), (&'static str, Point)> {
        let require = |holds: bool, cause, at: Point| if holds { Ok(()) } else { Err((cause, at)) };
        let is_inside = |at: Point| (0..2).all(|a| (0..self.shape.size()[a]).contains(&at[a]));

        // The net of each floor cell, or `None` in a part.
        let mut floor = BTreeMap::<Point, Option<usize>>::new();
        let mut left = 4 * self.shape.size().map(|side| side + 2).iter().product::<i64>();
        for (net, points) in &self.wires {
            for ends in points.windows(2) {
                let is_known = |&at: &Point| is_inside(at) || self.shape.pins().contains(&at);
                require(ends.iter().all(is_known), "a wire leaves the drawing", ends[0])?;
                require((0..2).any(|a| ends[0][a] == ends[1][a]), "a wire slants", ends[0])?;
                for at in cells(ends[0], ends[1]) {
                    require(is_known(&at), "a wire leaves the drawing", at)?;
                    left -= 1;
                    require(left > 0, "the wires run over each other", at)?;
                    let old = floor.insert(at, Some(*net));
                    require(old.is_none_or(|old| old == Some(*net)), "two nets cross", at)?;
                }
            }
        }
        for (&[x, y], net) in &floor {
            let is_own = |[dx, dy]: Point| floor.get(&[x + dx, y + dy]).is_none_or(|n| n == net);
            require(STEPS.into_iter().all(is_own), "two nets touch", [x, y])?;
        }

        let mut pins: Vec<_> = self.shape.pins().iter().copied().zip(exposed).collect();
        for ((shape, nets), pose) in parts.iter().zip(&self.poses) {
            let last = shape.size().map(|side| side - 1);
            let is_placed = is_inside(pose.origin) && is_inside(pose.apply(last));
            require(is_placed, "a part leaves the drawing", pose.origin)?;
            let is_stub = |at: Point| {
                let beyond = |k: usize| [0, 1].map(|a| shape.pins()[k][a] + shape.outward(k)[a]);
                (0..shape.pins().len()).any(|k| at == shape.pins()[k] || at == beyond(k))
            };
            for at in cells([1 - PITCH; 2], last.map(|side| side + PITCH - 1)) {
                let is_clear =
                    floor.get(&pose.apply(at)).is_none_or(|n| n.is_some() && is_stub(at));
                require(is_clear, "something is too near a part", pose.apply(at))?;
            }
            floor.extend(cells(pose.origin, pose.apply(last)).map(|at| (at, None)));
            pins.extend(shape.pins().iter().map(|&pin| pose.apply(pin)).zip(*nets));
        }
        for [x, y] in floor.keys().flat_map(|[x, y]| STEPS.map(|[dx, dy]| [x + dx, y + dy])) {
            let is_square = |[dx, dy]: Point| {
                cells([x, y], [x + dx, y + dy]).all(|at| !floor.contains_key(&at))
            };
            let is_thick = [[1, 1], [1, -1], [-1, 1], [-1, -1]].into_iter().any(is_square);
            require(is_thick || floor.contains_key(&[x, y]), "a wall is thin", [x, y])?;
        }

        let mut ends = BTreeMap::new();
        let mut joined = UnionFind::new(self.wires.len());
        for (k, (_, points)) in self.wires.iter().enumerate() {
            for &end in points.first().into_iter().chain(points.last()) {
                joined.union(k, *ends.entry(end).or_insert(k));
            }
        }
        let mut trees = BTreeMap::new();
        for (at, &net) in pins {
            let wire = ends.get(&at).filter(|&&wire| self.wires[wire].0 == net);
            let tree = joined.find(*wire.ok_or(("no wire of its net ends at the pin", at))?);
            require(*trees.entry(net).or_insert(tree) == tree, "a net is broken", at)?;
        }
        Ok(())
    }
}
