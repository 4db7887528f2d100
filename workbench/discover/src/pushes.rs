//! The positions of a Push-1 board, found push by push on sets of cells.

use crate::canvas::{BLOCK, Canvas, WALL, is_port};
use crate::faults::{NONE, Position, Walks};
use hashbrown::HashMap;

/// A set of the cells inside the rim. Each row has one more, which is wall.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Cells<const N: usize>([u128; N]);

impl<const N: usize> Cells<N> {
    const EMPTY: Self = Self([0; N]);

    fn zip(self, other: Self, join: impl Fn(u128, u128) -> u128) -> Self {
        Self(std::array::from_fn(|k| join(self.0[k], other.0[k])))
    }

    fn and(self, other: Self) -> Self {
        self.zip(other, |a, b| a & b)
    }

    fn or(self, other: Self) -> Self {
        self.zip(other, |a, b| a | b)
    }

    fn shifted(self, by: isize) -> Self {
        let word = |k: usize| self.0.get(k).copied().unwrap_or(0);
        let step = by.unsigned_abs() as u32 % 64;
        Self(std::array::from_fn(|k| match by > 0 {
            true => word(k) << step | word(k.wrapping_sub(1)) >> 1 >> (127 - step),
            false => word(k) >> step | word(k + 1) << 1 << (127 - step),
        }))
    }

    fn has(self, cell: usize) -> bool {
        self.0.get(cell / 128).is_some_and(|word| word >> (cell % 128) & 1 == 1)
    }

    fn toggled(mut self, cell: usize) -> Self {
        self.0[cell / 128] ^= 1 << (cell % 128);
        self
    }

    fn first(self) -> Option<usize> {
        (0..N).find(|&k| self.0[k] != 0).map(|k| k * 128 + self.0[k].trailing_zeros() as usize)
    }
}

struct Explorer<const N: usize> {
    open: Cells<N>,
    stride: isize,
    /// For each location, the cell inside its port and the step from the port to there.
    doors: Vec<(usize, isize)>,
    /// The blocks and the agent's region in each position.
    list: Vec<[Cells<N>; 2]>,
    /// For some blocks: their configuration, and their latest position.
    known: HashMap<Cells<N>, [u32; 2]>,
    /// For each position, the one before it with the same blocks.
    earlier: Vec<u32>,
    configs: Vec<Cells<N>>,
    walks: Walks,
}

impl<const N: usize> Explorer<N> {
    fn position(&mut self, blocks: Cells<N>, agent: usize) -> u32 {
        let [config, latest] = self.known.entry(blocks).or_insert([NONE; 2]);
        let mut at = *latest;
        while at != NONE {
            if self.list[at as usize][1].has(agent) {
                return at;
            }
            at = self.earlier[at as usize];
        }
        let free = self.open.zip(blocks, |open, blocks| open & !blocks);
        let (mut region, mut before) = (Cells::EMPTY.toggled(agent), Cells::EMPTY);
        while region != before {
            before = region;
            region = region.or(region.shifted(1)).or(region.shifted(-1)).and(free);
            region =
                region.or(region.shifted(self.stride)).or(region.shifted(-self.stride)).and(free);
        }
        let exits =
            (0..).zip(&self.doors).map(|(k, door)| u32::from(region.has(door.0)) << k).sum();
        if exits != 0 && *config == NONE {
            *config = self.configs.len() as u32;
            self.configs.push(blocks);
        }
        self.earlier.push(std::mem::replace(latest, self.list.len() as u32));
        self.list.push([blocks, region]);
        self.walks.positions.push(Position { config: *config, exits, next: [0; 2] });
        *latest
    }

    fn run(mut self, limit: usize) -> Option<Walks> {
        let (mut entered, mut expanded) = (0, 0);
        while self.list.len() <= limit {
            if let Some(&blocks) = self.configs.get(entered) {
                entered += 1;
                for k in 0..self.doors.len() {
                    let (door, beyond) =
                        (self.doors[k].0, self.doors[k].0.wrapping_add_signed(self.doors[k].1));
                    let entry =
                        match (blocks.has(door), self.open.has(beyond) && !blocks.has(beyond)) {
                            (false, _) => self.position(blocks, door),
                            (true, true) => {
                                self.position(blocks.toggled(door).toggled(beyond), door)
                            }
                            (true, false) => NONE,
                        };
                    self.walks.entries.push(entry);
                }
                continue;
            }
            let Some(&[blocks, region]) = self.list.get(expanded) else {
                return Some(Walks { accepting: vec![true; self.configs.len()], ..self.walks });
            };
            for (k, &(door, step)) in self.doors.iter().enumerate() {
                let escapes = blocks.has(door) && region.has(door.wrapping_add_signed(step));
                self.walks.escapes |= u32::from(escapes) << k;
            }
            let (first, free) =
                (self.walks.next.len() as u32, self.open.zip(blocks, |a, b| a & !b));
            for step in [1, -1, self.stride, -self.stride] {
                let mut movable = region.shifted(step).and(blocks).and(free.shifted(-step));
                while let Some(cell) = movable.first() {
                    movable = movable.toggled(cell);
                    let next = self.position(
                        blocks.toggled(cell).toggled(cell.wrapping_add_signed(step)),
                        cell,
                    );
                    self.walks.next.push(next);
                }
            }
            self.walks.positions[expanded].next = [first, self.walks.next.len() as u32];
            expanded += 1;
        }
        None
    }
}

fn explore_in<const N: usize>(canvas: &Canvas, limit: usize) -> Option<Walks> {
    let stride = canvas.size[0] as isize - 1;
    let number = |index: usize| canvas.point(index).map(|v| v as isize - 1);
    let number = |index: usize| number(index)[1] * stride + number(index)[0];
    let (mut open, mut blocks, mut doors) = (Cells::<N>::EMPTY, Cells::EMPTY, Vec::new());
    for (index, &cell) in canvas.cells.iter().enumerate().filter(|cell| *cell.1 != WALL) {
        if is_port(cell) {
            let door = number(canvas.door(index));
            doors.push((cell, (door as usize, door - number(index))));
            continue;
        }
        open = open.toggled(number(index) as usize);
        blocks = if cell == BLOCK { blocks.toggled(number(index) as usize) } else { blocks };
    }
    doors.sort_unstable();
    let explorer = Explorer {
        open,
        stride,
        doors: doors.into_iter().map(|door| door.1).collect(),
        list: Vec::new(),
        known: [(blocks, [0, NONE])].into(),
        earlier: Vec::new(),
        configs: vec![blocks],
        walks: Walks::default(),
    };
    explorer.run(limit)
}

/// Whether [`explore`] takes a canvas of this size.
pub(crate) fn fits([width, height]: [usize; 2]) -> bool {
    width < 64 && (width - 1) * (height - 2) <= 512
}

/// `None` if there are more than `limit` positions.
pub(crate) fn explore(canvas: &Canvas, limit: usize) -> Option<Walks> {
    match (canvas.size[0] - 1) * (canvas.size[1] - 2) {
        ..=128 => explore_in::<1>(canvas, limit),
        129..=256 => explore_in::<2>(canvas, limit),
        _ => explore_in::<4>(canvas, limit),
    }
}
