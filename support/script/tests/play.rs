//! Each feature of the language, on a level of a row or two.

use push1_explore::{Answer, Budget};
use push1_script::{Engine, Explorer, Key, Map, Script, Wins};

/// A game whose objects are named by their letters. `o`, `t` and `u` lie on the floor, and `k` floats.
fn text(prelude: &str, rules: &str, wins: &str, level: &str) -> String {
    let objects = ["Background .", "Player P", "Wall #", "A", "B", "O", "T", "U", "K"];
    let objects: String = objects.map(|name| format!("{name}\nred\n\n")).concat();
    format!(
        "{prelude}\nOBJECTS\n{objects}LEGEND\nCrate = A or B\nMark = T or K\nPair = A and K\nQ = Player and T\n\
         C = A and K\nCOLLISIONLAYERS\nBackground\nO, T, U\nPlayer, Wall, Crate\nK\n\
         RULES\n{rules}\nWINCONDITIONS\n{wins}\nLEVELS\n{}",
        level.replace('/', "\n")
    )
}

fn game(rules: &str, wins: &str, level: &str) -> Script {
    text("", rules, wins, level).parse().unwrap()
}

fn key(letter: char) -> Key {
    Key::ALL.into_iter().find(|key| key.letter() == letter).unwrap()
}

fn play(script: &Script, keys: &str) -> Engine {
    let mut engine = Engine::new(script, &script.levels()[0].map).unwrap();
    keys.chars().for_each(|letter| _ = engine.press(key(letter)).unwrap());
    engine
}

fn shown(script: &Script, map: &Map) -> String {
    script.write_map(map).trim().replace('\n', "/")
}

const PUSH: &str = "[ > Player | Crate ] -> [ > Player | > Crate ]";

#[test]
fn rules_act_as_in_puzzlescript() {
    let chain = &format!("{PUSH}\n[ > Crate | Crate ] -> [ > Crate | > Crate ]");
    let sticky = "[ moving A | stationary B ] -> [ moving A | moving B ]";
    let rigid = "rigid [ > Player | A ] -> [ > Player | > A ]\n+ rigid [ moving A | A ] -> [ moving A | moving A ]";
    for (rules, level, keys, expected) in [
        ("", "P.#.", "rrr", ".P#."),
        ("", "P.P.", "r", ".P.P"),
        (PUSH, "PA.B.", "rrr", ".PAB."),
        (chain, "PA.B.", "rrr", "..PAB"),
        ("[ < Player | A ] -> [ < Player | < A ]", "AP..", "rr", "..AP"),
        // A property keeps its object when it is carried, and so does a motion.
        ("[ > Player | Crate ] -> [ Crate | Player ]", "PAB", "rr", "ABP"),
        (&format!("{PUSH}\n{sticky}"), "PA./.B.", "r", ".PA/..B"),
        ("[ > Player | Pair ] -> [ > Player | > Pair ]", "PC.", "r", ".PC"),
        ("late [ Player | Mark ] -> [ Player | ]", "TPK.", "x", ".P.."),
        ("right [ perpendicular Player | A ] -> [ Player | B ]", "PA/..", "ld", "PB/.."),
        ("right [ ^ Player | A ] -> [ Player | B ]", "../PA", "u", "../PB"),
        ("[ action Player | no Wall no Crate ] -> [ Player | A ]", ".P#", "x", "AP#"),
        // An object that takes another's place keeps its motion, unless that was named.
        ("[ > Player | A ] -> [ > Player | > A ]\n[ A ] -> [ B ]", "PA.", "r", ".PB"),
        ("[ > Player | A ] -> [ > Player | > A ]\n[ right A ] -> [ B ]", "PA.", "r", "PB."),
        // Of two that want one cell, the one further left gets it.
        ("[ action Player ] [ A ] [ B ] -> [ Player ] [ right A ] [ left B ]", "PA.B", "x", "P.AB"),
        ("[ > Player | ... | A ] -> [ Player | ... | > A ]", "P.#A.", "r", "P.#.A"),
        (
            "[ action Player | ... | A | ... | B ] -> [ Player | ... | B | ... | A ]",
            "B.A#P",
            "x",
            "A.B#P",
        ),
        ("late [ Player T ] [ Wall ] -> [ Player T ] [ ]", "#PT#", "r", "..Q."),
        // Each line runs until it is done, and `+` or a loop has several run together.
        (
            "late right [ A | O ] -> [ A | B ]\nlate right [ B | O ] -> [ B | A ]",
            "PAOOOO",
            "x",
            "PABAOO",
        ),
        (
            "late right [ A | O ] -> [ A | B ]\n+ late right [ B | O ] -> [ B | A ]",
            "PAOOOO",
            "x",
            "PABABA",
        ),
        (
            "startloop\nright [ A | O ] -> [ A | B ]\nright [ B | O ] -> [ B | A ]\nendloop",
            "PAOOOO",
            "x",
            "PABABA",
        ),
        ("right [ stationary A ] -> [ > A ] again", "PA...#", "x", "P...A#"),
        ("late [ Player T ] -> cancel", "P.T", "rr", ".PT"),
        (&format!("{PUSH}\nlate [ Player T ] -> restart"), "PA./.T.", "rd", "PA./.T."),
        ("late [ Player O ] -> checkpoint\nlate [ Player T ] -> restart", "PO.T", "rrrl", "PO.T"),
        (
            "late [ Player O ] -> [ Player ] checkpoint\nlate [ Player T ] -> restart",
            "PO.T",
            "rrr",
            ".P.T",
        ),
        (rigid, "PA./.A.", "r", ".PA/..A"),
        (rigid, "PA./.A#", "r", "PA./.A#"),
        (&rigid.replace("rigid", ""), "PA./.A#", "r", ".PA/.A#"),
        ("[ Player ] -> sfx1 message It (really) is [ here ]", "P.", "r", ".P"),
    ] {
        let script = game(rules, "", level);
        assert_eq!(shown(&script, &play(&script, keys).map()), expected, "{rules}");
    }
}

