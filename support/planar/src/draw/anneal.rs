//! Simulated annealing on the length of the wires, in a frame that closes in. Pins that crowd
//! together count as wire too, since their wires will have to go round the drawing.
//!
//! A move shifts or turns some parts, and routes anew their nets and those in their way. It is
//! undone unless all of those find a way, so the drawing is always planar.

use super::cells::{Bounds, Grid, Net, Network, distance, point};
use super::check::Arrangement;
use super::geometry::{BOTTOM, LEFT, PITCH, Point, Pose, RIGHT, Shape};
use fastrand::Rng;

/// The temperature at the start and at the end, in cells of wire. A hotter start escapes a
/// worse first drawing, and needs more moves to settle.
const HEAT: [f64; 2] = [14.0, 2.0];
/// The area that is aimed for then, as a share of the first drawing's. Room to move helps at first.
const AREA: [f64; 2] = [1.2, 0.4];
/// The width of the band along the frame that parts are pressed out of, while the area is too large.
const BAND: i64 = 4;
/// The most wire that a move may spend on spreading the pins.
const LEEWAY: i64 = 24;

struct Annealer<'a> {
    grid: Grid<'a>,
    rng: Rng,
    /// What a part pays for each step that it reaches into the band.
    pressure: i64,
    /// The [`detours`] of the frame as it is.
    detours: i64,
}

fn length(net: &Net) -> i64 {
    net.paths.iter().map(|path| path.len() as i64 - 1).sum()
}

fn centre([low, high]: Bounds) -> Point {
    [0, 1].map(|axis| (low[axis] + high[axis]) / 2)
}

/// The area of the wires that would lead from the pins to evenly spread places on the rim.
fn detours(shape: &Shape) -> i64 {
    let [width, height] = shape.size();
    let along = |pin: usize| match shape.place(pin) {
        (RIGHT, y) => width + y,
        (BOTTOM, x) => 2 * width + height + x,
        (LEFT, y) => 2 * (width + height) + y,
        (_, x) => x,
    };
    let mut places: Vec<_> = (0..shape.pins().len()).map(along).collect();
    places.sort_unstable();
    let count = places.len() as i64;
    for (k, place) in (0..).zip(&mut places) {
        *place -= k * 2 * (width + height) / count;
    }
    places.sort_unstable();
    places.iter().map(|place| PITCH * (place - places[places.len() / 2]).abs()).sum()
}

