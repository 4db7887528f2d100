//! The certificate of the reduction, and its two maps of solutions.

use crate::moves::Move;
use hashbrown::HashSet;
use push1_gizmo::internal::{contract, refine};
use push1_gizmo::{Error, Problem, Result, Step, Traversal};
use push1_ncl::{Formula, Play, Subject};
use push1_text::statements;
use std::fmt;
use std::str::FromStr;

/// A line, or a branch of the clause at a position of the simplified formula.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Path {
    pub(super) literal: i32,
    pub(super) clause: Option<usize>,
    pub(super) moves: Vec<Move>,
}

/// The traversals along each line and each branch, in the order in which the agent could take them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Paths(pub(super) Vec<Path>);

impl Path {
    fn steps(&self, network: &Problem) -> Result<Vec<Step>> {
        let step = |Move { part, traversal }: &Move| {
            let part = network.tree().find_child(None, part)?;
            let locations = network.tree().definition(part).locations();
            Ok(Step { part, traversal: Traversal::read(traversal, locations)? })
        };
        self.moves.iter().map(step).collect()
    }
}

impl Paths {
    /// Each traversal of an outermost part, with the variable or clause that its path is for.
    pub fn subjects(&self, formula: &Formula, network: &Problem) -> Result<Vec<(Step, Subject)>> {
        let (numbers, mut all) = (formula.kept_clauses(), Vec::new());
        for path in &self.0 {
            let subject = match path.clause {
                Some(clause) => Subject::Clause(numbers.get(clause).ok_or_else(misfit)? + 1),
                None => Subject::Variable(path.literal.saturating_abs()),
            };
            all.extend(path.steps(network)?.into_iter().map(|step| (step, subject.clone())));
        }
        Ok(all)
    }

    /// Maps a model to the walk along its lines, and along the first true branch of each clause.
    pub fn lift(&self, formula: &Formula, network: &Problem, plays: &[Play]) -> Result<Vec<Step>> {
        formula.replay(plays)?;
        let model: HashSet<_> = plays[0].iter().copied().collect();
        // A variable that the model leaves out is false.
        let holds = |literal: i32| model.contains(&literal.saturating_abs()) == (literal > 0);
        let (mut walk, mut passed) = (Vec::new(), HashSet::new());
        for path in self.0.iter().filter(|path| holds(path.literal)) {
            if path.clause.is_none_or(|clause| passed.insert(clause)) {
                walk.extend(path.steps(network)?);
            }
        }
        refine(network.tree(), walk)
            .and_then(|walk| network.replay(&walk).map(|()| walk))
            .map_err(Error::own_fault)
    }

    /// Maps any solution back to the model whose lines it enters.
    pub fn project(
        &self,
        formula: &Formula,
        network: &Problem,
        steps: &[Step],
    ) -> Result<Vec<Play>> {
        network.replay(steps)?;
        let tree = network.tree();
        let taken = contract(tree, steps, |part| tree.parent(part).is_none());
        let taken: HashSet<_> = taken.into_iter().map(|step| (step.part, step.traversal)).collect();
        let mut chosen = HashSet::new();
        for line in self.0.iter().filter(|path| path.clause.is_none()) {
            let first = *line.steps(network)?.first().ok_or_else(misfit)?;
            chosen.extend(taken.contains(&(first.part, first.traversal)).then_some(line.literal));
        }
        let value = |&(variable, _): &(i32, bool)| {
            if chosen.contains(&variable) { variable } else { -variable }
        };
        // A universal variable that no clause needs is left out.
        let plays = vec![formula.prefix().iter().filter(|entry| !entry.1).map(value).collect()];
        formula.replay(&plays).map(|()| plays).map_err(Error::own_fault)
    }
}

fn misfit() -> Error {
    Error::input("the certificate does not fit the network")
}

impl fmt::Display for Paths {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "version 1")?;
        for Path { literal, clause, moves } in &self.0 {
            match clause {
                Some(clause) => writeln!(f, "branch {} {literal}", clause + 1)?,
                None => writeln!(f, "line {literal}")?,
            }
            moves
                .iter()
                .try_for_each(|step| writeln!(f, "  pass {} {}", step.part, step.traversal))?;
        }
        Ok(())
    }
}

impl FromStr for Paths {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut paths = Vec::<Path>::new();
        for line in statements(text)? {
            let (clause, literal) = match (line.keyword().as_str(), line.args(), paths.last_mut()) {
                ("line", [literal], _) => (None, literal),
                ("branch", [clause, literal], _) => {
                    (Some(line.number::<usize>(clause, "a clause")?.wrapping_sub(1)), literal)
                }
                ("pass", [part, traversal], Some(path)) => {
                    path.moves.push(Move { part: (*part).into(), traversal: (*traversal).into() });
                    continue;
                }
                _ => return Err(line.unknown("`line`, `branch`, or a `pass` of one")),
            };
            paths.push(Path {
                literal: line.number(literal, "a literal")?,
                clause,
                moves: Vec::new(),
            });
        }
        Ok(Self(paths))
    }
}
