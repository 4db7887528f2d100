use push1_gizmo::{Automaton, Budget, Result};

/// What a search looks for: a gizmo that includes one language and is included in another.
#[derive(Clone, Debug)]
pub struct Spec {
    pub(crate) least: Automaton,
    pub(crate) most: Automaton,
}

impl Spec {
    /// A gizmo with the locations of `least`, in their cyclic order, that allows all that `least`
    /// does and only what `most` does.
    pub fn between(least: &Automaton, most: &Automaton, budget: Budget) -> Result<Self> {
        Ok(Self {
            least: least.minimize(budget)?,
            most: most.subgizmo(least.locations())?.minimize(budget)?,
        })
    }

    /// The locations, in cyclic order.
    pub fn locations(&self) -> &[String] {
        self.least.locations()
    }

    /// Whether `gizmo` lies between the two bounds. Its locations are matched by name.
    pub fn admits(&self, gizmo: &Automaton, budget: Budget) -> Result<bool> {
        Ok(gizmo.outside(&self.most, budget)?.is_none()
            && self.least.outside(gizmo, budget)?.is_none())
    }
}
