//! Finds the networks that a kit's levels are made of, and draws them small.

use super::Kit;
use crate::{Problem, Reduction, Route, Stage};
use push1_gizmo::{Definition, Network};
use push1_grid::Placement;
use push1_text::{Error, Result};
use std::collections::BTreeMap;

/// Random graphs of this size have every kind of vertex, with every ending.
const SAMPLE_VERTICES: usize = 100;
const SAMPLES: u64 = 4;

impl Kit {
    /// Its tiles, each opened to its boards as in a level.
    fn flat_tiles(&self) -> Result<Vec<Definition>> {
        let flat = |tile: &Definition| {
            let (mut alone, nets) = (Network::default(), tile.locations());
            alone.add("whole", tile, nets)?;
            let problem = push1_gizmo::Problem::new(&alone, &nets[0], &nets[0])?.flattened()?;
            Ok(problem.network().parts()[0].definition().clone())
        };
        self.tile_gizmos().map(flat).collect()
    }

    /// The outermost parts in the level of a random graph.
    fn sample(&self, seed: u64) -> Result<Vec<Definition>> {
        let (graph, _) = push1_ncl::generate(SAMPLE_VERTICES, SAMPLE_VERTICES, seed)?;
        let reduced = Reduction::new(self).to(Stage::Boards).run(Problem::Graph(graph))?;
        let parts = reduced.chain.target().network()?.network().parts();
        Ok(parts.iter().map(|part| part.definition().clone()).collect())
    }

    /// Draws small each network that the kit's levels are made of, by annealing with `moves` moves
    /// for each of its parts. The text of the result is the kit's `tiles.layout`.
    pub fn pack(&self, moves: u64) -> Result<Placement> {
        let parts = match self.route {
            Route::Tiles | Route::SingleUse if !self.is_derived() => self.flat_tiles()?,
            _ => (0..SAMPLES).map(|seed| self.sample(seed)).collect::<Result<Vec<_>>>()?.concat(),
        };
        let networks = parts.iter().filter(|part| part.as_network().is_some());
        let networks = BTreeMap::from_iter(networks.map(|network| (network.name(), network)));
        if networks.is_empty() {
            return Err(Error::input(format!("kit `{}` has no networks to draw", self.name)));
        }
        push1_grid::pack(&Vec::from_iter(networks.into_values()), moves)
    }
}