#[test]
fn the_settings_bear_on_play() {
    let after = |prelude, rules, keys| {
        let script: Script = text(prelude, rules, "", "#PA").parse().unwrap();
        shown(&script, &play(&script, keys).map())
    };
    assert_eq!(after("", "[ A ] -> [ B ]", ""), "#PA");
    assert_eq!(after("run_rules_on_level_start", "[ A ] -> [ B ]", ""), "#PB");
    assert_eq!(after("", "[ A ] -> [ B ]", "l"), "#PB");
    assert_eq!(after("require_player_movement", "[ A ] -> [ B ]", "l"), "#PA");
    assert_eq!(text("noaction", "", "", "P").parse::<Script>().unwrap().keys().len(), 4);
}

#[test]
fn a_level_is_won_by_its_conditions_or_by_a_rule() {
    for (rules, wins, level, shortest) in [
        (PUSH, "all T on Crate", "PA.T", Some("rr")),
        (PUSH, "some Player on T\nsome A on O", "TPAO", Some("rll")),
        (PUSH, "all T on Crate", "P.TA", None),
        ("[ > Player | A ] -> [ > Player | ]", "no A", "APA", Some("lrr")),
        ("[ action Player T ] -> win", "", "PT", Some("rx")),
        ("[ action Player T ] -> win cancel", "", "PT", None),
        // The win comes in the middle of the slide.
        ("right [ stationary A ] -> [ > A ] again", "some A on T", "PA.T..", Some("l")),
        ("", "", "P.", None),
    ] {
        let script = game(rules, wins, level);
        let found = script.solve(&script.levels()[0].map, Budget::default()).unwrap().answer;
        let keys = shortest.map(|keys| Vec::from_iter(keys.chars().map(key)));
        assert_eq!(found, keys.map_or(Answer::No, Answer::Yes), "{rules}; {wins}");
    }
    let script = game(PUSH, "no Player", "PA../.A../....");
    assert_eq!(
        script.solve(&script.levels()[0].map, Budget::states(9)).unwrap().answer,
        Answer::Unknown
    );
}

