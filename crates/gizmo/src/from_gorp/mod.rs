//! What the reductions from GORP share: the demand of each vertex, and the certificate of those by
//! [hubs](crate::hubs) and by [tiles](crate::tiles).

mod certificate;
pub(crate) mod demand;
mod history;

pub use certificate::{FromGorp, Source};
