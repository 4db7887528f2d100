//! A planar network of boards as a level (§6, reduction 4).

use crate::arrange::{Outline, Shapes, arrange, named};
use crate::paint::paint;
use crate::placement::Drawing;
use crate::{AnyBoard, Inset, Level, Placement, Rules, Ruleset, ScriptedLevel, frame};
use push1_gizmo::{Budget, Definition, Network, Problem};
use push1_planar::{Arrangement, Shape, usual_attempts};
use push1_text::{Error, Result};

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
    /// A network takes a drawing here that has its name or the names of its parts, if that passes a check.
    pub known: &'a Placement,
    /// The limit on the search of each board.
    pub budget: Budget,
}

pub(crate) fn not_drawn(definition: &Definition) -> Error {
    let name = definition.name();
    Error::input(format!("`{name}` is neither a board nor a network, so it cannot be laid out"))
}

/// The drawing of the whole level, with its rim, its start and its goal.
fn outermost(problem: &Problem, shapes: &Shapes, spacing: Spacing) -> Result<Drawing> {
    let (network, ends) = (problem.network(), [problem.start(), problem.goal()]);
    let marked = &ends[usize::from(ends[0] == ends[1] && !spacing.has_dead_ends)..];
    let marker = Shape::marker();
    let mut outline = Outline::new(network, shapes, 0);
    outline.parts.extend(marked.chunks(1).map(|net| (&marker, net)));
    let drawn = outline.draw(usual_attempts(&outline.parts))?;
    let (mut whole, shape) = (named(network, &drawn), drawn.shape);
    let markers = whole.parts.split_off(network.parts().len());
    for (name, index) in [("start", 0), ("goal", marked.len() - 1)] {
        let [pin, end] = [marker.pins()[0], [0, 0]].map(|at| markers[index].1.apply(at));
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

    /// A stored drawing that fits a network. One of the network's own name comes first.
    fn stored(&self, outline: &Outline, name: &str, network: &Network) -> Option<Arrangement> {
        let has_its_parts =
            |drawing: &&Drawing| drawing.parts.iter().map(|part| &part.0).eq(network.part_names());
        let (own, others): (Vec<_>, Vec<_>) =
            self.known.drawings.iter().partition(|drawing| drawing.name == name);
        let own = own.first().map(|drawing| outline.adopt(drawing, network));
        if let Some(Ok(arrangement)) = own {
            return Some(arrangement);
        }
        let mut others = others.into_iter().filter(has_its_parts);
        let other = others.find_map(|drawing| outline.adopt(drawing, network).ok());
        if let (None, Some(Err(cause))) = (&other, own) {
            tracing::warn!("the stored drawing of `{name}` is not used: {cause}");
        }
        other
    }

    fn place(&self, problem: &Problem, spacing: Spacing) -> Result<Placement> {
        let draw = |outline: &Outline, definition: &Definition, network: &Network| {
            let stored = self.stored(outline, definition.name(), network);
            stored.map_or_else(|| outline.draw(usual_attempts(&outline.parts)), Ok)
        };
        let frame = |board: &Definition| self.framed(board, spacing);
        let (shapes, mut drawings) = arrange(problem.definitions(), frame, draw)?;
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
