//! Sets of orientations as binary decision diagrams, with one level for each edge.
//!
//! A flip is legal exactly when the orientations before and after it are both valid. So no relation
//! is built: each operation moves from point to neighbouring point `within` a set of valid ones.

use hashbrown::{HashMap, HashSet};
use oxidd::bdd::BDDFunction;
use oxidd::{BooleanFunction, Edge, Function, HasLevel, InnerNode, Manager, Node};
use oxidd_core::LevelView;
use oxidd_core::util::{Borrowed, EdgeDropGuard};

pub(super) type Store<'id> = <BDDFunction as Function>::Manager<'id>;
type Link<'id> = <Store<'id> as Manager>::Edge;
pub(super) type Set<'a, 'id> = EdgeDropGuard<'a, Store<'id>>;

/// The memory of a node with its slot in the store's table, or of a remembered result.
pub(super) const NODE_BYTES: usize = 48;
/// How many steps pass between checks of the budget.
const TICK: usize = 1 << 12;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Operation {
    Reach,
    Descend(bool),
    Neighbours,
}

/// Each operation returns `None` once it runs out of room or is told to stop.
pub(super) struct Sets<'a, 'id: 'a> {
    store: &'a Store<'id>,
    /// Results by operation, level and operands. No node is freed while they are remembered.
    known: HashMap<(Operation, [u32; 3]), Set<'a, 'id>>,
    ends: [Set<'a, 'id>; 2],
    steps: usize,
    /// The most nodes and results.
    limit: usize,
    /// The nodes that outlived the last sweep.
    kept: usize,
    go_on: &'a mut (dyn FnMut(usize) -> bool + Send),
}

impl<'a, 'id> Sets<'a, 'id> {
    /// `go_on` is told the number of steps from time to time.
    pub(super) fn new(
        store: &'a Store<'id>,
        limit: usize,
        go_on: &'a mut (dyn FnMut(usize) -> bool + Send),
    ) -> Self {
        let ends = [BDDFunction::f_edge(store), BDDFunction::t_edge(store)]
            .map(|end| Set::new(store, end));
        Self { store, known: HashMap::new(), ends, steps: 0, limit, kept: 0, go_on }
    }

    /// Counts a step of work, for which the caller holds `held` results.
    pub(super) fn step(&mut self, held: usize) -> Option<()> {
        self.steps += 1;
        let has_room = || self.store.num_inner_nodes() + held <= self.limit;
        let is_due = self.steps.is_multiple_of(TICK.min(self.limit / 16 + 1));
        (!is_due || has_room() && (self.go_on)(self.steps)).then_some(())
    }

    /// Forgets results and frees unused nodes, if there may be many.
    pub(super) fn sweep(&mut self) {
        if self.known.len() > (self.kept / 2).max(1 << 18).min(self.limit / 8) {
            self.known.clear();
            self.store.gc();
            self.kept = self.store.num_inner_nodes();
        }
    }

    pub(super) fn copy(&self, set: &Link<'id>) -> Set<'a, 'id> {
        Set::new(self.store, self.store.clone_edge(set))
    }

    /// Nothing, or everything.
    pub(super) fn constant(&self, value: bool) -> Set<'a, 'id> {
        self.copy(&self.ends[usize::from(value)])
    }

    pub(super) fn is_empty(&self, set: &Link<'id>) -> bool {
        *set == *self.ends[0]
    }

    /// The set that is one of two later ones, by the value at `level`.
    pub(super) fn node(&self, level: u32, [low, high]: [Set<'a, 'id>; 2]) -> Option<Set<'a, 'id>> {
        if *low == *high {
            return Some(low);
        }
        let node = InnerNode::new(level, [high.into_edge(), low.into_edge()]);
        Some(Set::new(self.store, self.store.level(level).get_or_insert(node).ok()?))
    }

    /// The points that have the given values.
    pub(super) fn cube(&self, values: &[Option<bool>]) -> Option<Set<'a, 'id>> {
        values.iter().enumerate().rev().try_fold(self.constant(true), |rest, (level, &value)| {
            let half = |side: bool| {
                if value == Some(!side) { self.constant(false) } else { self.copy(&rest) }
            };
            self.node(level as u32, [half(false), half(true)])
        })
    }

    pub(super) fn and(&self, a: &Link<'id>, b: &Link<'id>) -> Option<Set<'a, 'id>> {
        Some(Set::new(self.store, BDDFunction::and_edge(self.store, a, b).ok()?))
    }

    /// What is left of a set for each value at `level`, above which it has no node.
    fn split<'s>(&self, set: &'s Link<'id>, level: u32) -> [Borrowed<'s, Link<'id>>; 2]
    where
        'a: 's,
    {
        match self.store.get_node(set) {
            Node::Inner(node) if node.level() == level => [node.child(1), node.child(0)],
            _ => [set.borrowed(), set.borrowed()],
        }
    }

    pub(super) fn contains(&self, set: &Link<'id>, point: &[bool]) -> bool {
        self.follow(set, point, &mut |_| true)
    }

