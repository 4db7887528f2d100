//! The criteria of Demaine, Hendrickson and Lynch for deterministic gadgets of tunnels.

use push1_gizmo::{Automaton, Traversal};

const SOURCE: &str = "Demaine, Hendrickson and Lynch, arXiv 1812.03592";

/// Whether each location is at the end of one tunnel at most, and each transition passes a tunnel.
fn has_tunnels(diagram: &Automaton) -> bool {
    diagram.transitions().all(|(_, traversal, _)| traversal.from != traversal.to)
        && pairs_locations(diagram)
}

/// Whether each location is joined to one other at most. It holds of all diagrams of a gizmo or none.
pub(crate) fn pairs_locations(diagram: &Automaton) -> bool {
    let mut partners = vec![None; diagram.locations().len()];
    diagram.transitions().map(|(_, traversal, _)| traversal.ends()).all(|[from, to]| {
        from == to
            || *partners[from].get_or_insert(to) == to && *partners[to].get_or_insert(from) == from
    })
}

fn is_reversible(diagram: &Automaton) -> bool {
    diagram.transitions().all(|(state, traversal, next)| {
        let [from, to] = traversal.ends();
        diagram.next(next, Traversal::new(to, from)).eq([state])
    })
}

/// Whether no state can come twice.
fn is_acyclic(diagram: &Automaton) -> bool {
    let edges = diagram.transitions().map(|(state, _, next)| (state, next, ()));
    !petgraph::algo::is_cyclic_directed(&petgraph::graphmap::DiGraphMap::<_, ()>::from_edges(edges))
}

/// Whether passing a tunnel can open or close another.
fn interacts(diagram: &Automaton) -> bool {
    let is_open = |state, traversal| diagram.next(state, traversal).next().is_some();
    diagram.transitions().any(|(state, own, next)| {
        let is_another = |other: &Traversal| !own.ends().contains(&other.from.into());
        let others = diagram.row(state).chain(diagram.row(next)).map(|(other, _)| other);
        others.filter(is_another).any(|other| is_open(state, other) != is_open(next, other))
    })
}

/// What the criteria say of a state diagram. `None` unless it is a deterministic gadget of tunnels
/// that is reversible or has no cycle.
pub(crate) fn result(diagram: &Automaton) -> Option<String> {
    let all_accept = (0..diagram.states()).all(|state| diagram.is_accepting(state));
    if !all_accept || !diagram.is_deterministic() || !has_tunnels(diagram) {
        return None;
    }
    let (kind, hardness) = if is_reversible(diagram) {
        ("reversible and deterministic", "planar reachability with it is PSPACE-complete")
    } else if is_acyclic(diagram) {
        ("a DAG gadget", "reachability with it is NP-complete if wires may cross")
    } else {
        return None;
    };
    Some(match interacts(diagram) {
        true => format!("It is {kind}, and its tunnels interact, so {hardness} ({SOURCE})."),
        false => format!(
            "It is {kind}, and its tunnels do not interact, so reachability with it alone is in NL ({SOURCE})."
        ),
    })
}
