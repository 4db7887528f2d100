//! The stage at which a problem enters the chain: the latest that it fits.

use super::pass::Context;
use crate::problem::is_drawn;
use crate::{Problem, Route, Stage};
use push1_gizmo::{Definition, Network};
use push1_text::{Error, Result};

pub(crate) fn stage(problem: &Problem, context: Context) -> Result<Stage> {
    match problem {
        Problem::Formula(_) => Ok(Stage::Formula),
        Problem::Graph(_) | Problem::Gorp(_) if context.kit.route() == Route::SingleUse => {
            Err(Error::input(format!(
                "this problem is PSPACE-complete, and kit `{}` shows only NP-hardness; give it a CNF formula",
                context.kit.name()
            )))
        }
        Problem::Network(network) if context.kit.can_untangle(network) => {
            Ok(network_stage(network, context)?.min(Stage::Checkable))
        }
        Problem::Graph(graph) if graph.is_planar_and_or() => Ok(Stage::Ncl),
        Problem::Gorp(instance) if context.kit.serves(instance) => Ok(Stage::Gorp),
        Problem::Graph(_) | Problem::Gorp(_) => Ok(Stage::Graph),
        Problem::Network(network) => network_stage(network, context),
        Problem::Level(_) | Problem::Script(_) => Ok(Stage::Level),
        Problem::Orientation(_) => Err(Error::input(
            "`orient` asks for one orientation, which `solve` finds; only a `flip` can be reduced",
        )),
    }
}

pub(crate) fn network_stage(problem: &push1_gizmo::Problem, context: Context) -> Result<Stage> {
    if is_drawn(problem) {
        // The kit's tiles reach `boards` once their inner networks are opened.
        let is_nested_tile = |gizmo: &Definition| {
            let mut parts = gizmo.as_network().into_iter().flat_map(Network::parts);
            parts.any(|part| part.definition().as_network().is_some())
                && context.kit.has_tile(gizmo)
        };
        let is_nested =
            problem.network().parts().iter().any(|part| is_nested_tile(part.definition()));
        return Ok(if is_nested { Stage::Checkable } else { Stage::Boards });
    }
    let is_reachability = || problem.is_reachability(context.budget).map_err(|e| problem.locate(e));
    Ok(if problem.rounds() <= 1 && is_reachability()? { Stage::Checkable } else { Stage::Gizmo })
}
