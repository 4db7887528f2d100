//! Networks that are made planar.

use fastrand::Rng;
use push1_gizmo::{Budget, Library, Problem, crossovers};

const GIZMOS: &str = "gizmo diode a b\n0:a>b:0\nend
    gizmo door a b c d\n0:a>b:1 1:c>d:0\nend
    network twisted a c b d\npart p door a=a b=b c=c d=d\nend
    checked shut twisted\ncheck a>b\nend\n";

fn added(source: &Problem, target: &Problem) -> usize {
    target.network().parts().len() - source.network().parts().len()
}

#[test]
fn random_networks_become_planar_and_keep_their_answer() {
    let (mut rng, mut crossings) = (Rng::with_seed(1), [0; 2]);
    for _ in 0..150 {
        let mut text = format!("{GIZMOS}net n0\nnet n7\nstart n0\ngoal n7\n");
        for part in 0..rng.usize(2..9) {
            let gizmo = ["diode", "door", "door", "twisted", "shut"][rng.usize(..5)];
            let locations = if gizmo == "diode" { "ab" } else { "abcd" };
            let nets = locations.chars().map(|own| format!(" {own}=n{}", rng.usize(..8)));
            text += &format!("part p{part} {gizmo}{}\n", String::from_iter(nets));
        }
        let source = Library::default().problem(&text).unwrap();
        let target = crossovers::add(&source).unwrap();
        target.check_planar().unwrap();
        let [walk, planar] =
            [&source, &target].map(|it| it.solve(Budget::default()).unwrap().answer.witness());
        assert_eq!(walk.is_some(), planar.is_some(), "{text}");
        crossings[usize::from(walk.is_some())] += added(&source, &target);
        if let Some((walk, planar)) = walk.zip(planar) {
            let lifted = crossovers::lift(&source, &target, &walk).unwrap();
            assert_eq!(crossovers::project(&source, &target, &lifted).unwrap(), walk);
            crossovers::project(&source, &target, &planar).unwrap();
        }
    }
    assert!(crossings.iter().all(|&count| count > 30), "{crossings:?}");
}

/// A net may be cut anywhere, so these are no more than the crossing numbers 0, 1, 3 and 9.
#[test]
fn complete_graphs_get_few_crossings() {
    let crossings = [4, 5, 6, 7].map(|size| {
        let pairs = (0..size)
            .flat_map(|u| (0..u).map(move |v| format!("part p{u}{v} diode a=n{u} b=n{v}\n")));
        let text = format!("{GIZMOS}{}start n0\ngoal n1", String::from_iter(pairs));
        let source = Library::default().problem(&text).unwrap();
        added(&source, &crossovers::add(&source).unwrap())
    });
    assert!(
        crossings[0] == 0 && crossings[1] == 1 && crossings[2] <= 3 && crossings[3] <= 9,
        "{crossings:?}"
    );
}
