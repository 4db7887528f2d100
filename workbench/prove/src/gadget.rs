//! The gadgets that are searched for, and the boards that would serve for each.

use push1_checkable::single_use::Piece;
use push1_checkable::specifications;
use push1_discover::{Spec, Wish};
use push1_gadgets::{Family, named};
use push1_gizmo::{Budget, Definition, Library};
use push1_text::Result;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;

const PAIR: &str = "gizmo pair a b d c\n0:c>d:0 0:d>c:0 0:a>a:1 1:a>b:1 1:b>a:1 1:c>c:0\nend";

/// A gadget that some route needs. Its text is its name in the kit.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Serialize,
    Deserialize,
    strum::AsRefStr,
    strum::Display,
)]
#[serde(rename_all = "kebab-case")]
#[strum(serialize_all = "kebab-case")]
#[non_exhaustive]
pub enum Gadget {
    /// A tunnel that is open one way.
    Diode,
    /// A tunnel that turns round each time that it is passed.
    #[strum(serialize = "1-toggle")]
    OneToggle,
    /// A tunnel that can be passed once, one way.
    Dicrumbler,
    /// A tunnel that a button opens.
    Opening,
    /// The paper's SC.
    Closing,
    /// Two tunnels, of which one is open. The agent can open either from one of its ends.
    Pair,
    /// A GORP crossover.
    Crossover,
    /// Any door.
    Door,
    /// Any toggle with two tunnels.
    Toggle,
}

/// What has been found for each gadget.
pub(crate) type Found = BTreeMap<Gadget, Definition>;

impl Gadget {
    /// The gadget that helps a board to be this one, by standing on its ports.
    pub(crate) fn guard(self) -> Option<Self> {
        match self {
            Self::Door | Self::Dicrumbler => Some(Self::Diode),
            Self::Toggle => Some(Self::OneToggle),
            Self::Closing => Some(Self::Dicrumbler),
            _ => None,
        }
    }

    /// Its specifications, of which any will do.
    pub(crate) fn specs(self, budget: Budget) -> Result<Vec<Spec>> {
        let equal = |gizmo: &Definition| Spec::equal(gizmo, budget);
        let between = |[least, most]: [Definition; 2]| Spec::between(&least, &most, budget);
        let only = match self {
            Self::Door => return Family::Door.members().map(equal).collect(),
            Self::Toggle => return Family::Toggle.members().map(equal).collect(),
            Self::Diode => equal(named().find("diode")?),
            Self::OneToggle => equal(named().find("1-toggle")?),
            Self::Dicrumbler => equal(specifications().find("SD")?),
            Self::Closing => equal(specifications().find("SC")?),
            Self::Opening => between(Piece::Opening.bounds()?),
            Self::Crossover => Spec::crossover(None, budget),
            Self::Pair => {
                let mut library = Library::default();
                library.read(PAIR)?;
                equal(library.find("pair")?)
            }
        };
        Ok(vec![only?])
    }

    /// A wish for each of `specs`, with guards if those have been found.
    pub(crate) fn wishes(self, specs: &[Spec], found: &Found) -> impl Iterator<Item = Wish<Self>> {
        let guard = self.guard().and_then(|guard| found.get(&guard));
        specs.iter().map(move |spec| Wish {
            gadget: self,
            spec: spec.clone(),
            guard: guard.cloned(),
        })
    }
}