    /// Whether `point` is in `set`, if its way may pass each node.
    fn follow(
        &self,
        set: &Link<'id>,
        point: &[bool],
        pass: &mut impl FnMut(usize) -> bool,
    ) -> bool {
        match self.store.get_node(set) {
            Node::Inner(node) => {
                let rest = node.child(usize::from(!point[node.level() as usize]));
                pass(set.node_id()) && self.follow(&rest, point, pass)
            }
            Node::Terminal(_) => !self.is_empty(set),
        }
    }

    /// The first `allowed` level whose flip takes `point` into `set`.
    pub(super) fn step_into(
        &self,
        set: &Link<'id>,
        point: &[bool],
        allowed: impl Fn(usize) -> bool,
    ) -> Option<usize> {
        // A node that an earlier try has passed leads to nothing.
        let (mut rest, mut tried) = (self.copy(set), HashSet::new());
        (0..point.len()).find(|&level| {
            let halves = self.split(&rest, level as u32);
            let is_found = allowed(level)
                && self.follow(&halves[usize::from(!point[level])], point, &mut |node| {
                    tried.insert(node)
                });
            rest = self.copy(&halves[usize::from(point[level])]);
            is_found
        })
    }

    /// The number of points from `level` on, up to `usize::MAX`.
    pub(super) fn count(
        &self,
        level: u32,
        set: &Link<'id>,
        known: &mut HashMap<[u32; 2], usize>,
    ) -> usize {
        let key = [level, set.node_id() as u32];
        if self.is_empty(set) || level == self.store.num_levels() {
            return usize::from(!self.is_empty(set));
        }
        known.get(&key).copied().unwrap_or_else(|| {
            let [low, high] = self.split(set, level);
            let count = match self.count(level + 1, &low, known) {
                usize::MAX => usize::MAX,
                count => count.saturating_add(self.count(level + 1, &high, known)),
            };
            known.insert(key, count);
            count
        })
    }

    /// Works out a result from the halves of both operands, unless it is trivial or known.
    #[inline]
    fn remember(
        &mut self,
        operation: Operation,
        level: u32,
        [set, within]: [&Link<'id>; 2],
        work: impl FnOnce(&mut Self, [&Link<'id>; 2], [&Link<'id>; 2]) -> Option<[Set<'a, 'id>; 2]>,
    ) -> Option<Set<'a, 'id>> {
        if self.is_empty(set) || set == within {
            return Some(self.copy(set));
        }
        let key = (operation, [level, set.node_id() as u32, within.node_id() as u32]);
        if let Some(known) = self.known.get(&key) {
            return Some(self.copy(known));
        }
        self.step(self.known.len())?;
        let ([a, b], [c, d]) = (self.split(set, level), self.split(within, level));
        let halves = work(self, [&a, &b], [&c, &d])?;
        let result = self.node(level, halves)?;
        self.known.try_reserve(1).ok()?;
        self.known.insert(key, self.copy(&result));
        Some(result)
    }

    /// A subset of `within`, and what `other` has there.
    fn join(&self, set: &Link<'id>, other: &Link<'id>, within: &Link<'id>) -> Option<Set<'a, 'id>> {
        Some(Set::new(self.store, BDDFunction::ite_edge(self.store, other, within, set).ok()?))
    }

    /// All that flips from `level` on reach from a subset of `within`.
    ///
    /// Each half is closed under the later flips before this one is tried, as in saturation
    /// (Ciardo, Lüttgen and Siminiceanu) and REACH (Brand, Bäck and Laarman).
    pub(super) fn reach(
        &mut self,
        level: u32,
        set: &Link<'id>,
        within: &Link<'id>,
    ) -> Option<Set<'a, 'id>> {
        self.remember(Operation::Reach, level, [set, within], |this, set, within| {
            let mut halves = [this.reach(level + 1, set[0], within[0])?, this.copy(set[1])];
            for (turn, side) in [1, 0].into_iter().cycle().enumerate() {
                let more = this.join(&halves[side], &halves[1 - side], within[side])?;
                if turn > 0 && *more == *halves[side] {
                    break;
                }
                halves[side] = this.reach(level + 1, &more, within[side])?;
            }
            Some(halves)
        })
    }

    /// As `reach`, by flips to the value `to` only. None is ever undone, so one pass is enough.
    pub(super) fn descend(
        &mut self,
        level: u32,
        set: &Link<'id>,
        within: &Link<'id>,
        to: bool,
    ) -> Option<Set<'a, 'id>> {
        self.remember(Operation::Descend(to), level, [set, within], |this, set, within| {
            let last = usize::from(to);
            let upper = this.descend(level + 1, set[1 - last], within[1 - last], to)?;
            let lower = this.join(set[last], &upper, within[last])?;
            let lower = this.descend(level + 1, &lower, within[last], to)?;
            Some(if to { [upper, lower] } else { [lower, upper] })
        })
    }

    /// As `reach`, by at most one flip.
    pub(super) fn neighbours(
        &mut self,
        level: u32,
        set: &Link<'id>,
        within: &Link<'id>,
    ) -> Option<Set<'a, 'id>> {
        self.remember(Operation::Neighbours, level, [set, within], |this, set, within| {
            let mut half = |side: usize| {
                let later = this.neighbours(level + 1, set[side], within[side])?;
                this.join(&later, set[1 - side], within[side])
            };
            Some([half(0)?, half(1)?])
        })
    }
}
