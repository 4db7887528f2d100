//! The audit of tiny stages that `reduce` would never write, with one fault at a time.

use push1_verify::{Budget, ErrorKind, Result, audit};
use std::fs;

/// Audits two stages and any certificate. Each file follows a line `== NAME`.
fn finding(text: &str) -> Result<String> {
    let (folder, mut names) = (tempfile::tempdir().unwrap(), Vec::new());
    for (name, text) in text.split("== ").filter_map(|file| file.split_once('\n')) {
        let lines: String = text.lines().flat_map(|line| [line.trim(), "\n"]).collect();
        fs::write(folder.path().join(name), lines).unwrap();
        names.push(name);
    }
    let [source, target] = [names[0], names[1]].map(|name| {
        format!(r#""stage": "{}", "problem": "{name}""#, name.split_once('.').unwrap().0)
    });
    let certificate = names.get(2).map_or("null".to_owned(), |name| format!("{name:?}"));
    let stages = format!(r#"[{{{source}}}, {{{target}, "certificate": {certificate}}}]"#);
    let manifest = format!(r#"{{"version": 1, "kit": "", "files": {{}}, "stages": {stages}}}"#);
    fs::write(folder.path().join("manifest.json"), manifest).unwrap();
    Ok(audit(folder.path(), Budget::default())?.remove(0).finding)
}

/// The text passes with this finding, and each edit by itself is rejected with the given words.
fn passes_until(text: &str, found: &str, edits: &[(&str, &str, &str)]) {
    assert_eq!(finding(text).unwrap(), found);
    for (from, to, expected) in edits {
        assert!(text.contains(from), "there is no `{from}`");
        let error = finding(&text.replace(from, to)).expect_err(to);
        let is_expected = error.kind() == ErrorKind::Refuted && error.cause().contains(expected);
        assert!(is_expected, "{to}: {error}");
    }
}

#[test]
fn a_clause_is_a_disjunction_of_signals() {
    passes_until(
        "== formula.qdimacs
        1 2 3 0
        == graph.ncl
        edge x1 first not 2\nedge x2 first not 2\nedge x3 second not 2
        edge s wire first 2\nedge t second wire 2\nedge g top second 2
        vertex not 0\nvertex top 0\ngoal g
        == graph.cert
        variable 1 x1\nvariable 2 x2\nvariable 3 x3
        signal formula off s\nsignal formula off t\nsignal formula off g
        cell or first\ncell wire wire\ncell or second\ncell free not\ncell free top",
        "5 gadgets form the circuit of 3 variables and 1 clauses",
        &[
            ("first not 2", "first not 1", "does not compute the formula"),
            ("x1 first not 2", "x1 first not 1", "neither a conjunction nor a disjunction"),
            ("vertex not 0", "vertex not 2", "`not` has an input that is no signal, or that must"),
            ("goal g", "goal g\nedge z top not 2", "`not` has an input that is no signal"),
            ("variable 2 x2", "variable 2 x1", "variable 2 shares an edge"),
            ("off g", "off g\nsignal formula off g", "listed twice"),
            ("goal g", "flip", "the graph has no `goal`"),
        ],
    );
}

#[test]
fn a_wire_is_unbroken_and_a_vertex_is_made_of_gates() {
    passes_until(
        "== graph.ncl
        edge e u v 2\nvertex u 0\nvertex v 0\nflip e
        == ncl.ncl
        edge e1 u m 2\nedge e2 m v 2\nedge s w v 1\nedge t w v 4\nvertex v 5
        edge c1 y z 2\nedge c2 z y 2\nvertex u 0\nvertex w 0\nflip e1 e2
        == ncl.cert
        edge e e1 e2\nsignal v off s\nsignal v off t
        cell free u\ncell wire m\ncell split v\ncell free w y z",
        "4 gadgets act as the 2 vertices; 1 of them are crossovers",
        &[
            ("edge e e1 e2", "edge e e2 e1", "edge `e1` does not go on from the piece before"),
            ("flip e1 e2", "flip e2", "edge `e2` does not go on from the piece before"),
            ("edge e e1 e2", "edge f e1 e2", "edge `e` has no wire"),
            ("vertex w 0", "vertex w 0\nvertex m 0", "`m` does not keep the wires"),
            ("flip e1 e2", "flip e1 e2 c1 c2", "`w` remembers its past, or cannot reach its final"),
            ("edge t w v 4", "edge t w v 4\nedge r w v 1", "has an input from a later gadget"),
            ("v 1\nedge t w v 4", "v 3\nedge t w v 3", "`v` has outputs that depend on each other"),
            ("w y z", "w\ncell free y z", "`y` has no role"),
        ],
    );
}

#[test]
fn a_goals_wire_ends_as_it_began() {
    let cause = "the wire of edge `e` does not end as that edge does";
    passes_until(
        "== graph.ncl
        edge e u v 2\nvertex u 0\nvertex v 0\ngoal e
        == ncl.ncl
        edge a u 0 2\nedge l 3 v 2\nvertex u 0\nvertex v 0
        edge r1 0 1 1\nedge r2 0 2 1\nedge r3 2 1 1\nedge b1 1 3 2\nedge b2 3 2 2\nflip r3 b1 b2
        == ncl.cert
        edge e a\ngoal l\ncell free u\ncell free v\ncell mark 0 1 2 3",
        "3 gadgets act as the 2 vertices; 0 of them are crossovers",
        &[("flip r3", "flip l r3", cause)],
    );
}

const CYCLE: &str = "== gorp.gorp
    vertex u WIRE\nvertex v WIRE\nvertex w WIRE
    edge e u b v a\nedge f v b w a\nedge g w b u a\nflip\n";

#[test]
fn an_instance_has_the_vertices_of_its_graph() {
    passes_until(
        &format!("== ncl.ncl\nedge e u v 2\nedge f v w 2\nedge g w u 2\nflip\n{CYCLE}"),
        "3 vertices and 3 edges are the graph's",
        &[
            ("u 2", "u 2\nvertex u 0", "vertex `u` differs from the graph's with {} incoming"),
            ("u 2", "u 2\nvertex z 0", "another number of vertices or edges"),
            ("u 2\nflip", "u 2\ngoal e", "the graph has no final orientation"),
        ],
    );
}

#[test]
fn an_edge_joins_the_gizmos_of_its_own_vertices() {
    let parts = "part u W a=g b=e x=x\npart v W a=e b=f x=x\npart w W a=f b=g x=x";
    let backwards = "part u W a=f b=e x=x\npart v W a=g b=f x=x\npart w W a=e b=g x=x";
    passes_until(
        &format!(
            "{CYCLE}== gizmo.net
            gizmo wire a b x\nstart a
            a:x>b:a a:b>x:a a:x>x:ab b:x>a:b b:a>x:b b:x>x:ab ab:a>x:b ab:b>x:a\nend
            checked W wire\ncheck x>b x>x\nend
            {parts}\nstart x\ngoal x"
        ),
        "3 gizmos correspond to their vertices, and 0 crossovers join them",
        &[
            (parts, backwards, "edge `e` is not a wire of its own from part `u` to part `v`"),
            ("check x>b", "check x>a", "part `u` does not have the final check `x>b x>x`"),
            ("b=f x=x", "b=f x=lost", "`x` of part `v` is not joined to the start"),
            ("start x", "part z W a=p b=q x=x\nstart x", "part `z` is no vertex"),
            ("goal x", "goal e", "the goal is not joined to the start"),
        ],
    );
}

#[test]
fn a_round_neither_splits_nor_joins_nets() {
    let once = "gizmo once i o\n0:i>o:1\nend\npart p once i=s o=m";
    passes_until(
        &format!(
            "== gizmo.net\n{once}\npart q once i=m o=n\nnet t\nstart s\ngoal t
            == checkable.net\n{once}\npart q once o=k i=m\nnet u\nstart s\ngoal u"
        ),
        "2 parts keep their gizmo and wiring",
        &[
            ("o=k i=m", "o=k i=apart", "location `i` of part `q` is not wired as"),
            ("o=k", "o=s", "location `o` of part `q` is not wired as"),
            ("goal u", "goal k", "the goal is not that of the stage before"),
            ("goal t", "goal n", "the goal is not that of the stage before"),
        ],
    );
}

#[test]
fn a_round_keeps_the_way_that_the_agent_ends() {
    let cause = "the agent need not end as in the stage before";
    passes_until(
        "== gizmo.net\nnet s\nstart s\ngoal s\n== checkable.net\nnet t\nstart t\ngoal t",
        "0 parts keep their gizmo and wiring",
        &[("goal s", "stop anywhere", cause), ("goal t", "stop anywhere", cause)],
    );
}

#[test]
fn a_level_has_a_thick_rim_and_no_agent_on_a_board() {
    let rim = "is floor, but the rim must be two blocks thick";
    passes_until(
        "== boards.net
        board pocket\n##L##\n##-##\n#####\n#####\nend
        part p pocket L=s\nstart s\ngoal s
        == level.xsb
        11$|11$|$$@-----.$$|$$-$$-$$$$$|11$|11$
        == level.cert
        tile level 11 6\npart p 5,3 0",
        "66 cells form exactly the network's 1 boards and 1 corridors",
        &[
            ("$$@", "$-@", &format!("row 3, column 2 {rim}")),
            (".$$", ".-$", &format!("row 3, column 10 {rim}")),
            ("11$|$$@", "$$-8$|$$@", &format!("row 2, column 3 {rim}")),
            ("$$|11$", "$$|$$-8$", &format!("row 5, column 3 {rim}")),
            (
                "@-----.$$|$$-$$-",
                "------.$$|$$-$$@",
                "the agent at row 4, column 6 is not on the floor",
            ),
            ("@--", "@-$", "no corridor joins the agent"),
        ],
    );
}

#[test]
fn a_thin_wall_between_two_ports_cuts_their_corridor() {
    passes_until(
        "== boards.net
        board B\n#ab#\n#--#\n####\n; rules: push-1w\n; wall 1,2 1,3\n; wall 2,2 2,3\nend
        part p B a=s b=s\nstart s\ngoal s
        == level.xsb
        ; rules: push-1w\n; wall 4,3 4,4\n; wall 5,3 5,4
        6#|6#|##--##|##@.##|##--##|6#|6#
        == level.cert
        tile level 6 7\npart p 2,4 0",
        "42 cells form exactly the network's 1 boards and 1 corridors",
        &[("6#|##--##|##@", "6#|6#|##@", "no corridor joins")],
    );
}

#[test]
fn a_round_adds_a_check_to_the_way_to_the_goal() {
    passes_until(
        "== gizmo.net
        gizmo idle a\nend\nchecked waits idle\nend\npart p waits a=s\nstart s\ngoal s
        == checkable.net
        gizmo waits a cin cout\n0:cin>cout:1\nend
        gizmo SCX a y b x\n0:x>y:0 0:y>x:0 0:a>b:1\nend
        part p waits a=s cin=s cout=m\npart c SCX a=m b=t x=u y=v\nstart s\ngoal t",
        "1 parts keep their gizmo and wiring; one chain passes 1 checks and 1 crossings",
        &[
            ("goal t", "goal m", "the way to the goal skips the check of part `c`"),
            ("cin=s", "cin=u", "the chain begins at part `p`"),
            ("goal s", "stop anywhere", "the agent need not end as in the stage before"),
        ],
    );
}
