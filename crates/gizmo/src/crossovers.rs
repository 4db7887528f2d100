//! Makes any problem planar, by putting a crossover wherever two nets must cross.
//!
//! As many locations as possible keep their nets. Each other one is cut loose, and is then joined to
//! the nearest piece of its net by a wire that crosses few others.

use crate::router::Router;
use crate::steps::bridge;
use crate::{Automaton, Body, Definition, Network, PartId, Problem, Step, Traversal};
use fastrand::Rng;
use hashbrown::HashMap;
use push1_planar::{Map, Role};
use push1_text::{Error, Names, Result};
use rayon::prelude::*;

/// The most locations in one network that is not planar.
const MAX_PINS: usize = 5000;
/// A network is drawn so often that its attempts have about this many locations in all.
const PINS_IN_ALL: usize = 2000;

const TUNNELS: [[usize; 2]; 2] = [[0, 2], [1, 3]];

/// The gizmo of two wires that cross, `a` to `b` and `c` to `d`.
pub fn crossover() -> Result<Definition> {
    let ways = TUNNELS.into_iter().flat_map(|[a, b]| [(a, b), (b, a)]);
    let ways = ways.map(|(from, to)| (0, Traversal::new(from, to), 0));
    Definition::diagram("crossover", Automaton::new(&["a", "c", "b", "d"], vec![true], ways)?)
}

/// A part, and one of its locations.
type Pin = (usize, usize);

/// Gives back its net to each of `pins` that leaves `parts` planar, and lists the others.
fn attach(parts: &mut [Vec<usize>], network: &Network, pins: &[Pin], loose: &mut Vec<Pin>) {
    let before = parts.to_vec();
    pins.iter().for_each(|&(part, at)| parts[part][at] = network.parts()[part].nets()[at]);
    if Map::embed(parts).is_none() {
        parts.clone_from_slice(&before);
        match pins {
            &[pin] => loose.push(pin),
            _ => pins
                .chunks(pins.len().div_ceil(2))
                .for_each(|half| attach(parts, network, half, loose)),
        }
    }
}

/// One planar form of a network, in which the nets `outside` lie on the border in that order.
fn attempt(network: &Network, outside: &[&[String]], seed: u64) -> Result<Network> {
    let count = |part: usize| network.parts()[part].nets().len();
    let mut order = Vec::from_iter(0..network.parts().len());
    if seed > 0 {
        Rng::with_seed(seed).shuffle(&mut order);
    }
    let pins =
        Vec::from_iter(order.iter().flat_map(|&part| (0..count(part)).map(move |at| (part, at))));
    let mut fresh = network.nets().len()..;
    let mut parts = Vec::from_iter(
        (0..order.len()).map(|part| Vec::from_iter(fresh.by_ref().take(count(part)))),
    );
    let number = |name: &String| network.nets.get(name).unwrap_or_default();
    parts.extend(outside.iter().map(|nets| nets.iter().map(number).collect()));
    let mut loose = Vec::new();
    attach(&mut parts, network, &pins, &mut loose);

    let (mut names, mut cut) = (network.nets.clone(), Network::default());
    for (part, nets) in network.parts().iter().zip(&parts) {
        let name = |(&net, &own): (&usize, &usize)| {
            if net == own {
                names[net].clone()
            } else {
                names.fresh(&network.nets()[own]).to_owned()
            }
        };
        let nets: Vec<_> = nets.iter().zip(part.nets()).map(name).collect();
        cut.add(&network.part_names()[cut.parts().len()], part.definition(), &nets)?;
    }
    reconnect(network, &cut, outside, &loose)
}

/// Joins each loose location of `cut` to the net that it has in `whole`.
fn reconnect(
    whole: &Network,
    cut: &Network,
    outside: &[&[String]],
    loose: &[Pin],
) -> Result<Network> {
    let mut router = Router::new(cut, outside)?;
    // For each net that is joined to a net of the whole, that net.
    let mut origins = HashMap::new();
    for (index, part) in whole.parts().iter().enumerate() {
        let attached =
            part.nets().iter().enumerate().filter(|&(at, _)| !loose.contains(&(index, at)));
        origins.extend(attached.map(|(at, &net)| (router.net(index, at), net)));
    }
    for (index, nets) in (whole.parts().len()..).zip(outside) {
        let own =
            nets.iter().enumerate().filter_map(|(at, name)| Some((at, whole.nets.get(name)?)));
        origins.extend(own.map(|(at, net)| (router.net(index, at), net)));
    }
    let mut crossings = Vec::new();
    for &(part, at) in loose {
        let net = whole.parts()[part].nets()[at];
        let role =
            |other| if origins.get(&other) == Some(&net) { Role::Target } else { Role::Crossable };
        for crossing in router.connect(router.net(part, at), role, &whole.nets()[net])?.1 {
            let [before, _, after, half] = [0, 1, 2, 3].map(|pin| router.net(crossing.part, pin));
            let crossed = origins.get(&crossing.net).map(|&origin| (half, origin));
            origins.extend([(before, net), (after, net)].into_iter().chain(crossed));
            crossings.push(crossing.part);
        }
    }
    let (nets, mut planar, crossover) = (router.finish(), Network::default(), crossover()?);
    for ((name, part), nets) in whole.part_names().iter().zip(whole.parts()).zip(&nets) {
        planar.add(name, part.definition(), nets)?;
    }
    let mut names: Names = whole.part_names().iter().collect();
    for part in crossings {
        planar.add(names.fresh("crossing"), &crossover, &nets[part])?;
    }
    Ok(planar)
}

