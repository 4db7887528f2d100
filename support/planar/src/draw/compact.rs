//! Shrinks a drawing along one axis at a time. Wires may gain jogs to wrap round boxes.
//!
//! A pass is described for the x axis; the y pass swaps the coordinates. An item claims its own
//! rows and the `PITCH - 1` below them, and items that claim a common row keep their order.

use super::geometry::PITCH;
use super::sketch::{Body, End, Sketch, Wire};
use super::spacing::Spacing;

/// What a pass minimises, beside the length of the wires.
#[derive(Clone, Copy)]
enum Aim<'a> {
    /// The width, before all else. This takes more than linear time.
    Narrow,
    /// The way from each of the first bodies to its column, in a drawing of about this width.
    Place { lefts: &'a [i64], width: i64 },
}

/// The jogs that the wires may have in a pass.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Jogs {
    /// Only those that they have now.
    Present,
    /// Also those that they need if everything slides to the left, or to the right.
    ToLeft,
    ToRight,
}

impl Wire {
    /// The vertical pieces in order. An end that leaves sideways has a piece of no length.
    fn pieces(&self, x: usize) -> Vec<Run> {
        let runs = self.points.chunk_by(|a, b| a[x] == b[x]);
        runs.map(|run| Run { x: run[0][x], ys: [run[0][1 - x], run[run.len() - 1][1 - x]] })
            .collect()
    }
}

/// A vertical piece of wire, from the first row to the second.
#[derive(Clone, Copy)]
struct Run {
    x: i64,
    ys: [i64; 2],
}

impl Run {
    fn span(self) -> (i64, i64) {
        (self.ys[0].min(self.ys[1]), self.ys[0].max(self.ys[1]))
    }
}

/// A value for each row of a drawing and of the frame round it.
struct Contour<T>(Vec<T>);

impl<T: Copy> Contour<T> {
    fn new(value: T, height: i64) -> Self {
        Self(vec![value; (height + 3 * PITCH) as usize])
    }

    fn rows(&mut self, top: i64, bottom: i64) -> &mut [T] {
        &mut self.0[(top + PITCH) as usize..(bottom + PITCH) as usize]
    }
}

/// A variable plus a constant, and its value before the pass.
#[derive(Clone, Copy)]
struct Column {
    variable: usize,
    offset: i64,
    now: i64,
}

impl Column {
    fn moved_to(self, now: i64) -> Self {
        Self { offset: self.offset + now - self.now, now, ..self }
    }
}

#[derive(Default)]
struct Pass {
    spacing: Spacing,
    /// The left and right side of each item, and the rows it claims.
    items: Vec<([Column; 2], i64, i64)>,
}

impl Pass {
    fn column(&mut self, now: i64) -> Column {
        Column { variable: self.spacing.variable(now), offset: 0, now }
    }

    fn require(&mut self, left: Column, right: Column, gap: i64, weight: i64) {
        if left.variable != right.variable {
            let gap = gap + left.offset - right.offset;
            self.spacing.require(left.variable, right.variable, gap, weight);
        }
    }

    /// Adds the items of a wire whose end pieces may be fixed, and returns each piece's column.
    fn wire(&mut self, pieces: &[Run], fixed: [Option<Column>; 2]) -> Vec<Column> {
        let last = pieces.len() - 1;
        if let (0, [Some(a), Some(b)]) = (last, fixed) {
            self.require(a, b, 0, 0);
            self.require(b, a, 0, 0);
        }
        let mut columns: Vec<Column> = Vec::new();
        for (k, piece) in pieces.iter().enumerate() {
            let end = fixed[0].filter(|_| k == 0).or(fixed[1].filter(|_| k == last));
            let column = end.unwrap_or_else(|| self.column(piece.x));
            let (top, bottom) = piece.span();
            if top + PITCH < bottom {
                self.items.push(([column; 2], top + PITCH, bottom));
            }
            if let Some(&before) = columns.last() {
                let mut sides =
                    if before.now <= column.now { [before, column] } else { [column, before] };
                let is_stub = |piece: Run| piece.ys[0] == piece.ys[1];
                if is_stub(pieces[k - 1]) || is_stub(*piece) {
                    self.require(sides[0], sides[1], PITCH, 1);
                } else if before.now != column.now {
                    self.require(sides[0], sides[1], 0, 1);
                } else {
                    // A new jog may point either way, so its sides are variables of their own.
                    sides = sides.map(|side| self.column(side.now));
                    for end in [before, column] {
                        self.require(sides[0], end, 0, i64::from(end.variable == before.variable));
                        self.require(end, sides[1], 0, i64::from(end.variable == before.variable));
                    }
                }
                self.items.push((sides, piece.ys[0], piece.ys[0] + PITCH));
            }
            columns.push(column);
        }
        columns
    }

