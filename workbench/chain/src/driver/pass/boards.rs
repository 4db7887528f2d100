//! Reachability with boards alone: a last round of checking, and then the kit's boards in place of
//! each state diagram (§6). Its certificate is that of the round.

use super::{Context, Pass};
use crate::Stage;
use push1_audit::Argument;
use push1_checkable::{Round, round};
use push1_gizmo::Problem;
use push1_text::Result;

pub(super) struct ToBoards;

impl Pass for ToBoards {
    type Source = Problem;
    type Target = Problem;
    type Certificate = Round;
    const NAME: &str = "boards";
    const ARGUMENT: Argument = Argument::Round;
    const FROM: Stage = Stage::Checkable;

    fn run(source: &Problem, context: Context) -> Result<(Stage, Problem, Round)> {
        let (network, certificate) = round(source)?;
        let boards = network.substitute(|gizmo| context.kit.build(gizmo, context.budget))?;
        Ok((Stage::Boards, boards, certificate))
    }
}
