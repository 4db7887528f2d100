//! Formulas whose circuits must cross keep their answer, and pass the audit.

use fastrand::Rng;
use push1_chain::{Budget, Kit, Problem, Stage};
use push1_grid::Encoding;
use push1_tests::{example, random_formula, reduced};
use push1_verify::audit_folder;

/// Returns the vertices of the planar graph, and whether the formula is true.
fn check(formula: Problem) -> (usize, bool) {
    let strategy = formula.solve(Budget::default()).unwrap().answer.witness();
    let reduced = reduced(formula, Kit::compact(), Stage::Ncl);
    audit_folder(&reduced.folder(Encoding::Plain).unwrap(), Budget::default()).unwrap();
    let chain = reduced.chain;
    let is_true = strategy.is_some();
    if let Some(strategy) = strategy {
        chain.project(chain.lift(strategy).unwrap().pop().unwrap()).unwrap();
    }
    let Problem::Graph(graph) = chain.target() else { panic!("the stage `ncl` is a graph") };
    (graph.vertices().len(), is_true)
}

#[test]
fn random_formulas_are_rewired_soundly() {
    let mut rng = Rng::with_seed(1);
    let mut formula = |_| {
        let (variables, clauses) = (rng.usize(3..9), rng.usize(4..14));
        Problem::Formula(random_formula(&mut rng, variables, clauses))
    };
    let true_ones = (0..80).map(&mut formula).map(check).filter(|found| found.1).count();
    assert!((8..72).contains(&true_ones), "{true_ones}");
}

#[test]
fn a_formula_of_91_clauses_takes_under_6000_vertices() {
    let (vertices, is_true) = check(example("twenty.cnf"));
    assert!(is_true && vertices < 6000, "{vertices}");
}
