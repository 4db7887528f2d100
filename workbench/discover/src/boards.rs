//! The search for a board, as runs of annealing.

use crate::aim::Aim;
use crate::atlas::{Atlas, BATCH, Focus, MAX_STATES, Sighting};
use crate::canvas::Canvas;
use crate::job::{Goal, Job, MAX_UNITS, Outcome};
use crate::medium::{Medium, Surveyor, is_usable};
use crate::{Spec, Stop};
use fastrand::Rng;
use push1_gizmo::dense::MAX_LOCATIONS;
use push1_gizmo::{Definition, blocks};
use push1_grid::{AnyBoard, Board, Rules, Ruleset};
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
    /// A gizmo of two locations, such as a diode. It stands on each port at which it does not hinder
    /// what the specification demands, and the find is the board with those guards.
    pub guard: Option<Definition>,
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
            guard: None,
        }
    }
}

impl Annealing {
    /// The most runs of one search.
    pub const MAX_RUNS: u32 = MAX_UNITS;

    /// Checkpoints hold the checksum of this text, so it must not change.
    fn identity(&self, medium: &Medium) -> String {
        let (Self { size, runs, steps, positions, heat, seed, .. }, rules) =
            (self, medium.identity());
        format!(
            "Annealing {{ rules: {rules}, size: {size:?}, runs: {runs}, steps: {steps}, positions: {positions}, heat: {heat}, seed: {seed} }}"
        )
    }
}

/// A board to start from as a canvas, if a run can start from it.
fn start(aim: &Aim, board: &Definition, how: &Annealing) -> Result<Canvas> {
    let (name, ports, budget) = (board.name(), &aim.ports, aim.spec.budget);
    let not_a_board = || Error::input(format!("`{name}` is not a board"));
    let canvas = aim.medium.canvas(AnyBoard::of(board).ok_or_else(not_a_board)?, ports)?;
    require(
        Board::of(board).is_none_or(|board| board.thin_walls().next().is_none()),
        "a board to start from may have no thin walls",
    )?;
    require(
        board.locations().len() == ports.len()
            && canvas.size.iter().all(|side| (3..64).contains(side))
            && canvas.has_ports(ports.len()),
        &format!(
            "a board to start from needs the ports {} in that cyclic order, with two walls between any on one side",
            listed(ports)
        ),
    )?;
    let Annealing { ref rules, positions, .. } = *how;
    if aim.score(&mut Surveyor::new(&aim.medium), &canvas, u32::MAX, positions).is_some() {
        return Ok(canvas);
    }
    let [board, _] = aim.built(&canvas)?;
    let cause = match board.automaton(budget).and_then(|_| is_usable(&board, budget)) {
        Err(error) if error.kind() == ErrorKind::Input => error.cause().to_owned(),
        _ => format!("it has more than the limit of {positions} positions"),
    };
    Err(Error::input(format!("under `{rules}` a search cannot start from `{name}`: {cause}")))
}

fn require(holds: bool, cause: &str) -> Result<()> {
    holds.then_some(()).ok_or_else(|| Error::input(cause))
}

struct Search {
    how: Annealing,
    /// Each with the drawings that its runs start from.
    aims: Vec<(Aim, Vec<Canvas>)>,
}

impl Search {
    /// A drawing to anneal. For a small gadget, that is the nearest in an atlas.
    fn scouted(&self, aim: &Aim, unit: u32, rng: &mut Rng, stop: &Stop) -> Result<Canvas> {
        let (&Annealing { size, steps, .. }, ports) = (&self.how, aim.ports.len());
        let mut nearest = (u32::MAX, Canvas::start(size, ports, rng)?);
        if ports > MAX_LOCATIONS || 2 * aim.spec.least.states() > MAX_STATES {
            return Ok(nearest.1);
        }
        let pull = [0, 8, 2, 16][unit as usize / self.aims.len() % 4];
        let mut atlas = Atlas::new(&aim.medium, nearest.1.clone(), size, Some(Focus { aim, pull }));
        let mut sightings = Vec::new();
        for _ in (0..steps / BATCH).take_while(|_| !stop.is_due()) {
            atlas.advance(rng, &mut sightings);
            for Sighting { canvas, behaviour, faults, .. } in sightings.drain(..) {
                if let Some(order) = aim.target.order_of(&behaviour) {
                    return Ok(canvas.renumbered(&order[..ports]));
                } else if faults < nearest.0 {
                    nearest = (faults, canvas);
                }
            }
        }
        Ok(nearest.1)
    }

    fn unit(&self, unit: u32, stop: &Stop) -> Result<Outcome> {
        let mut rng = Rng::with_seed(u64::from(self.how.seed) << 32 | u64::from(unit));
        let (aim, starts) = &self.aims[unit as usize % self.aims.len()];
        let start = match starts.iter().cycle().nth(unit as usize / self.aims.len()) {
            Some(start) => start.clone(),
            None => self.scouted(aim, unit, &mut rng, stop)?,
        };
        let best = aim.anneal(start, &self.how, rng, stop);
        tracing::info!("run {unit} ends with {} faults", best.faults);
        let mut outcome = Outcome { is_stopped: stop.is_due(), ..Outcome::default() };
        if best.faults > 0 {
            outcome.miss = Some((best.faults, aim.shortfall(&best.canvas)?));
            return Ok(outcome);
        }
        let claims = aim.claims(&best.canvas)?;
        if !aim.works(&best.canvas)? {
            let cause = format!("this board does not meet its specification:\n{claims}");
            return Err(Error::internal(cause));
        }
        Ok(Outcome { find: Some((best.canvas.footprint(), claims)), ..outcome })
    }
}

impl Job {
    /// The search for a small board that meets `spec`. The runs take each of `starts` in turn, and
    /// with none they start from scratch.
    pub fn boards(spec: Spec, starts: &[Definition], how: Annealing) -> Result<Self> {
        Self::any_board(vec![spec], starts, how)
    }

    /// The same for a board that meets any of `specs`, which the runs take in turn. Given boards to
    /// start from, it passes over those that have another number of locations than the first.
    pub fn any_board(mut specs: Vec<Spec>, starts: &[Definition], how: Annealing) -> Result<Self> {
        require(
            how.size.iter().all(|side| (3..64).contains(side)),
            "a board has 3 to 63 columns and rows",
        )?;
        require((1..=1000).contains(&how.heat), "the heat is from 1 to 1000")?;
        require(
            (1..=MAX_UNITS).contains(&how.runs),
            &format!("a search has 1 to {MAX_UNITS} runs"),
        )?;
        require(!specs.is_empty(), "there is nothing to search for")?;
        let fits = |spec: &Spec| {
            starts.first().is_none_or(|start| start.locations().len() == spec.locations().len())
        };
        if specs.iter().any(fits) {
            specs.retain(fits);
        }
        let (medium, mut identity, mut aims) =
            (Medium::new(&how.rules)?, String::new(), Vec::new());
        for spec in specs {
            identity += &format!("{} {}", spec.identity()?, how.identity(&medium));
            let aim = Aim::new(spec, medium.clone(), how.guard.as_ref())?;
            let starts = starts.iter().map(|board| start(&aim, board, &how));
            let starts = starts.collect::<Result<Vec<_>>>()?;
            identity.extend(starts.iter().map(|start| format!("\n{}", start.text(&aim.ports))));
            aims.push((aim, starts));
        }
        identity += &blocks(&Vec::from_iter(&how.guard))?.0;
        let (runs, search) = (how.runs, Search { how, aims });
        Ok(Self::new(Goal::Board, &identity, runs, move |unit, stop| search.unit(unit, stop)))
    }
}
