//! Sets of cells, one bit each.

use push1_explore::{bit, ones, toggle};
use std::array::from_fn;
use std::hash::Hash;
use std::ops::{BitAnd, BitOr, BitXor, Not};

/// A set of numbered cells.
pub(crate) trait CellSet: Clone + Eq + Hash {
    fn words(&self) -> &[u64];

    fn words_mut(&mut self) -> &mut [u64];

    #[inline]
    fn holds(&self, cell: usize) -> bool {
        bit(self.words(), cell)
    }

    #[inline]
    fn toggle(&mut self, cell: usize) {
        toggle(self.words_mut(), cell);
    }

    #[inline]
    fn members(&self) -> impl Iterator<Item = usize> {
        let of_word =
            |(index, &word): (usize, &u64)| ones(word).map(move |place| 64 * index + place);
        self.words().iter().enumerate().flat_map(of_word)
    }
}

impl CellSet for Vec<u64> {
    fn words(&self) -> &[u64] {
        self
    }

    fn words_mut(&mut self) -> &mut [u64] {
        self
    }
}

impl<const N: usize> CellSet for Cells<N> {
    fn words(&self) -> &[u64] {
        &self.0
    }

    fn words_mut(&mut self) -> &mut [u64] {
        &mut self.0
    }

    #[inline]
    fn holds(&self, cell: usize) -> bool {
        self.has(cell)
    }

    #[inline]
    fn toggle(&mut self, cell: usize) {
        *self = *self ^ Self::one(cell);
    }
}

/// The cells of a small grid, row by row in `N` words. Each row ends in a cell that is never used, so a step sideways
/// cannot wrap.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(crate) struct Cells<const N: usize>(pub(crate) [u64; N]);

impl<const N: usize> Cells<N> {
    pub(crate) const NONE: Self = Self([0; N]);

    #[inline]
    pub(crate) fn one(cell: usize) -> Self {
        Self(from_fn(|k| u64::from(N == 1 || k == cell / 64) << (cell % 64)))
    }

    #[inline]
    pub(crate) fn has(self, cell: usize) -> bool {
        self.0[cell / 64 % N] >> (cell % 64) & 1 == 1
    }

    #[inline]
    pub(crate) fn any(self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) != 0
    }

    pub(crate) fn count(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    #[inline]
    pub(crate) fn first(self) -> Option<usize> {
        (0..N).find(|&k| self.0[k] != 0).map(|k| 64 * k + self.0[k].trailing_zeros() as usize)
    }

    #[inline]
    pub(crate) fn iter(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let cell = self.first()?;
            self.0[cell / 64] &= self.0[cell / 64] - 1;
            Some(cell)
        })
    }

    /// Each cell `by` places later, from 1 to 63.
    #[inline]
    pub(crate) fn later(self, by: usize) -> Self {
        Self(from_fn(|k| self.0[k] << by | if k > 0 { self.0[k - 1] >> (64 - by) } else { 0 }))
    }

    /// Each cell `by` places earlier, from 1 to 63.
    #[inline]
    pub(crate) fn earlier(self, by: usize) -> Self {
        Self(from_fn(|k| self.0[k] >> by | if k + 1 < N { self.0[k + 1] << (64 - by) } else { 0 }))
    }

    /// These cells of `free`, and those to their right up to the next gap. A carry runs there.
    #[inline]
    pub(crate) fn rightwards(self, free: Self) -> Self {
        Self(from_fn(|k| (free.0[k].wrapping_add(self.0[k]) ^ free.0[k]) & free.0[k] | self.0[k]))
    }
}

impl<const N: usize> FromIterator<usize> for Cells<N> {
    fn from_iter<I: IntoIterator<Item = usize>>(cells: I) -> Self {
        cells.into_iter().fold(Self::NONE, |all, cell| all | Self::one(cell))
    }
}

impl<const N: usize> Not for Cells<N> {
    type Output = Self;

    #[inline]
    fn not(self) -> Self {
        Self(from_fn(|k| !self.0[k]))
    }
}

macro_rules! word_by_word {
    ($($name:ident $method:ident),*) => {$(
        impl<const N: usize> $name for Cells<N> {
            type Output = Self;

            #[inline]
            fn $method(self, other: Self) -> Self {
                Self(from_fn(|k| self.0[k].$method(other.0[k])))
            }
        }
    )*};
}
word_by_word!(BitAnd bitand, BitOr bitor, BitXor bitxor);
