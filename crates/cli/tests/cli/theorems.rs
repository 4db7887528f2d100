//! The verdict on a kit, and the advice that leads to one.

use crate::shell::Shell;
use push1_chain::Kit;
use serde_json::{Value, json};

const DOOR: &str = "gizmo wide p i o z\n0:p>p:1 1:i>o:0 0:z>o:0\nend\n";
const WIRE: &str = "board valve\n###\ni-o\n###\nend\n";

fn kit(text: &str) -> Shell {
    let shell = Shell::new();
    shell.write("k/kit.net", text);
    shell
}

fn causes(report: &Value) -> String {
    assert_eq!(report["theorem"], Value::Null);
    report["causes"].to_string()
}

#[test]
fn a_theorem_names_its_game_its_rules_and_what_is_trusted() {
    let shell = Shell::new();
    let theorem = &shell.json("verify --kit pull!-1f", 0)["theorem"];
    let keys = [&theorem["game"], &theorem["hard_for"], &theorem["route"]];
    assert_eq!(keys, ["pull!-1f", "PSPACE", "tiles"]);
    let (_, text, _) = shell.run_on("2", "verify --kit pull!-1f");
    let last = text.lines().last().unwrap();
    assert_eq!(theorem["text"], last);
    for words in ["Theorem: Pull!-1F, in which", "must pull", "fixed walls", "remains trusted"] {
        assert!(last.contains(words), "{last}");
    }
    assert_eq!(shell.json("verify --kit paper", 0)["theorem"]["route"], "checked");
    let diagrams = &shell.json("verify --kit kits/toggles", 0)["theorem"];
    assert!(
        diagrams["game"].is_null() && diagrams["text"].to_string().contains("locking-2-toggle")
    );
    assert_eq!(shell.json("verify latch.claims", 0)["theorem"], Value::Null);
}

#[test]
fn a_kit_that_builds_no_level_of_its_game_has_no_theorem_and_is_refused_alike() {
    for (text, cause) in [
        (
            "extends pushpull-1f\nrules pushpull-1\nwalls blocks",
            "no wall of blocks is known to hold",
        ),
        ("extends pull!-1f\nrules pull!-1", "no wall of blocks is known to hold"),
        ("extends pushpull-1f\nwalls blocks", "no wall of blocks is known to hold"),
        ("extends pushpull-1f\nrules pushpull-1fs", "the aim is to cover storage"),
        ("extends sokoban\nrules push-1f", "by storage, which `push-1f` does not have"),
        ("board b\n###\ni-o\n###\n; rules: pull!-1f\nend\ntoggle b", "has 2 locations"),
    ] {
        let shell = kit(text);
        let (status, verdict, error) = shell.run_on("2", "verify --kit k");
        assert!(status != 0 && (verdict + &error).contains(cause), "{text}");
        let refusal = shell.json("reduce swap.ncl -o out --kit k", 2)["error"].to_string();
        assert!(refusal.contains(cause), "{refusal}");
    }
}

#[test]
fn walls_and_rules_are_those_that_were_named() {
    let shell = kit("extends pushpull-1f\nrules pushpull-1\nwalls fixed");
    assert_eq!(shell.json("verify --kit k", 0)["theorem"]["game"], "pushpull-1f");
    shell.write("empty.ncl", "flip");
    for (flags, game, has_fixed_walls) in [
        ("swap.ncl --kit k", "pushpull-1f", true),
        ("empty.ncl --kit k", "pushpull-1f", true),
        ("swap.ncl --walls fixed", "push-1f", true),
        ("swap.ncl --kit sokoban --walls blocks", "sokoban", false),
    ] {
        assert_eq!(shell.json(&format!("reduce {flags} -o out --solve"), 0)["game"], game);
        assert_eq!(shell.read("out/level.xsb").unwrap().contains('#'), has_fixed_walls, "{flags}");
        assert_eq!(shell.json("audit out", 0)["game"], game);
    }
    shell.write(
        "own.net",
        "board b\n###\ni-o\n###\n; rules: push-*\nend\npart p b i=s o=t\nstart s\ngoal t",
    );
    shell.fails("reduce own.net -o out", 2, "own.net: under `push-*` no wall of blocks");
    assert_eq!(shell.json("reduce own.net -o out --walls fixed", 0)["game"], "push-*f");
}

#[test]
fn a_board_keeps_the_rules_that_it_names_in_a_kit_that_names_none() {
    let shell = Shell::new();
    shell.json("reduce swap.ncl -o out --kit pull!-1f --to gorp", 0);
    let text = shell.read("out/kit/kit.net").unwrap().replace("rules pull!-1f", "");
    let text = text.replace("board drag", "board drag\n; rules: pull!-1f");
    shell.write("k/kit.net", &text.replace("board valve", "board valve\n; rules: pull!-1f"));
    assert!(causes(&shell.json("verify --kit k", 1)).contains("add the line `rules pull!-1f`"));
    shell.write("k/kit.net", &(text + "rules pull!-1f"));
    shell.json("verify --kit k", 0);
}

