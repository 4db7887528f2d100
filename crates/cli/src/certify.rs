use crate::options::Limits;
use crate::{Report, files, json};
use push1_chain::{Chain, Folder};
use push1_text::{ErrorKind, Result};
use std::path::PathBuf;

/// Write the certificate from which the checker in Lean proves a folder's level right
#[derive(clap::Args)]
#[command(after_help = "Example: push1 certify out -o out.proof")]
pub(crate) struct Certify {
    /// A folder that `reduce` wrote with a Push-1 kit of tiles, such as the default
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    /// The file to write
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    #[command(flatten)]
    limits: Limits,
}

impl Certify {
    pub(crate) fn run(self) -> Result<Report> {
        files::protect(Folder::open(&self.folder)?.files);
        files::check_writable(&self.output)?;
        let chain = Chain::open(&self.folder)?;
        let found = push1_certify::certify(&chain, self.limits.budget());
        let certificate = match found.map_err(|error| error.in_file(self.folder.display())) {
            Err(error) if error.kind() == ErrorKind::Refuted => {
                return Ok(Report::refuted(error, "rejected"));
            }
            found => found?,
        };
        files::write(&self.output, &certificate.to_string())?;
        let file = self.output.display().to_string();
        let (tiles, boards) = (certificate.tiles(), certificate.boards());
        Ok(Report::done(
            format!("wrote {file}: {tiles} tiles of {boards} boards\n"),
            json::Certify { file, tiles, boards },
        ))
    }
}
