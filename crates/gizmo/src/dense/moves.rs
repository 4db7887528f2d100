//! A behaviour in the form that is quickest to walk through.

use super::behaviour::{Behaviour, NONE};

/// A traversal from a known state and entrance.
#[derive(Clone, Copy)]
pub struct Hop {
    pub exit: u8,
    pub next: u8,
}

pub struct Moves {
    pub width: usize,
    pub accepting: Vec<bool>,
    /// Where the moves of each state and entrance begin, and then their number.
    firsts: Vec<u16>,
    /// Every transition that does something.
    moves: Vec<Hop>,
    /// For each pair of states, whether the second allows all that the first does.
    inclusions: Vec<bool>,
}

/// The greatest relation in which a state is matched, step for step, by another.
fn inclusions(behaviour: &Behaviour) -> Vec<bool> {
    let states = behaviour.states();
    let pairs = || (0..states).flat_map(|p| (0..states).map(move |q| (p, q)));
    let mut holds: Vec<_> =
        pairs().map(|(p, q)| behaviour.is_accepting(p) <= behaviour.is_accepting(q)).collect();
    let mut has_shrunk = true;
    while std::mem::take(&mut has_shrunk) {
        for (p, q) in pairs().filter(|(p, q)| p != q) {
            let is_matched = |(&a, &b): (&u8, &u8)| {
                a == NONE || b != NONE && holds[usize::from(a) * states + usize::from(b)]
            };
            let mut steps = behaviour.row(p).iter().zip(behaviour.row(q));
            if holds[p * states + q] && !steps.all(is_matched) {
                holds[p * states + q] = false;
                has_shrunk = true;
            }
        }
    }
    holds
}

impl Moves {
    pub fn new(behaviour: &Behaviour) -> Self {
        let (width, states) = (behaviour.width(), behaviour.states());
        let mut firsts = vec![0];
        let mut moves = Vec::new();
        for state in 0..states {
            for entrance in 0..width {
                let row = &behaviour.row(state)[entrance * width..][..width];
                for (exit, &next) in row.iter().enumerate() {
                    if next != NONE && (exit, usize::from(next)) != (entrance, state) {
                        moves.push(Hop { exit: exit as u8, next });
                    }
                }
                firsts.push(moves.len() as u16);
            }
        }
        let accepting = (0..states).map(|state| behaviour.is_accepting(state)).collect();
        Self { width, accepting, firsts, moves, inclusions: inclusions(behaviour) }
    }

    pub fn states(&self) -> usize {
        self.accepting.len()
    }

    pub fn moves(&self, state: usize, entrance: usize) -> &[Hop] {
        let at = state * self.width + entrance;
        &self.moves[usize::from(self.firsts[at])..usize::from(self.firsts[at + 1])]
    }

    /// Whether state `large` allows all that `small` does.
    pub fn includes(&self, large: usize, small: usize) -> bool {
        self.inclusions[small * self.states() + large]
    }

    pub fn bytes(&self) -> usize {
        2 * (self.firsts.len() + self.moves.len()) + self.inclusions.len() + self.states()
    }
}
