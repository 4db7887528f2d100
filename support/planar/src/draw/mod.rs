//! Orthogonal drawing. A small network is drawn by topology, shape and metrics (Tamassia, 1987).
//! Any network is also drawn from a floor plan that few wires cross, and then pressed together.
//!
//! Parts are rigid rectangles with pinned ports, and a net is a tree of wires. Any two things that
//! do not meet are at least [`PITCH`] cells apart, and a wire runs straight for that long where it
//! leaves a part.

mod anneal;
mod cells;
mod check;
mod compact;
mod curve;
mod front;
mod geometry;
mod join;
mod mesh;
mod metrics;
mod plan;
mod press;
mod room;
mod shape;
mod sketch;
mod spacing;
mod sweep;
mod topology;

pub use anneal::anneal;
pub use check::Arrangement;
pub use geometry::{Point, Pose, Shape};

use crate::Map;
use fastrand::Rng;
use metrics::by_flows;
use rayon::prelude::*;
use room::{FINE, Plan};
use sketch::Sketch;
use topology::Topology;

/// The most parts for which a drawing without a floor plan is often the smaller, by up to a fifth.
/// With many attempts, it is tried for [`FLOWS_AT_MOST`].
const FLOWS_UP_TO: usize = 16;
const FLOWS_AT_MOST: usize = 40;
/// The most parts for which it pays to compact a drawing as a whole, or to press several.
const THOROUGH_UP_TO: usize = 1000;
/// With more attempts than this, each also gets more time.
const USUAL_ATTEMPTS: usize = 32;
/// The cells of a part that is small beside its wires.
const SMALL_PART: i64 = 100;

/// How many attempts [`draw`] needs for these parts. Ten times as many save about 3% of the area,
/// and more where the parts are so small that the wires take most of it.
pub fn usual_attempts(parts: &[(&Shape, &[usize])]) -> u64 {
    let area: i64 = parts.iter().map(|(shape, _)| shape.size().iter().product::<i64>()).sum();
    let count = parts.len().max(1);
    let effort = if area < SMALL_PART * count as i64 { 2 } else { 1 };
    (2 * (effort * 400 / count)).clamp(2, effort * USUAL_ATTEMPTS) as u64
}

/// How many steps a network is pressed for. More steps give less area. A large network gets few,
/// so that the time grows no faster than its parts.
fn steps(parts: usize) -> usize {
    (10 * parts).min(4400 / parts.isqrt()).clamp(64, 450)
}

/// Makes a small drawing of a plan, by pressing it for `patience` times the usual steps.
fn realise(plan: &Plan, patience: usize, rng: &mut Rng) -> Option<Sketch> {
    let loose = join::join(plan);
    let scale = 1.1 * (plan.whole.size()[0] / FINE) as f64 / loose.size[0] as f64;
    press::press(loose, scale, patience * steps(plan.rooms.len()), rng)
}

/// Plans each embedding of a network of this many `parts`, and draws the best plans.
fn from_plans(graphs: &[(Topology, Rng)], parts: usize) -> Option<Vec<Sketch>> {
    let plans = graphs.par_iter().map(|(graph, rng)| {
        // A few large parts seldom fill a square.
        let mut rng = rng.clone();
        let stretch = rng.i64(0..=400 / parts as i64);
        (Plan::new(graph, [100 + stretch, 100], &mut rng), rng)
    });
    let mut plans: Vec<_> = plans.collect();
    plans.sort_by_key(|(plan, _)| plan.length);
    plans.truncate(if parts <= THOROUGH_UP_TO { (plans.len() / 6).clamp(2, 16) } else { 1 });
    let patience = graphs.len().div_ceil(USUAL_ATTEMPTS).min(4);
    let draw = |(plan, mut rng): (Plan, Rng)| {
        let mut sketch = realise(&plan, patience, &mut rng)?;
        if parts <= THOROUGH_UP_TO {
            sketch.compact(1, if parts <= FLOWS_AT_MOST { 4 * patience } else { 2 * patience });
        }
        Some(sketch)
    };
    plans.into_par_iter().map(draw).collect()
}

/// The smallest drawing of any embedding by topology, shape and metrics.
fn from_flows(graphs: &[(Topology, Rng)]) -> Option<Sketch> {
    let sketches = graphs.par_iter().enumerate().map(|(index, (graph, rng))| {
        let mut sketch = by_flows(graph, &mut rng.clone());
        sketch.compact(index % 2, 3);
        sketch
    });
    let mut best = sketches.min_by_key(Sketch::cost)?;
    best.compact(0, 12);
    Some(best)
}

/// Draws a network whose `exposed` nets reach the border in that cyclic order.
///
/// More `attempts` take longer and give a smaller drawing. Returns `None` if the network is not
/// planar or a part does not have one pin for each of its nets.
pub fn draw(parts: &[(&Shape, &[usize])], exposed: &[usize], attempts: u64) -> Option<Arrangement> {
    if parts.iter().any(|(shape, nets)| nets.is_empty() || shape.pins().len() != nets.len()) {
        return None;
    }
    let mut nets: Vec<_> = parts.iter().map(|part| part.1.to_vec()).collect();
    nets.push(exposed.to_vec());
    let shapes: Vec<_> = parts.iter().map(|part| part.0).collect();
    let embed = |seed: u64| {
        let mut rng = Rng::with_seed(seed);
        let graph = Topology::new(&Map::embed_with(&nets, Some(&mut rng))?, &shapes, &mut rng);
        Some((graph, rng))
    };
    let graphs: Vec<_> = (0..attempts.max(1)).into_par_iter().map(embed).collect::<Option<_>>()?;

    let mut sketches = if parts.len() > 1 { from_plans(&graphs, parts.len())? } else { Vec::new() };
    if parts.len() <= if graphs.len() > 2 * USUAL_ATTEMPTS { FLOWS_AT_MOST } else { FLOWS_UP_TO } {
        sketches.extend(from_flows(&graphs));
    }
    sketches.into_iter().min_by_key(Sketch::cost)?.finish()
}

#[cfg(test)]
mod tests;
