use super::simulation::simulators;
use crate::{Automaton, Traversal};
use fixedbitset::FixedBitSet;
use hashbrown::HashMap;
use push1_explore::Budget;
use push1_text::Result;

/// The preorder takes a bit for each pair of states, so larger automata go without it.
const MAX_SIMULATED: usize = 30_000;

impl Automaton {
    /// For each state, the states that simulate it. It is empty if there are too many.
    fn preorder(&self) -> Vec<FixedBitSet> {
        if self.states() <= MAX_SIMULATED { simulators(self) } else { Vec::new() }
    }

    /// The rows without each transition whose target another of the same traversal simulates. A
    /// state is replaced by the first that is equivalent, so that equal subsets look equal.
    fn best_rows(&self, above: &[FixedBitSet]) -> Vec<Vec<(Traversal, u32)>> {
        let first =
            |p: usize| above.get(p).and_then(|set| set.ones().find(|&q| above[q][p])).unwrap_or(p);
        let first: Vec<_> = (0..self.states()).map(|p| first(p) as u32).collect();
        let mut targets = Targets::new(above, self.locations.len());
        let reduce = |(p, row): (u32, &Vec<(Traversal, u32)>)| {
            let mut reduced = Vec::new();
            if first[p as usize] == p {
                row.iter().for_each(|&(t, q)| targets.add(t, first[q as usize]));
                targets.drain(|t, members| reduced.extend(members.iter().map(|&q| (t, q))));
            }
            reduced
        };
        (0..).zip(&self.rows).map(reduce).collect()
    }

    /// Whether each traversal leads from each state to at most one.
    pub(super) fn has_no_choice(&self) -> bool {
        self.rows.iter().all(|row| row.windows(2).all(|pair| pair[0].0 != pair[1].0))
    }

    /// An automaton for the same language, without the choices that are never better than another.
    pub(crate) fn pruned(&self) -> Self {
        if self.has_no_choice() {
            return self.trim();
        }
        // Where every state accepts, none is dead.
        let trimmed = self.accepting.contains(&false).then(|| self.trim());
        let this = trimmed.as_ref().unwrap_or(self);
        let (locations, accepting) = (this.locations.clone(), this.accepting.clone());
        Self { locations, accepting, rows: this.best_rows(&this.preorder()) }.trim()
    }

    /// A deterministic automaton for the same language, with no dead state.
    ///
    /// Each subset drops the states that another member simulates. Without that, the construction
    /// does not finish on the AND board.
    pub(crate) fn determinize(&self, budget: Budget) -> Result<Self> {
        let this = self.trim();
        if this.has_no_choice() {
            return Ok(this);
        }
        let above = this.preorder();
        let reduced = this.best_rows(&above);
        let mut targets = Targets::new(&above, this.locations.len());
        let mut subsets = vec![vec![0_u32]];
        let mut numbers = HashMap::<_, _>::from([(vec![0], 0)]);
        let (mut rows, mut bytes) = (Vec::new(), 0);
        while let Some(subset) = subsets.get(rows.len()) {
            subset.iter().flat_map(|&p| &reduced[p as usize]).for_each(|&(t, q)| targets.add(t, q));
            let mut row = Vec::new();
            targets.drain(|t, members| {
                let next = numbers.entry_ref(members).or_insert_with(|| {
                    bytes += 8 * members.len() + 128;
                    subsets.push(members.to_vec());
                    subsets.len() as u32 - 1
                });
                row.push((t, *next));
            });
            bytes += 8 * row.len();
            rows.push(row);
            budget.check(subsets.len(), bytes, "making an automaton deterministic")?;
        }
        let accepts = |subset: &Vec<u32>| subset.iter().any(|&p| this.accepting[p as usize]);
        let accepting = subsets.iter().map(accepts).collect();
        Ok(Self { locations: this.locations, accepting, rows })
    }
}

/// For each traversal, the states that it leads to, without those that another of them simulates.
struct Targets<'a> {
    above: &'a [FixedBitSet],
    locations: usize,
    by_letter: Vec<Vec<u32>>,
    used: Vec<Traversal>,
    /// Scratch space, which is empty between traversals.
    set: FixedBitSet,
}

impl<'a> Targets<'a> {
    fn new(above: &'a [FixedBitSet], locations: usize) -> Self {
        let (by_letter, set) =
            (vec![Vec::new(); locations.pow(2)], FixedBitSet::with_capacity(above.len()));
        Self { above, locations, by_letter, used: Vec::new(), set }
    }

    #[inline]
    fn add(&mut self, traversal: Traversal, state: u32) {
        let members = &mut self.by_letter[traversal.letter(self.locations)];
        self.used.extend(members.is_empty().then_some(traversal));
        members.push(state);
    }

    /// Visits the traversals and their states in order, and forgets them.
    fn drain(&mut self, mut visit: impl FnMut(Traversal, &[u32])) {
        self.used.sort_unstable();
        for traversal in self.used.drain(..) {
            let members = &mut self.by_letter[traversal.letter(self.locations)];
            if members.len() > 1 && !self.above.is_empty() {
                members.retain(|&member| !self.set.put(member as usize));
                // A state that is beaten leaves the set, as whatever beats it beats those below too.
                members.retain(|&member| {
                    self.set.remove(member as usize);
                    let better = self.above[member as usize].as_slice();
                    let is_best = self.set.as_slice().iter().zip(better).all(|(a, b)| a & b == 0);
                    self.set.set(member as usize, is_best);
                    is_best
                });
                members.iter().for_each(|&member| self.set.remove(member as usize));
            }
            members.sort_unstable();
            members.dedup();
            visit(traversal, members);
            members.clear();
        }
    }
}

impl Traversal {
    /// Its number among all traversals of so many locations.
    pub(super) fn letter(self, locations: usize) -> usize {
        usize::from(self.from) * locations + usize::from(self.to)
    }
}
