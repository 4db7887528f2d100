//! A problem, those that it reduces to, and the maps of solutions between them.

use super::entry;
use super::pass::{AnyCertificate, AnyPass, Context, Output};
use super::trace::{Origin, Origins};
use crate::kit::Descriptions;
use crate::problem::{Kind, mismatch};
use crate::witness::record;
use crate::{Indicator, Problem, Route, Stage, Stretch, Witness};
use push1_gizmo::PartId;
use push1_grid::{Encoding, Placement};
use push1_text::{Error, ErrorKind, Result};
use std::io::{Read, Write};
use std::path::PathBuf;
use std::sync::OnceLock;
use tracing::field::Empty;
use tracing::info_span;

/// A problem, those that it reduces to, and the certificates that carry solutions between them.
///
/// [`Reduction`](crate::Reduction) makes one with the checks and limits of `push1 reduce`.
#[derive(Debug)]
pub struct Chain {
    pub(crate) route: Route,
    pub(crate) problems: Vec<(Stage, Problem)>,
    /// The pass that made each problem but the first, and its certificate.
    pub(crate) passes: Vec<(&'static AnyPass, Box<dyn AnyCertificate>)>,
    /// Where the chain was read from, and so may have been edited.
    folder: Option<PathBuf>,
    origins: OnceLock<Origins>,
    pub(crate) descriptions: Descriptions,
}

/// A certificate between its two problems.
#[derive(Clone, Copy)]
struct Link<'a> {
    source: &'a Problem,
    certificate: &'a dyn AnyCertificate,
    target: &'a Problem,
    /// That of the target.
    stage: Stage,
}

impl Chain {
    pub(crate) fn new(
        route: Route,
        stage: Stage,
        source: Problem,
        folder: Option<PathBuf>,
    ) -> Self {
        let problems = vec![(stage, source)];
        let (origins, descriptions) = Default::default();
        Self { route, problems, passes: Vec::new(), folder, origins, descriptions }
    }

    /// A chain of `source` alone, which is to be extended as far as the context says.
    pub(super) fn start(source: Problem, context: Context) -> Result<Self> {
        let Context { kit, to, .. } = context;
        let first = match entry::stage(&source, context)? {
            // A planar AND/OR graph is also a graph.
            Stage::Ncl if to == Stage::Graph => to,
            first if first <= to => first,
            first => {
                return Err(Error::input(format!(
                    "the input is at stage `{first}`, which comes after `{to}`"
                )));
            }
        };
        Ok(Self { descriptions: kit.descriptions(), ..Self::new(kit.route(), first, source, None) })
    }

    /// Reduces the last problem as far as the stage `to`, unless it is already there or past it.
    pub(super) fn extend(&mut self, context: Context, to: Stage) -> Result<()> {
        while self.stage() < to {
            let next = self.next(context)?;
            self.push(next);
        }
        Ok(())
    }

    /// The next pass, and what it makes of the last problem.
    pub(super) fn next(&self, context: Context) -> Result<(&'static AnyPass, Output)> {
        let (from, source) = (self.stage(), self.target());
        let context = Context { is_first: self.passes.is_empty(), ..context };
        let span = info_span!("reduce", %from, to = Empty, size = Empty).entered();
        let pass = self.route.passes().find(|pass| (pass.takes)(from, source, context));
        let pass = pass.ok_or_else(mismatch)?;
        let made = (pass.run)(source, context).map_err(|error| self.source().locate(error))?;
        span.record("to", tracing::field::display(made.stage)).record("size", made.problem.size());
        Ok((pass, made))
    }

    pub(super) fn push(&mut self, (pass, made): (&'static AnyPass, Output)) {
        self.problems.push((made.stage, made.problem));
        self.passes.push((pass, made.certificate));
    }

    /// Every problem with its stage, from the source on.
    pub fn problems(&self) -> impl ExactSizeIterator<Item = (Stage, &Problem)> {
        self.problems.iter().map(|(stage, problem)| (*stage, problem))
    }

    /// The first problem.
    pub fn source(&self) -> &Problem {
        &self.problems[0].1
    }

    /// The last problem.
    pub fn target(&self) -> &Problem {
        &self.problems[self.passes.len()].1
    }

    /// The stage of the last problem.
    pub(crate) fn stage(&self) -> Stage {
        self.problems[self.passes.len()].0
    }

    /// The route of the kit that it was made with.
    pub fn route(&self) -> Route {
        self.route
    }

    fn links(&self) -> impl DoubleEndedIterator<Item = Link<'_>> {
        self.problems.windows(2).zip(&self.passes).map(|(ends, (_, certificate))| Link {
            source: &ends[0].1,
            certificate: &**certificate,
            target: &ends[1].1,
            stage: ends[1].0,
        })
    }

