use crate::options::Limits;
use crate::{Report, json};
use push1_text::{ErrorKind, Result};
use std::path::PathBuf;

/// Check a folder's level cell by cell, and each stage against the one before
#[derive(clap::Args)]
#[command(after_help = "Example: push1 audit out")]
pub(crate) struct Audit {
    /// A folder that `reduce` wrote
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    #[command(flatten)]
    limits: Limits,
}

impl Audit {
    pub(crate) fn run(self) -> Result<Report> {
        let passed = match push1_verify::audit(&self.folder, self.limits.budget()) {
            Err(error) if error.kind() == ErrorKind::Refuted => {
                return Ok(Report::refuted(error, "rejected"));
            }
            passed => passed?,
        };
        let text: String =
            passed.iter().map(|step| format!("{:<10}{}\n", step.stage, step.finding)).collect();
        let stages: Vec<_> = passed
            .iter()
            .map(|step| json::Finding {
                stage: step.stage.to_string(),
                finding: step.finding.clone(),
            })
            .collect();
        let ends = passed
            .first()
            .zip(passed.last())
            .map(|(last, first)| [&last.files[0], &first.files[1]]);
        let game = passed.iter().find_map(|step| Some(step.game.as_ref()?.to_string()));
        let under = game.as_ref().map(|game| format!("game      {game}\n")).unwrap_or_default();
        let verdict = ends.map_or(String::new(), |[last, first]| {
            format!("passed: {} has the same answer as {}\n", last.display(), first.display())
        });
        Ok(Report::done(text + &under + &verdict, json::Audit { valid: true, game, stages }))
    }
}
