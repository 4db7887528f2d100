//! How gadgets make a kit, for each route.

use crate::gadget::{Found, Gadget};
use push1_chain::Route;
use push1_gizmo::blocks_alone;
use push1_grid::Ruleset;
use push1_text::{Error, Result};

/// A way to a theorem.
pub(crate) struct Recipe {
    pub(crate) route: Route,
    /// The last is blamed if the kit then has no theorem.
    pub(crate) needs: &'static [Gadget],
    /// The end of the kit's text.
    lines: &'static str,
}

/// Those that prove more, or give smaller levels, come first.
pub(crate) const RECIPES: [Recipe; 4] = {
    use Gadget::*;
    [
        Recipe { route: Route::Toggles, needs: &[Toggle], lines: "toggle toggle\n" },
        Recipe { route: Route::Tiles, needs: &[Door], lines: "door door\n" },
        Recipe {
            route: Route::Checked,
            needs: &[Dicrumbler, Closing, Pair, Crossover, Opening],
            lines: include_str!("checked.net"),
        },
        Recipe {
            route: Route::SingleUse,
            needs: &[Dicrumbler, Opening],
            lines: "opening opening\ndicrumbler dicrumbler\n",
        },
    ]
};

/// The definitions of some finds, each under the name of its gadget.
pub(crate) fn definitions(found: &Found, is_used: impl Fn(Gadget) -> bool) -> Result<String> {
    let used = Vec::from_iter(found.iter().filter(|(gadget, _)| is_used(**gadget)));
    let (text, names) = blocks_alone(&Vec::from_iter(used.iter().map(|(_, gizmo)| *gizmo)))?;
    match used.iter().zip(&names).all(|((gadget, _), name)| gadget.to_string() == *name) {
        true => Ok(text),
        false => Err(Error::internal("a find does not have the name of its gadget")),
    }
}

/// The lines that name the game.
pub(crate) fn heading(rules: &Ruleset) -> String {
    rules.kit_lines().join("\n") + "\n\n"
}

impl Recipe {
    pub(crate) fn lacks(&self, found: &Found) -> Vec<Gadget> {
        self.needs.iter().copied().filter(|gadget| !found.contains_key(gadget)).collect()
    }

    /// The text of `kit.net`.
    pub(crate) fn kit(&self, rules: &Ruleset, found: &Found) -> Result<String> {
        let has_diode = self.route == Route::Tiles && found.contains_key(&Gadget::Diode);
        let is_used = |gadget| self.needs.contains(&gadget) || has_diode && gadget == Gadget::Diode;
        let diode = if has_diode { "diode diode\n" } else { "" };
        Ok([&heading(rules), &definitions(found, is_used)?, self.lines, diode].concat())
    }
}
