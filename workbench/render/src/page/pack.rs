//! Grids, moves and long lists of numbers, packed as `page/src/data.js` reads them.

use super::data::{GridData, Recording, Rules};
use crate::grid::{Action, Grid};
use crate::visits::Visit;
use base64::prelude::{BASE64_STANDARD, Engine};
use push1_text::{Error, Result};

/// What a browser can be expected to hold.
const MAX_CELLS: usize = 1 << 28;
const MAX_MOVES: u64 = 50_000_000;

/// Numbers of seven bits a byte, lowest first, in base 64.
#[derive(Default)]
pub(super) struct Numbers(Vec<u8>);

impl Numbers {
    fn push(&mut self, mut value: u64) {
        while value >= 128 {
            self.0.push(value as u8 | 128);
            value >>= 7;
        }
        self.0.push(value as u8);
    }

    pub(super) fn extend(&mut self, values: impl IntoIterator<Item = usize>) {
        values.into_iter().for_each(|value| self.push(value as u64));
    }

    pub(super) fn finish(self) -> String {
        BASE64_STANDARD.encode(self.0)
    }
}

pub(super) fn check_size([width, height]: [usize; 2]) -> Result<()> {
    if width * height > MAX_CELLS {
        return Err(Error::input(format!(
            "a page of {width} × {height} cells is past the limit of {MAX_CELLS}"
        )));
    }
    Ok(())
}

/// For each row, the runs in which it differs from the row above: a length times `kinds` plus a
/// kind, and then the gap before the run. A zero ends the row.
pub(super) fn cells<'a, T: Copy + PartialEq + 'a>(
    rows: impl Iterator<Item = &'a [T]>,
    kinds: usize,
    number: impl Fn(T) -> usize,
) -> String {
    let (mut numbers, mut above) = (Numbers::default(), None::<&[T]>);
    for row in rows {
        let (mut x, mut end) = (0, 0);
        while x < row.len() {
            if above.is_some_and(|above| above[x] == row[x]) {
                x += 1;
                continue;
            }
            let length = row[x..].iter().take_while(|&&kind| kind == row[x]).count();
            numbers.extend([length * kinds + number(row[x]), x - end]);
            x += length;
            end = x;
        }
        numbers.push(0);
        above = Some(row);
    }
    numbers.finish()
}

pub(super) fn grid(grid: &Grid) -> GridData {
    let rules = grid.rules;
    GridData {
        size: grid.window.size,
        cells: cells(grid.cells.chunks(grid.window.size[0] as usize), 4, |kind| kind as usize),
        rules: Rules {
            name: rules.to_string(),
            strength: rules.strength().min(1 << 30),
            pushes: rules.pushes(),
            slides: rules.slides(),
            pulls: rules.pulls(),
            must_pull: rules.must_pull(),
            has_gravity: rules.has_gravity(),
        },
        sprites: None,
        agent: grid.agent.or(grid.ports.first().map(|port| port.1)),
        goal: grid.goal,
        storage: grid.storage.clone(),
        thin_walls: grid.thin_walls.iter().copied().collect(),
        ports: grid.ports.clone(),
    }
}

/// Actions as runs: a code, and then how often it repeats.
#[derive(Default)]
pub(super) struct Tape {
    numbers: Numbers,
    run: (u64, u64),
    length: u64,
}

impl Tape {
    pub(super) fn push(&mut self, action: Action) -> Result<()> {
        self.push_code(match action {
            Action::Step(step) => step.direction as u64 | u64::from(step.pulls) << 2,
            Action::Enter(port) => 1024 + port as u64,
        })
    }

    pub(super) fn push_code(&mut self, code: u64) -> Result<()> {
        if self.length == MAX_MOVES {
            return Err(Error::input(format!("a page holds at most {MAX_MOVES} moves")));
        }
        if self.run.0 != code {
            self.flush();
        }
        self.run = (code, self.run.1 + 1);
        self.length += 1;
        Ok(())
    }

    fn flush(&mut self) {
        if let (code, count @ 1..) = std::mem::take(&mut self.run) {
            [code, count].into_iter().for_each(|value| self.numbers.push(value));
        }
    }

    pub(super) fn finish(mut self) -> Recording {
        self.flush();
        Recording { runs: self.numbers.finish(), ..Recording::default() }
    }
}

/// A sequence on a board, with a stop after each traversal.
pub(super) fn performance(visits: Vec<Visit>) -> Result<Recording> {
    let (mut tape, mut marks) = (Tape::default(), Vec::new());
    for Visit { name, actions } in visits {
        actions.into_iter().try_for_each(|action| tape.push(action))?;
        marks.push((tape.length, name));
    }
    Ok(Recording { marks, ..tape.finish() })
}
