//! Prints a kit's `tiles.layout`: a small drawing of each tile, found by annealing.

mod anneal;
mod grid;

use push1_chain::{Error, Kit, Result};
use push1_gizmo::{Definition, Network, Problem};
use push1_grid::{Placement, Tile, layout};
use push1_planar::{Shape, draw};
use rayon::prelude::*;
use std::collections::BTreeMap;

/// What is drawn of a tile: each board's shape and nets, and how many of the nets are exposed.
type Outline = (Vec<(Shape, Vec<usize>)>, usize);

/// A tile's network of boards, and its outline.
fn opened(tile: &Definition) -> Result<(Network, Outline)> {
    let (mut network, nets) = (Network::default(), tile.locations());
    network.add("tile", tile, nets)?;
    let problem = Problem::new(&network, &nets[0], &nets[0])?.flattened()?;
    let (_, placement) = layout(&problem)?;
    let shape = |drawn: &Tile| {
        let shape = Shape::new(drawn.size, drawn.pins.iter().map(|pin| pin.1).collect());
        Some((drawn.name.clone(), shape?))
    };
    let shapes: BTreeMap<_, _> = placement.tiles(&problem)?.iter().filter_map(shape).collect();
    let boards = problem.network().parts()[0].definition().as_network();
    let boards = boards.ok_or_else(|| Error::input(format!("`{}` is no network", tile.name())))?;
    let parts = boards.parts().iter();
    let parts = parts.map(|part| (shapes[part.definition().name()].clone(), part.nets().to_vec()));
    Ok((boards.clone(), (parts.collect(), nets.len())))
}

fn main() -> Result<()> {
    let usage = || Error::input("usage: pack KIT-FOLDER MOVES-FOR-EACH-BOARD");
    let [folder, moves] =
        <[_; 2]>::try_from(Vec::from_iter(std::env::args().skip(1))).map_err(|_| usage())?;
    let (kit, effort) = (Kit::open(folder.as_ref())?, moves.parse::<u64>().map_err(|_| usage())?);
    let roles = kit.roles().iter().filter(|role| role.is_tile);
    let tiles: BTreeMap<_, _> = roles.map(|role| (role.gizmo.name(), &role.gizmo)).collect();
    let opened: Vec<_> = tiles.values().map(|tile| opened(tile)).collect::<Result<_>>()?;

    // Tiles that differ only in where their blocks start share a drawing.
    let first = |k: usize| opened.iter().position(|other| other.1 == opened[k].1).unwrap_or(k);
    let pack = |k: usize| {
        let (parts, exposed) = &opened[k].1;
        let parts: Vec<_> = parts.iter().map(|(shape, nets)| (shape, &nets[..])).collect();
        let network = grid::Network { parts: &parts, exposed: &Vec::from_iter(0..*exposed) };
        let start = draw(&parts, network.exposed, 256).expect("it has been drawn once");
        (k, anneal::anneal(&network, start, effort * parts.len() as u64))
    };
    let drawings: BTreeMap<_, _> =
        (0..opened.len()).into_par_iter().filter(|&k| first(k) == k).map(pack).collect();

    let named = |(k, definition): (usize, &&Definition)| {
        let (network, drawing, mut tile) = (&opened[k].0, &drawings[&first(k)], Tile::default());
        (tile.name, tile.size) = (definition.name().to_owned(), drawing.shape.size());
        tile.pins.extend(definition.locations().iter().cloned().zip(drawing.shape.pins().to_vec()));
        tile.parts.extend(network.part_names().iter().cloned().zip(drawing.poses.clone()));
        let wires = drawing.wires.iter().cloned();
        tile.wires.extend(wires.map(|(net, points)| (network.nets()[net].clone(), points)));
        tile
    };
    print!("{}", Placement::from_iter(tiles.values().enumerate().map(named)));
    Ok(())
}
