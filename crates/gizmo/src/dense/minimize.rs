//! The minimal table of a behaviour, by Moore's method.

use super::behaviour::{Behaviour, MAX_STATES, NONE};

/// The class of each state. That of [`NONE`], and of a state that leads to no accepting one, is
/// `NONE`.
type Classes = [u8; MAX_STATES + 1];

impl Behaviour {
    /// One class that holds each state from which an accepting one can be reached.
    fn live_states(&self) -> Classes {
        let mut classes = [NONE; MAX_STATES + 1];
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for state in (0..self.states()).rev() {
                let is_live = |&next: &u8| classes[usize::from(next)] != NONE;
                if classes[state] == NONE
                    && (self.is_accepting(state) || self.row(state).iter().any(is_live))
                {
                    classes[state] = 0;
                    has_grown = true;
                }
            }
        }
        classes
    }

    /// Whether no single step tells two states apart.
    fn are_alike(&self, classes: &Classes, p: usize, q: usize) -> bool {
        let agree = |(&a, &b): (&u8, &u8)| classes[usize::from(a)] == classes[usize::from(b)];
        classes[p] == classes[q]
            && self.is_accepting(p) == self.is_accepting(q)
            && self.row(p).iter().zip(self.row(q)).all(agree)
    }

    /// The minimal table, given that every state can be reached. `None` if it has more than
    /// `limit` states, or accepts nothing.
    pub fn minimized(&self, limit: usize) -> Option<Self> {
        let mut classes = self.live_states();
        if classes[0] == NONE {
            return None;
        }
        // The first state of each class.
        let mut firsts = Vec::with_capacity(limit + 1);
        let mut count = 0;
        loop {
            let mut finer = classes;
            firsts.clear();
            for state in (0..self.states()).filter(|&state| classes[state] != NONE) {
                let class = firsts.iter().position(|&first| self.are_alike(&classes, first, state));
                finer[state] = class.unwrap_or(firsts.len()) as u8;
                if class.is_none() {
                    firsts.push(state);
                }
                if firsts.len() > limit {
                    return None;
                }
            }
            classes = finer;
            if firsts.len() == count || firsts.len() == self.states() {
                break;
            }
            count = firsts.len();
        }
        let mut cells = Vec::with_capacity(self.bytes());
        for first in firsts {
            cells.extend(self.row(first).iter().map(|&next| classes[usize::from(next)]));
            cells.push(u8::from(self.is_accepting(first)));
        }
        Some(Self::from_rows(self.width(), cells))
    }
}
