//! A level for planners. A cell is named by its row and column, and `outside` stands for every wall.

use super::Task;
use super::plan::{Call, calls};
use super::schema::{Property, Schema, link};
use hashbrown::{HashMap, HashSet};
use push1_grid::{Cell, Direction, Game, Level, Move};
use push1_text::{Error, Result};

const WAYS: [&str; 4] = ["left", "up", "right", "down"];
const MAX_CELLS: usize = 1 << 24;
const PREDICATES: &str = "(:types way cell)\n  \
    (:predicates (at ?c - cell) (block ?c - cell) (free ?c - cell) (stop ?c - cell) (bare ?c - cell)\n    \
    (ahead ?d - way ?a ?b - cell) (behind ?d - way ?a ?b - cell))";

/// A cell that is not wall, or `None` for `outside`.
type Object = Option<[i64; 2]>;

fn name(object: Object) -> String {
    object.map_or("outside".to_owned(), |[x, y]| format!("r{}c{}", y + 1, x + 1))
}

fn object(at: [usize; 2]) -> Object {
    Some(at.map(|v| v as i64))
}

/// The objects and actions of a level.
struct World<'a> {
    level: &'a Level,
    thin_walls: HashSet<[[i64; 2]; 2]>,
    schemas: Vec<Schema>,
}

impl<'a> World<'a> {
    fn new(level: &'a Level) -> Result<Self> {
        if level.rules().has_gravity() {
            return Err(Error::input("a level with gravity cannot be written for a planner"));
        }
        let (rules, side) = (level.rules(), level.width().max(level.height()));
        let has_long_moves = rules.strength() > 1 || rules.slides();
        if level.width() * level.height() > MAX_CELLS || has_long_moves && side > 100 {
            return Err(Error::input(format!(
                "the level is too large for PDDL: the limit is {MAX_CELLS} cells, and 100 a side unless one block moves one cell"
            )));
        }
        let thin_walls = level.thin_walls().collect();
        Ok(Self { level, thin_walls, schemas: Schema::all(rules, side) })
    }

    /// What a cell holds at the start, unless it is a wall.
    fn cell(&self, at: [i64; 2]) -> Option<Cell> {
        self.level.cell(at.map(|v| v as usize)).filter(|&cell| cell != Cell::Wall)
    }

    /// What lies ahead of a cell, or behind it if `sign` is -1.
    fn next(&self, at: [i64; 2], direction: Direction, sign: i64) -> Object {
        let next = direction.from(at, sign);
        let is_parted = self.thin_walls.contains(&[at.min(next), at.max(next)]);
        (self.cell(next).is_some() && !is_parted).then_some(next)
    }

    /// The object of this name, if there is one.
    fn find(&self, word: &str) -> Option<Object> {
        let at = || {
            let (row, column) = word.strip_prefix('r')?.split_once('c')?;
            let at = [column.parse::<u32>().ok()?, row.parse().ok()?].map(|v| i64::from(v) - 1);
            self.cell(at).map(|_| at)
        };
        Some(at()).filter(|&object| name(object) == word)
    }
}

pub(super) fn task(level: &Level) -> Result<Task> {
    let world = World::new(level)?;
    let all = (0..level.height()).flat_map(|y| (0..level.width()).map(move |x| [x, y]));
    let cells: Vec<_> = all.filter_map(object).filter(|&at| world.cell(at).is_some()).collect();
    let signs: &[i64] = if level.rules().pulls() { &[1, -1] } else { &[1] };
    let mut start = vec![
        format!("(at {})", name(object(level.agent()))),
        "(stop outside) (bare outside)".to_owned(),
    ];
    for &at in &cells {
        let own = name(Some(at));
        let has_block = world.cell(at) == Some(Cell::Block);
        let properties = if has_block { Property::OF_BLOCK } else { Property::OF_FLOOR };
        start.push(properties.map(|property| property.of(&own)).join(" "));
        for (direction, way) in Direction::ALL.into_iter().zip(WAYS) {
            for &sign in signs {
                start.push(link(way, sign, &own, &name(world.next(at, direction, sign))));
            }
        }
    }
    let reached = level.goal().map(|at| format!("(at {})", name(object(at))));
    let covered = level.storage().map(|at| Property::Block.of(&name(object(at))));
    let names: Vec<_> = cells.into_iter().map(Some).map(name).collect();
    Ok(Task {
        predicates: PREDICATES.to_owned(),
        actions: world.schemas.iter().map(Schema::text).collect(),
        objects: format!(
            "\n  (:objects {} - way outside {} - cell)",
            WAYS.join(" "),
            names.join(" ")
        ),
        start,
        goal: reached.into_iter().chain(covered).collect(),
    })
}

