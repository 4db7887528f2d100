//! Every position of a network, for questions that need no automaton of it.
//!
//! A gizmo's automaton has a transition for each pair of configurations that one traversal joins,
//! which is too many for a network of thirty boards. This holds single moves only.

use crate::positions::Positions;
use crate::{Automaton, Mechanism, Transition, Traversal};
use fixedbitset::FixedBitSet;
use hashbrown::HashMap;
use push1_explore::Budget;
use push1_text::{Error, Result};

const NONE: u32 = u32::MAX;

/// A part's position in the network, and its traversal.
type Move = (usize, Traversal);

#[derive(Debug)]
pub(crate) struct Walks {
    width: usize,
    /// The configuration and net of each position. The first nets are the locations.
    positions: Vec<(u32, u32)>,
    /// The moves from position `p` are those from `first[p]` to `first[p + 1]`.
    first: Vec<u32>,
    moves: Vec<(u32, u32, Traversal)>,
    /// For each configuration that can be left behind, its position at each location.
    entries: HashMap<u32, Vec<u32>>,
    accepting: Vec<bool>,
}

/// Sorted sets of configurations, numbered, and the steps between them that were needed so far.
struct Sets<'a> {
    walks: &'a Walks,
    list: Vec<Vec<u32>>,
    numbers: HashMap<Vec<u32>, usize>,
    /// For a set and an entrance, the set at each exit.
    steps: HashMap<(usize, u8), Vec<usize>>,
}

impl<'a> Sets<'a> {
    fn new(walks: &'a Walks) -> Self {
        Self { walks, list: vec![vec![0]], numbers: [(vec![0], 0)].into(), steps: HashMap::new() }
    }

    fn after(&mut self, set: usize, Traversal { from, to }: Traversal) -> usize {
        let exits = self.steps.entry((set, from)).or_insert_with(|| {
            let mut exits = vec![Vec::new(); self.walks.width];
            let came_by = self.walks.flood(&self.list[set], from);
            for (&(config, net), _) in
                self.walks.positions.iter().zip(came_by).filter(|p| p.1 != NONE)
            {
                exits.get_mut(net as usize).into_iter().for_each(|exit| exit.push(config));
            }
            let number = |mut exit: Vec<u32>| {
                exit.sort_unstable();
                *self.numbers.entry(exit).or_insert_with_key(|exit| {
                    self.list.push(exit.clone());
                    self.list.len() - 1
                })
            };
            exits.into_iter().map(number).collect()
        });
        exits[usize::from(to)]
    }

    fn accepted(&self, set: usize) -> Option<u32> {
        self.list[set].iter().copied().find(|&config| self.walks.accepting[config as usize])
    }
}

/// The traversals that led to the last of `nodes`, each of which names an earlier one.
fn trail<T>(nodes: &[(T, Option<(usize, Traversal)>)]) -> Vec<Traversal> {
    let links = std::iter::successors(nodes[nodes.len() - 1].1, |&(node, _)| nodes[node].1);
    Vec::from_iter(links).into_iter().rev().map(|link| link.1).collect()
}

impl Walks {
    pub(crate) fn new(product: &impl Mechanism<Move = Transition>, budget: Budget) -> Result<Self> {
        let (width, mut all) = (product.locations().len(), Positions::default());
        let start = all.config(&product.start());
        all.position(start, 0);
        let (mut first, mut moves, mut entries) = (vec![0], Vec::new(), HashMap::new());
        while let Some(&(config, net)) = all.list.get(first.len() - 1) {
            if (net as usize) < width {
                let at_locations =
                    || (0..width as u32).map(|net| all.position(config, net)).collect();
                entries.entry(config).or_insert_with(at_locations);
            }
            let index = first.len() - 1;
            all.expand(product, index, |Transition { part, traversal, .. }, next| {
                if next as usize != index {
                    moves.push((next, part as u32, traversal));
                }
            })?;
            first.push(moves.len() as u32);
            let bytes = all.bytes() + 12 * moves.len();
            budget.check(all.list.len(), bytes, "exploring a network")?;
        }
        let accepting = all.configs().map(|config| product.accepts(config)).collect();
        Ok(Self { width, positions: all.list, first, moves, entries, accepting })
    }

    pub(crate) fn len(&self) -> usize {
        self.positions.len()
    }

    fn moves(&self, at: u32) -> &[(u32, u32, Traversal)] {
        &self.moves[self.first[at as usize] as usize..self.first[at as usize + 1] as usize]
    }

    /// For each position that the agent reaches on entering at `from`, the one before it. Each is
    /// reached from the first of `configs` that can, which is the nearest to the start.
    fn flood(&self, configs: &[u32], from: u8) -> Vec<u32> {
        let (mut came_by, mut queue) = (vec![NONE; self.len()], std::collections::VecDeque::new());
        for entry in configs.iter().map(|config| self.entries[config][usize::from(from)]) {
            if came_by[entry as usize] == NONE {
                came_by[entry as usize] = entry;
                queue.push_back(entry);
            }
            while let Some(at) = queue.pop_front() {
                for &(next, ..) in self.moves(at) {
                    if came_by[next as usize] == NONE {
                        came_by[next as usize] = at;
                        queue.push_back(next);
                    }
                }
            }
        }
        came_by
    }

