//! Any constraint graph to a planar AND/OR graph (Theorem 4.1).

use super::{Certificate, Context, Pass};
use crate::Stage;
use crate::driver::trace::{Origins, indicator};
use push1_audit::Argument;
use push1_ncl::{EdgeId, FromGraph, Graph, normalize};
use push1_text::Result;

pub(super) struct Normalize;

impl Pass for Normalize {
    type Source = Graph;
    type Target = Graph;
    type Certificate = FromGraph;
    const NAME: &str = "normalize";
    const ARGUMENT: Argument = Argument::Gadgets;
    const FROM: &[Stage] = &[Stage::Graph];

    fn run(source: &Graph, _: Context) -> Result<(Stage, Graph, FromGraph)> {
        let (graph, certificate) = normalize(source)?;
        Ok((Stage::Ncl, graph, certificate))
    }
}

impl Certificate for FromGraph {
    type Source = Graph;
    type Target = Graph;

    fn read(text: &str) -> Result<Self> {
        text.parse()
    }

    fn text(&self) -> Option<String> {
        Some(self.to_string())
    }

    fn lift(&self, source: &Graph, target: &Graph, moves: &[EdgeId]) -> Result<Vec<EdgeId>> {
        self.lift(source, target, moves)
    }

    fn project(&self, source: &Graph, target: &Graph, moves: &[EdgeId]) -> Result<Vec<EdgeId>> {
        self.project(source, target, moves)
    }

    fn trace(&self, old: &Graph, new: &Graph, origins: &mut Origins) -> Result<()> {
        origins.descend_from(Stage::Graph, self.subjects(old, new)?);
        let names = old.edges().map(|edge| old.edge_name(edge)).collect();
        let leads = self.leads(old, new)?;
        origins.indicators = Some(indicator::carry(origins.indicators.take(), names, &leads, new));
        Ok(())
    }
}
