//! The boards, wirings and drawings of the built-in kits.

use push1_chain::{Budget, Kit, Problem, Stage};
use push1_checkable::specifications;
use push1_gizmo::Network;
use push1_grid::Placement;
use push1_tests::reduced;
use std::collections::BTreeMap;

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

#[test]
fn every_compact_tile_has_a_stored_drawing_that_fits() {
    let stored = include_str!("../../workbench/chain/kits/compact/tiles.layout");
    let stored: Placement = stored.parse().unwrap();
    let tiles = Kit::compact().roles().iter().map(|(_, tile)| (tile.name(), tile));
    let mut network = Network::default();
    for (name, tile) in BTreeMap::from_iter(tiles) {
        let nets = Vec::from_iter(tile.locations().iter().map(|at| format!("{name}.{at}")));
        network.add(name, tile, &nets).unwrap();
    }
    let problem = push1_gizmo::Problem::new(&network, "OR-a-to-c.x", "OR-a-to-c.o").unwrap();
    let chain = reduced(Problem::Network(problem), Kit::compact(), Stage::Level).chain;
    let (boards, placement) = chain.placement().unwrap();
    let (_, tiles) = placement.drawings(boards).unwrap().split_last().unwrap();
    let drawn = tiles.iter().filter(|tile| !tile.parts.is_empty());
    assert!(drawn.eq(stored.all()));
}

#[test]
fn a_compact_level_is_small_and_near_square() {
    let (graph, _) = push1_ncl::generate(60, 0, 1).unwrap();
    let chain = reduced(Problem::Graph(graph), Kit::compact(), Stage::Level).chain;
    let Problem::Level(level) = chain.target() else { panic!("no level") };
    let (width, height) = (level.width(), level.height());
    assert!(width * height < 60 * 10_000 && 4 * width.max(height) < 5 * width.min(height));
}
