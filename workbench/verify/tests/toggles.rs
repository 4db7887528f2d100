//! The route of belts: its theorem, its maps of solutions, and its audit.

use fastrand::Rng;
use push1_chain::{Budget, Kit, Problem, Stage, Witness};
use push1_gizmo::belts;
use push1_grid::Encoding;
use push1_ncl::{Builder, Graph, Target};
use push1_tests::{example, reduced, repository};
use push1_verify::audit_folder;

fn kit() -> Kit {
    Kit::open(&repository("examples/kits/toggles")).unwrap()
}

/// Searches every walk through the toggles, and maps what it finds both ways. Returns the answer.
fn agrees(graph: Graph, kit: &Kit) -> &'static str {
    let (text, source, budget) = (graph.to_string(), Problem::Graph(graph), Budget::default());
    let expected = source.solve(budget).unwrap().answer.word();
    let chain = reduced(source, kit, Stage::Checkable).chain;
    let answer = chain.target().solve(budget).unwrap().answer;
    assert_eq!(answer.word(), expected, "{text}");
    if let Some(walk) = answer.witness() {
        chain.lift(chain.project(walk).unwrap()).unwrap();
    }
    expected
}

/// `shape` with the edges of `start` reversed, if that and the target satisfy every vertex.
fn oriented(shape: &Graph, start: u32, target: Target) -> Option<Graph> {
    let mut builder = Builder::default();
    for (id, edge) in shape.edges().map(|id| (id, shape.edge(id))) {
        let mut ends = [edge.from, edge.to].map(|vertex| shape.vertex_name(vertex));
        ends.rotate_left(start as usize >> id.index() & 1);
        builder.edge(shape.edge_name(id), ends[0], ends[1], edge.weight).unwrap();
    }
    builder.build(target).ok()
}

/// Tries every `step`-th pair of a start and a target on each shape.
fn sweep(shapes: &[Graph], targets: fn(&Graph) -> Vec<Target>, step: usize) {
    let (kit, mut answers) = (kit(), Vec::new());
    for shape in shapes {
        let starts = 0..1 << shape.edges().len();
        let graphs = starts.flat_map(|start| {
            targets(shape).into_iter().filter_map(move |target| oriented(shape, start, target))
        });
        answers.extend(graphs.step_by(step).map(|graph| agrees(graph, &kit)));
    }
    let yes = answers.iter().filter(|&&answer| answer == "yes").count();
    println!("{yes} of {} graphs have a solution", answers.len());
    assert!(0 < yes && yes < answers.len());
}

fn flips(shape: &Graph) -> Vec<Target> {
    let subset = |bits: u32| shape.edges().filter(|edge| bits >> edge.index() & 1 == 1).collect();
    (0..1 << shape.edges().len()).map(|bits| Target::Flip(subset(bits))).collect()
}

fn goals(shape: &Graph) -> Vec<Target> {
    shape.edges().map(Target::Goal).collect()
}

/// The graphs of two ORs, and of two ANDs.
fn pairs() -> [Graph; 2] {
    ["edge a u v 2\nedge b u v 2\nedge c v u 2", "edge a u v 1\nedge b u v 1\nedge c v u 2"]
        .map(|edges| format!("{edges}\ngoal a").parse().unwrap())
}

fn quartets() -> Vec<Graph> {
    let Problem::Graph(relay) = example("relay.ncl") else { panic!("it is a graph") };
    let random = (0..8).map(|seed| push1_ncl::generate(4, 0, seed).unwrap().0);
    random.chain([relay]).collect()
}

#[test]
fn every_flip_on_two_vertices_and_some_on_four_keep_their_answer() {
    sweep(&pairs(), flips, 1);
    sweep(&quartets(), flips, 17);
}

#[test]
fn some_goals_keep_their_answer() {
    sweep(&pairs(), goals, 9);
}

#[test]
#[ignore = "a long sweep, which `just sweeps` runs"]
fn every_goal_on_two_vertices_and_every_flip_on_four_keep_their_answer() {
    sweep(&pairs(), goals, 1);
    sweep(&quartets(), flips, 1);
}

#[test]
fn larger_graphs_are_planar_pass_the_audit_and_carry_solutions_both_ways() {
    let (kit, mut rng) = (kit(), Rng::with_seed(1));
    for seed in 0..20 {
        let (graph, flips) = push1_ncl::generate(2 * rng.usize(1..30), 25, seed).unwrap();
        let reduced = reduced(Problem::Graph(graph), &kit, Stage::Boards);
        let chain = &reduced.chain;
        chain.network().unwrap().check_planar().unwrap();
        let walk = chain.lift(Witness::Graph(flips.clone())).unwrap().pop().unwrap();
        assert_eq!(chain.project(walk).unwrap(), Witness::Graph(flips));
        audit_folder(&reduced.folder(Encoding::Plain).unwrap(), Budget::default()).unwrap();
    }
}

#[test]
fn components_share_the_start_and_other_types_are_refused() {
    let Problem::Graph(islands) = example("islands.ncl") else { panic!("it is a graph") };
    assert_eq!(agrees(islands, &kit()), "yes");
    let Problem::Gorp(majority) = example("majority.gorp") else { panic!("it is an instance") };
    let chain = reduced(Problem::Gorp(majority), &kit(), Stage::Checkable).chain;
    chain.network().unwrap().check_planar().unwrap();
    let free =
        "type T a b\natleast T\nvertex u T\nvertex v T\nedge e u a v a\nedge f u b v b\nflip e";
    let error = belts::reduce(&free.parse().unwrap()).unwrap_err();
    assert!(error.to_string().contains("toggles do not make"), "{error}");
}
