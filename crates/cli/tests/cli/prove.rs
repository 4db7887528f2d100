//! From the rules alone to a theorem, and the searches that that rests on.

use crate::shell::Shell;
use serde_json::{Value, json};

#[test]
fn a_found_kit_has_the_theorem_of_verify_and_builds_a_level() {
    let shell = Shell::new();
    for (rules, class, source) in [
        ("pull!-1f", "PSPACE", "door.net"),
        ("games/ladders.txt", "PSPACE", "door.net"),
        ("games/once.txt", "NP", "three.cnf"),
    ] {
        let kit = format!("{class}-{}", rules.len());
        let theorem = &shell.json(&format!("prove {rules} -o {kit} --fresh"), 0)["theorem"];
        assert_eq!(theorem["hard_for"], class);
        assert_eq!(*theorem, shell.json(&format!("verify --kit {kit}"), 0)["theorem"]);
        let reduced = shell.json(&format!("reduce {source} -o out --solve --kit {kit}"), 0);
        assert_eq!([&reduced["answer"], &reduced["game"]], [&json!("yes"), &theorem["game"]]);
        shell.json("audit out", 0);
    }
}

#[test]
fn built_in_boards_are_tried_first() {
    let shell = Shell::new();
    let report = shell.json("prove push-3f -o k", 0);
    assert_eq!([&report["rounds"], &report["theorem"]["game"]], [&json!(0), &json!("push-3f")]);
    assert_eq!(report["theorem"], shell.json("verify --kit k", 0)["theorem"]);
    shell.fails("prove push-3f -o k --fresh", 2, "k/prove.checkpoint: this checkpoint may hold");
}

#[test]
fn an_easy_game_gets_no_theorem_and_is_told_what_it_lacks() {
    let shell = Shell::new();
    let report = shell.json("prove games/crumble.txt -o k --stop-after 1", 3);
    assert_eq!([&report["theorem"], &report["rounds"]], [&Value::Null, &json!(1)]);
    assert_eq!(report["lacks"]["tiles"], json!(["door"]));
    assert!(report["lacks"]["single-use"].to_string().contains("opening"));
    shell.json("verify --kit k", 1);
    assert_eq!(shell.json("prove games/crumble.txt -o k --time 1ms", 3)["rounds"], 1);
}

#[test]
fn the_result_depends_on_the_rounds_and_not_on_threads_or_interruptions() {
    let shell = Shell::new();
    let run =
        |threads, flags: &str| shell.run_on(threads, &format!("prove push-2f --fresh {flags}"));
    run("2", "-o whole --stop-after 2");
    run("1", "-o parts --stop-after 1");
    run("3", "-o parts --stop-after 1");
    for file in ["kit.net", "prove.checkpoint"] {
        assert_eq!(shell.read(&format!("whole/{file}")), shell.read(&format!("parts/{file}")));
    }
    run("2", "-o second --shard 2/2 --stop-after 1");
    let line = "prove push-2f -o all --merge second --stop-after 0";
    let alone = shell.run_on("2", line).1;
    let merged = shell.run_on("2", &line.replace("second", "second whole")).1;
    assert!(alone.contains("rounds    1") && merged.contains("rounds    2"), "{alone}{merged}");
}

#[test]
fn nothing_of_the_users_is_replaced_and_hopeless_rules_are_refused() {
    let shell = Shell::new();
    shell.fails("prove pull!-1f -o kits/gates", 2, "kits/gates/kit.net: this kit is not as");
    shell.json("prove pull!-1f -o k", 0);
    shell.fails("prove push-1 -o k", 2, "k/prove.checkpoint: this checkpoint is of other rules");
    shell.write("k/kit.net", &(shell.read("k/kit.net").unwrap() + "# mine\n"));
    shell.fails("prove pull!-1f -o k", 2, "k/kit.net: this kit is not as");
    shell.write("g/gates.txt", &shell.read("games/once.txt").unwrap());
    shell.fails("prove games/gates.txt -o g", 2, "g/gates.txt: this is another game");
    shell.fails("prove pull!-1 -o n", 2, "pull!-1: under `pull!-1` no wall of blocks");
    shell.fails("prove pull!-1fs -o n", 2, "pull!-1fs: no search knows");
    shell.write("n/prove.checkpoint", "{\"version\": 2}");
    shell.fails("prove push-1 -o n", 2, "n/prove.checkpoint: this checkpoint has version 2");
}

#[test]
fn a_stored_checkpoint_gives_its_kit() {
    let shell = Shell::new();
    shell.copy(concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/fixtures/prove"), "old");
    let report = shell.json("prove pull!-1f -o k --fresh --merge old --stop-after 0", 0);
    assert_eq!(report["theorem"]["route"], "tiles");
}

#[test]
fn a_poor_board_with_guards_is_a_door_and_completes_a_kit() {
    let shell = Shell::new();
    shell.write(
        "k/kit.net",
        "rules pull!-1f\nboard valve\n####\n##-o\n##$#\n#--#\n#--i\n#--#\n####\nend\n",
    );
    for aim in ["--any door", "--complete"] {
        let line =
            format!("search board {aim} --kit k --guard valve --runs 4 --steps 5000 -o d.claims");
        assert!(shell.json(&line, 0)["claims"].to_string().contains("part guard-in valve"));
        shell.json("verify d.claims", 0);
    }
    shell.fails("search board --complete --kit pull!-1f", 2, "kit `pull!-1f` lacks nothing");
    shell.fails("search board --any door --guard SO", 2, "a guard has 2 locations, and `SO` has 3");
}

#[test]
fn a_search_that_gives_up_shows_its_nearest_board() {
    let shell = Shell::new();
    // Every move of this game can be undone, so it has no diode.
    for limit in ["--runs 2 --steps 2000", "--time 300ms"] {
        let report =
            shell.json(&format!("search board --rules pushpull-1f --equal diode {limit}"), 3);
        let nearest = report["nearest"].as_str().unwrap();
        assert!(nearest.contains("# What is wrong: "), "{nearest}");
        assert!(nearest.contains("allows [out>in]") || nearest.contains("a block can leave"));
    }
}

#[test]
fn a_kits_failures_are_grouped_by_their_first_cause() {
    let shell = Shell::new();
    // One board loses its block, and SD is a plain diode.
    let pair = "board pair\n#b###d#\n#--#--#\n##-#-##\na-$$--#\n#####c#\nend\n";
    let dicrumbler = "network SD i o\npart it oneway a=i b=o\nend\n";
    shell.write("k/kit.net", &format!("extends push-2f\n{pair}{dicrumbler}"));
    let claims = shell.json("verify --kit k", 1)["claims"].as_array().unwrap().clone();
    let refuted = Vec::from_iter(claims.iter().filter(|claim| claim["verdict"] == "refuted"));
    let first = refuted.iter().filter(|claim| claim["follows_from"].is_null());
    let first = Vec::from_iter(first.map(|claim| claim["claim"].as_str().unwrap()));
    assert_eq!(first, ["keeps-blocks pair", "equal built:SD SD"]);
    assert!(refuted.len() > 8);
    assert_eq!(shell.run_on("2", "verify --kit k").1.matches("FAILED").count(), 2);
}
