//! A GORP instance that the kit cannot take as it is, to a planar AND/OR graph.

use super::{Certificate, Context, Pass};
use crate::Stage;
use crate::driver::trace::{Origins, indicator};
use push1_audit::Argument;
use push1_gorp::{self as gorp, Instance, ToNcl, to_ncl};
use push1_ncl::{self as ncl, Graph};
use push1_text::Result;

pub(super) struct Types;

impl Pass for Types {
    type Source = Instance;
    type Target = Graph;
    type Certificate = ToNcl;
    const NAME: &str = "types";
    const ARGUMENT: Argument = Argument::Gadgets;
    const FROM: &[Stage] = &[Stage::Graph];

    fn run(source: &Instance, _: Context) -> Result<(Stage, Graph, ToNcl)> {
        let (graph, certificate) = to_ncl(source)?;
        Ok((Stage::Ncl, graph, certificate))
    }
}

impl Certificate for ToNcl {
    type Source = Instance;
    type Target = Graph;

    fn read(text: &str) -> Result<Self> {
        text.parse()
    }

    fn text(&self) -> Option<String> {
        Some(self.to_string())
    }

    fn lift(
        &self,
        source: &Instance,
        target: &Graph,
        moves: &[gorp::EdgeId],
    ) -> Result<Vec<ncl::EdgeId>> {
        self.lift(source, target, moves)
    }

    fn project(
        &self,
        source: &Instance,
        target: &Graph,
        moves: &[ncl::EdgeId],
    ) -> Result<Vec<gorp::EdgeId>> {
        self.project(source, target, moves)
    }

    fn trace(&self, old: &Instance, new: &Graph, origins: &mut Origins) -> Result<()> {
        origins.descend_from(Stage::Graph, self.subjects(old, new)?);
        let names = old.edges().map(|edge| old.edge_name(edge)).collect();
        let leads = self.leads(old, new)?;
        origins.indicators = Some(indicator::carry(origins.indicators.take(), names, &leads, new));
        Ok(())
    }
}
