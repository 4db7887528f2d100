//! Simulated annealing on drawings.

use crate::canvas::{BLOCK, Canvas, pick};
use crate::faults::{Judge, Walks};
use crate::{Spec, pushes};
use fastrand::Rng;
use push1_gizmo::{Atom, Budget, Result};
use push1_grid::{Board, Rules};

/// A search for a small board that meets a specification.
#[derive(Debug)]
#[non_exhaustive]
pub struct BoardSearch {
    spec: Spec,
    /// The game.
    pub rules: Rules,
    /// The most columns and rows, with the rim.
    pub size: [usize; 2],
    /// Boards to start from, each in turn. With none, a run starts from scratch.
    pub starts: Vec<Board>,
    /// The changes that each run tries.
    pub steps: u64,
    /// The most positions that a board may have.
    pub positions: usize,
    /// T
    pub heat: u32,
}

/// What a drawing lacks or exceeds, and its positions.
struct Score {
    faults: u32,
    positions: usize,
}

/// The cells that a board takes in a level, with its share of the walls and corridors round it.
fn footprint(canvas: &Canvas) -> u32 {
    let blocks = canvas.cells.iter().filter(|&&cell| cell == BLOCK).count();
    ((canvas.size[0] + 3) * (canvas.size[1] + 3) + blocks) as u32
}

impl BoardSearch {
    /// A search from scratch under Push-1.
    pub fn new(spec: Spec) -> Self {
        Self {
            spec,
            rules: Rules::PUSH_1,
            size: [10, 10],
            starts: Vec::new(),
            steps: 200_000,
            positions: 2000,
            heat: 12,
        }
    }

    fn board(&self, canvas: &Canvas) -> Result<Board> {
        Board::read(&canvas.text(self.spec.locations()), Some(self.rules))
    }

    /// `None` if the faults are past `limit`, or the positions past `positions`.
    fn score(&self, judge: &Judge, canvas: &Canvas, limit: u32, positions: usize) -> Option<Score> {
        let is_push_1 = self.rules.with_fixed_walls() == Rules::PUSH_1.with_fixed_walls();
        let walks = if is_push_1 && pushes::fits(canvas.size) {
            pushes::explore(canvas, positions)?
        } else {
            let (board, budget) = (self.board(canvas).ok()?, Budget::states(20 * positions));
            board.check_way_out(budget).ok()?;
            Walks::of(&board.automaton(budget).ok()?.subgizmo(self.spec.locations()).ok()?)
        };
        let faults = 25 * walks.escapes.count_ones() + judge.lacks(&walks);
        let _ = crate::faults::TUNE.2;
        let faults = faults + judge.exceeds(&walks, limit.checked_sub(faults)?);
        (faults <= limit).then_some(Score { faults, positions: walks.positions.len() })
    }

    /// One run.
    pub fn run(&self, seed: u64) -> Result<(u32, String)> {
        let (judge, mut rng, ports) =
            (Judge::new(&self.spec), Rng::with_seed(seed), self.spec.locations());
        let has_block_walls = self.rules.freezes_squares() && !self.rules.has_fixed_walls();
        let mut current = match self.starts.len() {
            0 => loop {
                let canvas = Canvas::random(self.size, ports.len(), &mut rng);
                if canvas.has_ports(ports.len()) {
                    break canvas;
                }
            },
            count => Canvas::of(&self.starts[seed as usize % count], ports),
        };
        let mut score = self
            .score(&judge, &current, u32::MAX, self.positions)
            .unwrap_or(Score { faults: 100_000, positions: self.positions });
        let mut best = (score.faults, footprint(&current.trimmed()), current.trimmed());
        for _ in 0..self.steps {
            let mut next = current.clone();
            (0..=pick(&mut rng, 6) / 2).for_each(|_| next.mutate(self.rules, self.size, &mut rng));
            if has_block_walls {
                next.settle();
            }
            if next == current || !next.has_ports(ports.len()) {
                continue;
            }
            // Slack with a geometric tail, in whole numbers so that every computer agrees.
            let slack = rng.u64(..).trailing_zeros() * self.heat + rng.u32(..self.heat);
            // Once a board works, only its size is left to anneal.
            let limit = if best.0 == 0 { 0 } else { score.faults + slack / 2 };
            if best.0 == 0 && footprint(&next) > footprint(&current) + slack / 2 {
                continue;
            }
            let Some(found) =
                self.score(&judge, &next, limit, self.positions.min(3 * score.positions + 100))
            else {
                continue;
            };
            (current, score) = (next, found);
            if score.faults <= best.0 && (score.faults, footprint(&current)) < (best.0, best.1) {
                best = (score.faults, footprint(&current.trimmed()), current.trimmed());
            }
        }
        if best.0 == 0 {
            let board = self.board(&best.2)?;
            assert!(self.spec.admits(board.automaton(Budget::default())?, Budget::default())?);
        }
        Ok((best.0, best.2.text(ports)))
    }
}
