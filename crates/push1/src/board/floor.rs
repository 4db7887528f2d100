//! A board's drawing, and its moves.

use crate::notes::Notes;
use crate::physics::Custom;
use crate::{Direction, Move, Physics, Reading, Rules, Scene};
use push1_gizmo::Mechanism;
use push1_planar::Point;
use push1_text::{Error, Result, raw_lines};
use std::sync::Arc;

/// The most cells on a board.
const MAX_CELLS: usize = 1 << 20;

/// The cells that are not wall, numbered with the ports first. A configuration lists the blocks.
#[derive(Clone, Debug)]
pub(super) struct Floor {
    pub(super) rows: Vec<Vec<char>>,
    pub(super) notes: Notes,
    pub(super) rules: Option<Rules>,
    pub(super) physics: Arc<dyn Physics>,
    /// Whether a move that takes a block out is left out, and is not an error.
    pub(super) keeps_blocks: bool,
    pub(super) ports: Vec<String>,
    pub(super) cells: Vec<Point>,
    pub(super) numbers: Vec<Option<u32>>,
    pub(super) storage: Vec<u32>,
}

impl Floor {
    pub(super) fn read(
        text: &str,
        reading: Reading,
        own: Option<Arc<dyn Physics>>,
    ) -> Result<Self> {
        let (mut notes, mut lines, mut drawn) = (Notes::default(), Vec::new(), Vec::new());
        let name = own.clone().map(|own| Custom(own).name());
        for (line, raw) in raw_lines(text) {
            let (row, comment) = raw.split_once(';').unwrap_or((raw, ""));
            let read = notes.read(comment).and_then(|()| notes.check_physics(name.as_deref()));
            read.map_err(|error| error.at_line(line))?;
            if !row.trim().is_empty() {
                lines.push(line);
                drawn.push(row.trim());
            }
        }
        let rules = own.is_none().then(|| reading.rules(notes.rules));
        notes.rules = rules.filter(|&rules| rules != Rules::PUSH_1 || notes.rules.is_some());
        notes.physics = name;
        let physics = own.unwrap_or_else(|| Arc::new(rules.unwrap_or(Rules::PUSH_1)));
        let letter = |c| match (c, physics.has_storage()) {
            (' ' | '_', _) | ('.', false) => '-',
            ('*', false) => '$',
            _ => c,
        };
        let rows: Vec<Vec<_>> = drawn.iter().map(|row| row.chars().map(letter).collect()).collect();
        let [w, h] = [rows.first().map_or(0, Vec::len), rows.len()];
        if let Some(y) = rows.iter().position(|row| row.len() != w) {
            return Err(Error::input(format!(
                "this row has {} cells, but the first has {w}",
                rows[y].len()
            ))
            .at_line(lines[y]));
        }
        if w.min(h) < 3 || w * h > MAX_CELLS {
            return Err(Error::input(format!(
                "a board has at least 3 × 3 and at most {MAX_CELLS} cells"
            )));
        }
        rules.iter().try_for_each(|&rules| notes.check(rules, [w, h]))?;
        let top = (0..w - 1).map(|x| [x, 0]).chain((0..h - 1).map(|y| [w - 1, y]));
        let rim = top.clone().chain(top.map(|[x, y]| [w - 1 - x, h - 1 - y])).map(|at| (at, true));
        let inside = (1..h - 1).flat_map(|y| (1..w - 1).map(move |x| ([x, y], false)));
        let (mut ports, mut cells, mut numbers, mut storage) =
            (Vec::new(), Vec::new(), vec![None; w * h], Vec::new());
        for ([x, y], on_rim) in rim.chain(inside).filter(|&([x, y], _)| rows[y][x] != '#') {
            let (c, inner) = (rows[y][x], [x.clamp(1, w - 2), y.clamp(1, h - 2)]);
            let fault = match on_rim {
                false if "-$.*".contains(c) || physics.floors().contains(c) => None,
                false => Some("inside a board is `#`, `$`, `-`, `.` or `*`"),
                true if !c.is_alphabetic() => Some("on the rim is `#` or a letter"),
                true if ports.contains(&c.to_string()) => {
                    Some("each port needs a letter of its own")
                }
                true if inner[0] != x && inner[1] != y || rows[inner[1]][inner[0]] == '#' => {
                    Some("a port must lead inside")
                }
                true => None,
            };
            if let Some(fault) = fault {
                return Err(Error::input(format!("unexpected `{c}`: {fault}"))
                    .at_line(lines[y])
                    .at_column(x as u64 + 1));
            }
            ports.extend(on_rim.then(|| c.to_string()));
            storage.extend(".*".contains(c).then_some(cells.len() as u32));
            numbers[y * w + x] = Some(cells.len() as u32);
            cells.push([x as i64, y as i64]);
        }
        Ok(Self {
            rows,
            notes,
            rules,
            physics,
            keeps_blocks: false,
            ports,
            cells,
            numbers,
            storage,
        })
    }

