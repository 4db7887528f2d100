//! How the state of the problem that a chain starts from is read off its planar graph.

use push1_ncl::{EdgeId, Graph};

/// Something about the source that changes as edges flip.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Fact {
    /// This literal of the formula holds.
    Literal(i32),
    /// The edge of this name is reversed.
    Reversed(String),
}

/// An edge of the planar AND/OR graph that tells a fact about the source.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Indicator {
    /// What it tells.
    pub fact: Fact,
    /// The name of the edge.
    pub edge: String,
    /// Whether the fact holds while the edge is reversed, or else while it is not.
    pub is_reversed: bool,
}

/// Carries indicators through a step that gives each edge in `names` the edge in `leads`. If this is
/// the first step, there are none yet, and each edge gets one.
pub(crate) fn carry(
    indicators: Option<Vec<Indicator>>,
    names: Vec<&str>,
    leads: &[EdgeId],
    target: &Graph,
) -> Vec<Indicator> {
    let own = |name: &&str| Indicator {
        fact: Fact::Reversed((*name).to_owned()),
        edge: (*name).to_owned(),
        is_reversed: true,
    };
    let indicators = indicators.unwrap_or_else(|| names.iter().map(own).collect());
    let leads: std::collections::BTreeMap<_, _> = names.into_iter().zip(leads).collect();
    let carried = |old: Indicator| {
        let edge = target.edge_name(**leads.get(old.edge.as_str())?).to_owned();
        Some(Indicator { edge, ..old })
    };
    indicators.into_iter().filter_map(carried).collect()
}
