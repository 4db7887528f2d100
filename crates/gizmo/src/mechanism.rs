//! From anything that an agent walks through to its gizmo, and back to the agent's moves.

use crate::{Automaton, Traversal, traversal};
use hashbrown::HashMap;
use petgraph::{algo::kosaraju_scc, graph::DiGraph, graph::NodeIndex};
use push1_explore::Budget;
use push1_text::{Error, Result};
use std::collections::VecDeque;

/// Something with a *configuration*, in which an agent moves between numbered *places*.
///
/// The first places are the locations. There the agent may leave, and come back at any location.
pub trait Mechanism {
    /// One move of the agent.
    type Move: Clone;

    /// The locations, in cyclic order.
    fn locations(&self) -> &[String];

    /// The first configuration.
    fn start(&self) -> Vec<u32>;

    /// Whether the agent may leave this configuration behind for good.
    fn accepts(&self, config: &[u32]) -> bool;

    /// Visits each move, in a fixed order, with the configuration and place that it leads to.
    fn moves(
        &self,
        config: &[u32],
        place: u32,
        visit: &mut impl FnMut(Self::Move, &[u32], u32),
    ) -> Result<()>;
}

/// A mechanism and its gizmo, which has a state for each configuration that can be left behind.
#[derive(Debug)]
pub struct Explored<M> {
    mechanism: M,
    automaton: Automaton,
    configs: Vec<Vec<u32>>,
    can_strand: bool,
}

/// Pairs of a configuration and a place, numbered in the order they are found.
#[derive(Default)]
pub(crate) struct Positions {
    pub(crate) configs: Vec<Vec<u32>>,
    config_numbers: HashMap<Vec<u32>, u32>,
    pub(crate) list: Vec<(u32, u32)>,
    numbers: HashMap<(u32, u32), u32>,
}

impl Positions {
    pub(crate) fn config_bytes(&self) -> usize {
        self.configs.len() * (8 * self.configs[0].len() + 80)
    }

    pub(crate) fn config(&mut self, config: &[u32]) -> u32 {
        *self.config_numbers.entry_ref(config).or_insert_with(|| {
            self.configs.push(config.to_vec());
            self.configs.len() as u32 - 1
        })
    }

    pub(crate) fn position(&mut self, config: u32, place: u32) -> u32 {
        *self.numbers.entry((config, place)).or_insert_with(|| {
            self.list.push((config, place));
            self.list.len() as u32 - 1
        })
    }

    /// Visits the positions one move after position `index`.
    pub(crate) fn expand<M: Mechanism>(
        &mut self,
        mechanism: &M,
        index: usize,
        mut visit: impl FnMut(M::Move, u32),
    ) -> Result<()> {
        let (number, place) = self.list[index];
        let config = self.configs[number as usize].clone();
        mechanism.moves(&config, place, &mut |step, next, place| {
            let number = if next == config { number } else { self.config(next) };
            visit(step, self.position(number, place));
        })
    }
}

