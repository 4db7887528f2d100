//! The certificate of a round, and its two maps of solutions.

use crate::moves::{INNER, Move};
use hashbrown::HashMap;
use push1_gizmo::internal::{bridge, contract, refine};
use push1_gizmo::{Body, Error, PartId, Problem, Result, Step, Traversal, Tree};
use push1_text::statements;
use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

/// The certificate of a round: the checking walk of the problem, and of each definition of the
/// source that holds a check.
///
/// It also serves for a target in which innermost parts were then replaced by networks that
/// simulate them ([`Problem::substitute`]). The default is the round that checks nothing.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Round {
    pub(crate) outer: Vec<Move>,
    pub(crate) inner: BTreeMap<String, Vec<Move>>,
}

/// What a part of a round's target is to its source.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Image {
    /// It is this innermost part, or the base of it.
    Leaf(PartId),
    /// It is this network, or the wrapper of this part.
    Shell(PartId),
    /// The round added it, for the checking walk to pass.
    Gadget,
    /// It lies within a leaf or a gadget.
    Inside,
}

/// What each part of the target is, and the part that each one of the source became.
fn origins(source: &Tree, target: &Tree) -> Result<(Vec<Image>, Vec<PartId>)> {
    let mut origins = vec![Image::Inside; target.parts().len()];
    let mut images: Vec<PartId> = Vec::new();
    for part in source.parts() {
        let mut image =
            target.find_child(source.parent(part).map(|p| images[p.index()]), source.name(part))?;
        let body = source.definition(part).body();
        origins[image.index()] = Image::Shell(part);
        if let Body::Checked { .. } = body {
            image = target.find_child(Some(image), INNER)?;
        }
        if !matches!(body, Body::Network(_)) {
            origins[image.index()] = Image::Leaf(part);
        }
        images.push(image);
    }
    for part in target.parts() {
        let is_open =
            target.parent(part).is_none_or(|p| matches!(origins[p.index()], Image::Shell(_)));
        if is_open && origins[part.index()] == Image::Inside {
            origins[part.index()] = Image::Gadget;
        }
    }
    Ok((origins, images))
}

fn carry(step: Step, from: &Tree, part: PartId, to: &Tree) -> Result<Step> {
    let traversal = step
        .traversal
        .carried(from.definition(step.part).locations(), to.definition(part).locations())?;
    Ok(Step { part, traversal })
}

/// The two-way tunnel of each crossover: the two locations that the checking walk leaves alone.
fn tunnels(tree: &Tree, origins: &[Image], checks: &[Step]) -> Vec<Step> {
    let mut used = HashMap::<PartId, Vec<usize>>::new();
    for step in checks {
        used.entry(step.part).or_default().extend(step.traversal.ends());
    }
    let tunnel = |part: PartId| {
        let used = used.get(&part).filter(|_| origins[part.index()] == Image::Gadget)?;
        let mut unused = (0..tree.definition(part).locations().len()).filter(|k| !used.contains(k));
        Some(Step { part, traversal: Traversal::new(unused.next()?, unused.next()?) })
    };
    tree.parts().filter_map(tunnel).collect()
}

impl Round {
    /// What each part of the target is to the source.
    pub fn images(&self, source: &Problem, target: &Problem) -> Result<Vec<Image>> {
        origins(source.tree(), target.tree()).map(|(origins, _)| origins)
    }

    /// The two-way tunnel of each crossover that the round added. It lies on a net of the source,
    /// or on an earlier stretch of the checking walk.
    pub fn tunnels(&self, source: &Problem, target: &Problem) -> Result<Vec<Step>> {
        let (old, new) = (source.tree(), target.tree());
        let origins = self.images(source, target)?;
        Ok(tunnels(new, &origins, &self.checks(old, new, &origins)?))
    }

