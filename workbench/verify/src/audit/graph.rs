//! Checks an AND/OR graph against the constraint graph or GORP instance that it came from.
//!
//! Each edge of the source is a wire through crossovers. The other cells form one circuit without
//! cycles for each vertex. Such a circuit can always turn on every signal that is true, so it acts
//! as one vertex, and its function must be that vertex's.

use super::cells::{Cells, Pin, hints};
use super::diagram::{Diagrams, FALSE, TRUE};
use super::require;
use hashbrown::HashMap;
use push1_chain::Budget;
use push1_gorp::{Half, Instance};
use push1_ncl::{Graph, Target};
use push1_text::{Error, Result, statements};

/// What must hold at a vertex, in terms of whether each of its edges points in.
type Rule<'a> = Box<dyn Fn(&mut Diagrams, &[usize]) -> Result<usize> + 'a>;

struct Source<'a> {
    /// The name, the edges and the rule of each vertex.
    vertices: Vec<(&'a str, Vec<usize>, Rule<'a>)>,
    /// The name, the tail and the head of each edge, and whether it ends reversed.
    edges: Vec<(&'a str, [usize; 2], bool)>,
    goal: Option<usize>,
}

pub(super) fn from_graph(
    graph: &Graph,
    target: &Graph,
    hint: &str,
    budget: Budget,
) -> Result<String> {
    let vertex = |v| {
        let weights: Vec<u64> =
            graph.incident(v).iter().map(|&edge| graph.edge(edge).weight.into()).collect();
        let rule: Rule = Box::new(move |diagrams, _| {
            diagrams.threshold(&weights, 0, graph.need(v).into(), &mut HashMap::new())
        });
        (graph.vertex_name(v), graph.incident(v).iter().map(|edge| edge.index()).collect(), rule)
    };
    let (flipped, goal) = match graph.target() {
        Target::Flip(edges) => (&edges[..], None),
        Target::Goal(edge) => (&[][..], Some(edge.index())),
        _ => return Err(Error::refuted("the graph has an unknown kind of target")),
    };
    let edge = |e| {
        (
            graph.edge_name(e),
            [graph.edge(e).from.index(), graph.edge(e).to.index()],
            flipped.binary_search(&e).is_ok(),
        )
    };
    check(
        &Source {
            vertices: graph.vertices().map(vertex).collect(),
            edges: graph.edges().map(edge).collect(),
            goal,
        },
        target,
        hint,
        budget,
    )
}

pub(super) fn from_instance(
    instance: &Instance,
    target: &Graph,
    hint: &str,
    budget: Budget,
) -> Result<String> {
    instance.check_upward_closed()?;
    let vertex = |v| {
        let rule: Rule = Box::new(move |diagrams, inputs| {
            diagrams.any_set(inputs, |set| instance.vertex_type(v).allows(set as u32))
        });
        (
            instance.vertex_name(v),
            instance.incident(v).iter().map(|half| half.edge.index()).collect(),
            rule,
        )
    };
    let edge = |e| {
        (
            instance.edge_name(e),
            Half::both(e).map(|half| instance.end(half).0.index()),
            instance.is_flipped(e),
        )
    };
    let source = Source {
        vertices: instance.vertices().map(vertex).collect(),
        edges: instance.edges().map(edge).collect(),
        goal: None,
    };
    check(&source, target, hint, budget)
}

/// Follows wires, and uses each edge between cells once.
struct Wires<'a> {
    graph: &'a Graph,
    flipped: &'a [push1_ncl::EdgeId],
    unused: HashMap<push1_ncl::EdgeId, [Pin; 2]>,
    /// The pairs of ports by which wires pass through each cell.
    passes: Vec<Vec<usize>>,
}

impl Wires<'_> {
    /// The tail and head of a wire, and whether it ends reversed.
    fn follow(&mut self, pieces: &[&str]) -> Result<([Pin; 2], bool)> {
        let mut whole: Option<([Pin; 2], bool)> = None;
        for name in pieces {
            let edge = self.graph.find_edge(name)?;
            let misplaced = || {
                Error::refuted(format!(
                    "edge `{name}` does not go on from the piece before it, or is used twice"
                ))
            };
            let ([tail, head], flips) = (
                self.unused.remove(&edge).ok_or_else(misplaced)?,
                self.flipped.binary_search(&edge).is_ok(),
            );
            whole = Some(match whole {
                None => ([tail, head], flips),
                Some(([first, last], before)) if last.0 == tail.0 && before == flips => {
                    self.passes[tail.0].push(1 << last.1 | 1 << tail.1);
                    ([first, head], flips)
                }
                Some(_) => return Err(misplaced()),
            });
        }
        whole.ok_or_else(|| Error::refuted("the certificate has a wire with no edge"))
    }
}

