//! Every position of a gadget, and the gizmo that they make.

use crate::positions::Positions;
use crate::{Automaton, Mechanism, Traversal, traversal};
use petgraph::algo::kosaraju_scc;
use petgraph::graph::DiGraph;
use push1_explore::Budget;
use push1_text::Result;

/// Somewhere that the agent can be, with the gadget in some configuration.
#[derive(Clone, Copy, Debug, Default)]
pub struct Position {
    /// The locations at which the agent may leave, as a set.
    pub exits: u64,
    /// If there are any, the state that it leaves behind.
    pub state: u32,
    /// Whether the configuration is accepted.
    pub is_accepted: bool,
    /// The range of [`Reach::next`] that holds the positions one move on.
    pub next: [u32; 2],
}

impl Position {
    /// The locations at which the agent may leave.
    #[inline]
    pub fn exits(&self) -> impl Iterator<Item = usize> + use<> {
        push1_explore::ones(self.exits)
    }
}

/// Every position of a gadget. A *state* is a configuration that the agent can leave behind, and
/// state 0 starts.
#[derive(Debug)]
pub struct Reach {
    /// The positions.
    pub positions: Vec<Position>,
    /// Those that follow each of them.
    pub next: Vec<u32>,
    /// For each state and location, the position on entering there.
    pub entries: Vec<u32>,
    /// Whether each state accepts.
    pub accepting: Vec<bool>,
}

/// Positions that reach each other, and so have the same exits.
struct Group {
    /// The groups one move on.
    next: Vec<usize>,
    /// Each location and state at which the agent can enter here, and at which it can leave.
    entrances: Vec<(usize, usize)>,
    exits: Vec<(usize, u32)>,
    is_accepted: bool,
    has_accepted_exit: bool,
}

/// With room for a small gadget, as a search explores millions of those.
impl Default for Reach {
    fn default() -> Self {
        Self {
            positions: Vec::with_capacity(32),
            next: Vec::with_capacity(64),
            entries: Vec::with_capacity(64),
            accepting: Vec::with_capacity(16),
        }
    }
}

impl Reach {
    /// The positions one move on.
    #[inline]
    pub fn after(&self, position: &Position) -> &[u32] {
        &self.next[position.next[0] as usize..position.next[1] as usize]
    }

    /// Visits every position of a mechanism, and tells `visit` its place. The budget counts them.
    pub fn of<M: Mechanism>(mechanism: &M, budget: Budget, visit: impl FnMut(u32)) -> Result<Self> {
        Ok(Self::explore(mechanism, budget, visit)?.0)
    }

    /// The same, with the configuration of each state.
    pub(crate) fn with_configs<M: Mechanism>(
        mechanism: &M,
        budget: Budget,
    ) -> Result<(Self, Vec<Vec<u32>>)> {
        let (reach, all, states) = Self::explore(mechanism, budget, |_| {})?;
        Ok((reach, states.into_iter().map(|config| all.config_at(config).to_vec()).collect()))
    }

    fn explore<M: Mechanism>(
        mechanism: &M,
        budget: Budget,
        mut visit: impl FnMut(u32),
    ) -> Result<(Self, Positions, Vec<u32>)> {
        let width = mechanism.locations().len();
        let mut exits_at = [0_u64; u64::BITS as usize];
        (0..width)
            .for_each(|location| exits_at[mechanism.place_of(location) as usize] |= 1 << location);
        let (mut reach, mut all) = (Self::default(), Positions::default());
        let start = all.config(&mechanism.start());
        all.position(start, mechanism.place_of(0));
        // The configuration of each state. For each configuration: whether it accepts, and its state.
        let (mut states, mut known) = (Vec::new(), Vec::<(bool, Option<u32>)>::new());
        while let Some(&(config, place)) = all.list.get(reach.positions.len()) {
            visit(place);
            while known.len() <= config as usize {
                known.push((mechanism.accepts(all.config_at(known.len() as u32)), None));
            }
            let exits = exits_at.get(place as usize).copied().unwrap_or(0);
            let (is_accepted, state) = &mut known[config as usize];
            if exits != 0 && state.is_none() {
                *state = Some(states.len() as u32);
                states.push(config);
                reach.accepting.push(*is_accepted);
                let entry = |location| all.position(config, mechanism.place_of(location));
                reach.entries.extend((0..width).map(entry));
            }
            let (index, first) = (reach.positions.len(), reach.next.len() as u32);
            all.expand(mechanism, index, |_, next| {
                reach.next.extend((next as usize != index).then_some(next))
            })?;
            let next = [first, reach.next.len() as u32];
            reach.positions.push(Position {
                exits,
                state: state.unwrap_or(0),
                is_accepted: *is_accepted,
                next,
            });
            budget.check(all.list.len(), all.bytes() + reach.bytes(), "exploring a gadget")?;
        }
        Ok((reach, all, states))
    }

