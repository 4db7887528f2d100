//! Frames, in which a board that may not be turned is laid out like any other.
//!
//! A frame is a square. Layout turns it as it likes, and for each way in which it can face it has an
//! [`Inset`]: the board in a pose that it may have, and corridors that lead round it, ring by ring,
//! from its ports to the frame's pins.

use push1_planar::{Point, Pose, Shape};
use push1_text::{Error, Result};

/// The distance between two corridors of a layout, before it is scaled.
const PITCH: i64 = 3;
const MAX_RINGS: i64 = 128;

/// A board as a layout sees it, in cells from its own top left corner.
#[derive(Clone, Debug)]
pub(crate) struct Plot {
    pub(crate) size: Point,
    /// The cells on every side that only its own corridors may cross, in straight lines.
    pub(crate) margin: i64,
    /// For each location: the cell from which the agent enters, and the step that leads away.
    pub(crate) thresholds: Vec<(Point, Point)>,
    /// Whether it keeps its gizmo in each of [`Pose::ALL`].
    pub(crate) poses: [bool; 8],
}

/// A board within its frame.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Inset {
    /// The board's pose there.
    pub pose: Pose,
    /// For each location, the corners of the corridor from the board to the frame's pin.
    pub leads: Vec<Vec<Point>>,
}

/// The factor by which a layout is scaled, for walls of this thickness.
pub(crate) fn scale(thickness: i64) -> i64 {
    thickness / PITCH + 1
}

/// The square within the rings of a frame. A *place* on its border counts cells clockwise from the
/// top left corner, and may go round more than once.
#[derive(Clone, Copy)]
struct Square {
    side: i64,
    rings: i64,
    scale: i64,
    thickness: i64,
}

impl Square {
    fn border(self) -> i64 {
        self.rings * PITCH * self.scale
    }

    /// The place that a corridor from a cell of the square reaches by steps of `outward`.
    fn place(self, [x, y]: Point, outward: Point) -> i64 {
        match outward {
            [0, -1] => x,
            [1, 0] => self.side + y,
            [0, 1] => 3 * self.side - 1 - x,
            _ => 4 * self.side - 1 - y,
        }
    }

    /// The cell of the frame that is `along` one of the sides and `out` beyond it.
    fn cell(self, side: i64, along: i64, out: i64) -> Point {
        let turned = Pose::ALL[side.rem_euclid(4) as usize].fitted([self.side; 2]);
        turned.apply([along, -out]).map(|v| v + self.border())
    }

    fn beyond(self, place: i64, out: i64) -> Point {
        self.cell(place.div_euclid(self.side), place.rem_euclid(self.side), out)
    }

    /// The corners of the way along a ring from one place to another.
    fn along(self, ring: i64, from: i64, to: i64) -> Vec<Point> {
        let out = ring * PITCH * self.scale;
        let [first, last] = [from.min(to), from.max(to)];
        let sides = first.div_euclid(self.side) + 1..=last.div_euclid(self.side);
        let mut corners = vec![self.beyond(first, out)];
        corners.extend(sides.map(|side| self.cell(side, -out, out)));
        corners.push(self.beyond(last, out));
        if from > to {
            corners.reverse();
        }
        corners
    }

    /// The corners by which each corridor gets from the first of its two places to the second, if the
    /// rings are enough. They are in order. On each ring, each goes as far as its neighbours let it.
    fn route(self, ends: &[[i64; 2]]) -> Option<Vec<Vec<Point>>> {
        let (round, room, count) = (4 * self.side, self.thickness + 1, ends.len());
        let mut places: Vec<_> = ends.iter().map(|ends| ends[0]).collect();
        let mut corners = vec![Vec::new(); count];
        for ring in 1..=self.rings {
            let starts = places.clone();
            for (index, &start) in starts.iter().enumerate() {
                let behind = if index == 0 { starts[count - 1] - round } else { starts[index - 1] };
                let ahead = starts.get(index + 1).copied().unwrap_or(starts[0] + round);
                places[index] =
                    ends[index][1].clamp(start.min(behind + room), start.max(ahead - room));
                if places[index] != start {
                    corners[index].extend(self.along(ring, start, places[index]));
                }
            }
        }
        places.iter().zip(ends).all(|(&place, ends)| place == ends[1]).then_some(corners)
    }
}

/// Moves places on a border of this length onwards, until each is a pitch beyond the one before.
fn spread(mut places: Vec<i64>, round: i64) -> Vec<i64> {
    let mut order = Vec::from_iter(0..places.len());
    order.sort_by_key(|&index| places[index]);
    order
        .windows(2)
        .for_each(|pair| places[pair[1]] = places[pair[1]].max(places[pair[0]] + PITCH));
    places.into_iter().map(|place| place % round).collect()
}

impl Plot {
    fn outer(&self) -> Point {
        self.size.map(|side| side + 2 * self.margin)
    }

    /// The board in the middle of a square of this side.
    fn centred(&self, pose: Pose, side: i64) -> Pose {
        let (fitted, size) = (pose.fitted(self.size), pose.turn(self.size).map(i64::abs));
        Pose { origin: [0, 1].map(|axis| fitted.origin[axis] + (side - size[axis]) / 2), ..pose }
    }

