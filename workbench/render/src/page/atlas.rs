//! The hierarchy of a level's parts, and what each is for.

use super::data::{AtlasData, NetUse, Part, PartUse, Purpose, Role, Tile};
use super::duty::Core;
use crate::links::Links;
use hashbrown::HashMap;
use push1_chain::Origin;
use push1_gizmo::{Definition, Network, PartId};
use push1_grid::Drawing;
use push1_text::{Names, Result};
use std::collections::BTreeMap;

fn purpose(origin: &Origin) -> Purpose {
    match origin.purpose {
        push1_chain::Purpose::Vertex => Purpose::Vertex,
        push1_chain::Purpose::Crossover => Purpose::Crossover,
        push1_chain::Purpose::Edge => Purpose::Edge,
        push1_chain::Purpose::Access => Purpose::Access,
        push1_chain::Purpose::Check => Purpose::Check,
        _ => Purpose::Own,
    }
}

struct Atlas<'a> {
    links: &'a Links<'a>,
    /// The position of each definition, by its name.
    positions: HashMap<&'a str, usize>,
}

impl Atlas<'_> {
    /// `copy` is an outermost part that is drawn so.
    fn tile(
        &self,
        drawing: &Drawing,
        network: Option<&Network>,
        copy: Option<PartId>,
        roles: &[Role],
    ) -> Result<Tile> {
        let (chain, tree) = (self.links.chain, self.links.boards.tree());
        let inner = network.map_or(&[][..], Network::parts);
        let mut parts = Vec::new();
        for (position, ((name, pose), part)) in drawing.parts.iter().zip(inner).enumerate() {
            let origin = copy.map(|copy| chain.origin(tree.child(Some(copy), position)));
            parts.push(Part {
                name: name.clone(),
                tile: self.positions[part.definition().name()],
                origin: pose.origin,
                turns: pose.turns % 4,
                mirrored: pose.mirrored,
                nets: part.nets().to_vec(),
                within: origin.transpose()?.map(|origin| origin.within).unwrap_or_default(),
                role: roles.get(position).copied(),
            });
        }
        let boards = inner.iter().map(|part| part.definition().innermost_parts()).sum();
        let nets = Names::from_iter(network.map_or(&[][..], Network::nets));
        let wire = |(net, corners): &(String, Vec<_>)| Some((nets.get(net)?, corners.clone()));
        Ok(Tile {
            name: drawing.name.clone(),
            size: drawing.size,
            pins: drawing.pins.iter().map(|pin| pin.1).collect(),
            parts,
            boards: if network.is_some() { boards } else { 1 },
            wires: drawing.wires.iter().filter_map(wire).collect(),
            nets: nets.to_vec(),
        })
    }

    /// The kit's description of each gizmo that the level has, or had before it was opened.
    fn descriptions(&self) -> Vec<(String, String)> {
        let gizmos = self.links.networks().flat_map(|network| network.definitions());
        let described = gizmos.map(Definition::name).filter_map(|name| {
            Some((name.to_owned(), self.links.chain.description(name)?.to_owned()))
        });
        BTreeMap::from_iter(described).into_iter().collect()
    }
}

/// `cores` has an entry for each outermost part, and `roles` one for each tile that checks itself.
pub(super) fn atlas(
    links: &Links,
    cores: &[Option<Core>],
    roles: &HashMap<String, Vec<Role>>,
) -> Result<AtlasData> {
    let (definitions, tree) = (links.boards.definitions(), links.boards.tree());
    let positions = definitions.iter().map(Definition::name).zip(0..).collect();
    let atlas = Atlas { links, positions };
    let outermost = (0..links.parts.len()).map(PartId::new);
    let copies: HashMap<_, _> = outermost.map(|part| (tree.definition_index(part), part)).collect();

    let mut tiles = Vec::new();
    for (index, (gizmo, drawing)) in definitions.iter().zip(links.drawings).enumerate() {
        let roles = roles.get(gizmo.name()).map_or(&[][..], Vec::as_slice);
        tiles.push(atlas.tile(drawing, gizmo.as_network(), copies.get(&index).copied(), roles)?);
    }
    let level = &links.drawings[links.drawings.len() - 1];
    tiles.push(atlas.tile(level, Some(links.boards.network()), None, &[])?);

    let part = |(index, origin): (usize, &Origin)| PartUse {
        purpose: purpose(origin),
        vertex: links.part_vertex[index],
        edge: links.part_edge[index],
        duty: cores[index].as_ref().map(|core| core.duty.clone()),
    };
    let net = |(origin, &edge)| NetUse { purpose: purpose(origin), edge };
    Ok(AtlasData {
        tiles,
        parts: links.parts.iter().enumerate().map(part).collect(),
        nets: links.nets.iter().zip(&links.net_edge).map(net).collect(),
        descriptions: atlas.descriptions(),
    })
}