#[test]
fn a_folder_outranks_a_built_in_kit_of_its_name() {
    let shell = Shell::new();
    for name in ["compact", "paper"] {
        shell.json(&format!("reduce swap.ncl -o out --kit {name} --to gorp"), 0);
        shell.copy(shell.path().join("out/kit"), name);
        let file = format!("{name}/no-return.board");
        shell.write(&file, &shell.read(&file).unwrap().replace('$', "-"));
        assert!(causes(&shell.json(&format!("verify --kit {name}"), 1)).contains("is refuted"));
    }
    shell.json("reduce swap.ncl -o out", 0);
}

#[test]
fn a_kits_own_gizmo_takes_the_place_of_the_one_that_it_inherits() {
    let shell = kit(&format!("extends pull!-1f\n{WIRE}"));
    assert!(causes(&shell.json("verify --kit k", 1)).contains("`valve` is no diode"));
    shell.fails("reduce swap.ncl -o out --kit k", 2, "kit `k` fails");

    // It may be built from the old one, and list its locations in another order.
    let twice = "network valve o i\npart a valve i=i o=m\npart b valve i=m o=o\nend";
    shell.write("k/kit.net", &format!("extends pull!-1f\n{twice}"));
    let parts = |kit| shell.json(&format!("simulate 1-toggle --kit {kit}"), 0)["parts"].as_u64();
    assert!(parts("k") > parts("pull!-1f"));

    shell.write("k/kit.net", &format!("extends pull!-1f\n{}", WIRE.replace("i-o", "a-b")));
    shell.fails("verify --kit k", 2, "k/kit.net: line 2: `valve` takes the place of a gizmo on");

    let tile = "network mine o x i b c a\npart t OR-c-to-c o=o x=x i=i a=a b=b c=c\nend";
    shell.write("k/kit.net", &format!("extends compact\n{tile}\ntile mine OR c ending c"));
    shell.json("reduce twenty.ncl -o out --kit k --to checkable", 0);
    assert!(shell.read("out/checkable.net").unwrap().contains("network mine"));
}

#[test]
fn a_kit_is_read_within_the_budget() {
    let shell = kit("extends pull!-1f");
    let error = shell.json("verify --kit k --max-states 5", 3)["error"].to_string();
    assert!(error.contains("limit of 5 states") && error.contains("--max-states"), "{error}");
    let report = shell.json("verify --kit compact --max-states 5", 3);
    assert!(causes(&report).contains("ran out of budget"));
}

#[test]
fn the_advice_of_gadget_gives_a_theorem_when_it_is_followed() {
    let shell = Shell::new();
    shell.write("wide.net", DOOR);
    let line =
        shell.json("gadget wide.net --keep p,i,o", 0)["kit_line"].as_str().unwrap().to_owned();
    shell.write("k/kit.net", &format!("{DOOR}{line}"));
    shell.json("verify --kit k", 0);

    let unwired = "door-OCTotc";
    let report = shell.json(&format!("gadget {unwired}"), 0);
    assert!(report["advice"].as_str().unwrap().contains("`crossover GIZMO`"), "{report}");
    let line = report["kit_line"].as_str().unwrap();
    shell.write("k/kit.net", line);
    assert!(causes(&shell.json("verify --kit k", 1)).contains("wirings"));
    shell.write("k/kit.net", &format!("{line}\ncrossover one-way-crossover"));
    shell.json("verify --kit k", 0);

    // No line is offered that would fail: for a door that needs a check, or whose walls would move.
    assert_eq!(shell.json("gadget wide.net --keep p,i,o --check p>p", 0)["kit_line"], Value::Null);
    let report = shell.json("gadget gate --kit pull!-1f --rules pull!-1", 0);
    assert!(
        report["kit_line"].is_null() && report["advice"].to_string().contains("no wall of blocks")
    );
}

#[test]
fn a_board_has_the_rules_of_its_kit() {
    let shell = kit("rules pull!-1f");
    let valve = "####\n##-o\n##$#\n#--#\n#--i\n#--#\n####\n";
    shell.write("k/valve.board", valve);
    shell.write("valve.board", valve);
    for line in ["k/valve.board", "valve.board --kit k", "valve --kit k"] {
        let report = shell.json(&format!("gadget {line}"), 0);
        assert_eq!([&report["game"], &report["match"]["name"]], ["pull!-1f", "diode"], "{line}");
    }
    assert_eq!(shell.json("gadget k/valve.board --rules push-1", 0)["game"], "push-1");
    assert_eq!(shell.json("gadget diode", 0)["game"], Value::Null);
    shell.write("k/own.claims", "include valve.board\nclaim equal valve diode i=in o=out");
    shell.json("verify k/own.claims", 0);
}