    fn places(&self, square: Square, pose: Pose) -> Vec<i64> {
        self.thresholds
            .iter()
            .map(|&(threshold, outward)| square.place(pose.apply(threshold), pose.turn(outward)))
            .collect()
    }

    /// The board in a pose within the frame, with corridors to the places `pins`.
    fn inset(&self, square: Square, pose: Pose, pins: &[i64]) -> Option<Inset> {
        let (pose, round) = (self.centred(pose, square.side), 4 * square.side);
        let starts = self.places(square, pose);
        let mut order = Vec::from_iter(0..pins.len());
        order.sort_by_key(|&location| starts[location]);
        let first = pins[order[0]];
        let ends = |laps: i64| {
            let end =
                |location: usize| first + (pins[location] - first).rem_euclid(round) + laps * round;
            Vec::from_iter(order.iter().map(|&location| [starts[location], end(location)]))
        };
        let length =
            |ends: &Vec<[i64; 2]>| ends.iter().map(|ends| ends[0].abs_diff(ends[1])).sum::<u64>();
        let ends = [-1, 0, 1].map(ends).into_iter().min_by_key(length)?;
        let routes = ends.is_sorted_by_key(|ends| ends[1]).then(|| square.route(&ends))??;
        let pose = Pose { origin: pose.origin.map(|v| v + square.border()), ..pose };
        let mut leads = vec![Vec::new(); pins.len()];
        for (location, corners) in order.into_iter().zip(routes) {
            let pin = square.beyond(pins[location], square.border() + square.scale);
            leads[location] =
                [&[pose.apply(self.thresholds[location].0)], &corners[..], &[pin]].concat();
        }
        Some(Inset { pose, leads })
    }

    /// The frame with so many rings, if they are enough.
    fn in_square(&self, rings: i64, thickness: i64) -> Option<(Shape, Vec<Inset>)> {
        // A side that is crowded with ports leaves a ring no room, so it grows too.
        let (side, scale) = (self.outer().into_iter().max()? + rings / 8, scale(thickness));
        let unscaled = Square { side, rings, scale: 1, thickness };
        let square = Square { side: scale * (side - 1) + 1, scale, ..unscaled };
        let places = spread(self.places(unscaled, self.centred(Pose::default(), side)), 4 * side);
        let pins = places.iter().map(|&place| unscaled.beyond(place, unscaled.border() + 1));
        let shape = Shape::new([side + 2 * unscaled.border(); 2], pins.collect())?;
        let pins: Vec<_> =
            places.iter().map(|place| place / side * square.side + place % side * scale).collect();
        let insets = Pose::ALL.map(|pose| self.inset(square, pose, &pins));
        let for_frame = |frame: Pose| {
            let allowed =
                insets.iter().flatten().filter(|inset| self.poses[frame.of(inset.pose).number()]);
            allowed.min_by_key(|inset| inset.leads.iter().map(Vec::len).sum::<usize>()).cloned()
        };
        Some((shape, Pose::ALL.into_iter().map(for_frame).collect::<Option<_>>()?))
    }

    /// Fails unless a frame can face every way. Mirroring one reverses the order of its pins.
    pub(crate) fn check_mirror(&self) -> Result<()> {
        match self.thresholds.len() <= 2 || self.poses[4..].contains(&true) {
            true => Ok(()),
            false => {
                Err(Error::input("no mirror image of it is the same gizmo, and a layout needs one"))
            }
        }
    }

    /// The outline for a layout with walls of this thickness. The insets are none if the board fills
    /// it, one if that serves however it faces, and otherwise one for each of [`Pose::ALL`].
    pub(crate) fn framed(&self, thickness: i64) -> Result<(Shape, Vec<Inset>)> {
        let crowded = || Error::input("its ports are too close together to be led round it");
        self.check_mirror()?;
        let in_square = || (1..MAX_RINGS).find_map(|rings| self.in_square(rings, thickness));
        let can_fill = !self.poses.contains(&false) && scale(thickness) == 1;
        can_fill.then(|| self.filling()).flatten().or_else(in_square).ok_or_else(crowded)
    }

    /// The outline of just the board and its margin, unless its ports are too close for a layout.
    fn filling(&self) -> Option<(Shape, Vec<Inset>)> {
        let (pose, outer) = (Pose { origin: [self.margin; 2], ..Pose::default() }, self.outer());
        let lead = |&(threshold, outward): &(Point, Point)| {
            let threshold = pose.apply(threshold);
            vec![
                threshold,
                [0, 1].map(|axis| [-1, threshold[axis], outer[axis]][(outward[axis] + 1) as usize]),
            ]
        };
        let leads: Vec<_> = self.thresholds.iter().map(lead).collect();
        let shape = Shape::new(outer, leads.iter().map(|lead| lead[1]).collect())?;
        Some((shape, Vec::from_iter((self.margin > 0).then_some(Inset { pose, leads }))))
    }
}
