//! The audit accepts what `reduce` writes, and rejects what has been tampered with.
#![allow(clippy::disallowed_methods, clippy::disallowed_types, reason = "it builds what it audits")]

use fastrand::Rng;
use push1_audit::audit_level;
use push1_chain::{Problem, Stage};
use push1_grid::{Encoding, Level, layout};
use push1_tests::{example, reduced, repository};
use push1_verify::{Budget, ErrorKind, Kit, audit};
use std::fs;
use std::path::Path;
use tempfile::TempDir;

fn saved(source: Problem, to: Stage) -> TempDir {
    let folder = tempfile::tempdir().unwrap();
    reduced(source, Kit::paper(), to).save(folder.path(), Encoding::Plain).unwrap();
    folder
}

/// Makes each edit by itself, and expects a rejection in the given file with the given words.
fn tamper(folder: &Path, edits: &[(&str, &str, &str, &str)]) {
    for (file, from, to, expected) in edits {
        let (path, original) = (folder.join(file), fs::read_to_string(folder.join(file)).unwrap());
        assert!(original.contains(from), "{file} has no `{from}`:\n{original}");
        fs::write(&path, original.replacen(from, to, 1)).unwrap();
        let error = audit(folder, Budget::default()).expect_err(to);
        assert!(
            error.kind() == ErrorKind::Refuted && error.to_string().contains(expected),
            "{to}: {error}"
        );
        fs::write(&path, original).unwrap();
    }
}

#[test]
fn honest_folders_pass() {
    for (name, steps) in [("frozen.ncl", 5), ("islands.ncl", 5), ("wire.gorp", 4), ("key.net", 2)] {
        assert_eq!(
            audit(saved(example(name), Stage::Level).path(), Budget::default()).unwrap().len(),
            steps
        );
    }
    for seed in 0..6 {
        let (graph, _) = push1_ncl::generate(4 + 4 * seed as usize, 9, seed).unwrap();
        audit(saved(Problem::Graph(graph), Stage::Checkable).path(), Budget::default()).unwrap();
    }
    let nested = "checked A SC\ncheck a>b\nend\nchecked B A\ncheck x>y\nend\nnetwork N s t\npart b B x=s y=t a=u b=v\nend
        checked C N\nend\npart c C s=s t=t\nstart s\ngoal t";
    let nested = Problem::Network(Kit::paper().parts().problem(nested).unwrap());
    assert_eq!(audit(saved(nested, Stage::Level).path(), Budget::default()).unwrap().len(), 4);
}

#[test]
fn a_location_that_no_part_uses_leaves_no_stray_floor() {
    let networks = "network N a b c\npart p SD i=a o=b\nend
        network M a b c\npart m N a=a b=b c=inner\npart n N a=a b=b c=c\nend";
    for parts in [
        "part n N a=s b=t c=u",
        "part n N a=s b=u c=t",
        "part n M a=s b=t c=u",
        "part m N a=s b=t c=u\npart n N a=s b=t c=u",
        "part m N a=s b=v c=u\npart n N a=u b=t c=w",
    ] {
        let text = format!("{networks}\n{parts}\nstart s\ngoal t");
        let source = Problem::Network(Kit::paper().parts().problem(&text).unwrap());
        audit(saved(source, Stage::Level).path(), Budget::default()).expect(parts);
    }
}

