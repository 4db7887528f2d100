//! Proves that the walls and corridors of a game are plain, and that its goal alone wins.
//!
//! A turn is played in the middle of a window whose other cells are yet to be chosen. They are walls
//! at first. Each cell that the turn reads is then made a corridor or the goal in turn, so every
//! neighbourhood that could make a difference is tried.

use super::Fittings;
use push1_planar::Point;
use push1_script::{Cell, Engine, Key, Map, Probe, Script};
use push1_text::{Error, ErrorKind, Result};
use std::collections::BTreeMap;

/// The most cells in all the windows that are tried for one thickness of wall.
const MAX_WORK: usize = 4_000_000;
/// The greatest reach of a game that can be laid out.
const MAX_REACH: usize = 16;

/// What has been proved of a game's fittings.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Corridors {
    /// The least number of walls that must lie between two corridors, along a row or a column.
    pub thickness: usize,
    /// The corridor on which the player wins.
    pub goal: Cell,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Ground {
    Wall,
    Corridor,
    Goal,
}

/// The cells that have been chosen, by their offset from the middle.
type Window = BTreeMap<Point, Ground>;

/// What happens in the middle of the window.
#[derive(Clone, Copy)]
enum Case {
    /// The player is far away.
    Away,
    /// The player is there, and presses a key or none.
    Here(Option<Key>),
}

struct Prover<'a> {
    script: &'a Script,
    fittings: &'a Fittings,
    engine: Engine,
    goal: Cell,
    thickness: usize,
    work: usize,
}

fn rule_of(probe: &Probe) -> String {
    probe.turn.line.map(|line| format!(", by the rule on line {line}")).unwrap_or_default()
}

/// A place as seen from the player's cell.
fn offset([x, y]: Point) -> String {
    let steps =
        [(x, ["left", "right"]), (y, ["up", "down"])].into_iter().filter(|step| step.0 != 0);
    let words =
        steps.map(|(steps, ways)| format!("{} {}", steps.abs(), ways[usize::from(steps > 0)]));
    if [x, y] == [0, 0] {
        "that it stood on".to_owned()
    } else {
        Vec::from_iter(words).join(" and ")
    }
}

