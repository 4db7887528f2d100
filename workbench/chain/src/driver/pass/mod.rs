//! The passes of the compiler. Each file holds one step, its certificate, and its maps of solutions.
//!
//! To add a pass, write its file and put it on a route in `routes.rs`.

mod belts;
mod boards;
mod circuit;
mod crossovers;
mod erased;
mod flatten;
mod gizmos;
mod gorp;
mod layout;
mod normalize;
mod round;
mod routes;
mod single_use;
mod tiles;
mod types;

pub(crate) use erased::{AnyCertificate, AnyPass, Output};

use super::trace::Origins;
use crate::problem::{Kind, Moves};
use crate::{Kit, Stage};
use push1_audit::Argument;
use push1_explore::Budget;
use push1_grid::Placement;
use push1_text::Result;
use std::fmt::Debug;

/// What a pass may use beside its source.
#[derive(Clone, Copy)]
pub(crate) struct Context<'a> {
    pub(crate) kit: &'a Kit,
    /// The limit on each search.
    pub(crate) budget: Budget,
    /// The stage that is asked for.
    pub(crate) to: Stage,
    /// Whether the source is the user's own, and came from no pass.
    pub(crate) is_first: bool,
}

/// One reduction.
trait Pass {
    type Source: Kind;
    type Target: Kind;
    type Certificate: Certificate<Source = Self::Source, Target = Self::Target>;

    /// What a manifest calls it.
    const NAME: &str;
    /// How the audit shows that it keeps the answer.
    const ARGUMENT: Argument;
    /// The stages that its source may have.
    const FROM: &[Stage];

    /// Whether it applies to a problem of that stage.
    fn takes(_source: &Self::Source, _context: Context) -> bool {
        true
    }

    /// The stage that it reaches, the target and the certificate.
    fn run(
        source: &Self::Source,
        context: Context,
    ) -> Result<(Stage, Self::Target, Self::Certificate)>;
}

/// How one problem came from the one before it. None of its methods reruns the reduction.
trait Certificate: Debug + Send + Sync + Sized + 'static {
    type Source: Kind;
    type Target: Kind;

    fn read(text: &str) -> Result<Self>;

    /// Its file, if it needs one.
    fn text(&self) -> Option<String>;

    /// Maps a solution of the source to one of the target.
    fn lift(
        &self,
        source: &Self::Source,
        target: &Self::Target,
        moves: &Moves<Self::Source>,
    ) -> Result<Vec<<Self::Target as Kind>::Move>>;

    /// Maps any solution of the target back.
    fn project(
        &self,
        source: &Self::Source,
        target: &Self::Target,
        moves: &Moves<Self::Target>,
    ) -> Result<Vec<<Self::Source as Kind>::Move>>;

    /// Brings what is known of the pieces of the source up to those of the target.
    fn trace(
        &self,
        source: &Self::Source,
        target: &Self::Target,
        origins: &mut Origins,
    ) -> Result<()>;

    /// Fails if every solution of the source is too long to carry.
    fn check_length(&self, _source: &Self::Source, _target: &Self::Target) -> Result<()> {
        Ok(())
    }

    /// For a level, where each board lies. Its moves stream through this, as they are too many to
    /// keep.
    fn placement(&self) -> Option<&Placement> {
        None
    }
}