    /// Keeps each item clear of those that it sees to its left. Items that touch may stay so.
    fn separate(&mut self, wall: Column, height: i64) {
        let mut items = std::mem::take(&mut self.items);
        items.sort_by_cached_key(|(sides, ..)| sides.map(|side| side.now));
        let mut contour = Contour::new(None, height);
        for (item, &([left, _], top, bottom)) in items.iter().enumerate() {
            for run in contour.rows(top, bottom).chunk_by(|a, b| a == b) {
                let seen = run[0].map_or(wall, |other: usize| items[other].0[1]);
                self.require(seen, left, PITCH.min(left.now - seen.now), 0);
            }
            contour.rows(top, bottom).fill(Some(item));
        }
    }
}

impl Sketch {
    /// Cuts pieces where they would have to jog if everything slid as far left as it can.
    fn allow_jogs(&self, x: usize, wires: &mut [Vec<Run>]) {
        let body = |b: &Body| {
            (b.corner[x], b.size[x] - 1, b.corner[1 - x], b.corner[1 - x] + b.size[1 - x] - 1, None)
        };
        let mut items: Vec<_> = self.bodies.iter().map(body).collect();
        for (w, pieces) in wires.iter().enumerate() {
            let item = |(k, p): (usize, &Run)| (p.x, 0, p.span().0, p.span().1, Some((w, k)));
            items.extend(pieces.iter().enumerate().map(item).filter(|item| item.2 < item.3));
        }
        items.sort_unstable();
        let mut contour = Contour::new(0_i64, self.size[1 - x]);
        let mut cuts = Vec::new();
        for (_, width, top, bottom, piece) in items {
            let mut rows = vec![top];
            if piece.is_some() {
                let pairs = (top + 1..).zip(contour.rows(top, bottom + PITCH).windows(2));
                for (row, pair) in pairs.filter(|(_, pair)| (pair[0] - pair[1]).abs() > PITCH) {
                    let row = if pair[1] < pair[0] { row } else { row - PITCH };
                    let row = row.clamp(top + PITCH, (bottom - PITCH).max(top + PITCH));
                    if row >= rows[rows.len() - 1] + PITCH && row + PITCH <= bottom {
                        rows.push(row);
                    }
                }
                cuts.extend(piece.map(|piece| (piece, rows[1..].to_vec())));
            }
            rows.push(bottom);
            let mut reach =
                |r: &[i64]| contour.rows(r[0], r[1] + PITCH).iter().fold(0, |far, &x| x.max(far));
            let mut stretches: Vec<_> = rows.windows(2).map(|r| (reach(r), r[0], r[1])).collect();
            stretches.sort_unstable();
            for (left, top, bottom) in stretches {
                contour.rows(top, bottom + PITCH).fill(left + width + PITCH);
            }
        }
        cuts.sort_unstable();
        for ((w, k), mut rows) in cuts.into_iter().rev() {
            let Run { x, ys } = wires[w][k];
            if ys[0] > ys[1] {
                rows.reverse();
            }
            let rows = [&ys[..1], &rows, &ys[1..]].concat();
            wires[w].splice(k..=k, rows.windows(2).map(|r| Run { x, ys: [r[0], r[1]] }));
        }
    }

