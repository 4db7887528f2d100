//! Draws a large network in pieces, and then draws those as parts. The flows take more than linear
//! time, and leave a large drawing long and thin.

use super::topology::{Kind, Topology};
use super::{Drawing, Shape, draw};
use petgraph::unionfind::UnionFind;
use rayon::prelude::*;
use std::collections::BTreeMap;

/// Nodes that fill a disc.
#[derive(Default)]
struct Cluster {
    nodes: Vec<usize>,
    /// The darts that leave it, clockwise.
    border: Vec<usize>,
    area: i64,
}

/// The border from just after the darts that `is_shared` holds for, if those are side by side.
fn rest(border: &[usize], is_shared: impl Fn(usize) -> bool) -> Option<Vec<usize>> {
    let mut ends = (0..border.len())
        .filter(|&k| is_shared(border[k]) && !is_shared(border[(k + 1) % border.len()]));
    let end = ends.next().unwrap_or(0);
    let round = border[end..].iter().chain(&border[..end]).copied();
    ends.next().is_none().then(|| round.filter(|&dart| !is_shared(dart)).collect())
}

/// Merges neighbours, small and closely tied ones first, up to the area `most`.
fn clusters(graph: &Topology, most: i64) -> Vec<Cluster> {
    let alone = |(index, node): (usize, &super::topology::Node)| {
        let area = if let Kind::Box(shape, _) = &node.kind {
            shape.size()[0] * shape.size()[1]
        } else {
            0
        };
        Cluster { nodes: vec![index], border: node.darts.clone(), area }
    };
    let mut all: Vec<_> = graph.nodes.iter().enumerate().map(alone).collect();
    let mut owner = Vec::from_iter(0..all.len());
    let far = |owner: &[usize], dart: usize| owner[graph.darts[graph.darts[dart].twin].node];
    for limit in (0..=16).rev().flat_map(|k| [most >> (k / 2); 2]) {
        for index in 0..all.len() {
            let mut shared = BTreeMap::new();
            all[index]
                .border
                .iter()
                .for_each(|&dart| *shared.entry(far(&owner, dart)).or_insert(0) += 1);
            let mut near: Vec<_> = shared
                .into_iter()
                .filter(|&(other, _)| other != index && all[index].area + all[other].area <= limit)
                .collect();
            near.sort_by_key(|&(other, count)| all[other].border.len() * 64 / count);
            let union = |&(other, _): &(usize, usize)| {
                let [first, second] = [[index, other], [other, index]]
                    .map(|[a, b]| rest(&all[a].border, |dart| far(&owner, dart) == b));
                Some((other, [first?, second?].concat()))
            };
            let Some((other, border)) = near.iter().find_map(union) else { continue };
            let Cluster { nodes, area, .. } = std::mem::take(&mut all[other]);
            nodes.iter().for_each(|&node| owner[node] = index);
            all[index].nodes.extend(nodes);
            (all[index].border, all[index].area) = (border, all[index].area + area);
        }
    }
    all
}

/// Draws a network with no exposed net. `None` if it does not fall into a few pieces.
pub(super) fn in_pieces(graph: &Topology, shapes: &[&Shape]) -> Option<Drawing> {
    // Small pieces waste least, but joining many large ones is slow.
    let count = if shapes.len() <= 400 { (shapes.len() as i64 / 14).min(20) } else { 10 };
    let area: i64 = shapes.iter().map(|shape| shape.size()[0] * shape.size()[1]).sum();
    let mut all = clusters(graph, 4 * area / (3 * count));
    all.iter_mut()
        .for_each(|cluster| cluster.border.retain(|&dart| graph.darts[dart].net.is_some()));
    all.retain(|cluster| {
        !cluster.border.is_empty() || cluster.nodes.iter().any(|&node| node < graph.frame)
    });
    if all.len() > super::WHOLE_UP_TO {
        return None;
    }
    // Within a piece, a net is named by one of its darts there. Between pieces each wire is a net.
    let mut joined = UnionFind::new(graph.darts.len());
    let is_cut: std::collections::HashSet<_> =
        all.iter().flat_map(|cluster| &cluster.border).collect();
    for (dart, end) in graph.darts.iter().enumerate().filter(|dart| dart.1.net.is_some()) {
        let beside = graph.nodes[end.node]
            .darts
            .iter()
            .filter(|&&other| end.node > graph.frame && graph.darts[other].net.is_some());
        beside
            .chain((!is_cut.contains(&dart)).then_some(&end.twin))
            .for_each(|&other| _ = joined.union(dart, other));
    }
    let piece = |cluster: &Cluster| {
        let own: Vec<_> =
            cluster.nodes.iter().copied().filter(|&node| node < graph.frame).collect();
        let pins = |&node: &usize| {
            let mut darts = graph.nodes[node].darts.clone();
            darts.sort_by_key(|&dart| graph.darts[dart].pin);
            darts
        };
        let named =
            |darts: Vec<usize>| Vec::from_iter(darts.into_iter().map(|dart| joined.find(dart)));
        let nets: Vec<_> = own.iter().map(pins).map(named).collect();
        let parts: Vec<_> =
            own.iter().zip(&nets).map(|(&node, nets)| (shapes[node], &nets[..])).collect();
        Some((
            draw(
                &parts,
                &named(cluster.border.clone()),
                (240 / (own.len() as u64 + 1)).clamp(2, 16),
            )?,
            own,
        ))
    };
    let pieces: Vec<_> = all.par_iter().map(piece).collect::<Option<_>>()?;
    let wire = |&dart: &usize| dart.min(graph.darts[dart].twin);
    let nets: Vec<Vec<_>> =
        all.iter().map(|cluster| cluster.border.iter().map(wire).collect()).collect();
    let parts: Vec<_> =
        pieces.iter().zip(&nets).map(|(piece, nets)| (&piece.0.shape, &nets[..])).collect();
    let Drawing { shape, poses: places, mut wires, seed } = draw(&parts, &[], 8)?;
    let mut poses = vec![super::Pose::default(); shapes.len()];
    for ((drawing, own), place) in pieces.into_iter().zip(places) {
        own.into_iter().zip(drawing.poses).for_each(|(node, pose)| poses[node] = place.of(pose));
        wires.extend(
            drawing.wires.into_iter().map(|(dart, points)| {
                (dart, points.into_iter().map(|at| place.apply(at)).collect())
            }),
        );
    }
    let wires = wires.into_iter().map(|(dart, points)| Some((graph.darts[dart].net?, points)));
    Some(Drawing { shape, poses, seed, wires: wires.collect::<Option<_>>()? })
}
