//! Collections, and the files of planners and solvers, as a user brings them.

use crate::shell::Shell;
use serde_json::json;

const FIRST: &str = "push-1-1 right r2c2 r2c3 r2c4";
const SECOND: &str = "push-1-1 right r2c3 r2c4 r2c5";

fn with_level() -> Shell {
    let shell = Shell::new();
    shell.write("level.xsb", "######\n#@$ .#\n######\n");
    shell
}

#[test]
fn a_level_of_a_collection_is_chosen_and_converted() {
    let shell = Shell::new();
    assert_eq!(shell.json("solve tiny.sok", 0)["levels"][1]["title"], "Pair");
    shell.fails(
        "replay tiny.sok none",
        2,
        "tiny.sok: this file holds 2 levels; choose one with `--level`",
    );
    shell.json("convert tiny.sok --level 1 -o corner.pddl", 0);
    assert!(shell.read("corner-domain.pddl").unwrap().contains("(:action push-1-1"));
    assert!(shell.read("corner.pddl").unwrap().contains("(:goal (and (block r4c4)))"));
    shell.json("convert tiny.sok -o copy.sok", 0);
    assert_eq!(shell.json("solve copy.sok", 0), shell.json("solve tiny.sok", 0));
    shell.fails(
        "convert swap.ncl -o swap.sok",
        2,
        "swap.ncl: only levels of blocks can be written",
    );
}

#[test]
fn a_title_that_reads_as_a_row_changes_no_answer() {
    let shell = Shell::new();
    for (text, status) in [("9\n ####\n#.@$ #\n ####\n", 1), ("1.\n#####\n#@$.#\n#####\n", 0)] {
        shell.write("a.xsb", text);
        shell.json("solve a.xsb", status);
    }
}

#[test]
fn replay_checks_the_solutions_in_a_collection() {
    let shell = with_level();
    let level = shell.read("level.xsb").unwrap();
    let collection =
        |moves| format!("A\n\n{level}\nSolution\nRR\n\nB\n\n{level}\nSolution\n{moves}");
    shell.write("a.sok", &collection("2R"));
    shell.json("convert a.sok -o b.sok", 0);
    for file in ["a.sok", "b.sok"] {
        assert_eq!(shell.json(&format!("replay {file}"), 0)["moves"], 4);
    }
    shell.write("a.sok", &collection("RRR"));
    let solutions = &shell.json("replay a.sok", 1)["solutions"];
    assert_eq!([&solutions[0]["valid"], &solutions[1]["valid"]], [true, false]);
    shell.write("a.sok", &collection("2(R"));
    assert_eq!(shell.json("replay a.sok", 2)["valid"], json!(null));
    shell.fails("replay level.xsb", 2, "level.xsb: no solution is stored here");
}

#[test]
fn plans_are_read_as_planners_print_them() {
    let shell = with_level();
    let ff = format!("step    0: {FIRST}\n        1: {SECOND}\n").to_uppercase();
    for plan in [
        "; best found (push-optimal)\nRR".to_owned(),
        format!("({FIRST})\n({SECOND})\n; cost = 2 (unit cost)\n"),
        format!("({FIRST}) ({SECOND})"),
        format!("( {FIRST} )\n( {SECOND} )"),
        format!("0.000: ({FIRST}) [1]\n0.001: ({SECOND}) [1]"),
        format!(
            "ff: parsing domain file\n\nff: found legal plan as follows\n\n{ff}\ntime spent: 0"
        ),
        format!("[t=0.1s] Solution found!\n{FIRST} (1)\n{SECOND} (1)\n[t=0.1s] Plan length: 2"),
        ff,
    ] {
        shell.write("plan", &plan);
        assert_eq!(shell.json("replay level.xsb plan", 0)["moves"], 2, "{plan}");
    }
}

#[test]
fn every_action_of_a_plan_is_checked() {
    let shell = with_level();
    for (plan, status, message) in [
        ("(walk right r9c9 r1c1)", 2, "line 1: `walk` names `r9c9`, which is no cell"),
        ("(teleport right)", 2, "line 1: `teleport` is neither moves in LURD nor an action"),
        ("(walk right r2c2)", 2, "line 1: `walk` takes a direction and 2 cells"),
        ("(walk right r2c2 r2c3", 2, "line 1: expected an action"),
        ("ff: parsing domain file\nno plan", 2, "this is the log of a planner"),
        ("(walk right r2c2 r2c3)", 1, "line 1: move 1: `walk` needs `(free r2c3)`"),
        (&format!("({FIRST})\n({FIRST})"), 1, "line 2: move 2: `push-1-1` needs `(at r2c2)`"),
        (&format!("({FIRST})"), 1, "every move is legal"),
    ] {
        shell.write("plan", plan);
        shell.fails("replay level.xsb plan", status, &format!("plan: {message}"));
    }

    shell.json("convert swap.ncl -o swap.pddl", 0);
    assert!(shell.read("swap-domain.pddl").unwrap().contains("(:action flip-1-2-2"));
    shell.write("plan", "0: (flip-1-2-2 ) [1]\n1: (flip-3-1-1 ) [1]\n");
    assert_eq!(shell.json("reduce swap.ncl -o out --to gorp --witness plan", 0)["answer"], "yes");
    assert_eq!(shell.read("out/ncl.witness").unwrap(), "e1\ne3\n");
    shell.write("plan", "(flip-1-2-2)\n(flip-1-2-2)");
    shell.fails("replay swap.ncl plan", 1, "plan: line 2: move 2: `flip-1-2-2` needs");
    shell.write("plan", "(flip-1-2-99)");
    shell.fails("replay swap.ncl plan", 2, "plan: line 1: `flip-1-2-99` is neither");
}

#[test]
fn a_formula_that_was_cut_short_gets_a_warning() {
    let shell = Shell::new();
    shell.write("a.cnf", "p cnf 1 2\n1 0\n");
    let (status, _, warning) = shell.run_on("2", "solve a.cnf");
    assert!(status == 0 && warning.starts_with("warning: a.cnf: line 1"), "{warning}");
}

#[test]
fn the_input_may_lie_in_the_folder_that_is_audited() {
    let shell = Shell::new();
    std::fs::create_dir(shell.path().join("d")).unwrap();
    shell.write("d/graph.ncl", &shell.read("swap.ncl").unwrap());
    shell.json("reduce d/graph.ncl -o d --to gorp", 0);
    shell.json("audit d", 0);
    shell.write("d/graph.ncl", &shell.read("frozen.ncl").unwrap());
    shell.fails("audit d", 1, "d/graph.ncl: this is named as a stage and is not the input");
}
