//! Moves the blocks as in molecular dynamics, in a frame that gives way at a fixed pressure.

use super::fence::Vector;
use super::forces::Forces;
use super::{Conditions, Crowd};
use fastrand::Rng;

/// The speed that a force of 1 adds in a tick, and the share of its speed that a block keeps.
/// Higher values close gaps in fewer steps, and make blocks overshoot and fold their triangles.
const RESPONSE: f64 = 0.08;
const GLIDE: f64 = 0.978;
/// A block with more contacts than this is heavier, since it would otherwise swing ever wider.
const CROWDED: f64 = 24.0;
/// How far a block may go in a step, in sides of a typical block.
const STRIDE: f64 = 0.5;
/// How far the frame stretches in a tick for an excess pressure of 1, and at most. A frame
/// that gives way faster frees jammed blocks sooner, and ends with more room to spare.
const GIVE: f64 = 0.014;
const MOST_GIVE: f64 = 0.004;
/// A block whose triangles fold goes this share of its way. After this many tries it stays put.
const RETREAT: f64 = 0.4;
const TRIES: u8 = 3;

fn times(a: Vector, b: Vector) -> Vector {
    [a[0] * b[0], a[1] * b[1]]
}

impl Crowd {
    /// How far the frame gives way along an axis, if these are the forces on all that is in it.
    fn give(&self, sums: &[Vector], conditions: &Conditions, axis: usize) -> f64 {
        let size = self.size();
        let virial: f64 =
            sums.iter().zip(&self.centres).map(|(sum, at)| sum[axis] * at[axis]).sum();
        // The longer side is pressed harder.
        let excess = (size[axis] - size[1 - axis]) / (size[0] + size[1]);
        let stress = virial / (size[0] * size[1]) - conditions.pressure * (1.0 + 2.0 * excess);
        let most = if size[axis] < conditions.longest { MOST_GIVE } else { 0.0 };
        1.0 + (GIVE * stress).clamp(-MOST_GIVE, most)
    }

    /// Lets the forces act for one tick, and stretches the frame with all that is in it. Returns
    /// the stretch along each axis.
    fn tick(&mut self, forces: &Forces, conditions: &Conditions, rng: &mut Rng) -> Vector {
        let mut sums: Vec<_> =
            forces.pulls.iter().map(|&pull| times(pull, [conditions.tension; 2])).collect();
        for contact in &forces.contacts {
            let Some((_, force)) = contact.push(&self.centres) else { continue };
            for (axis, force) in force.into_iter().enumerate() {
                sums[contact.ends[0]][axis] -= force;
                sums[contact.ends[1]][axis] += force;
            }
        }
        let stretch = [self.give(&sums, conditions, 0), self.give(&sums, conditions, 1)];
        self.centres.iter_mut().for_each(|centre| *centre = times(*centre, stretch));

        let limit = STRIDE * self.unit / conditions.ticks as f64;
        for (index, block) in self.blocks.iter_mut().enumerate() {
            let response = RESPONSE * CROWDED / CROWDED.max(forces.touching[index].into());
            for (axis, speed) in block.velocity.iter_mut().enumerate() {
                let kick = response * sums[index][axis] + conditions.noise * (rng.f64() - 0.5);
                *speed = (GLIDE * *speed + kick).clamp(-limit, limit);
                self.centres[index][axis] += *speed;
            }
        }
        stretch
    }

    /// Moves the posts to their blocks, which were at `centres`, and gives each the core that
    /// `grown` makes of its own. Where a triangle would fold, a block goes only part of the way.
    pub(super) fn follow(&mut self, centres: &[Vector], grown: impl Fn(f64) -> f64) {
        let posts = self.fence.posts.clone();
        let cores: Vec<_> = self.blocks.iter().map(|block| block.core).collect();
        for (block, centre) in self.blocks.iter_mut().zip(&self.centres) {
            block.core = grown(block.core);
            for post in block.posts.clone() {
                let at = self.shapes[post].at;
                self.fence.posts[post] = [0, 1].map(|axis| centre[axis] + block.core * at[axis]);
            }
        }

        let mut tries = vec![0; self.blocks.len()];
        let [mut skewed, mut doubtful] = self.fence.faults();
        while let Some(half) = doubtful.pop() {
            let owners = self.fence.triangle(half).map(|half| self.owners[self.fence.from(half)]);
            let movers = owners.into_iter().filter(|&k| tries.get(k).is_some_and(|&n| n < TRIES));
            let index = movers.min_by_key(|&index| tries[index]);
            let Some(index) = index.filter(|_| self.fence.is_folded(half)) else { continue };
            tries[index] += 1;
            let share = if tries[index] < TRIES { RETREAT } else { 0.0 };
            let back =
                |old: Vector, new: Vector| [0, 1].map(|a| old[a] + share * (new[a] - old[a]));
            let block = &mut self.blocks[index];
            block.core = cores[index] + share * (block.core - cores[index]);
            block.velocity = back([0.0; 2], block.velocity);
            self.centres[index] = back(centres[index], self.centres[index]);
            for post in block.posts.clone() {
                self.fence.posts[post] = back(posts[post], self.fence.posts[post]);
                doubtful.extend(self.fence.fan(post));
            }
        }
        for (block, _) in self.blocks.iter().zip(tries).filter(|entry| entry.1 > 0) {
            skewed.extend(self.fans(block.posts.clone()).map(|half| half / 2));
        }
        self.fence.mend(skewed);
    }

    /// Runs for some ticks under the same forces, and then renews the triangles.
    pub(super) fn advance(&mut self, forces: &Forces, conditions: &Conditions, rng: &mut Rng) {
        let mut centres = self.centres.clone();
        let mut stretch = [1.0; 2];
        for _ in 0..conditions.ticks {
            stretch = times(stretch, self.tick(forces, conditions, rng));
        }
        centres.iter_mut().chain(&mut self.fence.posts).for_each(|at| *at = times(*at, stretch));
        self.follow(&centres, |core| conditions.core.min(core + 0.01));
    }
}
