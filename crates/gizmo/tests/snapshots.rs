//! Pins this crate's step, from a fixed input. Each map of solutions replays what it returns, so
//! accepting a snapshot cannot hide a wrong one.

use push1_gizmo::correspondence::{Soundness, permitted};
use push1_gizmo::tiles::{self, Tiles};
use push1_gizmo::{
    Automaton, Bounds, Budget, Definition, Ending, GorpGizmos, Role, Traversal, belts, reduce,
};
use push1_gorp::{Incoming, Instance, VertexType};

/// Each file stands under its name.
fn pin(name: &str, files: &[(&str, String)]) {
    let text: String = files.iter().map(|(file, text)| format!("== {file}\n{text}\n")).collect();
    insta::with_settings!({ prepend_module_to_snapshot => false, omit_expression => true }, {
        insta::assert_snapshot!(name, text);
    });
}

/// Two ANDs and two ORs.
const INSTANCE: &str = "vertex p AND\nvertex q AND\nvertex u OR\nvertex v OR
    edge r1 p a q b\nedge r2 p b q a\nedge in u a p c\nedge out q c v a
    edge b1 u b v c\nedge b2 v b u c\nflip r1 r2 in out";

/// Every role of a vertex or crossover that ends in one way.
fn roles(ending: fn(Incoming) -> Ending) -> Vec<Role> {
    let mut roles = Vec::new();
    for kind in [VertexType::and(), VertexType::or()] {
        for initial in kind.sets() {
            for last in kind.sets() {
                roles.push(Role::vertex(&kind, initial.into(), ending(last.into())).unwrap());
            }
        }
    }
    roles.extend([1, 2].map(|last| Role::crossover(ending(last.into())).unwrap()));
    roles.dedup();
    roles
}

/// The gizmo that allows all that a role may, with `x` doubled as `y` in a plain crossover.
fn most_permissive(role: &Role, locations: &[&str]) -> Definition {
    let budget = Budget::default();
    let most = role.bounds(budget).unwrap().most.minimize(budget).unwrap();
    let own = |name: &str| most.locations().iter().position(|own| own == name);
    let at = |k: usize| own(locations[k]).or(own("x")).unwrap();
    let diagram = Automaton::unfold(locations, 0, budget, |&state, row| {
        for from in 0..locations.len() {
            for to in 0..locations.len() {
                let next = most.next(state, Traversal::new(at(from), at(to)));
                row.extend(next.map(|next| (Traversal::new(from, to), next)));
            }
        }
        most.is_accepting(state)
    });
    let set = |set: Incoming| role.kind().members(set.bits()).concat();
    let last = role.last().map_or(String::new(), |last| format!("-{}", set(last)));
    let name = format!("{}-{}{last}", role.kind().name(), set(role.initial()));
    Definition::diagram(&name, diagram.unwrap()).unwrap()
}

fn check(name: &str, ending: fn(Incoming) -> Ending) {
    let (mut gizmos, mut tiles) = (GorpGizmos::default(), Tiles::default());
    for role in roles(ending) {
        let orders: &[&[&str]] = match (role.is_tile(), role.is_crossover()) {
            (false, false) => &[&["a", "b", "c", "x"]],
            (false, true) => &[&["a", "y", "b", "x"]],
            (true, false) => &[&["o", "x", "i", "a", "c", "b"]],
            (true, true) => {
                &[&["o", "x", "i", "a", "j", "y", "b"], &["o", "x", "i", "b", "j", "y", "a"]]
            }
        };
        for locations in orders {
            let gizmo = most_permissive(&role, locations);
            if role.is_tile() { tiles.add(&role, &gizmo) } else { gizmos.add(&role, &gizmo) }
                .unwrap();
        }
    }
    let instance: Instance = INSTANCE.parse().unwrap();
    let flips = instance.read_witness("out r1 r2 in").unwrap();
    let (missing, reduced) = match name {
        "tiles" => (tiles.missing(), tiles::reduce(&instance, &tiles)),
        _ => (gizmos.missing(), reduce(&instance, &gizmos)),
    };
    assert_eq!(missing, [""; 0]);
    let (problem, certificate) = reduced.unwrap();
    problem.check_planar().unwrap();
    let steps = certificate.lift(&instance, &problem, &flips).unwrap();
    let back = certificate.project(&instance, &problem, &steps).unwrap();
    let mut walk = Vec::new();
    problem.write_witness(&steps, &mut walk).unwrap();
    let text = problem.to_string();
    let (_, parts) = text.rsplit_once("end\n\n").unwrap();
    pin(
        name,
        &[
            ("parts", parts.to_owned()),
            ("certificate", certificate.to_string()),
            ("lifted", String::from_utf8(walk).unwrap()),
            ("projected", instance.write_witness(&back)),
        ],
    );
}

