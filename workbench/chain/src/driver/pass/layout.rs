//! A planar network of boards to a level (§6).

use super::{Certificate, Context, Pass};
use crate::Stage;
use crate::driver::trace::Origins;
use crate::problem::Kind;
use push1_audit::Argument;
use push1_gizmo::{Problem, Step};
use push1_grid::{Layout, Level, Move, Placement, Playable, Ruleset, ScriptedLevel};
use push1_text::Result;
use std::marker::PhantomData;

fn layout(Context { kit, budget, .. }: Context<'_>) -> Layout<'_> {
    Layout { rules: kit.rules().clone(), walls: kit.walls(), known: &kit.drawings, budget }
}

/// Under built-in rules.
pub(super) struct ToLevel;

impl Pass for ToLevel {
    type Source = Problem;
    type Target = Level;
    type Certificate = Placed<Level>;
    const NAME: &str = "layout";
    const ARGUMENT: Argument = Argument::Cells;
    const FROM: &[Stage] = &[Stage::Boards];

    fn run(source: &Problem, context: Context) -> Result<(Stage, Level, Self::Certificate)> {
        let (level, placement) = layout(context).run(source)?;
        Ok((Stage::Level, level, Placed(placement, PhantomData)))
    }
}

/// Under a file of rules.
pub(super) struct ToScript;

impl Pass for ToScript {
    type Source = Problem;
    type Target = ScriptedLevel;
    type Certificate = Placed<ScriptedLevel>;
    const NAME: &str = "script";
    const ARGUMENT: Argument = Argument::Cells;
    const FROM: &[Stage] = &[Stage::Boards];

    fn takes(source: &Problem, context: Context) -> bool {
        matches!(layout(context).rules_of(source), Ok(Ruleset::Script(_)))
    }

    fn run(
        source: &Problem,
        context: Context,
    ) -> Result<(Stage, ScriptedLevel, Self::Certificate)> {
        let (level, placement) = layout(context).run_scripted(source)?;
        Ok((Stage::Level, level, Placed(placement, PhantomData)))
    }
}

/// A placement in a level of the type `L`.
#[derive(Debug)]
pub(super) struct Placed<L>(Placement, PhantomData<fn() -> L>);

impl<L: Kind<Move = Move> + Playable> Certificate for Placed<L> {
    type Source = Problem;
    type Target = L;

    fn read(text: &str) -> Result<Self> {
        Ok(Self(text.parse()?, PhantomData))
    }

    fn text(&self) -> Option<String> {
        Some(self.0.to_string())
    }

    fn lift(&self, source: &Problem, _: &L, moves: &[Step]) -> Result<Vec<Move>> {
        let mut lifted = Vec::new();
        self.0.lift(source, moves, |step| {
            lifted.push(step);
            Ok(())
        })?;
        Ok(lifted)
    }

    fn project(&self, source: &Problem, target: &L, moves: &[Move]) -> Result<Vec<Step>> {
        let mut projection = self.0.project(source, target)?;
        moves.iter().try_for_each(|&step| projection.step(step))?;
        projection.finish()
    }

    /// A level has the parts of its network.
    fn trace(&self, _: &Problem, _: &L, _: &mut Origins) -> Result<()> {
        Ok(())
    }

    fn placement(&self) -> Option<&Placement> {
        Some(&self.0)
    }
}
