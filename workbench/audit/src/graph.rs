//! Checks an AND/OR graph against the constraint graph or GORP instance that it came from.
//!
//! Each edge of the source is a wire through crossovers. The other cells form one circuit without
//! cycles for each vertex. Such a circuit can always turn on every signal that is true, so it acts
//! as one vertex, and its function must be that vertex's.

use crate::cells::{Partition, Pin, hints};
use crate::diagram::{Diagrams, FALSE, TRUE};
use crate::verdict::require;
use hashbrown::HashMap;
use push1_gizmo::Budget;
use push1_gorp::{Half, Instance};
use push1_ncl::{EdgeId, Graph, Target};
use push1_text::{Error, Line, Result, statements};

/// What must hold at a vertex, in terms of whether each of its edges points in.
type Rule<'a> = Box<dyn Fn(&mut Diagrams, &[usize]) -> Result<usize> + 'a>;

struct Vertex<'a> {
    name: &'a str,
    edges: Vec<usize>,
    rule: Rule<'a>,
}

struct Edge<'a> {
    name: &'a str,
    /// The vertex that it starts pointing at.
    head: usize,
    ends_reversed: bool,
    is_goal: bool,
}

pub(crate) fn from_graph(
    graph: &Graph,
    target: &Graph,
    hint: &str,
    budget: Budget,
) -> Result<String> {
    let (flipped, goal) = match graph.target() {
        Target::Flip(edges) => (&edges[..], None),
        Target::Goal(edge) => (&[][..], Some(*edge)),
        _ => return Err(Error::refuted("the graph has an unknown kind of target")),
    };
    let vertex = |v| {
        let weights: Vec<u64> =
            graph.incident(v).iter().map(|&edge| graph.edge(edge).weight.into()).collect();
        Vertex {
            name: graph.vertex_name(v),
            edges: graph.incident(v).iter().map(|edge| edge.index()).collect(),
            rule: Box::new(move |diagrams, _| {
                diagrams.threshold(&weights, 0, graph.need(v).into(), &mut HashMap::new())
            }),
        }
    };
    let edge = |e| Edge {
        name: graph.edge_name(e),
        head: graph.edge(e).to.index(),
        ends_reversed: flipped.binary_search(&e).is_ok(),
        is_goal: goal == Some(e),
    };
    let vertices: Vec<_> = graph.vertices().map(vertex).collect();
    let edges: Vec<_> = graph.edges().map(edge).collect();
    check(&vertices, &edges, target, hint, budget)
}

pub(crate) fn from_instance(
    instance: &Instance,
    target: &Graph,
    hint: &str,
    budget: Budget,
) -> Result<String> {
    instance.check_upward_closed()?;
    let vertex = |v| Vertex {
        name: instance.vertex_name(v),
        edges: instance.incident(v).iter().map(|half| half.edge.index()).collect(),
        rule: Box::new(move |diagrams, inputs| {
            diagrams.any_set(inputs, |set| instance.vertex_type(v).allows(set as u32))
        }),
    };
    let edge = |e| Edge {
        name: instance.edge_name(e),
        head: instance.end(Half::both(e)[1]).0.index(),
        ends_reversed: instance.is_flipped(e),
        is_goal: false,
    };
    let vertices: Vec<_> = instance.vertices().map(vertex).collect();
    let edges: Vec<_> = instance.edges().map(edge).collect();
    check(&vertices, &edges, target, hint, budget)
}

/// A path of edges through crossovers, which all point the same way.
#[derive(Clone, Copy)]
struct Wire {
    tail: Pin,
    head: Pin,
    ends_reversed: bool,
}

/// The AND/OR graph, as far as it has been accounted for.
struct Survey<'a> {
    graph: &'a Graph,
    flipped: &'a [EdgeId],
    lines: &'a [Line<'a>],
    cells: Partition,
    /// The edges between cells that are on no wire yet.
    unused: HashMap<EdgeId, [Pin; 2]>,
    /// The pairs of ports by which wires pass through each cell.
    passes: Vec<Vec<usize>>,
    has_role: Vec<bool>,
}

/// The producer and the consumer of each signal within a vertex, in order.
type Signals<'a> = HashMap<&'a str, Vec<[Pin; 2]>>;

