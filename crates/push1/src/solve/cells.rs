//! Sets of cells in a small grid, one bit each.

use std::array::from_fn;
use std::ops::{BitAnd, BitOr, BitXor, Not};

/// Cells row by row in `N` words. Each row ends in a cell that is never used, so a step sideways
/// cannot wrap.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Cells<const N: usize>(pub(super) [u64; N]);

impl<const N: usize> Cells<N> {
    pub(super) const NONE: Self = Self([0; N]);

    #[inline]
    pub(super) fn one(cell: usize) -> Self {
        Self(from_fn(|k| u64::from(N == 1 || k == cell / 64) << (cell % 64)))
    }

    #[inline]
    pub(super) fn has(self, cell: usize) -> bool {
        self.0[cell / 64 % N] >> (cell % 64) & 1 == 1
    }

    #[inline]
    pub(super) fn any(self) -> bool {
        self.0.iter().fold(0, |all, word| all | word) != 0
    }

    pub(super) fn count(self) -> u32 {
        self.0.iter().map(|word| word.count_ones()).sum()
    }

    #[inline]
    pub(super) fn first(self) -> Option<usize> {
        (0..N).find(|&k| self.0[k] != 0).map(|k| 64 * k + self.0[k].trailing_zeros() as usize)
    }

    #[inline]
    pub(super) fn iter(mut self) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let cell = self.first()?;
            self.0[cell / 64] &= self.0[cell / 64] - 1;
            Some(cell)
        })
    }

    /// Each cell `by` places later, from 1 to 63.
    #[inline]
    pub(super) fn later(self, by: usize) -> Self {
        Self(from_fn(|k| self.0[k] << by | if k > 0 { self.0[k - 1] >> (64 - by) } else { 0 }))
    }

    /// Each cell `by` places earlier, from 1 to 63.
    #[inline]
    pub(super) fn earlier(self, by: usize) -> Self {
        Self(from_fn(|k| self.0[k] >> by | if k + 1 < N { self.0[k + 1] << (64 - by) } else { 0 }))
    }

    /// These cells of `free`, and those to their right up to the next gap. A carry runs there.
    #[inline]
    pub(super) fn rightwards(self, free: Self) -> Self {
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
