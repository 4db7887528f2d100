//! Limits, full disks, signals, closed pipes and terminals.
#![cfg(target_os = "linux")]

use crate::shell::Shell;
use rustix::process::{Pid, Signal, kill_process};
use rustix::pty::{OpenptFlags, openpt, ptsname, unlockpt};
use std::collections::BTreeMap;
use std::fs::{self, File};
use std::io::{Read, Write};
use std::os::unix::process::ExitStatusExt;
use std::path::{Path, PathBuf};
use std::process::{Child, Command, Stdio};
use std::time::Duration;

/// A line of `sh`, in which `push1` takes the shell's place.
fn sh(shell: &Shell, line: &str) -> Command {
    let mut command = Command::new("sh");
    let script = format!("push1() {{ exec \"$PUSH1\" \"$@\"; }}; {line}");
    command.args(["-c", &script]).current_dir(shell.path());
    command.env("PUSH1", env!("CARGO_BIN_EXE_push1")).env("RAYON_NUM_THREADS", "2");
    command
}

/// The exit status, and standard error.
fn outcome(command: &mut Command) -> (Option<i32>, String) {
    let output = command.output().unwrap();
    (output.status.code(), String::from_utf8(output.stderr).unwrap())
}

/// Everything in a folder, with the bytes of each plain file.
fn contents(folder: &Path) -> BTreeMap<PathBuf, Option<Vec<u8>>> {
    let mut all = BTreeMap::new();
    for path in folder.read_dir().unwrap().map(|entry| entry.unwrap().path()) {
        all.extend(if path.is_dir() { contents(&path) } else { BTreeMap::new() });
        all.insert(path.clone(), path.is_file().then(|| fs::read(path).unwrap()));
    }
    all
}

fn wait_until(mut holds: impl FnMut() -> bool) {
    let mut tries = (0..6000).inspect(|_| std::thread::sleep(Duration::from_millis(20)));
    assert!(tries.any(|_| holds()), "it never happened");
}

/// A network whose parts double `depth` times.
fn doubling(depth: usize) -> String {
    let level = |k: usize| {
        format!("network n{} i o\npart p n{k} i=i o=m\npart q n{k} i=m o=o\nend\n", k + 1)
    };
    let levels: String = (0..depth).map(level).collect();
    format!("gizmo n0 i o\nend\n{levels}part p n{depth} i=s o=t\nstart s\ngoal t")
}

