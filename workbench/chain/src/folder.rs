//! The output folder: every stage as text, its certificate and witness, the kit, and a manifest.

use crate::files::{extension, with_file};
use crate::kit::Descriptions;
use crate::manifest::{Entry, Folder, MANIFEST, Manifest, Stored};
use crate::problem::mismatch;
use crate::staging::{Listing, Staging};
use crate::{Chain, Kit, Problem, Stage, Witness};
use push1_grid::{Board, Encoding, Level, Physics};
use push1_text::{Error, Names, Result, decode_stored};
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// What [`Chain::save`] did.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Saved {
    /// The file of each problem.
    pub problems: Vec<String>,
    /// The number of moves in the level's solution, if one was written.
    pub moves: Option<u64>,
    /// Files of an earlier run that had been edited, under the names that they now have.
    pub kept: Vec<PathBuf>,
}

/// A folder that is being written.
struct Writer<'a> {
    chain: &'a Chain,
    /// Those of every stage before the level, or none.
    witnesses: &'a [Witness],
    encoding: Encoding,
    staging: Staging<'a>,
    stems: Names,
    /// The number of moves in the level's solution, once it is written.
    moves: Option<u64>,
}

impl Writer<'_> {
    /// Adds a file, and returns its name.
    fn add(
        &mut self,
        name: String,
        write: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) -> Result<String> {
        self.staging.add(&name, write).map(|()| name)
    }

    fn add_text(&mut self, name: String, text: &str) -> Result<String> {
        self.add(name, |out| Ok(out.write_all(text.as_bytes())?))
    }

    fn add_moves(&mut self, name: &str, encoding: Encoding) -> Result<Option<String>> {
        let Some(last) = self.witnesses.last() else { return Ok(None) };
        self.staging.add(name, |out| {
            self.moves = Some(self.chain.write_moves(last, out, encoding)?);
            Ok(())
        })?;
        Ok(Some(name.to_owned()))
    }

    fn add_stage(&mut self, index: usize) -> Result<Entry> {
        let (stage, problem) = &self.chain.problems[index];
        let pass = index.checked_sub(1).map(|before| &self.chain.passes[before]);
        let stem = self.stems.fresh(&stage.to_string()).to_owned();
        let is_binary = self.encoding == Encoding::Binary;
        let text = if is_binary { Encoding::Plain } else { self.encoding };
        let mut entry = Entry {
            stage: stage.to_string(),
            pass: pass.map(|(pass, _)| pass.name.to_owned()),
            problem: self
                .add(format!("{stem}.{}", problem.extension()), |out| problem.write(out, text))?,
            certificate: None,
            witness: None,
        };
        if let Some(certificate) = pass.and_then(|(_, certificate)| certificate.text()) {
            entry.certificate = Some(self.add_text(format!("{stem}.cert"), &certificate)?);
        }
        if *stage == Stage::Level {
            entry.witness = self.add_moves("solution.lurd", text)?;
            if is_binary {
                self.add("level.bin".into(), |out| problem.write(out, Encoding::Binary))?;
                self.add_moves("solution.bin", Encoding::Binary)?;
            }
        } else if let Some(witness) = self.witnesses.get(index) {
            let write = |out: &mut dyn Write| problem.write_witness(witness, out, text);
            entry.witness = Some(self.add(format!("{stem}.witness"), write)?);
        }
        Ok(entry)
    }
}

impl Chain {
    /// Writes every stage into `folder`, and with a solution of the source, a witness for each.
    ///
    /// Nothing changes until all is written. The files of an earlier run are then replaced, and no
    /// other file is. [`Encoding::Binary`] writes the level and its moves both ways.
    pub fn save(
        &self,
        folder: &Path,
        kit: &Kit,
        witness: Option<Witness>,
        encoding: Encoding,
    ) -> Result<Saved> {
        let witnesses = witness.map_or(Ok(Vec::new()), |witness| self.lift(witness))?;
        self.save_lifted(folder, kit, &witnesses, encoding)
    }

    /// As [`save`](Self::save), given all the witnesses from [`lift`](Self::lift), or none.
    pub(crate) fn save_lifted(
        &self,
        folder: &Path,
        kit: &Kit,
        witnesses: &[Witness],
        encoding: Encoding,
    ) -> Result<Saved> {
        let _span = tracing::info_span!("save", folder = %folder.display()).entered();
        let staging = Staging::new(folder, || match folder.join(MANIFEST).symlink_metadata() {
            Ok(_) => Ok(Manifest::open(folder)?.files),
            Err(_) => Ok(Listing::new()),
        })?;
        let mut writer = Writer {
            chain: self,
            witnesses,
            encoding,
            staging,
            stems: Names::default(),
            moves: None,
        };
        for (name, text) in &kit.files {
            writer.add_text(format!("kit/{name}"), text)?;
        }
        let stages = (0..self.problems.len()).map(|index| writer.add_stage(index));
        let stages = stages.collect::<Result<Vec<_>>>()?;
        let problems = stages.iter().map(|entry| entry.problem.clone()).collect();
        let manifest = Manifest::new(kit.name(), self.route, stages, writer.staging.new.clone());
        let kept = writer.staging.commit(MANIFEST, &manifest.text()?)?;
        Ok(Saved { problems, moves: writer.moves, kept })
    }

    /// Reads a folder that [`save`](Self::save) wrote. It needs no kit.
    pub fn open(path: &Path) -> Result<Self> {
        Self::open_under(path, None)
    }

    /// As [`open`](Self::open), for a game of your own.
    pub fn open_with_physics(path: &Path, physics: Arc<dyn Physics>) -> Result<Self> {
        Self::open_under(path, Some(&physics))
    }

    fn open_under(path: &Path, physics: Option<&Arc<dyn Physics>>) -> Result<Self> {
        let _span = tracing::info_span!("open", folder = %path.display()).entered();
        let folder = Folder::open(path)?;
        let first = &folder.stages[0];
        let mut chain =
            Self::new(folder.route, first.stage, first.open_under(physics)?, Some(path.to_owned()));
        chain.descriptions = Descriptions::stored(path);
        for stored in &folder.stages[1..] {
            let problem = stored.open_under(physics)?;
            let blame = |error: Error| {
                error.in_file(stored.certificate.as_ref().unwrap_or(&stored.file).display())
            };
            let pass = stored.pass.ok_or_else(mismatch).map_err(blame)?;
            let text = stored
                .certificate
                .as_ref()
                .map(|path| with_file(path, decode_stored))
                .transpose()?;
            chain.passes.push((pass, (pass.read)(&text.unwrap_or_default()).map_err(blame)?));
            chain.problems.push((stored.stage, problem));
        }
        Ok(chain)
    }
}

impl Stored {
    /// Reads the problem.
    pub fn open(&self) -> Result<Problem> {
        self.open_under(None)
    }

    fn open_under(&self, physics: Option<&Arc<dyn Physics>>) -> Result<Problem> {
        with_file(&self.file, |file| match (extension(&self.file).as_str(), physics.cloned()) {
            ("xsb", Some(physics)) => Level::read_with_physics(file, physics).map(Problem::Level),
            ("xsb", None) => Level::read(file).map(Problem::Level),
            (extension, physics) => {
                let library = physics.map_or_else(Board::library, Board::library_with);
                Problem::parse(extension, &decode_stored(file)?, &library)
            }
        })
    }
}