impl<'a> Survey<'a> {
    fn follow(&mut self, pieces: &[&str]) -> Result<Wire> {
        let mut whole: Option<Wire> = None;
        for name in pieces {
            let edge = self.graph.find_edge(name)?;
            let misplaced = || {
                Error::refuted(format!(
                    "edge `{name}` does not go on from the piece before it, or is used twice"
                ))
            };
            let [tail, head] = self.unused.remove(&edge).ok_or_else(misplaced)?;
            let ends_reversed = self.flipped.binary_search(&edge).is_ok();
            whole = Some(match whole {
                None => Wire { tail, head, ends_reversed },
                Some(before)
                    if before.head.0 == tail.0 && before.ends_reversed == ends_reversed =>
                {
                    self.passes[tail.0].push(1 << before.head.1 | 1 << tail.1);
                    Wire { head, ..before }
                }
                Some(_) => return Err(misplaced()),
            });
        }
        whole.ok_or_else(|| Error::refuted("the certificate has a wire with no edge"))
    }

    /// Goes on from the wire of the goal edge, through a gadget that can end right only if that
    /// edge was reversed.
    fn follow_past_mark(&mut self, before: Wire) -> Result<Wire> {
        let after = self.follow(hints(self.lines, "goal").next().unwrap_or_default())?;
        let (cell, lock) = after.tail;
        let behaviour = &self.cells.all[cell].behaviour;
        let is_mark = cell == before.head.0
            && behaviour.table == [false, true, true, true]
            && behaviour.all.is_marked_by(behaviour.last, lock);
        self.cells.require(is_mark, cell, "does not record that the goal edge was reversed")?;
        self.has_role[cell] = true;
        let ends_reversed = before.ends_reversed || after.ends_reversed;
        Ok(Wire { tail: before.tail, head: after.head, ends_reversed })
    }

    /// Condition 1: each edge is a wire that ends as the edge does.
    fn edges_are_wires(&mut self, edges: &[Edge]) -> Result<Vec<Wire>> {
        let listed: HashMap<_, _> =
            hints(self.lines, "edge").filter_map(<[_]>::split_first).collect();
        let mut wires = Vec::new();
        for &Edge { name, ends_reversed, is_goal, .. } in edges {
            let unlisted = || Error::refuted(format!("edge `{name}` has no wire"));
            let mut wire = self.follow(listed.get(&name).ok_or_else(unlisted)?)?;
            if is_goal {
                wire = self.follow_past_mark(wire)?;
            }
            require(wire.ends_reversed == ends_reversed, || {
                format!("the wire of edge `{name}` does not end as that edge does")
            })?;
            wires.push(wire);
        }
        Ok(wires)
    }

    fn signals(&mut self) -> Result<Signals<'a>> {
        let mut signals = Signals::new();
        for words in hints(self.lines, "signal") {
            let [vertex, state, pieces @ ..] = words else { continue };
            let Wire { tail, head, .. } = self.follow(pieces)?;
            let ends = if state.eq_ignore_ascii_case("on") { [tail, head] } else { [head, tail] };
            signals.entry(vertex).or_default().push(ends);
        }
        Ok(signals)
    }

    /// Condition 2: each gadget that wires pass through keeps them apart, and remembers nothing.
    /// Returns how many there are.
    fn crossovers_keep_wires_apart(&mut self) -> Result<usize> {
        let mut count = 0;
        for (cell, passes) in self.passes.iter().enumerate().filter(|entry| !entry.1.is_empty()) {
            let behaviour = &self.cells.all[cell].behaviour;
            let is_legal = |set: usize| passes.iter().all(|pair| set & pair != 0);
            let crosses = behaviour.is_plain
                && behaviour.table.len() == 1 << (2 * passes.len())
                && behaviour.table.iter().enumerate().all(|(set, &allows)| allows == is_legal(set));
            self.cells.require(
                crosses,
                cell,
                "does not keep the wires that pass through it apart",
            )?;
            self.has_role[cell] = true;
            count += 1;
        }
        Ok(count)
    }

    /// Condition 3: the gadgets at the ends `pins` of a vertex's edges form a circuit without
    /// cycles, whose decision diagram equals the vertex's.
    fn circuit_is_vertex(
        &mut self,
        vertex: &Vertex,
        pins: Vec<Pin>,
        signals: &[[Pin; 2]],
        budget: Budget,
    ) -> Result<()> {
        let name = vertex.name;
        require(pins.len() <= 4096, || {
            format!("vertex `{name}` has more edges than the audit's limit of 4096")
        })?;
        let mut diagrams = Diagrams::new(budget);
        let inputs: Vec<_> = (0..pins.len()).map(|k| diagrams.node(k, FALSE, TRUE)).collect();
        let values = pins.into_iter().zip(inputs.iter().copied()).collect();
        let (found, members) = evaluate(&self.cells, &mut diagrams, values, signals)?;
        require(found == (vertex.rule)(&mut diagrams, &inputs)?, || {
            format!("the gadgets of vertex `{name}` do not allow the same sets of edges as it does")
        })?;
        for cell in members {
            self.cells.require(!self.has_role[cell], cell, "has two roles")?;
            self.has_role[cell] = true;
        }
        Ok(())
    }

    /// Condition 4: there is no other gadget.
    fn every_gadget_has_a_role(&self) -> Result<()> {
        let mut cells = self.has_role.iter().enumerate();
        cells.try_for_each(|(cell, &has_role)| self.cells.require(has_role, cell, "has no role"))
    }
}

