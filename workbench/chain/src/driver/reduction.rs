//! The driver: what `push1 reduce` does, from checking the kit to writing the folder.

use super::pass::Context;
use crate::{Chain, Estimate, Kit, Problem, Stage, Witness};
use push1_explore::{Answer, Budget, Outcome};
use push1_grid::Encoding;
use push1_text::{Error, ErrorKind, Result};
use std::fmt;

/// How much a [`Reduction`] may take.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Limits {
    /// The most cells that a level may be estimated to have. The default is 2×10⁹.
    pub cells: f64,
    /// The most moves that its solution may be estimated to have. The default is the same.
    pub moves: f64,
    /// The most bytes of memory that it may be estimated to take. By default there is no limit.
    pub bytes: f64,
    /// The limit on each search.
    pub budget: Budget,
}

impl Default for Limits {
    fn default() -> Self {
        Self { cells: 2e9, moves: 2e9, bytes: f64::INFINITY, budget: Budget::default() }
    }
}

/// Why a [`Reduction`] gave no chain.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub enum Refusal {
    /// The kit has a [fault](crate::Scope::faults) or fails one of its conditions, or checking them ran out of budget.
    KitFails(Error),
    /// The kit has no gizmo for a role that this problem needs.
    KitLacks(Error),
    /// The level would have more cells than the limit.
    TooManyCells(Estimate),
    /// Its solution would have more moves than the limit.
    TooManyMoves(Estimate),
    /// It would take more memory than the limit.
    TooMuchMemory(Estimate),
    /// The source or its witness is at fault, or is past some other limit.
    Source(Error),
}

impl From<Refusal> for Error {
    fn from(refusal: Refusal) -> Self {
        match refusal {
            Refusal::KitFails(error) | Refusal::Source(error) => error,
            Refusal::KitLacks(error) => error.within("the kit lacks a role"),
            Refusal::TooManyCells(estimate) | Refusal::TooManyMoves(estimate) => Self::new(
                ErrorKind::Budget,
                format!("the level would have {estimate}, which is past the limit"),
            ),
            Refusal::TooMuchMemory(Estimate { bytes, .. }) => Self::new(
                ErrorKind::Budget,
                format!(
                    "the reduction would take about {:.0} MiB, which is more than there is",
                    bytes / 1_048_576.0
                ),
            ),
        }
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::Source(error)
    }
}

impl fmt::Display for Refusal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        Error::from(self.clone()).fmt(f)
    }
}

impl std::error::Error for Refusal {}

/// Where the solution that is carried comes from.
#[derive(Clone, Debug)]
enum Solution {
    None,
    Search,
    Given(Witness),
}

/// A reduction that checks its kit first, and estimates the level before each costly step.
#[derive(Clone, Debug)]
#[must_use]
pub struct Reduction<'a> {
    kit: &'a Kit,
    to: Stage,
    limits: Limits,
    solution: Solution,
}

/// What a [`Reduction`] made.
#[derive(Debug)]
#[non_exhaustive]
pub struct Reduced<'a> {
    /// Every stage.
    pub chain: Chain,
    /// The source's answer. It is unknown unless a solution was given or searched for.
    pub answer: Answer<Witness>,
    /// How many states the search covered, if there was one.
    pub states: Option<usize>,
    pub(crate) kit: &'a Kit,
    /// Those of every stage before the level, or none.
    pub(crate) witnesses: Vec<Witness>,
}

impl<'a> Reduction<'a> {
    /// A reduction that goes as far as the kit can, and carries no solution.
    pub fn new(kit: &'a Kit) -> Self {
        Self { kit, to: kit.last_stage(), limits: Limits::default(), solution: Solution::None }
    }

    /// Stops at this stage.
    pub fn to(self, to: Stage) -> Self {
        Self { to, ..self }
    }

    /// Keeps within these limits.
    pub fn limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Searches the source for a solution, and carries any that it finds.
    pub fn solving(self) -> Self {
        Self { solution: Solution::Search, ..self }
    }

    /// Carries this solution of the source.
    pub fn carrying(self, witness: Witness) -> Self {
        Self { solution: Solution::Given(witness), ..self }
    }

