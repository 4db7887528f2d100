//! A gizmo as a person would draw it, and the properties that the literature asks about.

use super::simulation::simulators;
use crate::{Automaton, Traversal};
use hashbrown::HashSet;
use push1_explore::Budget;
use push1_text::Result;
use std::convert::Infallible;

/// Past this many minimal states, a diagram is only cleared of transitions implied by two others.
pub(crate) const MAX_POLISHED: usize = 48;

impl Automaton {
    /// The prefixes of the accepted sequences.
    pub fn prefixes(&self, budget: Budget) -> Result<Self> {
        let minimal = self.minimize(budget)?;
        let is_live = minimal.accepting.contains(&true);
        Self { accepting: vec![is_live; minimal.states()], ..minimal }.minimize(budget)
    }

    /// Whether going straight back after a traversal never loses anything.
    pub fn is_reversible(&self, budget: Budget) -> Result<bool> {
        let minimal = if self.has_no_choice() { self.trim() } else { self.minimize(budget)? };
        let step = |state, traversal| minimal.next(state, traversal).next();
        // Pairs of states, of which the second must allow all that the first does.
        let (mut seen, mut pending) = (HashSet::new(), Vec::new());
        for (state, t, next) in minimal.transitions() {
            pending.push((state, step(next, Traversal { from: t.to, to: t.from })));
            while let Some((lesser, greater)) = pending.pop() {
                let Some(greater) = greater else { return Ok(false) };
                if minimal.accepting[lesser] && !minimal.accepting[greater] {
                    return Ok(false);
                }
                if lesser != greater && seen.insert((lesser as u32, greater as u32)) {
                    pending.extend(minimal.row(lesser).map(|(t, next)| (next, step(greater, t))));
                }
            }
            budget.check(0, 20 * seen.len(), "comparing a gizmo's states")?;
        }
        Ok(true)
    }

    /// Whether each state has at most one transition from each entrance.
    pub fn is_deterministic(&self) -> bool {
        self.rows.iter().all(|row| row.windows(2).all(|pair| pair[0].0.from != pair[1].0.from))
    }

    /// The same automaton, started elsewhere.
    pub fn starting_at(&self, state: usize) -> Result<Self> {
        let swap = |s: usize| {
            if s == 0 {
                state
            } else if s == state {
                0
            } else {
                s
            }
        };
        let accepting = (0..self.states()).map(|s| self.is_accepting(swap(s))).collect();
        Self::new(
            &self.locations,
            accepting,
            self.transitions().map(|(s, t, next)| (swap(s), t, swap(next))),
        )
    }

    /// A state diagram whose closure is this gizmo, with few states and no transition that the
    /// closure implies. It may be nondeterministic.
    pub fn diagram(&self, budget: Budget) -> Result<Self> {
        let minimal = self.minimize(budget)?;
        let mut diagram = minimal.clone();
        let is_same = |other: &Self| {
            Ok::<_, push1_text::Error>(other.closure(budget)?.minimize(budget)? == minimal)
        };
        if minimal.states() <= MAX_POLISHED {
            // A state that only stands for a choice among lesser ones gives way to those.
            let above = simulators(&minimal);
            let mut is_kept = vec![true; minimal.states()];
            for state in (1..minimal.states()).rev() {
                is_kept[state] = false;
                let choices = |next: usize| {
                    let below: Vec<_> =
                        (0..is_kept.len()).filter(|&s| is_kept[s] && above[s][next]).collect();
                    below
                        .iter()
                        .copied()
                        .filter(|&s| below.iter().all(|&other| other == s || !above[s][other]))
                        .collect::<Vec<_>>()
                };
                let rows = minimal.rows.iter().map(|row| {
                    row.iter()
                        .flat_map(|&(t, next)| {
                            choices(next as usize).into_iter().map(move |s| (t, s as u32))
                        })
                        .collect()
                });
                let without = Self::from_rows(
                    minimal.locations.clone(),
                    minimal.accepting.clone(),
                    rows.collect(),
                )
                .trim();
                if is_same(&without)? { diagram = without } else { is_kept[state] = true }
            }
        }
        diagram = diagram.without_shortcuts();
        if minimal.states() <= MAX_POLISHED {
            diagram.drop_transitions(|without, _| is_same(without))?;
        }
        Ok(diagram.trim())
    }

    /// Drops each transition in turn, unless `is_implied` denies that for what is then left.
    fn drop_transitions<E>(
        &mut self,
        is_implied: impl Fn(&Self, (usize, Traversal, usize)) -> Result<bool, E>,
    ) -> Result<(), E> {
        for (state, t, next) in self.transitions().collect::<Vec<_>>() {
            let Ok(at) = self.rows[state].binary_search(&(t, next as u32)) else { continue };
            self.rows[state].remove(at);
            if !is_implied(self, (state, t, next))? {
                self.rows[state].insert(at, (t, next as u32));
            }
        }
        Ok(())
    }

    /// A diagram with the same closure, and no transition that does nothing or that two others make.
    pub(crate) fn without_shortcuts(mut self) -> Self {
        for (state, row) in self.rows.iter_mut().enumerate() {
            row.retain(|&(t, next)| t.from != t.to || next as usize != state);
        }
        let Ok(()) = self.drop_transitions::<Infallible>(|this, (state, t, next)| {
            let goes_on = |&(first, middle): &(Traversal, u32)| {
                let second = Traversal { from: first.to, to: t.to };
                this.next(middle as usize, second).any(|end| end == next)
            };
            Ok(this.entering(state as u32, t.from.into()).iter().any(goes_on))
        });
        self
    }
}
