//! Reads the files of a reduction, and checks each against the one before.

use crate::round::Added;
use crate::{
    audit_level, audit_scripted_level, belts, flat, formula, gizmos, gorp, graph, round,
    single_use, tiles,
};
use push1_gizmo::{Atom, Budget};
use push1_grid::{Board, Level, Ruleset, ScriptedBoard, ScriptedLevel};
use push1_text::{Error, ErrorKind, Result, decode_stored};
use rayon::prelude::*;
use std::io::Read;
use std::path::{Path, PathBuf};

/// Why a problem is said to have the same answer as the one before it. Each is checked in full, so
/// naming the wrong one can only cause a rejection.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Argument {
    /// The graph is the circuit of the formula.
    Circuit,
    /// The gadgets of the AND/OR graph act as the vertices of the graph or GORP instance.
    Gadgets,
    /// The GORP instance is the graph.
    SameGraph,
    /// The gizmos correspond to the vertices (Theorem 4.4).
    Correspondence,
    /// The tiles are safe and live for the vertices.
    Tiles,
    /// Each edge is a belt through its two vertices, and a chain of guards holds each as it must end.
    Belts,
    /// One chain passes every check (Lemma 3.4).
    Round,
    /// The same, where the agent may leak out of the chain (Theorem 3.5).
    LeakyRound,
    /// With its new crossovers counted as wire, the network is the same.
    Crossovers,
    /// Each literal is a line, which opens its branches of the clauses.
    SingleUse,
    /// The two networks have the same boards and wiring.
    SameBoards,
    /// The level is the network, cell by cell.
    Cells,
}

/// The files of a problem that was reduced from another.
#[derive(Clone, Debug)]
pub struct Reduced {
    /// The problem. Its extension is `ncl`, `gorp`, `net`, `xsb` or `txt`.
    pub file: PathBuf,
    /// The certificate, which only says where to look.
    pub certificate: Option<PathBuf>,
    /// Why it has the same answer. With none, it is rejected.
    pub argument: Option<Argument>,
}

/// What was found to hold of a stage.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// In words.
    pub words: String,
    /// The rules under which it holds, if the stage is a level.
    pub game: Option<Ruleset>,
}

enum Problem {
    Formula(push1_ncl::Formula),
    Graph(push1_ncl::Graph),
    Gorp(push1_gorp::Instance),
    Network(push1_gizmo::Problem),
    Level(Level),
    Script(ScriptedLevel),
}

/// Opens a file by its path, which need not be on a disk.
pub type Files<'a> = &'a (dyn Fn(&Path) -> Result<Box<dyn Read>> + Sync);

fn with_file<T>(
    files: Files,
    path: &Path,
    read: impl FnOnce(Box<dyn Read>) -> Result<T>,
) -> Result<T> {
    files(path).and_then(read).map_err(|error| rejected(error).in_file(path.display()))
}

/// A file that cannot be understood shows nothing.
fn rejected(error: Error) -> Error {
    if error.kind() == ErrorKind::Input { error.with_kind(ErrorKind::Refuted) } else { error }
}

fn open(files: Files, path: &Path, budget: Budget) -> Result<Problem> {
    with_file(files, path, |file| match path.extension().and_then(|extension| extension.to_str()) {
        Some("qdimacs") => decode_stored(file)?.parse().map(Problem::Formula),
        Some("ncl") => decode_stored(file)?.parse().map(Problem::Graph),
        Some("gorp") => decode_stored(file)?.parse().map(Problem::Gorp),
        Some("net") => {
            let network = Board::library().problem(&decode_stored(file)?)?;
            // Two steps will need the boards' automata. Those steps report any fault.
            let boards = network.definitions().iter().filter_map(Board::of);
            boards.par_bridge().for_each(|board| _ = board.automaton(budget));
            Ok(Problem::Network(network))
        }
        Some("txt") => ScriptedLevel::read("level.txt", &decode_stored(file)?).map(Problem::Script),
        Some("xsb") => Level::read(file).map(Problem::Level),
        _ => Err(Error::input("this is not the file of a stage")),
    })
}

