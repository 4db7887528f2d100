//! Strips of the agent's walk through a network.

use super::network::Wiring;
use super::strip::Strip;
use crate::picture::Picture;
use crate::trace::{Trace, show, trace};
use crate::view::View;
use push1_gizmo::internal::contract;
use push1_gizmo::{Budget, Definition, Explored, Network, Problem, Product, Step, Traversal};
use push1_text::Result;

/// A frame for each traversal of an outermost part, in the state that the agent finds it in.
pub(super) fn of_solution(problem: &Problem, steps: &[Step], view: &View) -> Result<Picture> {
    let (wiring, tree) = (Wiring::of_problem(problem)?, problem.tree());
    let steps = contract(tree, steps, |part| tree.parent(part).is_none());
    let mut sequences = vec![Vec::new(); problem.network().parts().len()];
    steps.iter().for_each(|step| sequences[step.part.index()].push(step.traversal));
    let later =
        |(part, sequence): (usize, &Vec<_>)| wiring.glyph(part).states(sequence).into_iter();
    let mut later: Vec<_> = sequences.iter().enumerate().map(later).collect();

    let (mut strip, mut states) = (Strip::new(view), vec![0; sequences.len()]);
    strip.add(|| (wiring.picture(), "start".to_owned()));
    for Step { part, traversal } in steps {
        strip.add(|| {
            let way = show(traversal, tree.definition(part).locations());
            let frame = wiring.frame(&states, &[(part.index(), traversal)]);
            (frame, format!("{} {way}", tree.name(part)))
        });
        states[part.index()] = later[part.index()].next().unwrap_or(0);
    }
    strip.finish()
}

/// A frame for each way through a part. Each shows the walk of the present traversal so far.
/// `name` gives the words for a traversal of the sequence.
pub(super) fn of_sequence(
    gizmo: &Definition,
    network: &Network,
    sequence: &[Traversal],
    name: impl Fn(usize) -> String,
    view: &View,
) -> Result<Picture> {
    let (wiring, budget) = (Wiring::of_definition(gizmo, network)?, Budget::default());
    let mut parts = Vec::new();
    for (index, part) in network.parts().iter().enumerate() {
        let drawn = wiring.glyph(index).diagram.as_ref();
        parts.push((drawn.map_or_else(|| part.definition().automaton(budget), Ok)?, part.nets()));
    }
    let explored = Explored::new(Product::new(gizmo.locations().into(), parts), budget)?;
    let whole = explored.automaton();
    let Trace { hops, done, state } = trace(whole, 0, sequence, |state| whole.is_accepting(state));

    let (mut strip, mut states) = (Strip::new(view), vec![0; network.parts().len()]);
    strip.add(|| (wiring.picture(), "start".to_owned()));
    for index in 0..done {
        let mut walk = Vec::new();
        for hop in hops.iter().filter(|hop| hop.index == index) {
            for step in explored.moves(hop.state, hop.traversal, hop.next)? {
                walk.push((step.part, step.traversal));
                let way = show(step.traversal, network.parts()[step.part].definition().locations());
                let caption = format!("{}: {} {way}", name(index), network.part_names()[step.part]);
                strip.add(|| (wiring.frame(&states, &walk), caption));
                states[step.part] = step.next;
            }
        }
        if walk.is_empty() {
            strip.add(|| (wiring.frame(&states, &[]), format!("{}: through no part", name(index))));
        }
    }
    let caption = match (done < sequence.len(), whole.is_accepting(state)) {
        (true, _) => format!("{} is not possible", name(done)),
        (_, true) => "done".to_owned(),
        (_, false) => "not accepted".to_owned(),
    };
    strip.add(|| (wiring.frame(&states, &[]), caption));
    strip.finish()
}
