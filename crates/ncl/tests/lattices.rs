//! Prisms and honeycombs.

use push1_ncl::{Graph, honeycomb, prism};

fn has_parallel_edges(graph: &Graph) -> bool {
    let ends = |e| [graph.edge(e).from, graph.edge(e).to].map(|v| v.index());
    let pairs = graph.edges().map(ends).map(|[a, b]| (a.min(b), a.max(b)));
    pairs.collect::<std::collections::BTreeSet<_>>().len() < graph.edges().len()
}

#[test]
fn lattices_are_planar_and_or_graphs_of_every_even_size() {
    let mut ands = 0;
    for vertices in (6..=80).step_by(2) {
        for family in [prism, honeycomb] {
            let (graph, witness) = family(vertices, 9, vertices as u64).unwrap();
            assert_eq!((graph.vertices().len(), witness.len()), (vertices, 9));
            assert!(graph.is_planar_and_or());
            graph.replay(&witness).unwrap();
            ands += graph.edges().filter(|&edge| graph.edge(edge).weight == 1).count();
        }
        assert!(!has_parallel_edges(&prism(vertices, 1, 0).unwrap().0));
    }
    assert!(ands > 100);
}

#[test]
fn odd_and_tiny_lattices_are_refused() {
    for (family, vertices) in [prism, honeycomb].into_iter().flat_map(|f| [(f, 4), (f, 7)]) {
        let error = family(vertices, 1, 0).unwrap_err().to_string();
        assert!(error.contains("must be even, from 6 to"), "{error}");
    }
}
