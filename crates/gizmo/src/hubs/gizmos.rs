//! The gizmos that a reduction from GORP has to choose from.

use crate::cyclic::{is_same_cycle, symmetries};
use crate::from_gorp::demand::{Demand, is_isomorphism, mapped, unmet};
use crate::{Definition, Ending, Role};
use push1_gorp::{Incoming, VertexType};
use push1_text::{Error, Result, listed};

/// The gizmos that stand for vertices. The reduction takes their correspondence on trust. Of
/// two that fit, it takes the earlier.
#[derive(Clone, Debug, Default)]
pub struct GorpGizmos {
    vertices: Vec<(Role, Definition)>,
    crossovers: Vec<(Role, Definition)>,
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
    /// Adds a gizmo for a role. That of a vertex has the type's locations in cyclic order, with `x`
    /// anywhere among them. That of a crossover has `a y b x`.
    pub fn add(&mut self, role: &Role, gizmo: &Definition) -> Result<()> {
        let lacks = |wanted: &str| {
            Err(Error::input(format!("`{}` must have the locations {wanted}", gizmo.name())))
        };
        let locations = gizmo.locations();
        if role.is_tile() {
            return Err(Error::input(format!(
                "`{}` is a tile, which this reduction cannot use",
                gizmo.name()
            )));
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

    /// Adds a gizmo that corresponds to a type with the incoming set `initial`.
    pub fn add_vertex(
        &mut self,
        kind: &VertexType,
        initial: impl Into<Incoming>,
        gizmo: &Definition,
    ) -> Result<()> {
        self.add(&Role::vertex(kind, initial.into(), Ending::Checked)?, gizmo)
    }

    /// The roles that [`reduce`](super::reduce) needs for some planar AND/OR graph, and that no
    /// gizmo fills. Each is told by its incoming sets, as in `AND from {c} to {a, b}`.
    pub fn missing(&self) -> Vec<String> {
        unmet(
            |demand| self.vertex(demand).is_some(),
            |demand| Vec::from_iter(self.crossover(demand).err()),
        )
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
