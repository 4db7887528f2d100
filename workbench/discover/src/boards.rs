//! Simulated annealing on drawings.

use crate::Spec;
use crate::canvas::{Canvas, FLOOR, WALL, pick};
use crate::faults::Judge;
use crate::job::{Goal, Job, MAX_UNITS, Outcome};
use crate::medium::{Medium, Surveyor, is_usable};
use fastrand::Rng;
use push1_gizmo::{Automaton, Definition, Network, blocks};
use push1_grid::{AnyBoard, Board, Rules, Ruleset, Survey};
use push1_text::{Error, ErrorKind, Result, listed};

/// How to search for a board.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Annealing {
    /// The game.
    pub rules: Ruleset,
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
            rules: Rules::PUSH_1.into(),
            size: [8, 6],
            runs: 16,
            steps: 200_000,
            positions: 2000,
            heat: 12,
            seed: 0,
        }
    }
}

impl Annealing {
    /// Checkpoints hold the checksum of this text, so it must not change.
    fn identity(&self, medium: &Medium) -> String {
        let (Self { size, runs, steps, positions, heat, seed, .. }, rules) =
            (self, medium.identity());
        format!(
            "Annealing {{ rules: {rules}, size: {size:?}, runs: {runs}, steps: {steps}, positions: {positions}, heat: {heat}, seed: {seed} }}"
        )
    }
}

struct Search {
    spec: Spec,
    judge: Judge,
    how: Annealing,
    medium: Medium,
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
/// and one more for each block or other thing.
pub(crate) fn footprint(canvas: &Canvas) -> u32 {
    let blocks = canvas
        .cells
        .iter()
        .filter(|&&cell| cell > WALL && ![FLOOR, b'.', b'*'].contains(&cell))
        .count();
    ((canvas.size[0] + 3) * (canvas.size[1] + 3) + blocks) as u32
}

impl Search {
    /// The board, and its port for each location of the specification.
    fn board(&self, canvas: &Canvas) -> Result<(Definition, Vec<String>)> {
        let (board, ports) = self.medium.board(canvas, &self.ports)?;
        let name = if ports == self.spec.locations() { "found" } else { "drawn" };
        Ok((Definition::atom(name, board)?, ports))
    }

    /// Whether the real board meets the specification, and can be laid out.
    fn works(&self, canvas: &Canvas) -> Result<bool> {
        let ((board, ports), budget) = (self.board(canvas)?, self.spec.budget);
        let gizmo = || -> Result<Automaton> {
            board.automaton(budget)?.subgizmo(&ports)?.renamed(self.spec.locations())
        };
        Ok(is_usable(&board, budget)? && self.spec.admits(&gizmo()?)?)
    }

    fn loose_walls(&self, canvas: &Canvas) -> Option<u32> {
        match self.medium {
            // Where squares of blocks freeze, the canvas has settled.
            Medium::Blocks(rules) if !rules.has_fixed_walls() && !rules.freezes_squares() => {
                Some(Board::read(&canvas.text(&self.ports), Some(rules)).ok()?.loose_walls().len()
                    as u32)
            }
            _ => Some(0),
        }
    }

    /// `None` if the faults are past `limit`, or the positions past `positions`.
    fn score(
        &self,
        surveyor: &mut Surveyor,
        canvas: &Canvas,
        limit: u32,
        positions: usize,
    ) -> Option<Score> {
        let Survey { reach, escapes, .. } = surveyor.survey(canvas, self.ports.len(), positions)?;
        let faults =
            25 * (escapes.count_ones() + self.loose_walls(canvas)?) + self.judge.lacks(&reach);
        let mut faults = faults + self.judge.exceeds(&reach, limit.checked_sub(faults)?);
        // The two bounds are not all that is asked of a crossover, or of a board that may not be turned.
        let asks_more = self.spec.is_crossover || matches!(self.medium, Medium::Script(_));
        if faults == 0 && asks_more && !self.works(canvas).ok()? {
            faults = 10;
        }
        (faults <= limit).then_some(Score { faults, positions: reach.positions.len() })
    }

