//! Reads from a placement where each board is said to lie. Nothing here is trusted: a wrong hint
//! can only make the audit look in the wrong place, and reject.

use push1_gizmo::Problem;
use push1_grid::Pose;
use push1_text::{Error, Result, statements};

/// Sends a cell `[x, y]` to `origin + x * across + y * down`.
#[derive(Clone, Copy)]
pub(super) struct Frame {
    origin: [i64; 2],
    across: [i64; 2],
    down: [i64; 2],
}

impl Frame {
    pub(super) fn cell(self, [x, y]: [i64; 2]) -> [i64; 2] {
        [0, 1].map(|k| self.origin[k] + x * self.across[k] + y * self.down[k])
    }

    /// The turn and mirroring alone.
    pub(super) fn pose(self) -> Pose {
        let is_it =
            |pose: &Pose| [pose.turn([1, 0]), pose.turn([0, 1])] == [self.across, self.down];
        Pose::ALL.into_iter().find(is_it).unwrap_or_default()
    }

    fn read(words: &[&str]) -> Option<Self> {
        let [at, turns, mirrored @ ..] = words else { return None };
        let (x, y) = at.split_once(',')?;
        let (origin, turns) =
            ([x.parse::<i32>().ok()?, y.parse().ok()?], turns.parse::<u8>().ok()?);
        let turned = |axis: [i64; 2]| (0..turns).fold(axis, |[x, y], _| [-y, x]);
        let across = turned([if mirrored.is_empty() { 1 } else { -1 }, 0]);
        Some(Self { origin: origin.map(i64::from), across, down: turned([0, 1]) })
    }

    fn around(self, inner: Self) -> Self {
        let linear = Self { origin: [0, 0], ..self };
        Self {
            origin: self.cell(inner.origin),
            across: linear.cell(inner.across),
            down: linear.cell(inner.down),
        }
    }
}

/// What a placement says of one definition, or of the level.
#[derive(Default)]
struct Tile<'a> {
    parts: hashbrown::HashMap<&'a str, Frame>,
    /// Where a board lies within it, for each way in which it may face.
    insets: Vec<Frame>,
}

/// The frame of every part of the problem's tree, in the level.
pub(super) fn frames(problem: &Problem, text: &str) -> Result<Vec<Frame>> {
    // The level's tile is the last.
    let mut tiles: Vec<(&str, Tile)> = Vec::new();
    for line in statements(text)? {
        match (line.keyword().as_str(), line.args(), tiles.last_mut()) {
            ("tile", [name, ..], _) => tiles.push((name, Tile::default())),
            ("part", [name, words @ ..], Some((_, tile))) => {
                tile.parts.extend(Frame::read(words).map(|frame| (*name, frame)));
            }
            ("inset", words, Some((_, tile))) => tile.insets.extend(Frame::read(words)),
            _ => {}
        }
    }
    let level = tiles.pop().map(|tile| tile.1);
    let tiles: hashbrown::HashMap<_, _> = tiles.into_iter().collect();
    let (tree, mut frames) = (problem.tree(), Vec::<Frame>::new());
    for part in tree.parts() {
        let parent = tree.parent(part);
        let tile =
            parent.map_or(level.as_ref(), |parent| tiles.get(tree.definition(parent).name()));
        let missing = || {
            Error::refuted(format!(
                "the placement does not say where part `{}` is",
                tree.path(part)
            ))
        };
        let frame = *tile.and_then(|tile| tile.parts.get(tree.name(part))).ok_or_else(missing)?;
        let frame = parent.map_or(frame, |parent| frames[parent.index()].around(frame));
        let insets = tiles.get(tree.definition(part).name()).map_or(&[][..], |own| &own.insets);
        let inset = insets.get(frame.pose().number()).or(insets.first());
        frames.push(inset.map_or(frame, |&inset| frame.around(inset)));
    }
    Ok(frames)
}
