//! How far a gadget is from a specification. This guides the searches; no find rests on it.

use push1_gizmo::{Automaton, Reach};

const NONE: u32 = u32::MAX;
/// In place of a state of the upper bound that allows everything.
const FREE: u32 = NONE - 1;

/// A specification in the form that is quickest to compare with.
pub(crate) struct Judge {
    width: usize,
    least: Automaton,
    /// The first transition of each state of `least`, and then their number.
    first: Vec<usize>,
    /// The next state of the upper bound, by state, entrance and exit.
    most: Vec<u32>,
    most_accepts: Vec<bool>,
}

impl Judge {
    pub(crate) fn new(least: &Automaton, most: &Automaton) -> Self {
        let width = least.locations().len();
        let stays = |state| most.row(state).filter(|&(_, next)| next == state).count();
        let is_free = |state| most.is_accepting(state) && stays(state) == width * width;
        let is_free = Vec::from_iter((0..most.states()).map(is_free));
        let mut table = vec![NONE; most.states() * width * width];
        for (state, t, next) in most.transitions() {
            table[(state * width + t.ends()[0]) * width + t.ends()[1]] =
                if is_free[next] { FREE } else { next as u32 };
        }
        let mut first = vec![0];
        (0..least.states()).for_each(|state| first.push(first[state] + least.row(state).count()));
        let most_accepts = (0..most.states()).map(|state| most.is_accepting(state)).collect();
        Self { width, least: least.clone(), first, most: table, most_accepts }
    }

    /// A judge that finds no excess in a sequence that the gadget can never go on to accept.
    pub(crate) fn exact(mut self) -> Self {
        let dead = self.most_accepts.len() as u32;
        self.most_accepts.push(false);
        self.most.resize(self.most_accepts.len() * self.width * self.width, NONE);
        self.most.iter_mut().filter(|next| **next == NONE).for_each(|next| *next = dead);
        self
    }

    /// The share, in thousandths, of the lower bound's transitions that the gadget cannot follow.
    pub(crate) fn lacks(&self, reach: &Reach) -> u32 {
        let total = self.first[self.least.states()];
        // Each transition is untried, made, or has failed; and likewise each state's acceptance.
        let (mut marks, mut is_rejected) = (vec![0_u8; total], false);
        let words = reach.accepting.len().div_ceil(64);
        let mut start = vec![0_u64; words];
        start[0] = 1;
        let (mut pairs, mut done) = (vec![(0, start)], 0);
        let (mut seen, mut stamp, mut stack) = (vec![0_u32; reach.positions.len()], 0, Vec::new());
        while let Some((state, set)) = pairs.get(done).cloned() {
            done += 1;
            let configs =
                || (0..reach.accepting.len()).filter(|k| set[k / 64] >> (k % 64) & 1 == 1);
            is_rejected |= self.least.is_accepting(state) && !configs().any(|k| reach.accepting[k]);
            for (mark, (t, next)) in
                marks[self.first[state]..].iter_mut().zip(self.least.row(state))
            {
                let ([from, to], mut reached) = (t.ends(), vec![0_u64; words]);
                stamp += 1;
                stack.extend(configs().map(|k| reach.entries[k * self.width + from]));
                while let Some(at) = stack.pop() {
                    if std::mem::replace(&mut seen[at as usize], stamp) != stamp {
                        let position = &reach.positions[at as usize];
                        if position.exits >> to & 1 == 1 {
                            reached[position.state as usize / 64] |= 1 << (position.state % 64);
                        }
                        stack.extend(reach.after(position));
                    }
                }
                let is_made = reached.iter().any(|&word| word != 0);
                *mark = (*mark).max(if is_made { 1 } else { 2 });
                // A superset of a set that has been tried can do no worse.
                let is_within = |(other, known): &(usize, Vec<u64>)| {
                    *other == next && known.iter().zip(&reached).all(|(a, b)| a & !b == 0)
                };
                if is_made && !pairs.iter().any(is_within) {
                    pairs.push((next, reached));
                }
            }
        }
        let missing = marks.iter().map(|&mark| [2, 0, 1][usize::from(mark)]).sum::<usize>();
        ((missing + usize::from(is_rejected)) * 500).div_ceil(total.max(1)) as u32
    }

    /// A penalty for each kind of traversal that can leave the upper bound, which is larger the
    /// fewer moves that takes. It stops counting once past `limit`.
    pub(crate) fn exceeds(&self, reach: &Reach, limit: u32) -> u32 {
        let (width, states) = (self.width, self.most_accepts.len());
        let mut inside = vec![0_u32; reach.positions.len() * states];
        // Where moves can be undone, nearly every position is one move on from every other.
        let mut queued = inside.clone();
        let mut outside = vec![false; reach.accepting.len() * states];
        let mut broken = vec![false; width * width];
        // The empty sequence is no traversal, and may be too much by itself.
        let mut penalty = if reach.accepting[0] && !self.most_accepts[0] { 70 } else { 0 };
        let (mut layer, mut later) = (Vec::new(), Vec::new());
        let mut leave = |config: usize, state: usize, layer: &mut Vec<_>| {
            if !std::mem::replace(&mut outside[config * states + state], true) {
                let entries = reach.entries[config * width..][..width].iter().enumerate();
                layer.extend(entries.map(|(from, &at)| (at, state, from)));
            }
        };
        leave(0, 0, &mut layer);
        for moves in 0_u32.. {
            while let Some((at, state, from)) = layer.pop() {
                let seen = &mut inside[at as usize * states + state];
                if std::mem::replace(seen, *seen | 1 << from) >> from & 1 == 1 {
                    continue;
                }
                let position = &reach.positions[at as usize];
                for to in position.exits() {
                    let (config, next) =
                        (position.state as usize, self.most[(state * width + from) * width + to]);
                    if next == FREE {
                        continue;
                    } else if next != NONE {
                        leave(config, next as usize, &mut layer);
                    }
                    let is_bad = next == NONE
                        || reach.accepting[config] && !self.most_accepts[next as usize];
                    if is_bad && !std::mem::replace(&mut broken[from * width + to], true) {
                        penalty += 10 + 120 / (moves + 2);
                    }
                }
                for &next in reach.after(position) {
                    let waiting = &mut queued[next as usize * states + state];
                    if std::mem::replace(waiting, *waiting | 1 << from) >> from & 1 == 0 {
                        later.push((next, state, from));
                    }
                }
            }
            if later.is_empty() || penalty > limit {
                break;
            }
            std::mem::swap(&mut layer, &mut later);
        }
        penalty
    }
}
