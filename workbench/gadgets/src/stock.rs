//! All that the stored wirings build from a kit's own gadgets.

use crate::family::renamed;
use crate::literature::gadget_of;
use crate::reorder::reorderings;
use crate::wirings::{Wiring, stored};
use crate::{Family, Likeness, named, universal};
use hashbrown::HashMap;
use push1_gizmo::{Budget, Definition, Error, Network, Result};

/// A gizmo that can take the place of another.
#[derive(Clone, Debug)]
struct Substitute {
    gizmo: Definition,
    /// The other's location at each of this one's.
    ports: Vec<usize>,
    /// How many innermost parts it has.
    cost: u64,
}

#[derive(Clone, Debug)]
struct Stocked {
    named: Definition,
    substitute: Substitute,
    /// The substitute, with the locations of `named`.
    built: Definition,
}

/// The named gadgets that a kit can build, each from as few innermost parts as is known.
#[derive(Clone, Debug, Default)]
pub struct Stock {
    pieces: Vec<Stocked>,
}

/// The other states of a named gadget.
fn other_states(named: &Definition) -> impl Iterator<Item = &'static Definition> {
    let states = gadget_of(named.name()).into_iter().flat_map(|gadget| &gadget.states);
    states.filter(|state| state.name() != named.name())
}

impl Stock {
    /// Finds which member of `family` the gizmo is. If it equals one, the stock gains it, its
    /// other states, and all that the stored wirings then build.
    pub fn add(&mut self, family: Family, gizmo: &Definition, budget: Budget) -> Result<Likeness> {
        let likeness = family.nearest(gizmo, budget)?;
        if !likeness.is_equal {
            return Ok(likeness);
        }
        let ports = &likeness.ports;
        let substitute = |gizmo: Definition| Substitute {
            cost: gizmo.innermost_parts(),
            gizmo,
            ports: ports.clone(),
        };
        // What a kit gives takes the place of what is only as cheap.
        if let Some(index) = self.position(&likeness.named, budget)?
            && self.pieces[index].substitute.cost == gizmo.innermost_parts()
            && self.pieces[index].substitute.gizmo.as_network().is_some()
        {
            self.pieces.remove(index);
        }
        self.offer(&likeness.named, substitute(gizmo.clone()), budget)?;
        for other in other_states(&likeness.named) {
            let order: Vec<_> = ports.iter().map(|&port| &other.locations()[port]).collect();
            let wanted = other.minimal(budget)?.subgizmo(&order)?.renamed(gizmo.locations())?;
            if let Some(restarted) = gizmo.restarted(&wanted, budget)? {
                self.offer(other, substitute(restarted), budget)?;
            }
        }
        self.derive(budget)?;
        self.reorder_doors(budget)?;
        Ok(likeness)
    }

    /// If no wiring is stored for the stock's door, lets its crossover make one that has a wiring.
    fn reorder_doors(&mut self, budget: Budget) -> Result<()> {
        if self.lacks(Family::Door).is_empty() || self.built("crossover").is_none() {
            return Ok(());
        }
        let is_door = |named: &&Definition| gadget_of(named.name()).is_some_and(|own| own.is_door);
        let doors = self.pieces.iter().map(|piece| &piece.named).filter(is_door);
        let orders = doors.map(|door| reorderings(door, budget)).collect::<Result<Vec<_>>>()?;
        // The states of one door have their orders alike.
        for rank in 0..orders.iter().map(Vec::len).max().unwrap_or(0) {
            let mut trial = self.clone();
            for (named, network) in orders.iter().filter_map(|own| own.get(rank)) {
                if let Some(found) = self.substitute(network, &mut HashMap::new(), budget)? {
                    trial.offer(named, found, budget)?;
                }
            }
            trial.derive(budget)?;
            if trial.lacks(Family::Door).is_empty() {
                *self = trial;
                break;
            }
        }
        Ok(())
    }

    fn position(&self, diagram: &Definition, budget: Budget) -> Result<Option<usize>> {
        for (index, piece) in self.pieces.iter().enumerate() {
            if piece.named.locations() == diagram.locations()
                && piece.named.minimal(budget)? == diagram.minimal(budget)?
            {
                return Ok(Some(index));
            }
        }
        Ok(None)
    }

