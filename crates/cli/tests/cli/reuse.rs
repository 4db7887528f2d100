//! Gadgets, kits and other games, as a user runs them.

use crate::shell::Shell;
use serde_json::{Value, json};
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

const KIT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../workbench/chain/kits/paper");

/// Runs the commands of a page, and hands each of its other blocks to `file` with the name that it
/// has. Returns how many commands there are.
fn follow(page: &str, shell: &Shell, file: impl Fn(&str, &str)) -> usize {
    let mut commands = 0;
    for block in page.split("```").skip(1).step_by(2) {
        let (header, body) = block.split_once('\n').unwrap();
        if let Some(name) = header.strip_prefix("text ") {
            file(name, body);
            continue;
        }
        let (command, shown) = body.strip_prefix("$ push1 ").unwrap().split_once('\n').unwrap();
        let (_, out, err) = shell.run_on("2", command);
        assert!(has_lines(&out, shown), "{command}:\n{out}{err}");
        commands += 1;
    }
    commands
}

fn has_lines(whole: &str, excerpt: &str) -> bool {
    excerpt.lines().all(|line| whole.lines().any(|found| found == line))
}

#[test]
fn the_walkthrough_shows_what_is_written() {
    let shell = Shell::new();
    shell.copy(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples"), "examples");
    let is_excerpt = |name: &str, excerpt: &str| {
        let whole = fs::read_to_string(shell.path().join("out").join(name)).unwrap();
        assert!(has_lines(&whole, excerpt), "{name} lacks\n{excerpt}");
    };
    let page = include_str!("../../../../docs/learning/walkthrough.md");
    assert_eq!(follow(page, &shell, is_excerpt), 2);
}

#[test]
fn the_tutorial_runs_as_it_is_written() {
    let shell = Shell::new();
    let save = |name: &str, text: &str| shell.write(name, text);
    let commands = follow(include_str!("../../../../docs/learning/tutorial.md"), &shell, save);
    assert_eq!(commands, 15);
}

#[test]
fn the_kit_with_checks_is_made_as_it_is_written() {
    let shell = Shell::new();
    shell.copy(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../examples"), "examples");
    let save = |name: &str, text: &str| shell.write(name, text);
    let commands = follow(include_str!("../../../../docs/learning/checked.md"), &shell, save);
    assert_eq!(commands, 7);
}

#[test]
fn a_gadget_is_named_with_its_ports_and_its_result() {
    let shell = Shell::new();
    shell.write("g.net", "gizmo g p q r s\n0:q>p:1 1:p>q:0 0:r>s:2 2:s>r:0\nstart 2\nend");
    let found = shell.json("gadget g.net -o g.json", 0);
    assert_eq!(
        (&found["match"]["name"], &found["match"]["in_order"]),
        (&json!("parallel-locking-2-toggle"), &json!(true))
    );
    assert_eq!(
        (&found["reversible"], &found["deterministic"], &found["prefix_closed"]),
        (&json!(true), &json!(true), &json!(true))
    );
    assert!(found["hardness"][0].as_str().unwrap().contains("PSPACE-complete"));
    assert_eq!(found["transitions"].as_array().unwrap().len(), 4);
    assert_eq!(shell.json("gadget g.json", 0), found);

    shell.write(
        "door.json",
        r#"{"type":"Transitions","name":"my door","locations":[0,1,2,3],"states":["shut","open"],
        "acceptingStates":["open"],"transitions":{"shut":[[0,1,"open"]],"open":[[2,3,"shut"]]}}"#,
    );
    let door = shell.json("gadget door.json", 0);
    assert_eq!(
        (&door["prefix_closed"], &door["reversible"], &door["accepting"]),
        (&json!(false), &json!(false), &json!([1]))
    );
    assert_eq!((&door["match"], &door["hardness"]), (&json!(null), &json!([])));
    shell.write(
        "door.json",
        r#"{"type":"Transitions","locations":[0],"states":[0],"transitions":{"0":[[0,1,0]]}}"#,
    );
    shell.fails("gadget door.json", 2, "door.json: unknown location `1`");

    shell.copy(KIT, "kit");
    assert_eq!(
        shell.json("gadget kit/crossover.board --check x>y", 0)["roles"],
        json!(["GORP crossover, with a=a y=y b=b x=x"])
    );
    let and = shell.json("gadget kit/and-c.board --check b>x,c>x,a>x,d>x,e>x --keep a,b,c,x", 0);
    assert_eq!(
        (&and["minimal_states"], &and["roles"][0]),
        (&json!(10), &json!("AND vertex that starts with {c} incoming, with a=a b=b c=c x=x"))
    );
    assert!(
        shell.json("gadget kit/no-return.board --rules push-2", 0)["warnings"][0]
            .as_str()
            .unwrap()
            .contains("not really fixed")
    );
    shell.write("sd.net", "network mine p q\npart m MSC L=shut T=q R=p\nend");
    assert_eq!(shell.json("gadget sd.net", 0)["roles"], json!(["SD, with i=q o=p"]));
}

#[test]
fn a_kit_is_verified_and_then_used() {
    let shell = Shell::new();
    shell.copy(KIT, "kit");
    let original = shell.read("kit/kit.net").unwrap();
    for (from, to, message) in [
        (
            "check b>x c>x a>x d>x e>x",
            "check b>x",
            "kit `kit` fails `corresponds AND-c AND c`: `AND-c` allows this, which has no sound history from {c}: [",
        ),
        ("part d4 SD i=p o=N", "", "kit `kit` fails `equal built:SC SC`"),
        (
            "rules push-1",
            "rules pull?-1f",
            "kit `kit` fails `keeps-blocks and-ab`: board `and-ab`: a block can leave",
        ),
        ("vertex OR-a OR a", "vertex OR-a XOR a", "kit/kit.net: line "),
    ] {
        shell.write("kit/kit.net", &original.replacen(from, to, 1));
        shell.fails("reduce swap.ncl -o out --kit kit", 2, message);
    }
    shell.write("kit/kit.net", &original.replace("rules push-1", "rules push-1f"));
    assert_eq!(shell.json("verify --kit kit", 0)["valid"], true);
    assert_eq!(shell.json("reduce key.net -o out --kit kit --solve", 0)["answer"], "yes");
    assert!(shell.read("out/level.xsb").unwrap().starts_with("; rules: push-1f\n###"));
    shell.json("audit out", 0);
    shell.json("reduce key.net -o again --kit out/kit", 0);
    shell.fails("reduce key.net -o out --kit tiny", 2, "tiny: this is neither a built-in kit");
}

#[test]
fn gaps_in_kits_and_gadgets_are_told() {
    let shell = Shell::new();
    shell.json("gadget kits/sokoban/kit.net --name and-c-to-c", 0);
    let whole = shell.read("kits/diagrams/kit.net").unwrap();
    shell.write("kits/diagrams/kit.net", &whole.replace("\ncrossover ", "\n# "));
    assert_eq!(
        shell.json("verify --kit kits/diagrams", 1)["missing"],
        json!(["crossover from {a} to {a}", "crossover from {a} to {b}"])
    );
    shell.write("kits/diagrams/kit.net", "gizmo shut o x i a b c\nend\ntile shut AND c ending a");
    let refusal = "kits/diagrams/kit.net: line 3: type `AND` does not allow the incoming set {a}";
    shell.fails("verify --kit kits/diagrams", 2, refusal);
    shell.write("kits/diagrams/kit.net", "");
    assert_eq!(shell.json("verify --kit kits/diagrams", 1)["theorem"], json!(null));

    let start = r#"{"type":"Transitions","locations":[0,1,2,3],"states":[0],"transitions":{"0":"#;
    for (rest, message) in [
        (r#"[],"0":[]}}"#, "g.json: line 1, column 82: `0` is given twice"),
        (r#"[]},"accepting_states":[]}"#, "g.json: unknown key `accepting_states`"),
    ] {
        shell.write("g.json", &format!("{start}{rest}"));
        shell.fails("gadget g.json", 2, message);
    }
    shell.write("g.json", &format!("{start}[[0,1,0],[1,0,0],[2,3,0],[3,2,0]]}}}}"));
    assert_eq!(shell.json("gadget g.json", 0)["match"]["name"], "two-wires");
}

#[test]
fn a_kit_of_diagrams_stops_at_the_network() {
    let shell = Shell::new();
    assert_eq!(
        shell.json("reduce detour.ncl -o out --kit kits/diagrams --solve", 0)["width"],
        json!(null)
    );
    shell.json("audit out", 0);
    assert!(
        shell.json("project out out/checkable.witness", 0)["witness"].as_array().unwrap().len()
            >= 11
    );
    shell.fails(
        "reduce swap.ncl -o out --kit kits/diagrams --to level",
        2,
        "swap.ncl: kit `diagrams` has no door, and no boards",
    );
}

#[test]
fn a_storage_kit_makes_levels_small_enough_to_solve() {
    let shell = Shell::new();
    for (graph, status) in [("frozen.ncl", 1), ("swap.ncl", 0)] {
        shell.json(&format!("reduce {graph} -o out --kit kits/sokoban --solve"), 0);
        shell.json("audit out", 0);
        shell.json("solve out/level.xsb -o found.lurd", status);
    }
    for moves in ["found.lurd", "out/solution.lurd"] {
        assert_eq!(shell.json(&format!("project out {moves}"), 0)["witness"], json!(["e1", "e3"]));
    }
    shell.write("out/level.xsb", &shell.read("out/level.xsb").unwrap().replacen('.', "-", 1));
    assert!(shell.json("audit out", 1)["error"].as_str().unwrap().contains("should be storage"));
}

#[test]
fn levels_may_have_fixed_walls_and_thin_ones() {
    let shell = Shell::new();
    shell.write(
        "two.net",
        "board b\n#L###R###\n#-$$----#\n#########\nend\npart p b L=s R=t\nstart s\ngoal t",
    );
    assert_eq!(shell.json("solve two.net", 1)["answer"], "no");
    assert_eq!(shell.json("reduce two.net -o out --rules push-2f --solve", 0)["answer"], "yes");
    assert!(shell.read("out/level.xsb").unwrap().starts_with("; rules: push-2f\n###"));
    shell.json("audit out", 0);
    shell.fails(
        "replay out/level.xsb out/solution.lurd --rules push-1f",
        1,
        "out/solution.lurd: line 1",
    );

    shell.write("thin.net", "board b\n#L##R#\n#----#\n#----#\n######\n; rules: push-1w\n; wall 2,3 2,4\nend\npart p b L=s R=t\nstart s\ngoal t");
    shell.json("reduce thin.net -o out --solve", 0);
    shell.json("audit out", 0);
    shell.write("out/level.xsb", &shell.read("out/level.xsb").unwrap().replace("; wall", "; was"));
    assert!(
        shell.json("audit out", 1)["error"].as_str().unwrap().contains("should have a thin wall")
    );

    shell.json("reduce key.net -o out --solve --walls fixed", 0);
    shell.json("audit out", 0);
    shell.json("convert shove.xsb -o fixed.xsb --walls fixed", 0);
    assert_eq!(shell.read("fixed.xsb").unwrap().matches('$').count(), 3);
}

#[test]
fn verify_says_whether_a_kit_reduces_every_graph() {
    let shell = Shell::new();
    let last_line = |line| shell.run_on("2", line).1.lines().last().unwrap().to_owned();
    shell.copy(push1_tests::repository("tests/fixtures/v1/swap-sokoban/kit"), "partial");
    assert!(last_line("verify --kit partial").starts_with("No theorem about Sokoban"));
    assert!(last_line("verify --kit kits/diagrams").contains("in a planar network of"));
    assert_eq!(shell.json("verify --kit kits/diagrams", 0)["missing"], json!([]));
    let sets = "from {a, b, c} to {a, b, c}";
    let missing = &shell.json("verify --kit partial", 1)["missing"];
    assert!(missing.as_array().unwrap().contains(&json!(format!("AND {sets}"))), "{missing}");
    let error = &shell.json("reduce false.qdimacs -o out --kit partial", 2)["error"];
    assert!(error.as_str().unwrap().ends_with(sets), "{error}");
}

#[test]
fn a_board_of_the_kit_stands_in_for_an_equal_diagram() {
    let shell = Shell::new();
    shell.copy(KIT, "kit");
    shell.json("gadget kit/no-return.board -o mine.net --kit paper", 0);
    let diagram = shell.read("mine.net").unwrap().replace("no-return", "mine");
    shell.write("a.net", &format!("{diagram}part p mine L=s R=t\nstart s\ngoal t"));
    assert_eq!(shell.json("reduce a.net -o out --kit paper --solve", 0)["answer"], "yes");
    shell.json("audit out", 0);
    assert_eq!(shell.json("project out out/solution.lurd", 0)["witness"], json!(["p L>R"]));
}

#[test]
fn pack_stores_drawings_that_reduce_then_uses() {
    let shell = Shell::new();
    shell.copy(format!("{KIT}/../compact"), "kit");
    let whole = shell.read("kit/kit.net").unwrap();
    let is_kept = |line: &&str| !line.starts_with("tile ") || line.starts_with("tile OR-c-to-c ");
    shell.write("kit/kit.net", &whole.lines().filter(is_kept).collect::<Vec<_>>().join("\n"));
    let tile = &shell.json("pack kit --moves 200", 0)["tiles"][0];
    shell.write("a.net", "part p OR-c-to-c o=o x=x i=i a=a b=b c=c\nstart x\ngoal o");
    shell.json("reduce a.net -o out --kit kit", 0);
    let drawn = format!("tile OR-c-to-c {} {}\n", tile["width"], tile["height"]);
    assert!(shell.read("out/level.cert").unwrap().contains(&drawn), "{drawn}");
    shell.fails("pack kits/diagrams", 2, "kits/diagrams: ");
}

#[test]
fn pack_draws_the_networks_within_a_kit_of_toggles() {
    let shell = Shell::new();
    shell.copy(format!("{KIT}/../pushpull-1f"), "kit");
    let tiles = shell.json("pack kit --moves 0", 0)["tiles"].clone();
    shell.json("reduce twenty.ncl -o out --kit kit", 0);
    shell.json("audit out", 0);
    let certificate = shell.read("out/level.cert").unwrap();
    let stored = Vec::from_iter(
        tiles
            .as_array()
            .unwrap()
            .iter()
            .map(|tile| format!(" {} {}", tile["width"], tile["height"])),
    );
    let vertices = certificate.lines().filter(|line| line.starts_with("tile OR-"));
    let is_stored = |line: &str| stored.iter().any(|size| line.ends_with(size));
    assert_eq!(vertices.map(is_stored).collect::<BTreeSet<_>>(), [true].into());
}

#[test]
fn gadgets_are_read_in_the_form_of_either_analyser() {
    let shell = Shell::new();
    let start = r#"{"type":"Transitions","name":"t","locations":["a","b"],"states":["x","y"],"#;
    for (rest, accepting) in [
        (r#""accept":null,"transitions":{"x":[["a","b","y"]]}}"#, json!([0, 1])),
        (r#""accept":["y"],"transitions":{"x":[["a","b","y"]]}}"#, json!([1])),
        (r#""acceptingStates":["y"],"transitions":"{\"x\":[[\"a\",\"b\",\"y\"]]}"}"#, json!([1])),
    ] {
        shell.write("g.json", &format!("{start}{rest}"));
        let read = shell.json("gadget g.json -o out.json", 0);
        assert_eq!(read["accepting"], accepting);
        assert_eq!(read["transitions"], json!([[0, "a", "b", 1]]));
        assert_eq!(shell.json("gadget out.json", 0), read);
        // gadget-down takes only strings as states, and looks for `accept`.
        let written: Value = serde_json::from_str(&shell.read("out.json").unwrap()).unwrap();
        assert_eq!(written["transitions"]["0"], json!([["a", "b", "1"]]));
        assert_eq!(written["accept"], written["acceptingStates"]);
    }
}
