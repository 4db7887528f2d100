//! Checks a round of checking, and any local simulation that came with it (Lemma 3.4).
//!
//! Both networks are taken flat. Each innermost part of the old one has a namesake in the new one
//! that is the same gizmo, or a simply checkable one. Every other part is an SCX. With their
//! tunnels counted as wire, the nets are the old ones and the links of one chain, which leads from
//! the old goal through every check and every SCX to the new goal.
//!
//! A leaky round has WCX in place of SCX, and a network that was only made planar has crossovers.

use crate::verdict::{decide, require};
use hashbrown::{HashMap, HashSet};
use petgraph::unionfind::UnionFind;
use push1_checkable::{Checkability, specifications};
use push1_gizmo::crossovers::crossover;
use push1_gizmo::{Budget, Definition, PartId, Problem, Traversal, Tree};
use push1_text::{Error, Result};

/// The kind of crossing that a step adds.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Added {
    /// SCX.
    Strong,
    /// WCX.
    Weak,
    /// Two wires.
    Plain,
}

impl Added {
    /// Its gizmo, the ends of its tunnel, and those of its other passage.
    fn crossing(self) -> Result<(Definition, [[&'static str; 2]; 2])> {
        Ok(match self {
            Self::Strong => (specifications().find("SCX")?.clone(), [["x", "y"], ["a", "b"]]),
            Self::Weak => (specifications().find("WCX")?.clone(), [["L", "R"], ["B", "T"]]),
            Self::Plain => (crossover()?, [["a", "b"], ["c", "d"]]),
        })
    }
}

/// The entrance and exit of the check that `new` adds to `old`, if it adds one.
fn relate(
    old: &Definition,
    new: &Definition,
    path: &str,
    reading: Checkability,
    budget: Budget,
) -> Result<Option<Traversal>> {
    let added: Vec<_> = new.locations().iter().filter(|l| !old.locations().contains(l)).collect();
    let [a, b] = added[..] else {
        return decide(path, budget, |check| check.equal(old, new)).map(|()| None);
    };
    let forwards = Traversal::between(a, b, new.locations())?;
    let is_backwards = new
        .minimal(budget)?
        .transitions()
        .any(|t| t.1 == Traversal { from: forwards.to, to: forwards.from });
    let [cin, cout] = if is_backwards { [b, a] } else { [a, b] };
    decide(path, budget, |check| check.checkable(new, old, [cin, cout], reading))?;
    Traversal::between(cin, cout, new.locations()).map(Some)
}

/// The namesake of each old part, and the new parts beside those that have none.
fn namesakes(old: &Tree, new: &Tree) -> Result<(Vec<PartId>, Vec<PartId>)> {
    let mut images: Vec<PartId> = Vec::new();
    // For each new part that has a namesake, whether that is a network.
    let mut opened = vec![None; new.parts().len()];
    for part in old.parts() {
        let image =
            new.find_child(old.parent(part).map(|parent| images[parent.index()]), old.name(part));
        let image = image.map_err(|_| {
            Error::refuted(format!("part `{}` of the stage before is missing", old.path(part)))
        })?;
        opened[image.index()] = Some(old.definition(part).as_network().is_some());
        require(
            opened[image.index()] == Some(false) || new.definition(image).as_network().is_some(),
            || format!("part `{}` is no longer a network", old.path(part)),
        )?;
        images.push(image);
    }
    let is_extra = |&part: &PartId| {
        opened[part.index()].is_none()
            && new.parent(part).is_none_or(|p| opened[p.index()] == Some(true))
    };
    Ok((images, new.parts().filter(is_extra).collect()))
}

/// A one-way passage that the round added: a check, or the way `a>b` through an SCX.
struct Link {
    part: PartId,
    from: usize,
    to: usize,
    /// The net of an SCX's tunnel, which the passage closes.
    closes: Option<usize>,
}

/// The new network beside the old. A *class* is a set of new nets that tunnels join.
struct Comparison<'a> {
    source: &'a Problem,
    target: &'a Problem,
    added: Added,
    budget: Budget,
    classes: UnionFind<usize>,
    links: Vec<Link>,
    /// The class of each old net, and the reverse.
    class_of: HashMap<usize, usize>,
    net_of: HashMap<usize, usize>,
}

impl Comparison<'_> {
    fn net(&self, part: PartId, location: &str) -> Result<usize> {
        let new = self.target.tree();
        let at = Traversal::between(location, location, new.definition(part).locations())?;
        Ok(new.net(part, at.ends()[0]))
    }

    /// Condition 1: every part without a namesake is a crossing.
    fn new_parts_are_crossings(&mut self, parts: &[PartId]) -> Result<()> {
        let new = self.target.tree();
        let ((crossing, [[x, y], [a, b]]), mut known) = (self.added.crossing()?, HashSet::new());
        for &part in parts {
            if known.insert(new.definition_index(part)) {
                decide(&new.path(part), self.budget, |check| {
                    check.equal(new.definition(part), &crossing)
                })?;
            }
            let (tunnel, from, to) = (self.net(part, x)?, self.net(part, a)?, self.net(part, b)?);
            self.classes.union(tunnel, self.net(part, y)?);
            match self.added {
                Added::Plain => _ = self.classes.union(from, to),
                _ => self.links.push(Link { part, from, to, closes: Some(tunnel) }),
            }
        }
        Ok(())
    }

