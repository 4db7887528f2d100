//! The conditions that a kit must meet.

use super::Kit;
use push1_audit::Check;
use push1_checkable::single_use::Piece;
use push1_checkable::specifications;
use push1_gizmo::{Budget, Definition, Role};
use push1_grid::AnyBoard;
use push1_text::{Error, ErrorKind, Result};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::fmt;

/// One thing that must hold of a kit. Its text is the claim that says so.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Condition {
    /// The walls of this board may be made of blocks.
    WallsHold(Definition),
    /// No block can leave this board.
    KeepsBlocks(Definition),
    /// This board of a file of rules acts alone, in each pose that a layout gives it.
    ActsAlone(Definition),
    /// This gizmo's networks are planar.
    Planar(Definition),
    /// This gizmo fills the role.
    Fills(Definition, Role),
    /// This gizmo lies between the bounds of a part of the route `single-use`.
    Serves(Definition, Piece),
    /// What the kit builds equals a gadget of the framework, or a named one.
    Equal {
        /// The kit's own form.
        built: Definition,
        /// The gadget's state diagram.
        wanted: Definition,
    },
}

impl Condition {
    /// Decides the condition. If it does not hold, `check` has the failure.
    pub fn decide(&self, check: &mut Check) -> Result<()> {
        let decided = match self {
            Self::WallsHold(board) => check.walls_hold(board),
            Self::KeepsBlocks(board) => check.keeps_blocks(board),
            Self::ActsAlone(board) => check.acts_alone(board),
            Self::Fills(gizmo, role) => check.role(gizmo, role),
            Self::Serves(gizmo, piece) => check.piece(gizmo, *piece),
            Self::Planar(gizmo) => {
                check.planar(gizmo);
                Ok(())
            }
            Self::Equal { built, wanted } => {
                check.require(built.locations() == wanted.locations(), || {
                    format!("it must list its locations as `{}`", wanted.locations().join(" "))
                });
                check.equal(&built.renamed(&format!("built:{}", built.name()))?, wanted)
            }
        };
        match decided {
            // A gizmo fails a condition that cannot even be asked of it.
            Err(error) if error.kind() == ErrorKind::Input => {
                check.require(false, || error.cause().to_owned());
                Ok(())
            }
            decided => decided,
        }
    }

    /// Each gizmo that the condition is about, under the name that its text gives it.
    pub fn gizmos(&self) -> Vec<(String, &Definition)> {
        match self {
            Self::WallsHold(gizmo)
            | Self::KeepsBlocks(gizmo)
            | Self::ActsAlone(gizmo)
            | Self::Planar(gizmo)
            | Self::Serves(gizmo, _)
            | Self::Fills(gizmo, _) => {
                vec![(gizmo.name().to_owned(), gizmo)]
            }
            Self::Equal { built, wanted } => {
                vec![
                    (format!("built:{}", wanted.name()), built),
                    (wanted.name().to_owned(), wanted),
                ]
            }
        }
    }
}

impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (name, role) = match self {
            Self::WallsHold(board) => return write!(f, "walls-hold {}", board.name()),
            Self::KeepsBlocks(board) => return write!(f, "keeps-blocks {}", board.name()),
            Self::ActsAlone(board) => return write!(f, "acts-alone {}", board.name()),
            Self::Planar(gizmo) => return write!(f, "planar {}", gizmo.name()),
            Self::Serves(gizmo, piece) => return write!(f, "{piece} {}", gizmo.name()),
            Self::Equal { wanted, .. } => return write!(f, "equal built:{0} {0}", wanted.name()),
            Self::Fills(gizmo, role) => (gizmo.name(), role),
        };
        let kind = role.kind();
        let initial = kind.members(role.initial().bits()).join(" ");
        match (role.is_tile(), role.is_crossover()) {
            (true, true) => write!(f, "tile {name} crossover")?,
            (true, false) => write!(f, "tile {name} {} {initial}", kind.name())?,
            (false, true) => write!(f, "crossover {name}")?,
            (false, false) => write!(f, "corresponds {name} {} {initial}", kind.name())?,
        }
        match role.last() {
            Some(last) => write!(f, " ending {}", kind.members(last.bits()).join(" ")),
            None => Ok(()),
        }
    }
}

/// The first gizmo of each name, in order of name.
pub(super) fn by_name<'a>(
    gizmos: impl Iterator<Item = &'a Definition>,
) -> impl Iterator<Item = &'a Definition> {
    let mut first = BTreeMap::new();
    for gizmo in gizmos {
        first.entry(gizmo.name()).or_insert(gizmo);
    }
    first.into_values()
}

impl Kit {
    /// That each of the kit's gizmos fills its role, and that each board can be laid out.
    pub fn conditions(&self) -> Vec<Condition> {
        let mut conditions = Vec::new();
        let is_board = |gizmo: &&Definition| AnyBoard::of(gizmo).is_some();
        for board in by_name(self.used().flat_map(Definition::leaves).filter(is_board)) {
            let Some(AnyBoard::Blocks(own)) = AnyBoard::of(board) else {
                conditions.push(Condition::ActsAlone(board.clone()));
                continue;
            };
            // Where no wall of blocks holds, the scope says so once.
            if self.has_block_walls() && own.rules().frozen_side().is_some() {
                conditions.push(Condition::WallsHold(board.clone()));
            }
            conditions.push(Condition::KeepsBlocks(board.clone()));
        }
        for gizmo in by_name(self.used()).filter(|gizmo| !is_board(gizmo)) {
            conditions.push(Condition::Planar(gizmo.clone()));
        }
        for (role, gizmo) in &self.roles {
            conditions.push(Condition::Fills(gizmo.clone(), role.clone()));
        }
        for (piece, gizmo) in self.single_use_gizmos() {
            conditions.push(Condition::Serves(gizmo.clone(), piece));
        }
        for wanted in specifications().definitions() {
            if let Some(built) = self.gadget(wanted.name()) {
                conditions.push(Condition::Equal { built: built.clone(), wanted: wanted.clone() });
            }
        }
        for (wanted, built) in self.derived() {
            conditions.push(Condition::Equal { built: built.clone(), wanted: wanted.clone() });
        }
        conditions
    }

    /// Decides every condition, and fails with the first that does not hold and a counterexample.
    pub fn check(&self, budget: Budget) -> Result<()> {
        let kit = self.name();
        let decide = |condition: &Condition| {
            let _span = tracing::info_span!("verify", claim = condition.to_string()).entered();
            let mut check = Check::new(budget);
            match (condition.decide(&mut check), check.failure) {
                (_, Some(failure)) => {
                    let mut cause = format!("kit `{kit}` fails `{condition}`: {failure}");
                    for (traversal, moves) in &failure.moves {
                        cause += &format!("; {traversal} by `{moves}`");
                    }
                    Err(Error::refuted(cause))
                }
                (Err(error), _) if error.kind() == ErrorKind::Budget => {
                    let cause = format!("gave up checking `{condition}` of kit `{kit}`");
                    Err(Error::new(ErrorKind::Budget, cause))
                }
                (decided, None) => decided,
            }
        };
        let verdicts: Vec<_> = self.conditions().par_iter().with_max_len(1).map(decide).collect();
        verdicts.into_iter().collect()
    }
}