impl Prover<'_> {
    fn cell(&self, ground: Ground) -> &Cell {
        [&self.fittings.wall, &self.fittings.corridor, &self.goal][ground as usize]
    }

    /// Plays a case. Its points are offsets from the middle.
    fn probe(&mut self, window: &Window, case: Case) -> Result<Probe> {
        let radius = self.script.reach() as i64 + 2;
        self.work += (2 * radius as usize + 1).pow(2);
        if self.work > MAX_WORK {
            let cause =
                "gave up proving the corridors plain, as the rules tell too many of them apart";
            return Err(Error::new(ErrorKind::Budget, cause));
        }
        // Out of reach in the last row stands the rest of the level, for the win conditions.
        let mut map = Map::filled([2 * radius as usize + 1; 2], &self.fittings.wall)?;
        map.set([0, 2 * radius], &self.fittings.corridor);
        if !window.values().any(|&ground| ground == Ground::Goal) {
            map.set([1, 2 * radius], &self.goal);
        }
        window.iter().for_each(|(at, &ground)| map.set(at.map(|v| v + radius), self.cell(ground)));
        let key = if let Case::Here(key) = case { key } else { None };
        if let Case::Here(_) = case {
            map.set(
                [radius; 2],
                &self.script.stacked(&self.fittings.corridor, &self.script.player()),
            );
        }
        let mut probe = self.engine.probe(&map, [radius; 2], key)?;
        let points =
            probe.reads.iter_mut().chain(probe.writes.iter_mut().map(|write| &mut write.0));
        points.for_each(|at| *at = at.map(|v| v - radius));
        Ok(probe)
    }

    /// Whether no chosen wall is thinner than a level's walls are.
    fn is_possible(&self, window: &Window) -> bool {
        let is_thin = |&[x, y]: &Point, [u, v]: Point| {
            let line = (1..=self.thickness as i64).map(|k| window.get(&[x + k * u, y + k * v]));
            let mut line =
                line.enumerate().skip_while(|(_, ground)| *ground == Some(&Ground::Wall));
            matches!(line.next(), Some((1.., Some(_))))
        };
        let mut open = window.iter().filter(|(_, ground)| **ground != Ground::Wall);
        !open.any(|(at, _)| is_thin(at, [1, 0]) || is_thin(at, [0, 1]))
    }

    /// What is wrong with a turn, if anything.
    fn fault(&self, window: &Window, case: Case, probe: &Probe) -> Option<String> {
        let (turn, rule) = (probe.turn, rule_of(probe));
        let Case::Here(key) = case else {
            let is_calm = probe.writes.is_empty() && !turn.is_heard_afar;
            return (!is_calm).then(|| format!("walls and corridors act by themselves{rule}"));
        };
        let ahead = key.map_or([0, 0], Key::offset);
        let to = if window[&ahead] == Ground::Wall { [0, 0] } else { ahead };
        let expected = |at: Point| match at == to {
            true => self.script.stacked(self.cell(window[&at]), &self.script.player()),
            false => self.cell(window[&at]).clone(),
        };
        let is_goal = window[&to] == Ground::Goal;
        let is_right = |(at, cell): &(Point, Cell)| {
            [[0, 0], to].contains(at) && (is_goal || *cell == expected(*at))
        };
        let action =
            key.map_or("with no key".to_owned(), |key| format!("on the key `{}`", key.letter()));
        if turn.is_won && !is_goal {
            Some(format!("the level is won away from the goal{rule}"))
        } else if turn.is_restarted || turn.is_checkpoint {
            Some(format!("{action} a player in a corridor restarts or sets a checkpoint{rule}"))
        } else if !probe.writes.iter().all(is_right) || to != [0, 0] && probe.writes.len() < 2 {
            let wanted = if to == [0, 0] { "stay where it is" } else { "take one step" };
            let found = match probe.writes.iter().rfind(|write| !is_right(write)) {
                Some((at, cell)) => {
                    format!(
                        "the cell {} comes to hold {}",
                        offset(*at),
                        self.script.names(cell).join(" and ")
                    )
                }
                None => "does not".to_owned(),
            };
            Some(format!("{action} a player in a corridor should {wanted}, but {found}{rule}"))
        } else {
            (is_goal && !turn.is_won)
                .then(|| format!("{action} a player steps onto the goal and does not win{rule}"))
        }
    }

    /// Checks a case in every neighbourhood that agrees with `window`.
    fn check(&mut self, mut window: Window, case: Case) -> Result<()> {
        if !self.is_possible(&window) {
            return Ok(());
        }
        let probe = self.probe(&window, case)?;
        let fault = self.fault(&window, case, &probe);
        let radius = self.script.reach() as i64 + 1;
        let is_open =
            |at: &&Point| !window.contains_key(*at) && at.iter().all(|v| v.abs() <= radius);
        let open: Vec<_> = probe.reads.iter().filter(is_open).copied().collect();
        let mut all_walls = window.clone();
        all_walls.extend(open.iter().map(|&at| (at, Ground::Wall)));
        if let Some(fault) = fault.filter(|_| self.is_possible(&all_walls)) {
            return Err(Error::input(fault));
        }
        let has_goal = window.values().any(|&ground| ground == Ground::Goal);
        for at in open {
            for ground in
                [Ground::Corridor, Ground::Goal].into_iter().take(2 - usize::from(has_goal))
            {
                window.insert(at, ground);
                self.check(window.clone(), case)?;
            }
            window.insert(at, Ground::Wall);
        }
        Ok(())
    }

    fn check_all(&mut self) -> Result<()> {
        self.work = 0;
        let grounds = [Ground::Wall, Ground::Corridor, Ground::Goal];
        for key in self.script.keys().iter().copied().map(Some).chain([None]) {
            for ahead in grounds {
                let cells = [(key.map_or([0, 0], Key::offset), ahead), ([0, 0], Ground::Corridor)];
                self.check(Window::from_iter(cells), Case::Here(key))?;
            }
        }
        grounds
            .into_iter()
            .try_for_each(|ground| self.check(Window::from([([0, 0], ground)]), Case::Away))
    }

    /// Makes the goal a corridor with an object on which a step wins, and no other does. Those that the
    /// win conditions name are tried first.
    fn find_goal(&mut self) -> Result<bool> {
        let (script, named) = (self.script, self.script.objects_to_win());
        let singles = named
            .objects()
            .iter()
            .copied()
            .chain(script.objects())
            .map(|object| Cell::from_iter([object]));
        for objects in singles.chain([named.clone()]) {
            self.goal =
                script.stacked(&self.fittings.corridor, &objects.without(script.player_objects()));
            let Fittings { wall, corridor } = self.fittings;
            self.engine =
                Engine::for_windows(script, &[wall, corridor, &script.player(), &self.goal]);
            let mut wins = |ahead| {
                let window = Window::from([([0, 0], Ground::Corridor), ([1, 0], ahead)]);
                Ok::<_, Error>(self.probe(&window, Case::Here(Some(Key::Right)))?.turn.is_won)
            };
            if wins(Ground::Goal)? && !wins(Ground::Corridor)? {
                return Ok(true);
            }
        }
        Ok(false)
    }
}

impl Corridors {
    pub(super) fn of(script: &Script, fittings: &Fittings) -> Result<Self> {
        let (reach, player) = (script.reach(), script.player());
        if reach > MAX_REACH {
            return Err(Error::input(format!(
                "a rule reaches {reach} cells, which is past the limit of {MAX_REACH}"
            )));
        }
        let has_player = |cell: &Cell| cell.without(script.player_objects()) != *cell;
        let with_player = script.stacked(&fittings.corridor, &player);
        if with_player.without(player.objects()) != fittings.corridor || has_player(&fittings.wall)
        {
            return Err(Error::input(
                "a corridor must leave room for the player, and a wall must not hold one",
            ));
        }
        let (engine, goal) = (Engine::for_windows(script, &[]), Cell::default());
        let mut prover = Prover { script, fittings, engine, goal, thickness: 1, work: 0 };
        if !prover.find_goal()? {
            let cause = "no object is a goal: one that wins the level when the player steps onto it in a corridor, and not before";
            return Err(Error::input(cause));
        }
        loop {
            match prover.check_all() {
                Ok(()) => return Ok(Self { thickness: prover.thickness, goal: prover.goal }),
                Err(error) if prover.thickness >= reach.max(2) => return Err(error),
                Err(_) => prover.thickness += 1,
            }
        }
    }
}
