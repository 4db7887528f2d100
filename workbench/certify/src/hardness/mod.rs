//! The tables that the proof of Theorem 6.1 checks: the tiles, and a drawing of each square.

mod catalogue;
mod routing;

use crate::kind::{Kinds, TERMINALS};
use crate::placement::poses;
use crate::play::Play;
use crate::text::{joined, write_kind, write_role};
use crate::wiring::{Role, Side};
use catalogue::{Duty, Square, catalogue};
use push1_chain::{Budget, Kit};
use push1_gizmo::Definition;
use push1_grid::{Direction, Drawing, Point, Pose};
use push1_text::{Error, Result};
use routing::{SIZE, Stub, route};
use std::fmt::{self, Display, Formatter};

/// Where the hub, the chain and an edge cross a side of a square.
const HUB: i64 = 42;
const CHAIN: i64 = 48;
const EDGE: i64 = 54;

/// The positions of the terminals among a tile's locations.
const X: usize = 0;
const I: usize = 1;
const O: usize = 2;
const Y: usize = 3;
const J: usize = 4;

/// The two files of `proofs/tables`.
#[derive(Debug)]
pub struct Tables {
    /// A certificate that has only kinds and roles.
    pub tiles: String,
    /// The drawing of each tile, and the corridors of each square.
    pub squares: String,
}

/// The kinds, and each role with its scripts.
struct Cast {
    kinds: Kinds,
    roles: Vec<(Role, Play)>,
}

impl Display for Cast {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        writeln!(f, "version 1")?;
        self.kinds.list.iter().try_for_each(|kind| write_kind(f, kind))?;
        self.roles.iter().try_for_each(|(role, play)| write_role(f, role, play))?;
        writeln!(f, "\nwalk 0 0")
    }
}

fn role(duty: &Duty, kind: usize, weights: &[u32]) -> Role {
    let side = |(k, &weight): (usize, &u32)| Side {
        weight,
        starts_incoming: duty.starts >> k & 1 == 1,
        ends_incoming: duty.ends >> k & 1 == 1,
    };
    let sides = weights.iter().enumerate().map(side).collect();
    Role { kind, is_crossover: duty.is_crossover, need: duty.need, sides }
}

/// A crossover without edges takes the scripts of one with edges.
fn play(duty: &Duty, kind: usize, kinds: &Kinds, budget: Budget) -> Result<Play> {
    let played = match duty.weights {
        [] => Role { need: 1, ..role(duty, kind, &[1, 1]) },
        weights => role(duty, kind, weights),
    };
    Play::new(&played, kinds, budget)
}

fn posed(pose: Pose) -> String {
    let [x, y] = pose.origin;
    format!("{x} {y} {} {}", pose.turns, u8::from(pose.mirrored))
}

/// The line for a corridor, with only its ends and corners.
fn wire(cells: &[Point]) -> String {
    let is_corner = |&k: &usize| match (k.checked_sub(1), cells.get(k + 1)) {
        (Some(before), Some(after)) => (0..2).all(|axis| cells[before][axis] != after[axis]),
        _ => true,
    };
    format!("wire {}\n", joined((0..cells.len()).filter(is_corner).flat_map(|k| cells[k]), " "))
}

fn drawing_of<'a>(name: &str, drawings: &'a [Drawing]) -> Result<&'a Drawing> {
    let found = drawings.iter().find(|drawing| drawing.name == name);
    found.ok_or_else(|| Error::input(format!("`{name}` has no drawing")))
}

/// The boards of a network, depth first.
fn boards(gizmo: &Definition) -> Vec<&Definition> {
    match gizmo.as_network() {
        Some(network) => network.parts().iter().flat_map(|p| boards(p.definition())).collect(),
        None => vec![gizmo],
    }
}

fn tile_text(tile: &Definition, paths: &[Vec<usize>], drawing: &Drawing) -> Result<String> {
    let mut found = Vec::new();
    for (board, (_, pose)) in boards(tile).into_iter().zip(&drawing.parts) {
        poses(board, *pose, &[], &mut found)?;
    }
    let board = |(path, pose)| format!("board {} {}\n", joined(path, "/"), posed(pose));
    let wires = drawing.wires.iter().map(|(_, corners)| wire(corners));
    Ok(paths.iter().zip(found).map(board).chain(wires).collect())
}

