//! The *core* of a vertex or a crossover, and what every solution must do with it. A page searches
//! for a way to do that, and so knows when a move has made the level unsolvable.

use super::data::Duty;
use crate::draw::unchecked;
use crate::links::Links;
use hashbrown::HashMap;
use push1_chain::{End, Purpose, Route};
use push1_gizmo::{Definition, PartId};
use push1_text::Result;

/// The locations that the role of a tile has for its check. The last is its way out.
const CHECK: [&str; 3] = ["i", "j", "o"];

/// The gizmo that holds the state of an outermost part.
pub(super) struct Core {
    /// From the outermost part in to the gizmo. All beside them are there for the check.
    pub(super) parts: Vec<PartId>,
    /// Its locations that the agent uses while edges flip.
    pub(super) lines: Vec<usize>,
    /// Its locations at the hub and at the edge, for each of its edges.
    pub(super) ends: Vec<[usize; 2]>,
    pub(super) duty: Duty,
}

impl Core {
    pub(super) fn part(&self) -> PartId {
        self.parts[self.parts.len() - 1]
    }
}

impl Links<'_> {
    /// The one part within a wrapper that is not there for the check.
    fn wrapped(&self, wrapper: PartId) -> Result<Option<PartId>> {
        let tree = self.boards.tree();
        let count = tree.network(Some(wrapper)).map_or(0, |network| network.parts().len());
        let mut kept = Vec::new();
        for part in (0..count).map(|position| tree.child(Some(wrapper), position)) {
            if self.chain.origin(part)?.purpose != Purpose::Check {
                kept.push(part);
            }
        }
        Ok(if let [part] = kept[..] { (count > 1).then_some(part) } else { None })
    }

    /// `given` is the part's gizmo as the reduction from GORP gave it, with any checks.
    fn core(&self, outermost: PartId, given: &Definition, ends: &[End]) -> Result<Core> {
        let (tree, (base, check)) = (self.boards.tree(), unchecked(given)?);
        let (mut parts, mut inner) = (vec![outermost], outermost);
        for _ in base.rounds()..given.rounds() {
            inner = self.wrapped(inner)?.unwrap_or(inner);
            parts.push(inner);
        }
        parts.dedup();
        let is_tile = self.chain.route() == Route::Tiles;
        let locations = tree.definition(inner).locations();
        let position = |name: &str| locations.iter().position(|own| own == name);
        let line = |name: &String| position(name).filter(|_| given.locations().contains(name));
        let check = check.iter().map(|way| Ok(way.carried(base.locations(), locations)?.ends()));
        let duty = Duty {
            path: parts[1..].iter().map(|&part| tree.position(part)).collect(),
            lines: tree.definition(outermost).locations().iter().map(line).collect(),
            check: check.collect::<Result<_>>()?,
            exit: position(CHECK[2]).filter(|_| is_tile),
        };
        let is_for_flips = |&line: &usize| !is_tile || !CHECK.contains(&locations[line].as_str());
        let own = |end: &End| Some([duty.lines[end.hub]?, duty.lines[end.edge]?]);
        Ok(Core {
            parts,
            lines: duty.lines.iter().flatten().copied().filter(is_for_flips).collect(),
            ends: ends.iter().filter_map(own).collect(),
            duty,
        })
    }

    /// The core of each outermost part that an edge ends at.
    pub(super) fn cores(&self) -> Result<Vec<Option<Core>>> {
        let mut ends = HashMap::<PartId, Vec<End>>::new();
        for &end in self.stretches.iter().flatten().flatten() {
            ends.entry(end.part).or_default().push(end);
        }
        let first = self.networks().next().map(|network| network.tree());
        let core = |part: PartId| {
            let Some((first, ends)) = first.zip(ends.get(&part)) else { return Ok(None) };
            let given = first.find_child(None, self.boards.tree().name(part))?;
            self.core(part, first.definition(given), ends).map(Some)
        };
        (0..self.parts.len()).map(PartId::new).map(core).collect()
    }
}
