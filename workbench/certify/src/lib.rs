//! Writes the certificate from which the checker in `proofs/` proves that a level has the same
//! answer as its graph. `docs/theory/proofs.md` describes the format.
//!
//! ```
//! use push1_chain::{Budget, Kit, Problem, Reduction};
//!
//! let graph = "edge e1 u v 2\nedge e2 u v 2\nedge e3 v u 2\nflip e1 e3".parse()?;
//! let chain = Reduction::new(Kit::compact()).run(Problem::Graph(graph))?.chain;
//! let certificate = push1_certify::certify(&chain, Budget::default())?;
//! assert_eq!(certificate.tiles(), 3);
//! assert!(certificate.to_string().starts_with("version 1\n"));
//! # Ok::<(), push1_chain::Error>(())
//! ```
//!
//! [`tables`] writes the data that the proof of Theorem 6.1 checks, which is kept in `proofs/tables`.
//!
//! # Invariants
//! - Nothing here is trusted. A fault in this crate can only make the checker reject.
//! - This crate searches and does not judge. It writes a certificate for an unsafe tile too.

mod hardness;
mod kind;
mod placement;
mod play;
mod quotient;
mod text;
mod wiring;

pub use hardness::{Tables, tables};

use kind::Kinds;
use placement::Placed;
use play::Play;
use push1_chain::{Budget, Chain, Problem, Route, Stage};
use push1_gizmo::Definition;
use push1_grid::{Board, Rules};
use push1_text::{Error, Result};
use wiring::Wiring;

/// The hints for one graph and its level. [`Display`](std::fmt::Display) gives their text.
#[derive(Debug)]
pub struct Certificate {
    kinds: Kinds,
    wiring: Wiring,
    /// One for each role of the wiring.
    plays: Vec<Play>,
    boards: Vec<Placed>,
}

impl Certificate {
    /// The number of tiles, for vertices and for crossovers.
    pub fn tiles(&self) -> usize {
        self.wiring.tiles.len()
    }

    /// The number of boards in the level.
    pub fn boards(&self) -> usize {
        self.boards.len()
    }
}

/// Finds the certificate for a chain that leads from a graph, through tiles, to a Push-1 level.
pub fn certify(chain: &Chain, budget: Budget) -> Result<Certificate> {
    if chain.route() != Route::Tiles {
        return Err(Error::input(format!(
            "only the route `tiles` can be certified, and this kit takes `{}`",
            chain.route()
        )));
    }
    let stage = |wanted| chain.problems().find(|(stage, _)| *stage == wanted).map(|found| found.1);
    let Some(Problem::Graph(graph)) = stage(Stage::Ncl) else {
        return Err(Error::input(
            "there is no stage `ncl`; reduce a constraint graph or a formula",
        ));
    };
    let (Some(Problem::Network(tiles)), Some(Problem::Level(level)), Some((boards, placement))) =
        (stage(Stage::Checkable), stage(Stage::Level), chain.placement())
    else {
        return Err(Error::input("there is no level; reduce as far as the stage `level`"));
    };
    if level.rules().with_fixed_walls() != Rules::PUSH_1.with_fixed_walls() {
        let rules = level.rules();
        return Err(Error::input(format!("the checker knows only Push-1, and not `{rules}`")));
    }

    // Tiles of boards are opened at the next stage, which would make their machines slow to find.
    // Tiles that hold state diagrams get their boards there instead, and stay nested.
    let is_drawn = |gizmo: &Definition| gizmo.as_network().is_some() || Board::of(gizmo).is_some();
    let tiles = if tiles.definitions().iter().all(is_drawn) { tiles } else { boards };

    let mut kinds = Kinds::default();
    let wiring = Wiring::new(graph, tiles, &mut kinds, budget)?;
    let plays = wiring.roles.iter().map(|role| Play::new(role, &kinds, budget));
    let plays = plays.collect::<Result<_>>()?;
    let boards = placement::boards(&wiring, &kinds, boards, placement)?;
    Ok(Certificate { kinds, wiring, plays, boards })
}