    /// Roughly the memory that it takes, with that of finding its gizmo.
    pub fn bytes(&self) -> usize {
        64 * self.positions.len() + 20 * self.next.len()
    }

    /// Each group comes after those that it leads to.
    fn groups(&self) -> Vec<Group> {
        let mut graph = DiGraph::<(), ()>::with_capacity(self.positions.len(), self.next.len());
        self.positions.iter().for_each(|_| _ = graph.add_node(()));
        for (index, position) in (0..).zip(&self.positions) {
            graph.extend_with_edges(self.after(position).iter().map(|&next| (index, next)));
        }
        let components = kosaraju_scc(&graph);
        let mut group_of = vec![0; self.positions.len()];
        for (group, members) in components.iter().enumerate() {
            members.iter().for_each(|member| group_of[member.index()] = group);
        }
        let mut groups = Vec::with_capacity(components.len());
        for members in &components {
            let members = || members.iter().map(|member| &self.positions[member.index()]);
            let onward = members().flat_map(|position| self.after(position));
            let mut next: Vec<_> = onward.map(|&next| group_of[next as usize]).collect();
            next.sort_unstable();
            next.dedup();
            groups.push(Group {
                next,
                entrances: Vec::new(),
                exits: members().flat_map(|at| at.exits().map(|exit| (exit, at.state))).collect(),
                is_accepted: members().any(|position| position.is_accepted),
                has_accepted_exit: members().any(|at| at.is_accepted && at.exits != 0),
            });
        }
        let width = self.entries.len() / self.accepting.len();
        for (index, &entry) in self.entries.iter().enumerate() {
            groups[group_of[entry as usize]].entrances.push((index % width, index / width));
        }
        groups
    }

    /// Whether the agent can reach an accepted configuration from which it cannot leave one behind.
    pub fn can_strand(&self) -> bool {
        let groups = self.groups();
        let (mut can_finish, mut can_strand) = (Vec::<bool>::new(), false);
        for Group { next, is_accepted, has_accepted_exit, .. } in &groups {
            let finishes = *has_accepted_exit
                || next.iter().any(|&group| can_finish.get(group) == Some(&true));
            can_strand |= *is_accepted && !finishes;
            can_finish.push(finishes);
        }
        can_strand
    }

    /// The gizmo.
    pub fn automaton(&self, locations: &[String], budget: Budget) -> Result<Automaton> {
        let groups = self.groups();
        let width = locations.len();
        // For each group at which the agent can enter: the exits and states that it leads to, in order.
        let (mut ways, mut bytes) = (vec![Vec::new(); groups.len()], self.bytes());
        let mut group_at = vec![0; self.entries.len()];
        let (mut seen_from, mut stack) = (vec![usize::MAX; groups.len()], Vec::new());
        let mut by_exit = vec![Vec::new(); width];
        for (first, Group { entrances, .. }) in groups.iter().enumerate() {
            entrances.iter().for_each(|&(from, state)| group_at[state * width + from] = first);
            stack.extend((!entrances.is_empty()).then_some(first));
            while let Some(group) = stack.pop() {
                if std::mem::replace(&mut seen_from[group], first) == first {
                    continue;
                }
                let Group { next, exits, .. } = &groups[group];
                stack.extend(next);
                bytes += 16 * entrances.len() * exits.len();
                budget.check(0, bytes, "exploring a gadget")?;
                exits.iter().for_each(|&(to, next)| by_exit[to].push(next));
            }
            for (to, states) in by_exit.iter_mut().enumerate() {
                states.sort_unstable();
                ways[first].extend(states.drain(..).map(|next| (to, next)));
            }
        }
        let row = |entrances: &[usize]| {
            let from = |(from, &group): (usize, &usize)| {
                ways[group].iter().map(move |&(to, next)| (Traversal::new(from, to), next))
            };
            entrances.iter().enumerate().flat_map(from).collect()
        };
        let rows = group_at.chunks(width).map(row).collect();
        Ok(Automaton::from_rows(traversal::locations(locations)?, self.accepting.clone(), rows))
    }
}
