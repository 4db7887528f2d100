//! The steps of a search, each as a way to wire one or two gizmos within a disc.

use super::behaviour::{MAX_LOCATIONS, Order};

/// The most nets of a plan.
pub(super) const MAX_NETS: usize = 2 * MAX_LOCATIONS;

/// A planar network of two gizmos, its *sides*. The second may have no locations.
#[derive(Clone, Debug)]
pub struct Plan {
    /// The first so many nets are the network's own locations, in cyclic order.
    pub width: usize,
    /// The number of nets.
    pub count: usize,
    /// For each side, the net of each location.
    pub nets: [[u8; MAX_LOCATIONS]; 2],
    /// For each net, the set of `side * MAX_LOCATIONS + location` that are on it.
    pub pins: [u16; MAX_NETS],
}

impl Plan {
    /// `sides` and `outer` name the nets by any numbers.
    pub fn new(sides: [&[usize]; 2], outer: &[usize]) -> Self {
        let mut names = outer.to_vec();
        let mut nets = [[0; MAX_LOCATIONS]; 2];
        let mut pins = [0; MAX_NETS];
        for (side, given) in sides.iter().enumerate() {
            for (location, name) in given.iter().enumerate() {
                let net = names.iter().position(|known| known == name).unwrap_or(names.len());
                if net == names.len() {
                    names.push(*name);
                }
                nets[side][location] = net as u8;
                pins[net] |= 1 << (side * MAX_LOCATIONS + location);
            }
        }
        Self { width: outer.len(), count: names.len(), nets, pins }
    }

    /// The same network, with its own locations in `order`.
    pub fn reordered(&self, order: &Order) -> Self {
        let mut plan = self.clone();
        let mut places: [u8; MAX_NETS] = std::array::from_fn(|net| net as u8);
        for (new, &old) in order[..self.width].iter().enumerate() {
            places[old] = new as u8;
            plan.pins[new] = self.pins[old];
        }
        plan.nets = self.nets.map(|nets| nets.map(|net| places[usize::from(net)]));
        plan
    }

    /// One gizmo, of whose locations only `outer` are left, in that order.
    pub fn showing(width: usize, outer: &[usize]) -> Self {
        Self::new([&Vec::from_iter(0..width), &[]], outer)
    }

    /// Each way to hide one location of a gizmo, or to join it to the next. A join leaves a
    /// location, so nets can branch.
    pub fn reductions(width: usize) -> Vec<Self> {
        let all = Vec::from_iter(0..width);
        let mut plans = Vec::new();
        for at in (0..width).filter(|_| width > 1) {
            let mut rest = all.clone();
            rest.remove(at);
            let mut joined = all.clone();
            joined[at] = (at + 1) % width;
            plans.push(Self::showing(width, &rest));
            plans.push(Self::new([&joined, &[]], &rest));
        }
        plans
    }

    /// Each way to give a gizmo one more location, which leads nowhere.
    pub fn paddings(width: usize) -> Vec<Self> {
        let all = Vec::from_iter(0..width);
        let padded = |at| Self::showing(width, &[&all[..at], &[width], &all[at..]].concat());
        (0..width.max(1)).map(padded).collect()
    }

    /// Each way to lay the second gizmo against the first, and to join its first few locations to
    /// as many neighbours there. That walls in the nets of the seam, but for the two at its ends,
    /// each of which may be hidden or not.
    pub fn attachments([first, second]: [usize; 2]) -> Vec<Self> {
        let own = Vec::from_iter(0..first);
        let mut plans = Vec::new();
        for start in 0..first.max(1) {
            let round = Vec::from_iter((0..first).map(|k| (start + k) % first));
            for length in 0..=first.min(second) {
                let (seam, rest) = round.split_at(length);
                let free = Vec::from_iter(first + length..first + second);
                let other = Vec::from_iter(seam.iter().rev().chain(&free).copied());
                for [before, after] in ends(seam) {
                    let outer = [rest, before, &free, after].concat();
                    if (1..=MAX_LOCATIONS).contains(&outer.len()) {
                        plans.push(Self::new([&own, &other], &outer));
                    }
                }
            }
        }
        plans
    }
}

/// Each choice of the nets that stay locations at the two ends of a seam.
fn ends(seam: &[usize]) -> Vec<[&[usize]; 2]> {
    let mut choices: Vec<[&[usize]; 2]> = vec![[&[], &[]]];
    if !seam.is_empty() {
        let (first, last) = (&seam[..1], &seam[seam.len() - 1..]);
        choices.extend([[first, &[]], [&[], last]]);
        if seam.len() > 1 {
            choices.push([first, last]);
        }
    }
    choices
}
