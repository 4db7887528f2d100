//! The built-in games, and the way from one gadget to a kit.

use crate::shell::Shell;
use push1_chain::Kit;
use serde_json::json;

/// The tests of the other kits are elsewhere.
fn games() -> impl Iterator<Item = &'static str> {
    Kit::names().filter(|name| !["compact", "paper", "push-1-np"].contains(name))
}

#[test]
fn every_command_works_for_every_game() {
    let shell = Shell::new();
    for game in games() {
        assert_eq!(shell.json(&format!("verify --kit {game}"), 0)["missing"], json!([]), "{game}");
        shell.json(&format!("reduce swap.ncl -o out --solve --kit {game}"), 0);
        let rules = shell.read("out/level.xsb").unwrap().lines().next().unwrap().to_owned();
        assert_eq!(rules, format!("; rules: {}", game.parse::<push1_grid::Rules>().unwrap()));
        shell.json("replay out/level.xsb out/solution.lurd", 0);
        assert_eq!(shell.json("project out out/solution.lurd", 0)["witness"], json!(["e1", "e3"]));
        shell.json("audit out", 0);
        shell.json("render out -o level.html", 0);
    }
}

#[test]
fn sokoban_takes_random_graphs_and_counters() {
    let shell = Shell::new();
    let random = (0..6).map(|seed| format!("--vertices 20 --seed {seed}"));
    for flags in random.chain(["--bits 2".to_owned()]) {
        shell.json(&format!("generate {flags} -o g.ncl --witness w"), 0);
        shell.json("reduce g.ncl -o out --kit sokoban --witness w", 0);
        shell.json("audit out", 0);
    }
}

#[test]
fn gadget_gives_the_line_for_a_kit_or_the_published_criterion() {
    let shell = Shell::new();
    let gadget = |diagram: &str| {
        shell.write("g.net", &format!("gizmo g {diagram}\nend"));
        shell.json("gadget g.net", 0)
    };
    let door = gadget("w x y z\n0:w>y:1 1:w>y:1 1:x>z:0 1:z>x:0");
    assert_eq!(door["match"]["name"], "self-closing-door-OToT");
    assert_eq!(door["kit_line"], "door g");
    let tripwire = gadget("w x y z\n0:w>x:1 0:x>w:1 1:w>x:0 1:x>w:0 0:y>z:0 0:z>y:0");
    assert_eq!(tripwire["kit_line"], "toggle g");
    assert!(tripwire["hardness"][0].as_str().unwrap().contains("tunnels interact"));
    let three = gadget("u v w x y z\n0:u>v:1 0:w>x:1 0:y>z:1 1:v>u:0 1:x>w:0 1:z>y:0");
    assert!(three["hardness"][0].as_str().unwrap().contains("tunnels interact"));
    assert_eq!(three["kit_line"], json!(null));
    let apart = gadget("w x y z\n0:w>x:1 1:x>w:0 0:y>z:0 0:z>y:0 1:y>z:1 1:z>y:1");
    assert!(apart["hardness"][0].as_str().unwrap().contains("do not interact"));
    let one_way = gadget("w x y z\n0:w>x:1 0:y>z:0");
    assert_eq!(one_way["hardness"], json!([]));
}

#[test]
fn simulate_writes_claims_that_verify() {
    let shell = Shell::new();
    shell.write("twice.net", "gizmo twice a b\n0:a>b:1 1:a>b:2\nend");
    shell.json("simulate twice.net --kit pull!-1f -o twice.claims", 0);
    assert_eq!(shell.json("verify twice.claims", 0)["claims"].as_array().unwrap().len(), 2);
    shell.fails("simulate twice.net --kit sokoban", 2, "kit `sokoban` has no door");
}

#[test]
fn a_search_takes_a_named_gadget_with_long_locations() {
    let shell = Shell::new();
    let search = "search board --equal diode --rules pull!-1f --size 5x7 --runs 2 --steps 20000";
    shell.json(&format!("{search} -o found.claims"), 0);
    shell.json("verify found.claims", 0);
}
