//! A board as something to change at random.

use fastrand::Rng;
use push1_grid::Board;
use push1_text::{Error, Result};

pub(crate) const WALL: u8 = b'#';
pub(crate) const FLOOR: u8 = b'-';
pub(crate) const BLOCK: u8 = b'$';

/// A rectangle with its rim. A port is the number of its location, which is below every letter.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Canvas {
    pub(crate) size: [usize; 2],
    pub(crate) cells: Vec<u8>,
}

/// A number below `count`, the same on 32-bit and 64-bit computers.
pub(crate) fn pick(rng: &mut Rng, count: usize) -> usize {
    rng.u32(..count as u32) as usize
}

pub(crate) fn is_port(cell: u8) -> bool {
    cell < WALL
}

impl Canvas {
    /// The drawing of `board`, whose ports are among `locations`.
    pub(crate) fn of(board: &Board, locations: &[String]) -> Self {
        let text = board.to_string();
        let rows: Vec<_> = text.lines().take_while(|row| !row.starts_with(';')).collect();
        let size = [rows.iter().map(|row| row.chars().count()).max().unwrap_or(0), rows.len()];
        let mut cells = vec![WALL; size[0] * size[1]];
        for ([x, y], c) in board.cells() {
            let other = if "$.*".contains(c) { c as u8 } else { FLOOR };
            let port = locations.iter().position(|name| name.starts_with(c));
            cells[y as usize * size[0] + x as usize] = port.map_or(other, |port| port as u8);
        }
        Self { size, cells }
    }

    /// Solid wall with `ports` ports in order, each with a crooked corridor to the middle.
    pub(crate) fn random(size: [usize; 2], ports: usize, rng: &mut Rng) -> Self {
        let mut canvas = Self { size, cells: vec![WALL; size[0] * size[1]] };
        let rim: Vec<_> = canvas.rim().collect();
        let mut places: Vec<_> = (0..ports).map(|_| pick(rng, rim.len())).collect();
        places.sort_unstable();
        places.rotate_left(pick(rng, ports));
        for (port, place) in (0..).zip(places) {
            canvas.cells[rim[place]] = port;
            let mut at = canvas.point(canvas.door(rim[place]));
            let middle = size.map(|side| side / 2);
            while at != middle {
                canvas.cells[at[1] * size[0] + at[0]] = FLOOR;
                let axis = pick(rng, 2);
                at[axis] += usize::from(at[axis] < middle[axis]);
                at[axis] -= usize::from(at[axis] > middle[axis]);
            }
            canvas.cells[at[1] * size[0] + at[0]] = FLOOR;
        }
        canvas
    }

    /// One such drawing in which the ports have room.
    pub(crate) fn start(size: [usize; 2], ports: usize, rng: &mut Rng) -> Result<Self> {
        let (mut tries, [columns, rows]) =
            ((0..100_000).map(|_| Self::random(size, ports, rng)), size);
        let crowded =
            || Error::input(format!("{columns}x{rows} leaves too little room for {ports} ports"));
        tries.find(|canvas| canvas.has_ports(ports)).ok_or_else(crowded)
    }

    /// The cells that a board takes in a level, with its share of the walls and corridors round it,
    /// and one more for each block or other thing.
    pub(crate) fn footprint(&self) -> u32 {
        let is_thing = |&&cell: &&u8| cell > WALL && ![FLOOR, b'.', b'*'].contains(&cell);
        ((self.size[0] + 3) * (self.size[1] + 3) + self.cells.iter().filter(is_thing).count())
            as u32
    }

    pub(crate) fn text(&self, locations: &[String]) -> String {
        let letter = |&cell: &u8| match locations.get(usize::from(cell)) {
            Some(name) => name.clone(),
            None => char::from(cell).to_string(),
        };
        self.cells
            .chunks(self.size[0])
            .map(|row| row.iter().map(letter).collect::<String>() + "\n")
            .collect()
    }

    pub(crate) fn point(&self, index: usize) -> [usize; 2] {
        [index % self.size[0], index / self.size[0]]
    }

    /// The cell inside that is nearest to `index`.
    pub(crate) fn door(&self, index: usize) -> usize {
        let ([x, y], [w, h]) = (self.point(index), self.size);
        y.clamp(1, h - 2) * w + x.clamp(1, w - 2)
    }

    /// The rim without its corners, clockwise.
    pub(crate) fn rim(&self) -> impl Iterator<Item = usize> + use<> {
        let [w, h] = self.size;
        let half = (1..w - 1).chain((2..h).map(move |y| y * w - 1));
        half.clone().chain(half.map(move |index| w * h - 1 - index))
    }

