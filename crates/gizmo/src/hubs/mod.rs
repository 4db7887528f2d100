//! GORP to targeted set reconfiguration (Theorem 4.4). A *hub* is a net that holds `x` locations.

mod gizmos;

pub use gizmos::GorpGizmos;

use crate::correspondence::final_check;
use crate::from_gorp::demand::{Demand, depth_first, needs, unserved};
use crate::router::Router;
use crate::traversal::position;
use crate::{FromGorp, Network, Problem};
use gizmos::Choice;
use hashbrown::{HashMap, HashSet};
use push1_gorp::Instance;
use push1_planar::Role;
use push1_text::{Error, Names, Result};

/// The network in which each vertex has a hub of its own.
fn unjoined(instance: &Instance, gizmos: &GorpGizmos) -> Result<Problem> {
    let hubs: Vec<_> = (0..instance.vertices().len()).map(|vertex| vec![vertex]).collect();
    assemble(instance, gizmos, &hubs)
}

impl GorpGizmos {
    /// Whether [`reduce`] takes the instance: it is planar, and each vertex has a gizmo.
    pub fn serves(&self, instance: &Instance) -> bool {
        unjoined(instance, self).is_ok_and(|loose| Router::new(loose.network(), &[]).is_ok())
    }
}

/// Reduces planar GORP to planar reconfiguration (Lemma 4.7). A tree joins the hubs, with a
/// crossover on each edge that it cuts, and the agent starts and ends on it.
pub fn reduce(instance: &Instance, gizmos: &GorpGizmos) -> Result<(Problem, FromGorp)> {
    instance.check_upward_closed()?;
    let loose = unjoined(instance, gizmos)?;
    let named = |error: Error| Error::input(format!("the instance is {}", error.cause()));
    let mut router = Router::new(loose.network(), &[]).map_err(named)?;
    let parts = loose.network().parts().iter();
    let xs = parts.map(|part| position(part.definition().locations(), "x"));
    let xs = xs.collect::<Result<Vec<_>>>()?;
    let edge = |(net, name): (usize, &String)| Some((net, instance.find_edge(name).ok()?));
    let mut uncut: HashMap<_, _> =
        loose.network().nets().iter().enumerate().filter_map(edge).collect();

    let mut joined = HashSet::new();
    let mut cut = Vec::new();
    let mut crossovers = Vec::new();
    for vertex in depth_first(instance) {
        let net = router.net(vertex, xs[vertex]);
        if !joined.is_empty() {
            let role = |net| match (joined.contains(&net), uncut.contains_key(&net)) {
                (true, _) => Role::Target,
                (_, true) => Role::Crossable,
                _ => Role::Closed,
            };
            for crossing in router.connect(net, role, "x")?.1 {
                cut.extend(uncut.remove(&crossing.net));
                crossovers.push(crossing.part);
                joined.insert(router.net(crossing.part, 2));
            }
        }
        joined.insert(router.net(vertex, xs[vertex]));
    }
    let at_vertices = (0..xs.len()).map(|vertex| vec![router.net(vertex, xs[vertex])]);
    let at_crossovers =
        crossovers.iter().map(|&part| vec![router.net(part, 0), router.net(part, 2)]);
    let hubs: Vec<_> = at_vertices.chain(at_crossovers).collect();
    let problem = assemble(instance.subdivide(&cut)?.instance(), gizmos, &hubs)?;
    Ok((problem, FromGorp::new(instance, &cut)))
}

/// Reduces GORP to reconfiguration with all `x` locations on one net (Lemmas 4.5 and 4.6).
pub fn reduce_nonplanar(instance: &Instance, gizmos: &GorpGizmos) -> Result<(Problem, FromGorp)> {
    instance.check_upward_closed()?;
    let problem = assemble(instance, gizmos, &vec![vec![0]; instance.vertices().len()])?;
    Ok((problem, FromGorp::new(instance, &[])))
}

/// A part for each vertex, and a net named after each edge. `hubs` numbers the net of each part's
/// `x`, and of its `y` if it is a crossover.
fn assemble(instance: &Instance, gizmos: &GorpGizmos, hubs: &[Vec<usize>]) -> Result<Problem> {
    let mut net_names: Names = instance.edges().map(|edge| instance.edge_name(edge)).collect();
    let (mut hub_names, mut part_names) = (HashMap::new(), Names::default());
    let mut network = Network::default();
    let start = hub_names
        .entry(hubs.first().map_or(0, |hub| hub[0]))
        .or_insert(net_names.fresh("x").to_owned())
        .clone();
    for (vertex, hubs) in instance.vertices().zip(hubs) {
        let demand = Demand::of(instance, vertex);
        let Choice { gizmo, names, needs_check } = match hubs.len() {
            1 => gizmos.vertex(demand).ok_or_else(|| unserved(instance, vertex, "gizmo"))?,
            _ => gizmos.crossover(demand).map_err(needs)?,
        };
        let locations = gizmo.locations();
        let mut nets = vec![String::new(); locations.len()];
        for (name, hub) in ["x", "y"].into_iter().zip(hubs) {
            let net = hub_names.entry(*hub).or_insert_with(|| net_names.fresh("x").to_owned());
            nets[position(locations, name)?] = net.clone();
        }
        let mut inward = Vec::new();
        for (k, (name, half)) in names.into_iter().zip(instance.incident(vertex)).enumerate() {
            nets[position(locations, name)?] = instance.edge_name(half.edge).to_owned();
            if demand.last.contains(k) {
                inward.push(name);
            }
        }
        let ends = if needs_check {
            final_check(gizmo, &inward, &["x", "y"][..hubs.len()])?
        } else {
            gizmo.clone()
        };
        network.add(
            part_names.fresh(&instance.vertex_name(vertex).replace('/', "_")),
            &ends,
            &nets,
        )?;
    }
    let mut problem = Problem::new(&network, &start, &start)?;
    problem.ends_anywhere = problem.rounds() == 0 && gizmos.has_storage();
    Ok(problem)
}
