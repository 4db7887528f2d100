//! Checks a network of belts against its GORP instance: the hypotheses of the theorem in
//! `docs/theory/toggles.md`.
//!
//! The first parts are taken for the vertices, and the rest for guards. Each belt is followed both
//! ways from the net that has its edge's name.

use crate::verdict::{decide, require};
use crate::wiring::{Pin, pins};
use hashbrown::{HashMap, HashSet};
use push1_gizmo::belts::{guard, vertex_bounds};
use push1_gizmo::{Bounds, Budget, Problem};
use push1_gorp::{EdgeId, Half, Instance, VertexType};
use push1_text::{Error, Result};

/// What following the belts has found.
#[derive(Default)]
struct Belts<'a> {
    /// The name that a half's vertex has for it.
    ports: HashMap<Half, &'a str>,
    /// The edge whose belt passes each guard.
    guarded: HashMap<usize, EdgeId>,
    stations: Vec<usize>,
}

struct Network<'a> {
    instance: &'a Instance,
    problem: &'a Problem,
    pins: Vec<Vec<Pin<'a>>>,
    /// For each guard, whether it is open while its edge is flipped.
    is_for_flipped: HashMap<usize, bool>,
}

impl<'a> Network<'a> {
    fn name(&self, part: usize) -> &'a str {
        &self.problem.network().part_names()[part]
    }

    fn net(&self, part: usize, location: &str) -> Option<usize> {
        let part = &self.problem.network().parts()[part];
        let at = part.definition().locations().iter().position(|own| own == location)?;
        Some(part.nets()[at])
    }

    /// The only other pin on the net of `pin`. The agent neither starts nor ends there.
    fn beyond(&self, pin: Pin) -> Option<Pin<'a>> {
        let net = self.net(pin.part, pin.location)?;
        let &[first, second] = &self.pins[net][..] else { return None };
        let is_wire = ![self.problem.start(), self.problem.goal()].contains(&net);
        is_wire.then_some(if first == pin { second } else { first })
    }

    /// Condition 1: every part that is no vertex equals one of the two guards.
    fn other_parts_are_guards(&mut self, budget: Budget) -> Result<()> {
        let guards = [guard(false)?, guard(true)?];
        let mut known = HashMap::new();
        let parts = self.problem.network().parts().iter().enumerate();
        for (index, part) in parts.skip(self.instance.vertices().len()) {
            let gizmo = part.definition();
            if !known.contains_key(gizmo.name()) {
                let equals =
                    |wanted| decide(self.name(index), budget, |check| check.equal(gizmo, wanted));
                let is_for_flipped = equals(&guards[1]).is_ok();
                equals(&guards[usize::from(is_for_flipped)])?;
                require(gizmo.locations().len() == 4, || {
                    format!("part `{}` has more locations than a guard", self.name(index))
                })?;
                known.insert(gizmo.name(), is_for_flipped);
            }
            self.is_for_flipped.insert(index, known[gizmo.name()]);
        }
        Ok(())
    }

    /// Follows one edge's belt. `None` if it is no belt.
    fn follow(&self, edge: EdgeId, named: usize, found: &mut Belts<'a>) -> Option<()> {
        let halves = Half::both(edge);
        let [tail, head] = halves.map(|half| self.instance.end(half).0.index());
        let first = *self.pins[named].iter().find(|pin| pin.part == tail)?;
        let mut last = first;
        loop {
            let next = self.beyond(last)?;
            last = next;
            if next.part == head {
                break;
            }
            self.pass_guard(edge, next, "u", found)?;
            last.location = "v";
        }
        let mut stations = Vec::new();
        for (half, pin, [near, far]) in
            [(halves[0], first, ["v", "u"]), (halves[1], last, ["u", "v"])]
        {
            found.ports.insert(half, pin.location);
            let outer = self.beyond(Pin { location: &format!("x{}", pin.location), ..pin })?;
            self.pass_guard(edge, outer, near, found)?;
            stations.push(self.net(outer.part, far)?);
        }
        found.stations.push(stations[0]);
        (stations[0] == stations[1]).then_some(())
    }

    /// The belt must meet a guard that no belt has passed, at this location.
    fn pass_guard(&self, edge: EdgeId, pin: Pin, location: &str, found: &mut Belts) -> Option<()> {
        let is_guard = self.is_for_flipped.contains_key(&pin.part) && pin.location == location;
        (is_guard && found.guarded.insert(pin.part, edge).is_none()).then_some(())
    }

    /// Condition 2: each edge is a belt of its own, and each guard is on one.
    fn edges_are_belts(&self) -> Result<Belts<'a>> {
        let names = self.problem.network().nets().iter().map(String::as_str);
        let nets: HashMap<_, _> = names.zip(0..).collect();
        let mut found = Belts::default();
        for edge in self.instance.edges() {
            let name = self.instance.edge_name(edge);
            let is_belt = nets.get(name).and_then(|&net| self.follow(edge, net, &mut found));
            require(is_belt.is_some(), || {
                format!(
                    "edge `{name}` is not a belt of its own from one station, through a guard, its tail, its head and a guard"
                )
            })?;
        }
        let idle =
            self.is_for_flipped.keys().filter(|part| !found.guarded.contains_key(*part)).min();
        match idle {
            Some(&part) => Err(Error::refuted(format!("part `{}` is on no belt", self.name(part)))),
            None => Ok(found),
        }
    }

    /// Condition 3: each vertex's gizmo lies between the bounds for its type and starting set.
    fn vertices_keep_their_bounds(&self, belts: &Belts, budget: Budget) -> Result<()> {
        let mut done = Vec::new();
        for vertex in self.instance.vertices() {
            let (name, own) = (self.name(vertex.index()), self.instance.vertex_type(vertex));
            let gizmo = self.problem.network().parts()[vertex.index()].definition();
            let halves = self.instance.incident(vertex).iter();
            let ports: Vec<_> = halves.map(|half| belts.ports[half]).collect();
            let kind = VertexType::new(own.name(), &ports, |set| own.allows(set))?;
            let task = (gizmo.name(), kind, self.instance.initial(vertex));
            if done.contains(&task) {
                continue;
            }
            require(gizmo.locations().len() == 2 * ports.len(), || {
                format!("part `{name}` has a location that is on no belt")
            })?;
            let Bounds { least, most } = vertex_bounds(&task.1, task.2.into(), budget)?;
            decide(name, budget, |check| {
                let language = check.gizmo(gizmo)?;
                let reason = "it allows this, which its type does not".to_owned();
                check.includes(&most, language, Some(gizmo), reason)?;
                check.includes(language, &least, None, "it does not allow this change".to_owned())
            })?;
            done.push(task);
        }
        Ok(())
    }

    /// Condition 4: a chain of guards leads from the start to the goal. It has a guard on each
    /// belt, and each is open when its edge is as it must end. Returns those guards.
    fn chain_holds_every_belt(&self, belts: &Belts) -> Result<HashSet<usize>> {
        require(!self.problem.ends_anywhere(), || "the agent need not reach the goal".into())?;
        let (mut net, mut chain) = (self.problem.goal(), HashSet::new());
        while net != self.problem.start() {
            let is_wire = self.pins[net].len() == 1 + usize::from(!chain.is_empty());
            let leads_here =
                |pin: &&Pin| pin.location == "o" && belts.guarded.contains_key(&pin.part);
            let part = self.pins[net].iter().find(leads_here).map(|pin| pin.part);
            let Some(part) = part.filter(|&part| is_wire && chain.insert(part)) else {
                let name = &self.problem.network().nets()[net];
                return Err(Error::refuted(format!(
                    "net `{name}` is not a wire of its own from `o` of a guard"
                )));
            };
            require(
                self.is_for_flipped[&part] == self.instance.is_flipped(belts.guarded[&part]),
                || {
                    format!(
                        "part `{}` is not open when its edge is as it must end",
                        self.name(part)
                    )
                },
            )?;
            net = self.net(part, "i").unwrap_or(net);
        }
        let held: HashSet<_> = chain.iter().map(|part| belts.guarded[part]).collect();
        match self.instance.edges().find(|edge| !held.contains(edge)) {
            Some(edge) => {
                let name = self.instance.edge_name(edge);
                Err(Error::refuted(format!("the way to the goal skips the belt of edge `{name}`")))
            }
            None => Ok(chain),
        }
    }

    /// Condition 5: the other guards, in pairs of both kinds on one belt, lead from the start to
    /// each station. Such a pair starts at the station of its belt, so the way to that avoids it.
    fn stations_are_reached(&self, belts: &Belts, chain: &HashSet<usize>) -> Result<()> {
        let mut reached = HashSet::<_>::from([self.problem.start()]);
        let mut pending = vec![self.problem.start()];
        while let Some(hub) = pending.pop() {
            let mut ways = HashSet::new();
            for Pin { part, .. } in self.pins[hub].iter().filter(|pin| pin.location == "i") {
                let Some(&edge) = belts.guarded.get(part).filter(|_| !chain.contains(part)) else {
                    continue;
                };
                let (beyond, kind) =
                    (self.net(*part, "o").unwrap_or(hub), self.is_for_flipped[part]);
                ways.insert((edge, beyond, kind));
                let is_pair = ways.contains(&(edge, beyond, !kind));
                if is_pair && belts.stations[edge.index()] == hub && reached.insert(beyond) {
                    pending.push(beyond);
                }
            }
        }
        for (edge, station) in self.instance.edges().zip(&belts.stations) {
            require(reached.contains(station), || {
                let name = self.instance.edge_name(edge);
                format!("no pairs of guards lead from the start to the station of edge `{name}`")
            })?;
        }
        Ok(())
    }
}

pub(crate) fn check(instance: &Instance, problem: &Problem, budget: Budget) -> Result<String> {
    instance.check_upward_closed()?;
    let (parts, vertices) = (problem.network().parts().len(), instance.vertices().len());
    require(parts >= vertices, || "there are fewer parts than vertices".to_owned())?;
    let pins = pins(problem);
    let mut network = Network { instance, problem, pins, is_for_flipped: HashMap::new() };
    network.other_parts_are_guards(budget)?;
    let belts = network.edges_are_belts()?;
    network.vertices_keep_their_bounds(&belts, budget)?;
    let chain = network.chain_holds_every_belt(&belts)?;
    network.stations_are_reached(&belts, &chain)?;
    Ok(format!(
        "{} belts pass {vertices} vertices and {} guards, of which {} lead to the goal",
        instance.edges().len(),
        parts - vertices,
        chain.len()
    ))
}
