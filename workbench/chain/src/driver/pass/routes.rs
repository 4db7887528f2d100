//! The passes of each route.

use super::erased::erased;
use super::{
    AnyPass, belts, boards, circuit, crossovers, flatten, gizmos, gorp, layout, normalize, round,
    single_use, tiles, types,
};
use crate::Route;

/// A user's own network need not be planar.
const UNTANGLE: &[AnyPass] = &[erased::<crossovers::AddCrossovers>()];

/// From any source to GORP.
const FRONT: &[AnyPass] = &[
    erased::<circuit::Circuit>(),
    erased::<normalize::Normalize>(),
    erased::<types::Types>(),
    erased::<gorp::ToGorp>(),
];

const BY_HUBS: &[AnyPass] = &[erased::<gizmos::ByHubs>()];
const BY_TILES: &[AnyPass] = &[erased::<tiles::ByTiles>(), erased::<flatten::Flatten>()];
const BY_BELTS: &[AnyPass] = &[erased::<belts::ByBelts>()];
const BY_LINES: &[AnyPass] = &[erased::<single_use::ByLines>(), erased::<flatten::Flatten>()];

/// From any network to a level. A user's own network may have checks and state diagrams whatever
/// the route.
const BACK: &[AnyPass] = &[
    erased::<round::Checking>(),
    erased::<boards::LeakyToBoards>(),
    erased::<boards::ToBoards>(),
    erased::<layout::ToScript>(),
    erased::<layout::ToLevel>(),
];

impl Route {
    /// The passes, of which the first that takes a problem is the one to run.
    pub(crate) fn passes(self) -> impl Iterator<Item = &'static AnyPass> {
        let (front, own) = match self {
            Self::Checked | Self::Storage => (FRONT, BY_HUBS),
            Self::Tiles => (FRONT, BY_TILES),
            Self::Toggles => (FRONT, BY_BELTS),
            Self::SingleUse => (&[][..], BY_LINES),
        };
        UNTANGLE.iter().chain(front).chain(own).chain(BACK)
    }
}
