//! Each reader, with a valid file and the work that follows reading it.

use push1_chain::{Answer, Budget, Chain, Error, Kit, Problem, Reduction, Result, Stage};
use push1_gizmo::Definition;
use push1_gorp::{Half, Instance, Move, TokenMove};
use push1_grid::{Board, Encoding, Rules, ScriptedBoard, ScriptedLevel};
use push1_tests::{example, repository};
use push1_text::decode;
use push1_verify::{Claims, audit};
use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::Arc;

type Reader = Box<dyn Fn(&Path) -> Result<()>>;

/// A file to damage, and what reads it.
pub(crate) struct Target {
    pub(crate) file: PathBuf,
    pub(crate) read: Reader,
}

fn budget() -> Budget {
    Budget::states(3000)
}

fn text(path: &Path) -> Result<String> {
    decode(File::open(path)?)
}

fn written(problem: &Problem) -> Vec<u8> {
    let mut bytes = Vec::new();
    problem.write(&mut bytes, Encoding::RunLength).unwrap();
    bytes
}

/// What was read must read back as it is written, and the next step must take or refuse it.
fn problem(path: &Path) -> Result<()> {
    let problem = Problem::open(path, Kit::paper())?;
    let copy = path.with_file_name(match &problem {
        Problem::Level(level) if level.width() * level.height() > 1 << 16 => return Ok(()),
        Problem::Level(_) => "copy.xsb",
        Problem::Formula(_) => "copy.qdimacs",
        Problem::Graph(_) => "copy.ncl",
        Problem::Network(_) => "copy.net",
        _ => "copy.gorp",
    });
    fs::write(&copy, written(&problem))?;
    let back = Problem::open(&copy, Kit::paper()).map_err(Error::internal)?;
    assert!(written(&back) == written(&problem), "the problem changes when it is written");
    let answer = problem.solve(budget())?.answer;
    let to = match problem {
        Problem::Network(_) | Problem::Level(_) => return Ok(()),
        Problem::Formula(_) => Stage::Graph,
        _ => Stage::Gorp,
    };
    let chain = Reduction::new(Kit::paper()).to(to).run(problem)?.chain;
    if let Answer::Yes(witness) = answer {
        let lifted = chain.lift(witness).map_err(Error::own_fault)?.pop().unwrap();
        chain.project(lifted).map_err(Error::own_fault)?;
    }
    Ok(())
}

fn collection(path: &Path) -> Result<()> {
    let levels = Problem::levels(path, None)?.unwrap();
    levels.into_iter().try_for_each(|entry| entry.level.map(drop))
}

fn board(path: &Path) -> Result<()> {
    let board = Board::read(&text(path)?, None)?;
    board.loose_walls();
    Definition::atom("board", Arc::new(board))?.minimal(budget()).map(drop)
}

/// Each level of a game is solved, and each board is checked as a kit would.
fn game(path: &Path) -> Result<()> {
    let game = push1_chain::open_game(path)?.expect("the name ends in `.puzzle`");
    for level in ScriptedLevel::all_of(&game) {
        _ = level.solve(budget())?;
    }
    let boards = game.fitted_if_possible().boards()?;
    boards.iter().filter_map(ScriptedBoard::of).try_for_each(|board| board.check(budget()))
}

fn gadget(path: &Path) -> Result<()> {
    Definition::from_json(&text(path)?)?.minimal(budget()).map(drop)
}

fn claims(path: &Path) -> Result<()> {
    Claims::read(&text(path)?, Kit::paper(), None)?.check(budget()).map(drop)
}

fn kit(path: &Path) -> Result<()> {
    let kit = Kit::open(path.parent().unwrap())?;
    Reduction::new(&kit).to(Stage::Gizmo).run(example("swap.ncl"))?;
    Ok(())
}