#[test]
fn the_first_stages_are_checked_against_each_other() {
    tamper(
        saved(example("swap.ncl"), Stage::Gizmo).path(),
        &[
            ("ncl.ncl", "flip e3\n", "", "edge `e3` does not end as it does in the graph"),
            ("ncl.ncl", "edge e2 u v", "edge e2 v u", "edge `e2` does not start as it does"),
            (
                "ncl.ncl",
                "vertex u 2",
                "vertex u 0",
                "vertex `u` differs from the graph's with {} incoming",
            ),
            // A skipped check, in each round.
            (
                "gizmo.net",
                "check x>a x>c x>x",
                "check x>a x>x",
                "part `u` does not have the final check `x>a x>c x>x`",
            ),
            (
                "gizmo.net",
                "check b>x c>x a>x d>x e>x",
                "check b>x c>x a>x",
                "part `u`: `OR-a` allows this, which has no sound history",
            ),
            (
                "gizmo.net",
                "check x>y",
                "check",
                "part `wire-e3`: `CROSSOVER` allows this only with",
            ),
            // A wrong starting board, and swapped ports.
            ("gizmo.net", "checked OR-b or-b", "checked OR-b or-a", "part `v`: `OR-b` "),
            ("gizmo.net", "c=e2 b=e1", "c=e1 b=e2", "part `u` does not have the final check"),
            (
                "gizmo.net",
                "a=e3 y=x b=e3.2",
                "a=e3.2 y=x b=e3",
                "edge `e3` is not a wire of its own",
            ),
            (
                "gizmo.net",
                "b=e2 x=x.2",
                "b=e2 x=lost",
                "`x` of part `v` is not joined to the start",
            ),
            ("gizmo.net", "goal x", "goal e1", "the goal is not joined to the start"),
        ],
    );
}

#[test]
fn belts_are_checked_against_the_instance() {
    let kit = Kit::open(&repository("examples/kits/toggles")).unwrap();
    let folder = tempfile::tempdir().unwrap();
    reduced(example("swap.ncl"), &kit, Stage::Checkable)
        .save(folder.path(), Encoding::Plain)
        .unwrap();
    let no_belt = "edge `e1` is not a belt of its own";
    let idle = "part idle if-kept u=n1 i=n2 v=n3 o=n4\nstart x";
    let edits = [
        // Condition 1.
        ("  0:i>o:2\n", "  0:i>o:2\n  1:i>o:1\n", "`if-kept` allows this"),
        // Condition 2.
        ("u=x i=x v=x-e1 ", "u=x.2 i=x v=x-e1 ", no_belt),
        ("u=e1 i=chain v=e1.2", "u=e1.2 i=chain v=e1", no_belt),
        ("v=e1.3 o=x.2", "v=e1.3 o=e1.3", no_belt),
        ("start x", "start e1.2", no_belt),
        ("start x", idle, "part `idle` is on no belt"),
        // Condition 3.
        (
            "lock-bc parallel-locking-2-toggle:1 a=b b=xb",
            "lock-bc parallel-locking-2-toggle:1 a=xb b=b",
            "which its type does not",
        ),
        ("b=lane-a d=xa c=a", "b=nowhere d=xa c=a", "it does not allow this change"),
        // Condition 4.
        ("check-e3 if-flipped", "check-e3 if-kept", "`check-e3` is not open when its edge"),
        ("goal chain.10", "goal x.3", "net `x.3` is not a wire of its own"),
        ("goal chain.10", "goal x", "skips the belt of edge `e1`"),
        ("goal chain.10", "stop anywhere", "the agent need not reach the goal"),
        ("i=chain.9 v=x-e2", "i=x v=x-e2", "skips the belt of edge `e1`"),
        // Condition 5.
        ("pass-e1 if-kept", "pass-e1 if-flipped", "to the station of edge `e3`"),
    ];
    tamper(folder.path(), &edits.map(|(from, to, cause)| ("checkable.net", from, to, cause)));
}