impl Annealer<'_> {
    fn pick(&mut self, count: usize) -> usize {
        self.rng.u32(..count as u32) as usize
    }

    fn bounds(&self, part: usize) -> Bounds {
        self.grid.bounds(part, self.grid.poses[part])
    }

    /// A part that shares a net with `part`, or `part` itself.
    fn neighbour(&mut self, part: usize) -> usize {
        let nets = self.grid.network.parts[part].1;
        let net = nets[self.pick(nets.len())];
        let pin = self.pick(self.grid.pins[net].len());
        self.grid.pins[net][pin].0
    }

    /// A motion that takes `from` to within `reach` of `to`, and may turn and mirror.
    fn motion(&mut self, from: Point, to: Point, reach: i64, may_turn: bool) -> Pose {
        let kind = if may_turn { self.rng.u8(..8) } else { 0 };
        let pose = Pose { origin: [0; 2], turns: kind / 2, mirrored: kind % 2 == 1 };
        let origin = [0, 1].map(|a| to[a] - pose.turn(from)[a] + self.rng.i64(-reach..=reach));
        Pose { origin, ..pose }
    }

    /// New poses for some parts.
    fn propose(&mut self) -> Vec<(usize, Pose)> {
        let first = self.pick(self.grid.poses.len());
        let (here, mut group) = (centre(self.bounds(first)), vec![first]);
        let motion = match self.pick(10) {
            0 => self.motion(here, here, 1, false),
            1 | 2 => self.motion(here, here, 3, true),
            3 | 4 => {
                let other = self.neighbour(first);
                self.motion(here, centre(self.bounds(other)), 10, true)
            }
            5 => {
                let other = self.neighbour(first);
                let there = centre(self.bounds(other));
                let mut moved = |part: usize, from, to| {
                    (part, self.motion(from, to, 2, true).of(self.grid.poses[part]))
                };
                let swap = [moved(first, here, there), moved(other, there, here)];
                return swap[..1 + usize::from(other != first)].to_vec();
            }
            6 | 7 => {
                for _ in 0..self.pick(12) {
                    let from = self.pick(group.len());
                    let other = self.neighbour(group[from]);
                    group.extend((!group.contains(&other)).then_some(other));
                }
                let may_turn = self.rng.bool();
                self.motion(here, here, if may_turn { 4 } else { 1 }, may_turn)
            }
            _ => {
                // One step, which takes along the parts that are then too near.
                let origin = [[1, 0], [0, 1], [-1, 0], [0, -1]][self.pick(4)];
                let (step, gap) = (Pose { origin, ..Pose::default() }, 3 + self.rng.i64(0..2) * 3);
                for k in 0.. {
                    let Some(&part) = group.get(k) else { break };
                    let moved = self.bounds(part).map(|corner| step.apply(corner));
                    let is_pushed = |&other: &usize| {
                        let new = distance(moved, self.bounds(other));
                        new < gap.min(distance(self.bounds(part), self.bounds(other)))
                    };
                    let pushed: Vec<_> = (0..self.grid.poses.len())
                        .filter(|other| !group.contains(other) && is_pushed(other))
                        .collect();
                    group.extend(pushed);
                }
                step
            }
        };
        group.into_iter().map(|part| (part, motion.of(self.grid.poses[part]))).collect()
    }

    fn strain(&self, bounds: Bounds) -> i64 {
        let [first, last] = self.grid.frame;
        let depths = [0, 1].map(|a| [bounds[0][a] - first[a], last[a] - bounds[1][a]]);
        self.pressure * depths.iter().flatten().map(|depth| (BAND - depth).max(0)).sum::<i64>()
    }

    /// Makes the move and routes `nets` too, unless that costs more than `budget`.
    fn attempt(&mut self, moves: &[(usize, Pose)], mut nets: Vec<usize>, mut budget: i64) -> bool {
        let places: Vec<_> =
            moves.iter().map(|&(part, pose)| self.grid.bounds(part, pose)).collect();
        for (k, (&(part, _), &place)) in moves.iter().zip(&places).enumerate() {
            let still = (0..self.grid.poses.len()).filter(|&p| moves.iter().all(|m| m.0 != p));
            let mut others =
                still.map(|other| self.bounds(other)).chain(places[..k].iter().copied());
            if self.grid.depth(place) < 0 || others.any(|other| distance(place, other) < 3) {
                return false;
            }
            budget += self.strain(self.bounds(part)) - self.strain(place);
            nets.extend(self.grid.network.parts[part].1);
        }
        // Nets that would block a pin must go as well, and perhaps those that are merely close.
        let reach = [2, 5, 5, 8][self.pick(4)];
        let is_near = |&at: &usize| places.iter().any(|&p| distance(p, [point(at); 2]) <= reach);
        let is_in_way = |&net: &usize| self.grid.nets[net].paths.iter().flatten().any(is_near);
        nets.extend((0..self.grid.nets.len()).filter(is_in_way));
        nets.sort_unstable();
        nets.dedup();
        self.rng.shuffle(&mut nets);

        let poses: Vec<_> = moves.iter().map(|&(part, pose)| self.grid.place(part, pose)).collect();
        let old: Vec<_> = nets.iter().map(|&net| self.grid.lift(net)).collect();
        budget += old.iter().map(length).sum::<i64>();
        let route = |left: i64, &net: &usize| self.grid.route(net, left, &mut self.rng);
        let left = nets.iter().try_fold(budget + LEEWAY, route);
        let shape = left.and_then(|_| self.grid.shape());
        let detours = shape.as_ref().map_or(0, detours);
        let is_done = shape.is_some()
            && left >= Some(LEEWAY + detours - self.detours)
            && nets.iter().all(|&net| !self.grid.is_pinched(net));
        if is_done {
            self.detours = detours;
        } else {
            moves.iter().zip(poses).for_each(|(moved, pose)| _ = self.grid.place(moved.0, pose));
            nets.into_iter().zip(old).for_each(|(index, net)| _ = self.grid.replace(index, net));
        }
        is_done
    }

    /// Moves one side of the frame in by 1 or -1, unless that adds more than `budget` to the wires.
    fn shrink(&mut self, axis: usize, by: i64, budget: i64) {
        let (old, end) = (self.grid.frame, self.pick(2));
        let inward = [1, -1][end];
        self.grid.frame[end][axis] += by * inward;
        let line = old[end][axis] + by.min(0) * inward;
        let is_cut = |&net: &usize| {
            self.grid.nets[net].paths.iter().flatten().any(|&at| point(at)[axis] == line)
        };
        let nets = (0..self.grid.nets.len()).filter(is_cut).collect();
        let is_done = (0..self.grid.poses.len())
            .all(|part| self.grid.depth(self.bounds(part)) >= 0)
            && self.attempt(&[], nets, budget);
        if !is_done {
            self.grid.frame = old;
        }
    }
}

/// The area that a rectangle takes with the walls round it.
fn area(size: Point) -> i64 {
    (size[0] + 2) * (size[1] + 2)
}

/// The area that a drawing takes in a larger one.
fn cost(shape: &Shape) -> i64 {
    area(shape.size()) + detours(shape)
}

/// The smallest drawing on the way from `start`, in this many moves. The network is as
/// [`draw`](crate::draw()) takes it. A drawing of over 200 cells a side is left as it is.
pub fn anneal(
    parts: &[(&Shape, &[usize])],
    exposed: &[usize],
    start: Arrangement,
    moves: u64,
) -> Arrangement {
    let network = &Network { parts, exposed };
    let Some(grid) = Grid::new(network, &start) else { return start };
    let mut state =
        Annealer { grid, rng: Rng::with_seed(1), pressure: 0, detours: detours(&start.shape) };
    (0..16).for_each(|k| state.shrink(k % 2, -1, i32::MAX.into()));
    let (first, mut best) = (area(start.shape.size()) as f64, start);
    for step in 0..moves {
        let now = |[from, to]: [f64; 2]| from + (to - from) * step as f64 / moves as f64;
        // About exponential, without a function whose last digit may differ between machines.
        let luck = f64::from(state.rng.u32(..).leading_zeros()) + state.rng.f64();
        let budget = (now(HEAT) * luck) as i64;
        let size = [0, 1].map(|axis| state.grid.frame[1][axis] + 1 - state.grid.frame[0][axis]);
        if step % 256 == 0 && area(size) + state.detours < cost(&best.shape) {
            best = state.grid.drawing().unwrap_or(best);
        }
        state.pressure = if area(size) as f64 > first * now(AREA) { 2 } else { 0 };
        let axis = state.pick(2);
        if state.pressure > 0 && step % 32 == 0 && 3 * size[axis] > 2 * size[1 - axis] {
            state.shrink(axis, 1, budget + 8);
        }
        let moves = state.propose();
        state.attempt(&moves, Vec::new(), budget);
    }
    best
}
