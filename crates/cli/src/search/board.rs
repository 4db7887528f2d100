//! `push1 search board`.

use super::common::{Common, size};
use crate::Report;
use push1_discover::{Annealing, Job};
use push1_text::Result;

#[derive(clap::Args)]
pub(super) struct Board {
    /// Start from these boards, each in turn
    #[arg(long, value_name = "BOARD,...", value_delimiter = ',')]
    from: Vec<String>,
    /// The most columns and rows to grow to, with the rim
    #[arg(long, value_name = "WxH", default_value = "8x6", value_parser = size)]
    size: [usize; 2],
    /// The number of independent runs
    #[arg(long, value_name = "N", default_value_t = Annealing::default().runs)]
    runs: u32,
    /// The changes that each run tries
    #[arg(long, value_name = "N", default_value_t = Annealing::default().steps)]
    steps: u64,
    /// Pass over boards with more positions than this
    #[arg(long, value_name = "N", default_value_t = Annealing::default().positions)]
    positions: usize,
    /// How readily a change for the worse is kept
    #[arg(long, value_name = "N", default_value_t = Annealing::default().heat)]
    heat: u32,
    /// The source of every random choice
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u32,
    #[command(flatten)]
    common: Common,
}

impl Board {
    pub(super) fn run(self) -> Result<Report> {
        let mut how = Annealing::default();
        how.size = self.size;
        how.runs = self.runs;
        how.steps = self.steps;
        how.positions = self.positions;
        how.heat = self.heat;
        how.seed = self.seed;
        self.common.run(&self.from, |spec, starts, gadgets| {
            how.rules = gadgets.rules();
            Job::boards(spec, starts, how)
        })
    }
}
