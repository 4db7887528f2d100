//! Whether a behaviour lies between two bounds, turned in any way.

use hashbrown::HashSet;
use push1_gizmo::dense::{
    Behaviour, MAX_LOCATIONS, MAX_STATES, Moves, NONE, Order, Pair, Plan, orders,
};
use push1_gizmo::{Automaton, Traversal};

/// One way to lay the specification's locations on those of a network.
struct Turn {
    order: Order,
    /// The network's letters that must be possible first, as a set.
    needed: u64,
    /// Those that may be.
    allowed: u64,
}

pub(crate) struct Target {
    least: Automaton,
    most: Automaton,
    turns: Vec<Turn>,
}

/// Whether `step` holds of each pair of states that it leads to, from the two that start.
fn holds_throughout(step: impl Fn([usize; 2], &mut Vec<[usize; 2]>) -> bool) -> bool {
    let mut seen = HashSet::new();
    let mut pending = vec![[0, 0]];
    while let Some(pair) = pending.pop() {
        if seen.insert(pair) && !step(pair, &mut pending) {
            return false;
        }
    }
    true
}

impl Target {
    pub(crate) fn new(least: &Automaton, most: &Automaton) -> Self {
        let width = least.locations().len();
        let fitting = if width <= MAX_LOCATIONS { width } else { 0 };
        let turn = |order: Order| {
            let bit = |[from, to]: [usize; 2]| 1 << (order[from] * width + order[to]);
            let opening = |bound: &Automaton| bound.row(0).map(|(t, _)| bit(t.ends())).sum();
            Turn { order, needed: opening(least), allowed: opening(most) }
        };
        Self {
            least: least.clone(),
            most: most.clone(),
            turns: orders(fitting).filter(|_| fitting > 0).map(turn).collect(),
        }
    }

    pub(crate) fn width(&self) -> usize {
        self.least.locations().len()
    }

    /// Whether the lower bound never passes between some location and another.
    pub(crate) fn has_spare_location(&self) -> bool {
        let passages = self.least.transitions().map(|(_, t, _)| t.ends());
        let used: HashSet<_> = passages.filter(|[from, to]| from != to).flatten().collect();
        used.len() < self.width()
    }

    /// Each order of the network's locations in which it lies between the bounds.
    pub(crate) fn orders(&self, sides: [&Moves; 2], plan: &Plan) -> Vec<Order> {
        let product = Pair::new(sides, plan);
        let opening = product.opening();
        let may_fit = |turn: &&Turn| {
            // A first letter is no excess if the network can never go on to accept.
            let always_accepts = || sides.iter().all(|side| !side.accepting.contains(&false));
            opening.is_none_or(|letters| {
                turn.needed & !letters == 0 && (letters & !turn.allowed == 0 || !always_accepts())
            })
        };
        let mut turns = self.turns.iter().filter(may_fit).peekable();
        let Some(behaviour) = turns.peek().and_then(|_| product.behaviour(MAX_STATES)) else {
            return Vec::new();
        };
        let fits = |order: &Order| {
            self.is_reached_by(&behaviour, order) && self.has_room_for(&behaviour, order)
        };
        turns.map(|turn| turn.order).filter(fits).collect()
    }

    /// The first order of a behaviour's locations in which it lies between the bounds.
    pub(crate) fn order_of(&self, behaviour: &Behaviour) -> Option<Order> {
        let bit = |(letter, &next): (usize, &u8)| u64::from(next != NONE) << letter;
        let letters: u64 = behaviour.row(0).iter().enumerate().map(bit).sum();
        let turns = self.turns.iter().filter(|turn| turn.needed & !letters == 0);
        let mut orders = turns.filter(|turn| letters & !turn.allowed == 0).map(|turn| turn.order);
        orders.find(|order| {
            self.is_reached_by(behaviour, order) && self.has_room_for(behaviour, order)
        })
    }

    /// Whether the behaviour includes the lower bound.
    fn is_reached_by(&self, behaviour: &Behaviour, order: &Order) -> bool {
        holds_throughout(|[bound, state], pending| {
            for (traversal, next) in self.least.row(bound) {
                let [from, to] = traversal.ends();
                match behaviour.row(state)[order[from] * self.width() + order[to]] {
                    NONE => return false,
                    own => pending.push([next, own.into()]),
                }
            }
            self.least.is_accepting(bound) <= behaviour.is_accepting(state)
        })
    }

    /// Whether the upper bound includes the behaviour.
    fn has_room_for(&self, behaviour: &Behaviour, order: &Order) -> bool {
        let width = self.width();
        holds_throughout(|[bound, state], pending| {
            for (from, to) in (0..width).flat_map(|from| (0..width).map(move |to| (from, to))) {
                let own = behaviour.row(state)[order[from] * width + order[to]];
                if own == NONE {
                    continue;
                }
                match self.most.next(bound, Traversal::new(from, to)).next() {
                    None => return false,
                    Some(next) => pending.push([next, own.into()]),
                }
            }
            behaviour.is_accepting(state) <= self.most.is_accepting(bound)
        })
    }
}
