//! Writes the table of built-in games in the manual, or fails if that is stale.

use push1_chain::{Kit, Problem, Route, Stage};
use push1_tests::{example, reduced, repository};
use std::fs;

const PAPER: &str = "The paper, and independently DeStefano and Liang (arXiv 2508.17602)";
const PULLING: &str = "Ani and others, 2020 (arXiv 2006.04337)";

/// The first proof that we know of.
fn credit(kit: &str) -> &'static str {
    match kit {
        "compact" | "paper" => PAPER,
        "push-1-np" => "Demaine, Demaine and O'Rourke, 2000, as the paper credits it",
        "push-1f" => "Ani and others, 2022 (arXiv 2412.20079)",
        "push-2f" => "Demaine, Hearn and Hoffmann, 2002, as the paper credits it",
        "pull!-1f" | "pull!-1fg" | "pull?-1f" | "pull?-2f" => PULLING,
        "pushpull-1f" => "Pereira, Ritt and Buriol, 2016, as the paper credits it",
        "sokoban" => "Culberson, 1998, as the paper credits it",
        "push-2fs" | "push-*fs" => "Claimed in Lean by Galuisss/push-puzzles-lean",
        _ => panic!("`{kit}` has no credit"),
    }
}

/// Three digits, and commas.
fn rounded(number: usize) -> String {
    let unit = 10_usize.pow(number.ilog10().saturating_sub(2));
    let digits = ((number + unit / 2) / unit * unit).to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(|group| str::from_utf8(group).unwrap());
    Vec::from_iter(groups).join(",")
}

fn row(name: &str) -> String {
    let kit = Kit::named(name).unwrap();
    let (class, source, size) = match kit.route() {
        Route::SingleUse => ("NP", "twenty.cnf", 91),
        _ => ("PSPACE", "twenty.ncl", 20),
    };
    let reduced = reduced(example(source), kit, Stage::Level);
    let Problem::Level(level) = reduced.chain.target() else { panic!("{name}") };
    let (game, cells) = (level.rules().title(), rounded(level.width() * level.height() / size));
    format!("| `{name}` | {game} | {class} | `{}` | {cells} | {} |\n", kit.route(), credit(name))
}

#[test]
fn the_table_of_games_is_fresh() {
    let head = "| `--kit` | Game | Hard for | [Route](kits.md#choosing-a-route) | Cells per vertex | First proof |
| --- | --- | --- | --- | --- | --- |\n";
    let table = format!("<!-- table -->\n{head}{}", String::from_iter(Kit::names().map(row)));
    let path = repository("docs/reference/games.md");
    let page = fs::read_to_string(&path).unwrap();
    let span = page.find("<!-- table -->").unwrap()..page.find("<!-- end -->").unwrap();
    if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
        return fs::write(path, page.replace(&page[span], &table)).unwrap();
    }
    assert_eq!(page[span], table, "run this test with INSTA_UPDATE=always");
}