fn planar(network: &Network, outside: &[&[String]]) -> Result<Network> {
    if Router::new(network, outside).is_ok() {
        return Ok(network.clone());
    }
    let pins: usize = network.parts().iter().map(|part| part.nets().len()).sum();
    if pins > MAX_PINS {
        let cause =
            format!("a network that is not planar is past the limit of {MAX_PINS} locations");
        return Err(Error::input(cause));
    }
    let seeds = 0..(PINS_IN_ALL / pins).clamp(2, 32) as u64;
    let all = seeds.into_par_iter().map(|seed| attempt(network, outside, seed));
    let best = all.collect::<Result<Vec<_>>>()?.into_iter().min_by_key(|it| it.parts().len());
    best.ok_or_else(|| Error::internal("there was no attempt"))
}

/// The same problem with a [`crossover`] at each crossing. Every part keeps its name.
pub fn add(problem: &Problem) -> Result<Problem> {
    let mut done: HashMap<&str, Definition> = HashMap::new();
    for old in problem.definitions() {
        let new = |inner: &Definition| Ok(done[inner.name()].clone());
        let body = match old.body() {
            Body::Network(network) => {
                let planar = planar(&network.rebuilt(old.locations(), new)?, &[old.locations()]);
                let planar = planar.map_err(|error| error.about(old.name()))?;
                Body::Network(planar.rebuilt(old.locations(), |inner| Ok(inner.clone()))?)
            }
            Body::Checked { base, check } => {
                Body::Checked { base: new(base)?, check: check.clone() }
            }
            leaf => leaf.clone(),
        };
        done.insert(old.name(), Definition::new(old.name(), old.locations(), body)?);
    }
    let nets = problem.network().nets();
    let network = problem.network().rebuilt(nets, |inner| Ok(done[inner.name()].clone()))?;
    let [start, goal] = [problem.start(), problem.goal()].map(|net| &nets[net..=net]);
    let ends = if start == goal { vec![start] } else { vec![start, goal] };
    let mut planar = Problem::new(&planar(&network, &ends)?, &start[0], &goal[0])?;
    planar.ends_anywhere = problem.ends_anywhere;
    Ok(planar)
}

/// The part of the planar problem that each part of the source became.
fn images(source: &Problem, target: &Problem) -> Result<Vec<PartId>> {
    let (old, mut images) = (source.tree(), Vec::<PartId>::new());
    for part in old.parts() {
        let parent = old.parent(part).map(|parent| images[parent.index()]);
        images.push(target.tree().find_child(parent, old.name(part))?);
    }
    Ok(images)
}

fn origins(images: &[PartId]) -> HashMap<PartId, PartId> {
    images.iter().enumerate().map(|(part, &image)| (image, PartId::new(part))).collect()
}

/// Maps a solution of a problem to one of what [`add`] made of it.
pub fn lift(source: &Problem, target: &Problem, steps: &[Step]) -> Result<Vec<Step>> {
    source.replay(steps)?;
    let (images, tree) = (images(source, target)?, target.tree());
    let origins = origins(&images);
    let is_crossover = |part: &PartId| {
        !origins.contains_key(part) && tree.definition(*part).locations().len() == 4
    };
    let tunnels =
        |part| TUNNELS.map(|[from, to]| Step { part, traversal: Traversal::new(from, to) });
    let tunnels = Vec::from_iter(tree.leaves().filter(is_crossover).flat_map(tunnels));
    let carry = |step: &Step| {
        let part = images[step.part.index()];
        let [old, new] = [source.tree().definition(step.part), tree.definition(part)];
        Ok(Step { part, traversal: step.traversal.carried(old.locations(), new.locations())? })
    };
    let walk = steps.iter().map(carry).collect::<Result<Vec<_>>>()?;
    let stop = walk.last().filter(|_| target.ends_anywhere());
    let stop = stop.map_or(target.goal(), |step| tree.net(step.part, step.traversal.ends()[1]));
    let walk = bridge(tree, [target.start(), stop], walk, &tunnels)?;
    target.replay(&walk).map(|()| walk).map_err(Error::own_fault)
}

/// Maps any solution back, by leaving out the crossovers.
pub fn project(source: &Problem, target: &Problem, steps: &[Step]) -> Result<Vec<Step>> {
    target.replay(steps)?;
    let origins = origins(&images(source, target)?);
    let back = |step: &Step| Some(Step { part: *origins.get(&step.part)?, ..*step });
    let walk = Vec::from_iter(steps.iter().filter_map(back));
    source.replay(&walk).map(|()| walk).map_err(Error::own_fault)
}
