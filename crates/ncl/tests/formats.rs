//! DOT, JSON and QDIMACS as people write them.

use push1_ncl::{ErrorKind, Formula, Graph};

/// The edges and the target, on one line.
fn brief(graph: &Graph) -> String {
    graph.to_string().lines().skip(1 + graph.vertices().len()).collect::<Vec<_>>().join("; ")
}

#[test]
fn dot_as_people_write_it() {
    for (body, expected) in [
        ("a -> {b c} [color=red]; goal=e2", "edge e1 a b 1; edge e2 a c 1; goal e2"),
        (
            "EDGE [Color=BLUE] a -> b -> c; c -> a [weight=\"7\" flip=true]",
            "edge e1 a b 2; edge e2 b c 2; edge e3 c a 7; flip e3",
        ),
        (
            "edge[color=red]; SubGraph s { edge[color=blue] a->b } b->a; flip=\"\"",
            "edge e1 a b 2; edge e2 b a 1; flip",
        ),
        (
            "頂点:n -> \"в \\\"q\\\"\":p:s [color=\"#0000FF\", label=<辺>, goal=yes]",
            "edge 辺 頂点 в_\"q\" 2; goal 辺",
        ),
        (
            "edge[weight=1] a,b -> -1.5 [label=2] // c\n/* d */ graph [flip=\"e1, e2\"]",
            "edge e1 a -1.5 1; edge e2 b -1.5 1; flip e1; flip e2",
        ),
        ("\"a\" + \"b\" -> c [dir=back; color=red][id=x]\n#line\ngoal=x", "edge x c ab 1; goal x"),
        (
            "edge[color=red] subgraph s {a} subgraph s {b} -> c; goal=e1",
            "edge e1 a c 1; edge e2 b c 1; goal e1",
        ),
        (
            "edge[weight=2.0] a -> b [color=red]; a -> b; flip=\"e1,e2\"",
            "edge e1 a b 1; edge e2 a b 2; flip e1; flip e2",
        ),
        ("a -> b [color=red id=\"my edge\"]; goal=\"my edge\"", "edge my_edge a b 1; goal my_edge"),
        ("edge[color=red] \"a b\" -> a_b; goal=e1", "edge e1 a_b.2 a_b 1; goal e1"),
        (
            "edge[color=red] subgraph s { edge[color=blue] a->v } subgraph s { b->v } goal=e1",
            "edge e1 a v 2; edge e2 b v 2; goal e1",
        ),
        ("a -> v [key=k color=red goal=true]; a -> v [key=k color=blue]", "edge k a v 2; goal k"),
        (
            "edge[color=red] goal=x; a -> v [id=x]; subgraph s { goal=y; a -> b [id=y] }",
            "edge x a v 1; edge y a b 1; goal x",
        ),
        (
            "subgraph p { subgraph s {a} } subgraph q { subgraph s {b} -> v [color=red] } goal=e1",
            "edge e1 b v 1; goal e1",
        ),
        ("a -> b [color=\"#ff0000ff\" weight=\"\" flip=\"\" goal=true]", "edge e1 a b 1; goal e1"),
    ] {
        let graph =
            Graph::from_dot(&format!("DiGraph \"G\" {{ Node [inflow=0]; rankdir=LR\n{body}\n}}"))
                .unwrap();
        assert_eq!(brief(&graph), expected);
    }
    let strict = Graph::from_dot(
        "strict digraph { a [inflow=0]; a -> b [color=red]; a -> b [color=blue goal=true] }",
    );
    assert_eq!(brief(&strict.unwrap()), "edge e1 a b 2; goal e1");
}

