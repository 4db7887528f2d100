//! Boards that pass the checks of locality act in a whole level as their gizmos say, in random games.

use fastrand::Rng;
use push1_audit::{audit_level, audit_scripted_level};
use push1_gizmo::{Budget, Definition, ErrorKind, Library, Problem};
use push1_grid::{
    Layout, Move, Placement, Playable, Reading, Rules, Ruleset, Scripted, ScriptedLevel, Walls,
};

/// A game with these rules. `A` and `B` are solid, and `T` and `U` lie on the floor.
fn game(rules: &str) -> Scripted {
    let objects = ["Background .", "Port +", "Goal G", "Wall #", "Player P", "A", "B", "T", "U"];
    let text = format!(
        "OBJECTS\n\n{}\n\nLEGEND\n\nSOUNDS\n\nCOLLISIONLAYERS\n\nBackground\nPort, Goal\nT, U
        Player, Wall, A, B\n\nRULES\n\n{rules}\n\nWINCONDITIONS\n\nsome Player on Goal\n\nLEVELS\n\nP",
        objects.map(|object| format!("{object}\nred")).join("\n\n")
    );
    Scripted::new("game.txt", text.parse().unwrap()).fitted(None, None).unwrap()
}

fn pick<'a>(rng: &mut Rng, choices: &[&'a str]) -> &'a str {
    choices[rng.usize(..choices.len())]
}

/// Mechanics that games have. Some reach through walls, and some do not leave corridors plain.
const MECHANICS: [&str; 14] = [
    "[ > Player | A ] -> [ > Player | > A ]",
    "[ > Player | B | no Wall ] -> [ > Player | > B | ]",
    "[ < Player | B ] -> [ < Player | < B ]",
    "[ > Player | A | no Wall no A no B ] -> [ | A | Player ]",
    "[ > Player | Wall | no Wall no A no B ] -> [ | Wall | Player ]",
    "[ > Player | Wall | Wall | no Wall no A no B ] -> [ | Wall | Wall | Player ]",
    "[ > Player | Wall | Wall | Wall | no Wall no A no B ] -> [ | Wall | Wall | Wall | Player ]",
    "[ > Player | Wall | Wall | A ] -> [ Player | Wall | Wall | ]",
    "[ > Player T | no Wall no A no B ] -> [ B | Player ]",
    "[ left Player | U ] -> cancel",
    "[ down Player U ] -> [ Player U ]",
    "late [ Player T | Wall | B ] -> [ Player T | Wall | ]",
    "late down [ A | no Wall no A no B no Player ] -> [ | A ]",
    "late [ Player U ] [ B ] -> [ Player U ] [ ]",
];

/// A rule that changes one cell of what it sees.
fn random_rule(rng: &mut Rng) -> String {
    let seen = ["Player", "Player", "A", "B", "T", "U", "Wall", "no Wall", ""];
    let before = Vec::from_iter((0..rng.usize(2..5)).map(|_| pick(rng, &seen)));
    let (mut after, cell) = (before.clone(), rng.usize(..before.len()));
    after[cell] = pick(rng, &["A", "B", "T", "U", ""]);
    let direction = pick(rng, &["", "", "down", "horizontal"]);
    let command = pick(rng, &["", "", "", "again"]);
    format!("late {direction} [ {} ] -> [ {} ] {command}", before.join("|"), after.join("|"))
}

/// Five rows of seven cells, with a port on two or three of the sides.
fn random_drawing(rng: &mut Rng, inside: &[u8], ports: [u8; 3]) -> String {
    let mut rows = [[b'#'; 7]; 5];
    for row in &mut rows[1..4] {
        row[1..6].fill_with(|| inside[rng.usize(..inside.len())]);
    }
    rows[rng.usize(1..4)][0] = ports[0];
    rows[rng.usize(1..4)][6] = ports[1];
    if rng.bool() {
        rows[[0, 4][rng.usize(..2)]][rng.usize(1..6)] = ports[2];
    }
    String::from_utf8(rows.join(&b'\n')).unwrap()
}

