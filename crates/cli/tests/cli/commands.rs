//! The commands, as a user runs them.

use crate::shell::Shell;
use serde_json::json;

#[test]
fn the_main_job_and_every_stage_of_it() {
    main_job("", &["ncl", "gorp", "checkable", "boards"]);
}

#[test]
fn the_main_job_with_the_papers_kit() {
    main_job(" --kit paper", &["ncl", "gorp", "gizmo", "checkable", "boards"]);
}

fn main_job(kit: &str, stages: &[&str]) {
    let shell = Shell::new();
    let report = shell.json(&format!("reduce swap.ncl -o out --solve{kit}"), 0);
    assert_eq!((&report["answer"], &report["vertices"]), (&json!("yes"), &json!(2)));
    let level = shell.read("out/level.xsb").unwrap();
    assert_eq!(report["height"], level.lines().count() - 1);
    assert_eq!(report["width"], level.lines().last().unwrap().len());
    assert_eq!(shell.json("replay out/level.xsb out/solution.lurd", 0)["moves"], report["moves"]);
    assert_eq!(shell.json("project out out/solution.lurd", 0), json!({ "witness": ["e1", "e3"] }));
    for stage in stages {
        let extension = if ["ncl", "gorp"].contains(stage) { stage } else { "net" };
        let file = format!("out/{stage}.{extension}");
        // Opened tiles have too many states to search.
        if *stage != "boards" || !kit.is_empty() {
            assert_eq!(shell.json(&format!("solve {file} -o found"), 0)["answer"], "yes");
            assert_eq!(shell.json(&format!("replay {file} found"), 0)["valid"], true);
        }
        // One thread or three, and from whichever stage: the same bytes.
        let (status, ..) = shell.run_on(
            ["1", "3"][stage.len() % 2],
            &format!("reduce {file} -o {stage} --witness out/{stage}.witness{kit}"),
        );
        assert_eq!(status, 0);
        for name in ["level.xsb", "solution.lurd"] {
            assert!(
                shell.read(&format!("{stage}/{name}")) == shell.read(&format!("out/{name}")),
                "{name} from {stage}"
            );
        }
    }
}

#[test]
fn solve_settles_for_any_witness_only_by_default_and_says_so() {
    let shell = Shell::new();
    shell.json("reduce true.qdimacs -o out --to graph", 0);
    let line = "solve out/graph.ncl --max-states 12000";
    assert_eq!(shell.json(&format!("{line} --method shortest"), 3)["answer"], "unknown");
    let (status, _, notes) = shell.run_on("2", &format!("{line} -o found.witness"));
    assert!(status == 0 && notes.contains("may not be a shortest one"), "{notes}");
    shell.json("replay out/graph.ncl found.witness", 0);
    shell.fails("solve wire.gorp --method quick", 2, "wire.gorp: `--method` applies only");
}

#[test]
fn exit_status_tells_yes_no_bad_input_and_unknown_apart() {
    let shell = Shell::new();
    assert_eq!(
        shell.json("solve frozen.ncl", 1),
        json!({ "answer": "no", "states": 1, "witness": null })
    );
    assert_eq!(shell.json("solve twenty.ncl --max-states 3", 3)["answer"], "unknown");
    assert_eq!(shell.json("reduce frozen.ncl -o out --solve --to gizmo", 0)["answer"], "no");
    assert_eq!(shell.json("reduce swap.ncl -o out --to gorp", 0)["answer"], "unknown");
    shell.write("bad.witness", "# first\ne3\n");
    shell.fails(
        "replay swap.ncl bad.witness",
        1,
        "bad.witness: line 2: move 1: flipping `e3` leaves `u`",
    );
    shell.fails("reduce swap.ncl -o out --witness bad.witness", 2, "bad.witness: line 2: move 1");
    shell.fails("replay frozen.ncl bad.witness", 2, "bad.witness: line 2: unknown edge `e3`");
    shell.write("goal.ncl", "edge e1 u v 2\nedge e2 u v 2\nedge e3 v u 2\ngoal e3");
    assert_eq!(shell.json("solve goal.ncl", 0)["witness"], json!(["e1", "e3"]));
    assert_eq!(shell.json("reduce goal.ncl -o out --to ncl", 0)["vertices"], 6);
    shell.fails("solve missing.ncl", 2, "missing.ncl: ");
    shell.fails("solve swap.ncl --variant token", 2, "swap.ncl: `--variant` applies only");
    shell.fails("reduce key.net -o out --to gorp", 2, "key.net: the input is at stage `checkable`");
    shell.fails("reduce swap.ncl", 2, "the following required arguments");
    shell.fails("generate --vertices 7", 2, "every vertex has three edges");
}

