//! Regular gizmos (§2.3) and their algebra.

mod closure;
mod determinize;
mod inclusion;
mod minimize;
mod readable;
mod run;
mod simulation;

pub(crate) use readable::MAX_POLISHED;
pub(crate) use run::Subsets;
pub use simulation::simulators;

use crate::Traversal;
use crate::traversal::{self, position};
use push1_explore::Budget;
use push1_text::{Error, Result};

/// A nondeterministic automaton whose letters are traversals. State 0 starts.
///
/// It is a gizmo if its language obeys the two rules of Definition 2.1, as after
/// [`closure`](Self::closure). Two results of [`minimize`](Self::minimize) on the same locations
/// are equal exactly when their languages are.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Automaton {
    locations: Vec<String>,
    accepting: Vec<bool>,
    /// Each state's transitions, sorted and distinct.
    rows: Vec<Vec<(Traversal, u32)>>,
}

impl Automaton {
    /// An automaton with one state for each entry of `accepting`, and locations in cyclic order.
    pub fn new(
        locations: &[impl AsRef<str>],
        accepting: Vec<bool>,
        transitions: impl IntoIterator<Item = (usize, Traversal, usize)>,
    ) -> Result<Self> {
        let locations = traversal::locations(locations)?;
        let mut rows = vec![Vec::new(); accepting.len()];
        for (state, traversal, next) in transitions {
            let fits = traversal.ends().iter().all(|&end| end < locations.len());
            if !fits || state.max(next) >= rows.len() {
                return Err(Error::input("a transition names an unknown state or location"));
            }
            rows[state].push((traversal, next as u32));
        }
        if rows.is_empty() {
            return Err(Error::input("an automaton needs a state to start in"));
        }
        Ok(Self::from_rows(locations, accepting, rows))
    }

    pub(crate) fn from_rows(
        locations: Vec<String>,
        accepting: Vec<bool>,
        mut rows: Vec<Vec<(Traversal, u32)>>,
    ) -> Self {
        for row in &mut rows {
            sort(row);
            row.dedup();
        }
        Self { locations, accepting, rows }
    }

    /// The automaton that a rule unfolds from `start`. For a state, `rule` says whether it accepts
    /// and lists its transitions.
    pub fn unfold<S: Clone + Eq + std::hash::Hash>(
        locations: &[impl AsRef<str>],
        start: S,
        budget: Budget,
        mut rule: impl FnMut(&S, &mut Vec<(Traversal, S)>) -> bool,
    ) -> Result<Self> {
        let mut numbers = hashbrown::HashMap::<_, _>::from([(start.clone(), 0)]);
        let (mut states, mut accepting, mut transitions) = (vec![start], Vec::new(), Vec::new());
        while let Some(state) = states.get(accepting.len()) {
            let (from, mut row) = (accepting.len(), Vec::new());
            accepting.push(rule(state, &mut row));
            for (traversal, next) in row {
                let number = numbers.entry(next).or_insert_with_key(|next| {
                    states.push(next.clone());
                    states.len() - 1
                });
                transitions.push((from, traversal, *number));
            }
            budget.check(states.len(), 32 * transitions.len(), "building an automaton")?;
        }
        Self::new(locations, accepting, transitions)
    }

    /// The transitions from one state, as traversal and next state.
    pub fn row(&self, state: usize) -> impl Iterator<Item = (Traversal, usize)> {
        self.rows.get(state).into_iter().flatten().map(|&(t, next)| (t, next as usize))
    }

    /// The locations, in cyclic order.
    pub fn locations(&self) -> &[String] {
        &self.locations
    }

    /// The number of states.
    pub fn states(&self) -> usize {
        self.rows.len()
    }

    /// Whether a sequence may end in this state.
    pub fn is_accepting(&self, state: usize) -> bool {
        self.accepting.get(state) == Some(&true)
    }

    /// Every transition, as state, traversal and next state, in that order.
    pub fn transitions(&self) -> impl Iterator<Item = (usize, Traversal, usize)> {
        (0..self.states()).flat_map(|state| self.row(state).map(move |(t, next)| (state, t, next)))
    }

    /// The transitions from `state` whose traversals enter at `from`.
    #[inline]
    pub(crate) fn entering(&self, state: u32, from: usize) -> &[(Traversal, u32)] {
        let row = &self.rows[state as usize];
        let row = &row[row.partition_point(|t| usize::from(t.0.from) < from)..];
        &row[..row.partition_point(|t| usize::from(t.0.from) == from)]
    }

    /// The states that `traversal` may lead to from `state`.
    pub fn next(&self, state: usize, traversal: Traversal) -> impl Iterator<Item = usize> {
        let row = self.rows.get(state).map_or(&[][..], Vec::as_slice);
        let row = &row[row.partition_point(|t| t.0 < traversal)..];
        row.iter().take_while(move |t| t.0 == traversal).map(|t| t.1 as usize)
    }

