//! Chooses the tile for a vertex or a crossover.
//!
//! A tile's edges lie between `i` and `o`. An *order* lists a type's locations as they go round
//! from `i` to `o`.

use crate::cyclic::{is_same_cycle, symmetries};
use crate::from_gorp::demand::{Demand, is_isomorphism, mapped, unmet};
use crate::{Definition, Ending, Role};
use push1_gorp::Incoming;
use push1_text::{Error, Result, listed};

/// Where a crossover's `j` lies, between its two edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Junction {
    /// Beside the edge that is beside `i`.
    Near,
    /// Beside the other edge.
    Far,
}

#[derive(Clone, Debug)]
struct Tile {
    gizmo: Definition,
    role: Role,
    last: Incoming,
    order: Vec<usize>,
    /// `None` for the tile of a vertex.
    junction: Option<Junction>,
}

/// A tile that stands for a vertex or a crossover.
pub(super) struct Fit<'a> {
    pub(super) gizmo: &'a Definition,
    /// The tile's name for each location of the vertex, in the order that was asked for.
    pub(super) names: Vec<&'a str>,
    /// The locations of the vertex that the tile lets end incoming.
    pub(super) last: Incoming,
    pub(super) junction: Option<Junction>,
}

impl Tile {
    fn edges(&self) -> impl Iterator<Item = &str> {
        self.order.iter().map(|&k| self.role.kind().locations()[k].as_str())
    }

    /// The tile as it meets a demand, when the vertex's locations go round it in `order`.
    fn fit(&self, demand: Demand, order: &[usize]) -> Option<Fit<'_>> {
        if order.len() != self.order.len() {
            return None;
        }
        // The vertex's location at each of the tile's.
        let mut image = vec![0; order.len()];
        for (&own, &theirs) in self.order.iter().zip(order) {
            image[own] = theirs;
        }
        let last = mapped(self.last, &image);
        let fits = is_isomorphism(self.role.kind(), &image, demand.kind)
            && mapped(self.role.initial(), &image) == demand.initial
            && last.is_within(demand.last);
        fits.then(|| Fit {
            gizmo: &self.gizmo,
            names: self.edges().collect(),
            last,
            junction: self.junction,
        })
    }
}

/// The order and the junction of a tile for `role` that has these locations. `name` is for the error.
fn arrangement(
    role: &Role,
    name: &str,
    locations: &[String],
) -> Result<(Vec<usize>, Option<Junction>)> {
    let edges = role.kind().locations();
    let junctions: &[(_, &[&str])] = match role.is_crossover() {
        true => &[(Some(Junction::Near), &["j", "y"]), (Some(Junction::Far), &["y", "j"])],
        false => &[(None, &[])],
    };
    for order in symmetries(edges.len()) {
        for &(junction, between) in junctions {
            let mut cycle = vec!["o", "x", "i"];
            cycle.extend(order.iter().map(|&k| edges[k].as_str()));
            let after_first = cycle.len().min(4);
            cycle.splice(after_first..after_first, between.iter().copied());
            if is_same_cycle(&cycle, locations) {
                return Ok((order, junction));
            }
        }
    }
    let edges = listed(edges);
    let more = if role.is_crossover() { ", with `y` and `j` between those" } else { "" };
    Err(Error::input(format!(
        "{name} must have the locations `o`, `x`, `i` and then {edges} in cyclic order{more}"
    )))
}

/// Checks that a tile for `role` may have its locations in this cyclic order.
pub fn check_order(role: &Role, locations: &[String]) -> Result<()> {
    arrangement(role, "a tile", locations).map(drop)
}

/// The tiles that stand for vertices and crossovers. The reduction takes it on trust that each is
/// safe and live. Of two that fit, it takes the earlier.
#[derive(Clone, Debug, Default)]
pub struct Tiles(Vec<Tile>);

impl Tiles {
    /// Adds a tile. Its locations are `o x i` and then those of its type, in cyclic order. A
    /// crossover has `y` and `j` between `a` and `b`.
    pub fn add(&mut self, role: &Role, gizmo: &Definition) -> Result<()> {
        let name = format!("`{}`", gizmo.name());
        let Ending::Tile(last) = role.ending() else {
            return Err(Error::input(format!("the role of {name} is not that of a tile")));
        };
        let (order, junction) = arrangement(role, &name, gizmo.locations())?;
        self.0.push(Tile { gizmo: gizmo.clone(), role: role.clone(), last, order, junction });
        Ok(())
    }

    /// The roles that [`reduce`](super::reduce) needs for some planar AND/OR graph, and that no
    /// tile fills. Each is told by its incoming sets, as in `AND from {c} to {a, b}`.
    pub fn missing(&self) -> Vec<String> {
        let is_met = |demand: Demand| {
            symmetries(demand.kind.locations().len())
                .any(|order| self.fits_both_ways(demand, &order))
        };
        let crossovers = |demand: Demand| {
            [[0, 1], [1, 0]]
                .iter()
                .filter_map(|order| self.crossover(demand, order).err())
                .collect()
        };
        unmet(is_met, crossovers)
    }

    pub(super) fn vertex(&self, demand: Demand, order: &[usize]) -> Option<Fit<'_>> {
        let mut vertices = self.0.iter().filter(|tile| !tile.role.is_crossover());
        vertices.find_map(|tile| tile.fit(demand, order))
    }

    /// The tile for a crossover, or else the role that is missing.
    pub(super) fn crossover(&self, demand: Demand, order: &[usize]) -> Result<Fit<'_>, String> {
        let mut crossovers = self.0.iter().filter(|tile| tile.role.is_crossover());
        crossovers.find_map(|tile| tile.fit(demand, order)).ok_or_else(|| {
            let beside = &demand.kind.locations()[order[0]];
            format!("crossover {demand} with `i` beside `{beside}`")
        })
    }

    /// Whether a vertex has a tile in this order, whichever side the chain comes from.
    pub(super) fn fits_both_ways(&self, demand: Demand, order: &[usize]) -> bool {
        let reversed: Vec<_> = order.iter().rev().copied().collect();
        self.vertex(demand, order).is_some() && self.vertex(demand, &reversed).is_some()
    }
}
