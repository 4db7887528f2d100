//! Reachability with boards alone: a last round of checking, and then the kit's boards in place of
//! each state diagram (§6). Its certificate is that of the round.

use super::{Context, Pass};
use crate::Stage;
use push1_audit::Argument;
use push1_checkable::{Round, round, round_leaky};
use push1_gizmo::Problem;
use push1_text::Result;

/// Puts the kit's gizmos in place of the state diagrams of a round's result.
fn finish(
    (network, certificate): (Problem, Round),
    context: Context,
) -> Result<(Stage, Problem, Round)> {
    let boards = network.substitute(|gizmo| context.kit.build(gizmo, context.budget))?;
    // A door that needs a check takes one more round.
    let has_checks = boards.rounds() > 0 && context.kit.last_stage() == Stage::Level;
    Ok((if has_checks { Stage::Checkable } else { Stage::Boards }, boards, certificate))
}

pub(super) struct ToBoards;

impl Pass for ToBoards {
    type Source = Problem;
    type Target = Problem;
    type Certificate = Round;
    const NAME: &str = "boards";
    const ARGUMENT: Argument = Argument::Round;
    const FROM: &[Stage] = &[Stage::Checkable];

    fn run(source: &Problem, context: Context) -> Result<(Stage, Problem, Round)> {
        finish(round(source)?, context)
    }
}

/// The same by the leaky framework (Theorem 3.5). At this stage every part is prefix-closed.
pub(super) struct LeakyToBoards;

impl Pass for LeakyToBoards {
    type Source = Problem;
    type Target = Problem;
    type Certificate = Round;
    const NAME: &str = "leaky";
    const ARGUMENT: Argument = Argument::LeakyRound;
    const FROM: &[Stage] = &[Stage::Checkable];

    fn takes(source: &Problem, context: Context) -> bool {
        source.rounds() > 0 && context.kit.is_leaky()
    }

    fn run(source: &Problem, context: Context) -> Result<(Stage, Problem, Round)> {
        finish(round_leaky(source)?, context)
    }
}
