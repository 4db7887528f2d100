//! The boards, wirings and drawings of the built-in kits.

use push1_chain::{Budget, Chain, Kit, Problem, Stage};
use push1_checkable::specifications;
use push1_grid::Placement;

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

/// The tiles are all drawn as stored, and the level is near square and within its area.
#[test]
fn compact_levels_are_small() {
    let stored = include_str!("../../workbench/chain/kits/compact/tiles.layout");
    let (graph, _) = push1_ncl::generate(60, 0, 1).unwrap();
    let chain = Chain::reduce(Problem::Graph(graph), Kit::compact(), Stage::Level).unwrap();
    let (boards, placement) = chain.placement().unwrap();
    let (level, tiles) = placement.tiles(boards).unwrap().split_last().unwrap();
    let drawn: Vec<_> = tiles.iter().filter(|tile| !tile.parts.is_empty()).collect();
    assert_eq!(drawn.len(), stored.matches("\ntile ").count());
    for tile in drawn {
        let text = Placement::from_iter([tile.clone()]).to_string();
        assert!(stored.contains(text.trim_start_matches("version 1")), "{}", tile.name);
    }
    let [width, height] = level.size;
    assert!(width * height < 60 * 10_000 && 4 * width.max(height) < 5 * width.min(height));
}
