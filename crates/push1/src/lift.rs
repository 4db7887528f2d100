//! A walk through the network, as moves on the grid.

use crate::forest::Forest;
use crate::placement::{Placed, misfit};
use crate::{AnyBoard, Direction, Move, Placement, singly};
use hashbrown::HashMap;
use indexmap::IndexMap;
use push1_gizmo::{PartId, Problem, Step};
use push1_planar::{Point, Pose};
use push1_text::Result;
use rayon::prelude::*;

impl Placement {
    /// Streams to `play` the moves of a solution of `problem`. They are not yet replayed: `play`
    /// should make them in a [`Game`](crate::Game).
    pub fn lift(
        &self,
        problem: &Problem,
        steps: &[Step],
        play: impl FnMut(Move) -> Result<()>,
    ) -> Result<()> {
        self.lift_runs(problem, steps, singly(play))
    }

    /// The same, where `play` is also told how often each move is made in a row.
    pub fn lift_runs(
        &self,
        problem: &Problem,
        steps: &[Step],
        mut play: impl FnMut(Move, u64) -> Result<()>,
    ) -> Result<()> {
        problem.replay(steps)?;
        let placed = self.on(problem)?;
        let tree = placed.tree;
        // Where a board's blocks should be left depends on its later traversals.
        let mut sequences = vec![Vec::new(); tree.parts().len()];
        steps.iter().for_each(|step| sequences[step.part.index()].push(step.traversal));
        // Equal boards with equal traversals share their moves.
        let mut known = IndexMap::new();
        let number = |(part, sequence)| {
            let entry = known.entry((tree.definition_index(part), sequence));
            let index = entry.index();
            entry.or_insert(tree.definition(part));
            index
        };
        let of_part: Vec<_> = tree.parts().zip(&sequences).map(number).collect();
        let realize = |((_, sequence), board): ((_, &Vec<_>), _)| match sequence.is_empty() {
            true => Ok(Vec::new()),
            false => AnyBoard::of(board).ok_or_else(misfit)?.realize(sequence),
        };
        let realized: Vec<_> = Vec::from_iter(known).into_par_iter().map(realize).collect();
        let realized = realized.into_iter().collect::<Result<Vec<_>>>()?;
        let mut done = vec![0_u32; sequences.len()];

        let mut corridors =
            Corridors { placed: &placed, forests: HashMap::new(), paths: HashMap::new() };
        let end =
            |k: usize, net| vec![Spot { within: None, net, at: placed.drawing(None).pins[k].1 }];
        let mut here = end(0, problem.start());
        for &Step { part, traversal } in steps {
            let [entrance, exit] = traversal.ends().map(|location| spots(&placed, part, location));
            corridors.walk(&here, &entrance, &mut play)?;
            let moves = &realized[of_part[part.index()]];
            let (frame, pose) = (placed.pose(Some(part)), placed.board_pose(part));
            let leads = traversal
                .ends()
                .map(|end| placed.inset(part).map_or(&[][..], |inset| &inset.leads[end]));
            follow(&Vec::from_iter(leads[0].iter().rev().copied()), frame, &mut play)?;
            let mut runs = moves[done[part.index()] as usize].chunk_by(|a, b| a == b);
            runs.try_for_each(|run| play(run[0].turned(pose), run.len() as u64))?;
            follow(leads[1], frame, &mut play)?;
            done[part.index()] += 1;
            here = exit;
        }
        if problem.ends_anywhere() {
            Ok(())
        } else {
            corridors.walk(&here, &end(1, problem.goal()), &mut play)
        }
    }
}

/// A cell on a net of the drawing of `within`.
#[derive(Clone, Copy)]
struct Spot {
    within: Option<PartId>,
    net: usize,
    at: Point,
}

/// The pin of a location, and then the pin through which its net leaves each enclosing drawing.
fn spots(placed: &Placed, part: PartId, location: usize) -> Vec<Spot> {
    let tree = placed.tree;
    let spot = |(part, location): (PartId, usize)| Spot {
        within: tree.parent(part),
        net: tree.local_net(part, location),
        at: placed.local_pose(part).apply(placed.drawing(Some(part)).pins[location].1),
    };
    std::iter::successors(Some((part, location)), |&(part, location)| tree.exposed(part, location))
        .map(spot)
        .collect()
}

struct Corridors<'a> {
    placed: &'a Placed<'a>,
    /// The wires of each drawing that has been walked in.
    forests: HashMap<usize, Forest<'a>>,
    /// The ways that have been walked in any drawing but the level's. Each is walked many times.
    paths: HashMap<(usize, Point, Point), Vec<Point>>,
}

impl Corridors<'_> {
    /// Walks out to the first drawing in which both ends are on one net, across it, and in again.
    fn walk(
        &mut self,
        from: &[Spot],
        to: &[Spot],
        play: &mut impl FnMut(Move, u64) -> Result<()>,
    ) -> Result<()> {
        let meet = |(i, a): (usize, &Spot)| {
            Some((i, to.iter().position(|b| (a.within, a.net) == (b.within, b.net))?))
        };
        let (i, j) = from.iter().enumerate().find_map(meet).ok_or_else(misfit)?;
        let placed = self.placed;
        let pin = |spot: &Spot| placed.drawing(spot.within).pins[spot.net].1;
        let outward = from[..i].iter().map(|spot| (spot.within, spot.at, pin(spot)));
        let inward = to[..j].iter().rev().map(|spot| (spot.within, pin(spot), spot.at));
        for (within, a, b) in outward.chain([(from[i].within, from[i].at, to[j].at)]).chain(inward)
        {
            let key = (placed.drawing_index(within), a, b);
            if let Some(path) = self.paths.get(&key) {
                follow(path, placed.pose(within), play)?;
                continue;
            }
            let forest =
                self.forests.entry(key.0).or_insert_with(|| Forest::new(placed.drawing(within)));
            let path = forest.path(a, b).ok_or_else(misfit)?;
            follow(&path, placed.pose(within), play)?;
            self.paths.extend(within.map(|_| (key, path)));
        }
        Ok(())
    }
}

fn follow(
    corners: &[Point],
    pose: Pose,
    play: &mut impl FnMut(Move, u64) -> Result<()>,
) -> Result<()> {
    corners.windows(2).try_for_each(|ends| {
        let [x, y] = pose.turn([ends[1][0] - ends[0][0], ends[1][1] - ends[0][1]]);
        let direction = Direction::of([x, y]);
        play(direction.into(), (x + y).unsigned_abs())
    })
}
