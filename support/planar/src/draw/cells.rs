//! A drawing on a grid of cells, from which parts and nets can be lifted and put back.

use super::check::Arrangement;
use super::geometry::{Point, Pose, Shape};
use fastrand::Rng;

/// The side of the grid, and the free cells round the drawing at the start.
const SIDE: i64 = 256;
const MARGIN: i64 = 24;
const STEPS: [i64; 4] = [1, SIDE, -1, -SIDE];

/// A network as `draw` takes it.
pub(super) struct Network<'a> {
    pub(super) parts: &'a [(&'a Shape, &'a [usize])],
    pub(super) exposed: &'a [usize],
}

/// The first and the last cell of a rectangle.
pub(super) type Bounds = [Point; 2];

/// Paths of cells, each of which ends on an earlier one, and the cells that keep other nets away.
#[derive(Clone, Default)]
pub(super) struct Net {
    pub(super) paths: Vec<Vec<usize>>,
    marks: Vec<usize>,
}

pub(super) struct Grid<'a> {
    pub(super) network: &'a Network<'a>,
    pub(super) frame: Bounds,
    pub(super) poses: Vec<Pose>,
    pub(super) nets: Vec<Net>,
    /// The part and pin of each net's pins.
    pub(super) pins: Vec<Vec<(usize, usize)>>,
    /// How many parts, and how many marks, are within two cells of each cell.
    near: [Vec<i8>; 2],
    /// The last search to reach each cell, and the cell from which it came.
    reached: Vec<(u32, u32)>,
    search: u32,
    queue: Vec<usize>,
}

fn cell([x, y]: Point) -> usize {
    (y * SIDE + x) as usize
}

pub(super) fn point(cell: usize) -> Point {
    [cell as i64 % SIDE, cell as i64 / SIDE]
}

/// How many steps apart two rectangles are, if steps may be diagonal.
pub(super) fn distance(a: Bounds, b: Bounds) -> i64 {
    (0..2).map(|k| (a[0][k] - b[1][k]).max(b[0][k] - a[1][k])).max().unwrap_or(0)
}

fn stamp(near: &mut [i8], [low, high]: Bounds, by: i8) {
    for y in low[1] - 2..=high[1] + 2 {
        near[cell([low[0] - 2, y])..=cell([high[0] + 2, y])].iter_mut().for_each(|n| *n += by);
    }
}

impl<'a> Grid<'a> {
    /// `None` if the drawing is too large for the grid.
    pub(super) fn new(network: &'a Network<'a>, drawing: &Arrangement) -> Option<Self> {
        let frame = [[MARGIN; 2], drawing.shape.size().map(|side| MARGIN + side - 1)];
        frame[1].iter().all(|&last| last + MARGIN < SIDE).then_some(())?;
        let place = Pose { origin: frame[0], ..Pose::default() };
        let mut pins = vec![Vec::new(); drawing.wires.iter().map(|wire| wire.0 + 1).max()?];
        for (part, (_, nets)) in network.parts.iter().enumerate() {
            nets.iter().enumerate().for_each(|(pin, &net)| pins[net].push((part, pin)));
        }
        let count = (SIDE * SIDE) as usize;
        let mut grid = Self {
            network,
            frame,
            poses: drawing.poses.iter().map(|&pose| place.of(pose)).collect(),
            nets: vec![Net::default(); pins.len()],
            pins,
            near: [vec![0; count], vec![0; count]],
            reached: vec![(0, 0); count],
            search: 0,
            queue: Vec::new(),
        };
        (0..grid.poses.len()).for_each(|part| grid.stamp_part(part, 1));
        let mut paths = vec![Vec::new(); grid.nets.len()];
        for (net, corners) in &drawing.wires {
            let mut path = vec![cell(place.apply(corners[0]))];
            for ends in corners.windows(2) {
                let [x, y] = [0, 1].map(|axis| ends[1][axis] - ends[0][axis]);
                let (from, step) = (path[path.len() - 1] as i64, x.signum() + y.signum() * SIDE);
                path.extend((1..=(x + y).abs()).map(|k| (from + k * step) as usize));
            }
            paths[*net].push(path);
        }
        paths.into_iter().enumerate().for_each(|(net, paths)| grid.lay(net, paths));
        Some(grid)
    }

