//! Files in a saved folder that look like stages of its chain, and are none.

use super::{Folder, Store, Stored};
use crate::{Kit, Problem, Stage};
use push1_grid::Encoding;
use push1_text::Result;
use std::path::{Path, PathBuf};

/// The stage that a file in `folder` is named as. `gizmo.net` and `gizmo.2.net` are of one, and
/// `gizmo.edited-1.net` is not.
fn stage_of(folder: &Path, path: &Path) -> Option<Stage> {
    let name = path.file_name()?.to_str()?;
    let [stem, middle @ .., "qdimacs" | "ncl" | "gorp" | "net" | "xsb"] =
        &name.split('.').collect::<Vec<_>>()[..]
    else {
        return None;
    };
    let is_numbered = middle.iter().all(|part| part.parse::<u32>().is_ok());
    stem.parse().ok().filter(|_| is_numbered && path.parent() == Some(folder))
}

fn normal_form(problem: &Problem) -> Result<Vec<u8>> {
    let mut text = Vec::new();
    problem.write(&mut text, Encoding::RunLength).map(|()| text)
}

impl Folder {
    /// The first stage whose file does not have the name of that stage.
    pub fn misnamed(&self) -> Option<&Stored> {
        // Any other `.txt` is the user's own.
        let stage = |file: &Path| {
            if file == self.path.join("level.txt") {
                Some(Stage::Level)
            } else {
                stage_of(&self.path, file)
            }
        };
        self.stages.iter().find(|stored| stage(&stored.file) != Some(stored.stage))
    }

    /// The files that are named as stages, and that the manifest does not list. The input of the
    /// reduction is no such file: it holds the same problem as the first stage.
    pub fn strays(&self) -> Result<Vec<PathBuf>> {
        if !matches!(self.store, Store::Disk) {
            return Ok(Vec::new());
        }
        let (folder, stages) = (&self.path, &self.stages);
        let is_input = |path: &Path| -> Result<bool> {
            let problem = Problem::open(path, &Kit::open(&folder.join("kit"))?)?;
            Ok(normal_form(&problem)? == normal_form(&self.problem(&stages[0])?)?)
        };
        let mut strays = Vec::new();
        for entry in folder.read_dir()? {
            let path = entry?.path();
            let is_listed = stages.iter().any(|stored| stored.file == path);
            if stage_of(folder, &path).is_some() && !is_listed && is_input(&path) != Ok(true) {
                strays.push(path);
            }
        }
        strays.sort_unstable();
        Ok(strays)
    }
}
