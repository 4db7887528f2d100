//! What a gizmo does for a kit. The advice is found by following it.

use crate::KitVerdict;
use crate::words::joined;
use push1_chain::Kit;
use push1_checkable::single_use::Piece;
use push1_gadgets::Family;
use push1_gizmo::{Body, Budget, Definition, blocks};
use push1_grid::{AnyBoard, Ruleset};
use push1_text::{ErrorKind, Result};
use std::fmt;

/// What a kit gains by a gizmo.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Gain {
    /// It needs nothing else for a theorem.
    Theorem,
    /// It needs nothing else for a theorem of NP-hardness.
    NpTheorem,
    /// It needs only a crossover beside it.
    WithCrossover,
    /// It offers a part that a door would otherwise have to build.
    Part,
    /// It gets no theorem, for this reason.
    Nothing(String),
}

/// The line of a `kit.net` that takes a gizmo, and what comes of it. Its text says both.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Advice {
    /// The line, such as `door gate`.
    pub line: String,
    /// The lines that name the game, if the gizmo has boards.
    pub rules: Vec<String>,
    /// What the kit gains.
    pub gain: Gain,
}

impl fmt::Display for Advice {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = &self.line;
        let quoted =
            Vec::from_iter(self.rules.iter().chain([line]).map(|line| format!("`{line}`")));
        let lines =
            format!("the line{} {}", if self.rules.is_empty() { "" } else { "s" }, joined(&quoted));
        match &self.gain {
            Gain::Theorem => write!(f, "a whole kit, by {lines} in its kit.net"),
            Gain::NpTheorem => write!(f, "a whole kit for NP-hardness, by {lines} in its kit.net"),
            Gain::WithCrossover => {
                write!(f, "a kit by {lines}, once a line `crossover GIZMO` gives it a crossover")
            }
            Gain::Part => {
                write!(f, "it may make the levels of a door's kit smaller, by the line `{line}`")
            }
            Gain::Nothing(cause) => write!(f, "none in a kit yet: {cause}"),
        }
    }
}

/// What a line of a kit may say that a gizmo is.
#[derive(Clone, Copy, PartialEq)]
enum Use {
    Family(Family),
    Opening,
}

fn use_of(gizmo: &Definition, budget: Budget) -> Result<Option<Use>> {
    let count = gizmo.locations().len();
    for &family in Family::ALL {
        if family.members_with(count).next().is_some() && family.nearest(gizmo, budget)?.is_equal {
            return Ok(Some(Use::Family(family)));
        }
    }
    let opens = count == Piece::Opening.locations().len() && Piece::Opening.fit(gizmo, budget)?.1;
    Ok(opens.then_some(Use::Opening))
}

/// Checks the kit that `text` is.
fn follow(text: &str, game: Option<&Ruleset>, used: Use, budget: Budget) -> Result<Gain> {
    let read = |text: &str| match game {
        Some(rules) => Kit::from_text_under("advice", text, rules, budget),
        None => Kit::from_text("advice", text, budget),
    };
    let kit = match read(text) {
        Err(error) if error.kind() == ErrorKind::Input => {
            return Ok(Gain::Nothing(error.cause().to_owned()));
        }
        kit => kit?,
    };
    let verdict = KitVerdict::of(&kit, budget)?;
    if verdict.theorem.is_some() {
        return Ok(if used == Use::Opening { Gain::NpTheorem } else { Gain::Theorem });
    }
    // Any crossover will do, so its diagram shows whether one would.
    let with_crossover = read(&format!("crossover crossover\n{text}"));
    let lacks_only_that = verdict.causes().len() == 1 && verdict.scope.missing.len() == 1;
    let is_mended =
        |other: Kit| other.scope().missing.iter().all(|what| what == "boards for `crossover`");
    Ok(
        if used == Use::Family(Family::Door)
            && lacks_only_that
            && with_crossover.is_ok_and(is_mended)
        {
            Gain::WithCrossover
        } else {
            Gain::Nothing(verdict.causes().join("; "))
        },
    )
}

/// The line for a kit, if the gizmo is a door, a toggle, a diode, a crossover or an opening once
/// all but the locations `keep` are closed.
pub fn advise(gizmo: &Definition, keep: &[String], budget: Budget) -> Result<Option<Advice>> {
    let kept = gizmo.keeping(keep)?;
    let Some(used) = use_of(&kept, budget)? else { return Ok(None) };
    let family = match used {
        Use::Family(family) => family.to_string(),
        Use::Opening => Piece::Opening.to_string(),
    };
    let line = |name: &str| match kept.is(gizmo) {
        true => format!("{family} {name}"),
        false => format!("{family} {name} keep {}", kept.locations().join(" ")),
    };
    let game = gizmo.leaves().into_iter().find_map(AnyBoard::of).map(AnyBoard::rules);
    let rules = match &game {
        Some(Ruleset::Script(game)) => game.fitted_if_possible().kit_lines(),
        _ => game.iter().flat_map(Ruleset::kit_lines).collect(),
    };
    let gain = if matches!(gizmo.body(), Body::Checked { check, .. } if !check.is_empty()) {
        Gain::Nothing(format!(
            "put its check in a `checked` block, name that block in a line `{family}`, and define `SO` with `SC` or `MSC`"
        ))
    } else if matches!(used, Use::Family(family) if family.builds().is_empty()) {
        Gain::Part
    } else {
        let (definitions, names) = blocks(&[gizmo])?;
        let heading = rules.join("\n");
        follow(
            &format!("{heading}\n{definitions}{}\n", line(&names[0])),
            game.as_ref(),
            used,
            budget,
        )?
    };
    Ok(Some(Advice { line: line(gizmo.name()), rules, gain }))
}
