/// Reads one bit of a packed state.
#[inline]
pub fn bit(state: &[u64], index: usize) -> bool {
    state[index / 64] >> (index % 64) & 1 == 1
}

/// Inverts one bit of a packed state.
#[inline]
pub fn toggle(state: &mut [u64], index: usize) {
    state[index / 64] ^= 1 << (index % 64);
}

/// The places of the ones in a word, the lowest first.
#[inline]
pub fn ones(mut word: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (word != 0).then(|| word.trailing_zeros() as usize);
        word &= word.wrapping_sub(1);
        place
    })
}

/// Hands out the fields of a packed state.
#[derive(Clone, Debug, Default)]
pub struct Packing {
    used: usize,
}

impl Packing {
    /// Leaves the first `count` bits to [`bit`] and [`toggle`].
    pub fn after_bits(count: usize) -> Self {
        Self { used: count }
    }

    /// A field that holds the numbers below `values`.
    pub fn field(&mut self, values: usize) -> Field {
        let width = (values.max(2) - 1).ilog2() as usize + 1;
        if self.used % 64 + width > 64 {
            self.used = self.used.next_multiple_of(64);
        }
        let (word, shift) = (self.used / 64, self.used % 64);
        self.used += width;
        Field { word, shift, mask: u64::MAX >> (64 - width) }
    }

    /// A state with every field zero.
    pub fn zeros(&self) -> Vec<u64> {
        vec![0; self.used.div_ceil(64).max(1)]
    }
}

/// A number within a packed state.
#[derive(Clone, Copy, Debug)]
pub struct Field {
    word: usize,
    shift: usize,
    mask: u64,
}

impl Field {
    /// Reads the number.
    #[inline]
    pub fn get(self, state: &[u64]) -> usize {
        (state[self.word] >> self.shift & self.mask) as usize
    }

    /// Writes the number.
    #[inline]
    pub fn set(self, state: &mut [u64], value: usize) {
        let word = &mut state[self.word];
        *word = *word & !(self.mask << self.shift) | (value as u64) << self.shift;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn fields_keep_their_largest_values_apart() {
        let mut packing = Packing::after_bits(61);
        let fields: Vec<_> = (1..200).map(|values| (packing.field(values), values - 1)).collect();
        let mut state = packing.zeros();
        fields.iter().for_each(|&(field, value)| field.set(&mut state, value));
        assert!(fields.iter().all(|&(field, value)| field.get(&state) == value));
        assert!((0..61).all(|index| !bit(&state, index)));
    }
}
