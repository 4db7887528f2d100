//! A kit that is one door or one toggle, and has the rest from stored wirings.

use super::{Kit, Size};
use crate::Route;
use push1_gadgets::{Family, named};
use push1_gizmo::{Budget, Definition, Problem};
use push1_grid::Ruleset;
use push1_text::{Error, Result, listed};

/// For each vertex of a graph: its tile and its share of the crossovers, or else its toggles.
const TILES_PER_VERTEX: f64 = 1.45;
const TOGGLES_PER_VERTEX: f64 = 7.5;
const CROSSINGS_PER_CHECK: f64 = 8.0;

impl Kit {
    pub(super) fn has_door(&self) -> bool {
        self.given.iter().any(|(family, _)| *family == Family::Door)
    }

    /// Whether its route rests on a door or a toggle.
    pub(crate) fn is_derived(&self) -> bool {
        self.route == Route::Toggles || self.route == Route::Tiles && self.has_door()
    }

    /// The family that the route rests on, or else that builds state diagrams for it.
    fn family(&self) -> Option<Family> {
        match self.route {
            Route::Toggles => Some(Family::Toggle),
            _ => self.has_door().then_some(Family::Door),
        }
    }

    /// Each gadget that a line gives or the route needs, and the gizmo that is said to equal it.
    pub(super) fn derived(&self) -> impl Iterator<Item = (&Definition, &Definition)> {
        let given = self.given.iter().map(|(_, given)| (&given.named, &given.renamed));
        let is_given =
            |name: &&str| self.given.iter().any(|(_, given)| given.named.name() == *name);
        let built = |name| Some((named().find(name).ok()?, self.stock.built(name)?));
        let needed = self.family().into_iter().flat_map(Family::builds).copied();
        given.chain(needed.filter(move |name| !is_given(name)).filter_map(built))
    }

    /// The gadgets that the route needs and no stored wiring builds.
    pub(super) fn underived(&self) -> Vec<String> {
        let lacking = self.family().into_iter().flat_map(|family| self.stock.lacks(family));
        let lacking: Vec<_> = lacking.collect();
        if lacking.is_empty() {
            return Vec::new();
        }
        vec![format!("wirings for {}", listed(lacking))]
    }

    /// The named gadgets of which any one, as a board, would complete the kit. It fails if there is
    /// none.
    pub fn wanted(&self) -> Result<Vec<Definition>> {
        let members = |families: &[Family]| {
            families.iter().flat_map(|family| family.members()).cloned().collect()
        };
        let (name, scope) = (self.name(), self.scope());
        if scope.is_whole() {
            return Err(Error::input(format!("kit `{name}` lacks nothing")));
        } else if self.has_door() && !self.underived().is_empty() {
            return Ok(members(&[Family::Crossover]));
        }
        let has_no_route = !self.is_derived() && self.roles.is_empty();
        let lacking = [scope.faults, scope.missing].concat().join("; ");
        has_no_route.then(|| members(&[Family::Door, Family::Toggle])).ok_or_else(|| {
            Error::input(format!("no one named gadget would complete kit `{name}`: {lacking}"))
        })
    }

    /// The kit's own figures, or else a guess from the boards of its tiles or toggles.
    pub(crate) fn size(&self) -> Size {
        let mean_cost = |gizmos: Vec<&Definition>| {
            let cost = |gizmo: &&Definition| self.stock.cost(gizmo, Budget::default()).ok()?;
            gizmos.iter().filter_map(cost).sum::<u64>() as f64 / gizmos.len().max(1) as f64
        };
        let boards_per_vertex = || match self.route {
            Route::Toggles => {
                let toggles =
                    Family::Toggle.builds().iter().filter_map(|name| named().find(name).ok());
                TOGGLES_PER_VERTEX * mean_cost(toggles.collect())
            }
            Route::Tiles if self.has_door() => {
                TILES_PER_VERTEX * mean_cost(self.tile_gizmos().collect())
            }
            Route::SingleUse => {
                self.single_use_gizmos().map(|(_, it)| it.innermost_parts()).max().unwrap_or(1)
                    as f64
            }
            _ => 4700.0,
        };
        // A check takes a wrapper, whose crossings dwarf the gizmo.
        let crossing = self
            .gadget("SCX")
            .or(self.gadget("WCX"))
            .filter(|_| self.is_derived() && self.needs_rounds());
        let wrapped = crossing
            .map_or(1.0, |crossing| CROSSINGS_PER_CHECK * crossing.innermost_parts() as f64);
        self.size.unwrap_or_else(|| Size {
            boards_per_vertex: boards_per_vertex() * wrapped,
            // Most boards of such games stand in frames.
            cells_per_board: match self.rules {
                Ruleset::Blocks(rules) if !rules.has_gravity() => 400.0,
                _ => 1600.0,
            },
        })
    }

    /// Whether a network needs crossovers, and the kit has one.
    pub(crate) fn can_untangle(&self, network: &Problem) -> bool {
        self.gadget("crossover").is_some() && network.check_planar().is_err()
    }

    /// A planar network of the kit's own gizmos that equals `gizmo`, location for location. With a
    /// door, there is one for every prefix-closed gizmo.
    pub fn simulate(&self, gizmo: &Definition, budget: Budget) -> Result<Definition> {
        match self.stand_in(gizmo, budget)? {
            Some(found) => Ok(found),
            None if self.has_door() => self.stock.simulate(gizmo, budget),
            None => {
                let (kit, name) = (self.name(), gizmo.name());
                let cause = format!(
                    "kit `{kit}` has no door, and no boards for the state diagram `{name}`"
                );
                Err(Error::input(cause).about(name))
            }
        }
    }
}