    /// If the chain ends in a level that it built: the network of boards, and where each part lies.
    pub fn placement(&self) -> Option<(&push1_gizmo::Problem, &Placement)> {
        let link = self.links().next_back()?;
        Some((link.source.network().ok()?, link.certificate.placement()?))
    }

    /// Carries a solution of the source to every stage before the level, in order. The moves of
    /// the level are too many to keep: [`write_moves`](Self::write_moves) streams them.
    pub fn lift(&self, witness: Witness) -> Result<Vec<Witness>> {
        let mut all = vec![witness];
        self.lift_on(&mut all).map(|()| all)
    }

    /// Fails if every solution of the source is too long to carry.
    pub(crate) fn check_length(&self) -> Result<()> {
        self.links().try_for_each(|link| link.certificate.check_length(link.source, link.target))
    }

    /// Goes on from the witnesses of the first stages, if there are any.
    pub(crate) fn lift_on(&self, all: &mut Vec<Witness>) -> Result<()> {
        let Some(done) = all.len().checked_sub(1) else { return Ok(()) };
        for link in self.links().skip(done).filter(|link| link.stage != Stage::Level) {
            let span = info_span!("lift", to = %link.stage, moves = Empty).entered();
            let next = link.certificate.lift(link.source, link.target, &all[all.len() - 1]);
            let next = next.map_err(|error| self.unless_edited(link.stage, error))?;
            span.record("moves", next.moves());
            all.push(next);
        }
        Ok(())
    }

    /// Plays and writes the moves of the level for the last witness from [`lift`](Self::lift).
    /// Returns how many there are.
    pub fn write_moves(&self, last: &Witness, out: impl Write, encoding: Encoding) -> Result<u64> {
        let span = info_span!("lift", to = %Stage::Level, moves = Empty).entered();
        let level = self.target().playable().ok_or_else(mismatch)?;
        let moves = if let Some((network, placement)) = self.placement() {
            let steps = push1_gizmo::Problem::moves(last)?;
            network.replay(steps)?;
            record(level, out, encoding, |play| placement.lift_runs(network, steps, play))
                .map_err(|error| self.unless_edited(Stage::Level, error.own_fault()))?
        } else {
            self.target().write_witness(last, out, encoding)?;
            last.moves() as u64
        };
        span.record("moves", moves);
        Ok(moves)
    }

    /// Maps any solution of the target back to the source.
    pub fn project(&self, witness: Witness) -> Result<Witness> {
        if self.target().playable().is_none() {
            self.target().write_witness(&witness, std::io::sink(), Encoding::Plain)?;
        }
        self.project_between(witness, self.stage(), self.problems[0].0)
    }

    /// Maps a solution of the stage `from` back as far as the stage `to`.
    pub fn project_between(&self, mut witness: Witness, from: Stage, to: Stage) -> Result<Witness> {
        let is_to_source = to <= self.problems[0].0;
        let is_between = |link: &Link| (is_to_source || to < link.stage) && link.stage <= from;
        for link in self.links().rev().filter(is_between) {
            let span = info_span!("project", from = %link.stage, moves = Empty).entered();
            let earlier = link.certificate.project(link.source, link.target, &witness);
            witness = earlier.map_err(|error| self.misfit(link.stage, error))?;
            span.record("moves", witness.moves());
        }
        Ok(witness)
    }

    /// As [`project`](Self::project), for a solution in a file. Moves on a level are not kept.
    pub fn project_from(&self, source: impl Read) -> Result<Witness> {
        let Some((network, placement)) = self.placement() else {
            return self.project(self.target().read_witness(source)?);
        };
        let span = info_span!("project", from = %Stage::Level, moves = Empty).entered();
        let level = self.target().playable().ok_or_else(mismatch)?;
        let mut projection =
            placement.project(network, level).map_err(|e| self.misfit(Stage::Level, e))?;
        self.target().read_moves(source, |step, count| projection.run(step, count))?;
        let steps = projection.finish().map_err(|e| self.misfit(Stage::Level, e))?;
        span.exit().record("moves", steps.len());
        self.project_between(Witness::Network(steps), Stage::Boards, self.problems[0].0)
    }

