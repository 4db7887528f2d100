//! A network as a few numbers, kept beside its behaviour so that a find can be rebuilt.

use super::kinds::Kind;
use push1_gizmo::dense::Plan;
use push1_gizmo::{Definition, Network};
use push1_text::{Names, Result};

#[derive(Clone, Debug, Default)]
pub(super) struct Wiring {
    pub(super) cost: u32,
    /// The kind of each part.
    pub(super) parts: Vec<u32>,
    /// The net of each location of each part in turn.
    pins: Vec<u16>,
    /// The first so many nets are the network's own locations.
    width: u16,
    /// The number of nets.
    count: u16,
}

impl Wiring {
    /// One part, whose locations are the network's.
    pub(super) fn single(number: usize, kind: &Kind) -> Self {
        let width = kind.gizmo.locations().len() as u16;
        let pins = (0..width).collect();
        Self { cost: kind.cost, parts: vec![number as u32], pins, width, count: width }
    }

    /// The network that `plan` makes of two others.
    pub(super) fn of(sides: [&Self; 2], plan: &Plan) -> Self {
        let mut pins = Vec::with_capacity(sides[0].pins.len() + sides[1].pins.len());
        let mut count = plan.count as u16;
        for (side, nets) in sides.iter().zip(&plan.nets) {
            pins.extend(side.pins.iter().map(|&net| match net.checked_sub(side.width) {
                Some(inner) => count + inner,
                None => nets[usize::from(net)].into(),
            }));
            count += side.count - side.width;
        }
        Self {
            cost: sides[0].cost + sides[1].cost,
            parts: [&sides[0].parts[..], &sides[1].parts].concat(),
            pins,
            width: plan.width as u16,
            count,
        }
    }

    pub(super) fn bytes(&self) -> usize {
        4 * self.parts.len() + 2 * self.pins.len()
    }

    /// The real network, with these names for its locations.
    pub(super) fn definition(&self, kinds: &[Kind], locations: &[String]) -> Result<Definition> {
        let mut taken: Names = locations.iter().collect();
        let mut names = Vec::from_iter(locations.iter().cloned().map(Some));
        names.resize(self.count.into(), None);
        let mut nets = Vec::new();
        for &net in &self.pins {
            let stem = format!("n{}", taken.len() - locations.len() + 1);
            let name = names[usize::from(net)].get_or_insert_with(|| taken.fresh(&stem).to_owned());
            nets.push(name.clone());
        }
        let mut network = Network::default();
        let mut rest = &nets[..];
        for (k, &kind) in self.parts.iter().enumerate() {
            let gizmo = &kinds[kind as usize].gizmo;
            let (own, later) = rest.split_at(gizmo.locations().len());
            network.add(&format!("p{}", k + 1), gizmo, own)?;
            rest = later;
        }
        Definition::network("found", locations, &network)
    }
}
