//! Simulated annealing on drawings.

use crate::Spec;
use crate::canvas::{BLOCK, Canvas, pick};
use crate::faults::Judge;
use crate::job::{Goal, Job, MAX_UNITS, Outcome};
use fastrand::Rng;
use push1_gizmo::{Atom, Automaton, Budget, Definition, Network, blocks};
use push1_grid::{Board, Rules, Survey};
use push1_text::{Error, ErrorKind, Result, listed};
use std::sync::Arc;

/// How to search for a board.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Annealing {
    /// The game.
    pub rules: Rules,
    /// The most columns and rows to grow to, with the rim.
    pub size: [usize; 2],
    /// The number of runs, each of which is a unit.
    pub runs: u32,
    /// The changes that each run tries.
    pub steps: u64,
    /// The most positions that a board may have.
    pub positions: usize,
    /// How readily a change for the worse is kept: its chance halves with every `heat / 2` that it
    /// adds to the faults or, once a board works, to the footprint.
    pub heat: u32,
    /// The source of every random choice.
    pub seed: u32,
}

impl Default for Annealing {
    fn default() -> Self {
        Self {
            rules: Rules::PUSH_1,
            size: [8, 6],
            runs: 16,
            steps: 200_000,
            positions: 2000,
            heat: 12,
            seed: 0,
        }
    }
}

struct Search {
    spec: Spec,
    judge: Judge,
    how: Annealing,
    starts: Vec<Canvas>,
    /// The board's port for each location of the specification.
    ports: Vec<String>,
}

/// The locations themselves if each is one letter, and otherwise the first letters of the alphabet.
fn ports(locations: &[String]) -> Vec<String> {
    let is_letter = |name: &String| name.len() == 1 && name.as_bytes()[0].is_ascii_alphabetic();
    if locations.iter().all(is_letter) {
        return locations.to_vec();
    }
    ('a'..='z').take(locations.len()).map(String::from).collect()
}

/// What a drawing lacks or exceeds, and its positions.
struct Score {
    faults: u32,
    positions: usize,
}

/// The cells that a board takes in a level, with its share of the walls and corridors round it,
/// and one more for each block.
pub(crate) fn footprint(canvas: &Canvas) -> u32 {
    let blocks = canvas.cells.iter().filter(|&&cell| cell == BLOCK).count();
    ((canvas.size[0] + 3) * (canvas.size[1] + 3) + blocks) as u32
}

impl Search {
    fn board(&self, canvas: &Canvas) -> Result<Board> {
        Board::read(&canvas.text(&self.ports), Some(self.how.rules))
    }

    /// The board's gizmo, on the locations of the specification.
    fn gizmo(&self, board: &Board, budget: Budget) -> Result<Automaton> {
        board.automaton(budget)?.subgizmo(&self.ports)?.renamed(self.spec.locations())
    }

    /// Whether the real board meets the specification, with walls that hold.
    fn works(&self, board: &Board) -> Result<bool> {
        board.check_way_out(self.spec.budget)?;
        Ok(board.loose_walls().is_empty()
            && self.spec.admits(&self.gizmo(board, self.spec.budget)?)?)
    }

    /// `None` if the faults are past `limit`, or the positions past `positions`.
    fn score(&self, canvas: &Canvas, limit: u32, positions: usize) -> Option<Score> {
        let rules = self.how.rules;
        let Survey { reach, escapes, .. } = canvas.survey(rules, self.ports.len(), positions)?;
        // Where squares of blocks freeze, the canvas has settled.
        let can_be_loose = !rules.has_fixed_walls() && !rules.freezes_squares();
        let loose = if can_be_loose { self.board(canvas).ok()?.loose_walls().len() } else { 0 };
        let faults = 25 * (escapes.count_ones() + loose as u32) + self.judge.lacks(&reach);
        let mut faults = faults + self.judge.exceeds(&reach, limit.checked_sub(faults)?);
        // The two bounds are not all that is asked of a crossover.
        if faults == 0 && self.spec.is_crossover && !self.works(&self.board(canvas).ok()?).ok()? {
            faults = 10;
        }
        (faults <= limit).then_some(Score { faults, positions: reach.positions.len() })
    }

    /// Checks that a run can start from a drawing.
    fn check_start(&self, canvas: &Canvas, name: &str) -> Result<()> {
        let Annealing { rules, positions, .. } = self.how;
        if self.score(canvas, u32::MAX, positions).is_some() {
            return Ok(());
        }
        let (board, budget) = (self.board(canvas)?, self.spec.budget);
        let cause = match board.automaton(budget).and_then(|_| board.check_way_out(budget)) {
            Err(error) if error.kind() == ErrorKind::Input => error.cause().to_owned(),
            _ => format!("it has more than the limit of {positions} positions"),
        };
        Err(Error::input(format!("under `{rules}` a search cannot start from `{name}`: {cause}")))
    }

    fn start(&self, unit: u32, rng: &mut Rng) -> Result<Canvas> {
        if !self.starts.is_empty() {
            return Ok(self.starts[unit as usize % self.starts.len()].clone());
        }
        let (ports, size) = (self.spec.locations().len(), self.how.size);
        let mut tries = (0..100_000).map(|_| Canvas::random(size, ports, rng));
        let crowded = || {
            Error::input(format!(
                "{}x{} leaves too little room for {ports} ports",
                size[0], size[1]
            ))
        };
        tries.find(|canvas| canvas.has_ports(ports)).ok_or_else(crowded)
    }

