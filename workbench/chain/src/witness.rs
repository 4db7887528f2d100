//! Reads, replays and writes the witnesses of any stage.

use crate::exchange::{isr, level_moves, pddl};
use crate::problem::mismatch;
use crate::{Problem, Witness};
use push1_grid::{Encoding, Move, MoveWriter, Play, Playable};
use push1_ncl::{EdgeId, Graph};
use push1_text::{Result, check_length, decode, decode_witness};
use std::io::{Read, Write};

/// The flips in a list of edges, a reconfiguration solver's answer or a planner's plan.
fn flips(graph: &Graph, text: &str) -> Result<Vec<EdgeId>> {
    let first = text.split_whitespace().next().unwrap_or_default();
    let name = first.split('#').next().unwrap_or_default();
    if isr::is_answer(graph, text) {
        isr::flips(graph, text)
    } else if !name.is_empty() && graph.find_edge(name).is_err() && pddl::can_start_plan(first) {
        check_length(text).and_then(|()| pddl::flips(graph, text))
    } else {
        graph.read_witness(text)
    }
}

impl Problem {
    /// Reads a witness and replays it. It may be a plan for [`to_pddl`](Self::to_pddl), or an answer
    /// for [`to_independent_sets`](Self::to_independent_sets).
    pub fn read_witness(&self, source: impl Read) -> Result<Witness> {
        match self {
            Self::Formula(formula) => formula.read_witness(&decode(source)?).map(Witness::Formula),
            Self::Orientation(graph) => {
                graph.read_witness(&decode(source)?).map(Witness::Orientation)
            }
            Self::Graph(graph) => flips(graph, &decode_witness(source)?).map(Witness::Graph),
            Self::Gorp(instance) => {
                instance.read_witness(&decode_witness(source)?).map(Witness::Gorp)
            }
            Self::Network(problem) => {
                problem.read_witness(&decode_witness(source)?).map(Witness::Network)
            }
            Self::Level(_) | Self::Script(_) => {
                let mut moves = Vec::new();
                self.play(source, |step| moves.push(step))?.finish()?;
                Ok(Witness::Level(moves))
            }
        }
    }

    /// Replays a witness, and returns its number of moves. Those of a level are not kept.
    pub fn replay(&self, source: impl Read) -> Result<u64> {
        let _span = tracing::info_span!("replay", size = self.size()).entered();
        match self {
            Self::Level(_) | Self::Script(_) => self.play(source, |_| {})?.finish(),
            _ => Ok(self.read_witness(source)?.moves() as u64),
        }
    }

    /// Plays the moves in a file on a level, and hands each to `visit`. They need not win it.
    pub fn play(&self, source: impl Read, mut visit: impl FnMut(Move)) -> Result<Play<'_>> {
        let mut game = self.playable().ok_or_else(mismatch)?.start()?;
        self.read_moves(source, |step, count| {
            game.run(step, count, |_, made| {
                (0..made).for_each(|_| visit(step));
                Ok(())
            })
        })?;
        Ok(game)
    }

    /// Streams to `play` the moves that a file gives for a level, each with how often it is made in a row.
    pub(crate) fn read_moves(
        &self,
        source: impl Read,
        play: impl FnMut(Move, u64) -> Result<()>,
    ) -> Result<()> {
        match self {
            Self::Level(level) => level_moves::read(level, source, play),
            _ => push1_grid::read_runs(source, true, play),
        }
    }

    /// Replays a witness and writes it: one move a line, or for a level one line of LURD.
    pub fn write_witness(
        &self,
        witness: &Witness,
        mut out: impl Write,
        encoding: Encoding,
    ) -> Result<()> {
        match (self, witness) {
            (Self::Formula(formula), Witness::Formula(plays)) => {
                formula.replay(plays)?;
                out.write_all(formula.write_witness(plays).as_bytes())?;
            }
            (Self::Orientation(graph), Witness::Orientation(edges)) => {
                graph.replay(edges)?;
                out.write_all(graph.write_witness(edges).as_bytes())?;
            }
            (Self::Graph(graph), Witness::Graph(moves)) => {
                graph.replay(moves)?;
                out.write_all(graph.write_witness(moves).as_bytes())?;
            }
            (Self::Gorp(instance), Witness::Gorp(moves)) => {
                instance.replay(moves)?;
                out.write_all(instance.write_witness(moves).as_bytes())?;
            }
            (Self::Network(problem), Witness::Network(moves)) => {
                problem.replay(moves)?;
                problem.write_witness(moves, out)?;
            }
            (_, Witness::Level(moves)) => {
                let level = self.playable().ok_or_else(mismatch)?;
                record(level, out, encoding, |play| {
                    moves.iter().try_for_each(|&step| play(step, 1))
                })?;
            }
            _ => return Err(mismatch()),
        }
        Ok(())
    }
}

/// Plays the moves that `produce` streams and writes them. Returns how many there were.
pub(crate) fn record(
    level: &dyn Playable,
    out: impl Write,
    encoding: Encoding,
    produce: impl FnOnce(&mut dyn FnMut(Move, u64) -> Result<()>) -> Result<()>,
) -> Result<u64> {
    let (mut game, mut out) = (level.start()?, MoveWriter::new(out, encoding)?);
    produce(&mut |step, count| {
        game.run(step, count, |moves_block, made| Ok(out.push_run(step, moves_block, made)?))
    })?;
    out.finish()?;
    game.finish()
}