fn check(
    vertices: &[Vertex],
    edges: &[Edge],
    graph: &Graph,
    hint: &str,
    budget: Budget,
) -> Result<String> {
    let Target::Flip(flipped) = graph.target() else {
        return Err(Error::refuted("there is no final orientation"));
    };
    let lines = &statements(hint)?;
    let cells = Partition::new(graph, lines, budget)?;
    let gadgets = cells.all.len();
    let mut survey = Survey {
        graph,
        flipped,
        lines,
        unused: cells.ends.clone(),
        cells,
        passes: vec![Vec::new(); gadgets],
        has_role: vec![false; gadgets],
    };
    let wires = survey.edges_are_wires(edges)?;
    let mut signals = survey.signals()?;
    let crossovers = survey.crossovers_keep_wires_apart()?;
    for (index, vertex) in vertices.iter().enumerate() {
        let pin = |&edge: &usize| {
            if edges[edge].head == index { wires[edge].head } else { wires[edge].tail }
        };
        let pins = vertex.edges.iter().map(pin).collect();
        let signals = signals.remove(vertex.name).unwrap_or_default();
        survey.circuit_is_vertex(vertex, pins, &signals, budget)?;
    }
    survey.every_gadget_has_a_role()?;
    let vertices = vertices.len();
    Ok(format!(
        "{gadgets} gadgets act as the {vertices} vertices; {crossovers} of them are crossovers"
    ))
}

/// When a circuit can be legal, and its cells. `values` has the function at each of its inputs, and
/// `signals` the producer and consumer of each signal, in order.
fn evaluate(
    cells: &Partition,
    diagrams: &mut Diagrams,
    mut values: HashMap<Pin, usize>,
    signals: &[[Pin; 2]],
) -> Result<(usize, Vec<usize>)> {
    let mut outputs: std::collections::BTreeMap<usize, usize> =
        values.keys().chain(signals.iter().flatten()).map(|pin| (pin.0, 0)).collect();
    signals.iter().for_each(|&[(cell, port), _]| *outputs.entry(cell).or_default() |= 1 << port);
    // When the cell is legal with the outputs `out` pointing out.
    let mut legal = |values: &HashMap<Pin, usize>, cell: usize, out: usize| {
        let ports: Vec<_> = (0..cells.all[cell].ports.len())
            .filter(|port| outputs[&cell] >> port & 1 == 0)
            .collect();
        let inputs: Option<Vec<_>> =
            ports.iter().map(|&port| values.get(&(cell, port)).copied()).collect();
        cells.require(
            inputs.is_some(),
            cell,
            "has an input from a later gadget, or from another vertex's",
        )?;
        let spread = |set: usize| {
            ports.iter().enumerate().map(|(k, port)| (set >> k & 1) << port).sum::<usize>()
        };
        diagrams.any_set(&inputs.unwrap_or_default(), |set| {
            cells.all[cell].behaviour.table[spread(set) | outputs[&cell] & !out]
        })
    };
    for &[(cell, port), consumer] in signals {
        let value = legal(&values, cell, 1 << port)?;
        values.insert(consumer, value);
    }
    let demands =
        outputs.keys().map(|&cell| legal(&values, cell, 0)).collect::<Result<Vec<_>>>()?;
    outputs.iter().try_for_each(|(&cell, &outputs)| cells.check_gate(cell, outputs))?;
    Ok((
        demands.into_iter().try_fold(TRUE, |all, demand| diagrams.join(true, all, demand))?,
        outputs.into_keys().collect(),
    ))
}
