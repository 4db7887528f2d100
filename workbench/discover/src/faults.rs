//! How far a gadget is from a specification. This guides the searches; no find rests on it.

use crate::Spec;
use push1_gizmo::Automaton;

pub(crate) const NONE: u32 = u32::MAX;

/// Somewhere that the agent can be, with the gadget in some configuration.
#[derive(Clone, Copy, Default)]
pub(crate) struct Position {
    /// The configuration, if there is an exit.
    pub(crate) config: u32,
    /// The locations at which the agent may leave, as a set.
    pub(crate) exits: u32,
    /// The range of `next` that holds the positions one move on.
    pub(crate) next: [u32; 2],
}

/// Every position of a gadget. Configuration 0 starts.
#[derive(Default)]
pub(crate) struct Walks {
    pub(crate) positions: Vec<Position>,
    pub(crate) next: Vec<u32>,
    /// For each configuration and location, the position on entering there.
    pub(crate) entries: Vec<u32>,
    pub(crate) accepting: Vec<bool>,
    /// The locations at which a block can leave, as a set.
    pub(crate) escapes: u32,
}

fn members(set: u32) -> impl Iterator<Item = usize> {
    std::iter::successors(Some(set), |set| Some(set & set.wrapping_sub(1)))
        .take_while(|&set| set != 0)
        .map(|set| set.trailing_zeros() as usize)
}

impl Walks {
    pub(crate) fn of(gizmo: &Automaton) -> Self {
        let (width, count) = (gizmo.locations().len(), gizmo.locations().len() * gizmo.states());
        let mut walks = Self { entries: (0..count as u32).collect(), ..Self::default() };
        walks.accepting = (0..gizmo.states()).map(|state| gizmo.is_accepting(state)).collect();
        for k in 0..count {
            let first = walks.next.len() as u32;
            let row = gizmo.row(k / width).filter(|(t, _)| t.ends()[0] == k % width);
            walks.next.extend(row.map(|(t, next)| (next * width + t.ends()[1]) as u32));
            let next = [first, walks.next.len() as u32];
            walks.positions.push(Position {
                config: (k / width) as u32,
                exits: 1 << (k % width),
                next,
            });
        }
        walks
    }

    fn after(&self, position: &Position) -> &[u32] {
        &self.next[position.next[0] as usize..position.next[1] as usize]
    }
}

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
    pub(crate) fn new(Spec { least, most, .. }: &Spec) -> Self {
        let width = least.locations().len();
        let mut table = vec![NONE; most.states() * width * width];
        for (state, t, next) in most.transitions() {
            table[(state * width + t.ends()[0]) * width + t.ends()[1]] = next as u32;
        }
        let mut first = vec![0];
        (0..least.states()).for_each(|state| first.push(first[state] + least.row(state).count()));
        let most_accepts = (0..most.states()).map(|state| most.is_accepting(state)).collect();
        Self { width, least: least.clone(), first, most: table, most_accepts }
    }

    /// A judge that finds no excess in a sequence that the gadget can never go on to accept.
    pub(crate) fn exact(spec: &Spec) -> Self {
        let mut judge = Self::new(spec);
        let dead = judge.most_accepts.len() as u32;
        judge.most_accepts.push(false);
        judge.most.resize(judge.most_accepts.len() * judge.width * judge.width, NONE);
        judge.most.iter_mut().for_each(|next| *next = dead.min(*next));
        judge
    }

    /// The share, in thousandths, of the lower bound's transitions that the gadget cannot follow.
    pub(crate) fn lacks(&self, walks: &Walks) -> u32 {
        let total = self.first[self.least.states()];
        // Each transition is untried, made, or has failed; and likewise each state's acceptance.
        let (mut marks, mut is_rejected) = (vec![0_u8; total], false);
        let words = walks.accepting.len().div_ceil(64);
        let mut start = vec![0_u64; words];
        start[0] = 1;
        let (mut pairs, mut done) = (vec![(0, start)], 0);
        let (mut seen, mut stamp, mut stack) = (vec![0_u32; walks.positions.len()], 0, Vec::new());
        while let Some((state, set)) = pairs.get(done).cloned() {
            done += 1;
            let configs =
                || (0..walks.accepting.len()).filter(|k| set[k / 64] >> (k % 64) & 1 == 1);
            is_rejected |= self.least.is_accepting(state) && !configs().any(|k| walks.accepting[k]);
            for (mark, (t, next)) in
                marks[self.first[state]..].iter_mut().zip(self.least.row(state))
            {
                let ([from, to], mut reached) = (t.ends(), vec![0_u64; words]);
                stamp += 1;
                stack.extend(configs().map(|k| walks.entries[k * self.width + from]));
                while let Some(at) = stack.pop() {
                    if at != NONE && std::mem::replace(&mut seen[at as usize], stamp) != stamp {
                        let position = &walks.positions[at as usize];
                        if position.exits >> to & 1 == 1 {
                            reached[position.config as usize / 64] |= 1 << (position.config % 64);
                        }
                        stack.extend(walks.after(position));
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
    pub(crate) fn exceeds(&self, walks: &Walks, limit: u32) -> u32 {
        let (width, states) = (self.width, self.most_accepts.len());
        let mut inside = vec![0_u32; walks.positions.len() * states];
        // Where moves can be undone, nearly every position is one move on from every other.
        let mut queued = inside.clone();
        let mut outside = vec![false; walks.accepting.len() * states];
        let mut broken = vec![false; width * width];
        // The empty sequence is no traversal, and may be too much by itself.
        let mut penalty = if walks.accepting[0] && !self.most_accepts[0] { 70 } else { 0 };
        let (mut layer, mut later) = (Vec::new(), Vec::new());
        let mut leave = |config: usize, state: usize, layer: &mut Vec<_>| {
            if !std::mem::replace(&mut outside[config * states + state], true) {
                let entries = walks.entries[config * width..][..width].iter().enumerate();
                layer.extend(entries.filter(|e| *e.1 != NONE).map(|(from, &at)| (at, state, from)));
            }
        };
        leave(0, 0, &mut layer);
        for moves in 0_u32.. {
            while let Some((at, state, from)) = layer.pop() {
                let seen = &mut inside[at as usize * states + state];
                if std::mem::replace(seen, *seen | 1 << from) >> from & 1 == 1 {
                    continue;
                }
                let position = &walks.positions[at as usize];
                for to in members(position.exits) {
                    let (config, next) =
                        (position.config as usize, self.most[(state * width + from) * width + to]);
                    if next != NONE {
                        leave(config, next as usize, &mut layer);
                    }
                    let is_bad = next == NONE
                        || walks.accepting[config] && !self.most_accepts[next as usize];
                    if is_bad && !std::mem::replace(&mut broken[from * width + to], true) {
                        penalty += 10 + 120 / (moves + 2);
                    }
                }
                for &next in walks.after(position) {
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
