//! Runs a command again whenever one of the files that it read is saved.

use crate::{Report, Status, files, progress};
use push1_text::Result;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::thread::sleep;
use std::time::{Duration, SystemTime};

const PAUSE: Duration = Duration::from_millis(100);

/// When a file was last written and how long it is, unless it is missing.
fn stamp(path: &Path) -> Option<(SystemTime, u64)> {
    let file = path.metadata().ok()?;
    Some((file.modified().ok()?, file.len()))
}

fn stamps(paths: &[PathBuf]) -> Vec<Option<(SystemTime, u64)>> {
    paths.iter().map(|path| stamp(path)).collect()
}

/// Prints each report, faults among them, until the output is closed or the user interrupts.
pub(crate) fn repeat(run: impl Fn() -> Result<Report>, as_json: bool) -> ExitCode {
    progress::stop();
    loop {
        let began = SystemTime::now();
        let report = run().unwrap_or_else(Report::from);
        let paths = files::inputs();
        let mut seen = stamps(&paths);
        let during = began..=SystemTime::now();
        let is_stale = seen.iter().flatten().any(|(saved, _)| during.contains(saved));
        if report.emit(as_json).is_err() {
            return ExitCode::from(Status::Yes as u8);
        }
        // An editor may save in several steps, so a change must have stood for one pause.
        let mut has_changed = is_stale;
        loop {
            sleep(PAUSE);
            let before = std::mem::replace(&mut seen, stamps(&paths));
            if has_changed && before == seen {
                break;
            }
            has_changed |= before != seen;
        }
    }
}
