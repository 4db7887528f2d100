//! Properties that every network inherits from its parts. docs/reference/search.md has the proofs.

use crate::spec::Spec;
use push1_gizmo::{Automaton, Budget, Traversal};
use push1_text::{Error, Result};

/// The sequences of `language` with one traversal made forth, back and forth again.
fn retraced(language: &Automaton, budget: Budget) -> Result<Automaton> {
    // `ahead` holds what is left of the detour, once that has begun.
    Automaton::unfold(language.locations(), (0, None), budget, |(state, ahead), row| {
        if let Some([t, rest @ ..]) = Option::<Vec<Traversal>>::as_deref(ahead) {
            row.push((*t, (*state, Some(rest.to_vec()))));
            return false;
        }
        for (t, next) in language.row(*state) {
            row.push((t, (next, ahead.clone())));
            if ahead.is_none() {
                row.push((t, (next, Some(vec![Traversal { from: t.to, to: t.from }, t]))));
            }
        }
        language.is_accepting(*state)
    })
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
        if !part.is_reversible(spec.budget)? {
            return Ok(());
        }
    }
    retraced(&spec.least, spec.budget)?.outside(&spec.most, spec.budget)?.map_or(
        Ok(()),
        |sequence| {
            let sequence = spec.least.write_sequence(&sequence);
            Err(Error::refuted(format!(
                "every part is reversible, so a network would also allow [{sequence}]"
            )))
        },
    )
}
