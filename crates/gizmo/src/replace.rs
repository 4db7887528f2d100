//! One definition in the place of another, wherever that is used.

use crate::traversal::position;
use crate::{Body, Definition, Network, Traversal};
use hashbrown::HashMap;
use push1_text::{Error, Result, listed};

/// Puts one definition in the place of another, location by location of the same name.
#[derive(Debug)]
pub struct Replacement {
    /// What each definition seen so far becomes. The first of the pair keeps its address taken.
    known: HashMap<usize, [Definition; 2]>,
}

/// Refuses a definition that lacks a location of the one whose place it takes, or has more.
fn check_fit(old: &Definition, new: &Definition) -> Result<()> {
    let (wanted, own) = (old.locations(), new.locations());
    if wanted.len() == own.len() && wanted.iter().all(|name| own.contains(name)) {
        return Ok(());
    }
    let (name, wanted) = (new.name(), listed(wanted));
    let cause = format!(
        "`{name}` takes the place of a gizmo on {wanted}; give it those locations, or another name"
    );
    Err(Error::input(cause).about(name))
}

impl Replacement {
    /// `new` itself stays as it is, and so may be built from `old`.
    pub fn new(old: &Definition, new: &Definition) -> Self {
        let entry = |from: &Definition| (from.address(), [from.clone(), new.clone()]);
        Self { known: HashMap::from([entry(old), entry(new)]) }
    }

    /// What a definition becomes. One that does not use the old one stays the same.
    pub fn apply(&mut self, gizmo: &Definition) -> Result<Definition> {
        if let Some([_, done]) = self.known.get(&gizmo.address()) {
            return Ok(done.clone());
        }
        let done = match gizmo.body() {
            Body::Checked { base, check } => self.in_checked(gizmo, base, check)?,
            Body::Network(network) => self.in_network(gizmo, network)?,
            _ => gizmo.clone(),
        };
        self.known.insert(gizmo.address(), [gizmo.clone(), done.clone()]);
        Ok(done)
    }

    fn in_checked(
        &mut self,
        gizmo: &Definition,
        base: &Definition,
        check: &[Traversal],
    ) -> Result<Definition> {
        let new = self.apply(base)?;
        if new.is(base) {
            return Ok(gizmo.clone());
        }
        check_fit(base, &new)?;
        let moved =
            |step: &Traversal| Traversal::read(&step.write(base.locations()), new.locations());
        let check = check.iter().map(moved).collect::<Result<Vec<_>>>()?;
        Definition::checked(gizmo.name(), &new, &check, gizmo.locations())
    }

    fn in_network(&mut self, gizmo: &Definition, old: &Network) -> Result<Definition> {
        let (mut network, mut is_same) = (Network::default(), true);
        for (name, part) in old.part_names().iter().zip(old.parts()) {
            let (was, new) = (part.definition(), self.apply(part.definition())?);
            check_fit(was, &new)?;
            is_same &= new.is(was);
            let net = |location: &String| {
                position(was.locations(), location).map(|at| &old.nets()[part.nets()[at]])
            };
            network.add(
                name,
                &new,
                &new.locations().iter().map(net).collect::<Result<Vec<_>>>()?,
            )?;
        }
        if is_same {
            return Ok(gizmo.clone());
        }
        Definition::network(gizmo.name(), gizmo.locations(), &network)
    }
}
