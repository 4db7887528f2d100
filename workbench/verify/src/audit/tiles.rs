//! Checks the chains between tiles, and that opening their networks changed nothing.

use super::{decide, require};
use hashbrown::HashMap;
use push1_gizmo::{Body, Budget, Definition, PartId, Problem, Tree};
use push1_gorp::VertexType;
use push1_text::{ErrorKind, Result};
use rayon::prelude::*;
use std::collections::BTreeSet;

/// Each net at an `o` leads to the goal or to one input, and so on from every tile to the goal.
/// Each other input is on an `x` net of its own face. `pins` lists each net's parts and locations.
pub(super) fn chains(problem: &Problem, pins: &[Vec<(usize, &str)>]) -> Result<()> {
    let (network, names) = (problem.network(), problem.network().part_names());
    let net_at = |part: usize, name: &str| {
        let part = &network.parts()[part];
        part.definition().locations().iter().position(|l| l == name).map(|k| part.nets()[k])
    };
    // Backwards from the goal: a net, and the hub of the face whose chain it belongs to.
    let (mut pending, mut is_passed) =
        (vec![(problem.goal(), problem.start())], vec![false; names.len()]);
    require(!problem.ends_anywhere(), || "the agent need not reach the end of the chain".into())?;
    while let Some((net, hub)) = pending.pop() {
        let name = &network.nets()[net];
        if net == hub {
            let strays = pins[net].iter().filter(|pin| !["x", "y", "i", "j"].contains(&pin.1));
            require(strays.count() == 0, || format!("net `{name}` joins more than a face's hubs"))?;
            continue;
        }
        let source = pins[net].iter().find(|pin| pin.1 == "o").map(|pin| pin.0);
        let is_alone =
            pins[net].len() == 2 - usize::from(net == problem.goal()) && net != problem.start();
        let part =
            source.filter(|&part| is_alone && net_at(part, "x") == Some(hub) && !is_passed[part]);
        require(part.is_some(), || {
            format!("net `{name}` is not a wire of its own from `o` of a tile in its face")
        })?;
        let part = part.unwrap_or_default();
        is_passed[part] = true;
        pending.extend(net_at(part, "i").map(|input| (input, hub)));
        pending.extend(net_at(part, "j").zip(net_at(part, "y")));
    }
    let skipped = is_passed.iter().position(|&is_passed| !is_passed);
    require(skipped.is_none(), || {
        format!("the way to the goal skips part `{}`", names[skipped.unwrap_or_default()])
    })
}

/// A part's name and gizmo, its type, its first and last incoming sets, and whether it is a crossover.
pub(super) type Task<'a> = (&'a String, &'a Definition, VertexType, [u32; 2], bool);

/// Each part is a tile that ends in some subset of its last set. The agent can open the rest.
pub(super) fn fill_their_roles(tasks: Vec<Task>, budget: Budget) -> Result<()> {
    let mut distinct = std::collections::BTreeMap::<_, Vec<Task>>::new();
    for task in tasks {
        let same = distinct.entry(task.1.name()).or_default();
        // The order of a type's locations is of no account.
        let role = |task: &Task| {
            let sets = task.3.into_iter().chain(task.2.sets());
            let named =
                |set| task.2.members(set).into_iter().map(String::from).collect::<BTreeSet<_>>();
            let mut sets: Vec<_> = sets.map(named).collect();
            sets[2..].sort();
            (sets, task.4)
        };
        if same.iter().all(|other| role(other) != role(&task)) {
            same.push(task);
        }
    }
    let check = |(name, gizmo, kind, [initial, last], is_crossover): &Task| {
        let mut verdict = Ok(());
        for last in kind.sets().filter(|set| set & !last == 0) {
            verdict = decide(name, budget, |check| {
                check.tile(gizmo, kind, [*initial, last], *is_crossover)
            });
            if !verdict.as_ref().is_err_and(|error| error.kind() == ErrorKind::Refuted) {
                break;
            }
        }
        verdict
    };
    let verdicts: Vec<_> =
        distinct.par_iter().map(|(_, same)| same.iter().try_for_each(check)).collect();
    verdicts.into_iter().collect()
}

fn leaves(tree: &Tree, parent: Option<PartId>, all: &mut Vec<PartId>) {
    match tree.network(parent) {
        Some(network) => {
            (0..network.parts().len()).for_each(|k| leaves(tree, Some(tree.child(parent, k)), all))
        }
        None => all.extend(parent),
    }
}

fn drawing(definition: &Definition) -> Option<String> {
    if let Body::Atom(atom) = definition.body() { Some(atom.to_string()) } else { None }
}

/// Depth first, the two have the same boards, and their nets match one to one.
pub(super) fn flattened(source: &Problem, target: &Problem) -> Result<String> {
    let (old, new) = (source.tree(), target.tree());
    let [before, after] = [old, new].map(|tree| {
        let mut all = Vec::new();
        leaves(tree, None, &mut all);
        all
    });
    require(before.len() == after.len(), || {
        "the stage before has another number of boards".into()
    })?;
    let (mut image, mut origin, mut known) = (HashMap::new(), HashMap::new(), HashMap::new());
    let mut matches = |was: usize, is: usize| {
        *image.entry(was).or_insert(is) == is && *origin.entry(is).or_insert(was) == was
    };
    let is_same_task = matches(source.start(), target.start())
        && matches(source.goal(), target.goal())
        && source.ends_anywhere() == target.ends_anywhere();
    require(is_same_task, || "the agent does not start and end as in the stage before".into())?;
    for (&was, &is) in before.iter().zip(&after) {
        let is_same = *known
            .entry((old.definition_index(was), new.definition_index(is)))
            .or_insert_with(|| {
                drawing(old.definition(was))
                    .is_some_and(|board| Some(board) == drawing(new.definition(is)))
            });
        require(is_same, || {
            format!("part `{}` is not the board of part `{}`", new.path(is), old.path(was))
        })?;
        let is_wired = (0..old.definition(was).locations().len())
            .all(|k| matches(old.net(was, k), new.net(is, k)));
        require(is_wired, || {
            format!("part `{}` is not wired as in the stage before", new.path(is))
        })?;
    }
    Ok(format!("{} boards keep their drawing and wiring", after.len()))
}
