//! Orthogonal drawing by topology, shape and metrics (Tamassia, 1987), then compaction. A network
//! with no exposed net is also packed by a sweep, which alone is quick enough for a large one.
//!
//! Parts are rigid rectangles with pinned ports, and a net is a tree of wires. Any two things that
//! do not meet are at least [`PITCH`] cells apart, and a wire runs straight for that long where it
//! leaves a part.

mod cell;
mod compact;
mod flow;
mod geometry;
mod metrics;
mod order;
mod shape;
mod sweep;
mod topology;

pub use geometry::{Point, Pose, Shape};

use crate::Map;
use compact::Sketch;
use fastrand::Rng;
use rayon::prelude::*;
use topology::Topology;

/// A corridor and the two cells of wall beside it.
const PITCH: i64 = 3;

/// The most parts for which a sweep is also compacted, and for which flows are tried beside it. Both
/// take more than linear time.
const COMPACTION_UP_TO: usize = 80;
const FLOWS_UP_TO: usize = 400;

/// A drawn network, which can serve as a part of a larger one.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Drawing {
    /// The bounding rectangle, with a pin for each exposed net.
    pub shape: Shape,
    /// Where each part lies.
    pub poses: Vec<Pose>,
    /// Each wire's net and corners. A wire ends at a pin, at other wires' ends, or nowhere.
    pub wires: Vec<(usize, Vec<Point>)>,
}

/// Draws a network whose `exposed` nets reach the border in that cyclic order.
///
/// Returns the smallest of `attempts` drawings, or `None` if the network is not planar or a part
/// does not have one pin for each of its nets.
pub fn draw(parts: &[(&Shape, &[usize])], exposed: &[usize], attempts: u64) -> Option<Drawing> {
    if parts.iter().any(|(shape, nets)| nets.is_empty() || shape.pins().len() != nets.len()) {
        return None;
    }
    let mut nets: Vec<_> = parts.iter().map(|part| part.1.to_vec()).collect();
    nets.push(exposed.to_vec());
    let shapes: Vec<_> = parts.iter().map(|part| part.0).collect();
    let topology =
        |rng: &mut Rng| Some(Topology::new(&Map::embed_with(&nets, Some(rng))?, &shapes, rng));
    let by_flows = |seed: u64| {
        let mut rng = Rng::with_seed(seed);
        let topology = topology(&mut rng)?;
        let headings = shape::bend(&topology, &mut rng);
        let mut sketch = metrics::measure(&topology, &headings, &mut rng);
        sketch.compact(seed as usize % 2, 2);
        Some((seed, sketch))
    };
    let by_sweep = |seed: u64| {
        let mut rng = Rng::with_seed(seed);
        Some((seed, sweep::sweep(&topology(&mut rng)?, &mut rng)?))
    };
    let best = |count: u64,
                share: usize,
                passes: usize,
                attempt: &(dyn Fn(u64) -> Option<(u64, Sketch)> + Sync)| {
        let mut sketches: Vec<_> = (0..count).into_par_iter().filter_map(attempt).collect();
        sketches.sort_by_key(|(_, sketch)| sketch.cost());
        // The best few are compacted all the way.
        sketches.truncate(sketches.len().div_ceil(share));
        sketches
            .par_iter_mut()
            .for_each(|(seed, sketch)| sketch.compact(*seed as usize % 2, passes));
        sketches
    };
    let sweeps = if exposed.is_empty() { 4 * attempts.clamp(6, 12) } else { 0 };
    let mut sketches =
        best(sweeps, 16, if parts.len() <= COMPACTION_UP_TO { 12 } else { 0 }, &by_sweep);
    if sketches.is_empty() || parts.len() <= FLOWS_UP_TO {
        sketches.extend(best(attempts.max(1), 8, 12, &by_flows));
    }
    let (_, best) = sketches.into_iter().min_by_key(|(_, sketch)| sketch.cost())?;
    Sketch::finish(best, parts.len(), exposed.len())
}

#[cfg(test)]
mod tests;
