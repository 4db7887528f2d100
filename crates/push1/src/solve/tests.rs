use super::*;
use crate::Direction;
use fastrand::Rng;
use std::collections::{HashSet, VecDeque};

/// The fewest pushes, by trying every step under the plain rules.
fn plain(level: &Level) -> Option<usize> {
    let cells = (0..level.height()).flat_map(|y| (0..level.width()).map(move |x| [x, y]));
    let open: Vec<_> = cells.filter(|&at| level.cell(at) != Some(crate::Cell::Wall)).collect();
    let (mut seen, mut queue) = (HashSet::new(), VecDeque::from([(Game::new(level), 0)]));
    while let Some((game, pushes)) = queue.pop_front() {
        if game.finish().is_ok() {
            return Some(pushes);
        }
        let blocks: Vec<_> = open.iter().map(|&at| game.has_block(at)).collect();
        if seen.insert((game.agent(), blocks)) {
            for direction in Direction::ALL {
                let mut next = game.clone();
                match next.step(direction) {
                    Ok(false) => queue.push_front((next, pushes)),
                    Ok(true) => queue.push_back((next, pushes + 1)),
                    Err(_) => {}
                }
            }
        }
    }
    None
}

/// A small room. A corridor leads down from it and then right, so that a state takes more words.
fn random(rng: &mut Rng, rules: &str, [down, right]: [usize; 2]) -> Level {
    let (width, height) = (rng.usize(4..6), 4);
    let (blocks, marks) = match rules {
        "sokoban" => {
            Some(rng.usize(2..4)).map(|marks| (marks + rng.usize(..4) / 3, marks)).unwrap()
        }
        _ => (rng.usize(6..10), 0),
    };
    let mut cells = vec!['-'; width * height];
    let mut places: Vec<_> = (0..cells.len()).collect();
    rng.shuffle(&mut places);
    // Most Sokoban levels with a block on the rim are lost at once.
    let is_rim = |k: usize| k < width || k >= 3 * width || (k + 1) % width < 2;
    places[..12].sort_by_key(|&k| marks > 0 && is_rim(k));
    let letters = "$".repeat(blocks) + "@" + &"#".repeat(rng.usize(..3));
    places.iter().zip(letters.chars()).for_each(|(&k, letter)| cells[k] = letter);
    rng.shuffle(&mut places);
    places.retain(|&k| "-$".contains(cells[k]));
    for &k in &places[..marks.max(1)] {
        cells[k] = if cells[k] == '$' { '*' } else { '.' };
    }
    let tail = (0..down).map(|k| "-".repeat(if k + 1 == down { right } else { 1 }));
    let rows = cells.chunks(width).map(String::from_iter).chain(tail);
    let text: String = rows.map(|row| format!("{row:#<0$}\n", width.max(right))).collect();
    Level::read_with(text.as_bytes(), Some(rules.parse().unwrap())).unwrap()
}

#[test]
fn every_engine_agrees_with_a_plain_search() {
    let (mut rng, budget) = (Rng::with_seed(8), Budget::default());
    for rules in ["sokoban", "push-1f"] {
        let mut counts = [0; 2];
        for case in 0..300 {
            let corridors = [[1, 6], [3, 12], [3, 24], [2, 38], [4, 45], [12, 50]];
            let level = random(&mut rng, rules, corridors.get(case % 30).map_or([0, 0], |c| *c));
            let pushes = |moves: Vec<Move>| {
                let mut game = Game::new(&level);
                moves.into_iter().filter(|&step| game.step(step).unwrap()).count()
            };
            let mut text = Vec::new();
            level.write(&mut text, crate::Encoding::Plain).unwrap();
            let (text, fewest) = (String::from_utf8(text).unwrap(), plain(&level));
            for method in [Method::Shortest, Method::List, Method::Quick] {
                let answer = level.solve_by(method, budget).unwrap().answer;
                assert_eq!(answer == Answer::No, fewest.is_none(), "{method:?}\n{text}");
                let found = answer.witness().map(pushes);
                assert!(found == fewest || method == Method::Quick && found > fewest, "{text}");
            }
            let general = search(&Puzzle::new(&level, budget).unwrap(), budget).answer;
            assert_eq!(general.witness().map(|actions| actions.len()), fewest, "{text}");
            counts[0] += usize::from(fewest.is_none());
            counts[1] += usize::from(fewest > Some(1));
        }
        assert!(counts.iter().all(|&count| count >= 20), "{rules}: {counts:?}");
    }
}

#[test]
fn a_lock_by_the_goal_spares_the_search_of_the_room() {
    let rows = ["@------$-$-.", "-$-$--######", "--$-$-######", "-$-$--######", "------######"];
    let level = Level::read(rows.join("\n").as_bytes()).unwrap();
    let solve = |method| level.solve_by(method, Budget::states(1000)).unwrap().answer;
    assert_eq!([Method::List, Method::Shortest].map(solve), [Answer::Unknown, Answer::No]);
}