    /// Whether there are `count` ports, in cyclic order, that lead inside and have room for walls
    /// between them.
    pub(crate) fn has_ports(&self, count: usize) -> bool {
        let ports: Vec<_> = self.rim().filter(|&at| is_port(self.cells[at])).collect();
        let pairs = || ports.iter().zip(ports.iter().cycle().skip(1));
        let descents = pairs().filter(|&(&a, &b)| self.cells[a] > self.cells[b]).count();
        let is_apart = |(&a, &b): (&usize, &usize)| {
            let ([x, y], [u, v]) = (self.point(a), self.point(b));
            let is_one_side = self.door(a) + b == self.door(b) + a;
            a == b || !is_one_side || x.abs_diff(u) + y.abs_diff(v) >= 3
        };
        ports.len() == count
            && (0..count as u8).all(|port| self.cells.contains(&port))
            && self.cells.iter().filter(|&&cell| is_port(cell)).count() == count
            && (descents <= 1 || descents + 1 == count)
            && pairs().all(is_apart)
            && ports.iter().all(|&at| self.cells[self.door(at)] != WALL)
    }

    /// Where walls are made of blocks, a cell is a wall just if it lies in a solid square of this side.
    /// The rim goes on for ever.
    pub(crate) fn settle(&mut self, side: usize) {
        let ([w, h], margin) = (self.size, side - 2);
        // Bit `x + margin` of row `y + margin` stands for a cell. Sides are below 64, and margins below 8.
        let (mut solid, mut held) = ([0_u128; 80], [0_u128; 80]);
        for (y, bits) in solid[..h + 2 * margin].iter_mut().enumerate() {
            let row = &self.cells[y.saturating_sub(margin).min(h - 1) * w..][..w];
            let is_solid =
                |x: usize| matches!(row[x.saturating_sub(margin).min(w - 1)], WALL | BLOCK);
            *bits =
                (0..w + 2 * margin).rev().fold(0, |bits, x| bits << 1 | u128::from(is_solid(x)));
        }
        for (top, rows) in solid[..h + 2 * margin].windows(side).enumerate() {
            let columns = rows.iter().fold(!0, |all, row| all & row);
            let corners = (0..side).fold(!0, |all, k| all & columns >> k);
            let squares = (0..side).fold(0, |all, k| all | corners << k);
            held[top..top + side].iter_mut().for_each(|row| *row |= squares);
        }
        for (x, y) in (1..h - 1).flat_map(|y| (1..w - 1).map(move |x| (x, y))) {
            let cell = &mut self.cells[y * w + x];
            if matches!(*cell, WALL | BLOCK) {
                *cell = if held[y + margin] >> (x + margin) & 1 == 1 { WALL } else { BLOCK };
            }
        }
    }

    /// The cells that some port leads to, if blocks are no obstacle.
    pub(crate) fn reached(&self) -> Vec<bool> {
        let mut is_reached = vec![false; self.cells.len()];
        let ports = self.rim().filter(|&at| is_port(self.cells[at]));
        let mut pending: Vec<_> = ports.map(|at| self.door(at)).collect();
        while let Some(at) = pending.pop() {
            if self.cells[at] > WALL && !std::mem::replace(&mut is_reached[at], true) {
                pending.extend([at - 1, at + 1, at - self.size[0], at + self.size[0]]);
            }
        }
        is_reached
    }

    /// Walls up what no port leads to, and drops the lines of wall beside the rim.
    pub(crate) fn trimmed(&self) -> Self {
        let mut canvas = self.clone();
        for (cell, is_reached) in canvas.cells.iter_mut().zip(self.reached()) {
            *cell = if is_reached { *cell } else { WALL.min(*cell) };
        }
        for axis in 0..2 {
            for line in (1..canvas.size[axis] - 1).rev() {
                let mut cells =
                    (0..canvas.cells.len()).filter(|&at| canvas.point(at)[axis] == line);
                let is_outer = |at: usize| canvas.cells[at] != WALL;
                let lines = |before: bool| {
                    (0..canvas.cells.len())
                        .any(|at| is_outer(at) && (canvas.point(at)[axis] < line) == before)
                };
                let is_needed = cells.any(is_outer) || lines(true) && lines(false);
                if !is_needed && canvas.size[axis] > 3 {
                    canvas = canvas.with_line(axis, line, 0);
                }
            }
        }
        canvas
    }

    /// The same drawing with `copies` copies of one column or row. Its ports stay on the first.
    fn with_line(&self, axis: usize, line: usize, copies: usize) -> Self {
        let mut size = self.size;
        size[axis] = size[axis] + copies - 1;
        let cell = |index: usize| {
            let mut at = [index % size[0], index / size[0]];
            let is_copy = at[axis] > line && at[axis] < line + copies;
            at[axis] =
                if at[axis] >= line + copies { at[axis] + 1 - copies } else { at[axis].min(line) };
            let cell = self.cells[at[1] * self.size[0] + at[0]];
            if is_copy && is_port(cell) { WALL } else { cell }
        };
        Self { size, cells: (0..size[0] * size[1]).map(cell).collect() }
    }

    /// The same drawing, with the number `k` for what was port `order[k]`.
    pub(crate) fn renumbered(&self, order: &[usize]) -> Self {
        let number = |&cell: &u8| {
            order.iter().position(|&old| old == usize::from(cell)).map_or(cell, |k| k as u8)
        };
        Self { size: self.size, cells: self.cells.iter().map(number).collect() }
    }

