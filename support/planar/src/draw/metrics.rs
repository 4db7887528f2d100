//! Gives a shape its first coordinates.
//!
//! Each box sits in the top left of a *cage* that may stretch, so that the pins of neighbours can
//! line up. Cutting every face into rectangles then makes any positive edge lengths a valid drawing.

use super::geometry::STEPS;
use super::shape::Headings;
use super::sketch::{Body, End, Sketch, Wire};
use super::spacing::Spacing;
use super::topology::{Kind, Topology};
use super::{PITCH, Point, Pose};
use fastrand::Rng;
use petgraph::algo::toposort;
use petgraph::graph::DiGraph;
use petgraph::unionfind::UnionFind;
use petgraph::visit::EdgeRef;

/// A graph in which each vertex has at most one neighbour in each heading.
#[derive(Default)]
struct Mesh {
    near: Vec<[Option<usize>; 4]>,
    /// An axis, two vertices, and the least that the second is past the first.
    gaps: Vec<(usize, usize, usize, i64)>,
}

impl Mesh {
    fn vertex(&mut self) -> usize {
        self.near.push([None; 4]);
        self.near.len() - 1
    }

    fn edge(&mut self, from: usize, heading: usize, to: usize) {
        self.near[from][heading % 4] = Some(to);
        self.near[to][(heading + 2) % 4] = Some(from);
    }

    /// A rectangle through the given vertices of each side, clockwise. Returns its top left and
    /// bottom right corners, and all four.
    fn rectangle(&mut self, sides: &[Vec<usize>; 4]) -> [usize; 4] {
        // Corner `s` is where side `s` starts: top right, bottom right, bottom left, top left.
        let corners = [(); 4].map(|()| self.vertex());
        for (side, stops) in sides.iter().enumerate() {
            let path = [&[corners[side]], &stops[..], &[corners[(side + 1) % 4]]].concat();
            path.windows(2).for_each(|ends| self.edge(ends[0], side + 1, ends[1]));
        }
        corners
    }

    /// Extends an edge past the reflex corner `v` until it meets the other side of its face.
    fn cut(&mut self, v: usize, rng: &mut Rng) {
        let has = |heading: usize| self.near[v][heading % 4].is_some();
        let is_corner = |&h: &usize| has(h) && has(h + 1) && !has(h + 2) && !has(h + 3);
        let Some(first) = (0..4).find(is_corner) else { return };
        // Follow the other edge, with the face on the side that `hand` turns towards.
        let (mut heading, hand) = if rng.bool() { (first, 3) } else { ((first + 1) % 4, 1) };
        let (ahead, mut at, mut turned) = (heading + hand, v, -1);
        while let Some(next) = self.near[at][heading] {
            if turned == 1 {
                let foot = self.vertex();
                self.edge(at, heading, foot);
                self.edge(foot, heading, next);
                return self.edge(v, ahead, foot);
            }
            let turns = [(hand, 1), (0, 0), (4 - hand, -1)];
            let open = |&(by, _): &(usize, i64)| self.near[next][(heading + by) % 4].is_some();
            let (by, sign) = turns.into_iter().find(open).unwrap_or((2, -2));
            (at, heading, turned) = (next, (heading + by) % 4, turned + sign);
        }
    }

    /// The coordinate of each vertex along `axis`, with the least total edge length.
    fn coordinates(&self, axis: usize) -> Vec<i64> {
        let edges = |axis: usize| {
            self.near.iter().enumerate().filter_map(move |(v, n)| Some((v, n[axis]?)))
        };
        let mut lines = UnionFind::new(self.near.len());
        edges(1 - axis).for_each(|(u, v)| _ = lines.union(u, v));
        let line = lines.into_labeling();
        let gaps =
            self.gaps.iter().filter(|gap| gap.0 == axis).map(|&(_, u, v, gap)| (u, v, [gap, 0]));
        let bounds = edges(axis).map(|(u, v)| (u, v, [PITCH, 1])).chain(gaps);
        let order = DiGraph::<(), [i64; 2], usize>::from_edges(
            bounds.map(|(u, v, b)| (line[u], line[v], b)),
        );
        // The least values are the place to start from.
        let mut values = vec![0; line.len()];
        for node in toposort(&order, None).expect("the faces are rectangles") {
            for edge in order.edges(node) {
                let least = values[node.index()] + edge.weight()[0];
                values[edge.target().index()] = least.max(values[edge.target().index()]);
            }
        }
        let mut spacing = Spacing::default();
        values.into_iter().for_each(|value| _ = spacing.variable(value));
        for edge in order.edge_references() {
            let [gap, weight] = *edge.weight();
            spacing.require(edge.source().index(), edge.target().index(), gap, weight);
        }
        spacing.solve();
        line.into_iter().map(|line| spacing.value(line)).collect()
    }
}

