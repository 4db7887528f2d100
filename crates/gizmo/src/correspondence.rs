//! When a gizmo corresponds to a vertex type (§4.4).
//!
//! Each condition is an inclusion of regular languages, so it is decided for sequences of every
//! length: a gizmo is complete if it includes [`required`], and sound if it is included in
//! [`permitted`]. Both are on the type's locations and then `x`.

use crate::{Automaton, Budget, Definition, Result, Traversal};
use push1_gorp::{Incoming, VertexType};

/// A reading of Definition 4.1.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Soundness {
    /// An exit is open before the agent takes it, and still open afterwards.
    Repaired,
    /// An exit may close behind the agent. This makes Lemma 4.5 false.
    AsPrinted,
}

fn locations(kind: &VertexType) -> Vec<&str> {
    kind.locations().iter().map(String::as_str).chain(["x"]).collect()
}

/// The sequences that have a sound history from within `initial`: the most permissive sound gizmo.
pub fn permitted(
    kind: &VertexType,
    initial: impl Into<Incoming>,
    reading: Soundness,
    budget: Budget,
) -> Result<Automaton> {
    histories(kind, [initial.into().bits(), u32::MAX], reading, budget)
}

/// The two bounds on a gizmo that checks its own final state, as a board with storage does. It must
/// allow each history from `initial` to `last` and then `x>x`, and only sequences with a sound
/// history that ends within `last`.
pub(crate) fn storage(
    kind: &VertexType,
    [initial, last]: [u32; 2],
    budget: Budget,
) -> Result<[Automaton; 2]> {
    Ok([
        changes(kind, initial, Some(last), false, budget)?,
        histories(kind, [initial, last], Soundness::Repaired, budget)?,
    ])
}

/// The two bounds on a tile: a gizmo that checks its own final state on the way to its exit `o`.
///
/// They are on the type's locations, `x`, `i` and `o`, and for a crossover also `y` and `j`. A tile
/// must allow each history from `initial` to `last`, then `x>x`, for a crossover `j>x`, and `i>o`.
/// If it lets the agent out at `o`, then the agent had entered at `i` and at `j`, and did so before
/// leaving there; and with all these locations read as `x`, the whole sequence, past and future, has
/// a sound history that ends within `last`.
pub(crate) fn tile(
    kind: &VertexType,
    [initial, last]: [u32; 2],
    is_crossover: bool,
    budget: Budget,
) -> Result<[Automaton; 2]> {
    let extra = if is_crossover { &["i", "o", "y", "j"][..] } else { &["i", "o"] };
    let all = [&locations(kind), extra].concat();
    let (x, t) = (kind.locations().len(), Traversal::new);
    let [i, o, y, j] = [x + 1, x + 2, x + 3, x + 4];

    let changes = changes(kind, initial, Some(last), true, budget)?;
    let passes = if is_crossover { &[t(j, x), t(i, o)][..] } else { &[t(i, o)] };
    let lower = Automaton::unfold(&all, (0, 0), budget, |&(state, done), row| {
        if done == 0 {
            row.extend(changes.row(state).map(|(t, next)| (t, (next, 0))));
            row.extend([t(x, y), t(y, x)].map(|t| (t, (state, 0))).iter().filter(|_| is_crossover));
        }
        let pass = passes.get(done).filter(|_| changes.is_accepting(state));
        row.extend(pass.map(|&pass| (pass, (state, done + 1))));
        done == passes.len()
    })?;

    #[derive(Clone, Copy, PartialEq, Eq, Hash)]
    enum State {
        /// The histories' state, the inputs yet to be entered, and whether `o` has been reached.
        Sound(usize, u32, bool),
        /// The agent must never leave at `o`.
        Spoilt,
        /// The agent came in at `o` first, which the next tile rules out.
        Free,
    }
    let sound = histories(kind, [initial, last], Soundness::Repaired, budget)?.minimize(budget)?;
    let start = State::Sound(0, 1 << i | u32::from(is_crossover) << j, false);
    let upper = Automaton::unfold(&all, start, budget, |&state, row| {
        for (from, to) in (0..all.len()).flat_map(|from| (0..all.len()).map(move |to| (from, to))) {
            let next = match state {
                State::Free => Some(state),
                State::Spoilt | State::Sound(.., false) if from == o => Some(State::Free),
                State::Spoilt => (to != o).then_some(state),
                State::Sound(at, waiting, is_done) => {
                    let (waiting, is_done) = (waiting & !(1 << from), is_done || to == o);
                    let is_in_order = waiting >> to & 1 == 0 && (waiting == 0 || !is_done);
                    let at = sound.next(at, t(from.min(x), to.min(x))).next();
                    let next =
                        at.filter(|_| is_in_order).map(|at| State::Sound(at, waiting, is_done));
                    next.or((!is_done).then_some(State::Spoilt))
                }
            };
            row.extend(next.map(|next| (t(from, to), next)));
        }
        !matches!(state, State::Sound(at, _, true) if !sound.is_accepting(at))
    })?;
    Ok([lower, upper])
}

