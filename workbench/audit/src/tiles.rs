//! Checks a network of tiles against its GORP instance: the hypotheses of the theorem in
//! `docs/theory/compact.md`.

use crate::verdict::{decide, require};
use crate::wiring::{Stand, Wiring};
use push1_gizmo::{Budget, Ending, Problem};
use push1_gorp::{Incoming, Instance};
use push1_text::{Error, ErrorKind, Result};
use rayon::prelude::*;
use std::collections::{BTreeMap, BTreeSet};

pub(crate) fn check(instance: &Instance, problem: &Problem, budget: Budget) -> Result<String> {
    let wiring = Wiring::new(instance, problem)?;
    chains_pass_every_tile(&wiring)?;
    wiring.hubs_are_joined()?;
    let stands = wiring.edges_are_wires()?;
    tiles_are_safe_and_live(&stands, budget)?;
    Ok(wiring.finding())
}

/// Condition 4: each `o` leads to the goal or to one input, and so on from every tile to the goal.
/// Each other input is on the hub of its own face.
fn chains_pass_every_tile(wiring: &Wiring) -> Result<()> {
    let (problem, network) = (wiring.problem, wiring.problem.network());
    require(!problem.ends_anywhere(), || "the agent need not reach the end of the chain".into())?;
    // Backwards from the goal: a net, and the hub of the face whose chain it belongs to.
    let mut pending = vec![(problem.goal(), problem.start())];
    let mut is_passed = vec![false; network.parts().len()];
    while let Some((net, hub)) = pending.pop() {
        let (name, pins) = (&network.nets()[net], &wiring.pins[net]);
        if net == hub {
            let is_hub = pins.iter().all(|pin| ["x", "y", "i", "j"].contains(&pin.location));
            require(is_hub, || format!("net `{name}` joins more than a face's hubs"))?;
            continue;
        }
        let ends = if net == problem.goal() { 1 } else { 2 };
        let is_wire = pins.len() == ends && net != problem.start();
        let is_next =
            |&part: &usize| is_wire && wiring.net(part, "x") == Some(hub) && !is_passed[part];
        let source = pins.iter().find(|pin| pin.location == "o").map(|pin| pin.part);
        let Some(part) = source.filter(is_next) else {
            return Err(Error::refuted(format!(
                "net `{name}` is not a wire of its own from `o` of a tile in its face"
            )));
        };
        is_passed[part] = true;
        pending.extend(wiring.net(part, "i").map(|input| (input, hub)));
        pending.extend(wiring.net(part, "j").zip(wiring.net(part, "y")));
    }
    match is_passed.iter().position(|&is_passed| !is_passed) {
        Some(part) => {
            Err(Error::refuted(format!("the way to the goal skips part `{}`", wiring.name(part))))
        }
        None => Ok(()),
    }
}

/// What a part is asked to be, whatever the order of its type's locations.
#[derive(PartialEq)]
struct Demand<'a> {
    allowed: BTreeSet<BTreeSet<&'a str>>,
    initial: BTreeSet<&'a str>,
    last: BTreeSet<&'a str>,
    is_crossover: bool,
}

impl<'a> Demand<'a> {
    fn of(stand: &'a Stand) -> Self {
        let named = |set| BTreeSet::from_iter(stand.kind.members(set));
        Self {
            allowed: stand.kind.sets().map(named).collect(),
            initial: named(stand.initial.bits()),
            last: named(stand.last.bits()),
            is_crossover: stand.is_crossover,
        }
    }
}

/// Condition 3, for tiles. Each gizmo is checked once for each demand.
fn tiles_are_safe_and_live(stands: &[Stand], budget: Budget) -> Result<()> {
    let mut by_gizmo = BTreeMap::<_, Vec<&Stand>>::new();
    for stand in stands {
        let distinct = by_gizmo.entry(stand.gizmo.name()).or_default();
        if distinct.iter().all(|other| Demand::of(other) != Demand::of(stand)) {
            distinct.push(stand);
        }
    }
    let check =
        |distinct: &Vec<&Stand>| distinct.iter().try_for_each(|stand| is_tile(stand, budget));
    let verdicts: Vec<_> = by_gizmo.par_iter().map(|(_, distinct)| check(distinct)).collect();
    verdicts.into_iter().collect()
}

/// A part is a tile that ends in some subset of its last set. The agent can open the rest.
fn is_tile(stand: &Stand, budget: Budget) -> Result<()> {
    let mut verdict = Ok(());
    // The last set is allowed, so there is at least one to try.
    for last in stand.kind.sets().map(Incoming::from).filter(|set| set.is_within(stand.last)) {
        let role = stand.role(Ending::Tile(last))?;
        verdict = decide(stand.name, budget, |check| check.role(stand.gizmo, &role));
        if !verdict.as_ref().is_err_and(|error| error.kind() == ErrorKind::Refuted) {
            break;
        }
    }
    verdict
}
