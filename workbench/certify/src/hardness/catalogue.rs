//! The squares from which the proof of hardness builds its levels, and the roles of their tiles.

use push1_grid::Direction::{self, Down, Left, Right, Up};

/// What a tile is asked to be. Sides are in the order of the tile's locations, and a set of them
/// has a bit for each.
pub(super) struct Duty {
    pub(super) tile: String,
    pub(super) is_crossover: bool,
    pub(super) weights: &'static [u32],
    pub(super) need: u32,
    pub(super) starts: u32,
    pub(super) ends: u32,
}

/// The sides by which a square is joined to the tree of hubs.
#[derive(Clone, Copy)]
pub(super) struct Branch {
    pub(super) parent: Direction,
    /// The child that shares the hub `x`, and leads back to `i`.
    pub(super) before: Option<Direction>,
    /// The child that hangs on the hub `y`, and leads back to `j`.
    pub(super) beyond: Option<Direction>,
}

/// One tile in one square.
pub(super) struct Square {
    pub(super) duty: usize,
    pub(super) branch: Branch,
    /// The side of the square for each of the tile's edges.
    pub(super) sides: Vec<Direction>,
}

/// A square in a row of vertices hangs on the one below it.
const LEAF: Branch = Branch { parent: Down, before: None, beyond: None };
/// A square in a row of crossovers carries the hub eastwards.
const TOOTH: Branch = Branch { parent: Left, before: Some(Up), beyond: Some(Right) };

/// The edges of an AND or an OR, in the order of its locations.
const B: u32 = 1;
const C: u32 = 2;
const A: u32 = 4;

fn vertex(tile: String, weights: &'static [u32], starts: u32, ends: u32) -> Duty {
    Duty { tile, is_crossover: false, weights, need: 2, starts, ends }
}

/// Each AND and OR, for each set that may start incoming, and each least set that ends so.
fn vertices() -> Vec<Duty> {
    let mut duties = Vec::new();
    for starts in [A | B, C, A | C, B | C, A | B | C] {
        let first = if starts & C != 0 { "c" } else { "ab" };
        for (last, ends) in [("c", C), ("ab", A | B)] {
            duties.push(vertex(format!("AND-{first}-to-{last}"), &[1, 2, 1], starts, ends));
        }
    }
    for starts in [A, B, A | B, C, A | C, B | C, A | B | C] {
        let first = match starts {
            B => "b",
            _ if starts & C == 0 => "a",
            _ => "c",
        };
        duties.push(vertex(format!("OR-{first}-to-c"), &[2, 2, 2], starts, C));
    }
    duties
}

fn crossover(tile: &str, starts: u32, ends: u32) -> Duty {
    Duty { tile: tile.to_owned(), is_crossover: true, weights: &[1, 1], need: 1, starts, ends }
}

/// Every duty, and every square. A square without edges has the first wire's tile.
pub(super) fn catalogue() -> (Vec<Duty>, Vec<Square>) {
    let mut duties = vertices();
    let three_sided = |duty| Square { duty, branch: LEAF, sides: vec![Left, Up, Right] };
    let mut squares: Vec<_> = (0..duties.len()).map(three_sided).collect();

    let wires = [
        crossover("CROSS-a-far", 1, 1),
        crossover("CROSS-b-far", 2, 1),
        crossover("CROSS-a-round", 2, 2),
        crossover("CROSS-b-round", 1, 2),
    ];
    for wire in wires {
        let duty = duties.len();
        duties.push(wire);
        for (index, first) in Direction::ALL.into_iter().enumerate() {
            for &second in &Direction::ALL[index + 1..] {
                squares.push(Square { duty, branch: LEAF, sides: vec![first, second] });
            }
        }
        squares.push(Square { duty, branch: TOOTH, sides: vec![Up, Down] });
    }

    let duty = duties.len();
    duties.push(Duty { weights: &[], need: 0, ..crossover("CROSS-a-far", 1, 1) });
    let branches = [
        LEAF,
        Branch { beyond: Some(Up), ..LEAF },
        TOOTH,
        Branch { beyond: None, ..TOOTH },
        Branch { parent: Down, ..TOOTH },
    ];
    squares.extend(branches.map(|branch| Square { duty, branch, sides: Vec::new() }));
    (duties, squares)
}
