//! Single files, in and out.

use crate::json;
use crate::progress::{self, Counted};
use push1_chain::files::{is_compressed, unpacked};
use push1_chain::{Problem, Witness, unfinished};
use push1_grid::Encoding;
use push1_text::{Error, Result};
use std::collections::BTreeSet;
use std::fs::File;
use std::io::{self, IsTerminal, Read, Write};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};

pub(crate) use push1_chain::files::extension;

/// The files that this run has read. Whatever the command, it writes over none of them.
static INPUTS: Mutex<BTreeSet<PathBuf>> = Mutex::new(BTreeSet::new());

/// One name for each file. A file that does not exist yet is known by its folder and name.
fn resolve(path: &Path) -> PathBuf {
    let whole = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
    let by_folder = || Some(whole.parent()?.canonicalize().ok()?.join(whole.file_name()?));
    whole.canonicalize().ok().or_else(by_folder).unwrap_or(whole.clone())
}

/// Keeps this run from writing over these files.
pub(crate) fn protect(paths: impl IntoIterator<Item = impl AsRef<Path>>) {
    let paths = paths.into_iter().map(|path| resolve(path.as_ref()));
    INPUTS.lock().unwrap_or_else(PoisonError::into_inner).extend(paths);
}

/// The files that this run has read, or tried to.
pub(crate) fn inputs() -> Vec<PathBuf> {
    INPUTS.lock().unwrap_or_else(PoisonError::into_inner).iter().cloned().collect()
}

/// Fails if this run may not write the file. Each write asks this, and so does a command before
/// long work.
pub(crate) fn check_writable(path: &Path) -> Result<()> {
    let is_input = INPUTS.lock().unwrap_or_else(PoisonError::into_inner).contains(&resolve(path));
    let fault = if is_input && path.is_file() {
        "the command uses this file for something else; choose another"
    } else if is_compressed(path) {
        "push1 reads compressed files, but writes none; choose a name without this extension"
    } else {
        return Ok(());
    };
    Err(Error::input(fault).in_file(path.display()))
}

/// Refuses to write two things to one file.
pub(crate) fn check_distinct(first: Option<&Path>, second: Option<&Path>) -> Result<()> {
    match first.zip(second).filter(|(a, b)| resolve(a) == resolve(b)) {
        Some((path, _)) => {
            Err(Error::input("the command uses this file for something else; choose another")
                .in_file(path.display()))
        }
        None => Ok(()),
    }
}

/// Names in an error the file that it is about.
pub(crate) fn blame(path: &Path, error: Error) -> Error {
    if path == "-" { error.in_file("standard input") } else { error.in_file(path.display()) }
}

/// Runs `read` on what a file holds, or on standard input for `-`. An error names the file.
pub(crate) fn read<T>(path: &Path, read: impl FnOnce(&mut dyn Read) -> Result<T>) -> Result<T> {
    if path == "-" {
        if io::stdin().is_terminal() {
            progress::stop();
        }
        return read(&mut io::stdin().lock()).map_err(|error| blame(path, error));
    }
    protect([path]);
    let result = File::open(path).map_err(Error::from).and_then(|file| {
        let length = file.metadata()?.len();
        read(&mut unpacked(path, Counted::new(file, length))?)
    });
    result.map_err(|error| error.in_file(path.display()))
}

/// A device or pipe. That its reader has had enough is no error.
struct Pipe(File);

impl Write for Pipe {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match self.0.write(bytes) {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(bytes.len()),
            written => written,
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        self.0.flush()
    }
}

/// Replaces a file at once, or leaves it as it was. A device or pipe is written directly.
pub(crate) fn write_with(
    path: &Path,
    write: impl FnOnce(&mut dyn Write) -> Result<()>,
) -> Result<()> {
    check_writable(path)?;
    let work = || {
        let existing = path.metadata().ok();
        if existing.as_ref().is_some_and(|file| !file.is_file()) {
            return write(&mut Pipe(File::create(path)?));
        }
        let path = path.canonicalize().or_else(|_| std::path::absolute(path))?;
        let folder = path.parent().unwrap_or(&path);
        std::fs::create_dir_all(folder)?;
        let mut partial = tempfile::Builder::new().make_in(folder, |path| {
            let mut unfinished = unfinished();
            File::create_new(path).inspect(|_| unfinished.push(path.to_owned()))
        })?;
        write(partial.as_file_mut())?;
        existing.map(|file| partial.as_file().set_permissions(file.permissions())).transpose()?;
        partial.as_file().sync_all()?;
        let _uninterrupted = unfinished();
        Ok(partial.persist(&path).map(drop).map_err(|failure| failure.error)?)
    };
    work().map_err(|error: Error| error.in_file(path.display()))
}

pub(crate) fn write(path: &Path, text: &str) -> Result<()> {
    write_with(path, |file| Ok(file.write_all(text.as_bytes())?))
}

/// Writes a graph in the format that the extension names. `comment` heads a `.ncl` file.
pub(crate) fn write_graph(path: &Path, graph: &push1_ncl::Graph, comment: &str) -> Result<()> {
    match extension(path).as_str() {
        "json" => write(path, &graph.to_json()),
        "dot" | "gv" => write(path, &graph.to_dot()),
        "ncl" | "" => write(path, &format!("{comment}{graph}")),
        _ => Err(Error::input("the name of a graph must end in `.ncl`, `.json` or `.dot`")
            .in_file(path.display())),
    }
}

/// A witness as its file would hold it.
pub(crate) fn witness_text(problem: &Problem, witness: &Witness) -> Result<String> {
    let mut text = Vec::new();
    problem.write_witness(witness, &mut text, Encoding::Plain)?;
    String::from_utf8(text).map_err(Error::internal)
}

/// A witness in JSON: one string of LURD for a level, and otherwise a list of moves.
pub(crate) fn witness_json(problem: &Problem, text: &str) -> json::Witness {
    match problem.playable() {
        Some(_) => json::Witness::Letters(text.trim_end().into()),
        None => json::Witness::Lines(text.lines().map(str::to_owned).collect()),
    }
}
