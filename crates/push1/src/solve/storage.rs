//! How far blocks are from covering the storage, and which pushes cannot help.

use super::matching::{MAX_MATCHED, cheapest};
use super::pushes::{FAR, Pushes};
use crate::explore::{Cells, union};

impl<const N: usize> Pushes<N> {
    /// The needed blocks that can never move: along each axis each has a wall or such a block on
    /// one side, or nowhere to go on both.
    #[inline]
    pub(super) fn frozen(&self, mut blocks: Cells<N>) -> Cells<N> {
        loop {
            let open = self.room.floor & !blocks;
            let can_move = |way| self.room.on(open, way) & self.room.back(open & self.alive, way);
            let loose = blocks & union(can_move);
            if !loose.any() {
                return blocks;
            }
            blocks = blocks ^ loose;
        }
    }

    /// The blocks to push first, where every block is needed.
    ///
    /// Take a part of the room that the agent is shut out of and that has work left. If each push
    /// that could ever open it goes inwards and is possible now, then any solution may as well start
    /// with one of those. Sokoban solvers call this a PI-corral.
    pub(super) fn urgent(&self, blocks: Cells<N>, region: Cells<N>, pushes: Cells<N>) -> Cells<N> {
        let (free, mut best) = (self.room.floor & !blocks, pushes);
        let mut shut = free & !region;
        while let Some(cell) = shut.first() {
            let mut inside = self.room.flood(Cells::one(cell), free);
            shut = shut & !inside;
            let fence = loop {
                let fence = (inside | self.room.around(inside & free)) & blocks;
                inside = inside | fence;
                let (outside, room) = (self.room.floor & !inside, self.alive & !fence);
                // The cells outside that a push of the fence would leave a block on, or come from.
                let (mut leaks, mut needs) = (Cells::NONE, Cells::NONE);
                for way in 0..4 {
                    let pushed = fence & self.room.on(outside, way) & self.room.back(room, way);
                    let now = pushed & self.room.on(region, way);
                    leaks = leaks | self.room.on(now, way) & outside;
                    needs = needs | self.room.back(pushed ^ now, way);
                }
                if (leaks & region).any() {
                    break None;
                }
                let more = leaks | needs;
                if !more.any() {
                    break Some(fence);
                }
                inside = inside | more | self.room.flood(more & free, free);
            };
            if let Some(fence) = fence.filter(|_| (inside & (blocks ^ self.storage)).any())
                && (fence & pushes).count() < best.count()
            {
                best = fence & pushes;
            }
        }
        best
    }

    /// Whether blocks that are frozen on storage keep the others from the rest of it.
    fn is_cut_off(&self, blocks: Cells<N>) -> bool {
        let frozen = self.frozen(blocks);
        let (floor, loose, bare) =
            (self.room.floor & !frozen, blocks & !frozen, self.storage & !frozen);
        // Whether lone blocks, pushed or pulled from `from`, can get to all of `to`.
        let covers = |mut from: Cells<N>, to: Cells<N>, is_pull: bool| loop {
            let step = |way| match is_pull {
                true => self.room.on(from, way) & self.room.back(floor, way),
                false => self.room.on(from & self.room.on(floor, way), way),
            };
            let wider = union(step) & floor | from;
            if wider == from || !(to & !wider).any() {
                break !(to & !wider).any();
            }
            from = wider;
        };
        frozen.any() && !(covers(loose, bare, false) && covers(bare, loose, true))
    }

    /// The pushes that cover the storage if no block were in another's way.
    pub(super) fn pushes_to_storage(&self, blocks: Cells<N>) -> Option<u32> {
        let (needed, count) = (self.storage.count() as usize, blocks.count() as usize);
        if count < needed || count > MAX_MATCHED {
            return (count >= needed).then(|| (self.storage & !blocks).count());
        }
        if self.is_tight && self.is_cut_off(blocks) {
            return None;
        }
        let mut rows = [&[][..]; MAX_MATCHED];
        rows.iter_mut().zip(blocks.iter()).for_each(|(row, cell)| *row = &self.distances[cell]);
        let pushes = cheapest(needed, count, |storage, block| rows[block][storage]);
        (pushes < FAR).then_some(pushes as u32)
    }
}