pub(super) fn measure(graph: &Topology, shape: &Headings, rng: &mut Rng) -> Sketch {
    let mut mesh = Mesh::default();
    // The vertex at which each dart starts, and the corners of each node.
    let mut starts = vec![0; graph.darts.len()];
    let mut cages = Vec::new();
    let mut boxes = Vec::new();
    for node in &graph.nodes {
        if let Kind::Junction = node.kind {
            let vertex = mesh.vertex();
            node.darts.iter().for_each(|&dart| starts[dart] = vertex);
            cages.push([vertex; 4]);
            boxes.push(None);
            continue;
        }
        let is_frame = matches!(node.kind, Kind::Frame);
        let mut darts = node.darts.clone();
        let past_a_corner =
            darts.iter().position(|&dart| shape.angle[dart] != 0).map_or(0, |k| k + 1);
        darts.rotate_left(past_a_corner);
        if is_frame {
            darts.reverse();
        }
        let mut sides = [const { Vec::new() }; 4];
        for dart in darts {
            starts[dart] = mesh.vertex();
            sides[(shape.heading[dart] + if is_frame { 2 } else { 0 }) % 4].push(starts[dart]);
        }
        let corners = mesh.rectangle(&sides);
        cages.push(corners);
        let Kind::Box(outline, mirror) = &node.kind else {
            boxes.push(None);
            continue;
        };
        let dart = node.darts[0];
        let turns = (shape.heading[dart] + 4 - outline.side(graph.darts[dart].pin)) as u8 % 4;
        let (outline, turn) = outline.posed(Pose { turns, ..Pose::default() });
        // Each side needs a track for each of its wires, between the box and the cage.
        let margin = sides.each_ref().map(|side| PITCH * (side.len() as i64 + 1));
        for axis in 0..2 {
            let past_box = margin[axis + 2] + outline.size()[axis] + PITCH;
            mesh.gaps.push((axis, corners[3], corners[1], past_box + margin[axis]));
            for &stop in sides[1 - axis].iter().chain(&sides[3 - axis]) {
                mesh.gaps.push((axis, corners[3], stop, past_box));
                mesh.gaps.push((axis, stop, corners[1], margin[axis]));
            }
        }
        boxes.push(Some((outline, turn.of(*mirror), [margin[2], margin[3]])));
    }

    let mut paths = Vec::new();
    for (dart, twin) in graph.darts.iter().map(|d| d.twin).enumerate().filter(|(d, t)| d < t) {
        let (mut path, mut heading) = (vec![starts[dart]], shape.heading[dart]);
        for left in (0..=shape.bends[dart].abs()).rev() {
            let next = if left == 0 { starts[twin] } else { mesh.vertex() };
            mesh.edge(path[path.len() - 1], heading, next);
            path.push(next);
            heading += if shape.bends[dart] > 0 { 1 } else { 3 };
        }
        paths.push(([dart, twin], path));
    }
    for v in (0..mesh.near.len()).filter(|v| !cages[graph.frame].contains(v)) {
        mesh.cut(v, rng);
    }
    let [xs, ys] = [0, 1].map(|axis| mesh.coordinates(axis));
    let origin = cages[graph.frame][3];
    let at = |v: usize| [xs[v] - xs[origin] - PITCH, ys[v] - ys[origin] - PITCH];

    let body = |node: usize| {
        let corner = at(cages[node][3]);
        match &boxes[node] {
            Some((outline, pose, margin)) => Body {
                corner: [corner[0] + margin[0], corner[1] + margin[1]],
                size: outline.size(),
                parts: Vec::from_iter((node < graph.frame).then_some((node, *pose))),
                wires: Vec::new(),
            },
            None => Body { corner, size: [1, 1], ..Body::default() },
        }
    };
    // From inside the box to its cage: out to the wire's own track, and along that.
    let lead = |dart: usize| -> Vec<Point> {
        let (node, heading) = (graph.darts[dart].node, shape.heading[dart]);
        let Some((outline, ..)) = &boxes[node] else { return Vec::new() };
        let (axis, step, pin) =
            (heading % 2, STEPS[heading], outline.pins()[graph.darts[dart].pin]);
        let beside = |other: &&Point| other[axis] == pin[axis] && other[1 - axis] <= pin[1 - axis];
        let rank = outline.pins().iter().filter(beside).count() as i64;
        let inside = [0, 1].map(|a| body(node).corner[a] + pin[a] - step[a]);
        let (mut out, mut along) = (inside, at(starts[dart]));
        along[axis] -= step[axis] * PITCH * rank;
        out[axis] = along[axis];
        vec![inside, out, along]
    };
    let end = |dart: usize| match graph.darts[dart].node {
        node if node == graph.frame => End::Frame(graph.darts[dart].pin),
        _ => End::Body(graph.body(dart)),
    };
    let wire = |([dart, twin], path): ([usize; 2], Vec<usize>)| {
        let middle = path.into_iter().map(at);
        let points = lead(dart).into_iter().chain(middle).chain(lead(twin).into_iter().rev());
        Some(Wire::new(graph.darts[dart].net?, [end(dart), end(twin)], points))
    };
    Sketch {
        bodies: (0..graph.nodes.len()).filter(|&node| node != graph.frame).map(body).collect(),
        wires: paths.into_iter().filter_map(wire).collect(),
        size: at(cages[graph.frame][1]).map(|far| (far + 1 - PITCH).max(1)),
    }
}
