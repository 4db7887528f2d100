//! `push1 search`, and the finds that are stored.

use crate::shell::Shell;

const ROOT: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../..");
const DIODE: &str = "search board --with targets.net --lower diode --upper opening-diode --size 5x5 --runs 6 --steps 3000";
const MSC: &str = "search network --equal MSC --parts SD,weak-merged-closing";
const LISTED: &str = "search network --behaviours --equal MSC --parts SD,weak-merged-closing";

fn shell() -> Shell {
    let shell = Shell::new();
    shell.copy(format!("{ROOT}/finds"), ".");
    shell
}

fn summary(shell: &Shell, line: &str, status: i32) -> String {
    shell.json(line, status)["summary"].as_str().unwrap().to_owned()
}

#[test]
fn every_stored_find_is_verified_and_a_spoilt_one_is_not() {
    let (shell, mut count) = (shell(), 0);
    for entry in std::fs::read_dir(format!("{ROOT}/finds")).unwrap() {
        let name = entry.unwrap().file_name().into_string().unwrap();
        if name.ends_with(".claims") {
            assert!(shell.read(&name).unwrap().contains("\n# push1 search "), "{name}");
            assert_eq!(shell.json(&format!("verify {name}"), 0)["valid"], true);
            count += 1;
        }
    }
    assert!(count >= 12);
    shell.write("spoilt.claims", &shell.read("wire.claims").unwrap().replace('$', "-"));
    shell.json("verify spoilt.claims", 1);
}

#[test]
fn threads_shards_and_interruptions_change_nothing() {
    for line in [DIODE, MSC, LISTED] {
        let shell = shell();
        let (status, whole, _) = shell.run_on("1", &format!("{line} --checkpoint whole.json"));
        assert_eq!(status, 0, "{line}");
        assert_eq!(shell.run_on("3", line).1, whole);

        for k in 1..=3 {
            shell.json(&format!("{line} --shard {k}/3 --checkpoint={k}.json"), 0);
        }
        let some = shell.run_on("2", "search merge 1.json 3.json").1;
        assert!(some.contains("so far"), "{some}");
        shell.json("search merge 3.json 1.json 2.json --checkpoint all.json -o all.claims", 0);
        assert_eq!(shell.read("all.claims").unwrap(), whole);
        assert_eq!(shell.read("all.json"), shell.read("whole.json"));

        let some = shell.run_on("2", &format!("{line} --checkpoint part.json --stop-after 2")).1;
        assert!(some.contains("so far, in 2 of"), "{some}");
        assert_eq!(shell.run_on("2", &format!("{line} --checkpoint part.json")).1, whole);
        assert_eq!(shell.read("part.json"), shell.read("whole.json"));
    }
}

#[test]
fn a_checkpoint_of_each_version_opens() {
    let shell = Shell::new();
    shell.copy(push1_tests::repository("workbench/discover/fixtures"), ".");
    for version in 1..=3 {
        assert_eq!(shell.json(&format!("search merge checkpoint-{version}.json"), 0)["cost"], 2);
    }
}

#[test]
fn another_releases_checkpoint_is_taken_over_by_the_same_search_alone() {
    let shell = Shell::new();
    shell.copy(push1_tests::repository("workbench/discover/fixtures"), ".");
    let line =
        "search network --equal wire --parts diode --max-memory 2048 --checkpoint of-0.1.0.json";
    shell.fails(&format!("{line} --steps 99"), 2, "of-0.1.0.json: this checkpoint is from another");
    let (status, _, warning) = shell.run_on("2", &format!("{line} --stop-after 0"));
    assert!(status == 0 && warning.contains("from release 0.1.0"), "{warning}");
    assert!(shell.json(line, 0)["summary"].as_str().unwrap().starts_with("a smallest"));
    let line = "search board --vertex WIRE --incoming a --size 8x4 --runs 2 --max-memory 2048 --checkpoint board-of-0.1.0.json";
    shell.fails(
        &format!("{line} --rules push-1fg"),
        2,
        "board-of-0.1.0.json: this checkpoint is from",
    );
    assert_eq!(shell.json(&format!("{line} --rules push-1f --stop-after 0"), 0)["cost"], 61);
}

#[test]
fn a_network_is_found_for_a_gizmo_that_rejects_the_empty_sequence() {
    let shell = Shell::new();
    shell.write("p.net", "gizmo P b c\n0:c>c:1 0:b>b:1\naccept 1\nend");
    assert_eq!(shell.json("search network --with p.net --equal P --parts P", 0)["cost"], 1);
}

