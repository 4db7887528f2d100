//! What a user of the libraries can do, through their documented interface alone.

use push1_chain::{
    Budget, Chain, Error, ErrorKind, GadgetFormat, Kit, Limits, Origin, Problem, Purpose,
    Reduction, Refusal, Route, Stage, Subject, Witness,
};
use push1_gizmo::{Ending, Library, Role};
use push1_gorp::VertexType;
use push1_grid::Encoding;
use push1_tests::{example, reduced, repository};
use push1_verify::{Check, identify};
use std::collections::BTreeSet;
use std::fs;
use std::path::Path;

/// A copy of a kit, with its `kit.net` edited.
fn edited(folder: &str, edit: impl Fn(String) -> String) -> Result<Kit, Error> {
    let copy = tempfile::tempdir().unwrap();
    for entry in repository(folder).read_dir().unwrap().flatten() {
        fs::copy(entry.path(), copy.path().join(entry.file_name())).unwrap();
    }
    let main = copy.path().join("kit.net");
    fs::write(&main, edit(fs::read_to_string(&main).unwrap())).unwrap();
    Kit::open(copy.path())
}

#[test]
fn a_reduction_checks_the_kit_the_witness_and_the_size() {
    let refusal = |reduction: Reduction, name| reduction.run(example(name)).unwrap_err();
    let unsound = edited("workbench/chain/kits/sokoban", |text| text.replace('*', "-")).unwrap();
    assert!(matches!(refusal(Reduction::new(&unsound), "swap.ncl"), Refusal::KitFails(_)));
    let partial = Kit::open(&repository("tests/fixtures/v1/swap-sokoban/kit")).unwrap();
    assert!(matches!(refusal(Reduction::new(&partial), "false.qdimacs"), Refusal::KitLacks(_)));

    let compact = || Reduction::new(Kit::compact());
    let wrong = refusal(compact().to(Stage::Ncl).carrying(Witness::Graph(Vec::new())), "swap.ncl");
    assert_eq!(Error::from(wrong).kind(), ErrorKind::Refuted);
    let mut limits = Limits::default();
    limits.moves = 10.0;
    assert!(matches!(
        refusal(compact().limits(limits).solving(), "swap.ncl"),
        Refusal::TooManyMoves(_)
    ));
    limits.cells = 1000.0;
    let too_large = refusal(compact().limits(limits), "swap.ncl");
    assert!(matches!(too_large, Refusal::TooManyCells(_)) && !too_large.to_string().contains("--"));
    compact().limits(limits).to(Stage::Boards).run(example("swap.ncl")).unwrap();
}

#[test]
fn a_kit_names_its_route_or_gets_it_from_its_roles() {
    for (folder, route) in [
        ("workbench/chain/kits/paper", Route::Checked),
        ("workbench/chain/kits/compact", Route::Tiles),
        ("workbench/chain/kits/sokoban", Route::Storage),
    ] {
        let line = format!("route {route}\n");
        let with = |other: &str| edited(folder, |text| text.replacen(&line, other, 1));
        assert_eq!([with(&line), with("")].map(|kit| kit.unwrap().route()), [route; 2]);
        assert!(with("route scenic\n").unwrap_err().cause().starts_with("unknown route `scenic`"));
        let other = if route == Route::Tiles { "route storage\n" } else { "route tiles\n" };
        assert!(
            with(other).unwrap_err().cause().starts_with("no role of the kit is for the route")
        );
    }
}

#[test]
fn the_names_of_a_users_ports_do_not_choose_the_stages() {
    for port in ["o", "z"] {
        let text = format!(
            "network inner i o\npart v valve i=i o=o\nend
            network outer x i {port}\npart p inner i=i o={port}\nend
            part p outer x=s i=s {port}=t\nstart s\ngoal t"
        );
        let source = Problem::Network(Kit::compact().parts().problem(&text).unwrap());
        let chain = reduced(source, Kit::compact(), Stage::Level).chain;
        assert!(chain.problems().map(|(stage, _)| stage).eq([Stage::Boards, Stage::Level]));
    }
}

fn origins(chain: &Chain) -> Vec<Origin> {
    chain.network().unwrap().tree().parts().map(|part| chain.origin(part).unwrap()).collect()
}

