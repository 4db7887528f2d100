//! Reads the stages and certificates of a folder.

use super::{Folder, Stored};
use crate::files::extension;
use crate::kit::Descriptions;
use crate::problem::mismatch;
use crate::{Chain, Problem};
use push1_grid::{Board, Level, ScriptedLevel};
use push1_text::{Error, Result, decode_stored};
use std::path::Path;

impl Folder {
    fn text(&self, file: &Path) -> Result<String> {
        decode_stored(self.read(file)?).map_err(|error| error.in_file(file.display()))
    }

    /// Reads the problem of one of its stages.
    pub fn problem(&self, stored: &Stored) -> Result<Problem> {
        let file = &stored.file;
        let problem = match extension(file).as_str() {
            "xsb" => Level::read(self.read(file)?).map(Problem::Level),
            "txt" => ScriptedLevel::read("level.txt", &self.text(file)?).map(Problem::Script),
            other => Problem::parse(other, &self.text(file)?, &Board::library()),
        };
        problem.map_err(|error| error.in_file(file.display()))
    }

    /// Reads every stage and certificate. It needs no kit.
    pub fn chain(&self) -> Result<Chain> {
        let _span = tracing::info_span!("open", folder = %self.path.display()).entered();
        let first = &self.stages[0];
        let mut chain =
            Chain::new(self.route, first.stage, self.problem(first)?, Some(self.path.clone()));
        chain.descriptions =
            Descriptions::read(&|name| self.text(&self.path.join("kit").join(name)).ok());
        for stored in &self.stages[1..] {
            let problem = self.problem(stored)?;
            let blame = |error: Error| {
                error.in_file(stored.certificate.as_ref().unwrap_or(&stored.file).display())
            };
            let pass = stored.pass.ok_or_else(mismatch).map_err(blame)?;
            let text = stored.certificate.as_ref().map(|file| self.text(file)).transpose()?;
            chain.passes.push((pass, (pass.read)(&text.unwrap_or_default()).map_err(blame)?));
            chain.problems.push((stored.stage, problem));
        }
        Ok(chain)
    }
}

impl Chain {
    /// Reads a folder that [`Reduced::save`](crate::Reduced::save) wrote.
    pub fn open(path: &Path) -> Result<Self> {
        Folder::open(path)?.chain()
    }
}
