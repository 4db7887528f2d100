//! Regular planar AND/OR graphs with a planted witness.

use super::cubic::{Cubic, below, plant};
use crate::{EdgeId, Graph};
use fastrand::Rng;
use push1_text::Result;
use std::collections::BTreeMap;

/// As [`generate`](crate::generate()), on two cycles joined by rungs, of at least 6 `vertices`.
///
/// The seed chooses the faces of ANDs, and the walk.
pub fn prism(vertices: usize, flips: usize, seed: u64) -> Result<(Graph, Vec<EdgeId>)> {
    // Even vertices are on one cycle, and odd ones on the other.
    let twin = |dart: usize| {
        let v = dart / 3;
        let onward = if v.is_multiple_of(2) { 2 } else { vertices - 2 };
        match dart % 3 {
            0 => 3 * (v ^ 1),
            1 => 3 * ((v + onward) % vertices) + 2,
            _ => 3 * ((v + vertices - onward) % vertices) + 1,
        }
    };
    plant([6, vertices], flips, seed, |rng| furnish((0..3 * vertices).map(twin).collect(), rng))
}

/// As [`generate`](crate::generate()), on a nearly square patch of hexagons, of at least 6
/// `vertices`. Corners on the rim that have only two edges are smoothed away.
///
/// The seed chooses the faces of ANDs, and the walk.
pub fn honeycomb(vertices: usize, flips: usize, seed: u64) -> Result<(Graph, Vec<EdgeId>)> {
    plant([6, vertices], flips, seed, |rng| furnish(brick_wall(vertices / 2 + 1), rng))
}

/// The twin of each dart in a wall of so many bricks.
fn brick_wall(bricks: usize) -> Vec<usize> {
    let width = bricks.isqrt().max(2);
    // The neighbours of each corner: north, east, south and west.
    let mut corners = BTreeMap::<_, [Option<(usize, usize)>; 4]>::new();
    for brick in 0..bricks {
        let y = brick / width;
        let x = brick % width * 2 + y % 2;
        let across =
            [(y, x), (y, x + 1), (y + 1, x), (y + 1, x + 1)].map(|p| (p, (p.0, p.1 + 1), 1));
        let down = [x, x + 2].map(|x| ((y, x), (y + 1, x), 2));
        for (from, to, side) in across.into_iter().chain(down) {
            corners.entry(from).or_default()[side] = Some(to);
            corners.entry(to).or_default()[(side + 2) % 4] = Some(from);
        }
    }
    let around = |corner| corners[&corner].into_iter().flatten();
    let darts: Vec<_> = (corners.keys().filter(|&&corner| around(corner).count() == 3))
        .flat_map(|&corner| around(corner).map(move |next| (corner, next)))
        .collect();
    let numbers: BTreeMap<_, _> = darts.iter().copied().zip(0..).collect();
    let twin = |&(mut from, mut to): &(_, _)| loop {
        match numbers.get(&(to, from)) {
            Some(&dart) => break dart,
            None => (from, to) = (to, around(to).find(|&next| next != from).unwrap_or(from)),
        }
    };
    darts.iter().map(twin).collect()
}

/// Orients a plane graph without bridges, and turns some of its small faces into ANDs.
fn furnish(twin: Vec<usize>, rng: &mut Rng) -> Cubic {
    let darts = twin.len();
    // Edges point the way that a depth-first search first takes them, so one enters each vertex.
    let (mut inward, mut is_seen) = (vec![false; darts], vec![false; darts / 3]);
    let mut stack = vec![0];
    while let Some(dart) = stack.pop() {
        if !inward[dart] {
            let head = twin[dart] / 3;
            inward[twin[dart]] = true;
            if !std::mem::replace(&mut is_seen[head], true) {
                stack.extend(3 * head..3 * head + 3);
            }
        }
    }
    let mut cubic = Cubic { twin, inward, weight: vec![2; darts] };
    for _ in 0..darts / 12 {
        let dart = below(rng, darts);
        if cubic.face(dart).nth(6).is_none() {
            cubic.redden(dart);
        }
    }
    cubic
}