fn port(side: Direction, lane: i64, net: usize) -> Stub {
    let root = match side {
        Direction::Left => [0, lane],
        Direction::Up => [lane, 0],
        Direction::Right => [SIZE - 1, lane],
        Direction::Down => [lane, SIZE - 1],
    };
    Stub { root, direction: side.opposite(), net }
}

fn ports(square: &Square) -> Vec<Stub> {
    let branch = square.branch;
    let mut ports = Vec::new();
    for (side, hub, chain) in
        [(Some(branch.parent), X, O), (branch.before, X, I), (branch.beyond, Y, J)]
    {
        ports.extend(side.into_iter().flat_map(|d| [port(d, HUB, hub), port(d, CHAIN, chain)]));
    }
    let edges = square.sides.iter().zip(TERMINALS.len()..);
    ports.extend(edges.map(|(&side, location)| port(side, EDGE, location)));
    ports
}

/// Without a child, `i` is on the hub `x`, and `j` is on the hub `y`. A spare edge is a dead end.
fn pins(square: &Square, locations: &[String], drawing: &Drawing) -> Vec<Stub> {
    let stub = |(name, root): &(String, Point)| {
        let net = match locations.iter().position(|location| location == name)? {
            I if square.branch.before.is_none() => X,
            J if square.branch.beyond.is_none() => Y,
            location => location,
        };
        let direction = match *root {
            [-1, _] => Direction::Left,
            [_, -1] => Direction::Up,
            [x, _] if x == drawing.size[0] => Direction::Right,
            _ => Direction::Down,
        };
        Some(Stub { root: *root, direction, net })
    };
    drawing.pins.iter().filter_map(stub).collect()
}

fn letters(sides: impl IntoIterator<Item = Direction>) -> String {
    let letters = String::from_iter(sides.into_iter().map(|d| ['l', 'u', 'r', 'd'][d as usize]));
    if letters.is_empty() { "-".to_owned() } else { letters }
}

fn square_text(square: &Square, locations: &[String], drawing: &Drawing) -> Result<String> {
    let branch = square.branch;
    let tree = [Some(branch.parent), branch.before, branch.beyond].map(letters).join(" ");
    let heading = format!("square {} {tree} {}", square.duty, letters(square.sides.clone()));
    let (pose, corridors) = route(drawing.size, &pins(square, locations, drawing), &ports(square))
        .ok_or_else(|| Error::input(format!("`{}` does not fit `{heading}`", drawing.name)))?;
    let wires: String = corridors.iter().map(|cells| wire(cells)).collect();
    Ok(format!("\n{heading} {}\n{wires}", posed(pose)))
}

/// Finds the tables for a kit that has the tiles of `proofs/tables/kit`, with their drawings.
pub fn tables(kit: &Kit, drawings: &[Drawing], budget: Budget) -> Result<Tables> {
    let (duties, squares) = catalogue();
    let mut cast = Cast { kinds: Kinds::default(), roles: Vec::new() };
    let mut text = "version 1\n".to_owned();
    for duty in &duties {
        let tile = kit.parts().find(&duty.tile)?;
        let kind = cast.kinds.of_tile(tile, budget)?;
        if cast.roles.iter().all(|(role, _)| role.kind != kind) {
            text += &format!("\ndrawing {kind}\n");
            text += &tile_text(tile, &cast.kinds.paths(kind), drawing_of(&duty.tile, drawings)?)?;
        }
        cast.roles.push((role(duty, kind, duty.weights), play(duty, kind, &cast.kinds, budget)?));
    }
    for square in &squares {
        let kind = &cast.kinds.list[cast.roles[square.duty].0.kind];
        text += &square_text(square, kind.locations(), drawing_of(&kind.name, drawings)?)?;
    }
    Ok(Tables { tiles: cast.to_string(), squares: text })
}
