//! Finds the boards of a kit that can stand in for a state diagram.

use crate::Kit;
use push1_checkable::specifications;
use push1_gizmo::{Body, Budget, Definition, ErrorKind, Network};
use push1_grid::{AnyBoard, Board};
use push1_text::{Error, Result};

/// `gizmo` as the only part of a network with the name and locations of `diagram`, in each way
/// that keeps the cyclic order.
fn placed(gizmo: &Definition, diagram: &Definition) -> Result<Vec<Definition>> {
    let mut nets = diagram.locations().to_vec();
    let mut all = Vec::new();
    for _ in 0..2 {
        for _ in 0..nets.len() {
            let mut network = Network::default();
            network.add("gadget", gizmo, &nets)?;
            all.push(Definition::network(diagram.name(), diagram.locations(), &network)?);
            nets.rotate_left(1);
        }
        nets.reverse();
    }
    Ok(all)
}

/// Whether two gizmos have one language. This minimizes only the second, so the first may be large.
fn equals(gizmo: &Definition, diagram: &Definition, budget: Budget) -> Result<bool> {
    let language = diagram.minimal(budget)?;
    Ok(gizmo.exceeds(language, budget)?.is_none() && gizmo.lacks(language, budget)?.is_none())
}

impl Kit {
    /// Boards with the language of a state diagram. `None` for a definition that is no diagram.
    pub(crate) fn build(&self, diagram: &Definition, budget: Budget) -> Result<Option<Definition>> {
        if !matches!(diagram.body(), Body::Diagram(_)) {
            return Ok(None);
        }
        let within = |error: Error| match error.kind() {
            ErrorKind::Input => {
                let cause = format!("{}; the stage `checkable` needs no boards", error.cause());
                Error::input(cause).about(diagram.name())
            }
            _ => error,
        };
        self.simulate(diagram, budget).map(Some).map_err(within)
    }

    /// One of the gadgets that the kit builds, or else one board, with the language of `diagram`
    /// and its names for the locations.
    pub(super) fn stand_in(
        &self,
        diagram: &Definition,
        budget: Budget,
    ) -> Result<Option<Definition>> {
        if let Some(built) = self.stock.find(diagram, budget)? {
            return Ok(Some(built.clone()));
        }
        let language = diagram.minimal(budget)?;
        // Each gizmo that could serve, after one with its language that is quick to compare.
        let mut candidates = Vec::new();
        for gadget in specifications().definitions() {
            let Some(built) = self.gadget(gadget.name()).filter(|built| is_plain_boards(built))
            else {
                continue;
            };
            if gadget.minimal(budget)? == language {
                return Ok(Some(built.clone()));
            }
            candidates.push((gadget, built));
        }
        candidates.extend(self.stock.pieces());
        let boards = self.built.own().filter(|board| self.can_lay_out(board));
        let mut candidates: Vec<_> = boards.map(|board| (board, board)).chain(candidates).collect();
        candidates.retain(|(model, _)| model.locations().len() == diagram.locations().len());
        for (model, gizmo) in candidates {
            for (model, placed) in placed(model, diagram)?.iter().zip(placed(gizmo, diagram)?) {
                match equals(model, diagram, budget) {
                    Ok(true) => return Ok(Some(placed)),
                    Ok(false) => {}
                    // A board that loses a block is no gizmo.
                    Err(error) if error.kind() == ErrorKind::Input => break,
                    Err(error) => return Err(error),
                }
            }
        }
        Ok(None)
    }

    fn can_lay_out(&self, definition: &Definition) -> bool {
        let walls_hold = |board: &Board| !self.has_block_walls() || board.check_walls().is_ok();
        AnyBoard::of(definition).is_some_and(|board| board.check_ports().is_ok())
            && Board::of(definition).is_none_or(walls_hold)
    }
}

/// Whether a gizmo is made of boards, with no check.
fn is_plain_boards(gizmo: &Definition) -> bool {
    gizmo.rounds() == 0 && gizmo.leaves().iter().all(|leaf| AnyBoard::of(leaf).is_some())
}
