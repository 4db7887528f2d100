//! `replay` with no witness: checks the solutions that a collection stores.

use crate::options::Input;
use crate::{Report, Status, json};
use push1_text::{Error, ErrorKind, Result};

pub(crate) fn replay(input: &Input) -> Result<Report> {
    let no_witness = |cause: &str| input.blame(Error::input(format!("{cause}; name a witness")));
    let levels = input
        .levels()?
        .ok_or_else(|| no_witness("only levels in Sokoban's letters can store solutions"))?;
    let (mut worst, mut text, mut notes) = (Status::Yes, String::new(), Vec::new());
    let (mut rows, mut total, mut unsolved) = (Vec::new(), 0, 0);
    for (number, entry) in &levels {
        unsolved += usize::from(entry.solutions.is_empty());
        for solution in &entry.solutions {
            let level = entry.level.as_ref().map_err(Error::clone);
            let played = level.and_then(|level| solution.replay(level));
            let played = played.map_err(|error| input.blame(error));
            let (status, verdict) = match &played {
                Ok(moves) => (Status::Yes, format!("valid: {moves} moves")),
                Err(error) if error.kind() == ErrorKind::Refuted => (Status::No, "invalid".into()),
                Err(_) => (Status::BadInput, "not checked".into()),
            };
            worst = worst.max(status);
            text += &format!("level {number}, line {}: {verdict}\n", solution.line);
            notes.extend(played.as_ref().err().map(|error| format!("error: {error}")));
            total += played.as_ref().unwrap_or(&0);
            rows.push(json::Solution {
                level: *number,
                title: solution.title.clone(),
                line: solution.line,
                valid: validity(status),
                error: played.as_ref().err().map(Error::to_string),
                moves: played.ok(),
            });
        }
    }
    if rows.is_empty() {
        let fault = levels.into_iter().find_map(|(_, entry)| entry.level.err());
        return Err(fault.unwrap_or_else(|| no_witness("no solution is stored here")));
    }
    if unsolved > 0 {
        text += &format!("levels with no stored solution: {unsolved}\n");
    }
    let json = json::Solutions { valid: validity(worst), moves: total, solutions: rows };
    Ok(Report { status: worst, notes, ..Report::done(text, json) })
}

/// What is not understood is neither valid nor invalid.
fn validity(status: Status) -> Option<bool> {
    (status != Status::BadInput).then_some(status == Status::Yes)
}
