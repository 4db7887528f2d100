//! Forces that even out a drawing, with steps so short that nothing ever crosses an edge (after
//! Bertault's PrEd, 1999). A bend goes as soon as nothing is in the way.

use kurbo::{Affine, Point, Rect, Vec2};

/// The rounds for the smallest drawing, and for the largest.
const ROUNDS: [usize; 2] = [200, 500];
/// How far a point keeps from a segment, where an edge is about 1 long.
const CLEARANCE: f64 = 0.8;

/// A plane drawing. Each chain runs from a vertex through its own bends to a vertex.
pub(super) struct Mesh {
    pub(super) points: Vec<Point>,
    pub(super) chains: Vec<Vec<usize>>,
}

/// From the nearest point of a segment to `at`, and how far along the segment that is.
fn offset(at: Point, [a, b]: [Point; 2]) -> (Vec2, f64) {
    let share = ((at - a).dot(b - a) / (b - a).hypot2()).clamp(0.0, 1.0);
    (at - a.lerp(b, share), share)
}

impl Mesh {
    fn segments(&self) -> Vec<[usize; 2]> {
        self.chains
            .iter()
            .flat_map(|chain| chain.windows(2).map(|ends| [ends[0], ends[1]]))
            .collect()
    }

    /// Relaxes the drawing, and returns how bad it is.
    pub(super) fn relax(&mut self) -> f64 {
        let mut weights = vec![1.0; self.points.len()];
        self.chains.iter().for_each(|chain| {
            chain[1..chain.len() - 1].iter().for_each(|&bend| weights[bend] = 0.25)
        });
        let mut live: Vec<_> = (0..self.points.len()).collect();
        let rounds = (8 * self.chains.len()).clamp(ROUNDS[0], ROUNDS[1]);
        for round in 0..rounds {
            if round % 10 == 0 {
                self.straighten(&mut live);
            }
            self.step(&live, &weights, 0.2 * (rounds - round) as f64 / rounds as f64);
        }
        self.level(&live);
        self.gather(&live);
        let segments = self.segments();
        let gaps = live.iter().flat_map(|point| {
            let others = segments.iter().filter(|ends| !ends.contains(point));
            others
                .map(|ends| offset(self.points[*point], ends.map(|end| self.points[end])).0.hypot())
        });
        let crowding: f64 = gaps.map(|gap| (CLEARANCE / gap - 1.0).max(0.0).powi(2)).sum();
        let length = |&[a, b]: &[usize; 2]| (self.points[a] - self.points[b]).hypot2();
        let bends = segments.len() - self.chains.len();
        segments.iter().map(length).sum::<f64>() + 4.0 * crowding + 3.0 * bends as f64
    }

    fn step(&mut self, live: &[usize], weights: &[f64], most: f64) {
        let points = &self.points;
        let (mut forces, mut limits) = (vec![Vec2::ZERO; points.len()], vec![most; points.len()]);
        let middle = live.iter().map(|&v| points[v].to_vec2()).fold(Vec2::ZERO, |a, b| a + b)
            / live.len() as f64;
        for (k, &v) in live.iter().enumerate() {
            forces[v] += (middle - points[v].to_vec2()) * 0.02;
            for &u in &live[..k] {
                let away = points[v] - points[u];
                let gap = away.hypot();
                let push = away * (weights[u] * weights[v] / gap.powi(3));
                forces[v] += push;
                forces[u] -= push;
                [u, v].iter().for_each(|&end| limits[end] = limits[end].min(gap / 3.0));
            }
        }
        for chain in &self.chains {
            for (a, b) in chain.windows(2).map(|ends| (ends[0], ends[1])) {
                let pull = (points[b] - points[a]) * (points[a].distance(points[b]) * 0.6);
                forces[a] += pull;
                forces[b] -= pull;
                let near = Rect::from_points(points[a], points[b]).inflate(CLEARANCE, CLEARANCE);
                for &v in live.iter().filter(|&&v| near.contains(points[v]) && v != a && v != b) {
                    let (away, share) = offset(points[v], [points[a], points[b]]);
                    let gap = away.hypot();
                    if gap < CLEARANCE {
                        let push = away
                            * (6.0 * weights[v] * ((CLEARANCE - gap) / gap).powi(2) / gap.sqrt());
                        forces[v] += push;
                        forces[a] -= push * (1.0 - share);
                        forces[b] -= push * share;
                        [v, a, b].iter().for_each(|&end| limits[end] = limits[end].min(gap / 3.0));
                    }
                }
            }
        }
        for &v in live {
            let step = forces[v] * 0.1;
            self.points[v] += step * (limits[v] / step.hypot()).min(1.0);
        }
    }

