//! `push1 search merge`.

use super::record::{conclude, read_checkpoint, resume, save};
use crate::options::Limits;
use crate::{Report, files};
use push1_text::Result;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(super) struct Merge {
    /// Checkpoints of one search
    #[arg(required = true, value_name = "CHECKPOINT")]
    shards: Vec<PathBuf>,
    /// Write the joined checkpoint to this file, and take in what it already holds
    #[arg(long, value_name = "FILE.json")]
    checkpoint: Option<PathBuf>,
    /// Write the find to this file
    #[arg(short, long, value_name = "FILE.claims")]
    output: Option<PathBuf>,
    #[command(flatten)]
    limits: Limits,
}

impl Merge {
    pub(super) fn run(self) -> Result<Report> {
        let Self { shards, checkpoint, output, limits } = self;
        let checkpoint = checkpoint.as_deref();
        for other in shards.iter().map(PathBuf::as_path).chain(checkpoint) {
            files::check_distinct(output.as_deref(), Some(other))?;
        }
        let mut progress = read_checkpoint(&shards[0])?;
        for path in &shards[1..] {
            progress
                .merge(read_checkpoint(path)?)
                .map_err(|error| error.in_file(path.display()))?;
        }
        resume(&mut progress, checkpoint, Ok)?;
        let report = conclude(&progress, output.as_deref(), limits.budget())?;
        save(&progress, checkpoint).map(|()| report)
    }
}