fn line_of_rules() -> usize {
    text("", "", "", "").lines().position(|line| line == "RULES").unwrap() + 2
}

#[test]
fn rules_that_never_settle_are_named() {
    for (rules, line) in [
        ("[ O ] -> [ O ]\n[ A ] -> [ B ]\n+ [ B ] -> [ A ]", 2),
        ("startloop\n[ A ] -> [ B ]\n[ B ] -> [ A ]\nendloop", 2),
        ("[ A ] -> [ U ]\n[ B ] -> [ A ] again\n[ U ] -> [ B ] again", 1),
    ] {
        let error = play(&game(rules, "", "PA"), "").press(Key::Left).unwrap_err();
        assert!(error.cause().starts_with("the rules never settle"), "{error}");
        assert_eq!(error.line(), Some(line_of_rules() + line), "{rules}");
    }
}

#[test]
fn a_bad_rule_is_refused_with_its_line() {
    for (rule, cause) in [
        ("random [ A ] -> [ B ]", "`random` makes the game random"),
        ("[ A ] -> [ randomdir A ]", "`randomdir` makes the game random"),
        ("[ Z ] -> [ ]", "`z` is not defined"),
        ("[ A | B ] -> [ A ]", "a bracket must have as many cells"),
        ("[ A ] -> [ Crate ]", "what stands before the arrow does not tell which `Crate`"),
        ("[ A ] -> [ moving A ]", "what stands before the arrow does not tell which way `moving`"),
        ("[ A B ] -> [ ]", "this rule can never match"),
        ("[ O ] -> [ A B ]", "this rule puts `b` in one cell with another"),
        ("late [ > A ] -> [ ]", "a late rule cannot speak of motion"),
        ("[ no Pair ] -> [ ]", "`pair` is defined by `and`"),
        ("[ ... | A ] -> [ ... | B ]", "a bracket has at most two `...`"),
        ("+ [ A ] -> [ ]", "`+` must follow a rule"),
        ("startloop", "this `startloop` has no `endloop`"),
        ("[ > ] -> [ ]", "`>` must stand before an object"),
        ("[ A ] (", "this comment is never closed"),
        (
            &format!("[ {} ] -> cancel", ["moving Mark"; 6].join(" | ")),
            "this line stands for more than",
        ),
    ] {
        let error = text("", rule, "", "P").parse::<Script>().unwrap_err();
        assert!(error.cause().starts_with(cause), "{rule}: {error}");
        assert_eq!(error.line(), Some(line_of_rules()), "{rule}");
    }
    let error = text("realtime_interval 1", "", "", "P").parse::<Script>().unwrap_err();
    assert!(error.to_string().starts_with("line 1: `realtime_interval`"), "{error}");
    let error = text("", "", "", "P./.?").parse::<Script>().unwrap_err();
    assert_eq!((error.cause(), error.column()), ("the legend has no letter `?`", Some(2)));
}

#[test]
fn slips_that_puzzlescript_passes_over_are_reported() {
    let script = game("[ A ] [ B ] -> [ ]", "", "PAB/#/..../message Hi :(/(not (a) level)/P");
    let lines: Vec<_> = script.warnings().iter().filter_map(|warning| warning.line()).collect();
    assert_eq!(lines, [line_of_rules(), line_of_rules() + 5]);
    assert_eq!(shown(&script, &play(&script, "x").map()), "PAB/###/...");
    assert_eq!(script.levels().len(), 2);
}

#[test]
fn a_written_level_reads_back_with_its_game() {
    let script = game(PUSH, "all T on Crate", "PAT/OOO");
    let map = play(&script, "rd").map();
    let mut text = Vec::new();
    script.write_with_level(&map, &mut text).unwrap();
    let again: Script = String::from_utf8(text).unwrap().parse().unwrap();
    assert!(again.plays_like(&script) && again.levels()[0].map == map);
    assert!(!game("", "all T on Crate", "P").plays_like(&script));
    assert_eq!(script.read_map(&script.write_map(&map)).unwrap(), map);
}

