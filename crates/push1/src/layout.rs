//! A planar network of boards as a level (§6, reduction 4).

use crate::paint::paint;
use crate::placement::Drawing;
use crate::{AnyBoard, Inset, Level, Placement, Rules, Ruleset, ScriptedLevel, frame};
use push1_gizmo::{Budget, Definition, Network, Problem};
use push1_planar::{self as planar, Point, Shape, draw};
use push1_text::{Error, Result};
use std::collections::BTreeMap;

/// What a game needs of the walls and ends of a level.
#[derive(Clone, Copy)]
struct Spacing {
    /// The least thickness of a wall, and that of the rim.
    thickness: i64,
    rim: i64,
    /// Whether the start and the goal each lie at the end of a corridor of their own.
    has_dead_ends: bool,
}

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
                "under `{rules}` no wall of blocks is known to hold; only `{fixed}` with fixed walls can be laid out"
            ))
        };
        rules.frozen_side().map(|_| rules).ok_or_else(moved)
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
    Layout { rules: rules.into(), walls, known, budget: Budget::default() }.run(problem)
}

/// All that a layout depends on beside its network.
#[derive(Clone, Debug)]
pub struct Layout<'a> {
    /// The rules of a level without any board. Any other level has those of its boards.
    pub rules: Ruleset,
    /// What the walls are made of.
    pub walls: Walls,
    /// A network takes the drawing of its name here, if that passes a check.
    pub known: &'a Placement,
    /// The limit on the search of each board.
    pub budget: Budget,
}

pub(crate) fn not_drawn(definition: &Definition) -> Error {
    let name = definition.name();
    Error::input(format!("`{name}` is neither a board nor a network, so it cannot be laid out"))
}

/// The drawing of the whole level, with its rim, its start and its goal.
fn outermost(
    problem: &Problem,
    shapes: &BTreeMap<&str, Shape>,
    spacing: Spacing,
) -> Result<Drawing> {
    let (network, ends) = (problem.network(), [problem.start(), problem.goal()]);
    let marked = &ends[usize::from(ends[0] == ends[1] && !spacing.has_dead_ends)..];
    let (shape, mut whole) = arrange(network, shapes, 0, marked, 1, None)?;
    let markers = whole.parts.split_off(network.parts().len());
    for (name, index) in [("start", 0), ("goal", marked.len() - 1)] {
        let [pin, end] = [Shape::marker().pins()[0], [0, 0]].map(|at| markers[index].1.apply(at));
        if spacing.has_dead_ends {
            whole.wires.push((network.nets()[marked[index]].clone(), vec![pin, end]));
        }
        whole.pins.push((name.to_owned(), if spacing.has_dead_ends { end } else { pin }));
    }
    let rim = (spacing.rim as u64).div_ceil(frame::scale(spacing.thickness) as u64) as i64;
    (whole.name, whole.size) = ("level".to_owned(), shape.size().map(|side| side + 2 * rim));
    whole.transform(|at| at.map(|v| v + rim));
    Ok(whole)
}

