//! A level of a file of rules.

use super::{Scripted, ScriptedBoard};
use crate::placement::{Placed, misfit};
use crate::{Move, Play, Playable, Ruleset, ScriptedPlay};
use hashbrown::HashMap;
use push1_explore::{Budget, Outcome};
use push1_gizmo::Problem;
use push1_script::{Engine, Map};
use push1_text::{Error, Result};
use std::io::{self, BufWriter, Write};

/// A level, and the game that it is of.
#[derive(Clone, Debug, PartialEq)]
#[allow(missing_docs)]
pub struct ScriptedLevel {
    pub game: Scripted,
    pub map: Map,
}

impl Playable for ScriptedLevel {
    fn ruleset(&self) -> Ruleset {
        self.game.clone().into()
    }

    fn size(&self) -> [usize; 2] {
        self.map.size()
    }

    fn start(&self) -> Result<Play<'_>> {
        let script = self.game.script();
        let engine = Engine::new(script, &self.map).map_err(|error| self.game.of_rules(error))?;
        let has_action = script.keys().len() > 4;
        Ok(Play::Script(Box::new(ScriptedPlay {
            engine,
            has_action,
            moves: 0,
            is_restarted: false,
        })))
    }
}

impl ScriptedLevel {
    /// Each level of a game's own file.
    pub fn all_of(game: &Scripted) -> Vec<Self> {
        game.script()
            .levels()
            .iter()
            .map(|drawn| Self { game: game.clone(), map: drawn.map.clone() })
            .collect()
    }

    /// Reads a game that has just one level. `name` is that of its file.
    pub fn read(name: &str, text: &str) -> Result<Self> {
        let only = <[Self; 1]>::try_from(Self::all_of(&Scripted::new(name, text.parse()?)));
        only.map(|[level]| level)
            .map_err(|all| Error::input(format!("this file holds {} levels", all.len())))
    }

    /// Whether a player is drawn in it.
    pub fn has_player(&self) -> bool {
        let players = self.game.script().player_objects();
        self.map.kinds().any(|cell| players.iter().any(|&player| cell.has(player)))
    }

    /// Writes the whole game, with this as its only level.
    pub fn write(&self, out: impl Write) -> io::Result<()> {
        let mut out = BufWriter::new(out);
        self.game.script().write_with_level(&self.map, &mut out)?;
        out.flush()
    }

    /// Finds a solution of the fewest keys, and replays it.
    pub fn solve(&self, budget: Budget) -> Result<Outcome<Vec<Move>>> {
        self.game
            .script()
            .solve(&self.map, budget)?
            .then(|keys| Ok(keys.into_iter().map(Move::from).collect()))
    }

    /// Starts from solid wall, and puts in every corridor that is in use and every board.
    pub(crate) fn paint(game: &Scripted, placed: &Placed, problem: &Problem) -> Result<Self> {
        let (fittings, whole) = (game.required_fittings()?, placed.drawing(None));
        let mut map = Map::filled(whole.size.map(|side| side as usize), &fittings.wall)?;
        let corridor = map.kind(&fittings.corridor);
        placed.corridors(problem, |[left, top], [right, bottom]| {
            (top..=bottom).for_each(|y| (left..=right).for_each(|x| map.put([x, y], corridor)));
        });
        // For each board and pose: its cells apart from walls, from its top left corner.
        let mut known = HashMap::new();
        for part in placed.tree.leaves() {
            let board = ScriptedBoard::of(placed.tree.definition(part)).ok_or_else(misfit)?;
            let pose = placed.board_pose(part);
            let key = (placed.tree.definition_index(part), pose.number());
            if !known.contains_key(&key) {
                let setting = board.posed(pose)?.setting()?;
                let cells = setting.map.points().filter_map(|at| Some((at, setting.map.get(at)?)));
                let cells = cells.filter(|(_, cell)| **cell != fittings.wall);
                known.insert(
                    key,
                    Vec::from_iter(
                        cells.map(|(at, cell)| (at.map(|v| v - setting.halo), map.kind(cell))),
                    ),
                );
            }
            let fitted = pose.fitted(board.map().size().map(|side| side as i64));
            let [left, top] = [0, 1].map(|axis| pose.origin[axis] - fitted.origin[axis]);
            known[&key].iter().for_each(|&([x, y], kind)| map.put([left + x, top + y], kind));
        }
        map.set(
            whole.pins[0].1,
            &game.script().stacked(&fittings.corridor, &game.script().player()),
        );
        map.set(whole.pins[1].1, &game.corridors()?.goal);
        Ok(Self { game: game.clone(), map })
    }
}
