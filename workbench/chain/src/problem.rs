//! A problem or witness of any stage.

use push1_explore::{Budget, Outcome};
use push1_gizmo::{Body, Step};
use push1_grid::{Encoding, Level, Move, Playable, ScriptedLevel};
use push1_text::{Error, ErrorKind, Result};
use rayon::prelude::*;
use std::io::Write;

/// A problem of any stage.
#[derive(Debug)]
#[non_exhaustive]
pub enum Problem {
    /// A `.qdimacs`, `.qcnf`, `.dimacs` or `.cnf` file.
    Formula(push1_ncl::Formula),
    /// A `.gorp` file with an `orient` line. It can be solved, but not reduced.
    Orientation(push1_gorp::Orientation),
    /// A `.ncl`, `.json`, `.dot` or `.gv` file.
    Graph(push1_ncl::Graph),
    /// A `.gorp` file.
    Gorp(push1_gorp::Instance),
    /// A `.net` file.
    Network(push1_gizmo::Problem),
    /// A `.xsb` or `.bin` file.
    Level(Level),
    /// A level of a `.txt` or `.puzzle` file in PuzzleScript.
    Script(ScriptedLevel),
}

/// A solution of the [`Problem`] of the same name.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Witness {
    /// The plays of a strategy.
    Formula(Vec<push1_ncl::Play>),
    /// Edges to reverse.
    Orientation(Vec<push1_gorp::EdgeId>),
    /// Edges to flip.
    Graph(Vec<push1_ncl::EdgeId>),
    /// Edges to flip, synchronously.
    Gorp(Vec<push1_gorp::EdgeId>),
    /// Traversals of innermost parts.
    Network(Vec<Step>),
    /// Moves of the agent, on a level of any game.
    Level(Vec<Move>),
}

impl Witness {
    /// The number of moves.
    pub fn moves(&self) -> usize {
        match self {
            Self::Graph(moves) => moves.len(),
            Self::Formula(moves) => moves.len(),
            Self::Gorp(moves) | Self::Orientation(moves) => moves.len(),
            Self::Network(moves) => moves.len(),
            Self::Level(moves) => moves.len(),
        }
    }
}

/// Whether every innermost part is a board.
pub(crate) fn is_drawn(problem: &push1_gizmo::Problem) -> bool {
    problem.definitions().iter().all(|d| matches!(d.body(), Body::Atom(_) | Body::Network(_)))
}

/// What one variant of [`Problem`] holds.
pub(crate) trait Kind: Sized + 'static {
    /// One move of a solution.
    type Move;

    /// Fails with [`mismatch`] for another variant, as does [`moves`](Self::moves).
    fn of(problem: &Problem) -> Result<&Self>;
    fn into_problem(self) -> Problem;
    fn moves(witness: &Witness) -> Result<&[Self::Move]>;
    fn witness(moves: Vec<Self::Move>) -> Witness;
}

/// A solution of a problem of some kind.
pub(crate) type Moves<K> = [<K as Kind>::Move];

macro_rules! kinds {
    ($($variant:ident($held:ty) => $solution:ident($step:ty),)*) => {$(
        impl Kind for $held {
            type Move = $step;

            fn of(problem: &Problem) -> Result<&Self> {
                if let Problem::$variant(held) = problem { Ok(held) } else { Err(mismatch()) }
            }

            fn into_problem(self) -> Problem {
                Problem::$variant(self)
            }

            fn moves(witness: &Witness) -> Result<&[$step]> {
                if let Witness::$solution(moves) = witness { Ok(moves) } else { Err(mismatch()) }
            }

            fn witness(moves: Vec<$step>) -> Witness {
                Witness::$solution(moves)
            }
        }
    )*};
}

kinds! {
    Formula(push1_ncl::Formula) => Formula(push1_ncl::Play),
    Graph(push1_ncl::Graph) => Graph(push1_ncl::EdgeId),
    Gorp(push1_gorp::Instance) => Gorp(push1_gorp::EdgeId),
    Network(push1_gizmo::Problem) => Network(Step),
    Level(Level) => Level(Move),
    Script(ScriptedLevel) => Level(Move),
}

pub(crate) fn mismatch() -> Error {
    Error::input("the witness or certificate belongs to another stage")
}

impl Problem {
    pub(crate) fn network(&self) -> Result<&push1_gizmo::Problem> {
        Kind::of(self)
    }