#[test]
fn input_past_a_limit_is_refused_within_a_gibibyte() {
    let shell = Shell::new();
    let names = |stem: &str, count| (0..count).map(|k| format!("{stem}{k} ")).collect::<String>();
    let product = |count| format!("{{{}}} -> {{{}}}", names("a", count), names("b", count));
    let long = "x".repeat(1 << 20);
    let chain: String = (0..20_000).map(|k| format!("{k}:a>b:{0} {k}:b>a:{0}\n", k + 1)).collect();
    File::create(shell.path().join("huge.ncl")).unwrap().set_len(3 << 30).unwrap();
    shell.write("room.xsb", "@-.");
    for (command, file, text, message) in [
        ("solve", "huge.ncl", None, "the limit of 128 MiB"),
        ("solve", "a.cnf", Some("1 0\n".repeat(5_000_000)), "4194304 lines"),
        ("solve", "a.ncl", Some(format!("flip {}", "e ".repeat(17_000_000))), "16777216 words"),
        (
            "solve",
            "a.gorp",
            Some((0..20_000).map(|k| format!("type T{k} a\n")).collect()),
            "16384 types",
        ),
        ("verify", "a.claims", Some("claim planar SD\n".repeat(70_000)), "65536 claims"),
        ("solve", "a.xsb", Some("@.99999999$".into()), "16777216 a side"),
        ("solve", "a.xsb", Some("@.|200000(100000-|)".into()), "brackets expand past"),
        ("solve", "a.xsb", Some("@.|99999(99999(-$)|)".into()), "brackets expand past"),
        ("solve", "a.xsb", Some(format!("@.|{}", "9999999-|".repeat(2000))), "memory at hand"),
        ("solve", "a.xsb", Some("@.16000000$|1000(-|)".into()), "memory at hand"),
        ("solve", "a.xsb", Some("@|5000(5000.|)".into()), "storage cells"),
        ("solve", "a.xsb", Some(format!("{}@.", "(".repeat(17))), "nest past the limit of 16"),
        ("solve", "a.sok", Some("@.9999999$\n\n".repeat(2000)), "cells in all"),
        ("replay room.xsb", "a.lurd", Some("9999999999(rl)".into()), "brackets expand past"),
        ("replay room.xsb", "a.lurd", Some("99999999999r".into()), "text expands past"),
        ("solve", "a.net", Some(doubling(60)), "50000000 parts"),
        ("reduce -o out", "a.net", Some(doubling(60)), "50000000 parts"),
        ("solve", "a.net", Some(doubling(24)), "memory at hand"),
        ("solve", "a.net", Some(doubling(1000)), "past the limit of 64"),
        ("solve", "a.net", Some("network n a\npart p n a=a\nend".into()), "defined before"),
        ("solve", "a.net", Some(format!("gizmo g {}\nend", names("p", 65))), "1 to 64 locations"),
        ("solve", "a.gorp", Some(format!("type T {}", names("p", 17))), "limit of 16"),
        ("solve", "a.dot", Some(format!("digraph {}", "{".repeat(99_999))), "limit of 64"),
        ("solve", "a.dot", Some(format!("digraph {{ {} }}", product(20_000))), "2000000 edges"),
        ("solve", "a.dot", Some(format!("digraph {{ {} }}", product(1400))), "200000 edges"),
        ("solve", "a.dot", Some(format!("digraph {{ {} [label={long}] }}", product(99))), "MiB"),
        ("gadget", "a.json", Some(format!("{{\"a\": {}", "[".repeat(99_999))), "recursion limit"),
        ("gadget", "a.board", Some(format!("{}\n", "#".repeat(1025)).repeat(1025)), "1048576"),
    ] {
        text.inspect(|text| shell.write(file, text));
        let (status, error) =
            outcome(&mut sh(&shell, &format!("ulimit -v 1048576; push1 {command} {file}")));
        assert!(status == Some(2) && error.contains(message), "{message}: {status:?} {error}");
    }
    shell.write("a.net", &format!("gizmo g a b\n{chain}end\npart p g a=s b=t\nstart s\ngoal t"));
    // Its search is short, but its witness is too long to write.
    shell.write("b.net", &doubling(22).replacen("end", "0:i>o:0\nend", 1));
    for command in ["solve a.net", "gadget a.net", "solve b.net"] {
        let line = format!("ulimit -v 1048576; push1 {command}");
        let (status, error) = outcome(&mut sh(&shell, &line));
        assert!(status == Some(3) && error.contains("gave up"), "{error}");
    }
}

#[test]
fn work_that_cannot_be_done_is_refused_with_its_cause() {
    let shell = Shell::new();
    // Each ∃ must copy the ∀ before it, so a strategy has 2³⁰ plays.
    let pairs = || (1..60).step_by(2).map(|k| (k, k + 1));
    let prefix: String = pairs().map(|(a, e)| format!("a {a} 0\ne {e} 0\n")).collect();
    let clauses: String = pairs().map(|(a, e)| format!("{a} -{e} 0\n-{a} {e} 0\n")).collect();
    shell.write("deep.qdimacs", &format!("{prefix}{clauses}"));
    let edges = (0..100).flat_map(|a| (0..a).map(move |b| [a, b]));
    let edges = edges.map(|[a, b]| format!("edge e{a}-{b} v{a} v{b} 2\n"));
    shell.write("complete.ncl", &format!("{}vertex v99 0\ngoal e1-0", String::from_iter(edges)));
    shell.json("generate -n 60000 --flips 0 -o wide.ncl", 0);
    for (line, cause) in [
        ("reduce complete.ncl -o out --max-cells 1e7", "the level would have at least"),
        ("reduce wide.ncl -o out", "MiB, which is more than there is"),
        ("reduce deep.qdimacs --solve -o out", "with 30 universal variables, a solution takes"),
        ("solve swap.ncl --method diagrams", "`ulimit -v`"),
    ] {
        let (status, error) = outcome(&mut sh(&shell, &format!("ulimit -v 1000000; push1 {line}")));
        assert!(status == Some(3) && error.contains(cause), "{line}: {error}");
    }
    // A false one has no solution to carry.
    shell.write("false.qdimacs", &format!("{prefix}{clauses}1 0"));
    assert_eq!(shell.json("reduce false.qdimacs --solve -o out --to graph", 0)["answer"], "no");
}

#[test]
fn a_limit_on_data_counts_as_one_on_memory() {
    let shell = Shell::new();
    shell.json("generate -n 60000 --flips 0 -o wide.ncl", 0);
    let (status, error) =
        outcome(&mut sh(&shell, "ulimit -d 1048576; push1 reduce wide.ncl -o out"));
    assert!(status == Some(3) && error.contains("which is more than there is"), "{error}");
}

