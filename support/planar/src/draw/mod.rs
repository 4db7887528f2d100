//! Orthogonal drawing by topology, shape and metrics (Tamassia, 1987), then compaction. A network
//! with no exposed net is also packed by a sweep, or if it is large, drawn in pieces.
//!
//! Parts are rigid rectangles with pinned ports, and a net is a tree of wires. Any two things that
//! do not meet are at least [`PITCH`] cells apart, and a wire runs straight for that long where it
//! leaves a part.

mod cell;
mod cluster;
mod compact;
mod flow;
mod geometry;
mod metrics;
mod shape;
mod sweep;
mod topology;

pub use geometry::{Point, Pose, Shape};

use crate::Map;
use compact::Sketch;
use fastrand::Rng;
use rayon::prelude::*;
use std::ops::Range;
use topology::Topology;

/// A corridor and the two cells of wall beside it.
const PITCH: i64 = 3;

/// The most parts of a network with no exposed net that is drawn whole.
const WHOLE_UP_TO: usize = 80;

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
    /// The seed of the attempt that was kept.
    pub seed: u64,
}

/// Draws a network whose `exposed` nets reach the border in that cyclic order.
///
/// Returns the smallest of `attempts` drawings, or `None` if the network is not planar or a part
/// does not have one pin for each of its nets.
pub fn draw(parts: &[(&Shape, &[usize])], exposed: &[usize], attempts: u64) -> Option<Drawing> {
    draw_seeded(parts, exposed, 0..attempts.max(1))
}

/// As [`draw`], with an attempt for each of `seeds`. If there are exposed nets, the seed of the
/// result gives that drawing by itself.
pub fn draw_seeded(
    parts: &[(&Shape, &[usize])],
    exposed: &[usize],
    seeds: Range<u64>,
) -> Option<Drawing> {
    if parts.iter().any(|(shape, nets)| nets.is_empty() || shape.pins().len() != nets.len()) {
        return None;
    }
    let mut nets: Vec<_> = parts.iter().map(|part| part.1.to_vec()).collect();
    nets.push(exposed.to_vec());
    let shapes: Vec<_> = parts.iter().map(|part| part.0).collect();
    let topology =
        |rng: &mut Rng| Some(Topology::new(&Map::embed_with(&nets, Some(rng))?, &shapes, rng));
    if exposed.is_empty() && parts.len() > WHOLE_UP_TO {
        let pieces = cluster::in_pieces(&topology(&mut Rng::with_seed(0))?, &shapes);
        if pieces.is_some() {
            return pieces;
        }
    }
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
    let best = |seeds: Range<u64>,
                share: usize,
                attempt: &(dyn Fn(u64) -> Option<(u64, Sketch)> + Sync)| {
        let mut sketches: Vec<_> = seeds.into_par_iter().filter_map(attempt).collect();
        sketches.sort_by_key(|(_, sketch)| sketch.cost());
        // The best few are compacted all the way.
        sketches.truncate(sketches.len().div_ceil(share));
        sketches.par_iter_mut().for_each(|(seed, sketch)| sketch.compact(*seed as usize % 2, 12));
        sketches
    };
    let is_swept = exposed.is_empty() && parts.len() <= WHOLE_UP_TO;
    let mut sketches = best(0..if is_swept { 4 * seeds.end.min(12) } else { 0 }, 16, &by_sweep);
    sketches.extend(best(seeds, 8, &by_flows));
    let (seed, best) = sketches.into_iter().min_by_key(|(_, sketch)| sketch.cost())?;
    Some(Drawing { seed, ..best.finish(parts.len(), exposed.len())? })
}

#[cfg(test)]
mod tests;
