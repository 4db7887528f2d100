//! Reads the stages and certificates of a folder.

use super::{Folder, Stored};
use crate::files::extension;
use crate::kit::Descriptions;
use crate::problem::mismatch;
use crate::{Chain, Problem};
use push1_grid::{Board, Level, ScriptedLevel};
use push1_text::{Error, Result, decode_stored};
use rayon::prelude::*;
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
        let link = |stored: &Stored| {
            let blame = |error: Error| {
                error.in_file(stored.certificate.as_ref().unwrap_or(&stored.file).display())
            };
            let pass = stored.pass.ok_or_else(mismatch).map_err(blame)?;
            let text = stored.certificate.as_ref().map(|file| self.text(file)).transpose()?;
            Ok((pass, (pass.read)(&text.unwrap_or_default()).map_err(blame)?))
        };
        let (problems, links): (Vec<_>, Vec<Result<_>>) = rayon::join(
            || self.stages.par_iter().with_max_len(1).map(|stored| self.problem(stored)).collect(),
            || self.stages[1..].par_iter().map(link).collect(),
        );
        let mut problems = self.stages.iter().map(|stored| stored.stage).zip(problems);
        let (stage, source) = problems.next().ok_or_else(mismatch)?;
        let mut chain = Chain::new(self.route, stage, source?, Some(self.path.clone()));
        chain.descriptions =
            Descriptions::read(&|name| self.text(&self.path.join("kit").join(name)).ok());
        for ((stage, problem), link) in problems.zip(links) {
            chain.problems.push((stage, problem?));
            chain.passes.push(link?);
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
