use crate::{EdgeId, VertexId, VertexType};
use push1_text::{Error, Names, Result};

/// Half of an edge. As a move, it flips that half.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Half {
    /// The edge.
    pub edge: EdgeId,
    /// Whether this is the half at which the edge points at the start.
    pub at_head: bool,
}

impl Half {
    /// The half at the tail, and the half at the head.
    pub fn both(edge: EdgeId) -> [Self; 2] {
        [false, true].map(|at_head| Self { edge, at_head })
    }

    /// The other half of the same edge.
    pub fn twin(self) -> Self {
        Self { at_head: !self.at_head, ..self }
    }

    pub(crate) fn index(self) -> usize {
        2 * self.edge.index() + usize::from(self.at_head)
    }
}

/// An instance in the making.
#[derive(Clone, Debug, Default)]
pub struct Builder {
    pub(crate) types: Vec<VertexType>,
    type_names: Names,
    vertex_names: Names,
    type_of: Vec<usize>,
    incident: Vec<Vec<Option<Half>>>,
    pub(crate) edge_names: Names,
    /// The vertex and location of each half.
    ends: Vec<(VertexId, usize)>,
    flipped: Vec<bool>,
    /// Where a text gave each vertex. Empty if there was no text.
    pub(crate) vertex_lines: Vec<usize>,
}

impl Builder {
    /// Adds a vertex.
    pub fn vertex(&mut self, name: &str, vertex_type: &VertexType) -> Result<VertexId> {
        let known = self.type_names.get(vertex_type.name());
        if known.is_some_and(|index| self.types[index] != *vertex_type) {
            return Err(Error::input(format!("two types are named `{}`", vertex_type.name())));
        }
        let id = self.vertex_names.declare(name, "a vertex")?;
        self.types.extend(known.is_none().then(|| vertex_type.clone()));
        self.type_of.push(self.type_names.intern(vertex_type.name()));
        self.incident.push(vec![None; vertex_type.locations().len()]);
        Ok(VertexId::new(id))
    }

    /// Adds an edge between two locations, each given as the names of a vertex and a location.
    pub fn edge(&mut self, name: &str, from: [&str; 2], to: [&str; 2]) -> Result<EdgeId> {
        if from[0] == to[0] {
            return Err(Error::input(format!(
                "edge `{name}` is a self-loop at `{}`; an edge must join two different vertices",
                from[0]
            )));
        }
        let end = |[vertex, location]: [&str; 2]| {
            let v = self.vertex_names.find(vertex, "vertex")?;
            let k = self.types[self.type_of[v]].location(location)?;
            self.incident[v][k].map_or(Ok((VertexId::new(v), k)), |half| {
                let other = &self.edge_names[half.edge.index()];
                Err(Error::input(format!(
                    "location `{location}` of `{vertex}` already has edge `{other}`"
                )))
            })
        };
        let ends = [end(from)?, end(to)?];
        let edge = EdgeId::new(self.edge_names.declare(name, "an edge")?);
        for (half, (vertex, location)) in Half::both(edge).into_iter().zip(ends) {
            self.incident[vertex.index()][location] = Some(half);
        }
        self.ends.extend(ends);
        self.flipped.push(false);
        Ok(edge)
    }

    /// Asks for the edge of this name to end reversed.
    pub fn flip(&mut self, name: &str) -> Result<()> {
        match std::mem::replace(&mut self.flipped[self.edge_names.find(name, "edge")?], true) {
            true => Err(Error::input(format!("`flip` names edge `{name}` twice"))),
            false => Ok(()),
        }
    }

    /// Checks that every location has an edge, and that both orientations satisfy every vertex.
    pub fn build(self) -> Result<Instance> {
        self.finish(true)
    }

