//! Files as other programs write them, and as people paste them.

use crate::shell::Shell;
use serde_json::json;
use std::io::Write;
use std::process::{Command, Stdio};

const ROOM: &str = "######\n#@$ .#\n######\n";

fn packed(extension: &str, text: &str) -> Vec<u8> {
    let mut bytes = Vec::new();
    match extension {
        "gz" => {
            let mut out = flate2::write::GzEncoder::new(&mut bytes, Default::default());
            out.write_all(text.as_bytes()).unwrap();
        }
        "bz2" => {
            let mut out = bzip2::write::BzEncoder::new(&mut bytes, Default::default());
            out.write_all(text.as_bytes()).unwrap();
        }
        _ => {
            let options = lzma_rust2::LzmaOptions::default();
            let mut out =
                lzma_rust2::LzmaWriter::new_use_header(&mut bytes, &options, None).unwrap();
            out.write_all(text.as_bytes()).unwrap();
            out.finish().unwrap();
        }
    }
    bytes
}

#[test]
fn every_input_may_be_compressed() {
    let shell = Shell::new();
    for kind in ["gz", "bz2", "lzma"] {
        for (name, text, line) in [
            ("f.cnf", "1 2 0\n-1 0\n", "solve"),
            ("room.sok", &format!("Title\n\n{ROOM}"), "solve"),
            ("w", "e1 e3", "replay swap.ncl"),
            ("g.net", "gizmo g a b\n0:a>b:1\nend", "gadget"),
            ("g.board", "###\na-b\n###", "render -o g.svg"),
            ("a.claims", &format!("include g.board.{kind}\nclaim states g 1"), "verify"),
        ] {
            shell.write(&format!("{name}.{kind}"), &packed(kind, text));
            shell.json(&format!("{line} {name}.{kind}"), 0);
        }
    }
    shell.write(
        "two.cnf.gz",
        &[packed("gz", "1 0\n"), vec![0; 9], packed("gz", "-1 0\n"), vec![0; 600]].concat(),
    );
    assert_eq!(shell.json("solve two.cnf.gz", 1)["answer"], "no");
    shell.write("tail.cnf.gz", &[packed("gz", "1 0\n"), b"-1 0\n".to_vec()].concat());
    shell.fails("solve tail.cnf.gz", 2, "tail.cnf.gz: this is not a whole compressed file");
    shell.fails(
        "solve swap.ncl -o w2.gz",
        2,
        "w2.gz: push1 reads compressed files, but writes none",
    );
}

#[test]
fn a_level_may_be_indented_or_quoted_but_not_spread() {
    let shell = Shell::new();
    let bare = "-$-\n@$.\n-$-\n";
    for margin in ["\t", "  \t\t", ">", "> ", ">> ", "> > ", "> \t"] {
        let indented =
            |text: &str| text.lines().map(|row| format!("{margin}{row}\n")).collect::<String>();
        shell.write("a.sok", &format!("Room\n\n{}", indented(ROOM)));
        assert_eq!(shell.json("solve a.sok", 0)["witness"], "RR", "{margin:?}");
        shell.write("b.xsb", &indented(bare));
        shell.json("convert b.xsb -o c.xsb", 0);
        assert!(shell.read("c.xsb").unwrap().ends_with(&format!("\n{bare}")), "{margin:?}");
    }
    shell.write("a.sok", "\t######\n\t\t#@$ .#\n\t######\n");
    shell.fails("solve a.sok", 2, "a.sok: line 2: this row has other tabs");
    for spread in ["# # # # #\n# $ @ . #\n# # # # #", "#  @  #  .  #", "@ $ $ .\n- $ $ -"] {
        shell.write("a.xsb", spread);
        let error = shell.json("solve a.xsb --rules push-1f", 2)["error"].to_string();
        assert!(error.contains("spaces between all the cells"), "{error}");
    }
}

#[test]
fn a_collection_may_be_in_slc() {
    let shell = Shell::new();
    let level = |id: &str, rows: &str| {
        let rows: String = rows.lines().map(|row| format!("<L>{row}</L>\n")).collect();
        format!("<Level Id=\"{id}\">\n{rows}</Level>\n")
    };
    let levels = level("A &amp; B", ROOM) + &level("2", " ###\n##.##\n# $ #\n# @ #\n#####");
    let text =
        format!("<SokobanLevels><LevelCollection>\n{levels}</LevelCollection></SokobanLevels>");
    shell.write("a.slc", &text);
    let levels = &shell.json("solve a.slc", 0)["levels"];
    assert_eq!(
        [&levels[0]["title"], &levels[0]["witness"], &levels[1]["witness"]],
        ["A & B", "RR", "U"]
    );
    shell.write("a.slc", &text.replace("# $ #", "# ? #"));
    shell.fails("solve a.slc --level 2", 2, "a.slc: line 10: expected a cell");
    shell.write("a.slc", &text.replace("#</L>\n</Level>", "#</Level>"));
    shell.fails("solve a.slc", 2, "a.slc: line 5: this is not XML");
}

