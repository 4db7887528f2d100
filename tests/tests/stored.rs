//! What a release stored opens in every later one. Never regenerate a fixture: add a new one.

use push1_chain::{Budget, Chain, Folder, Kit, Problem, Route};
use push1_grid::{Encoding, Placement};
use push1_tests::{drawing_of_pair, repository};
use std::fs::{self, File};

#[test]
fn version_1_folders_open_and_carry_solutions_both_ways() {
    for (name, files, last, first) in [
        (
            "swap",
            ["ncl.ncl", "gorp.gorp", "gizmo.net", "checkable.net"].as_slice(),
            "checkable.witness",
            "ncl.witness",
        ),
        (
            "swap-compact",
            &["ncl.ncl", "gorp.gorp", "checkable.net", "boards.net"],
            "boards.witness",
            "ncl.witness",
        ),
        ("true", &["formula.qdimacs", "graph.ncl", "ncl.ncl"], "ncl.witness", "formula.witness"),
        ("majority", &["graph.gorp", "ncl.ncl"], "ncl.witness", "graph.witness"),
        (
            "key",
            &["checkable.net", "boards.net", "level.xsb"],
            "solution.lurd",
            "checkable.witness",
        ),
    ] {
        let folder = repository("tests/fixtures/v1").join(name);
        let open = |file: &str| File::open(folder.join(file)).unwrap();
        let chain = Chain::open(&folder).unwrap();
        assert_eq!(chain.problems().len(), files.len());
        for ((_, problem), file) in chain.problems().zip(files) {
            let mut text = Vec::new();
            problem.write(&mut text, Encoding::Plain).unwrap();
            assert_eq!(text, fs::read(folder.join(file)).unwrap(), "{file} opens whole");
        }
        let source = chain.source().read_witness(open(first)).unwrap();
        assert_eq!(chain.project_from(open(last)).unwrap().moves(), source.moves());
        assert!(chain.lift(source).unwrap().len() > 1);
    }
}

#[test]
fn folders_of_each_version_have_their_route_and_pass_the_audit() {
    for (name, route) in [
        ("v1/swap", Route::Checked),
        ("v1/swap-compact", Route::Tiles),
        ("v1/swap-sokoban", Route::Storage),
        ("v1/key", Route::Checked),
        ("v1/true", Route::Checked),
        ("v1/majority", Route::Checked),
        ("v2/swap-sokoban", Route::Storage),
        ("v2/swap-toggles", Route::Toggles),
        ("v2/ledge", Route::Tiles),
        ("v2/knot", Route::Tiles),
        ("v2/leaky", Route::Tiles),
        ("v2/three-single-use", Route::SingleUse),
    ] {
        let path = repository("tests/fixtures").join(name);
        let chain = Chain::open(&path).unwrap();
        assert_eq!(chain.route(), route, "{name}");
        let stages = Folder::open(&path).unwrap().stages;
        let solution = File::open(stages[stages.len() - 1].witness.as_ref().unwrap()).unwrap();
        chain.project_from(solution).unwrap();
        assert_eq!(push1_verify::audit(&path, Budget::default()).unwrap().len(), stages.len() - 1);
    }
}

#[test]
fn an_edited_folder_is_blamed_when_a_solution_cannot_be_carried_forward() {
    let (from, folder) = (repository("tests/fixtures/v1/true"), tempfile::tempdir().unwrap());
    for entry in from.read_dir().unwrap().flatten().filter(|entry| entry.path().is_file()) {
        fs::copy(entry.path(), folder.path().join(entry.file_name())).unwrap();
    }
    let (text, mut misfits) = (fs::read_to_string(from.join("graph.cert")).unwrap(), 0);
    for line in text.split_inclusive('\n') {
        fs::write(folder.path().join("graph.cert"), text.replacen(line, "", 1)).unwrap();
        let lifted = Chain::open(folder.path()).and_then(|chain| {
            chain.lift(chain.source().read_witness(File::open(from.join("formula.witness"))?)?)
        });
        let Err(error) = lifted else { continue };
        assert_eq!(error.kind(), push1_chain::ErrorKind::Input, "{error}");
        misfits += usize::from(error.cause().contains("do not fit (every move is legal"));
    }
    assert!(misfits > 0);
}

#[test]
fn a_version_1_drawing_is_used_unless_it_no_longer_fits() {
    let (from, folder) = (repository("tests/fixtures/v1/drawn"), tempfile::tempdir().unwrap());
    let text = fs::read_to_string(from.join("tiles.layout")).unwrap();
    assert_eq!([drawing_of_pair(&from).unwrap()], text.parse::<Placement>().unwrap().all());

    for file in ["kit.net", "valve.board"] {
        fs::copy(from.join(file), folder.path().join(file)).unwrap();
    }
    for (old, new) in [("b 2,3", "b 2,2"), ("wire m", "wire n"), ("pin i 10,9", "pin i 10,8")] {
        fs::write(folder.path().join("tiles.layout"), text.replace(old, new)).unwrap();
        assert_ne!(drawing_of_pair(folder.path()).unwrap().size, [15, 9], "{new}");
    }
    fs::write(folder.path().join("tiles.layout"), text.replace("9,0", "9")).unwrap();
    let error = drawing_of_pair(folder.path()).unwrap_err().to_string();
    assert!(error.contains("tiles.layout: line 6"), "{error}");
}

#[test]
fn version_1_graphs_open_from_json_and_dot() {
    for name in ["swap.json", "swap.dot"] {
        let mut text = Vec::new();
        let graph =
            Problem::open(&repository("tests/fixtures/v1").join(name), Kit::paper()).unwrap();
        graph.write(&mut text, Encoding::Plain).unwrap();
        assert_eq!(text, fs::read(repository("tests/fixtures/v1/swap/ncl.ncl")).unwrap());
    }
}

#[test]
fn version_1_binary_files_open() {
    let folder = repository("tests/fixtures/v1/key");
    let open = |file: &str| Problem::open(&folder.join(file), Kit::paper()).unwrap();
    let (Problem::Level(binary), Problem::Level(text)) = (open("level.bin"), open("level.xsb"))
    else {
        panic!("not levels")
    };
    assert_eq!(binary, text);
    let moves = |file: &str| {
        open("level.bin").read_witness(File::open(folder.join(file)).unwrap()).unwrap()
    };
    assert_eq!(moves("solution.bin"), moves("solution.lurd"));
}
