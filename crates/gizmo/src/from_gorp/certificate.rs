//! The certificate of a reduction from GORP, and its two maps of solutions.

use super::history;
use crate::steps::{bridge, contract, refine};
use crate::traversal::position;
use crate::{PartId, Problem, Step, Traversal};
use push1_gorp::{EdgeId, Half, Instance, VertexId};
use push1_text::{Error, Result, statements};
use std::fmt;
use std::str::FromStr;

/// What a part or a net stands for in the instance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Source {
    /// The part is this vertex.
    Vertex(VertexId),
    /// The part is a crossover on this edge, or the net is a stretch of it.
    Edge(EdgeId),
}

/// The certificate of a reduction by hubs or tiles: the edges that have a crossover, and for tiles the checking walk.
///
/// The parts are the vertices of the instance with those edges subdivided, in order, and each edge
/// of that instance gives its name to a net.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FromGorp {
    cut: Vec<String>,
    /// Edges that end pointing at a tile which wants them open.
    pub(crate) spare: Vec<String>,
    /// The parts and traversals that lead through the tiles' checks to the goal.
    pub(crate) passes: Vec<[String; 2]>,
}

impl FromGorp {
    pub(crate) fn new(source: &Instance, cut: &[EdgeId]) -> Self {
        let cut = cut.iter().map(|&edge| source.edge_name(edge).to_owned()).collect();
        Self { cut, spare: Vec::new(), passes: Vec::new() }
    }

    fn cut(&self, source: &Instance) -> Result<Vec<EdgeId>> {
        self.cut.iter().map(|name| source.find_edge(name)).collect()
    }

    /// What each outermost part of the target stands for.
    pub fn parts(&self, source: &Instance) -> Result<Vec<Source>> {
        let crossovers = self.cut(source)?.into_iter().map(Source::Edge);
        Ok(source.vertices().map(Source::Vertex).chain(crossovers).collect())
    }

    /// The edge that each outermost net of the target is a stretch of, if there is one.
    pub fn nets(&self, source: &Instance, target: &Problem) -> Result<Vec<Option<EdgeId>>> {
        let cut = self.cut(source)?;
        let halves = halves(source.subdivide(&cut)?.instance(), target)?;
        let whole = |piece: EdgeId| match piece.index().checked_sub(source.edges().len()) {
            Some(crossover) => cut[crossover],
            None => piece,
        };
        let mut edges = vec![None; target.network().nets().len()];
        for (part, halves) in target.network().parts().iter().zip(halves) {
            for (&net, half) in part.nets().iter().zip(halves) {
                edges[net] = half.map(|half| whole(half.edge));
            }
        }
        Ok(edges)
    }

    /// The outermost nets of the target whose edge ends pointing at a tile that wants it open.
    pub fn spare_nets(&self, target: &Problem) -> Vec<usize> {
        let names = target.network().nets();
        (0..names.len()).filter(|&net| self.spare.contains(&names[net])).collect()
    }

