//! The boards and wirings of the `paper` kit.

use push1_chain::{Budget, Kit};
use push1_checkable::specifications;

#[test]
fn the_boards_have_their_reference_counts() {
    let gizmo = |name| Kit::paper().parts().find(name).unwrap();
    for (name, configurations, states) in [
        ("and-c", Some(1530), 2030),
        ("and-ab", Some(1530), 2246),
        ("or-a", Some(2630), 1345),
        ("or-b", Some(2630), 1582),
        ("or-c", Some(2630), 1312),
        ("crossover", Some(28), 13),
        ("precursor", Some(265), 836),
        ("weak-merged-closing", None, 3),
        ("no-return", None, 3),
        ("weak-opening", None, 5),
        ("AND-c", None, 10),
        ("AND-ab", None, 10),
        ("OR-a", None, 17),
        ("OR-b", None, 16),
        ("OR-c", None, 16),
        ("CROSSOVER", None, 5),
    ] {
        assert_eq!(gizmo(name).minimal(Budget::default()).unwrap().states(), states, "{name}");
        assert!(
            configurations
                .is_none_or(|n| n == gizmo(name).automaton(Budget::default()).unwrap().states())
        );
    }
}

#[test]
fn the_kits_gadgets_equal_their_specifications() {
    for specification in specifications().definitions() {
        let built = Kit::paper().gadget(specification.name()).unwrap();
        assert!(built.as_network().is_some() && built.check_planar().is_ok());
        assert_eq!(built.minimal(Budget::default()), specification.minimal(Budget::default()));
    }
}

#[test]
fn a_networks_automaton_does_not_depend_on_what_was_asked_before() {
    let board = include_str!("../../workbench/chain/kits/compact/and-c-ab.board");
    let text =
        format!("board and\n{board}end\nnetwork shut x\npart p and a=a r=r c=c b=b q=q x=x\nend");
    let [first, later] = [false, true].map(|is_minimized| {
        let mut library = push1_grid::Board::library();
        library.read(&text).unwrap();
        if is_minimized {
            library.find("and").unwrap().minimal(Budget::default()).unwrap();
        }
        library.find("shut").unwrap().automaton(Budget::default()).unwrap().clone()
    });
    assert!(first == later);
}
