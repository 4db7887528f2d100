//! The `compact` kit: its tiles, the theorem that joins them, and the audit of both.

use fastrand::Rng;
use push1_chain::{Budget, Chain, Kit, Problem, Reduction, Stage, Witness};
use push1_grid::Encoding;
use push1_tests::{example, random_graph, reduced, repository};
use push1_verify::{Claims, ErrorKind, Verdict, audit};
use std::fs;
use std::path::Path;

fn saved(source: Problem, witness: Option<Witness>, to: Stage) -> (Chain, tempfile::TempDir) {
    let mut reduction = Reduction::new(Kit::compact()).to(to);
    if let Some(witness) = witness {
        reduction = reduction.carrying(witness);
    }
    let (reduced, folder) = (reduction.run(source).unwrap(), tempfile::tempdir().unwrap());
    reduced.save(folder.path(), Encoding::Plain).unwrap();
    (reduced.chain, folder)
}

#[test]
fn every_tile_fills_its_role() {
    Kit::compact().check(Budget::default()).unwrap();
}

#[test]
fn the_kit_in_a_folder_of_the_first_release_still_serves() {
    let kit = Kit::open(&repository("tests/fixtures/v1/swap-compact/kit")).unwrap();
    kit.check(Budget::default()).unwrap();
    assert!(kit.scope().is_whole() && kit.parts().find("OR-a").is_ok());
}

#[test]
fn a_tile_fails_without_any_one_of_its_tests() {
    let kit = fs::read_to_string(repository("workbench/chain/kits/compact/kit.net")).unwrap();
    let tile = &kit[kit.find("network OR-c-to-c ").unwrap()..];
    let tile = &tile[..tile.find("end\n").unwrap() + 4];
    let verdict = |text: &str, claim: &str| {
        let text = format!("{text}claim tile OR-c-to-c {claim}");
        let claims = Claims::read(&text, Kit::compact(), None);
        let row = claims.unwrap().check(Budget::default()).unwrap().remove(0);
        assert!(row.states > 0);
        (row.verdict, row.counterexample.map(|found| found.reason).unwrap_or_default())
    };
    assert_eq!(verdict(tile, "OR c ending c").0, Verdict::Holds);
    for (from, to, claim, fault) in [
        // The test of `a`, the test of `b` and the input are skipped in turn.
        ("i=go t=ta", "i=go t=hub", "OR c ending c", "no sound history"),
        ("end", "part out valve i=tb o=hub\nend", "OR c ending c", "no sound history"),
        ("L=i", "L=x", "OR c ending c", "skips an input"),
        ("k=tb", "k=nowhere", "OR c ending c", "does not allow"),
        ("OR-c", "OR-c", "OR a ending c", "no sound history"),
        ("OR-c", "OR-c", "AND c ending c", "no sound history"),
    ] {
        assert!(tile.contains(from));
        let (verdict, reason) = verdict(&tile.replace(from, to), claim);
        assert!(verdict == Verdict::Refuted && reason.contains(fault), "{to} {claim}: {reason}");
    }
}

/// The search covers every walk through the tiles' boards.
fn tiles_agree(sizes: &[usize]) {
    let (mut rng, mut answers) = (Rng::with_seed(1), Vec::new());
    for &size in sizes {
        let source = Problem::Graph(random_graph(&mut rng, size));
        let expected = source.solve(Budget::default()).unwrap().answer.word();
        let chain = reduced(source, Kit::compact(), Stage::Checkable).chain;
        let answer = chain.target().solve(Budget::default()).unwrap().answer;
        assert_eq!(answer.word(), expected);
        answer.witness().into_iter().for_each(|walk| _ = chain.project(walk).unwrap());
        answers.push(expected);
    }
    for word in ["yes", "no"] {
        assert!(answers.iter().filter(|&&answer| answer == word).count() >= sizes.len() / 5);
    }
}

#[test]
fn the_tiles_agree_with_a_few_graphs() {
    tiles_agree(&[2, 2, 2, 4, 4]);
}

#[test]
#[ignore = "a long sweep, which `just sweeps` runs"]
fn an_exhaustive_search_of_the_tiles_agrees_with_the_graph() {
    tiles_agree(&[&[2; 10][..], &[4; 40]].concat());
}