#[test]
fn a_round_is_checked_against_the_stage_before() {
    tamper(
        saved(example("swap.ncl"), Stage::Checkable).path(),
        &[
            (
                "checkable.net",
                "goal chain.4",
                "goal chain.6",
                "the way to the goal skips the check of part `v`",
            ),
            (
                "checkable.net",
                "x=x cout=chain.2",
                "x=x cout=x",
                "the check of part `u` leads back into the network",
            ),
            ("checkable.net", "x=x cout=chain.2", "x=x cout=chain.4", "ends where another does"),
            ("checkable.net", "cin=chain b=e1", "cin=e2 b=e1", "the chain begins at part `u`"),
            (
                "checkable.net",
                "b=e1 c=e2",
                "b=e2 c=e1",
                "of part `v` is not wired as in the stage before",
            ),
            (
                "checkable.net",
                "part D1 SD i=path.8 o=x.3",
                "part D1 SD i=path.8 o=c.2",
                "part `v`: `[OR-b:ab]` allows this",
            ),
            ("checkable.net", "part g OR-b", "part g OR-a", "part `v`: "),
            (
                "checkable.net",
                "part wire-e3",
                "part wire",
                "part `wire-e3` of the stage before is missing",
            ),
            ("checkable.net", "0:a>b:1", "0:a>b:0", "part `K1`: `SCX` allows this"),
        ],
    );
}

#[test]
fn a_crossing_may_not_close_the_chain_ahead() {
    let folder = saved(example("swap.ncl"), Stage::Checkable);
    let edit = "a=chain.6 y=chain.4 b=chain.3 x=end\npart K3 SCX a=end y=e3 b=last x=e3.3\nstart x\ngoal last";
    tamper(
        folder.path(),
        &[(
            "checkable.net",
            "a=chain.6 y=e3 b=chain.3 x=e3.3\nstart x\ngoal chain.4",
            edit,
            "part `K2` closes a stretch",
        )],
    );
}

#[test]
fn the_level_is_checked_against_the_network() {
    let folder = saved(example("key.net"), Stage::Level);
    tamper(
        folder.path(),
        &[
            ("boards.net", "p=closet i=hall", "p=hall i=closet", "level.xsb: "),
            ("boards.net", "start hall", "start closet", "the agent at row"),
            ("boards.net", "goal garden", "goal hall", "the goal at row"),
            (
                "boards.net",
                "#-$-#",
                "#--$#",
                "should be floor, in part `there/close` (board `weak-merged-closing`)",
            ),
            ("level.xsb", "$$$$$$", "$$$-$$", "row 1, column 4"),
            ("level.xsb", "$$$$$$", "$$$#$$", "row 1, column 4 is a fixed wall"),
            ("level.xsb", "push-1", "push-2", "the rules are `push-2`"),
            ("level.cert", "part door", "part gate", "does not say where part `door` is"),
            ("level.cert", "part door ", "part door 9", "in part `door/"),
            (
                "manifest.json",
                "\"problem\": \"level.xsb\"",
                "\"problem\": \"copy.xsb\"",
                "whose file has another name",
            ),
        ],
    );
}

#[test]
fn a_stage_that_the_manifest_leaves_out_is_noticed() {
    let folder = saved(example("swap.ncl"), Stage::Gorp);
    fs::write(folder.path().join("gorp.edited-1.gorp"), "").unwrap();
    audit(folder.path(), Budget::default()).unwrap();
    fs::write(folder.path().join("formula.qdimacs"), "0").unwrap();
    assert!(
        audit(folder.path(), Budget::default())
            .unwrap_err()
            .cause()
            .ends_with("the manifest does not list it")
    );
}

#[test]
fn a_wrong_starting_board_in_the_grid_is_found() {
    let network = |board| {
        Kit::paper()
            .parts()
            .problem(&format!("part g {board} a=s b=b c=c d=d e=e x=t\nstart s\ngoal t"))
            .unwrap()
    };
    let (level, placement) = layout(&network("or-a")).unwrap();
    audit_level(&network("or-a"), &level, &placement.to_string(), Budget::default()).unwrap();
    let error = audit_level(&network("or-b"), &level, &placement.to_string(), Budget::default())
        .unwrap_err();
    assert!(error.cause().ends_with("in part `g` (board `or-b`)"), "{error}");
}