/// A board through which the agent can get, unless the drawing is refused.
fn board(name: &str, rules: &Ruleset, drawing: &str) -> Option<Definition> {
    let board = Definition::atom(name, Reading::Under(rules.clone()).board(drawing).ok()?).ok()?;
    let diagram = board.minimal(Budget::states(3000)).ok()?.diagram(Budget::default()).ok()?;
    let leads_through = diagram.transitions().any(|(_, way, _)| way.ends()[0] != way.ends()[1]);
    leads_through.then_some(board)
}

fn random_network(rng: &mut Rng, boards: &[Definition]) -> Problem {
    let mut library = Library::default();
    boards.iter().for_each(|board| library.insert(board.clone()));
    loop {
        let mut text = "net n0\nnet n3\n".to_owned();
        for part in 0..rng.usize(2..5) {
            let board = &boards[rng.usize(..boards.len())];
            let nets = board.locations().iter().map(|own| format!(" {own}=n{}", rng.usize(..4)));
            text += &format!("part p{part} {}{}\n", board.name(), String::from_iter(nets));
        }
        let problem = library.problem(&(text + "start n0\ngoal n3")).unwrap();
        if problem.check_planar().is_ok() {
            return problem;
        }
    }
}

fn layout<'a>(rules: &Ruleset, known: &'a Placement) -> Layout<'a> {
    Layout { rules: rules.clone(), walls: Walls::default(), known, budget: Budget::default() }
}

/// Compares the answer of a level with its network's, and carries solutions both ways.
fn agree(
    network: &Problem,
    level: &dyn Playable,
    placement: &Placement,
    solution: Option<Vec<Move>>,
) -> bool {
    let walk = network.solve(Budget::default()).unwrap().answer.witness();
    assert_eq!(walk.is_some(), solution.is_some(), "{network}");
    assert_eq!(placement.to_string().parse::<Placement>().unwrap(), *placement);
    let Some((walk, solution)) = walk.zip(solution) else { return false };
    let mut play = level.start().unwrap();
    placement.lift(network, &walk, |step| play.step(step).map(drop)).unwrap();
    play.finish().unwrap();
    let mut projection = placement.project(network, level).unwrap();
    solution.into_iter().for_each(|step| projection.step(step).unwrap());
    projection.finish().unwrap();
    true
}

#[derive(Debug, Default)]
struct Tally {
    answers: [usize; 2],
    refused: usize,
    with_thick_walls: usize,
    with_frames: usize,
}

fn random_games(seed: u64, games: usize) -> Tally {
    let (mut rng, mut tally, known) =
        (Rng::with_seed(seed), Tally::default(), Placement::default());
    for _ in 0..games {
        let mut rules = Vec::from_iter((0..3).map(|_| pick(&mut rng, &MECHANICS).to_owned()));
        rules.extend((0..rng.usize(..2)).map(|_| random_rule(&mut rng)));
        let game = game(&rules.join("\n"));
        let ruleset = Ruleset::from(game.clone());
        let drawings = (0..40).map(|_| random_drawing(&mut rng, b"......##ABTU", *b"+++"));
        let boards =
            drawings.enumerate().filter_map(|(k, it)| board(&format!("b{k}"), &ruleset, &it));
        let boards = Vec::from_iter(boards.take(3));
        for _ in 0..boards.len() {
            let network = random_network(&mut rng, &boards);
            let (level, placement) = match layout(&ruleset, &known).run_scripted(&network) {
                Err(error) if error.kind() == ErrorKind::Input => {
                    tally.refused += 1;
                    continue;
                }
                laid_out => laid_out.unwrap(),
            };
            let hint = placement.to_string();
            audit_scripted_level(&network, &level, &hint, Budget::default())
                .unwrap_or_else(|error| panic!("{error}: {rules:?}"));
            let answer = level.solve(Budget::states(200_000)).unwrap().answer;
            if answer.word() != "unknown" {
                tally.answers
                    [usize::from(agree(&network, &level, &placement, answer.witness()))] += 1;
                tally.with_thick_walls += usize::from(game.corridors().unwrap().thickness > 2);
                tally.with_frames += usize::from(hint.matches("inset").count() > 8);
            }
        }
    }
    tally
}