#[test]
fn a_generated_witness_and_the_output_of_solve_both_replay() {
    let shell = Shell::new();
    assert_eq!(
        shell.json("generate --vertices 500 --seed 3 -o g.ncl --witness g.witness", 0)["vertices"],
        500
    );
    assert_eq!(shell.json("replay g.ncl g.witness", 0)["moves"], 501);
    assert_eq!(
        shell.run_on("2", "generate --vertices 500 --seed 3").1,
        shell.read("g.ncl").unwrap()
    );
    for problem in [
        "swap.ncl",
        "shove.xsb",
        "key.net",
        "wire.gorp --variant token",
        "wire.gorp --variant async",
    ] {
        shell.write("found", &shell.run_on("2", &format!("solve {problem}")).1);
        assert_eq!(shell.json(&format!("replay {problem} found"), 0)["valid"], true);
    }
}

#[test]
fn a_folder_is_replaced_whole_and_nothing_of_the_users_is_lost() {
    let shell = Shell::new();
    shell.json("reduce key.net -o out --solve --binary", 0);
    shell.write("out/notes.txt", "mine");
    shell.write("out/boards.net", "edited");
    shell.json("reduce key.net -o out --rle", 0);
    assert_eq!([shell.read("out/solution.lurd"), shell.read("out/boards.witness")], [None, None]);
    assert_eq!(shell.read("out/notes.txt").unwrap(), "mine");
    assert_eq!(shell.read("out/boards.edited-1.net").unwrap(), "edited");

    let manifest = shell.read("out/manifest.json");
    shell.write("out/solution.lurd", "mine");
    shell.fails("reduce key.net -o out --solve", 2, "out/solution.lurd: this file is in the way");
    shell.fails("reduce out/boards.net -o out", 2, "out: writing here would remove the stages");
    shell.fails("solve swap.ncl -o swap.ncl", 2, "swap.ncl: the command uses this file");
    assert_eq!(
        (shell.read("out/manifest.json"), shell.read("out/solution.lurd").unwrap().as_str()),
        (manifest.clone(), "mine")
    );

    shell.write("out/manifest.json", &manifest.unwrap().replace("kit/kit.net", "../swap.ncl"));
    shell.fails("reduce key.net -o out", 2, "the manifest names `../swap.ncl`, which is outside");
    shell.write("out/manifest.json", "{\"version\": 3}");
    shell.fails(
        "project out out/solution.lurd",
        2,
        "out/manifest.json: this folder has format version 3",
    );
}

#[test]
fn no_output_replaces_an_input_and_no_fault_is_blamed_on_another_file() {
    let shell = Shell::new();
    shell.fails("generate -o g.ncl --witness ./g.ncl", 2, "./g.ncl: the command uses this file");
    shell.json("reduce swap.ncl -o out --solve --to checkable --kit paper", 0);
    shell.fails(
        "project out out/checkable.witness -o out/gizmo.net",
        2,
        "out/gizmo.net: the command uses",
    );
    shell.write("empty", "");
    shell.fails("project out empty", 1, "empty: every move is legal, but");
    shell.write("out/gizmo.cert", "");
    shell.fails("project out out/checkable.witness", 2, "out: stage `gizmo`, its certificate and");
    shell.write("empty.ncl", "flip");
    assert_eq!(shell.json("reduce empty.ncl -o empty-out --solve", 0)["moves"], 0);
    for (definition, message) in [
        ("board G\n#####\na-$-b\n#####", "board `G`: a block can leave the board"),
        ("board G\n##ab##\n#----#\n######", "board `G`: ports on one side"),
        ("gizmo G a b\n0:a>b:1\naccept 1", "`G` has states that do not accept"),
        ("gizmo G a b\n0:a>b:0", "kit `compact` has no door, and no boards"),
        ("network G a b\npart p SCX a=a b=a x=m y=m", "network `G` is not planar"),
    ] {
        shell.write("g.net", &format!("\n{definition}\nend\npart p G a=s b=t\nstart s\ngoal t"));
        shell.fails("reduce g.net -o bad", 2, &format!("g.net: line 2: {message}"));
    }
}

#[test]
fn verify_and_audit_say_yes_no_or_unknown() {
    let shell = Shell::new();
    assert_eq!(shell.json("verify", 0)["valid"], true);
    assert_eq!(
        shell.json("verify latch.claims", 0)["claims"][4]["counterexample"]["sequence"],
        json!(["R>L"])
    );
    assert_eq!(shell.json("verify latch.claims --max-states 2", 3)["valid"], false);
    shell.write("mine.board", "#L##R##\n#-$---#\n#######");
    shell.write("mine.claims", "include mine.board\ngizmo shut L R\nend\nclaim equal mine shut");
    assert_eq!(
        shell.json("verify mine.claims", 1)["claims"][0]["counterexample"]["moves"],
        json!([["L>R", "dRRRu"]])
    );
    shell.write("mine.board", "#L#\n#?#\n###");
    shell.fails("verify mine.claims", 2, "mine.board: line 2, column 2");

    shell.json("reduce key.net -o out", 0);
    assert_eq!(shell.json("audit out", 0)["stages"][0]["stage"], "level");
    shell.write("out/level.xsb", &shell.read("out/level.xsb").unwrap().replacen("---", "-$-", 1));
    shell.fails("audit out", 1, "out/level.xsb: ");
    shell.fails("audit nowhere", 2, "nowhere/manifest.json: ");
}