#[test]
fn bad_dot_names_the_line_and_cause() {
    for (text, message) in [
        ("graph { a -- b }", "line 1: expected `digraph`"),
        ("digraph {\n a -- b }", "line 2: an edge needs its starting direction"),
        ("digraph {\n a -> b [color=green] }", "line 2: edge `e1` needs `color=red`"),
        ("digraph {\n\n a -> a [color=red] }", "line 3: edge `e1` is a self-loop"),
        ("digraph {\n a -> b [weight=1.5] }", "line 2: expected a weight"),
        ("digraph {\n a -> b [color=blue]\n goal=e1 }", "line 2: vertex `a` starts with inflow 0"),
        ("digraph { a -> b [color=blue]\n goal=e2 }", "line 2: unknown edge `e2`"),
        (
            "digraph {\n a -> b [color=red dir=both] }",
            "line 2: edge `e1` needs one starting direction",
        ),
        ("digraph {\n a -> \"b }", "line 2: this string is never closed"),
        ("digraph {\n a -> ", "line 2: expected a name, found the end of the file"),
        ("digraph { a -> b [color=blue] }", "there is no target"),
        (&format!("digraph {}", "{".repeat(100)), "line 1: subgraphs nest past the limit"),
    ] {
        let error = Graph::from_dot(text).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn graphs_come_back_from_dot_and_json_whatever_their_names() {
    let odd =
        "vertex \"\\ 0\nvertex <b>&amp; 1\nedge node \"\\ <b>&amp; 7\nedge \\N <b>&amp; \"\\ 0\n";
    let graphs = ["goal node", "flip", "flip \\N"]
        .map(|target| format!("{odd}{target}").parse::<Graph>().unwrap());
    for graph in graphs.into_iter().chain([push1_ncl::generate(10, 5, 1).unwrap().0]) {
        assert_eq!(Graph::from_dot(&graph.to_dot()).unwrap().to_string(), graph.to_string());
        assert_eq!(Graph::from_json(&graph.to_json()).unwrap().to_string(), graph.to_string());
    }
}

#[test]
fn json_takes_numbers_as_names_and_refuses_what_it_does_not_know() {
    let edges = r#""edges": [{"name": 1, "from": 1, "to": 2, "weight": 2.0}, {"name": 2, "from": 2, "to": 1, "weight": 2}]"#;
    let read = |rest: &str| Graph::from_json(&format!("{{{edges},\n{rest}}}"));
    assert_eq!(brief(&read("\"goal\": 2").unwrap()), "edge 1 1 2 2; edge 2 2 1 2; goal 2");
    for (rest, message) in [
        ("\"flop\": []", "line 2, column 6: unknown field `flop`"),
        ("\"flip\": [3]", "unknown edge `3`"),
        ("\"flip\": [], \"goal\": 1", "a graph has either"),
        ("\"version\": 2, \"new\": 1", "this file has format version 2"),
    ] {
        let error = read(rest).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn qdimacs_as_it_occurs_in_the_wild() {
    for (text, expected) in [
        (
            "c hello\ncomment\np cnf 9 9\n1 -2\nc inside\n 3 0 2 0\n%\n0\n",
            "p cnf 3 2\ne 1 2 3 0\n1 -2 3 0\n2 0\n",
        ),
        (
            "P CNF 4 1\na 1 0\na 2 1 0\ne 0\ne\n3 0\n4 1 -3 c a note",
            "p cnf 4 1\ne 4 0\na 1 2 0\ne 3 0\n4 1 -3 0\n",
        ),
        ("p cnf 0 0", "p cnf 0 0\n"),
        ("p cnf 1 2\n0\n1 0", "p cnf 1 2\ne 1 0\n0\n1 0\n"),
    ] {
        assert_eq!(text.parse::<Formula>().unwrap().to_string(), expected);
    }
    for (text, message) in [
        ("p cnf 1 1\n1 x 0", "line 2: expected a literal"),
        ("p cnf 1 1\n-2147483648 0", "line 2: the literal"),
        ("p cnf 1 1\na 1 0\ne 1 0", "line 3: variable 1 is already quantified"),
        ("p cnf 1 1\n1 0\na 1 0", "line 3: a quantifier may not follow a clause"),
        ("p cnf 2 1\na 1\n1 -2 0", "line 3: expected a variable or the `0`"),
        ("p wcnf 1 1", "line 1: expected `p cnf"),
        ("c nothing", "there is no `p cnf` line"),
    ] {
        let error = text.parse::<Formula>().unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn replay_rejects_what_is_no_strategy() {
    let [truth, lie] = ["a 1 0\ne 2 0", "e 2 0\na 1 0"]
        .map(|prefix| format!("{prefix}\n1 -2 0\n-1 2 0").parse::<Formula>().unwrap());
    assert_eq!(truth.read_witness("s cnf 1\nv 2 1 0\n-1 -2").unwrap(), [[1, 2], [-1, -2]]);
    for (formula, plays, message) in [
        (&lie, "1 2\n-1 -2", "line 2: move 2: this play parts from play 1"),
        (&truth, "1 2", "line 1: move 1: no play answers `-1`"),
        (&truth, "1 2\n-1 2", "line 2: move 2: this play does not satisfy clause 1"),
        (&truth, "1 -1 2 -2", "line 1: move 1: a play must name variables"),
        (&truth, "", "a strategy needs at least one play"),
    ] {
        let error = formula.read_witness(plays).unwrap_err().to_string();
        assert!(error.starts_with(message), "{error}");
    }
}

#[test]
fn models_are_read_as_solvers_print_them() {
    let formula: Formula = "p cnf 5 2\n1 2 0\n3 4 0".parse().unwrap();
    for model in [
        "c a solver\ns SATISFIABLE\nv 1 -2\nv 3 -4\nv 0",
        "s SATISFIABLE\nv 1 -2 3 -4 -5 0",
        "SAT\n1 -2 3 -4 0",
        "s cnf 1 4 2\nV 1 0\nV -2 0\nV 3 0\nV -4 0",
    ] {
        assert_eq!(formula.read_witness(model).unwrap(), [[1, -2, 3, -4]], "{model}");
    }
    for (model, kind, cause) in [
        ("SAT\n-1 -2 3 4 0", ErrorKind::Refuted, "this play does not satisfy clause 1"),
        ("s UNSATISFIABLE", ErrorKind::Input, "the solver found the formula false"),
        ("s cnf -1 4 2", ErrorKind::Input, "the solver found no answer"),
        ("s SATISFIABLE", ErrorKind::Input, "the solver printed no values"),
        ("s SATISFIABLE\nv 1 -2", ErrorKind::Input, "the model leaves out variables"),
        ("Model: 1 3", ErrorKind::Input, "expected a literal"),
    ] {
        let error = formula.read_witness(model).unwrap_err();
        assert!(error.kind() == kind && error.cause().starts_with(cause), "{model}: {error}");
    }
}

#[test]
fn a_formula_that_is_unlike_its_header_has_a_warning() {
    let warning = |text: &str| text.parse::<Formula>().unwrap().warning().cloned();
    assert_eq!(warning("p cnf 1 2\n1 0\n-1 0"), None);
    for text in ["p cnf 1 2\n1\n-1\n", "p cnf 1 2\n1 0\n"] {
        let warning = warning(text).unwrap();
        assert!(
            warning.cause().starts_with("fewer clauses were read than the header says"),
            "{warning}"
        );
    }
}

#[test]
fn a_byte_order_mark_in_a_name_cannot_start_a_witness() {
    let dot = "digraph { node [inflow=0] u -> v [id=\"\u{feff}e\" weight=1 flip=true] }";
    let graph = push1_ncl::Graph::from_dot(dot).unwrap();
    assert_eq!(graph.write_witness(&graph.read_witness("_e").unwrap()), "_e\n");
    let error = "edge \u{feff}e u v 1".parse::<push1_ncl::Graph>().unwrap_err().to_string();
    assert_eq!(error, "line 1: the name `\\u{feff}e` may not contain `\\u{feff}`");
}
