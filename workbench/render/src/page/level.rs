//! The data of a level, and for a chain all that ties it to the problem that it was built from.

use super::data::{PlayData, Recording, Tables};
use super::duty::Core;
use super::machines::Machines;
use super::pack::{self, Tape};
use super::reel::Reel;
use super::timeline::Timeline;
use super::{atlas, graph};
use crate::grid::{Action, Grid};
use crate::links::Links;
use push1_chain::{Chain, Problem, Witness};
use push1_gizmo::{Answer, Budget, Step};
use push1_grid::{Level, Move, Playable, read_keys, read_moves};
use push1_text::{Error, Result};
use std::io::Read;

/// A chain with no solution is searched for one, if its level has at most so many cells.
const MAX_SEARCHED: usize = 1 << 26;
const MAX_STATES: usize = 200_000;

pub(super) fn playable(problem: &Problem) -> Result<&dyn Playable> {
    problem.playable().ok_or_else(|| {
        Error::input(
            "only a level or a board can be played; `reduce` builds the level of a problem",
        )
    })
}

/// A level with its recording. `judge` is shown each move first, and must refuse an illegal one.
pub(super) fn record(
    problem: &Problem,
    moves: Option<&mut dyn Read>,
    mut judge: impl FnMut(Move) -> Result<()>,
) -> Result<PlayData> {
    match problem {
        Problem::Script(level) => {
            let mut reel = Reel::new(level)?;
            if let Some(moves) = moves {
                read_keys(moves, |step| judge(step).and_then(|()| reel.step(step)))?;
            }
            Ok(reel.finish())
        }
        Problem::Level(level) => record_blocks(level, moves, judge),
        _ => Err(Error::internal("a level is of an unknown game")),
    }
}

/// As [`record`], for a built-in game.
pub(super) fn record_blocks(
    level: &Level,
    moves: Option<&mut dyn Read>,
    mut judge: impl FnMut(Move) -> Result<()>,
) -> Result<PlayData> {
    pack::check_size([level.width(), level.height()])?;
    let grid = pack::grid(&Grid::of_level(level, None)?);
    let Some(moves) = moves else { return Ok(PlayData::new(grid, None)) };
    let mut tape = Tape::default();
    read_moves(moves, |step| judge(step).and_then(|()| tape.push(Action::Step(step))))?;
    Ok(PlayData::new(grid, Some(tape.finish())))
}

/// A solution of the network of boards, and the time at the end of each step.
struct Walk {
    steps: Vec<Step>,
    times: Vec<u64>,
}

/// Why a problem has no solution, once an exhaustive search has found none.
fn refutation(source: &Problem) -> String {
    let reason = match source {
        Problem::Formula(_) => "the formula is false",
        Problem::Network(_) => "no walk through its network reaches the goal",
        _ => "no series of legal flips reverses the graph's dashed edges",
    };
    reason.to_owned()
}

/// Solves the source of a chain if that is quick, and carries the solution to the boards.
fn search(chain: &Chain) -> Result<Answer<Walk>> {
    let [width, height] = playable(chain.target())?.size();
    if width * height > MAX_SEARCHED {
        return Ok(Answer::Unknown);
    }
    // The page is of use without an answer, so a search that fails is only given up.
    let answer = chain.source().solve(Budget::states(MAX_STATES)).map(|outcome| outcome.answer);
    Ok(match answer {
        Ok(Answer::No) => Answer::No,
        Ok(Answer::Yes(witness)) => match chain.lift(witness).unwrap_or_default().pop() {
            Some(Witness::Network(steps)) => {
                Answer::Yes(Walk { times: (1..=steps.len() as u64).collect(), steps })
            }
            _ => Answer::Unknown,
        },
        _ => Answer::Unknown,
    })
}

impl Links<'_> {
    /// Gives a recording its flips, and returns what the walk does after the last of them.
    fn annotate(
        &self,
        walk: Walk,
        cores: &[Option<Core>],
        recording: Option<&mut Recording>,
    ) -> Result<Vec<Step>> {
        let Timeline { flips, checking, first_pass } =
            self.timeline(&walk.steps, &walk.times, cores)?;
        let done = flips.last().map_or(0, |flip| flip.0);
        if let Some(recording) = recording {
            let edges = self.graph.as_ref().map_or(&[][..], |graph| &graph.1.edges);
            let mark = |&(time, edge): &(u64, usize)| (time, format!("flip {}", edges[edge].name));
            recording.marks = flips.iter().map(mark).collect();
            recording.flips = flips.iter().map(|flip| flip.1).collect();
            (recording.checking, recording.first_pass) = (checking, first_pass);
        }
        Ok(walk.steps[walk.times.partition_point(|&time| time <= done)..].to_vec())
    }

    /// The level with its solution, or else with what a search finds out about it.
    fn solved(&self, solution: Option<&mut dyn Read>) -> Result<(PlayData, Answer<Walk>)> {
        let target = self.chain.target();
        if solution.is_none() {
            return Ok((record(target, None, |_| Ok(()))?, search(self.chain)?));
        }
        let mut projection = self.placement.project(self.boards, playable(target)?)?;
        let (mut times, mut time) = (Vec::new(), 0);
        let data = record(target, solution, |step| {
            projection.step(step)?;
            time += 1;
            times.resize(projection.steps().len(), time);
            Ok(())
        })?;
        Ok((data, Answer::Yes(Walk { steps: projection.finish()?, times })))
    }

    pub(super) fn page(&self, solution: Option<&mut dyn Read>) -> Result<PlayData> {
        let is_recorded = solution.is_some();
        let (mut data, answer) = self.solved(solution)?;
        let cores = self.cores()?;
        let machines = Machines::new(self, &cores)?;
        let rest = match answer {
            Answer::Yes(walk) => {
                let recording = data.recording.as_mut().filter(|_| is_recorded);
                Some(self.annotate(walk, &cores, recording)?)
            }
            Answer::No => {
                data.refutation = Some(refutation(self.chain.source()));
                None
            }
            Answer::Unknown => None,
        };
        let roles = machines.as_ref().map(|machines| machines.roles.clone()).unwrap_or_default();
        data.atlas = Some(atlas::atlas(self, &cores, &roles)?);
        if let Some(machines) = machines {
            let ending = rest.map(|rest| self.ending(&rest, &cores, &machines)).transpose()?;
            data.tables = Some(Tables { machines: machines.list, ending });
        }
        // A graph that is too large to draw leaves the rest of the page of use.
        data.graph = self.graph.as_ref().and_then(|(_, graph)| graph::drawn(graph, graph::DOT));
        if data.graph.is_some() {
            data.construction = Some(graph::construction(self));
            data.source = graph::source(self)?;
        }
        Ok(data)
    }
}
