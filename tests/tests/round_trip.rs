//! Solutions go forwards to the written level, and any solution of it comes back.

use fastrand::Rng;
use push1_chain::{Budget, Chain, Kit, Problem, Reduction, Stage, Witness};
use push1_grid::{Cell, Direction, Encoding, Game, Level, Move, read_moves};
use push1_tests::{example, reduced, repository};
use std::fs::File;

/// Each block that is not in a 2×2 square of blocks must belong to a board.
fn check_walls(chain: &Chain, level: &Level) {
    let Some((_, Problem::Network(boards))) = chain.problems().find(|p| p.0 == Stage::Boards)
    else {
        panic!("no boards")
    };
    let blocks: Vec<_> =
        boards.definitions().iter().map(|d| d.to_string().matches('$').count()).collect();
    let movable: usize =
        boards.tree().leaves().map(|leaf| blocks[boards.tree().definition_index(leaf)]).sum();
    let is_block = |x, y| level.cell([x, y]) == Some(Cell::Block);
    let mut loose = 0;
    for (x, y) in (0..level.height()).flat_map(|y| (0..level.width()).map(move |x| (x, y))) {
        if x.min(y) < 2 || x + 2 >= level.width() || y + 2 >= level.height() {
            assert!(is_block(x, y), "the rim is two blocks thick");
        } else if is_block(x, y) {
            let corners = [(x - 1, y - 1), (x + 1, y - 1), (x - 1, y + 1), (x + 1, y + 1)];
            loose += usize::from(
                !corners.iter().any(|&(u, v)| is_block(u, y) && is_block(x, v) && is_block(u, v)),
            );
        }
    }
    assert_eq!(level.rules().to_string(), "push-1");
    assert!(loose <= movable && loose > movable / 2, "{loose} loose blocks, {movable} on boards");
}

/// The same solution, but now and then the agent wanders off without pushing, and comes back.
fn with_detours(level: &Level, moves: File, rng: &mut Rng) -> Vec<Move> {
    let (mut game, mut padded) = (Game::new(level), Vec::new());
    let mut recent = Vec::new();
    read_moves(moves, |direction| {
        padded.push(direction);
        if game.step(direction)? {
            recent.clear()
        } else {
            recent.push(direction)
        }
        if rng.u16(..200) == 0 {
            // Back along the way it came, which may lead through boards and the wrong way round.
            let back = &recent[recent.len().saturating_sub(rng.usize(..120))..];
            padded.extend(
                back.iter()
                    .rev()
                    .map(|d: &Move| Direction::ALL[(d.direction as usize + 2) % 4].into())
                    .chain(back.iter().copied()),
            );
        }
        Ok(())
    })
    .unwrap();
    padded
}

/// Returns the level's cells, and what its solution maps back to.
fn round_trip(source: Problem, witness: Option<Witness>) -> Option<(usize, Witness)> {
    let folder = tempfile::tempdir().unwrap();
    let witness = witness.or_else(|| source.solve(Budget::default()).unwrap().answer.witness())?;
    let reduced = Reduction::new(Kit::paper()).carrying(witness).run(source).unwrap();
    let saved = reduced.save(folder.path(), Encoding::Plain).unwrap();

    let chain = Chain::open(folder.path()).unwrap();
    let solution = || File::open(folder.path().join("solution.lurd")).unwrap();
    assert_eq!(chain.target().replay(solution()).ok(), saved.moves);
    let back = chain.project_from(solution()).unwrap();
    let Problem::Level(level) = chain.target() else { panic!("no level") };
    let cells = level.width() * level.height();
    if cells < 30_000_000 && chain.problems().len() > 1 {
        check_walls(&chain, level);
        let padded = with_detours(level, solution(), &mut Rng::with_seed(1));
        assert!(cells < 1_000_000 || padded.len() as u64 > saved.moves.unwrap() * 11 / 10);
        chain.project(Witness::Level(padded)).unwrap();
    }
    Some((cells, back))
}

#[test]
fn a_graph_and_a_network_go_to_a_level_and_back() {
    for name in ["swap.ncl", "key.net"] {
        let (_, back) = round_trip(example(name), None).unwrap();
        example(name).write_witness(&back, std::io::sink(), Encoding::Plain).unwrap();
    }
}

#[test]
#[ignore = "a long sweep, which `just sweeps` runs"]
fn every_solvable_example() {
    let mut solved = Vec::new();
    for entry in repository("examples").read_dir().unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if name.ends_with(".claims")
            || !name.contains('.')
            || name.ends_with(".sok")
            || name == "one-in-three.gorp"
            // These need a kit with a door.
            || ["door.net", "knot.net"].contains(&&*name)
            // With the paper's kit, its level would have about 10¹⁰ cells.
            || name == "twenty.cnf"
        {
            continue;
        }
        let Some((cells, back)) = round_trip(example(&name), None) else { continue };
        example(&name).write_witness(&back, std::io::sink(), Encoding::Plain).unwrap();
        assert!(cells <= 300_000_000 || name != "twenty.ncl", "{name} has {cells} cells");
        solved.push(name);
    }
    assert!(solved.len() >= 10 && solved.contains(&"twenty.ncl".to_owned()), "{solved:?}");
}

#[test]
#[ignore = "a long sweep, which `just sweeps` runs"]
fn random_graphs_with_flips_that_are_undone() {
    for (seed, vertices) in [(1, 2), (2, 4), (3, 4), (4, 6), (5, 8)] {
        let (graph, walk) = push1_ncl::generate(vertices, 7, seed).unwrap();
        let undone: Vec<_> = walk.iter().chain(walk.iter().rev()).chain(&walk).copied().collect();
        let (_, back) =
            round_trip(Problem::Graph(graph.clone()), Some(Witness::Graph(undone))).unwrap();
        let Witness::Graph(back) = back else { panic!("not a graph's witness") };
        graph.replay(&back).unwrap();
    }
}

#[test]
fn a_walk_that_lift_would_never_write_comes_back_too() {
    let boards = reduced(example("swap.ncl"), Kit::paper(), Stage::Boards).chain;
    let found = boards.target().solve(Budget::default()).unwrap().answer.witness().unwrap();
    let whole = reduced(example("swap.ncl"), Kit::paper(), Stage::Level).chain;
    let flips = whole.source().solve(Budget::default()).unwrap().answer.witness().unwrap();
    assert_ne!(whole.lift(flips).unwrap().last(), Some(&found));
    let mut moves = Vec::new();
    whole.write_moves(&found, &mut moves, Encoding::RunLength).unwrap();
    assert!(whole.project_from(&moves[..]).unwrap().moves() >= 2);
}
