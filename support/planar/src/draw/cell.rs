//! A box with wires round it, so that some of its pins lead left and the others right.

use super::geometry::STEPS;
use super::{PITCH, Point, Pose, Shape};

pub(super) struct Cell {
    pub(super) size: Point,
    /// The box's corner and size, and the pose that turns it.
    pub(super) corner: Point,
    pub(super) inner: Point,
    pub(super) pose: Pose,
    /// For each pin, the corners from inside the box to its last turn.
    pub(super) leads: Vec<Vec<Point>>,
}

impl Cell {
    /// The ways to lead the first `left` of `pins`, which run clockwise, to the left. The two that
    /// are narrowest and lowest are enough.
    pub(super) fn all(shape: &Shape, pins: &[usize], left: usize) -> Vec<Self> {
        let options = (0..8).filter_map(|k| Self::new(shape, pins, left, k / 2, k % 2 == 1));
        let mut cells: Vec<_> = options.collect();
        cells.sort_by_key(|cell| (cell.size[0] + 2 * PITCH) * (cell.size[1] + PITCH));
        let is_tall = |cell: &Self| cell.size[1] > cell.size[0];
        let other = cells.iter().position(|cell| is_tall(cell) != is_tall(&cells[0]));
        (0..)
            .zip(cells)
            .filter(|cell| cell.0 == 0 || Some(cell.0) == other)
            .map(|cell| cell.1)
            .collect()
    }

    fn new(shape: &Shape, pins: &[usize], left: usize, turns: u8, is_wound: bool) -> Option<Self> {
        let (shape, pose) = shape.posed(Pose { turns, ..Pose::default() });
        // Sides are counted on round the box, without wrapping: 2 is the left and 4 the right.
        let mut sides = vec![shape.side(pins[0]) as i64 + 4 * i64::from(is_wound)];
        for pair in pins.windows(2) {
            let [from, to] = [shape.place(pair[0]), shape.place(pair[1])];
            sides.push(
                sides[sides.len() - 1] + to.0 as i64 - from.0 as i64 + 4 * i64::from(to < from),
            );
        }
        let target = |k: usize| if k < left { 2 } else { 4 };
        let inner = shape.size();
        let lead = |k: usize| {
            let (way, pin) = ((target(k) - sides[k]).signum(), shape.pins()[pins[k]]);
            let step = STEPS[sides[k] as usize % 4];
            let mut points = vec![[pin[0] - step[0], pin[1] - step[1]]];
            for side in (0..(target(k) - sides[k]).abs()).map(|n| sides[k] + n * way) {
                // A wire passes outside those that start nearer to its end.
                let is_inside = |&j: &usize| {
                    target(j) == target(k)
                        && (j as i64 - k as i64) * way > 0
                        && (side - sides[j]) * way >= 0
                };
                let out = PITCH * (1 + (0..pins.len()).filter(is_inside).count() as i64);
                let (axis, mut at) = (side as usize % 2, points[points.len() - 1]);
                at[axis] = if side % 4 < 2 { inner[axis] - 1 + out } else { -out };
                points.push(at);
            }
            ((target(k) - sides[k]).abs() <= 2).then_some(points)
        };
        let mut leads = (0..pins.len()).map(lead).collect::<Option<Vec<_>>>()?;
        let all = |axis: usize| {
            leads.iter().flatten().map(move |at| at[axis]).chain([0, inner[axis] - 1])
        };
        let corner = [0, 1].map(|axis| -all(axis).min().unwrap_or(0));
        let size = [0, 1].map(|axis| corner[axis] + all(axis).max().unwrap_or(0) + 1);
        leads.iter_mut().flatten().for_each(|at| *at = [at[0] + corner[0], at[1] + corner[1]]);
        Some(Self { size, corner, inner, pose, leads })
    }

    /// The row on which the wire of the `k`th pin leaves.
    pub(super) fn row(&self, k: usize) -> i64 {
        self.leads[k][self.leads[k].len() - 1][1]
    }
}
