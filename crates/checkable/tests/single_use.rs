//! Formulas as networks of gadgets that are used once.

use fastrand::Rng;
use push1_checkable::single_use::{Paths, Piece, Pieces, reduce};
use push1_checkable::{Budget, specifications};
use push1_gizmo::Library;
use push1_ncl::Formula;

fn formula(clauses: &[Vec<i32>]) -> Formula {
    let lines = clauses
        .iter()
        .map(|clause| String::from_iter(clause.iter().map(|it| format!("{it} "))) + "0\n");
    format!("p cnf 4 {}\n{}", clauses.len(), String::from_iter(lines)).parse().unwrap()
}

fn has_model(clauses: &[Vec<i32>]) -> bool {
    let holds = |values: u32, literal: &i32| (values >> literal.abs() & 1 == 1) == (*literal > 0);
    (0..32).any(|values| clauses.iter().all(|clause| clause.iter().any(|it| holds(values, it))))
}

/// The parts that allow the least, and those that allow the most.
fn extremes() -> [Pieces; 2] {
    let [dicrumbler, opening, crossing] = Piece::ALL.map(|piece| piece.bounds().unwrap());
    [0, 1].map(|k| {
        Pieces::new(&opening[k], Some(&dicrumbler[k]), Some(&crossing[k]), Budget::default())
            .unwrap()
    })
}

/// Returns how many crossings the network has.
fn keeps_its_answer(clauses: &[Vec<i32>], pieces: &Pieces) -> usize {
    let formula = formula(clauses);
    let (network, paths) = reduce(&formula, pieces).unwrap();
    network.check_planar().unwrap();
    assert_eq!(paths.to_string().parse::<Paths>().unwrap(), paths);
    let answer = network.solve(Budget::default()).unwrap().answer;
    assert_eq!(answer.word(), if has_model(clauses) { "yes" } else { "no" }, "{clauses:?}");
    if let Some(walk) = answer.witness() {
        let model = paths.project(&formula, &network, &walk).unwrap();
        let lifted = paths.lift(&formula, &network, &model).unwrap();
        assert_eq!(paths.project(&formula, &network, &lifted).unwrap(), model);
    }
    network.network().parts().iter().filter(|part| part.nets().len() == 4).count()
}

#[test]
fn every_formula_of_two_variables_keeps_its_answer() {
    let signs = |variable: i32| [vec![], vec![variable], vec![-variable]];
    let all = Vec::from_iter(
        signs(1).into_iter().flat_map(|a| signs(2).map(|b| [a.clone(), b].concat())),
    );
    for (pieces, chosen) in
        extremes().iter().flat_map(|it| (0..1 << 9).map(move |chosen| (it, chosen)))
    {
        let clauses = (0..9).filter(|k| chosen >> k & 1 == 1).map(|k| all[k].clone());
        keeps_its_answer(&Vec::from_iter(clauses), pieces);
    }
}

#[test]
fn formulas_whose_lines_cross_keep_their_answer() {
    let (mut rng, mut crossings, all) = (Rng::with_seed(1), [0; 2], extremes());
    for case in 0..80 {
        let clause = |_| {
            Vec::from_iter((0..rng.usize(1..4)).map(|_| rng.i32(1..4) * [1, -1][rng.usize(..2)]))
        };
        let clauses = Vec::from_iter((0..7).map(clause));
        crossings[usize::from(has_model(&clauses))] += keeps_its_answer(&clauses, &all[case % 2]);
    }
    assert!(crossings.iter().all(|&count| count > 30), "{crossings:?}");
}

#[test]
fn an_opening_builds_the_rest_if_it_is_of_single_use_or_has_a_dicrumbler() {
    let (budget, known) = (Budget::default(), |name| specifications().find(name).unwrap());
    let most = &Piece::Opening.bounds().unwrap()[1];
    let serve = |opening, dicrumbler| {
        let pieces = Pieces::new(opening, dicrumbler, None, budget).unwrap();
        pieces.get(Piece::Crossing).check_planar().unwrap();
        Piece::ALL.map(|piece| piece.fit(pieces.get(piece), budget).unwrap().1)
    };
    assert_eq!(serve(known("SO"), None), [true; 3]);
    assert_eq!(serve(most, Some(known("SD"))), [true; 3]);
    assert_eq!(serve(most, None), [false, true, false]);
}

#[test]
fn a_gizmo_is_turned_to_fit_or_is_found_wanting() {
    let fits = |piece: Piece, diagram: &str| {
        let mut library = Library::default();
        library.read(&format!("gizmo g {diagram}\nend")).unwrap();
        piece.fit(library.find("g").unwrap(), Budget::default()).unwrap().1
    };
    assert!(fits(Piece::Opening, "x y z\n0:y>y:1 1:x>z:1 1:z>x:1"));
    assert!(!fits(Piece::Opening, "x y z\n0:y>y:1 1:x>z:1 1:y>z:1"));
    assert!(fits(Piece::Crossing, "n e s w\n0:s>n:0 0:w>e:0"));
    assert!(!fits(Piece::Crossing, "n e s w\n0:n>e:0 0:s>w:0"));
    assert!(!fits(Piece::Crossing, "n e s w\n0:s>n:1 0:w>e:1"));
    assert!(!fits(Piece::Dicrumbler, "a b\n0:a>b:0"));
}

#[test]
fn a_universal_variable_is_refused() {
    let formula = "p cnf 2 1\na 1 0\ne 2 0\n1 2 0".parse().unwrap();
    let error = reduce(&formula, &extremes()[0]).unwrap_err();
    assert!(error.cause().contains("only NP-hardness"), "{error}");
}
