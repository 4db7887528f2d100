//! Definitions and networks. Each is made of the other.

use crate::walks::Walks;
use crate::{Automaton, Traversal, traversal};
use push1_explore::Budget;
use push1_text::{Error, Names, Result, check_name};
use std::any::Any;
use std::fmt;
use std::sync::{Arc, OnceLock};

/// How deeply definitions may nest.
const MAX_DEPTH: usize = 64;
/// How deeply checks may nest. Each level takes a round of its own.
const MAX_ROUNDS: usize = 8;

/// A gizmo that is drawn in some game. Its text is the body of a `board` block.
pub trait Atom: Any + fmt::Debug + fmt::Display + Send + Sync {
    /// The locations, in cyclic order.
    fn locations(&self) -> &[String];

    /// The gizmo, closed under the two rules.
    fn automaton(&self, budget: Budget) -> Result<&Automaton>;

    /// The name and the text of its game, if a reader must be told those. They are written as a
    /// `game` block.
    fn game(&self) -> Option<(&str, &str)> {
        None
    }

    /// The drawing as it is in a state of its automaton, if that can be drawn.
    fn in_state(&self, _state: usize, _budget: Budget) -> Result<Option<Arc<dyn Atom>>> {
        Ok(None)
    }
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
    innermost_parts: u64,
    known: Known,
}

/// What has been worked out about a definition's language.
#[derive(Default)]
pub(crate) struct Known {
    pub(crate) automaton: OnceLock<Automaton>,
    pub(crate) walks: OnceLock<Walks>,
    pub(crate) minimal: OnceLock<Automaton>,
    pub(crate) pruned: OnceLock<Automaton>,
    pub(crate) as_part: OnceLock<Automaton>,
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
            innermost_parts: match body {
                Body::Network(_) => {
                    inside.iter().map(|it| it.innermost_parts()).fold(0, u64::saturating_add)
                }
                _ => 1,
            },
            body,
            known: Known::default(),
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

    /// The same gizmo with only the locations `keep`, as a network that closes the others.
    pub fn keeping(&self, keep: &[impl AsRef<str>]) -> Result<Self> {
        let kept = Self::checked(self.name(), self, &[], keep)?;
        if kept.locations() == self.locations() {
            return Ok(self.clone());
        }
        let mut network = Network::default();
        network.add("gadget", self, self.locations())?;
        Self::network(&format!("{}-kept", self.name()), kept.locations(), &network)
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

    /// How many parts it has that are no networks, at every depth. It is one if it is no network.
    pub fn innermost_parts(&self) -> u64 {
        self.0.innermost_parts
    }

    /// How many checks are nested within one another here.
    pub fn rounds(&self) -> usize {
        self.0.rounds
    }

    /// The number of parts at every depth, and one for the whole.
    pub(crate) fn size(&self) -> u64 {
        self.0.size
    }

    pub(crate) fn known(&self) -> &Known {
        &self.0.known
    }

    /// Whether the two are clones of one definition.
    pub fn is(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }

    /// Tells apart definitions that are alive at the same time.
    pub(crate) fn address(&self) -> usize {
        Arc::as_ptr(&self.0).addr()
    }
}

impl fmt::Debug for Definition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Definition").field(&self.name()).finish()
    }
}

/// A copy of a definition within a network.
#[derive(Clone, Debug)]
pub struct Part {
    definition: Definition,
    nets: Vec<usize>,
}

impl Part {
    /// What the part is.
    pub fn definition(&self) -> &Definition {
        &self.definition
    }

    /// The net of each of the definition's locations.
    pub fn nets(&self) -> &[usize] {
        &self.nets
    }
}

/// Named parts whose locations are joined into named nets (Definition 2.2).
#[derive(Clone, Debug, Default)]
pub struct Network {
    parts: Vec<Part>,
    part_names: Names,
    pub(crate) nets: Names,
}

impl Network {
    /// Adds a part, given the name of the net at each of its locations.
    pub fn add(
        &mut self,
        name: &str,
        definition: &Definition,
        nets: &[impl AsRef<str>],
    ) -> Result<()> {
        if nets.len() != definition.locations().len() {
            return Err(Error::input(format!("part `{name}` needs one net for each location")));
        }
        check_name(name, "/")?;
        nets.iter().try_for_each(|net| check_name(net.as_ref(), ""))?;
        self.part_names.declare(name, "a part")?;
        let nets = nets.iter().map(|net| self.nets.intern(net.as_ref())).collect();
        self.parts.push(Part { definition: definition.clone(), nets });
        Ok(())
    }

    /// The parts, in the order they were added.
    pub fn parts(&self) -> &[Part] {
        &self.parts
    }

    /// The name of each part.
    pub fn part_names(&self) -> &[String] {
        &self.part_names
    }

    /// The position of the part of this name.
    pub(crate) fn find_part(&self, name: &str) -> Result<usize> {
        self.part_names.find(name, "part")
    }

    /// The name of each net. In a definition, the first nets are its locations.
    pub fn nets(&self) -> &[String] {
        &self.nets
    }

    /// The same network, with `first` as its first nets and each definition replaced by one that
    /// has the same locations.
    pub(crate) fn rebuilt(
        &self,
        first: &[String],
        mut replace: impl FnMut(&Definition) -> Result<Definition>,
    ) -> Result<Self> {
        let mut network = Self { nets: first.iter().collect(), ..Self::default() };
        for (name, part) in self.part_names.iter().zip(&self.parts) {
            let nets: Vec<_> = part.nets.iter().map(|&net| &self.nets[net]).collect();
            network.add(name, &replace(&part.definition)?, &nets)?;
        }
        Ok(network)
    }

    /// For each net, the parts on it and their locations there.
    pub(crate) fn pins(&self) -> Vec<Vec<(usize, usize)>> {
        let mut pins = vec![Vec::new(); self.nets.len()];
        for (index, part) in self.parts.iter().enumerate() {
            part.nets
                .iter()
                .enumerate()
                .for_each(|(location, &net)| pins[net].push((index, location)));
        }
        pins
    }
}
