//! The kits that are built in.

use super::Kit;
use push1_gizmo::Budget;
use std::path::Path;
use std::sync::OnceLock;

macro_rules! embed {
    ($kit:literal: $($file:literal)*) => {
        &[$(($file, include_str!(concat!("../../kits/", $kit, "/", $file)))),*]
    };
}

/// The name of each kit, and the names and texts of its files. `kit.net` is the last.
const KITS: [(&str, &[(&str, &str)]); 8] = [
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
            "weak-opening.board" "kit.net"),
    ),
    ("push-1f", embed!("push-1f": "kit.net")),
    ("pull!-1f", embed!("pull-1f": "kit.net")),
    ("pushpull-1f", embed!("pushpull-1f": "kit.net")),
    ("sokoban", embed!("sokoban": "kit.net")),
    ("push-2fs", embed!("push-2fs": "kit.net")),
    ("push-*fs", embed!("push-any-fs": "kit.net")),
];

/// The files of the built-in kit of this name.
pub(super) fn files(name: &str) -> Option<Vec<(String, String)>> {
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

    /// The names of the built-in kits. Those after `compact` and `paper` are the names of rules.
    pub fn names() -> impl Iterator<Item = &'static str> {
        KITS.iter().map(|kit| kit.0)
    }

    /// The built-in kit of this name.
    pub fn named(name: &str) -> Option<&'static Self> {
        static READ: [OnceLock<Kit>; KITS.len()] = [const { OnceLock::new() }; KITS.len()];
        let read = || {
            let kit =
                Self::new(name, files(name).unwrap_or_default(), Path::new(""), Budget::default());
            Self { is_built_in: true, ..kit.expect("the built-in kit is valid") }
        };
        Some(READ[Self::names().position(|own| own == name)?].get_or_init(read))
    }
}
