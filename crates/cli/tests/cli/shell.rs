//! Runs the command in a folder of its own.

use serde_json::Value;
use std::fs;
use std::path::Path;
use std::process::Command;
use tempfile::TempDir;

/// A folder that holds a copy of the examples.
pub(crate) struct Shell(TempDir);

impl Shell {
    pub(crate) fn new() -> Self {
        let shell = Self(tempfile::tempdir().unwrap());
        shell.copy(concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples"), ".");
        shell
    }

    pub(crate) fn path(&self) -> &Path {
        self.0.path()
    }

    /// Copies a folder, and those within it, to `to` within this one.
    pub(crate) fn copy(&self, from: impl AsRef<Path>, to: impl AsRef<Path>) {
        fs::create_dir_all(self.0.path().join(&to)).unwrap();
        for entry in from.as_ref().read_dir().unwrap().flatten() {
            let to = to.as_ref().join(entry.file_name());
            if entry.path().is_dir() {
                self.copy(entry.path(), to)
            } else {
                fs::copy(entry.path(), self.0.path().join(to)).unwrap();
            }
        }
    }

    pub(crate) fn run_on(&self, threads: &str, line: &str) -> (i32, String, String) {
        let mut command = Command::new(env!("CARGO_BIN_EXE_push1"));
        let output = command
            .args(line.split(' '))
            .current_dir(&self.0)
            .env("RAYON_NUM_THREADS", threads)
            .output()
            .unwrap();
        let [out, err] =
            [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
        (output.status.code().unwrap(), out, err)
    }

    pub(crate) fn json(&self, line: &str, status: i32) -> Value {
        let (found, out, err) = self.run_on("2", &format!("{line} --json"));
        assert_eq!(found, status, "{line}: {err}");
        serde_json::from_str(&out).unwrap()
    }

    pub(crate) fn fails(&self, line: &str, status: i32, message: &str) {
        let error = self.json(line, status)["error"].as_str().unwrap().replace('\\', "/");
        assert!(error.starts_with(message), "{line}: {error}");
    }

    pub(crate) fn write(&self, name: &str, text: &(impl AsRef<[u8]> + ?Sized)) {
        let path = self.0.path().join(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, text).unwrap();
    }

    pub(crate) fn read(&self, name: &str) -> Option<String> {
        fs::read_to_string(self.0.path().join(name)).ok()
    }
}
