/// A corridor and the two cells of wall beside it.
pub(super) const PITCH: i64 = 3;

/// A cell, as column and row. Rows count downwards.
pub type Point = [i64; 2];

/// One step right, down, left and up. Adding one to a heading turns it clockwise.
pub(super) const STEPS: [Point; 4] = [[1, 0], [0, 1], [-1, 0], [0, -1]];

/// The sides of a rectangle, as indices of `STEPS`.
pub(super) const RIGHT: usize = 0;
pub(super) const BOTTOM: usize = 1;
pub(super) const LEFT: usize = 2;
pub(super) const TOP: usize = 3;

/// The first step along a line through these corners.
pub(super) fn first_step(corners: &[Point]) -> Point {
    [0, 1].map(|axis| (corners[1][axis] - corners[0][axis]).signum())
}

/// A rectangle with its corner at the origin, and its pins: cells just outside it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Shape {
    size: Point,
    pins: Vec<Point>,
}

impl Shape {
    /// `None` unless each pin touches a side, the pins go round in order, one way or the other,
    /// and those on one side are at least three cells apart.
    pub fn new(size: Point, pins: Vec<Point>) -> Option<Self> {
        let shape = Self { size, pins };
        let touches = |pin: &Point| {
            (0..2)
                .any(|a| [-1, size[a]].contains(&pin[a]) && (0..size[1 - a]).contains(&pin[1 - a]))
        };
        if size[0] < 1 || size[1] < 1 || !shape.pins.iter().all(touches) {
            return None;
        }
        let mut places: Vec<_> = (0..shape.pins.len()).map(|pin| shape.place(pin)).collect();
        places.sort_unstable();
        let apart = places.windows(2).all(|p| p[0].0 != p[1].0 || p[1].1 - p[0].1 >= PITCH);
        let descents = shape.descents();
        (apart && (descents <= 1 || descents + 1 == places.len())).then_some(shape)
    }

    /// One cell with one pin, for marking a place on a net.
    pub fn marker() -> Self {
        Self { size: [1, 1], pins: vec![[1, 0]] }
    }

    /// Width and height.
    pub fn size(&self) -> Point {
        self.size
    }

    /// The pins.
    pub fn pins(&self) -> &[Point] {
        &self.pins
    }

    /// The step that leads from a pin away from the rectangle.
    pub fn outward(&self, pin: usize) -> Point {
        STEPS[self.side(pin)]
    }

    pub(super) fn side(&self, pin: usize) -> usize {
        self.place(pin).0
    }

    /// A pin's side, and a number that grows clockwise along that side.
    pub(super) fn place(&self, pin: usize) -> (usize, i64) {
        match self.pins[pin] {
            [x, y] if x == self.size[0] => (RIGHT, y),
            [x, y] if y == self.size[1] => (BOTTOM, -x),
            [-1, y] => (LEFT, -y),
            [x, _] => (TOP, x),
        }
    }

    fn descents(&self) -> usize {
        let count = self.pins.len();
        (0..count).filter(|&pin| self.place(pin) > self.place((pin + 1) % count)).count()
    }

    pub(super) fn is_clockwise(&self) -> bool {
        self.descents() <= 1
    }

    /// The shape after `pose`, moved back to the origin, and the pose that takes it there.
    pub(super) fn posed(&self, pose: Pose) -> (Self, Pose) {
        let pose = pose.fitted(self.size);
        let pins = self.pins.iter().map(|&pin| pose.apply(pin)).collect();
        (Self { size: pose.turn(self.size).map(i64::abs), pins }, pose)
    }
}

/// A rigid motion: mirror left to right if asked, turn clockwise, then move.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Pose {
    /// Where the origin goes.
    pub origin: Point,
    /// Quarter turns, from 0 to 3.
    pub turns: u8,
    /// Whether to mirror first.
    pub mirrored: bool,
}

impl Pose {
    /// The eight that keep the origin, in the order of their [numbers](Self::number).
    pub const ALL: [Self; 8] = {
        let mut all = [Self { origin: [0, 0], turns: 0, mirrored: false }; 8];
        let mut number = 0;
        while number < 8 {
            (all[number].turns, all[number].mirrored) = (number as u8 % 4, number >= 4);
            number += 1;
        }
        all
    };

    /// Which of the eight ways it faces. Upright is 0.
    pub fn number(self) -> usize {
        usize::from(self.turns % 4) + 4 * usize::from(self.mirrored)
    }

    /// The image of a direction.
    #[inline]
    pub fn turn(self, [x, y]: Point) -> Point {
        let x = if self.mirrored { -x } else { x };
        [[x, y], [-y, x], [-x, -y], [y, -x]][usize::from(self.turns % 4)]
    }

    /// The same turn, moved so that a rectangle of this `size` keeps its corner at the origin.
    pub fn fitted(self, size: Point) -> Self {
        let far = self.turn(size.map(|side| side - 1));
        Self { origin: far.map(|v| (-v).max(0)), ..self }
    }

    /// The image of a cell.
    #[inline]
    pub fn apply(self, point: Point) -> Point {
        let [x, y] = self.turn(point);
        [x + self.origin[0], y + self.origin[1]]
    }

    /// The pose of a part that has the pose `inner` within this one.
    pub fn of(self, inner: Self) -> Self {
        let turns = if self.mirrored { 4 - inner.turns % 4 } else { inner.turns % 4 };
        Self {
            origin: self.apply(inner.origin),
            turns: (self.turns % 4 + turns) % 4,
            mirrored: self.mirrored != inner.mirrored,
        }
    }
}
