use crate::options::Limits;
use crate::{Report, files, json};
use push1_chain::Folder;
use push1_text::{ErrorKind, Result};
use std::path::PathBuf;

/// Map any solution of a reduced level back to the problem it came from
#[derive(clap::Args)]
#[command(after_help = "Example: push1 project out out/solution.lurd")]
pub(crate) struct Project {
    /// A folder that `reduce` wrote
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// A solution of the folder's last stage, or - for standard input
    moves: PathBuf,
    /// Write the witness to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    limits: Limits,
}

impl Project {
    pub(crate) fn run(self) -> Result<Report> {
        let folder = Folder::open(&self.folder)?;
        files::protect(folder.files.iter().chain([&self.moves]));
        self.output.as_deref().map(files::check_writable).transpose()?;
        let chain = folder.chain()?;
        for ((_, problem), stored) in chain.problems().zip(&folder.stages) {
            problem.explore(self.limits.budget()).map_err(|e| e.in_file(stored.file.display()))?;
        }
        let witness = match files::read(&self.moves, |file| chain.project_from(file)) {
            Err(error) if error.kind() == ErrorKind::Refuted => {
                return Ok(Report::refuted(error, "invalid"));
            }
            witness => witness?,
        };
        let mut text = files::witness_text(chain.source(), &witness)?;
        let json = json::Project { witness: files::witness_json(chain.source(), &text) };
        self.output.map(|path| files::write(&path, &std::mem::take(&mut text))).transpose()?;
        Ok(Report::done(text, json))
    }
}