    /// Checks that a run can start from a drawing.
    fn check_start(&self, canvas: &Canvas, name: &str) -> Result<()> {
        let Annealing { ref rules, positions, .. } = self.how;
        let ((board, _), budget) = (self.board(canvas)?, self.spec.budget);
        if self.score(&mut Surveyor::new(&self.medium), canvas, u32::MAX, positions).is_some() {
            return Ok(());
        }
        let cause = match board.automaton(budget).and_then(|_| is_usable(&board, budget)) {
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

    /// A drawing that works, without what it does not need. Rules in a file may act through walls.
    fn trimmed(&self, canvas: &Canvas) -> Canvas {
        let trimmed = canvas.trimmed();
        let is_safe = self.medium.is_symmetric() || self.works(&trimmed) == Ok(true);
        if is_safe { trimmed } else { canvas.clone() }
    }

    /// The smallest drawing without faults that one run meets.
    fn anneal(&self, unit: u32) -> Result<Option<Canvas>> {
        let Annealing { size, steps, positions, heat, seed, .. } = self.how;
        let mut rng = Rng::with_seed(u64::from(seed) << 32 | u64::from(unit));
        let (mut surveyor, mut letters) = (Surveyor::new(&self.medium), self.medium.letters());
        // Floor is twice as likely as anything else.
        letters.insert(3.min(letters.len()), FLOOR);
        let mut current = self.start(unit, &mut rng)?;
        self.medium.settle(&mut current);
        let mut score = self
            .score(&mut surveyor, &current, u32::MAX, positions)
            .unwrap_or(Score { faults: 100_000, positions });
        let mut best = (score.faults == 0).then(|| self.trimmed(&current));
        for _ in 0..steps {
            let mut next = current.clone();
            (0..=pick(&mut rng, 6) / 2).for_each(|_| next.mutate(&letters, size, &mut rng));
            self.medium.settle(&mut next);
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
            let Some(found) = self.score(&mut surveyor, &next, limit, most) else { continue };
            (current, score) = (next, found);
            if score.faults == 0
                && best.as_ref().is_none_or(|best| footprint(&current) < footprint(best))
            {
                best = Some(self.trimmed(&current));
            }
        }
        Ok(best)
    }

    /// The claims file of a find. A network gives it the long names of a specification.
    fn claims(&self, canvas: &Canvas) -> Result<String> {
        let (locations, (board, ports)) = (self.spec.locations(), self.board(canvas)?);
        let mut found = board.clone();
        if ports != locations {
            let named = |port| ports.iter().position(|own| own == port).map(|at| &locations[at]);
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
        let kinds: &[_] = match AnyBoard::of(&board).map(AnyBoard::rules) {
            Some(Ruleset::Blocks(Rules::PUSH_1)) => &["keeps-blocks", "walls-hold"],
            Some(Ruleset::Script(game)) if game.fittings().is_some() => &["acts-alone"],
            Some(Ruleset::Script(_)) => &[],
            _ => &["keeps-blocks"],
        };
        Ok(kinds.iter().fold(text, |text, kind| format!("{text}claim {kind} {name}\n")))
    }

    fn unit(&self, unit: u32) -> Result<Outcome> {
        let Some(canvas) = self.anneal(unit)? else { return Ok(Outcome::default()) };
        let claims = self.claims(&canvas)?;
        if !self.works(&canvas)? {
            return Err(Error::internal(format!(
                "this board does not meet its specification:\n{claims}"
            )));
        }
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
        let medium = Medium::new(&how.rules)?;
        let mut identity = format!("{} {}", spec.identity()?, how.identity(&medium));
        let mut canvases = Vec::new();
        for start in starts {
            let not_a_board = || Error::input(format!("`{}` is not a board", start.name()));
            let canvas = medium.canvas(AnyBoard::of(start).ok_or_else(not_a_board)?, ports)?;
            require(
                Board::of(start).is_none_or(|board| board.thin_walls().next().is_none()),
                "a board to start from may have no thin walls",
            )?;
            require(
                start.locations().len() == ports.len()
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
            (how.runs, Search { spec, judge, how, medium, starts: canvases, ports: ports.clone() });
        for (canvas, start) in search.starts.iter().zip(starts) {
            search.check_start(canvas, start.name())?;
        }
        Ok(Self::new(Goal::Board, &identity, runs, move |unit| search.unit(unit)))
    }
}
