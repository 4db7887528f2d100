//! The certificate of a layout, and its text.

use crate::Board;
use push1_gizmo::{PartId, Problem, Tree};
use push1_planar::{Point, Pose};
use push1_text::{Error, Line, Result, statements};
use std::{fmt, str::FromStr};

/// Where everything lies in a level: one *tile* for each definition, and one for the whole.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Placement {
    /// In the order of the problem's definitions, and then the level.
    pub(crate) tiles: Vec<Tile>,
}

/// The drawing of one definition, or of the whole level, in cells from its own top left corner.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tile {
    /// The definition's name.
    pub name: String,
    /// Width and height.
    pub size: Point,
    /// The cell just outside the tile at each location. For the level, the start and the goal.
    pub pins: Vec<(String, Point)>,
    /// The name and pose of each part, in the order of the definition's network.
    pub parts: Vec<(String, Pose)>,
    /// The corners of each corridor, with its net.
    pub wires: Vec<(String, Vec<Point>)>,
}

/// A placement applied to its problem.
pub(crate) struct Placed<'a> {
    pub(crate) tree: &'a Tree,
    tiles: &'a [Tile],
    /// Each part's pose in the level.
    poses: Vec<Pose>,
}

pub(crate) fn misfit() -> Error {
    Error::input("the placement does not fit the network")
}

impl Placement {
    /// The tile of each of the problem's definitions, and then that of the level.
    #[doc(hidden)]
    pub fn tiles(&self, problem: &Problem) -> Result<&[Tile]> {
        self.on(problem).map(|_| &self.tiles[..])
    }

    pub(crate) fn on<'a>(&'a self, problem: &'a Problem) -> Result<Placed<'a>> {
        let of_definitions = problem.definitions().iter().map(|d| {
            let parts = d.as_network().map(|network| network.parts().len());
            (d.locations().len(), parts.or(Board::of(d).map(|_| 0)))
        });
        let wanted = of_definitions.chain([(2, Some(problem.network().parts().len()))]);
        if !wanted.eq(self.tiles.iter().map(|tile| (tile.pins.len(), Some(tile.parts.len())))) {
            return Err(misfit());
        }
        let mut placed = Placed { tree: problem.tree(), tiles: &self.tiles, poses: Vec::new() };
        for part in placed.tree.parts() {
            placed.poses.push(placed.pose(placed.tree.parent(part)).of(placed.local_pose(part)));
        }
        Ok(placed)
    }
}

impl<'a> Placed<'a> {
    /// The position among the tiles of a part's, or of the level's.
    pub(crate) fn tile_index(&self, part: Option<PartId>) -> usize {
        part.map_or(self.tiles.len() - 1, |part| self.tree.definition_index(part))
    }

    pub(crate) fn tile(&self, part: Option<PartId>) -> &'a Tile {
        &self.tiles[self.tile_index(part)]
    }

    pub(crate) fn pose(&self, part: Option<PartId>) -> Pose {
        part.map_or(Pose::default(), |part| self.poses[part.index()])
    }

    /// A part's pose in the tile that holds it.
    pub(crate) fn local_pose(&self, part: PartId) -> Pose {
        self.tile(self.tree.parent(part)).parts[self.tree.position(part)].1
    }
}

#[doc(hidden)]
impl FromIterator<Tile> for Placement {
    fn from_iter<I: IntoIterator<Item = Tile>>(tiles: I) -> Self {
        Self { tiles: tiles.into_iter().collect() }
    }
}

impl fmt::Display for Placement {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "version 1")?;
        for Tile { name, size: [width, height], pins, parts, wires } in &self.tiles {
            writeln!(f, "\ntile {name} {width} {height}")?;
            pins.iter().try_for_each(|(name, [x, y])| writeln!(f, "  pin {name} {x},{y}"))?;
            for (name, Pose { origin: [x, y], turns, mirrored }) in parts {
                writeln!(
                    f,
                    "  part {name} {x},{y} {turns}{}",
                    if *mirrored { " mirrored" } else { "" }
                )?;
            }
            for (net, points) in wires {
                let points: String = points.iter().map(|[x, y]| format!(" {x},{y}")).collect();
                writeln!(f, "  wire {net}{points}")?;
            }
        }
        Ok(())
    }
}

impl FromStr for Placement {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut tiles: Vec<Tile> = Vec::new();
        for line in statements(text)? {
            let point = |word: &&str| point(&line, word.split_once(',').unwrap_or((word, "")));
            match (line.keyword().as_str(), line.args(), tiles.last_mut()) {
                ("tile", &[name, width, height], _) => {
                    tiles.push(Tile {
                        name: name.into(),
                        size: self::point(&line, (width, height))?,
                        ..Tile::default()
                    });
                }
                ("pin", [name, at], Some(tile)) => tile.pins.push(((*name).into(), point(at)?)),
                ("part", [name, at, turns, mirrored @ ..], Some(tile))
                    if mirrored.is_empty()
                        || mirrored.join(" ").eq_ignore_ascii_case("mirrored") =>
                {
                    let pose = Pose {
                        origin: point(at)?,
                        turns: line.number(turns, "turns")?,
                        mirrored: !mirrored.is_empty(),
                    };
                    tile.parts.push(((*name).into(), pose));
                }
                ("wire", [net, points @ ..], Some(tile)) if points.len() >= 2 => {
                    tile.wires
                        .push(((*net).into(), points.iter().map(point).collect::<Result<_>>()?));
                }
                _ => {
                    return Err(
                        line.error("expected a `tile` line, or a `pin`, `part` or `wire` of one")
                    );
                }
            }
        }
        Ok(Self { tiles })
    }
}

fn point(line: &Line, (x, y): (&str, &str)) -> Result<Point> {
    let [x, y] = [x, y].map(|word| line.number::<i32>(word, "a coordinate"));
    Ok([x?.into(), y?.into()])
}