    /// Condition 2: each old part's namesake is the same gizmo, or a simply checkable one.
    fn namesakes_keep_their_gizmo(&mut self, images: &[PartId]) -> Result<()> {
        let (old, new) = (self.source.tree(), self.target.tree());
        let mut known = HashMap::new();
        for part in old.leaves() {
            let image = images[part.index()];
            let key = (old.definition_index(part), new.definition_index(image));
            if !known.contains_key(&key) {
                let (before, after) = (old.definition(part), new.definition(image));
                let mut reading = Checkability::Strict;
                if self.added == Added::Weak {
                    // The agent may go on playing after a leak, so only a prefix of its walk counts.
                    decide(&old.path(part), self.budget, |check| check.prefix_closed(before))?;
                    reading = Checkability::Leaky;
                }
                known.insert(key, relate(before, after, &old.path(part), reading, self.budget)?);
            }
            if let Some(check) = known[&key] {
                let [from, to] = check.ends().map(|end| new.net(image, end));
                self.links.push(Link { part: image, from, to, closes: None });
            }
        }
        Ok(())
    }

    /// Whether an old net and the class of a new one have so far met only each other.
    fn matches(&mut self, old: usize, new: usize) -> bool {
        let class = self.classes.find(new);
        *self.class_of.entry(old).or_insert(class) == class
            && *self.net_of.entry(class).or_insert(old) == old
    }

    /// Condition 3: with tunnels counted as wire, the old nets are unchanged.
    fn nets_are_unchanged(&mut self, images: &[PartId]) -> Result<()> {
        let old = self.source.tree();
        self.matches(self.source.start(), self.target.start());
        for part in old.leaves() {
            for (k, name) in old.definition(part).locations().iter().enumerate() {
                let net = self.net(images[part.index()], name)?;
                require(self.matches(old.net(part, k), net), || {
                    let path = old.path(part);
                    format!(
                        "location `{name}` of part `{path}` is not wired as in the stage before"
                    )
                })?;
            }
        }
        Ok(())
    }

    /// Condition 4: the links form one chain from the old goal to the new one, which touches no
    /// other old net. Returns how many links lie between each class on it and the new goal.
    fn links_form_a_chain(&self) -> Result<HashMap<usize, usize>> {
        let path = |link: &Link| self.target.tree().path(link.part);
        let mut arriving = HashMap::new();
        for link in &self.links {
            let fault = |what: &str| format!("the check of part `{}` {what}", path(link));
            let to = self.classes.find(link.to);
            require(!self.net_of.contains_key(&to), || fault("leads back into the network"))?;
            require(arriving.insert(to, link).is_none(), || {
                fault("ends where another does, so one can be skipped")
            })?;
        }
        let mut at = self.classes.find(self.target.goal());
        let mut left = HashMap::new();
        let mut first = None;
        while let Some(link) = arriving.remove(&at) {
            left.insert(at, left.len());
            at = self.classes.find(link.from);
            first = Some(link);
        }
        if let Some(link) = arriving.values().min_by_key(|link| link.part) {
            let cause = format!("the way to the goal skips the check of part `{}`", path(link));
            return Err(Error::refuted(cause));
        }
        let starts_at_goal = match self.class_of.get(&self.source.goal()) {
            Some(&goal) => goal == at,
            None => !self.net_of.contains_key(&at),
        };
        require(starts_at_goal && !left.contains_key(&at), || match first {
            Some(link) => format!(
                "the chain begins at part `{}`, which is not at the goal of the stage before",
                path(link)
            ),
            None => "the goal is not that of the stage before".to_owned(),
        })?;
        Ok(left)
    }

    /// Condition 5: no SCX closes a stretch of the chain that is yet to come.
    fn chain_stays_open(&self, left: &HashMap<usize, usize>) -> Result<()> {
        for link in &self.links {
            let closed = link.closes.and_then(|tunnel| left.get(&self.classes.find(tunnel)));
            let is_behind = closed.is_none_or(|&closed| closed > left[&self.classes.find(link.to)]);
            require(is_behind, || {
                let path = self.target.tree().path(link.part);
                format!("part `{path}` closes a stretch of the chain that is yet to come")
            })?;
        }
        Ok(())
    }

    /// Condition 6: the agent may stop anywhere only if it could before, and nothing is checked.
    fn ends_alike(&self) -> Result<()> {
        let anywhere = self.target.ends_anywhere();
        let is_alike =
            anywhere == self.source.ends_anywhere() && (!anywhere || self.links.is_empty());
        require(is_alike, || "the agent need not end as in the stage before".to_owned())
    }
}

/// How many nets a problem has, at every depth.
fn count_nets(problem: &Problem) -> usize {
    let tree = problem.tree();
    let nets = |part| (0..tree.definition(part).locations().len()).map(move |k| tree.net(part, k));
    tree.parts().flat_map(nets).fold(problem.start().max(problem.goal()), usize::max) + 1
}

pub(crate) fn check(
    source: &Problem,
    target: &Problem,
    added: Added,
    budget: Budget,
) -> Result<String> {
    let (images, crossings) = namesakes(source.tree(), target.tree())?;
    let mut comparison = Comparison {
        source,
        target,
        added,
        budget,
        classes: UnionFind::new(count_nets(target)),
        links: Vec::new(),
        class_of: HashMap::new(),
        net_of: HashMap::new(),
    };
    comparison.new_parts_are_crossings(&crossings)?;
    comparison.namesakes_keep_their_gizmo(&images)?;
    comparison.nets_are_unchanged(&images)?;
    let left = comparison.links_form_a_chain()?;
    comparison.chain_stays_open(&left)?;
    comparison.ends_alike()?;
    let (kept, crossings) = (source.tree().leaves().count(), crossings.len());
    let rest = match (added, comparison.links.len()) {
        (Added::Plain, _) => format!(", through {crossings} crossovers"),
        (_, 0) => String::new(),
        (_, links) => {
            format!("; one chain passes {} checks and {crossings} crossings", links - crossings)
        }
    };
    Ok(format!("{kept} parts keep their gizmo and wiring{rest}"))
}