/// Both readers of a folder get their turn, whatever the first says.
fn folder(path: &Path, last: &str) -> Result<()> {
    let folder = path.parent().unwrap();
    let carried = Chain::open(folder).and_then(|chain| {
        let witness = chain.project_from(File::open(folder.join(last))?)?;
        chain.lift(witness).map(drop)
    });
    let audited = audit(folder, Budget::default()).map(drop);
    let is_bug = |result: &Result<()>| {
        result.as_ref().is_err_and(|error| error.kind() == push1_chain::ErrorKind::Internal)
    };
    if is_bug(&audited) { audited } else { carried.and(audited) }
}

fn copy(from: &Path, to: &Path) {
    fs::create_dir_all(to).unwrap();
    for entry in from.read_dir().unwrap().flatten().filter(|entry| entry.path().is_file()) {
        fs::copy(entry.path(), to.join(entry.file_name())).unwrap();
    }
}

fn variant<M: Move>() -> (String, impl Fn(&Path) -> Result<()>) {
    let instance: Instance = text(&repository("examples/wire.gorp")).unwrap().parse().unwrap();
    let moves = instance.solve::<M>(Budget::default()).unwrap().answer.witness().unwrap();
    (instance.write_witness(&moves), move |path: &Path| {
        instance.read_witness::<M>(&text(path)?).map(drop)
    })
}

