//! Best-first search, on every core.

use crate::novelty::Novelty;
use crate::seen::{Seen, Successors};
use crate::{Budget, Method, Outcome, Space};
use rayon::prelude::*;
use std::collections::BTreeMap;

/// A space that can tell how far a goal is. Its free moves count like the others.
pub trait Guide: Space + Sync {
    /// At most the moves that are still needed, and 0 at a goal. `None` if no goal can be reached.
    fn estimate(&self, state: &[u64]) -> Option<u32>;
}

/// The states that one thread takes at a time, and the most in a round.
const SHARE: usize = 128;
const MAX_ROUND: usize = 64 * SHARE;
const DEAD: u32 = u32::MAX;
/// In a quick search, the moves that a unit of the estimate and each staleness count for.
const GREED: u64 = 8;
const DELAYS: [u64; 3] = [0, 16, 64];

/// What is known of a state.
#[derive(Clone, Copy)]
struct Label {
    moves: u32,
    estimate: u32,
    staleness: u8,
}

/// Finds a way to a goal: a shortest one by A*, or with [`Method::Quick`] any, by trusting the
/// estimate more. [`Method::List`] does without the estimate.
///
/// Each round expands some of the best states in parallel, and stores their successors in order.
/// Its size follows from the work done so far, so the result is the same on any number of threads.
pub fn search_guided<S: Guide>(space: &S, method: Method, budget: Budget) -> Outcome<Vec<S::Move>> {
    let estimate = |state: &[u64]| match method {
        Method::List => 0,
        _ => space.estimate(state).unwrap_or(DEAD),
    };
    let is_quick = method == Method::Quick;
    let greed = if is_quick { GREED } else { 1 };
    let rank = |Label { moves, estimate, staleness }| {
        (u64::from(moves) + greed * u64::from(estimate) + DELAYS[usize::from(staleness)], estimate)
    };
    let start = space.start();
    let mut seen = Seen::<S>::new(start.len(), size_of::<Label>() + 8, budget);
    let width = seen.width();
    let mut novelty = Novelty::new(width, budget.bytes / 16);
    let mut labels = vec![Label { moves: 0, estimate: estimate(&start), staleness: 0 }];
    let mut open = BTreeMap::<_, Vec<u32>>::new();
    if seen.add(&start, 0).is_some() && labels[0].estimate != DEAD {
        open.insert(rank(labels[0]), vec![0]);
    }
    let (mut round, mut changed, mut expanded) = (Vec::new(), Vec::new(), 0);
    while let Some((&(best, _), _)) = open.first_key_value() {
        let size = (1 + expanded / 32).min(MAX_ROUND);
        round.clear();
        while let Some(mut entry) = open.first_entry()
            && round.len() < size
            && (is_quick || entry.key().0 == best)
        {
            let (key, states) = (*entry.key(), entry.get_mut());
            let taken = states.drain(states.len().saturating_sub(size - round.len())..);
            round.extend(taken.filter(|&index| rank(labels[index as usize]) == key));
            if states.is_empty() {
                entry.remove();
            }
        }
        expanded += round.len();
        let is_goal =
            |&index: &u32| labels[index as usize].estimate == 0 && space.is_goal(seen.get(index));
        if let Some(goal) = round.iter().copied().find(is_goal) {
            return seen.outcome(space, Some(goal));
        }

        // Whether the way through `parent` is worth taking to a state that has been seen.
        let improves = |labels: &[Label], parent: u32, index: u32| {
            !is_quick && labels[parent as usize].moves + 1 < labels[index as usize].moves
        };
        let found = shared(&round, |states| {
            let (mut scratch, mut parents) = (start.clone(), Vec::new());
            let mut successors = Successors::new(budget);
            for &index in states {
                let mut visit = |_, next: &[u64]| successors.push(next);
                scratch.copy_from_slice(seen.get(index));
                space.expand_free(&mut scratch, &mut visit);
                scratch.copy_from_slice(seen.get(index));
                space.expand(&mut scratch, &mut visit);
                parents.resize(successors.words.len() / seen.width(), index);
            }
            (parents, successors)
        });
        let known = labels.len();
        changed.clear();
        for (parents, Successors { words, is_cut_short, .. }) in &found {
            seen.is_full |= *is_cut_short || labels.try_reserve(parents.len()).is_err();
            if seen.is_full {
                return seen.outcome(space, None);
            }
            for (parents, words) in parents.chunks(64).zip(words.chunks(64 * width)) {
                seen.prefetch(words);
                for (&parent, next) in parents.iter().zip(words.chunks_exact(width)) {
                    let moves = labels[parent as usize].moves + 1;
                    match seen.find(next) {
                        None => {
                            changed.extend(seen.add(next, parent));
                            labels.resize(seen.len(), Label { moves, estimate: 0, staleness: 0 });
                        }
                        Some(index) if improves(&labels, parent, index) => {
                            labels[index as usize].moves = moves;
                            seen.parents[index as usize] = parent;
                            changed.extend(((index as usize) < known).then_some(index));
                        }
                        Some(_) => {}
                    }
                }
            }
        }
        if seen.is_full {
            break;
        }
        let new = Vec::from_iter(known as u32..seen.len() as u32);
        let estimates = shared(&new, |states| {
            Vec::from_iter(states.iter().map(|&index| estimate(seen.get(index))))
        });
        for (&index, &estimate) in new.iter().zip(estimates.iter().flatten()) {
            let label = &mut labels[index as usize];
            label.estimate = estimate;
            if is_quick && estimate != DEAD {
                let parent = seen.get(seen.parents[index as usize]);
                label.staleness = novelty.staleness(estimate, seen.get(index), parent);
            }
        }
        for &index in changed.iter().filter(|&&index| labels[index as usize].estimate != DEAD) {
            open.entry(rank(labels[index as usize])).or_default().push(index);
        }
    }
    seen.outcome(space, None)
}