#[test]
fn levels_of_random_games_have_their_networks_answer() {
    let tally = random_games(1, 60);
    let Tally { answers: [no, yes], refused, with_thick_walls, with_frames } = tally;
    assert!([no, yes, refused, with_thick_walls, with_frames].iter().all(|&n| n >= 5), "{tally:?}");
}

#[test]
#[ignore = "a long sweep, which `just sweeps` runs"]
fn levels_of_many_random_games_have_their_networks_answer() {
    let tally = random_games(2, 400);
    assert!(tally.answers.iter().all(|&count| count >= 40), "{tally:?}");
}

#[test]
fn levels_with_gravity_have_their_networks_answer() {
    let (mut rng, mut answers, known) = (Rng::with_seed(1), [0; 2], Placement::default());
    for name in ["push-1fg", "push-2fg", "pull?-1fg", "pull!-1fg", "pushpull-1fg"].repeat(8) {
        let rules = Ruleset::from(name.parse::<Rules>().unwrap());
        let drawings = (0..200).map(|_| random_drawing(&mut rng, b"-----##$$", *b"abc"));
        let boards =
            drawings.enumerate().filter_map(|(k, it)| board(&format!("b{k}"), &rules, &it));
        let boards = Vec::from_iter(boards.take(2));
        let network = random_network(&mut rng, &boards);
        let Ok((level, placement)) = layout(&rules, &known).run(&network) else { continue };
        audit_level(&network, &level, &placement.to_string(), Budget::default()).unwrap();
        let answer = level.solve(Budget::default()).unwrap().answer;
        answers[usize::from(agree(&network, &level, &placement, answer.witness()))] += 1;
    }
    assert!(answers.iter().all(|&count| count >= 5), "{answers:?}");
}

/// Why the drawing, as the only part of a level, is refused.
fn refusal(game: &Scripted, drawing: &str) -> String {
    let (rules, known) = (Ruleset::from(game.clone()), Placement::default());
    let text = format!("board it\n{drawing}\nend\npart p it a=s b=t\nstart s\ngoal t");
    let network = Reading::Under(rules.clone()).library().problem(&text).unwrap();
    layout(&rules, &known)
        .run_scripted(&network)
        .map_or_else(|error| error.to_string(), |_| "none".into())
}

#[test]
fn each_way_of_not_acting_alone_is_named() {
    let (push, board) = (MECHANICS[0], "#####\n+.A.+\n##T##\n#####");
    for (rules, cause) in [
        (push, "playing `lllll` from `a` takes something other than the player to port `b`"),
        ("late [ Player T ] [ A ] -> [ Player T ] [ ]", "so it can act at any distance"),
        ("late [ Player | ... | A ] -> [ Player | ... | ]", "so it can act at any distance"),
        ("late [ A ] -> [ B ]", "is not at rest while the player is away, by the rule on line 43"),
        ("late [ Player | A ] -> win", "wins the level"),
        ("late [ Player | A ] -> checkpoint", "sets a checkpoint"),
        (
            "[ > Player | Wall ] -> [ Player | ]",
            "a player in a corridor should stay where it is, but the cell 1 left comes to hold background",
        ),
        ("late [ Player Goal ] -> [ Player ]", "no object is a goal"),
        (
            "[ up Player | no Wall ] -> cancel",
            "on the key `u` a player in a corridor should take one step, but the cell 1 up",
        ),
        ("late down [ Player | Wall | Wall | Wall | Wall ] -> win", "no object is a goal"),
        ("late [ Wall | Wall | no Wall ] -> [ Wall | Wall | T ]", "a player in a corridor"),
        (
            "late right [ Player | A | | | ] -> [ Player | A | | | T ]\nlate [ T Port ] -> [ Port ]",
            "something other than the player",
        ),
        (
            "late [ Player | A ] -> [ Player | B ]\nlate up [ B | | ] -> [ B | | A ]",
            "acts on a cell outside the board",
        ),
    ] {
        let found = refusal(&game(rules), board);
        assert!(found.contains(cause), "{rules}: {found}");
    }
}

