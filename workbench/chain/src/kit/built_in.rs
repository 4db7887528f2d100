//! The kits that are built in.

use super::Kit;
use super::read::MAIN;
use crate::Route;
use push1_gizmo::Budget;
use push1_grid::Rules;
use std::fmt::Display;
use std::path::Path;
use std::sync::OnceLock;

macro_rules! embed {
    ($kit:literal: $($file:literal)*) => {
        &[$(($file, include_str!(concat!("../../kits/", $kit, "/", $file)))),*]
    };
}

/// The name of each kit, and the names and texts of its files. `kit.net` is the last.
const KITS: [(&str, &[(&str, &str)]); 10] = [
    (
        "compact",
        embed!("compact":
            "and-ab-ab.board" "and-ab-c.board" "and-c-ab.board" "and-c-c.board" "crossing-closed.board" "crossing-open.board" "ferry.board"
            "gate.board" "half-closed.board" "half-open.board" "no-return.board" "precursor.board"
            "tiles.layout" "valve.board"
            "weak-merged-closing.board" "weak-opening.board" "kit.net"),
    ),
    (
        "paper",
        embed!("paper":
            "and-ab.board" "and-c.board" "crossover.board" "no-return.board" "or-a.board"
            "or-b.board" "or-c.board" "precursor.board" "weak-merged-closing.board"
            "weak-opening.board" "tiles.layout" "kit.net"),
    ),
    ("push-1-np", embed!("push-1-np": "tiles.layout" "kit.net")),
    ("sokoban", embed!("sokoban": "kit.net")),
    ("pushpull-1f", embed!("pushpull-1f": "tiles.layout" "kit.net")),
    ("pull?-1f", embed!("pull-opt-1f": "tiles.layout" "kit.net")),
    ("pull?-2f", embed!("pull-opt-2f": "tiles.layout" "kit.net")),
    ("push-2f", embed!("push-2f": "tiles.layout" "kit.net")),
    ("pull!-1f", embed!("pull-1f": "tiles.layout" "kit.net")),
    ("pull!-1fg", embed!("pull-1fg": "tiles.layout" "kit.net")),
];

/// Rules under which the tests check the boards of another kit, so that a user need not wait for that.
const BORROWED: [(&str, &str); 3] =
    [("push-1f", "compact"), ("push-2fs", "sokoban"), ("push-*fs", "sokoban")];

/// The limit on each search when a kit is tried under other rules.
const TRIAL_STATES: usize = 300_000;

fn borrowing(base: &str, rules: impl Display) -> String {
    format!("version 1\nextends {base}\nrules {rules}\n")
}

/// The files of the built-in kit of this name.
pub(super) fn files(name: &str) -> Option<Vec<(String, String)>> {
    if let Some((rules, base)) = BORROWED.iter().find(|entry| entry.0 == name) {
        return Some(vec![(MAIN.to_owned(), borrowing(base, rules))]);
    }
    let (_, files) = KITS.iter().find(|kit| kit.0 == name)?;
    Some(files.iter().map(|&(name, text)| (name.to_owned(), text.to_owned())).collect())
}

impl Kit {
    /// The construction of §6.
    pub fn paper() -> &'static Self {
        Self::named("paper").expect("it is built in")
    }

    /// Tiles that check themselves, for levels that are hundreds of times smaller.
    pub fn compact() -> &'static Self {
        Self::named("compact").expect("it is built in")
    }

    /// The names of the built-in kits. Most are the names of rules.
    pub fn names() -> impl Iterator<Item = &'static str> {
        KITS.iter().map(|kit| kit.0).chain(BORROWED.map(|entry| entry.0))
    }

    /// The built-in kit of this name.
    pub fn named(name: &str) -> Option<&'static Self> {
        static READ: [OnceLock<Kit>; KITS.len() + BORROWED.len()] = [const { OnceLock::new() }; _];
        let read = || {
            let kit =
                Self::new(name, files(name).unwrap_or_default(), Path::new(""), Budget::default());
            Self { is_built_in: true, ..kit.expect("the built-in kit is valid") }
        };
        Some(READ[Self::names().position(|own| own == name)?].get_or_init(read))
    }

    /// The kit for these rules: a built-in one of their name, or else the first whose boards prove them
    /// PSPACE-hard too. `None` if no kit is found to.
    pub fn for_rules(rules: Rules) -> Option<Self> {
        let is_its_name = |name: &&str| name.parse() == Ok(rules);
        if let Some(name) = Self::names().find(is_its_name) {
            return Self::named(name).cloned();
        }
        Self::borrowed(rules).map(|(_, kit)| Self { is_built_in: true, ..kit })
    }

    /// The first built-in kit whose boards prove these rules PSPACE-hard, with a `kit.net` that extends
    /// it to them.
    pub fn borrowed(rules: Rules) -> Option<(String, Self)> {
        let budget = Budget::states(TRIAL_STATES);
        let borrow = |base| {
            let text = borrowing(base, rules);
            Self::from_text(&rules.to_string(), &text, budget).ok().map(|kit| (text, kit))
        };
        KITS.iter().filter_map(|kit| borrow(kit.0)).find(|(_, kit)| {
            kit.route() != Route::SingleUse && kit.scope().is_whole() && kit.check(budget).is_ok()
        })
    }
}
