//! Levels and constraint graphs for planners, in STRIPS, and their plans as witnesses.

mod graph;
mod level;
mod plan;
mod schema;

use crate::Problem;
use push1_text::{Error, Result};

pub(crate) use graph::flips;
pub(crate) use level::moves;
pub(crate) use plan::can_start_plan;

impl Problem {
    /// The domain and the problem in PDDL, for a level or a constraint graph. A plan for them is a
    /// witness that [`read_witness`](Self::read_witness) takes.
    pub fn to_pddl(&self) -> Result<[String; 2]> {
        let Task { predicates, actions, objects, start, goal } = match self {
            Self::Graph(graph) => graph::task(graph)?,
            Self::Level(level) => level::task(level)?,
            _ => {
                return Err(Error::input(
                    "only a level or a constraint graph can be written as PDDL",
                ));
            }
        };
        Ok([
            format!(
                "(define (domain push1)\n  (:requirements :strips :typing)\n  {predicates}\n{actions})\n"
            ),
            format!(
                "(define (problem instance)\n  (:domain push1){objects}\n  (:init\n    {})\n  (:goal (and {})))\n",
                start.join("\n    "),
                goal.join(" ")
            ),
        ])
    }
}

/// The sections of a domain and its problem.
struct Task {
    predicates: String,
    actions: String,
    objects: String,
    start: Vec<String>,
    goal: Vec<String>,
}

fn action(
    name: &str,
    parameters: &str,
    needs: &[String],
    adds: &[String],
    drops: &[String],
) -> String {
    let drops =
        drops.iter().filter(|fact| !adds.contains(fact)).map(|fact| format!(" (not {fact})"));
    let (needs, adds, drops) = (needs.join(" "), adds.join(" "), drops.collect::<String>());
    format!(
        "  (:action {name}\n    :parameters ({parameters})\n    :precondition (and {needs})\n    :effect (and {adds}{drops}))\n"
    )
}
