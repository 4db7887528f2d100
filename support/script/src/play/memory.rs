//! Turns that have been played, by the cells around the player that each of them read.
//!
//! In a level where no bracket matches without the player, every match in a turn goes through a cell
//! that the turn has written. So the engine reads only cells near those, and does the same wherever
//! it reads the same.

use super::Turn;
use super::kinds::Kind;
use crate::Key;

/// What a turn did. Each cell is given by what is added to the player's index.
#[derive(Clone, Debug, Default)]
pub(super) struct Effect {
    pub(super) turn: Turn,
    /// The player afterwards, if there is just one.
    pub(super) agent: Option<(i32, Kind)>,
    /// Whether the level is silent afterwards.
    pub(super) is_silent: bool,
    /// The cells that end up changed, apart from the player, in order.
    pub(super) writes: Vec<(i32, Kind)>,
    /// The cells that were written at any moment.
    pub(super) touched: Vec<i32>,
}

/// A node of a decision tree.
#[derive(Clone, Debug)]
enum Node {
    Read(i32, Vec<(Kind, u32)>),
    Done(u32),
}

#[derive(Clone, Debug, Default)]
pub(super) struct Memory {
    /// The tree of each kind of player and each key.
    roots: Vec<[Option<u32>; 5]>,
    nodes: Vec<Node>,
    pub(super) effects: Vec<Effect>,
}

/// Beyond this many nodes, no more turns are remembered.
const MAX_NODES: usize = 1 << 20;

impl Memory {
    /// The number of a turn's effect, if it is known. `cell` reads the level.
    #[inline]
    pub(super) fn find(&self, player: Kind, key: Key, cell: impl Fn(i32) -> Kind) -> Option<usize> {
        let mut node = self.roots.get(player as usize)?[key as usize]?;
        loop {
            match &self.nodes[node as usize] {
                Node::Done(effect) => return Some(*effect as usize),
                Node::Read(offset, next) => {
                    let kind = cell(*offset);
                    node = next.iter().find(|entry| entry.0 == kind)?.1;
                }
            }
        }
    }

    pub(super) fn is_full(&self) -> bool {
        self.nodes.len() > MAX_NODES
    }

    /// Adds a turn that is not known. `reads` has each cell that it read, once and in order.
    pub(super) fn add(&mut self, player: Kind, key: Key, reads: &[(i32, Kind)], effect: Effect) {
        self.roots.resize(self.roots.len().max(player as usize + 1), [None; 5]);
        let mut node =
            *self.roots[player as usize][key as usize].get_or_insert(self.nodes.len() as u32);
        for &(offset, kind) in reads {
            if node as usize == self.nodes.len() {
                self.nodes.push(Node::Read(offset, Vec::new()));
            }
            let unused = self.nodes.len() as u32;
            let Node::Read(expected, next) = &mut self.nodes[node as usize] else {
                unreachable!("a turn that read the same so far reads on too")
            };
            assert_eq!(
                *expected, offset,
                "a turn that read the same so far reads the same cell next"
            );
            node = next.iter().find(|entry| entry.0 == kind).map_or(unused, |entry| entry.1);
            next.extend((node == unused).then_some((kind, node)));
        }
        self.nodes.push(Node::Done(self.effects.len() as u32));
        self.effects.push(effect);
    }
}
