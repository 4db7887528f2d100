//! Which tiles and wires of a level stand for which vertices and edges.
//!
//! This rests on names alone, so that it holds for any kit. A part keeps the name of its vertex. A
//! net keeps that of its edge, and gains suffixes such as `.2` where it is cut.

use crate::draw::Arrows;
use hashbrown::HashMap;
use push1_chain::{Chain, Stage};
use push1_gizmo::PartId;
use push1_grid::Tile;
use push1_text::{Names, Result};

pub(crate) struct Links<'a> {
    pub(super) chain: &'a Chain,
    pub(super) boards: &'a push1_gizmo::Problem,
    pub(super) tiles: &'a [Tile],
    /// The graph that the level was built from, with its stage.
    pub(super) graph: Option<(Stage, Arrows)>,
    /// The vertex of each outermost part, and the edge of each such part and net.
    pub(super) part_vertex: Vec<Option<usize>>,
    pub(super) part_edge: Vec<Option<usize>>,
    pub(super) net_edge: Vec<Option<usize>>,
}

/// The one of `names` that `name` is, or was made from by numbered suffixes.
pub(super) fn stem(names: &Names, name: &str) -> Option<usize> {
    let mut stems = std::iter::successors(Some(name), |name| {
        name.rsplit_once('.').filter(|split| split.1.parse::<u32>().is_ok()).map(|split| split.0)
    });
    stems.find_map(|stem| names.get(stem))
}

impl<'a> Links<'a> {
    pub(crate) fn of(chain: &'a Chain) -> Result<Option<Self>> {
        let Some((boards, placement)) = chain.placement() else { return Ok(None) };
        let graph_at = |wanted| {
            let (stage, problem) = chain.problems().find(|entry| entry.0 == wanted)?;
            Some((stage, Arrows::of(problem)?))
        };
        let graph = graph_at(Stage::Ncl).or_else(|| graph_at(Stage::Gorp));
        let (network, mut vertices, mut edges) =
            (boards.network(), Names::default(), Names::default());
        if let Some((_, graph)) = &graph {
            graph
                .vertices
                .iter()
                .for_each(|vertex| _ = vertices.fresh(&vertex.name.replace('/', "_")));
            graph.edges.iter().for_each(|edge| _ = edges.intern(&edge.name));
        }
        // Where a kit spreads a vertex over several parts, their names go on from the vertex's.
        let owner = |name: &String| {
            let is_word = |&at: &usize| name[at + 1..].starts_with(char::is_alphabetic);
            let cuts = name.rmatch_indices(['.', ':', '_']).map(|cut| cut.0).filter(is_word);
            [name.len()].into_iter().chain(cuts).find_map(|at| vertices.get(&name[..at]))
        };
        let part_vertex: Vec<_> = network.part_names().iter().map(owner).collect();

        // An edge spreads from the net of its name, through crossings, to nets named after it.
        let mut pins = HashMap::<_, Vec<_>>::new();
        for (index, part) in network.parts().iter().enumerate() {
            part.nets()
                .iter()
                .enumerate()
                .for_each(|(k, &net)| pins.entry(net).or_default().push((index, k)));
        }
        let (mut part_edge, mut net_edge) =
            (vec![None; part_vertex.len()], vec![None; network.nets().len()]);
        let named = |net: usize| stem(&edges, &network.nets()[net]);
        let mut pending: Vec<_> =
            (0..net_edge.len()).filter(|&net| edges.get(&network.nets()[net]).is_some()).collect();
        while let Some(net) = pending.pop() {
            if std::mem::replace(&mut net_edge[net], named(net)).is_some() {
                continue;
            }
            for &(index, k) in
                pins.get(&net).into_iter().flatten().filter(|pin| part_vertex[pin.0].is_none())
            {
                let (nets, locations) = (
                    network.parts()[index].nets(),
                    network.parts()[index].definition().locations(),
                );
                let mut onward: Vec<_> =
                    (0..nets.len()).filter(|&j| j != k && named(nets[j]) == named(net)).collect();
                // The edge shares its name with other wires, so only the way straight across counts.
                if onward.len() > 1 {
                    let is_across = |j: usize| {
                        ["ab", "ba", "xy", "yx"]
                            .contains(&&*format!("{}{}", locations[k], locations[j]))
                    };
                    onward.retain(|&j| is_across(j) || nets.len() == 4 && j == (k + 2) % 4);
                }
                part_edge[index] = part_edge[index].or(named(net).filter(|_| !onward.is_empty()));
                pending.extend(onward.into_iter().map(|j| nets[j]));
            }
        }
        Ok(Some(Self {
            chain,
            boards,
            tiles: placement.tiles(boards)?,
            graph,
            part_vertex,
            part_edge,
            net_edge,
        }))
    }

    /// The name of a vertex, and two opposite corners, for each tile of one.
    pub(crate) fn vertex_tiles(&self) -> impl Iterator<Item = (&str, [[i64; 2]; 2])> {
        let parts =
            self.tiles[self.tiles.len() - 1].parts.iter().zip(&self.part_vertex).enumerate();
        parts.filter_map(|(index, ((_, pose), vertex))| {
            let size = self.tiles[self.boards.tree().definition_index(PartId::new(index))].size;
            let name = &self.graph.as_ref()?.1.vertices[(*vertex)?].name;
            Some((
                name.as_str(),
                [[0, 0], size.map(|side| side - 1)].map(|corner| pose.apply(corner)),
            ))
        })
    }
}
