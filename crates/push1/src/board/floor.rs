//! A board's drawing, and its moves.

use crate::explore::{CellSet, Floorplan, Ground, Maze};
use crate::notes::Notes;
use crate::{Direction, Move, Reading, Rules, Ruleset};
use push1_gizmo::{Budget, Explored, Mechanism};
use push1_planar::Point;
use push1_text::{Error, Result, raw_lines};

/// The most cells on a board.
const MAX_CELLS: usize = 1 << 20;

/// The cells that are not wall, numbered with the ports first. As a mechanism it goes step by step,
/// and a configuration lists the blocks.
#[derive(Clone, Debug)]
pub(super) struct Floor {
    pub(super) rows: Vec<Vec<char>>,
    pub(super) notes: Notes,
    pub(super) rules: Rules,
    /// Whether a move that takes a block out is left out, and is not an error.
    keeps_blocks: bool,
    pub(super) ports: Vec<String>,
    pub(super) cells: Vec<Point>,
    /// The number of each cell of the rectangle.
    numbers: Vec<Option<u32>>,
    storage: Vec<u32>,
    maze: Maze,
}

impl Floor {
    pub(super) fn read(text: &str, reading: &Reading) -> Result<Self> {
        let (mut notes, mut lines, mut drawn) = (Notes::default(), Vec::new(), Vec::new());
        for (line, raw) in raw_lines(text) {
            let (row, comment) = raw.split_once(';').unwrap_or((raw, ""));
            notes.read(comment).map_err(|error| error.at_line(line))?;
            if !row.trim().is_empty() {
                lines.push(line);
                drawn.push(row.trim());
            }
        }
        let rules = reading
            .rules(notes.rules.map(Ruleset::Blocks))
            .blocks("a board of `#`, `$` and `-`")?;
        notes.rules = (rules != Rules::PUSH_1 || notes.rules.is_some()).then_some(rules);
        let letter = |c| match (c, rules.has_storage()) {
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
        notes.check(rules, [w, h])?;
        let top = (0..w - 1).map(|x| [x, 0]).chain((0..h - 1).map(|y| [w - 1, y]));
        let rim = top.clone().chain(top.map(|[x, y]| [w - 1 - x, h - 1 - y])).map(|at| (at, true));
        let inside = (1..h - 1).flat_map(|y| (1..w - 1).map(move |x| ([x, y], false)));
        let (mut ports, mut cells, mut numbers, mut storage) =
            (Vec::new(), Vec::new(), vec![None; w * h], Vec::new());
        for ([x, y], on_rim) in rim.chain(inside).filter(|&([x, y], _)| rows[y][x] != '#') {
            let (c, inner) = (rows[y][x], [x.clamp(1, w - 2), y.clamp(1, h - 2)]);
            let fault = match on_rim {
                false if "-$.*".contains(c) => None,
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
        let next = |cell: usize, direction: Direction| {
            let [x, y] = direction.from(cells[cell], 1).map(|v| v as usize);
            let is_open = x < w && y < h && !notes.blocks(cells[cell], direction);
            Some(is_open.then(|| numbers[y * w + x])?? as usize)
        };
        if rules.has_gravity() {
            let is_block = |[x, y]: Point| "$*".contains(rows[y as usize][x as usize]);
            let is_loose = |&[x, y]: &Point| {
                is_block([x, y]) && !"#$*".contains(rows[y as usize + 1][x as usize])
            };
            notes.check_at_rest(cells.iter().copied().filter(is_loose))?;
        }
        let maze = Maze::new(rules, cells.len(), next);
        Ok(Self { rows, notes, rules, keeps_blocks: false, ports, cells, numbers, storage, maze })
    }

    pub(super) fn keeping_its_blocks(&self) -> Self {
        Self { keeps_blocks: true, ..self.clone() }
    }

    pub(super) fn size(&self) -> Point {
        [self.rows[0].len() as i64, self.rows.len() as i64]
    }

    /// Seen from inside, the rim goes on for ever, corridors included.
    pub(super) fn letter(&self, [x, y]: Point) -> char {
        let [w, h] = self.size();
        self.rows[y.clamp(0, h - 1) as usize][x.clamp(0, w - 1) as usize]
    }

    pub(super) fn places(&self, blocks: &[u32]) -> Vec<[usize; 2]> {
        blocks.iter().map(|&cell| self.cells[cell as usize].map(|v| v as usize)).collect()
    }

    fn escape(&self, port: usize) -> Error {
        Error::input(format!("a block can leave the board at port `{}`", self.ports[port]))
    }

    /// The gizmo, and whether an agent who has covered the storage may be unable to leave it so.
    pub(super) fn explore(&self, budget: Budget) -> Result<(Explored<Self>, bool)> {
        if self.keeps_blocks || !(1..=64).contains(&self.ports.len()) {
            return Ok((Explored::new(self.clone(), budget)?, false));
        }
        let size = self.size().map(|side| side as usize);
        let letter = |&letter: &char| if letter.is_alphabetic() { b'-' } else { letter as u8 };
        let letters: Vec<_> = self.rows.iter().flatten().map(letter).collect();
        let index = |&[x, y]: &Point| y as usize * size[0] + x as usize;
        let ports: Vec<_> = self.cells[..self.ports.len()].iter().map(index).collect();
        let plan = Floorplan { rules: self.rules, size, letters: &letters, ports: &ports };
        let survey = plan.survey_whole(&self.notes, budget)?;
        if survey.escapes != 0 {
            return Err(self.escape(survey.escapes.trailing_zeros() as usize));
        }
        let config =
            |blocks: &Vec<usize>| blocks.iter().filter_map(|&index| self.numbers[index]).collect();
        let configs = survey.blocks.iter().map(config).collect();
        let explored = Explored::from_reach(self.clone(), &survey.reach, configs, budget)?;
        Ok((explored, !self.storage.is_empty() && survey.reach.can_strand()))
    }

    /// Whether the agent on a port could take a block out after it.
    fn is_followed(&self, blocks: &Vec<u64>, port: usize) -> bool {
        let is_behind = |way| self.maze.next(port, way).is_some_and(|cell| blocks.holds(cell));
        port < self.ports.len()
            && (self.rules.pulls() && (0..4).any(is_behind) || self.maze.bears(blocks, port))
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
        let (at, set) = (at as usize, self.maze.set_of(blocks.iter().map(|&cell| cell as usize)));
        let mut escape = self.is_followed(&set, at).then_some(at);
        // An agent who must pull, or who bears a block, cannot leave without it.
        let is_trapped = |blocks: &Vec<u64>, agent| {
            self.keeps_blocks
                && self.is_followed(blocks, agent)
                && (self.rules.must_pull() || self.maze.bears(blocks, agent))
        };
        for (way, direction) in Direction::ALL.into_iter().enumerate() {
            if let Some(to) = self.maze.walk(&set, at, way).filter(|&to| !is_trapped(&set, to)) {
                visit(direction.into(), blocks, to as u32);
            }
        }
        self.maze.shifts(&set, &self.maze.set_of([at]), &mut |shift| {
            if let Some(port) = shift.escape(self.rules, 0..self.ports.len()) {
                escape = Some(port);
            } else if !is_trapped(&shift.blocks, shift.agent) {
                let after: Vec<_> = shift.blocks.members().map(|cell| cell as u32).collect();
                visit(shift.step, &after, shift.agent as u32);
            }
        });
        escape.filter(|_| !self.keeps_blocks).map_or(Ok(()), |port| Err(self.escape(port)))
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
