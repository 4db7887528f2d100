//! Checks a GORP instance against its graph, and a network against its GORP instance.

use super::{decide, require, tiles};
use hashbrown::HashSet;
use petgraph::unionfind::UnionFind;
use push1_gizmo::{Body, Budget, Definition, Problem};
use push1_gorp::{Half, Instance, VertexType};
use push1_ncl::{Graph, Target};
use push1_text::{Error, Result};

/// The edges are the same, and each type allows just the sets that bring enough inflow.
pub(super) fn from_graph(graph: &Graph, instance: &Instance) -> Result<String> {
    let Target::Flip(flipped) = graph.target() else {
        return Err(Error::refuted("the graph has no final orientation"));
    };
    let counts = [graph.vertices().len(), graph.edges().len()];
    require(counts == [instance.vertices().len(), instance.edges().len()], || {
        "the graph has another number of vertices or edges".into()
    })?;
    let mut weights = Vec::new();
    for edge in instance.edges() {
        let name = instance.edge_name(edge);
        let original = graph.find_edge(name)?;
        let ends = Half::both(edge).map(|half| instance.vertex_name(instance.end(half).0));
        let is_same = ends
            == [graph.edge(original).from, graph.edge(original).to].map(|v| graph.vertex_name(v));
        require(is_same, || format!("edge `{name}` does not start as it does in the graph"))?;
        require(instance.is_flipped(edge) == flipped.binary_search(&original).is_ok(), || {
            format!("edge `{name}` does not end as it does in the graph")
        })?;
        weights.push(u64::from(graph.edge(original).weight));
    }
    let needs: hashbrown::HashMap<_, _> =
        graph.vertices().map(|v| (graph.vertex_name(v), u64::from(graph.need(v)))).collect();
    for vertex in instance.vertices() {
        let (name, kind, halves) =
            (instance.vertex_name(vertex), instance.vertex_type(vertex), instance.incident(vertex));
        let need = *needs
            .get(name)
            .ok_or_else(|| Error::refuted(format!("the graph has no vertex `{name}`")))?;
        for set in 0..1 << halves.len() {
            let inflow: u64 = (0..)
                .zip(halves)
                .map(|(k, half)| u64::from(set >> k & 1) * weights[half.edge.index()])
                .sum();
            require(kind.allows(set) == (inflow >= need), || {
                format!("vertex `{name}` differs from the graph's with {} incoming", kind.show(set))
            })?;
        }
    }
    Ok(format!("{} vertices and {} edges are the graph's", counts[0], counts[1]))
}

/// The gizmo under a part's check, if that is the final check for the locations `outward`. A part
/// with no check must check its own final state, which is the second result.
fn under_final_check<'a>(
    part: &'a Definition,
    name: &str,
    outward: &[&str],
) -> Result<(&'a Definition, bool)> {
    if part.rounds() == 0 {
        return Ok((part, true));
    }
    let mut wanted: Vec<_> = outward.iter().map(|exit| format!("x>{exit}")).collect();
    wanted.sort_unstable();
    wanted.push("x>x".to_owned());
    if let Body::Checked { base, check, .. } = part.body() {
        let mut found: Vec<_> = check.iter().map(|t| t.write(base.locations())).collect();
        found[..check.len().saturating_sub(1)].sort_unstable();
        if found == wanted && base.locations() == part.locations() {
            return Ok((base, false));
        }
    }
    Err(Error::refuted(format!(
        "part `{name}` does not have the final check `{}`",
        wanted.join(" ")
    )))
}

