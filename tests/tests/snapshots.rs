//! Pins every file that `reduce` writes. Review changes with `just snapshots`.

use push1_chain::{Budget, Chain, Kit, Problem, Stage, Witness};
use push1_grid::Encoding;
use push1_tests::example;
use std::fs;

fn pin(name: &str, text: &str) {
    assert!(text.lines().count() <= 500, "{name} is too long to review");
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name.replace(['[', ']'], "").replace([':', '.'], "-"), text);
    });
}

fn digest(text: &str) -> String {
    format!(
        "bytes {}\nlines {}\ncrc32 {:08x}\n",
        text.len(),
        text.lines().count(),
        crc32fast::hash(text.as_bytes())
    )
}

/// How many steps in a row each outermost part takes.
fn outline(walk: &str) -> String {
    let parts: Vec<_> = walk.lines().filter_map(|line| line.split(['/', ' ']).next()).collect();
    parts.chunk_by(|a, b| a == b).map(|run| format!("{} {} steps\n", run[0], run.len())).collect()
}

/// Solving and saving replay every witness, so accepting a snapshot cannot hide a wrong one.
fn check(name: &str, answer: &str) {
    let folder = tempfile::tempdir().unwrap();
    let chain = Chain::reduce(example(&format!("{name}.ncl")), Kit::paper(), Stage::Level).unwrap();
    let found = chain.source().solve(Budget::default()).unwrap().answer;
    assert_eq!(found.word(), answer);
    chain.save(folder.path(), Kit::paper(), found.witness(), Encoding::Plain).unwrap();
    for path in folder
        .path()
        .read_dir()
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.is_file())
    {
        let (file, text) =
            (path.file_name().unwrap().to_str().unwrap(), fs::read_to_string(&path).unwrap());
        match file {
            "level.xsb" | "solution.lurd" => pin(&format!("{name}-{file}"), &digest(&text)),
            "boards.witness" => pin(&format!("{name}-{file}"), &(digest(&text) + &outline(&text))),
            "level.cert" => {
                let (shared, own): (Vec<_>, Vec<_>) =
                    text.split("\n\n").skip(1).partition(|tile| {
                        !tile.starts_with("tile [") && !tile.starts_with("tile level")
                    });
                pin(&format!("{name}-tiles-of-the-kit"), &shared.join("\n\n"));
                own.iter().for_each(|tile| {
                    pin(&format!("{name}-tile-{}", tile.split(' ').nth(1).unwrap()), tile)
                });
            }
            _ => pin(&format!("{name}-{file}"), &text),
        }
    }
}

#[test]
fn a_solvable_example() {
    check("swap", "yes");
}

#[test]
fn the_compact_kit() {
    let folder = tempfile::tempdir().unwrap();
    let chain = Chain::reduce(example("swap.ncl"), Kit::compact(), Stage::Level).unwrap();
    let witness = chain.source().solve(Budget::default()).unwrap().answer.witness();
    chain.save(folder.path(), Kit::compact(), witness, Encoding::Plain).unwrap();
    let networks = ["checkable", "boards"]
        .map(|stage| ["net", "cert", "witness"].map(|end| format!("{stage}.{end}")));
    for file in networks.concat().iter().map(String::as_str).chain([
        "level.xsb",
        "level.cert",
        "solution.lurd",
    ]) {
        let text = fs::read_to_string(folder.path().join(file)).unwrap();
        pin(
            &format!("compact-{file}"),
            &if file == "solution.lurd" { digest(&text) } else { text },
        );
    }
}

#[test]
fn an_unsolvable_example() {
    check("frozen", "no");
}

#[test]
fn the_steps_before_a_planar_graph() {
    for (name, files) in [
        (
            "true.qdimacs",
            &[
                "formula.qdimacs",
                "formula.witness",
                "graph.ncl",
                "graph.cert",
                "graph.witness",
                "ncl.cert",
            ][..],
        ),
        ("false.qdimacs", &["graph.ncl", "graph.cert"]),
        ("weighted.dot", &["graph.ncl", "ncl.ncl", "ncl.cert", "ncl.witness"]),
        ("majority.gorp", &["ncl.ncl", "ncl.cert", "ncl.witness"]),
    ] {
        let (folder, chain) = (
            tempfile::tempdir().unwrap(),
            Chain::reduce(example(name), Kit::paper(), Stage::Ncl).unwrap(),
        );
        let witness = chain.source().solve(Budget::default()).unwrap().answer.witness();
        assert_eq!(witness.is_none(), name == "false.qdimacs");
        chain.save(folder.path(), Kit::paper(), witness, Encoding::Plain).unwrap();
        let stem = name.split('.').next().unwrap();
        files.iter().for_each(|file| {
            pin(&format!("{stem}-{file}"), &fs::read_to_string(folder.path().join(file)).unwrap())
        });
    }
}

#[test]
fn the_three_kinds_of_gorp_move() {
    let Problem::Gorp(instance) = example("wire.gorp") else { panic!("not GORP") };
    let flips = instance.solve(Budget::default()).unwrap().answer.witness().unwrap();
    let tokens = instance.synchronous_to_token(&flips).unwrap();
    pin("wire-token", &instance.write_witness(&tokens));
    pin(
        "wire-asynchronous",
        &instance.write_witness(&instance.token_to_asynchronous(&tokens).unwrap()),
    );
    let subdivision = instance.subdivide(&flips[..1]).unwrap();
    pin("wire-subdivided", &subdivision.instance().to_string());
}

#[test]
fn a_level_small_enough_to_read() {
    let network = Kit::paper().parts().problem("part one SD i=s o=t\nstart s\ngoal t").unwrap();
    let walk = Witness::Network(network.read_witness("one i>o").unwrap());
    let chain = Chain::reduce(Problem::Network(network), Kit::paper(), Stage::Level).unwrap();
    let mut text = Vec::new();
    chain.target().write(&mut text, Encoding::Plain).unwrap();
    chain
        .write_moves(&chain.lift(walk).unwrap().pop().unwrap(), &mut text, Encoding::Plain)
        .unwrap();
    pin("dicrumbler-level", &String::from_utf8(text).unwrap());
}