#[test]
fn a_board_that_loses_a_block_spoils_only_the_claims_about_it() {
    let shell = Shell::new();
    let claims = "claim keeps-blocks B\nclaim equal B SD\nrefute equal B SD\nclaim equal SD SD";
    shell.write("a.claims", &format!("board B\n#####\ni-$-o\n#####\nend\n{claims}"));
    let report = shell.json("verify a.claims", 1);
    let column = |key: &str| {
        Value::from_iter(report["claims"].as_array().unwrap().iter().map(|row| row[key].clone()))
    };
    assert_eq!(column("verdict"), json!(["refuted", "refuted", "refuted", "holds"]));
    assert_eq!(column("as_stated"), json!([false, false, false, true]));
}

#[test]
fn no_command_writes_over_a_file_of_its_kit() {
    let shell = kit("extends pull!-1f");
    shell.json("gadget diode -o k/spare.json", 0);
    let before = ["k/kit.net", "k/spare.json"].map(|file| shell.read(file));
    for line in [
        "simulate diode --kit k -o k/kit.net",
        "solve swap.ncl --kit k -o k/kit.net",
        "convert swap.ncl --kit k -o k/spare.json",
        "gadget k/kit.net --name gate -o k/spare.json",
        "search network --equal wire --parts diode --kit k -o k/kit.net",
        "pack k -o k/spare.json",
    ] {
        let error = shell.json(line, 2)["error"].to_string();
        assert!(error.contains("uses this file for something else"), "{line}: {error}");
    }
    assert_eq!(before, ["k/kit.net", "k/spare.json"].map(|file| shell.read(file)));
}

#[test]
fn a_diagram_with_many_states_is_simulated() {
    let shell = Shell::new();
    let counter: String = (0..30).map(|k| format!("{k}:a>b:{0} {0}:c>d:{k}\n", k + 1)).collect();
    // Its minimal deterministic automaton is far larger than it is.
    let guess: String = (1..7).map(|k| format!("{k}:a>b:{0} {k}:c>d:{0}\n", k + 1)).collect();
    for body in [counter, format!("0:a>b:0 0:c>d:0 0:a>b:1 7:a>d:0\n{guess}")] {
        shell.write("g.net", &format!("gizmo g a b c d\n{body}end"));
        shell.json("simulate g.net --kit pull!-1f --max-memory 256 -o g.claims", 0);
    }
}

/// Tries each built-in kit's boards under `rules`, and returns how many give a theorem.
fn sweep(shell: &Shell, rules: &str) -> usize {
    let game = rules.parse::<push1_grid::Rules>().unwrap().to_string();
    let mut theorems = 0;
    for base in Kit::names().filter(|&name| name != "push-1-np") {
        shell.write("k/kit.net", &format!("extends {base}\nrules {rules}"));
        let (status, report, _) = shell.run_on("2", "verify --kit k --json --max-states 200000");
        let report: Value = serde_json::from_str(&report).unwrap();
        assert_eq!(status == 0, !report["theorem"].is_null(), "{base} under {rules}");
        if status == 1 && report["missing"] == json!([]) {
            shell.json("reduce swap.ncl -o out --kit k --max-states 200000", 2);
        }
        if status != 0 {
            continue;
        }
        assert_eq!(report["theorem"]["game"], game);
        for (graph, answer) in [("swap.ncl", "yes"), ("frozen.ncl", "no")] {
            let reduced = shell.json(&format!("reduce {graph} -o out --kit k --solve"), 0);
            assert_eq!([&reduced["answer"], &reduced["game"]], [answer, &game]);
            let level = shell.read("out/level.xsb").unwrap();
            assert!(level.starts_with(&format!("; rules: {game}\n")), "{base} under {rules}");
            assert_eq!(shell.json("audit out", 0)["game"], game);
        }
        theorems += 1;
    }
    theorems
}

#[test]
#[ignore = "a long sweep"]
fn every_theorem_under_any_rules_is_one_that_reduce_carries_out() {
    let (shell, mut theorems) = (Shell::new(), 0);
    for family in ["push", "pushpush", "pull?", "pull!", "pushpull"] {
        for strength in ["1", "2", "*"] {
            for letters in ["", "f", "w", "s", "fs", "ws"] {
                theorems += sweep(&shell, &format!("{family}-{strength}{letters}"));
            }
        }
    }
    assert!(theorems >= 30, "{theorems}");
}