#[test]
fn a_signal_that_was_ignored_stays_so() {
    let shell = Shell::new();
    let mut command = sh(&shell, "trap '' INT TERM; push1 replay swap.ncl -");
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::null()).spawn().unwrap();
    // Once the program has a thread for signals, it has chosen which to catch.
    let threads = format!("/proc/{}/task", child.id());
    wait_until(|| fs::read_dir(&threads).unwrap().count() > 1);
    for signal in [Signal::INT, Signal::TERM] {
        kill_process(Pid::from_child(&child), signal).unwrap();
    }
    child.stdin.take().unwrap().write_all(b"e1 e3").unwrap();
    assert_eq!(child.wait().unwrap().code(), Some(0));
}

#[test]
fn a_failed_write_changes_nothing() {
    let shell = Shell::new();
    shell.json("reduce key.net -o out --solve --kit paper", 0);
    shell.write("g.ncl", "mine");
    let before = contents(shell.path());
    // From a limit that stops the first file to one that stops only the level.
    for blocks in [0, 4, 16, 1000] {
        for line in ["reduce swap.ncl -o out --kit paper", "generate -n 40000 --flips 0 -o g.ncl"] {
            let (status, error) =
                outcome(&mut sh(&shell, &format!("ulimit -f {blocks}; push1 {line}")));
            assert!(status == Some(2) && error.contains("File too large"), "{line}: {error}");
            assert!(contents(shell.path()) == before, "{line} in {blocks} blocks");
        }
    }
    let (status, error) = outcome(&mut sh(&shell, "push1 solve swap.ncl > /dev/full"));
    assert!(status == Some(2) && error.starts_with("error: standard output"), "{error}");
}

fn is_writing(shell: &Shell) -> bool {
    let mut entries = shell.path().join("out").read_dir().unwrap().flatten();
    entries.any(|entry| entry.path().join("manifest.json").exists())
}

/// A `reduce` that has written all its files aside, and waits on a pipe among the old ones.
fn stalled(shell: &Shell, hang_up: &str) -> Child {
    let line = format!(
        "exec env --default-signal=INT --{hang_up}-signal=HUP \"$PUSH1\" reduce frozen.ncl -o out --to gorp"
    );
    let child = sh(shell, &line).spawn().unwrap();
    wait_until(|| is_writing(shell));
    child
}

#[test]
fn an_interrupted_reduce_leaves_the_earlier_output_whole() {
    let shell = Shell::new();
    shell.json("reduce swap.ncl -o out --solve --to gorp", 0);
    assert!(sh(&shell, "rm out/ncl.witness; mkfifo out/ncl.witness").status().unwrap().success());
    let before = contents(shell.path());
    // As under `nohup`. Signals arrive in order of their numbers.
    let mut child = stalled(&shell, "ignore");
    for signal in [Signal::HUP, Signal::TERM] {
        kill_process(Pid::from_child(&child), signal).unwrap();
    }
    assert_eq!(child.wait().unwrap().signal(), Some(Signal::TERM.as_raw()));
    for signal in [Signal::INT, Signal::TERM, Signal::HUP, Signal::KILL] {
        let mut child = stalled(&shell, "default");
        let second = outcome(&mut sh(&shell, "push1 reduce swap.ncl -o out --to gorp"));
        kill_process(Pid::from_child(&child), signal).unwrap();
        assert_eq!(child.wait().unwrap().signal(), Some(signal.as_raw()));
        assert_eq!(second, (Some(2), "error: out: another run is writing to this folder\n".into()));
        let mut after = contents(shell.path());
        after.retain(|path, _| signal != Signal::KILL || before.contains_key(path));
        assert!(after == before, "{signal:?}");
    }
    fs::remove_file(shell.path().join("out/ncl.witness")).unwrap();
    assert!(is_writing(&shell));
    shell.json("reduce frozen.ncl -o out --to gorp", 0);
    assert!(!is_writing(&shell) && shell.read("out/gorp.witness").is_none());
}