#[test]
fn formulas_orientations_and_other_formats() {
    let shell = Shell::new();
    assert_eq!(shell.json("solve false.qdimacs", 1)["answer"], "no");
    assert_eq!(
        shell.json("reduce true.qdimacs -o out --solve --to gizmo --kit paper", 0)["vertices"],
        52
    );
    assert_eq!(
        shell.json("project out out/gizmo.witness", 0)["witness"],
        json!(["-1 -2 0", "1 2 0"])
    );
    assert_eq!(shell.json("audit out", 0)["stages"][3]["stage"], "graph");

    shell.json("solve one-in-three.gorp -o found", 0);
    shell.json("replay one-in-three.gorp found", 0);
    shell.write("none", "");
    shell.fails("replay one-in-three.gorp none", 1, "none: `r` has {a, b} incoming");
    shell.fails(
        "reduce one-in-three.gorp -o out",
        2,
        "one-in-three.gorp: `orient` asks for one orientation",
    );
    shell.write("no.gorp", &shell.read("one-in-three.gorp").unwrap().replace("p EQUAL", "p ONE"));
    assert_eq!(shell.json("solve no.gorp", 1)["answer"], "no");

    shell.json("generate --bits 3 -o c.json --witness c.witness", 0);
    shell.json("convert c.json -o c.dot", 0);
    shell.json("replay c.dot c.witness", 0);
    assert_eq!(shell.json("generate --family unsolvable -n 8 -o no.ncl", 0)["answer"], "no");
    shell.json("solve no.ncl", 1);
}

#[test]
fn a_level_past_the_limits_is_refused_before_anything_is_written() {
    let shell = Shell::new();
    shell.json("generate --vertices 5000 -o big.ncl", 0);
    shell.fails(
        "reduce big.ncl -o out --solve --kit paper",
        3,
        "big.ncl: the level would have about 9.4e9 cells; `--max-cells` raises",
    );
    shell.fails(
        "reduce swap.ncl -o out --solve --max-moves 1e5 --kit paper",
        3,
        "swap.ncl: the level would have about 3.8e6 cells and its solution about",
    );
    shell.fails("reduce key.net -o out --max-cells 10", 3, "key.net: the level would have about");
    assert_eq!(shell.read("out/manifest.json"), None);
    assert_eq!(shell.json("reduce big.ncl -o out --to gorp", 0)["vertices"], 5000);
}

#[test]
fn verbose_logs_a_span_for_each_step() {
    let (_, _, log) =
        Shell::new().run_on("2", "reduce swap.ncl -o out --solve --to checkable -v --kit paper");
    for span in [
        "reduce{from=ncl to=gorp size=\"2 vertices, 3 edges\"}",
        "to=checkable size=",
        "lift{to=gizmo moves=",
    ] {
        assert!(log.contains(span), "{log}");
    }
}

#[test]
fn a_witness_is_lifted_once() {
    let (_, _, log) = Shell::new().run_on("2", "reduce true.qdimacs -o out --solve -v");
    assert_eq!(log.matches("lift{to=ncl ").count(), 1, "{log}");
}

#[test]
fn a_gadgets_automaton_keeps_to_the_budget() {
    let shell = Shell::new();
    shell.json("reduce key.net -o out --solve --to boards", 0);
    for line in [
        "reduce out/boards.net -o again --max-memory 0",
        "replay out/boards.net out/boards.witness --max-states 1",
        "project out out/boards.witness --max-memory 0",
    ] {
        let error = shell.json(line, 3);
        assert!(error["error"].as_str().unwrap().contains("gave up exploring"), "{error}");
        assert!(error["file"].as_str().unwrap().ends_with(".net") && error["line"].is_u64());
    }
}

#[test]
fn every_keyword_may_be_in_any_case() {
    let shell = Shell::new();
    let edit = |name: &str, edits: &[(&str, &str)]| {
        let text = edits.iter().fold(shell.read(name).unwrap(), |text, (from, to)| {
            assert!(text.contains(from), "{name} has no `{from}`");
            text.replace(from, to)
        });
        shell.write(name, &text);
    };
    shell.json("generate --bits 2 -o counter.ncl", 0);
    shell.json("reduce counter.ncl -o out --to ncl", 0);
    edit("out/ncl.cert", &[(" on ", " ON ")]);
    shell.json("audit out", 0);
    shell.json("reduce swap.ncl -o out --solve", 0);
    edit("out/boards.cert", &[("flatten", "FLATTEN # opened")]);
    edit("out/level.cert", &[("mirrored", "Mirrored")]);
    shell.json("audit out", 0);
    shell.json("project out out/solution.lurd", 0);

    edit("out/kit/kit.net", &[("rules push-1", "RULES PUSH-1\nWALLS FIXED")]);
    let claims = "claim tile OR-c-to-c OR c ENDING c\nrefute crossover CROSS Ending a
        refute corresponds WIRE WIRE a ENDING b\nrefute impossible valve i>i UNLESS 3,3";
    let gizmos = "gizmo CROSS a y b x\nend\ngizmo WIRE a b x\nend";
    shell.write("a.claims", &format!("{gizmos}\n{claims}"));
    shell.json("verify a.claims --kit out/kit", 0);
}
