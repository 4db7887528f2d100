//! Pins whole runs, in `tests/snapshots/KIT/EXAMPLE/STAGE`. Review changes with `just snapshots`.
//!
//! Saving replays every witness, so accepting a snapshot cannot hide a wrong one.

mod summary;

use push1_chain::{Folder, Kit, Problem, Reduction, Stage};
use push1_gizmo::Network;
use push1_grid::Encoding;
use push1_tests::{example, reduced, repository};
use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// The most lines that anyone would review.
const MAX_LINES: usize = 700;

fn pin(folder: &str, name: &str, text: &str) {
    assert!(text.lines().count() <= MAX_LINES, "{folder}/{name} is too long to review");
    insta::with_settings!({
        snapshot_path => repository("tests/snapshots").join(folder),
        prepend_module_to_snapshot => false,
        omit_expression => true,
    }, {
        insta::assert_snapshot!(name, text);
    });
}

fn read(path: &Path) -> String {
    fs::read_to_string(path).unwrap()
}

fn checksum(path: &Path) -> String {
    let (name, text) = (path.file_name().unwrap().display(), read(path));
    format!("{name}: {} bytes, crc32 {:08x}\n", text.len(), crc32fast::hash(text.as_bytes()))
}

/// A witness, or if it is long, how many steps in a row each outermost part takes.
fn outline(path: &Path) -> String {
    let walk = read(path);
    if walk.lines().count() <= 150 {
        return walk;
    }
    let parts: Vec<_> = walk.lines().filter_map(|line| line.split(['/', ' ']).next()).collect();
    let runs = parts.chunk_by(|a, b| a == b).map(|run| format!("{} {}", run[0], run.len()));
    let runs: Vec<_> = runs.collect();
    checksum(path) + &runs.chunks(6).map(|row| row.join(", ") + "\n").collect::<String>()
}

/// What is pinned of a run.
#[derive(Clone, Copy, PartialEq)]
enum Detail {
    EveryStage,
    /// Its networks are those of another kit, or are too long to review.
    Checksums,
}

/// Reduces an example as far as `to`, and pins its files. Returns its answer.
fn run(kit: &Kit, name: &str, to: Stage, detail: Detail) -> &'static str {
    let reduced = Reduction::new(kit).to(to).solving().run(example(name)).unwrap();
    let out = tempfile::tempdir().unwrap();
    reduced.save(out.path(), Encoding::Plain).unwrap();
    let root = format!("{}/{}", kit.name().replace('*', "any"), name.split('.').next().unwrap());

    // The list of files has a checksum of each, and would change with every one.
    let manifest = read(&out.path().join("manifest.json"));
    pin(&root, "manifest", manifest.split_once("  \"files\"").unwrap().0);
    for stored in Folder::open(out.path()).unwrap().stages {
        let folder = format!("{root}/{}", stored.stage);
        if stored.stage == Stage::Level {
            let moves = stored.witness.as_deref().map(read);
            pin(&folder, "summary", &summary::of_level(&reduced.chain, moves.as_deref()));
        }
        if stored.stage == Stage::Level || detail == Detail::Checksums {
            let files = [Some(&stored.file), stored.certificate.as_ref(), stored.witness.as_ref()];
            let checksums = files.into_iter().flatten().map(|file| checksum(file));
            pin(&folder, "checksums", &checksums.collect::<String>());
            continue;
        }
        pin(&folder, "problem", &read(&stored.file));
        if let Some(certificate) = &stored.certificate {
            pin(&folder, "certificate", &read(certificate));
        }
        if let Some(witness) = &stored.witness {
            pin(&folder, "witness", &outline(witness));
        }
    }
    reduced.answer.word()
}

/// Both examples have AND and OR vertices, and need crossovers.
#[test]
fn every_built_in_kit() {
    for name in Kit::names() {
        let is_whole = ["paper", "compact", "pushpull-1f", "sokoban"].contains(&name);
        let detail = if is_whole { Detail::EveryStage } else { Detail::Checksums };
        let kit = Kit::named(name).unwrap();
        assert_eq!(run(kit, "relay.ncl", Stage::Level, detail), "yes");
        assert_eq!(run(kit, "triangle.ncl", Stage::Level, detail), "no");
    }
}

#[test]
fn every_tile_of_doors() {
    let tiles = Kit::named("pull!-1f").unwrap().roles().iter().map(|(_, tile)| (tile.name(), tile));
    for (name, tile) in BTreeMap::from_iter(tiles) {
        let text = tile.to_string();
        pin("pull!-1f/tiles", name, &text[text.rfind("network ").unwrap()..]);
    }
}

#[test]
fn the_steps_before_a_planar_graph() {
    for (name, answer) in [
        ("true.qdimacs", "yes"),
        ("false.qdimacs", "no"),
        ("weighted.dot", "yes"),
        ("majority.gorp", "yes"),
    ] {
        assert_eq!(run(Kit::paper(), name, Stage::Ncl, Detail::EveryStage), answer, "{name}");
    }
}

#[test]
fn every_tile_of_the_compact_kit() {
    let tiles = Kit::compact().roles().iter().map(|(_, tile)| (tile.name(), tile));
    for (name, tile) in BTreeMap::from_iter(tiles) {
        let mut network = Network::default();
        network.add("tile", tile, tile.locations()).unwrap();
        let alone = Problem::Network(push1_gizmo::Problem::new(&network, "x", "o").unwrap());
        let chain = reduced(alone, Kit::compact(), Stage::Level).chain;
        let (boards, placement) = chain.placement().unwrap();
        let drawing = placement.all().iter().find(|drawing| drawing.name == name).unwrap();
        let [width, height] = drawing.size;
        let flat = boards.network().parts()[0].definition();
        pin("compact/tiles", name, &format!("{width} × {height} cells\n{flat}"));
    }
}
