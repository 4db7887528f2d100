//! What a gizmo is: its name in the literature, the role that it could fill, and what is known.

use crate::tunnels;
use push1_audit::Check;
use push1_chain::Kit;
use push1_checkable::specifications;
use push1_gadgets::{Family, with_locations};
use push1_gizmo::cyclic::symmetries;
use push1_gizmo::{Automaton, Budget, Definition, Ending, Role, Traversal};
use push1_gorp::VertexType;
use push1_text::Result;

const PAPER: &str = "With gadgets for the other roles of a kit, planar reachability is PSPACE-complete (Theorems 3.3 and 4.4 of arXiv 2508.19759).";

/// The gizmos of the paper's kit that have a name in the paper, with their numbers of locations and
/// states. Those spare most gizmos the work of exploring the boards.
const BOARDS: [(&str, [usize; 2]); 10] = [
    ("weak-merged-closing", [3, 3]),
    ("no-return", [2, 3]),
    ("weak-opening", [3, 5]),
    ("precursor", [5, 836]),
    ("AND-c", [4, 10]),
    ("AND-ab", [4, 10]),
    ("OR-a", [4, 17]),
    ("OR-b", [4, 16]),
    ("OR-c", [4, 16]),
    ("CROSSOVER", [4, 5]),
];

/// A known gizmo that equals the one in question.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Match {
    /// Its name.
    pub name: String,
    /// The state of its diagram that it starts in.
    pub state: usize,
    /// Each of its locations, with the location of the gizmo in question that stands there.
    pub ports: Vec<(String, String)>,
    /// Whether the cyclic orders agree, up to rotation and reflection.
    pub is_in_order: bool,
}

/// What is known of a gizmo.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Identity {
    /// The known gizmo that it equals. One in the same cyclic order is preferred.
    pub matched: Option<Match>,
    /// The roles that it could fill in a kit, each with its locations.
    pub roles: Vec<String>,
    /// The published results that cover it.
    pub results: Vec<String>,
}

/// Every order of `count` things, and whether it is a rotation or reflection. Those come first, and
/// past six things they are all.
fn orders(count: usize) -> Vec<(Vec<usize>, bool)> {
    let mut all: Vec<_> = symmetries(count).map(|order| (order, true)).collect();
    let mut others = vec![Vec::new()];
    for item in (0..count).filter(|_| count <= 6) {
        others = others
            .iter()
            .flat_map(|order: &Vec<usize>| {
                (0..=item).map(move |at| [&order[..at], &[item], &order[at..]].concat())
            })
            .collect();
    }
    all.extend(others.into_iter().filter(|order| order.len() == count).map(|order| (order, false)));
    all
}

/// The gizmo with its location `order[k]` renamed to `names[k]`.
fn renamed(gizmo: &Automaton, order: &[usize], names: &[impl AsRef<str>]) -> Result<Automaton> {
    let place = |end: usize| order.iter().position(|&k| k == end).unwrap_or_default();
    let transitions = gizmo.transitions().map(|(state, t, next)| {
        (state, Traversal::new(place(t.ends()[0]), place(t.ends()[1])), next)
    });
    Automaton::new(
        names,
        (0..gizmo.states()).map(|state| gizmo.is_accepting(state)).collect(),
        transitions,
    )
}

/// A known gizmo, started in one state of its diagram.
struct Candidate<'a> {
    name: &'a str,
    state: usize,
    minimal: &'a Automaton,
}

/// The known gizmos of the same size as the minimal `gizmo`. Those in their first state come first,
/// and of those the ones whose name is no word for a variant of a door.
fn candidates(gizmo: &Automaton, budget: Budget) -> Result<Vec<Candidate<'static>>> {
    let size @ [count, _] = [gizmo.locations().len(), gizmo.states()];
    let boards = BOARDS.into_iter().filter(|board| board.1 == size);
    let boards = boards.filter_map(|(name, _)| Kit::paper().parts().find(name).ok());
    let known = specifications().own().chain(with_locations(count)).chain(boards);
    let variants: Vec<_> = Family::Door.members_with(count).map(Definition::name).collect();
    let mut candidates = Vec::new();
    for known in known.filter(|known| known.locations().len() == count) {
        let (name, state) = push1_gadgets::state_of(known.name()).unwrap_or((known.name(), 0));
        candidates.push(Candidate { name, state, minimal: known.minimal(budget)? });
    }
    candidates.retain(|candidate| candidate.minimal.states() == gizmo.states());
    candidates.sort_by_key(|candidate| (variants.contains(&candidate.name), candidate.state));
    Ok(candidates)
}

