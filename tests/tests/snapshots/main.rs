//! Pins whole runs, in `tests/snapshots/KIT/EXAMPLE/STAGE`. Review changes with `just snapshots`.
//!
//! Writing a folder replays every witness, so accepting a snapshot cannot hide a wrong one.

mod summary;

use push1_chain::{Chain, Folder, Kit, Problem, Reduction, Stage};
use push1_gizmo::Network;
use push1_grid::Encoding;
use push1_tests::{example, reduced, repository};
use std::collections::BTreeMap;
use std::ops::RangeBounds;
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

/// A witness, or if it is long, how many steps in a row each outermost part takes.
fn outline(walk: &str) -> String {
    if walk.lines().count() <= 150 {
        return walk.to_owned();
    }
    let parts: Vec<_> = walk.lines().filter_map(|line| line.split(['/', ' ']).next()).collect();
    let runs = parts.chunk_by(|a, b| a == b).map(|run| format!("{} {}", run[0], run.len()));
    Vec::from_iter(runs).chunks(6).map(|row| row.join(", ") + "\n").collect()
}

/// A reduction and its files.
struct Run {
    /// Where its snapshots go.
    root: String,
    chain: Chain,
    folder: Folder,
}

impl Run {
    /// Reduces an example that has this answer, as far as `to`.
    fn of(kit: &str, name: &str, to: Stage, answer: &str) -> Self {
        let reduction = Reduction::new(Kit::named(kit).unwrap()).to(to).solving();
        let reduced = reduction.run(example(name)).unwrap();
        assert_eq!(reduced.answer.word(), answer, "{name}");
        let root = format!(
            "{}/{}",
            kit.replace('*', "any").replace('?', "-opt"),
            name.split('.').next().unwrap()
        );
        Self { root, folder: reduced.folder(Encoding::Plain).unwrap(), chain: reduced.chain }
    }

    fn level(kit: &str, name: &str) -> Self {
        Self::of(kit, name, Stage::Level, "yes")
    }

    fn read(&self, file: &Path) -> String {
        std::io::read_to_string(self.folder.read(file).unwrap()).unwrap()
    }

    /// Pins the problem, certificate and witness of each stage in a range. A witness that a pass
    /// leaves as it is has one snapshot.
    fn pin_stages(&self, stages: impl RangeBounds<Stage>) {
        let mut earlier = None;
        for stored in self.folder.stages.iter().filter(|stored| stages.contains(&stored.stage)) {
            let folder = format!("{}/{}", self.root, stored.stage);
            pin(&folder, "problem", &self.read(&stored.file));
            if let Some(certificate) = &stored.certificate {
                pin(&folder, "certificate", &self.read(certificate));
            }
            let witness = stored.witness.as_ref().map(|file| outline(&self.read(file)));
            if let Some(witness) = witness.as_ref().filter(|_| witness != earlier) {
                pin(&folder, "witness", witness);
            }
            earlier = witness;
        }
    }

    /// Pins the manifest without its checksums, which would change with every file.
    fn pin_manifest(&self) {
        let manifest = self.read(Path::new("manifest.json"));
        pin(&self.root, "manifest", manifest.split_once("  \"files\"").unwrap().0);
    }

    fn pin_summary(&self) {
        let moves = self.read(Path::new("solution.lurd"));
        pin(&format!("{}/level", self.root), "summary", &summary::of_level(&self.chain, &moves));
    }

    fn pin_cells(&self) {
        pin(&format!("{}/level", self.root), "cells", &self.read(Path::new("level.xsb")));
    }
}

#[test]
fn the_steps_before_gorp() {
    for (name, answer) in [
        ("true.qdimacs", "yes"),
        ("false.qdimacs", "no"),
        ("weighted.dot", "yes"),
        ("majority.gorp", "yes"),
    ] {
        Run::of("paper", name, Stage::Ncl, answer).pin_stages(..);
    }
    Run::of("paper", "relay.ncl", Stage::Gorp, "yes").pin_stages(..);
}

/// The example has AND and OR vertices, and needs crossovers.
#[test]
fn every_stage_of_each_route() {
    for kit in ["paper", "compact", "pushpull-1f", "sokoban"] {
        let run = Run::level(kit, "relay.ncl");
        run.pin_manifest();
        run.pin_stages(Stage::Gizmo..Stage::Level);
    }
}

#[test]
fn every_stage_of_the_route_for_np() {
    let run = Run::level("push-1-np", "three.cnf");
    run.pin_manifest();
    run.pin_stages(Stage::Checkable..Stage::Level);
    run.pin_summary();
    run.pin_cells();
}

#[test]
fn a_network_that_is_made_planar() {
    let reduction = Reduction::new(Kit::named("pull!-1f").unwrap()).to(Stage::Boards).solving();
    let folder = reduction.run(example("knot.net")).unwrap().folder(Encoding::Plain).unwrap();
    for (name, file) in [("problem", "checkable.2.net"), ("witness", "checkable.2.witness")] {
        pin(
            "pull!-1f/knot",
            name,
            &std::io::read_to_string(folder.read(Path::new(file)).unwrap()).unwrap(),
        );
    }
}

#[test]
fn the_level_of_each_kit() {
    for kit in Kit::names().filter(|&kit| kit != "push-1-np") {
        Run::level(kit, "relay.ncl").pin_summary();
        Run::of(kit, "triangle.ncl", Stage::Level, "no");
    }
}

/// The paper's route takes millions of cells for any graph, so it starts from one checked board.
#[test]
fn the_cells_of_a_small_level_of_each_route() {
    Run::level("paper", "checked.net").pin_cells();
    Run::level("compact", "relay.ncl").pin_cells();
    Run::level("pushpull-1f", "swap.ncl").pin_cells();
    let sokoban = Run::level("sokoban", "relay.ncl");
    sokoban.pin_cells();
    pin("sokoban/relay/level", "certificate", &sokoban.read(Path::new("level.cert")));
    let moves = sokoban.read(Path::new("solution.lurd"));
    let rows = moves.trim().as_bytes().chunks(80).map(String::from_utf8_lossy);
    pin("sokoban/relay/level", "witness", &Vec::from_iter(rows).join("\n"));
}

/// Each tile, and each network by which the kit's boards build a door or a crossover.
#[test]
fn every_network_of_the_door_kit() {
    let kit = Kit::named("pull!-1f").unwrap();
    let chain = reduced(example("relay.ncl"), kit, Stage::Boards).chain;
    let boards = chain.network().unwrap();
    let tiles = kit.roles().iter().map(|(_, tile)| tile);
    let is_tile = |name: &str| kit.roles().iter().any(|(_, tile)| tile.name() == name);
    let others = boards.definitions().iter().filter(|gizmo| !is_tile(gizmo.name()));
    let networks = tiles.chain(others).filter(|gizmo| gizmo.as_network().is_some());
    for (name, network) in BTreeMap::from_iter(networks.map(|gizmo| (gizmo.name(), gizmo))) {
        let text = network.to_string();
        pin("pull!-1f/networks", &name.replace(':', "-"), &text[text.rfind("network ").unwrap()..]);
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
