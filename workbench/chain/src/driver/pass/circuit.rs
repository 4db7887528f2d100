//! A formula to a constraint graph: the circuit of its quantifiers and clauses.

use super::{Certificate, Context, Pass};
use crate::driver::trace::Origins;
use crate::{Fact, Indicator, Stage};
use push1_audit::Argument;
use push1_ncl::{EdgeId, Formula, FromFormula, Graph, Play};
use push1_text::Result;

pub(super) struct Circuit;

impl Pass for Circuit {
    type Source = Formula;
    type Target = Graph;
    type Certificate = FromFormula;
    const NAME: &str = "circuit";
    const ARGUMENT: Argument = Argument::Circuit;
    const FROM: &[Stage] = &[Stage::Formula];

    fn run(source: &Formula, _: Context) -> Result<(Stage, Graph, FromFormula)> {
        let (graph, certificate) = source.reduce()?;
        Ok((Stage::Graph, graph, certificate))
    }
}

impl Certificate for FromFormula {
    type Source = Formula;
    type Target = Graph;

    fn read(text: &str) -> Result<Self> {
        text.parse()
    }

    fn text(&self) -> Option<String> {
        Some(self.to_string())
    }

    fn lift(&self, source: &Formula, target: &Graph, moves: &[Play]) -> Result<Vec<EdgeId>> {
        self.lift(source, target, moves)
    }

    fn project(&self, source: &Formula, target: &Graph, moves: &[EdgeId]) -> Result<Vec<Play>> {
        self.project(source, target, moves)
    }

    fn check_length(&self, source: &Formula, target: &Graph) -> Result<()> {
        self.check_length(source, target)
    }

    fn trace(&self, formula: &Formula, graph: &Graph, origins: &mut Origins) -> Result<()> {
        origins.descend_from(Stage::Formula, self.subjects(formula, graph)?);
        let indicator = |(literal, edge, is_reversed)| {
            let edge = graph.edge_name(edge).to_owned();
            Indicator { fact: Fact::Literal(literal), edge, is_reversed }
        };
        let literals = self.literals(formula, graph)?;
        origins.indicators = Some(literals.into_iter().map(indicator).collect());
        Ok(())
    }
}
