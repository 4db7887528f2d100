//! A planar network of boards as a level (§6, reduction 4).

use crate::paint::paint;
use crate::physics::Custom;
use crate::placement::Drawing;
use crate::{Board, Level, Placement, Rules};
use push1_gizmo::{Budget, Network, Problem};
use push1_planar::{self as planar, Point, Pose, Shape, draw};
use push1_text::{Error, Result};
use std::collections::BTreeMap;
use std::fmt;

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

/// What a board is drawn for.
#[derive(PartialEq)]
enum Play {
    BuiltIn(Rules),
    Own(Custom),
}

impl Play {
    fn of(board: &Board) -> Self {
        match board.physics() {
            Some(physics) => Self::Own(Custom(physics.clone())),
            None => Self::BuiltIn(board.rules().unwrap_or(Rules::PUSH_1)),
        }
    }

    /// The one that all the boards share, if there is any board.
    fn shared(problem: &Problem) -> Result<Option<Self>> {
        let mut boards =
            problem.definitions().iter().filter_map(|d| Some((d.name(), Self::of(Board::of(d)?))));
        let Some((other, first)) = boards.next() else { return Ok(None) };
        match boards.find(|(_, own)| *own != first) {
            Some((name, own)) => {
                let cause = format!(
                    "board `{name}` has the rules `{own}`, but board `{other}` has `{first}`"
                );
                Err(Error::input(cause).about(name))
            }
            None => Ok(Some(first)),
        }
    }
}

impl fmt::Display for Play {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::BuiltIn(rules) => rules.fmt(f),
            Self::Own(physics) => f.write_str(&physics.name()),
        }
    }
}

/// The rules of the level.
fn rules(problem: &Problem, play: Option<&Play>, usual: Rules, walls: Walls) -> Result<Rules> {
    let rules = match play {
        Some(Play::BuiltIn(rules)) => *rules,
        Some(Play::Own(physics)) => physics.frame(),
        None => usual,
    };
    if rules.has_storage() != problem.ends_anywhere() {
        let wanted = if rules.has_storage() { "stop anywhere" } else { "goal NET" };
        return Err(Error::input(format!(
            "under `{rules}` a network must end with the line `{wanted}`"
        )));
    }
    walls.level_rules(rules)
}

/// As [`layout`], with a choice of walls. A network takes the drawing of its name in `known`, if
/// that passes a check.
pub fn layout_with(
    problem: &Problem,
    walls: Walls,
    known: &Placement,
) -> Result<(Level, Placement)> {
    let usual = if problem.ends_anywhere() { Rules::SOKOBAN } else { Rules::PUSH_1 };
    layout_for(usual, problem, walls, known)
}

/// As [`layout_with`], where a network without any board gets a level under the `usual` rules.
pub fn layout_for(
    usual: Rules,
    problem: &Problem,
    walls: Walls,
    known: &Placement,
) -> Result<(Level, Placement)> {
    problem.check_planar()?;
    let play = Play::shared(problem)?;
    let rules = rules(problem, play.as_ref(), usual, walls)?;
    let has_block_walls = walls.are_blocks(rules);
    let (mut shapes, mut drawings) = (BTreeMap::new(), Vec::new());
    for (definition, copies) in problem.definitions().iter().zip(copies(problem)) {
        let (name, locations) = (definition.name(), definition.locations());
        let (shape, mut drawing) = match (definition.as_network(), Board::of(definition)) {
            (Some(network), _) => {
                let known = known.drawings.iter().find(|drawing| drawing.name == name);
                arrange(network, &shapes, locations.len(), &[], copies, known)?
            }
            (_, Some(board)) => {
                // This fails if a block can leave the board.
                definition.automaton(Budget::default())?;
                let named = |error: Error| error.within(format_args!("board `{name}`")).about(name);
                board.check_way_out(Budget::default()).map_err(named)?;
                board.check_turns(Budget::default()).map_err(named)?;
                if has_block_walls {
                    board.check_walls().map_err(named)?;
                }
                (board.shape().map_err(named)?, Drawing::default())
            }
            _ => {
                return Err(Error::input(format!(
                    "`{name}` is neither a board nor a network, so it cannot be laid out"
                )));
            }
        };
        (drawing.name, drawing.size) = (name.to_owned(), shape.size());
        Level::check_size(drawing.size.map(i64::unsigned_abs))?;
        drawing.pins = locations.iter().cloned().zip(shape.pins().iter().copied()).collect();
        shapes.insert(name, shape);
        drawings.push(drawing);
    }

    let ends = [problem.start(), problem.goal()];
    let marked = &ends[usize::from(ends[0] == ends[1])..];
    let (shape, mut whole) = arrange(problem.network(), &shapes, 0, marked, 1, None)?;
    let marks = [0, marked.len() - 1].map(|k| whole.pins[k].1);
    let shift = |at: &mut Point| *at = at.map(|v| v + RIM);
    (whole.name, whole.size) = ("level".to_owned(), shape.size().map(|side| side + 2 * RIM));
    whole.pins = vec![("start".to_owned(), marks[0]), ("goal".to_owned(), marks[1])];
    whole.pins.iter_mut().for_each(|pin| shift(&mut pin.1));
    whole.parts.iter_mut().for_each(|part| shift(&mut part.1.origin));
    whole.wires.iter_mut().flat_map(|wire| &mut wire.1).for_each(shift);
    drawings.push(whole);
    let placement = Placement { drawings };
    let own = if let Some(Play::Own(physics)) = play { Some(physics) } else { None };
    Ok((paint(problem, &placement, rules, has_block_walls, own)?, placement))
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
    let fewest = if parts.len() > 1000 { 2 } else { 4 };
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
) -> Result<planar::Drawing, String> {
    let shape = Shape::new(drawing.size, drawing.pins.iter().map(|pin| pin.1).collect())
        .ok_or("its pins are out of order or too close")?;
    let wire = |(name, points): &(String, Vec<Point>)| {
        let net = network.nets().iter().position(|net| net == name);
        net.map(|net| (net, points.clone())).ok_or_else(|| format!("it has no net `{name}`"))
    };
    let wires = drawing.wires.iter().map(wire).collect::<Result<_, _>>()?;
    planar::Drawing::new(
        parts,
        exposed,
        shape,
        drawing.parts.iter().map(|part| part.1).collect(),
        wires,
    )
}
