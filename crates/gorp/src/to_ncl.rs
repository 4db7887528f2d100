use crate::{EdgeId, Half, Instance};
use push1_ncl::{self as ncl, FromGraph, Graph, Target};
use push1_text::{Error, Result};
use std::fmt;
use std::str::FromStr;

/// The instance's edges and target, with no demand on any vertex.
fn skeleton(instance: &Instance) -> Result<Graph> {
    let mut builder = ncl::Builder::default();
    instance
        .vertices()
        .try_for_each(|vertex| builder.need(instance.vertex_name(vertex), 0).map(drop))?;
    for edge in instance.edges() {
        let [from, to] = Half::both(edge).map(|half| instance.end_names(half)[0]);
        builder.edge(instance.edge_name(edge), from, to, 0)?;
    }
    let flipped = instance.edges().filter(|&edge| instance.is_flipped(edge));
    builder.build(Target::Flip(flipped.map(|edge| ncl::EdgeId::new(edge.index())).collect()))
}

/// Reduces any instance whose types are upward-closed, planar or not, to a planar AND/OR graph.
pub fn to_ncl(instance: &Instance) -> Result<(Graph, ToNcl)> {
    instance.check_upward_closed()?;
    let table = |vertex| {
        // The skeleton has a vertex's edges in order of ID, not of location.
        let mut halves = instance.incident(vertex).to_vec();
        halves.sort_unstable();
        let incoming = |set: u32| {
            (0..).zip(&halves).map(|(k, &half)| (set >> k & 1) << instance.end(half).1).sum()
        };
        (0..1 << halves.len())
            .map(|set| instance.vertex_type(vertex).allows(incoming(set)))
            .collect()
    };
    let (graph, certificate) =
        ncl::normalize_tables(&skeleton(instance)?, instance.vertices().map(table).collect())?;
    Ok((graph, ToNcl(certificate)))
}

/// The certificate of [`to_ncl`], which has the text of a [`FromGraph`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ToNcl(FromGraph);

impl ToNcl {
    /// The vertex or edge of the instance that each vertex and edge of the graph stands for.
    pub fn subjects(&self, source: &Instance, target: &Graph) -> Result<ncl::Subjects> {
        self.0.subjects(&skeleton(source)?, target)
    }

    /// For each edge of the instance, an edge of the graph that is reversed when it is.
    pub fn leads(&self, source: &Instance, target: &Graph) -> Result<Vec<ncl::EdgeId>> {
        self.0.leads(&skeleton(source)?, target)
    }

    /// Maps a synchronous solution to one of the graph.
    pub fn lift(
        &self,
        source: &Instance,
        target: &Graph,
        flips: &[EdgeId],
    ) -> Result<Vec<ncl::EdgeId>> {
        source.replay(flips)?;
        self.0.lift(
            &skeleton(source)?,
            target,
            &flips.iter().map(|edge| ncl::EdgeId::new(edge.index())).collect::<Vec<_>>(),
        )
    }

    /// Maps any solution of the graph back.
    pub fn project(
        &self,
        source: &Instance,
        target: &Graph,
        flips: &[ncl::EdgeId],
    ) -> Result<Vec<EdgeId>> {
        let flips: Vec<_> = self
            .0
            .project(&skeleton(source)?, target, flips)?
            .iter()
            .map(|edge| EdgeId::new(edge.index()))
            .collect();
        source.replay(&flips).map_err(Error::own_fault)?;
        Ok(flips)
    }
}

impl fmt::Display for ToNcl {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl FromStr for ToNcl {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse().map(Self)
    }
}