impl<M: Mechanism> Explored<M> {
    /// Visits every position. The budget counts positions.
    pub fn new(mechanism: M, budget: Budget) -> Result<Self> {
        let locations = traversal::locations(mechanism.locations())?;
        let width = locations.len() as u32;
        let mut all = Positions::default();
        let start = all.config(&mechanism.start());
        all.position(start, 0);
        // The configuration of each state, and the state of each such configuration.
        let (mut states, mut state_of) = (Vec::new(), HashMap::new());
        let mut graph = DiGraph::<(), ()>::new();
        let (mut index, mut bytes) = (0, 0);
        while let Some(&(config, place)) = all.list.get(index) {
            if place < width && state_of.try_insert(config, states.len() as u32).is_ok() {
                states.push(config);
                (0..width).for_each(|place| _ = all.position(config, place));
            }
            all.expand(&mechanism, index, |_, next| {
                graph.extend_with_edges([(index as u32, next)])
            })?;
            index += 1;
            bytes = 48 * all.list.len() + 16 * graph.edge_count() + all.config_bytes();
            budget.check(all.list.len(), bytes, "exploring a gadget")?;
        }
        (graph.node_count()..index).for_each(|_| _ = graph.add_node(()));

        // Positions that reach each other have the same exits, so search between such groups only.
        let groups = kosaraju_scc(&graph);
        let mut group_of = vec![0; index];
        for (group, members) in groups.iter().enumerate() {
            members.iter().for_each(|member| group_of[member.index()] = group);
        }
        let summary = |members: &Vec<NodeIndex>| {
            let near = members.iter().flat_map(|&member| graph.neighbors(member));
            let mut next: Vec<_> = near.map(|node| group_of[node.index()]).collect();
            next.sort_unstable();
            next.dedup();
            let exits =
                members.iter().map(|member| all.list[member.index()]).filter(|at| at.1 < width);
            (next, exits.map(|(config, place)| (place, state_of[&config])).collect::<Vec<_>>())
        };
        let summaries: Vec<_> = groups.iter().map(summary).collect();
        // A group comes after those that it leads to.
        let is_good: Vec<_> = all.configs.iter().map(|config| mechanism.accepts(config)).collect();
        let (mut can_finish, mut can_strand) = (Vec::<bool>::new(), false);
        for (members, (next, _)) in groups.iter().zip(&summaries) {
            let mut good = members
                .iter()
                .map(|member| all.list[member.index()])
                .filter(|at| is_good[at.0 as usize]);
            let finishes = good.clone().any(|at| at.1 < width)
                || next.iter().any(|&group| can_finish.get(group) == Some(&true));
            can_strand |= !finishes && good.next().is_some();
            can_finish.push(finishes);
        }
        let mut rows = vec![Vec::new(); states.len()];
        let mut seen_from = vec![usize::MAX; groups.len()];
        for (first, (_, entrances)) in summaries.iter().enumerate().filter(|s| !s.1.1.is_empty()) {
            let mut stack = vec![first];
            while let Some(group) = stack.pop() {
                if std::mem::replace(&mut seen_from[group], first) == first {
                    continue;
                }
                let (next, exits) = &summaries[group];
                stack.extend(next);
                bytes += 16 * entrances.len() * exits.len();
                budget.check(0, bytes, "exploring a gadget")?;
                for &(from, state) in entrances {
                    let to = |&(to, next): &(u32, u32)| {
                        (Traversal::new(from as usize, to as usize), next)
                    };
                    rows[state as usize].extend(exits.iter().map(to));
                }
            }
        }
        let configs: Vec<_> =
            states.iter().map(|&c| std::mem::take(&mut all.configs[c as usize])).collect();
        let accepting = configs.iter().map(|config| mechanism.accepts(config)).collect();
        Ok(Self {
            mechanism,
            automaton: Automaton::from_rows(locations, accepting, rows),
            configs,
            can_strand,
        })
    }

    /// The gizmo.
    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    /// Whether the agent can reach an accepted configuration from which it cannot leave one.
    #[doc(hidden)]
    pub fn can_strand(&self) -> bool {
        self.can_strand
    }

    pub(crate) fn mechanism(&self) -> &M {
        &self.mechanism
    }

    pub(crate) fn into_automaton(self) -> Automaton {
        self.automaton
    }

    /// The configuration that a state of the gizmo stands for.
    pub fn config(&self, state: usize) -> Option<&[u32]> {
        self.configs.get(state).map(Vec::as_slice)
    }

    /// The moves of each traversal in an accepted sequence.
    pub fn realize(&self, sequence: &[Traversal]) -> Result<Vec<Vec<M::Move>>> {
        let states = self.automaton.run(sequence).ok_or_else(|| {
            Error::refuted(format!(
                "the gizmo does not allow `{}`",
                self.automaton.write_sequence(sequence)
            ))
        })?;
        let mut known = HashMap::<_, Vec<M::Move>>::new();
        let realize = |(&traversal, ends): (&Traversal, &[usize])| {
            let key = (ends[0], traversal, ends[1]);
            if !known.contains_key(&key) {
                known.insert(key, self.shortest(ends[0], traversal, ends[1])?);
            }
            Ok(known[&key].clone())
        };
        sequence.iter().zip(states.windows(2)).map(realize).collect()
    }

    /// The fewest moves of one transition of the gizmo.
    pub fn moves(&self, state: usize, traversal: Traversal, next: usize) -> Result<Vec<M::Move>> {
        match state < self.configs.len() && self.automaton.next(state, traversal).any(|s| s == next)
        {
            true => self.shortest(state, traversal, next),
            false => Err(Error::input("the gizmo has no such transition")),
        }
    }

    fn shortest(&self, state: usize, traversal: Traversal, next: usize) -> Result<Vec<M::Move>> {
        let mut all = Positions::default();
        let [start, end] = [state, next].map(|state| all.config(&self.configs[state]));
        all.position(start, traversal.from.into());
        let (mut came_by, mut index) = (vec![None], 0);
        while *all.list.get(index).ok_or_else(|| Error::internal("a transition has no moves"))?
            != (end, traversal.to.into())
        {
            all.expand(&self.mechanism, index, |step, next| {
                if next as usize == came_by.len() {
                    came_by.push(Some((index, step)));
                }
            })?;
            index += 1;
        }
        let mut moves = VecDeque::new();
        while let Some((before, step)) = came_by[index].take() {
            moves.push_front(step);
            index = before;
        }
        Ok(moves.into())
    }
}
