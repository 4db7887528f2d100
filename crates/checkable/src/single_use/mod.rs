//! A CNF formula as a planar network of gadgets that are each used once, which shows NP-hardness.
//! `docs/theory/single-use.md` has the theorem.
//!
//! The agent walks along one *line* for each variable, and so presses the buttons of that literal's
//! openings. It then passes each clause by a *branch* whose opening it has opened.
//!
//! ```
//! use push1_checkable::single_use::{Pieces, reduce};
//! use push1_checkable::{Budget, specifications};
//!
//! let formula = "p cnf 2 2\n1 2 0\n-1 0".parse()?;
//! let pieces = Pieces::new(specifications().find("SO")?, None, None, Budget::default())?;
//! let (network, paths) = reduce(&formula, &pieces)?;
//! let walk = network.solve(Budget::default())?.answer.witness().unwrap();
//! assert_eq!(paths.project(&formula, &network, &walk)?, [[-1, 2]]);
//! # Ok::<(), push1_checkable::Error>(())
//! ```

mod order;
mod paths;
mod piece;
mod plan;

pub use paths::Paths;
pub use piece::{Piece, Pieces};

use plan::Plan;
use push1_gizmo::{Error, Problem, Result};
use push1_ncl::Formula;

/// The most literals in all the clauses of a formula.
const MAX_LITERALS: usize = 20_000;

/// The formula without what makes no difference, unless it is more than NP can decide.
fn existential(formula: &Formula) -> Result<Formula> {
    let formula = formula.simplified();
    if let Some((variable, _)) = formula.prefix().iter().find(|entry| entry.1) {
        return Err(Error::input(format!(
            "variable {variable} is universal, and gadgets of single use show only NP-hardness"
        )));
    }
    if formula.clauses().iter().map(Vec::len).sum::<usize>() > MAX_LITERALS {
        return Err(Error::input(format!(
            "the clauses are past the limit of {MAX_LITERALS} literals"
        )));
    }
    Ok(formula)
}

/// About how many parts [`reduce`] takes. It stops counting soon after `most`.
pub fn estimate_parts(formula: &Formula, most: usize) -> Result<usize> {
    Ok(Plan::new(&existential(formula)?).estimate_parts(most))
}

/// A planar network in which the agent can reach the goal exactly when the formula has a model.
pub fn reduce(formula: &Formula, pieces: &Pieces) -> Result<(Problem, Paths)> {
    Plan::new(&existential(formula)?).build(pieces)
}
