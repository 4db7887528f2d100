//! The walk that wins a level once its graph is solved.
//!
//! It is told in *units*: the cores, and beside them the largest gizmos that have stages. It names
//! no blocks, so the script can follow it from wherever the user's own flips have left those.

use super::data::Ending;
use super::duty::Core;
use super::machines::Machines;
use super::pack::Numbers;
use crate::links::Links;
use indexmap::IndexSet;
use push1_chain::{Purpose, Route};
use push1_gizmo::internal::{bridge, contract};
use push1_gizmo::{PartId, Step, Traversal};
use push1_text::Result;

/// Makes one step of each series in which the agent goes straight back in where it left a part. That
/// leaves the script free to take another way through.
fn joined(mut steps: Vec<Step>) -> Vec<Step> {
    steps.dedup_by(|next, last| {
        let goes_on = next.part == last.part && next.traversal.from == last.traversal.to;
        if goes_on {
            last.traversal.to = next.traversal.to;
        }
        goes_on
    });
    steps
}

impl Links<'_> {
    fn units(&self, cores: &[Option<Core>], machines: &Machines) -> Result<IndexSet<PartId>> {
        let (tree, mut units) = (self.boards.tree(), IndexSet::new());
        for (index, core) in cores.iter().enumerate() {
            let mut pending = vec![PartId::new(index)];
            while let Some(part) = pending.pop() {
                let gizmo = tree.definition(part);
                let is_whole = core.as_ref().is_some_and(|core| core.part() == part)
                    || machines.has_stages(gizmo)
                    || !self.written(part)?.is(gizmo);
                match gizmo.as_network().filter(|_| !is_whole) {
                    Some(network) => pending
                        .extend((0..network.parts().len()).map(|k| tree.child(Some(part), k))),
                    None => _ = units.insert(part),
                }
            }
        }
        Ok(units)
    }

    /// The outermost nets at the two ends of a step, or else `None`.
    fn purposes(&self, step: &Step) -> [Option<Purpose>; 2] {
        let net = |location| self.boards.tree().net(step.part, location);
        step.traversal.ends().map(|location| self.nets.get(net(location)).map(|net| net.purpose))
    }

    /// Where every part checks itself, the user's blocks may need tidying that the solution's did
    /// not. So the walk opens each spare end and visits each hub, and then makes the `checks`.
    fn with_tour(&self, checks: &[Step]) -> Result<Vec<Step>> {
        let tree = self.boards.tree();
        let between = |part: PartId, from, to| -> Result<Step> {
            let traversal = Traversal::between(from, to, tree.definition(part).locations())?;
            Ok(Step { part, traversal })
        };
        let step = |part, from, to| Step { part, traversal: Traversal::new(from, to) };
        let mut steps = Vec::new();
        for &[a, b] in self.stretches.iter().flatten().filter(|[a, b]| a.is_spare || b.is_spare) {
            let (tail, head) = if a.is_spare { (b, a) } else { (a, b) };
            steps.push(step(head.part, head.hub, head.hub));
            steps.push(step(tail.part, tail.hub, tail.edge));
            steps.push(step(head.part, head.edge, head.hub));
        }
        let parts = (0..self.parts.len()).map(PartId::new);
        // The checks follow the tree of hubs, so their order makes for a short tour.
        let mut order: IndexSet<_> = checks.iter().rev().map(|step| step.part).collect();
        order.extend(parts.clone());
        for &part in order.iter().rev() {
            steps.push(between(part, "x", "x")?);
        }
        let crossovers =
            parts.filter(|part| self.parts[part.index()].purpose == Purpose::Crossover);
        let tunnels = crossovers.map(|part| between(part, "x", "y")).collect::<Result<Vec<_>>>()?;
        let start = self.boards.start();
        let entrance = |step: &Step| tree.net(step.part, step.traversal.from.into());
        let tour = bridge(tree, [start, checks.first().map_or(start, entrance)], steps, &tunnels)?;
        Ok([&tour, checks].concat())
    }

    /// `rest` is what a solution does after its last flip.
    pub(super) fn ending(
        &self,
        rest: &[Step],
        cores: &[Option<Core>],
        machines: &Machines,
    ) -> Result<Ending> {
        let (tree, units) = (self.boards.tree(), self.units(cores, machines)?);
        let mut steps = joined(contract(tree, rest, |part| units.contains(&part)));
        let is_bare = |core: &Option<Core>| core.as_ref().is_some_and(|it| it.parts.len() == 1);
        if self.chain.route() != Route::Toggles && cores.iter().all(is_bare) {
            let last =
                steps.iter().rposition(|it| self.purposes(it).contains(&Some(Purpose::Edge)));
            let checks = &steps[last.map_or(0, |last| last + 1)..];
            steps = self.with_tour(if self.boards.ends_anywhere() { &[] } else { checks })?;
        } else if !self.stretches.is_empty() {
            let first = steps.iter().position(|it| self.purposes(it)[0] == Some(Purpose::Access));
            steps.drain(..first.unwrap_or(0));
        }

        let mut numbers = Numbers::default();
        for Step { part, traversal } in steps {
            numbers.extend(units.get_index_of(&part).into_iter().chain(traversal.ends()));
        }
        let path = |&unit: &PartId| {
            let outward = std::iter::successors(Some(unit), |&part| tree.parent(part));
            Vec::from_iter(outward.map(|part| tree.position(part))).into_iter().rev().collect()
        };
        Ok(Ending { units: units.iter().map(path).collect(), steps: numbers.finish() })
    }
}