fn compare(
    files: Files,
    source: &Problem,
    target: &Problem,
    reduced: &Reduced,
    budget: Budget,
) -> Result<String> {
    use Argument as A;
    use Problem as P;
    let hint = match &reduced.certificate {
        Some(path) => with_file(files, path, decode_stored)?,
        None => String::new(),
    };
    match (reduced.argument, source, target) {
        (Some(A::Circuit), P::Formula(old), P::Graph(new)) => {
            formula::check(old, new, &hint, budget)
        }
        (Some(A::Gadgets), P::Graph(old), P::Graph(new)) => {
            graph::from_graph(old, new, &hint, budget)
        }
        (Some(A::Gadgets), P::Gorp(old), P::Graph(new)) => {
            graph::from_instance(old, new, &hint, budget)
        }
        (Some(A::SameGraph), P::Graph(old), P::Gorp(new)) => gorp::check(old, new),
        (Some(A::Correspondence), P::Gorp(old), P::Network(new)) => gizmos::check(old, new, budget),
        (Some(A::Tiles), P::Gorp(old), P::Network(new)) => tiles::check(old, new, budget),
        (Some(A::Belts), P::Gorp(old), P::Network(new)) => belts::check(old, new, budget),
        (Some(A::Round), P::Network(old), P::Network(new)) => {
            round::check(old, new, Added::Strong, budget)
        }
        (Some(A::LeakyRound), P::Network(old), P::Network(new)) => {
            round::check(old, new, Added::Weak, budget)
        }
        (Some(A::Crossovers), P::Network(old), P::Network(new)) => {
            round::check(old, new, Added::Plain, budget)
        }
        (Some(A::SingleUse), P::Formula(old), P::Network(new)) => {
            single_use::check(old, new, &hint, budget)
        }
        (Some(A::SameBoards), P::Network(old), P::Network(new)) => flat::check(old, new),
        (Some(A::Cells), P::Network(old), P::Level(new)) => audit_level(old, new, &hint, budget),
        (Some(A::Cells), P::Network(old), P::Script(new)) => {
            audit_scripted_level(old, new, &hint, budget)
        }
        _ => Err(Error::refuted("no reduction leads here from the stage before")),
    }
}

/// The game of a level. A file of rules goes by the name that its boards have for it.
fn game(source: &Problem, target: &Problem) -> Option<Ruleset> {
    match (source, target) {
        (_, Problem::Level(level)) => Some(level.rules().into()),
        (Problem::Network(network), Problem::Script(level)) => {
            let board = network.definitions().iter().find_map(ScriptedBoard::of);
            Some(board.map_or(&level.game, ScriptedBoard::game).clone().into())
        }
        _ => None,
    }
}

/// Checks that each of `stages` has the same answer as the one before, and the first the same as
/// the problem in `source`. Returns what was found to hold of each.
///
/// A rejection is an error of kind [`ErrorKind::Refuted`]. It is that of the last stage that fails,
/// and names the file and the cell or part at fault.
pub fn audit(
    source: &Path,
    stages: &[Reduced],
    files: Files,
    budget: Budget,
) -> Result<Vec<Finding>> {
    let paths: Vec<_> = [source].into_iter().chain(stages.iter().map(|s| &*s.file)).collect();
    // The last stage is the largest, so it is started first.
    let last_first = paths.par_iter().rev().with_max_len(1);
    let mut problems: Vec<_> = last_first.map(|path| open(files, path, budget)).collect();
    problems.reverse();
    let check = |(index, reduced): (usize, &Reduced)| {
        let _span = tracing::info_span!("audit", file = %reduced.file.display()).entered();
        let target = problems[index + 1].as_ref().map_err(Error::clone)?;
        let source = problems[index].as_ref().map_err(Error::clone)?;
        let words = compare(files, source, target, reduced, budget)
            .map_err(|error| rejected(error).in_file(reduced.file.display()))?;
        Ok(Finding { words, game: game(source, target) })
    };
    let found: Vec<_> = stages.par_iter().enumerate().rev().with_max_len(1).map(check).collect();
    let mut findings = found.into_iter().collect::<Result<Vec<_>>>()?;
    findings.reverse();
    Ok(findings)
}
