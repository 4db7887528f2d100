//! `push1 certify`. The tests in `proofs/tests` give its certificates to the checker.

#[allow(dead_code, reason = "these tests need only some of it")]
use crate::shell::Shell;

#[test]
fn a_certificate_lists_every_tile_and_board_and_is_the_same_each_time() {
    let shell = Shell::new();
    shell.json("reduce swap.ncl -o out", 0);
    let report = shell.json("certify out -o one.proof", 0);
    shell.json("certify out -o other.proof", 0);
    let text = shell.read("one.proof").unwrap();
    assert_eq!(text, shell.read("other.proof").unwrap());
    assert!(text.starts_with("version 1\n"));

    let count = |keyword| text.lines().filter(|line| line.starts_with(keyword)).count();
    assert_eq!(report["tiles"], count("tile "));
    assert_eq!(report["boards"], count("board "));
    assert_eq!(count("edge "), 3);
    let audited = shell.json("audit out", 0)["stages"][0]["finding"].to_string();
    assert!(audited.contains(&format!("network's {} boards", count("board "))), "{audited}");
}

#[test]
fn a_folder_that_the_checker_does_not_cover_is_refused() {
    let shell = Shell::new();
    for (reduce, cause) in [
        ("swap.ncl --kit paper --to gizmo", "only the route `tiles` can be certified"),
        ("swap.ncl --to checkable", "there is no level"),
        ("key.net", "there is no stage `ncl`"),
    ] {
        shell.json(&format!("reduce {reduce} -o out"), 0);
        shell.fails("certify out -o level.proof", 2, &format!("out: {cause}"));
    }
    shell.fails("certify nowhere -o level.proof", 2, "nowhere/manifest.json");
    assert_eq!(shell.read("level.proof"), None);
}

#[test]
fn an_edited_folder_gets_a_message_and_no_file_of_the_folder_is_replaced() {
    let shell = Shell::new();
    shell.json("reduce swap.ncl -o out", 0);
    shell.fails("certify out -o out/level.cert", 2, "out/level.cert: the command uses this file");
    shell.fails("certify out -o level.proof --max-states 10", 3, "out: ");
    let network = shell.read("out/checkable.net").unwrap();
    for (from, to, status, cause) in [
        ("k=tb", "k=nowhere", 1, "is not live"),
        ("goal goal", "goal x", 2, "the way to the goal skips a tile"),
        ("=e1", "=elsewhere", 2, "edge `e1` is not a wire between two tiles"),
        (
            "part test-b ",
            "part more no-return L=p R=q\npart test-b ",
            2,
            "the boards of the level are not those of the tiles",
        ),
    ] {
        assert!(network.contains(from), "{from}");
        shell.write("out/checkable.net", &network.replace(from, to));
        let error = shell.json("certify out -o level.proof", status)["error"].to_string();
        assert!(error.contains(cause), "{to}: {error}");
    }
    assert_eq!(shell.read("level.proof"), None);
}
