use crate::network::Product;
use crate::walks::Walks;
use crate::{Automaton, Explored, Network, Traversal, traversal};
use push1_explore::Budget;
use push1_text::{Error, Result, check_name};
use std::any::Any;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// How deeply definitions may nest.
const MAX_DEPTH: usize = 64;
/// How deeply checks may nest. Each level takes a round of its own.
const MAX_ROUNDS: usize = 8;

/// The most states of a board that are worth minimizing for a walk through its network.
const MAX_TO_MINIMIZE: usize = 500;
/// The most states to spend on the subset construction for a board within a network.
const MAX_SUBSETS: usize = 8000;

/// A gizmo that is drawn in some game. Its text is the body of a `board` block.
pub trait Atom: Any + fmt::Debug + fmt::Display + Send + Sync {
    /// The locations, in cyclic order.
    fn locations(&self) -> &[String];

    /// The gizmo, closed under the two rules.
    fn automaton(&self, budget: Budget) -> Result<&Automaton>;
}

/// How a gizmo is given.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Body {
    /// By a state diagram, which is yet to be closed under the two rules.
    Diagram(Automaton),
    /// By a drawing in some game.
    Atom(Arc<dyn Atom>),
    /// As a postselection (Definition 3.1), cut down to the definition's locations.
    #[non_exhaustive]
    Checked {
        /// The gizmo that is checked.
        base: Definition,
        /// The checking sequence, on the locations of `base`.
        check: Vec<Traversal>,
    },
    /// By a simulation (Definition 2.2).
    Network(Network),
}

/// A named gizmo. Clones are cheap, and share the automata that have been worked out.
#[derive(Clone)]
pub struct Definition(Arc<Inner>);

struct Inner {
    name: String,
    locations: Vec<String>,
    body: Body,
    depth: usize,
    rounds: usize,
    size: u64,
    automaton: OnceLock<Automaton>,
    walks: OnceLock<Walks>,
    minimal: OnceLock<Automaton>,
    /// A board's minimal automaton, if that takes at most `MAX_SUBSETS` states to find.
    quickly_minimal: OnceLock<Option<Automaton>>,
}

fn cached<T>(cell: &OnceLock<T>, work: impl FnOnce() -> Result<T>) -> Result<&T> {
    cell.get().map_or_else(|| work().map(|value| cell.get_or_init(|| value)), Ok)
}

impl Definition {
    pub(crate) fn new(name: &str, locations: &[impl AsRef<str>], body: Body) -> Result<Self> {
        check_name(name, "")?;
        let inside: Vec<_> = match &body {
            Body::Diagram(_) | Body::Atom(_) => Vec::new(),
            Body::Checked { base, .. } => vec![base],
            Body::Network(network) => {
                network.parts().iter().map(|part| part.definition()).collect()
            }
        };
        let is_checked = matches!(body, Body::Checked { .. });
        let depth = inside.iter().map(|inner| inner.0.depth + 1).max().unwrap_or(0);
        if depth > MAX_DEPTH {
            return Err(Error::input(format!(
                "`{name}` nests definitions past the limit of {MAX_DEPTH}"
            )));
        }
        let rounds =
            inside.iter().map(|inner| inner.rounds()).max().unwrap_or(0) + usize::from(is_checked);
        if rounds > MAX_ROUNDS {
            return Err(Error::input(format!(
                "`{name}` nests checks past the limit of {MAX_ROUNDS}"
            )));
        }
        let sizes = inside.iter().filter(|_| !is_checked).map(|inner| inner.0.size);
        Ok(Self(Arc::new(Inner {
            name: name.to_owned(),
            locations: traversal::locations(locations)?,
            depth,
            rounds,
            size: sizes.fold(1, u64::saturating_add),
            body,
            automaton: OnceLock::new(),
            walks: OnceLock::new(),
            minimal: OnceLock::new(),
            quickly_minimal: OnceLock::new(),
        })))
    }

    /// The least gizmo that contains the language of `diagram`.
    pub fn diagram(name: &str, diagram: Automaton) -> Result<Self> {
        let locations = diagram.locations().to_vec();
        Self::new(name, &locations, Body::Diagram(diagram))
    }

    /// The gizmo of a drawing.
    pub fn atom(name: &str, atom: Arc<dyn Atom>) -> Result<Self> {
        Self::new(name, atom.clone().locations(), Body::Atom(atom))
    }

    /// The sequences on the locations `keep` after which `base` allows `check`. The locations stay
    /// in the cyclic order of `base`.
    pub fn checked(
        name: &str,
        base: &Self,
        check: &[Traversal],
        keep: &[impl AsRef<str>],
    ) -> Result<Self> {
        if check.iter().flat_map(|t| t.ends()).any(|end| end >= base.locations().len()) {
            return Err(Error::input(format!(
                "the check names a location that `{}` lacks",
                base.name()
            )));
        }
        let kept = keep.iter().map(|name| traversal::position(base.locations(), name.as_ref()));
        let mut kept = kept.collect::<Result<Vec<_>>>()?;
        kept.sort_unstable();
        let locations: Vec<_> = kept.into_iter().map(|k| &base.locations()[k]).collect();
        Self::new(name, &locations, Body::Checked { base: base.clone(), check: check.to_vec() })
    }

