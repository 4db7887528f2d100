//! A door with its locations in another cyclic order, by crossovers round it.

use crate::{Family, named};
use push1_gizmo::cyclic::symmetries;
use push1_gizmo::{Budget, Definition, Network, Result};

/// The pairs of neighbours to exchange, by the first's place, that sort `ranks`.
fn exchanges(mut ranks: Vec<usize>) -> Vec<usize> {
    let mut all = Vec::new();
    while let Some(at) = ranks.windows(2).position(|pair| pair[0] > pair[1]) {
        ranks.swap(at, at + 1);
        all.push(at);
    }
    all
}

/// `door` within the fewest crossovers that put its locations in the cyclic order of `wanted`.
fn crossed(door: &Definition, wanted: &Definition) -> Result<Definition> {
    let (own, count) = (door.locations(), door.locations().len());
    let rank = |location: usize| wanted.locations().iter().position(|name| *name == own[location]);
    let plan = |order: Vec<usize>| {
        (exchanges(order.iter().filter_map(|&location| rank(location)).collect()), order)
    };
    let (exchanges, mut order) =
        symmetries(count).map(plan).min_by_key(|plan| plan.0.len()).unwrap_or_default();

    // The wires are laid from the outside in, so each starts on the net of its location.
    exchanges.iter().for_each(|&at| order.swap(at, at + 1));
    let (mut network, mut nets) = (Network::default(), own.to_vec());
    for (number, &at) in (1..).zip(exchanges.iter().rev()) {
        let [left, right] = [order[at], order[at + 1]];
        let inner = [left, right].map(|wire| format!("{}-{number}", own[wire]));
        let ends = [&nets[left], &nets[right], &inner[0], &inner[1]];
        network.add(&format!("crossing-{number}"), named().find("crossover")?, &ends)?;
        [nets[left], nets[right]] = inner;
        order.swap(at, at + 1);
    }
    network.add("door", door, &nets)?;
    Definition::network(&format!("crossed-{}", wanted.name()), wanted.locations(), &network)
}

/// Each door that differs from `door` only in its cyclic order, with a network of `door` and
/// crossovers that equals it. Those with fewer crossovers come first.
pub(crate) fn reorderings(
    door: &Definition,
    budget: Budget,
) -> Result<Vec<(&'static Definition, Definition)>> {
    let (language, own) = (door.minimal(budget)?, door.locations());
    let has_same_locations =
        |other: &&Definition| own.iter().all(|name| other.locations().contains(name));
    let mut all = Vec::new();
    for other in Family::Door.members_with(own.len()).filter(has_same_locations) {
        if other.minimal(budget)?.subgizmo(own)?.minimize(budget)? == *language {
            all.push((other, crossed(door, other)?));
        }
    }
    all.sort_by_key(|(_, network)| network.as_network().map(|network| network.parts().len()));
    Ok(all)
}
