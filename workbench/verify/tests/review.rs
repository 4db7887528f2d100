//! What the verdicts on claims make of the paper's statements. The report's test in a browser runs
//! this on all of the paper's claims.

use push1_verify::{Budget, Claims, Kit, Position, Review, Row};

fn rows(text: &str, budget: Budget) -> Vec<Row> {
    Claims::read(text, Kit::paper(), None).unwrap().check(budget).unwrap()
}

fn verdict(review: &Review, name: &str) -> String {
    review.statements.iter().find(|statement| statement.name == name).unwrap().verdict()
}

#[test]
fn a_statement_is_as_strong_as_its_weakest_claim() {
    let [holds, fails] = ["claim equal SD SD", "claim states SD 9"];
    let gorp = format!("at Thm. 4.4\n{holds}\nat Erratum 1\nrefute states SD 9");
    for (text, name, expected) in [
        (format!("at Lemma 5.9\n{holds}"), "Lemma 5.9", "holds"),
        (format!("at Lemma 5.9\n{holds}"), "Lemma 5.6", "not checked"),
        (format!("at Lemma 5.9\n{holds}"), "Theorem 6.1", "proved"),
        (format!("at Lemma 5.9\n{holds}\n{fails}"), "Lemma 5.9", "FAILED"),
        (format!("at Thm. 4.1\n{holds}"), "Theorem 4.1", "checked in part"),
        (format!("at §2.1\n{holds}\nclaim theorem token-order"), "Section 2.1", "tested"),
        ("at Cor. 4.3\nclaim theorem subdivision".to_owned(), "Corollary 4.3", "proved"),
        (format!("at Thm. 4.4\n{holds}\nat Lemma 4.5\n{fails}"), "Lemma 4.5", "FAILED"),
        (format!("at §5.3\n{holds}\nat Erratum 10\nrefute equal SD SD"), "Section 5.3", "FAILED"),
        (
            format!("at §5.3\n{holds}\nat Erratum 10\nrefute states SD 9"),
            "Section 5.3",
            "holds, with an erratum",
        ),
        (gorp.clone(), "Lemma 4.5", "false as printed; holds once repaired"),
        (gorp.clone(), "Theorem 4.4", "its proof fails as printed; holds once repaired"),
        (gorp, "Definition 2.6", "not checked"),
        (
            format!("at Lemma 5.3\n{holds}\nat Erratum 8\nrefute states SD 9"),
            "Lemma 5.3",
            "holds, with an erratum",
        ),
    ] {
        let review = Review::of_paper(&rows(&text, Budget::default()));
        assert_eq!(verdict(&review, name), expected, "{text}");
        assert_eq!(review.outcome()[0].contains("survives"), expected != "FAILED", "{text}");
        assert!(review.to_string().contains(&format!("{name}: {expected}")), "{text}");
    }
}

#[test]
fn the_outcome_counts_each_statement_once() {
    let review = Review::of_paper(&rows("at Lemma 5.9\nclaim equal SD SD", Budget::default()));
    let total = review.outcome().pop().unwrap();
    assert!(total.contains(": 1 shown by exhaustive search"), "{total}");
}

#[test]
fn a_search_that_gives_up_settles_nothing() {
    let review = Review::of_paper(&rows("at §5\nclaim states or-a 1345", Budget::states(10)));
    assert_eq!(verdict(&review, "Section 5"), "unknown");
    assert_eq!(review.outcome()[0], "A search ran out of budget for Section 5.");
}

#[test]
fn a_false_theorem_has_a_small_counterexample() {
    let names =
        ["gorp-most-permissive-as-printed", "token-order-as-printed", "asynchronous-as-printed"];
    let text = names.map(|name| format!("refute theorem {name}\n")).concat();
    let rows = rows(&(text + "claim theorem token-order"), Budget::default());
    let [cycle, order, halves] =
        [0, 1, 2].map(|k| rows[k].demonstration().unwrap().unwrap().scenes);
    assert!(rows[3].demonstration().is_none());

    let last = &cycle[cycle.len() - 1];
    assert_eq!((&last.inward[..], last.agent), (&[[true, false]; 2][..], Some(Position::Hub)));
    assert!(cycle.iter().all(|scene| scene.unsatisfied.is_empty()));
    assert_eq!(Vec::from_iter(order.iter().map(|scene| scene.unsatisfied.len())), [0, 1, 0, 0, 0]);
    assert!(halves[2].inward == halves[0].inward && halves[3].inward != halves[0].inward);
}
