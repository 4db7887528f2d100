use crate::Automaton;
use hashbrown::HashMap;
use push1_explore::Budget;
use push1_text::Result;

impl Automaton {
    /// The minimal deterministic automaton, without its dead state and numbered breadth first.
    /// The empty language has one state that does not accept.
    pub fn minimize(&self, budget: Budget) -> Result<Self> {
        let this = self.determinize(budget)?;
        let class = this.classes();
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
        while !doubtful.is_empty() {
            let mut alike = HashMap::<_, Vec<usize>>::new();
            for state in doubtful.drain(..) {
                is_doubtful[state] = false;
                let word = |&(t, next): &(crate::Traversal, u32)| {
                    (t.letter(256) as u64) << 32 | class[next as usize] as u64
                };
                let behaviour = Vec::from_iter(self.rows[state].iter().map(word));
                let key = (class[state], self.accepting[state], behaviour);
                alike.entry(key).or_default().push(state);
            }
            // A class keeps the members that were not in doubt, or else its largest group.
            let mut groups = Vec::from_iter(alike.into_values());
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