    /// The smallest drawing without faults that one run meets.
    fn anneal(&self, unit: u32) -> Result<Option<Canvas>> {
        let Annealing { rules, size, steps, positions, heat, seed, .. } = self.how;
        let mut rng = Rng::with_seed(u64::from(seed) << 32 | u64::from(unit));
        let has_block_walls = rules.freezes_squares() && !rules.has_fixed_walls();
        let mut current = self.start(unit, &mut rng)?;
        if has_block_walls {
            current.settle();
        }
        let mut score = self
            .score(&current, u32::MAX, positions)
            .unwrap_or(Score { faults: 100_000, positions });
        let mut best = (score.faults == 0).then(|| current.trimmed());
        for _ in 0..steps {
            let mut next = current.clone();
            (0..=pick(&mut rng, 6) / 2).for_each(|_| next.mutate(rules, size, &mut rng));
            if has_block_walls {
                next.settle();
            }
            if next == current || !next.has_ports(self.spec.locations().len()) {
                continue;
            }
            // Slack with a geometric tail, in whole numbers so that every computer agrees.
            let slack = (rng.u64(..).trailing_zeros() * heat + rng.u32(..heat)) / 2;
            // Once a board works, only its size is left to anneal.
            let limit = if best.is_some() { 0 } else { score.faults + slack };
            if best.is_some() && footprint(&next) > footprint(&current) + slack {
                continue;
            }
            let most = positions.min(score.positions.saturating_mul(3).saturating_add(100));
            let Some(found) = self.score(&next, limit, most) else { continue };
            (current, score) = (next, found);
            if score.faults == 0
                && best.as_ref().is_none_or(|best| footprint(&current) < footprint(best))
            {
                best = Some(current.trimmed());
            }
        }
        Ok(best)
    }

    /// The claims file of a find. A network gives it the long names of a specification.
    fn claims(&self, board: Board) -> Result<String> {
        let locations = self.spec.locations();
        let is_renamed = self.ports != locations;
        let board = Definition::atom(if is_renamed { "drawn" } else { "found" }, Arc::new(board))?;
        let mut found = board.clone();
        if is_renamed {
            let named =
                |port| self.ports.iter().position(|own| own == port).map(|at| &locations[at]);
            let mut network = Network::default();
            network.add(
                "board",
                &board,
                &Vec::from_iter(board.locations().iter().filter_map(named)),
            )?;
            found = Definition::network("found", locations, &network)?;
        }
        let text = self.spec.claims(&found, &[("planar", &locations.join(" "))])?;
        // The board is renamed if a bound has its name.
        let (_, names) = blocks(&Vec::from_iter(self.spec.bounds().iter().chain([&board])))?;
        let name = &names[names.len() - 1];
        let walls = if self.how.rules == Rules::PUSH_1 {
            format!("claim walls-hold {name}\n")
        } else {
            String::new()
        };
        Ok(format!("{text}claim keeps-blocks {name}\n{walls}"))
    }

    fn unit(&self, unit: u32) -> Result<Outcome> {
        let Some(canvas) = self.anneal(unit)? else { return Ok(Outcome::default()) };
        let board = self.board(&canvas)?;
        if !self.works(&board)? {
            return Err(Error::internal(format!(
                "this board does not meet its specification:\n{board}"
            )));
        }
        let claims = self.claims(board)?;
        Ok(Outcome { find: Some((footprint(&canvas), claims)), is_cut_short: false })
    }
}

impl Job {
    /// The search for a small board that meets `spec`. The runs take each of `starts` in turn, and
    /// with none they start from scratch.
    pub fn boards(spec: Spec, starts: &[Definition], how: Annealing) -> Result<Self> {
        let ports = &ports(spec.locations());
        let require =
            |holds: bool, cause: &str| holds.then_some(()).ok_or_else(|| Error::input(cause));
        require(
            how.size.iter().all(|side| (3..64).contains(side)),
            "a board has 3 to 63 columns and rows",
        )?;
        require((1..=1000).contains(&how.heat), "the heat is from 1 to 1000")?;
        require(
            (1..=MAX_UNITS).contains(&how.runs),
            &format!("a search has 1 to {MAX_UNITS} runs"),
        )?;
        let mut identity = format!("{} {how:?}", spec.identity()?);
        let mut canvases = Vec::new();
        for start in starts {
            let not_a_board = || Error::input(format!("`{}` is not a board", start.name()));
            let board = Board::of(start).ok_or_else(not_a_board)?;
            let canvas = Canvas::of(board, ports);
            require(
                board.thin_walls().next().is_none(),
                "a board to start from may have no thin walls",
            )?;
            require(
                board.locations().len() == ports.len()
                    && canvas.size.iter().all(|&side| side >= 3)
                    && canvas.has_ports(ports.len()),
                &format!(
                    "a board to start from needs the ports {} in that cyclic order, with two walls between any on one side",
                    listed(ports)
                ),
            )?;
            identity += &format!("\n{}", canvas.text(ports));
            canvases.push(canvas);
        }
        // With storage, a sequence that the upper bound rules out may just never be accepted.
        let judge = if how.rules.has_storage() { Judge::exact(&spec) } else { Judge::new(&spec) };
        let (runs, search) =
            (how.runs, Search { spec, judge, how, starts: canvases, ports: ports.clone() });
        for (canvas, start) in search.starts.iter().zip(starts) {
            search.check_start(canvas, start.name())?;
        }
        Ok(Self::new(Goal::Board, &identity, runs, move |unit| search.unit(unit)))
    }
}
