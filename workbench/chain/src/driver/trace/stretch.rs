//! Where each edge of a GORP instance meets the parts of a network.

use super::{Origins, Purpose};
use crate::problem::mismatch;
use push1_gizmo::belts::Posted;
use push1_gizmo::{PartId, Problem, Traversal};
use push1_gorp::{EdgeId, Half, Instance};
use push1_text::Result;

/// Where an edge meets an outermost part that holds the state of a vertex or a crossover.
///
/// The end is *open* while the agent can go from `hub` to `edge`, which means that the part does
/// not need the edge to point at it. Going from `edge` to `hub` opens it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct End {
    /// The part.
    pub part: PartId,
    /// The part's location on the side away from the edge.
    pub hub: usize,
    /// The part's location on the edge.
    pub edge: usize,
    /// Whether its part's check wants it open, although the edge ends pointing at it.
    pub is_spare: bool,
}

/// The two ends of an edge, or of a piece of it that a crossover cuts off. The first is towards the
/// edge's tail.
pub type Stretch = [End; 2];

impl End {
    /// The same end in a later network. Every step keeps the names of parts and locations.
    pub(crate) fn carried(self, old: &Problem, new: &Problem) -> Result<Self> {
        let (before, after) = (old.tree(), new.tree());
        let part = after.find_child(None, before.name(self.part))?;
        let way = Traversal::new(self.hub, self.edge).carried(
            before.definition(self.part).locations(),
            after.definition(part).locations(),
        )?;
        let [hub, edge] = way.ends();
        Ok(Self { part, hub, edge, ..self })
    }
}

/// The locations of an outermost part whose nets are stretches of an edge.
fn on_edge(
    network: &Problem,
    origins: &Origins,
    part: PartId,
    edge: &str,
) -> impl Iterator<Item = usize> {
    let nets = network.network().parts().get(part.index()).map_or(&[][..], |part| part.nets());
    (0..nets.len()).filter(move |&location| origins.nets[nets[location]].is_edge(edge))
}

fn vertices(instance: &Instance, edge: EdgeId) -> [PartId; 2] {
    Half::both(edge).map(|half| PartId::new(instance.end(half).0.index()))
}

/// The stretches of each edge, where each vertex and each crossover has the hub `x` of its role.
pub(crate) fn through_hubs(
    instance: &Instance,
    network: &Problem,
    origins: &Origins,
    spare_nets: &[usize],
) -> Result<Vec<Vec<Stretch>>> {
    let tree = network.tree();
    let mut pins = vec![Vec::new(); origins.nets.len()];
    for (index, part) in network.network().parts().iter().enumerate() {
        for (location, &net) in part.nets().iter().enumerate() {
            pins[net].push((PartId::new(index), location));
        }
    }
    let end = |part, edge| -> Result<End> {
        let [hub, _] = Traversal::between("x", "x", tree.definition(part).locations())?.ends();
        Ok(End { part, hub, edge, is_spare: false })
    };
    let follow = |edge: EdgeId| {
        let (name, [mut part, _]) = (instance.edge_name(edge), vertices(instance, edge));
        let (mut stretches, mut entrance) = (Vec::new(), None);
        while stretches.len() < origins.parts.len() {
            let exit = on_edge(network, origins, part, name).find(|&at| Some(at) != entrance);
            let exit = exit.ok_or_else(mismatch)?;
            let beyond = pins[tree.net(part, exit)].iter().find(|pin| pin.0 != part);
            let &(next, location) = beyond.ok_or_else(mismatch)?;
            let mut stretch = [end(part, exit)?, end(next, location)?];
            let last_head = usize::from(!instance.is_flipped(edge));
            stretch[last_head].is_spare = spare_nets.contains(&tree.net(part, exit));
            stretches.push(stretch);
            if origins.parts[next.index()].purpose == Purpose::Vertex {
                return Ok(stretches);
            }
            (part, entrance) = (next, Some(location));
        }
        Err(mismatch())
    };
    instance.edges().map(follow).collect()
}

/// The one stretch of each edge that is a belt. The role of a vertex has a tunnel from `xa` to `a`
/// for each edge, and `xa` is on the side of the station.
pub(crate) fn along_belts(
    instance: &Instance,
    network: &Problem,
    guards: &[Posted],
) -> Result<Vec<Vec<Stretch>>> {
    let tree = network.tree();
    let end = |part: PartId, guard: &Posted| -> Option<End> {
        let locations = tree.definition(part).locations();
        let hub = (0..locations.len()).find(|&at| guard.strand.contains(&tree.net(part, at)))?;
        let far = locations[hub].strip_prefix('x')?;
        let edge = locations.iter().position(|name| name == far)?;
        Some(End { part, hub, edge, is_spare: false })
    };
    let mut all = vec![Vec::new(); instance.edges().len()];
    for belt in guards.chunk_by(|a, b| a.edge == b.edge) {
        let (first, last) = (&belt[0], &belt[belt.len() - 1]);
        let [tail, head] = vertices(instance, first.edge);
        let (tail, head) = end(tail, first).zip(end(head, last)).ok_or_else(mismatch)?;
        all[first.edge.index()] = vec![[tail, head]];
    }
    Ok(all)
}