/// The sequences of `language` with one `x>y` or `y>x` put in anywhere. A GORP crossover
/// (Definition 4.3) includes these.
pub fn with_a_crossing(language: &Automaton, budget: Budget) -> Result<Automaton> {
    let way = |from, to| Traversal::between(from, to, language.locations());
    let ways = [way("x", "y")?, way("y", "x")?];
    Automaton::unfold(language.locations(), (0, false), budget, |&(state, has_crossed), row| {
        row.extend(language.row(state).map(|(t, next)| (t, (next, has_crossed))));
        row.extend(ways.iter().filter(|_| !has_crossed).map(|&way| (way, (state, true))));
        language.is_accepting(state)
    })
}

fn histories(
    kind: &VertexType,
    [initial, last]: [u32; 2],
    reading: Soundness,
    budget: Budget,
) -> Result<Automaton> {
    let x = kind.locations().len();
    let bit = |location: usize| u32::from(location < x) << location;
    // `None` is the start, which stands for every state within `initial`.
    Automaton::unfold(&locations(kind), None, budget, |&state: &Option<u32>, row| {
        for before in kind.sets().filter(|&set| state.map_or(set & !initial == 0, |s| s == set)) {
            for (from, to) in (0..=x).flat_map(|from| (0..=x).map(move |to| (from, to))) {
                let exit = if from == to { 0 } else { bit(to) };
                let is_sound = |after: &u32| {
                    let stays_open = reading == Soundness::AsPrinted || after & exit == 0;
                    before & exit == 0 && stays_open && before & !after & !bit(from) == 0
                };
                row.extend(
                    kind.sets()
                        .filter(is_sound)
                        .map(|after| (Traversal::new(from, to), Some(after))),
                );
            }
        }
        kind.allows(state.unwrap_or(initial & last)) && state.is_none_or(|set| set & !last == 0)
    })
}

/// The sequences that Definition 4.2 demands, with the final check in every order. This language
/// is not closed under the gizmo rules.
pub fn required(
    kind: &VertexType,
    initial: impl Into<Incoming>,
    budget: Budget,
) -> Result<Automaton> {
    changes(kind, initial.into().bits(), None, false, budget)
}

/// With `may_stay_open`, a location need not close after the agent leaves there.
fn changes(
    kind: &VertexType,
    initial: u32,
    last: Option<u32>,
    may_stay_open: bool,
    budget: Budget,
) -> Result<Automaton> {
    #[derive(Clone, PartialEq, Eq, Hash)]
    enum State {
        At(u32),
        /// This traversal completes the change to this set.
        Changing(Traversal, u32),
        /// The locations outside this set are yet to be checked.
        Checking(u32),
        Done,
    }
    let x = kind.locations().len();
    let stay = Traversal::new(x, x);
    Automaton::unfold(&locations(kind), State::At(initial), budget, |state, row| {
        if let State::At(set) = *state {
            row.extend((0..x).filter(|a| kind.allows(set ^ 1 << a)).map(|a| match set >> a & 1 {
                0 => (Traversal::new(x, a), State::Changing(stay, set ^ 1 << a)),
                _ => (stay, State::Changing(Traversal::new(a, x), set ^ 1 << a)),
            }));
            let open = (0..x).filter(|a| may_stay_open && set >> a & 1 == 0);
            row.extend(open.map(|a| (Traversal::new(x, a), State::Changing(stay, set))));
        }
        match *state {
            State::At(set) if last.is_some() => {
                row.extend((last == Some(set)).then_some((stay, State::Done)))
            }
            State::At(set) | State::Checking(set) if set + 1 == 1 << x => {
                row.push((stay, State::Done))
            }
            State::At(set) | State::Checking(set) => {
                let open = (0..x).filter(|a| set >> a & 1 == 0);
                row.extend(open.map(|a| (Traversal::new(x, a), State::Checking(set | 1 << a))));
            }
            State::Changing(traversal, set) => row.push((traversal, State::At(set))),
            State::Done => {}
        }
        *state == State::Done
    })
}

/// The postselection of Theorem 4.4, which checks that at most `inward` ends incoming. The
/// locations `hubs`, the first of which is `x`, stand for no edge.
#[doc(hidden)]
pub fn final_check(gizmo: &Definition, inward: &[&str], hubs: &[&str]) -> Result<Definition> {
    let locations = gizmo.locations();
    let mut edges: Vec<_> =
        locations.iter().map(String::as_str).filter(|l| !hubs.contains(l)).collect();
    edges.sort_unstable();
    let (inward, outward): (Vec<_>, Vec<_>) = edges.into_iter().partition(|l| inward.contains(l));
    let check =
        outward.into_iter().chain(["x"]).map(|exit| Traversal::between("x", exit, locations));
    let name = format!("{}:{}", gizmo.name(), inward.concat());
    Definition::checked(&name, gizmo, &check.collect::<Result<Vec<_>>>()?, locations)
}
