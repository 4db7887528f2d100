//! NP-hardness, doors that need a check, networks that are not planar, and kits that borrow.

use crate::shell::Shell;
use serde_json::{Value, json};

/// Reduces to a level, audits it, and maps any solution back.
fn round_trip(shell: &Shell, source: &str, kit: &str, level: &str) -> Value {
    let reduced = shell.json(&format!("reduce {source} -o out --solve --kit {kit}"), 0);
    shell.json("audit out", 0);
    if reduced["answer"] == "no" {
        return Value::Null;
    }
    shell.json(&format!("replay out/{level} out/solution.lurd"), 0);
    shell.json("project out out/solution.lurd", 0)["witness"].clone()
}

#[test]
fn gadgets_of_single_use_show_np_hardness() {
    let shell = Shell::new();
    shell.write("no.cnf", "p cnf 2 3\n1 2 0\n-1 0\n-2 0");
    shell.write("empty.cnf", "p cnf 1 2\n1 0\n0");
    shell.write("none.cnf", "p cnf 1 1\n1 -1 0");
    for (kit, level) in [("push-1-np", "level.xsb"), ("kits/once", "level.txt")] {
        let theorem = &shell.json(&format!("verify --kit {kit}"), 0)["theorem"];
        assert_eq!([&theorem["hard_for"], &theorem["route"]], ["NP", "single-use"]);
        assert_eq!(round_trip(&shell, "three.cnf", kit, level), json!(["1 -2 3 0"]));
        assert_eq!(round_trip(&shell, "no.cnf", kit, level), Value::Null);
        assert_eq!(round_trip(&shell, "empty.cnf", kit, level), Value::Null);
        assert_eq!(round_trip(&shell, "none.cnf", kit, level), json!(["-1 0"]));
        shell.fails(
            &format!("reduce swap.ncl -o out --kit {kit}"),
            2,
            "swap.ncl: this problem is PSPACE-complete",
        );
        let quantified = shell.json(&format!("reduce true.qdimacs -o out --kit {kit}"), 2);
        assert!(quantified["error"].as_str().unwrap().contains("only NP-hardness"));
    }
    let level = shell.json("reduce twenty.cnf -o out --kit push-1-np", 0);
    assert!(level["width"].as_u64().unwrap() * level["height"].as_u64().unwrap() < 5_000_000);
    shell.json("render out -o level.html", 0);
    shell.json("reduce twenty.cnf -o out --kit push-1-np --max-cells 1e6", 3);
    shell.write("games/kit.net", "rules crumble.txt\nopening level-1");
    shell.fails("verify --kit games", 2, "games/kit.net: line 2: `level-1` has 4 locations");
}

#[test]
fn a_door_that_needs_a_check_takes_either_framework() {
    let shell = Shell::new();
    let strict = shell.read("kits/flimsy/kit.net").unwrap();
    let leaky =
        strict.replace("SC a b y x", "MSC L T R").replace("d=a a=b b=y c=x", "d=T a=R b=R c=L");
    shell.write("kits/leaky/kit.net", &leaky);
    let door = "part door self-closing-door-with-button";
    shell.write("yes.net", &format!("{door} open=hall in=hall out=yard\nstart hall\ngoal yard"));
    shell.write("no.net", &format!("{door} open=yard in=hall out=yard\nstart hall\ngoal yard"));
    for (kit, theorem, pass) in
        [("kits/flimsy", "Theorem 3.3", "boards"), ("kits/leaky", "Theorem 3.5", "leaky")]
    {
        let verdict = shell.json(&format!("verify --kit {kit}"), 0);
        assert!(verdict["theorem"]["text"].as_str().unwrap().contains(theorem));
        assert_eq!(
            round_trip(&shell, "yes.net", kit, "level.txt"),
            json!(["door open>open", "door in>out"])
        );
        assert!(
            shell.read("out/manifest.json").unwrap().contains(&format!("\"pass\": \"{pass}\""))
        );
        shell.json("solve out/boards.net", 0);
        assert_eq!(round_trip(&shell, "no.net", kit, "level.txt"), Value::Null);
        shell.json("solve out/boards.net", 1);
        shell.json(&format!("reduce swap.ncl -o out --solve --to boards --kit {kit}"), 0);
        shell.json("audit out", 0);
        assert_eq!(shell.json("project out out/boards.witness", 0)["witness"], json!(["e1", "e3"]));
    }
    shell.write("kits/leaky/kit.net", &leaky.replace("network MSC", "network other"));
    assert!(
        shell.json("verify --kit kits/leaky", 1)["missing"].to_string().contains("`SC` or `MSC`")
    );
}

#[test]
fn a_network_that_is_not_planar_gets_the_kits_crossover() {
    let shell = Shell::new();
    let walk = round_trip(&shell, "knot.net", "kits/gates", "level.txt");
    assert_eq!(walk.as_array().unwrap().last().unwrap(), "ae in>out");
    assert_eq!(shell.read("out/checkable.2.net").unwrap().matches("part crossing").count(), 1);
    shell.write(
        "back.net",
        &shell.read("knot.net").unwrap().replace("start a\ngoal e", "start e\ngoal a"),
    );
    assert_eq!(round_trip(&shell, "back.net", "kits/gates", "level.txt"), Value::Null);
    shell.fails("reduce knot.net -o out", 2, "knot.net: the network is not planar");
}

