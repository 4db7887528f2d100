//! A planar network of boards to a level (§6).

use super::{Certificate, Output, Pass};
use crate::origin::Origins;
use crate::{Kit, Problem, Stage, Witness};
use push1_audit::Argument;
use push1_grid::{Placement, layout_for};
use push1_text::Result;

pub(super) const PASS: Pass = Pass {
    name: "layout",
    argument: Argument::Cells,
    takes: |stage, _| stage == Stage::Boards,
    run,
    read: |text| Ok(Box::new(text.parse::<Placement>()?)),
};

fn run(source: &Problem, kit: &Kit) -> Result<Output> {
    let (level, placement) =
        layout_for(kit.rules(), source.network()?, kit.walls(), &kit.drawings)?;
    Ok(Output::new(Stage::Level, Problem::Level(level), placement))
}

impl Certificate for Placement {
    fn text(&self) -> Option<String> {
        Some(self.to_string())
    }

    fn lift(&self, source: &Problem, _: &Problem, witness: &Witness) -> Result<Witness> {
        let mut moves = Vec::new();
        self.lift(source.network()?, witness.steps()?, |step| {
            moves.push(step);
            Ok(())
        })?;
        Ok(Witness::Level(moves))
    }

    fn project(&self, source: &Problem, target: &Problem, witness: &Witness) -> Result<Witness> {
        let mut projection = self.project(source.network()?, target.level()?)?;
        witness.level_moves()?.iter().try_for_each(|&step| projection.step(step))?;
        projection.finish().map(Witness::Network)
    }

    /// A level has the parts of its network.
    fn trace(&self, _: &Problem, _: &Problem, _: &mut Origins) -> Result<()> {
        Ok(())
    }

    fn placement(&self) -> Option<&Placement> {
        Some(self)
    }
}
