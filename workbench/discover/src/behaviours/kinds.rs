//! The parts that a search may use: in which states, and at what cost.

use super::Listing;
use crate::medium::Medium;
use hashbrown::HashSet;
use push1_gizmo::dense::{Behaviour, MAX_LOCATIONS, MAX_STATES};
use push1_gizmo::{Budget, Definition};
use push1_grid::AnyBoard;
use push1_text::{Error, Result};

/// The largest area of a part, so that that of a network fits in a word.
const MAX_AREA: u32 = 1_000_000;
/// The most configurations of a part that is tried in each. That takes quadratic time.
const MAX_CONFIGS: usize = 1000;

/// A part in one starting state.
pub(super) struct Kind {
    pub(super) gizmo: Definition,
    /// The part as it was given, if this is it in another state.
    pub(super) given: Option<Definition>,
    pub(super) behaviour: Behaviour,
    pub(super) cost: u32,
}

/// The footprint of a board, or the sum of those in a network.
fn area(part: &Definition) -> Result<u32> {
    if let Some(board) = AnyBoard::of(part) {
        return Ok(Medium::new(&board.rules())?.canvas(board, part.locations())?.footprint());
    }
    let name = part.name();
    let Some(network) = part.as_network().filter(|network| !network.parts().is_empty()) else {
        let cause = format!("`{name}` has no area, as it is no board and no network of boards");
        return Err(Error::input(cause));
    };
    let mut sum = 0;
    for inner in network.parts() {
        sum += area(inner.definition())?;
        if sum > MAX_AREA {
            return Err(Error::input(format!("`{name}` has an area of more than {MAX_AREA}")));
        }
    }
    Ok(sum)
}

fn behaviour(part: &Definition, budget: Budget) -> Result<Behaviour> {
    let minimal = part.minimal(budget)?;
    Behaviour::of(minimal).ok_or_else(|| {
        let (name, width, states) = (part.name(), part.locations().len(), minimal.states());
        Error::input(format!(
            "`{name}` has {width} locations and {states} states; \
             a part may have {MAX_LOCATIONS} and {MAX_STATES}"
        ))
    })
}

/// The part in each other state that the agent can leave it in, once for each language.
fn other_states(part: &Definition, budget: Budget) -> Result<Vec<Definition>> {
    let automaton = part.automaton(budget)?;
    if automaton.states() > MAX_CONFIGS {
        let name = part.name();
        return Err(Error::input(format!(
            "`{name}` has more than {MAX_CONFIGS} configurations, too many to start it in each"
        )));
    }
    let mut seen = HashSet::<_>::from([part.minimal(budget)?.to_string()]);
    let mut others = Vec::new();
    for state in 1..automaton.states() {
        let language = automaton.starting_at(state)?.minimize(budget)?;
        if seen.insert(language.to_string()) {
            others.extend(part.restarted(&language, budget)?);
        }
    }
    Ok(others)
}

/// The parts as they are given, and then in any other states.
pub(super) fn kinds(parts: &[Definition], how: &Listing, budget: Budget) -> Result<Vec<Kind>> {
    let kind = |gizmo: Definition, given: Option<&Definition>| {
        let cost = if how.is_by_area { area(&gizmo)? } else { 1 };
        let behaviour = behaviour(&gizmo, budget)?;
        Ok::<_, Error>(Kind { gizmo, given: given.cloned(), behaviour, cost })
    };
    let mut kinds = Vec::new();
    for part in parts {
        part.check_planar()?;
        kinds.push(kind(part.clone(), None)?);
    }
    for part in parts.iter().filter(|_| how.is_any_state) {
        for other in other_states(part, budget)? {
            kinds.push(kind(other, Some(part))?);
        }
    }
    Ok(kinds)
}
