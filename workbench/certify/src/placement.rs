//! Where each board lies in the level.

use crate::kind::{Kinds, as_board};
use crate::wiring::{Wiring, misfit};
use push1_gizmo::{Definition, Problem};
use push1_grid::{Drawing, Placement, Pose};
use push1_text::Result;

#[derive(Debug)]
pub(crate) struct Placed {
    pub(crate) tile: usize,
    /// The slots that lead from the tile's kind down to the board.
    pub(crate) path: Vec<usize>,
    /// It takes the column and row of a cell in the board's text to those in the level.
    pub(crate) pose: Pose,
}

/// Adds the pose of each board within a gizmo, depth first.
pub(crate) fn poses(
    gizmo: &Definition,
    pose: Pose,
    drawings: &[Drawing],
    all: &mut Vec<Pose>,
) -> Result<()> {
    let Some(network) = gizmo.as_network() else {
        // A board's drawing starts at the top left of the cells inside it.
        let inside = as_board(gizmo)?.cells().skip(gizmo.locations().len());
        let least = |axis: usize| inside.clone().map(|cell| cell.0[axis]).min().unwrap_or(0);
        all.push(Pose { origin: pose.apply([-least(0), -least(1)]), ..pose });
        return Ok(());
    };
    let drawing = drawings.iter().find(|drawing| drawing.name == gizmo.name());
    let drawing = drawing.ok_or_else(|| misfit(format!("`{}` has no drawing", gizmo.name())))?;
    for (part, (_, inner)) in network.parts().iter().zip(&drawing.parts) {
        poses(part.definition(), pose.of(*inner), drawings, all)?;
    }
    Ok(())
}

/// `flat` is the network of `wiring` with its tiles opened, which keeps the order of the boards.
pub(crate) fn boards(
    wiring: &Wiring,
    kinds: &Kinds,
    flat: &Problem,
    placement: &Placement,
) -> Result<Vec<Placed>> {
    let differ = || misfit("the boards of the level are not those of the tiles");
    let (level, drawings) = placement.drawings(flat)?.split_last().ok_or_else(differ)?;
    let mut boards = Vec::new();
    for (index, tile) in wiring.tiles.iter().enumerate() {
        let part = flat.network().parts().get(tile.part).ok_or_else(differ)?;
        let mut found = Vec::new();
        poses(part.definition(), level.parts[tile.part].1, drawings, &mut found)?;
        let paths = kinds.paths(wiring.roles[tile.role].kind);
        if paths.len() != found.len() {
            return Err(differ());
        }
        let placed = |(path, pose)| Placed { tile: index, path, pose };
        boards.extend(paths.into_iter().zip(found).map(placed));
    }
    Ok(boards)
}
