//! Moves on the grid, as a walk through the network.

use crate::placement::misfit;
use crate::{Direction, Move, Placement, Play, Playable};
use fixedbitset::FixedBitSet;
use hashbrown::HashMap;
use push1_gizmo::{PartId, Problem, Step, Traversal};
use push1_planar::Point;
use push1_text::{Error, Result};

/// A game that records each traversal of a board.
#[derive(Debug)]
pub struct Projection<'a> {
    problem: &'a Problem,
    game: Play<'a>,
    /// For the cell of each port: its board, its location, and the way in.
    ports: HashMap<Point, (PartId, u8, Direction)>,
    /// The level's columns and rows, and which of its cells are ports.
    size: [usize; 2],
    is_port: FixedBitSet,
    /// The port on which the agent stands.
    port: Option<(PartId, u8, Direction)>,
    /// The board that the agent is in, and the location at which it entered.
    entrance: Option<(PartId, u8)>,
    steps: Vec<Step>,
}

impl Placement {
    /// Starts to map moves on `level` back to `problem`. Any solution will do.
    pub fn project<'a>(
        &self,
        problem: &'a Problem,
        level: &'a dyn Playable,
    ) -> Result<Projection<'a>> {
        let placed = self.on(problem)?;
        if placed.drawing(None).size != level.size().map(|side| side as i64) {
            return Err(misfit());
        }
        let mut ports = HashMap::new();
        for part in placed.tree.leaves() {
            let (drawing, pose) = (placed.drawing(Some(part)), placed.pose(Some(part)));
            for (location, &(_, pin)) in (0..).zip(&drawing.pins) {
                let (threshold, inward) =
                    match placed.inset(part).map(|inset| &inset.leads[usize::from(location)]) {
                        Some(lead) => (lead[0], [0, 1].map(|axis| lead[0][axis] - lead[1][axis])),
                        None => (
                            pin,
                            [0, 1].map(|k| {
                                i64::from(pin[k] < 0) - i64::from(pin[k] >= drawing.size[k])
                            }),
                        ),
                    };
                ports.insert(
                    pose.apply(threshold),
                    (part, location, Direction::of(pose.turn(inward))),
                );
            }
        }
        let size = level.size();
        let mut is_port = FixedBitSet::with_capacity(size[0] * size[1]);
        let is_inside = |at: &&Point| (0..2).all(|axis| (0..size[axis] as i64).contains(&at[axis]));
        is_port.extend(
            ports.keys().filter(is_inside).map(|&[x, y]| y as usize * size[0] + x as usize),
        );
        let (game, port, entrance, steps) = (level.start()?, None, None, Vec::new());
        let mut projection =
            Projection { problem, game, ports, size, is_port, port, entrance, steps };
        projection.look();
        Ok(projection)
    }
}

impl Projection<'_> {
    #[inline]
    fn look(&mut self) {
        let is_port = |&[x, y]: &Point| self.is_port[y as usize * self.size[0] + x as usize];
        self.port = self.game.agent().filter(is_port).and_then(|at| self.ports.get(&at).copied());
    }

    /// Makes a move `count` times.
    #[inline]
    pub fn run(&mut self, step: Move, mut count: u64) -> Result<()> {
        while count > 0 {
            // Nothing is to be recorded on the way from a cell that is no port to another.
            if let (None, Play::Blocks(game)) = (self.port, &mut self.game) {
                count -= game.walk_where(step, count, |cell| !self.is_port[cell]);
            }
            if count > 0 {
                self.step(step)?;
                count -= 1;
            }
        }
        Ok(())
    }

    /// Makes a move under the plain rules.
    pub fn step(&mut self, step: impl Into<Move>) -> Result<()> {
        let step = step.into();
        let entrance = self.entrance.or_else(|| {
            self.port
                .filter(|port| port.2 == step.direction && !step.is_action())
                .map(|port| (port.0, port.1))
        });
        self.game.step(step)?;
        self.look();
        if matches!(&self.game, Play::Script(play) if play.is_restarted) {
            self.steps.clear();
            self.entrance = None;
            return Ok(());
        }
        self.entrance = entrance;
        if let Some((_, from)) = entrance
            && let Some((part, to, _)) = self.port
        {
            self.steps.push(Step { part, traversal: Traversal { from, to } });
            self.entrance = None;
        }
        Ok(())
    }

    /// The traversals that the moves so far have completed.
    pub fn steps(&self) -> &[Step] {
        &self.steps
    }

    /// Checks that the level is solved, and returns the walk, replayed.
    pub fn finish(mut self) -> Result<Vec<Step>> {
        self.game.finish()?;
        // A game with storage may end inside a board, which the agent could then have left.
        if let Some((part, from)) = self.entrance {
            for to in 0..self.problem.tree().definition(part).locations().len() as u8 {
                self.steps.push(Step { part, traversal: Traversal { from, to } });
                if self.problem.replay(&self.steps).is_ok() {
                    break;
                }
                self.steps.pop();
            }
        }
        let differs = |error| {
            Error::input(format!(
                "the moves solve the level, so the level is not its network: {error}"
            ))
        };
        self.problem.replay(&self.steps).map_err(differs)?;
        Ok(self.steps)
    }
}
