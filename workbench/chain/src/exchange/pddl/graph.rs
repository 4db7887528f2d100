//! A constraint graph for planners. Edges and vertices are numbered from 1.

use super::plan::{Call, calls, locate};
use super::{Task, action};
use hashbrown::{HashMap, HashSet};
use push1_ncl::{EdgeId, Graph, Target, VertexId};
use push1_text::{Error, Result};

const MAX_DEGREE: usize = 12;

/// That an edge is reversed, or that it is not.
#[derive(Clone, Copy)]
struct Fact {
    edge: EdgeId,
    is_reversed: bool,
}

impl Fact {
    fn text(self) -> String {
        let way = if self.is_reversed { "reversed" } else { "forward" };
        format!("({way}-{})", self.edge.index() + 1)
    }

    fn negated(self) -> Self {
        Self { is_reversed: !self.is_reversed, ..self }
    }
}

/// An action. A flip has one for each least set of other edges that allows it.
struct Flip {
    name: String,
    /// How the edge points before it flips.
    before: Fact,
    needs: Vec<Fact>,
}

/// The actions that turn an edge away from a vertex.
fn flips_at(graph: &Graph, vertex: VertexId) -> Result<Vec<Flip>> {
    let edges = graph.incident(vertex);
    if edges.len() > MAX_DEGREE {
        return Err(Error::input(format!(
            "vertex `{}` has more than {MAX_DEGREE} edges, the limit for PDDL",
            graph.vertex_name(vertex)
        )));
    }
    let members = |set: usize| (0..edges.len()).filter(move |k| set >> k & 1 == 1);
    let is_enough = |set| {
        let inflow: u64 = members(set).map(|k| u64::from(graph.edge(edges[k]).weight)).sum();
        inflow >= graph.need(vertex).into()
    };
    let is_least = |&set: &usize| is_enough(set) && members(set).all(|k| !is_enough(set ^ 1 << k));
    let inward =
        |k: usize| Fact { edge: edges[k], is_reversed: graph.edge(edges[k]).from == vertex };
    let mut flips = Vec::new();
    for set in (0..1 << edges.len()).filter(is_least) {
        flips.extend(members(!set).map(|k| Flip {
            name: format!("flip-{}-{}-{set}", edges[k].index() + 1, vertex.index() + 1),
            before: inward(k),
            needs: members(set | 1 << k).map(inward).collect(),
        }));
    }
    Ok(flips)
}

pub(super) fn task(graph: &Graph) -> Result<Task> {
    let fact = |edge, is_reversed| Fact { edge, is_reversed }.text();
    let mut actions = String::new();
    for vertex in graph.vertices() {
        for Flip { name, before, needs } in flips_at(graph, vertex)? {
            let needs: Vec<_> = needs.into_iter().map(Fact::text).collect();
            actions += &action(&name, "", &needs, &[before.negated().text()], &[before.text()]);
        }
    }
    let goal = match graph.target() {
        Target::Goal(edge) => vec![fact(*edge, true)],
        Target::Flip(edges) => {
            let reversed = HashSet::<_>::from_iter(edges);
            graph.edges().map(|edge| fact(edge, reversed.contains(&edge))).collect()
        }
        _ => return Err(Error::input("this kind of target cannot be written as PDDL")),
    };
    let predicates: Vec<_> =
        graph.edges().map(|edge| fact(edge, false) + " " + &fact(edge, true)).collect();
    Ok(Task {
        predicates: format!("(:predicates {})", predicates.join(" ")),
        actions,
        objects: String::new(),
        start: graph.edges().map(|edge| fact(edge, false)).collect(),
        goal,
    })
}

/// Reads a plan, checks that each action applies, and replays its flips.
pub(crate) fn flips(graph: &Graph, text: &str) -> Result<Vec<EdgeId>> {
    let calls = calls(text)?;
    let mut known = HashMap::new();
    for vertex in graph.vertices() {
        known.extend(flips_at(graph, vertex)?.into_iter().map(|flip| (flip.name.clone(), flip)));
    }
    let find = |call: &Call| match known.get(&call.name) {
        None => Err(call.error("is neither an edge of this graph nor an action of its PDDL")),
        Some(_) if !call.arguments.is_empty() => Err(call.error("takes no objects")),
        Some(flip) => Ok(flip),
    };
    let plan = calls.iter().map(find).collect::<Result<Vec<_>>>()?;

    let mut is_reversed = vec![false; graph.edges().len()];
    for (index, (flip, call)) in plan.iter().zip(&calls).enumerate() {
        let fails = |fact: &&Fact| is_reversed[fact.edge.index()] != fact.is_reversed;
        if let Some(fact) = flip.needs.iter().find(fails) {
            return Err(call.lacks(index, &fact.text()));
        }
        is_reversed[flip.before.edge.index()] ^= true;
    }
    let flips: Vec<_> = plan.iter().map(|flip| flip.before.edge).collect();
    graph.replay(&flips).map_err(|error| locate(&calls, error))?;
    Ok(flips)
}