    /// Drops each bend whose triangle is empty, unless two edges would then lie on each other.
    fn straighten(&mut self, live: &mut Vec<usize>) {
        for index in 0..self.chains.len() {
            for k in (1..self.chains[index].len() - 1).rev() {
                let chain = &self.chains[index];
                let corners = [chain[k - 1], chain[k], chain[k + 1]];
                let [a, b, c] = corners.map(|corner| self.points[corner]);
                let is_in_the_way = |v: &usize| {
                    let at = self.points[*v];
                    let sides = [(a, b), (b, c), (c, a)].map(|(p, q)| (q - p).cross(at - p) > 0.0);
                    let is_inside = sides == [sides[0]; 3] && (b - a).cross(c - a).abs() > 1e-9;
                    !corners.contains(v) && (is_inside || offset(at, [a, c]).0.hypot() < 0.15)
                };
                let ends = |chain: &[usize]| {
                    [chain[0].min(chain[chain.len() - 1]), chain[0].max(chain[chain.len() - 1])]
                };
                let twins: Vec<_> =
                    self.chains.iter().filter(|other| ends(other) == ends(chain)).collect();
                // Two edges between the same ends both stay curved, as a lens.
                let stays = chain.len() == 3
                    && (twins.len() == 2 || twins.iter().any(|twin| twin.len() == 2));
                let is_outermost = |side: f64| {
                    twins.iter().all(|twin| {
                        (c - a).cross(self.points[twin[1]] - a) * side
                            <= (c - a).cross(b - a) * side
                    })
                };
                let is_flank = chain.len() == 3
                    && twins.len() > 2
                    && (is_outermost(1.0) || is_outermost(-1.0));
                if !stays && !is_flank && !live.iter().any(is_in_the_way) {
                    live.retain(|&v| v != corners[1]);
                    self.chains[index].remove(k);
                }
            }
        }
    }

    /// Sets the components, which drift apart, side by side.
    fn gather(&mut self, live: &[usize]) {
        let mut first: Vec<_> = (0..self.points.len()).collect();
        for [a, b] in self.segments() {
            let (old, new) = (first[a].max(first[b]), first[a].min(first[b]));
            first.iter_mut().filter(|label| **label == old).for_each(|label| *label = new);
        }
        let mut left = 0.0;
        for &root in live.iter().filter(|&&v| first[v] == v) {
            let own = || live.iter().copied().filter(|&v| first[v] == root);
            let dot = Rect::from_origin_size(self.points[root], (0.0, 0.0));
            let bounds = own().fold(dot, |rect, v| rect.union_pt(self.points[v]));
            own().for_each(|v| self.points[v] += Vec2::new(left - bounds.x0, -bounds.center().y));
            left += bounds.width() + 1.0;
        }
    }

    /// Turns the drawing so that it is wider than it is high.
    fn level(&mut self, live: &[usize]) {
        let middle = live.iter().map(|&v| self.points[v].to_vec2()).fold(Vec2::ZERO, |a, b| a + b)
            / live.len() as f64;
        // Squaring a complex number doubles its angle, so opposite points pull the same way.
        let squared = |&v: &usize| {
            let Vec2 { x, y } = self.points[v].to_vec2() - middle;
            Vec2::new(x * x - y * y, 2.0 * x * y)
        };
        let turn =
            Affine::rotate(-live.iter().map(squared).fold(Vec2::ZERO, |a, b| a + b).angle() / 2.0);
        let is_backwards =
            (turn * (self.points.first().copied().unwrap_or_default() - middle)).x > 0.0;
        let turn = if is_backwards { turn.then_scale(-1.0) } else { turn };
        self.points.iter_mut().for_each(|at| *at = turn * *at);
    }
}
