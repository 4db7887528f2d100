//! A file of claims, and its verdicts.

mod closed;
mod decide;
mod kind;
mod kit;
mod ncl;
mod placements;
mod random;
mod read;
mod scope;
mod theorems;
mod words;
mod wrappers;

use crate::Counterexample;
use push1_audit::Check;
use push1_chain::{Budget, Kit};
use push1_gizmo::Definition;
use push1_text::{Error, ErrorKind, Result};
use rayon::prelude::*;
use std::fmt;

type Decide = Box<dyn Fn(&mut Check) -> Result<()> + Send + Sync>;

struct Claim {
    text: String,
    place: String,
    line: usize,
    is_expected_to_hold: bool,
    is_general: bool,
    proof: Option<&'static str>,
    subjects: Vec<Subject>,
    decide: Decide,
}

impl Claim {
    /// If `error` kept the claim from being decided: how a board in it can lose a block, if one can.
    fn leak(&self, error: &Error, budget: Budget) -> Option<Error> {
        let gizmos = self.subjects.iter().filter_map(|subject| match subject {
            Subject::Gizmo(_, gizmo) => Some(gizmo),
            Subject::Graph(..) => None,
        });
        let mut faults =
            gizmos.flat_map(Definition::leaves).filter_map(|leaf| leaf.automaton(budget).err());
        (error.kind() == ErrorKind::Input)
            .then(|| faults.find(|fault| fault.kind() == ErrorKind::Input))?
    }
}

/// Something that a claim is about.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Subject {
    /// A gizmo, under the name that the claim gives it.
    Gizmo(String, Definition),
    /// An NCL gadget, and its name.
    Graph(String, Box<push1_ncl::Graph>),
}

/// Claims that have been read, and are yet to be checked.
pub struct Claims {
    claims: Vec<Claim>,
    notes: Vec<String>,
}

/// What became of a claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// An exhaustive search shows it.
    Holds,
    /// It is a general theorem, and held on every seeded random case. That is no proof.
    Tested,
    /// It is false.
    Refuted,
    /// The search ran out of budget.
    Unknown,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(["holds", "tested", "refuted", "unknown"][*self as usize])
    }
}

/// One claim and its verdict.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Row {
    /// The claim, as it was written.
    pub claim: String,
    /// What it is about. A general theorem names nothing.
    pub subjects: Vec<Subject>,
    /// The text of the last `at` line before it.
    pub place: String,
    /// Its line in the file.
    pub line: usize,
    /// The states of the gizmos involved, and those that the searches visited.
    pub states: usize,
    /// The verdict.
    pub verdict: Verdict,
    /// Whether that is the verdict that the file states.
    pub is_as_stated: bool,
    /// For a general theorem, the name of the theorem in Lean that settles it, if there is one.
    pub proof: Option<&'static str>,
    /// Why a refuted claim is false.
    pub counterexample: Option<Counterexample>,
}

impl Claims {
    /// The paper's claims, with its errata.
    pub fn paper() -> Result<Self> {
        Self::read(include_str!("../../paper.claims"), Kit::paper(), None)
    }

    /// The text of each `note` line.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Checks every claim, in parallel. The budget holds for each search by itself.
    pub fn check(&self, budget: Budget) -> Result<Vec<Row>> {
        let row = |claim: &Claim| {
            let _span = tracing::info_span!("verify", claim = claim.text).entered();
            let mut check = Check::new(budget);
            let decided = (claim.decide)(&mut check);
            // A claim about a board that is no gizmo is false, and so is its opposite.
            let leak = decided.as_ref().err().and_then(|error| claim.leak(error, budget));
            leak.iter().for_each(|leak| {
                check.require(false, || format!("{}, so it is no gizmo", leak.cause()))
            });
            let verdict = match decided {
                Ok(()) | Err(_) if check.failure.is_some() => Verdict::Refuted,
                Ok(()) if claim.is_general => Verdict::Tested,
                Ok(()) => Verdict::Holds,
                Err(error) if error.kind() == ErrorKind::Budget => Verdict::Unknown,
                Err(error) => return Err(error.at_line(claim.line)),
            };
            Ok(Row {
                claim: claim.text.clone(),
                subjects: claim.subjects.clone(),
                place: claim.place.clone(),
                line: claim.line,
                states: check.states,
                verdict,
                is_as_stated: verdict != Verdict::Unknown
                    && leak.is_none()
                    && claim.is_expected_to_hold == (verdict != Verdict::Refuted),
                proof: claim.proof,
                counterexample: check.failure.map(Counterexample::from),
            })
        };
        self.claims.par_iter().with_max_len(1).map(row).collect::<Vec<_>>().into_iter().collect()
    }
}

impl fmt::Debug for Claims {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.claims.iter().map(|claim| &claim.text)).finish()
    }
}
