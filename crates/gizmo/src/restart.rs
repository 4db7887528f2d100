//! A gizmo as it would be if it started in another of its configurations.

use crate::product::Product;
use crate::{Automaton, Body, Definition, Explored, Network, Traversal};
use push1_explore::Budget;
use push1_text::Result;

/// A gizmo with a state for each configuration of its innermost parts that the agent can leave.
enum Unfolded<'a> {
    Leaf(&'a Definition, &'a Automaton),
    Network(&'a Definition, Box<Explored<Product<Automaton>>>, Vec<Self>),
}

impl<'a> Unfolded<'a> {
    fn new(gizmo: &'a Definition, budget: Budget) -> Result<Self> {
        let Some(network) = gizmo.as_network() else {
            return Ok(Self::Leaf(gizmo, gizmo.automaton(budget)?));
        };
        let parts = network.parts().iter().map(|part| Self::new(part.definition(), budget));
        let parts = parts.collect::<Result<Vec<_>>>()?;
        let wired = parts
            .iter()
            .zip(network.parts())
            .map(|(own, part)| (own.automaton().clone(), part.nets()));
        let explored = Explored::new(Product::new(gizmo.locations().into(), wired), budget)?;
        Ok(Self::Network(gizmo, Box::new(explored), parts))
    }

    fn automaton(&self) -> &Automaton {
        match self {
            Self::Leaf(_, automaton) => automaton,
            Self::Network(_, explored, _) => explored.automaton(),
        }
    }

    /// `None` if some part cannot be given in its state.
    fn in_state(&self, state: usize, budget: Budget) -> Result<Option<Definition>> {
        let (Self::Leaf(gizmo, _) | Self::Network(gizmo, ..)) = self;
        if state == 0 {
            return Ok(Some((*gizmo).clone()));
        }
        let name = format!("{}:{state}", gizmo.name());
        match (self, gizmo.body()) {
            (_, Body::Diagram(_)) => {
                Definition::diagram(&name, self.automaton().starting_at(state)?).map(Some)
            }
            (_, Body::Atom(atom)) => {
                atom.in_state(state, budget)?.map(|atom| Definition::atom(&name, atom)).transpose()
            }
            (Self::Network(_, explored, parts), Body::Network(old)) => {
                let config = explored.config(state).unwrap_or_default();
                let mut new = Network::default();
                for (index, part) in old.parts().iter().enumerate() {
                    let own = explored.mechanism().state(config, index);
                    let Some(inner) = parts[index].in_state(own, budget)? else {
                        return Ok(None);
                    };
                    let nets: Vec<_> = part.nets().iter().map(|&net| &old.nets()[net]).collect();
                    new.add(&old.part_names()[index], &inner, &nets)?;
                }
                Definition::network(&name, gizmo.locations(), &new).map(Some)
            }
            (_, Body::Checked { base, check }) => {
                let wanted = self.automaton().starting_at(state)?.minimize(budget)?;
                let unfolded = Unfolded::new(base, budget)?;
                for own in 0..unfolded.automaton().states() {
                    let checked = unfolded.automaton().starting_at(own)?.postselect(check);
                    if checked.subgizmo(gizmo.locations())?.minimize(budget)? == wanted
                        && let Some(base) = unfolded.in_state(own, budget)?
                    {
                        return Definition::checked(&name, &base, check, gizmo.locations())
                            .map(Some);
                    }
                }
                Ok(None)
            }
            _ => Ok(None),
        }
    }
}

impl Definition {
    /// This gizmo, started in a configuration that the agent can leave it in and in which it has
    /// the language `wanted`, on the same locations. `None` if there is no such configuration.
    ///
    /// A closed door thus gives an open one, which no network of closed doors equals.
    pub fn restarted(&self, wanted: &Automaton, budget: Budget) -> Result<Option<Self>> {
        let wanted = wanted.subgizmo(self.locations())?.minimize(budget)?;
        let unfolded = Unfolded::new(self, budget)?;
        // Minimising is dear, and most states are ruled out by a short sequence.
        let mut short = Vec::new();
        for (first, next) in wanted.row(0) {
            let seconds = wanted.row(next).filter(|&(_, last)| wanted.is_accepting(last));
            short.extend(seconds.map(|(second, _)| [first, second]));
        }
        let all = unfolded.automaton();
        let can_take = |state, &[first, second]: &[Traversal; 2]| {
            all.next(state, first).any(|next| all.next(next, second).next().is_some())
        };
        for state in (0..all.states()).filter(|&state| short.iter().all(|it| can_take(state, it))) {
            if all.starting_at(state)?.minimize(budget)? == wanted
                && let Some(restarted) = unfolded.in_state(state, budget)?
            {
                return Ok(Some(restarted));
            }
        }
        Ok(None)
    }
}
