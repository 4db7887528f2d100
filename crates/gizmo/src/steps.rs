//! Changes to a walk through a network, from which every witness map is made.

use crate::{Network, PartId, Step, Traversal, Tree};
use hashbrown::HashMap;
use push1_explore::Budget;
use push1_text::{Error, Result};
use rayon::prelude::*;
use std::collections::{BTreeMap, VecDeque};
use std::rc::Rc;

/// Replaces each step on a network by steps on the innermost parts inside it.
pub fn refine(tree: &Tree, mut steps: Vec<Step>) -> Result<Vec<Step>> {
    type Realized = Rc<Vec<Vec<(usize, Traversal)>>>;
    let mut known: HashMap<(usize, Vec<Traversal>), Realized> = HashMap::new();
    let mut realizers = HashMap::new();
    loop {
        // The right way through depends on later traversals, so take each part's whole sequence.
        let mut sequences: HashMap<PartId, Vec<Traversal>> = HashMap::new();
        for step in steps.iter().filter(|step| tree.definition(step.part).as_network().is_some()) {
            sequences.entry(step.part).or_default().push(step.traversal);
        }
        if sequences.is_empty() {
            return Ok(steps);
        }
        let kinds =
            sequences.keys().map(|&part| (tree.definition_index(part), tree.definition(part)));
        let kinds = Vec::from_iter(BTreeMap::from_iter(kinds).into_values());
        // This only works ahead on all cores. Any error is met again below, in a fixed order.
        let parts = kinds.iter().filter_map(|kind| kind.as_network()).flat_map(Network::parts);
        let parts = BTreeMap::from_iter(parts.map(|it| (it.definition().name(), it.definition())));
        let parts = Vec::from_iter(parts.into_values());
        parts.into_par_iter().with_max_len(1).for_each(|part| _ = part.as_part(Budget::default()));
        kinds.into_par_iter().with_max_len(1).for_each(|kind| _ = kind.walks(Budget::default()));
        let mut progress: HashMap<PartId, (Realized, usize)> = HashMap::new();
        let mut finer = Vec::new();
        for step in steps {
            let definition = tree.definition(step.part);
            if definition.as_network().is_none() {
                finer.push(step);
                continue;
            }
            if let Some(sequence) = sequences.remove(&step.part) {
                let key = (tree.definition_index(step.part), sequence);
                if !known.contains_key(&key) {
                    let walks = definition.walks(Budget::default())?;
                    let realized =
                        realizers.entry(key.0).or_insert_with(|| walks.realizer())(&key.1)?;
                    known.insert(key.clone(), Rc::new(realized));
                }
                progress.insert(step.part, (known[&key].clone(), 0));
            }
            if let Some((realized, done)) = progress.get_mut(&step.part) {
                let inner = |&(at, traversal): &_| Step {
                    part: tree.child(Some(step.part), at),
                    traversal,
                };
                finer.extend(realized[*done].iter().map(inner));
                *done += 1;
            }
        }
        steps = finer;
    }
}

/// Merges the steps of a walk into steps on the enclosing parts for which `is_whole` holds.
///
/// Such a step runs between two consecutive visits to the part's own locations. Trivial steps are
/// kept, since they can change a state.
pub fn contract(tree: &Tree, steps: &[Step], is_whole: impl Fn(PartId) -> bool) -> Vec<Step> {
    let outward = |part: PartId, location: usize| {
        let mut chain = std::iter::successors(Some((part, location)), |&(p, l)| tree.exposed(p, l));
        chain.find(|&(part, _)| is_whole(part))
    };
    let mut entrance = None;
    let merge = |step: &Step| {
        let [from, to] = step.traversal.ends().map(|location| outward(step.part, location));
        entrance = from.or(entrance);
        let ((_, from), (part, to)) = entrance.zip(to)?;
        Some(Step { part, traversal: Traversal::new(from, to) })
    };
    steps.iter().filter_map(merge).collect()
}

/// Makes a walk between the nets `ends` out of `steps`, by closing each gap along `tunnels`: steps
/// that may be taken either way, as often as needed.
pub fn bridge(
    tree: &Tree,
    ends: [usize; 2],
    steps: impl IntoIterator<Item = Step>,
    tunnels: &[Step],
) -> Result<Vec<Step>> {
    let nets = |step: Step| step.traversal.ends().map(|location| tree.net(step.part, location));
    let back = |Step { part, traversal: Traversal { from, to } }| Step {
        part,
        traversal: Traversal { from: to, to: from },
    };
    let mut leaving: HashMap<usize, Vec<Step>> = HashMap::new();
    for step in tunnels.iter().flat_map(|&step| [step, back(step)]) {
        leaving.entry(nets(step)[0]).or_default().push(step);
    }
    // A spanning forest: each net's depth, and its step towards the root.
    let mut up: HashMap<usize, (usize, Option<Step>)> = HashMap::new();
    for &tunnel in tunnels {
        let mut queue = VecDeque::from([(nets(tunnel)[0], 0, None)]);
        while let Some((net, depth, step)) = queue.pop_front() {
            if up.try_insert(net, (depth, step)).is_ok() {
                queue.extend(leaving[&net].iter().map(|&s| (nets(s)[1], depth + 1, Some(back(s)))));
            }
        }
    }
    let (mut walk, mut at) = (Vec::new(), ends[0]);
    for step in steps.into_iter().map(Some).chain([None]) {
        let [entrance, exit] = step.map_or([ends[1]; 2], nets);
        let (mut gap, mut halves) = ([at, entrance], [Vec::new(), Vec::new()]);
        while gap[0] != gap[1] {
            let [a, b] = gap.map(|net| up.get(&net).copied().unwrap_or_default());
            let side = usize::from(a.0 < b.0);
            let climb = [a.1, b.1][side]
                .ok_or_else(|| Error::input("the certificate does not fit the network"))?;
            halves[side].push(climb);
            gap[side] = nets(climb)[1];
        }
        let [there, returning] = halves;
        walk.extend(there.into_iter().chain(returning.into_iter().rev().map(back)).chain(step));
        at = exit;
    }
    Ok(walk)
}
