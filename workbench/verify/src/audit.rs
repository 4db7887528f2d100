//! Hands the files of a saved folder to `push1-audit`.

use push1_audit::{Finding, Reduced};
use push1_chain::{Budget, Folder, Stage, Stored};
use push1_grid::Ruleset;
use push1_text::{Error, Result};
use std::path::{Path, PathBuf};

/// A stage that has the same answer as the one before it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Passed {
    /// The stage.
    pub stage: Stage,
    /// Its file, and that of the stage before.
    pub files: [PathBuf; 2],
    /// What was found to hold.
    pub finding: String,
    /// The rules under which that holds, if the stage is a level.
    pub game: Option<Ruleset>,
}

/// Checks that each stage in `folder` has the same answer as the one before, the last stage first.
///
/// A folder that fails gives an error of kind [`Refuted`](push1_text::ErrorKind::Refuted), which names the file and the
/// cell or part at fault.
pub fn audit(folder: &Path, budget: Budget) -> Result<Vec<Passed>> {
    audit_folder(&Folder::open(folder)?, budget)
}

/// As [`audit`], for a folder that may be in memory.
pub fn audit_folder(folder: &Folder, budget: Budget) -> Result<Vec<Passed>> {
    let (first, later) = (&folder.stages[0], &folder.stages[1..]);
    if later.is_empty() {
        return Err(Error::input("the folder has only one stage, so there is nothing to compare")
            .in_file(folder.path.display()));
    }
    check_listing(folder)?;
    let reduced = |stored: &Stored| Reduced {
        file: stored.file.clone(),
        certificate: stored.certificate.clone(),
        argument: stored.argument(),
    };
    let findings = push1_audit::audit(
        &first.file,
        &Vec::from_iter(later.iter().map(reduced)),
        &|file| folder.read(file),
        budget,
    )?;
    let passed = |(pair, finding): (&[Stored], Finding)| Passed {
        stage: pair[1].stage,
        files: [pair[1].file.clone(), pair[0].file.clone()],
        finding: finding.words,
        game: finding.game,
    };
    Ok(folder.stages.windows(2).zip(findings).map(passed).rev().collect())
}

/// The manifest must list just the folder's stage files, each under its own stage's name.
fn check_listing(folder: &Folder) -> Result<()> {
    if let Some(Stored { stage, file, .. }) = folder.misnamed() {
        let cause =
            format!("the manifest lists this as stage `{stage}`, whose file has another name");
        return Err(Error::refuted(cause).in_file(file.display()));
    }
    if let Some(stray) = folder.strays()?.first() {
        let cause =
            "this is named as a stage and is not the input, but the manifest does not list it";
        return Err(Error::refuted(cause).in_file(stray.display()));
    }
    Ok(())
}