    pub(super) fn bounds(&self, part: usize, pose: Pose) -> Bounds {
        let (a, b) = (pose.origin, pose.apply(self.network.parts[part].0.size().map(|s| s - 1)));
        [[a[0].min(b[0]), a[1].min(b[1])], [a[0].max(b[0]), a[1].max(b[1])]]
    }

    /// How far inside the frame a rectangle is.
    pub(super) fn depth(&self, [low, high]: Bounds) -> i64 {
        let [first, last] = self.frame;
        (low[0] - first[0]).min(low[1] - first[1]).min(last[0] - high[0]).min(last[1] - high[1])
    }

    fn is_free(&self, at: usize) -> bool {
        self.near[0][at] | self.near[1][at] == 0
    }

    fn stamp_part(&mut self, part: usize, by: i8) {
        let bounds = self.bounds(part, self.poses[part]);
        stamp(&mut self.near[0], bounds, by);
    }

    /// Moves a part, and returns where it was.
    pub(super) fn place(&mut self, part: usize, pose: Pose) -> Pose {
        self.stamp_part(part, -1);
        let old = std::mem::replace(&mut self.poses[part], pose);
        self.stamp_part(part, 1);
        old
    }

    /// Replaces a net, and returns the old one.
    pub(super) fn replace(&mut self, index: usize, net: Net) -> Net {
        for (marks, by) in [(&self.nets[index].marks, -1), (&net.marks, 1)] {
            marks.iter().for_each(|&mark| stamp(&mut self.near[1], [point(mark); 2], by));
        }
        std::mem::replace(&mut self.nets[index], net)
    }

    fn lay(&mut self, net: usize, paths: Vec<Vec<usize>>) {
        let is_mark = |&at: &usize| self.near[0][at] == 0 && self.depth([point(at); 2]) >= 0;
        let marks = paths.iter().flatten().copied().filter(is_mark).collect();
        self.replace(net, Net { paths, marks });
    }

    /// The three cells that lead away from each pin of a net.
    fn stubs(&self, net: usize) -> Vec<[usize; 3]> {
        let stub = |&(part, pin): &(usize, usize)| {
            let shape = self.network.parts[part].0;
            let ([x, y], [dx, dy]) = (shape.pins()[pin], shape.outward(pin));
            [0, 1, 2].map(|k| cell(self.poses[part].apply([x + k * dx, y + k * dy])))
        };
        self.pins[net].iter().map(stub).collect()
    }

    /// Takes up a net but for the way out of each pin, and returns it.
    pub(super) fn lift(&mut self, net: usize) -> Net {
        let mouths = self.stubs(net).into_iter().map(|stub| stub[2]);
        let marks = mouths.filter(|&at| self.near[0][at] == 0).collect();
        self.replace(net, Net { paths: Vec::new(), marks })
    }

    /// Joins a lifted net's pins, each by a shortest path to those before. `None` if that fails or
    /// takes more than `budget` cells, and otherwise what is left of those.
    pub(super) fn route(&mut self, net: usize, budget: i64, rng: &mut Rng) -> Option<i64> {
        self.replace(net, Net::default());
        let mut stubs = self.stubs(net);
        rng.shuffle(&mut stubs);
        let open = |grid: &mut Self, by: i8| {
            stubs.iter().flat_map(|stub| &stub[..2]).for_each(|&at| grid.near[0][at] += by);
        };
        open(self, -1);
        let mut targets: Vec<_> = stubs.iter().map(|stub| stub[0]).collect();
        let mut paths = vec![Vec::from_iter(targets.pop())];
        let is_free = |at: usize| self.is_free(at) && self.depth([point(at); 2]) >= 0;
        let mut budget = stubs.iter().all(|stub| is_free(stub[0])).then_some(budget);
        let mut is_exposed = self.network.exposed.contains(&net);
        while let Some(left) = budget.filter(|_| is_exposed || !targets.is_empty()) {
            let path = self.shortest(&paths, &targets, left, rng);
            budget = path.as_ref().map(|path| left + 1 - path.len() as i64);
            is_exposed &= !targets.is_empty();
            targets.retain(|at| path.as_ref().is_some_and(|path| !path.contains(at)));
            paths.extend(path);
        }
        open(self, 1);
        budget.inspect(|_| self.lay(net, paths))
    }

