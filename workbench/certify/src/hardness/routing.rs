//! Corridors from the pins of one tile to fixed ports on the border of its square.

use hashbrown::HashMap;
use push1_grid::{Direction, Point, Pose};
use std::collections::VecDeque;

/// The side of a square, as in `proofs/Push1/Hardness/Picture.lean`.
pub(super) const SIZE: i64 = 96;
/// The least distance between two corridors, which leaves a wall of two blocks.
const PITCH: i64 = 3;

/// A straight piece of corridor, from a pin or a port to where the router takes over.
#[derive(Clone, Copy)]
pub(super) struct Stub {
    pub(super) root: Point,
    pub(super) direction: Direction,
    pub(super) net: usize,
}

impl Stub {
    fn cells(self) -> Vec<Point> {
        Vec::from_iter((0..PITCH).map(|count| self.direction.from(self.root, count)))
    }

    fn tip(self) -> Point {
        self.direction.from(self.root, PITCH - 1)
    }

    fn posed(self, pose: Pose) -> Self {
        let offset = pose.turn(self.direction.offset());
        let direction = Direction::ALL.into_iter().find(|d| d.offset() == offset);
        Self { root: pose.apply(self.root), direction: direction.unwrap_or(self.direction), ..self }
    }
}

#[derive(Clone)]
struct Sketch {
    /// The least and the greatest corner of the tile.
    tile: [Point; 2],
    /// Each is a list of neighbouring cells, with its net.
    corridors: Vec<(usize, Vec<Point>)>,
    /// For each net, the first of its stubs and all that has been joined to that.
    joined: HashMap<usize, Vec<Point>>,
}

fn index([x, y]: Point) -> usize {
    (y * SIZE + x) as usize
}

fn is_inside(cell: Point, margin: i64) -> bool {
    cell.iter().all(|value| (margin..SIZE - margin).contains(value))
}

impl Sketch {
    /// Which cells are too near the tile or another net.
    fn barred(&self, net: usize) -> Vec<bool> {
        let mut barred = vec![false; (SIZE * SIZE) as usize];
        let mut bar = |[low, high]: [Point; 2]| {
            for y in (low[1] - PITCH + 1).max(0)..(high[1] + PITCH).min(SIZE) {
                for x in (low[0] - PITCH + 1).max(0)..(high[0] + PITCH).min(SIZE) {
                    barred[index([x, y])] = true;
                }
            }
        };
        bar(self.tile);
        for (_, cells) in self.corridors.iter().filter(|corridor| corridor.0 != net) {
            cells.iter().for_each(|&cell| bar([cell, cell]));
        }
        barred
    }

    /// A shortest way from a stub to what is joined of its net.
    fn way(&self, stub: Stub) -> Option<Vec<Point>> {
        let barred = self.barred(stub.net);
        let mut previous = vec![None; barred.len()];
        let mut is_goal = vec![false; barred.len()];
        self.joined[&stub.net].iter().for_each(|&cell| is_goal[index(cell)] = true);
        let mut pending = VecDeque::from([stub.tip()]);
        while let Some(cell) = pending.pop_front() {
            if is_goal[index(cell)] {
                let back = |&cell: &Point| previous[index(cell)].filter(|_| cell != stub.tip());
                return Some(std::iter::successors(Some(cell), back).collect());
            }
            for next in Direction::ALL.map(|direction| direction.from(cell, 1)) {
                let is_free = is_inside(next, PITCH - 1) && !barred[index(next)];
                if is_free && previous[index(next)].is_none() {
                    previous[index(next)] = Some(cell);
                    pending.push_back(next);
                }
            }
        }
        None
    }

    /// Whether no wall between two cells of corridor is only one block thick.
    fn is_frozen(&self) -> bool {
        let cells = || self.corridors.iter().flat_map(|corridor| &corridor.1);
        let mut open = vec![false; (SIZE * SIZE) as usize];
        cells().for_each(|&cell| open[index(cell)] = true);
        let is_open = |cell| is_inside(cell, 0) && open[index(cell)];
        let is_thin = |cell, d: Direction| !is_open(d.from(cell, 1)) && is_open(d.from(cell, 2));
        !cells().any(|&cell| Direction::ALL.into_iter().any(|d| is_thin(cell, d)))
    }

    /// Joins the stubs in the first order that leaves room for all.
    fn complete(self, stubs: &[Stub]) -> Option<Self> {
        if stubs.is_empty() {
            return Some(self);
        }
        let ways: Vec<_> = stubs.iter().map(|&stub| self.way(stub)).collect::<Option<_>>()?;
        ways.into_iter().enumerate().find_map(|(chosen, way)| {
            let mut rest = stubs.to_vec();
            let stub = rest.remove(chosen);
            let mut next = self.clone();
            next.joined.entry(stub.net).or_default().extend(&way);
            next.corridors.push((stub.net, way));
            next.is_frozen().then(|| next.complete(&rest))?
        })
    }
}

/// The corridors for one pose of the tile.
fn corridors(size: Point, pose: Pose, pins: &[Stub], ports: &[Stub]) -> Option<Vec<Vec<Point>>> {
    let [one, other] = [[0, 0], size.map(|length| length - 1)].map(|corner| pose.apply(corner));
    let low = [0, 1].map(|axis| one[axis].min(other[axis]));
    let high = [0, 1].map(|axis| one[axis].max(other[axis]));
    let mut sketch = Sketch { tile: [low, high], corridors: Vec::new(), joined: HashMap::new() };
    let mut loose = Vec::new();
    for stub in pins.iter().map(|pin| pin.posed(pose)).chain(ports.iter().copied()) {
        sketch.corridors.push((stub.net, stub.cells()));
        if sketch.joined.try_insert(stub.net, vec![stub.tip()]).is_err() {
            loose.push(stub);
        }
    }
    Some(sketch.complete(&loose)?.corridors.into_iter().map(|corridor| corridor.1).collect())
}

/// Puts a tile in the middle of the square, facing the way that gives the shortest corridors.
pub(super) fn route(size: Point, pins: &[Stub], ports: &[Stub]) -> Option<(Pose, Vec<Vec<Point>>)> {
    let attempt = |facing: Pose| {
        let middle = facing.turn(size.map(|length| length / 2));
        let mut pose = facing;
        pose.origin = middle.map(|value| SIZE / 2 - value);
        Some((pose, corridors(size, pose, pins, ports)?))
    };
    let attempts = Pose::ALL.into_iter().filter_map(attempt);
    attempts.min_by_key(|(_, corridors)| corridors.iter().map(Vec::len).sum::<usize>())
}