    /// Keeps a substitute unless one as cheap is known. Returns whether it did.
    fn offer(
        &mut self,
        named: &Definition,
        substitute: Substitute,
        budget: Budget,
    ) -> Result<bool> {
        if let Some(index) = self.position(named, budget)? {
            if self.pieces[index].substitute.cost <= substitute.cost {
                return Ok(false);
            }
            self.pieces.remove(index);
        }
        let Substitute { gizmo, ports, .. } = &substitute;
        let is_alike = gizmo.locations() == named.locations() && ports.is_sorted();
        let built = if is_alike { gizmo.clone() } else { renamed(gizmo, named, ports)? };
        self.pieces.push(Stocked { named: named.clone(), substitute, built });
        Ok(true)
    }

    /// Applies the wirings until none builds anything new or cheaper.
    fn derive(&mut self, budget: Budget) -> Result<()> {
        let mut waiting = stored().to_vec();
        let mut usable = Vec::new();
        loop {
            let mut has_gained = false;
            for wiring in std::mem::take(&mut waiting) {
                if self.substitute(&wiring.network, &mut HashMap::new(), budget)?.is_none() {
                    waiting.push(wiring);
                    continue;
                }
                for other in other_states(&wiring.named) {
                    if let Some(network) =
                        wiring.network.restarted(other.minimal(budget)?, budget)?
                    {
                        usable.push(Wiring { network, named: other.clone() });
                    }
                }
                usable.push(wiring);
            }
            for Wiring { network, named } in &usable {
                if let Some(found) = self.substitute(network, &mut HashMap::new(), budget)? {
                    has_gained |= self.offer(named, found, budget)?;
                }
            }
            if !has_gained {
                return Ok(());
            }
        }
    }

    /// `gizmo` with a piece in place of each diagram. `known` has the networks done so far, by name.
    fn substitute(
        &self,
        gizmo: &Definition,
        known: &mut HashMap<String, Substitute>,
        budget: Budget,
    ) -> Result<Option<Substitute>> {
        let Some(old) = gizmo.as_network() else {
            return Ok(self.position(gizmo, budget)?.map(|at| self.pieces[at].substitute.clone()));
        };
        if let Some(done) = known.get(gizmo.name()) {
            return Ok(Some(done.clone()));
        }
        let (mut new, mut cost) = (Network::default(), 0);
        for (name, part) in old.part_names().iter().zip(old.parts()) {
            let Some(inner) = self.substitute(part.definition(), known, budget)? else {
                return Ok(None);
            };
            let nets: Vec<_> =
                inner.ports.iter().map(|&port| &old.nets()[part.nets()[port]]).collect();
            new.add(name, &inner.gizmo, &nets)?;
            cost += inner.cost;
        }
        let ports = (0..gizmo.locations().len()).collect();
        let gizmo = Definition::network(gizmo.name(), gizmo.locations(), &new)?;
        let done = Substitute { gizmo, ports, cost };
        known.insert(done.gizmo.name().to_owned(), done.clone());
        Ok(Some(done))
    }

    /// Each named gadget that the stock has, with the gizmo that is built for it.
    pub fn pieces(&self) -> impl Iterator<Item = (&Definition, &Definition)> {
        self.pieces.iter().map(|piece| (&piece.named, &piece.built))
    }

    /// What is built for a state diagram that equals a named gadget, location for location.
    pub fn find(&self, diagram: &Definition, budget: Budget) -> Result<Option<&Definition>> {
        Ok(self.position(diagram, budget)?.map(|index| &self.pieces[index].built))
    }

    /// What is built for the named gadget.
    pub fn built(&self, name: &str) -> Option<&Definition> {
        // Named gadgets are far too small to pass a budget.
        self.find(named().find(name).ok()?, Budget::default()).ok()?
    }

    /// Those of the gadgets that a family [must build](Family::builds) that the stock does not have.
    pub fn lacks(&self, family: Family) -> Vec<&'static str> {
        family.builds().iter().copied().filter(|name| self.built(name).is_none()).collect()
    }

    /// How many innermost parts a network of named gadgets has once it is built, if it can be.
    pub fn cost(&self, network: &Definition, budget: Budget) -> Result<Option<u64>> {
        Ok(self.substitute(network, &mut HashMap::new(), budget)?.map(|built| built.cost))
    }

    /// A planar network of the stock's doors that equals a prefix-closed gizmo.
    pub fn simulate(&self, gizmo: &Definition, budget: Budget) -> Result<Definition> {
        let network = universal::doors_for(gizmo, budget)?;
        let built = self.substitute(&network, &mut HashMap::new(), budget)?;
        let name = gizmo.name();
        let lacking = || Error::input(format!("only a door builds `{name}`, and there is none"));
        built.map(|built| built.gizmo).ok_or_else(lacking)
    }
}
