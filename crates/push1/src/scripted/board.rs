//! A gadget that is a level of a file of rules.

use super::survey::{Surveyor, Table};
use super::{Scripted, Setting};
use crate::Move;
use crate::frame::Plot;
use push1_gizmo::{Atom, Automaton, Body, Budget, Definition, Explored, Traversal};
use push1_planar::{Point, Pose};
use push1_script::{Cell, Key, Map};
use push1_text::{Error, Result};
use rayon::prelude::*;
use std::any::Any;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// A rectangle of a game's cells. Its ports are the objects `Port` on its rim, which are called `a`,
/// `b` and so on, clockwise from the top left corner. A player in the drawing is taken out.
#[derive(Debug)]
pub struct ScriptedBoard {
    game: Scripted,
    drawn: Map,
    ports: Vec<Point>,
    locations: Vec<String>,
    /// Whether a move by which it would not act alone is left out, and is not an error.
    is_lenient: bool,
    known: OnceLock<Known>,
    poses: OnceLock<[bool; 8]>,
}

#[derive(Debug)]
struct Known {
    explored: Explored<Table>,
    /// For each state, the cells of the setting that have changed.
    states: Vec<Vec<(Point, Cell)>>,
    fault: Option<String>,
}

/// The cells of a rim, clockwise from the top left corner.
fn rim(map: &Map) -> Vec<Point> {
    let [right, bottom] = map.size().map(|side| side as i64 - 1);
    let mut rim: Vec<_> =
        map.points().filter(|&[x, y]| x == 0 || y == 0 || x == right || y == bottom).collect();
    rim.sort_by_key(
        |&[x, y]| if y == 0 || x == right { x + y } else { 2 * (right + bottom) - x - y },
    );
    rim
}

impl fmt::Display for ScriptedBoard {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.game.script().write_map(&self.drawn))
    }
}

impl Atom for ScriptedBoard {
    fn locations(&self) -> &[String] {
        &self.locations
    }

    fn automaton(&self, budget: Budget) -> Result<&Automaton> {
        self.known(budget).map(|known| known.explored.automaton())
    }

    fn game(&self) -> Option<(&str, &str)> {
        Some((self.game.name(), self.game.block()))
    }

    fn in_state(&self, state: usize, budget: Budget) -> Result<Option<Arc<dyn Atom>>> {
        Ok(Some(Arc::new(self.redrawn(self.map_in(state, budget)?, self.ports.clone()))))
    }
}

impl ScriptedBoard {
    /// The board that a map is.
    pub fn new(game: &Scripted, map: &Map) -> Result<Self> {
        let (script, mut drawn) = (game.script(), map.clone());
        let ports = Self::ports_of(game, map);
        if ports.is_empty() || ports.len() > 52 {
            return Err(Error::input("a board needs from 1 to 52 objects `Port` on its rim"));
        }
        let marks = script.objects_named("port");
        for (at @ [x, y], cell) in map.points().filter_map(|at| Some((at, map.get(at)?))) {
            if marks.iter().any(|&mark| cell.has(mark)) && !ports.contains(&at) {
                let (row, column) = (y + 1, x + 1);
                return Err(Error::input(format!(
                    "the port in row {row}, column {column} is not on the rim"
                )));
            }
            drawn.set(at, &cell.without(script.player_objects()));
        }
        let player = script.player();
        let is_blocked =
            |cell: &Cell| script.stacked(cell, &player).without(player.objects()) != *cell;
        if let Some([x, y]) = ports.iter().find(|&&at| drawn.get(at).is_some_and(is_blocked)) {
            let (row, column) = (y + 1, x + 1);
            return Err(Error::input(format!(
                "the port in row {row}, column {column} has no room for the player"
            )));
        }
        let locations = ('a'..='z').chain('A'..='Z').take(ports.len()).map(String::from).collect();
        let (known, poses) = Default::default();
        Ok(Self {
            game: game.clone(),
            drawn: drawn.compacted(),
            ports,
            locations,
            is_lenient: false,
            known,
            poses,
        })
    }

