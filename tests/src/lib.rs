//! Helpers for the tests of the whole chain.

use fastrand::Rng;
use push1_chain::{Budget, Kit, Problem, Reduced, Reduction, Result, Stage};
use push1_grid::{Drawing, Encoding};
use push1_ncl::{Builder, Graph, Target};
use std::path::{Path, PathBuf};

/// Runs the programs of the manual's page on the libraries.
#[cfg(doctest)]
#[doc = include_str!("../../docs/learning/libraries.md")]
struct Libraries;

/// A path within the repository.
pub fn repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..").join(path)
}

/// The problem in a file of `examples/`.
pub fn example(name: &str) -> Problem {
    Problem::open(&repository("examples").join(name), Kit::paper()).expect("the example is valid")
}

/// Reduces a problem that must be fit for it.
pub fn reduced(source: Problem, kit: &Kit, to: Stage) -> Reduced<'_> {
    Reduction::new(kit).to(to).run(source).expect("the problem reduces")
}

/// The drawing of the network `pair` in a level that is made of it, with the kit in `folder`.
pub fn drawing_of_pair(folder: &Path) -> Result<Drawing> {
    let kit = Kit::open(folder)?;
    let problem = kit.parts().problem("part p pair i=s o=t\nstart s\ngoal t")?;
    let chain = Reduction::new(&kit).run(Problem::Network(problem))?.chain;
    let witness = chain.source().solve(Budget::default())?.answer.witness();
    let lifted = chain.lift(witness.expect("both valves are open"))?;
    // This replays the moves, so it fails if a faulty drawing was used.
    chain
        .write_moves(&lifted[lifted.len() - 1], std::io::sink(), Encoding::Plain)
        .expect("the level has the network's solution");
    let (boards, placement) = chain.placement().expect("the chain ends in a level");
    Ok(placement.drawings(boards)?[1].clone())
}

/// A planar AND/OR graph whose two orientations are drawn independently, so that either answer is
/// common.
pub fn random_graph(rng: &mut Rng, vertices: usize) -> Graph {
    let (shape, _) = push1_ncl::generate(vertices, 0, rng.u64(..)).expect("the size is even");
    loop {
        let (mut builder, mut flips) = (Builder::default(), Vec::new());
        for (id, edge) in shape.edges().map(|id| (id, shape.edge(id))) {
            let mut ends = [edge.from, edge.to].map(|vertex| shape.vertex_name(vertex));
            ends.rotate_left(rng.usize(..2));

            builder
                .edge(shape.edge_name(id), ends[0], ends[1], edge.weight)
                .expect("the edge is new");
            flips.extend(rng.bool().then_some(id));
        }
        if let Ok(graph) = builder.build(Target::Flip(flips)) {
            return graph;
        }
    }
}

/// A multigraph with weights up to 4. Each vertex needs all the inflow that it has, or nearly.
pub fn random_weighted(rng: &mut Rng, vertices: usize, edges: usize) -> Graph {
    let (mut builder, mut flips, has_goal) = (Builder::default(), Vec::new(), rng.bool());
    let mut inflow = vec![[0; 2]; vertices];
    for edge in 0..edges {
        let (from, weight, flip) = (rng.usize(..vertices), rng.u32(1..=4), !has_goal && rng.bool());
        let to = (from + rng.usize(1..vertices)) % vertices;
        let edge =
            builder.edge(&format!("e{edge}"), &format!("v{from}"), &format!("v{to}"), weight);
        flips.extend(flip.then_some(edge.expect("the edge is new")));
        inflow[to][0] += weight;
        inflow[if flip { from } else { to }][1] += weight;
    }
    for (vertex, [first, last]) in inflow.into_iter().enumerate() {
        let slack = if rng.u8(..3) == 0 { rng.u32(1..4) } else { 0 };
        builder
            .need(&format!("v{vertex}"), first.min(last).saturating_sub(slack))
            .expect("the name is a word");
    }
    let target =
        if has_goal { Target::Goal(push1_ncl::EdgeId::new(0)) } else { Target::Flip(flips) };
    builder.build(target).expect("every vertex has its inflow")
}

/// A formula with clauses of up to three literals, some of whose variables may be free.
pub fn random_formula(rng: &mut Rng, variables: usize, clauses: usize) -> push1_ncl::Formula {
    let mut text = format!("p cnf {variables} {clauses}\n");
    for variable in 1..=variables {
        text += &[String::new(), format!("e {variable} 0\n"), format!("a {variable} 0\n")]
            [rng.usize(..5).div_ceil(2)];
    }
    for _ in 0..clauses {
        let length = if rng.u8(..40) == 0 { 0 } else { rng.usize(1..=3) };
        text.extend(
            (0..length)
                .map(|_| format!("{}{} ", ["", "-"][rng.usize(..2)], rng.usize(1..=variables))),
        );
        text += "0\n";
    }
    text.parse().expect("the text is QDIMACS")
}

/// The kit whose `kit.net` is this text.
pub fn kit_of(text: &str) -> Result<Kit> {
    let folder = tempfile::tempdir()?;
    std::fs::write(folder.path().join("kit.net"), text)?;
    Kit::open(folder.path())
}
