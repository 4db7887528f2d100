//! The simulation preorder: a state simulates another if it can answer each of its moves with the
//! same traversal, into a state that again simulates the other's.

use crate::{Automaton, Traversal};
use fixedbitset::FixedBitSet;
use hashbrown::HashMap;

/// The states that reach one state by one traversal.
struct Sources {
    letter: usize,
    list: Vec<u32>,
    /// The same as a set, when that is the faster form.
    dense: Option<FixedBitSet>,
}

/// For each state, the states that simulate it.
pub fn simulators(automaton: &Automaton) -> Vec<FixedBitSet> {
    let (count, width) = (automaton.states(), automaton.locations.len());
    let set_of = |members: &mut dyn Iterator<Item = usize>| {
        let mut set = FixedBitSet::with_capacity(count);
        set.extend(members);
        set
    };
    let mut incoming: Vec<Vec<(Traversal, u32)>> = vec![Vec::new(); count];
    // Taking the transitions letter by letter leaves each state's own in order.
    let mut by_letter = vec![Vec::new(); width * width];
    for (state, t, next) in automaton.transitions() {
        by_letter[t.letter(width)].push((t, state as u32, next as u32));
    }
    for (t, state, next) in by_letter.into_iter().flatten() {
        incoming[next as usize].push((t, state));
    }
    let group = |same: &[(Traversal, u32)]| Sources {
        letter: same[0].0.letter(width),
        list: same.iter().map(|t| t.1).collect(),
        dense: (same.len() * 128 > count).then(|| set_of(&mut same.iter().map(|t| t.1 as usize))),
    };
    let groups = |row: Vec<(Traversal, u32)>| row.chunk_by(|a, b| a.0 == b.0).map(group).collect();
    let sources: Vec<Vec<Sources>> = incoming.into_iter().map(groups).collect();

    let as_accepting =
        |p: usize| set_of(&mut (0..count).filter(|&q| automaton.accepting[q] >= (p == 1)));
    let start = [0, 1].map(as_accepting);
    let mut above: Vec<_> =
        automaton.accepting.iter().map(|&a| start[usize::from(a)].clone()).collect();
    let mut sizes = vec![usize::MAX; count];
    let mut able = vec![FixedBitSet::with_capacity(count); width * width];
    loop {
        // States with the same simulators make the same demand, so they are handled together.
        let mut changed: HashMap<FixedBitSet, Vec<usize>> = HashMap::new();
        for (state, set) in above.iter().enumerate() {
            if std::mem::replace(&mut sizes[state], set.count_ones(..)) != sizes[state] {
                changed.entry(set.clone()).or_default().push(state);
            }
        }
        if changed.is_empty() {
            return above;
        }
        for (set, states) in changed {
            able.iter_mut().for_each(FixedBitSet::clear);
            for Sources { letter, list, dense } in set.ones().flat_map(|state| &sources[state]) {
                match dense {
                    Some(dense) => able[*letter].union_with(dense),
                    None => list.iter().for_each(|&state| able[*letter].insert(state as usize)),
                }
            }
            for Sources { letter, list, .. } in states.iter().flat_map(|&state| &sources[state]) {
                list.iter().for_each(|&state| above[state as usize].intersect_with(&able[*letter]));
            }
        }
    }
}