/// The hypotheses of Theorem 4.4. The first parts are taken for the vertices and the rest for
/// crossovers, and each edge is followed from the net of its name.
pub(super) fn to_gizmos(instance: &Instance, problem: &Problem, budget: Budget) -> Result<String> {
    instance.check_upward_closed()?;
    let (network, count) = (problem.network(), instance.vertices().len());
    let (parts, names) = (network.parts(), network.part_names());
    require(parts.len() >= count, || "there are fewer parts than vertices".to_owned())?;
    let mut pins = vec![Vec::new(); network.nets().len()];
    let (mut hubs, mut on_hub) = (UnionFind::new(pins.len()), Vec::new());
    for (index, part) in parts.iter().enumerate() {
        let mut own = Vec::new();
        for (location, &net) in part.definition().locations().iter().zip(part.nets()) {
            pins[net].push((index, location.as_str()));
            own.extend((location == "x" || location == "y" && index >= count).then_some(net));
        }
        own.windows(2).for_each(|nets| _ = hubs.union(nets[0], nets[1]));
        on_hub.extend(own.first().map(|&net| (index, net)));
    }
    // Tiles are told by their exits. They need the theorem in `docs/compact.md` instead.
    let has_tiles = !hubs.equiv(problem.start(), problem.goal())
        && pins[problem.goal()].iter().any(|pin| pin.1 == "o");
    require(has_tiles || hubs.equiv(problem.start(), problem.goal()), || {
        "the goal is not joined to the start".to_owned()
    })?;
    if has_tiles {
        tiles::chains(problem, &pins)?;
    }
    for (part, net) in on_hub {
        require(hubs.equiv(net, problem.start()), || {
            format!("`x` of part `{}` is not joined to the start", names[part])
        })?;
    }

    let net_at = |part: usize, name: &str| {
        let at = parts[part].definition().locations().iter().position(|location| location == name);
        at.map(|k| parts[part].nets()[k])
    };
    let nets: hashbrown::HashMap<_, _> =
        network.nets().iter().map(String::as_str).zip(0..).collect();
    // The location of each half-edge on its part, and for each crossover whether its edge flips.
    let mut ports: Vec<_> =
        instance.vertices().map(|v| vec![""; instance.incident(v).len()]).collect();
    let mut crossed = vec![None; parts.len() - count];
    for edge in instance.edges() {
        let [(tail, from), (head, to)] = Half::both(edge).map(|half| instance.end(half));
        let mut follow = || {
            let mut net: usize = *nets.get(instance.edge_name(edge))?;
            let mut pin = *pins[net].iter().find(|pin| pin.0 == tail.index())?;
            ports[tail.index()][from] = pin.1;
            loop {
                let &[first, second] = &pins[net][..] else { return None };
                let (part, location) = if first == pin { second } else { first };
                if hubs.equiv(net, problem.start()) || part < count {
                    ports[head.index()][to] = location;
                    return (part == head.index() && !hubs.equiv(net, problem.start()))
                        .then_some(());
                }
                if location != "a"
                    || crossed[part - count].replace(instance.is_flipped(edge)).is_some()
                {
                    return None;
                }
                (net, pin) = (net_at(part, "b")?, (part, "b"));
            }
        };
        require(follow().is_some(), || {
            let (edge, tail, head) =
                (instance.edge_name(edge), &names[tail.index()], &names[head.index()]);
            format!(
                "edge `{edge}` is not a wire of its own from part `{tail}` to part `{head}`, entering each crossover at `a`"
            )
        })?;
    }

    let (mut done, mut tasks) = (HashSet::new(), Vec::new());
    for (vertex, ports) in instance.vertices().zip(&ports) {
        let (name, kind, initial) =
            (&names[vertex.index()], instance.vertex_type(vertex), instance.initial(vertex));
        if has_tiles {
            let (gizmo, sets) =
                (parts[vertex.index()].definition(), [initial, instance.last(vertex)]);
            let kind = VertexType::new(kind.name(), ports, |set| kind.allows(set))?;
            tasks.push((name, gizmo, kind, sets, false));
            continue;
        }
        let outward: Vec<_> = (0..)
            .zip(ports)
            .filter(|(k, _)| instance.last(vertex) >> k & 1 == 0)
            .map(|port| *port.1)
            .collect();
        let (gizmo, checks_itself) =
            under_final_check(parts[vertex.index()].definition(), name, &outward)?;
        let last = checks_itself.then(|| instance.last(vertex));
        if done.insert((gizmo.name(), kind.name(), ports.clone(), initial, last)) {
            decide(name, budget, |check| {
                check.fills(
                    gizmo,
                    &VertexType::new(kind.name(), ports, |set| kind.allows(set))?,
                    initial,
                    last,
                )
            })?;
        }
    }
    for ((part, name), flips) in parts.iter().zip(names).skip(count).zip(&crossed) {
        let flips = flips.ok_or_else(|| {
            Error::refuted(format!("part `{name}` is no vertex, and is on no edge"))
        })?;
        if has_tiles {
            tasks.push((
                name,
                part.definition(),
                VertexType::wire(),
                [1, 1 << u32::from(flips)],
                true,
            ));
            continue;
        }
        let (gizmo, checks_itself) =
            under_final_check(part.definition(), name, &[if flips { "a" } else { "b" }])?;
        let last = checks_itself.then_some(if flips { 0b10 } else { 0b01 });
        if done.insert((gizmo.name(), "", Vec::new(), 0, last)) {
            decide(name, budget, |check| check.crossover(gizmo, last))?;
        }
    }
    tiles::fill_their_roles(tasks, budget)?;
    Ok(format!(
        "{count} gizmos correspond to their vertices, and {} crossovers join them",
        crossed.len()
    ))
}