    /// Lets each block fall.
    pub(crate) fn drop_blocks(&mut self) {
        let width = self.size[0];
        for mut at in (0..self.cells.len() - width).rev() {
            while let (from @ (BLOCK | b'*'), to @ (FLOOR | b'.')) =
                (self.cells[at], self.cells[at + width])
            {
                self.cells[at] = if from == BLOCK { FLOOR } else { b'.' };
                self.cells[at + width] = if to == FLOOR { BLOCK } else { b'*' };
                at += width;
            }
        }
    }

    /// Makes one small change, within `limit` columns and rows. A cell may become one of `letters`.
    pub(crate) fn mutate(&mut self, letters: &[u8], limit: [usize; 2], rng: &mut Rng) {
        let [w, h] = self.size;
        let at = (1 + pick(rng, h - 2)) * w + 1 + pick(rng, w - 2);
        let near = self.door([at - 1, at + 1, at - w, at + w][pick(rng, 4)]);
        let axis = pick(rng, 2);
        let line = self.point(at)[axis];
        match pick(rng, 21) {
            0..8 => self.cells[at] = letters[pick(rng, letters.len())],
            8..12 => self.cells.swap(at, near),
            12 => [at, near].into_iter().for_each(|k| self.cells[k] = WALL),
            13 => [at, near].into_iter().for_each(|k| self.cells[k] = FLOOR),
            14 if self.size[axis] > 3 => *self = self.with_line(axis, line, 0),
            15 if self.size[axis] < limit[axis] => *self = self.with_line(axis, line, 2),
            16 | 17 => self.slide(at, rng),
            18 => self.bend_port(limit, rng),
            _ => self.move_port(rng),
        }
    }

    /// Shifts a rectangle with a corner at `at` by one cell, with any ports on it.
    fn slide(&mut self, at: usize, rng: &mut Rng) {
        let (old, first, axis, is_back) = (self.clone(), self.point(at), pick(rng, 2), rng.bool());
        let second = self.size.map(|side| pick(rng, side));
        let span = |k: usize| first[k].min(second[k])..=first[k].max(second[k]);
        for from in span(1).flat_map(|y| span(0).map(move |x| [x, y])) {
            let mut to = from;
            to[axis] = if is_back { to[axis].wrapping_sub(1) } else { to[axis] + 1 };
            if [from, to].iter().all(|at| (1..self.size[axis] - 1).contains(&at[axis])) {
                self.cells[to[1] * self.size[0] + to[0]] =
                    old.cells[from[1] * self.size[0] + from[0]];
            }
        }
    }

    /// Leads a port out through a new line of the rim, one cell to the side.
    fn bend_port(&mut self, limit: [usize; 2], rng: &mut Rng) {
        let ports = Vec::from_iter(self.rim().filter(|&at| is_port(self.cells[at])));
        let Some(&port) = ports.get(pick(rng, ports.len().max(1))) else { return };
        let mut at = self.point(port);
        let axis = usize::from(at[0] == self.point(self.door(port))[0]);
        if self.size[axis] >= limit[axis] {
            return;
        }
        let (name, is_first, line) = (self.cells[port], at[axis] == 0, at[axis]);
        *self = self.with_line(axis, line, 2);
        let step = [1, self.size[0]];
        let [inner, outer] = if is_first { [1, 0] } else { [line, line + 1] };
        for along in 0..self.size[1 - axis] {
            let cell = self.cells[line * step[axis] + along * step[1 - axis]];
            self.cells[outer * step[axis] + along * step[1 - axis]] = cell;
            // An earlier bend may have put a port in a corner.
            let leads_in = is_port(cell) && (1..self.size[1 - axis] - 1).contains(&along);
            self.cells[inner * step[axis] + along * step[1 - axis]] =
                if leads_in { FLOOR } else { WALL };
        }
        at[axis] = outer;
        let from = at[1] * step[1] + at[0];
        let to = if rng.bool() { from + step[1 - axis] } else { from - step[1 - axis] };
        let door = self.door(to);
        (self.cells[from], self.cells[door]) = (WALL, FLOOR);
        self.cells[to] = name;
    }

    fn move_port(&mut self, rng: &mut Rng) {
        let rim: Vec<_> = self.rim().collect();
        let ports: Vec<_> = (0..rim.len()).filter(|&k| is_port(self.cells[rim[k]])).collect();
        if !ports.is_empty() {
            let from = ports[pick(rng, ports.len())];
            let to = rim[(from + 4 * rim.len() + pick(rng, 9) - 4) % rim.len()];
            self.cells.swap(rim[from], to);
            let door = self.door(to);
            self.cells[door] = if self.cells[door] == WALL { FLOOR } else { self.cells[door] };
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_run_of_changes_opens_the_rim() {
        let mut rng = Rng::with_seed(1);
        for _ in 0..20_000 {
            let mut canvas = Canvas::random([4, 4], 4, &mut rng);
            (0..12).for_each(|_| canvas.mutate(b"#-$", [9, 9], &mut rng));
            let mut rim = (0..canvas.cells.len()).filter(|&at| canvas.door(at) != at);
            assert!(rim.all(|at| canvas.cells[at] <= WALL), "{canvas:?}");
        }
    }
}
