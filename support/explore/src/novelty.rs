//! How new a state is among those with its estimate (after Lipovetzky and Geffner).
//!
//! Where the estimate misleads, a greedy search would try every combination of moves that do not
//! matter. Such combinations show nothing new, so they are put off.

use hashbrown::HashMap;

/// For each estimate and bit, all the bits that have been set together with it.
pub(crate) struct Novelty {
    beside: HashMap<(u32, u32), Vec<u64>>,
    limit: usize,
}

impl Novelty {
    /// For states of `width` words, in about so many bytes.
    pub(crate) fn new(width: usize, bytes: usize) -> Self {
        Self { beside: HashMap::new(), limit: bytes / (8 * width + 96) }
    }

    /// 0 if `state` has gained a bit that is new, 1 if only a pair of bits is new, and otherwise 2.
    pub(crate) fn staleness(&mut self, estimate: u32, state: &[u64], parent: &[u64]) -> u8 {
        let mut staleness = 2;
        for (word, (now, before)) in (0..).zip(state.iter().zip(parent)) {
            let mut gained = now & !before;
            while gained != 0 && self.beside.len() < self.limit {
                let key = (estimate, 64 * word + gained.trailing_zeros());
                let beside = self.beside.entry(key).or_insert_with(|| {
                    staleness = 0;
                    vec![0; state.len()]
                });
                for (known, bits) in beside.iter_mut().zip(state) {
                    staleness = staleness.min(2 - u8::from(bits & !*known != 0));
                    *known |= bits;
                }
                gained &= gained - 1;
            }
        }
        staleness
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bits_and_pairs_are_new_once_for_each_estimate() {
        let mut novelty = Novelty::new(1, 1 << 10);
        let states = [(5, 0b01), (5, 0b10), (5, 0b11), (5, 0b11), (4, 0b11)];
        let found = states.map(|(estimate, state)| novelty.staleness(estimate, &[state], &[0]));
        assert_eq!(found, [0, 0, 1, 2, 0]);
    }
}