fn find(gizmo: &Automaton, budget: Budget) -> Result<Option<Match>> {
    let candidates = candidates(gizmo, budget)?;
    let orders = orders(gizmo.locations().len());
    let mut found: Option<(usize, Match)> = None;
    for (order, is_in_order) in orders.into_iter().filter(|_| !candidates.is_empty()) {
        if found.as_ref().is_some_and(|(_, best)| best.is_in_order != is_in_order) {
            break;
        }
        let turned = renamed(gizmo, &order, gizmo.locations())?.minimize(budget)?;
        let better = found.as_ref().map_or(candidates.len(), |(rank, _)| *rank);
        for (rank, &Candidate { name, state, minimal }) in candidates[..better].iter().enumerate() {
            if turned.renamed(minimal.locations())? == *minimal {
                let ports = ports(gizmo, &order, minimal.locations());
                found = Some((rank, Match { name: name.to_owned(), state, ports, is_in_order }));
                break;
            }
        }
    }
    Ok(found.map(|(_, found)| found))
}

/// Each of `names`, with the gizmo's location that `order` puts there.
fn ports(gizmo: &Automaton, order: &[usize], names: &[impl AsRef<str>]) -> Vec<(String, String)> {
    let own = order.iter().map(|&k| gizmo.locations()[k].clone());
    names.iter().map(|name| name.as_ref().to_owned()).zip(own).collect()
}

/// As in `SD, with i=q o=p`.
fn describe(role: &str, ports: &[(String, String)]) -> String {
    let pairs: Vec<_> = ports.iter().map(|(name, own)| format!("{name}={own}")).collect();
    format!("{role}, with {}", pairs.join(" "))
}

/// The ports of the first of `orders` in which the gizmo fills a role that has the locations `names`.
fn fills(
    gizmo: &Automaton,
    role: &Role,
    names: &[&str],
    orders: &[Vec<usize>],
    budget: Budget,
) -> Result<Option<Vec<(String, String)>>> {
    for order in orders {
        let mut check = Check::new(budget);
        check.role(&Definition::diagram("G", renamed(gizmo, order, names)?)?, role)?;
        if check.failure.is_none() {
            return Ok(Some(ports(gizmo, order, names)));
        }
    }
    Ok(None)
}

/// The role of a vertex of this type with the fewest edges incoming that the gizmo can fill.
fn vertex_role(gizmo: &Automaton, kind: &VertexType, budget: Budget) -> Result<Option<String>> {
    let own = gizmo.locations();
    let names: Vec<_> = kind.locations().iter().map(String::as_str).chain(["x"]).collect();
    if names.len() != own.len() {
        return Ok(None);
    }
    let mut orders: Vec<_> = orders(own.len()).into_iter().map(|(order, _)| order).collect();
    orders.sort_by_key(|order| {
        order.iter().zip(&names).filter(|&(&k, name)| own[k] != *name).count()
    });
    let mut sets: Vec<_> = kind.sets().collect();
    sets.sort_by_key(|set| set.count_ones());
    for initial in sets {
        let role = Role::vertex(kind, initial.into(), Ending::Checked)?;
        if let Some(ports) = fills(gizmo, &role, &names, &orders, budget)? {
            let role =
                format!("{} vertex that starts with {} incoming", kind.name(), kind.show(initial));
            return Ok(Some(describe(&role, &ports)));
        }
    }
    Ok(None)
}

fn crossover_role(gizmo: &Automaton, budget: Budget) -> Result<Option<String>> {
    if gizmo.locations().len() != 4 {
        return Ok(None);
    }
    let orders: Vec<_> =
        orders(4).into_iter().filter(|order| order.1).map(|order| order.0).collect();
    let role = Role::crossover(Ending::Checked)?;
    let ports = fills(gizmo, &role, &["a", "y", "b", "x"], &orders, budget)?;
    Ok(ports.map(|ports| describe("GORP crossover", &ports)))
}

/// Looks a gizmo up among the paper's and those of the literature.
pub fn identify(gizmo: &Automaton, budget: Budget) -> Result<Identity> {
    let gizmo = gizmo.minimize(budget)?;
    let matched = find(&gizmo, budget)?;
    let mut roles = Vec::new();
    let mut results = Vec::new();
    if let Some(found) = &matched {
        if found.is_in_order {
            results = push1_gadgets::results(&found.name).to_vec();
        }
        if found.is_in_order && specifications().find(&found.name).is_ok() {
            roles.push(describe(&found.name, &found.ports));
        }
    }
    // The gizmo of a whole board can have thousands of states, and no such gizmo is sound.
    if gizmo.states() <= 200 {
        for kind in [VertexType::and(), VertexType::or(), VertexType::wire()] {
            roles.extend(vertex_role(&gizmo, &kind, budget)?);
        }
        roles.extend(crossover_role(&gizmo, budget)?);
    }
    if results.is_empty() && tunnels::pairs_locations(&gizmo) {
        results.extend(tunnels::result(&gizmo.diagram(budget)?));
    }
    if !roles.is_empty() {
        results.push(PAPER.to_owned());
    }
    Ok(Identity { matched, roles, results })
}

#[test]
fn the_sizes_of_the_papers_gizmos_are_right() {
    for (name, size) in BOARDS {
        let gizmo = Kit::paper().parts().find(name).unwrap().minimal(Budget::default()).unwrap();
        assert_eq!([gizmo.locations().len(), gizmo.states()], size, "{name}");
    }
}
