//! Packs a network into a strip from left to right, and folds that into a square.
//!
//! The *front* is the wires that leave what has been placed, from top to bottom. A node takes the
//! place of those that lead to it, as far left as it fits, and the others jog out of its way.

use super::cell::Cell;
use super::compact::{Body, End, Sketch, Wire};
use super::topology::{Kind, Topology};
use super::{PITCH, Point, Pose, Shape};
use fastrand::Rng;
use std::collections::HashMap;
use std::ops::Range;
use std::rc::Rc;

/// How many nodes are tried for each one that is placed.
const CHOICES: usize = 6;
/// How many rows are taken together in estimates.
const BAND: usize = 8;

/// A fold of the strip, and a cell in it. Every other fold lies upside down.
type Spot = (usize, Point);

/// The last column in use on each row.
struct Skyline(Vec<i64>);

impl Skyline {
    /// Takes `width` columns on the rows between two, as far left as is clear. Returns the first.
    fn take(&mut self, rows: [i64; 2], width: i64) -> i64 {
        let [top, bottom] = [rows[0].min(rows[1]), rows[0].max(rows[1])];
        let near = (top + 1 - PITCH).max(0) as usize..self.0.len().min((bottom + PITCH) as usize);
        let x = self.0[near].iter().max().map_or(0, |last| last + PITCH);
        self.0[top as usize..=bottom as usize].fill(x + width - 1);
        x
    }
}

struct Sweep<'a> {
    graph: &'a Topology,
    /// The least height and the greatest width of a fold, and what a wire in the front costs.
    settings: [i64; 3],
    /// The dart from which each wire comes, and its row.
    front: Vec<(usize, i64)>,
    skyline: Skyline,
    /// The height of each earlier fold.
    heights: Vec<i64>,
    /// The corners from each dart. A wire is one dart's, and then its twin's backwards.
    paths: Vec<Vec<Spot>>,
    bodies: Vec<Option<(Spot, Rc<Cell>)>>,
    cells: &'a mut HashMap<(usize, usize), Vec<Rc<Cell>>>,
}

