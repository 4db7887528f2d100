//! The tables against `push1-gizmo`, and the listing against the exhaustive search.

use super::kinds::kinds;
use super::wiring::Wiring;
use crate::{Job, Listing, Progress, Spec};
use fastrand::Rng;
use push1_gizmo::dense::{Behaviour, MAX_STATES, Moves, Pair, Plan, orders};
use push1_gizmo::{Automaton, Budget, Definition, Library, Network, Traversal};

const NAMES: [&str; 8] = ["a", "b", "c", "d", "e", "f", "g", "h"];

fn pick(rng: &mut Rng, count: usize) -> usize {
    rng.u32(..count as u32) as usize
}

/// A diagram that may be nondeterministic, and may have states that do not accept.
fn random_gizmo(name: &str, width: usize, states: usize, rng: &mut Rng) -> Definition {
    let mut moves = Vec::new();
    for state in (0..states).chain(0..states) {
        let traversal = Traversal::new(pick(rng, width), pick(rng, width));
        moves.push((state, traversal, pick(rng, states)));
    }
    let accepting = (0..states).map(|_| pick(rng, 5) > 0).collect();
    Definition::diagram(name, Automaton::new(&NAMES[..width], accepting, moves).unwrap()).unwrap()
}

/// A gizmo that lets the agent from `a` to `b` so many times.
fn counter(times: usize) -> Definition {
    let moves = (0..times).map(|state| (state, Traversal::new(0, 1), state + 1));
    let diagram = Automaton::new(&NAMES[..2], vec![true; times + 1], moves).unwrap();
    Definition::diagram(&format!("counter-{times}"), diagram).unwrap()
}

/// Checks a plan on two gizmos against its real network. Returns the number of states.
fn check_plan(parts: &[Definition; 2], plan: &Plan) -> usize {
    let budget = Budget::default();
    let kinds = kinds(parts, &Listing::default(), budget).unwrap();
    let [first, second] = [0, 1].map(|k| Wiring::single(k, &kinds[k]));
    let locations = Vec::from_iter(NAMES[..plan.width].iter().map(|&name| name.to_owned()));
    let real = |plan: &Plan| {
        let network = Wiring::of([&first, &second], plan).definition(&kinds, &locations).unwrap();
        network.check_planar().unwrap();
        Behaviour::of(network.minimal(budget).unwrap())
    };
    let machines = [0, 1].map(|k| Moves::new(&kinds[k].behaviour));
    let Some(table) = Pair::new([&machines[0], &machines[1]], plan).behaviour(MAX_STATES) else {
        let is_empty = |own: Behaviour| own.states() == 1 && !own.is_accepting(0);
        assert!(real(plan).is_none_or(is_empty), "{}{}{plan:?}", parts[0], parts[1]);
        return 0;
    };
    let (canonical, order) = table.canonical();
    assert_eq!(real(&plan.reordered(&order)).as_ref(), Some(&canonical));
    for order in orders(plan.width) {
        assert_eq!(table.reordered(&order).canonical().0, canonical);
    }
    table.states()
}

#[test]
fn an_attachment_has_the_gizmo_of_its_network() {
    let mut rng = Rng::with_seed(1);
    let mut large = 0;
    for _ in 0..3000 {
        let widths = [(); 2].map(|()| 1 + pick(&mut rng, 4));
        let parts = widths.map(|width| random_gizmo("part", width, 3, &mut rng));
        let plans = Plan::attachments(widths);
        large += usize::from(check_plan(&parts, &plans[pick(&mut rng, plans.len())]) > 3);
    }
    assert!(large >= 300, "{large}");
}

#[test]
fn sets_of_several_words_work_too() {
    let in_parallel = Plan::new([&[0, 1], &[0, 1]], &[0, 1]);
    let in_series = Plan::new([&[0, 2], &[2, 1]], &[0, 1]);
    for [first, second] in [[9, 12], [40, 30]] {
        let parts = [counter(first), counter(second)];
        assert_eq!(check_plan(&parts, &in_parallel), first + second + 1);
        assert_eq!(check_plan(&parts, &in_series), first.min(second) + 1);
    }
}

