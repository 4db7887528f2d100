//! Every stage that can be searched has the same answer.

use fastrand::Rng;
use push1_chain::{Budget, Kit, Problem, Stage};
use push1_checkable::round_nonplanar;
use push1_gizmo::reduce_nonplanar;
use push1_gorp::{Half, TokenMove};
use push1_tests::{example, random_graph, reduced};

/// Solves each stage up to `last` by itself, and maps what is found back to the graph.
fn check(graph: &str, last: Stage) -> &'static str {
    let budget = Budget::default();
    let reduce = |to| reduced(Problem::Graph(graph.parse().unwrap()), Kit::paper(), to).chain;
    let expected = reduce(Stage::Ncl).source().solve(budget).unwrap().answer.word();
    assert_ne!(expected, "unknown");
    for stage in [Stage::Gorp, Stage::Gizmo, Stage::Checkable, Stage::Boards]
        .into_iter()
        .filter(|&s| s <= last)
    {
        let chain = reduce(stage);
        let answer = chain.target().solve(budget).unwrap().answer;
        assert_eq!(answer.word(), expected, "at {stage}:\n{graph}");
        answer.witness().into_iter().for_each(|witness| _ = chain.project(witness).unwrap());
        let Problem::Gorp(instance) = chain.target() else { continue };
        let (flat, certificate) = reduce_nonplanar(instance, Kit::paper().gizmos()).unwrap();
        let walk = flat.solve(budget).unwrap().answer;
        let answers = [
            instance.solve::<Half>(budget).unwrap().answer.word(),
            instance.solve::<TokenMove>(budget).unwrap().answer.word(),
            walk.word(),
            round_nonplanar(&flat).unwrap().0.solve(budget).unwrap().answer.word(),
        ];
        assert_eq!(answers, [expected; 4], "{graph}");
        if let Some(walk) = walk.witness() {
            certificate
                .lift(instance, &flat, &certificate.project(instance, &flat, &walk).unwrap())
                .unwrap();
        }
    }
    expected
}

fn graphs_keep_their_answer(of_four_vertices: usize) {
    let mut rng = Rng::with_seed(1);
    let sizes = [2; 10].into_iter().chain(vec![4; of_four_vertices]);
    let answers: Vec<_> = sizes
        .map(|size| check(&random_graph(&mut rng, size).to_string(), Stage::Checkable))
        .collect();
    let yes = answers.iter().filter(|&&answer| answer == "yes").count();
    let least = of_four_vertices / 5;
    assert!((least..=answers.len() - least).contains(&yes), "{yes} of {}", answers.len());
}

#[test]
fn random_graphs_keep_their_answer() {
    graphs_keep_their_answer(15);
}

#[test]
#[ignore = "a long sweep, which `just sweeps` runs"]
fn many_random_graphs_keep_their_answer() {
    graphs_keep_their_answer(150);
}

#[test]
fn the_smallest_examples_keep_their_answer_down_to_boards() {
    for (name, answer) in [("swap.ncl", "yes"), ("frozen.ncl", "no")] {
        let Problem::Graph(graph) = example(name) else { panic!("{name} is a graph") };
        assert_eq!(check(&graph.to_string(), Stage::Boards), answer);
    }
}
