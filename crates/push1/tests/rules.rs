//! The other games, collections of levels, and games from outside.

use push1_gizmo::Atom;
use push1_grid::{
    Board, Budget, Direction, Effect, Game, Level, Move, Physics, Rules, Scene, read_moves,
};
use std::collections::BTreeSet;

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

/// Whether the plain rules can solve a level, by trying every move.
fn is_solvable(level: &Level) -> bool {
    let cells: Vec<_> =
        (0..level.height()).flat_map(|y| (0..level.width()).map(move |x| [x, y])).collect();
    let (mut pending, mut seen) = (vec![Game::new(level)], BTreeSet::new());
    while let Some(game) = pending.pop() {
        if game.finish().is_ok() {
            return true;
        }
        if seen
            .insert((game.agent(), cells.iter().map(|&at| game.has_block(at)).collect::<Vec<_>>()))
        {
            for step in Direction::ALL
                .into_iter()
                .flat_map(|direction| (0..4).map(move |pulls| Move::pulling(direction, pulls)))
            {
                let mut next = game.clone();
                pending.extend(next.step(step).is_ok().then_some(next));
            }
        }
    }
    false
}

#[test]
fn the_solver_agrees_with_the_plain_rules_in_every_game() {
    let mut rng = fastrand::Rng::with_seed(1);
    for family in ["push", "pushpush", "pull?", "pull!", "pushpull"] {
        let mut answers = [0; 2];
        for variant in ["1f", "2w", "*f", "1fs", "1ws", "2fs"] {
            let rules: Rules = format!("{family}-{variant}").parse().unwrap();
            for _ in 0..60 {
                let mut cells =
                    *if rules.has_storage() { b"@$$..#----------" } else { b"@.$$$$$$###-----" };
                rng.shuffle(&mut cells);
                let thin =
                    if rules.has_thin_walls() { "; wall 2,2 2,3\n; wall 2,3 3,3\n" } else { "" };
                let text =
                    [thin.as_bytes(), &cells.chunks(4).collect::<Vec<_>>().join(&b'\n')].concat();
                let level = Level::read_with(&text[..], Some(rules)).unwrap();
                let is_solved = level.solve(Budget::default()).unwrap().answer.word() == "yes";
                assert_eq!(
                    is_solved,
                    is_solvable(&level),
                    "{rules}\n{}",
                    String::from_utf8_lossy(&text)
                );
                answers[usize::from(is_solved)] += 1;
            }
        }
        assert!(answers[0] > 30 && answers[1] > 30, "{family}: {answers:?}");
    }
}

/// The titles and levels of a collection in which all are valid.
fn collection(text: &str, rules: Option<Rules>) -> push1_grid::Result<Vec<(String, Level)>> {
    let entries = Level::collection(text, rules)?.into_iter();
    entries.map(|entry| Ok((entry.title, entry.level?))).collect()
}

#[test]
fn collections_are_read_as_they_are_published() {
    let text = "Set: Mine\nAuthor: Nobody #1\n\n; 1\n\n  ####\n###  #\n#@$ .#\n######\nTitle: First\nComment: easy\n\nSecond one\n5#|#pb.#|5#\n\nSolution\nR\n";
    let levels = collection(text, None).unwrap();
    assert_eq!(levels.iter().map(|level| &level.0).collect::<Vec<_>>(), ["First", "Second one"]);
    assert!(levels.iter().all(|(_, level)| level.rules() == Rules::SOKOBAN && is_solvable(level)));
    let error = collection(&text.replace("#@$ .#", "#@$x.#"), None).unwrap_err();
    assert!(error.to_string().starts_with("line 8, column 4: expected a cell"), "{error}");
}

#[test]
fn notes_around_a_level_do_not_change_it() {
    let plain = "######\n#@$ .#\n######\n";
    for alone in [
        "######\n#@$ .#\n##$ .\n",
        "$$$$$\n$@-.$\n$$$$$\n",
        "######\n#@$ .#\n######\n; rules: push-1ws\n; wall 2,4 2,5 door\n",
        "; rules: push-2fs (two at once)\n#######\n#@$$..#\n#######\n",
    ] {
        let levels = collection(&format!("***\n\n#1\n{alone}\nB\n{plain}"), None).unwrap();
        let levels: Vec<_> = levels.into_iter().map(|level| level.1).collect();
        let expected = [alone, plain].map(|text| Level::read(text.as_bytes()).unwrap());
        assert!(levels == expected, "{alone}");
    }
    let first = |text: &str| collection(text, None).unwrap().remove(0).1;
    assert_eq!(first(&format!("; rules: push-2fs (two)\n{plain}")).rules().to_string(), "push-2fs");
    assert!(!is_solvable(&first(&format!("{plain}; rules: push-1ws\n; wall 2,4 2,5 door"))));
    assert!(first("6#|#@$-.#|\n6#\n") == first(plain));
    assert!(collection("A\n######\n#@$ .#\n#$  .x\n", None).is_err());

    let all = collection(&format!("; rules: push-2fs\n\n{plain}\n{plain}"), None).unwrap();
    assert_eq!(all[1].1.rules().to_string(), "push-2fs");
    for text in [
        format!("Title: A\nAuthor: me\n{plain}Title: B\nAuthor: me\n{plain}"),
        format!("A\nAuthor: me\n\n{plain}\nB\n-----\n; rules: sokoban\n{plain}"),
    ] {
        let levels = collection(&text, None).unwrap();
        assert_eq!(levels.iter().map(|level| &level.0).collect::<Vec<_>>(), ["A", "B"]);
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

/// The agent slides across `~` until it reaches other floor or is stopped.
#[derive(Debug)]
struct Ice;

impl Physics for Ice {
    fn floors(&self) -> &str {
        "~"
    }

    fn moves(&self, scene: &dyn Scene, at: [i64; 2], visit: &mut dyn FnMut(Move, Effect)) {
        for direction in
            Direction::ALL.into_iter().filter(|&direction| scene.is_open(at, direction))
        {
            let mut end = direction.from(at, 1);
            while scene.floor(end) == Some('~') && scene.is_open(end, direction) {
                end = direction.from(end, 1);
            }
            visit(direction.into(), Effect::new(end, Vec::new()));
        }
    }
}

#[test]
fn a_crossing_of_ice_is_a_crossover() {
    let board = Board::with_physics("#T#\nL~R\n#B#", Ice).unwrap();
    let gizmo = board.automaton(Budget::default()).unwrap();
    assert!(
        gizmo.accepts(&gizmo.read_sequence("L>R B>T").unwrap())
            && !gizmo.accepts(&gizmo.read_sequence("L>T").unwrap())
    );
}
