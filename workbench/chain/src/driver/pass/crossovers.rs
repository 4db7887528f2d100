//! Any network to a planar one, by the kit's crossover.

use super::{Certificate, Context, Pass};
use crate::Stage;
use crate::driver::entry::network_stage;
use crate::driver::trace::{Label, Origins, Purpose};
use push1_audit::Argument;
use push1_gizmo::{PartId, Problem, Step, crossovers};
use push1_text::{Error, Result, statements};

pub(super) struct AddCrossovers;

impl Pass for AddCrossovers {
    type Source = Problem;
    type Target = Problem;
    type Certificate = Crossings;
    const NAME: &str = "crossovers";
    const ARGUMENT: Argument = Argument::Crossovers;
    const FROM: &[Stage] = &[Stage::Gizmo, Stage::Checkable];

    fn takes(source: &Problem, context: Context) -> bool {
        context.is_first && context.kit.can_untangle(source)
    }

    fn run(source: &Problem, context: Context) -> Result<(Stage, Problem, Crossings)> {
        let planar = crossovers::add(source)?;
        Ok((network_stage(&planar, context)?, planar, Crossings))
    }
}

/// Each old part keeps its name, and every other is a crossover, so there is nothing to record.
#[derive(Debug)]
pub(super) struct Crossings;

impl Certificate for Crossings {
    type Source = Problem;
    type Target = Problem;

    fn read(text: &str) -> Result<Self> {
        match &statements(text)?[..] {
            [line] if line.keyword() == "crossovers" => Ok(Self),
            _ => Err(Error::input("expected the one line `crossovers`")),
        }
    }

    fn text(&self) -> Option<String> {
        Some("version 1\ncrossovers\n".to_owned())
    }

    fn lift(&self, source: &Problem, target: &Problem, moves: &[Step]) -> Result<Vec<Step>> {
        crossovers::lift(source, target, moves)
    }

    fn project(&self, source: &Problem, target: &Problem, moves: &[Step]) -> Result<Vec<Step>> {
        crossovers::project(source, target, moves)
    }

    fn trace(&self, old: &Problem, new: &Problem, origins: &mut Origins) -> Result<()> {
        let kept = (0..old.network().parts().len()).map(PartId::new);
        let kept = kept.map(|part| Ok((part, new.tree().find_child(None, old.tree().name(part))?)));
        origins.carry_nets(old, new, kept.collect::<Result<Vec<_>>>()?.into_iter(), Purpose::Own);
        let mut parts = std::mem::take(&mut origins.parts);
        parts.resize(new.network().parts().len(), Label::bare(Purpose::Crossover));
        origins.set_parts(new, parts);
        Ok(())
    }
}
