//! All that one door builds.

use fastrand::Rng;
use push1_chain::{Budget, Kit, Problem, Reduction, Stage};
use push1_gadgets::{Family, Stock, named};
use push1_gizmo::{Automaton, Definition, Traversal};
use push1_grid::Encoding;
use push1_tests::{kit_of, random_graph, reduced, repository};
use push1_verify::{Claims, ErrorKind, Verdict, audit};
use std::collections::BTreeSet;
use std::fs;

#[test]
fn every_stored_wiring_holds() {
    let mut count = 0;
    for entry in repository("workbench/gadgets/wirings").read_dir().unwrap() {
        let text = fs::read_to_string(entry.unwrap().path()).unwrap();
        let claims = Claims::read(&text, Kit::compact(), None).unwrap();
        let rows = claims.check(Budget::default()).unwrap();
        assert!(rows.iter().all(|row| row.verdict == Verdict::Holds));
        assert_eq!(text.matches("claim equal").count(), text.matches("claim planar").count());
        count += rows.len();
    }
    assert!(count > 800, "{count}");
}

/// Whether a gadget alone builds all that its family must. What it builds must be right.
fn builds_all(family: Family, gadget: &Definition) -> bool {
    let (mut stock, budget) = (Stock::default(), Budget::default());
    assert!(stock.add(family, gadget, budget).unwrap().is_equal);
    for name in family.builds() {
        let (Some(built), wanted) = (stock.built(name), named().find(name).unwrap()) else {
            continue;
        };
        assert_eq!(built.minimal(budget), wanted.minimal(budget), "{name} from {}", gadget.name());
        built.check_planar().unwrap();
        assert!(built.leaves().iter().all(|leaf| leaf.name().starts_with(gadget.name())));
    }
    stock.lacks(family).is_empty()
}

#[test]
fn a_door_of_each_kind_builds_everything() {
    for name in [
        "self-closing-door-OTt",
        "self-closing-door-OTOT",
        "crossing-symmetric-self-closing-door",
        "door",
    ] {
        assert!(builds_all(Family::Door, named().find(name).unwrap()), "{name}");
    }
}

fn first_states(family: Family) -> impl Iterator<Item = &'static Definition> {
    family.members().filter(|gadget| !gadget.name().contains(':'))
}

#[test]
fn every_toggle_builds_everything() {
    assert_eq!(first_states(Family::Toggle).filter(|t| builds_all(Family::Toggle, t)).count(), 12);
}

#[test]
#[ignore = "a long sweep, which `just sweeps` runs"]
fn only_the_doors_that_the_manual_lists_lack_a_wiring_and_a_crossover_mends_each() {
    let lacking = first_states(Family::Door).filter(|door| !builds_all(Family::Door, door));
    let lacking: BTreeSet<_> = lacking.map(Definition::name).collect();
    let page = fs::read_to_string(repository("docs/theory/doors.md")).unwrap();
    let words = page.split("```text unwired").nth(1).unwrap().split("```").next().unwrap();
    let listed: Vec<_> = words.split_whitespace().map(|word| format!("door-{word}")).collect();
    assert_eq!(lacking, listed.iter().map(String::as_str).collect());
    for door in lacking {
        let text = format!("door {door}\ncrossover one-way-crossover");
        let kit = Kit::from_text(door, &text, Budget::default()).unwrap();
        let verdict = push1_verify::KitVerdict::of(&kit, Budget::default()).unwrap();
        assert!(verdict.theorem.is_some(), "{door}: {verdict}");
    }
}

#[test]
fn any_prefix_closed_diagram_is_built_from_doors() {
    let (mut rng, budget) = (Rng::with_seed(1), Budget::default());
    let kit = Kit::named("pull!-1f").unwrap();
    for _ in 0..12 {
        let (states, locations) = (rng.usize(1..4), &["a", "b", "c", "d"][..rng.usize(2..5)]);
        let mut transition = |_| {
            let [from, to] = [(); 2].map(|()| rng.usize(..locations.len()));
            (rng.usize(..states), Traversal::new(from, to), rng.usize(..states))
        };
        let transitions: Vec<_> = (0..2 * states).map(&mut transition).collect();
        let diagram = Automaton::new(locations, vec![true; states], transitions).unwrap();
        let wanted = Definition::diagram("wanted", diagram).unwrap();
        let built = kit.simulate(&wanted, budget).unwrap();
        assert_eq!(built.minimal(budget), wanted.minimal(budget), "{wanted}");
        built.check_planar().unwrap();
    }
    let mut library = kit.parts().clone();
    library.read("gizmo debt a b\n0:a>b:1 1:b>a:0\naccept 0\nend").unwrap();
    let error = kit.simulate(library.find("debt").unwrap(), budget).unwrap_err();
    assert!(error.to_string().contains("not prefix-closed"), "{error}");
}

#[test]
fn a_network_of_diagrams_reaches_a_level_with_its_answer() {
    let kit = Kit::named("pull!-1f").unwrap();
    for (start, goal, answer) in [("s", "t", "yes"), ("t", "s", "no")] {
        let text = format!("part p 1-toggle a=s b=t\nstart {start}\ngoal {goal}");
        let source = Problem::Network(kit.parts().problem(&text).unwrap());
        let reduced = Reduction::new(kit).solving().run(source).unwrap();
        let folder = tempfile::tempdir().unwrap();
        reduced.save(folder.path(), Encoding::Plain).unwrap();
        audit(folder.path(), Budget::default()).unwrap();
        assert_eq!(reduced.chain.target().solve(Budget::default()).unwrap().answer.word(), answer);
    }
}

#[test]
fn tiles_of_doors_agree_with_the_graph() {
    let (kit, budget) = (kit_of("door self-closing-door-with-button").unwrap(), Budget::default());
    assert_eq!(kit.last_stage(), Stage::Boards);
    let (mut rng, mut answers) = (Rng::with_seed(1), BTreeSet::new());
    for size in [2, 2, 4, 4, 4, 4] {
        let source = Problem::Graph(random_graph(&mut rng, size));
        let expected = source.solve(budget).unwrap().answer.word();
        let chain = reduced(source, &kit, Stage::Checkable).chain;
        let answer = chain.target().solve(budget).unwrap().answer;
        assert_eq!(answer.word(), expected);
        answer.witness().into_iter().for_each(|walk| _ = chain.project(walk).unwrap());
        answers.insert(expected);
    }
    assert_eq!(answers.len(), 2);
}

#[test]
fn a_door_that_is_no_door_gets_a_shortest_sequence() {
    let stuck = kit_of("gizmo stuck p i o\n0:p>p:1 1:i>o:1\nend\ndoor stuck").unwrap();
    let error = stuck.check(Budget::default()).unwrap_err();
    assert!(error.to_string().contains("[open>open in>out in>out]"), "{error}");
    let error = kit_of("door wire").unwrap_err();
    assert_eq!((error.kind(), error.line()), (ErrorKind::Input, Some(1)));
}