    /// Maps a synchronous solution to a walk (Lemma 4.6).
    pub fn lift(&self, source: &Instance, target: &Problem, flips: &[EdgeId]) -> Result<Vec<Step>> {
        let subdivision = source.subdivide(&self.cut(source)?)?;
        let instance = subdivision.instance();
        let halves = halves(instance, target)?;
        let hub = |part: usize, name| {
            position(target.network().parts()[part].definition().locations(), name)
        };
        let step =
            |part, from, to| Step { part: PartId::new(part), traversal: Traversal::new(from, to) };
        let ends = |half: Half| -> Result<_> {
            let part = instance.end(half).0.index();
            Ok((
                part,
                hub(part, "x")?,
                halves[part].iter().position(|&h| h == Some(half)).unwrap_or_default(),
            ))
        };
        let mut at_head = vec![true; instance.edges().len()];
        let mut steps = Vec::new();
        // A gizmo that checks its own final state is visited at the end in any case. A step from its
        // hub to its hub can then be part of its step before or after, which saves a walk there.
        let needs_tidying =
            |&part: &usize| target.network().parts()[part].definition().rounds() == 0;
        let mut was_left_at_hub = vec![false; halves.len()];
        let spare = self.spare.iter().map(|name| instance.find_edge(name));
        // The steps of a flip open the old head, and do no harm if the other end stays open.
        for edge in [subdivision.lift(flips)?, spare.collect::<Result<_>>()?].concat() {
            let old = Half { edge, at_head: at_head[edge.index()] };
            at_head[edge.index()] ^= true;
            let ((u, xu, a), (v, xv, b)) = (ends(old)?, ends(old.twin())?);
            steps.extend((!was_left_at_hub[u]).then(|| step(u, xu, xu)));
            steps.extend([step(v, xv, b), step(u, a, xu)]);
            steps.extend((!needs_tidying(&v)).then(|| step(v, xv, xv)));
            (was_left_at_hub[u], was_left_at_hub[v]) = (needs_tidying(&u), false);
        }
        let mut passes = Vec::new();
        let mut turns = vec![0; halves.len()];
        for [name, traversal] in &self.passes {
            let part = target.tree().find_child(None, name)?;
            let traversal = Traversal::read(traversal, target.tree().definition(part).locations())?;
            turns[part.index()] = passes.len();
            passes.push(Step { part, traversal });
        }
        // The passes follow the tree of hubs, so their order makes for a short walk.
        let mut untidy = Vec::from_iter((0..halves.len()).filter(needs_tidying));
        untidy.sort_by_key(|&part| turns[part]);
        for part in untidy {
            steps.push(step(part, hub(part, "x")?, hub(part, "x")?));
        }
        steps.extend(passes);
        let tunnel = |part| Ok(step(part, hub(part, "x")?, hub(part, "y")?));
        let tunnels =
            (source.vertices().len()..halves.len()).map(tunnel).collect::<Result<Vec<_>>>()?;
        let walk = bridge(target.tree(), [target.start(), target.goal()], steps, &tunnels)?;
        let walk = refine(target.tree(), walk).map_err(Error::own_fault)?;
        target.replay(&walk).map_err(Error::own_fault)?;
        Ok(walk)
    }

    /// Maps any solution back (Lemma 4.5), by way of token and asynchronous moves.
    pub fn project(
        &self,
        source: &Instance,
        target: &Problem,
        steps: &[Step],
    ) -> Result<Vec<EdgeId>> {
        target.replay(steps)?;
        let subdivision = source.subdivide(&self.cut(source)?)?;
        let instance = subdivision.instance();
        let steps = contract(target.tree(), steps, |part| target.tree().parent(part).is_none());
        let tokens = history::token_moves(instance, &halves(instance, target)?, &steps);
        let halves = instance.token_to_asynchronous(&tokens).map_err(|error| {
            Error::input(format!(
                "the walk is no GORP solution, so a vertex's gizmo is not sound: {error}"
            ))
        })?;
        subdivision.project(&instance.asynchronous_to_synchronous(&halves)?)
    }
}

/// The half-edge at each location of each part.
fn halves(instance: &Instance, target: &Problem) -> Result<Vec<Vec<Option<Half>>>> {
    let network = target.network();
    let of_part = |(vertex, part): (VertexId, &crate::Part)| -> Vec<_> {
        let on = |&net: &usize| {
            instance
                .incident(vertex)
                .iter()
                .find(|h| instance.edge_name(h.edge) == network.nets()[net])
        };
        part.nets().iter().map(|net| on(net).copied()).collect()
    };
    let halves: Vec<_> = instance.vertices().zip(network.parts()).map(of_part).collect();
    let fits = [halves.len(), network.parts().len()] == [instance.vertices().len(); 2]
        && halves.iter().flatten().flatten().count() == 2 * instance.edges().len();
    if fits { Ok(halves) } else { Err(Error::input("the certificate does not fit the network")) }
}

impl fmt::Display for FromGorp {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "version 1")?;
        self.cut.iter().try_for_each(|edge| writeln!(f, "crossover {edge}"))?;
        self.spare.iter().try_for_each(|edge| writeln!(f, "spare {edge}"))?;
        self.passes.iter().try_for_each(|[part, way]| writeln!(f, "check {part} {way}"))
    }
}

impl FromStr for FromGorp {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut read = Self { cut: Vec::new(), spare: Vec::new(), passes: Vec::new() };
        for line in statements(text)? {
            match line.keyword().as_str() {
                "crossover" => {
                    read.cut.extend(line.exactly::<1>("crossover EDGE")?.map(String::from))
                }
                "spare" => read.spare.extend(line.exactly::<1>("spare EDGE")?.map(String::from)),
                "check" => read.passes.push(line.exactly("check PART FROM>TO")?.map(String::from)),
                _ => return Err(line.unknown("`crossover`, `spare` or `check`")),
            }
        }
        Ok(read)
    }
}
