//! A planar network of boards as a level (§6, reduction 4).

use crate::paint::paint;
use crate::placement::Drawing;
use crate::{Board, Level, Placement, Rules};
use push1_gizmo::{Budget, Definition, Network, Problem};
use push1_planar::{self as planar, Point, Pose, Shape, draw};
use push1_text::{Error, Result};
use std::collections::BTreeMap;

/// The thickness of the level's rim.
const RIM: i64 = 2;

/// What a level's walls are made of.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Walls {
    /// Fixed walls if the rules have them, and otherwise blocks.
    #[default]
    OfTheRules,
    /// Blocks, even if the rules have fixed walls.
    Blocks,
    /// Fixed walls, which the rules gain if they lack them.
    Fixed,
}

impl Walls {
    /// Whether they are blocks under these rules.
    pub fn are_blocks(self, rules: Rules) -> bool {
        self == Self::Blocks || self == Self::OfTheRules && !rules.has_fixed_walls()
    }

    /// The rules of a level with these walls and with boards under `rules`. It fails if the walls
    /// would move.
    pub fn level_rules(self, rules: Rules) -> Result<Rules> {
        if !self.are_blocks(rules) {
            return Ok(rules.with_fixed_walls());
        }
        let fixed = rules.with_fixed_walls();
        let moved = || {
            Error::input(format!(
                "under `{rules}` the agent can move a wall of blocks that is two thick; only `{fixed}` with fixed walls can be laid out"
            ))
        };
        rules.freezes_squares().then_some(rules).ok_or_else(moved)
    }
}

/// Lays out a planar network whose innermost parts are all boards under the same rules. The level
/// has a solution exactly when the network does.
///
/// Each definition is drawn once, from the inside out, and placed wherever it is used.
pub fn layout(problem: &Problem) -> Result<(Level, Placement)> {
    layout_with(problem, Walls::default(), &Placement::default())
}

/// As [`layout`], with a choice of walls and with [known drawings](Layout::known).
pub fn layout_with(
    problem: &Problem,
    walls: Walls,
    known: &Placement,
) -> Result<(Level, Placement)> {
    let rules = if problem.ends_anywhere() { Rules::SOKOBAN } else { Rules::PUSH_1 };
    Layout { rules, walls, known, budget: Budget::default() }.run(problem)
}

/// All that a layout depends on beside its network.
#[derive(Clone, Copy, Debug)]
pub struct Layout<'a> {
    /// The rules of a level without any board. Any other level has those of its boards.
    pub rules: Rules,
    /// What the walls are made of.
    pub walls: Walls,
    /// A network takes the drawing of its name here, if that passes a check.
    pub known: &'a Placement,
    /// The limit on the search of each board.
    pub budget: Budget,
}

/// The rules that all the boards share, if there is any board.
fn shared_rules(problem: &Problem) -> Result<Option<Rules>> {
    let mut boards =
        problem.definitions().iter().filter_map(|d| Some((d.name(), Board::of(d)?.rules())));
    let Some((other, first)) = boards.next() else { return Ok(None) };
    match boards.find(|(_, own)| *own != first) {
        Some((name, own)) => {
            let cause =
                format!("board `{name}` has the rules `{own}`, but board `{other}` has `{first}`");
            Err(Error::input(cause).about(name))
        }
        None => Ok(Some(first)),
    }
}

/// The drawing of the whole level, with its rim, its start and its goal.
fn outermost(problem: &Problem, shapes: &BTreeMap<&str, Shape>) -> Result<Drawing> {
    let ends = [problem.start(), problem.goal()];
    let marked = &ends[usize::from(ends[0] == ends[1])..];
    let (shape, mut whole) = arrange(problem.network(), shapes, 0, marked, 1, None)?;
    let marks = [0, marked.len() - 1].map(|k| whole.pins[k].1);
    let shift = |at: &mut Point| *at = at.map(|v| v + RIM);
    (whole.name, whole.size) = ("level".to_owned(), shape.size().map(|side| side + 2 * RIM));
    whole.pins = vec![("start".to_owned(), marks[0]), ("goal".to_owned(), marks[1])];
    whole.pins.iter_mut().for_each(|pin| shift(&mut pin.1));
    whole.parts.iter_mut().for_each(|part| shift(&mut part.1.origin));
    whole.wires.iter_mut().flat_map(|wire| &mut wire.1).for_each(shift);
    Ok(whole)
}

