//! What each vertex asks of the gizmo that stands for it, and the order in which they are served.

use crate::cyclic::symmetries;
use push1_gorp::{Incoming, Instance, VertexId, VertexType};
use push1_text::Error;
use std::fmt;

/// The set that `set` becomes when each location `k` goes to `image[k]`.
pub(crate) fn mapped(set: Incoming, image: &[usize]) -> Incoming {
    (0..image.len()).filter(|&k| set.contains(k)).map(|k| image[k]).collect()
}

/// Whether sending each location `k` of one type to `image[k]` gives the other type.
pub(crate) fn is_isomorphism(from: &VertexType, image: &[usize], to: &VertexType) -> bool {
    let keeps = |set: u32| from.allows(set) == to.allows(mapped(set.into(), image).bits());
    image.len() == to.locations().len() && (0..1 << image.len()).all(keeps)
}

/// A type, with its incoming sets at the start and at the end.
#[derive(Clone, Copy)]
pub(crate) struct Demand<'a> {
    pub(crate) kind: &'a VertexType,
    pub(crate) initial: Incoming,
    pub(crate) last: Incoming,
}

impl<'a> Demand<'a> {
    pub(crate) fn of(instance: &'a Instance, vertex: VertexId) -> Self {
        Self {
            kind: instance.vertex_type(vertex),
            initial: instance.initial(vertex).into(),
            last: instance.last(vertex).into(),
        }
    }

    /// Every demand that a vertex of this type can make, up to the symmetries of the type.
    pub(crate) fn all(kind: &'a VertexType) -> Vec<Self> {
        let keeps_type = |image: &Vec<usize>| is_isomorphism(kind, image, kind);
        let images: Vec<_> = symmetries(kind.locations().len()).filter(keeps_type).collect();
        let mut all = Vec::new();
        for initial in kind.sets().map(Incoming::from) {
            for last in kind.sets().map(Incoming::from) {
                let is_before = |image: &Vec<usize>| {
                    (mapped(initial, image), mapped(last, image)) < (initial, last)
                };
                if !images.iter().any(is_before) {
                    all.push(Self { kind, initial, last });
                }
            }
        }
        all
    }
}

/// The two sets, as in `from {c} to {a, b}`.
impl fmt::Display for Demand<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let [initial, last] = [self.initial, self.last].map(|set| self.kind.show(set.bits()));
        write!(f, "from {initial} to {last}")
    }
}

/// The demands of planar AND/OR graphs that are not met, in words. `crossovers` tells those of one
/// wire vertex.
pub(crate) fn unmet(
    is_met: impl Fn(Demand) -> bool,
    crossovers: impl Fn(Demand) -> Vec<String>,
) -> Vec<String> {
    let mut missing = Vec::new();
    for kind in [VertexType::and(), VertexType::or()] {
        let unmet = Demand::all(&kind).into_iter().filter(|&demand| !is_met(demand));
        missing.extend(unmet.map(|demand| format!("{} {demand}", kind.name())));
    }
    let [a, b] = [0, 1].map(|location| Incoming::from_iter([location]));
    for last in [a, b] {
        missing.extend(crossovers(Demand { kind: &VertexType::wire(), initial: a, last }));
    }
    missing
}

/// The error for a vertex that has no gizmo or tile, which `what` names.
pub(crate) fn unserved(instance: &Instance, vertex: VertexId, what: &str) -> Error {
    let demand = Demand::of(instance, vertex);
    let kind = demand.kind.name();
    instance.error_at(
        vertex,
        &format!("needs a {what} of type `{kind}` whose incoming set goes {demand}"),
    )
}

/// The error for a missing crossover.
pub(crate) fn needs(role: String) -> Error {
    Error::input(format!("the planar reduction needs a {role}"))
}

/// The vertices in an order in which each is close to those before it.
pub(crate) fn depth_first(instance: &Instance) -> Vec<usize> {
    let mut stack: Vec<_> = (0..instance.vertices().len()).rev().collect();
    let (mut seen, mut order) = (vec![false; stack.len()], Vec::new());
    while let Some(vertex) = stack.pop() {
        if !std::mem::replace(&mut seen[vertex], true) {
            order.push(vertex);
            stack.extend(
                instance
                    .incident(VertexId::new(vertex))
                    .iter()
                    .map(|h| instance.end(h.twin()).0.index()),
            );
        }
    }
    order
}
