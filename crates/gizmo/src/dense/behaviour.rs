//! A gizmo as a small table with no names, and its one form among its rotations and reflections.

use crate::Automaton;
use crate::cyclic::Symmetry;

/// So that a set of traversals fits in a word.
pub const MAX_LOCATIONS: usize = 8;
/// So that a state, or [`NONE`], fits in a byte.
pub const MAX_STATES: usize = 255;
/// The next state of a traversal that is not allowed.
pub const NONE: u8 = u8::MAX;

/// The old location at each new place.
pub type Order = [usize; MAX_LOCATIONS];

/// The order that each rotation and reflection of so many locations gives, the identity first.
#[inline]
pub fn orders(width: usize) -> impl Iterator<Item = Order> {
    Symmetry::all(width).map(|symmetry| {
        let mut order = [0; MAX_LOCATIONS];
        order.iter_mut().zip(symmetry.images()).for_each(|(old, image)| *old = image);
        order
    })
}

/// A deterministic automaton whose letters are traversals. State 0 starts.
///
/// The letter of a traversal is `from * width + to`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Behaviour {
    width: usize,
    /// A row for each state: the next state for each letter, and then 1 if the state accepts.
    cells: Vec<u8>,
}

impl Behaviour {
    pub fn from_rows(width: usize, cells: Vec<u8>) -> Self {
        Self { width, cells }
    }

    /// The gizmo with no locations.
    pub fn nothing() -> Self {
        Self::from_rows(0, vec![1])
    }

    /// The table of a minimal automaton, unless it has too many locations or states.
    pub fn of(minimal: &Automaton) -> Option<Self> {
        let width = minimal.locations().len();
        if width > MAX_LOCATIONS || minimal.states() > MAX_STATES {
            return None;
        }
        let mut cells = Vec::new();
        for state in 0..minimal.states() {
            let mut row = vec![NONE; width * width];
            for (traversal, next) in minimal.row(state) {
                let [from, to] = traversal.ends();
                row[from * width + to] = next as u8;
            }
            cells.extend(row);
            cells.push(u8::from(minimal.is_accepting(state)));
        }
        Some(Self::from_rows(width, cells))
    }

    /// The number of locations.
    pub fn width(&self) -> usize {
        self.width
    }

    fn letters(&self) -> usize {
        self.width * self.width
    }

    pub fn states(&self) -> usize {
        self.cells.len() / (self.letters() + 1)
    }

    pub fn bytes(&self) -> usize {
        self.cells.len()
    }

    /// The next state for each letter.
    pub fn row(&self, state: usize) -> &[u8] {
        &self.cells[state * (self.letters() + 1)..][..self.letters()]
    }

    pub fn is_accepting(&self, state: usize) -> bool {
        self.cells[state * (self.letters() + 1) + self.letters()] == 1
    }

    /// Whether the agent can never do anything at a location.
    pub fn is_idle(&self, at: usize) -> bool {
        let is_idle_in = |state: usize| {
            let next = |from: usize, to: usize| self.row(state)[from * self.width + to];
            let mut others = (0..self.width).filter(|&other| other != at);
            usize::from(next(at, at)) == state
                && others.all(|other| next(at, other) == NONE && next(other, at) == NONE)
        };
        (0..self.states()).all(is_idle_in)
    }

    /// The same gizmo with its locations in `order`, and its states numbered breadth first.
    pub fn reordered(&self, order: &Order) -> Self {
        let order = &order[..self.width];
        let mut cells = Vec::with_capacity(self.cells.len());
        let mut numbers = [NONE; MAX_STATES + 1];
        let mut queue = [0; MAX_STATES];
        let (mut done, mut count) = (0, 1);
        numbers[0] = 0;
        while done < count {
            let state = usize::from(queue[done]);
            let row = self.row(state);
            for from in order {
                for to in order {
                    let next = row[from * self.width + to];
                    if next != NONE && numbers[usize::from(next)] == NONE {
                        numbers[usize::from(next)] = count as u8;
                        queue[count] = next;
                        count += 1;
                    }
                    cells.push(numbers[usize::from(next)]);
                }
            }
            cells.push(u8::from(self.is_accepting(state)));
            done += 1;
        }
        Self::from_rows(self.width, cells)
    }

    /// The letters that are allowed first, as a set, once the locations are in `order`.
    fn opening(&self, order: &Order) -> u64 {
        let (order, row) = (&order[..self.width], self.row(0));
        let mut letters = 0;
        for from in order {
            for to in order {
                letters = letters << 1 | u64::from(row[from * self.width + to] != NONE);
            }
        }
        letters
    }

    /// The one form that a minimal table shares with all its rotations and reflections, and the
    /// order that gives it.
    pub fn canonical(&self) -> (Self, Order) {
        // The first row rules out most orders, and far more cheaply than the whole table.
        let least = orders(self.width).map(|order| self.opening(&order)).min();
        let best = orders(self.width).filter(|order| Some(self.opening(order)) == least);
        let forms = best.map(|order| (self.reordered(&order), order));
        forms.min_by(|a, b| a.0.cells.cmp(&b.0.cells)).expect("some order has the least opening")
    }
}

/// Fewer states come first, and then fewer locations.
impl Ord for Behaviour {
    fn cmp(&self, other: &Self) -> std::cmp::Ordering {
        (self.states(), self.width, &self.cells).cmp(&(other.states(), other.width, &other.cells))
    }
}

impl PartialOrd for Behaviour {
    fn partial_cmp(&self, other: &Self) -> Option<std::cmp::Ordering> {
        Some(self.cmp(other))
    }
}
