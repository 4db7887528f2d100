use crate::catalog::{Catalog, Substitute};
use crate::{Definition, Network, Tree};
use push1_explore::Budget;
use push1_text::{Error, Names, Result, check_name, listed};
use std::collections::BTreeMap;
use std::fmt;
use std::sync::OnceLock;

/// The most parts that a problem may have, counted at every depth.
const MAX_PARTS: u64 = 50_000_000;

/// Refuses too many parts before any is unfolded, since a list that cannot grow ends the program.
fn check_size(parts: u64, definitions: &[Definition]) -> Result<()> {
    let widest = definitions.iter().map(|gizmo| gizmo.locations().len()).max().unwrap_or(0);
    let mut trial = Vec::<u8>::new();
    let limit = if parts > MAX_PARTS {
        format!("the limit of {MAX_PARTS} parts")
    } else if trial.try_reserve_exact((parts as usize).saturating_mul(48 + 8 * widest)).is_err() {
        format!("the memory at hand, to {parts} parts")
    } else {
        std::hint::black_box(trial);
        return Ok(());
    };
    Err(Error::input(format!("the network expands past {limit}")))
}

/// Targeted set reconfiguration (Definition 2.6): can the agent walk from the start to the goal,
/// and leave every part in an accepting state?
///
/// The start may be the goal, and in a planar problem the two need not share a face.
#[derive(Clone, Debug)]
pub struct Problem {
    network: Network,
    ends: [usize; 2],
    pub(crate) ends_anywhere: bool,
    definitions: Vec<Definition>,
    pub(crate) definition_names: Names,
    tree: OnceLock<Box<Tree>>,
    /// Where a text gave each definition.
    pub(crate) lines: BTreeMap<String, usize>,
}

impl Problem {
    /// A problem between the nets of these names. Definitions whose names clash are renamed.
    pub fn new(network: &Network, start: &str, goal: &str) -> Result<Self> {
        Self::build(network, [start, goal], &mut |_| Ok(None))
    }

    fn build(network: &Network, ends: [&str; 2], substitute: &mut Substitute) -> Result<Self> {
        let mut catalog = Catalog::default();
        let mut network = network.rebuilt(&[], |definition| catalog.add(definition, substitute))?;
        let sizes = network.parts().iter().map(|part| part.definition().size());
        check_size(sizes.fold(0, u64::saturating_add), &catalog.list)?;
        ends.iter().try_for_each(|net| check_name(net, ""))?;
        let ends = ends.map(|net| network.nets.intern(net));
        Ok(Self {
            network,
            ends,
            definitions: catalog.list,
            definition_names: catalog.names,
            tree: OnceLock::new(),
            lines: BTreeMap::new(),
            ends_anywhere: false,
        })
    }

    /// Local simulation: replaces each definition for which `replacement` offers another, which
    /// must have the same locations and the same language.
    pub fn substitute(
        &self,
        mut replacement: impl FnMut(&Definition) -> Result<Option<Definition>>,
    ) -> Result<Self> {
        let budget = Budget::default();
        let ends = self.ends.map(|net| self.network.nets()[net].as_str());
        let built = Self::build(&self.network, ends, &mut |old| match replacement(old)? {
            Some(new) if new.minimal(budget)? != old.minimal(budget)? => {
                Err(Error::input(format!(
                    "`{}` cannot stand in for `{}` on {}: they are different gizmos",
                    new.name(),
                    old.name(),
                    listed(old.locations())
                )))
            }
            new => Ok(new),
        });
        Ok(Self { ends_anywhere: self.ends_anywhere, ..built? })
    }

    /// The outermost network.
    pub fn network(&self) -> &Network {
        &self.network
    }

    /// The net at which the agent starts.
    pub fn start(&self) -> usize {
        self.ends[0]
    }

    /// The net at which the agent must end.
    pub fn goal(&self) -> usize {
        self.ends[1]
    }

    /// Whether the agent may stop anywhere, as in a game with storage. The goal is then the start,
    /// and means nothing.
    pub fn ends_anywhere(&self) -> bool {
        self.ends_anywhere
    }

    /// Every definition in use. Names are distinct, and each comes after those that it uses.
    pub fn definitions(&self) -> &[Definition] {
        &self.definitions
    }

    /// Every part at every depth.
    pub fn tree(&self) -> &Tree {
        self.tree.get_or_init(|| {
            Box::new(Tree::new(&self.network, &self.definitions, &self.definition_names))
        })
    }

    /// How many checks are nested within one another.
    pub fn rounds(&self) -> usize {
        self.definitions.iter().map(Definition::rounds).max().unwrap_or(0)
    }

    /// Adds to an error about one of the definitions the line at which this problem's text gave it.
    pub fn locate(&self, error: Error) -> Error {
        let line = error.subject().and_then(|name| self.lines.get(name)).copied();
        line.into_iter().fold(error, Error::at_line)
    }

    /// Whether every innermost part is prefix-closed, so that only reaching the goal matters.
    pub fn is_reachability(&self, budget: Budget) -> Result<bool> {
        Ok(self.not_prefix_closed(budget)?.is_none())
    }

    /// The definition of an innermost part that is not prefix-closed.
    pub fn not_prefix_closed(&self, budget: Budget) -> Result<Option<&Definition>> {
        let networks =
            self.definitions.iter().filter_map(Definition::as_network).chain([&self.network]);
        let leaves = networks.flat_map(Network::parts).map(|part| part.definition());
        let mut seen = Names::default();
        for leaf in leaves.filter(|leaf| leaf.as_network().is_none()) {
            if seen.declare(leaf.name(), "").is_ok() {
                let gizmo = leaf.automaton(budget)?;
                let all_accept = (0..gizmo.states()).all(|state| gizmo.is_accepting(state));
                if !all_accept && !leaf.minimal(budget)?.is_prefix_closed(budget)? {
                    return Ok(Some(leaf));
                }
            }
        }
        Ok(None)
    }
}

/// A file that needs no other: every definition, then the parts, the start and the goal.
impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "version 1\n")?;
        f.write_str(&crate::print::with_games(self.definitions()))?;
        let (network, ends) = (self.network(), [self.start(), self.goal()]);
        write!(f, "{network}")?;
        for (name, _) in network.nets().iter().zip(network.pins()).filter(|net| net.1.is_empty()) {
            writeln!(f, "net {name}")?;
        }
        let [start, goal] = ends.map(|net| &network.nets()[net]);
        if self.ends_anywhere() {
            writeln!(f, "start {start}\nstop anywhere")
        } else {
            writeln!(f, "start {start}\ngoal {goal}")
        }
    }
}
