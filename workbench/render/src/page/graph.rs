//! The graph beside a level, and the problem that it came from.

use super::data::{
    self, Construction, EdgeData, FormulaData, GraphData, Indicator, SourceData, VertexRule,
};
use crate::draw::Arrows;
use crate::links::Links;
use hashbrown::HashMap;
use push1_chain::{End, Fact, Origin, Problem, Stage, Subject};
use push1_ncl::Target;
use push1_text::{Names, Result};

/// The most literals of a formula that a page lists.
const MAX_LITERALS: usize = 20_000;

/// The width of the dot that marks an end as open or closed.
pub(super) const DOT: f64 = 9.0;

/// A graph with each edge drawn both ways, unless it is too large to draw. `room` is left at
/// each end of an edge.
pub(super) fn drawn(graph: &Arrows, room: f64) -> Option<GraphData> {
    let mut layout = graph.lay_out().ok()?;
    let edges = graph.edges.iter().zip(layout.make_room(room)).map(|(edge, tips)| EdgeData {
        name: edge.name.clone(),
        ends: edge.ends,
        tips: tips.map(|tip| [tip.x.round(), tip.y.round()]),
        ending: edge.ending,
    });
    Some(GraphData {
        edges: edges.collect(),
        svg: layout.draw(|_| &[false, true], None).svg(),
        vertices: graph.vertices.iter().map(|vertex| vertex.name.clone()).collect(),
        is_weighted: graph.edges.iter().all(|edge| edge.locations[0].is_empty()),
    })
}

pub(super) fn construction(links: &Links) -> Construction {
    let end = |End { part, hub, edge, is_spare, .. }| data::End {
        part: part.index(),
        hub,
        edge,
        is_spare,
    };
    let stretches = |edge: &Vec<[End; 2]>| edge.iter().map(|stretch| stretch.map(end)).collect();
    let instance = links.chain.problems().filter_map(|(_, problem)| match problem {
        Problem::Gorp(instance) => Some(instance),
        _ => None,
    });
    let vertices = instance.last().into_iter().flat_map(|instance| {
        instance.vertices().map(|vertex| VertexRule {
            halves: instance.incident(vertex).iter().map(|h| (h.edge.index(), h.at_head)).collect(),
            allowed: instance.vertex_type(vertex).sets().collect(),
        })
    });
    Construction {
        route: links.chain.route().to_string(),
        stretches: links.stretches.iter().map(stretches).collect(),
        vertices: vertices.collect(),
    }
}

/// The position in `subjects` of what each vertex and edge of the planar graph stands for.
fn owners(
    links: &Links,
    graph: &Arrows,
    stage: Stage,
    subjects: &[Subject],
) -> [Vec<Option<usize>>; 2] {
    let positions: HashMap<_, _> = subjects.iter().zip(0_usize..).collect();
    let of = |count: usize, origins: &[Origin], pieces: &[Option<usize>]| {
        let mut owners = vec![None; count];
        for (origin, piece) in origins.iter().zip(pieces) {
            if let Some(piece) = *piece {
                owners[piece] =
                    origin.at(stage).and_then(|subject| positions.get(subject).copied());
            }
        }
        owners
    };
    [
        of(graph.vertices.len(), &links.parts, &links.part_vertex),
        of(graph.edges.len(), &links.nets, &links.net_edge),
    ]
}

/// The formula or graph that the chain started from, if that is not the planar graph itself.
pub(super) fn source(links: &Links) -> Result<Option<SourceData>> {
    let Some(((stage, problem), (_, graph))) =
        links.chain.problems().next().zip(links.graph.as_ref())
    else {
        return Ok(None);
    };
    if stage >= Stage::Ncl {
        return Ok(None);
    }
    let (formula, given, subjects): (_, _, Vec<_>) = match (problem, Arrows::of(problem)) {
        (Problem::Formula(formula), _) => {
            if formula.clauses().iter().map(Vec::len).sum::<usize>() > MAX_LITERALS {
                return Ok(None);
            }
            let variables = formula.prefix().iter().map(|entry| Subject::Variable(entry.0));
            let clauses = (1..=formula.clauses().len()).map(Subject::Clause);
            let listed = FormulaData {
                prefix: formula.prefix().to_vec(),
                clauses: formula.clauses().to_vec(),
            };
            (Some(listed), None, variables.chain(clauses).collect())
        }
        (_, Some(own)) => {
            let vertices = own.vertices.iter().map(|vertex| Subject::Vertex(vertex.name.clone()));
            let edges = own.edges.iter().map(|edge| Subject::Edge(edge.name.clone()));
            (None, drawn(&own, 0.0), vertices.chain(edges).collect())
        }
        _ => return Ok(None),
    };
    let goal = match problem {
        Problem::Graph(own) => match *own.target() {
            Target::Goal(edge) => Some(own.edge_name(edge).to_owned()),
            _ => None,
        },
        _ => None,
    };
    let edges: Names = graph.edges.iter().map(|edge| &edge.name).collect();
    let indicator = |indicator: &push1_chain::Indicator| {
        let fact = match &indicator.fact {
            Fact::Literal(literal) => data::Fact::Literal(*literal),
            Fact::Reversed(edge) => data::Fact::Reversed(edge.clone()),
            _ => return None,
        };
        let edge = edges.get(&indicator.edge)?;
        Some(Indicator { fact, edge, is_reversed: indicator.is_reversed })
    };
    let [vertex_owners, edge_owners] = owners(links, graph, stage, &subjects);
    Ok(Some(SourceData {
        formula,
        graph: given,
        goal,
        subjects: subjects.iter().map(Subject::to_string).collect(),
        vertex_owners,
        edge_owners,
        indicators: links.chain.indicators()?.iter().filter_map(indicator).collect(),
    }))
}
