//! The product of a large network, in which the agent stops only where something can happen.
//!
//! Most nets of such a network lie between diodes and crossovers, which have one state. A position
//! on each of them in every configuration would take the square of the network's size.

use crate::product::Product;
use crate::{Automaton, Mechanism};
use fixedbitset::FixedBitSet;
use push1_text::Result;
use std::cell::OnceCell;

/// A move takes the agent through any number of parts that have one state, and then either to a
/// location or through one part that has several. The gizmo is that of the product.
pub(crate) struct Coasting<'a> {
    product: Product<&'a Automaton>,
    /// For each net, those that one traversal of a part with one state leads to.
    onward: Vec<Vec<u32>>,
    /// The locations, and the nets at the other parts.
    is_stop: FixedBitSet,
    /// For each net, the stops that the agent can coast to.
    stops: Vec<OnceCell<Vec<u32>>>,
}

impl<'a> Coasting<'a> {
    pub(crate) fn new(product: Product<&'a Automaton>, nets: usize) -> Self {
        let mut onward = vec![Vec::new(); nets];
        let mut is_stop = FixedBitSet::with_capacity(nets);
        is_stop.insert_range(..product.locations().len());
        for (automaton, own) in product.wired() {
            for (_, traversal, _) in automaton.transitions() {
                let [from, to] = traversal.ends().map(|location| own[location]);
                match automaton.states() {
                    1 if from == to => {}
                    1 => onward[from as usize].push(to),
                    _ => is_stop.insert(from as usize),
                }
            }
        }
        Self { product, onward, is_stop, stops: vec![OnceCell::new(); nets] }
    }

    fn stops_from(&self, net: u32) -> Vec<u32> {
        let mut seen = FixedBitSet::with_capacity(self.onward.len());
        seen.insert(net as usize);
        let mut pending = vec![net];
        while let Some(net) = pending.pop() {
            let onward = self.onward[net as usize].iter();
            pending.extend(onward.filter(|&&next| !seen.put(next as usize)));
        }
        seen.intersection(&self.is_stop).map(|stop| stop as u32).collect()
    }
}

impl Mechanism for Coasting<'_> {
    type Move = ();

    fn locations(&self) -> &[String] {
        self.product.locations()
    }

    fn start(&self) -> Vec<u32> {
        self.product.start()
    }

    fn accepts(&self, config: &[u32]) -> bool {
        self.product.accepts(config)
    }

    fn moves(
        &self,
        config: &[u32],
        net: u32,
        visit: &mut impl FnMut((), &[u32], u32),
    ) -> Result<()> {
        for &stop in self.stops[net as usize].get_or_init(|| self.stops_from(net)) {
            if (stop as usize) < self.locations().len() {
                visit((), config, stop);
            }
            self.product.moves(config, stop, &mut |step, next, place| {
                if place != stop && self.product.has_states(step.part)
                    || !std::ptr::eq(next, config)
                {
                    visit((), next, place);
                }
            })?;
        }
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Budget, Definition, Explored, Library, Network};

    #[test]
    fn coasting_keeps_the_gizmo() {
        let (budget, mut library) = (Budget::default(), Library::default());
        let parts = "gizmo diode a b c\n0:a>b:0\nend\ngizmo toggle a b c\n0:a>b:1 1:b>a:0\nend
            gizmo door a b c\n0:a>a:1 1:b>c:0\nend\ngizmo bar a b c\n0:a>a:1 1:b>c:1\nend";
        library.read(parts).unwrap();
        let kinds = ["diode", "diode", "toggle", "door", "bar"].map(|it| library.find(it).unwrap());
        let mut rng = fastrand::Rng::with_seed(1);
        for _ in 0..300 {
            let mut network = Network::default();
            for part in 0..8 {
                let nets = [(); 3].map(|()| rng.u32(..7).to_string());
                network.add(&format!("p{part}"), kinds[rng.u32(..5) as usize], &nets).unwrap();
            }
            let whole = Definition::network("whole", &["0", "1", "2"], &network).unwrap();
            let network = whole.as_network().unwrap();
            let product = Product::of(network, whole.locations(), |part| part.as_part(budget));
            let coasting = Coasting::new(product.unwrap(), network.nets().len());
            let found = Explored::new(coasting, budget).unwrap().into_automaton();
            assert_eq!(&found.minimize(budget).unwrap(), whole.minimal(budget).unwrap());
        }
    }
}
