//! Reconfiguration towards reachability: one round of checking (Theorem 3.3 and Lemma 3.4).

use super::{Certificate, Context, Pass};
use crate::Stage;
use crate::driver::entry::network_stage;
use crate::driver::trace::{Label, Origins, Purpose};
use push1_audit::Argument;
use push1_checkable::{Image, Round, round};
use push1_gizmo::{PartId, Problem, Step};
use push1_text::{Error, Result};

pub(super) struct Checking;

impl Pass for Checking {
    type Source = Problem;
    type Target = Problem;
    type Certificate = Round;
    const NAME: &str = "round";
    const ARGUMENT: Argument = Argument::Round;
    const FROM: &[Stage] = &[Stage::Gizmo];

    fn run(source: &Problem, context: Context) -> Result<(Stage, Problem, Round)> {
        if source.rounds() == 0
            && !source.ends_anywhere()
            && let Some(gizmo) = source.not_prefix_closed(context.budget)?
        {
            let name = gizmo.name();
            let cause = format!(
                "`{name}` has states that do not accept, and no check to rule them out; define it with `checked`"
            );
            return Err(Error::input(cause).about(name));
        }
        // Checks nested more deeply than the paper's take further rounds at this stage.
        let (network, certificate) = round(source)?;
        Ok((network_stage(&network, context)?.min(Stage::Checkable), network, certificate))
    }
}

/// The part of the source that a part of the target stands in for.
fn original(image: &Image) -> Option<PartId> {
    match *image {
        Image::Leaf(part) | Image::Shell(part) => Some(part),
        _ => None,
    }
}

/// Makes the nets on both sides of each outermost tunnel stand for one thing, and its crossover too.
fn spread_through_tunnels(
    network: &Problem,
    tunnels: &[Step],
    nets: &mut [Label],
    parts: &mut [Label],
) {
    let mut beside = vec![Vec::new(); nets.len()];
    for tunnel in tunnels.iter().filter(|tunnel| tunnel.part.index() < parts.len()) {
        let [a, b] = tunnel.traversal.ends().map(|end| network.tree().net(tunnel.part, end));
        beside[a].push((tunnel.part, b));
        beside[b].push((tunnel.part, a));
    }
    let mut pending: Vec<_> =
        (0..nets.len()).filter(|&net| nets[net].purpose != Purpose::Check).collect();
    while let Some(net) = pending.pop() {
        for (crossover, other) in std::mem::take(&mut beside[net]) {
            parts[crossover.index()].subject = nets[net].subject.clone();
            nets[other] = nets[net].clone();
            pending.push(other);
        }
    }
}

impl Certificate for Round {
    type Source = Problem;
    type Target = Problem;

    fn read(text: &str) -> Result<Self> {
        text.parse()
    }

    fn text(&self) -> Option<String> {
        Some(self.to_string())
    }

    fn lift(&self, source: &Problem, target: &Problem, moves: &[Step]) -> Result<Vec<Step>> {
        self.lift(source, target, moves)
    }

    fn project(&self, source: &Problem, target: &Problem, moves: &[Step]) -> Result<Vec<Step>> {
        self.project(source, target, moves)
    }

    fn trace(&self, old: &Problem, new: &Problem, origins: &mut Origins) -> Result<()> {
        let images = self.images(old, new)?;
        let outermost = &images[..new.network().parts().len()];
        let kept = |(index, image): (usize, &Image)| Some((original(image)?, PartId::new(index)));
        origins.carry_nets(old, new, outermost.iter().enumerate().filter_map(kept), Purpose::Check);

        let mut parts: Vec<_> = outermost
            .iter()
            .map(|image| match original(image) {
                Some(part) => origins.parts[part.index()].clone(),
                None => Label::bare(Purpose::Check),
            })
            .collect();
        spread_through_tunnels(new, &self.tunnels(old, new)?, &mut origins.nets, &mut parts);
        origins.parts = parts;
        let before = std::mem::take(&mut origins.purposes);
        origins.set_purposes(new, |part| match images[part.index()] {
            Image::Gadget => Some(Purpose::Check),
            image => original(&image).map(|part| before[part.index()]),
        });
        Ok(())
    }
}
