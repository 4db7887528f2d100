//! The other games, and games from outside.

use push1_gizmo::Atom;
use push1_grid::{Board, Budget, Direction, Game, Level, Move, Rules, read_moves};
use std::collections::{BTreeSet, VecDeque};

/// The one row of a level after some moves, or `None` if they are illegal.
fn after(rules: &str, text: &str, moves: &str) -> Option<String> {
    let level = Level::read_with(text.as_bytes(), Some(rules.parse().unwrap())).unwrap();
    let mut game = Game::new(&level);
    read_moves(moves.as_bytes(), |step| game.step(step).map(drop)).ok()?;
    Some(
        (0..level.width())
            .map(|x| {
                if game.agent() == [x, 0] {
                    '@'
                } else if game.has_block([x, 0]) {
                    '$'
                } else {
                    '-'
                }
            })
            .collect(),
    )
}

#[test]
fn each_family_moves_as_the_paper_says() {
    for (rules, level, moves, expected) in [
        ("push-1", "+$$--", "r", None),
        ("push-2", "+$$--", "r", Some("-@$$-")),
        ("push-2", "+$$$-", "r", None),
        ("push-*", "+$$$-", "r", Some("-@$$$")),
        ("pushpush-1", "+$---$-", "r", Some("-@--$$-")),
        ("pushpush-2", "+$$---", "r", Some("-@--$$")),
        ("push-1w", "+$--\n; wall 1,3 1,4", "r", Some("-@$-")),
        ("push-1w", "+$--\n; wall 1,3 1,4", "rr", None),
        ("pull?-1", "$$+--", "Rr", Some("$-$-@")),
        ("pull?-1", "+$-", "r", None),
        ("pull?-2", "$$+-", "R", Some("-$$@")),
        ("pull?-2", "$$+-", "'R", Some("$-$@")),
        ("pull!-1", "$$+--", "rr", Some("$--$@")),
        ("pull!-1w", "$+-\n; wall 1,1 1,2", "r", Some("$-@")),
        ("pushpull-1", "-+$-", "rLl", Some("@-$-")),
    ] {
        assert_eq!(after(rules, level, moves).as_deref(), expected, "{rules} {level} {moves}");
    }
    for name in [
        "push-1",
        "push-2f",
        "push-*",
        "pushpush-1",
        "push-1w",
        "sokoban",
        "pull?-1f",
        "pull!-1f",
        "pushpull-1f",
        "push-3ws",
    ] {
        assert_eq!(name.to_uppercase().parse::<Rules>().unwrap().to_string(), name);
    }
    assert!(
        ["push-0", "pull-1", "push", "push-1x"].iter().all(|name| name.parse::<Rules>().is_err())
    );
}

#[test]
fn a_step_says_whether_it_moved_a_block() {
    let level = Level::read_with(&b"$+--$-"[..], "pushpull-1".parse().ok()).unwrap();
    let (mut game, mut moved) = (Game::new(&level), Vec::new());
    read_moves(&b"RrR"[..], |step| game.step(step).map(|did| moved.push(did))).unwrap();
    assert_eq!(moved, [true, false, true]);
}

fn blocks(level: &Level, game: &Game) -> Vec<bool> {
    let cells = (0..level.height()).flat_map(|y| (0..level.width()).map(move |x| [x, y]));
    cells.map(|at| game.has_block(at)).collect()
}

/// The fewest moves of blocks that solve a level, by trying every move under the plain rules.
fn fewest(level: &Level) -> Option<usize> {
    let (mut pending, mut seen) = (VecDeque::from([(Game::new(level), 0)]), BTreeSet::new());
    while let Some((game, count)) = pending.pop_front() {
        if game.finish().is_ok() {
            return Some(count);
        }
        let before = blocks(level, &game);
        if !seen.insert((game.agent(), before.clone())) {
            continue;
        }
        for direction in Direction::ALL {
            for pulls in 0..4 {
                let mut next = game.clone();
                match next.step(Move::pulling(direction, pulls)) {
                    Ok(_) if blocks(level, &next) == before => pending.push_front((next, count)),
                    Ok(_) => pending.push_back((next, count + 1)),
                    Err(_) => {}
                }
            }
        }
    }
    None
}

/// How often the solver's solution moves blocks, or lets them fall.
fn found(level: &Level) -> Option<usize> {
    let answer = level.solve(Budget::default()).unwrap().answer;
    assert_ne!(answer.word(), "unknown");
    let mut game = Game::new(level);
    let moves_blocks = |&step: &Move| {
        let before = blocks(level, &game);
        game.step(step).unwrap();
        blocks(level, &game) != before
    };
    Some(answer.witness()?.into_iter().filter(moves_blocks).count())
}