    /// The last network of the chain. If the chain built a level, it is that of the level's boards.
    pub fn network(&self) -> Option<&push1_gizmo::Problem> {
        self.problems.iter().rev().find_map(|(_, problem)| problem.network().ok())
    }

    fn origins(&self) -> Result<&Origins> {
        if let Some(origins) = self.origins.get() {
            return Ok(origins);
        }
        let mut origins = self.source().network().map(Origins::own).unwrap_or_default();
        for link in self.links() {
            let traced = link.certificate.trace(link.source, link.target, &mut origins);
            traced.map_err(|error| self.misfit(link.stage, error))?;
        }
        Ok(self.origins.get_or_init(|| origins))
    }

    /// What a part of the [last network](Self::network) is for, and which vertex, edge, clause or
    /// variable it stands for. The part may be at any depth. The answer is read from the
    /// certificates, so it does not depend on what a kit calls things.
    pub fn origin(&self, part: PartId) -> Result<Origin> {
        let origins = self.origins()?;
        let (Some(network), Some(&purpose)) = (self.network(), origins.purposes.get(part.index()))
        else {
            return Err(Error::input("the chain has no network with such a part"));
        };
        let enclosing = std::iter::successors(Some(part), |&part| network.tree().parent(part));
        let outermost = &origins.parts[enclosing.last().unwrap_or(part).index()];
        let within = origins.opened.get(&part).cloned().unwrap_or_default();
        Ok(Origin { within, ..origins.origin(purpose, outermost.subject.as_ref()) })
    }

    /// As [`origin`](Self::origin), for one of the outermost nets.
    pub fn origin_of_net(&self, net: usize) -> Result<Origin> {
        let origins = self.origins()?;
        let unknown = || Error::input("the chain has no network with such a net");
        let net = origins.nets.get(net).ok_or_else(unknown)?;
        Ok(origins.origin(net.purpose, net.subject.as_ref()))
    }

    /// For each edge of the GORP instance, its stretches in the [last network](Self::network), from
    /// its tail to its head. There are none if the chain does not lead from GORP to a network.
    pub fn stretches(&self) -> Result<Vec<Vec<Stretch>>> {
        let first = self.problems.iter().find_map(|(_, problem)| problem.network().ok());
        let Some((old, new)) = first.zip(self.network()) else { return Ok(Vec::new()) };
        let carry =
            |&[tail, head]: &Stretch| Ok([tail.carried(old, new)?, head.carried(old, new)?]);
        let edges = self.origins()?.stretches.iter();
        let carried: Result<_> = edges.map(|edge| edge.iter().map(carry).collect()).collect();
        carried.map_err(|error| self.misfit(Stage::Boards, error))
    }

    /// The edges of the planar AND/OR graph that tell the state of the source: the values of a
    /// formula's variables, or the directions of a graph's edges. There are none if the chain did
    /// not have to make that graph.
    pub fn indicators(&self) -> Result<&[Indicator]> {
        Ok(self.origins()?.indicators.as_deref().unwrap_or_default())
    }

    /// What the kit's `about` line says that a gizmo is for.
    pub fn description(&self, gizmo: &str) -> Option<&str> {
        self.descriptions.get(gizmo)
    }

    /// A failed self-check is a bug, unless the stages came from a folder that may have been edited.
    fn unless_edited(&self, stage: Stage, error: Error) -> Error {
        if error.kind() == ErrorKind::Internal { self.misfit(stage, error) } else { error }
    }

    /// A certificate failed to serve at `stage`. In a stored folder, that means it was edited.
    fn misfit(&self, stage: Stage, error: Error) -> Error {
        let is_illegal = stage == Stage::Level && error.kind() == ErrorKind::Refuted;
        match self.folder.as_ref().filter(|_| error.kind() != ErrorKind::Budget && !is_illegal) {
            Some(folder) => Error::input(format!(
                "stage `{stage}`, its certificate and the stage before do not fit ({}); try `push1 audit`",
                error.cause()
            ))
            .in_file(folder.display()),
            None => error,
        }
    }
}