/// Works on each share of `states`. A few are not worth waking the threads for.
fn shared<T: Send>(states: &[u32], work: impl Fn(&[u32]) -> T + Send + Sync) -> Vec<T> {
    match states.len() < 8 * SHARE {
        true => vec![work(states)],
        false => states.par_chunks(SHARE).map(work).collect(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Answer, search};

    /// Numbers below a prime, to be brought to a goal by three jumps.
    struct Jumps(u64);

    const PRIME: u64 = 200_003;

    impl Space for Jumps {
        type Move = usize;
        fn start(&self) -> Vec<u64> {
            vec![1]
        }
        fn is_goal(&self, state: &[u64]) -> bool {
            state[0] == self.0
        }
        fn expand(&self, state: &mut [u64], visit: &mut impl FnMut(usize, &[u64])) {
            let jumps = [state[0] + 1, state[0] * 2, state[0] * 7];
            (0..3).for_each(|k| visit(k, &[jumps[k] % PRIME]));
        }
    }

    impl Guide for Jumps {
        /// Sound, but uneven enough that states are first found by a longer way.
        fn estimate(&self, state: &[u64]) -> Option<u32> {
            let mut is_near = false;
            self.expand(&mut state.to_vec(), &mut |_, next| is_near |= self.is_goal(next));
            Some(if self.is_goal(state) {
                0
            } else {
                1 + u32::from(!is_near) * (state[0] % 2) as u32
            })
        }
    }

    #[test]
    fn it_is_as_short_as_breadth_first_search() {
        for goal in (1..PRIME).step_by(9_973) {
            let length = |found: Outcome<Vec<_>>| found.answer.witness().unwrap().len();
            let shortest = length(search(&Jumps(goal), Budget::default()));
            let [a, b, quick] = [Method::Shortest, Method::List, Method::Quick]
                .map(|method| length(search_guided(&Jumps(goal), method, Budget::default())));
            assert!([a, b] == [shortest; 2] && quick >= shortest, "{goal}");
        }
    }

    #[test]
    fn no_needs_room_for_every_state() {
        let solve = |states| search_guided(&Jumps(PRIME), Method::Shortest, Budget::states(states));
        assert_eq!(solve(200_003), Outcome::new(Answer::No, 200_003));
        assert_eq!(solve(200_002), Outcome::new(Answer::Unknown, 200_002));
        assert_eq!(solve(0), Outcome::new(Answer::Unknown, 0));
    }

    #[test]
    fn the_number_of_threads_does_not_matter() {
        let solve = |threads| {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            pool.install(|| search_guided(&Jumps(0), Method::Shortest, Budget::default()))
        };
        let alone = solve(1);
        assert!(alone.states > 32 * 8 * SHARE, "{}", alone.states);
        assert_eq!(alone, solve(3));
    }
}
