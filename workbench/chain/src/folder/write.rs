//! Writes the files of a reduction, to disk or to memory.

use super::manifest::{Entry, MANIFEST, Manifest};
use super::staging::{Listing, Staging, digest};
use super::{Folder, Store};
use crate::{Problem, Reduced, Stage};
use push1_grid::Encoding;
use push1_text::{Names, Result};
use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};

/// What [`Reduced::save`] did.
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

/// What writes the bytes of one file.
type Content<'a> = &'a mut dyn FnMut(&mut dyn Write) -> Result<()>;

/// A folder that is being written.
struct Writer<'a> {
    reduced: &'a Reduced<'a>,
    encoding: Encoding,
    /// Takes the name and content of each file.
    store: &'a mut dyn FnMut(&str, Content) -> Result<()>,
    stems: Names,
    /// The number of moves in the level's solution, once it is written.
    moves: Option<u64>,
}

impl Writer<'_> {
    /// Adds a file, and returns its name.
    fn add(
        &mut self,
        name: String,
        mut write: impl FnMut(&mut dyn Write) -> Result<()>,
    ) -> Result<String> {
        (self.store)(&name, &mut write).map(|()| name)
    }

    fn add_text(&mut self, name: String, text: &str) -> Result<String> {
        self.add(name, |out| Ok(out.write_all(text.as_bytes())?))
    }

    fn add_moves(&mut self, name: &str, encoding: Encoding) -> Result<Option<String>> {
        let Some(last) = self.reduced.witnesses.last() else { return Ok(None) };
        (self.store)(name, &mut |out| {
            self.moves = Some(self.reduced.chain.write_moves(last, out, encoding)?);
            Ok(())
        })?;
        Ok(Some(name.to_owned()))
    }

    fn add_stage(&mut self, index: usize) -> Result<Entry> {
        let Reduced { chain, witnesses, .. } = self.reduced;
        let (stage, problem) = &chain.problems[index];
        let pass = index.checked_sub(1).map(|before| &chain.passes[before]);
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
                if let Problem::Level(_) = problem {
                    self.add("level.bin".into(), |out| problem.write(out, Encoding::Binary))?;
                }
                self.add_moves("solution.bin", Encoding::Binary)?;
            }
        } else if let Some(witness) = witnesses.get(index) {
            let write = |out: &mut dyn Write| problem.write_witness(witness, out, text);
            entry.witness = Some(self.add(format!("{stem}.witness"), write)?);
        }
        Ok(entry)
    }
}

impl Reduced<'_> {
    /// Gives `store` each file but the manifest. Returns the stages, and the level's number of moves.
    fn write(
        &self,
        encoding: Encoding,
        store: &mut dyn FnMut(&str, Content) -> Result<()>,
    ) -> Result<(Vec<Entry>, Option<u64>)> {
        let mut writer =
            Writer { reduced: self, encoding, store, stems: Names::default(), moves: None };
        for (name, text) in &self.kit.files {
            writer.add_text(format!("kit/{name}"), text)?;
        }
        let stages = (0..self.chain.problems.len()).map(|index| writer.add_stage(index));
        Ok((stages.collect::<Result<_>>()?, writer.moves))
    }

    /// Writes every stage into `folder`, and with a solution of the source, a witness for each.
    ///
    /// Nothing changes until all is written. The files of an earlier run are then replaced, and no
    /// other file is. [`Encoding::Binary`] writes the level and its moves both ways.
    pub fn save(&self, folder: &Path, encoding: Encoding) -> Result<Saved> {
        let _span = tracing::info_span!("save", folder = %folder.display()).entered();
        let mut staging =
            Staging::new(folder, || match folder.join(MANIFEST).symlink_metadata() {
                Ok(_) => Ok(Manifest::open(folder)?.files),
                Err(_) => Ok(Listing::new()),
            })?;
        let (stages, moves) = self.write(encoding, &mut |name, write| staging.add(name, write))?;
        let problems = stages.iter().map(|entry| entry.problem.clone()).collect();
        let manifest = Manifest::new(self.kit, stages, staging.new.clone());
        let kept = staging.commit(MANIFEST, &manifest.text()?)?;
        Ok(Saved { problems, moves, kept })
    }

    /// The files that [`save`](Self::save) would write, in memory.
    pub fn folder(&self, encoding: Encoding) -> Result<Folder> {
        let (mut files, mut listing) = (BTreeMap::new(), Listing::new());
        let (stages, _) = self.write(encoding, &mut |name, write| {
            let mut bytes = Vec::new();
            write(&mut bytes)?;
            listing.insert(name.to_owned(), digest(&bytes[..])?);
            files.insert(name.into(), bytes.into());
            Ok(())
        })?;
        let manifest = Manifest::new(self.kit, stages, listing);
        files.insert(MANIFEST.into(), manifest.text()?.as_bytes().into());
        Folder::new(Path::new(""), &manifest, Store::Memory(files))
    }
}
