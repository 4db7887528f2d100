//! The audit rejects a network in which one location has been moved, if that changes the answer.
#![allow(clippy::disallowed_methods, clippy::disallowed_types, reason = "it builds what it audits")]

use fastrand::Rng;
use push1_chain::{Problem, Stage};
use push1_grid::Encoding;
use push1_tests::{example, kit_of, reduced};
use push1_verify::{Budget, ErrorKind, Kit, audit};
use std::collections::BTreeSet;
use std::fs;
use tempfile::TempDir;

fn saved(source: Problem, kit: &Kit, to: Stage) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    reduced(source, kit, to).save(folder.path(), Encoding::Plain).unwrap();
    audit(folder.path(), Budget::default()).unwrap();
    folder
}

fn rejection(folder: &TempDir, file: &str, edit: impl FnOnce(&str) -> String) -> String {
    let path = folder.path().join(file);
    let original = fs::read_to_string(&path).unwrap();
    let edited = edit(&original);
    fs::write(&path, &edited).unwrap();
    let error = audit(folder.path(), Budget::default()).expect_err(&edited);
    assert_eq!(error.kind(), ErrorKind::Refuted, "{error}");
    fs::write(&path, original).unwrap();
    error.cause().to_owned()
}

/// Puts one location of an outermost part on the net of another, many times. Returns the causes.
fn rewire(folder: &TempDir, file: &str) -> BTreeSet<String> {
    let mut rng = Rng::with_seed(1);
    let mut edit = |text: &str| {
        let (definitions, parts) = text.split_at(text.find("\npart ").unwrap());
        let mut words = Vec::from_iter(parts.split_inclusive([' ', '\n']).map(str::to_owned));
        let pins = Vec::from_iter((0..words.len()).filter(|&at| words[at].contains('=')));
        let net = |word: &str| word.split_once('=').unwrap().1.trim().to_owned();
        loop {
            let [to, from] = [(); 2].map(|()| pins[rng.usize(..pins.len())]);
            let [old, new] = [to, from].map(|at| format!("={}", net(&words[at])));
            if old != new {
                words[to] = words[to].replace(&old, &new);
                return format!("{definitions}{}", words.concat());
            }
        }
    };
    (0..60).map(|_| rejection(folder, file, &mut edit)).collect()
}

fn has(causes: &BTreeSet<String>, words: &str) -> bool {
    causes.iter().any(|cause| cause.contains(words))
}

#[test]
fn a_network_of_lines() {
    let folder = saved(
        example("three.cnf"),
        &kit_of("gizmo g p i o\n0:p>p:1 1:i>o:2\nend\nopening g").unwrap(),
        Stage::Checkable,
    );
    let causes = rewire(&folder, "checkable.net");
    assert!(has(&causes, "cannot go on by part") && has(&causes, "joins two lines"), "{causes:#?}");
    for (file, from, to, cause) in [
        ("formula.qdimacs", "-1 3 0", "-1 -3 0", "not the branches of the clauses"),
        ("formula.qdimacs", "\n1 3 0", "\n1 4 0", "not the two lines of each variable"),
        ("formula.qdimacs", "e 1 2 3", "a 1 2 3", "universal"),
        ("checkable.net", "goal joint8", "goal joint7", "the goal is not after the last clause"),
        ("checkable.net", "goal joint8", "stop anywhere", "need not reach the goal"),
        (
            "checkable.net",
            "\nstart joint0",
            "\npart more dicrumbler i=joint0 o=joint8\nstart joint0",
            "on no path",
        ),
        ("checkable.net", "0:p>p:1", "0:p>p:1 0:i>o:2", "allows this"),
        ("checkable.cert", "line 1\n", "line -1\n", "not the two lines"),
        ("checkable.cert", "  pass leave:1 i>o\n", "", "stops short"),
    ] {
        let found = rejection(&folder, file, |text| {
            text.replace("p cnf 3", "p cnf 4").replacen(from, to, 1)
        });
        assert!(found.contains(cause), "{to}: {found}");
    }
}

#[test]
fn a_network_with_crossovers() {
    let folder = saved(example("knot.net"), Kit::named("pull!-1f").unwrap(), Stage::Boards);
    // The stage after it is checked first, so the source is what is edited.
    assert!(has(&rewire(&folder, "checkable.net"), "is not wired as in the stage before"));
}

#[test]
fn a_leaky_round() {
    let kit = "gizmo flimsy p i o x y\n0:p>p:1 1:i>o:0 0:i>o:2 2:p>p:2 2:i>o:2 0:x>y:3 1:x>y:3\nend
        checked sound flimsy\ncheck x>y\nkeep p i o\nend\n";
    let text = format!(
        "{kit}part one sound p=hall i=hall o=yard\npart two sound p=attic i=yard o=attic\nstart hall\ngoal attic"
    );
    let source = push1_gizmo::Library::default().problem(&text).unwrap();
    let (target, _) = push1_checkable::round_leaky(&source).unwrap();
    let check = |source: String, target: String, argument| {
        let files = move |path: &std::path::Path| {
            let text = if path == "old.net" { &source } else { &target };
            Ok(Box::new(std::io::Cursor::new(text.clone())) as Box<dyn std::io::Read>)
        };
        let stage = push1_audit::Reduced {
            file: "new.net".into(),
            certificate: None,
            argument: Some(argument),
        };
        push1_audit::audit("old.net".as_ref(), &[stage], &files, Budget::default()).map(drop)
    };
    let (leaky, new) = (push1_audit::Argument::LeakyRound, target.to_string());
    check(text.clone(), new.clone(), leaky).unwrap();
    assert!(check(text.clone(), new.clone(), push1_audit::Argument::Round).is_err());
    let goal = new.lines().last().unwrap();
    assert!(check(text.clone(), new.replace(goal, "goal attic"), leaky).is_err());
    // A door that must end open is not prefix-closed.
    let must_open = text.replace(" 0:x>y:3", "");
    let source = push1_gizmo::Library::default().problem(&must_open).unwrap();
    let target = push1_checkable::round_leaky(&source).unwrap().0;
    let error = check(must_open, target.to_string(), leaky).unwrap_err();
    assert!(error.cause().contains("prefix"), "{error}");
}
