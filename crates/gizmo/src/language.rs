//! The language of a definition, which is worked out once.

use crate::automaton::MAX_POLISHED;
use crate::coasting::Coasting;
use crate::product::Product;
use crate::walks::Walks;
use crate::{Automaton, Body, Definition, Explored, Network, Traversal, traversal};
use push1_explore::Budget;
use push1_text::Result;
use std::sync::OnceLock;

/// The subset construction for a part is given up at so many subsets for each state.
const SUBSETS_PER_STATE: usize = 4;
/// A network with more nets is explored by [`Coasting`].
const FEW_NETS: usize = 200;

fn cached<T>(cell: &OnceLock<T>, work: impl FnOnce() -> Result<T>) -> Result<&T> {
    cell.get().map_or_else(|| work().map(|value| cell.get_or_init(|| value)), Ok)
}

impl Definition {
    /// The gizmo, as an automaton that may be nondeterministic.
    pub fn automaton(&self, budget: Budget) -> Result<&Automaton> {
        match self.body() {
            Body::Diagram(diagram) => cached(&self.known().automaton, || diagram.closure(budget)),
            Body::Atom(atom) => atom.automaton(budget).map_err(|error| {
                error.within(format_args!("board `{}`", self.name())).about(self.name())
            }),
            Body::Checked { base, check } => cached(&self.known().automaton, || {
                base.automaton(budget)?.postselect(check).subgizmo(self.locations())
            }),
            Body::Network(network) => cached(&self.known().automaton, || {
                let product = Product::of(network, self.locations(), |part| part.as_part(budget))?;
                match network.nets().len() {
                    ..=FEW_NETS => Explored::new(product, budget).map(Explored::into_automaton),
                    nets => Explored::new(Coasting::new(product, nets), budget)
                        .map(Explored::into_automaton),
                }
            }),
        }
    }

    fn pruned(&self, budget: Budget) -> Result<&Automaton> {
        cached(&self.known().pruned, || Ok(self.automaton(budget)?.pruned()))
    }

    /// A small automaton, for use within a network. It is the minimal deterministic one, unless
    /// that is the larger, as it is for a board that the agent can spoil in many ways.
    pub(crate) fn as_part(&self, budget: Budget) -> Result<&Automaton> {
        cached(&self.known().as_part, || {
            let pruned = self.pruned(budget)?;
            // Minimizing fails only by passing its budget.
            let minimal = pruned.minimize(Budget::states(SUBSETS_PER_STATE * pruned.states())).ok();
            let minimal = minimal.filter(|minimal| minimal.states() <= pruned.states());
            Ok(minimal.unwrap_or_else(|| pruned.clone()))
        })
    }

    /// Every position of this gizmo, taken as a network of itself if it is not one.
    pub(crate) fn walks(&self, budget: Budget) -> Result<&Walks> {
        cached(&self.known().walks, || {
            let mut alone = Network::default();
            let network = match self.as_network() {
                Some(network) => network,
                None => alone.add("self", self, self.locations()).map(|()| &alone)?,
            };
            let product = Product::of(network, self.locations(), |part| part.as_part(budget))?;
            Walks::new(&product, budget)
        })
    }

    /// How many pairs of a configuration and a net the agent can reach in the gizmo.
    pub fn positions(&self, budget: Budget) -> Result<usize> {
        self.walks(budget).map(Walks::len)
    }

    /// A shortest sequence that the gizmo accepts and `most` does not. This builds no automaton of
    /// a network, and so copes with large ones.
    pub fn exceeds(&self, most: &Automaton, budget: Budget) -> Result<Option<Vec<Traversal>>> {
        self.walks(budget)?.exceeds(&self.aligned(most, budget)?, budget)
    }

    /// A sequence that `least` accepts and the gizmo does not, found as by [`exceeds`](Self::exceeds).
    pub fn lacks(&self, least: &Automaton, budget: Budget) -> Result<Option<Vec<Traversal>>> {
        self.walks(budget)?.lacks(&self.aligned(least, budget)?, budget)
    }

    /// The minimal automaton of `bound`, with its locations in this gizmo's order.
    fn aligned(&self, bound: &Automaton, budget: Budget) -> Result<Automaton> {
        for name in bound.locations() {
            traversal::position(self.locations(), name)?;
        }
        bound.subgizmo(self.locations())?.minimize(budget)
    }

    /// The gizmo's minimal automaton.
    pub fn minimal(&self, budget: Budget) -> Result<&Automaton> {
        cached(&self.known().minimal, || {
            let own = self.automaton(budget)?;
            // Pruning is the dear part, and `as_part` needs it too.
            if own.states() > MAX_POLISHED { self.pruned(budget)? } else { own }.minimize(budget)
        })
    }

    /// A state diagram of the gizmo with few states and arrows. Unlike [`Automaton::diagram`], it
    /// keeps the agent's choices where those make a large diagram smaller.
    pub fn small_diagram(&self, budget: Budget) -> Result<Automaton> {
        let minimal = self.minimal(budget)?;
        if minimal.states() > MAX_POLISHED && self.pruned(budget)?.states() < minimal.states() {
            return Ok(self.pruned(budget)?.clone().without_shortcuts().trim());
        }
        minimal.diagram(budget)
    }
}