#[test]
fn ports_need_room_for_the_player_and_for_walls_between_them() {
    let game = game(MECHANICS[5]);
    let cause = "ports on one side must be at least 4 cells apart";
    assert!(refusal(&game, "###+##+#\n#......#\n########").contains(cause));
    assert_eq!(refusal(&game, "##+###+#\n#......#\n########"), "none");
    let text = game.script().text_of_rules().replace("LEGEND", "LEGEND\nX = Port and A");
    let rules = Ruleset::from(Scripted::new("game.txt", text.parse().unwrap()));
    let error = Reading::Under(rules).board("###\n+.X\n###").err().unwrap();
    assert_eq!(error.cause(), "the port in row 2, column 3 has no room for the player");
}

#[test]
fn walls_are_as_thick_as_the_rules_need() {
    for (mechanic, thickness) in [(0, 1), (4, 2), (5, 3), (6, 4), (7, 1)] {
        assert_eq!(
            game(MECHANICS[mechanic]).corridors().unwrap().thickness,
            thickness,
            "{mechanic}"
        );
    }
}

#[test]
fn the_audit_rejects_a_level_with_any_one_cell_changed() {
    let game = game(&[MECHANICS[0], MECHANICS[5], MECHANICS[12]].join("\n"));
    let (rules, known) = (Ruleset::from(game.clone()), Placement::default());
    let text = "board it\n#+###+##\n#.A....#\n########\nend
        part p it a=s b=m\npart q it a=m b=t\nstart s\ngoal t";
    let network = Reading::Under(rules.clone()).library().problem(text).unwrap();
    let (level, placement) = layout(&rules, &known).run_scripted(&network).unwrap();
    let audit = |level: &ScriptedLevel| {
        audit_scripted_level(&network, level, &placement.to_string(), Budget::default())
    };
    audit(&level).unwrap();
    let (mut rng, points) = (Rng::with_seed(1), Vec::from_iter(level.map.points()));
    let (walls, open): (Vec<_>, Vec<_>) =
        points.iter().partition(|&&at| level.map.get(at) == level.map.get([0, 0]));
    let mut causes = std::collections::BTreeSet::new();
    for case in 0..600 {
        let cells: &Vec<[i64; 2]> = [&walls, &open][case % 2];
        let (at, mut changed) = (cells[rng.usize(..cells.len())], level.clone());
        changed.map.set(at, &game.script().letter(b"....#APG"[rng.usize(..8)].into()).unwrap());
        match audit(&changed) {
            Err(error) => {
                _ = causes.insert(error.cause().replace(|c: char| c.is_ascii_digit(), ""))
            }
            // A stub or a pocket of corridor that thick walls surround changes no answer.
            Ok(_) => {
                let is_dug =
                    case % 2 == 0 && changed.map.get(at) == Some(&game.script().background());
                assert!(is_dug || changed.map.get(at) == level.map.get(at), "{at:?}");
                for [x, y] in [[1, 0], [0, 1], [-1, 0], [0, -1]].into_iter().filter(|_| is_dug) {
                    let cell = |k: i64| level.map.get([at[0] + k * x, at[1] + k * y]);
                    let is_wall = |k| cell(k).is_none() || cell(k) == level.map.get([0, 0]);
                    assert!(!is_wall(1) || is_wall(2) && is_wall(3), "{at:?}");
                }
            }
        }
    }
    for words in
        ["setting has it", "is on no board", "thinner than", "the rim must be", "no corridor joins"]
    {
        assert!(causes.iter().any(|cause| cause.contains(words)), "{words}: {causes:#?}");
    }
}
