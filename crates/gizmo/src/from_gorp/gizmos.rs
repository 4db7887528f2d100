//! The gizmos that a reduction from GORP has to choose from.

use super::demand::{Demand, is_isomorphism, is_same_cycle, mapped, symmetries};
use super::tile::Tiles;
use crate::{Definition, Ending, Role};
use push1_gorp::{Incoming, VertexType};
use push1_text::{Error, Result, listed};

/// The gizmos that stand for vertices. The reduction takes their correspondence on trust. Of
/// two that fit, it takes the earlier.
#[derive(Clone, Debug, Default)]
pub struct GorpGizmos {
    vertices: Vec<(Role, Definition)>,
    crossovers: Vec<(Role, Definition)>,
    /// If there are any, they serve in place of the others.
    tiles: Option<Tiles>,
}

/// The gizmo that stands for a vertex.
pub(super) struct Choice<'a> {
    pub(super) gizmo: &'a Definition,
    /// Its name for each of the vertex's locations.
    pub(super) names: Vec<&'a str>,
    /// Whether its final state is yet to be checked.
    pub(super) needs_check: bool,
}

impl GorpGizmos {
    /// Adds a gizmo for a role. It must have these locations, in cyclic order.
    ///
    /// | Role | Locations |
    /// | --- | --- |
    /// | A vertex | Those of its type, with `x` anywhere among them |
    /// | A crossover | `a y b x` |
    /// | A vertex's tile | `o x i`, and then those of its type |
    /// | A crossover's tile | `o x i`, and then `a` and `b` with `y` and `j` between them |
    pub fn add(&mut self, role: &Role, gizmo: &Definition) -> Result<()> {
        let lacks = |wanted: &str| {
            Err(Error::input(format!("`{}` must have the locations {wanted}", gizmo.name())))
        };
        let locations = gizmo.locations();
        if let Ending::Tile(last) = role.ending() {
            let mut tiles = self.tiles.clone().unwrap_or_default();
            tiles.add(role, last, gizmo)?;
            self.tiles = Some(tiles);
        } else if role.is_crossover() {
            if role.last().is_some_and(|last| last.contains(0) == last.contains(1)) {
                return Err(Error::input("a crossover ends with either `a` or `b` incoming"));
            }
            if !is_same_cycle(&["a", "y", "b", "x"], locations) {
                return lacks("`a y b x` in cyclic order");
            }
            self.crossovers.push((role.clone(), gizmo.clone()));
        } else {
            let wanted = role.kind().locations();
            let edges: Vec<_> =
                locations.iter().map(String::as_str).filter(|&l| l != "x").collect();
            if edges.len() == locations.len() || !is_same_cycle(&edges, wanted) {
                return lacks(&format!("{} in cyclic order, and `x`", listed(wanted)));
            }
            self.vertices.push((role.clone(), gizmo.clone()));
        }
        Ok(())
    }

    /// Adds a gizmo that corresponds to a type with the incoming set `initial`. It has the type's
    /// locations in cyclic order, and `x`.
    pub fn add_vertex(
        &mut self,
        kind: &VertexType,
        initial: u32,
        gizmo: &Definition,
    ) -> Result<()> {
        self.add(&Role::vertex(kind, initial.into(), Ending::Checked)?, gizmo)
    }

    /// Sets the GORP crossover (Definition 4.3), on `a y b x` in cyclic order.
    pub fn set_crossover(&mut self, gizmo: &Definition) -> Result<()> {
        self.add(&Role::crossover(Ending::Checked)?, gizmo)
    }

    /// The roles that [`reduce`](crate::reduce) needs for some planar AND/OR graph, and that no
    /// gizmo fills. Each is told by its incoming sets, as in `AND from {c} to {a, b}`.
    pub fn missing(&self) -> Vec<String> {
        let mut missing = Vec::new();
        for kind in [VertexType::and(), VertexType::or()] {
            let is_met = |&demand: &Demand| match &self.tiles {
                Some(tiles) => tiles.serves(demand),
                None => self.vertex(demand).is_some(),
            };
            let unmet = Demand::all(&kind).into_iter().filter(|demand| !is_met(demand));
            missing.extend(unmet.map(|demand| format!("{} {demand}", kind.name())));
        }
        let wire = VertexType::wire();
        let [a, b] = [0, 1].map(|location| Incoming::from_iter([location]));
        for last in [a, b] {
            let demand = Demand { kind: &wire, initial: a, last };
            match &self.tiles {
                Some(tiles) => {
                    missing.extend(tiles.crossover(demand, &[0, 1]).err());
                    missing.extend(tiles.crossover(demand, &[1, 0]).err());
                }
                None => missing.extend(self.crossover(demand).err()),
            }
        }
        missing
    }

    pub(super) fn tiles(&self) -> Option<&Tiles> {
        self.tiles.as_ref()
    }

    /// Whether some vertex holds its final state by storage, so that the agent may stop anywhere.
    pub fn has_storage(&self) -> bool {
        self.vertices.iter().any(|(role, gizmo)| role.last().is_some() && gizmo.rounds() == 0)
    }

    /// The crossover for a wire vertex, or else the role that is missing.
    pub(super) fn crossover(&self, demand: Demand) -> Result<Choice<'_>, String> {
        let ends_right = |role: &Role| role.last().is_none_or(|last| last == demand.last);
        let found = self.crossovers.iter().find(|(role, _)| ends_right(role));
        let (role, gizmo) = found.ok_or_else(|| format!("crossover {demand}"))?;
        Ok(Choice { gizmo, names: vec!["a", "b"], needs_check: role.last().is_none() })
    }

    pub(super) fn vertex(&self, demand: Demand) -> Option<Choice<'_>> {
        for image in symmetries(demand.kind.locations().len()) {
            for (role, gizmo) in &self.vertices {
                if is_isomorphism(demand.kind, &image, role.kind())
                    && role.initial() == mapped(demand.initial, &image)
                    && role.last().is_none_or(|last| last == mapped(demand.last, &image))
                {
                    let names =
                        image.iter().map(|&k| role.kind().locations()[k].as_str()).collect();
                    return Some(Choice { gizmo, names, needs_check: role.last().is_none() });
                }
            }
        }
        None
    }
}
