//! How an automaton performs a sequence of traversals, or where it gets stuck.

use hashbrown::HashMap;
use push1_gizmo::{Automaton, Traversal};

/// One transition, on the way through the traversal at `index`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Hop {
    pub(crate) index: usize,
    pub(crate) state: usize,
    pub(crate) traversal: Traversal,
    pub(crate) next: usize,
}

pub(crate) struct Trace {
    /// A traversal may take several transitions, and a trivial one may take none.
    pub(crate) hops: Vec<Hop>,
    /// How many traversals were performed.
    pub(crate) done: usize,
    /// The state after those.
    pub(crate) state: usize,
}

/// Performs as much of `sequence` as the two gizmo rules allow, and if it can, ends where `is_end`.
pub(crate) fn trace(
    automaton: &Automaton,
    start: usize,
    sequence: &[Traversal],
    is_end: impl Fn(usize) -> bool,
) -> Trace {
    // Every position found: the one before it, the transition between them, and the state.
    let mut found: Vec<(usize, Option<Hop>, usize)> = vec![(0, None, start)];
    let (mut ends, mut done) = (vec![0], 0);
    for (index, wanted) in sequence.iter().enumerate() {
        let mut queue: Vec<_> = ends.iter().map(|&node| (node, wanted.from)).collect();
        let mut seen: HashMap<_, _> =
            queue.iter().map(|&(node, at)| ((found[node].2, at), ())).collect();
        let mut k = 0;
        while let Some(&(node, at)) = queue.get(k) {
            let state = found[node].2;
            for (traversal, next) in automaton.row(state).filter(|step| step.0.from == at) {
                if seen.insert((next, traversal.to), ()).is_none() {
                    queue.push((found.len(), traversal.to));
                    found.push((node, Some(Hop { index, state, traversal, next }), next));
                }
            }
            k += 1;
        }
        queue.retain(|entry| entry.1 == wanted.to);
        if queue.is_empty() {
            break;
        }
        (ends, done) = (queue.into_iter().map(|entry| entry.0).collect(), index + 1);
    }
    let last = ends.iter().copied().find(|&node| is_end(found[node].2)).unwrap_or(ends[0]);
    let back = std::iter::successors(Some(last), |&node| (node > 0).then(|| found[node].0));
    let mut hops: Vec<_> = back.filter_map(|node| found[node].1).collect();
    hops.reverse();
    Trace { hops, done, state: found[last].2 }
}

/// `from→to`, for a caption.
pub(crate) fn show(traversal: Traversal, locations: &[String]) -> String {
    traversal.write(locations).replace('>', "→")
}

/// One moment of a sequence on a state diagram.
pub(crate) struct Moment {
    pub(crate) state: usize,
    /// The arrow that is about to be taken from there.
    pub(crate) arrow: Option<Traversal>,
    pub(crate) caption: String,
}

/// Each arrow that `sequence` takes on a diagram, and then how it ends.
pub(crate) fn moments(diagram: &Automaton, sequence: &[Traversal]) -> Vec<Moment> {
    let Trace { hops, done, state: last } =
        trace(diagram, 0, sequence, |state| diagram.is_accepting(state));
    let (name, mut all, mut state) = (|t| show(t, diagram.locations()), Vec::new(), 0);
    for (index, &whole) in sequence[..done].iter().enumerate() {
        let mut own = hops.iter().filter(|hop| hop.index == index).peekable();
        if own.peek().is_none() {
            all.push(Moment {
                state,
                arrow: None,
                caption: format!("{} changes nothing", name(whole)),
            });
        }
        for hop in own {
            let part = if hop.traversal == whole {
                String::new()
            } else {
                format!(" by {}", name(hop.traversal))
            };
            all.push(Moment { state, arrow: Some(hop.traversal), caption: name(whole) + &part });
            state = hop.next;
        }
    }
    let caption = match sequence.get(done) {
        Some(&stuck) => format!("{} is not allowed", name(stuck)),
        None if diagram.is_accepting(last) => "accepted".to_owned(),
        None => "not accepted".to_owned(),
    };
    all.push(Moment { state, arrow: None, caption });
    all
}

#[cfg(test)]
mod tests {
    use super::*;

    fn captions(sequence: &str) -> Vec<String> {
        let t = Traversal::new;
        // From a>b, state 1 is a dead end, and only state 2 goes on to accept.
        let steps = [(0, t(0, 1), 1), (0, t(0, 1), 2), (2, t(1, 2), 3)];
        let diagram =
            Automaton::new(&["a", "b", "c"], vec![true, false, false, true], steps).unwrap();
        let all = moments(&diagram, &diagram.read_sequence(sequence).unwrap());
        all.into_iter().map(|moment| format!("{}: {}", moment.state, moment.caption)).collect()
    }

    #[test]
    fn a_sequence_follows_both_gizmo_rules_and_says_where_it_fails() {
        assert_eq!(captions("a>b b>c"), ["0: a→b", "2: b→c", "3: accepted"]);
        assert_eq!(
            captions("c>c a>c"),
            ["0: c→c changes nothing", "0: a→c by a→b", "2: a→c by b→c", "3: accepted"]
        );
        assert_eq!(captions("a>b"), ["0: a→b", "1: not accepted"]);
        assert_eq!(captions("a>b a>b"), ["0: a→b", "1: a→b is not allowed"]);
    }
}