#[test]
fn a_part_knows_its_clause_or_variable() {
    let reduced = reduced(example("true.qdimacs"), Kit::compact(), Stage::Boards);
    let chain = &reduced.chain;
    let all = origins(chain);
    let nets = 0..chain.network().unwrap().network().nets().len();
    let of_nets: Vec<_> = nets.map(|net| chain.origin_of_net(net).unwrap()).collect();
    // The innermost variable is a bare edge, so only a net stands for it.
    let in_formula: BTreeSet<_> =
        all.iter().chain(&of_nets).filter_map(|origin| origin.at(Stage::Formula)).collect();
    let wanted =
        [Subject::Clause(1), Subject::Clause(2), Subject::Variable(1), Subject::Variable(2)];
    assert_eq!(in_formula, BTreeSet::from_iter(&wanted));
    assert!(all.iter().all(|origin| origin.at(Stage::Graph).is_some()));

    assert!(origins(&reduced.folder(Encoding::Plain).unwrap().chain().unwrap()) == all);
}

#[test]
fn origins_do_not_rest_on_names() {
    // Each name is one that a reduction would give to something else.
    let text =
        "edge x K1 wire-x.2 2\nedge x.2 K1 wire-x.2 2\nedge chain wire-x.2 K1 2\nflip x chain";
    for kit in [Kit::paper(), Kit::compact()] {
        let chain = reduced(Problem::Graph(text.parse().unwrap()), kit, Stage::Boards).chain;
        let network = chain.network().unwrap().network();
        let all = origins(&chain);
        let vertices =
            all[..network.parts().len()].iter().filter(|origin| origin.purpose == Purpose::Vertex);
        let vertices = vertices.map(|origin| origin.at(Stage::Ncl).unwrap().to_string());
        assert!(vertices.eq(["vertex K1", "vertex wire-x.2"]));
        let has_checks = all.iter().any(|origin| origin.purpose == Purpose::Check);
        assert_eq!(has_checks, kit.route() == Route::Checked);

        // Each vertex's part is on one net of each of the three edges.
        for part in &network.parts()[..2] {
            let nets = part.nets().iter().map(|&net| chain.origin_of_net(net).unwrap());
            let mut edges: Vec<_> =
                nets.filter_map(|net| net.at(Stage::Ncl).map(Subject::to_string)).collect();
            edges.sort();
            assert_eq!(edges, ["edge chain", "edge x", "edge x.2"]);
        }
        assert!(chain.origin_of_net(network.nets().len()).is_err());
    }
}

#[test]
fn a_gadget_is_loaded_and_named() {
    let path = Path::new("my gate.BOARD");
    let text =
        fs::read_to_string(repository("workbench/chain/kits/paper/no-return.board")).unwrap();
    let mut library = Library::default();
    GadgetFormat::of(path).unwrap().read(path, &text, None, &mut library).unwrap();
    let gizmo = library.find("my-gate").unwrap().minimal(Budget::default()).unwrap();
    assert_eq!(identify(gizmo, Budget::default()).unwrap().matched.unwrap().name, "no-return");
}

#[test]
fn a_tile_and_a_storage_role_are_stated_and_checked() {
    let storage = Kit::open(&repository("workbench/chain/kits/sokoban")).unwrap();
    let (and, or) = (VertexType::and(), VertexType::or());
    let [a, c, ab] = [&["a"][..], &["c"], &["a", "b"]].map(|set| or.incoming(set).unwrap());
    for (kit, name, role, holds) in [
        (Kit::compact(), "OR-c-to-c", Role::vertex(&or, c, Ending::Tile(c)), true),
        (Kit::compact(), "OR-c-to-c", Role::vertex(&or, a, Ending::Tile(c)), false),
        (&storage, "and-c-to-c", Role::vertex(&and, c, Ending::Storage(c)), true),
        (&storage, "and-c-to-c", Role::vertex(&and, c, Ending::Storage(ab)), false),
    ] {
        let mut check = Check::new(Budget::default());
        check.role(kit.parts().find(name).unwrap(), &role.unwrap()).unwrap();
        assert_eq!(check.failure.is_none(), holds, "{name}: {:?}", check.failure);
    }
    assert!(Role::vertex(&and, c, Ending::Tile(a)).is_err());
}
