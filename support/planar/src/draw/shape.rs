//! Chooses every angle and bend, with few bends, as a least-cost flow between faces.

use super::spacing::Spacing;
use super::topology::{Kind, Topology};
use fastrand::Rng;

/// For each dart: the heading at which it leaves its node, the clockwise quarter turns of its
/// wire, and the angle at the node up to the next dart, in quarter turns.
pub(super) struct Headings {
    pub(super) heading: Vec<usize>,
    pub(super) bends: Vec<i64>,
    pub(super) angle: Vec<i64>,
}

pub(super) fn bend(graph: &Topology, rng: &mut Rng) -> Headings {
    let count = graph.darts.len();
    // The face on each dart's right, which holds the corner from that dart to the next.
    let mut face = vec![usize::MAX; count];
    let mut supply = Vec::new();
    for first in 0..count {
        if face[first] != usize::MAX {
            continue;
        }
        let mut dart = first;
        while face[dart] == usize::MAX {
            face[dart] = supply.len();
            dart = graph.darts[graph.next(dart)].twin;
        }
        supply.push(-4);
    }

    // A unit of flow is a convex corner. Each face needs four more of those than reflex ones.
    let mut angle = vec![0; count];
    let (mut arcs, mut widened) = (Vec::new(), Vec::new());
    for node in &graph.nodes {
        let hub = supply.len();
        for &dart in &node.darts {
            let next = graph.next(dart);
            match &node.kind {
                Kind::Box(shape, _) => {
                    let [from, to] = [dart, next].map(|d| shape.place(graph.darts[d].pin));
                    angle[dart] = to.0 as i64 - from.0 as i64 + if to <= from { 4 } else { 0 };
                }
                Kind::Junction => {
                    angle[dart] = 1;
                    widened.push((dart, 1));
                    arcs.push((face[dart], hub, rng.i64(0..3)));
                }
                Kind::Frame if !graph.sides.is_empty() => {
                    let [from, to] = [dart, next].map(|d| graph.darts[d].slot);
                    angle[dart] =
                        graph.sides[from] - graph.sides[to] - if to <= from { 4 } else { 0 };
                }
                Kind::Frame => {
                    widened.push((dart, -1));
                    arcs.push((hub, face[dart], rng.i64(0..3)));
                }
            }
            supply[face[dart]] += 2 - angle[dart];
        }
        match node.kind {
            Kind::Junction => supply.push(-1),
            Kind::Frame if count > 0 && graph.sides.is_empty() => supply.push(4),
            _ => {}
        }
    }
    arcs.extend((0..count).map(|dart| (face[graph.darts[dart].twin], face[dart], rng.i64(4..12))));
    let mut network = Spacing::default();
    for supply in supply {
        let node = network.variable(0);
        network.push(node, supply);
    }
    arcs.into_iter().for_each(|(from, to, cost)| network.require(from, to, -cost, 0));
    network.solve();
    let flow = network.loads();
    let (corners, turns) = flow.split_at(widened.len());
    widened.iter().zip(corners).for_each(|(&(dart, sign), flow)| angle[dart] += sign * flow);
    let bends: Vec<_> = (0..count).map(|d| turns[d] - turns[graph.darts[d].twin]).collect();

    let mut heading = vec![usize::MAX; count];
    let first = graph.sides.first().map(|side| (graph.nodes[graph.frame].darts[0], -side));
    let mut stack = Vec::from_iter(first.or((count > 0).then_some((0, 0))));
    while let Some((dart, towards)) = stack.pop() {
        if heading[dart] == usize::MAX {
            heading[dart] = towards.rem_euclid(4) as usize;
            stack.push((graph.next(dart), towards + angle[dart]));
            stack.push((graph.darts[dart].twin, towards + bends[dart] + 2));
        }
    }
    Headings { heading, bends, angle }
}
