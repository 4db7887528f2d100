//! A network as a mechanism.

use crate::{Automaton, Definition, Mechanism, Network, Traversal};
use push1_text::Result;

/// Its places are nets, and a configuration is a state of each part's automaton, apart from those
/// that have only one. Working level by level keeps this far smaller than the flat product.
#[derive(Debug)]
pub(crate) struct Product {
    locations: Vec<String>,
    network: Network,
    gizmos: Vec<Automaton>,
    /// Where a configuration holds the state of each part, and the part that it holds at each place.
    slots: Vec<Option<usize>>,
    changing: Vec<usize>,
    /// Whether the parts with one state all accept.
    can_accept: bool,
    pins: Vec<Vec<(usize, usize)>>,
}

impl Product {
    /// `gizmo` gives the automaton to use for each part.
    pub(crate) fn new(
        network: &Network,
        locations: &[String],
        gizmo: impl Fn(&Definition) -> Result<&Automaton>,
    ) -> Result<Self> {
        let gizmos = network.parts().iter().map(|part| gizmo(part.definition()).cloned());
        Ok(Self::of(network, locations, gizmos.collect::<Result<_>>()?))
    }

    /// `gizmos` has the automaton of each part.
    pub(crate) fn of(network: &Network, locations: &[String], gizmos: Vec<Automaton>) -> Self {
        let changing: Vec<_> =
            (0..gizmos.len()).filter(|&part| gizmos[part].states() > 1).collect();
        Self {
            locations: locations.to_vec(),
            network: network.clone(),
            slots: (0..gizmos.len()).map(|part| changing.binary_search(&part).ok()).collect(),
            can_accept: gizmos.iter().all(|gizmo| gizmo.states() > 1 || gizmo.is_accepting(0)),
            changing,
            gizmos,
            pins: network.pins(),
        }
    }

    /// The state of a part in a configuration.
    pub(crate) fn state(&self, config: &[u32], part: usize) -> u32 {
        self.slots[part].map_or(0, |slot| config[slot])
    }
}

impl Mechanism for Product {
    type Move = (usize, Traversal);

    fn locations(&self) -> &[String] {
        &self.locations
    }

    fn start(&self) -> Vec<u32> {
        vec![0; self.changing.len()]
    }

    fn accepts(&self, config: &[u32]) -> bool {
        let accepts =
            |(&part, &state): (&usize, &u32)| self.gizmos[part].is_accepting(state as usize);
        self.can_accept && self.changing.iter().zip(config).all(accepts)
    }

    fn moves(
        &self,
        config: &[u32],
        net: u32,
        visit: &mut impl FnMut(Self::Move, &[u32], u32),
    ) -> Result<()> {
        let mut next = Vec::new();
        for &(part, location) in &self.pins[net as usize] {
            let before = self.state(config, part);
            for &(traversal, state) in self.gizmos[part].entering(before, location) {
                let net = self.network.parts()[part].nets()[traversal.ends()[1]] as u32;
                match self.slots[part].filter(|_| state != before) {
                    Some(slot) => {
                        config.clone_into(&mut next);
                        next[slot] = state;
                        visit((part, traversal), &next, net);
                    }
                    None => visit((part, traversal), config, net),
                }
            }
        }
        Ok(())
    }
}
