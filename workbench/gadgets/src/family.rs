//! The kinds of gadget that a kit may start from, and which one a gizmo is.

use crate::literature::{Gadget, MAX_LOCATIONS, gadgets};
use push1_gizmo::cyclic::symmetries;
use push1_gizmo::{Budget, Definition, Error, Network, Result};
use std::fmt;

/// A kind of gadget that a kit may start from. Its text is the keyword of the kit's line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Family {
    /// A self-closing, symmetric self-closing or open-close door.
    Door,
    /// A 2-toggle, a locking 2-toggle, or two tunnels that are a toggle, a lock or a tripwire.
    Toggle,
    /// A tunnel that is open one way.
    Diode,
    /// Two tunnels that cross, each open one way or both.
    Crossover,
}

const FORMS: [&str; 4] = ["parallel", "antiparallel", "noncrossing", "crossing"];
const TOGGLES: [&str; 5] =
    ["2-toggle", "locking-2-toggle", "toggle-lock", "tripwire-lock", "tripwire-toggle"];

/// What the tiles of a door, and any state diagram, are made of.
const FOR_DOORS: &[&str] = &[
    "self-closing-door-with-button",
    "self-closing-door-with-button:1",
    "diode",
    "one-way-crossover",
    "mixed-crossover",
    "crossover",
];
/// What belts are made of. State 2 of each is state 1, turned or reflected.
const FOR_BELTS: &[&str] = &[
    "parallel-locking-2-toggle",
    "parallel-locking-2-toggle:1",
    "antiparallel-locking-2-toggle",
    "antiparallel-locking-2-toggle:1",
    "crossing-locking-2-toggle",
    "crossing-locking-2-toggle:1",
];

/// The member of a family that a gizmo is most like.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Likeness {
    /// The member.
    pub named: Definition,
    /// The gizmo, with the member's names for its locations.
    pub renamed: Definition,
    /// Whether the two allow the same sequences. If not, no member agrees on longer sequences.
    pub is_equal: bool,
    gizmo: Definition,
    /// The member's location at each of the gizmo's.
    pub(crate) ports: Vec<usize>,
}

impl Likeness {
    /// A clause that tells the gizmo from the member, by a shortest sequence on its own locations.
    pub fn difference(&self, family: Family, budget: Budget) -> Result<String> {
        let (gizmo, named) = (&self.gizmo, &self.named);
        let order = Vec::from_iter(self.ports.iter().map(|&port| &named.locations()[port]));
        let wanted = named.minimal(budget)?.subgizmo(&order)?.renamed(gizmo.locations())?;
        let own = gizmo.minimal(budget)?;
        let found = [
            ("does not allow", wanted.outside(own, budget)?),
            ("allows", own.outside(&wanted, budget)?),
        ];
        let found = found.into_iter().filter_map(|(verb, sequence)| Some((verb, sequence?)));
        let (verb, sequence) = found.min_by_key(|found| found.1.len()).unwrap_or_default();
        let sequence =
            Vec::from_iter(sequence.iter().map(|way| way.write(gizmo.locations()))).join(" ");
        Ok(format!(
            "`{}` is no {family}: it is most like `{}`, but {verb} [{sequence}]",
            gizmo.name(),
            named.name()
        ))
    }
}

/// `gizmo` with the name and the locations of `named`. `ports` has the position among those of
/// each of its own.
pub(crate) fn renamed(
    gizmo: &Definition,
    named: &Definition,
    ports: &[usize],
) -> Result<Definition> {
    let nets: Vec<_> = ports.iter().map(|&port| &named.locations()[port]).collect();
    let mut network = Network::default();
    network.add("gadget", gizmo, &nets)?;
    Definition::network(named.name(), named.locations(), &network)
}

impl Family {
    /// Every family.
    pub const ALL: &[Self] = &[Self::Door, Self::Toggle, Self::Diode, Self::Crossover];

    fn has(self, gadget: &Gadget) -> bool {
        let is_toggle = |(form, kind)| FORMS.contains(&form) && TOGGLES.contains(&kind);
        match self {
            Self::Door => gadget.is_door,
            Self::Toggle => gadget.name().split_once('-').is_some_and(is_toggle),
            Self::Diode => gadget.name() == "diode",
            Self::Crossover => {
                ["crossover", "mixed-crossover", "one-way-crossover"].contains(&gadget.name())
            }
        }
    }

    /// The named gadgets that a kit must build from a member, to reduce every graph. There are none
    /// for a family that is too weak for that.
    pub fn builds(self) -> &'static [&'static str] {
        match self {
            Self::Door => FOR_DOORS,
            Self::Toggle => FOR_BELTS,
            Self::Diode | Self::Crossover => &[],
        }
    }

    /// Each member in each of its states.
    pub fn members(self) -> impl Iterator<Item = &'static Definition> {
        (0..=MAX_LOCATIONS).flat_map(move |count| self.members_with(count))
    }

    /// Those of them that have so many locations.
    pub fn members_with(self, locations: usize) -> impl Iterator<Item = &'static Definition> {
        gadgets(locations).filter(move |gadget| self.has(gadget)).flat_map(|gadget| &gadget.states)
    }

    /// The member that `gizmo` equals in some rotation or reflection, or else the one that it takes
    /// the longest sequence to tell from. It fails if no member has as many locations.
    pub fn nearest(self, gizmo: &Definition, budget: Budget) -> Result<Likeness> {
        let (language, count) = (gizmo.minimal(budget)?, gizmo.locations().len());
        let mut best: Option<(usize, &Definition, Vec<usize>)> = None;
        'members: for named in self.members_with(count) {
            let wanted = named.minimal(budget)?;
            for ports in symmetries(count) {
                let names: Vec<_> = ports.iter().map(|&port| &named.locations()[port]).collect();
                let own = language.renamed(&names)?;
                let differences = [own.outside(wanted, budget)?, wanted.outside(&own, budget)?];
                let lengths = differences.iter().flatten().map(Vec::len);
                let agreement = lengths.min().unwrap_or(usize::MAX);
                if best.as_ref().is_none_or(|(longest, ..)| agreement > *longest) {
                    best = Some((agreement, named, ports));
                }
                if agreement == usize::MAX {
                    break 'members;
                }
            }
        }
        let (agreement, named, ports) = best.ok_or_else(|| {
            Error::input(format!("`{}` has {count} locations, and no {self} does", gizmo.name()))
        })?;
        let (renamed, is_equal) = (renamed(gizmo, named, &ports)?, agreement == usize::MAX);
        Ok(Likeness { named: named.clone(), renamed, is_equal, gizmo: gizmo.clone(), ports })
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Door => "door",
            Self::Toggle => "toggle",
            Self::Diode => "diode",
            Self::Crossover => "crossover",
        })
    }
}