    /// Reads traversals such as `b>x c>x`.
    pub fn read_sequence(&self, text: &str) -> Result<Vec<Traversal>> {
        text.split_whitespace().map(|word| Traversal::read(word, &self.locations)).collect()
    }

    /// Writes traversals on one line.
    pub fn write_sequence(&self, sequence: &[Traversal]) -> String {
        sequence.iter().map(|t| t.write(&self.locations)).collect::<Vec<_>>().join(" ")
    }

    /// The sequences after which `check` is accepted (Definition 3.1).
    pub fn postselect(&self, check: &[Traversal]) -> Self {
        let accepting =
            check.iter().rev().fold(self.accepting.clone(), |good, &t| self.before(&good, t));
        Self { accepting, ..self.clone() }.trim()
    }

    /// The states from which `traversal` can reach a `good` one.
    fn before(&self, good: &[bool], traversal: Traversal) -> Vec<bool> {
        (0..self.states()).map(|state| self.next(state, traversal).any(|next| good[next])).collect()
    }

    /// The sequences that use only the locations `keep` (Definition 2.4), in the order given.
    pub fn subgizmo(&self, keep: &[impl AsRef<str>]) -> Result<Self> {
        let mut image = vec![None; self.locations.len()];
        for (new, name) in keep.iter().enumerate() {
            image[position(&self.locations, name.as_ref())?] = Some(new);
        }
        Ok(self.relabel(traversal::locations(keep)?, &image).trim())
    }

    /// The same automaton with other names for its locations, in the same order.
    pub fn renamed(&self, names: &[impl AsRef<str>]) -> Result<Self> {
        if names.len() != self.locations.len() {
            return Err(Error::input("renaming needs one name for each location"));
        }
        Ok(Self { locations: traversal::locations(names)?, ..self.clone() })
    }

    fn relabel(&self, locations: Vec<String>, image: &[Option<usize>]) -> Self {
        let map = |&(t, next): &(Traversal, u32)| {
            let [from, to] = t.ends();
            Some((Traversal::new(image[from]?, image[to]?), next))
        };
        let rows = self.rows.iter().map(|row| row.iter().filter_map(map).collect()).collect();
        Self::from_rows(locations, self.accepting.clone(), rows)
    }

    /// The sequences that at some time leave at `exit` after entering elsewhere.
    pub(crate) fn leaving_at(&self, exit: usize) -> Self {
        let count = self.states() as u32;
        let copy = |done: bool| {
            let map = move |&(t, next): &(Traversal, u32)| {
                (t, next + count * u32::from(done || t.from != t.to && usize::from(t.to) == exit))
            };
            self.rows.iter().map(move |row| row.iter().map(map).collect())
        };
        let accepting = [vec![false; self.states()], self.accepting.clone()].concat();
        Self::from_rows(self.locations.clone(), accepting, copy(false).chain(copy(true)).collect())
    }

    /// Whether every prefix of an accepted sequence is accepted (§2.3).
    pub fn is_prefix_closed(&self, budget: Budget) -> Result<bool> {
        // No state is dead, unless the language is empty.
        let Self { accepting, .. } = self.determinize(budget)?;
        Ok(!accepting.contains(&true) || !accepting.contains(&false))
    }

    /// Drops the states that lie on no accepting run, and numbers the rest breadth first.
    pub(crate) fn trim(&self) -> Self {
        let mut sources = vec![Vec::new(); self.states()];
        self.transitions().for_each(|(state, _, next)| sources[next].push(state as u32));
        let mut is_live = self.accepting.clone();
        let mut stack: Vec<_> = (0..self.states()).filter(|&state| is_live[state]).collect();
        while let Some(state) = stack.pop() {
            let all = sources[state].iter().map(|&source| source as usize);
            stack.extend(all.filter(|&source| !std::mem::replace(&mut is_live[source], true)));
        }
        let mut number = vec![None; self.states()];
        number[0] = Some(0);
        let (mut order, mut rows) = (vec![0], Vec::new());
        while let Some(&state) = order.get(rows.len()) {
            let renumber = |&(t, next): &(Traversal, u32)| {
                let add = || {
                    order.push(next as usize);
                    order.len() as u32 - 1
                };
                (t, *number[next as usize].get_or_insert_with(add))
            };
            rows.push(
                self.rows[state].iter().filter(|t| is_live[t.1 as usize]).map(renumber).collect(),
            );
        }
        let accepting = order.iter().map(|&state| self.accepting[state]).collect();
        Self::from_rows(self.locations.clone(), accepting, rows)
    }
}

/// Sorts transitions, each as one number, which is faster than comparing field by field.
fn sort(row: &mut [(Traversal, u32)]) {
    row.sort_unstable_by_key(|&(t, state)| (t.letter(256) as u64) << 32 | u64::from(state));
}
