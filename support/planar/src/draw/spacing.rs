//! Numbers that minimise a weighted sum, subject to lower bounds on their differences.
//!
//! The weights are forces and each bound is a strut. A number with an unbalanced force moves, and
//! takes along what it pushes, until it meets an opposite force or something fixed. This is
//! least-cost flow by successive shortest paths, with the loads on the struts as the flow. It is
//! quick when the numbers start near their best.

use std::cmp::Reverse;
use std::collections::{BinaryHeap, VecDeque};
use std::ops::Range;

struct Strut {
    /// The low and the high variable.
    ends: [u32; 2],
    gap: i32,
}

/// A strut as one of its variables sees it. These are small, as the searches wait on memory.
#[derive(Clone, Copy, Default)]
struct Link {
    other: u32,
    /// The link of the other variable.
    twin: u32,
    gap: i32,
    load: i32,
}

#[derive(Clone, Copy, Default)]
struct Variable {
    value: i64,
    /// The unbalanced force upwards.
    force: i32,
    is_fixed: bool,
    /// The last search to reach it, and how far and along which link that came.
    search: u32,
    distance: i64,
    from: u32,
}

#[derive(Default)]
pub(super) struct Spacing {
    variables: Vec<Variable>,
    struts: Vec<Strut>,
    /// For each variable, the links upwards and then those downwards, and where each such list starts.
    links: Vec<Link>,
    starts: Vec<u32>,
}

#[derive(Default)]
struct Search {
    count: u32,
    /// Variables by distance: those as near as the last one visited, and the others.
    near: VecDeque<(i64, u32)>,
    far: BinaryHeap<Reverse<(i64, u32)>>,
    visited: Vec<u32>,
}

/// The links of a variable that lead upwards, or with a `way` of -1 downwards.
fn towards(starts: &[u32], variable: u32, way: i64) -> Range<usize> {
    let list = 2 * variable as usize + usize::from(way < 0);
    starts[list] as usize..starts[list + 1] as usize
}

impl Spacing {
    pub(super) fn variable(&mut self, value: i64) -> usize {
        self.variables.push(Variable { value, ..Variable::default() });
        self.variables.len() - 1
    }

    pub(super) fn fix(&mut self, variable: usize) {
        self.variables[variable].is_fixed = true;
    }

    /// Adds `-force * variable` to the sum.
    pub(super) fn push(&mut self, variable: usize, force: i64) {
        self.variables[variable].force += force as i32;
    }

    /// Requires `high - low >= gap`, which must hold already, and adds `weight * (high - low)` to
    /// the sum.
    pub(super) fn require(&mut self, low: usize, high: usize, gap: i64, weight: i64) {
        debug_assert!(self.variables[high].value - self.variables[low].value >= gap);
        self.struts.push(Strut { ends: [low as u32, high as u32], gap: gap as i32 });
        if weight != 0 {
            self.push(low, weight);
            self.push(high, -weight);
        }
    }

    pub(super) fn value(&self, variable: usize) -> i64 {
        self.variables[variable].value
    }

    /// The load on each strut, in the order in which they were required.
    pub(super) fn loads(&self) -> Vec<i64> {
        let mut ends = self.starts[1..].to_vec();
        let load = |strut: &Strut| {
            let end = &mut ends[2 * strut.ends[0] as usize];
            *end -= 1;
            self.links[*end as usize].load.into()
        };
        self.struts.iter().map(load).collect()
    }

    /// The least values, or with a `way` of -1 the greatest, at which each of the `targets` is at
    /// least as far that way as its own value.
    fn shove(&self, targets: &[(usize, i64)], way: i64) -> Vec<i64> {
        // Each variable's place along the way, and how far it moves. The furthest go first.
        let own = self.variables.iter().map(|variable| [way * variable.value, i64::MIN / 4]);
        let mut moves = Vec::from_iter(own);
        targets.iter().for_each(|&(v, value)| moves[v][1] = way * value - moves[v][0]);
        let mut far = BinaryHeap::from_iter(targets.iter().map(|&(v, _)| (moves[v][1], v as u32)));
        let mut near = Vec::new();
        while let Some((by, v)) = near.pop().or_else(|| far.pop()) {
            let [place, known] = moves[v as usize];
            if by < known {
                continue;
            }
            for link in &self.links[towards(&self.starts, v, way)] {
                let [beyond, known] = &mut moves[link.other as usize];
                let slack = *beyond - place - i64::from(link.gap);
                if by - slack > *known {
                    *known = by - slack;
                    let entry = (*known, link.other);
                    if slack == 0 { near.push(entry) } else { far.push(entry) }
                }
            }
        }
        moves.into_iter().map(|[place, by]| way * (place + by)).collect()
    }

    /// Fixes variables at their `targets`. Where those are too close for the struts, they give way
    /// equally upwards and downwards. The two `limits` are targets for the lowest and the highest
    /// variable, which stay free. The rest is then solved, in about linear time however far it moves.
    pub(super) fn place(&mut self, targets: &[(usize, i64)], limits: [(usize, i64); 2]) {
        targets.iter().for_each(|target| self.fix(target.0));
        self.index();
        let all = &[targets, &limits].concat();
        let (up, down) = rayon::join(|| self.shove(all, 1), || self.shove(all, -1));
        for (variable, (up, down)) in self.variables.iter_mut().zip(up.into_iter().zip(down)) {
            variable.value = (up + down).div_euclid(2);
        }
        self.balance();
    }

