//! When, in a solution of a level, each edge flips and the checking phase begins.

use super::duty::Core;
use crate::draw::{Arrows, flips};
use crate::links::Links;
use hashbrown::HashMap;
use push1_chain::{Problem, Purpose, Route, Stage, Witness};
use push1_gizmo::{PartId, Step};
use push1_text::Result;

/// Times are numbers of moves.
pub(super) struct Timeline {
    /// A solution of the graph: a time and an edge for each flip.
    pub(super) flips: Vec<(u64, usize)>,
    pub(super) checking: Option<u64>,
    /// When the agent first leaves a tile by the way out that its check guards.
    pub(super) first_pass: Option<u64>,
}

/// What the agent has done to one stretch of an edge. Its ends are 0 and 1.
#[derive(Clone, Copy)]
struct Progress {
    /// The end that it points at.
    head: usize,
    /// The end by which the agent last came onto it.
    entrance: Option<usize>,
}

/// A traversal of an outermost part, from one net to another.
struct Passage {
    part: PartId,
    nets: [usize; 2],
    /// Those of the passage before, and of this one's end.
    times: [u64; 2],
}

impl Links<'_> {
    fn passages(&self, steps: &[Step], times: &[u64]) -> Vec<Passage> {
        let (tree, mut all) = (self.boards.tree(), Vec::new());
        let (mut from, mut before) = (self.boards.start(), 0);
        for (step, &time) in steps.iter().zip(times) {
            let to = tree.net(step.part, step.traversal.to.into());
            if to < self.net_edge.len() {
                let parts = std::iter::successors(Some(step.part), |&part| tree.parent(part));
                let part = parts.last().unwrap_or(step.part);
                all.push(Passage { part, nets: [from, to], times: [before, time] });
                (from, before) = (to, time);
            }
        }
        all
    }

    /// A stretch flips when the agent goes along it to the part that it points at, and on through
    /// that part. An edge has flipped when all its stretches have.
    fn seen_flips(&self, passages: &[Passage]) -> Vec<(u64, usize)> {
        let mut ends = HashMap::new();
        for (edge, stretches) in self.stretches.iter().enumerate() {
            for (index, stretch) in stretches.iter().enumerate() {
                for (side, end) in stretch.iter().enumerate() {
                    let net = self.boards.tree().net(end.part, end.edge);
                    ends.insert((end.part, net), [edge, index, side]);
                }
            }
        }
        let start = Progress { head: 1, entrance: None };
        let mut progress: Vec<_> =
            self.stretches.iter().map(|all| vec![start; all.len()]).collect();
        let mut heads = vec![start.head; progress.len()];
        let mut seen = Vec::new();
        for passage in passages.iter().filter(|passage| passage.nets[0] != passage.nets[1]) {
            let [from, to] = passage.nets.map(|net| ends.get(&(passage.part, net)));
            if let Some(&[edge, index, side]) = from
                && progress[edge][index].entrance == Some(1 - side)
            {
                progress[edge][index].head = 1 - side;
                if progress[edge].iter().all(|stretch| stretch.head != heads[edge]) {
                    heads[edge] = 1 - side;
                    seen.push((passage.times[1], edge));
                }
            }
            if let Some(&[edge, index, side]) = to {
                progress[edge][index].entrance = Some(side);
            }
        }
        seen
    }

    /// `times` has the time at the end of each of the `steps`, which solve the network.
    pub(super) fn timeline(
        &self,
        steps: &[Step],
        times: &[u64],
        cores: &[Option<Core>],
    ) -> Result<Timeline> {
        let (passages, mut timed) = (self.passages(steps, times), Vec::new());
        if let Some((stage, graph)) = &self.graph {
            timed = without_spare(self.seen_flips(&passages), graph);
            let names: Vec<_> =
                timed.iter().map(|flip| graph.edges[flip.1].name.as_str()).collect();
            let solves = |(at, problem): (Stage, &Problem)| {
                at == *stage && problem.replay(names.join("\n").as_bytes()).is_ok()
            };
            // Projection always finds a solution, but may put its flips in another order.
            if !self.chain.problems().any(solves) {
                let walk = Witness::Network(steps.to_vec());
                let witness = self.chain.project_between(walk, Stage::Boards, *stage)?;
                timed = align(&flips(&witness), timed, times.last().copied().unwrap_or(0));
            }
        }
        let done = timed.last().map_or(0, |flip| flip.0);
        let is_pass = |&&Passage { part, nets: [_, to], .. }: &&Passage| {
            let exit = cores[part.index()].as_ref().and_then(|core| core.duty.exit);
            exit.is_some_and(|exit| self.boards.tree().net(part, exit) == to)
        };
        Ok(Timeline {
            flips: timed,
            checking: self.checking(&passages, done),
            first_pass: passages.iter().find(is_pass).map(|passage| passage.times[0]),
        })
    }

    /// When the checking phase begins, if there is one. The flips are `done` by then.
    fn checking(&self, passages: &[Passage], done: u64) -> Option<u64> {
        let is_check = |net: usize| self.nets[net].purpose == Purpose::Check;
        if (0..self.nets.len()).any(is_check) {
            // The agent then first makes for a wire that the checks brought in.
            let begins = |passage: &&Passage| passage.times[0] >= done && is_check(passage.nets[1]);
            return Some(passages.iter().find(begins).map_or(done, |passage| passage.times[0]));
        }
        // Tiles check themselves, as soon as the flips are made.
        (self.chain.route() == Route::Tiles && self.graph.is_some()).then_some(done)
    }
}

/// Drops the last flip of each edge that would end the wrong way round. A tile may want an edge open
/// that ends pointing at it. The agent opens it as if to flip it, and leaves the other end open too.
fn without_spare(mut flips: Vec<(u64, usize)>, graph: &Arrows) -> Vec<(u64, usize)> {
    let mut is_wrong: Vec<_> = graph.edges.iter().map(|edge| edge.must_flip(false)).collect();
    for &(_, edge) in &flips {
        is_wrong[edge] ^= true;
    }
    flips.reverse();
    flips.retain(|&(_, edge)| !std::mem::take(&mut is_wrong[edge]));
    flips.reverse();
    flips
}

/// Times for `flips` that keep their order. None comes before it was seen, and one that was never
/// seen comes with the next, with the last that was seen, or else at `end`.
fn align(flips: &[usize], seen: Vec<(u64, usize)>, end: u64) -> Vec<(u64, usize)> {
    let mut waiting = HashMap::<_, Vec<_>>::new();
    seen.iter().rev().for_each(|&(time, edge)| waiting.entry(edge).or_default().push(time));
    let mut latest = 0;
    let time = |edge: &usize| {
        latest = latest.max(waiting.get_mut(edge)?.pop()?);
        Some(latest)
    };
    let times: Vec<_> = flips.iter().map(time).collect();
    let (mut next, mut timed) = (seen.last().map_or(end, |flip| flip.0), Vec::new());
    for (time, &edge) in times.into_iter().zip(flips).rev() {
        next = time.unwrap_or(next);
        timed.push((next, edge));
    }
    timed.reverse();
    timed
}

#[cfg(test)]
mod tests {
    #[test]
    fn projected_flips_keep_their_order_and_never_come_early() {
        let timed = super::align(&[1, 0, 3, 1, 2], vec![(10, 0), (20, 1), (30, 1), (40, 4)], 99);
        assert_eq!(timed, [(20, 1), (20, 0), (30, 3), (30, 1), (40, 2)]);
        assert_eq!(super::align(&[5], Vec::new(), 99), [(99, 5)]);
    }
}
