//! The certificate of a layout, and its text.

use crate::{AnyBoard, Inset};
use push1_gizmo::{PartId, Problem, Tree};
use push1_planar::{Point, Pose};
use push1_text::{Error, Line, Result, statements};
use std::fmt;
use std::str::FromStr;

const UNKNOWN_LINE: &str = "expected a `tile` line, or a `pin`, `part`, `wire` or `inset` of one";

/// Where everything lies in a level: one drawing for each definition, and one for the whole.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Placement {
    /// In the order of the problem's definitions, and then the level.
    pub(crate) drawings: Vec<Drawing>,
}

/// The drawing of one definition, or of the whole level, in cells from its own top left corner.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Drawing {
    /// The definition's name.
    pub name: String,
    /// Width and height.
    pub size: Point,
    /// The cell just outside the drawing at each location. For the level, the start and the goal.
    pub pins: Vec<(String, Point)>,
    /// The name and pose of each part, in the order of the definition's network.
    pub parts: Vec<(String, Pose)>,
    /// The corners of each corridor, with its net.
    pub wires: Vec<(String, Vec<Point>)>,
    /// For a board in a frame: how it lies there when the frame faces each of [`Pose::ALL`], or one
    /// way for all of them.
    pub insets: Vec<Inset>,
}

impl Drawing {
    /// Puts `image` of each cell in its place, but for those of the insets.
    pub(crate) fn transform(&mut self, image: impl Fn(Point) -> Point) {
        let pins = self.pins.iter_mut().map(|pin| &mut pin.1);
        let origins = self.parts.iter_mut().map(|part| &mut part.1.origin);
        let corners = self.wires.iter_mut().flat_map(|wire| &mut wire.1);
        pins.chain(origins).chain(corners).for_each(|at| *at = image(*at));
    }

    fn has_whole_insets(&self) -> bool {
        let is_whole = |inset: &Inset| inset.leads.len() == self.pins.len();
        [0, 1, 8].contains(&self.insets.len()) && self.insets.iter().all(is_whole)
    }
}

/// A placement applied to its problem.
pub(crate) struct Placed<'a> {
    pub(crate) tree: &'a Tree,
    drawings: &'a [Drawing],
    /// Each part's pose in the level.
    poses: Vec<Pose>,
}

pub(crate) fn misfit() -> Error {
    Error::input("the placement does not fit the network")
}

impl Placement {
    /// Every drawing, whatever problem it is for.
    pub fn all(&self) -> &[Drawing] {
        &self.drawings
    }

    /// The drawing of each of the problem's definitions, and then that of the level.
    pub fn drawings(&self, problem: &Problem) -> Result<&[Drawing]> {
        self.on(problem).map(|_| &self.drawings[..])
    }

    pub(crate) fn on<'a>(&'a self, problem: &'a Problem) -> Result<Placed<'a>> {
        let of_definitions = problem.definitions().iter().map(|d| {
            let parts = d.as_network().map(|network| network.parts().len());
            (d.locations().len(), parts.or(AnyBoard::of(d).map(|_| 0)))
        });
        let wanted = of_definitions.chain([(2, Some(problem.network().parts().len()))]);
        if !wanted
            .eq(self.drawings.iter().map(|drawing| (drawing.pins.len(), Some(drawing.parts.len()))))
            || !self.drawings.iter().all(Drawing::has_whole_insets)
        {
            return Err(misfit());
        }
        let mut placed =
            Placed { tree: problem.tree(), drawings: &self.drawings, poses: Vec::new() };
        for part in placed.tree.parts() {
            placed.poses.push(placed.pose(placed.tree.parent(part)).of(placed.local_pose(part)));
        }
        Ok(placed)
    }
}

impl<'a> Placed<'a> {
    /// The position among the drawings of a part's, or of the level's.
    pub(crate) fn drawing_index(&self, part: Option<PartId>) -> usize {
        part.map_or(self.drawings.len() - 1, |part| self.tree.definition_index(part))
    }