    /// A shortest sequence that the network accepts and the deterministic `most` does not.
    pub(crate) fn exceeds(
        &self,
        most: &Automaton,
        budget: Budget,
    ) -> Result<Option<Vec<Traversal>>> {
        // Outside the network, a configuration and a state of `most`, which may be past its last.
        let is_extra =
            |(config, state)| self.accepting[config as usize] && !most.is_accepting(state);
        if is_extra((0, 0)) {
            return Ok(Some(Vec::new()));
        }
        let (mut nodes, mut index, mut stack) = (vec![((0, 0), None)], 0, Vec::new());
        // The configurations seen with each state, and the positions seen with each entrance too.
        let mut outside = vec![FixedBitSet::new(); most.states() + 1];
        let mut inside = vec![FixedBitSet::new(); outside.len() * self.width];
        let bytes = inside.len() * self.len() / 8;
        outside[0].grow_and_insert(0);
        while let Some(&((config, state), _)) = nodes.get(index) {
            budget.check(0, bytes + 40 * nodes.len(), "comparing a network with its bound")?;
            for (from, &entry) in self.entries[&config].iter().enumerate() {
                let seen = &mut inside[state * self.width + from];
                seen.grow(self.len());
                stack.extend((!seen.put(entry as usize)).then_some(entry));
                while let Some(at) = stack.pop() {
                    let onward = self.moves(at).iter().map(|step| step.0);
                    stack.extend(onward.filter(|&next| !seen.put(next as usize)));
                    let (config, to) = self.positions[at as usize];
                    if to as usize >= self.width {
                        continue;
                    }
                    let way = Traversal::new(from, to as usize);
                    let next = most.next(state, way).next().unwrap_or(most.states());
                    outside[next].grow(self.accepting.len());
                    if !outside[next].put(config as usize) {
                        nodes.push(((config, next), Some((index, way))));
                        if is_extra((config, next)) {
                            return Ok(Some(trail(&nodes)));
                        }
                    }
                }
            }
            index += 1;
        }
        Ok(None)
    }

    /// A sequence that `least` accepts and the network does not.
    pub(crate) fn lacks(
        &self,
        least: &Automaton,
        budget: Budget,
    ) -> Result<Option<Vec<Traversal>>> {
        let (mut sets, mut nodes, mut index) = (Sets::new(self), vec![((0, 0), None)], 0);
        while let Some(&((state, set), _)) = nodes.get(index) {
            if least.is_accepting(state) && sets.accepted(set).is_none() {
                return Ok(Some(trail(&nodes[..=index])));
            }
            budget.check(
                nodes.len(),
                8 * self.entries.len() * sets.list.len(),
                "comparing a network with its bound",
            )?;
            for (way, next) in least.row(state) {
                let after = sets.after(set, way);
                // A superset of a set that has been tried can do no worse.
                let is_within = |&((known, set), _): &((usize, usize), _)| {
                    known == next
                        && sets.list[set].iter().all(|c| sets.list[after].binary_search(c).is_ok())
                };
                if !nodes.iter().any(is_within) {
                    nodes.push(((next, after), Some((index, way))));
                }
            }
            index += 1;
        }
        Ok(None)
    }

    /// A function that gives the moves of each traversal in an accepted sequence.
    pub(crate) fn realizer(&self) -> impl FnMut(&[Traversal]) -> Result<Vec<Vec<Move>>> {
        let (mut sets, mut known) = (Sets::new(self), HashMap::new());
        move |sequence| {
            let mut before = vec![0];
            sequence.iter().for_each(|&way| before.push(sets.after(before[before.len() - 1], way)));
            let refused = || Error::refuted("a network does not allow its traversals");
            let mut config = sets.accepted(before[sequence.len()]).ok_or_else(refused)?;
            let back = |(&way, &set): (&Traversal, &usize)| {
                let found = known.entry((set, way, config));
                let found = found.or_insert_with(|| self.path(&sets.list[set], way, config));
                config = found.0;
                found.1.clone()
            };
            let mut moves: Vec<_> =
                sequence.iter().zip(&before[..sequence.len()]).rev().map(back).collect();
            moves.reverse();
            Ok(moves)
        }
    }

    /// The first of `configs` from which `way` can leave `end` behind, and the moves that do so.
    fn path(&self, configs: &[u32], way: Traversal, end: u32) -> (u32, Vec<Move>) {
        let came_by = self.flood(configs, way.from);
        let (mut at, mut moves) = (self.entries[&end][usize::from(way.to)], Vec::new());
        while came_by[at as usize] != at {
            let step = self.moves(came_by[at as usize]).iter().find(|step| step.0 == at);
            moves.extend(step.map(|&(_, part, way)| (part as usize, way)));
            at = came_by[at as usize];
        }
        moves.reverse();
        (self.positions[at as usize].0, moves)
    }
}
