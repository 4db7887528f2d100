//! Replaces the files of a folder together, and loses nothing of the user's.

use push1_text::{Error, ErrorKind, Result};
use rayon::prelude::*;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::fs::{self, File, TryLockError};
use std::io::{self, BufReader, BufWriter, Read, Write};
use std::path::{Component, Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};
use tempfile::TempDir;

/// How the folder for new files begins its name.
const ASIDE: &str = ".push1-partial-";

/// The files and folders that are half written, for a handler of interrupts to remove. None is
/// created or moved into place while this is held.
pub fn unfinished() -> MutexGuard<'static, Vec<PathBuf>> {
    static PATHS: Mutex<Vec<PathBuf>> = Mutex::new(Vec::new());
    let mut paths = PATHS.lock().unwrap_or_else(PoisonError::into_inner);
    paths.retain(|path| path.exists());
    paths
}

/// Keeps other runs out of a folder, where the system can, and removes what a killed one left.
fn occupy(folder: &Path) -> Result<Option<File>> {
    let Ok(lock) = File::open(folder) else { return Ok(None) };
    match lock.try_lock() {
        Ok(()) => {}
        Err(TryLockError::WouldBlock) => {
            return Err(Error::new(ErrorKind::Io, "another run is writing to this folder"));
        }
        Err(TryLockError::Error(_)) => return Ok(None),
    }
    for entry in folder.read_dir()?.flatten() {
        if entry.file_name().to_string_lossy().starts_with(ASIDE) {
            _ = fs::remove_dir_all(entry.path());
        }
    }
    Ok(Some(lock))
}

/// Enough to notice that a file was edited. It is no defence against forgery.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub(crate) struct Digest {
    bytes: u64,
    crc32: u32,
}

/// Files by their path within a folder.
pub(crate) type Listing = BTreeMap<String, Digest>;

struct Digesting<W>(W, Digest);

impl<W: Write> Write for Digesting<W> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let written = self.0.write(bytes)?;
        let mut hasher = crc32fast::Hasher::new_with_initial(self.1.crc32);
        hasher.update(&bytes[..written]);
        self.1 = Digest { bytes: self.1.bytes + written as u64, crc32: hasher.finalize() };
        Ok(written)
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

pub(crate) fn digest(source: impl Read) -> io::Result<Digest> {
    let mut found = Digesting(io::sink(), Digest::default());
    io::copy(&mut BufReader::with_capacity(1 << 16, source), &mut found).map(|_| found.1)
}

/// Runs an operation on `path`, and names it in any error.
fn on<T, E: Into<Error>>(path: &Path, work: impl FnOnce(&Path) -> Result<T, E>) -> Result<T> {
    work(path).map_err(|error| error.into().in_file(path.display()))
}

/// The path of a file that a manifest names, which must be within the folder.
pub(crate) fn within(folder: &Path, name: &str) -> Result<PathBuf> {
    match !name.is_empty()
        && Path::new(name).components().all(|c| matches!(c, Component::Normal(_)))
    {
        true => Ok(folder.join(name)),
        false => {
            Err(Error::input(format!("the manifest names `{name}`, which is outside its folder")))
        }
    }
}

/// New files, kept aside until all are written.
pub(crate) struct Staging<'a> {
    folder: &'a Path,
    /// What an earlier run wrote here.
    old: Listing,
    aside: TempDir,
    _lock: Option<File>,
}

impl<'a> Staging<'a> {
    /// `old` is called once no other run can change the folder.
    pub(crate) fn new(folder: &'a Path, old: impl FnOnce() -> Result<Listing>) -> Result<Self> {
        on(folder, |folder| fs::create_dir_all(folder))?;
        let (_lock, old) = (on(folder, occupy)?, old()?);
        old.keys().try_for_each(|name| within(folder, name).map(drop))?;
        let mut unfinished = unfinished();
        let aside = on(folder, |folder| tempfile::Builder::new().prefix(ASIDE).tempdir_in(folder))?;
        unfinished.push(aside.path().to_owned());
        Ok(Self { folder, old, aside, _lock })
    }

    fn check_free(&self, name: &str) -> Result<()> {
        let target = self.folder.join(name);
        if !self.old.contains_key(name) && target.symlink_metadata().is_ok() {
            return Err(Error::input("this file is in the way, and push1 did not write it; move it, or choose another folder").in_file(target.display()));
        }
        Ok(())
    }

    /// Writes a file, unless one of the user's has its name.
    pub(crate) fn add(
        &self,
        name: &str,
        write: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) -> Result<Digest> {
        self.check_free(name)?;
        self.write(name, write)
    }

    fn write(
        &self,
        name: &str,
        write: impl FnOnce(&mut dyn Write) -> Result<()>,
    ) -> Result<Digest> {
        on(&self.folder.join(name), |_| -> Result<_> {
            let path = self.aside.path().join(name);
            let file = {
                let _uninterrupted = unfinished();
                path.parent().map(fs::create_dir_all).transpose()?;
                File::create(path)?
            };
            let mut out = BufWriter::with_capacity(1 << 16, Digesting(file, Digest::default()));
            write(&mut out)?;
            let Digesting(file, digest) =
                out.into_inner().map_err(io::IntoInnerError::into_error)?;
            file.sync_all()?;
            Ok(digest)
        })
    }

    /// Puts the `new` files in place of the old, and `manifest` with them. Returns the new names of
    /// the old files that had been edited, which are kept.
    ///
    /// The old files go first and the manifest next, so that at every moment the manifest owns
    /// what is there, and no old solution lies beside a new level.
    pub(crate) fn commit(self, new: &Listing, manifest: &str, text: &str) -> Result<Vec<PathBuf>> {
        self.write(manifest, |out| Ok(out.write_all(text.as_bytes())?))?;
        // One of the user's may have come while the others were written.
        new.keys().try_for_each(|name| self.check_free(name))?;
        for parent in new.keys().filter_map(|name| Path::new(name).parent()) {
            on(&self.folder.join(parent), |parent| fs::create_dir_all(parent))?;
        }
        let inspect = |(name, written): (&String, &Digest)| {
            let path = self.folder.join(name);
            path.symlink_metadata().ok()?;
            let found = File::open(&path).and_then(digest);
            Some((path, found.is_ok_and(|found| found == *written)))
        };
        let old: Vec<_> = self.old.par_iter().filter_map(inspect).collect();
        let (_uninterrupted, mut kept) = (unfinished(), Vec::new());
        for (path, is_untouched) in old {
            if is_untouched {
                on(&path, |path| fs::remove_file(path))?;
                continue;
            }
            let extension = path.extension().unwrap_or_default().display();
            let mut names = (1..).map(|k| path.with_extension(format!("edited-{k}.{extension}")));
            let backup = names.find(|name| name.symlink_metadata().is_err()).unwrap_or_default();
            on(&path, |path| fs::rename(path, &backup))?;
            kept.push(backup);
        }
        for name in [manifest].into_iter().chain(new.keys().map(String::as_str)) {
            on(&self.folder.join(name), |path| fs::rename(self.aside.path().join(name), path))?;
        }
        _ = self.aside.close();
        Ok(kept)
    }
}
