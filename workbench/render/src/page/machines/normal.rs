//! The *normal* states of a core: those that it takes while edges flip. The agent reaches them by
//! gentle ways through the edges and hubs, and can get back from them to the first.

use super::stages::components;
use super::{Wired, explore};
use crate::page::data::Normal;
use push1_gizmo::internal::simulators;
use push1_gizmo::{Definition, Traversal};
use push1_text::Result;
use std::collections::BTreeSet;

/// `lines` are the locations of the edges and hubs, and `parts` have only their gentle ways.
pub(super) fn states(core: &Definition, lines: &[usize], parts: Vec<Wired>) -> Result<Vec<Normal>> {
    // The lines become the only locations, and every other net is moved past them.
    let net = |old: &usize| lines.iter().position(|line| line == old).unwrap_or(lines.len() + old);
    let rewire = |(gentle, nets): Wired| (gentle, nets.iter().map(net).collect());
    let names: Vec<_> = lines.iter().map(|&line| core.locations()[line].clone()).collect();
    let Some((gizmo, configs)) = explore(&names, parts.into_iter().map(rewire).collect())? else {
        return Ok(Vec::new());
    };
    let arcs = gizmo.transitions().map(|(state, _, next)| (state, next));
    let component = components(gizmo.states(), arcs);
    let kept = Vec::from_iter((0..gizmo.states()).filter(|&it| component[it] == component[0]));
    let above = simulators(&gizmo);
    // A route takes the first way that will do. That should leave the agent the most that it can
    // do, and then disturb the fewest parts.
    let cost = |state: usize, &(traversal, next): &(Traversal, usize)| {
        let is_better = |rival: usize| above[next][rival] && !above[rival][next];
        let mut rivals = gizmo.next(state, traversal).filter(|it| kept.binary_search(it).is_ok());
        let changes = configs[state].iter().zip(&configs[next]).filter(|(old, new)| old != new);
        (rivals.any(is_better), changes.count())
    };
    let normal = |&state: &usize| {
        let mut row = Vec::from_iter(gizmo.row(state));
        row.sort_by_cached_key(|way| cost(state, way));
        let ways = row.into_iter().filter_map(|(traversal, next)| {
            let [from, to] = traversal.ends().map(|end| lines[end]);
            let is_idle = from == to && next == state;
            kept.binary_search(&next).ok().filter(|_| !is_idle).map(|next| [from, to, next])
        });
        Normal { stages: configs[state].clone(), ways: ways.collect() }
    };
    Ok(kept.iter().map(normal).collect())
}

/// Whether a part holds the core's state: some edges are open together only once it has changed. A
/// block that the agent may merely push to and fro does not count. `ends` are hubs and their edges.
pub(super) fn must_change(states: &[Normal], ends: &[[usize; 2]], part: usize) -> bool {
    let open = |state: &Normal| {
        BTreeSet::from_iter(
            ends.iter().filter(|end| state.ways.iter().any(|way| way[..2] == **end)),
        )
    };
    let unchanged = states.iter().filter(|state| state.stages[part] == 0);
    let unchanged = BTreeSet::from_iter(unchanged.map(open));
    states.iter().map(open).any(|set| !unchanged.iter().any(|other| set.is_subset(other)))
}
