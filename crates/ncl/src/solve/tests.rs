use super::*;
use crate::{Builder, counter, prism, unsolvable};
use fastrand::Rng;
use hashbrown::HashSet;

/// Any weights and degrees. `padding` frozen edges come first, so that a state takes more words.
fn random(rng: &mut Rng, padding: usize) -> Option<Graph> {
    let (mut builder, vertices) = (Builder::default(), rng.usize(3..9));
    for k in 0..padding {
        builder.edge(&format!("p{k}"), "source", &format!("sink{k}"), 2).unwrap();
    }
    builder.need("source", 0).unwrap();
    let (mut inflow, mut edges) = (vec![0_u32; vertices], Vec::new());
    for k in 0..rng.usize(4..12) {
        let (from, weight) = (rng.usize(..vertices), rng.u32(1..4));
        let to = (from + rng.usize(1..vertices)) % vertices;
        let name = |v| format!("v{v}");
        edges.push(builder.edge(&format!("e{k}"), &name(from), &name(to), weight).unwrap());
        inflow[to] += weight;
    }
    for (v, inflow) in inflow.into_iter().enumerate() {
        builder.need(&format!("v{v}"), inflow.saturating_sub(rng.u32(..3)).min(4)).unwrap();
    }
    let target = match rng.u8(..8) {
        0 => Target::Goal(edges[0]),
        _ => Target::Flip(edges.into_iter().filter(|_| rng.bool()).collect()),
    };
    builder.build(target).ok()
}

/// The length of a shortest witness, and the number of reachable orientations.
fn plain(graph: &Graph) -> (Option<usize>, usize) {
    let start = vec![false; graph.edges().len()];
    let (mut seen, mut queue) = (HashSet::<_>::from([start.clone()]), vec![(start, 0)]);
    let mut done = 0;
    while let Some((state, flips)) = queue.get(done).cloned() {
        for edge in graph.edges() {
            let (mut next, ends) = (state.clone(), graph.edge(edge));
            next[edge.index()] ^= true;
            let is_met = |v| graph.inflow(v, &next) >= graph.need(v).into();
            if is_met(ends.from) && is_met(ends.to) && seen.insert(next.clone()) {
                queue.push((next, flips + 1));
            }
        }
        done += 1;
    }
    let is_goal = |state: &[bool]| match graph.target() {
        Target::Goal(edge) => state[edge.index()],
        Target::Flip(_) => Some(state) == graph.finally_reversed().as_deref(),
    };
    (queue.iter().find(|entry| is_goal(&entry.0)).map(|entry| entry.1), queue.len())
}

/// Checks each engine against the plain search, and returns the length of a shortest witness.
fn check(graph: &Graph) -> Option<usize> {
    let (length, states) = plain(graph);
    let (space, budget) = (Orientations::new(graph), Budget::states(1 << 18));
    // Each outcome, whether it must be shortest, and whether a no must have counted every state.
    #[cfg_attr(not(feature = "diagrams"), allow(unused_mut))]
    let mut found = vec![
        (push1_explore::search(&space, budget), true, true),
        (space.list(budget), true, true),
        (search_guided(&space, Method::Quick, budget), false, true),
        (graph.solve(budget).unwrap(), true, false),
    ];
    #[cfg(feature = "diagrams")]
    for is_quick in [false, true] {
        let outcome = diagrams::solve(graph, &graph.movable(), is_quick, budget, &mut |_| true);
        assert_eq!(outcome.states, states, "{graph}");
        found.push((outcome, !is_quick, true));
    }
    for (engine, (outcome, is_shortest, counts)) in found.into_iter().enumerate() {
        let agrees = match (outcome.answer, length) {
            (Answer::Yes(flips), Some(length)) => {
                graph.replay(&flips).is_ok() && (!is_shortest || flips.len() == length)
            }
            (Answer::No, None) => !counts || outcome.states == states,
            _ => false,
        };
        assert!(agrees, "engine {engine} on\n{graph}");
    }
    length
}

#[test]
fn every_engine_agrees_with_a_plain_search() {
    let (mut rng, mut counts) = (Rng::with_seed(8), [0; 3]);
    for case in 0..240 {
        let padding = [0, 0, 53, 60][case % 4];
        let graph = std::iter::repeat_with(|| random(&mut rng, padding)).flatten().next().unwrap();
        let detours = |length| 1 + usize::from(length > graph.wanted().len());
        counts[check(&graph).map_or(0, detours)] += 1;
    }
    assert!(counts.iter().all(|&count| count >= 15), "{counts:?}");
    for seed in 0..4 {
        assert_eq!(check(&unsolvable(14, 30, seed).unwrap()), None);
        assert!(check(&prism(10, 99, seed).unwrap().0).is_some());
    }
    assert!(check(&counter(3).unwrap().0) > Some(20));
}

#[cfg(feature = "diagrams")]
#[test]
fn diagrams_take_over_where_listing_gives_up() {
    let solve = |formula: &str, method, states| {
        let graph = formula.parse::<crate::Formula>().unwrap().reduce().unwrap().0;
        graph.solve_by(method, Budget::states(states)).unwrap().answer.word()
    };
    let equal = |prefix| format!("p cnf 2 2\n{prefix}\n1 -2 0\n-1 2 0");
    for (formula, answer) in [(equal("a 1 0\ne 2 0"), "yes"), (equal("e 2 0\na 1 0"), "no")] {
        assert_eq!(solve(&formula, Method::List, 200_000), "unknown");
        assert_eq!(solve(&formula, Method::Shortest, 200_000), answer);
        assert_eq!(solve(&formula, Method::Diagrams, 100), "unknown");
    }
}
