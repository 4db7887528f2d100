//! A planar AND/OR graph to a GORP instance with the same vertices and edges (§4.2).

use super::{Certificate, Context, Pass};
use crate::Stage;
use crate::driver::trace::Origins;
use push1_audit::Argument;
use push1_gorp::{self as gorp, FromNcl, Instance};
use push1_ncl::{self as ncl, Graph, Subject};
use push1_text::Result;

pub(super) struct ToGorp;

impl Pass for ToGorp {
    type Source = Graph;
    type Target = Instance;
    type Certificate = FromNcl;
    const NAME: &str = "gorp";
    const ARGUMENT: Argument = Argument::SameGraph;
    const FROM: &[Stage] = &[Stage::Ncl];

    fn run(source: &Graph, _: Context) -> Result<(Stage, Instance, FromNcl)> {
        let (instance, certificate) = gorp::reduce(source)?;
        Ok((Stage::Gorp, instance, certificate))
    }
}

impl Certificate for FromNcl {
    type Source = Graph;
    type Target = Instance;

    fn read(_: &str) -> Result<Self> {
        Ok(Self::default())
    }

    fn text(&self) -> Option<String> {
        None
    }

    fn lift(
        &self,
        source: &Graph,
        target: &Instance,
        moves: &[ncl::EdgeId],
    ) -> Result<Vec<gorp::EdgeId>> {
        self.lift(source, target, moves)
    }

    fn project(
        &self,
        source: &Graph,
        target: &Instance,
        moves: &[gorp::EdgeId],
    ) -> Result<Vec<ncl::EdgeId>> {
        self.project(source, target, moves)
    }

    fn trace(&self, graph: &Graph, _: &Instance, origins: &mut Origins) -> Result<()> {
        let vertices = graph.vertices().map(|id| Subject::Vertex(graph.vertex_name(id).to_owned()));
        let edges = graph.edges().map(|id| Subject::Edge(graph.edge_name(id).to_owned()));
        let same = vertices.chain(edges).map(|subject| (subject.clone(), subject));
        origins.descend_from(Stage::Ncl, same.collect());
        Ok(())
    }
}