fn check(source: &Source, target: &Graph, hint: &str, budget: Budget) -> Result<String> {
    let Target::Flip(flipped) = target.target() else {
        return Err(Error::refuted("there is no final orientation"));
    };
    let lines = statements(hint)?;
    let cells = Cells::new(target, &lines, budget)?;
    let mut wires = Wires {
        graph: target,
        flipped,
        unused: cells.ends.clone(),
        passes: vec![Vec::new(); cells.all.len()],
    };
    let listed: HashMap<_, _> =
        hints(&lines, "edge").filter_map(|words| words.split_first()).collect();
    let (mut ends, mut mark) = (Vec::new(), None);
    for (index, (name, _, flips)) in source.edges.iter().enumerate() {
        let (mut pins, mut ends_reversed) = wires.follow(
            listed.get(name).ok_or_else(|| Error::refuted(format!("edge `{name}` has no wire")))?,
        )?;
        if source.goal == Some(index) {
            let ([(cell, lock), head], onward) =
                wires.follow(hints(&lines, "goal").next().unwrap_or_default())?;
            let behaviour = &cells.all[cell].behaviour;
            let is_mark = cell == pins[1].0
                && behaviour.table == [false, true, true, true]
                && behaviour.all.is_marked_by(behaviour.last, lock);
            cells.require(is_mark, cell, "does not record that the goal edge was reversed")?;
            (pins[1], ends_reversed, mark) = (head, ends_reversed || onward, Some(cell));
        }
        require(ends_reversed == *flips, || {
            format!("the wire of edge `{name}` does not end as that edge does")
        })?;
        ends.push(pins);
    }
    let mut signals: HashMap<&str, Vec<[Pin; 2]>> = HashMap::new();
    for words in hints(&lines, "signal") {
        let [vertex, state, pieces @ ..] = words else { continue };
        let ([tail, head], _) = wires.follow(pieces)?;
        signals.entry(vertex).or_default().push(if state.eq_ignore_ascii_case("on") {
            [tail, head]
        } else {
            [head, tail]
        });
    }

    let mut is_explained = vec![false; cells.all.len()];
    mark.into_iter().for_each(|cell| is_explained[cell] = true);
    for (cell, passes) in wires.passes.iter().enumerate().filter(|entry| !entry.1.is_empty()) {
        let table = &cells.all[cell].behaviour.table;
        let crosses = table.len() == 1 << (2 * passes.len())
            && (0..table.len()).all(|set| table[set] == passes.iter().all(|pair| set & pair != 0));
        cells.require(
            crosses && cells.all[cell].behaviour.is_plain,
            cell,
            "does not keep the wires that pass through it apart",
        )?;
        is_explained[cell] = true;
    }
    for (vertex, (name, edges, rule)) in source.vertices.iter().enumerate() {
        require(edges.len() <= 4096, || {
            format!("vertex `{name}` has more edges than the audit's limit of 4096")
        })?;
        let mut diagrams = Diagrams::new(budget);
        let inputs: Vec<_> = (0..edges.len()).map(|k| diagrams.node(k, FALSE, TRUE)).collect();
        let pin = |&edge: &usize| ends[edge][usize::from(source.edges[edge].1[1] == vertex)];
        let values = edges.iter().map(pin).zip(inputs.iter().copied()).collect();
        let (found, members) =
            evaluate(&cells, &mut diagrams, values, &signals.remove(name).unwrap_or_default())?;
        require(found == rule(&mut diagrams, &inputs)?, || {
            format!("the gadgets of vertex `{name}` do not allow the same sets of edges as it does")
        })?;
        for cell in members {
            cells.require(
                !std::mem::replace(&mut is_explained[cell], true),
                cell,
                "has two roles",
            )?;
        }
    }
    is_explained
        .iter()
        .enumerate()
        .try_for_each(|(cell, &is_explained)| cells.require(is_explained, cell, "has no role"))?;
    let crossovers = wires.passes.iter().filter(|passes| !passes.is_empty()).count();
    Ok(format!(
        "{} gadgets act as the {} vertices; {crossovers} of them are crossovers",
        cells.all.len(),
        source.vertices.len()
    ))
}

/// When a circuit can be legal, and its cells. `values` has the function at each of its inputs, and
/// `signals` the producer and consumer of each signal, in order.
fn evaluate(
    cells: &Cells,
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
