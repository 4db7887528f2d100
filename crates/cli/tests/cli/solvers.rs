//! Benchmarks for the authors of solvers, and their answers as witnesses.

use crate::shell::Shell;
use fastrand::Rng;
use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::io::Write;

type Set = BTreeSet<usize>;

/// A plain solver for token jumping, which prints as those of the CoRe Challenge do.
fn solve(col: &str, dat: &str) -> String {
    let numbers = |line: &str| Vec::from_iter(line.split(' ').skip(1).map(|n| n.parse().unwrap()));
    let mut lines = col.lines().map(numbers);
    let (header, edges): (Vec<usize>, BTreeSet<_>) = (lines.next().unwrap(), lines.collect());
    assert_eq!(edges.len(), header[1]);
    let ends: Vec<Set> = dat.lines().map(|line| Set::from_iter(numbers(line))).collect();
    let mut parents = BTreeMap::from([(ends[1].clone(), None)]);
    let mut pending = VecDeque::from([ends[1].clone()]);
    while let Some(set) = pending.pop_front() {
        for (&from, to) in set.iter().flat_map(|from| (1..=header[0]).map(move |to| (from, to))) {
            let mut next = set.clone();
            next.remove(&from);
            let is_free = next.iter().all(|&own| !edges.contains(&vec![own.min(to), own.max(to)]));
            if is_free && next.insert(to) && !parents.contains_key(&next) {
                parents.insert(next.clone(), Some(set.clone()));
                pending.push_back(next);
            }
        }
    }
    if !parents.contains_key(&ends[0]) {
        return format!("{dat}a NO\n");
    }
    let line = |set: Set| format!("a{}\n", String::from_iter(set.iter().map(|n| format!(" {n}"))));
    let sets = std::iter::successors(Some(ends[0].clone()), |set| parents[set].clone());
    format!("c a plain search\n{dat}a YES\n{}", String::from_iter(sets.map(line)))
}

fn answer(shell: &Shell, graph: &str) -> String {
    shell.json(&format!("convert {graph} -o g.col"), 0);
    let answer = solve(&shell.read("g.col").unwrap(), &shell.read("g.dat").unwrap());
    shell.write("g.out", &answer);
    answer
}

#[test]
fn independent_sets_have_the_answer_of_the_graph() {
    let (shell, mut rng, mut yes) = (Shell::new(), Rng::with_seed(1), 0);
    for round in 0..60 {
        let graph = match round % 2 {
            0 => push1_tests::random_graph(&mut rng, 4),
            _ => push1_tests::random_weighted(&mut rng, 4, 6),
        };
        shell.write("g.ncl", &graph.to_string());
        if matches!(graph.target(), push1_ncl::Target::Goal(_)) {
            shell.fails("convert g.ncl -o g.col", 2, "g.ncl: an independent set must be");
        } else if answer(&shell, "g.ncl").contains("a YES") {
            shell.json("replay g.ncl g.out", 0);
            yes += 1;
        } else {
            shell.json("solve g.ncl", 1);
            shell.fails("replay g.ncl g.out", 2, "g.out: line 3: the solver answers `NO`");
        }
    }
    assert!((10..40).contains(&yes), "{yes}");
}

#[test]
fn a_wrong_answer_is_invalid_and_a_garbled_one_is_bad_input() {
    let shell = Shell::new();
    let right = answer(&shell, "swap.ncl");
    shell.json("reduce swap.ncl -o out --to gorp --witness g.out", 0);
    shell.write("g.out", &format!("\u{feff}{}", right.replace('\n', " \r\n")));
    assert_eq!(shell.json("replay swap.ncl g.out", 0)["moves"], 2);
    let lines: Vec<_> = right.lines().collect();
    let without = |index: usize| [&lines[..index], &lines[index + 1..]].concat().join("\n");
    for (text, status, cause) in [
        (without(4), 1, "line 5: the first set is not the start"),
        (without(5), 1, "line 6: exactly one token must jump"),
        (without(lines.len() - 1), 1, "the last set is not the target"),
        (format!("{right}a 1 2"), 1, "nodes 1 and 2 are adjacent"),
        (format!("{right}a 0"), 2, "expected a node from 1 to 12, found `0`"),
        (format!("{right}a done"), 2, "found `done`"),
        (right.replacen("s 1", "s 2", 1), 2, "line 2: this is the answer to another instance"),
        ("a YES".to_owned(), 2, "lists no sets"),
    ] {
        shell.write("g.out", &text);
        let error = shell.json("replay swap.ncl g.out", status)["error"].to_string();
        assert!(error.contains(cause), "{error}");
    }
}

#[test]
fn a_planar_counter_needs_far_more_flips_than_its_target_has() {
    let shell = Shell::new();
    let mut shortest = Vec::new();
    for bits in 1..=2 {
        shell.json(
            &format!("generate --family planar-counter --bits {bits} -o g.ncl --witness w"),
            0,
        );
        shell.json("replay g.ncl w", 0);
        let graph: push1_ncl::Graph = shell.read("g.ncl").unwrap().parse().unwrap();
        let push1_ncl::Target::Flip(flipped) = graph.target() else { panic!("it has no goal") };
        assert_eq!(flipped.len(), 3);
        shell.json("reduce g.ncl -o out --to gorp", 0);
        assert!(shell.read("out/graph.ncl").is_none(), "it is planar, with ANDs and ORs");
        let solved = shell.json("solve g.ncl --method shortest", 0);
        shortest.push(solved["witness"].as_array().unwrap().len());
    }
    assert!(shortest[0] > 20 && shortest[1] > shortest[0] + 50, "{shortest:?}");
    shell.fails("generate --family planar-counter --bits 17", 2, "a planar counter has 1 to 16");
}

#[test]
fn a_compressed_formula_reads_as_a_plain_one_unless_it_is_damaged() {
    let shell = Shell::new();
    let text = shell.read("twenty.cnf").unwrap();
    // Each half is a stream of its own, as when two files are joined.
    let (mut gz, mut xz) = (Vec::new(), Vec::new());
    for half in text.as_bytes().chunks(text.len().div_ceil(2)) {
        flate2::write::GzEncoder::new(&mut gz, Default::default()).write_all(half).unwrap();
        let mut out = lzma_rust2::XzWriter::new(&mut xz, Default::default()).unwrap();
        out.write_all(half).unwrap();
        out.finish().unwrap();
    }
    for (name, bytes) in [("f.cnf.gz", gz), ("f.CNF.xz", xz)] {
        let (path, solve) = (shell.path().join(name), format!("solve {name}"));
        std::fs::write(&path, &bytes).unwrap();
        assert_eq!(shell.json(&solve, 0), shell.json("solve twenty.cnf", 0));
        for damaged in [&bytes[..bytes.len() - 9], text.as_bytes()] {
            std::fs::write(&path, damaged).unwrap();
            shell.fails(&solve, 2, &format!("{name}: this is not a whole compressed file"));
        }
    }
}