    fn squeeze(&mut self, x: usize, aim: Aim, jogs: Jogs) {
        let mut pieces: Vec<_> = self.wires.iter().map(|wire| wire.pieces(x)).collect();
        if jogs != Jogs::Present {
            self.allow_jogs(x, &mut pieces);
        }
        let mut pass = Pass::default();
        let walls = [-PITCH, self.size[x] - 1 + PITCH].map(|now| pass.column(now));
        pass.items.push(([walls[1]; 2], -PITCH, self.size[1 - x] + 2 * PITCH));
        let mut lefts = Vec::new();
        for Body { corner, size, .. } in &self.bodies {
            let left = pass.column(corner[x]);
            let sides = [left, left.moved_to(corner[x] + size[x] - 1)];
            pass.items.push((sides, corner[1 - x], corner[1 - x] + size[1 - x] - 1 + PITCH));
            lefts.push(left);
        }
        let mut columns = Vec::new();
        for (wire, pieces) in self.wires.iter().zip(&pieces) {
            let fixed = |end: End, piece: Run| match end {
                End::Body(body) => Some(lefts[body].moved_to(piece.x)),
                End::Frame(_) => walls.into_iter().find(|wall| wall.now == piece.x),
            };
            let ends =
                [fixed(wire.ends[0], pieces[0]), fixed(wire.ends[1], pieces[pieces.len() - 1])];
            columns.push(pass.wire(pieces, ends));
        }
        pass.separate(walls[0], self.size[1 - x]);
        match aim {
            Aim::Narrow => {
                pass.spacing.fix(walls[0].variable);
                pass.require(walls[0], walls[1], 2 * PITCH, 8 + 4 * self.wires.len() as i64);
                pass.spacing.solve();
            }
            Aim::Place { lefts: wanted, width } => {
                pass.require(walls[0], walls[1], 2 * PITCH, 1);
                let targets = lefts.iter().map(|left| left.variable).zip(wanted.iter().copied());
                let limits = [(walls[0].variable, -PITCH), (walls[1].variable, width - 1 + PITCH)];
                pass.spacing.place(&Vec::from_iter(targets), limits);
            }
        }

        let origin = pass.spacing.value(walls[0].variable) + PITCH;
        let value = |c: Column| pass.spacing.value(c.variable) + c.offset - origin;
        self.size[x] = value(walls[1]) + 1 - PITCH;
        self.bodies.iter_mut().zip(lefts).for_each(|(body, left)| body.corner[x] = value(left));
        for ((wire, pieces), columns) in self.wires.iter_mut().zip(pieces).zip(columns) {
            let ends = |(piece, column): (Run, Column)| {
                piece.ys.map(|y| if x == 0 { [value(column), y] } else { [y, value(column)] })
            };
            *wire = Wire::new(wire.net, wire.ends, pieces.into_iter().zip(columns).flat_map(ends));
        }
    }

    /// Makes up to `passes` passes, on alternate axes from `axis`, while they help.
    pub(super) fn compact(&mut self, axis: usize, passes: usize) {
        let mut costs = Vec::new();
        for pass in 0..passes {
            costs.push(self.cost());
            if pass >= 3 && costs[pass - 3] == costs[pass] {
                break;
            }
            self.squeeze((axis + pass) % 2, Aim::Narrow, Jogs::ToLeft);
        }
    }

    /// Puts the first bodies as near to these `middles` along an axis as the wires allow, in a
    /// drawing of about this `width`.
    pub(super) fn place(&mut self, axis: usize, middles: &[f64], width: i64, jogs: Jogs) {
        // A pass finds the jogs for sliding left, so the others come from a mirror image.
        let is_mirrored = jogs == Jogs::ToRight;
        let left = |(middle, body): (&f64, &Body)| {
            let left = (middle - body.size[axis] as f64 / 2.0).round() as i64;
            if is_mirrored { width - left - body.size[axis] } else { left }
        };
        let lefts = &Vec::from_iter(middles.iter().zip(&self.bodies).map(left));
        if is_mirrored {
            self.reflect(axis);
        }
        self.squeeze(axis, Aim::Place { lefts, width }, jogs);
        if is_mirrored {
            self.reflect(axis);
        }
    }
}