impl Layout<'_> {
    /// The game that all the boards of a problem share.
    pub fn rules_of(&self, problem: &Problem) -> Result<Ruleset> {
        let mut boards =
            problem.definitions().iter().filter_map(|d| Some((d.name(), AnyBoard::of(d)?.rules())));
        let Some((other, first)) = boards.next() else { return Ok(self.rules.clone()) };
        match boards.find(|(_, own)| *own != first) {
            Some((name, own)) => {
                let cause = format!(
                    "board `{name}` has the rules `{own}`, but board `{other}` has `{first}`"
                );
                Err(Error::input(cause).about(name))
            }
            None => Ok(first),
        }
    }

    /// The game of a problem that is fit for a level.
    fn checked_rules(&self, problem: &Problem) -> Result<Ruleset> {
        problem.check_planar()?;
        let rules = self.rules_of(problem)?;
        if rules.has_storage() != problem.ends_anywhere() {
            let wanted = if rules.has_storage() { "stop anywhere" } else { "goal NET" };
            let cause = format!("under `{rules}` a network must end with the line `{wanted}`");
            return Err(Error::input(cause));
        }
        Ok(rules)
    }

    /// The outline and insets of a board, if it can stand in a level.
    fn framed(&self, definition: &Definition, spacing: Spacing) -> Result<(Shape, Vec<Inset>)> {
        let name = definition.name();
        let board = AnyBoard::of(definition).ok_or_else(|| not_drawn(definition))?;
        // This fails if something can leave the board.
        definition.automaton(self.budget)?;
        let checked = || {
            if let AnyBoard::Blocks(board) = board {
                board.check_way_out(self.budget)?;
                if self.walls.are_blocks(board.rules()) {
                    board.check_walls()?;
                }
            }
            board.plot(self.budget)?.framed(spacing.thickness)
        };
        checked().map_err(|error| error.within(format_args!("board `{name}`")).about(name))
    }

    fn place(&self, problem: &Problem, spacing: Spacing) -> Result<Placement> {
        let (mut shapes, mut drawings) = (BTreeMap::new(), Vec::new());
        for (definition, copies) in problem.definitions().iter().zip(copies(problem)) {
            let (name, locations) = (definition.name(), definition.locations());
            let (shape, mut drawing) = match definition.as_network() {
                Some(network) => {
                    let known = self.known.drawings.iter().find(|drawing| drawing.name == name);
                    arrange(network, &shapes, locations.len(), &[], copies, known)?
                }
                None => {
                    let (shape, insets) = self.framed(definition, spacing)?;
                    (shape, Drawing { insets, ..Drawing::default() })
                }
            };
            (drawing.name, drawing.size) = (name.to_owned(), shape.size());
            Level::check_size(drawing.size.map(i64::unsigned_abs))?;
            drawing.pins = locations.iter().cloned().zip(shape.pins().iter().copied()).collect();
            shapes.insert(name, shape);
            drawings.push(drawing);
        }
        drawings.push(outermost(problem, &shapes, spacing)?);
        let scale = frame::scale(spacing.thickness);
        for drawing in drawings.iter_mut().filter(|_| scale > 1) {
            drawing.size = drawing.size.map(|side| scale * (side - 1) + 1);
            drawing.transform(|at| at.map(|v| scale * v));
        }
        Ok(Placement { drawings })
    }

    /// Does what [`layout`] does.
    pub fn run(&self, problem: &Problem) -> Result<(Level, Placement)> {
        let rules =
            self.walls.level_rules(self.checked_rules(problem)?.blocks("a level of blocks")?)?;
        let are_blocks = self.walls.are_blocks(rules);
        let thickness = rules.frozen_side().filter(|_| are_blocks).unwrap_or(2) as i64;
        let spacing = Spacing { thickness, rim: thickness, has_dead_ends: false };
        let placement = self.place(problem, spacing)?;
        Ok((paint(problem, &placement, rules, are_blocks)?, placement))
    }

    /// The same for boards of a file of rules.
    pub fn run_scripted(&self, problem: &Problem) -> Result<(ScriptedLevel, Placement)> {
        let Ruleset::Script(game) = self.checked_rules(problem)? else {
            return Err(Error::input("these boards are not of a file of rules"));
        };
        game.check_reach(problem.definitions())?;
        let (thickness, rim) =
            (game.corridors()?.thickness as i64, game.script().reach() as i64 + 1);
        let placement = self.place(problem, Spacing { thickness, rim, has_dead_ends: true })?;
        Ok((ScriptedLevel::paint(&game, &placement.on(problem)?, problem)?, placement))
    }
}

/// How often each definition occurs.
fn copies(problem: &Problem) -> Vec<u64> {
    let mut copies = vec![0; problem.definitions().len()];
    problem.tree().parts().for_each(|part| copies[problem.tree().definition_index(part)] += 1);
    copies
}

/// Draws one network. After its own parts, the drawing has a marker on each of the nets `marked`.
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
    let names = network.part_names().iter().cloned().chain(std::iter::repeat(String::new()));
    let drawing = Drawing {
        parts: names.zip(drawn.poses).collect(),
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
