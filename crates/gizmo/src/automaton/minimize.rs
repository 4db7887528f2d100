use crate::{Automaton, Traversal};
use hashbrown::{DefaultHashBuilder, HashTable};
use push1_explore::Budget;
use push1_text::Result;
use std::hash::{BuildHasher, Hasher};

impl Automaton {
    /// The minimal deterministic automaton, without its dead state and numbered breadth first.
    /// The empty language has one state that does not accept.
    pub fn minimize(&self, budget: Budget) -> Result<Self> {
        let this = self.determinize(budget)?;
        let class = this.classes();
        if class.iter().max().is_some_and(|&last| last + 1 == class.len()) {
            return Ok(this.trim());
        }
        let (mut number, mut members) = (vec![None; class.len()], Vec::new());
        for state in 0..class.len() {
            number[class[state]].get_or_insert_with(|| {
                members.push(state);
                members.len() as u32 - 1
            });
        }
        let accepting = members.iter().map(|&state| this.accepting[state]).collect();
        let row = |&state: &usize| {
            let own = this.rows[state].iter();
            own.filter_map(|&(t, next)| Some((t, number[class[next as usize]]?))).collect()
        };
        let rows = members.iter().map(row).collect();
        Ok(Self { locations: this.locations, accepting, rows }.trim())
    }

    /// Moore's method: it splits classes until all members of each behave alike. Each round looks
    /// only at the states that lead to one which has just changed its class.
    fn classes(&self) -> Vec<usize> {
        let mut sources = vec![Vec::new(); self.states()];
        self.transitions().for_each(|(state, _, next)| sources[next].push(state as u32));
        sources.iter_mut().for_each(Vec::dedup);
        let (mut class, mut sizes) = (vec![0; self.states()], vec![self.states()]);
        let mut doubtful = Vec::from_iter(0..self.states());
        let mut is_doubtful = vec![false; self.states()];
        let hasher = DefaultHashBuilder::default();
        while !doubtful.is_empty() {
            let behaviour = |state: usize| {
                let word = |&(t, next): &(Traversal, u32)| {
                    (t.letter(256) as u64) << 32 | class[next as usize] as u64
                };
                let own = 2 * class[state] as u64 + u64::from(self.accepting[state]);
                self.rows[state].iter().map(word).chain([own])
            };
            let mut groups = Vec::<Vec<usize>>::new();
            let mut alike = HashTable::<(u64, usize)>::with_capacity(doubtful.len());
            for state in doubtful.drain(..) {
                is_doubtful[state] = false;
                // A class of one cannot split.
                if sizes[class[state]] == 1 {
                    continue;
                }
                let mut hash = hasher.build_hasher();
                behaviour(state).for_each(|word| hash.write_u64(word));
                let hash = hash.finish();
                let is_its = |&(other, group): &(u64, usize)| {
                    other == hash && behaviour(groups[group][0]).eq(behaviour(state))
                };
                let entry = alike.entry(hash, is_its, |entry| entry.0);
                let (_, group) = *entry.or_insert((hash, groups.len())).get();
                groups.resize(groups.len().max(group + 1), Vec::new());
                groups[group].push(state);
            }
            // A class keeps the members that were not in doubt, or else its largest group.
            groups.sort_unstable_by_key(Vec::len);
            for group in groups {
                let old = class[group[0]];
                if group.len() == sizes[old] {
                    continue;
                }
                sizes[old] -= group.len();
                for &state in &group {
                    class[state] = sizes.len();
                    let sources = sources[state].iter().map(|&source| source as usize);
                    doubtful.extend(
                        sources.filter(|&it| !std::mem::replace(&mut is_doubtful[it], true)),
                    );
                }
                sizes.push(group.len());
            }
        }
        class
    }
}