#[test]
fn a_join_is_a_quotient_and_a_hiding_is_a_subgizmo() {
    let (mut rng, budget) = (Rng::with_seed(2), Budget::default());
    let nothing = Moves::new(&Behaviour::nothing());
    for _ in 0..300 {
        let gizmo = random_gizmo("part", 4, 4, &mut rng);
        let minimal = gizmo.minimal(budget).unwrap();
        let machine = Moves::new(&Behaviour::of(minimal).unwrap());
        let hidden = minimal.subgizmo(&["b", "c", "d"]);
        let joined = minimal.quotient(&["b", "b", "c", "d"], budget);
        for (plan, real) in Plan::reductions(4).iter().zip([hidden, joined]) {
            let real = Behaviour::of(&real.unwrap().minimize(budget).unwrap()).unwrap();
            let own = Pair::new([&machine, &nothing], plan).behaviour(MAX_STATES);
            let [own, real] = [own, real.minimized(MAX_STATES)].map(|b| b.map(|b| b.canonical()));
            assert_eq!(own, real, "{gizmo}");
        }
    }
}

/// The listing may miss a network, but on two parts it has no cause to.
#[test]
fn the_listing_needs_as_few_parts_as_the_exhaustive_search() {
    let (mut rng, budget) = (Rng::with_seed(3), Budget::default());
    let mut pairs = 0;
    for _ in 0..300 {
        let parts = ["g", "h"].map(|name| random_gizmo(name, 3, 3, &mut rng));
        let mut network = Network::default();
        for name in ["p", "q"] {
            let nets = [(); 3].map(|()| ["x", "y", "z", "u"][pick(&mut rng, 4)]);
            network.add(name, &parts[pick(&mut rng, 2)], &nets).unwrap();
        }
        let target = Definition::network("target", &["x", "y", "z"], &network).unwrap();
        let (Ok(spec), Ok(())) = (Spec::equal(&target, budget), target.check_planar()) else {
            continue;
        };
        let cost = |job: Job| job.run_all().unwrap().best().map(|find| find.cost.max(1));
        let fewest = cost(Job::networks(spec.clone(), &parts, 2, true, u64::MAX).unwrap());
        let how = Listing { max_parts: 2, ..Listing::default() };
        let listed = cost(Job::behaviours(spec, &parts, how).unwrap());
        assert_eq!(listed, fewest, "{}{}{target}", parts[0], parts[1]);
        pairs += usize::from(fewest == Some(2));
    }
    assert!(pairs >= 20, "{pairs}");
}

fn toggles(how: Listing, budget: Budget) -> Progress {
    let mut library = Library::default();
    let text = "
        gizmo toggle a b\n 0:a>b:1 1:b>a:0\n end
        gizmo two a b d c\n 0:a>b:1 0:c>d:1 1:b>a:0 1:d>c:0\n end
        gizmo locking a b d c\n 0:a>b:1 1:b>a:0 0:c>d:2 2:d>c:0\n end";
    library.read(text).unwrap();
    let gizmo = |name| library.find(name).unwrap().clone();
    let spec = Spec::equal(&gizmo("locking"), budget).unwrap();
    Job::behaviours(spec, &[gizmo("toggle"), gizmo("two")], how).unwrap().run_all().unwrap()
}

#[test]
fn threads_change_nothing_even_when_behaviours_are_dropped() {
    let on = |threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| toggles(Listing { keep: 100, ..Listing::default() }, Budget::default()))
    };
    let alone = on(1);
    assert!(alone.best().unwrap().cost > 3, "the smallest network, of 3 parts, is not dropped");
    assert_eq!(on(4), alone);
}

#[test]
fn each_limit_makes_the_search_give_up() {
    let three = || Listing { max_parts: 3, ..Listing::default() };
    assert!(toggles(three(), Budget::default()).best().is_some());
    let mut little_memory = Budget::default();
    little_memory.bytes = 30_000;
    for (how, budget, words) in [
        (Listing { max_parts: 2, ..three() }, Budget::default(), "gave up at"),
        (Listing { locations: Some(3), ..three() }, Budget::default(), "gave up at"),
        (Listing { states: 1, ..three() }, Budget::default(), "gave up at"),
        (Listing { keep: 1, ..three() }, Budget::default(), "gave up at"),
        (three(), little_memory, "cut short"),
    ] {
        let summary = toggles(how.clone(), budget).summary();
        assert!(summary.contains(words), "{how:?}: {summary}");
    }
}