    /// Reduces `source`.
    pub fn run(&self, source: Problem) -> Result<Reduced<'a>, Refusal> {
        let (kit, to) = (self.kit, self.to);
        if let Some(fault) =
            kit.faults().first().filter(|_| to == Stage::Level || kit.has_unfit_gizmo())
        {
            let cause = format!("kit `{}` can build no level: {fault}", kit.name());
            return Err(Refusal::KitFails(Error::input(cause)));
        }
        if !kit.is_built_in {
            kit.check(self.limits.budget).map_err(Refusal::KitFails)?;
        }
        source.work_out(self.limits.budget.for_parts(), true)?;
        let mut chain = Chain::start(source, self.context())?;
        if chain.stage() == Stage::Formula {
            self.check_size(&chain, None)?;
        }
        for stage in [Stage::Graph, Stage::Ncl] {
            self.extend(&mut chain, stage)?;
            self.check_size(&chain, None)?;
        }
        let (answer, states) = self.answer(&chain)?;
        // A network's level can be estimated only from its boards.
        if matches!(chain.target(), Problem::Network(_)) {
            self.extend(&mut chain, Stage::Boards)?;
        }
        let mut witnesses = Vec::from_iter(answer.clone().witness());
        chain.lift_on(&mut witnesses)?;
        self.check_size(&chain, witnesses.last())?;
        self.extend(&mut chain, Stage::Boards)?;
        if chain.stage() < to {
            // Both jobs below need these, and would each work them out.
            chain.target().explore(self.limits.budget)?;
        }
        // The moves of a level are made only when they are written.
        let level = || (chain.stage() < to).then(|| chain.next(self.context())).transpose();
        let (level, lifted) = rayon::join(level, || chain.lift_on(&mut witnesses));
        level?.into_iter().for_each(|level| chain.push(level));
        lifted?;
        Ok(Reduced { chain, answer, states, kit, witnesses })
    }

    fn context(&self) -> Context<'a> {
        Context { kit: self.kit, budget: self.limits.budget, to: self.to, is_first: false }
    }

    /// Reduces as far as `stage`, but not past the last.
    fn extend(&self, chain: &mut Chain, stage: Stage) -> Result<(), Refusal> {
        chain.extend(self.context(), stage.min(self.to)).map_err(|error| {
            // An instance at this stage is planar and valid, so only the kit can stop it.
            let is_kits = chain.stage() == Stage::Gorp && error.kind() == ErrorKind::Input;
            if is_kits { Refusal::KitLacks(error) } else { Refusal::Source(error) }
        })
    }

    /// Refuses a level that would be too large, by the estimate from the chain so far and a
    /// solution of its last problem.
    fn check_size(&self, chain: &Chain, witness: Option<&Witness>) -> Result<(), Refusal> {
        let Some(estimate) = chain.estimate(self.kit, self.to, self.limits, witness) else {
            return Ok(());
        };
        tracing::info!("estimate: {estimate}, in {:.1e} bytes", estimate.bytes);
        let is_to_level = self.to == Stage::Level;
        if is_to_level && estimate.cells > self.limits.cells {
            Err(Refusal::TooManyCells(estimate))
        } else if is_to_level && estimate.moves > Some(self.limits.moves) {
            Err(Refusal::TooManyMoves(estimate))
        } else if estimate.bytes > self.limits.bytes {
            Err(Refusal::TooMuchMemory(estimate))
        } else {
            Ok(())
        }
    }

    /// The source's answer, and the states that any search for it covered.
    fn answer(&self, chain: &Chain) -> Result<(Answer<Witness>, Option<usize>)> {
        match &self.solution {
            Solution::None => Ok((Answer::Unknown, None)),
            Solution::Search => self.search(chain).map(|found| (found.answer, Some(found.states))),
            Solution::Given(witness) => {
                chain.source().write_witness(witness, std::io::sink(), Encoding::Plain)?;
                Ok((Answer::Yes(witness.clone()), None))
            }
        }
    }

    /// Searches the source. If no solution could be carried, only a "no" is of use, and the search
    /// ends as soon as it holds much of a solution.
    fn search(&self, chain: &Chain) -> Result<Outcome<Witness>> {
        let mut budget = self.limits.budget;
        let Err(too_long) = chain.check_length() else { return chain.source().solve(budget) };
        budget.bytes = budget.bytes.min(4 << 20);
        let outcome = chain.source().solve(budget)?;
        let is_out_of_states = outcome.states > budget.states;
        if outcome.answer == Answer::No || is_out_of_states { Ok(outcome) } else { Err(too_long) }
    }
}
