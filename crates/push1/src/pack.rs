//! Small drawings of networks of boards, for a kit to store.

use crate::arrange::{Outline, arrange};
use crate::layout::not_drawn;
use crate::{AnyBoard, Drawing, Placement};
use push1_gizmo::{Budget, Definition, Network, Problem};
use push1_planar::anneal;
use push1_text::Result;

const ATTEMPTS: u64 = 256;
/// A network with more parts than this gets proportionally fewer attempts.
const FEW_PARTS: u64 = 16;

/// Draws each network small, and each of those within it, by annealing with `moves` moves for each
/// of its parts. The result is for [`layout_with`](crate::layout_with).
pub fn pack(networks: &[&Definition], moves: u64) -> Result<Placement> {
    let mut apart = Network::default();
    for (number, network) in networks.iter().enumerate() {
        let nets = network.locations().iter().map(|location| format!("{number}.{location}"));
        apart.add(&format!("part-{number}"), network, &Vec::from_iter(nets))?;
    }
    let Some(net) = apart.nets().first() else { return Ok(Placement::default()) };
    let problem = Problem::new(&apart, net, net)?;
    problem.check_planar()?;
    let frame = |board: &Definition| {
        AnyBoard::of(board).ok_or_else(|| not_drawn(board))?.plot(Budget::default())?.framed(2)
    };
    let draw = |outline: &Outline, _: &Definition, _: &Network| {
        let parts = outline.parts.len() as u64;
        let start = outline.draw(ATTEMPTS * FEW_PARTS / parts.clamp(FEW_PARTS, 4 * FEW_PARTS))?;
        Ok(anneal(&outline.parts, &outline.exposed, start, moves.saturating_mul(parts)))
    };
    let mut drawings = Vec::<Drawing>::new();
    for drawing in arrange(problem.definitions(), frame, draw)?.1 {
        let is_known = |old: &Drawing| old.parts == drawing.parts && old.wires == drawing.wires;
        if !drawing.parts.is_empty() && !drawings.iter().any(is_known) {
            drawings.push(drawing);
        }
    }
    Ok(Placement { drawings })
}