#[test]
fn an_instance_becomes_checked_gizmos() {
    check("checked", |_| Ending::Checked);
}

#[test]
fn an_instance_becomes_gizmos_with_storage() {
    check("storage", Ending::Storage);
}

#[test]
fn an_instance_becomes_tiles() {
    check("tiles", Ending::Tile);
}

#[test]
fn an_instance_becomes_belts() {
    let instance: Instance = INSTANCE.parse().unwrap();
    let flips = instance.read_witness("out r1 r2 in").unwrap();
    let (problem, certificate) = belts::reduce(&instance).unwrap();
    problem.check_planar().unwrap();
    let steps = certificate.lift(&instance, &problem, &flips).unwrap();
    assert_eq!(certificate.project(&instance, &problem, &steps).unwrap(), flips);
    let mut walk = Vec::new();
    problem.write_witness(&steps, &mut walk).unwrap();
    pin(
        "belts",
        &[
            ("network", problem.to_string()),
            ("certificate", certificate.to_string()),
            ("lifted", String::from_utf8(walk).unwrap()),
        ],
    );
}

/// The size of a language's minimal automaton, and a number that differs if any transition does.
fn fingerprint(language: &Automaton) -> String {
    let minimal = language.minimize(Budget::default()).unwrap();
    let digest =
        minimal.to_string().bytes().fold(0_u32, |sum, byte| sum.wrapping_mul(31) ^ u32::from(byte));
    format!(
        "{} states, {} transitions, {digest:08x}",
        minimal.states(),
        minimal.transitions().count()
    )
}

/// Every verdict on a vertex's gizmo rests on these languages.
#[test]
fn the_bounds_of_each_kind_of_role() {
    let budget = Budget::default();
    let (and, wire) = (VertexType::and(), VertexType::wire());
    let [c, ab] = [&["c"][..], &["a", "b"]].map(|set| and.incoming(set).unwrap());
    let b = wire.incoming(&["b"]).unwrap();
    let mut files = Vec::new();
    for (name, role) in [
        ("checked AND from c", Role::vertex(&and, c, Ending::Checked)),
        ("storage AND from c to ab", Role::vertex(&and, c, Ending::Storage(ab))),
        ("storage AND from ab to ab", Role::vertex(&and, ab, Ending::Storage(ab))),
        ("tile AND from ab to c", Role::vertex(&and, ab, Ending::Tile(c))),
        ("tile crossover to b", Role::crossover(Ending::Tile(b))),
    ] {
        let Bounds { least, most } = role.unwrap().bounds(budget).unwrap();
        assert_eq!(least.outside(&most, budget), Ok(None), "{name}");
        files.push((
            name,
            format!("least: {}\nmost: {}\n", fingerprint(&least), fingerprint(&most)),
        ));
    }
    for (name, reading) in
        [("sound WIRE from a", Soundness::Repaired), ("as printed", Soundness::AsPrinted)]
    {
        let language = permitted(&wire, 1, reading, budget).unwrap();
        files.push((name, language.minimize(budget).unwrap().to_string()));
    }
    pin("bounds", &files);
}