    /// The level that it is, of whatever game.
    pub fn playable(&self) -> Option<&dyn Playable> {
        match self {
            Self::Level(level) => Some(level),
            Self::Script(level) => Some(level),
            _ => None,
        }
    }

    /// Works out the automata of a network's gadgets within `budget`, and keeps them. What uses them
    /// later takes no budget, and reports any other fault.
    pub fn explore(&self, budget: Budget) -> Result<()> {
        self.work_out(budget, false)
    }

    /// With `to_reduce`, this also minimizes each state diagram, as finding its boards will.
    pub(crate) fn work_out(&self, budget: Budget, to_reduce: bool) -> Result<()> {
        let Self::Network(problem) = self else { return Ok(()) };
        let faults = problem.definitions().par_iter().with_max_len(1).filter_map(|gizmo| {
            let fault = match gizmo.body() {
                Body::Network(_) => None,
                Body::Diagram(_) if to_reduce => gizmo.minimal(budget).err(),
                _ => gizmo.automaton(budget).err(),
            };
            fault.filter(|fault| fault.kind() == ErrorKind::Budget).map(|e| e.about(gizmo.name()))
        });
        faults.find_first(|_| true).map_or(Ok(()), |fault| Err(problem.locate(fault)))
    }

    /// Adds the line of the definition that an error is about.
    pub(crate) fn locate(&self, error: Error) -> Error {
        if let Self::Network(problem) = self { problem.locate(error) } else { error }
    }

    pub(crate) fn extension(&self) -> &'static str {
        match self {
            Self::Graph(_) => "ncl",
            Self::Formula(_) => "qdimacs",
            Self::Gorp(_) | Self::Orientation(_) => "gorp",
            Self::Network(_) => "net",
            Self::Level(_) => "xsb",
            Self::Script(_) => "txt",
        }
    }

    /// A few words on how large the problem is.
    pub fn size(&self) -> String {
        let of_graph = |vertices, edges| format!("{vertices} vertices, {edges} edges");
        let of_level =
            |[width, height]: [usize; 2]| format!("{width} × {height} = {} cells", width * height);
        let of_gorp =
            |gorp: &push1_gorp::Instance| of_graph(gorp.vertices().len(), gorp.edges().len());
        match self {
            Self::Formula(formula) => {
                format!("{} variables, {} clauses", formula.prefix().len(), formula.clauses().len())
            }
            Self::Graph(graph) => of_graph(graph.vertices().len(), graph.edges().len()),
            Self::Orientation(problem) => of_gorp(problem.graph()),
            Self::Gorp(instance) => of_gorp(instance),
            Self::Network(problem) => {
                format!(
                    "{} parts, {} innermost",
                    problem.network().parts().len(),
                    problem.tree().leaves().count()
                )
            }
            Self::Level(level) => of_level(level.size()),
            Self::Script(level) => of_level(level.size()),
        }
    }

    /// Writes the problem. The encoding matters only for a level of blocks.
    pub fn write(&self, mut out: impl Write, encoding: Encoding) -> Result<()> {
        Ok(match self {
            Self::Formula(formula) => write!(out, "{formula}"),
            Self::Orientation(graph) => write!(out, "{graph}"),
            Self::Graph(graph) => write!(out, "{graph}"),
            Self::Gorp(instance) => write!(out, "{instance}"),
            Self::Network(problem) => write!(out, "{problem}"),
            Self::Level(level) => level.write(out, encoding),
            Self::Script(level) => level.write(out),
        }?)
    }

    /// Searches for a witness.
    pub fn solve(&self, budget: Budget) -> Result<Outcome<Witness>> {
        let _span = tracing::info_span!("solve", size = self.size()).entered();
        match self {
            Self::Formula(formula) => {
                formula.solve(budget)?.then(|plays| Ok(Witness::Formula(plays)))
            }
            Self::Orientation(graph) => {
                graph.solve(budget)?.then(|edges| Ok(Witness::Orientation(edges)))
            }
            Self::Graph(graph) => graph.solve(budget)?.then(|moves| Ok(Witness::Graph(moves))),
            Self::Gorp(instance) => instance.solve(budget)?.then(|moves| Ok(Witness::Gorp(moves))),
            Self::Network(problem) => problem
                .solve(budget)
                .map_err(|e| self.locate(e))?
                .then(|moves| Ok(Witness::Network(moves))),
            Self::Level(level) => level.solve(budget)?.then(|moves| Ok(Witness::Level(moves))),
            Self::Script(level) => level.solve(budget)?.then(|moves| Ok(Witness::Level(moves))),
        }
    }
}
