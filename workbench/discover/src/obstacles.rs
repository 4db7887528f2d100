//! Properties that every network inherits from its parts. docs/search.md has the proofs.

use crate::spec::{Spec, with_detour};
use push1_gizmo::{Automaton, Budget, Traversal};
use push1_text::{Error, Result};

/// A sequence of `least` with one traversal undone at once, which `most` does not allow.
fn irreversible(
    least: &Automaton,
    most: &Automaton,
    budget: Budget,
) -> Result<Option<Vec<Traversal>>> {
    let back = |t: Traversal| Traversal { from: t.to, to: t.from };
    with_detour(least, budget, |last| last.map(back).into_iter().collect())?.outside(most, budget)
}

/// Whether the sequences of a minimal automaton have a bounded number of traversals between
/// distinct locations. If a run has as many as there are states, then one lies on a cycle.
fn is_bounded(gizmo: &Automaton) -> bool {
    let (mut most, mut pending) =
        (vec![None; gizmo.states()], std::collections::VecDeque::from([(0, 0)]));
    while let Some((state, count)) = pending.pop_front() {
        if count >= gizmo.states() {
            return false;
        }
        if most[state] < Some(count) {
            most[state] = Some(count);
            pending.extend(
                gizmo.row(state).map(|(t, next)| (next, count + usize::from(t.from != t.to))),
            );
        }
    }
    true
}

/// Fails, with the reason, if no network of these minimal automata can meet `spec`.
pub(crate) fn check(spec: &Spec, parts: &[Automaton]) -> Result<()> {
    if parts.iter().all(is_bounded) && !is_bounded(&spec.least) {
        return Err(Error::refuted(
            "every part allows a bounded number of traversals, and the target does not",
        ));
    }
    for part in parts {
        if irreversible(part, part, spec.budget)?.is_some() {
            return Ok(());
        }
    }
    irreversible(&spec.least, &spec.most, spec.budget)?.map_or(Ok(()), |sequence| {
        let sequence = spec.least.write_sequence(&sequence);
        Err(Error::refuted(format!(
            "every part is reversible, so a network would also allow [{sequence}]"
        )))
    })
}
