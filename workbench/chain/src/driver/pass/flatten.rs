//! Opens the networks within each tile, so that its boards can be drawn close together.

use super::{Certificate, Context, Pass};
use crate::Stage;
use crate::driver::trace::{Origins, Purpose};
use crate::problem::{is_drawn, mismatch};
use push1_audit::Argument;
use push1_gizmo::{Definition, PartId, Problem, Step};
use push1_text::{Error, Result, statements};

pub(super) struct Flatten;

impl Pass for Flatten {
    type Source = Problem;
    type Target = Problem;
    type Certificate = Flattening;
    const NAME: &str = "flatten";
    const ARGUMENT: Argument = Argument::SameBoards;
    const FROM: &[Stage] = &[Stage::Checkable];

    fn takes(source: &Problem, _: Context) -> bool {
        is_drawn(source)
    }

    fn run(source: &Problem, _: Context) -> Result<(Stage, Problem, Flattening)> {
        Ok((Stage::Boards, source.flattened()?, Flattening))
    }
}

/// For each innermost part of a gizmo, depth first, the names of the networks between the two.
fn holders(gizmo: &Definition) -> Vec<Vec<String>> {
    let mut all = Vec::new();
    for part in gizmo.as_network().iter().flat_map(|network| network.parts()) {
        let inner = part.definition();
        if inner.as_network().is_none() {
            all.push(Vec::new());
        }
        for mut names in holders(inner) {
            names.insert(0, inner.name().to_owned());
            all.push(names);
        }
    }
    all
}

/// The two networks have the same boards in the same order, so there is nothing to record.
#[derive(Debug)]
pub(super) struct Flattening;

impl Certificate for Flattening {
    type Source = Problem;
    type Target = Problem;

    fn read(text: &str) -> Result<Self> {
        match &statements(text)?[..] {
            [line] if line.keyword() == "flatten" => Ok(Self),
            _ => Err(Error::input("expected the one line `flatten`")),
        }
    }

    fn text(&self) -> Option<String> {
        Some("version 1\nflatten\n".to_owned())
    }

    fn lift(&self, source: &Problem, target: &Problem, moves: &[Step]) -> Result<Vec<Step>> {
        source.carry(moves, target)
    }

    fn project(&self, source: &Problem, target: &Problem, moves: &[Step]) -> Result<Vec<Step>> {
        target.carry(moves, source)
    }

    fn trace(&self, old: &Problem, new: &Problem, origins: &mut Origins) -> Result<()> {
        let count = old.network().parts().len();
        if count != new.network().parts().len() {
            return Err(mismatch());
        }
        let kept = (0..count).map(PartId::new).map(|part| (part, part));
        origins.carry_nets(old, new, kept, Purpose::Own);
        let parts = std::mem::take(&mut origins.parts);
        origins.set_parts(new, parts);
        for part in (0..count).map(PartId::new) {
            let Some(flat) = new.tree().definition(part).as_network() else { continue };
            let boards = (0..flat.parts().len()).map(|k| new.tree().child(Some(part), k));
            origins.opened.extend(boards.zip(holders(old.tree().definition(part))));
        }
        Ok(())
    }
}