impl Sweep<'_> {
    fn far(&self, k: usize) -> usize {
        self.graph.darts[self.front[k].0].twin
    }

    /// The darts of the node that the wires `run` lead to, clockwise from the last of those.
    fn darts(&self, run: &Range<usize>) -> Vec<usize> {
        let first = self.far(run.end - 1);
        let all = std::iter::successors(Some(first), |&dart| Some(self.graph.next(dart)));
        all.take(self.graph.nodes[self.graph.darts[first].node].darts.len()).collect()
    }

    fn cells(&mut self, run: &Range<usize>) -> Vec<Rc<Cell>> {
        let (darts, graph) = (self.darts(run), self.graph);
        let make = || {
            let pins: Vec<_> = darts.iter().map(|&dart| graph.darts[dart].pin).collect();
            let all = match &graph.nodes[graph.darts[darts[0]].node].kind {
                Kind::Box(shape, _) => Cell::all(shape, &pins, run.len()),
                _ => Cell::all(&Shape::junction(), &[0, 1, 2], run.len()),
            };
            all.into_iter().map(Rc::new).collect()
        };
        self.cells.entry((darts[0], run.len())).or_insert_with(make).clone()
    }

    /// The row that wire `k` must take if `cell` has its top on the row `top`.
    fn row(&self, k: usize, run: &Range<usize>, cell: &Cell, top: i64) -> i64 {
        match k {
            _ if k < run.start => self.front[k].1.min(top - PITCH * (run.start - k) as i64),
            _ if k < run.end => top + cell.row(run.end - 1 - k),
            _ => self.front[k].1.max(top + cell.size[1] - 1 + PITCH * (k + 1 - run.end) as i64),
        }
    }

    /// A column at which `cell` is sure to fit with its top on the row `top`, and about how many
    /// cells that wastes. `peaks` is the skyline in bands.
    fn estimate(&self, peaks: &[i64], run: &Range<usize>, cell: &Cell, top: i64) -> [i64; 2] {
        let bands = |rows: [i64; 2]| {
            let [first, last] =
                [(rows[0] + 1 - PITCH).max(0), rows[1] + PITCH - 1].map(|row| row as usize / BAND);
            &peaks[first.min(peaks.len() - 1)..=last.min(peaks.len() - 1)]
        };
        let jog = |k: usize| {
            Some([self.front[k].1, self.row(k, run, cell, top)]).filter(|rows| rows[0] != rows[1])
        };
        let others =
            (0..run.start).rev().map_while(jog).chain((run.end..self.front.len()).map_while(jog));
        let own = [top, top + cell.size[1] - 1];
        let (mut span, mut jogs) = (own, [0; 2]);
        for [old, new] in run.clone().filter_map(jog).chain(others) {
            span = [span[0].min(old).min(new), span[1].max(old).max(new)];
            jogs[usize::from(new > old)] += 1;
        }
        let x = bands(span).iter().max().unwrap_or(&0) + PITCH * (1 + jogs[0].max(jogs[1]));
        let gap = bands(own).iter().map(|peak| x - peak).sum::<i64>() / bands(own).len() as i64;
        let covered = (gap + cell.size[0]) * cell.size[1] - cell.inner[0] * cell.inner[1];
        [x, covered + PITCH * (jogs[0] + jogs[1]) * (span[1] - span[0]) / 2]
    }

    /// The runs of wires that lead side by side to a node, the most urgent first, with their cost.
    fn runs(&self) -> Vec<(i64, Range<usize>)> {
        let node = |k: usize| self.graph.darts[self.far(k)].node;
        let (mut runs, mut start) = (Vec::new(), 0);
        for end in 1..=self.front.len() {
            if end < self.front.len() && self.graph.next(self.far(end)) == self.far(end - 1) {
                continue;
            }
            let run = std::mem::replace(&mut start, end)..end;
            let darts = &self.graph.nodes[node(run.start)].darts;
            let is_reached = |&&dart: &&usize| !self.paths[self.graph.darts[dart].twin].is_empty();
            // A node with wires elsewhere in the front is the last resort.
            let is_split = darts.iter().filter(is_reached).count() > run.len();
            let growth = darts.len() as i64 - 2 * run.len() as i64;
            let cost = self.settings[2] * growth + (i64::from(is_split) << 40);
            runs.extend(self.bodies[node(run.start)].is_none().then_some((cost, run)));
        }
        let start = |k: usize| self.paths[self.front[k].0].last().map_or(0, |spot| spot.1[0]);
        runs.sort_by_key(|(cost, run)| cost + run.clone().map(start).max().unwrap_or(0));
        runs.truncate(CHOICES);
        runs
    }

    /// The run, cell and row that keep furthest left and waste least. `None` if none fits the fold.
    fn choose(&mut self) -> Option<(Range<usize>, Rc<Cell>, i64)> {
        let peak = |band: &[i64]| band.iter().copied().max().unwrap_or(0);
        let peaks: Vec<_> = self.skyline.0.chunks(BAND).map(peak).collect();
        let (mut least, mut best) = (i64::MAX, None);
        for (cost, run) in self.runs() {
            for cell in self.cells(&run) {
                let [width, height] = cell.size;
                let first = PITCH * run.start as i64;
                let last = self.skyline.0.len() as i64
                    - height
                    - PITCH * (self.front.len() - run.end) as i64;
                // A node that is too tall makes the fold grow.
                let (growth, last) = ((first - last).max(0), last.max(first));
                let straight = self.front[run.start].1 - cell.row(run.len() - 1);
                let reach = if height > 4 * PITCH { 10 } else { 1 };
                let mut tops: Vec<_> = (-reach..=reach)
                    .map(|k| (straight + k * (height / 6).max(PITCH)).clamp(first, last))
                    .collect();
                tops.dedup();
                for top in tops {
                    let [x, waste] = self.estimate(&peaks, &run, &cell, top);
                    let cost = cost + x + waste / 64 + 32 * growth;
                    if cost < least && x + width <= self.settings[1] {
                        (least, best) = (cost, Some((run.clone(), cell.clone(), top)));
                    }
                }
            }
        }
        best
    }

    fn place(&mut self, run: Range<usize>, cell: Rc<Cell>, top: i64) {
        let (fold, darts, bottom) = (self.heights.len(), self.darts(&run), top + cell.size[1] - 1);
        let needed = bottom + 1 + PITCH * (self.front.len() - run.end) as i64;
        self.skyline.0.resize(self.skyline.0.len().max(needed as usize), -PITCH);
        // The outermost wire on each side makes room first.
        let rows: Vec<_> = (0..self.front.len())
            .map(|k| (k, self.front[k].1, self.row(k, &run, &cell, top)))
            .collect();
        let up = rows.iter().filter(|(_, old, new)| new < old);
        for &(k, old, new) in up.chain(rows.iter().rev().filter(|(_, old, new)| new > old)) {
            let x = self.skyline.take([old, new], 1);
            self.paths[self.front[k].0].extend([(fold, [x, old]), (fold, [x, new])]);
            self.front[k].1 = new;
        }
        let left = self.skyline.take([top, bottom], cell.size[0]);
        for (&dart, lead) in darts.iter().zip(&cell.leads) {
            self.paths[dart] = lead.iter().map(|&[x, y]| (fold, [left + x, top + y])).collect();
        }
        let onward = (run.len()..darts.len()).map(|k| (darts[k], top + cell.row(k)));
        self.front.splice(run, onward);
        let corner = [left + cell.corner[0], top + cell.corner[1]];
        self.bodies[self.graph.darts[darts[0]].node] = Some(((fold, corner), cell));
    }

    /// Joins neighbours in the front that are the two ends of one wire.
    fn join(&mut self) {
        while let Some(k) = (1..self.front.len()).find(|&k| self.far(k) == self.front[k - 1].0) {
            let x = self.skyline.take([self.front[k - 1].1, self.front[k].1], 1);
            for (dart, row) in self.front.drain(k - 1..=k) {
                self.paths[dart].push((self.heights.len(), [x, row]));
            }
        }
    }

    /// Turns the front back into a new fold.
    fn fold(&mut self) {
        let (fold, count) = (self.heights.len(), self.front.len() as i64);
        let (height, last) =
            (self.settings[0].max(PITCH * count), self.skyline.0.iter().copied().max());
        let beyond = last.unwrap_or(0).max(self.settings[1] - 1) + 1 - self.settings[1];
        self.heights.push(self.skyline.0.len() as i64);
        self.skyline = Skyline(vec![-PITCH; height as usize]);
        for (k, (dart, row)) in (0..).zip(&mut self.front) {
            let out = beyond + PITCH * if fold % 2 == 0 { count - k } else { k + 1 };
            let old = *row;
            *row = old.min(height - 1 - PITCH * (count - 1 - k));
            self.paths[*dart]
                .extend([(fold, [self.settings[1] - 1 + out, old]), (fold + 1, [-out, *row])]);
        }
    }

    fn run(mut self) -> Option<Sketch> {
        while !self.front.is_empty() {
            let found = self.choose().or_else(|| {
                self.fold();
                self.choose()
            });
            found.map(|(run, cell, top)| self.place(run, cell, top))?;
            self.join();
        }
        self.heights.push(self.skyline.0.len() as i64);
        self.sketch()
    }

    fn sketch(&self) -> Option<Sketch> {
        let graph = self.graph;
        let at = |(fold, [x, y]): Spot| {
            let top = self.heights[..fold].iter().map(|height| height + PITCH - 1).sum::<i64>();
            if fold % 2 == 0 {
                [x, top + y]
            } else {
                [self.settings[1] - 1 - x, top + self.heights[fold] - 1 - y]
            }
        };
        let body = |node: usize| {
            let ((fold, [x, y]), cell) = self.bodies[node].as_ref()?;
            let far = [x + cell.inner[0] - 1, y + cell.inner[1] - 1];
            let over = Pose { origin: cell.inner.map(|side| side - 1), turns: 2, mirrored: false };
            let (corner, over) =
                if fold % 2 == 0 { ([*x, *y], Pose::default()) } else { (far, over) };
            let pose = if let Kind::Box(_, mirror) = graph.nodes[node].kind {
                Some(over.of(cell.pose.of(mirror)))
            } else {
                None
            };
            Some(Body { corner: at((*fold, corner)), size: cell.inner, pose })
        };
        let nodes = (0..graph.nodes.len()).filter(|&node| node != graph.frame);
        let wire = |(dart, twin): (usize, usize)| {
            let spots = self.paths[dart].iter().chain(self.paths[twin].iter().rev());
            let ends = [dart, twin].map(|dart| End::Body(graph.body(dart)));
            Some(Wire::new(graph.darts[dart].net?, ends, spots.copied().map(at)))
        };
        let pairs =
            graph.darts.iter().map(|dart| dart.twin).enumerate().filter(|(dart, twin)| dart < twin);
        Some(Sketch::around(
            nodes.map(body).collect::<Option<_>>()?,
            pairs.filter_map(wire).collect(),
        ))
    }
}

