//! GORP to reachability in one step, by tiles that check themselves (`docs/theory/compact.md`).
//!
//! Its certificate is that of the pass `gizmos`, with a checking walk.

use super::{Context, Pass};
use crate::Stage;
use push1_audit::Argument;
use push1_gizmo::{FromGorp, Problem, tiles};
use push1_gorp::Instance;
use push1_text::Result;

pub(super) struct ByTiles;

impl Pass for ByTiles {
    type Source = Instance;
    type Target = Problem;
    type Certificate = FromGorp;
    const NAME: &str = "tiles";
    const ARGUMENT: Argument = Argument::Tiles;
    const FROM: &[Stage] = &[Stage::Gorp];

    fn run(source: &Instance, context: Context) -> Result<(Stage, Problem, FromGorp)> {
        let (network, certificate) = tiles::reduce(source, context.kit.tiles())?;
        Ok((Stage::Checkable, network, certificate))
    }
}