#[test]
fn each_command_has_an_example_that_runs_and_ends_quietly_on_a_closed_pipe() {
    let shell = Shell::new();
    for folder in ["examples", "workbench/chain/kits"] {
        shell.copy(Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(folder), folder);
    }
    let closed = || std::io::pipe().unwrap().1;
    let help = shell.run_on("2", "--help").1;
    let listed = help.lines().skip_while(|line| *line != "Commands:").skip(1);
    let commands: Vec<_> = listed.map_while(|line| line.split_whitespace().next()).collect();
    assert!(commands.len() > 10, "{help}");
    let script = shell.run_on("2", "completions bash").1;
    for command in commands.into_iter().filter(|&command| command != "help") {
        assert!(script.contains(&format!("push1,{command})")), "{command} is not completed");
        let help = shell.run_on("2", &format!("{command} --help")).1;
        let examples = &help[help.find("\nExample").expect(command)..];
        let example = &examples[examples.find(&format!("push1 {command} ")).expect(command)..];
        for line in [example.lines().next().unwrap(), &format!("push1 {command} --help")] {
            assert_eq!(outcome(sh(&shell, line).stdout(closed())), (Some(0), "".into()), "{line}");
        }
    }
    for (line, status) in [
        ("push1 solve frozen.ncl --json -v", 1),
        ("push1 solve missing.ncl", 2),
        ("push1 solve swap.ncl -o /dev/stdout", 0),
    ] {
        assert_eq!(outcome(sh(&shell, line).stdout(closed()).stderr(closed())).0, Some(status));
    }
}

#[test]
fn long_work_shows_progress_on_a_terminal_and_nowhere_else() {
    let shell = Shell::new();
    shell.write("room.xsb", "@-.");
    let waiting = |errors: Stdio| {
        let mut command = sh(&shell, "TERM=xterm; export TERM; push1 replay room.xsb -");
        command.stdin(Stdio::piped()).stdout(Stdio::null()).stderr(errors).spawn().unwrap()
    };
    let terminal = openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
    unlockpt(&terminal).unwrap();
    let name = ptsname(&terminal, Vec::new()).unwrap().into_string().unwrap();
    let children = [waiting(Stdio::piped()), waiting(File::create(name).unwrap().into())];
    let (show, shown) = std::sync::mpsc::channel();
    std::thread::spawn(move || {
        let bytes = std::io::BufReader::new(File::from(terminal)).bytes();
        bytes.map_while(Result::ok).try_for_each(|byte| show.send(byte))
    });
    let mut screen = Vec::new();
    wait_until(|| {
        screen.extend(shown.try_iter());
        String::from_utf8_lossy(&screen).contains("1s replay size")
    });
    for mut child in children {
        child.stdin.take().unwrap().write_all(b"rr").unwrap();
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success() && output.stderr.is_empty());
    }
    screen.extend(shown.iter());
    assert!(screen.ends_with(b"\x1b[2K"), "the line is not cleared: {}", screen.escape_ascii());
}

#[test]
fn a_fault_is_laid_where_it_lies() {
    let shell = Shell::new();
    let good = "#####\n#@$.#\n#####\n";
    shell.write("set.sok", &format!("A\n{good}\nB\n#####\n#@@.#\n#####\n\nC\n{good}"));
    let levels = &shell.json("solve set.sok", 2)["levels"];
    assert!(levels[0]["answer"] == "yes" && levels[1]["line"] == 8 && levels[2]["answer"] == "yes");
    shell.json("solve set.sok --level 3", 0);
    shell.fails("solve set.sok --level 2", 2, "set.sok: line 8, column 3: this is a second agent");

    let lost = "######\n#@$.-#\n#-$--#\n######\n";
    for (text, is_warned) in [(lost, true), (good, false), (&format!("; push-1f\n{lost}"), false)] {
        shell.write("a.xsb", text);
        assert_eq!(shell.run_on("2", "solve a.xsb").2.contains("read as `push-1f`"), is_warned);
    }

    let kit = shell.read("kits/diagrams/kit.net").unwrap();
    shell.write("kits/diagrams/kit.net", &kit.replace("vertex or OR a", ""));
    shell.fails("reduce swap.ncl -o out --kit kits/diagrams", 2, "kits/diagrams: the kit lacks a");

    shell.write("a.json", "{\"type\": \"Transitions\",\n}");
    shell.fails("gadget a.json", 2, "a.json: line 2, column 1: this is not JSON: trailing comma");
    let gadget = r#"{"type": "Transitions", "locations": ["a", "b"], "states": [0.0, 10.0],
        "transitions": {"0": [["a", "b", 10]]}}"#;
    shell.write("a.json", gadget);
    assert_eq!(
        shell.json("gadget a.json", 0)["transitions"][0],
        serde_json::json!([0, "a", "b", 1])
    );
    shell.write("a.net", "PART p SD i=s o=t\nSTART s\nSTOP ANYWHERE");
    shell.json("solve a.net --kit paper", 0);
}
