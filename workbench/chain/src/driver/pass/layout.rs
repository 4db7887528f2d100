//! A planar network of boards to a level (§6).

use super::{Certificate, Context, Pass};
use crate::Stage;
use crate::driver::trace::Origins;
use push1_audit::Argument;
use push1_gizmo::{Problem, Step};
use push1_grid::{Layout, Level, Move, Placement};
use push1_text::Result;

pub(super) struct ToLevel;

impl Pass for ToLevel {
    type Source = Problem;
    type Target = Level;
    type Certificate = Placement;
    const NAME: &str = "layout";
    const ARGUMENT: Argument = Argument::Cells;
    const FROM: Stage = Stage::Boards;

    fn run(source: &Problem, context: Context) -> Result<(Stage, Level, Placement)> {
        let Context { kit, budget, .. } = context;
        let layout =
            Layout { rules: kit.rules(), walls: kit.walls(), known: &kit.drawings, budget };
        let (level, placement) = layout.run(source)?;
        Ok((Stage::Level, level, placement))
    }
}

impl Certificate for Placement {
    type Source = Problem;
    type Target = Level;

    fn read(text: &str) -> Result<Self> {
        text.parse()
    }

    fn text(&self) -> Option<String> {
        Some(self.to_string())
    }

    fn lift(&self, source: &Problem, _: &Level, moves: &[Step]) -> Result<Vec<Move>> {
        let mut lifted = Vec::new();
        self.lift(source, moves, |step| {
            lifted.push(step);
            Ok(())
        })?;
        Ok(lifted)
    }

    fn project(&self, source: &Problem, target: &Level, moves: &[Move]) -> Result<Vec<Step>> {
        let mut projection = self.project(source, target)?;
        moves.iter().try_for_each(|&step| projection.step(step))?;
        projection.finish()
    }

    /// A level has the parts of its network.
    fn trace(&self, _: &Problem, _: &Level, _: &mut Origins) -> Result<()> {
        Ok(())
    }

    fn placement(&self) -> Option<&Placement> {
        Some(self)
    }
}
