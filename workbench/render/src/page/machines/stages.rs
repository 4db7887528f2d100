//! The states of a gizmo, told apart only where they behave differently.
//!
//! Two states are of one *stage* if each simulates the other. A way from a stage is *best* if the
//! same traversal leads to no stage that can do more, and *gentle* if it can be undone.

use crate::page::pack::Numbers;
use petgraph::algo::kosaraju_scc;
use petgraph::graphmap::DiGraphMap;
use push1_gizmo::internal::simulators;
use push1_gizmo::{Automaton, Traversal};
use push1_text::Result;
use std::collections::BTreeSet;

/// The flags of a way. The page's script has the same numbers.
pub(super) const GENTLE: usize = 1;
pub(super) const BEST: usize = 2;

struct Way {
    traversal: Traversal,
    next: usize,
    flags: usize,
}

pub(super) struct Stages {
    locations: Vec<String>,
    /// The stage of each state. That of the first is 0.
    pub(super) of_state: Vec<usize>,
    accepting: Vec<bool>,
    /// The ways from each stage that are best or gentle, the best first. Most others are mistakes.
    ways: Vec<Vec<Way>>,
}

/// For each of `count` states, a number that it shares with those that it leads to and back from.
pub(super) fn components(count: usize, arcs: impl Iterator<Item = (usize, usize)>) -> Vec<usize> {
    let mut graph = DiGraphMap::<usize, ()>::from_edges(arcs);
    (0..count).for_each(|state| _ = graph.add_node(state));
    let mut numbers = vec![0; count];
    for (number, members) in kosaraju_scc(&graph).into_iter().enumerate() {
        members.into_iter().for_each(|state| numbers[state] = number);
    }
    numbers
}

impl Stages {
    pub(super) fn new(exact: &Automaton) -> Self {
        let above = simulators(exact);
        let (mut firsts, mut of_state) = (Vec::<usize>::new(), Vec::new());
        for (state, own) in above.iter().enumerate() {
            let known = firsts.iter().position(|&first| above[first][state] && own[first]);
            of_state.push(known.unwrap_or(firsts.len()));
            firsts.extend(known.is_none().then_some(state));
        }

        // A stage has only the ways that each of its states has. Those include all the best ones.
        let row = |state| BTreeSet::from_iter(exact.row(state).map(|(t, to)| (t, of_state[to])));
        let mut rows: Vec<_> = firsts.iter().map(|&first| row(first)).collect();
        for (state, &stage) in of_state.iter().enumerate() {
            rows[stage] = &rows[stage] & &row(state);
        }
        let arcs = (0..).zip(&rows).flat_map(|(stage, row)| row.iter().map(move |t| (stage, t.1)));
        let component = components(rows.len(), arcs);

        let mut ways = Vec::new();
        for (stage, row) in rows.iter().enumerate() {
            let flagged = |&(traversal, next): &(Traversal, usize)| {
                let mut rivals = row.range((traversal, 0)..=(traversal, usize::MAX));
                let is_best = rivals.all(|&(_, it)| it == next || !above[firsts[next]][firsts[it]]);
                let is_gentle = component[next] == component[stage];
                let flags = usize::from(is_best) * BEST + usize::from(is_gentle) * GENTLE;
                let is_idle = traversal.from == traversal.to && next == stage;
                (flags > 0 && !is_idle).then_some(Way { traversal, next, flags })
            };
            let mut kept = Vec::from_iter(row.iter().filter_map(flagged));
            kept.sort_by_key(|way| way.flags & BEST == 0);
            ways.push(kept);
        }
        let accepting = firsts.iter().map(|&first| exact.is_accepting(first)).collect();
        Self { locations: exact.locations().to_vec(), of_state, accepting, ways }
    }

    /// The automaton of the ways that have any of these flags.
    pub(super) fn automaton(&self, flags: usize) -> Result<Automaton> {
        let transitions = self.ways.iter().enumerate().flat_map(|(stage, ways)| {
            let kept = ways.iter().filter(move |way| way.flags & flags > 0);
            kept.map(move |way| (stage, way.traversal, way.next))
        });
        Automaton::new(&self.locations, self.accepting.clone(), transitions)
    }

    pub(super) fn packed(&self) -> String {
        let mut numbers = Numbers::default();
        for (ways, &accepts) in self.ways.iter().zip(&self.accepting) {
            numbers.extend([usize::from(accepts), ways.len()]);
            for Way { traversal, next, flags } in ways {
                numbers.extend(traversal.ends().into_iter().chain([*next, *flags]));
            }
        }
        numbers.finish()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use push1_gizmo::{Atom, Budget};
    use push1_grid::Board;

    #[test]
    fn the_best_ways_keep_the_language_and_the_gentle_ones_do_not() {
        let budget = Budget::default();
        let board: Board =
            include_str!("../../../../chain/kits/compact/gate.board").parse().unwrap();
        let exact = board.automaton(budget).unwrap();
        let stages = Stages::new(exact);
        assert!(4 * stages.ways.len() < exact.states(), "{} stages", stages.ways.len());
        let language = |flags| {
            let closed = stages.automaton(flags).unwrap().closure(budget).unwrap();
            closed.minimize(budget).unwrap()
        };
        assert_eq!(language(BEST), exact.minimize(budget).unwrap());
        assert_ne!(language(GENTLE), exact.minimize(budget).unwrap());
    }
}
