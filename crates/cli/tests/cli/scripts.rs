//! Games in PuzzleScript, through every command.

use crate::shell::Shell;
use serde_json::{Value, json};
use std::io::{BufRead, BufReader};
use std::process::{Command, Stdio};

/// The diagrams were found by playing every move in the official engine.
#[test]
fn each_board_has_the_diagram_that_puzzlescript_gives_it() {
    let (shell, folder) = (Shell::new(), push1_tests::repository("tests/fixtures/diagrams"));
    shell.copy(&folder, ".");
    let files = Vec::from_iter(folder.read_dir().unwrap().map(|entry| entry.unwrap().path()));
    assert_eq!(files.len(), 12);
    for name in files.iter().map(|path| path.file_stem().unwrap().to_str().unwrap()) {
        let (game, level) = name.split_once('-').unwrap();
        shell.json(&format!("gadget games/{game}.txt --level {level} -o ours.json"), 0);
        let claims = format!("include ours.json\ninclude {name}.json\nclaim equal ours {name}");
        shell.write("same.claims", &claims);
        shell.json("verify same.claims", 0);
    }
}

#[test]
fn each_sample_kit_builds_a_level_that_is_solved_and_audited() {
    let shell = Shell::new();
    for name in ["ladders", "gates", "pull"] {
        let theorem = &shell.json(&format!("verify --kit kits/{name}"), 0)["theorem"];
        assert_eq!(theorem["game"], format!("{name}.txt"));
        shell.json(&format!("reduce door.net -o out --solve --kit kits/{name}"), 0);
        shell.json("replay out/level.txt out/solution.lurd", 0);
        let steps = shell.json("project out out/solution.lurd", 0)["witness"].to_string();
        assert!(steps.contains("door in>out"), "{steps}");
        shell.json("audit out", 0);
        shell.json("render out -o level.png", 0);
        shell.json("verify --kit out/kit", 0);
    }
    assert_eq!(shell.json("reduce frozen.ncl -o out --solve --kit kits/gates", 0)["answer"], "no");
    shell.json("audit out", 0);
    shell.write(
        "out/level.txt",
        &shell.read("out/level.txt").unwrap().replacen("-> cancel", "-> win", 1),
    );
    assert_eq!(shell.json("audit out", 1)["valid"], false);
    shell.fails(
        "reduce door.net -o out --rle --kit kits/gates",
        2,
        "kits/gates: `--walls`, `--rle`",
    );
}

#[test]
fn no_kit_verifies_with_a_board_that_does_not_act_alone() {
    let shell = Shell::new();
    for (lines, cause) in [
        (
            "keys.txt\ndiode level-1",
            "takes something other than the player to port `b`, by the rule on line 64",
        ),
        ("keys.txt\ndoor level-1", "`level-1` is no gizmo"),
        ("linked.txt\ndoor level-1", "the rule on line 59 of `linked.txt` has several brackets"),
        ("ladders.txt\ndoor level-2", "the line `corridor H` would mend that"),
        ("crumble.txt\ndoor level-1", "`level-1` is no door: it is most like"),
    ] {
        shell.write("games/kit.net", &format!("rules {lines}"));
        let verdict = shell.json("verify --kit games", 1);
        assert!(verdict["causes"].to_string().contains(cause), "{}", verdict["causes"]);
        assert_eq!(verdict["theorem"], Value::Null);
        assert_ne!(shell.run_on("2", "reduce swap.ncl -o out --kit games").0, 0, "{lines}");
    }
    let leaky = shell.json("gadget games/keys.txt", 0);
    assert!(leaky["warnings"][0].as_str().unwrap().contains("playing `llllll` from `a`"));
    assert_eq!(leaky["hardness"], json!([]));
}

/// `push.txt` with these levels.
fn with_levels(shell: &Shell, levels: &str) -> String {
    let game = shell.read("games/push.txt").unwrap();
    format!("{}LEVELS\n\n{levels}\n", game.split("LEVELS").next().unwrap())
}