    pub(super) fn size(&self) -> Point {
        [self.rows[0].len() as i64, self.rows.len() as i64]
    }

    /// Seen from inside, the rim goes on for ever, corridors included.
    pub(super) fn letter(&self, [x, y]: Point) -> char {
        let [w, h] = self.size();
        self.rows[y.clamp(0, h - 1) as usize][x.clamp(0, w - 1) as usize]
    }

    #[inline]
    fn number(&self, [x, y]: Point) -> Option<u32> {
        let [w, h] = self.size();
        if (0..w).contains(&x) && (0..h).contains(&y) {
            self.numbers[(y * w + x) as usize]
        } else {
            None
        }
    }

    pub(super) fn places(&self, blocks: &[u32]) -> Vec<[usize; 2]> {
        blocks.iter().map(|&cell| self.cells[cell as usize].map(|v| v as usize)).collect()
    }

    /// Whether the agent on a port could not walk away without a block following.
    fn is_followed(&self, blocks: &[u32], port: u32) -> bool {
        let mut can_leave = false;
        self.physics.moves(&(self, blocks), self.cells[port as usize], &mut |_, effect| {
            can_leave |= self.number(effect.agent).is_none() && effect.blocks.is_empty();
        });
        !can_leave
    }
}

/// Each corridor is one cell long, which is enough to see a block leave.
impl Scene for (&Floor, &[u32]) {
    fn floor(&self, at: Point) -> Option<char> {
        match (self.0.number(at), self.0.size()) {
            (Some(cell), _) if cell as usize >= self.0.ports.len() => {
                Some(self.0.letter(at)).map(|c| if "$.*".contains(c) { '-' } else { c })
            }
            (_, [w, h]) => {
                ((-1..=w).contains(&at[0]) && (-1..=h).contains(&at[1]) && self.0.letter(at) != '#')
                    .then_some('-')
            }
        }
    }

    fn has_block(&self, at: Point) -> bool {
        self.0.number(at).is_some_and(|cell| self.1.contains(&cell))
    }

    fn is_open(&self, at: Point, direction: Direction) -> bool {
        let next = direction.from(at, 1);
        (self.0.number(next).is_some()
            || self.0.number(at).is_some_and(|cell| (cell as usize) < self.0.ports.len())
                && self.floor(next).is_some())
            && !self.0.notes.blocks(at, direction)
    }
}

impl Mechanism for Floor {
    type Move = Move;

    fn locations(&self) -> &[String] {
        &self.ports
    }

    fn start(&self) -> Vec<u32> {
        (0..)
            .zip(&self.cells)
            .filter(|(_, at)| "$*".contains(self.letter(**at)))
            .map(|cell| cell.0)
            .collect()
    }

    fn accepts(&self, blocks: &[u32]) -> bool {
        self.storage.iter().all(|cell| blocks.contains(cell))
    }

    fn moves(
        &self,
        blocks: &[u32],
        at: u32,
        visit: &mut impl FnMut(Move, &[u32], u32),
    ) -> Result<()> {
        let (mut escape, ports) = (None, self.ports.len() as u32);
        self.physics.moves(&(self, blocks), self.cells[at as usize], &mut |step, effect| {
            let mut moved = Vec::new();
            if !effect.blocks.is_empty() {
                moved.extend(blocks.iter().filter(|&&cell| {
                    effect.blocks.iter().all(|block| block[0] != self.cells[cell as usize])
                }));
                for &[_, to] in &effect.blocks {
                    match self.number(to).filter(|&cell| cell >= ports) {
                        Some(cell) => moved.push(cell),
                        None => return escape = Some(self.letter(to)),
                    }
                }
                moved.sort_unstable();
            }
            let after = if effect.blocks.is_empty() { blocks } else { &moved };
            let arrives =
                |&next: &u32| !(self.keeps_blocks && next < ports && self.is_followed(after, next));
            self.number(effect.agent)
                .filter(arrives)
                .into_iter()
                .for_each(|next| visit(step, after, next));
        });
        let escape = escape.filter(|_| !self.keeps_blocks);
        escape.map_or(Ok(()), |port| {
            Err(Error::input(format!("a block can leave the board at port `{port}`")))
        })
    }
}

pub(super) struct Confined<'a, F>(pub(super) &'a Floor, pub(super) F);

impl<F: Fn(&[[usize; 2]]) -> bool> Mechanism for Confined<'_, F> {
    type Move = Move;

    fn locations(&self) -> &[String] {
        &self.0.ports
    }

    fn start(&self) -> Vec<u32> {
        self.0.start()
    }

    fn accepts(&self, blocks: &[u32]) -> bool {
        self.0.accepts(blocks)
    }

    fn moves(
        &self,
        blocks: &[u32],
        at: u32,
        visit: &mut impl FnMut(Move, &[u32], u32),
    ) -> Result<()> {
        self.0.moves(blocks, at, &mut |step, next, place| {
            if self.1(&self.0.places(next)) {
                visit(step, next, place);
            }
        })
    }
}
