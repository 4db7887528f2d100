//! What a run of annealing is after, and how far a drawing is from that.

use crate::Spec;
use crate::canvas::Canvas;
use crate::faults::Judge;
use crate::guards::Guards;
use crate::medium::{Medium, Surveyor, is_usable};
use crate::target::Target;
use push1_gizmo::{Definition, Network, blocks};
use push1_grid::{AnyBoard, Rules, Ruleset, Survey};
use push1_text::{ErrorKind, Result};

/// A specification for a board of one game, perhaps with guards on its ports.
pub(crate) struct Aim {
    pub(crate) spec: Spec,
    pub(crate) medium: Medium,
    guards: Option<Guards>,
    judge: Judge,
    /// The bounds on the bare board.
    pub(crate) target: Target,
    /// The board's port for each location of the specification.
    pub(crate) ports: Vec<String>,
}

/// What a drawing lacks or exceeds, and its positions.
#[derive(Clone, Copy)]
pub(crate) struct Score {
    pub(crate) faults: u32,
    pub(crate) positions: usize,
}

/// The locations themselves if each is one letter, and otherwise the first letters of the alphabet.
fn ports(locations: &[String]) -> Vec<String> {
    let is_letter = |name: &String| name.len() == 1 && name.as_bytes()[0].is_ascii_alphabetic();
    if locations.iter().all(is_letter) {
        return locations.to_vec();
    }
    crate::graphs::port_names(locations.len())
}

impl Aim {
    pub(crate) fn new(spec: Spec, medium: Medium, guard: Option<&Definition>) -> Result<Self> {
        let guards = guard.map(|guard| Guards::new(&spec, guard)).transpose()?;
        let bare = guards.as_ref().map(|guards| guards.bare_bound(&spec)).transpose()?;
        let most = bare.as_ref().unwrap_or(&spec.most);
        let (judge, target) = (Judge::new(&spec.least, most), Target::new(&spec.least, most));
        // With storage, a sequence that the upper bound rules out may just never be accepted.
        let judge = if medium.has_storage() { judge.exact() } else { judge };
        Ok(Self { ports: ports(spec.locations()), spec, medium, guards, judge, target })
    }

    /// The board, and the gizmo that it makes on the locations of the specification. That is the board
    /// itself, unless it has guards or other names for its ports.
    pub(crate) fn built(&self, canvas: &Canvas) -> Result<[Definition; 2]> {
        let (locations, (atom, ports)) =
            (self.spec.locations(), self.medium.board(canvas, &self.ports)?);
        if ports == locations && self.guards.is_none() {
            return Definition::atom("found", atom).map(|board| [board.clone(), board]);
        }
        let (board, mut network) = (Definition::atom("drawn", atom)?, Network::default());
        let behind = self.guards.as_ref().map(|guards| guards.add_to(&mut network, locations));
        let nets = behind.transpose()?.unwrap_or_else(|| locations.to_vec());
        let net = |port| ports.iter().position(|own| own == port).map(|at| &nets[at]);
        network.add("board", &board, &Vec::from_iter(board.locations().iter().filter_map(net)))?;
        Ok([board, Definition::network("found", locations, &network)?])
    }

    /// Whether the real board meets the specification, and can be laid out.
    pub(crate) fn works(&self, canvas: &Canvas) -> Result<bool> {
        let ([board, found], budget) = (self.built(canvas)?, self.spec.budget);
        Ok(is_usable(&board, budget)? && self.spec.admits(found.automaton(budget)?)?)
    }

    /// How far a board is from the bounds. It stops counting once past `limit`.
    pub(crate) fn faults(&self, survey: &Survey, limit: u32) -> u32 {
        let Survey { reach, escapes, bad_escapes, .. } = survey;
        let faults =
            2 * escapes.count_ones() + 25 * bad_escapes.count_ones() + self.judge.lacks(reach);
        faults + limit.checked_sub(faults).map_or(0, |left| self.judge.exceeds(reach, left))
    }

    /// `None` if the faults are past `limit`, or the positions past `positions`.
    pub(crate) fn score(
        &self,
        surveyor: &mut Surveyor,
        canvas: &Canvas,
        limit: u32,
        positions: usize,
    ) -> Option<Score> {
        let loose = 25 * self.medium.loose_walls(canvas, self.ports.len())?;
        let survey = surveyor.survey(canvas, self.ports.len(), positions)?;
        let faults = loose + self.faults(&survey, limit.checked_sub(loose)?);
        (faults <= limit).then_some(Score { faults, positions: survey.reach.positions.len() })
    }

    /// Whether a drawing without faults works. The two bounds are not all that is asked of a crossover,
    /// of a board that may not be turned, or of one whose guards can change without being passed.
    pub(crate) fn is_confirmed(&self, canvas: &Canvas) -> bool {
        let asks_more = self.spec.is_crossover
            || matches!(self.medium, Medium::Script(_))
            || self.guards.as_ref().is_some_and(|guards| !guards.is_tunnel());
        !asks_more || self.works(canvas) == Ok(true)
    }

    /// The claims file of a find.
    pub(crate) fn claims(&self, canvas: &Canvas) -> Result<String> {
        let [board, found] = self.built(canvas)?;
        let text = self.spec.claims(&found, &[("planar", &self.spec.locations().join(" "))])?;
        // The board is renamed if another gizmo has its name.
        let all = self.spec.bounds().iter().chain([&found, &board]);
        let (_, names) = blocks(&Vec::from_iter(all))?;
        let name = &names[names.len() - 1];
        let kinds: &[_] = match AnyBoard::of(&board).map(AnyBoard::rules) {
            Some(Ruleset::Blocks(Rules::PUSH_1)) => &["keeps-blocks", "walls-hold"],
            Some(Ruleset::Script(game)) if game.fittings().is_some() => &["acts-alone"],
            Some(Ruleset::Script(_)) => &[],
            _ => &["keeps-blocks"],
        };
        Ok(kinds.iter().fold(text, |text, kind| format!("{text}claim {kind} {name}\n")))
    }

    /// A drawing that does not work, with a sentence on what is wrong with it.
    pub(crate) fn shortfall(&self, canvas: &Canvas) -> Result<String> {
        let ([board, found], budget) = (self.built(canvas)?, self.spec.budget);
        let fault = match found.minimal(budget).and_then(|gizmo| self.spec.difference(gizmo)) {
            Ok(Some(difference)) => format!("`found` {difference}"),
            Ok(None) if !is_usable(&board, budget)? => "a layout cannot use it".to_owned(),
            Ok(None) => "`x>y` or `y>x` is not always possible".to_owned(),
            Err(error) if error.kind() == ErrorKind::Internal => return Err(error),
            Err(error) => error.cause().to_owned(),
        };
        Ok(format!("{}# What is wrong: {fault}.\n", blocks(&[&found])?.0))
    }
}
