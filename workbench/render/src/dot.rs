//! Graphs, networks and state diagrams for Graphviz.

use crate::draw::{Arrows, diagram, unchecked};
use crate::trace::show;
use push1_chain::Problem;
use push1_gizmo::{Automaton, Budget, Definition, Network};
use push1_grid::AnyBoard;
use push1_text::{Error, Result};

/// Leaves room for the labels at the ends of edges.
const ROOM: &str = "  nodesep=0.8;\n  ranksep=1;\n  edge [labelfontsize=10, labeldistance=1.8];\n";

/// Graphviz reads backslashes and entities in a label.
fn label(lines: &[&str]) -> String {
    let escape =
        |line: &&str| line.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;");
    format!(
        "\"{}\"",
        lines.iter().filter(|line| !line.is_empty()).map(escape).collect::<Vec<_>>().join("\\n")
    )
}

fn no_dot() -> Error {
    Error::input("DOT holds only a graph, a network or a state diagram")
}

/// A graph, a GORP instance or a network. A constraint graph can be read back from its DOT.
pub fn problem_dot(problem: &Problem) -> Result<String> {
    let graph = match problem {
        Problem::Graph(graph) => return Ok(graph.to_dot()),
        Problem::Network(problem) => {
            let goal = (!problem.ends_anywhere()).then_some((problem.goal(), "goal"));
            return Ok(network_dot(
                problem.network(),
                &Vec::from_iter([(problem.start(), "start")].into_iter().chain(goal)),
            ));
        }
        _ => Arrows::of(problem).ok_or_else(no_dot)?,
    };
    let mut text = format!("digraph {{\n{ROOM}");
    for (index, vertex) in graph.vertices.iter().enumerate() {
        text += &format!("  v{index} [label={}];\n", label(&[&vertex.name, &vertex.note]));
    }
    for edge in &graph.edges {
        let ([from, to], [tail, head]) =
            (edge.ends, edge.locations.each_ref().map(|name| label(&[name])));
        let (name, style) =
            (label(&[&edge.name]), if edge.must_flip(false) { "dashed" } else { "solid" });
        text += &format!(
            "  v{from} -> v{to} [label={name}, taillabel={tail}, headlabel={head}, style={style}];\n"
        );
    }
    Ok(text + "}\n")
}

/// A gizmo's network, or else its state diagram. A board has no DOT but that of its [`diagram`].
pub fn gizmo_dot(definition: &Definition) -> Result<String> {
    let base = unchecked(definition)?.0;
    match base.as_network() {
        Some(network) => Ok(network_dot(
            network,
            &Vec::from_iter((0..base.locations().len()).map(|net| (net, "location"))),
        )),
        None if AnyBoard::of(base).is_some() => Err(no_dot()),
        None => Ok(diagram_dot(&diagram(definition, Budget::default())?)),
    }
}

fn network_dot(network: &Network, marks: &[(usize, &str)]) -> String {
    let mut text = format!("graph {{\n{ROOM}");
    for (net, name) in network.nets().iter().enumerate() {
        let marks: Vec<_> = marks.iter().filter(|mark| mark.0 == net).map(|mark| mark.1).collect();
        let shape = if marks.is_empty() { "plain" } else { "ellipse" };
        text +=
            &format!("  n{net} [label={}, shape={shape}];\n", label(&[name, &marks.join(", ")]));
    }
    for (index, (name, part)) in network.part_names().iter().zip(network.parts()).enumerate() {
        text += &format!(
            "  p{index} [label={}, shape=box];\n",
            label(&[part.definition().name(), name])
        );
        for (location, net) in part.definition().locations().iter().zip(part.nets()) {
            text += &format!("  p{index} -- n{net} [taillabel={}];\n", label(&[location]));
        }
    }
    text + "}\n"
}

/// A state diagram as an automaton: a node for each state, with a double circle if it accepts.
pub fn diagram_dot(diagram: &Automaton) -> String {
    let mut text = "digraph {\n  rankdir=LR;\n  start [shape=plain];\n  start -> 0;\n".to_owned();
    let mut arrows = std::collections::BTreeMap::<_, Vec<_>>::new();
    for state in 0..diagram.states() {
        text += &format!(
            "  {state} [shape={}circle];\n",
            if diagram.is_accepting(state) { "double" } else { "" }
        );
    }
    for (state, traversal, next) in diagram.transitions() {
        arrows.entry((state, next)).or_default().push(show(traversal, diagram.locations()));
    }
    for ((state, next), ways) in arrows {
        text += &format!(
            "  {state} -> {next} [label={}];\n",
            label(&Vec::from_iter(ways.iter().map(String::as_str)))
        );
    }
    text + "}\n"
}
