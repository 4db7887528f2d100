//! Lines with corners, and arrows along them.

use crate::picture::{Picture, Style};
use kurbo::{BezPath, CubicBez, ParamCurve, Point, Vec2};

/// How many straight pieces stand for a curve.
const PIECES: u32 = 16;

/// At least one point.
#[derive(Clone, Debug)]
pub(crate) struct Line(pub(crate) Vec<Point>);

impl Line {
    pub(crate) fn curve(curve: CubicBez) -> Self {
        Self((0..=PIECES).map(|k| curve.eval(f64::from(k) / f64::from(PIECES))).collect())
    }

    /// A curve through the same points.
    pub(crate) fn smoothed(self) -> Self {
        let (points, last) = (&self.0, self.0.len() - 1);
        if last < 2 {
            return self;
        }
        let heading = |k: usize| {
            ((points[k] - points[k - 1]).normalize() + (points[k + 1] - points[k]).normalize())
                .normalize()
        };
        let piece = |k: usize| {
            let (a, b) = (points[k], points[k + 1]);
            let reach = a.distance(b) * 0.38;
            let first = (k > 0).then(|| a + heading(k) * reach);
            let second = (k + 1 < last).then(|| b - heading(k + 1) * reach);
            let first = first.unwrap_or_else(|| a.midpoint(second.unwrap_or(b)));
            let curve = CubicBez::new(a, first, second.unwrap_or_else(|| b.midpoint(first)), b);
            Self::curve(curve).0.into_iter().skip(usize::from(k > 0))
        };
        Self((0..last).flat_map(piece).collect())
    }

    /// How often it passes from one side of another line to the other.
    pub(crate) fn crossings(&self, other: &Self) -> usize {
        let splits = |a: &[Point], b: &[Point]| {
            ((a[1] - a[0]).cross(b[0] - a[0]) > 0.0) != ((a[1] - a[0]).cross(b[1] - a[0]) > 0.0)
        };
        let pairs = self.0.windows(2).flat_map(|a| other.0.windows(2).map(move |b| (a, b)));
        pairs.filter(|(a, b)| splits(a, b) && splits(b, a)).count()
    }

    pub(crate) fn reversed(&self) -> Self {
        Self(self.0.iter().rev().copied().collect())
    }

    pub(crate) fn length(&self) -> f64 {
        self.0.windows(2).map(|ends| ends[0].distance(ends[1])).sum()
    }

    /// The point at a distance from the start, and the heading there.
    pub(crate) fn at(&self, mut distance: f64) -> (Point, Vec2) {
        let mut found = (self.0[0], Vec2::new(1.0, 0.0));
        for ends in self.0.windows(2).filter(|ends| ends[0] != ends[1]) {
            let (length, heading) = (ends[0].distance(ends[1]), (ends[1] - ends[0]).normalize());
            found = (ends[0] + heading * distance.clamp(0.0, length), heading);
            distance -= length;
            if distance <= 0.0 {
                break;
            }
        }
        found
    }

    pub(crate) fn points_every(&self, step: f64) -> impl Iterator<Item = Point> {
        self.0.windows(2).flat_map(move |ends| {
            let count = (ends[0].distance(ends[1]) / step).ceil().max(1.0);
            (0..=count as u32).map(move |k| ends[0].lerp(ends[1], f64::from(k) / count))
        })
    }

    /// The line without so much of its start and of its end.
    pub(crate) fn trimmed(&self, start: f64, end: f64) -> Self {
        let (end, mut walked) = ((self.length() - end).max(start), 0.0);
        let inner = self.0.windows(2).filter_map(|ends| {
            walked += ends[0].distance(ends[1]);
            (start + 0.01 < walked && walked < end - 0.01).then_some(ends[1])
        });
        Self([self.at(start).0].into_iter().chain(inner).chain([self.at(end).0]).collect())
    }

    pub(crate) fn path(&self) -> BezPath {
        let mut path = BezPath::new();
        path.move_to(self.0[0]);
        self.0[1..].iter().for_each(|&at| path.line_to(at));
        path
    }

    /// Draws the line with so many arrowheads, each `size` long, at its start and at its end.
    pub(crate) fn arrow(&self, picture: &mut Picture, style: Style, heads: [u8; 2], size: f64) {
        let [start, end] = heads.map(|count| f64::from(count) * 0.7 * size);
        picture.path(self.trimmed(start, end).path(), style);
        for (line, count) in [self.clone(), self.reversed()].iter().zip(heads) {
            for offset in (0..count).map(|k| f64::from(k) * 0.7 * size) {
                let [tip, back] = [offset, offset + size].map(|distance| line.at(distance).0);
                let side = (back - tip).turn_90() * 0.45;
                let mut head =
                    Self(vec![tip, back + side, back.lerp(tip, 0.22), back - side]).path();
                head.close_path();
                picture.path(head, Style { fill: style.stroke, ..Style::default() });
            }
        }
    }
}