    /// The checking walk, with the walk of each shell in place of the step through it.
    fn checks(&self, old: &Tree, new: &Tree, origins: &[Image]) -> Result<Vec<Step>> {
        let mut walk = Vec::new();
        let mut pending: Vec<_> = self.outer.iter().rev().map(|step| (None, step)).collect();
        while let Some((parent, step)) = pending.pop() {
            let part = new.find_child(parent, &step.part)?;
            if let Image::Shell(shell) = origins[part.index()] {
                let inner = self.inner.get(old.definition(shell).name()).into_iter().flatten();
                pending.extend(inner.rev().map(|step| (Some(part), step)));
            } else {
                let traversal = Traversal::read(&step.traversal, new.definition(part).locations())?;
                walk.push(Step { part, traversal });
            }
        }
        Ok(walk)
    }

    /// Maps a solution forwards: the same walk, through the crossings on its way, then the checks.
    pub fn lift(&self, source: &Problem, target: &Problem, steps: &[Step]) -> Result<Vec<Step>> {
        source.replay(steps)?;
        let (old, new) = (source.tree(), target.tree());
        let (origins, images) = origins(old, new)?;
        let carried = steps.iter().map(|&step| carry(step, old, images[step.part.index()], new));
        let mut walk = carried.collect::<Result<Vec<_>>>()?;
        let checks = self.checks(old, new, &origins)?;
        let tunnels = tunnels(new, &origins, &checks);
        walk.extend(checks);
        let stop = walk
            .last()
            .filter(|_| target.ends_anywhere())
            .map(|step| new.net(step.part, step.traversal.ends()[1]));
        let walk = bridge(new, [target.start(), stop.unwrap_or(target.goal())], walk, &tunnels)?;
        refine(new, walk)
            .and_then(|walk| target.replay(&walk).map(|()| walk))
            .map_err(Error::own_fault)
    }

    /// Maps any solution back, by cutting it where the chain is first entered.
    pub fn project(&self, source: &Problem, target: &Problem, steps: &[Step]) -> Result<Vec<Step>> {
        target.replay(steps)?;
        let (old, new) = (source.tree(), target.tree());
        let origins = self.images(source, target)?;
        let tunnels = tunnels(new, &origins, &self.checks(old, new, &origins)?);
        let tunnels: HashMap<_, _> = tunnels.iter().map(|t| (t.part, t.traversal.ends())).collect();
        // Before the chain, the agent can use a gadget only trivially or through its tunnel.
        let enters_chain = |Step { part, traversal }| {
            let [from, to] = traversal.ends();
            from != to
                && tunnels.get(&part).is_none_or(|ends| ![[from, to], [to, from]].contains(ends))
        };
        let is_whole =
            |part: PartId| matches!(origins[part.index()], Image::Leaf(_) | Image::Gadget);
        let mut walk = Vec::new();
        for step in contract(new, steps, is_whole) {
            match origins[step.part.index()] {
                Image::Leaf(part) => walk.push(carry(step, new, part, old)?),
                _ if enters_chain(step) => break,
                _ => {}
            }
        }
        source.replay(&walk).map_err(Error::own_fault)?;
        Ok(walk)
    }
}

impl fmt::Display for Round {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "version 1")?;
        for (name, walk) in &self.inner {
            walk.iter().try_for_each(|step| {
                writeln!(f, "within {name} {} {}", step.part, step.traversal)
            })?;
        }
        self.outer.iter().try_for_each(|step| writeln!(f, "check {} {}", step.part, step.traversal))
    }
}

impl FromStr for Round {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut round = Self::default();
        for line in statements(text)? {
            let (walk, part, traversal) = match (line.keyword().as_str(), line.args()) {
                ("check", [part, traversal]) => (&mut round.outer, part, traversal),
                ("within", [name, part, traversal]) => {
                    (round.inner.entry((*name).to_owned()).or_default(), part, traversal)
                }
                _ => {
                    return Err(
                        line.error("expected `check PART FROM>TO` or `within GIZMO PART FROM>TO`")
                    );
                }
            };
            walk.push(Move { part: (*part).to_owned(), traversal: (*traversal).to_owned() });
        }
        Ok(round)
    }
}
