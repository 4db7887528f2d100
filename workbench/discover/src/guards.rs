//! Gizmos of two locations, such as diodes, that stand on the ports of a board.
//!
//! They keep the agent from many traversals, so the bare board may allow far more than the
//! specification does. Such a board is much easier to find.

use crate::Spec;
use hashbrown::HashSet;
use push1_gizmo::{Automaton, Definition, Network, Traversal};
use push1_text::{Error, Names, Result};

/// One gizmo, and how it stands on each location of a specification.
pub(crate) struct Guards {
    gizmo: Definition,
    minimal: Automaton,
    /// The guard's location that faces outwards. `None` where a guard would be in the way.
    outer: Vec<Option<usize>>,
}

impl Guards {
    pub(crate) fn new(spec: &Spec, gizmo: &Definition) -> Result<Self> {
        if gizmo.locations().len() != 2 {
            let (name, count) = (gizmo.name(), gizmo.locations().len());
            return Err(Error::input(format!("a guard has 2 locations, and `{name}` has {count}")));
        }
        let minimal = gizmo.minimal(spec.budget)?.clone();
        let mut guards = Self { gizmo: gizmo.clone(), minimal, outer: Vec::new() };
        let outer = |location| (0..2).find(|&outer| guards.admits(&spec.least, location, outer));
        guards.outer = (0..spec.locations().len()).map(outer).collect();
        Ok(guards)
    }

    /// Whether only passing a guard changes it.
    pub(crate) fn is_tunnel(&self) -> bool {
        self.minimal.transitions().all(|(state, t, next)| t.from != t.to || state == next)
    }

    /// The guard's state after the agent has passed it from this location.
    fn pass(&self, state: usize, from: usize) -> Option<usize> {
        self.minimal.next(state, Traversal::new(from, 1 - from)).next()
    }

    /// Whether a guard on this location lets through all that `least` does.
    fn admits(&self, least: &Automaton, location: usize, outer: usize) -> bool {
        let (mut seen, mut pending) = (HashSet::<_>::from([(0, 0)]), vec![(0, 0)]);
        while let Some((state, own)) = pending.pop() {
            for (t, next) in least.row(state).filter(|&(t, next)| t.from != t.to || next != state) {
                let mut passes = t.ends().into_iter().zip([outer, 1 - outer]);
                let pass = |own, (end, from)| {
                    if end == location { self.pass(own, from) } else { Some(own) }
                };
                let Some(own) = passes.try_fold(own, pass) else { return false };
                pending.extend(seen.insert((next, own)).then_some((next, own)));
            }
        }
        true
    }

    /// All that the bare board may allow. It is no gizmo, so it only serves to compare with. After a
    /// traversal that a guard rules out, it allows anything.
    pub(crate) fn bare_bound(&self, spec: &Spec) -> Result<Automaton> {
        let (most, width) = (&spec.most, self.outer.len());
        let pass = |states: &mut [usize], location: usize, is_inward: bool| {
            let Some(outer) = self.outer[location] else { return Some(()) };
            let from = if is_inward { outer } else { 1 - outer };
            self.pass(states[location], from).map(|next| states[location] = next)
        };
        let start = Some((0, vec![0; width]));
        Automaton::unfold(most.locations(), start, spec.budget, |current, row| {
            for (from, to) in (0..width * width).map(|k| (k / width, k % width)) {
                let traversal = Traversal::new(from, to);
                let passed = current.clone().and_then(|(state, mut own)| {
                    pass(&mut own, from, true)?;
                    pass(&mut own, to, false).map(|()| (state, own))
                });
                let Some((state, own)) = passed else {
                    row.push((traversal, None));
                    continue;
                };
                let after = most.next(state, traversal);
                row.extend(after.map(|next| (traversal, Some((next, own.clone())))));
            }
            current.as_ref().is_none_or(|(state, _)| most.is_accepting(*state))
        })
    }

    /// Adds a guard to each of `locations` that takes one. Returns the nets behind them.
    pub(crate) fn add_to(
        &self,
        network: &mut Network,
        locations: &[String],
    ) -> Result<Vec<String>> {
        let mut taken: Names = locations.iter().collect();
        let add = |(location, outer): (&String, &Option<usize>)| {
            let Some(outer) = *outer else { return Ok(location.clone()) };
            let inner = taken.fresh(&format!("behind-{location}")).to_owned();
            let mut nets = [location, &inner];
            nets.rotate_left(outer);
            network.add(&format!("guard-{location}"), &self.gizmo, &nets)?;
            Ok(inner)
        };
        locations.iter().zip(&self.outer).map(add).collect()
    }
}
