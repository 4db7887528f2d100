use push1_text::{Error, Result, listed};
use std::fmt;
use std::str::FromStr;

/// A problem's place in the chain.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Stage {
    /// A quantified Boolean formula.
    Formula,
    /// Any constraint graph, or a GORP instance that the kit cannot take as it is.
    Graph,
    /// A planar AND/OR constraint graph.
    Ncl,
    /// Planar graph orientation reconfiguration.
    Gorp,
    /// Targeted set reconfiguration of gizmos.
    Gizmo,
    /// Reachability with checked boards and the gadgets of the framework.
    Checkable,
    /// Reachability with boards alone.
    Boards,
    /// A Push-1 level.
    Level,
}

const NAMES: [(Stage, &str); 8] = [
    (Stage::Formula, "formula"),
    (Stage::Graph, "graph"),
    (Stage::Ncl, "ncl"),
    (Stage::Gorp, "gorp"),
    (Stage::Gizmo, "gizmo"),
    (Stage::Checkable, "checkable"),
    (Stage::Boards, "boards"),
    (Stage::Level, "level"),
];

impl FromStr for Stage {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        NAMES
            .iter()
            .find(|entry| entry.1.eq_ignore_ascii_case(name))
            .map(|entry| entry.0)
            .ok_or_else(|| {
                Error::input(format!(
                    "unknown stage `{name}`; the stages are {}",
                    listed(NAMES.map(|entry| entry.1))
                ))
            })
    }
}

impl fmt::Display for Stage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(NAMES[*self as usize].1)
    }
}