#[test]
fn only_a_rule_that_can_match_acts_from_afar() {
    let script = game(
        "[ A | | B ] -> [ A | | K ]\n[ K ] [ T ] -> [ ] [ ]\n[ A | ... | B ] -> sfx1",
        "",
        "P",
    );
    let far = |letters: &str| {
        script
            .far_rule(&Vec::from_iter(letters.chars().map(|letter| script.letter(letter).unwrap())))
    };
    assert_eq!((script.reach(), far("AT"), far("AB")), (2, None, None));
    assert_eq!(far("ABT"), Some(line_of_rules() + 1));
}

fn random_rule(rng: &mut fastrand::Rng) -> String {
    let is_late = rng.u8(..3) == 0;
    let cell = |rng: &mut fastrand::Rng, names: &[&str]| {
        let motion = if is_late { "" } else { ["", "", ">", "<"][rng.usize(..4)] };
        let name = names[rng.usize(..names.len())];
        if name.is_empty() || name.starts_with("no") {
            name.to_owned()
        } else {
            format!("{motion} {name}")
        }
    };
    let length = rng.usize(1..4);
    let sides = [
        &["Player", "Player", "A", "B", "T", "no Wall", ""][..],
        &["Player", "A", "B", "T", "", ""],
    ];
    let [before, after] = sides.map(|names| Vec::from_iter((0..length).map(|_| cell(rng, names))));
    let joint = if rng.u8(..8) == 0 && length < 3 {
        " | ... | "
    } else if rng.u8(..8) == 0 {
        " ] [ "
    } else {
        " | "
    };
    let command = ["", "", "", "again", "cancel", "restart"][rng.usize(..6)];
    let late = if is_late { "late" } else { "" };
    format!("{late} [ {} ] -> [ {} ] {command}\n", before.join(joint), after.join(joint))
}

/// A fresh engine looks at every cell, and remembers nothing.
#[test]
fn matches_that_are_kept_and_turns_that_are_remembered_change_nothing() {
    let (mut rng, mut turns) = (fastrand::Rng::with_seed(1), 0);
    for _ in 0..400 {
        let rules = format!(
            "{PUSH}\n{}",
            String::from_iter((0..rng.usize(1..4)).map(|_| random_rule(&mut rng)))
        );
        let mut cells: Vec<_> = (0..24).map(|_| b"......#ABT"[rng.usize(..10)] as char).collect();
        cells[9] = 'P';
        let level = Vec::from_iter(cells.chunks(6).map(String::from_iter)).join("/");
        let script = game(&rules, "some A on T", &level);
        let start = &script.levels()[0].map;
        let (mut engine, mut explorer) = (play(&script, ""), Explorer::new(&script, Wins::Heeded));
        let mut position = explorer.load(start);
        for key in (0..100).map(|_| Key::ALL[rng.usize(..5)]) {
            let mut fresh = Engine::new(&script, &engine.map()).unwrap();
            let Ok(turn) = engine.press(key) else { break };
            let step = explorer.press(position, key).unwrap();
            assert_eq!(
                (step.turn.is_won, fresh.press(key).unwrap().is_won),
                (turn.is_won, turn.is_won)
            );
            let mut map = start.clone();
            map.set([3, 1], &script.background());
            explorer.changes(step.to.config).for_each(|(at, cell)| map.set(at, &cell));
            if let Some(agent) = step.to.agent {
                let at = explorer.point(agent);
                map.set(at, &script.stacked(map.get(at).unwrap(), &explorer.objects(agent)));
            }
            assert!(
                map == engine.map() && (turn.is_restarted || fresh.map() == map),
                "{rules}\n{level}"
            );
            (position, turns) = (step.to, turns + 1);
            if turn.is_won {
                break;
            }
        }
    }
    assert!(turns > 20_000, "{turns}");
}