    /// Makes the links.
    fn index(&mut self) {
        let lists = |strut: &Strut| [0, 1].map(|end| 2 * strut.ends[end] as usize + end);
        self.starts = vec![0; 2 * self.variables.len() + 1];
        self.struts.iter().flat_map(lists).for_each(|list| self.starts[list] += 1);
        (1..self.starts.len()).for_each(|list| self.starts[list] += self.starts[list - 1]);
        self.links = vec![Link::default(); 2 * self.struts.len()];
        for strut in &self.struts {
            let places = lists(strut).map(|list| {
                self.starts[list] -= 1;
                self.starts[list]
            });
            for end in 0..2 {
                let (other, twin) = (strut.ends[1 - end], places[1 - end]);
                self.links[places[end] as usize] = Link { other, twin, gap: strut.gap, load: 0 };
            }
        }
    }

    /// The sum must have a least value.
    pub(super) fn solve(&mut self) {
        self.index();
        self.balance();
    }

    /// Cancels every force. The links must have been made.
    fn balance(&mut self) {
        // Most forces cancel nearby. With those out of the way, the long searches are few.
        let mut search = Search::default();
        for limit in [8, 64, usize::MAX] {
            for first in 0..self.variables.len() as u32 {
                while let Some(last) = self.advance(first, limit, &mut search) {
                    self.cancel(first, last);
                }
            }
        }
    }

    /// Moves `first` with its force until something resists, and returns that. `None` if it has no
    /// force, or more than `limit` variables would move.
    fn advance(&mut self, first: u32, limit: usize, search: &mut Search) -> Option<u32> {
        let Self { variables, links, starts, .. } = self;
        let start = &mut variables[first as usize];
        let way = i64::from(start.force.signum());
        if way == 0 || start.is_fixed {
            return None;
        }
        let Search { count, near, far, visited } = search;
        *count += 1;
        (start.search, start.distance) = (*count, 0);
        near.clear();
        far.clear();
        visited.clear();
        near.push_back((0, first));
        let resists = |own: &Variable| own.is_fixed || i64::from(own.force) * way < 0;
        let (distance, last) = 'search: loop {
            let (distance, v) = near.pop_front().or_else(|| far.pop().map(|next| next.0))?;
            let own = variables[v as usize];
            if distance > own.distance {
                continue;
            } else if resists(&own) {
                break (distance, v);
            } else if visited.len() >= limit {
                return None;
            }
            visited.push(v);
            // What is behind comes along only if it was pushing.
            let behind = towards(starts, v, -way).filter(|&link| links[link].load != 0);
            let ahead = towards(starts, v, way);
            for link in ahead.clone().chain(behind) {
                let Link { other, gap, .. } = links[link];
                let next = &mut variables[other as usize];
                let slack = match ahead.contains(&link) {
                    true => way * (next.value - own.value) - i64::from(gap),
                    false => 0,
                };
                if next.search == *count && next.distance <= distance + slack {
                    continue;
                }
                (next.search, next.distance, next.from) = (*count, distance + slack, link as u32);
                match slack {
                    0 if resists(next) => break 'search (distance, other),
                    0 => near.push_back((distance, other)),
                    _ => far.push(Reverse((distance + slack, other))),
                }
            }
        };
        for &moved in visited.iter() {
            let moved = &mut variables[moved as usize];
            moved.value += way * (distance - moved.distance);
        }
        Some(last)
    }

    /// Passes as much of the force on `first` to `last` as the struts between them can carry.
    fn cancel(&mut self, first: u32, last: u32) {
        let Self { variables, links, starts, .. } = self;
        let [start, end] = [first, last].map(|v| variables[v as usize]);
        let way = start.force.signum();
        let mut amount = way * start.force;
        if !end.is_fixed {
            amount = amount.min(-way * end.force);
        }
        for is_measured in [false, true] {
            let mut v = last;
            while v != first {
                let link = variables[v as usize].from as usize;
                let Link { twin, load, .. } = links[link];
                v = links[twin as usize].other;
                let is_ahead = towards(starts, v, way.into()).contains(&link);
                if is_measured {
                    let load = load + if is_ahead { amount } else { -amount };
                    (links[link].load, links[twin as usize].load) = (load, load);
                } else if !is_ahead {
                    amount = amount.min(load);
                }
            }
        }
        variables[first as usize].force -= way * amount;
        variables[last as usize].force += way * amount;
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn values_and_loads_certify_each_other() {
        let mut rng = fastrand::Rng::with_seed(4);
        for _ in 0..200 {
            let mut spacing = Spacing::default();
            (0..30).for_each(|v| _ = spacing.variable(v));
            let strut = |_| (rng.usize(..30), rng.usize(..30), rng.i64(0..9), rng.i64(0..3));
            let mut forces = [0; 30];
            let mut struts = Vec::new();
            for (low, high, slack, weight) in (0..90).map(strut) {
                struts.push((low, high, high as i64 - low as i64 - slack, weight));
                spacing.require(low, high, high as i64 - low as i64 - slack, weight);
            }
            spacing.solve();
            for ((low, high, gap, weight), load) in struts.into_iter().zip(spacing.loads()) {
                let slack = spacing.value(high) - spacing.value(low) - gap;
                assert!(load >= 0 && slack >= 0 && load * slack == 0);
                forces[low] += weight - load;
                forces[high] -= weight - load;
            }
            assert_eq!(forces, [0; 30]);
        }
    }

    #[test]
    fn targets_that_are_too_close_give_way_equally() {
        let mut spacing = Spacing::default();
        let row = [0, 100, 200, 300, 400, 500].map(|value| spacing.variable(value));
        row.windows(2).for_each(|pair| spacing.require(pair[0], pair[1], 5, 1));
        // The first two targets have a free variable between them, and lack 6 of the 10 for that.
        spacing.place(&[(row[1], 20), (row[3], 24), (row[4], 60)], [(row[0], 0), (row[5], 90)]);
        assert_eq!(row.map(|variable| spacing.value(variable)), [12, 17, 22, 27, 60, 65]);
    }
}
