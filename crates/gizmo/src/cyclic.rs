//! Cyclic orders of locations, which count as the same once turned or reflected.

/// A rotation or reflection of some places on a circle.
#[derive(Clone, Copy, Debug)]
pub struct Symmetry {
    count: usize,
    shift: usize,
    is_mirrored: bool,
}

impl Symmetry {
    /// The rotations and then the reflections of `count` places. The identity is the first.
    pub fn all(count: usize) -> impl Iterator<Item = Self> + Clone {
        let turns = move |is_mirrored| {
            (0..count.max(1)).map(move |shift| Self { count, shift, is_mirrored })
        };
        turns(false).chain(turns(true))
    }

    /// Where each place goes.
    #[inline]
    pub fn images(self) -> impl Iterator<Item = usize> {
        (0..self.count).map(move |place| {
            let sum = self.shift + if self.is_mirrored { self.count - place } else { place };
            if sum >= self.count { sum - self.count } else { sum }
        })
    }
}

/// Where each place goes, under each of [`Symmetry::all`].
pub fn symmetries(count: usize) -> impl Iterator<Item = Vec<usize>> {
    Symmetry::all(count).map(|symmetry| symmetry.images().collect())
}

/// Whether distinct places follow one another round a circle, in either direction.
pub fn is_cyclic<T: Ord>(places: &[T]) -> bool {
    let next = places.iter().cycle().skip(1);
    let descents = places.iter().zip(next).filter(|(place, next)| place > next).count();
    descents <= 1 || descents + 1 == places.len()
}

/// Whether each of `names` is among `all` once, and they stand there in this cyclic order.
pub fn is_in_order(names: &[impl AsRef<str>], all: &[impl AsRef<str>]) -> bool {
    let place = |name: &str| all.iter().position(|other| other.as_ref() == name);
    let places: Vec<_> = names.iter().filter_map(|name| place(name.as_ref())).collect();
    let distinct: std::collections::BTreeSet<_> = places.iter().collect();
    distinct.len() == names.len() && is_cyclic(&places)
}

/// Whether two lists are the same cyclic order.
pub(crate) fn is_same_cycle(a: &[&str], b: &[impl AsRef<str>]) -> bool {
    a.len() == b.len() && is_in_order(a, b)
}
