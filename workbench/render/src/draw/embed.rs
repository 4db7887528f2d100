//! Where the vertices and edges of a graph go: an orthogonal drawing of a planar embedding, which
//! is then relaxed if it is small.

use super::relax::Mesh;
use crate::line::Line;
use crate::view::refuse_past;
use kurbo::Point;
use push1_planar::{Map, Shape, draw, planarize};
use push1_text::{Error, Result};
use rayon::prelude::*;

/// The most edges that are drawn, and the most vertices and crossings that are relaxed.
const MAX_EDGES: usize = 5000;
const MAX_RELAXED: usize = 70;

/// Lengths are such that an edge is at least about 1 long.
pub(super) struct Embedding {
    pub(super) vertices: Vec<Point>,
    /// From each edge's first end to its second.
    pub(super) edges: Vec<Line>,
}

/// A square with pins spread clockwise round it from the left, at least `pitch` apart, and with a
/// side of at least `least`.
pub(super) fn square(pins: usize, least: i64, pitch: i64) -> Shape {
    let counts = [0, 2, 1, 3].map(|rank| (pins + 3 - rank) as i64 / 4);
    let side = least.max(pitch * (counts[0] - 1) + 1 + 2 * i64::from(pins > 4) * (pitch - 2)) | 1;
    let on_side = |which: usize| {
        (0..counts[which]).map(move |k| {
            let offset = (side - 1 - pitch * (counts[which] - 1)) / 2 + pitch * k;
            let back = side - 1 - offset;
            [[-1, back], [offset, -1], [side, offset], [back, side]][which]
        })
    };
    Shape::new([side; 2], (0..4).flat_map(on_side).collect()).expect("the pins are in order")
}

/// `around` lists the edges at each vertex. That cyclic order is kept if it is planar.
pub(super) fn embed(ends: &[[usize; 2]], around: &[Vec<usize>]) -> Result<Embedding> {
    refuse_past(ends.len().max(around.len()), MAX_EDGES, "edges or vertices")?;
    // Vertices, and then crossings, are parts. Each stretch of an edge is a net.
    let (mut parts, mut along) = (around.to_vec(), vec![Vec::new(); ends.len()]);
    if Map::embed(around).is_none() {
        let drawn = planarize(around.len(), ends, &[], |_| 1);
        refuse_past(drawn.crossings, MAX_EDGES, "crossings")?;
        (parts, along) = (drawn.around, drawn.along);
        parts.resize(around.len() + drawn.crossings, Vec::new());
    }
    let mut links = ends.to_vec();
    let mut stretches: Vec<_> = (0..ends.len()).map(|edge| vec![edge]).collect();
    for (edge, crossings) in along.iter().enumerate() {
        for crossing in crossings.iter().map(|crossing| around.len() + crossing) {
            let (before, after, last) =
                (stretches[edge][stretches[edge].len() - 1], links.len(), ends[edge][1]);
            links[before][1] = crossing;
            links.push([crossing, last]);
            parts[last].iter_mut().filter(|net| **net == before).for_each(|net| *net = after);
            let middle = parts[crossing].len() / 2;
            parts[crossing].insert(middle, before);
            parts[crossing].push(after);
            stretches[edge].push(after);
        }
    }
    // A vertex with no edge gets a net of its own.
    parts
        .iter_mut()
        .filter(|nets| nets.is_empty())
        .zip(links.len()..)
        .for_each(|(nets, net)| nets.push(net));

    let is_small = parts.len() <= MAX_RELAXED && links.len() <= 2 * MAX_RELAXED;
    let attempt = |seed: usize| {
        let mut mesh = orthogonal(
            &parts,
            &links,
            seed,
            if is_small { 1 } else { (1000 / parts.len()).max(1) },
        )?;
        Some((if is_small { mesh.relax() } else { 0.0 }, mesh))
    };
    let attempts = if is_small { (160 / parts.len().max(1)).clamp(4, 8) } else { 1 };
    let meshes: Vec<_> = (0..attempts).into_par_iter().filter_map(attempt).collect();
    let best = meshes.into_iter().min_by(|a, b| a.0.total_cmp(&b.0));
    let mesh = best.ok_or_else(|| Error::internal("a planar graph was not drawn"))?.1;
    let line = |nets: &Vec<usize>| {
        let mut chain: Vec<_> = nets.iter().flat_map(|&net| &mesh.chains[net]).collect();
        chain.dedup();
        Line(chain.into_iter().map(|&point| mesh.points[point]).collect())
    };
    let mut edges: Vec<_> = stretches.iter().map(line).collect();
    if is_small {
        smooth(&mut edges);
    }
    Ok(Embedding { vertices: mesh.points[..around.len()].to_vec(), edges })
}

/// Makes a curve of each bent line, unless that would swing out across another.
fn smooth(lines: &mut [Line]) {
    for index in (0..lines.len()).filter(|&index| lines[index].0.len() > 2).collect::<Vec<_>>() {
        let curve = lines[index].clone().smoothed();
        let crossings = |line: &Line| {
            let (line, others) = (line.trimmed(0.05, 0.05), lines.iter().enumerate());
            let others = others.filter(|&(other, _)| other != index);
            others.map(|(_, other)| line.crossings(other)).sum::<usize>()
        };
        if crossings(&curve) <= crossings(&lines[index]) {
            lines[index] = curve;
        }
    }
}

