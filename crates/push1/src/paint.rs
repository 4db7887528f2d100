//! The cells of a level, from the placement of its boards and corridors.

use crate::notes::Notes;
use crate::placement::Placed;
use crate::{Board, Level, Placement, Rules};
use fixedbitset::FixedBitSet;
use push1_gizmo::{PartId, Problem};
use push1_planar::Point;
use push1_text::Result;
use std::collections::BTreeSet;

/// The nets that reach no board and are neither the start nor the goal, by the part that holds them
/// and their name there. They come from locations of a network that none of its parts uses.
fn idle_nets(problem: &Problem) -> BTreeSet<(Option<PartId>, &str)> {
    let tree = problem.tree();
    let locations = |part| (0..tree.definition(part).locations().len()).map(move |k| (part, k));
    let ports = tree.leaves().flat_map(locations).map(|(part, k)| tree.net(part, k));
    let in_use: FixedBitSet = ports.chain([problem.start(), problem.goal()]).collect();
    let mut idle = BTreeSet::new();
    for (part, k) in tree.parts().flat_map(locations) {
        if !in_use.contains(tree.net(part, k)) {
            for (holder, net) in [(Some(part), k), (tree.parent(part), tree.local_net(part, k))] {
                idle.extend(tree.network(holder).map(|network| (holder, &*network.nets()[net])));
            }
        }
    }
    idle
}

impl Placed<'_> {
    /// Visits the two ends of each straight stretch of a corridor that is in use, the lesser first.
    pub(crate) fn corridors(&self, problem: &Problem, mut visit: impl FnMut(Point, Point)) {
        let idle = idle_nets(problem);
        for part in self.tree.parts().map(Some).chain([None]) {
            let wires = self.drawing(part).wires.iter();
            let in_use = wires.filter(|(net, _)| !idle.contains(&(part, net))).map(|wire| &wire.1);
            let leads =
                part.and_then(|part| self.inset(part)).into_iter().flat_map(|inset| &inset.leads);
            for ends in in_use.chain(leads).flat_map(|corners| corners.windows(2)) {
                let [a, b] = [ends[0], ends[1]].map(|at| self.pose(part).apply(at));
                visit(a.min(b), a.max(b));
            }
        }
    }
}

/// Starts from solid wall, and clears every board's floor and every corridor that is in use.
pub(crate) fn paint(
    problem: &Problem,
    placement: &Placement,
    rules: Rules,
    has_block_walls: bool,
) -> Result<Level> {
    let placed = placement.on(problem)?;
    let size = Level::check_size(placed.drawing(None).size.map(i64::unsigned_abs))?;
    let index = |[x, y]: Point| y as usize * size[0] + x as usize;
    let boards: Vec<_> = problem
        .definitions()
        .iter()
        .map(|d| Board::of(d).map(|board| (board, board.bounds()[0])))
        .collect();
    let [mut floor, mut walls] = [true, !has_block_walls]
        .map(|is_used| FixedBitSet::with_capacity(usize::from(is_used) * size[0] * size[1]));
    let (mut notes, mut marks) = (Notes { rules: Some(rules), ..Notes::default() }, Vec::new());
    for part in placed.tree.parts() {
        if let Some((board, corner)) = boards[placed.drawing_index(Some(part))] {
            let pose = placed.board_pose(part);
            let place = |[x, y]: Point| pose.apply([x - corner[0], y - corner[1]]);
            for (at, letter) in board.cells().map(|(at, letter)| (index(place(at)), letter)) {
                marks.extend(matches!(letter, '.' | '*').then_some(at));
                match letter {
                    '$' | '*' if has_block_walls => {}
                    '$' | '*' => walls.insert(at),
                    _ => floor.insert(at),
                }
            }
            let thin = board
                .thin_walls()
                .filter(|cells| cells.iter().all(|&at| board.cells().any(|cell| cell.0 == at)));
            notes
                .walls
                .extend(thin.map(|cells| cells.map(place)).map(|[a, b]| [a.min(b), a.max(b)]));
        }
    }
    placed.corridors(problem, |a, b| {
        floor.extend((index(a)..=index(b)).step_by(if a[1] == b[1] { 1 } else { size[0] }));
    });
    if !has_block_walls {
        // So far this holds the blocks.
        walls.union_with(&floor);
        walls.toggle_range(..);
    }
    let [agent, goal] = [0, 1].map(|k| index(placed.drawing(None).pins[k].1));
    marks.extend((!rules.has_storage()).then_some(goal));
    marks.sort_unstable();
    Level::new(size, agent, marks, [floor, walls], notes)
}