#[test]
fn levels_are_counted_without_messages_and_solved_and_replayed() {
    let shell = Shell::new();
    shell.write("g.puzzle", &with_levels(&shell, "message hi\n\nP*G.\n\nmessage ho\n\nP*G"));
    assert_eq!(shell.json("solve g.puzzle --level 1 -o moves", 0)["witness"], "rr");
    assert_eq!(shell.json("solve g.puzzle --level 2", 1)["answer"], "no");
    assert_eq!(shell.json("solve g.puzzle", 1)["levels"][0]["answer"], "yes");
    let won = shell.json("replay g.puzzle --level 1 moves", 0);
    let ground = json!(["background"]);
    let row = json!([ground, ground, ["background", "goal", "player"], ["background", "crate"]]);
    assert_eq!(won["cells"], json!([row]));
    shell.write("moves", "xRl");
    let lost = shell.json("replay g.puzzle --level 1 moves", 1);
    assert_eq!(lost["cells"][0][2], json!(["background", "crate", "goal"]));
    shell.fails("replay g.puzzle moves", 2, "g.puzzle: this file holds 2 levels; choose one");
    shell.fails("solve g.puzzle --level 3", 2, "g.puzzle: `--level` must be from 1 to 2");
    shell.fails("solve g.puzzle --rules push-1", 2, "g.puzzle: `--rules` does not apply");
    shell.fails("gadget g.puzzle --level 1", 2, "g.puzzle: line ");
    shell.fails("solve shove.xsb --rules g.puzzle", 2, "shove.xsb: a level in Sokoban's letters");
    shell.json("convert g.puzzle --level 2 -o second.txt", 0);
    shell.json("solve second.txt", 1);
    shell.fails("convert g.puzzle --level 2 -o g.puzzle", 2, "g.puzzle: the command uses");
}

#[test]
fn a_game_is_drawn_with_its_own_colours() {
    let shell = Shell::new();
    shell.write("g.txt", &with_levels(&shell, "P*G.").replace("Player\nblue", "Player\n#123456"));
    shell.write("moves", "rr");
    assert_eq!(shell.json("render g.txt --witness moves -o g.svg", 0)["frames"], 3);
    assert!(shell.read("g.svg").unwrap().contains("#123456"));
    for flags in ["", " --diagram", " --sequence a>a,c>b"] {
        for format in ["svg", "png", "tikz"] {
            shell.json(&format!("render games/gates.txt --level 1{flags} -o g.{format}"), 0);
        }
    }
}

#[test]
fn searches_take_a_file_of_rules() {
    let shell = Shell::new();
    let search =
        "search board --equal diode --rules games/gates.txt --size 5x3 --runs 2 --steps 3000";
    shell.json(&format!("{search} -o found.claims"), 0);
    let claims = shell.json("verify found.claims", 0)["claims"].to_string();
    assert!(claims.contains("acts-alone"), "{claims}");
    shell.fails(&format!("{search} -o games/gates.txt"), 2, "games/gates.txt: the command uses");
    let line = "search gizmos --size 5x4 --ports 2 --rules";
    let count = |rules| shell.json(&format!("{line} {rules}"), 0)["gizmos"].clone();
    assert_eq!(count("games/push.txt"), count("push-1f"));
    let chain = "search network --equal diode --rules games/ladders.txt --parts level-1";
    assert_eq!(shell.json(chain, 0)["cost"], 1);
}

#[test]
fn a_watched_file_is_answered_at_each_save() {
    let shell = Shell::new();
    shell.write("b.board", "###\na-b\n###");
    let mut child = Command::new(env!("CARGO_BIN_EXE_push1"))
        .args(["gadget", "b.board", "--watch", "--json"])
        .current_dir(shell.path())
        .stdout(Stdio::piped())
        .stderr(Stdio::null())
        .spawn()
        .unwrap();
    let mut lines = BufReader::new(child.stdout.take().unwrap()).lines().map(Result::unwrap);
    assert!(lines.any(|line| line.contains(r#""name":"wire""#)));
    shell.write("b.board", "###\na?b\n###\n");
    assert!(lines.any(|line| line.contains("b.board: line 2")));
    shell.write("b.board", "#####\na-#-b\n#####");
    assert!(lines.any(|line| line.contains(r#""transitions":[]"#)));
    child.kill().unwrap();
    child.wait().unwrap();
    shell.fails("gadget diode --watch", 2, "diode: `--watch` needs a file");
}
