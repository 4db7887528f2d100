//! GORP to targeted set reconfiguration, with a gizmo for each vertex (Theorem 4.4).

use super::{Certificate, Context, Pass};
use crate::Stage;
use crate::driver::trace::{Label, Origins, Purpose, stretch};
use crate::problem::is_drawn;
use push1_audit::Argument;
use push1_gizmo::{FromGorp, Problem, Source, Step, hubs};
use push1_gorp::{EdgeId, Instance};
use push1_ncl::Subject;
use push1_text::Result;

pub(super) struct ByHubs;

impl Pass for ByHubs {
    type Source = Instance;
    type Target = Problem;
    type Certificate = FromGorp;
    const NAME: &str = "gizmos";
    const ARGUMENT: Argument = Argument::Correspondence;
    const FROM: &[Stage] = &[Stage::Gorp];

    fn run(source: &Instance, context: Context) -> Result<(Stage, Problem, FromGorp)> {
        let (network, certificate) = hubs::reduce(source, context.kit.gizmos())?;
        // Boards that hold their final states by storage are ready to be laid out.
        let stage = if is_drawn(&network) { context.to.min(Stage::Boards) } else { Stage::Gizmo };
        Ok((stage, network, certificate))
    }
}

impl Certificate for FromGorp {
    type Source = Instance;
    type Target = Problem;

    fn read(text: &str) -> Result<Self> {
        text.parse()
    }

    fn text(&self) -> Option<String> {
        Some(self.to_string())
    }

    fn lift(&self, source: &Instance, target: &Problem, moves: &[EdgeId]) -> Result<Vec<Step>> {
        self.lift(source, target, moves)
    }

    fn project(&self, source: &Instance, target: &Problem, moves: &[Step]) -> Result<Vec<EdgeId>> {
        self.project(source, target, moves)
    }

    fn trace(&self, instance: &Instance, network: &Problem, origins: &mut Origins) -> Result<()> {
        let edge = |id| Subject::Edge(instance.edge_name(id).to_owned());
        let part = |part| match part {
            Source::Vertex(id) => {
                Label::new(Purpose::Vertex, Subject::Vertex(instance.vertex_name(id).to_owned()))
            }
            Source::Edge(id) => Label::new(Purpose::Crossover, edge(id)),
            _ => Label::bare(Purpose::Own),
        };
        let net = |net: Option<_>| match net {
            Some(id) => Label::new(Purpose::Edge, edge(id)),
            None => Label::bare(Purpose::Access),
        };
        origins.nets = self.nets(instance, network)?.into_iter().map(net).collect();
        origins.set_parts(network, self.parts(instance)?.into_iter().map(part).collect());
        let spare = self.spare_nets(network);
        origins.stretches = stretch::through_hubs(instance, network, origins, &spare)?;
        Ok(())
    }
}