/// `seed` varies the sides at which edges leave, and with them the outer face.
fn orthogonal(
    parts: &[Vec<usize>],
    links: &[[usize; 2]],
    seed: usize,
    attempts: usize,
) -> Option<Mesh> {
    /// The cells between the centres of two neighbours.
    const CELLS: f64 = 5.0;
    if parts.is_empty() {
        return Some(Mesh { points: Vec::new(), chains: Vec::new() });
    }
    let mut parts = parts.to_vec();
    for (k, nets) in parts.iter_mut().enumerate() {
        let turn = seed * (k * k + 7 * k + seed) / 3 % nets.len();
        nets.rotate_left(turn);
    }
    let shapes: Vec<_> = parts.iter().map(|nets| square(nets.len(), 3, 3)).collect();
    let pieces: Vec<_> = shapes.iter().zip(parts.iter().map(Vec::as_slice)).collect();
    let drawing = draw(&pieces, &[], attempts as u64)?;
    let point = |[x, y]: [i64; 2]| Point::new(x as f64 / CELLS, y as f64 / CELLS);
    let centres = shapes
        .iter()
        .zip(&drawing.poses)
        .map(|(shape, pose)| pose.apply(shape.size().map(|side| side / 2)));
    let mut points: Vec<_> = centres.map(point).collect();
    let mut wires = vec![Vec::new(); links.len() + parts.len()];
    drawing.wires.into_iter().for_each(|(net, corners)| wires[net].push(corners));
    let mut chains = Vec::new();
    for (net, (&[from, to], mut left)) in links.iter().zip(wires).enumerate() {
        let pin = parts[from].iter().position(|&other| other == net)?;
        let mut cells = vec![drawing.poses[from].apply(shapes[from].pins()[pin])];
        while let Some(next) =
            left.iter().position(|wire| [wire.first(), wire.last()].contains(&cells.last()))
        {
            let mut wire = left.swap_remove(next);
            if wire.first() != cells.last() {
                wire.reverse();
            }
            cells.extend(&wire[1..]);
        }
        cells.dedup();
        let route: Vec<_> = [points[from]]
            .into_iter()
            .chain(cells.into_iter().map(point))
            .chain([points[to]])
            .collect();
        let first = points.len();
        points.extend(
            route
                .windows(3)
                .filter(|p| (p[1] - p[0]).cross(p[2] - p[1]).abs() > 1e-9)
                .map(|p| p[1]),
        );
        chains.push([from].into_iter().chain(first..points.len()).chain([to]).collect());
    }
    Some(Mesh { points, chains })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// How often two different edges cross in the drawing of a graph.
    fn crossings(ends: &[[usize; 2]]) -> usize {
        let mut around = vec![Vec::new(); ends.iter().flatten().max().unwrap() + 1];
        for (edge, pair) in ends.iter().enumerate() {
            pair.iter().for_each(|&end| around[end].push(edge));
        }
        let drawn = embed(ends, &around).unwrap();
        for (line, pair) in drawn.edges.iter().zip(ends) {
            for (line, end) in [line, &line.reversed()].into_iter().zip(pair) {
                assert!(line.0[0].distance(drawn.vertices[*end]) < 1e-9);
            }
        }
        // A shift by a hair tells a crossing at a bend from a touch.
        let shifted = |(k, line): (usize, &Line)| {
            let shift = kurbo::Vec2::new(1.0, 0.618) * 1e-7 * k as f64;
            Vec::from_iter(line.trimmed(0.2, 0.2).0.into_iter().map(|at| at + shift))
        };
        let lines: Vec<_> = drawn.edges.iter().enumerate().map(shifted).collect();
        let lines = Vec::from_iter(lines.into_iter().map(Line));
        let with_earlier =
            |k: usize| lines[..k].iter().map(|it| it.crossings(&lines[k])).sum::<usize>();
        (0..lines.len()).map(with_earlier).sum()
    }

    #[test]
    fn only_a_graph_that_is_not_planar_is_drawn_with_crossings() {
        let prism =
            |n| (0..n).flat_map(move |k| [[k, (k + 1) % n], [n + k, n + (k + 1) % n], [k, n + k]]);
        let wheel = |n| (0..n).flat_map(move |k| [[k, (k + 1) % n], [k, n]]);
        for n in [3, 4, 7, 12, 20, 25, 30, 35, 40] {
            assert_eq!(crossings(&Vec::from_iter(prism(n))), 0, "prism {n}");
            assert_eq!(crossings(&Vec::from_iter(wheel(n))), 0, "wheel {n}");
        }
        assert_eq!(crossings(&[[0, 1], [1, 0], [0, 1], [0, 1], [1, 2], [4, 5]]), 0);
        let complete = (0..5).flat_map(|a| (0..a).map(move |b| [a, b]));
        assert_eq!(crossings(&Vec::from_iter(complete)), 1);
    }
}
