//! What the parts and nets of a chain's last network stand for.

pub(super) mod indicator;
pub(super) mod stretch;

pub use indicator::{Fact, Indicator};
pub use stretch::{End, Stretch};

use crate::Stage;
use push1_gizmo::{PartId, Problem};
use push1_ncl::{Subject, Subjects};
use std::collections::HashMap;

/// What a part or a net is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Purpose {
    /// The part holds the state of a vertex, or lies within one that does.
    Vertex,
    /// The part lets the agent cross an edge, or lies within one that does.
    Crossover,
    /// The net is a stretch of an edge.
    Edge,
    /// The net lets the agent go from one vertex or crossover to another.
    Access,
    /// A round of checking added it, for the walk that checks the final state.
    Check,
    /// It was in the network that the chain started from.
    Own,
}

/// What a part or a net is for, and what it stands for.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Origin {
    /// What it is for.
    pub purpose: Purpose,
    /// The vertex or edge of the GORP instance that it serves, and then what that stands for in
    /// each earlier stage, for as long as it stands for one thing.
    pub subjects: Vec<(Stage, Subject)>,
    /// The gizmos that held the part, outermost first, until their networks were opened.
    pub within: Vec<String>,
}

impl Origin {
    /// What it stands for at one stage.
    pub fn at(&self, stage: Stage) -> Option<&Subject> {
        self.subjects.iter().find(|(own, _)| *own == stage).map(|(_, subject)| subject)
    }
}

/// An outermost part or net, and its subject in the GORP instance.
#[derive(Clone, Debug)]
pub(crate) struct Label {
    pub(crate) purpose: Purpose,
    pub(crate) subject: Option<Subject>,
}

impl Label {
    pub(crate) fn new(purpose: Purpose, subject: Subject) -> Self {
        Self { purpose, subject: Some(subject) }
    }

    pub(crate) fn bare(purpose: Purpose) -> Self {
        Self { purpose, subject: None }
    }

    pub(crate) fn is_edge(&self, name: &str) -> bool {
        matches!(&self.subject, Some(Subject::Edge(own)) if own == name)
    }
}

/// What is known of the pieces of one stage. Each certificate takes it to the next stage.
#[derive(Debug, Default)]
pub(crate) struct Origins {
    /// Each stage before GORP, with what the pieces of the next one stand for there.
    earlier: Vec<(Stage, Subjects)>,
    /// The stage of the labels' subjects, unless that is GORP.
    pub(crate) stage: Option<Stage>,
    /// The outermost parts and nets.
    pub(crate) parts: Vec<Label>,
    pub(crate) nets: Vec<Label>,
    /// Those of the parts at every depth.
    pub(crate) purposes: Vec<Purpose>,
    /// The gizmos that held a part until their networks were opened.
    pub(crate) opened: HashMap<PartId, Vec<String>>,
    /// Those of each edge of the GORP instance, in the first network.
    pub(crate) stretches: Vec<Vec<Stretch>>,
    /// `None` until a step has made a graph.
    pub(crate) indicators: Option<Vec<Indicator>>,
}

impl Origins {
    /// For a chain that starts from a network.
    pub(crate) fn own(network: &Problem) -> Self {
        let own = |count| vec![Label::bare(Purpose::Own); count];
        let mut origins = Self { nets: own(network.network().nets().len()), ..Self::default() };
        origins.set_parts(network, own(network.network().parts().len()));
        origins
    }

    pub(crate) fn descend_from(&mut self, stage: Stage, subjects: Subjects) {
        self.earlier.push((stage, subjects));
    }

    /// Sets the outermost parts. Every other part has the purpose of the one that it lies in.
    pub(crate) fn set_parts(&mut self, network: &Problem, parts: Vec<Label>) {
        self.set_purposes(network, |part| parts.get(part.index()).map(|piece| piece.purpose));
        self.parts = parts;
    }

    /// A part for which `own` gives no purpose has that of the part that it lies in.
    pub(crate) fn set_purposes(
        &mut self,
        network: &Problem,
        own: impl Fn(PartId) -> Option<Purpose>,
    ) {
        self.purposes.clear();
        for part in network.tree().parts() {
            let outer = network.tree().parent(part).map(|parent| self.purposes[parent.index()]);
            self.purposes.push(own(part).or(outer).unwrap_or(Purpose::Own));
        }
    }

    /// Carries the nets to a network in which each pair of `kept` is an old outermost part and its
    /// new form, which has all its locations. Other nets get the purpose `added`.
    pub(crate) fn carry_nets(
        &mut self,
        old: &Problem,
        new: &Problem,
        kept: impl Iterator<Item = (PartId, PartId)>,
        added: Purpose,
    ) {
        let mut pairs = vec![(old.start(), new.start())];
        for (before, after) in kept {
            let locations = new.tree().definition(after).locations();
            for (k, name) in old.tree().definition(before).locations().iter().enumerate() {
                if let Some(at) = locations.iter().position(|own| own == name) {
                    pairs.push((old.tree().net(before, k), new.tree().net(after, at)));
                }
            }
        }
        let mut nets = vec![Label::bare(added); new.network().nets().len()];
        for (before, after) in pairs {
            nets[after] = self.nets[before].clone();
        }
        self.nets = nets;
    }

    /// Follows a subject of the GORP instance back through the earlier stages.
    pub(crate) fn origin(&self, purpose: Purpose, subject: Option<&Subject>) -> Origin {
        let mut subjects = Vec::from_iter(
            subject.map(|subject| (self.stage.unwrap_or(Stage::Gorp), subject.clone())),
        );
        for (stage, earlier) in self.earlier.iter().rev() {
            let Some(subject) = subjects.last().and_then(|(_, later)| earlier.get(later)) else {
                break;
            };
            subjects.push((*stage, subject.clone()));
        }
        Origin { purpose, subjects, within: Vec::new() }
    }
}