    /// The cells of a map's ports, in order. There are none if it is not meant as a board.
    pub fn ports_of(game: &Scripted, map: &Map) -> Vec<Point> {
        let marks = game.script().objects_named("port");
        let is_port =
            |&at: &Point| map.get(at).is_some_and(|cell| marks.iter().any(|&mark| cell.has(mark)));
        rim(map).into_iter().filter(is_port).collect()
    }

    /// The board of a level of the game's own file, counted from 1.
    pub(super) fn of_level(game: &Scripted, number: usize) -> Result<Self> {
        let levels = game.script().levels();
        let unknown = || {
            Error::input(format!("there is no level {number}, as the game has {}", levels.len()))
        };
        let level = levels.get(number.wrapping_sub(1)).ok_or_else(unknown)?;
        match level.ragged {
            Some(line) => {
                Err(Error::input("this row is not as long as the board's first").at_line(line))
            }
            None => Self::new(game, &level.map).map_err(|error| error.at_line(level.line)),
        }
    }

    fn redrawn(&self, drawn: Map, ports: Vec<Point>) -> Self {
        let (game, locations, (known, poses)) =
            (self.game.clone(), self.locations.clone(), Default::default());
        Self { game, drawn, ports, locations, is_lenient: self.is_lenient, known, poses }
    }

    /// The board that a definition is, if it is one.
    pub fn of(definition: &Definition) -> Option<&Self> {
        let Body::Atom(atom) = definition.body() else { return None };
        (&**atom as &dyn Any).downcast_ref()
    }

    /// The game.
    pub fn game(&self) -> &Scripted {
        &self.game
    }

    /// The drawing.
    pub fn map(&self) -> &Map {
        &self.drawn
    }

    /// The cell of each port.
    pub fn ports(&self) -> &[Point] {
        &self.ports
    }

    /// The drawing with the walls and corridors around it.
    pub fn setting(&self) -> Result<Setting> {
        Setting::new(&self.game, &self.drawn, &self.ports)
    }

    /// The same board without the moves by which it would not act alone. Its gizmo is then only part of
    /// what the board does.
    pub fn lenient(&self) -> Self {
        Self { is_lenient: true, ..self.redrawn(self.drawn.clone(), self.ports.clone()) }
    }

    fn known(&self, budget: Budget) -> Result<&Known> {
        let known = match self.known.get() {
            Some(known) => known,
            None => {
                let (setting, mut explorer) = (self.setting()?, self.game.explorer());
                let survey = Surveyor::run(
                    &self.game,
                    &setting,
                    &self.locations,
                    &mut explorer,
                    |key| key,
                    budget,
                )?;
                let configs = (0..survey.states.len() as u32).map(|state| vec![state]).collect();
                let explored = Explored::from_reach(survey.table, &survey.reach, configs, budget)?;
                self.known.get_or_init(|| Known {
                    explored,
                    states: survey.states,
                    fault: survey.fault,
                })
            }
        };
        known
            .fault
            .as_ref()
            .filter(|_| !self.is_lenient)
            .map_or(Ok(known), |fault| Err(Error::input(fault)))
    }

    /// The drawing in a state of the board's gizmo.
    pub fn map_in(&self, state: usize, budget: Budget) -> Result<Map> {
        let changes = self.known(budget)?.states.get(state);
        let (mut map, halo) = (self.drawn.clone(), self.setting()?.halo);
        for (at, cell) in changes.ok_or_else(|| Error::input("the board has no such state"))? {
            map.set(at.map(|v| v - halo), cell);
        }
        Ok(map.compacted())
    }

    /// The keys of each traversal in a sequence that the board accepts, from threshold to threshold.
    pub fn realize(&self, sequence: &[Traversal]) -> Result<Vec<Vec<Move>>> {
        self.known(Budget::default())?.explored.realize(sequence)
    }

    /// The fewest keys of one transition of the board's gizmo.
    pub fn moves(&self, state: usize, traversal: Traversal, next: usize) -> Result<Vec<Move>> {
        self.known(Budget::default())?.explored.moves(state, traversal, next)
    }