/// One attempt at a graph with no exposed net. `None` if a box is too wide for the folds.
pub(super) fn sweep(graph: &Topology, rng: &mut Rng) -> Option<Sketch> {
    let sizes = graph.nodes.iter().filter_map(|node| {
        if let Kind::Box(shape, _) = &node.kind { Some(shape.size()) } else { None }
    });
    let (area, tallest) = sizes.fold((0, 0), |(area, tallest), [w, h]| {
        (area + (w + PITCH) * (h + PITCH), w.min(h).max(tallest))
    });
    let height = tallest + 4 * PITCH + rng.i64(0..=area.isqrt()) * rng.i64(1..=4) / 4;
    let (cost, mut cells) = ((tallest / 16 + 1) << rng.u8(..5), HashMap::new());
    let mut attempt = |width: i64| {
        let mut paths = vec![Vec::new(); graph.darts.len()];
        let tie = *graph.nodes[graph.frame].darts.first()?;
        paths[tie].push((0, [0, 0]));
        let sweep = Sweep {
            graph,
            settings: [height, width, cost],
            front: vec![(tie, height / 2)],
            skyline: Skyline(vec![-PITCH; height as usize]),
            heights: Vec::new(),
            paths,
            bodies: vec![None; graph.nodes.len()],
            cells: &mut cells,
        };
        sweep.run()
    };
    // The length of the whole strip tells how wide to make the folds.
    let strip = attempt(1 << 32)?;
    let folds = (strip.size[0] / strip.size[1] + 2).isqrt();
    if folds == 1 {
        Some(strip)
    } else {
        attempt(strip.size[0] / folds + tallest / 2 + rng.i64(0..=tallest))
    }
}