#[test]
fn a_solver_may_print_the_level_before_its_solution() {
    let shell = Shell::new();
    shell.write("room.xsb", ROOM);
    let other = "#####\n#.$@#\n#####\n\nSolution\nL\n";
    shell.write("a.sol", &format!("One\n\n{other}\nRoom\n\n{ROOM}\nSolution\nRR\n"));
    assert_eq!(shell.json("replay room.xsb a.sol", 0)["moves"], 2);
    shell.write("a.sol", &format!("{ROOM}\nSolution\nRRR\n"));
    shell.fails("replay room.xsb a.sol", 1, "a.sol: line 6");
    shell.write("a.sol", ROOM);
    shell.fails("replay room.xsb a.sol", 2, "a.sol: this file holds levels, and no solution");

    shell.json("reduce swap.ncl -o out --solve --kit sokoban", 0);
    let [level, moves] =
        ["out/level.xsb", "out/solution.lurd"].map(|file| shell.read(file).unwrap());
    shell.write("a.sol", &format!("Level 1\n\n{level}\nSolution\n{moves}"));
    assert_eq!(shell.json("project out a.sol", 0)["witness"], json!(["e1", "e3"]));
}

#[test]
fn an_edge_is_known_by_the_name_that_its_file_gives_it() {
    let shell = Shell::new();
    let graph = |key: &str| {
        let edges = format!("b -> a [{key}=e3]; b -> c [{key}=e1]; c -> b [{key}=e2]");
        format!("digraph {{ goal=e3; edge [weight=2]; b [inflow=0]; c [inflow=0]; {edges} }}")
    };
    for key in ["key", "name", "label", "xlabel"] {
        shell.write("g.dot", &graph(key));
        assert_eq!(shell.json("solve g.dot", 1)["answer"], "no", "{key}");
    }
    shell.write("g.dot", &graph("key").replace("=e1", "=e3"));
    shell.fails("solve g.dot", 2, "g.dot: line 1: several edges are called `e3`");
    shell.write(
        "g.dot",
        "digraph { goal=e2; node [inflow=0]; a -> b [key=0 weight=1]; a -> b [key=1 weight=1] }",
    );
    assert_eq!(shell.json("solve g.dot", 0)["witness"], json!(["e2"]));
}

#[test]
fn a_graph_may_be_in_the_node_link_form() {
    let shell = Shell::new();
    let nodes = r#""nodes": [{"id": [0, 1]}, {"id": 7}]"#;
    let edge = |from, to, key| {
        format!(r#"{{"source": {from}, "target": {to}, "key": "{key}", "weight": 2.0}}"#)
    };
    let edges =
        [edge("[0,1]", "7", "a b"), edge("[0, 1]", "7", "c"), edge("7", "[0, 1]", "d")].join(",\n");
    let text = format!(
        r#"{{"directed": true, "graph": {{"flip": ["a b", "d"]}}, {nodes}, "edges": [{edges}]}}"#
    );
    for key in ["\"edges\"", "\"links\""] {
        shell.write("g.json", &text.replace("\"edges\"", key));
        assert_eq!(shell.json("solve g.json", 0)["witness"], json!(["a_b", "d"]));
    }
    shell.write("g.json", &text.replace("\"source\": 7", "\"source\": 8"));
    shell.fails("solve g.json", 2, "g.json: line 3: unknown node `8`");
    shell.write("g.json", &text.replace("true", "false"));
    shell.fails("solve g.json", 2, "g.json: each edge needs its starting direction");
}

#[test]
fn a_reconfiguration_solver_may_log_around_its_answer() {
    let shell = Shell::new();
    let sets = "a 1 3 5 9 10\na 1 3 5 9 11\na 2 3 5 9 11\na 2 3 5 7 11\na 2 3 6 7 11";
    shell.write(
        "a.log",
        &format!("[solver]: start\ns 1 3 5 9 10\na YES\n{sets}\n\tElapsed: 0.01\n#STOP"),
    );
    assert_eq!(shell.json("replay swap.ncl a.log", 0)["moves"], 2);
    shell.write("a.log", "#START\nc UNKNOWN\n");
    shell.fails("replay swap.ncl a.log", 2, "a.log: the solver found no answer");
}

#[test]
fn tikz_says_what_a_letter_needs() {
    let shell = Shell::new();
    for (name, need) in [("naïve", ""), ("węzeł", "fontenc"), ("узел", "fontspec")] {
        shell.write("g.ncl", &format!("edge e1 {name} v 2\nedge e2 v {name} 2\nflip"));
        let (status, _, warning) = shell.run_on("2", "render g.ncl -o g.tikz");
        assert!(status == 0 && warning.contains(need) && warning.is_empty() == need.is_empty());
        assert!(shell.read("g.tikz").unwrap().lines().next().unwrap().contains(need));
    }
}

#[test]
fn a_gadget_of_any_kind_may_come_from_standard_input() {
    let json = r#"{"type": "Transitions", "locations": ["a", "b"], "states": [0], "transitions": {"0": [["a", "b", 0]]}}"#;
    for (text, name) in [
        ("network n a b\npart p diode in=a out=b\nend", "diode"),
        ("###\na-b\n###", "wire"),
        (json, "diode"),
    ] {
        let mut command = Command::new(env!("CARGO_BIN_EXE_push1"));
        command.args(["gadget", "-"]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn().unwrap();
        child.stdin.take().unwrap().write_all(text.as_bytes()).unwrap();
        let printed = String::from_utf8(child.wait_with_output().unwrap().stdout).unwrap();
        assert!(printed.contains(&format!("# name: {name},")), "{printed}");
    }
}
