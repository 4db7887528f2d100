//! The three gadgets that the network is made of, and what is asked of each.

use crate::specifications;
use push1_gizmo::cyclic::symmetries;
use push1_gizmo::{Automaton, Budget, Definition, Error, Library, Network, Result, Traversal};
use std::fmt;

/// A kind of part. Its text is the keyword of a kit's line, and of a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece {
    /// `i>o` can be passed once.
    Dicrumbler,
    /// `i>o` can be passed after a visit to `p`.
    Opening,
    /// `a>b` crosses `c>d`. Either can be passed, or both in that order.
    Crossing,
}

impl fmt::Display for Piece {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["dicrumbler", "opening", "crossing"][*self as usize])
    }
}

/// The gizmo in which the agent can leave at a location whenever `may_leave` holds of it and of the
/// locations that have been entered.
fn by_entries(
    locations: &[&str],
    may_leave: impl Fn(&dyn Fn(usize) -> bool, usize) -> bool,
) -> Result<Automaton> {
    let (count, mut transitions) = (locations.len(), Vec::new());
    for (before, from) in (0..1 << count).flat_map(|set| (0..count).map(move |from| (set, from))) {
        let after: usize = before | 1 << from;
        let exits = (0..count).filter(|&to| may_leave(&|at| after >> at & 1 == 1, to));
        transitions.extend(exits.map(|to| (before, Traversal::new(from, to), after)));
    }
    Automaton::new(locations, vec![true; 1 << count], transitions)
}

impl Piece {
    /// Every kind.
    pub const ALL: [Self; 3] = [Self::Dicrumbler, Self::Opening, Self::Crossing];

    /// The kind whose keyword this is.
    pub fn named(word: &str) -> Option<Self> {
        Self::ALL.into_iter().find(|piece| piece.to_string() == word)
    }

    /// Its locations, in cyclic order.
    pub fn locations(self) -> &'static [&'static str] {
        [&["i", "o"][..], &["p", "i", "o"], &["a", "c", "b", "d"]][self as usize]
    }

    /// All that it must allow, and all that it may.
    pub fn bounds(self) -> Result<[Definition; 2]> {
        let (locations, known) = (self.locations(), |name| specifications().find(name).cloned());
        let named = |bound: &str, diagram| Definition::diagram(&format!("{bound}-{self}"), diagram);
        Ok(match self {
            Self::Dicrumbler => [known("SD")?, known("SD")?],
            Self::Opening => {
                let [p, i, o] = [0, 1, 2];
                let most = by_entries(locations, |entered, to| {
                    entered(to) || to == i && entered(o) || to == o && entered(i) && entered(p)
                });
                [known("SO")?, named("most", most?)?]
            }
            Self::Crossing => {
                let [first, second] = [Traversal::new(0, 2), Traversal::new(1, 3)];
                let steps = [(0, first, 1), (0, second, 2), (1, second, 2)];
                let most = by_entries(locations, |entered, to| entered(to) || entered(to ^ 2));
                let least = Automaton::new(locations, vec![true; 3], steps)?;
                [named("least", least)?, named("most", most?)?]
            }
        })
    }

    /// `gizmo` with this kind's locations, and whether it then lies between the bounds. It is turned
    /// or reflected so that it does, if it can be. This fails if it has another number of locations.
    pub fn fit(self, gizmo: &Definition, budget: Budget) -> Result<(Definition, bool)> {
        let (wanted, own, [least, most]) = (self.locations(), gizmo.locations(), self.bounds()?);
        if own.len() != wanted.len() {
            let (name, [has, needs]) = (gizmo.name(), [own.len(), wanted.len()]);
            return Err(Error::input(format!("`{name}` has {has} locations, and needs {needs}")));
        }
        let mut all = Vec::from_iter((own == wanted).then(|| gizmo.clone()));
        for order in symmetries(own.len()) {
            let mut network = Network::default();
            network.add("gadget", gizmo, &Vec::from_iter(order.iter().map(|&at| wanted[at])))?;
            all.push(Definition::network(&self.to_string(), wanted, &network)?);
        }
        for turned in &all {
            if turned.lacks(least.minimal(budget)?, budget)?.is_none()
                && turned.exceeds(most.minimal(budget)?, budget)?.is_none()
            {
                return Ok((turned.clone(), true));
            }
        }
        Ok((all.swap_remove(0), false))
    }
}

/// A gizmo for each kind of part, with that kind's locations.
#[derive(Clone, Debug)]
pub struct Pieces([Definition; 3]);

impl Pieces {
    /// Builds what is not given from the opening. Without a dicrumbler, that must be of single use.
    /// Nothing here checks that a gizmo lies between its bounds.
    pub fn new(
        opening: &Definition,
        dicrumbler: Option<&Definition>,
        crossing: Option<&Definition>,
        budget: Budget,
    ) -> Result<Self> {
        let mut tied = Network::default();
        tied.add("opening", opening, &["i", "i", "o"])?;
        let tied = Definition::network("dicrumbler", &["i", "o"], &tied)?;
        let dicrumbler = dicrumbler.unwrap_or(&tied);
        let crossing = match crossing {
            Some(crossing) => crossing.clone(),
            None => build_crossing(opening, dicrumbler, budget)?,
        };
        Ok(Self([dicrumbler.clone(), opening.clone(), crossing]))
    }

    /// The gizmo for a kind of part.
    pub fn get(&self, piece: Piece) -> &Definition {
        &self.0[piece as usize]
    }
}

fn build_crossing(
    opening: &Definition,
    dicrumbler: &Definition,
    budget: Budget,
) -> Result<Definition> {
    let mut library = Library::default();
    library.insert(opening.renamed("opening")?);
    library.insert(dicrumbler.renamed("dicrumbler")?);
    let is_single_use = opening.minimal(budget)? == specifications().find("SO")?.minimal(budget)?;
    if !is_single_use {
        library.read(include_str!("guarded.net"))?;
    }
    let once = library.find(if is_single_use { "opening" } else { "guarded-opening" })?;
    library.insert(once.renamed("SO")?);
    library.read(include_str!("crossing.net"))?;
    library.find("crossing").cloned()
}