impl Layout<'_> {
    fn level_rules(&self, problem: &Problem) -> Result<Rules> {
        let rules = shared_rules(problem)?.unwrap_or(self.rules);
        if rules.has_storage() != problem.ends_anywhere() {
            let wanted = if rules.has_storage() { "stop anywhere" } else { "goal NET" };
            let cause = format!("under `{rules}` a network must end with the line `{wanted}`");
            return Err(Error::input(cause));
        }
        self.walls.level_rules(rules)
    }

    /// The outline of a board, if it can stand in a level.
    fn shape(&self, definition: &Definition) -> Result<Shape> {
        let name = definition.name();
        let board = Board::of(definition).ok_or_else(|| {
            Error::input(format!(
                "`{name}` is neither a board nor a network, so it cannot be laid out"
            ))
        })?;
        // This fails if a block can leave the board.
        definition.automaton(self.budget)?;
        let checked = || {
            board.check_way_out(self.budget)?;
            if self.walls.are_blocks(board.rules()) {
                board.check_walls()?;
            }
            board.shape()
        };
        checked().map_err(|error| error.within(format_args!("board `{name}`")).about(name))
    }

    /// Does what [`layout`] does.
    pub fn run(&self, problem: &Problem) -> Result<(Level, Placement)> {
        problem.check_planar()?;
        let rules = self.level_rules(problem)?;
        let (mut shapes, mut drawings) = (BTreeMap::new(), Vec::new());
        for (definition, copies) in problem.definitions().iter().zip(copies(problem)) {
            let (name, locations) = (definition.name(), definition.locations());
            let (shape, mut drawing) = match definition.as_network() {
                Some(network) => {
                    let known = self.known.drawings.iter().find(|drawing| drawing.name == name);
                    arrange(network, &shapes, locations.len(), &[], copies, known)?
                }
                None => (self.shape(definition)?, Drawing::default()),
            };
            (drawing.name, drawing.size) = (name.to_owned(), shape.size());
            Level::check_size(drawing.size.map(i64::unsigned_abs))?;
            drawing.pins = locations.iter().cloned().zip(shape.pins().iter().copied()).collect();
            shapes.insert(name, shape);
            drawings.push(drawing);
        }
        drawings.push(outermost(problem, &shapes)?);
        let placement = Placement { drawings };
        Ok((paint(problem, &placement, rules, self.walls.are_blocks(rules))?, placement))
    }
}

/// How often each definition occurs.
fn copies(problem: &Problem) -> Vec<u64> {
    let mut copies = vec![0; problem.definitions().len()];
    problem.tree().parts().for_each(|part| copies[problem.tree().definition_index(part)] += 1);
    copies
}

/// Draws one network. The drawing gets a pin on each of the nets `marked`.
fn arrange(
    network: &Network,
    shapes: &BTreeMap<&str, Shape>,
    exposed: usize,
    marked: &[usize],
    copies: u64,
    known: Option<&Drawing>,
) -> Result<(Shape, Drawing)> {
    let marker = Shape::marker();
    let mut parts: Vec<_> = network
        .parts()
        .iter()
        .map(|part| (&shapes[part.definition().name()], part.nets()))
        .collect();
    parts.extend(marked.chunks(1).map(|net| (&marker, net)));
    let exposed = Vec::from_iter(0..exposed);
    let adopt = |drawing: &Drawing| {
        let warn = |cause: &String| {
            tracing::warn!("the stored drawing of `{}` is not used: {cause}", drawing.name)
        };
        adopt(drawing, network, &parts, &exposed).inspect_err(warn).ok()
    };
    // Waste in a small definition is repeated in every copy, and small ones are quick to draw.
    let effort = if copies > 20 { 800 } else { 400 };
    let fewest = if parts.len() > planar::THOROUGH_UP_TO { 2 } else { 4 };
    let attempts = (effort / (parts.len() as u64 + 2)).clamp(fewest, 100);
    let drawn = known
        .and_then(adopt)
        .or_else(|| draw(&parts, &exposed, attempts))
        .ok_or_else(|| Error::internal("a planar network was not drawn"))?;
    let pin = |pose: &Pose| (String::new(), pose.apply(marker.pins()[0]));
    let drawing = Drawing {
        pins: drawn.poses[network.parts().len()..].iter().map(pin).collect(),
        parts: network.part_names().iter().cloned().zip(drawn.poses).collect(),
        wires: drawn
            .wires
            .into_iter()
            .map(|(net, points)| (network.nets()[net].clone(), points))
            .collect(),
        ..Drawing::default()
    };
    Ok((drawn.shape, drawing))
}

/// Checks a stored drawing against `network`, or says why it does not fit.
fn adopt(
    drawing: &Drawing,
    network: &Network,
    parts: &[(&Shape, &[usize])],
    exposed: &[usize],
) -> Result<planar::Arrangement, String> {
    let shape = Shape::new(drawing.size, drawing.pins.iter().map(|pin| pin.1).collect())
        .ok_or("its pins are out of order or too close")?;
    let wire = |(name, points): &(String, Vec<Point>)| {
        let net = network.nets().iter().position(|net| net == name);
        net.map(|net| (net, points.clone())).ok_or_else(|| format!("it has no net `{name}`"))
    };
    let wires = drawing.wires.iter().map(wire).collect::<Result<_, _>>()?;
    planar::Arrangement::new(
        parts,
        exposed,
        shape,
        drawing.parts.iter().map(|part| part.1).collect(),
        wires,
    )
}
