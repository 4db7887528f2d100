//! Writes the files of a reduction, to disk or to memory.

use super::manifest::{Entry, MANIFEST, Manifest};
use super::staging::{Listing, Staging, digest};
use super::{Folder, Store};
use crate::{Problem, Reduced, Stage};
use push1_grid::Encoding;
use push1_text::{Names, Result};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::OnceLock;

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
type Content<'a> = Box<dyn Fn(&mut dyn Write) -> Result<()> + Send + Sync + 'a>;

/// The files of a folder, before any is written.
struct Contents<'a> {
    reduced: &'a Reduced<'a>,
    encoding: Encoding,
    files: Vec<(String, Content<'a>)>,
    stems: Names,
    /// The number of moves in the level's solution, once it is written.
    moves: &'a OnceLock<u64>,
}

impl<'a> Contents<'a> {
    /// Adds a file, and returns its name.
    fn add(
        &mut self,
        name: String,
        write: impl Fn(&mut dyn Write) -> Result<()> + Send + Sync + 'a,
    ) -> String {
        self.files.push((name.clone(), Box::new(write)));
        name
    }

    fn add_moves(&mut self, name: &str, encoding: Encoding) -> Option<String> {
        let (last, chain, moves) =
            (self.reduced.witnesses.last()?, &self.reduced.chain, self.moves);
        Some(self.add(name.to_owned(), move |out| {
            chain.write_moves(last, out, encoding).map(|count| _ = moves.set(count))
        }))
    }

    fn add_stage(&mut self, index: usize) -> Entry {
        let Reduced { chain, witnesses, .. } = self.reduced;
        let (stage, problem) = &chain.problems[index];
        let pass = index.checked_sub(1).map(|before| &chain.passes[before]);
        let stem = self.stems.fresh(&stage.to_string()).to_owned();
        let is_binary = self.encoding == Encoding::Binary;
        let text = if is_binary { Encoding::Plain } else { self.encoding };
        let mut entry = Entry {
            stage: stage.to_string(),
            pass: pass.map(|(pass, _)| pass.name.to_owned()),
            problem: self.add(format!("{stem}.{}", problem.extension()), move |out| {
                problem.write(out, text)
            }),
            certificate: None,
            witness: None,
        };
        if let Some(certificate) = pass.and_then(|(_, certificate)| certificate.text()) {
            entry.certificate = Some(self.add(format!("{stem}.cert"), move |out| {
                Ok(out.write_all(certificate.as_bytes())?)
            }));
        }
        if *stage == Stage::Level {
            entry.witness = self.add_moves("solution.lurd", text);
            if is_binary {
                if let Problem::Level(_) = problem {
                    self.add("level.bin".into(), |out| problem.write(out, Encoding::Binary));
                }
                self.add_moves("solution.bin", Encoding::Binary);
            }
        } else if let Some(witness) = witnesses.get(index) {
            let write = move |out: &mut dyn Write| problem.write_witness(witness, out, text);
            entry.witness = Some(self.add(format!("{stem}.witness"), write));
        }
        entry
    }
}

struct Written<T> {
    stages: Vec<Entry>,
    files: BTreeMap<String, T>,
    moves: Option<u64>,
}

impl Reduced<'_> {
    /// Gives `store` each file but the manifest, on all cores. Returns the stages, what `store` made
    /// of each file, and the level's number of moves.
    fn write<T: Send>(
        &self,
        encoding: Encoding,
        store: impl Fn(&str, Content) -> Result<T> + Sync,
    ) -> Result<Written<T>> {
        let (moves, files, stems) = (&OnceLock::new(), Vec::new(), Names::default());
        let mut contents = Contents { reduced: self, encoding, files, stems, moves };
        for (name, text) in &self.kit.files {
            contents.add(format!("kit/{name}"), |out| Ok(out.write_all(text.as_bytes())?));
        }
        let stages =
            (0..self.chain.problems.len()).map(|index| contents.add_stage(index)).collect();
        // The last files are the largest, so they start first.
        let all = contents.files.into_par_iter().rev().with_max_len(1);
        let stored: Vec<_> =
            all.map(|(name, write)| store(&name, write).map(|it| (name, it))).collect();
        let files = stored.into_iter().rev().collect::<Result<_>>()?;
        Ok(Written { stages, files, moves: moves.get().copied() })
    }

    /// Writes every stage into `folder`, and with a solution of the source, a witness for each.
    ///
    /// Nothing changes until all is written. The files of an earlier run are then replaced, and no
    /// other file is. [`Encoding::Binary`] writes the level and its moves both ways.
    pub fn save(&self, folder: &Path, encoding: Encoding) -> Result<Saved> {
        let _span = tracing::info_span!("save", folder = %folder.display()).entered();
        let staging = Staging::new(folder, || match folder.join(MANIFEST).symlink_metadata() {
            Ok(_) => Ok(Manifest::open(folder)?.files),
            Err(_) => Ok(Listing::new()),
        })?;
        let Written { stages, files, moves } =
            self.write(encoding, |name, write| staging.add(name, write))?;
        let problems = stages.iter().map(|entry| entry.problem.clone()).collect();
        let manifest = Manifest::new(self.kit, stages, files);
        let kept = staging.commit(&manifest.files, MANIFEST, &manifest.text()?)?;
        Ok(Saved { problems, moves, kept })
    }

    /// The files that [`save`](Self::save) would write, in memory.
    pub fn folder(&self, encoding: Encoding) -> Result<Folder> {
        let Written { stages, files: written, .. } = self.write(encoding, |_, write| {
            let mut bytes = Vec::new();
            write(&mut bytes).map(|()| bytes)
        })?;
        let (mut files, mut listing) = (BTreeMap::new(), Listing::new());
        for (name, bytes) in written {
            listing.insert(name.clone(), digest(&bytes[..])?);
            files.insert(name.into(), bytes.into());
        }
        let manifest = Manifest::new(self.kit, stages, listing);
        files.insert(MANIFEST.into(), manifest.text()?.as_bytes().into());
        Folder::new(Path::new(""), &manifest, Store::Memory(files))
    }
}