    /// The gizmo that `network` simulates on the nets named `locations`, in that cyclic order.
    pub fn network(name: &str, locations: &[impl AsRef<str>], network: &Network) -> Result<Self> {
        let locations = traversal::locations(locations)?;
        let network = network.rebuilt(&locations, |definition| Ok(definition.clone()))?;
        Self::new(name, &locations, Body::Network(network))
    }

    /// The name.
    pub fn name(&self) -> &str {
        &self.0.name
    }

    /// The locations, in cyclic order.
    pub fn locations(&self) -> &[String] {
        &self.0.locations
    }

    /// How the gizmo is given.
    pub fn body(&self) -> &Body {
        &self.0.body
    }

    /// The network, if that is how the gizmo is given.
    pub fn as_network(&self) -> Option<&Network> {
        if let Body::Network(network) = self.body() { Some(network) } else { None }
    }

    /// The same gizmo under another name.
    pub fn renamed(&self, name: &str) -> Result<Self> {
        Self::new(name, self.locations(), self.body().clone())
    }

    /// The diagrams and drawings that this is built from, each once.
    #[doc(hidden)]
    pub fn leaves(&self) -> Vec<&Self> {
        let (mut pending, mut seen, mut leaves) =
            (vec![self], hashbrown::HashSet::new(), Vec::new());
        while let Some(definition) = pending.pop() {
            match definition.body() {
                _ if !seen.insert(definition.address()) => {}
                Body::Checked { base, .. } => pending.push(base),
                Body::Network(network) => {
                    pending.extend(network.parts().iter().rev().map(|part| part.definition()))
                }
                _ => leaves.push(definition),
            }
        }
        leaves
    }

    /// How many checks are nested within one another here.
    #[doc(hidden)]
    pub fn rounds(&self) -> usize {
        self.0.rounds
    }

    /// The number of parts at every depth, and one for the whole.
    pub(crate) fn size(&self) -> u64 {
        self.0.size
    }

    /// Tells apart definitions that are alive at the same time.
    pub(crate) fn address(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }

    /// The gizmo, as an automaton that may be nondeterministic.
    pub fn automaton(&self, budget: Budget) -> Result<&Automaton> {
        match self.body() {
            Body::Diagram(diagram) => cached(&self.0.automaton, || diagram.closure(budget)),
            Body::Atom(atom) => atom.automaton(budget).map_err(|error| {
                error.within(format_args!("board `{}`", self.name())).about(self.name())
            }),
            Body::Checked { base, check } => cached(&self.0.automaton, || {
                base.automaton(budget)?.postselect(check).subgizmo(self.locations())
            }),
            Body::Network(network) => cached(&self.0.automaton, || {
                let product = Product::new(network, self.locations(), |part| part.as_part(budget))?;
                Explored::new(product, budget).map(Explored::into_automaton)
            }),
        }
    }

    /// The automaton to use within a network: the minimal one, unless this is a board on which the
    /// subset construction does not soon finish.
    fn as_part(&self, budget: Budget) -> Result<&Automaton> {
        let Body::Atom(_) = self.body() else { return self.minimal(budget) };
        let whole = self.automaton(budget)?;
        // Minimizing fails only by passing its budget.
        let minimize = || whole.minimize(Budget::states(MAX_SUBSETS)).ok();
        Ok(self.0.quickly_minimal.get_or_init(minimize).as_ref().unwrap_or(whole))
    }

    /// Every position of this gizmo, taken as a network of itself if it is not one.
    pub(crate) fn walks(&self, budget: Budget) -> Result<&Walks> {
        cached(&self.0.walks, || {
            let mut alone = Network::default();
            let network = match self.as_network() {
                Some(network) => network,
                None => alone.add("self", self, self.locations()).map(|()| &alone)?,
            };
            let product = Product::new(network, self.locations(), |part| match part.body() {
                Body::Atom(_) if part.automaton(budget)?.states() > MAX_TO_MINIMIZE => {
                    part.automaton(budget)
                }
                _ => part.as_part(budget),
            });
            Walks::new(&product?, budget)
        })
    }

    /// A shortest sequence that the gizmo accepts and `most` does not, and the number of the gizmo's
    /// positions. This builds no automaton of a network, and so copes with large ones.
    #[doc(hidden)]
    pub fn exceeds(
        &self,
        most: &Automaton,
        budget: Budget,
    ) -> Result<(Option<Vec<Traversal>>, usize)> {
        let (walks, most) = (self.walks(budget)?, self.aligned(most, budget)?);
        Ok((walks.exceeds(&most, budget)?, walks.len()))
    }

    /// A sequence that `least` accepts and the gizmo does not, found as by [`exceeds`](Self::exceeds).
    #[doc(hidden)]
    pub fn lacks(&self, least: &Automaton, budget: Budget) -> Result<Option<Vec<Traversal>>> {
        self.walks(budget)?.lacks(&self.aligned(least, budget)?, budget)
    }

    /// The minimal automaton of `bound`, with its locations in this gizmo's order.
    fn aligned(&self, bound: &Automaton, budget: Budget) -> Result<Automaton> {
        for name in bound.locations() {
            traversal::position(self.locations(), name)?;
        }
        bound.subgizmo(self.locations())?.minimize(budget)
    }

    /// The gizmo's minimal automaton.
    pub fn minimal(&self, budget: Budget) -> Result<&Automaton> {
        cached(&self.0.minimal, || self.automaton(budget)?.minimize(budget))
    }
}

impl fmt::Debug for Definition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Definition").field(&self.name()).finish()
    }
}