/// An action with its objects.
struct Ground<'a> {
    schema: &'a Schema,
    direction: Direction,
    /// In the order of the schema's cells.
    objects: Vec<Object>,
}

impl<'a> Ground<'a> {
    fn read(call: &Call, world: &World, schema: &'a Schema) -> Result<Self> {
        let count = schema.cells().count();
        let usage = || call.error(&format!("takes a direction and {count} cells"));
        let (way, cells) = call.arguments.split_first().ok_or_else(usage)?;
        let way = WAYS.iter().position(|known| known == way).filter(|_| cells.len() == count);
        let direction = Direction::ALL[way.ok_or_else(usage)?];
        let find = |word: &String| {
            let unknown = || call.error(&format!("names `{word}`, which is no cell of this level"));
            world.find(word).ok_or_else(unknown)
        };
        Ok(Self { schema, direction, objects: cells.iter().map(find).collect::<Result<_>>()? })
    }

    /// The object that is `k` cells ahead of the agent.
    fn object(&self, k: i64) -> Object {
        self.objects[if k < 0 { self.schema.ahead - k } else { k } as usize]
    }

    /// A fact that the action needs, and that does not hold in the game.
    fn unmet(&self, world: &World, game: &Game) -> Option<String> {
        if self.object(0) != object(game.agent()) {
            return Some(format!("(at {})", name(self.object(0))));
        }
        for k in self.schema.cells().skip(1) {
            let (before, next) = (self.object(k - k.signum()), self.object(k));
            if before.map(|at| world.next(at, self.direction, k.signum())) != Some(next) {
                return Some(link(WAYS[self.direction as usize], k, &name(before), &name(next)));
            }
        }
        let holds = |property, object: Object| {
            let has_block = object.map(|at| game.has_block(at.map(|v| v as usize)));
            match property {
                Property::Block => has_block == Some(true),
                Property::Free => has_block == Some(false),
                Property::Stop => has_block != Some(false),
                Property::Bare => has_block != Some(true),
            }
        };
        let mut conditions = self.schema.conditions();
        let (property, k) = conditions.find(|&(property, k)| !holds(property, self.object(k)))?;
        Some(property.of(&name(self.object(k))))
    }
}

/// Reads a plan, checks that each action applies, and plays its moves.
pub(crate) fn moves(level: &Level, text: &str) -> Result<Vec<Move>> {
    let calls = calls(text)?;
    let world = World::new(level)?;
    let schemas: HashMap<_, _> = world.schemas.iter().map(|s| (s.name.as_str(), s)).collect();
    let read = |call: &Call| match schemas.get(call.name.as_str()) {
        Some(schema) => Ground::read(call, &world, schema),
        None => Err(call.error("is neither moves in LURD nor an action of this level's PDDL")),
    };
    let plan = calls.iter().map(read).collect::<Result<Vec<_>>>()?;

    let mut game = Game::new(level);
    let mut moves = Vec::new();
    for (index, (action, call)) in plan.iter().zip(&calls).enumerate() {
        if let Some(fact) = action.unmet(&world, &game) {
            return Err(call.lacks(index, &fact));
        }
        let step = Move::pulling(action.direction, action.schema.pulls().min(255) as u8);
        game.step(step).map_err(|error| error.at_line(call.line))?;
        moves.push(step);
    }
    game.finish().map(|_| moves)
}
