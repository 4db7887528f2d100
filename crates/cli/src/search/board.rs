//! `push1 search board`.

use super::common::{Common, size};
use crate::Report;
use crate::gadgets::Which;
use push1_discover::{Annealing, Job, Spec};
use push1_gadgets::Family;
use push1_gizmo::Definition;
use push1_text::Result;
use std::path::PathBuf;

/// Boards with more ports than this are seldom found from scratch.
const MAX_PORTS: usize = 4;

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    Door,
    Toggle,
    Crossover,
}

#[derive(clap::Args)]
pub(super) struct Board {
    /// Find any gadget of this kind, in any state
    #[arg(long, value_name = "KIND", group = "spec", conflicts_with = "order")]
    any: Option<Kind>,
    /// Find anything that would complete the kit of --kit
    #[arg(long, group = "spec", requires = "kit", conflicts_with = "order")]
    complete: bool,
    /// Put this gizmo of two locations, such as a diode, on each port at which it does no harm
    #[arg(long, value_name = "GIZMO")]
    guard: Option<PathBuf>,
    /// Start from these boards, each in turn
    #[arg(long, value_name = "BOARD,...", value_delimiter = ',')]
    from: Vec<String>,
    /// The most columns and rows to grow to, with the rim
    #[arg(long, value_name = "WxH", default_value = "8x6", value_parser = size)]
    size: [usize; 2],
    /// The number of independent runs [default: 16, or as many as --time allows]
    #[arg(long, value_name = "N")]
    runs: Option<u32>,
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
    /// The named gadgets of which any will do, unless there is one specification.
    fn alternatives(&self) -> Result<Option<Vec<Definition>>> {
        let family = |kind| match kind {
            Kind::Door => Family::Door,
            Kind::Toggle => Family::Toggle,
            Kind::Crossover => Family::Crossover,
        };
        let all = match self.any {
            Some(kind) => family(kind).members().cloned().collect(),
            None if self.complete => self.common.kit.open(self.common.limits.budget())?.wanted()?,
            None => return Ok(None),
        };
        let is_small = |gizmo: &Definition| gizmo.locations().len() <= MAX_PORTS;
        Ok(Some(all.into_iter().filter(|gizmo| is_small(gizmo) || !self.from.is_empty()).collect()))
    }

    pub(super) fn run(self) -> Result<Report> {
        let mut how = Annealing::default();
        how.size = self.size;
        how.runs = self.runs.or(self.common.time.map(|_| Annealing::MAX_RUNS)).unwrap_or(how.runs);
        how.steps = self.steps;
        how.positions = self.positions;
        how.heat = self.heat;
        how.seed = self.seed;
        let budget = self.common.limits.budget();
        let specs = |gadgets: &_, types: &_| match self.alternatives()? {
            Some(all) => all.iter().map(|gizmo| Spec::equal(gizmo, budget)).collect(),
            None => self.common.spec(gadgets, types).map(|spec| vec![spec]),
        };
        self.common.run_any(&self.from, specs, |specs, starts, gadgets| {
            how.rules = gadgets.rules();
            let guard = self.guard.as_ref().map(|word| gadgets.find(word, Which::default()));
            how.guard = guard.transpose()?;
            Job::any_board(specs, starts, how)
        })
    }
}
