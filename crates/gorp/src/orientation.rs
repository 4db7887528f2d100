use crate::{EdgeId, Instance, text};
use push1_text::{Error, Result, Script, statements};
use std::fmt;
use std::str::FromStr;

/// Graph Orientation (§4.1): is there any orientation that satisfies every vertex?
///
/// Its text is that of an [`Instance`] with `orient` in place of `flip`. The directions given there
/// mean nothing, except that a witness lists the edges to reverse.
#[derive(Clone, Debug)]
pub struct Orientation(Instance);

impl Orientation {
    /// Whether a text asks for an orientation.
    pub fn is_asked_by(text: &str) -> bool {
        statements(text).is_ok_and(|lines| lines.iter().any(|line| line.keyword() == "orient"))
    }

    /// The graph. Its directions need not satisfy its vertices.
    pub fn graph(&self) -> &Instance {
        &self.0
    }

    /// Checks that reversing these edges satisfies every vertex.
    pub fn replay(&self, edges: &[EdgeId]) -> Result<()> {
        let mut reversed = vec![false; self.0.edges().len()];
        for (step, edge) in (0..).zip(edges) {
            if reversed.get_mut(edge.index()).is_none_or(|seen| std::mem::replace(seen, true)) {
                return Err(Error::input(
                    "each edge to reverse must be in the graph, and be named once",
                )
                .at_step(step));
            }
        }
        self.0.vertices().try_for_each(|vertex| {
            let (kind, set) = (
                self.0.vertex_type(vertex),
                self.0.incoming(vertex, |half| half.at_head != reversed[half.edge.index()]),
            );
            let (name, shown) = (self.0.vertex_name(vertex), kind.show(set));
            let fault = || {
                Error::refuted(format!(
                    "`{name}` has {shown} incoming, which `{}` does not allow",
                    kind.name()
                ))
            };
            kind.allows(set).then_some(()).ok_or_else(fault)
        })
    }

    /// Finds an orientation with a SAT solver, and replays it.
    #[cfg(feature = "sat")]
    pub fn solve(&self, budget: crate::Budget) -> Result<crate::Outcome<Vec<EdgeId>>> {
        let mut sat = push1_explore::Sat::new(self.0.edges().len(), budget);
        for (kind, halves) in self.0.vertices().map(|v| (self.0.vertex_type(v), self.0.incident(v)))
        {
            for set in (0..1 << halves.len()).filter(|&set| !kind.allows(set)) {
                // Some edge must differ from this set. A variable is true if its edge is reversed.
                let differs = |(k, half): (u32, &crate::Half)| {
                    (half.edge.index(), half.at_head == (set >> k & 1 == 1))
                };
                sat.add(&(0..).zip(halves).map(differs).collect::<Vec<_>>());
            }
        }
        crate::Outcome::new(sat.solve(&[]), sat.states()).then(|model| {
            let edges: Vec<_> = self.0.edges().filter(|edge| model[edge.index()]).collect();
            self.replay(&edges).map(|()| edges)
        })
    }

    /// Reads edge names separated by white space, and replays them.
    pub fn read_witness(&self, text: &str) -> Result<Vec<EdgeId>> {
        Script::by_word(text, |name| self.0.find_edge(name))?.checked(|edges| self.replay(edges))
    }

    /// Writes one name a line, for edges of this graph.
    pub fn write_witness(&self, edges: &[EdgeId]) -> String {
        self.0.write_witness(edges)
    }
}

impl FromStr for Orientation {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text::read(text, "orient").map(Self)
    }
}

impl fmt::Display for Orientation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.write_graph(f)?;
        writeln!(f, "orient")
    }
}
