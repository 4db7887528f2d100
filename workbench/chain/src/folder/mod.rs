//! The output folder: every stage as text, its certificate and witness, the kit, and a manifest.

mod manifest;
mod read;
mod staging;
mod strays;
mod write;

pub use staging::unfinished;
pub use write::Saved;

use crate::driver::pass::AnyPass;
use crate::files::with_file;
use crate::{Route, Stage};
use manifest::{Entry, MANIFEST, Manifest};
use push1_audit::Argument;
use push1_text::{Error, Result};
use staging::within;
use std::collections::BTreeMap;
use std::io::{Cursor, Read};
use std::path::{Path, PathBuf};
use std::sync::Arc;

/// One stage of a saved folder, not yet read.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Stored {
    /// The stage.
    pub stage: Stage,
    /// The file of its problem.
    pub file: PathBuf,
    /// The file of its certificate, if it has one.
    pub certificate: Option<PathBuf>,
    /// The file of its witness, if one was written.
    pub witness: Option<PathBuf>,
    pub(crate) pass: Option<&'static AnyPass>,
}

impl Stored {
    /// Why it is said to have the same answer as the stage before, if there is one.
    pub fn argument(&self) -> Option<Argument> {
        self.pass.map(|pass| pass.argument)
    }

    fn new(entry: &Entry, folder: &Path, route: Route) -> Result<Self> {
        let path =
            |name: &Option<String>| name.as_ref().map(|name| within(folder, name)).transpose();
        let pass = |name: &String| {
            let unknown = || Error::input(format!("the route `{route}` has no pass `{name}`"));
            route.passes().find(|pass| pass.name == name).ok_or_else(unknown)
        };
        Ok(Self {
            stage: entry.stage.parse()?,
            file: within(folder, &entry.problem)?,
            certificate: path(&entry.certificate)?,
            witness: path(&entry.witness)?,
            pass: entry.pass.as_ref().map(pass).transpose()?,
        })
    }
}

/// Where the files of a folder are.
#[derive(Clone, Debug)]
enum Store {
    Disk,
    Memory(BTreeMap<PathBuf, Arc<[u8]>>),
}

/// The files of a reduction, on disk or in memory. No stage is read until it is asked for.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Folder {
    /// Where the folder is. For one in memory this is empty.
    pub path: PathBuf,
    /// The route of its kit.
    pub route: Route,
    /// Its stages, in order. There is at least one.
    pub stages: Vec<Stored>,
    /// Every file that was written into it.
    pub files: Vec<PathBuf>,
    store: Store,
}

impl Folder {
    /// Reads the manifest in a folder that [`Reduced::save`](crate::Reduced::save) wrote.
    pub fn open(path: &Path) -> Result<Self> {
        let folder = Self::new(path, &Manifest::open(path)?, Store::Disk);
        folder.map_err(|error| error.in_file(path.join(MANIFEST).display()))
    }

    /// What one of its [`files`](Self::files) holds.
    pub fn read(&self, file: &Path) -> Result<Box<dyn Read>> {
        let Store::Memory(files) = &self.store else { return with_file(file, Ok) };
        let unknown = || Error::input("the folder has no such file").in_file(file.display());
        Ok(Box::new(Cursor::new(files.get(file).ok_or_else(unknown)?.clone())))
    }

    /// Puts other bytes in the place of one of the files of a folder in memory.
    pub fn replace(&mut self, file: &Path, bytes: &[u8]) -> Result<()> {
        let held = match &mut self.store {
            Store::Memory(files) => files.get_mut(file),
            Store::Disk => None,
        };
        let unknown = || Error::input("no such file is held in memory").in_file(file.display());
        *held.ok_or_else(unknown)? = bytes.into();
        Ok(())
    }

    fn new(path: &Path, manifest: &Manifest, store: Store) -> Result<Self> {
        if manifest.stages.is_empty() {
            return Err(Error::input("there is no stage"));
        }
        let route = manifest.route.parse()?;
        let stages = manifest.stages.iter().map(|entry| Stored::new(entry, path, route));
        let names = manifest.files.keys().map(String::as_str).chain([MANIFEST]);
        Ok(Self {
            path: path.to_owned(),
            route,
            stages: stages.collect::<Result<_>>()?,
            files: names.map(|name| within(path, name)).collect::<Result<_>>()?,
            store,
        })
    }
}
