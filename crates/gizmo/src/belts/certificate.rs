//! The certificate of a reduction to belts, and its two maps of solutions.

use super::guard::{Guard, Posted};
use super::walker::{Walker, back, inward, misfit, step};
use crate::steps::{contract, refine};
use crate::{Problem, Step};
use hashbrown::HashMap;
use push1_gorp::{EdgeId, Half, Instance};
use push1_text::{Error, Result, statements};
use std::fmt;
use std::str::FromStr;

#[derive(Clone, Debug, PartialEq, Eq)]
struct Entry {
    edge: String,
    part: String,
    kind: Guard,
    is_for_flipped: bool,
}

/// The certificate of [`reduce`](super::reduce): the guards of each belt in order, and the chain.
///
/// The tail's tunnel comes after the first guard of a belt, and the head's before the last.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Belts {
    guards: Vec<Entry>,
    pub(super) chain: Vec<String>,
}

impl Belts {
    pub(super) fn add_guard(
        &mut self,
        edge: &str,
        part: String,
        kind: Guard,
        is_for_flipped: bool,
    ) {
        self.guards.push(Entry { edge: edge.to_owned(), part, kind, is_for_flipped });
    }

    /// Each guard, in the order of the parts. Those before them are the vertices.
    pub fn guards(&self, source: &Instance, target: &Problem) -> Result<Vec<Posted>> {
        if source.vertices().len() + self.guards.len() != target.network().parts().len() {
            return Err(misfit());
        }
        let tree = target.tree();
        let mut all = Vec::new();
        for belt in self.guards.chunk_by(|a, b| a.edge == b.edge) {
            for (index, Entry { edge, part, kind, is_for_flipped }) in belt.iter().enumerate() {
                let part = tree.find_child(None, part)?;
                let nets = |from, to| {
                    step(tree, part, from, to)
                        .map(|step| step.traversal.ends().map(|end| tree.net(part, end)))
                };
                let [before, after] = nets("u", "v")?;
                let strand = match index {
                    0 => vec![after],
                    _ if index + 1 == belt.len() => vec![before],
                    _ => vec![before, after],
                };
                let (edge, [_, exit]) = (source.find_edge(edge)?, nets("i", "o")?);
                all.push(Posted {
                    part,
                    edge,
                    kind: *kind,
                    is_for_flipped: *is_for_flipped,
                    strand,
                    exit,
                });
            }
        }
        Ok(all)
    }

    /// Maps a synchronous solution to a walk.
    pub fn lift(&self, source: &Instance, target: &Problem, flips: &[EdgeId]) -> Result<Vec<Step>> {
        source.replay(flips)?;
        let mut walker = Walker::new(source, target, self.guards(source, target)?)?;
        for &edge in flips {
            walker.flip(source, edge)?;
        }
        walker.go_to(target.start())?;
        let (tree, mut walk) = (target.tree(), walker.walk);
        for name in &self.chain {
            walk.push(step(tree, tree.find_child(None, name)?, "i", "o")?);
        }
        let walk = refine(tree, walk).map_err(Error::own_fault)?;
        target.replay(&walk).map_err(Error::own_fault)?;
        Ok(walk)
    }

    /// Maps any solution back. An edge flips when the vertex that it points at makes it outgoing.
    pub fn project(
        &self,
        source: &Instance,
        target: &Problem,
        steps: &[Step],
    ) -> Result<Vec<EdgeId>> {
        target.replay(steps)?;
        self.guards(source, target)?;
        let tree = target.tree();
        let mut outward = HashMap::new();
        for half in source.edges().flat_map(Half::both) {
            outward.insert(back(inward(source, tree, half)?), half);
        }
        let mut is_flipped = vec![false; source.edges().len()];
        let mut flips = Vec::new();
        for step in contract(tree, steps, |part| tree.parent(part).is_none()) {
            let Some(&Half { edge, at_head }) = outward.get(&step) else { continue };
            if at_head != is_flipped[edge.index()] {
                is_flipped[edge.index()] ^= true;
                flips.push(edge);
            }
        }
        source.replay(&flips).map(|()| flips)
    }
}

const STATES: [&str; 2] = ["kept", "flipped"];

impl fmt::Display for Belts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "version 1")?;
        for Entry { edge, part, kind, is_for_flipped } in &self.guards {
            writeln!(f, "{kind} {part} {edge} {}", STATES[usize::from(*is_for_flipped)])?;
        }
        self.chain.iter().try_for_each(|part| writeln!(f, "chain {part}"))
    }
}

impl FromStr for Belts {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut read = Self::default();
        for line in statements(text)? {
            let kind = match line.keyword().as_str() {
                "check" => Guard::Check,
                "pass" => Guard::Pass,
                "chain" => {
                    read.chain.extend(line.exactly::<1>("chain PART")?.map(String::from));
                    continue;
                }
                _ => return Err(line.unknown("`check`, `pass` or `chain`")),
            };
            let usage = format!("{kind} PART EDGE kept|flipped");
            let [part, edge, state] = line.exactly(&usage)?;
            if !STATES.contains(&state) {
                return Err(line.usage(&usage));
            }
            read.add_guard(edge, part.to_owned(), kind, state == STATES[1]);
        }
        Ok(read)
    }
}
