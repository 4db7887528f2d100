//! The `.net` format, replay, planarity, and the reduction from GORP.

use push1_gizmo::{Answer, Budget, GorpGizmos, Library, Problem, reduce, reduce_nonplanar};
use push1_gorp::{EdgeId, Instance, VertexType};

const PARTS: &str = "gizmo once i o\n0:i>o:1\nend\nchecked unused once\ncheck i>o\nend
network twice i o\npart a once i=i o=o\npart b once i=i o=o\nend\n";

fn problem(text: &str) -> Problem {
    Library::default().problem(&format!("{PARTS}{text}")).unwrap()
}

#[test]
fn bad_networks_name_the_line_and_cause() {
    for (rest, message) in [
        ("part p never i=s o=t", "line 11: unknown gizmo `never`"),
        ("part p once i=s", "line 11: location `o` of `p` has no net"),
        ("part p once i=s i=t", "line 11: location `i` is given twice"),
        ("part p once i=s q=t", "line 11: unknown location `q`"),
        ("part p/q once i=s o=t", "line 11: the name `p/q` may not contain `/`"),
        ("part p once i=s o=t\nstart s\ngoal u", "line 13: unknown net `u`"),
        ("part p once i=s o=t\nstart s", "a problem needs"),
        ("network loop i\npart p loop i=i\nend", "line 12: unknown gizmo `loop`"),
        ("gizmo once a\nend", "line 11: `once` is defined twice"),
        ("gizmo g a a\nend", "line 11: there is already a location named `a`"),
        ("gizmo g a\n0:a>a\nend", "line 12: expected `STATE:FROM>TO:STATE`"),
        ("checked c once\nkeep z\nend", "line 12: unknown location `z`"),
        ("gizmo g a", "line 11: this block has no `end`"),
    ] {
        let error = Library::default().problem(&format!("{PARTS}{rest}")).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn exponential_and_deep_networks_are_refused() {
    let tower = |levels: usize, parts: &[&str]| {
        let level = |k| {
            let parts: String =
                parts.iter().map(|name| format!("part {name} n{k} i=i\n")).collect();
            format!("network n{} i\n{parts}end\n", k + 1)
        };
        let text: String = (0..levels).map(level).collect();
        Library::default()
            .problem(&format!("gizmo n0 i\nend\n{text}part p n{levels} i=s\nstart s\ngoal s"))
    };
    assert!(tower(40, &["a", "b"]).unwrap_err().cause().contains("expands past the limit"));
    assert!(tower(70, &["a"]).unwrap_err().cause().contains("nests definitions past the limit"));
}

#[test]
fn steps_are_written_as_they_are_read_and_must_name_what_is_there() {
    use push1_gizmo::{PartId, Step, Traversal};
    let problem = problem("part p twice i=s o=t\nstart s\ngoal t");
    let (steps, mut text) = (problem.read_witness("p/a  i>o # once").unwrap(), Vec::new());
    problem.write_witness(&steps, &mut text).unwrap();
    assert_eq!(text, b"p/a i>o\n");
    let no_part = Step { part: PartId::new(problem.tree().parts().len()), ..steps[0] };
    for step in [no_part, Step { traversal: Traversal::new(0, 2), ..steps[0] }] {
        let error = problem.replay(&[step]).unwrap_err();
        assert_eq!(error.cause(), "the network has no such part or location");
    }
}

#[test]
fn replay_rejects_what_is_no_solution() {
    let problem = problem(
        "part p twice i=s o=t\npart q once i=t o=s\npart r unused i=s o=t\nstart s\ngoal t",
    );
    assert_eq!(problem.read_witness("p/a i>o\nq i>o\np/b i>o").unwrap().len(), 3);
    for (witness, message) in [
        ("q i>o", "line 1: move 1: the agent is not at `i` of `q`"),
        ("p/a i>o\nq i>o\np/a i>o", "line 3: move 3: `p/a` does not allow `i>o` now"),
        ("r i>o", "line 1: move 1: `r` does not allow `i>o` now"),
        ("p i>o", "line 1: move 1: `p` is a network"),
        ("p/c i>o", "line 1: unknown part `c` in `p`"),
        ("", "every move is legal, but the agent does not end at the goal"),
    ] {
        let error = problem.read_witness(witness).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn every_part_must_end_accepting() {
    let problem =
        problem("gizmo must i o\n0:i>o:1\naccept 1\nend\npart m must i=s o=s\nstart s\ngoal s");
    assert!(
        problem
            .read_witness("")
            .unwrap_err()
            .cause()
            .ends_with("`m` does not end in an accepting state")
    );
    assert_eq!(
        problem.solve(Budget::default()).unwrap().answer,
        Answer::Yes(problem.read_witness("m i>o").unwrap())
    );
    assert_eq!(problem.solve(Budget::states(1)).unwrap().answer, Answer::Unknown);
    assert_eq!(
        Library::default().problem(&problem.to_string()).unwrap().to_string(),
        problem.to_string()
    );
}

#[test]
fn planarity_respects_the_cyclic_order() {
    let cross =
        "gizmo four a b c d\nend\nnetwork twisted a c b d\npart p four a=a b=b c=c d=d\nend\n";
    let twisted = problem(&format!("{cross}part t twisted a=s b=t c=u d=v\nstart s\ngoal t"));
    assert!(
        twisted
            .check_planar()
            .unwrap_err()
            .cause()
            .starts_with("network `twisted` is not planar: `p`, `the outside`")
    );
    assert!(
        problem(&format!("{cross}part p four a=s b=t c=s d=t\nstart s\ngoal t"))
            .check_planar()
            .is_err()
    );
    assert!(
        problem(&format!("{cross}part p four a=s b=s c=t d=t\nstart s\ngoal t"))
            .check_planar()
            .is_ok()
    );
}

#[test]
fn a_substitute_must_be_the_same_gizmo() {
    let mut library = Library::default();
    library.read(PARTS).unwrap();
    let problem = problem("part p once i=s o=t\nstart s\ngoal t");
    let error = problem.substitute(|_| library.find("twice").cloned().map(Some)).unwrap_err();
    assert!(error.cause().ends_with("they are different gizmos"));
}

#[test]
fn erratum_1_the_printed_soundness_reverses_a_frozen_cycle() {
    let mut library = Library::default();
    library
        .read(
            "gizmo bad a b x\n0:x>b:0 0:b>x:0 1:x>a:1 1:a>x:1 0:a>x:1 1:b>x:0 0:a>b:1 1:b>a:0\nend",
        )
        .unwrap();
    let mut gizmos = GorpGizmos::default();
    gizmos.add_vertex(&VertexType::wire(), 1, library.find("bad").unwrap()).unwrap();
    let cycle: Instance =
        "vertex u WIRE\nvertex v WIRE\nedge e u b v a\nedge f v b u a\nflip e f".parse().unwrap();
    assert_eq!(cycle.solve::<EdgeId>(Budget::default()).unwrap().answer, Answer::No);
    for reduce in [reduce, reduce_nonplanar] {
        let (network, certificate) = reduce(&cycle, &gizmos).unwrap();
        let walk = network.solve(Budget::default()).unwrap().answer.witness().unwrap();
        assert!(
            certificate.project(&cycle, &network, &walk).unwrap_err().cause().contains("not sound")
        );
    }
}