#[test]
fn networks_of_any_shape_are_planar_and_carry_solutions_both_ways() {
    for seed in 0..24 {
        let (graph, flips) = push1_ncl::generate(2 + 4 * seed as usize, 25, seed).unwrap();
        let chain = reduced(Problem::Graph(graph), Kit::compact(), Stage::Boards).chain;
        let Problem::Network(network) = chain.target() else { panic!("this is no network") };
        network.check_planar().unwrap();
        if seed % 8 == 1 {
            let walk = chain.lift(Witness::Graph(flips)).unwrap().pop().unwrap();
            chain
                .source()
                .write_witness(&chain.project(walk).unwrap(), Vec::new(), Encoding::Plain)
                .unwrap();
        }
    }
}

#[test]
fn small_levels_stay_small_and_pass_the_audit() {
    for (name, most) in [("swap.ncl", 9000), ("frozen.ncl", 9000), ("twenty.ncl", 80_000)] {
        let witness = example(name).solve(Budget::default()).unwrap().answer.witness();
        let (chain, folder) = saved(example(name), witness.clone(), Stage::Level);
        let Problem::Level(level) = chain.target() else { panic!("this is no level") };
        assert!(level.width() * level.height() <= most, "{name}: {}", chain.target().size());
        assert_eq!(audit(folder.path(), Budget::default()).unwrap().len(), 4);
        if witness.is_some() {
            let moves = fs::File::open(folder.path().join("solution.lurd")).unwrap();
            assert!(Chain::open(folder.path()).unwrap().project_from(moves).unwrap().moves() > 0);
        }
    }
}

fn rejects(folder: &Path, file: &str, edits: &[(&str, &str, &str)]) {
    let (path, original) = (folder.join(file), fs::read_to_string(folder.join(file)).unwrap());
    for (from, to, expected) in edits {
        assert!(original.contains(from), "{file} has no `{from}`:\n{original}");
        fs::write(&path, original.replace(from, to)).unwrap();
        let error = audit(folder, Budget::default()).expect_err(to);
        assert!(
            error.kind() == ErrorKind::Refuted && error.to_string().contains(expected),
            "{to}: {error}"
        );
    }
}

#[test]
fn the_audit_rejects_a_broken_chain_a_broken_tile_and_a_wrong_flattening() {
    rejects(
        saved(example("swap.ncl"), None, Stage::Checkable).1.path(),
        "checkable.net",
        &[
            ("goal goal", "goal chain", "is not a wire of its own"),
            (" i=chain ", " i=x ", "the way to the goal skips part"),
            (" j=chain.2", " j=x.2", "the way to the goal skips part"),
            (" o=chain.2", " o=x.2", "is not a wire of its own"),
            ("test i=go t=ta", "test i=go t=hub", "no sound history"),
            ("L=j", "L=nowhere", "part `wire-e3`: "),
            ("#-$--$-#", "#----$-#", "no sound history"),
        ],
    );
    rejects(
        saved(example("swap.ncl"), None, Stage::Boards).1.path(),
        "boards.net",
        &[
            ("L=i", "L=hub", "is not wired as in the stage before"),
            ("#-$--$-#", "#----$-#", "is not the board of part"),
            ("goal goal", "goal x", "does not start and end as in the stage before"),
        ],
    );
}

#[test]
fn the_audit_checks_each_role_of_a_tile_that_has_several() {
    let (_, folder) = saved(example("swap.ncl"), None, Stage::Checkable);
    // In this network both vertices have the same tile.
    let path = folder.path().join("checkable.net");
    fs::copy(repository("tests/fixtures/v1/swap-compact/checkable.net"), &path).unwrap();
    audit(folder.path(), Budget::default()).unwrap();
    let text = fs::read_to_string(path).unwrap();
    let [u, v] = ["part u ", "part v "]
        .map(|start| text.lines().rfind(|line| line.starts_with(start)).unwrap());
    assert_eq!(u.split(' ').nth(2), v.split(' ').nth(2));
    let swapped = v.replace(" a=", " was-a=").replace(" b=", " a=").replace(" was-a=", " b=");
    rejects(folder.path(), "checkable.net", &[(v, &swapped, "part `v`: ")]);
}