    /// The path to `tree` from the nearest target, or if there is none from outside the frame.
    fn shortest(
        &mut self,
        tree: &[Vec<usize>],
        targets: &[usize],
        most: i64,
        rng: &mut Rng,
    ) -> Option<Vec<usize>> {
        self.search += 1;
        self.queue.clear();
        self.queue.extend(tree.iter().flatten());
        self.queue.iter().for_each(|&at| self.reached[at] = (self.search, at as u32));
        let (mut steps, mut done) = (STEPS, 0);
        rng.shuffle(&mut steps);
        for _ in 0..most {
            let layer = std::mem::replace(&mut done, self.queue.len())..done;
            (!layer.is_empty()).then_some(())?;
            for from in layer {
                let from = self.queue[from];
                for at in steps.map(|step| (from as i64 + step) as usize) {
                    if self.reached[at].0 == self.search || !self.is_free(at) {
                        continue;
                    }
                    self.reached[at] = (self.search, from as u32);
                    let is_outside = self.depth([point(at); 2]) < 0;
                    if if is_outside { targets.is_empty() } else { targets.contains(&at) } {
                        let back =
                            |&at: &usize| Some(self.reached[at].1 as usize).filter(|&b| b != at);
                        return Some(std::iter::successors(Some(at), back).collect());
                    }
                    self.queue.extend((!is_outside).then_some(at));
                }
            }
        }
        None
    }

    /// Whether a net leaves a wall of one cell between two of its own.
    pub(super) fn is_pinched(&mut self, net: usize) -> bool {
        self.search += 1;
        let cells = || self.nets[net].paths.iter().flatten();
        cells().for_each(|&at| self.reached[at].0 = self.search);
        let is_wall = |at: i64| self.reached[at as usize].0 != self.search;
        let is_thick = |at: i64| {
            let square = |k: usize| [STEPS[k], STEPS[(k + 1) % 4]];
            (0..4).map(square).any(|[a, b]| [a, b, a + b].iter().all(|by| is_wall(at + by)))
        };
        cells()
            .flat_map(|&at| STEPS.map(|by| at as i64 + by))
            .any(|at| is_wall(at) && !is_thick(at))
    }

    /// The frame with its pins, if those are in order.
    pub(super) fn shape(&self) -> Option<Shape> {
        let [low, high] = self.frame;
        let pin = |&net: &usize| {
            let mut cells = self.nets[net].paths.iter().flatten().map(|&at| point(at));
            cells.find(|&at| self.depth([at; 2]) < 0).map(|[x, y]| [x - low[0], y - low[1]])
        };
        let pins = self.network.exposed.iter().map(pin).collect::<Option<_>>()?;
        Shape::new([0, 1].map(|axis| high[axis] + 1 - low[axis]), pins)
    }

    /// The drawing, if it passes the check that any stored drawing must.
    pub(super) fn drawing(&self) -> Option<Arrangement> {
        let place = Pose { origin: self.frame[0].map(|at| -at), ..Pose::default() };
        let mut wires = Vec::new();
        for (net, Net { paths, .. }) in self.nets.iter().enumerate() {
            let is_end =
                |at| paths.iter().any(|path| [path.first(), path.last()].contains(&Some(at)));
            for path in paths {
                let mut corners = vec![path[0]];
                for (k, at) in path.iter().enumerate().skip(1) {
                    if is_end(at) {
                        corners.push(*at);
                        let points = corners.drain(..).map(|at| place.apply(point(at)));
                        wires.push((net, points.collect()));
                        corners.push(*at);
                    } else if path[k - 1] + path[k + 1] != 2 * at {
                        corners.push(*at);
                    }
                }
            }
        }
        let poses = self.poses.iter().map(|&pose| place.of(pose)).collect();
        Arrangement::new(self.network.parts, self.network.exposed, self.shape()?, poses, wires).ok()
    }
}
