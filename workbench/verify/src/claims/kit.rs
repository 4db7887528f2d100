//! The conditions that a kit must meet.

use super::{Claim, Claims, Decide, Subject, placements};
use push1_chain::{Budget, Kit};
use push1_checkable::specifications;
use push1_gizmo::Definition;
use push1_grid::Board;
use push1_text::{Error, ErrorKind, Result};

impl Claims {
    /// That each of a kit's gizmos fills its role, and that each board can be laid out.
    pub fn of_kit(kit: &Kit) -> Self {
        let mut claims = Vec::new();
        let mut add = |text: String, decide: Decide| {
            claims.push(Claim {
                subjects: subjects(kit, &text),
                text,
                place: format!("kit {}", kit.name()),
                line: 0,
                is_expected_to_hold: true,
                is_general: false,
                decide,
            });
        };
        let gadgets: Vec<_> = specifications()
            .definitions()
            .filter_map(|wanted| Some((kit.gadget(wanted.name())?.clone(), wanted)))
            .collect();
        let mut used: Vec<Definition> = kit
            .roles()
            .iter()
            .map(|role| role.gizmo.clone())
            .chain(gadgets.iter().map(|gadget| gadget.0.clone()))
            .collect();
        let mut boards: Vec<_> = used
            .iter()
            .flat_map(Definition::leaves)
            .filter(|leaf| Board::of(leaf).is_some())
            .cloned()
            .collect();
        for all in [&mut boards, &mut used] {
            all.sort_by(|a, b| a.name().cmp(b.name()));
            all.dedup_by(|a, b| a.name() == b.name());
        }
        for board in boards {
            if kit.has_block_walls() {
                let board = board.clone();
                add(
                    format!("walls-hold {}", board.name()),
                    Box::new(move |check| placements::walls_hold(check, &board)),
                );
            }
            add(
                format!("keeps-blocks {}", board.name()),
                Box::new(move |check| placements::keeps_blocks(check, &board)),
            );
        }
        for gizmo in used.into_iter().filter(|gizmo| Board::of(gizmo).is_none()) {
            add(
                format!("planar {}", gizmo.name()),
                Box::new(move |check| {
                    check.planar(&gizmo);
                    Ok(())
                }),
            );
        }
        for role in kit.roles().iter().cloned() {
            let (name, ending) = (role.gizmo.name().to_owned(), role.ending);
            let kind = role
                .vertex
                .as_ref()
                .map_or_else(push1_gorp::VertexType::wire, |vertex| vertex.0.clone());
            let last = ending
                .map_or(String::new(), |set| format!(" ending {}", kind.members(set).join(" ")));
            match role.vertex {
                vertex if role.is_tile => {
                    let (initial, is_crossover) =
                        vertex.map_or((1, true), |vertex| (vertex.1, false));
                    let start = format!("{} {}", kind.name(), kind.members(initial).join(" "));
                    let sets = [initial, ending.unwrap_or_default()];
                    add(
                        format!(
                            "tile {name} {}{last}",
                            if is_crossover { "crossover" } else { &start }
                        ),
                        Box::new(move |check| check.tile(&role.gizmo, &kind, sets, is_crossover)),
                    )
                }
                None => add(
                    format!("crossover {name}{last}"),
                    Box::new(move |check| check.crossover(&role.gizmo, ending)),
                ),
                Some((kind, initial)) => add(
                    format!(
                        "corresponds {name} {} {}{last}",
                        kind.name(),
                        kind.members(initial).join(" ")
                    ),
                    Box::new(move |check| check.fills(&role.gizmo, &kind, initial, ending)),
                ),
            }
        }
        for (built, wanted) in gadgets {
            add(
                format!("equal built:{0} {0}", wanted.name()),
                Box::new(move |check| {
                    let order = || {
                        format!("it must list its locations as `{}`", wanted.locations().join(" "))
                    };
                    check.require(built.locations() == wanted.locations(), order);
                    check.equal(&built.renamed(&format!("built:{}", built.name()))?, wanted)
                }),
            );
        }
        let fills = |name: &str| {
            let mut kinds = kit.roles().iter().map(|role| role.vertex.as_ref());
            kinds.any(|vertex| vertex.map_or("crossover", |vertex| vertex.0.name()) == name)
        };
        let empty = ["AND", "OR", "crossover"].into_iter().filter(|name| !fills(name));
        let note =
            |name| format!("The kit has no {name}, and cannot reduce a graph that needs one.");
        Self { claims, notes: empty.map(note).collect() }
    }
}

/// The gizmos that one of a kit's claims names.
fn subjects(kit: &Kit, claim: &str) -> Vec<Subject> {
    let find = |name: &str| {
        let found = match name.strip_prefix("built:") {
            Some(role) => kit.gadget(role),
            None if claim.starts_with("equal ") => specifications().find(name).ok(),
            None => kit.gadget(name).or_else(|| kit.parts().find(name).ok()),
        };
        Some(Subject::Gizmo(name.to_owned(), found?.clone()))
    };
    let count = 1 + usize::from(claim.starts_with("equal "));
    claim.split(' ').skip(1).take(count).filter_map(find).collect()
}

/// Checks a kit, and fails with the first condition that it does not meet and a counterexample.
pub fn verify_kit(kit: &Kit, budget: Budget) -> Result<()> {
    let rows = Claims::of_kit(kit).check(budget)?;
    rows.into_iter().find(|row| !row.is_as_stated).map_or(Ok(()), |row| {
        Err(match row.counterexample {
            Some(found) => {
                let moves: String = found
                    .moves
                    .iter()
                    .map(|(traversal, moves)| format!("; {traversal} by `{moves}`"))
                    .collect();
                Error::refuted(format!(
                    "kit `{}` fails `{}`: {found}{moves}",
                    kit.name(),
                    row.claim
                ))
            }
            None => Error::new(
                ErrorKind::Budget,
                format!("gave up checking `{}` of kit `{}`", row.claim, kit.name()),
            ),
        })
    })
}
