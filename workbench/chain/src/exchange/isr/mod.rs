//! Constraint graphs as independent set reconfiguration, in the files of the CoRe Challenge.
//!
//! The nodes fall into cliques, and each clique holds one token. So a token can jump only within
//! its clique. An edge's clique has a node for each direction. A vertex's clique has a node for each
//! minimal set of edges that satisfies it, which is adjacent to those edges' outgoing directions.

mod answer;

pub(crate) use answer::{flips, is_answer};

use crate::Problem;
use push1_ncl::{EdgeId, Graph, Target, VertexId};
use push1_text::{Error, Result};
use std::collections::BTreeSet;
use std::fmt::Write;

/// A vertex of this degree has up to 924 minimal sets.
const MAX_DEGREE: usize = 12;
const ADVICE: &str = "reduce the graph to the stage `ncl`, and convert that";

/// An instance. Its nodes count from 1, as in the files.
#[derive(Default)]
struct Instance {
    /// The neighbours of each node that come before it.
    earlier: Vec<Vec<usize>>,
    start: BTreeSet<usize>,
    target: BTreeSet<usize>,
}

/// The node for a direction of an edge.
fn direction(edge: EdgeId, is_reversed: bool) -> usize {
    2 * edge.index() + 1 + usize::from(is_reversed)
}

/// The sets of edges that satisfy a vertex, and would not with one edge fewer.
fn minimal_sets(graph: &Graph, vertex: VertexId) -> Result<Vec<Vec<EdgeId>>> {
    let incident = graph.incident(vertex);
    if incident.len() > MAX_DEGREE {
        let name = graph.vertex_name(vertex);
        let cause = format!("vertex `{name}` has more than {MAX_DEGREE} edges; {ADVICE}");
        return Err(Error::input(cause));
    }
    let need = u64::from(graph.need(vertex));
    let weight = |edge: &EdgeId| u64::from(graph.edge(*edge).weight);
    let subset = |bits: u32| -> Vec<EdgeId> {
        (0..incident.len()).filter(|at| bits >> at & 1 == 1).map(|at| incident[at]).collect()
    };
    let is_minimal = |set: &Vec<EdgeId>| {
        let inflow: u64 = set.iter().map(weight).sum();
        inflow >= need && set.iter().all(|edge| inflow - weight(edge) < need)
    };
    Ok((0..1 << incident.len()).map(subset).filter(is_minimal).collect())
}

impl Instance {
    fn new(graph: &Graph) -> Result<Self> {
        let Target::Flip(flipped) = graph.target() else {
            let cause =
                "an independent set must be reconfigured to one target, and a `goal` has many";
            return Err(Error::input(format!("{cause}; {ADVICE}")));
        };
        let mut instance = Self::default();
        for edge in graph.edges() {
            instance.earlier.extend([vec![], vec![direction(edge, false)]]);
            instance.start.insert(direction(edge, false));
            instance.target.insert(direction(edge, flipped.binary_search(&edge).is_ok()));
        }
        for vertex in graph.vertices() {
            let first = instance.earlier.len() + 1;
            for (node, set) in (first..).zip(minimal_sets(graph, vertex)?) {
                let outgoing = |&edge: &EdgeId| direction(edge, graph.edge(edge).to == vertex);
                instance.earlier.push(set.iter().map(outgoing).chain(first..node).collect());
            }
            for tokens in [&mut instance.start, &mut instance.target] {
                let is_free = |node: &usize| {
                    instance.earlier[node - 1].iter().all(|other| !tokens.contains(other))
                };
                let free = (first..=instance.earlier.len()).find(is_free);
                tokens.extend(free);
            }
        }
        Ok(instance)
    }

    fn col(&self) -> String {
        let edges: usize = self.earlier.iter().map(Vec::len).sum();
        let mut text = format!("p {} {edges}\n", self.earlier.len());
        for (node, earlier) in (1..).zip(&self.earlier) {
            for other in earlier {
                writeln!(text, "e {other} {node}").expect("a string takes any text");
            }
        }
        text
    }

    fn dat(&self) -> String {
        let words =
            |nodes: &BTreeSet<usize>| String::from_iter(nodes.iter().map(|n| format!(" {n}")));
        format!("s{}\nt{}\n", words(&self.start), words(&self.target))
    }
}

impl Problem {
    /// A constraint graph with a `flip` target as independent set reconfiguration by token jumping:
    /// the texts of the CoRe Challenge's `.col` and `.dat`. A solver's answer is a witness that
    /// [`read_witness`](Self::read_witness) takes.
    pub fn to_independent_sets(&self) -> Result<[String; 2]> {
        let Self::Graph(graph) = self else {
            return Err(Error::input(
                "only a constraint graph can be written as `.col` and `.dat`",
            ));
        };
        let instance = Instance::new(graph)?;
        Ok([instance.col(), instance.dat()])
    }
}
