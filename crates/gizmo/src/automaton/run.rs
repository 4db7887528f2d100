//! Runs an automaton on one sequence, which may be long.

use crate::{Automaton, Traversal};
use hashbrown::HashMap;

/// Sets of states, numbered, with the steps between them that have been needed so far.
pub(crate) struct Subsets {
    sets: Vec<Vec<bool>>,
    numbers: HashMap<Vec<bool>, u32>,
    /// The number of the empty set, once it has been met.
    empty: Option<u32>,
    steps: HashMap<(u32, Traversal), u32>,
}

impl Subsets {
    /// Set 0 is `first`.
    fn new(first: Vec<bool>) -> Self {
        let (numbers, empty) = ([(first.clone(), 0)].into(), (!first.contains(&true)).then_some(0));
        Self { numbers, empty, sets: vec![first], steps: HashMap::new() }
    }

    /// Set 0 holds the starting state.
    pub(crate) fn from_start(automaton: &Automaton) -> Self {
        Self::new((0..automaton.states()).map(|state| state == 0).collect())
    }

    fn step(&mut self, set: u32, by: Traversal, work: impl FnOnce(&[bool]) -> Vec<bool>) -> u32 {
        *self.steps.entry((set, by)).or_insert_with(|| {
            *self.numbers.entry(work(&self.sets[set as usize])).or_insert_with_key(|next| {
                if !next.contains(&true) {
                    self.empty = Some(self.sets.len() as u32);
                }
                self.sets.push(next.clone());
                self.sets.len() as u32 - 1
            })
        })
    }

    /// The states that `traversal` leads to, if there are any.
    pub(crate) fn after(
        &mut self,
        automaton: &Automaton,
        set: u32,
        traversal: Traversal,
    ) -> Option<u32> {
        let next = self.step(set, traversal, |set| {
            let mut next = vec![false; set.len()];
            let members = (0..set.len()).filter(|&state| set[state]);
            members.flat_map(|state| automaton.next(state, traversal)).for_each(|s| next[s] = true);
            next
        });
        (self.empty != Some(next)).then_some(next)
    }

    pub(crate) fn accepts(&self, automaton: &Automaton, set: u32) -> bool {
        self.sets[set as usize]
            .iter()
            .zip(&automaton.accepting)
            .any(|(&inside, &good)| inside && good)
    }
}

impl Automaton {
    /// Whether the language has this sequence.
    pub fn accepts(&self, sequence: &[Traversal]) -> bool {
        let mut subsets = Subsets::from_start(self);
        let end =
            sequence.iter().try_fold(0, |set, &traversal| subsets.after(self, set, traversal));
        end.is_some_and(|set| subsets.accepts(self, set))
    }

    /// The states of an accepting run, from the start. It stays in a state whenever it can.
    pub(crate) fn run(&self, sequence: &[Traversal]) -> Option<Vec<usize>> {
        // The right choice depends on later traversals, so first find what can still succeed.
        let mut subsets = Subsets::new(self.accepting.clone());
        let mut viable = vec![0];
        for &traversal in sequence.iter().rev() {
            let later = viable[viable.len() - 1];
            viable.push(subsets.step(later, traversal, |good| self.before(good, traversal)));
        }
        let mut viable = viable.into_iter().rev().map(|set| &subsets.sets[set as usize]);
        let mut states = viable.next()?[0].then(|| vec![0])?;
        for (&traversal, good) in sequence.iter().zip(viable) {
            let state = states[states.len() - 1];
            let options = self.next(state, traversal).filter(|&next| good[next]);
            states.push(options.min_by_key(|&next| next != state)?);
        }
        Some(states)
    }
}
