//! Reads from a placement where each board is said to lie. Nothing here is trusted: a wrong hint
//! can only make the audit look in the wrong place, and reject.

use push1_gizmo::Problem;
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

    fn around(self, inner: Self) -> Self {
        let linear = Self { origin: [0, 0], ..self };
        Self {
            origin: self.cell(inner.origin),
            across: linear.cell(inner.across),
            down: linear.cell(inner.down),
        }
    }
}

/// The frame of every part of the problem's tree, in the level.
pub(super) fn frames(problem: &Problem, text: &str) -> Result<Vec<Frame>> {
    // The parts of each tile by name. The level's tile is the last.
    let mut tiles: Vec<(&str, hashbrown::HashMap<&str, Frame>)> = Vec::new();
    for line in statements(text)? {
        match (line.keyword().as_str(), line.args(), tiles.last_mut()) {
            ("tile", [name, ..], _) => tiles.push((name, Default::default())),
            ("part", [name, at, turns, mirrored @ ..], Some((_, parts))) => {
                let origin = at
                    .split_once(',')
                    .and_then(|(x, y)| Some([x.parse::<i32>().ok()?, y.parse().ok()?]));
                let (Some(origin), Ok(turns)) = (origin, turns.parse::<u8>()) else { continue };
                let turned = |axis: [i64; 2]| (0..turns).fold(axis, |[x, y], _| [-y, x]);
                let across = turned([if mirrored.is_empty() { 1 } else { -1 }, 0]);
                parts.insert(
                    name,
                    Frame { origin: origin.map(i64::from), across, down: turned([0, 1]) },
                );
            }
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
        let frame = *tile.and_then(|tile| tile.get(tree.name(part))).ok_or_else(missing)?;
        frames.push(parent.map_or(frame, |parent| frames[parent.index()].around(frame)));
    }
    Ok(frames)
}
