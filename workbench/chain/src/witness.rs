//! Reads, replays and writes the witnesses of any stage.

use crate::exchange::{isr, level_moves, pddl};
use crate::problem::mismatch;
use crate::{Problem, Witness};
use push1_grid::{Encoding, Game, Level, Move, MoveWriter};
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
            Self::Level(level) => {
                let mut moves = Vec::new();
                play(level, source, |direction| moves.push(direction))?;
                Ok(Witness::Level(moves))
            }
        }
    }

    /// Replays a witness, and returns its number of moves. Those of a level are not kept.
    pub fn replay(&self, source: impl Read) -> Result<u64> {
        let _span = tracing::info_span!("replay", size = self.size()).entered();
        match self {
            Self::Level(level) => play(level, source, |_| {}),
            _ => Ok(self.read_witness(source)?.moves() as u64),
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
            (Self::Level(level), Witness::Level(moves)) => {
                record(level, out, encoding, |play| moves.iter().copied().try_for_each(play))?;
            }
            _ => return Err(mismatch()),
        }
        Ok(())
    }
}

fn play(level: &Level, source: impl Read, mut keep: impl FnMut(Move)) -> Result<u64> {
    let mut game = Game::new(level);
    level_moves::read(level, source, |direction| game.step(direction).map(|_| keep(direction)))?;
    game.finish()
}

/// Plays the moves that `produce` streams and writes them. Returns how many there were.
pub(crate) fn record(
    level: &Level,
    out: impl Write,
    encoding: Encoding,
    produce: impl FnOnce(&mut dyn FnMut(Move) -> Result<()>) -> Result<()>,
) -> Result<u64> {
    let (mut game, mut out) = (Game::new(level), MoveWriter::new(out, encoding)?);
    produce(&mut |direction| Ok(out.push(direction, game.step(direction)?)?))?;
    out.finish()?;
    game.finish()
}
