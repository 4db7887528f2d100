//! The lines and branches of a formula as a graph, and the network that a drawing of it gives.

use super::paths::{Path, Paths};
use super::{Piece, Pieces, order};
use crate::moves::Move;
use hashbrown::HashMap;
use push1_gizmo::{Network, Problem, Result};
use push1_ncl::Formula;
use push1_planar::{Planarized, estimate_crossings, planarize};
use std::ops::Range;

/// A line, or the branch of a clause, as a run of edges from one joint to the next.
struct Strand {
    literal: i32,
    clause: Option<usize>,
    edges: Range<usize>,
}

/// The first vertices are the *joints*, at which the agent chooses. Each other one is an opening,
/// where a line meets a branch.
pub(super) struct Plan {
    joints: usize,
    /// The name of each opening.
    openings: Vec<String>,
    edges: Vec<[usize; 2]>,
    /// In the order in which the agent could take them.
    strands: Vec<Strand>,
}

impl Plan {
    pub(super) fn new(formula: &Formula) -> Self {
        let (clauses, variables) = (order::clauses(formula), formula.prefix().len());
        let joints = variables + clauses.len() + 1;
        let mut plan =
            Self { joints, openings: Vec::new(), edges: Vec::new(), strands: Vec::new() };
        let (mut stops, mut branches) = (HashMap::<i32, Vec<usize>>::new(), Vec::new());
        for (joint, &clause) in (variables..).zip(&clauses) {
            for &literal in &formula.clauses()[clause] {
                let opening = joints + plan.openings.len();
                plan.openings.push(format!("clause{}:{literal}", clause + 1));
                stops.entry(literal).or_default().push(opening);
                branches.push((literal, clause, [joint, opening, joint + 1]));
            }
        }
        for (joint, &(variable, _)) in formula.prefix().iter().enumerate() {
            for literal in [variable, -variable] {
                let mut stops = stops.remove(&literal).unwrap_or_default();
                // The lines run to and fro along the clauses, and the last ends at the first clause.
                if (variables - joint) % 2 == 1 {
                    stops.reverse();
                }
                plan.add(literal, None, &[&[joint], &stops[..], &[joint + 1]].concat());
            }
        }
        branches
            .iter()
            .for_each(|(literal, clause, stops)| plan.add(*literal, Some(*clause), stops));
        plan
    }

    fn add(&mut self, literal: i32, clause: Option<usize>, stops: &[usize]) {
        let first = self.edges.len();
        self.edges.extend(stops.windows(2).map(|pair| [pair[0], pair[1]]));
        self.strands.push(Strand { literal, clause, edges: first..self.edges.len() });
    }

    fn vertices(&self) -> usize {
        self.joints + self.openings.len()
    }

    pub(super) fn estimate_parts(&self, most: usize) -> usize {
        // Redrawing takes out more crossings here than it does in a graph of low degree.
        self.edges.len() / 2 + estimate_crossings(self.vertices(), &self.edges, 3 * most) / 3
    }

    pub(super) fn build(&self, pieces: &Pieces) -> Result<(Problem, Paths)> {
        let drawn = planarize(self.vertices(), &self.edges, &[], |_| 1);
        let mut builder = Builder::new(self, &drawn, pieces);
        let paths =
            self.strands.iter().map(|strand| builder.follow(strand)).collect::<Result<_>>()?;
        let problem = Problem::new(&builder.network, &joint(0), &joint(self.joints - 1))?;
        Ok((problem, Paths(paths)))
    }
}

fn joint(number: usize) -> String {
    format!("joint{number}")
}

/// A part on a strand.
#[derive(Clone, Copy)]
enum Stop {
    Dicrumbler(&'static str),
    /// Its number among the vertices.
    Opening(usize),
    /// Those of the drawing, and then one for each vertex.
    Crossing(usize),
}

/// Follows the strands in order. A part is added when its last strand passes it.
struct Builder<'a> {
    plan: &'a Plan,
    drawn: &'a Planarized,
    pieces: &'a Pieces,
    network: Network,
    /// The net at the button of each opening, and the nets of the first way through each crossing.
    buttons: HashMap<usize, String>,
    crossed: HashMap<usize, [String; 2]>,
}

impl<'a> Builder<'a> {
    fn new(plan: &'a Plan, drawn: &'a Planarized, pieces: &'a Pieces) -> Self {
        let (network, buttons, crossed) = Default::default();
        Self { plan, drawn, pieces, network, buttons, crossed }
    }

    fn stops(&self, strand: &Strand) -> Vec<Stop> {
        let is_line = strand.clause.is_none();
        let mut stops = Vec::from_iter(is_line.then_some(Stop::Dicrumbler("choose")));
        for edge in strand.edges.clone() {
            stops.extend(self.drawn.along[edge].iter().copied().map(Stop::Crossing));
            let vertex = self.plan.edges[edge][1];
            if vertex >= self.plan.joints {
                // The drawing may let the two strands cross here, and not just touch.
                let [first, _, third, _] = self.drawn.around[vertex][..] else { continue };
                let own = [first, third].map(|other| [edge, edge + 1].contains(&other));
                stops.push(Stop::Opening(vertex));
                stops.extend(
                    (own[0] == own[1]).then_some(Stop::Crossing(self.drawn.crossings + vertex)),
                );
            }
        }
        stops.extend(is_line.then_some(Stop::Dicrumbler("leave")));
        stops
    }

    /// Leads a strand through a part from the net `from` to the net `to`.
    fn pass(&mut self, stop: Stop, stem: &str, [from, to]: [&String; 2]) -> Result<Move> {
        let (name, piece, nets, ends) = match stop {
            Stop::Dicrumbler(end) => {
                (format!("{end}:{stem}"), Piece::Dicrumbler, vec![from, to], ["i", "o"])
            }
            Stop::Opening(vertex) => {
                let name = self.plan.openings[vertex - self.plan.joints].clone();
                (name, Piece::Opening, vec![&self.buttons[&vertex], from, to], ["i", "o"])
            }
            Stop::Crossing(number) => {
                let name = format!("crossing{number}");
                if self.crossed.try_insert(number, [from.clone(), to.clone()]).is_ok() {
                    return Ok(Move::new(&name, "a", "b"));
                }
                let [a, b] = &self.crossed[&number];
                (name, Piece::Crossing, vec![a, from, b, to], ["c", "d"])
            }
        };
        self.network.add(&name, self.pieces.get(piece), &nets)?;
        Ok(Move::new(&name, ends[0], ends[1]))
    }

    fn follow(&mut self, strand: &Strand) -> Result<Path> {
        let (stops, &Strand { literal, clause, .. }) = (self.stops(strand), strand);
        let stem = clause.map_or(literal.to_string(), |clause| format!("{}:{literal}", clause + 1));
        let first = self.plan.edges[strand.edges.start][0];
        let (mut net, mut moves) = (joint(first), Vec::new());
        for (index, &stop) in (1..).zip(&stops) {
            if let (Stop::Opening(vertex), None) = (stop, clause) {
                moves.push(Move::new(&self.plan.openings[vertex - self.plan.joints], "p", "p"));
                self.buttons.insert(vertex, net.clone());
                continue;
            }
            let next =
                if index == stops.len() { joint(first + 1) } else { format!("way{stem}.{index}") };
            moves.push(self.pass(stop, &stem, [&net, &next])?);
            net = next;
        }
        Ok(Path { literal, clause, moves })
    }
}