#[test]
fn blocks_fall_and_the_agent_does_not() {
    let level = Level::read(&b"; rules: push-1fg\n-$-.\n@$--\n##--"[..]).unwrap();
    let mut game = Game::new(&level);
    let mut after = |step| {
        game.step(step).unwrap();
        [[1, 0], [1, 1], [2, 1], [2, 2]].map(|at| game.has_block(at))
    };
    assert_eq!(after(Direction::Right), [true, false, false, true]);
    assert_eq!(after(Direction::Right), [false, true, false, true]);
    let afloat = Level::read(&b"; rules: push-1fg\n-$-.\n@---"[..]).unwrap_err();
    assert!(afloat.cause().contains("row 1, column 2 would fall"), "{afloat}");
}

#[test]
fn a_forced_pull_counts_as_a_move_of_blocks() {
    let level = Level::read(&b"; rules: pull!-3\n$$--$\n$-@$-\n-.-$-\n-$$--\n-$-$-"[..]).unwrap();
    assert_eq!(found(&level), Some(1));
}

#[test]
fn the_solver_agrees_with_the_plain_rules_in_every_game() {
    let mut rng = fastrand::Rng::with_seed(1);
    for family in ["push", "pushpush", "pull?", "pull!", "pushpull"] {
        let mut answers = [0; 2];
        for variant in ["1f", "2w", "*f", "1fs", "1ws", "2fs", "1fg", "2wg", "1fgs"] {
            let rules: Rules = format!("{family}-{variant}").parse().unwrap();
            for _ in 0..if rules.has_gravity() { 1000 } else { 60 } {
                let mut cells =
                    *if rules.has_storage() { b"@$$..#----------" } else { b"@.$$$$$$###-----" };
                rng.shuffle(&mut cells);
                let thin =
                    if rules.has_thin_walls() { "; wall 2,2 2,3\n; wall 2,3 3,3\n" } else { "" };
                let text =
                    [thin.as_bytes(), &cells.chunks(4).collect::<Vec<_>>().join(&b'\n')].concat();
                let level = match Level::read_with(&text[..], Some(rules)) {
                    Err(error) if error.cause().contains("would fall") => continue,
                    level => level.unwrap(),
                };
                let found = found(&level);
                assert_eq!(found, fewest(&level), "{rules}\n{}", String::from_utf8_lossy(&text));
                answers[usize::from(found.is_some())] += 1;
            }
        }
        assert!(answers[0] > 30 && answers[1] > 30, "{family}: {answers:?}");
    }
}

#[test]
fn dead_positions_are_not_searched() {
    let level =
        Level::read(&b"########\n#@-----#\n#--$---#\n#---$--#\n#------#\n###.#.##\n########"[..])
            .unwrap();
    let wide = Level::read_with(
        &b"########\n#@-----#\n#--$---#\n#---$--#\n#------#\n###.#.##\n########"[..],
        "push-2fs".parse().ok(),
    )
    .unwrap();
    let [pruned, plain] = [level, wide].map(|level| level.solve(Budget::default()).unwrap().states);
    assert!(3 * pruned < 2 * plain, "{pruned} against {plain}");
}

#[test]
fn a_board_knows_its_loose_walls_its_leaks_and_its_storage() {
    let board = |rules: &str, text| Board::read(text, rules.parse().ok()).unwrap();
    let pillar = "######\nL----R\n#-##-#\n#-##-#\n#----#\n######";
    let loose =
        ["push-1", "push-2", "push-2f"].map(|rules| board(rules, pillar).loose_walls().len());
    assert_eq!(loose, [0, 4, 0]);
    assert!(!board("pull?-1", pillar).loose_walls().is_empty());

    let (latch, budget) = ("#L##R##\n#-$--.#\n#######", Budget::default());
    let accepts = |board: Board, sequence| {
        board.automaton(budget).map(|gizmo| gizmo.accepts(&gizmo.read_sequence(sequence).unwrap()))
    };
    assert_eq!(
        [accepts(board("sokoban", latch), ""), accepts(board("sokoban", latch), "L>R")],
        [Ok(false), Ok(true)]
    );
    assert_eq!(accepts(board("sokoban", latch).keeping_its_blocks(), ""), Ok(false));
    assert_eq!(accepts(board("push-1", latch), ""), Ok(true));
    let passage = "#####\nL-$-R\n#####";
    assert!(
        accepts(board("pull?-1f", passage), "")
            .unwrap_err()
            .cause()
            .starts_with("a block can leave the board")
    );
    assert_eq!(accepts(board("pull?-1f", passage).keeping_its_blocks(), "L>R"), Ok(false));
    assert!(board("sokoban", "#L####\n#-$.-#\n#-####\n######").check_way_out(budget).is_ok());
    assert!(
        board("sokoban", "#L####\n#.-$-#\n#-##-#\n#----#\n######").check_way_out(budget).is_err()
    );
}