#[test]
fn a_part_in_another_state_is_claimed_to_be_that() {
    let shell = shell();
    let line = "search network --behaviours --equal parallel-locking-2-toggle:1 \
                --parts antiparallel-locking-2-toggle --max-parts 2";
    shell.json(line, 3);
    assert_eq!(shell.json(&format!("{line} --any-state -o found.claims"), 0)["cost"], 2);
    let found = shell.read("found.claims").unwrap();
    let claim = found.lines().find(|line| line.starts_with("claim state-of")).unwrap();
    let spoilt = claim.replace(" antiparallel-locking-2-toggle:", " antiparallel-2-toggle:");
    shell.write("spoilt.claims", &found.replace(claim, &spoilt.replace(":2", ":1")));
    shell.json("verify spoilt.claims", 1);

    // A board is redrawn with its blocks moved.
    let line = "search network --behaviours --equal wire --parts valve --max-parts 1";
    shell.json(line, 3);
    let found = shell.json(&format!("{line} --any-state"), 0);
    assert!(found["claims"].as_str().unwrap().contains("\nboard valve:"), "{found}");
}

#[test]
fn the_least_area_may_take_more_parts() {
    let shell = shell();
    let boards = "board short\n###\na-b\n###\nend\n\
                  board long\n####c############\na---------------b\n#################\nend\n";
    shell.write("boards.net", boards);
    shell.write("fork.net", "gizmo fork a b c\n0:a>b:0 0:b>c:0 0:c>a:0\nend");
    let line = "search network --behaviours --equal fork.net --parts-from boards.net";
    assert_eq!(shell.json(line, 0)["cost"], 1);
    let line = format!("{line} --area");
    let whole = shell.json(&line, 0);
    assert_eq!(whole["cost"], 2 * (3 + 3) * (3 + 3));
    for k in 1..=2 {
        shell.json(&format!("{line} --shard {k}/2 --checkpoint {k}.json"), 0);
    }
    assert_eq!(shell.json("search merge 2.json 1.json", 0), whole);
}

#[test]
fn a_listing_takes_bounds_vertices_crossovers_and_tiles() {
    let shell = shell();
    shell.write("loose.net", "type LOOSE a\natleast LOOSE\n");
    shell.write("track.board", "#b##x###\n#----$-#\n###y##a#\n");
    for (words, claim) in [
        ("--with targets.net --lower diode --upper opening-diode --parts valve", "includes found"),
        ("--vertex WIRE --incoming a --parts track.board", "corresponds found WIRE a"),
        ("--crossover --parts track.board", "crossover found"),
        (
            "--with loose.net --vertex LOOSE --ending a --tile --parts carry,valve",
            "tile found LOOSE ending a",
        ),
    ] {
        let found = shell.json(&format!("search network --behaviours {words}"), 0);
        assert!(found["claims"].as_str().unwrap().contains(claim), "{found}");
    }
}

#[test]
fn the_gizmos_of_small_boards_serve_as_parts() {
    let shell = shell();
    let census = "search gizmos --size 4x4 --ports 2 --rules push-2f";
    assert_eq!(shell.run_on("1", census), shell.run_on("3", census));
    assert!(shell.json(&format!("{census} -o parts.net"), 0)["gizmos"].as_u64() > Some(2));
    let line = "search network --behaviours --area --parts-from parts.net \
                --with targets.net --lower diode --upper opening-diode";
    let found = shell.json(line, 0);
    assert!(found["claims"].as_str().unwrap().contains("; rules: push-2f"), "{found}");
    shell.fails("search gizmos --size 9x9", 3, "gave up");
}

#[test]
fn boards_are_found_under_other_rules_and_shrunk() {
    let shell = shell();
    let found = shell.json(&format!("{DIODE} --rules push-2f"), 0);
    assert!(found["claims"].as_str().unwrap().contains("; rules: push-2f"));
    shell.write("long.board", "#####\n###-#\no--$#\n###-#\n###i#\n");
    let line = "search board --equal long.board --from long.board --runs 1 --steps";
    let cost = |steps| shell.json(&format!("{line} {steps}"), 0)["cost"].as_u64();
    assert!(cost(3000) < cost(0));
}

#[test]
fn checks_are_shortest() {
    let shell = shell();
    for (last, length) in [("b", 2), ("a,b", 3), ("a", 5)] {
        let line =
            format!("search check or-a --kit paper --vertex OR --incoming a --ending {last}");
        assert_eq!(shell.json(&line, 0)["cost"], length);
        assert_eq!(shell.run_on("1", &line), shell.run_on("3", &line));
    }
    shell.write("both.net", "type EITHER a b\natleast EITHER a\natleast EITHER b\n");
    let line = "search check crossover --kit paper --with both.net --vertex EITHER --incoming a";
    assert_eq!(shell.json(line, 0)["cost"], 1);
    assert_eq!(shell.json("search check SD --equal SD", 0)["cost"], 0);
    assert_eq!(shell.json("search check diode --with targets.net --equal diode", 0)["cost"], 0);
    assert_eq!(shell.json("search check SD --with targets.net --equal diode", 1)["answer"], "no");
}

