//! GORP to reachability in one step, by belts through locking 2-toggles (`docs/theory/toggles.md`).

use super::{Certificate, Context, Pass};
use crate::Stage;
use crate::driver::trace::{Label, Origins, Purpose, stretch};
use push1_audit::Argument;
use push1_gizmo::belts::{Belts, Guard, reduce};
use push1_gizmo::{Problem, Step};
use push1_gorp::{EdgeId, Instance};
use push1_ncl::Subject;
use push1_text::Result;

pub(super) struct ByBelts;

impl Pass for ByBelts {
    type Source = Instance;
    type Target = Problem;
    type Certificate = Belts;
    const NAME: &str = "belts";
    const ARGUMENT: Argument = Argument::Belts;
    const FROM: &[Stage] = &[Stage::Gorp];

    fn run(source: &Instance, _: Context) -> Result<(Stage, Problem, Belts)> {
        let (network, certificate) = reduce(source)?;
        Ok((Stage::Checkable, network, certificate))
    }
}

impl Certificate for Belts {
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
        let vertex = |id| Subject::Vertex(instance.vertex_name(id).to_owned());
        let edge = |id| Subject::Edge(instance.edge_name(id).to_owned());
        let vertices = instance.vertices().map(|id| Label::new(Purpose::Vertex, vertex(id)));
        let mut parts: Vec<_> = vertices.collect();
        let mut nets = vec![Label::bare(Purpose::Access); network.network().nets().len()];
        let guards = self.guards(instance, network)?;
        for guard in &guards {
            let is_check = guard.kind == Guard::Check;
            let purpose = if is_check { Purpose::Check } else { Purpose::Crossover };
            parts.push(Label::new(purpose, edge(guard.edge)));
            if is_check {
                nets[guard.exit] = Label::bare(Purpose::Check);
            }
            for &net in &guard.strand {
                nets[net] = Label::new(Purpose::Edge, edge(guard.edge));
            }
        }
        origins.stretches = stretch::along_belts(instance, network, &guards)?;
        // Between the two vertices, a belt may have no guard.
        for (id, stretches) in instance.edges().zip(&origins.stretches) {
            for end in stretches.iter().flatten() {
                nets[network.tree().net(end.part, end.edge)] = Label::new(Purpose::Edge, edge(id));
            }
        }
        origins.nets = nets;
        origins.set_parts(network, parts);
        Ok(())
    }
}
