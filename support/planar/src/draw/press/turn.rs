//! Gives a block a quarter turn, if that lowers the energy.

use super::Crowd;
use std::ops::Range;

/// The posts make a turn in this many legs, so that the triangles can keep up.
const LEGS: u8 = 3;

impl Crowd {
    /// The halves that start at some posts.
    pub(super) fn fans(&self, posts: Range<usize>) -> impl Iterator<Item = usize> {
        posts.flat_map(|post| self.fence.fan(post))
    }

    /// Moves a block's posts to where its shape now puts them, and adds to the `flipped` edges.
    /// Returns whether no triangle folded on the way.
    fn swing(&mut self, index: usize, flipped: &mut Vec<usize>) -> bool {
        let (centre, block) = (self.centres[index], &self.blocks[index]);
        for legs_left in (1..=LEGS).rev() {
            for post in block.posts.clone() {
                for (axis, at) in self.fence.posts[post].iter_mut().enumerate() {
                    let goal = centre[axis] + block.core * self.shapes[post].at[axis];
                    *at += (goal - *at) / f64::from(legs_left);
                }
            }
            let halves: Vec<_> = self.fans(block.posts.clone()).collect();
            if halves.iter().any(|&half| self.fence.is_folded(half)) {
                return false;
            }
            let edges =
                halves.iter().flat_map(|&half| [half / 2, self.fence.triangle(half)[1] / 2]);
            flipped.extend(self.fence.mend(edges.collect()));
        }
        true
    }

    fn turn_shape(&mut self, index: usize, turns: u8) {
        let block = &mut self.blocks[index];
        block.turns = (block.turns + turns) % 4;
        self.shapes[block.posts.clone()].iter_mut().for_each(|post| *post = post.turned(turns));
    }

    /// `turns` is 1 for clockwise, and 3 for anticlockwise. Each wire pulls with `tension`.
    pub(super) fn try_turn(&mut self, index: usize, turns: u8, tension: f64) {
        let posts = self.blocks[index].posts.clone();
        let before = self.fence.posts[posts.clone()].to_vec();
        let mut flipped = Vec::new();
        self.turn_shape(index, turns);
        let fits = self.swing(index, &mut flipped);
        let after = self.fence.posts[posts.clone()].to_vec();

        // The edges of every triangle that has changed.
        let halves = flipped.iter().flat_map(|&edge| [2 * edge, 2 * edge + 1]);
        let triangles =
            halves.chain(self.fans(posts.clone())).map(|half| self.fence.triangle(half));
        let mut edges: Vec<_> = triangles.flatten().map(|half| half / 2).collect();
        edges.sort_unstable();
        edges.dedup();
        let energy =
            |crowd: &Self| -> f64 { edges.iter().map(|&edge| crowd.energy(edge, tension)).sum() };
        let turned = fits.then(|| energy(self));

        for &edge in flipped.iter().rev() {
            (0..3).for_each(|_| self.fence.flip(edge));
        }
        self.turn_shape(index, 4 - turns);
        self.fence.posts[posts.clone()].copy_from_slice(&before);
        if turned.is_some_and(|turned| turned < energy(self)) {
            flipped.iter().for_each(|&edge| self.fence.flip(edge));
            self.turn_shape(index, turns);
            self.fence.posts[posts].copy_from_slice(&after);
        }
    }
}
