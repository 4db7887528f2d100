//! Quantified Boolean formulas in conjunctive normal form, and strategies that show them true.

mod certificate;
mod model;
mod read;
mod reduce;
#[cfg(feature = "sat")]
mod solve;
mod untangle;

pub use certificate::FromFormula;

use push1_text::{Error, Result};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;

/// A quantified Boolean formula. A literal is a variable's number, negative if it is negated.
#[derive(Clone, Debug, Eq)]
pub struct Formula {
    prefix: Vec<(i32, bool)>,
    clauses: Vec<Vec<i32>>,
    warning: Option<Error>,
}

/// How a formula was written makes no difference.
impl PartialEq for Formula {
    fn eq(&self, other: &Self) -> bool {
        self.prefix == other.prefix && self.clauses == other.clauses
    }
}

/// One line of a strategy: the literals that hold in one play, in order of quantification.
///
/// A strategy is a set of plays that agree at each existential variable until a universal one
/// tells them apart, and that try both values of each universal one. A play may skip variables.
pub type Play = Vec<i32>;

pub(crate) fn is_tautology(clause: &[i32]) -> bool {
    let literals: BTreeSet<_> = clause.iter().collect();
    clause.iter().any(|literal| literals.contains(&-literal))
}

impl Formula {
    /// Each variable, outermost first, and whether it is universal.
    pub fn prefix(&self) -> &[(i32, bool)] {
        &self.prefix
    }

    /// The clauses.
    pub fn clauses(&self) -> &[Vec<i32>] {
        &self.clauses
    }

    /// A sign that the formula's text was cut short or lost its zeros: it has another number of
    /// clauses than its header says, or its last clause has no end.
    pub fn warning(&self) -> Option<&Error> {
        self.warning.as_ref()
    }

    /// The position of each clause that [`simplified`](Self::simplified) keeps.
    pub fn kept_clauses(&self) -> Vec<usize> {
        match self.clauses.iter().position(Vec::is_empty) {
            Some(empty) => vec![empty],
            None => {
                (0..self.clauses.len()).filter(|&at| !is_tautology(&self.clauses[at])).collect()
            }
        }
    }

    /// The same formula without tautologies, repeated literals or unused variables. One with an
    /// empty clause keeps only that.
    pub fn simplified(&self) -> Self {
        let distinct =
            |clause: &Vec<i32>| Vec::from_iter(BTreeSet::from_iter(clause.iter().copied()));
        let clauses =
            Vec::from_iter(self.kept_clauses().iter().map(|&at| distinct(&self.clauses[at])));
        let used: BTreeSet<_> = clauses.iter().flatten().map(|literal| literal.abs()).collect();
        Self {
            prefix: self.prefix.iter().copied().filter(|entry| used.contains(&entry.0)).collect(),
            clauses,
            warning: None,
        }
    }

    /// Each variable's position in the prefix.
    pub(crate) fn ranks(&self) -> BTreeMap<i32, usize> {
        self.prefix.iter().map(|entry| entry.0).zip(0..).collect()
    }

    /// Checks that the plays are a strategy, and that each satisfies every clause.
    pub fn replay(&self, plays: &[Play]) -> Result<()> {
        let ranks = self.ranks();
        let clauses: Vec<_> =
            (1..).zip(&self.clauses).filter(|clause| !is_tautology(clause.1)).collect();
        for (step, play) in (0..).zip(plays) {
            let order: Option<Vec<_>> =
                play.iter().map(|literal| ranks.get(&literal.checked_abs()?)).collect();
            if !order.is_some_and(|order| order.is_sorted_by(|a, b| a < b)) {
                return Err(Error::input(
                    "a play must name variables of the formula, each once, outermost first",
                )
                .at_step(step));
            }
            let holds: BTreeSet<_> = play.iter().collect();
            if let Some((number, _)) = clauses
                .iter()
                .find(|clause| !clause.1.iter().any(|literal| holds.contains(literal)))
            {
                return Err(Error::refuted(format!("this play does not satisfy clause {number}"))
                    .at_step(step));
            }
        }
        // Each group has made the same first `depth` choices.
        let mut groups = vec![(0, Vec::from_iter(0..plays.len()))];
        while let Some((depth, group)) = groups.pop() {
            let &first = group
                .first()
                .ok_or_else(|| Error::refuted("a strategy needs at least one play"))?;
            let choice = plays[first].get(depth).copied();
            let is_universal = choice.is_some_and(|literal| self.prefix[ranks[&literal.abs()]].1);
            let (same, other): (Vec<_>, Vec<_>) =
                group.iter().partition(|&&play| plays[play].get(depth).copied() == choice);
            let is_opposite = |play: usize| {
                is_universal && plays[play].get(depth).map(|literal| -literal) == choice
            };
            if let Some(&play) = other.iter().find(|&&play| !is_opposite(play)) {
                let cause = format!(
                    "this play parts from play {} before a universal variable tells them apart",
                    first + 1
                );
                return Err(Error::refuted(cause).at_step(play as u64));
            }
            if let Some(literal) = choice.filter(|_| is_universal && other.is_empty()) {
                return Err(Error::refuted(format!(
                    "no play answers `{}` where this one has `{literal}`",
                    -literal
                ))
                .at_step(first as u64));
            }
            groups.extend(
                [same, other]
                    .into_iter()
                    .filter(|group| choice.is_some() && !group.is_empty())
                    .map(|group| (depth + 1, group)),
            );
        }
        Ok(())
    }

    /// Writes one play a line.
    pub fn write_witness(&self, plays: &[Play]) -> String {
        plays.iter().map(|play| terminated(play.iter().copied())).collect()
    }
}

fn terminated(numbers: impl Iterator<Item = i32>) -> String {
    numbers.map(|number| format!("{number} ")).collect::<String>() + "0\n"
}

/// QDIMACS.
impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(
            f,
            "p cnf {} {}",
            self.prefix.iter().map(|entry| entry.0).max().unwrap_or(0),
            self.clauses.len()
        )?;
        for block in self.prefix.chunk_by(|a, b| a.1 == b.1) {
            write!(
                f,
                "{} {}",
                if block[0].1 { 'a' } else { 'e' },
                terminated(block.iter().map(|entry| entry.0))
            )?;
        }
        self.clauses.iter().try_for_each(|clause| f.write_str(&terminated(clause.iter().copied())))
    }
}
