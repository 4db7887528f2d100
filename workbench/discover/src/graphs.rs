//! The behaviour of a graph of positions. Many boards share one graph, so callers keep it by checksum.

use push1_gizmo::dense::Behaviour;
use push1_gizmo::{Budget, Reach};
use std::hash::{DefaultHasher, Hash, Hasher};

/// The names `a`, `b`, … of so many ports.
pub(crate) fn port_names(count: usize) -> Vec<String> {
    ('a'..='z').take(count).map(String::from).collect()
}

pub(crate) fn checksum(reach: &Reach) -> u64 {
    let mut hasher = DefaultHasher::new();
    (&reach.next, &reach.entries, &reach.accepting).hash(&mut hasher);
    reach.positions.iter().for_each(|at| [at.exits as u32, at.next[0], at.state].hash(&mut hasher));
    hasher.finish()
}

/// `None` if that takes more than the budget, or has too many states for a table.
pub(crate) fn behaviour(reach: &Reach, ports: &[String], budget: Budget) -> Option<Behaviour> {
    Behaviour::of(&reach.automaton(ports, budget).ok()?.minimize(budget).ok()?)
}
