//! Prints a `seed` line for each tile of a kit: the best of some attempts to draw it.

use push1_chain::{Error, Kit, Result};
use push1_gizmo::{Network, Problem};
use push1_grid::{Walls, layout_seeded};
use std::collections::BTreeMap;

fn main() -> Result<()> {
    let usage = || Error::input("usage: seeds KIT-FOLDER ATTEMPTS");
    let [folder, attempts] =
        <[_; 2]>::try_from(Vec::from_iter(std::env::args().skip(1))).map_err(|_| usage())?;
    let (kit, attempts) = (Kit::open(folder.as_ref())?, attempts.parse().map_err(|_| usage())?);
    let tiles: BTreeMap<_, _> =
        kit.roles().iter().map(|role| (role.gizmo.name(), &role.gizmo)).collect();
    for (name, tile) in tiles {
        let (mut network, nets) = (Network::default(), tile.locations());
        network.add("tile", tile, nets)?;
        let problem = Problem::new(&network, &nets[0], &nets[0])?.flattened()?;
        let mut seeds = BTreeMap::from([(name.to_owned(), 0..attempts)]);
        let (_, placement) = layout_seeded(&problem, Walls::Blocks, &mut seeds)?;
        for drawn in placement.tiles(&problem)?.iter().filter(|drawn| drawn.name == name) {
            println!(
                "seed {name} {}      # {} × {}",
                seeds[name].start, drawn.size[0], drawn.size[1]
            );
        }
    }
    Ok(())
}