    /// With `is_oriented` false, the directions of the edges need not satisfy the vertices.
    pub(crate) fn finish(self, is_oriented: bool) -> Result<Instance> {
        let incident =
            self.incident.iter().map(|all| all.iter().flatten().copied().collect()).collect();
        let instance = Instance { parts: self, incident };
        for vertex in instance.vertices() {
            let kind = instance.vertex_type(vertex);
            let fail = |cause: String| Err(instance.error_at(vertex, &cause));
            if let Some(k) =
                instance.parts.incident[vertex.index()].iter().position(Option::is_none)
            {
                return fail(format!("has no edge at location `{}`", kind.locations()[k]));
            }
            for (when, set) in
                [("starts", instance.initial(vertex)), ("would end", instance.last(vertex))]
            {
                if is_oriented && !kind.allows(set) {
                    let (set, kind) = (kind.show(set), kind.name());
                    return fail(format!(
                        "{when} with {set} incoming, which type `{kind}` does not allow"
                    ));
                }
            }
        }
        Ok(instance)
    }
}

/// A graph with a type at each vertex, and a starting and a final orientation (§4.2).
///
/// Methods that take an ID panic if it is not one of this instance's.
#[derive(Clone, Debug)]
pub struct Instance {
    pub(crate) parts: Builder,
    incident: Vec<Vec<Half>>,
}

impl Instance {
    /// Every vertex.
    pub fn vertices(&self) -> impl ExactSizeIterator<Item = VertexId> + use<> {
        (0..self.incident.len()).map(VertexId::new)
    }

    /// Every edge.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = EdgeId> + use<> {
        (0..self.parts.flipped.len()).map(EdgeId::new)
    }

    /// A vertex's name.
    pub fn vertex_name(&self, vertex: VertexId) -> &str {
        &self.parts.vertex_names[vertex.index()]
    }

    /// An edge's name.
    pub fn edge_name(&self, edge: EdgeId) -> &str {
        &self.parts.edge_names[edge.index()]
    }

    /// The edge of this name.
    pub fn find_edge(&self, name: &str) -> Result<EdgeId> {
        self.parts.edge_names.find(name, "edge").map(EdgeId::new)
    }

    /// A vertex's type.
    pub fn vertex_type(&self, vertex: VertexId) -> &VertexType {
        &self.parts.types[self.parts.type_of[vertex.index()]]
    }

    /// The half-edge at each of a vertex's locations.
    pub fn incident(&self, vertex: VertexId) -> &[Half] {
        &self.incident[vertex.index()]
    }

    /// The vertex and location at which a half-edge ends.
    pub fn end(&self, half: Half) -> (VertexId, usize) {
        self.parts.ends[half.index()]
    }

    pub(crate) fn end_names(&self, half: Half) -> [&str; 2] {
        let (vertex, location) = self.end(half);
        [self.vertex_name(vertex), &self.vertex_type(vertex).locations()[location]]
    }

    /// Whether an edge must end reversed.
    pub fn is_flipped(&self, edge: EdgeId) -> bool {
        self.parts.flipped[edge.index()]
    }

    /// The locations of a vertex whose half-edges satisfy `is_inward`.
    pub(crate) fn incoming(&self, vertex: VertexId, is_inward: impl Fn(Half) -> bool) -> u32 {
        (0..).zip(self.incident(vertex)).map(|(k, &half)| u32::from(is_inward(half)) << k).sum()
    }

    /// The locations of a vertex that are incoming at the start.
    pub fn initial(&self, vertex: VertexId) -> u32 {
        self.incoming(vertex, |half| half.at_head)
    }

    /// The locations of a vertex that are incoming at the end.
    pub fn last(&self, vertex: VertexId) -> u32 {
        self.incoming(vertex, |half| half.at_head != self.is_flipped(half.edge))
    }

    /// Checks that every type is upward-closed, as the equivalence of the variants requires.
    pub fn check_upward_closed(&self) -> Result<()> {
        self.parts.types.iter().try_for_each(VertexType::check_upward_closed)
    }

    /// Bad input that names a vertex, and its line if the instance was read from a text.
    #[doc(hidden)]
    pub fn error_at(&self, vertex: VertexId, predicate: &str) -> Error {
        let error = Error::input(format!("vertex `{}` {predicate}", self.vertex_name(vertex)));
        self.parts.vertex_lines.get(vertex.index()).copied().into_iter().fold(error, Error::at_line)
    }
}
