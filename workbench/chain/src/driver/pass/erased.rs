//! Passes and certificates without their types, so that one list can hold them all.

use super::{Certificate, Context, Pass};
use crate::driver::trace::Origins;
use crate::problem::Kind;
use crate::{Problem, Stage, Witness};
use push1_audit::Argument;
use push1_grid::Placement;
use push1_text::Result;
use std::fmt::Debug;

/// A [`Pass`] between problems of any kind.
#[derive(Debug)]
pub(crate) struct AnyPass {
    pub(crate) name: &'static str,
    pub(crate) argument: Argument,
    pub(crate) takes: fn(Stage, &Problem, Context) -> bool,
    pub(crate) run: fn(&Problem, Context) -> Result<Output>,
    /// Reads the text of its certificate.
    pub(crate) read: fn(&str) -> Result<Box<dyn AnyCertificate>>,
}

/// What a pass makes.
pub(crate) struct Output {
    pub(crate) stage: Stage,
    pub(crate) problem: Problem,
    pub(crate) certificate: Box<dyn AnyCertificate>,
}

pub(super) const fn erased<P: Pass>() -> AnyPass {
    AnyPass {
        name: P::NAME,
        argument: P::ARGUMENT,
        takes: |stage, problem, context| {
            P::FROM.contains(&stage)
                && Kind::of(problem).is_ok_and(|source| P::takes(source, context))
        },
        run: |source, context| {
            let (stage, target, certificate) = P::run(Kind::of(source)?, context)?;
            Ok(Output { stage, problem: target.into_problem(), certificate: Box::new(certificate) })
        },
        read: |text| Ok(Box::new(P::Certificate::read(text)?)),
    }
}

/// A [`Certificate`] between problems of any kind. In an edited folder they may be of the wrong one.
pub(crate) trait AnyCertificate: Debug + Send + Sync {
    fn text(&self) -> Option<String>;
    fn lift(&self, source: &Problem, target: &Problem, witness: &Witness) -> Result<Witness>;
    fn project(&self, source: &Problem, target: &Problem, witness: &Witness) -> Result<Witness>;
    fn trace(&self, source: &Problem, target: &Problem, origins: &mut Origins) -> Result<()>;
    fn check_length(&self, source: &Problem, target: &Problem) -> Result<()>;
    fn placement(&self) -> Option<&Placement>;
}

impl<C: Certificate> AnyCertificate for C {
    fn text(&self) -> Option<String> {
        C::text(self)
    }

    fn lift(&self, source: &Problem, target: &Problem, witness: &Witness) -> Result<Witness> {
        let moves = C::Source::moves(witness)?;
        C::lift(self, Kind::of(source)?, Kind::of(target)?, moves).map(C::Target::witness)
    }

    fn project(&self, source: &Problem, target: &Problem, witness: &Witness) -> Result<Witness> {
        let moves = C::Target::moves(witness)?;
        C::project(self, Kind::of(source)?, Kind::of(target)?, moves).map(C::Source::witness)
    }

    fn trace(&self, source: &Problem, target: &Problem, origins: &mut Origins) -> Result<()> {
        C::trace(self, Kind::of(source)?, Kind::of(target)?, origins)
    }

    fn check_length(&self, source: &Problem, target: &Problem) -> Result<()> {
        C::check_length(self, Kind::of(source)?, Kind::of(target)?)
    }

    fn placement(&self) -> Option<&Placement> {
        C::placement(self)
    }
}
