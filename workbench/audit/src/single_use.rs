//! Checks a network against its CNF formula: the hypotheses of the theorem in
//! `docs/theory/single-use.md`.
//!
//! The certificate lists the traversals of each line and branch. A *zone* is a line, the joint before
//! a variable, or a joint between clauses with the halves of the branches that meet there.

use crate::verdict::{decide, require};
use hashbrown::{HashMap, HashSet};
use push1_checkable::single_use::Piece;
use push1_gizmo::{Budget, PartId, Problem, Step, Traversal};
use push1_ncl::Formula;
use push1_text::{Error, Result, statements};
use std::collections::BTreeSet;

/// A line, or a branch of the clause with this number.
struct Path {
    literal: i32,
    clause: Option<usize>,
    steps: Vec<Step>,
}

fn paths(problem: &Problem, hint: &str) -> Result<Vec<Path>> {
    let (tree, mut paths) = (problem.tree(), Vec::<Path>::new());
    for line in statements(hint)? {
        let (clause, literal) = match (line.keyword().as_str(), line.args(), paths.last_mut()) {
            ("line", [literal], _) => (None, literal),
            ("branch", [clause, literal], _) => (Some(line.number(clause, "a clause")?), literal),
            ("pass", [part, traversal], Some(path)) => {
                let part = tree.find_child(None, part)?;
                let traversal = Traversal::read(traversal, tree.definition(part).locations())?;
                path.steps.push(Step { part, traversal });
                continue;
            }
            _ => return Err(Error::refuted("the certificate does not list lines and branches")),
        };
        paths.push(Path { literal: line.number(literal, "a literal")?, clause, steps: Vec::new() });
    }
    Ok(paths)
}

#[derive(Clone, Copy, PartialEq)]
enum Zone {
    Line(i32),
    /// The agent has passed so many variables and clauses.
    Joint(usize),
}

/// What has happened to a part on the paths so far.
#[derive(Clone, Copy, PartialEq)]
enum Use {
    Fresh,
    /// The line of this literal has pressed its button.
    Pressed(i32),
    /// A path has taken `a>b`.
    Crossed,
    Done,
}

struct Survey<'a> {
    problem: &'a Problem,
    pieces: Vec<Piece>,
    uses: Vec<Use>,
    zones: HashMap<usize, Zone>,
}

impl Survey<'_> {
    /// Condition 2: a net lies in only one zone.
    fn place(&mut self, net: usize, zone: Zone) -> Result<()> {
        require(*self.zones.entry(net).or_insert(zone) == zone, || {
            format!("net `{}` joins two lines or joints", self.problem.network().nets()[net])
        })
    }

    /// The zone after a step that starts in `zone`, if the path may take that step there.
    fn after(&mut self, step: Step, path: &Path, zone: Zone, first: usize) -> Option<Zone> {
        let (part, own) = (step.part.index(), Zone::Line(path.literal));
        let (is_line, [start, end]) = (path.clause.is_none(), [first, first + 1].map(Zone::Joint));
        let (next, now) = match (self.pieces[part], step.traversal.ends(), self.uses[part]) {
            (Piece::Dicrumbler, [0, 1], Use::Fresh) if is_line && zone == start => (own, Use::Done),
            (Piece::Dicrumbler, [0, 1], Use::Fresh) if zone == own => (end, Use::Done),
            (Piece::Opening, [0, 0], Use::Fresh) if zone == own => {
                (own, Use::Pressed(path.literal))
            }
            (Piece::Opening, [1, 2], Use::Pressed(by))
                if !is_line && zone == start && by == path.literal =>
            {
                (end, Use::Done)
            }
            _ if is_line && zone != own => return None,
            (Piece::Crossing, [0, 2], Use::Fresh) => (zone, Use::Crossed),
            (Piece::Crossing, [1, 3], Use::Crossed) => (zone, Use::Done),
            _ => return None,
        };
        self.uses[part] = now;
        Some(next)
    }

    /// Condition 3: a path leads from the net `from` of the joint `first` to the next joint, by the
    /// steps that its kind allows. Returns the net at which it ends.
    fn follow(&mut self, path: &Path, first: usize, from: usize) -> Result<usize> {
        let (tree, literal) = (self.problem.tree(), path.literal);
        let (mut zone, mut net) = (Zone::Joint(first), from);
        for &step in &path.steps {
            let [entrance, exit] = step.traversal.ends().map(|end| tree.net(step.part, end));
            zone = self.after(step, path, zone, first).filter(|_| entrance == net).ok_or_else(
                || {
                    Error::refuted(format!(
                        "the path of {literal} cannot go on by part `{}`",
                        tree.name(step.part)
                    ))
                },
            )?;
            net = exit;
            self.place(net, zone)?;
        }
        require(zone == Zone::Joint(first + 1), || format!("a path of {literal} stops short"))?;
        Ok(net)
    }
}