/// With no help from the audit: the blocks that can move, and which floor cells are joined.
fn behaviour(rows: &[Vec<u8>], ignored: (usize, usize)) -> (Vec<(usize, usize)>, Vec<usize>) {
    let cells = || (1..rows.len() - 1).flat_map(|y| (1..rows[0].len() - 1).map(move |x| (x, y)));
    let is_block = |x: usize, y: usize| rows[y][x] == b'$';
    let is_held = |x, y| {
        [x - 1, x + 1].iter().any(|&u| {
            [y - 1, y + 1].iter().any(|&v| is_block(u, y) && is_block(x, v) && is_block(u, v))
        })
    };
    let loose: Vec<_> = cells().filter(|&(x, y)| is_block(x, y) && !is_held(x, y)).collect();
    let mut label = vec![vec![0; rows[0].len()]; rows.len()];
    let floor: Vec<_> = cells().filter(|&(x, y)| !is_block(x, y) && (x, y) != ignored).collect();
    for (&first, number) in floor.iter().zip(1..) {
        let mut stack = vec![first];
        while let Some((x, y)) = stack.pop() {
            if !is_block(x, y) && label[y][x] == 0 {
                label[y][x] = number;
                stack.extend([(x - 1, y), (x + 1, y), (x, y - 1), (x, y + 1)]);
            }
        }
    }
    // An edit within reach of a block that can move might change what the block can do.
    let is_near = loose.iter().any(|&(x, y)| x.abs_diff(ignored.0) + y.abs_diff(ignored.1) == 1);
    (
        if is_near { vec![ignored; usize::from(is_block(ignored.0, ignored.1))] } else { loose },
        floor.iter().map(|&(x, y)| label[y][x]).collect(),
    )
}

#[test]
fn each_of_a_thousand_edits_is_rejected_or_changes_nothing() {
    let text = "part s SC a=s b=m y=n x=t\npart v and-c a=m c=c b=c x=n d=d e=e\npart w or-a a=t c=f b=g x=h d=i e=j
        part c crossover a=s y=k b=l x=o\nstart s\ngoal t";
    let chain = reduced(
        Problem::Network(Kit::paper().parts().problem(text).unwrap()),
        Kit::paper(),
        Stage::Boards,
    )
    .chain;
    let Problem::Network(network) = chain.target() else { panic!("not a network") };
    let (level, placement) = layout(network).unwrap();
    let (hint, mut written) = (placement.to_string(), Vec::new());
    level.write(&mut written, Encoding::Plain).unwrap();
    let rows: Vec<_> =
        written.trim_ascii().split(|&byte| byte == b'\n').skip(1).map(<[u8]>::to_vec).collect();
    let floor: Vec<_> = level.floor().collect();

    let (mut rng, mut harmless, mut rejected) = (Rng::with_seed(1), 0, 0);
    while harmless + rejected < 1000 {
        let [x, y] = floor[rng.usize(..floor.len())].map(|v| v + rng.usize(..3) - 1);
        let mut edited = rows.clone();
        edited[y][x] = match rows[y][x] {
            b'$' => b'-',
            b'-' => b'$',
            _ => continue,
        };
        match audit_level(
            network,
            &Level::read(&edited.join(&b'\n')[..]).unwrap(),
            &hint,
            Budget::default(),
        ) {
            Ok(_) => {
                assert!(
                    behaviour(&edited, (x, y)) == behaviour(&rows, (x, y)),
                    "row {y}, column {x}"
                );
                harmless += 1;
            }
            Err(error) => {
                assert!(
                    error.kind() == ErrorKind::Refuted && error.cause().contains("row "),
                    "{error}"
                );
                rejected += 1;
            }
        }
    }
    println!("{rejected} rejected, {harmless} harmless");
    assert!(rejected > 600 && harmless > 0);
}

fn random_sources_pass(cases: usize) {
    let mut rng = Rng::with_seed(2);
    for case in 0..cases {
        let source = match case % 2 {
            0 => {
                Problem::Graph(push1_tests::random_weighted(&mut rng, 2 + case % 7, 2 + case % 13))
            }
            _ => Problem::Formula(push1_tests::random_formula(&mut rng, 1 + case % 5, case % 7)),
        };
        audit(saved(source, Stage::Gorp).path(), Budget::default()).unwrap();
    }
}

