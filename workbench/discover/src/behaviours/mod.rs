//! Networks, by listing what they do and not how they are wired.
//!
//! A *behaviour* is a gizmo up to rotation and reflection. A step attaches one part to a known
//! behaviour, joins two neighbouring locations, or hides one. Each behaviour is kept once, with the
//! cheapest network that is known for it. The method is that of Jeffrey Bosboom's gadget search.
//!
//! Nothing here is trusted: a find is rebuilt as a definition, and `push1-gizmo` checks that.

mod kinds;
mod pieces;
mod pool;
mod search;
#[cfg(test)]
mod tests;
mod wiring;

use crate::job::{Goal, Job, MAX_UNITS, UNITS_PER_BAND};
use crate::networks::MAX_PARTS;
use crate::{Spec, obstacles};
use push1_gizmo::dense::{MAX_LOCATIONS, MAX_STATES};
use push1_gizmo::{Definition, blocks};
use push1_text::{Error, Result};
use search::Search;
use std::sync::{Mutex, PoisonError};

/// How to search for a network by listing behaviours. The limits on locations and states apply to
/// the behaviours on the way, and not to the parts or the find.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Listing {
    /// The most parts of a network.
    pub max_parts: usize,
    /// The most locations of a behaviour. `None` is one more than the target has, and at least 4.
    pub locations: Option<usize>,
    /// The most states of a behaviour's minimal automaton.
    pub states: usize,
    /// The most behaviours to keep for each number of parts, or each band of areas. Those with the
    /// fewest states are kept.
    pub keep: usize,
    /// Whether a part may start in any state that the agent can leave it in.
    pub is_any_state: bool,
    /// Whether a part costs the footprint of its boards. Otherwise each costs 1.
    pub is_by_area: bool,
}

impl Default for Listing {
    fn default() -> Self {
        Self {
            max_parts: 8,
            locations: None,
            states: 16,
            keep: 10_000,
            is_any_state: false,
            is_by_area: false,
        }
    }
}

impl Listing {
    fn check(&self, spec: &Spec, parts: &[Definition]) -> Result<()> {
        let is_width = |width| (1..=MAX_LOCATIONS).contains(&width);
        let cause = if parts.is_empty() || !(1..=MAX_PARTS).contains(&self.max_parts) {
            format!("a listing takes some parts, and 1 to {MAX_PARTS} copies")
        } else if !is_width(spec.locations().len()) {
            format!("the target of a listing has 1 to {MAX_LOCATIONS} locations")
        } else if !self.locations.is_none_or(is_width) {
            format!("the limit on locations is from 1 to {MAX_LOCATIONS}")
        } else if !(1..=MAX_STATES).contains(&self.states) {
            format!("the limit on states is from 1 to {MAX_STATES}")
        } else if self.keep == 0 {
            "a listing must keep at least one behaviour".to_owned()
        } else {
            return Ok(());
        };
        Err(Error::input(cause))
    }
}

impl Job {
    /// The search for a cheap planar network of `parts` that meets `spec`. It reaches far larger
    /// networks than [`networks`](Self::networks), but does not show that its find is the cheapest.
    ///
    /// ```
    /// use push1_discover::{Job, Listing, Spec};
    /// use push1_gizmo::{Budget, Library};
    ///
    /// let mut library = Library::default();
    /// library.read("gizmo once a b\n 0:a>b:1\n end\n gizmo twice a b\n 0:a>b:1 1:a>b:2\n end")?;
    /// let spec = Spec::equal(library.find("twice")?, Budget::default())?;
    /// let job = Job::behaviours(spec, &[library.find("once")?.clone()], Listing::default())?;
    /// assert_eq!(job.run_all()?.best().unwrap().cost, 2);
    /// # Ok::<(), push1_gizmo::Error>(())
    /// ```
    pub fn behaviours(spec: Spec, parts: &[Definition], how: Listing) -> Result<Self> {
        how.check(&spec, parts)?;
        let kinds = kinds::kinds(parts, &how, spec.budget)?;
        let gizmos = kinds.iter().map(|kind| kind.gizmo.minimal(spec.budget).cloned());
        obstacles::check(&spec, &gizmos.collect::<Result<Vec<_>>>()?)?;
        let (text, names) = blocks(&Vec::from_iter(parts))?;
        let identity = format!("{} {text} {} {how:?}", spec.identity()?, names.join(" "));
        let search = Search::new(spec, kinds, &how)?;
        let units = search.last_band().saturating_mul(UNITS_PER_BAND);
        if units > MAX_UNITS {
            return Err(Error::input("the areas of the parts differ too much for so many copies"));
        }
        let goal = Goal::Behaviours { max_parts: how.max_parts, is_by_area: how.is_by_area };
        let search = Mutex::new(search);
        let unit =
            move |unit, _: &_| search.lock().unwrap_or_else(PoisonError::into_inner).unit(unit);
        Ok(Self::new(goal, &identity, units, unit))
    }
}
