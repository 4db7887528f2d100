//! What a search leaves behind: its checkpoint, and its find as a claims file.

use crate::{Report, Status, files, json};
use push1_chain::Kit;
use push1_chain::files::with_file;
use push1_discover::{Limit, Progress};
use push1_gizmo::Budget;
use push1_text::{Error, ErrorKind, Result, decode, listed};
use push1_verify::{Claims, Verdict};
use std::path::Path;

/// This command as a shell would take it, without the options on which the find does not depend.
pub(super) fn command() -> String {
    let (mut words, mut line) = (std::env::args_os().skip(1), "push1".to_owned());
    while let Some(word) = words.next() {
        let word = word.to_string_lossy();
        let name = word.split('=').next().unwrap_or_default();
        let is_flag = ["--json", "--verbose"].contains(&name) || word.starts_with("-v");
        if ["--output", "--checkpoint", "--shard", "--stop-after"].contains(&name)
            || word.starts_with("-o")
        {
            if word == "-o" || word.starts_with("--") && word == name {
                words.next();
            }
        } else if !is_flag {
            let is_plain = word.chars().all(|c| c.is_alphanumeric() || "-_./,:=".contains(c));
            line += &if is_plain {
                format!(" {word}")
            } else {
                format!(" '{}'", word.replace('\'', r"'\''"))
            };
        }
    }
    line
}

/// The first lines of a file that a search writes.
pub(super) fn heading(command: &str, summary: &str) -> String {
    let lines = command.lines().chain([summary]);
    format!("version 1\n{}\n", lines.map(|line| format!("# {line}\n")).collect::<String>())
}

/// A checkpoint is the one file that a command both reads and writes.
pub(super) fn read_checkpoint(path: &Path) -> Result<Progress> {
    with_file(path, |file| Progress::from_json(&decode(file)?))
}

/// Takes in what `adapt` makes of the checkpoint at `path`, if there is one.
pub(super) fn resume(
    progress: &mut Progress,
    path: Option<&Path>,
    adapt: impl FnOnce(Progress) -> Result<Progress>,
) -> Result<()> {
    let Some(path) = path.filter(|path| path.exists()) else { return Ok(()) };
    let earlier = read_checkpoint(path)?;
    let release = earlier.release().to_owned();
    let merged = adapt(earlier).and_then(|earlier| progress.merge(earlier));
    merged.map_err(|error| error.in_file(path.display()))?;
    if release != progress.release() {
        let path = path.display();
        crate::progress::warn(&format!(
            "{path}: this is from release {release}; its find is kept, and its units are run again"
        ));
    }
    Ok(())
}

pub(super) fn save(progress: &Progress, path: Option<&Path>) -> Result<()> {
    path.map_or(Ok(()), |path| files::write(path, &progress.to_json()?))
}

/// What has been shown, and the options that would take the search further.
fn summary(progress: &Progress) -> String {
    let flag = |limit: &Limit| match limit {
        Limit::Runs => "--runs",
        Limit::Steps => "--steps",
        Limit::Size => "--size",
        Limit::Parts => "--max-parts",
        Limit::Locations => "--locations",
        Limit::PartStates => "--states",
        Limit::Kept => "--keep",
        Limit::States => "--max-states",
        Limit::Memory => "--max-memory",
    };
    match progress.limits() {
        [] => progress.summary(),
        limits => format!(
            "{}; to go further, raise {}",
            progress.summary(),
            listed(limits.iter().map(flag))
        ),
    }
}

/// Reports the best find, once `verify` agrees with it.
pub(super) fn conclude(
    progress: &Progress,
    output: Option<&Path>,
    budget: Budget,
) -> Result<Report> {
    let summary = summary(progress);
    let json = json::Search {
        answer: "unknown",
        summary: summary.clone(),
        done: Some(progress.done()),
        units: Some(progress.needed()),
        ..Default::default()
    };
    let Some(find) = progress.best() else {
        let shown = progress.nearest().map(|board| format!("\n# The nearest board\n{board}"));
        let text = format!("{summary}\n{}", shown.unwrap_or_default());
        let json = json::Search { nearest: progress.nearest().map(str::to_owned), ..json };
        return Ok(Report { status: Status::OutOfBudget, ..Report::done(text, json) });
    };
    let text = heading(&progress.command, &summary) + &progress.preamble + &find.claims;
    let rows = Claims::read(&text, Kit::compact(), None)?.check(budget)?;
    if let Some(row) = rows.iter().find(|row| row.verdict != Verdict::Holds) {
        let kind =
            if row.verdict == Verdict::Unknown { ErrorKind::Budget } else { ErrorKind::Input };
        return Err(Error::new(
            kind,
            format!("the find's claim `{}` is {}", row.claim, row.verdict),
        ));
    }
    output.map(|path| files::write(path, &text)).transpose()?;
    let json =
        json::Search { answer: "yes", cost: Some(find.cost), claims: Some(text.clone()), ..json };
    Ok(Report::done(if output.is_some() { summary + "\n" } else { text }, json))
}
