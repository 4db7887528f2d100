//! Checks that a level of a file of rules is a network of boards that act alone. The manual's page on
//! locality numbers the conditions, and proves that they are enough.

use super::boards::Port;
use super::corridors::{Floor, Terminals};
use super::grid::{At, place};
use super::hint::{self, Frame};
use crate::verdict::require;
use fixedbitset::FixedBitSet;
use hashbrown::HashMap;
use push1_gizmo::{Budget, PartId, Problem};
use push1_grid::{Corridors, Fittings, Scripted, ScriptedBoard, ScriptedLevel, Setting};
use push1_script::{Cell, Map};
use push1_text::{Error, Result};

/// What a cell of a board's setting is to the level around it.
#[derive(Clone, Copy, PartialEq)]
enum Zone {
    Drawn,
    /// A corridor between a port and its threshold.
    Approach,
    Halo,
}

/// A board in one pose, and for each cell of its setting the level's kind for it and its zone.
struct Posed {
    setting: Setting,
    cells: Vec<(At, Option<u32>, Zone)>,
}

impl Posed {
    fn new(setting: Setting, level: &Map) -> Self {
        let kinds = setting.map.kinds().map(|cell| level.kinds().position(|own| own == cell));
        let kinds: Vec<_> = kinds.map(|kind| kind.map(|kind| kind as u32)).collect();
        let zone = |at| match setting.location_at(at) {
            _ if setting.is_drawn(at) => Zone::Drawn,
            Some(location) if setting.threshold(location) != at => Zone::Approach,
            _ => Zone::Halo,
        };
        let cells = setting.map.points().zip(setting.map.rows().flatten());
        Self {
            cells: cells.map(|(at, &kind)| (at, kinds[kind as usize], zone(at))).collect(),
            setting,
        }
    }
}

struct Survey<'a> {
    problem: &'a Problem,
    map: &'a Map,
    /// The cells of each zone.
    zones: [FixedBitSet; 3],
    thresholds: Vec<Port>,
}

/// The game with the level's own walls and corridors: those of its corner and of its player.
fn fitted(level: &ScriptedLevel) -> Result<Scripted> {
    let (script, map) = (level.game.script(), &level.map);
    let is_player: Vec<_> =
        map.kinds().map(|cell| cell.without(script.player_objects()) != *cell).collect();
    let kind = map.rows().flatten().find(|&&kind| is_player[kind as usize]);
    let cell = kind.and_then(|&kind| map.kinds().nth(kind as usize));
    let (wall, cell) =
        map.get([0, 0]).zip(cell).ok_or_else(|| Error::refuted("the level has no player"))?;
    Ok(level
        .game
        .with(Fittings { wall: wall.clone(), corridor: cell.without(script.player_objects()) }))
}