#[test]
#[ignore = "a long sweep, which `just sweeps` runs"]
fn many_random_graphs_and_formulas_pass() {
    random_sources_pass(150);
}

#[test]
fn random_graphs_and_formulas_pass() {
    random_sources_pass(24);
    assert_eq!(
        audit(saved(example("majority.gorp"), Stage::Ncl).path(), Budget::default()).unwrap().len(),
        1
    );
}

#[test]
fn a_normalized_graph_is_checked_against_its_source() {
    tamper(
        saved(example("weighted.dot"), Stage::Ncl).path(),
        &[
            (
                "graph.ncl",
                "vertex hub 3",
                "vertex hub 2",
                "the gadgets of vertex `hub` do not allow the same sets",
            ),
            ("graph.ncl", "edge e2 hub pool", "edge e2 pool hub", "the gadget at vertex `hub:0`"),
            (
                "graph.ncl",
                "goal heavy",
                "goal e2",
                "does not record that the goal edge was reversed",
            ),
            ("graph.ncl", "goal heavy", "flip e2", "does not end as that edge does"),
            (
                "ncl.ncl",
                "flip mark:r3\nflip mark:b1\nflip mark:b2",
                "flip",
                "does not record that the goal edge",
            ),
            ("ncl.cert", "cell and ", "cell and mark:0 ", "is in two gadgets"),
            ("ncl.cert", "cell mark", "skip mark", "vertex `mark:0` is in no gadget"),
            ("ncl.cert", "edge e2 e2", "edge e2 e3", "is used twice"),
        ],
    );
    tamper(
        saved(example("majority.gorp"), Stage::Ncl).path(),
        &[(
            "graph.gorp",
            "atleast MAJORITY p r\n",
            "",
            "the gadgets of vertex `m` do not allow the same sets",
        )],
    );
    let utilities: String =
        (0..9).map(|k| format!("edge e{k} a{} b{} 2\n", k / 3, k % 3)).collect();
    let graph = format!("{utilities}vertex a0 0\nvertex a1 0\nvertex a2 0\nflip").parse().unwrap();
    tamper(
        saved(Problem::Graph(graph), Stage::Ncl).path(),
        &[(
            "ncl.ncl",
            "vertex cross1:0 2",
            "vertex cross1:0 0",
            "does not keep the wires that pass through it apart",
        )],
    );
}

#[test]
fn a_formulas_graph_is_checked_against_the_formula() {
    // A universal literal reads two signals, which a clause of one literal does not keep together.
    let unit = saved(Problem::Formula("a 1 0\n1 0".parse().unwrap()), Stage::Graph);
    audit(unit.path(), Budget::default()).unwrap();
    let formula = "e 1 0\na 2 0\ne 3 0\n1 -2 3 0\n-1 2 0\n-3 0".parse().unwrap();
    tamper(
        saved(Problem::Formula(formula), Stage::Graph).path(),
        &[
            (
                "formula.qdimacs",
                "-1 2 0",
                "1 2 0",
                "the latch of variable 2 is not unlocked by the rest",
            ),
            ("formula.qdimacs", "-3 0", "", "the latch of variable 2 is not unlocked by the rest"),
            ("formula.qdimacs", "e 1 0\na 2 0", "a 1 2 0", "variable 1 lacks an edge"),
            ("formula.qdimacs", "a 2 0\ne 3 0", "e 3 0\na 2 0", "variable 3 lacks an edge"),
            ("formula.qdimacs", "a 2 0", "e 2 0", "has an input from a later gadget"),
            (
                "graph.ncl",
                "goal s",
                "goal held1 # s",
                "the goal edge `held1` does not compute the formula",
            ),
            ("graph.cert", "variable 1 x1 not1", "variable 1 x1 x1", "is not a latch of its own"),
            ("graph.ncl", "vertex g1:4 2", "vertex g1:4 0", "is not a latch of its own"),
        ],
    );
}
