//! Whether a board's walls hold when they are blocks, and its outline in a layout.

use super::Board;
use crate::Direction;
use crate::frame::Plot;
use push1_planar::{Point, Pose, Shape};
use push1_text::{Error, Result};
use std::collections::BTreeSet;

impl Board {
    /// The column and row of each wall that might move if it were a block, counted from 0. There is
    /// none under rules with fixed walls.
    ///
    /// A wall holds against pushes if it lies, across and down, in a run of walls that hold and
    /// that is too long to push. Nothing holds against a pull, given room to step back.
    pub fn loose_walls(&self) -> Vec<[usize; 2]> {
        let rules = self.rules();
        if rules.has_fixed_walls() {
            return Vec::new();
        }
        let [w, h] = self.floor.size();
        let walls: Vec<_> =
            (0..w * h).map(|k| [k % w, k / w]).filter(|&at| self.floor.letter(at) == '#').collect();
        let mut loose = BTreeSet::<Point>::new();
        loop {
            let holds = |at: Point| self.floor.letter(at) == '#' && !loose.contains(&at);
            let run = |at, direction: Direction| {
                (1..=w + h).take_while(|&k| holds(direction.from(at, k))).count()
            };
            let is_short = |at, axis: usize| {
                let runs = [axis, axis + 2].map(|k| run(at, Direction::ALL[k]));
                !runs.contains(&((w + h) as usize)) && runs[0] + runs[1] < rules.strength()
            };
            let can_pull = |at, direction: Direction| {
                !holds(direction.from(at, 1)) && !holds(direction.from(at, 2))
            };
            let gives = |&&at: &&Point| {
                holds(at)
                    && (rules.pushes() && (0..2).any(|axis| is_short(at, axis))
                        || rules.has_gravity() && !holds(Direction::Down.from(at, 1))
                        || rules.pulls() && Direction::ALL.iter().any(|&d| can_pull(at, d)))
            };
            let found: Vec<_> = walls.iter().filter(gives).collect();
            if found.is_empty() {
                return walls
                    .iter()
                    .filter(|at| loose.contains(*at))
                    .map(|at| at.map(|v| v as usize))
                    .collect();
            }
            loose.extend(found);
        }
    }

    /// Checks that each wall lies in a [frozen square](crate::Rules::frozen_side) of walls, so that a
    /// block can stand in for it.
    pub fn check_walls(&self) -> Result<()> {
        let ([w, h], side) = (self.floor.size(), self.rules().frozen_side().unwrap_or(2) as i64);
        let is_wall = |at| self.floor.letter(at) == '#';
        let square = |[x, y]: Point| (0..side * side).map(move |k| [x + k % side, y + k / side]);
        let is_held =
            |at: Point| square(at.map(|v| v + 1 - side)).any(|top| square(top).all(is_wall));
        let loose = (0..w * h).map(|k| [k % w, k / w]).find(|&at| is_wall(at) && !is_held(at));
        loose.map_or(Ok(()), |[x, y]| {
            let (row, column) = (y + 1, x + 1);
            Err(Error::input(format!(
                "the wall in row {row}, column {column} is in no {side}×{side} square of walls, so as a block it could move"
            )))
        })
    }

    /// The top left and bottom right of the cells inside that are not wall.
    pub(crate) fn bounds(&self) -> [Point; 2] {
        let along =
            |axis: usize| self.floor.cells[self.floor.ports.len()..].iter().map(move |at| at[axis]);
        [
            [0, 1].map(|axis| along(axis).min().unwrap_or(0)),
            [0, 1].map(|axis| along(axis).max().unwrap_or(0)),
        ]
    }

    /// Checks that the ports leave room for walls between their corridors, as a layout needs.
    pub fn check_ports(&self) -> Result<()> {
        self.shape().map(drop)
    }

    /// Under gravity, a board with blocks may be mirrored but not turned.
    pub fn keeps_gizmo_in(&self, pose: Pose) -> bool {
        let has_blocks = self.cells().any(|(_, letter)| "$*".contains(letter));
        !(self.rules().has_gravity() && has_blocks) || pose.turn([0, 1]) == [0, 1]
    }

    pub(crate) fn plot(&self) -> Result<Plot> {
        let shape = self.shape()?;
        let gate = |pin: usize| (shape.pins()[pin], shape.outward(pin));
        let poses = Pose::ALL.map(|pose| self.keeps_gizmo_in(pose));
        let margin = i64::from(poses.contains(&false));
        Ok(Plot {
            size: shape.size(),
            margin,
            thresholds: (0..shape.pins().len()).map(gate).collect(),
            poses,
        })
    }

    /// The board without its outer walls.
    fn shape(&self) -> Result<Shape> {
        let [near, far] = self.bounds();
        let pins = self.floor.cells[..self.floor.ports.len()]
            .iter()
            .map(|at| [at[0] - near[0], at[1] - near[1]]);
        let shape = Shape::new([0, 1].map(|axis| far[axis] + 1 - near[axis]), pins.collect());
        shape.ok_or_else(|| Error::input("ports on one side must be at least three cells apart"))
    }
}