    pub(crate) fn drawing(&self, part: Option<PartId>) -> &'a Drawing {
        &self.drawings[self.drawing_index(part)]
    }

    pub(crate) fn pose(&self, part: Option<PartId>) -> Pose {
        part.map_or(Pose::default(), |part| self.poses[part.index()])
    }

    /// How a board lies in its frame, if it has one.
    pub(crate) fn inset(&self, part: PartId) -> Option<&'a Inset> {
        let insets = &self.drawing(Some(part)).insets;
        insets.get(self.pose(Some(part)).number()).or(insets.first())
    }

    /// The pose of a board itself in the level.
    pub(crate) fn board_pose(&self, part: PartId) -> Pose {
        self.pose(Some(part)).of(self.inset(part).map_or(Pose::default(), |inset| inset.pose))
    }

    /// A part's pose in the drawing that holds it.
    pub(crate) fn local_pose(&self, part: PartId) -> Pose {
        self.drawing(self.tree.parent(part)).parts[self.tree.position(part)].1
    }
}

impl fmt::Display for Placement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "version 1")?;
        let posed = |&Pose { origin: [x, y], turns, mirrored }: &Pose| {
            format!("{x},{y} {turns}{}", if mirrored { " mirrored" } else { "" })
        };
        let listed =
            |points: &[Point]| String::from_iter(points.iter().map(|[x, y]| format!(" {x},{y}")));
        for Drawing { name, size: [width, height], pins, parts, wires, insets } in &self.drawings {
            writeln!(f, "\ntile {name} {width} {height}")?;
            pins.iter().try_for_each(|(name, [x, y])| writeln!(f, "  pin {name} {x},{y}"))?;
            parts
                .iter()
                .try_for_each(|(name, pose)| writeln!(f, "  part {name} {}", posed(pose)))?;
            wires
                .iter()
                .try_for_each(|(net, points)| writeln!(f, "  wire {net}{}", listed(points)))?;
            for Inset { pose, leads } in insets {
                writeln!(f, "  inset {}", posed(pose))?;
                leads.iter().try_for_each(|lead| writeln!(f, "    lead{}", listed(lead)))?;
            }
        }
        Ok(())
    }
}

impl FromStr for Placement {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut drawings: Vec<Drawing> = Vec::new();
        for line in statements(text)? {
            let point = |word: &&str| point(&line, word.split_once(',').unwrap_or((word, "")));
            match (line.keyword().as_str(), line.args(), drawings.last_mut()) {
                ("tile", &[name, width, height], _) => {
                    drawings.push(Drawing {
                        name: name.into(),
                        size: self::point(&line, (width, height))?,
                        ..Drawing::default()
                    });
                }
                ("pin", [name, at], Some(drawing)) => {
                    drawing.pins.push(((*name).into(), point(at)?))
                }
                ("part", [name, words @ ..], Some(drawing)) => {
                    drawing.parts.push(((*name).into(), pose(&line, words)?));
                }
                ("wire", [net, points @ ..], Some(drawing)) if points.len() >= 2 => {
                    drawing
                        .wires
                        .push(((*net).into(), points.iter().map(point).collect::<Result<_>>()?));
                }
                ("inset", words, Some(drawing)) => {
                    drawing.insets.push(Inset { pose: pose(&line, words)?, leads: Vec::new() });
                }
                ("lead", points @ [_, _, ..], Some(Drawing { insets, .. }))
                    if !insets.is_empty() =>
                {
                    let (last, lead) = (insets.len() - 1, points.iter().map(point));
                    insets[last].leads.push(lead.collect::<Result<_>>()?);
                }
                _ => return Err(line.error(UNKNOWN_LINE)),
            }
        }
        Ok(Self { drawings })
    }
}

fn pose(line: &Line, words: &[&str]) -> Result<Pose> {
    let (at, turns, mirrored) = match *words {
        [at, turns] => (at, turns, false),
        [at, turns, word] if word.eq_ignore_ascii_case("mirrored") => (at, turns, true),
        _ => return Err(line.error(UNKNOWN_LINE)),
    };
    let origin = point(line, at.split_once(',').unwrap_or((at, "")))?;
    Ok(Pose { origin, turns: line.number(turns, "turns")?, mirrored })
}

fn point(line: &Line, (x, y): (&str, &str)) -> Result<Point> {
    let [x, y] = [x, y].map(|word| line.number::<i32>(word, "a coordinate"));
    Ok([x?.into(), y?.into()])
}
