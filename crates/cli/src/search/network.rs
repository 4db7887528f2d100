//! `push1 search network`, with either of its engines.

use super::common::Common;
use crate::Report;
use push1_discover::{Job, Listing};
use push1_text::Result;
use std::path::PathBuf;

/// The default of `--max-parts` for the exhaustive search.
const MAX_PARTS: usize = 4;
const LISTING: &str = "Listing behaviours";

#[derive(clap::Args)]
pub(super) struct Network {
    /// The gizmos to build with, each any number of times
    #[arg(long, value_name = "GIZMO,...", value_delimiter = ',')]
    #[arg(required_unless_present = "parts_from")]
    parts: Vec<String>,
    /// Build with every definition in this file, such as one from `push1 search gizmos`
    #[arg(long, value_name = "FILE.net")]
    parts_from: Option<PathBuf>,
    /// Give up past this many parts [default: 4, or 8 with --behaviours]
    #[arg(long, value_name = "N")]
    max_parts: Option<usize>,
    /// Let wires cross
    #[arg(long, conflicts_with = "behaviours")]
    nonplanar: bool,
    /// Cut a unit short after this many partial networks
    #[arg(long, value_name = "N", default_value_t = 10_000_000, conflicts_with = "behaviours")]
    steps: u64,
    #[command(flatten)]
    common: Common,
    /// List behaviours and not wirings. This goes much further, but shows no network to be smallest
    #[arg(long, help_heading = LISTING)]
    behaviours: bool,
    /// Let a part start in any of its states
    #[arg(long, requires = "behaviours", help_heading = LISTING)]
    any_state: bool,
    /// Let a part cost the footprint of its boards
    #[arg(long, requires = "behaviours", help_heading = LISTING)]
    area: bool,
    /// The most locations of a behaviour [default: one more than the target has, and at least 4]
    #[arg(long, value_name = "N", requires = "behaviours", help_heading = LISTING)]
    locations: Option<usize>,
    /// The most states of a behaviour
    #[arg(long, value_name = "N", requires = "behaviours", help_heading = LISTING)]
    #[arg(default_value_t = Listing::default().states)]
    states: usize,
    /// The most behaviours to keep for each number of parts: those with the fewest states
    #[arg(long, value_name = "N", requires = "behaviours", help_heading = LISTING)]
    #[arg(default_value_t = Listing::default().keep)]
    keep: usize,
}

impl Network {
    fn listing(&self) -> Listing {
        let mut how = Listing::default();
        how.max_parts = self.max_parts.unwrap_or(how.max_parts);
        how.locations = self.locations;
        how.states = self.states;
        how.keep = self.keep;
        how.is_any_state = self.any_state;
        how.is_by_area = self.area;
        how
    }

    pub(super) fn run(self) -> Result<Report> {
        self.common.run(&self.parts, |spec, named, gadgets| {
            let mut parts = named.to_vec();
            if let Some(path) = &self.parts_from {
                parts.extend(gadgets.all_in(path)?);
            }
            if self.behaviours {
                return Job::behaviours(spec, &parts, self.listing());
            }
            let max_parts = self.max_parts.unwrap_or(MAX_PARTS);
            Job::networks(spec, &parts, max_parts, !self.nonplanar, self.steps)
        })
    }
}
