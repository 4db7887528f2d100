//! The passes of each route.

use super::erased::erased;
use super::{
    AnyPass, belts, boards, circuit, flatten, gizmos, gorp, layout, normalize, round, tiles, types,
};
use crate::Route;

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

/// From any network to a level. A user's own network may have checks and state diagrams whatever
/// the route.
const BACK: &[AnyPass] = &[
    erased::<round::Checking>(),
    erased::<boards::ToBoards>(),
    erased::<layout::ToScript>(),
    erased::<layout::ToLevel>(),
];

impl Route {
    /// The passes, of which the first that takes a problem is the one to run.
    pub(crate) fn passes(self) -> impl Iterator<Item = &'static AnyPass> {
        let own = match self {
            Self::Checked | Self::Storage => BY_HUBS,
            Self::Tiles => BY_TILES,
            Self::Toggles => BY_BELTS,
        };
        FRONT.iter().chain(own).chain(BACK)
    }
}
