//! Pins this crate's step, from a fixed input. Each map of solutions replays what it returns, so
//! accepting a snapshot cannot hide a wrong one.

use push1_grid::{
    Board, Budget, Encoding, Game, Layout, Placement, Playable, Reading, Ruleset, Scripted, Walls,
    layout_with,
};

/// Each file stands under its name.
fn pin(name: &str, files: &[(&str, String)]) {
    let text: String = files.iter().map(|(file, text)| format!("== {file}\n{text}\n")).collect();
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, text);
    });
}

/// Two copies of a network of two boards. The agent shoves each block aside from the left.
const NETWORK: &str = "board shove\n#L##R##\n#-$---#\n#######\nend
    network pair L R\npart a shove L=L R=m\npart b shove L=m R=R\nend
    part one pair L=s R=middle\npart two pair L=middle R=t\nstart s\ngoal t";

fn check(name: &str, walls: Walls) {
    let network = Board::library().problem(NETWORK).unwrap();
    let walk = network.read_witness("one/a L>R\none/b L>R\ntwo/a L>R\ntwo/b L>R").unwrap();
    let (level, placement) = layout_with(&network, walls, &Placement::default()).unwrap();
    let mut game = Game::new(&level);
    let mut projection = placement.project(&network, &level).unwrap();
    let mut moves = String::new();
    let play = |step: push1_grid::Move| {
        moves += &step.write(game.step(step)?);
        projection.step(step)
    };
    placement.lift(&network, &walk, play).unwrap();
    game.finish().unwrap();
    assert_eq!(projection.finish().unwrap(), walk);
    let mut rows = Vec::new();
    level.write(&mut rows, Encoding::Plain).unwrap();
    pin(
        name,
        &[
            ("level", String::from_utf8(rows).unwrap()),
            ("certificate", placement.to_string()),
            ("lifted", moves + "\n"),
        ],
    );
}

#[test]
fn a_network_becomes_a_level_of_blocks() {
    check("blocks", Walls::Blocks);
}

#[test]
fn a_network_becomes_a_level_with_fixed_walls() {
    check("fixed-walls", Walls::Fixed);
}

/// The agent falls off the ledge, so the board has a frame in which it stands upright.
#[test]
fn a_network_becomes_a_level_of_a_file_of_rules() {
    let script = include_str!("../../../examples/games/ladders.txt").parse().unwrap();
    let rules =
        Ruleset::from(Scripted::new("ladders.txt", script).fitted(None, Some('H')).unwrap());
    let text =
        "board ledge\n######\n+..###\n##...+\n######\nend\npart p ledge b=s a=t\nstart s\ngoal t";
    let network = Reading::Under(rules.clone()).library().problem(text).unwrap();
    let (known, budget) = (&Placement::default(), Budget::default());
    let layout = Layout { rules, walls: Walls::default(), known, budget };
    let (level, placement) = layout.run_scripted(&network).unwrap();
    let (mut play, mut moves, mut file) = (level.start().unwrap(), String::new(), Vec::new());
    let step = |step: push1_grid::Move| play.step(step).map(|moved| moves += &step.write(moved));
    placement.lift(&network, &network.read_witness("p b>a").unwrap(), step).unwrap();
    play.finish().unwrap();
    level.write(&mut file).unwrap();
    pin(
        "script",
        &[
            ("network", network.to_string()),
            ("level", String::from_utf8(file).unwrap()),
            ("certificate", placement.to_string()),
            ("lifted", moves + "\n"),
        ],
    );
}
