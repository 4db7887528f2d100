//! The moves of a level, from a file of LURD, a planner's plan or a solver's report.

use super::open::collection_text;
use super::pddl;
use push1_grid::{Entry, Level, Move, read_runs};
use push1_text::{Error, Result, decode, decode_lossy, raw_lines};
use std::io::{Cursor, Read};

/// How much of a file is looked at. Comments may come first.
const HEAD: u64 = 1 << 16;

/// What a file of moves is. Each reader refuses the other kinds.
enum Form {
    Lurd,
    Plan,
    /// Levels, each with its solution after it, as Sokoban's solvers print them.
    Report,
}

impl Form {
    fn of(head: &str) -> Self {
        let statements = || raw_lines(head).filter_map(|line| line.1.split(';').next());
        let is_row = |line: &str| {
            line.contains(['@', '+'])
                && line.chars().all(|c| "#$@+*.-_|()0123456789> \t".contains(c))
        };
        let is_wall =
            |line: &str| line.contains("###") && line.chars().all(|c| "#-_> \t".contains(c));
        // One stray letter is a slip in LURD.
        let is_stray = |c: &char| c.is_alphabetic() && !"lurdLURD".contains(*c);
        let strays = statements().flat_map(str::chars).take(200).filter(is_stray).count();
        if head.starts_with(char::REPLACEMENT_CHARACTER) {
            // A binary file starts with no character.
            Self::Lurd
        } else if statements().any(|line| is_row(line) || is_wall(line)) {
            Self::Report
        } else if strays > 1 {
            Self::Plan
        } else {
            Self::Lurd
        }
    }
}

/// Whether two levels have the same blocks, agent and aim, wherever each lies in its rectangle.
fn is_same_puzzle(a: &Level, b: &Level) -> bool {
    let pieces = |level: &Level| {
        let from_agent = |at: [usize; 2]| [0, 1].map(|k| at[k].wrapping_sub(level.agent()[k]));
        let cells = (0..level.height()).flat_map(|y| (0..level.width()).map(move |x| [x, y]));
        let blocks = cells.filter(|&at| level.cell(at) == Some(push1_grid::Cell::Block));
        let marks = level.storage().chain(level.goal());
        [Vec::from_iter(blocks.map(from_agent)), Vec::from_iter(marks.map(from_agent))]
    };
    pieces(a) == pieces(b)
}

/// The solution that a report gives for `level`, on the lines where it stands there.
fn reported(level: &Level, source: impl Read) -> Result<String> {
    let too_long =
        || Error::input("a file that holds a level before its moves is limited to 64 MiB");
    let mut entries = Level::collection(&collection_text(source)?.ok_or_else(too_long)?, None)?;
    if entries.len() > 1 {
        entries.retain(|entry| entry.level.as_ref().is_ok_and(|own| is_same_puzzle(own, level)));
    }
    // Levels that differ only in their walls may each have a solution.
    let solutions = || entries.iter().flat_map(|entry: &Entry| &entry.solutions);
    let solution = solutions().find(|solution| solution.replay(level).is_ok());
    match solution.or_else(|| solutions().next()) {
        Some(solution) => Ok("\n".repeat(solution.line - 1) + &solution.moves),
        None => Err(Error::input("this file holds levels, and no solution of this one")),
    }
}

/// Streams to `play` the moves that `source` gives for `level`.
pub(crate) fn read(
    level: &Level,
    mut source: impl Read,
    mut play: impl FnMut(Move, u64) -> Result<()>,
) -> Result<()> {
    let mut head = Vec::new();
    source.by_ref().take(HEAD).read_to_end(&mut head)?;
    let form = Form::of(&decode_lossy(&head[..])?);
    let whole = Cursor::new(head).chain(source);
    match form {
        Form::Lurd => read_runs(whole, false, play),
        Form::Plan => {
            pddl::moves(level, &decode(whole)?)?.into_iter().try_for_each(|step| play(step, 1))
        }
        Form::Report => read_runs(reported(level, whole)?.as_bytes(), false, play),
    }
}
