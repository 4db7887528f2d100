//! Shortest checking sequences, breadth first from their last traversal.
//!
//! All that matters of a check is the set of states from which it can be passed. The specification
//! says which states must be in that set and which must not.

use crate::job::{Goal, Job, Outcome};
use crate::spec::Spec;
use fixedbitset::FixedBitSet;
use hashbrown::HashSet;
use push1_gizmo::{Automaton, Definition, Traversal, blocks};
use push1_text::{Error, Result};
use rayon::prelude::*;

/// About how many sets the cores work out at a time. Those are then taken in order, so the result
/// does not depend on their number.
const AHEAD: usize = 1 << 13;

/// The pairs of states to which a sequence on the locations of `bound` leads the two deterministic
/// automata. `None` is the dead state.
fn pairs(gizmo: &Automaton, bound: &Automaton, spec: &Spec) -> Result<Vec<[Option<usize>; 2]>> {
    let width = bound.locations().len();
    let letters = (0..width * width).map(|k| Traversal::new(k / width, k % width));
    let letters = letters.map(|t| Ok([t.carried(bound.locations(), gizmo.locations())?, t]));
    let letters = letters.collect::<Result<Vec<_>>>()?;
    let (mut list, mut seen, mut done) =
        (vec![[Some(0); 2]], HashSet::<_>::from([[Some(0); 2]]), 0);
    while let Some(&pair) = list.get(done) {
        done += 1;
        let step =
            |t: &[Traversal; 2]| [0, 1].map(|k| [gizmo, bound][k].next(pair[k]?, t[k]).next());
        list.extend(letters.iter().map(step).filter(|&next| seen.insert(next)));
        spec.budget.check(list.len(), 80 * list.len(), "comparing with the specification")?;
    }
    Ok(list)
}

fn shortest(spec: &Spec, base: &Definition) -> Result<Outcome> {
    let gizmo = base.minimal(spec.budget)?;
    let (states, width) = (gizmo.states(), gizmo.locations().len());
    let set = |members: &mut dyn Iterator<Item = usize>| {
        let mut set = FixedBitSet::with_capacity(states);
        set.extend(members);
        set
    };
    let accepts =
        |bound: &Automaton, state: Option<usize>| state.is_some_and(|s| bound.is_accepting(s));
    let mut demanded = pairs(gizmo, &spec.least, spec)?;
    demanded.retain(|pair| accepts(&spec.least, pair[1]));
    if demanded.iter().any(|pair| pair[0].is_none()) {
        return Err(Error::refuted(
            "the gizmo lacks a sequence that the target needs, and a check only takes some away",
        ));
    }
    let must = set(&mut demanded.iter().filter_map(|pair| pair[0]));
    let mut forbidden = pairs(gizmo, &spec.most, spec)?;
    forbidden.retain(|pair| !accepts(&spec.most, pair[1]));
    let must_not = set(&mut forbidden.iter().filter_map(|pair| pair[0]));
    if !must.is_disjoint(&must_not) {
        return Err(Error::refuted(
            "a sequence that the target needs and one that it forbids leave the gizmo in the same state",
        ));
    }

    let mut moves = vec![Vec::new(); width * width];
    gizmo
        .transitions()
        .for_each(|(state, t, next)| moves[t.ends()[0] * width + t.ends()[1]].push([state, next]));
    let last = set(&mut (0..states).filter(|&state| gizmo.is_accepting(state)));
    let (mut seen, mut queue) = (
        HashSet::<_>::from([last.clone()]),
        std::collections::VecDeque::from([(last, Vec::new())]),
    );
    // The sets before each of the first in the queue, with their traversals' numbers.
    let mut ahead = Vec::new().into_iter();
    while let Some((passing, check)) = queue.pop_front() {
        if must.is_subset(&passing) && must_not.is_disjoint(&passing) {
            let found = Definition::checked("found", base, &check, spec.locations())?;
            if spec.admits(found.automaton(spec.budget)?)? {
                let find = Some((check.len() as u32, spec.claims(&found, &[])?));
                return Ok(Outcome { find, ..Outcome::default() });
            } else if !spec.is_crossover {
                return Err(Error::internal("a check does not meet its specification"));
            }
        }
        if ahead.len() == 0 {
            let unseen = |passing: &FixedBitSet| {
                let before = |moves: &Vec<[usize; 2]>| {
                    set(&mut moves.iter().filter(|m| passing[m[1]]).map(|m| m[0]))
                };
                Vec::from_iter(
                    moves.iter().map(before).enumerate().filter(|b| !seen.contains(&b.1)),
                )
            };
            let waiting = queue.iter().map(|entry| &entry.0).take(AHEAD / moves.len());
            let batch: Vec<_> = [&passing].into_iter().chain(waiting).collect();
            ahead = batch.into_par_iter().map(unseen).collect::<Vec<_>>().into_iter();
        }
        for (k, before) in ahead.next().into_iter().flatten() {
            if seen.insert(before.clone()) {
                queue.push_back((
                    before,
                    [&[Traversal::new(k / width, k % width)], &check[..]].concat(),
                ));
            }
        }
        let task = format!("searching the checks of length {}", check.len() + 1);
        spec.budget.check(seen.len(), seen.len() * (states / 4 + 150), &task)?;
    }
    Err(Error::refuted(format!(
        "checks of any length pass from just {} sets of states, and none fits",
        seen.len()
    )))
}

impl Job {
    /// The search for a shortest check after which `base`, with its other locations closed, meets
    /// `spec`. It has one unit.
    pub fn checks(spec: Spec, base: &Definition) -> Result<Self> {
        let kept = Definition::checked("found", base, &[], spec.locations())?;
        let (spec, base) = (spec.in_order(kept.locations())?, base.clone());
        let identity = spec.identity()? + &blocks(&[&base])?.0;
        Ok(Self::new(Goal::Check, &identity, 1, move |_, _| shortest(&spec, &base)))
    }
}
