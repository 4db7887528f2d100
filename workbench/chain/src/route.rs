//! The ways from a problem to a level.

use push1_gizmo::{Ending, Role};
use push1_text::{Error, Result, listed};
use std::fmt;
use std::str::FromStr;

/// Which reductions lead from a problem to a level. A kit names its route, and a folder records it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Route {
    /// The paper's: each vertex is a gizmo with a final check, and two rounds remove the checks.
    Checked,
    /// Each vertex is a gizmo that checks its own final state, as a board of Sokoban does.
    Storage,
    /// Each vertex is a tile, which checks its final state on the way to the goal.
    Tiles,
    /// Each edge is a belt through locking 2-toggles. Every move can be undone, so nothing needs a
    /// round of checking.
    Toggles,
    /// A CNF formula goes straight to a network of gadgets that are each used once. This shows only
    /// NP-hardness.
    SingleUse,
}

impl Route {
    const ALL: [Self; 5] =
        [Self::Checked, Self::Storage, Self::Tiles, Self::Toggles, Self::SingleUse];

    fn name(self) -> &'static str {
        match self {
            Self::Checked => "checked",
            Self::Storage => "storage",
            Self::Tiles => "tiles",
            Self::Toggles => "toggles",
            Self::SingleUse => "single-use",
        }
    }

    /// The route that a role is made for.
    pub(crate) fn of(role: &Role) -> Self {
        match role.ending() {
            Ending::Tile(_) => Self::Tiles,
            Ending::Storage(_) => Self::Storage,
            _ => Self::Checked,
        }
    }

    /// Whether the route can use a gizmo in this role. Those with and without storage may mix.
    pub(crate) fn uses(self, role: &Role) -> bool {
        !matches!(self, Self::Toggles | Self::SingleUse) && role.is_tile() == (self == Self::Tiles)
    }
}

impl FromStr for Route {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.into_iter().find(|route| route.name().eq_ignore_ascii_case(name)).ok_or_else(
            || {
                let known = listed(Self::ALL.map(Self::name));
                Error::input(format!("unknown route `{name}`; the routes are {known}"))
            },
        )
    }
}

impl fmt::Display for Route {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}
