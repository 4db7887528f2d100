//! Checks a drawing cell by cell, whoever made it.

use super::geometry::{PITCH, Point, Pose, STEPS, Shape};
use petgraph::unionfind::UnionFind;
use std::collections::BTreeMap;

/// The longest side of a drawing that is checked.
const MAX_SIDE: i64 = 2048;

fn cells(a: Point, b: Point) -> impl Iterator<Item = Point> {
    let span = move |axis: usize| a[axis].min(b[axis])..=a[axis].max(b[axis]);
    span(0).flat_map(move |x| span(1).map(move |y| [x, y]))
}

/// What each cell of a drawing holds, with a margin round it.
struct Floor {
    width: i64,
    /// [`WALL`], [`PART`], or a net counted from [`FIRST_NET`].
    cells: Vec<u32>,
}

const WALL: u32 = 0;
const PART: u32 = 1;
const FIRST_NET: u32 = 2;

impl Floor {
    fn new(size: Point) -> Self {
        let [width, height] = size.map(|side| side + 2 * PITCH);
        Self { width, cells: vec![WALL; (width * height) as usize] }
    }

    fn index(&self, [x, y]: Point) -> usize {
        ((y + PITCH) * self.width + x + PITCH) as usize
    }

    fn at(&self, at: Point) -> u32 {
        self.cells[self.index(at)]
    }

    fn row(&mut self, [left, right]: [i64; 2], y: i64) -> &mut [u32] {
        let range = self.index([left, y])..=self.index([right, y]);
        &mut self.cells[range]
    }

    /// Whether a cell is no wall, or lies in a square of four walls.
    fn is_thick(&self, [x, y]: Point) -> bool {
        let is_square =
            |[dx, dy]: Point| cells([x, y], [x + dx, y + dy]).all(|at| self.at(at) == WALL);
        self.at([x, y]) != WALL || [[1, 1], [1, -1], [-1, 1], [-1, -1]].into_iter().any(is_square)
    }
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

        // The cells that may lie beside a wall.
        let (mut floor, mut edges) = (Floor::new(self.shape.size()), Vec::new());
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
                    let own = FIRST_NET + *net as u32;
                    let old = std::mem::replace(&mut floor.row([at[0]; 2], at[1])[0], own);
                    require(old == WALL || old == own, "two nets cross", at)?;
                    edges.push(at);
                }
            }
        }
        for &[x, y] in &edges {
            let is_own =
                |[dx, dy]: Point| [WALL, floor.at([x, y])].contains(&floor.at([x + dx, y + dy]));
            require(STEPS.into_iter().all(is_own), "two nets touch", [x, y])?;
        }

        let mut pins: Vec<_> = self.shape.pins().iter().copied().zip(exposed).collect();
        for ((shape, nets), pose) in parts.iter().zip(&self.poses) {
            let last = shape.size().map(|side| side - 1);
            let is_placed = is_inside(pose.origin) && is_inside(pose.apply(last));
            require(is_placed, "a part leaves the drawing", pose.origin)?;
            let is_stub = |at: Point| {
                let beyond = |k: usize| [0, 1].map(|a| shape.pins()[k][a] + shape.outward(k)[a]);
                let stub = |k: usize| [shape.pins()[k], beyond(k)];
                (0..shape.pins().len()).flat_map(stub).any(|own| pose.apply(own) == at)
            };
            let [[left, right], [top, bottom]] = [0, 1].map(|axis| {
                let ends = [pose.origin[axis], pose.apply(last)[axis]];
                [ends[0].min(ends[1]), ends[0].max(ends[1])]
            });
            for y in top + 1 - PITCH..bottom + PITCH {
                let row = floor.row([left + 1 - PITCH, right + PITCH - 1], y);
                for (x, &cell) in (left + 1 - PITCH..).zip(&*row).filter(|it| *it.1 != WALL) {
                    require(
                        cell != PART && is_stub([x, y]),
                        "something is too near a part",
                        [x, y],
                    )?;
                }
            }
            (top..=bottom).for_each(|y| floor.row([left, right], y).fill(PART));
            let corners = [[left, top], [right, top], [right, bottom], [left, bottom], [left, top]];
            edges.extend(corners.windows(2).flat_map(|side| cells(side[0], side[1])));
            pins.extend(shape.pins().iter().map(|&pin| pose.apply(pin)).zip(*nets));
        }
        for at in edges.iter().flat_map(|[x, y]| STEPS.map(|[dx, dy]| [x + dx, y + dy])) {
            require(floor.is_thick(at), "a wall is thin", at)?;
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
