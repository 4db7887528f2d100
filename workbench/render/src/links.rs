//! Which parts and wires of a level stand for which vertices and edges of the graph that is drawn
//! beside it.

use crate::draw::Arrows;
use push1_chain::{Chain, Origin, Problem, Stage, Stretch, Subject};
use push1_gizmo::{Definition, PartId};
use push1_grid::{Drawing, Placement};
use push1_text::{Names, Result};

pub(crate) struct Links<'a> {
    pub(crate) chain: &'a Chain,
    pub(crate) boards: &'a push1_gizmo::Problem,
    pub(crate) placement: &'a Placement,
    pub(crate) drawings: &'a [Drawing],
    /// The graph that the level was built from, with its stage.
    pub(crate) graph: Option<(Stage, Arrows)>,
    /// The vertex of each outermost part, and the edge of each such part and net.
    pub(crate) part_vertex: Vec<Option<usize>>,
    pub(crate) part_edge: Vec<Option<usize>>,
    pub(crate) net_edge: Vec<Option<usize>>,
    /// What each outermost part and net is for.
    pub(crate) parts: Vec<Origin>,
    pub(crate) nets: Vec<Origin>,
    /// Where each edge meets the outermost parts.
    pub(crate) stretches: Vec<Vec<Stretch>>,
}

fn is_same_graph(a: &Arrows, b: &Arrows) -> bool {
    let vertices = |graph: &Arrows| Vec::from_iter(graph.vertices.iter().map(|v| v.name.clone()));
    let edges =
        |graph: &Arrows| Vec::from_iter(graph.edges.iter().map(|e| (e.name.clone(), e.ends)));
    vertices(a) == vertices(b) && edges(a) == edges(b)
}

impl<'a> Links<'a> {
    pub(crate) fn of(chain: &'a Chain) -> Result<Option<Self>> {
        let Some((boards, placement)) = chain.placement() else { return Ok(None) };
        let graph_at = |wanted| {
            let (stage, problem) = chain.problems().find(|entry| entry.0 == wanted)?;
            Some((stage, Arrows::of(problem)?))
        };
        // The two stages have the same vertices and edges, unless a folder has been edited.
        let graph = match [Stage::Ncl, Stage::Gorp].map(graph_at) {
            [Some(ncl), Some(gorp)] if is_same_graph(&ncl.1, &gorp.1) => Some(ncl),
            [_, gorp] => gorp,
        };
        let arrows = || graph.iter().map(|(_, arrows)| arrows);
        let vertices: Names =
            arrows().flat_map(|g| &g.vertices).map(|vertex| &vertex.name).collect();
        let edges: Names = arrows().flat_map(|g| &g.edges).map(|edge| &edge.name).collect();
        let vertex = |origin: &Origin| match origin.at(Stage::Gorp)? {
            Subject::Vertex(name) => vertices.get(name),
            _ => None,
        };
        let edge = |origin: &Origin| match origin.at(Stage::Gorp)? {
            Subject::Edge(name) => edges.get(name),
            _ => None,
        };
        let parts = (0..boards.network().parts().len()).map(|part| chain.origin(PartId::new(part)));
        let parts = parts.collect::<Result<Vec<_>>>()?;
        let nets = (0..boards.network().nets().len()).map(|net| chain.origin_of_net(net));
        let nets = nets.collect::<Result<Vec<_>>>()?;
        Ok(Some(Self {
            chain,
            boards,
            placement,
            drawings: placement.drawings(boards)?,
            part_vertex: parts.iter().map(vertex).collect(),
            part_edge: parts.iter().map(edge).collect(),
            net_edge: nets.iter().map(edge).collect(),
            parts,
            nets,
            stretches: chain.stretches()?,
            graph,
        }))
    }

    /// The chain's networks. The first is as the reduction from GORP made it.
    pub(crate) fn networks(&self) -> impl Iterator<Item = &'a push1_gizmo::Problem> + use<'a> {
        self.chain.problems().filter_map(|(_, problem)| match problem {
            Problem::Network(network) => Some(network),
            _ => None,
        })
    }

    /// A part's gizmo as it was before the networks within it were opened, if any were.
    pub(crate) fn written(&self, part: PartId) -> Result<&'a Definition> {
        let tree = self.boards.tree();
        let count = tree.network(Some(part)).map_or(0, |network| network.parts().len());
        let earlier = Vec::from_iter(self.networks()).into_iter().nth_back(1);
        if let Some(earlier) = earlier.filter(|_| tree.parent(part).is_none()) {
            for child in (0..count).map(|position| tree.child(Some(part), position)) {
                if !self.chain.origin(child)?.within.is_empty() {
                    let same = earlier.tree().find_child(None, tree.name(part))?;
                    return Ok(earlier.tree().definition(same));
                }
            }
        }
        Ok(tree.definition(part))
    }

    /// The name of a vertex, and two opposite corners, for each part that stands for one.
    pub(crate) fn vertex_parts(&self) -> impl Iterator<Item = (&str, [[i64; 2]; 2])> {
        let parts =
            self.drawings[self.drawings.len() - 1].parts.iter().zip(&self.part_vertex).enumerate();
        parts.filter_map(|(index, ((_, pose), vertex))| {
            let size = self.drawings[self.boards.tree().definition_index(PartId::new(index))].size;
            let name = &self.graph.as_ref()?.1.vertices[(*vertex)?].name;
            Some((
                name.as_str(),
                [[0, 0], size.map(|side| side - 1)].map(|corner| pose.apply(corner)),
            ))
        })
    }
}