/// Condition 1: each part lies between the bounds of its kind.
fn pieces(problem: &Problem, budget: Budget) -> Result<Vec<Piece>> {
    let (tree, mut known) = (problem.tree(), HashSet::new());
    let piece = |part: PartId| {
        let gizmo = tree.definition(part);
        let fits = |piece: &Piece| piece.locations().len() == gizmo.locations().len();
        let piece = Piece::ALL.into_iter().find(fits).unwrap_or(Piece::Crossing);
        if known.insert(tree.definition_index(part)) {
            decide(tree.name(part), budget, |check| check.piece(gizmo, piece))?;
        }
        Ok(piece)
    };
    (0..problem.network().parts().len()).map(PartId::new).map(piece).collect()
}

/// Condition 4: the paths from each joint are those of one variable, and then of one clause, and every
/// variable and clause has a joint. An empty clause has none, as no way leads past it.
fn choices<'a>(formula: &Formula, paths: &'a [Path]) -> Result<Vec<&'a [Path]>> {
    let key = |path: &Path| path.clause.ok_or(path.literal.unsigned_abs());
    let choices = Vec::from_iter(paths.chunk_by(|a, b| key(a) == key(b)));
    let literals = |choice: &&[Path]| BTreeSet::from_iter(choice.iter().map(|path| path.literal));
    let (variables, clauses) = choices.split_at(formula.prefix().len().min(choices.len()));
    let sorted = |mut sets: Vec<BTreeSet<i32>>| {
        sets.sort();
        sets
    };
    let both = formula.prefix().iter().map(|&(variable, _)| BTreeSet::from([variable, -variable]));
    let are_lines = variables.iter().all(|choice| choice.len() == 2 && choice[0].clause.is_none());
    let is_whole = sorted(variables.iter().map(literals).collect()) == sorted(both.collect());
    require(are_lines && is_whole, || {
        "the first paths are not the two lines of each variable".into()
    })?;
    let wanted = formula.clauses().iter().filter(|clause| !clause.is_empty());
    let wanted = sorted(wanted.map(|clause| clause.iter().copied().collect()).collect());
    let are_branches = clauses.iter().all(|choice| choice[0].clause.is_some());
    let is_whole = sorted(clauses.iter().map(literals).collect()) == wanted;
    require(are_branches && is_whole, || {
        "the other paths are not the branches of the clauses".into()
    })?;
    Ok(choices)
}

pub(crate) fn check(
    formula: &Formula,
    problem: &Problem,
    hint: &str,
    budget: Budget,
) -> Result<String> {
    let formula = formula.simplified();
    require(formula.prefix().iter().all(|entry| !entry.1), || "a variable is universal".into())?;
    require(!problem.ends_anywhere(), || "the agent need not reach the goal".into())?;
    let (paths, pieces) = (paths(problem, hint)?, pieces(problem, budget)?);
    let zones = HashMap::from([(problem.start(), Zone::Joint(0))]);
    let mut survey = Survey { problem, uses: vec![Use::Fresh; pieces.len()], pieces, zones };
    let mut net = problem.start();
    for (joint, choice) in choices(&formula, &paths)?.into_iter().enumerate() {
        let ends = choice.iter().map(|path| survey.follow(path, joint, net));
        let ends = ends.collect::<Result<Vec<_>>>()?;
        require(ends.iter().all(|&end| end == ends[0]), || {
            format!("the paths beside that of {} do not meet again", choice[0].literal)
        })?;
        net = ends[0];
    }
    // Condition 5.
    if let Some(part) = survey.uses.iter().position(|&used| used != Use::Done) {
        let name = &problem.network().part_names()[part];
        return Err(Error::refuted(format!("part `{name}` has a passage that is on no path")));
    }
    let has_empty_clause = formula.clauses().iter().any(Vec::is_empty);
    require((net == problem.goal()) != has_empty_clause, || {
        "the goal is not after the last clause".into()
    })?;
    let count = |piece| survey.pieces.iter().filter(|&&own| own == piece).count();
    Ok(format!(
        "the lines of {} variables open {} branches of the clauses, through {} crossings",
        formula.prefix().len(),
        count(Piece::Opening),
        count(Piece::Crossing)
    ))
}