#[test]
fn any_rules_under_which_some_boards_work_name_a_kit() {
    let shell = Shell::new();
    for rules in ["push-3f", "push-3fs", "pull!-2f"] {
        assert_eq!(shell.json(&format!("verify --kit {rules}"), 0)["theorem"]["game"], rules);
        assert_eq!(round_trip(&shell, "swap.ncl", rules, "level.xsb"), json!(["e1", "e3"]));
    }
    shell.fails("verify --kit push-*", 2, "push-*: no built-in kit is known to work");
}

#[test]
fn a_kit_extends_a_folder_and_its_copy_needs_no_other() {
    let shell = Shell::new();
    shell.write("mine/kit.net", "extends ../kits/gates\nabout level-1 Mine.");
    shell.write("yours/kit.net", "extends ../mine");
    shell.json("reduce door.net -o out --kit yours", 0);
    shell.fails("solve door.net --kit yours -o mine/kit.net", 2, "mine/kit.net: the command uses");
    shell.write("mine/kit.net", "extends ../yours");
    shell.fails(
        "verify --kit yours",
        2,
        "yours/kit.net: line 1: these kits extend one another in a circle",
    );
    assert_eq!(shell.json("verify --kit out/kit", 0)["theorem"]["game"], "gates.txt");
    shell.json("reduce door.net -o out --kit pull!-1f", 0);
    assert_eq!(shell.read("out/kit/base/base/kit.net"), None);
    shell.write("mine/kit.net", "\nfoo");
    shell.fails("verify --kit yours", 2, "yours/../mine/kit.net: line 2");
}

#[test]
fn gadgets_that_wear_out_have_names_and_a_criterion() {
    let shell = Shell::new();
    for (locations, diagram, name, result) in [
        ("a b", "0:a>b:1 0:b>a:1", json!("crumbler"), "DAG gadget, and its tunnels do not"),
        ("a b c d", "0:a>b:1 1:d>c:2", json!("parallel-distant-opening"), "NP-complete"),
        (
            "a b c d",
            "0:a>b:1 0:c>d:2 2:a>b:1",
            json!("antiparallel-distant-closing"),
            "NP-complete",
        ),
        ("a b c d", "0:a>c:1 0:b>d:1", json!("crossing-matched-dicrumblers"), "NP-complete"),
        (
            "a b c d",
            "0:a>c:1 1:a>c:1 0:b>d:2 2:b>d:2",
            json!("crossing-nand"),
            "\"deterministic\":true",
        ),
        ("a b c d", "0:a>b:1 0:c>d:2 1:c>d:3 2:a>b:3", Value::Null, "in NL"),
    ] {
        shell.write("g.net", &format!("gizmo g {locations}\n{diagram}\nend"));
        let report = shell.json("gadget g.net", 0);
        assert_eq!(report["match"]["name"], name);
        assert!(report.to_string().contains(result), "{report}");
    }
    let opening = "gizmo g a b c\n0:b>b:1 1:c>a:2\nend\n";
    shell.write("g.net", opening);
    let report = shell.json("gadget g.net", 0);
    shell.write("k/kit.net", &format!("{opening}{}", report["kit_line"].as_str().unwrap()));
    assert_eq!(shell.json("verify --kit k", 0)["theorem"]["hard_for"], "NP");
}

#[test]
fn walls_of_blocks_are_as_thick_as_the_agent_is_strong() {
    let shell = Shell::new();
    // The block must be pushed from one side to the other.
    let board = "board b\n#a#######c#\n#--$------#\n#####b#####\n; rules: push-2\nend\n";
    let parts = "part p b a=s b=m c=z\npart q b a=m b=t c=z2\nstart s\ngoal t";
    for rules in ["push-2", "push-3", "push-6"] {
        shell.write("own.net", &format!("{}{parts}", board.replace("push-2", rules)));
        assert_eq!(shell.json("reduce own.net -o out --solve", 0)["game"], rules);
        assert!(!shell.read("out/level.xsb").unwrap().contains('#'));
        shell.json("audit out", 0);
    }
    let thin = "board b\n#a##c#\n#----#\n##b###\n; rules: push-2\nend\n";
    shell.write("own.net", &format!("{thin}{parts}"));
    shell.fails(
        "reduce own.net -o out",
        2,
        "own.net: line 1: board `b`: the wall in row 1, column 3 is in no 3×3",
    );
}

#[test]
fn the_doors_for_a_counter_grow_with_its_states() {
    let shell = Shell::new();
    let counter = |states: usize| {
        let steps = (1..states).map(|k| format!("{}:a>b:{k} {k}:c>d:{} ", k - 1, k - 1));
        shell.write("g.net", &format!("gizmo g a b c d\n{}\nend", String::from_iter(steps)));
    };
    let [few, many] = [250, 1000].map(|states| {
        counter(states);
        shell.json("simulate g.net --kit pull!-1f", 0)["parts"].as_u64().unwrap()
    });
    assert!(many < 5 * few, "{few} {many}");
    counter(6000);
    shell.fails("simulate g.net --kit pull!-1f", 2, "`g` is past the limit of 10000 transitions");
}
