//! From anything that an agent walks through to its gizmo, and back to the agent's moves.

use crate::positions::Positions;
use crate::{Automaton, Reach, Traversal, traversal};
use push1_explore::Budget;
use push1_text::{Error, Result};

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

    /// The place of a location. Several may share one of the first places.
    fn place_of(&self, location: usize) -> u32 {
        location as u32
    }
}

/// The fewest moves from one configuration and place to another, if there is a way.
fn fewest_moves<M: Mechanism>(
    mechanism: &M,
    from: (&[u32], u32),
    to: (&[u32], u32),
) -> Result<Option<Vec<M::Move>>> {
    let mut all = Positions::default();
    let [start, end] = [from.0, to.0].map(|config| all.config(config));
    all.position(start, from.1);
    let (mut came_by, mut index) = (vec![None], 0);
    while all.list[index] != (end, to.1) {
        all.expand(mechanism, index, |step, next| {
            if next as usize == came_by.len() {
                came_by.push(Some((index, step)));
            }
        })?;
        index += 1;
        if index == all.list.len() {
            return Ok(None);
        }
    }
    let back =
        std::iter::successors(came_by[index].clone(), |(before, _)| came_by[*before].clone());
    let mut moves: Vec<_> = back.map(|(_, step)| step).collect();
    moves.reverse();
    Ok(Some(moves))
}

/// A mechanism and its gizmo, which has a state for each configuration that can be left behind.
#[derive(Debug)]
pub struct Explored<M> {
    mechanism: M,
    automaton: Automaton,
    configs: Vec<Vec<u32>>,
}

impl<M: Mechanism> Explored<M> {
    /// Visits every position. The budget counts positions.
    pub fn new(mechanism: M, budget: Budget) -> Result<Self> {
        traversal::locations(mechanism.locations())?;
        let (reach, configs) = Reach::with_configs(&mechanism, budget)?;
        Self::from_reach(mechanism, &reach, configs, budget)
    }

    /// For positions that a quicker search has found. `configs` has that of each state.
    #[doc(hidden)]
    pub fn from_reach(
        mechanism: M,
        reach: &Reach,
        configs: Vec<Vec<u32>>,
        budget: Budget,
    ) -> Result<Self> {
        let automaton = reach.automaton(mechanism.locations(), budget)?;
        Ok(Self { mechanism, automaton, configs })
    }

    /// The gizmo.
    pub fn automaton(&self) -> &Automaton {
        &self.automaton
    }

    /// What was explored.
    pub fn mechanism(&self) -> &M {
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
        let mut known = hashbrown::HashMap::<_, Vec<M::Move>>::new();
        let realize = |(&traversal, ends): (&Traversal, &[usize])| {
            let key = (ends[0], traversal, ends[1]);
            if !known.contains_key(&key) {
                known.insert(key, self.moves(ends[0], traversal, ends[1])?);
            }
            Ok(known[&key].clone())
        };
        sequence.iter().zip(states.windows(2)).map(realize).collect()
    }

    /// The fewest moves of one transition of the gizmo.
    pub fn moves(&self, state: usize, traversal: Traversal, next: usize) -> Result<Vec<M::Move>> {
        if !self.automaton.next(state, traversal).any(|own| own == next) {
            return Err(Error::input("the gizmo has no such transition"));
        }
        let [from, to] = traversal.ends().map(|location| self.mechanism.place_of(location));
        let found =
            fewest_moves(&self.mechanism, (&self.configs[state], from), (&self.configs[next], to));
        found?.ok_or_else(|| Error::internal("a transition has no moves"))
    }
}