#[test]
fn none_is_told_apart_from_giving_up() {
    let shell = shell();
    shell
        .write("cross.net", "gizmo w a b\n0:a>b:0\nend\ngizmo cross a c b d\n0:a>b:0 0:c>d:0\nend");
    let cross = "search network --with cross.net --equal cross --parts w --max-parts 2";
    for (line, status, words) in [
        ("search network --equal MSC --parts SD,SO", 1, "bounded"),
        ("search network --equal SD --parts valve", 1, "[i>o o>i i>o]"),
        // The agent can always go back through this part, but that restores nothing.
        ("search network --equal SD --parts weak-merged-closing --max-parts 1", 3, "more parts"),
        (&format!("{MSC} --max-parts 1"), 3, "has more parts"),
        (&format!("{MSC} --steps 1"), 3, "cut short"),
        (cross, 3, "any such planar network has more parts"),
        (&format!("{cross} --nonplanar"), 0, "has size 2"),
        ("search network --behaviours --equal MSC --parts SD,SO", 1, "bounded"),
        (&format!("{LISTED} --max-parts 1"), 3, "gave up"),
        ("search board --equal SD --runs 1 --steps 10", 3, "gave up"),
    ] {
        let summary = summary(&shell, line, status);
        assert!(summary.contains(words), "{line}: {summary}");
    }
    shell.json("search check or-a --kit paper --vertex OR --incoming a --max-states 20", 3);
}

#[test]
fn bad_input_is_refused() {
    let shell = shell();
    shell.json(&format!("{MSC} --checkpoint msc.json"), 0);
    shell.json(&format!("{DIODE} --checkpoint diode.json"), 0);
    let saved = shell.read("msc.json").unwrap();
    shell.write("new.json", &saved.replace("\"version\":3", "\"version\":4"));
    shell.write("odd.json", &saved.replace("\"done\":[", "\"done\":[99999,"));
    shell.write("cut.json", &saved[..40]);
    shell.write("false.json", &saved.replace("claim equal found MSC", "claim equal found SD"));
    for (line, message) in [
        (&*format!("{DIODE} --checkpoint msc.json"), "msc.json: this checkpoint is from another"),
        (&format!("{DIODE} --seed 1 --checkpoint diode.json"), "diode.json: this checkpoint is"),
        ("search merge msc.json diode.json", "diode.json: this checkpoint is from another"),
        ("search merge new.json", "new.json: this checkpoint has version 4"),
        ("search merge odd.json", "odd.json: this checkpoint's units"),
        ("search merge cut.json", "cut.json: line 1: this is no checkpoint"),
        ("search merge false.json", ""),
        ("search merge msc.json -o msc.json", "msc.json: the command uses"),
        (&format!("{DIODE} -o targets.net"), "targets.net: the command uses"),
        (&format!("{DIODE} --shard 0/2 --checkpoint s.json"), "invalid value '0/2'"),
        (&format!("{DIODE} --shard 1/2"), "the following required"),
        (&format!("{DIODE} --heat 0"), "the heat"),
        (&format!("{DIODE} --from no-return"), "a board to start from needs"),
        (&format!("{DIODE} --from SD"), "`SD` is not a board"),
        ("search board --equal SD --size 2x9", "a board has 3 to 63"),
        ("search board --crossover --order a,b,x,y", ""),
        ("search board --vertex AND --incoming a", "type `AND` does not allow"),
        (
            "search board --equal valve --from valve --positions 1",
            "under `push-1` a search cannot start",
        ),
        (&format!("{LISTED} --checkpoint msc.json"), "msc.json: this checkpoint is from another"),
        (&format!("{LISTED} --area"), "`SD` has no area"),
        (&format!("{LISTED} --locations 9"), "the limit on locations"),
        (&format!("{LISTED} --states 256"), "the limit on states"),
        (&format!("{LISTED} --keep 0"), "a listing must keep"),
        (&format!("{LISTED} --max-parts 0"), "a listing takes"),
        (&format!("{LISTED} --nonplanar"), "the argument"),
        (&format!("{MSC} --any-state"), "the following required"),
        ("search board --crossover --tile", "the following required"),
        ("search board --crossover --tile --ending a --order o,x,i,y,a,j,b", "a tile must have"),
        ("search gizmos --ports 0", "a board in a census"),
        ("search gizmos --size 2x5", "a board has 3 to 63"),
        ("search board --equal nothing", "nothing: there is no such file, and no gadget"),
        ("search board --lower valve --upper SD", "the lower bound allows"),
        ("search check SD --equal MSC", "unknown location"),
    ] {
        shell.fails(line, 2, message);
    }
    assert_eq!(shell.read("msc.json").unwrap(), saved);
}

#[test]
fn a_board_that_cannot_start_a_search_is_refused_with_the_cause() {
    let line = "search board --equal weak-opening --from weak-opening --rules push-2f";
    let error = shell().json(line, 2)["error"].to_string();
    assert!(error.contains("a block can leave the board") && error.contains("`R`"), "{error}");
}