    /// The cells of the drawing, with each object turned as it would be in a pose.
    fn turned_cells(&self, pose: Pose) -> Vec<Cell> {
        let objects = self.game.turned_objects(pose);
        self.drawn
            .kinds()
            .map(|cell| cell.objects().iter().map(|it| objects[it.index()]).collect())
            .collect()
    }

    pub(super) fn cells_in_any_pose(&self) -> Vec<Cell> {
        Pose::ALL.into_iter().flat_map(|pose| self.turned_cells(pose)).collect()
    }

    /// The board as it lies in a pose, moved back to the origin. Arrows and the like turn with it.
    pub fn posed(&self, pose: Pose) -> Result<Self> {
        let size = self.drawn.size().map(|side| side as i64);
        let (pose, cells) = (pose.fitted(size), self.turned_cells(pose));
        let mut map =
            Map::filled(pose.turn(size).map(|side| side.unsigned_abs() as usize), &cells[0])?;
        for (at, &kind) in self.drawn.points().zip(self.drawn.rows().flatten()) {
            map.set(pose.apply(at), &cells[kind as usize]);
        }
        Ok(self.redrawn(map, self.ports.iter().map(|&at| pose.apply(at)).collect()))
    }

    /// Whether in a pose each turned key does just what the key does upright.
    fn is_same_in(&self, pose: Pose, budget: Budget) -> Result<bool> {
        let image = |key: Key| Move::from(key).turned(pose).into();
        let (setting, mut explorer) = (self.posed(pose)?.setting()?, self.game.explorer());
        let upright = &self.known(budget)?.explored;
        // A turned board may have far more positions, and is then not the same.
        let limit = Budget::states(upright.mechanism().positions() + 8 * self.locations.len());
        let survey =
            Surveyor::run(&self.game, &setting, &self.locations, &mut explorer, image, limit);
        Ok(survey
            .is_ok_and(|survey| survey.fault.is_none() && survey.table == *upright.mechanism()))
    }

    /// Whether the board acts alone and has the same gizmo in each of [`Pose::ALL`].
    pub fn poses(&self, budget: Budget) -> Result<[bool; 8]> {
        if let Some(&poses) = self.poses.get() {
            return Ok(poses);
        }
        self.known(budget)?;
        let turned = Pose::ALL[1..].par_iter().map(|&pose| self.is_same_in(pose, budget));
        let turned = turned.collect::<Result<Vec<_>>>()?;
        Ok(*self
            .poses
            .get_or_init(|| std::array::from_fn(|number| number == 0 || turned[number - 1])))
    }

    /// Checks that the ports leave room for walls between their corridors.
    pub fn check_ports(&self) -> Result<()> {
        let (ports, room) =
            (self.setting()?.ports, self.game.corridors().map_or(2, |it| it.thickness) as i64 + 1);
        let is_close = |(a, way): &(Point, Point), (b, other): &(Point, Point)| {
            way == other && (1..room).contains(&((a[0] - b[0]).abs() + (a[1] - b[1]).abs()))
        };
        match ports.iter().any(|a| ports.iter().any(|b| is_close(a, b))) {
            true => {
                Err(Error::input(format!("ports on one side must be at least {room} cells apart")))
            }
            false => Ok(()),
        }
    }

    /// Checks that no rule can act on the board from afar, that it acts alone, and that a layout can
    /// place it however it must face.
    pub fn check(&self, budget: Budget) -> Result<()> {
        self.game.check_reach_of(&[self])?;
        self.plot(budget)?.check_mirror()
    }

    pub(crate) fn plot(&self, budget: Budget) -> Result<Plot> {
        let (poses, setting) = (self.poses(budget)?, self.setting()?);
        self.check_ports()?;
        let threshold = |location| {
            (setting.threshold(location).map(|v| v - setting.halo), setting.ports[location].1)
        };
        let (size, thresholds) = (
            self.drawn.size().map(|side| side as i64),
            (0..self.ports.len()).map(threshold).collect(),
        );
        // The cell of a pin and the walls beside it are the last of the halo.
        Ok(Plot { size, margin: setting.halo - 1, thresholds, poses })
    }
}
