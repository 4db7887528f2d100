//! Draws an instance in the plane, with a tree of hubs that reaches every vertex.
//!
//! A vertex's pins are its hub and then its edges. A crossover's are a hub, an edge, the other hub
//! and the other half of the edge. Edges are the first nets, and keep their numbers at their tails.

use super::choice::Tiles;
use super::face_tree::FaceTree;
use crate::faces::Faces;
use crate::from_gorp::demand::{Demand, unserved};
use hashbrown::HashMap;
use push1_gorp::{EdgeId, Half, Instance, VertexId};
use push1_planar::Map;
use push1_text::{Error, Result};

/// The parts are the vertices, and then a crossover for each edge that is cut.
pub(super) struct Embedding {
    pub(super) map: Map,
    /// The locations of each part's type, going round from its first hub.
    pub(super) orders: Vec<Vec<usize>>,
    pub(super) cut: Vec<EdgeId>,
    /// The hub at the root of the tree.
    pub(super) start: usize,
}

impl Embedding {
    /// The hub of a vertex, or the first of a crossover's.
    pub(super) fn hub(&self, part: usize) -> usize {
        self.map.nets_of(part)[0]
    }

    fn second_hub(&self, crossover: usize) -> usize {
        self.map.nets_of(crossover)[2]
    }

    /// The hub that a crossover leads to from `hub`.
    pub(super) fn other_hub(&self, crossover: usize, hub: usize) -> usize {
        if hub == self.hub(crossover) { self.second_hub(crossover) } else { self.hub(crossover) }
    }
}

/// The locations of a vertex as they go round from a hub at `side`, which leaves the vertex.
fn order_from(instance: &Instance, faces: &Faces, side: Half) -> Vec<usize> {
    let (vertex, location) = instance.end(side);
    let (first, count) =
        (location + usize::from(!faces.lies_before(side)), instance.incident(vertex).len());
    (first..first + count).map(|location| location % count).collect()
}

pub(super) fn embed(instance: &Instance, tiles: &Tiles) -> Result<Embedding> {
    let faces = Faces::new(instance)?;
    let options = |vertex: VertexId| {
        let fits = |order: &[usize]| tiles.fits_both_ways(Demand::of(instance, vertex), order);
        let mut sides = instance.incident(vertex).to_vec();
        sides.retain(|&side| fits(&order_from(instance, &faces, side)));
        let is_served = !sides.is_empty() || instance.incident(vertex).is_empty() && fits(&[]);
        is_served.then_some(sides).ok_or_else(|| unserved(instance, vertex, "tile"))
    };
    let options = instance.vertices().map(options).collect::<Result<Vec<_>>>()?;
    let tree = FaceTree::new(instance, &faces, &options);

    let cut: Vec<_> = tree.cuts.iter().map(|side| side.edge).collect();
    let at_heads: HashMap<_, _> = cut.iter().copied().zip(instance.edges().len()..).collect();
    let net = |half: Half| {
        *at_heads.get(&half.edge).filter(|_| half.at_head).unwrap_or(&half.edge.index())
    };
    let start = instance.edges().len() + cut.len();
    let (mut orders, mut parts) = (Vec::new(), Vec::new());
    for (vertex, side) in instance.vertices().zip(&tree.hubs) {
        let order = side.map_or(Vec::new(), |side| order_from(instance, &faces, side));
        let hub = start + side.map_or(0, |side| tree.hub(side));
        let edges = order.iter().map(|&location| net(instance.incident(vertex)[location]));
        parts.push([hub].into_iter().chain(edges).collect());
        orders.push(order);
    }
    for &side in &tree.cuts {
        let [tail, head] = Half::both(side.edge).map(net);
        parts.push(vec![start + tree.hub(side), tail, start + tree.hub(side.twin()), head]);
        orders.push(vec![0, 1]);
    }
    let map =
        Map::embed(&parts).ok_or_else(|| Error::internal("the tree of hubs is not planar"))?;
    Ok(Embedding { map, orders, cut, start })
}