/// Writes the valid files into `root`.
pub(crate) fn all(root: &Path) -> Vec<Target> {
    let mut all = Vec::new();
    let mut add = |name: &str, text: Option<&str>, read: Reader| {
        text.inspect(|text| fs::write(root.join(name), text).unwrap());
        all.push(Target { file: root.join(name), read });
    };
    copy(&repository("examples"), root);
    copy(&repository("tests/fixtures/v1"), root);
    for name in "swap.ncl detour.ncl swap.json swap.dot weighted.dot true.qdimacs majority.gorp
        wire.gorp key.net shove.xsb"
        .split_whitespace()
    {
        add(name, None, Box::new(problem));
    }
    let dot = "strict digraph g { edge [color=blue] node [inflow=0] /* c */
        subgraph s { a:n \"b\" + \"c\" } -> { d, <e> } [label=x] a -> a2 [id=f dir=back] flip=\"f\" }";
    add("groups.dot", Some(dot), Box::new(problem));
    let net = "gizmo door a b c d\n0:a>b:1 1:c>d:0 1:a>b:1\nstart 0\naccept 0 1\nend
        checked shut door\ncheck c>d\nkeep a b\nend\nboard shove\n#L##R##\n#-$---#\n#######\nend
        network both i o\npart p shut a=i b=m\npart q shove L=m R=o\nend
        part r both i=s o=t\nnet u\nstart s\ngoal t";
    add("blocks.net", Some(net), Box::new(problem));
    let level = "; rules: pushpull?-2fw\n; wall 2,2 3,2\n7#|#@2-$.#|2(#5-#|)7#";
    add("runs.xsb", Some(level), Box::new(problem));
    let ladders = text(&repository("examples/games/ladders.txt")).unwrap();
    add("ladders.puzzle", Some(&ladders), Box::new(game));
    add("tiny.sok", None, Box::new(collection));
    let orientation = |path: &Path| Problem::open(path, Kit::paper())?.solve(budget()).map(drop);
    add("one-in-three.gorp", None, Box::new(orientation));
    let rules = |path: &Path| text(path)?.parse::<Rules>().map(drop);
    add("rules", Some("pushpull?-2fw"), Box::new(rules));
    let drawing = "; rules: push-2fws\n; wall 3,2 3,3\n#L##R##\n#-$-.-#\n#---#-#\n#######";
    add("shove.board", Some(drawing), Box::new(board));
    let door = r#"{"type": "Transitions", "name": "door", "locations": ["a", "b"], "states": [0, 1],
        "acceptingStates": [0], "transitions": {"0": [["a", "b", 1]], "1": [["b", "a", 0]]}}"#;
    add("door.json", Some(door), Box::new(gadget));
    add("latch.claims", None, Box::new(claims));
    let paper = |path: &Path| Claims::read(&text(path)?, Kit::paper(), None).map(drop);
    add(
        "paper.claims",
        Some(include_str!("../../../workbench/verify/paper.claims")),
        Box::new(paper),
    );
    copy(&repository("examples/kits/diagrams"), &root.join("diagrams"));
    add("diagrams/kit.net", None, Box::new(kit));
    copy(&repository("tests/fixtures/v1/drawn"), &root.join("drawn"));
    let drawn = |path: &Path| push1_tests::drawing_of_pair(path.parent().unwrap()).map(drop);
    add("drawn/tiles.layout", None, Box::new(drawn));

    for name in
        ["swap.ncl", "true.qdimacs", "wire.gorp", "one-in-three.gorp", "key.net", "shove.xsb"]
    {
        let (problem, mut moves) = (example(name), Vec::new());
        let witness = problem.solve(Budget::default()).unwrap().answer.witness().unwrap();
        problem.write_witness(&witness, &mut moves, Encoding::RunLength).unwrap();
        let replay = move |path: &Path| problem.replay(File::open(path)?).map(drop);
        add(&format!("{name}.witness"), str::from_utf8(&moves).ok(), Box::new(replay));
    }
    let corridor = || Problem::Level(push1_grid::Level::read(&b"@-."[..]).unwrap());
    for (name, problem, moves) in [
        ("graph.plan", example("swap.ncl"), "(flip-1-2-2)\n0: (flip-3-1-1) [1] ; cost = 2"),
        ("level.plan", corridor(), "(walk right r1c1 r1c2)\n(walk right r1c2 r1c3)"),
        (
            "graph.out",
            example("swap.ncl"),
            "c jumps\ns 1 3 5 9 10\na YES\na 1 3 5 9 10\na 1 3 5 9 11\na 2 3 5 9 11\na 2 3 5 7 11\na 2 3 6 7 11",
        ),
        ("brackets.lurd", corridor(), "2(r 3(rl) l) ; back\n'Rr"),
    ] {
        add(name, Some(moves), Box::new(move |path| problem.replay(File::open(path)?).map(drop)));
    }
    let (halves, tokens) = (variant::<Half>(), variant::<TokenMove>());
    add("halves.witness", Some(&halves.0), Box::new(halves.1));
    add("tokens.witness", Some(&tokens.0), Box::new(tokens.1));

    for (name, last, files) in [
        (
            "v1/key",
            "solution.lurd",
            "manifest.json level.cert boards.cert boards.net level.xsb solution.lurd",
        ),
        ("v1/true", "ncl.witness", "graph.cert ncl.cert graph.ncl formula.qdimacs"),
        ("v1/majority", "ncl.witness", "ncl.cert graph.gorp ncl.ncl"),
        ("v2/swap-toggles", "checkable.witness", "checkable.cert checkable.net"),
        ("v2/ledge", "solution.lurd", "level.cert level.txt boards.net"),
        ("v2/knot", "boards.witness", "checkable.2.cert"),
        ("v2/leaky", "boards.witness", "boards.cert"),
        ("v2/three-single-use", "checkable.witness", "checkable.cert"),
    ] {
        copy(&repository("tests/fixtures").join(name), &root.join(name));
        for file in files.split(' ') {
            add(&format!("{name}/{file}"), None, Box::new(move |path| folder(path, last)));
        }
    }
    // A kit of small diagrams keeps these quick.
    let diagrams = Kit::open(&root.join("diagrams")).unwrap();
    let reduced = Reduction::new(&diagrams).to(Stage::Checkable).solving().run(example("swap.ncl"));
    reduced.unwrap().save(&root.join("swap"), Encoding::Plain).unwrap();
    for file in ["gorp.gorp", "gizmo.cert", "gizmo.net", "checkable.cert", "checkable.net"] {
        add(&format!("swap/{file}"), None, Box::new(|path| folder(path, "checkable.witness")));
    }
    all
}
