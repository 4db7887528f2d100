//! A CNF formula to reachability in one step, by gadgets of single use (`docs/theory/single-use.md`).

use super::{Certificate, Context, Pass};
use crate::Stage;
use crate::driver::trace::{Label, Origins, Purpose};
use push1_audit::Argument;
use push1_checkable::single_use::{Paths, Piece, reduce};
use push1_gizmo::{Problem, Step};
use push1_ncl::{Formula, Play};
use push1_text::{Error, Result};

pub(super) struct ByLines;

impl Pass for ByLines {
    type Source = Formula;
    type Target = Problem;
    type Certificate = Paths;
    const NAME: &str = "single-use";
    const ARGUMENT: Argument = Argument::SingleUse;
    const FROM: &[Stage] = &[Stage::Formula];

    fn run(source: &Formula, context: Context) -> Result<(Stage, Problem, Paths)> {
        let lacking = || Error::input(format!("kit `{}` has no opening", context.kit.name()));
        let (network, paths) =
            reduce(source, context.kit.single_use.as_ref().ok_or_else(lacking)?)?;
        Ok((Stage::Checkable, network, paths))
    }
}

impl Certificate for Paths {
    type Source = Formula;
    type Target = Problem;

    fn read(text: &str) -> Result<Self> {
        text.parse()
    }

    fn text(&self) -> Option<String> {
        Some(self.to_string())
    }

    fn lift(&self, source: &Formula, target: &Problem, moves: &[Play]) -> Result<Vec<Step>> {
        self.lift(source, target, moves)
    }

    fn project(&self, source: &Formula, target: &Problem, moves: &[Step]) -> Result<Vec<Play>> {
        self.project(source, target, moves)
    }

    fn trace(&self, formula: &Formula, network: &Problem, origins: &mut Origins) -> Result<()> {
        let mut parts = vec![Label::bare(Purpose::Crossover); network.network().parts().len()];
        origins.nets = vec![Label::bare(Purpose::Access); network.network().nets().len()];
        origins.stage = Some(Stage::Formula);
        for (Step { part, traversal }, subject) in self.subjects(formula, network)? {
            // An opening stands for its clause, which comes last.
            if network.tree().definition(part).locations().len() < Piece::Crossing.locations().len()
            {
                parts[part.index()] = Label::new(Purpose::Vertex, subject.clone());
            }
            origins.nets[network.tree().net(part, traversal.ends()[1])] =
                Label::new(Purpose::Edge, subject);
        }
        origins.set_parts(network, parts);
        Ok(())
    }
}
