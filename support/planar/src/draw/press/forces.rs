//! The forces on the blocks. The wires pull, and two blocks push each other apart if the wires
//! between them lack room.

use super::super::geometry::PITCH;
use super::fence::{Vector, cross, dot, minus};
use super::{Crowd, GAP};

/// Two blocks, or a block and a wall, that the wires between them keep apart along either axis.
pub(super) struct Contact {
    /// Indices of [`Crowd::centres`].
    pub(super) ends: [usize; 2],
    /// For each axis: 1 if the second lies beyond the first, and otherwise -1.
    way: Vector,
    /// For each axis: how far beyond it must lie.
    apart: Vector,
}

impl Contact {
    /// The room that is lacking along each axis. It does harm only if both are positive.
    fn lack(&self, centres: &[Vector]) -> Vector {
        let line = minus(centres[self.ends[1]], centres[self.ends[0]]);
        [self.apart[0] - self.way[0] * line[0], self.apart[1] - self.way[1] * line[1]]
    }

    /// The energy, and the force on the second end.
    pub(super) fn push(&self, centres: &[Vector]) -> Option<(f64, Vector)> {
        let [x, y] = self.lack(centres);
        if x <= 0.0 || y <= 0.0 {
            return None;
        }
        // The energy is a smooth minimum of the two squares, so that corners slip past each other.
        let share = y * y / (x * x + y * y);
        let rest = 1.0 - share;
        let force = [self.way[0] * x * share * share, self.way[1] * y * rest * rest];
        Some((x * x * share / 2.0, force))
    }
}

/// What acts on the blocks while the triangles stay as they are.
pub(super) struct Forces {
    /// The contacts that lack room, or nearly so.
    pub(super) contacts: Vec<Contact>,
    /// The pull of the wires on each block and wall, if each wire pulls with 1.
    pub(super) pulls: Vec<Vector>,
    /// How hard they turn each one clockwise.
    pub(super) torques: Vec<f64>,
    /// How many of the contacts each one has.
    pub(super) touching: Vec<u32>,
}

impl Crowd {
    /// `None` if both ends of the edge are on one block, or both on the frame.
    #[inline(always)]
    fn contact(&self, edge: usize) -> Option<Contact> {
        let posts = [self.fence.from(2 * edge), self.fence.from(2 * edge + 1)];
        let ends = [self.owners[posts[0]], self.owners[posts[1]]];
        if ends[0] == ends[1] || ends[0].min(ends[1]) >= self.blocks.len() {
            return None;
        }
        let line = minus(self.fence.posts[posts[1]], self.fence.posts[posts[0]]);
        let (from, to) = (&self.shapes[posts[0]].reach, &self.shapes[posts[1]].reach);
        let need = (PITCH * i64::from(self.fence.crossings(2 * edge)) + GAP) as f64;
        let apart = |axis: usize| {
            let side = usize::from(line[axis] > 0.0);
            need + (from[side][axis] - to[1 - side][axis]) * way(line[axis])
        };
        Some(Contact { ends, way: [way(line[0]), way(line[1])], apart: [apart(0), apart(1)] })
    }

    /// The forces, with every contact that has less than `spare` cells to spare.
    ///
    /// A wire from the middle of one side of a triangle to that of the next is half as long as the
    /// third side. So each edge pulls as hard as half the wires that run alongside it.
    pub(super) fn forces(&self, spare: f64) -> Forces {
        let count = self.centres.len();
        let mut forces = Forces {
            contacts: Vec::new(),
            pulls: vec![[0.0; 2]; count],
            torques: vec![0.0; count],
            touching: vec![0; count],
        };
        let fence = &self.fence;
        for edge in fence.inner_edges() {
            let Some(contact) = self.contact(edge) else { continue };
            let places = [fence.start(2 * edge), fence.start(2 * edge + 1)];
            let line = minus(places[1], places[0]);
            let wires = f64::from(fence.alongside(2 * edge) + fence.alongside(2 * edge + 1)) / 4.0;
            let share = wires / dot(line, line).sqrt();
            for (end, share) in [share, -share].into_iter().enumerate() {
                let (owner, pull) = (contact.ends[end], [line[0] * share, line[1] * share]);
                forces.pulls[owner][0] += pull[0];
                forces.pulls[owner][1] += pull[1];
                forces.torques[owner] += cross(minus(places[end], self.centres[owner]), pull);
            }
            let [x, y] = contact.lack(&self.centres);
            if x.min(y) > -spare {
                contact.ends.iter().for_each(|&end| forces.touching[end] += 1);
                forces.contacts.push(contact);
            }
        }
        forces
    }

    /// The energy of one edge, where each wire pulls with `tension`.
    pub(super) fn energy(&self, edge: usize, tension: f64) -> f64 {
        let fence = &self.fence;
        let line = minus(fence.start(2 * edge + 1), fence.start(2 * edge));
        let mut wires = f64::from(fence.alongside(2 * edge)) / 4.0;
        if !fence.is_rim(2 * edge) {
            wires += f64::from(fence.alongside(2 * edge + 1)) / 4.0;
        } else if let Some(block) = self.blocks.get(self.owners[edge]) {
            wires /= block.core;
        }
        let push = self.contact(edge).and_then(|contact| contact.push(&self.centres));
        tension * wires * dot(line, line).sqrt() + push.map_or(0.0, |push| push.0)
    }
}

fn way(offset: f64) -> f64 {
    if offset > 0.0 { 1.0 } else { -1.0 }
}
