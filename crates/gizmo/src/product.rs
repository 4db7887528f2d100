//! The product of a network: what the agent can do, given the state of each part.

use crate::{Automaton, Definition, Mechanism, Network, Traversal};
use push1_text::Result;
use std::borrow::Borrow;
use std::sync::Arc;

/// One transition of one part.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Transition {
    /// The part's position in the network.
    pub part: usize,
    /// The way through it.
    pub traversal: Traversal,
    /// The state that it leaves the part in.
    pub next: usize,
}

#[derive(Debug)]
struct Wired<A> {
    automaton: A,
    /// Where its nets start among those of all parts.
    first_net: usize,
    /// Where a configuration holds its state, unless it has only one.
    slot: Option<usize>,
}

/// Automata whose locations are joined into nets. `A` owns or borrows an automaton.
///
/// As a [`Mechanism`], its places are nets, and a configuration has the state of each part that has
/// several. Working level by level keeps that far smaller than the flat product.
#[derive(Debug)]
pub struct Product<A> {
    locations: Arc<[String]>,
    /// The locations from this one on share its net.
    last_outer: usize,
    parts: Vec<Wired<A>>,
    slots: usize,
    /// The net at each location of each part.
    nets: Vec<u32>,
    /// The net, part and location of each pin, in that order, and where each net's start.
    pins: Vec<[u32; 3]>,
    first_pins: Vec<u32>,
}

impl<A: Borrow<Automaton>> Product<A> {
    /// Each part is an automaton, and the net at each of its locations. The first nets are
    /// `locations`.
    pub fn new<'n>(
        locations: Arc<[String]>,
        parts: impl IntoIterator<Item = (A, &'n [usize])>,
    ) -> Self {
        // A search makes millions of small products, for which growing would cost the most.
        let (mut wired, mut slots) = (Vec::with_capacity(8), 0);
        let (mut nets, mut pins) = (Vec::with_capacity(32), Vec::with_capacity(32));
        for (part, (automaton, own)) in (0..).zip(parts) {
            let slot = (automaton.borrow().states() > 1).then_some(slots);
            slots += usize::from(slot.is_some());
            wired.push(Wired { automaton, first_net: nets.len(), slot });
            nets.extend(own.iter().map(|&net| net as u32));
            pins.extend((0..).zip(own).map(|(location, &net)| [net as u32, part, location]));
        }
        pins.sort_unstable();
        let mut first_pins = Vec::with_capacity(2 * pins.len());
        for (index, &[net, ..]) in (0..).zip(&pins) {
            first_pins.resize(net as usize + 1, index);
        }
        first_pins.push(pins.len() as u32);
        Self { last_outer: locations.len(), locations, parts: wired, slots, nets, pins, first_pins }
    }

    /// The product of a network, with `automaton` for each of its parts in turn.
    pub(crate) fn of<'n>(
        network: &'n Network,
        locations: &[String],
        mut automaton: impl FnMut(&'n Definition) -> Result<A>,
    ) -> Result<Self> {
        let parts =
            network.parts().iter().map(|part| Ok((automaton(part.definition())?, part.nets())));
        Ok(Self::new(locations.into(), parts.collect::<Result<Vec<_>>>()?))
    }

    /// The same product, with each location after `net` on that net too.
    pub fn with_locations_joined_at(self, net: usize) -> Self {
        Self { last_outer: net, ..self }
    }

    /// The automaton of each part.
    pub fn automata(&self) -> impl Iterator<Item = &Automaton> {
        self.parts.iter().map(|part| part.automaton.borrow())
    }

    /// The automaton of each part, and the net at each of its locations.
    pub(crate) fn wired(&self) -> impl Iterator<Item = (&Automaton, &[u32])> {
        self.parts.iter().map(|Wired { automaton, first_net, .. }| {
            let automaton = automaton.borrow();
            (automaton, &self.nets[*first_net..][..automaton.locations().len()])
        })
    }

    /// Whether a part has more than one state.
    pub(crate) fn has_states(&self, part: usize) -> bool {
        self.parts[part].slot.is_some()
    }

    /// The state of a part in a configuration.
    #[inline]
    pub fn state(&self, config: &[u32], part: usize) -> usize {
        self.parts[part].slot.map_or(0, |slot| config[slot] as usize)
    }

    /// Visits each transition that the agent can take from a net, with the net that it leads to.
    /// `state` gives that of a part.
    #[inline]
    pub fn transitions(
        &self,
        net: usize,
        state: impl Fn(usize) -> usize,
        mut visit: impl FnMut(Transition, usize),
    ) {
        let Some(&[first, end]) = self.first_pins.get(net..net + 2) else { return };
        for &[_, part, location] in &self.pins[first as usize..end as usize] {
            let part = part as usize;
            let Wired { automaton, first_net, .. } = &self.parts[part];
            let row = automaton.borrow().entering(state(part) as u32, location as usize);
            for &(traversal, next) in row {
                let net = self.nets[first_net + usize::from(traversal.to)];
                visit(Transition { part, traversal, next: next as usize }, net as usize);
            }
        }
    }
}

impl<A: Borrow<Automaton>> Mechanism for Product<A> {
    type Move = Transition;

    fn locations(&self) -> &[String] {
        &self.locations
    }

    fn place_of(&self, location: usize) -> u32 {
        location.min(self.last_outer) as u32
    }

    fn start(&self) -> Vec<u32> {
        vec![0; self.slots]
    }

    fn accepts(&self, config: &[u32]) -> bool {
        let accepts = |(part, own): (usize, &Automaton)| own.is_accepting(self.state(config, part));
        self.automata().enumerate().all(accepts)
    }

    #[inline]
    fn moves(
        &self,
        config: &[u32],
        net: u32,
        visit: &mut impl FnMut(Transition, &[u32], u32),
    ) -> Result<()> {
        let mut changed = Vec::new();
        let state = |part| self.state(config, part);
        self.transitions(net as usize, state, |step, net| {
            match self.parts[step.part].slot.filter(|&slot| config[slot] as usize != step.next) {
                Some(slot) => {
                    config.clone_into(&mut changed);
                    changed[slot] = step.next as u32;
                    visit(step, &changed, net as u32);
                }
                None => visit(step, config, net as u32),
            }
        });
        Ok(())
    }
}
