//! Checks that the floor between the boards forms just the network's nets.

use super::boards::Port;
use super::grid::{At, place};
use crate::verdict::require;
use fixedbitset::FixedBitSet;
use hashbrown::HashMap;
use push1_gizmo::{PartId, Problem};
use push1_text::{Error, Result};
use std::collections::BTreeSet;

#[derive(Clone, Copy)]
enum Kind {
    Port(PartId, usize),
    Agent,
    Goal,
}

/// A cell that the corridor of a net must reach.
#[derive(Clone, Copy)]
struct Terminal {
    kind: Kind,
    at: At,
    net: usize,
}

/// What a level has outside its boards.
pub(super) struct Floor {
    pub(super) width: usize,
    /// The cells of its corridors, row by row. None is on the rim.
    pub(super) cells: FixedBitSet,
    /// A board may have a thin wall between two ports, which are cells of corridors.
    pub(super) thin_walls: BTreeSet<[At; 2]>,
    pub(super) agent: At,
    pub(super) goal: Option<At>,
}

impl Floor {
    /// The position of a cell, if it is in a corridor.
    fn index(&self, [x, y]: At) -> Option<usize> {
        let x = usize::try_from(x).ok().filter(|&x| x < self.width)?;
        let index = usize::try_from(y).ok()?.checked_mul(self.width)?.checked_add(x)?;
        self.cells.contains(index).then_some(index)
    }

    fn at(&self, index: usize) -> At {
        [index % self.width, index / self.width].map(|v| v as i64)
    }
}

pub(super) struct Terminals<'a> {
    problem: &'a Problem,
    floor: &'a Floor,
    all: Vec<Terminal>,
    /// The position of the first on each cell.
    by_cell: HashMap<usize, usize>,
    /// The same cells. A bit is far quicker to look up than the map.
    cells: FixedBitSet,
}

impl<'a> Terminals<'a> {
    /// The agent, the goal and every port. Each must be on floor that belongs to no board.
    pub(super) fn new(problem: &'a Problem, floor: &'a Floor, ports: &[Port]) -> Result<Self> {
        let cells = FixedBitSet::with_capacity(floor.cells.len());
        let (all, by_cell) =
            (Vec::with_capacity(ports.len() + 2), HashMap::with_capacity(ports.len() + 2));
        let mut terminals = Self { problem, floor, all, by_cell, cells };
        terminals.add(Terminal { kind: Kind::Agent, at: floor.agent, net: problem.start() })?;
        if let Some(at) = floor.goal {
            terminals.add(Terminal { kind: Kind::Goal, at, net: problem.goal() })?;
        }
        for &Port { part, location, at } in ports {
            let net = problem.tree().net(part, location);
            terminals.add(Terminal { kind: Kind::Port(part, location), at, net })?;
        }
        Ok(terminals)
    }

    fn add(&mut self, terminal: Terminal) -> Result<()> {
        let at = terminal.at;
        let off =
            || Error::refuted(format!("{} is not on the floor of a corridor", self.name(terminal)));
        let index = self.floor.index(at).ok_or_else(off)?;
        self.all.push(terminal);
        self.cells.insert(index);
        let other = self.all[*self.by_cell.entry(index).or_insert(self.all.len() - 1)];
        require(other.net == terminal.net, || {
            format!("{} is also {}", self.name(terminal), self.name(other))
        })
    }

    fn name(&self, terminal: Terminal) -> String {
        let (tree, at) = (self.problem.tree(), place(terminal.at));
        match terminal.kind {
            Kind::Port(part, location) => {
                let location = &tree.definition(part).locations()[location];
                format!("port `{location}` of `{}` at {at}", tree.path(part))
            }
            Kind::Agent => format!("the agent at {at}"),
            Kind::Goal => format!("the goal at {at}"),
        }
    }

    fn is_parted(&self, a: usize, b: usize) -> bool {
        !self.floor.thin_walls.is_empty()
            && self.floor.thin_walls.contains(&[a.min(b), a.max(b)].map(|cell| self.floor.at(cell)))
    }

    /// Takes the corridor of a terminal out of `floor`. It may meet no terminal of another net.
    fn flood(&self, start: Terminal, floor: &mut FixedBitSet) -> Result<()> {
        let width = self.floor.width;
        let mut stack = Vec::from_iter(self.floor.index(start.at));
        floor.remove(stack[0]);
        while let Some(index) = stack.pop() {
            if self.cells[index] {
                let other = self.all[self.by_cell[&index]];
                require(other.net == start.net, || {
                    let [start, other] = [start, other].map(|terminal| self.name(terminal));
                    format!("a corridor joins {start} to {other}, which is on another net")
                })?;
            }
            // No floor is on the rim, so these are its neighbours.
            for next in [index - 1, index + 1, index - width, index + width] {
                if floor[next] && !self.is_parted(index, next) {
                    floor.remove(next);
                    stack.push(next);
                }
            }
        }
        Ok(())
    }

    /// Condition 4: each corridor meets the terminals of just one net, and all of them. All the
    /// floor must be such a corridor. Returns how many there are.
    pub(super) fn corridors_are_nets(&self) -> Result<usize> {
        let (mut floor, mut first_on_net) = (self.floor.cells.clone(), HashMap::new());
        for &terminal in &self.all {
            if !self.floor.index(terminal.at).is_some_and(|index| floor[index]) {
                continue;
            }
            if let Some(other) = first_on_net.insert(terminal.net, terminal) {
                let [other, terminal] = [other, terminal].map(|terminal| self.name(terminal));
                return Err(Error::refuted(format!("no corridor joins {other} to {terminal}")));
            }
            self.flood(terminal, &mut floor)?;
        }
        match floor.minimum().map(|index| place(self.floor.at(index))) {
            Some(at) => {
                Err(Error::refuted(format!("the floor at {at} is on no board and in no corridor")))
            }
            None => Ok(first_on_net.len()),
        }
    }
}
