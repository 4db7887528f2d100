//! Planar GORP to planar reachability in one step, by tiles that check themselves.
//!
//! A chain goes round each hub and passes its tiles in turn, from `i` to `o`. The first hub's chain
//! ends at the goal. Any other ends at `j` of the crossover that leads to its hub. The manual's page
//! on tiles has the proof.

mod choice;
mod embedding;
mod face_tree;

pub use choice::{Tiles, check_order};

use crate::from_gorp::demand::{Demand, needs, unserved};
use crate::{Definition, FromGorp, Network, Problem};
use choice::Junction;
use embedding::{Embedding, embed};
use hashbrown::HashMap;
use push1_gorp::{Instance, VertexId};
use push1_text::{Error, Names, Result};

/// A net of `x` locations, and the chain that goes round it.
struct Hub {
    net: usize,
    /// The crossover that leads here from the start.
    parent: Option<usize>,
    is_clockwise: bool,
    name: String,
    /// The name of the net at which the chain ends.
    end: String,
}

/// A tile, and the name of the net at each of its locations.
struct Placed<'a> {
    gizmo: &'a Definition,
    nets: HashMap<&'a str, String>,
}

struct Builder<'a> {
    tiles: &'a Tiles,
    embedding: &'a Embedding,
    /// The instance with a wire vertex for each crossover. Its vertices are the parts.
    instance: &'a Instance,
    part_names: Names,
    net_names: Names,
    /// The hubs whose chains are yet to be laid.
    pending: Vec<Hub>,
    placed: Vec<Option<Placed<'a>>>,
    certificate: FromGorp,
}

impl Builder<'_> {
    fn fresh(&mut self, stem: &str) -> String {
        self.net_names.fresh(stem).to_owned()
    }

    /// The parts that a hub's chain passes, in order.
    fn ring(&self, hub: &Hub) -> Vec<usize> {
        let mut ring: Vec<_> = self.embedding.map.parts_on(hub.net).collect();
        if !hub.is_clockwise {
            ring.reverse();
        }
        if let Some(at) = ring.iter().position(|&part| Some(part) == hub.parent) {
            ring.rotate_left(at + 1);
            ring.pop();
        }
        ring
    }

    /// The locations of a part's type, in the order in which a hub's chain goes round them.
    fn order(&self, hub: &Hub, part: usize) -> Vec<usize> {
        // A clockwise chain meets a part at the pin that follows its hub's, clockwise.
        let runs_against_part = hub.is_clockwise == self.embedding.map.is_mirrored(part);
        let is_first_hub = self.embedding.hub(part) == hub.net;
        let mut order = self.embedding.orders[part].clone();
        if runs_against_part == is_first_hub {
            order.reverse();
        }
        order
    }

    /// Puts a tile on a hub's chain, between the nets `before` and `after`.
    fn place(&mut self, hub: &Hub, part: usize, before: String, after: String) -> Result<()> {
        let (instance, vertex) = (self.instance, VertexId::new(part));
        let demand = Demand::of(instance, vertex);
        let order = self.order(hub, part);
        let is_crossover = part + self.embedding.cut.len() >= instance.vertices().len();
        let fit = if is_crossover {
            self.tiles.crossover(demand, &order).map_err(needs)?
        } else {
            self.tiles.vertex(demand, &order).ok_or_else(|| unserved(instance, vertex, "tile"))?
        };

        let mut nets = HashMap::from([("x", hub.name.clone()), ("i", before), ("o", after)]);
        for (&location, name) in order.iter().zip(fit.names) {
            let edge = instance.edge_name(instance.incident(vertex)[location].edge);
            nets.insert(name, edge.to_owned());
            if demand.last.contains(location) && !fit.last.contains(location) {
                self.certificate.spare.push(edge.to_owned());
            }
        }
        if let Some(junction) = fit.junction {
            let beyond = Hub {
                net: self.embedding.other_hub(part, hub.net),
                parent: Some(part),
                is_clockwise: hub.is_clockwise != (junction == Junction::Near),
                name: self.fresh("x"),
                end: self.fresh("chain"),
            };
            nets.insert("y", beyond.name.clone());
            nets.insert("j", beyond.end.clone());
            self.pending.push(beyond);
        }
        self.placed[part] = Some(Placed { gizmo: fit.gizmo, nets });
        Ok(())
    }

    /// Records a pass of the checking walk. A hub is checked after those beyond it, so the passes
    /// are gathered last first.
    fn pass(&mut self, part: usize, traversal: &str) {
        self.certificate.passes.push([self.part_names[part].clone(), traversal.to_owned()]);
    }

    fn lay_chain(&mut self, hub: &Hub) -> Result<()> {
        let ring = self.ring(hub);
        if let Some(crossover) = hub.parent {
            self.pass(crossover, "j>x");
        }
        for &part in ring.iter().rev() {
            self.pass(part, "i>o");
        }
        let mut before = hub.name.clone();
        for (index, &part) in ring.iter().enumerate() {
            let is_last = index + 1 == ring.len();
            let after = if is_last { hub.end.clone() } else { self.fresh("chain") };
            self.place(hub, part, before, after.clone())?;
            before = after;
        }
        Ok(())
    }

    fn network(&self) -> Result<Network> {
        let mut network = Network::default();
        for (name, placed) in self.part_names.iter().zip(&self.placed) {
            let unplaced = || Error::internal("no chain reaches a tile");
            let Placed { gizmo, nets } = placed.as_ref().ok_or_else(unplaced)?;
            let nets: Vec<_> = gizmo.locations().iter().map(|name| &nets[name.as_str()]).collect();
            network.add(name, gizmo, &nets)?;
        }
        Ok(network)
    }
}

impl Tiles {
    /// Whether [`reduce`] takes the instance: it is planar, and each vertex has a tile.
    pub fn serves(&self, instance: &Instance) -> bool {
        embed(instance, self).is_ok()
    }
}

/// Reduces planar GORP to planar reachability. The result needs no round of checking.
pub fn reduce(source: &Instance, tiles: &Tiles) -> Result<(Problem, FromGorp)> {
    source.check_upward_closed()?;
    let embedding = embed(source, tiles)?;
    let subdivision = source.subdivide(&embedding.cut)?;
    let instance = subdivision.instance();
    let mut part_names = Names::default();
    for vertex in instance.vertices() {
        part_names.fresh(&instance.vertex_name(vertex).replace('/', "_"));
    }
    let mut builder = Builder {
        tiles,
        embedding: &embedding,
        instance,
        part_names,
        net_names: instance.edges().map(|edge| instance.edge_name(edge)).collect(),
        pending: Vec::new(),
        placed: instance.vertices().map(|_| None).collect(),
        certificate: FromGorp::new(source, &embedding.cut),
    };

    let start = builder.fresh("x");
    let mut goal = start.clone();
    if source.vertices().len() > 0 {
        goal = builder.fresh("goal");
        builder.pending.push(Hub {
            net: embedding.start,
            parent: None,
            is_clockwise: true,
            name: start.clone(),
            end: goal.clone(),
        });
    }
    while let Some(hub) = builder.pending.pop() {
        builder.lay_chain(&hub)?;
    }
    let problem = Problem::new(&builder.network()?, &start, &goal)?;
    builder.certificate.passes.reverse();
    Ok((problem, builder.certificate))
}