impl Survey<'_> {
    fn index(&self, [x, y]: At) -> usize {
        y as usize * self.map.size()[0] + x as usize
    }

    fn is(&self, zone: Zone, index: usize) -> bool {
        self.zones[zone as usize][index]
    }

    /// Condition 4 for one part: its whole setting is there, and holds no cell of another's drawing.
    fn add(&mut self, part: PartId, posed: &Posed, corner: At) -> Result<()> {
        let tree = self.problem.tree();
        let shifted = |at: At| [0, 1].map(|axis| corner[axis] + at[axis] - posed.setting.halo);
        let fault = |at, what: &str| {
            let (path, board) = (tree.path(part), tree.definition(part).name());
            format!("{} {what}, at part `{path}` (board `{board}`)", place(at))
        };
        for &(at, kind, zone) in &posed.cells {
            let at = shifted(at);
            require(kind.is_some() && self.map.kind_at(at) == kind, || {
                fault(at, "is not as the board's setting has it")
            })?;
            let index = self.index(at);
            let is_shared = self.zones.iter().any(|cells| cells[index]);
            require(!is_shared || zone != Zone::Drawn && !self.is(Zone::Drawn, index), || {
                fault(at, "is too close to two boards")
            })?;
            self.zones[zone as usize].insert(index);
        }
        let threshold =
            |location| Port { part, location, at: shifted(posed.setting.threshold(location)) };
        self.thresholds.extend((0..posed.setting.ports.len()).map(threshold));
        Ok(())
    }

    /// Conditions 3 and 4: each board acts alone, has its gizmo in its pose, and is there.
    fn add_boards(&mut self, game: &Scripted, frames: &[Frame], budget: Budget) -> Result<()> {
        let (tree, mut known) = (self.problem.tree(), HashMap::new());
        for part in tree.leaves() {
            let (name, frame) = (tree.definition(part).name(), frames[part.index()]);
            let board =
                ScriptedBoard::of(tree.definition(part)).filter(|board| board.game() == game);
            let other = || {
                Error::refuted(format!(
                    "`{name}` is no board of the level's rules, walls and corridors"
                ))
            };
            let (board, pose) = (board.ok_or_else(other)?, frame.pose());
            let key = (tree.definition_index(part), pose.number());
            if !known.contains_key(&key) {
                let poses = board
                    .poses(budget)
                    .map_err(|error| error.within(format_args!("board `{name}`")))?;
                require(poses[pose.number()], || {
                    format!("part `{}` has another gizmo as it is turned", tree.path(part))
                })?;
                known.insert(key, Posed::new(board.posed(pose)?.setting()?, self.map));
            }
            let [near, far] =
                [[0, 0], board.map().size().map(|side| side as i64 - 1)].map(|at| frame.cell(at));
            self.add(part, &known[&key], [0, 1].map(|axis| near[axis].min(far[axis])))?;
        }
        Ok(())
    }

    /// Condition 5: all else is wall and corridor, with one player and one goal, well within the rim.
    fn floor(&self, game: &Scripted, fittings: &Fittings, goal: &Cell) -> Result<Floor> {
        let ([width, height], script) = (self.map.size(), game.script());
        let with_player = script.stacked(&fittings.corridor, &script.player());
        let kind_of =
            |cell: &Cell| self.map.kinds().position(|own| own == cell).map(|kind| kind as u32);
        let [wall, corridor, player, goal] =
            [&fittings.wall, &fittings.corridor, &with_player, goal].map(kind_of);
        let (mut cells, mut ends) = (FixedBitSet::with_capacity(width * height), [None, None]);
        let rim = script.reach() as i64 + 1;
        for (index, (at, &kind)) in self.map.points().zip(self.map.rows().flatten()).enumerate() {
            if Some(kind) == wall || self.is(Zone::Drawn, index) {
                continue;
            }
            let end = [player, goal].iter().position(|&own| own == Some(kind));
            let is_known =
                end.map_or(Some(kind) == corridor, |end| ends[end].replace(at).is_none());
            require(is_known, || {
                format!(
                    "{} is on no board, and is no wall, corridor, or only player or goal",
                    place(at)
                )
            })?;
            let is_inner = self
                .map
                .kind_at(at.map(|v| v - rim))
                .and(self.map.kind_at(at.map(|v| v + rim)))
                .is_some();
            require(is_inner, || {
                format!("{} is a corridor, but the rim must be {rim} walls thick", place(at))
            })?;
            cells.insert(index);
        }
        let [Some(agent), goal @ Some(_)] = ends else {
            return Err(Error::refuted("the level must have its player and its goal in corridors"));
        };
        Ok(Floor { width, cells, thin_walls: Default::default(), agent, goal })
    }

    /// Condition 6: along a row or a column, the walls between two corridors are thick enough.
    fn walls_are_thick(&self, floor: &Floor, thickness: usize) -> Result<()> {
        for index in floor.cells.ones() {
            for step in [1, floor.width] {
                let is_wall = |&cell: &usize| !floor.cells[cell] && !self.is(Zone::Drawn, cell);
                let walls = (1..=thickness).map(|k| index + k * step).take_while(is_wall).count();
                require(
                    walls == 0 || walls == thickness || !floor.cells[index + (walls + 1) * step],
                    || {
                        let at = [index % floor.width, index / floor.width].map(|v| v as i64);
                        format!("the wall beside {} is thinner than {thickness} cells", place(at))
                    },
                )?;
            }
        }
        Ok(())
    }
}

/// As [`audit_level`](crate::audit_level), for a level of a file of rules.
pub fn audit_scripted_level(
    problem: &Problem,
    level: &ScriptedLevel,
    hint: &str,
    budget: Budget,
) -> Result<String> {
    require(!problem.ends_anywhere(), || {
        "the network has no goal, and the level has one".to_owned()
    })?;
    let (game, map) = (fitted(level)?, &level.map);
    let fittings = game.fittings().ok_or_else(|| Error::internal("the game lost its fittings"))?;
    // Conditions 1 and 2.
    let Corridors { thickness, goal, .. } = game.corridors()?;
    if let Some(line) = game.script().far_rule(map.kinds()) {
        return Err(Error::refuted("this rule can act at any distance").at_line(line));
    }
    let cells = map.size()[0] * map.size()[1];
    let zones = [(); 3].map(|()| FixedBitSet::with_capacity(cells));
    let mut survey = Survey { problem, map, zones, thresholds: Vec::new() };
    survey.add_boards(&game, &hint::frames(problem, hint)?, budget)?;
    let mut floor = survey.floor(&game, fittings, goal)?;
    survey.walls_are_thick(&floor, *thickness)?;
    // Condition 7.
    floor.cells.difference_with(&survey.zones[Zone::Approach as usize]);
    let corridors = Terminals::new(problem, &floor, &survey.thresholds)?.corridors_are_nets()?;
    let boards = problem.tree().leaves().count();
    Ok(format!(
        "{cells} cells form exactly the network's {boards} boards, which act alone, and {corridors} plain corridors"
    ))
}
