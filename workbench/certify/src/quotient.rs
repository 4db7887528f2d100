//! A small machine that can do just what an automaton can.
//!
//! One state *simulates* another if it can answer each of the other's traversals, and again
//! afterwards. The machine has one state for each class of states that simulate each other, and
//! drops a transition if the same traversal can lead to a better state. Most placements of blocks
//! are mistakes, so little is left.

use fixedbitset::FixedBitSet;
use push1_gizmo::internal::simulators;
use push1_gizmo::{Automaton, Budget, Traversal};
use push1_text::{Error, Result};
use std::collections::BTreeSet;

#[derive(Debug)]
pub(crate) struct Quotient {
    pub(crate) automaton: Automaton,
    /// For each state of the machine, a state of the exact automaton in its class.
    members: Vec<usize>,
    /// For each state of the exact automaton, those that simulate it.
    simulators: Vec<FixedBitSet>,
}

impl Quotient {
    pub(crate) fn new(exact: &Automaton, budget: Budget) -> Result<Self> {
        let pairs = exact.states().saturating_mul(exact.states());
        budget.check(exact.states(), pairs / 4, "comparing the states of a gizmo")?;
        let simulators = simulators(exact);
        let first_of_class = |state: usize| {
            let mut above = simulators[state].ones();
            above.find(|&other| simulators[other][state]).unwrap_or(state)
        };
        let classes: Vec<_> = (0..exact.states()).map(first_of_class).collect();

        let mut members = Vec::new();
        let automaton = Automaton::unfold(exact.locations(), classes[0], budget, |&state, row| {
            members.push(state);
            let all: BTreeSet<_> = exact.row(state).map(|(t, next)| (t, classes[next])).collect();
            for &(traversal, next) in &all {
                let mut rivals = all.range((traversal, 0)..=(traversal, usize::MAX));
                if !rivals.any(|&(_, rival)| rival != next && simulators[next][rival]) {
                    row.push((traversal, next));
                }
            }
            true
        })?;
        Ok(Self { automaton, members, simulators })
    }

    /// Whether a state of the machine can do all that a state of the exact automaton can.
    fn covers(&self, state: usize, exact: usize) -> bool {
        self.simulators[exact][self.members[state]]
    }

    /// Whether a state of the exact automaton can do all that a state of the machine can.
    pub(crate) fn is_covered(&self, state: usize, exact: usize) -> bool {
        self.simulators[self.members[state]][exact]
    }

    /// How the machine follows `exact`: for each exact state, the states that it may then be in.
    pub(crate) fn following(&self, exact: &Automaton) -> Result<Vec<BTreeSet<usize>>> {
        let mut states = vec![BTreeSet::new(); exact.states()];
        states[0].insert(0);
        let mut pending = vec![(0, 0)];
        while let Some((followed, state)) = pending.pop() {
            for (traversal, next) in exact.row(followed) {
                let answer = self.answer(state, traversal, next, &states[next])?;
                if states[next].insert(answer) {
                    pending.push((next, answer));
                }
            }
        }
        Ok(states)
    }

    /// A state that covers `exact` after a traversal, if possible one that is `known` to.
    fn answer(
        &self,
        state: usize,
        traversal: Traversal,
        exact: usize,
        known: &BTreeSet<usize>,
    ) -> Result<usize> {
        let answers = self.automaton.next(state, traversal).filter(|&s| self.covers(s, exact));
        let best = answers.min_by_key(|answer| !known.contains(answer));
        best.ok_or_else(|| Error::internal("a machine cannot follow its gizmo"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use push1_grid::Board;

    #[test]
    fn a_machine_is_smaller_than_its_board_and_has_the_same_language() {
        let budget = Budget::default();
        let board: Board =
            include_str!("../../chain/kits/compact/no-return.board").parse().unwrap();
        let exact = push1_gizmo::Atom::automaton(&board, budget).unwrap();
        let small = Quotient::new(exact, budget).unwrap().automaton;
        assert!(10 * small.states() < exact.states(), "{} states", small.states());
        assert_eq!(small.minimize(budget).unwrap(), exact.minimize(budget).unwrap());
    }
}
