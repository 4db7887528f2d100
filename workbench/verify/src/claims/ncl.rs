//! Claims about NCL gadgets: constraint graphs whose vertices that need no inflow are the outside.

use push1_audit::{Check, Orientations, Piece};
use push1_gorp::VertexType;
use push1_ncl::{EdgeId, Graph, Target, VertexId};
use push1_text::{Error, Result, listed};

pub(super) struct Gadget {
    graph: Graph,
    inside: Vec<VertexId>,
    piece: Piece,
    /// The edges of the piece. The ports come first, in cyclic order.
    edges: Vec<EdgeId>,
}

impl Gadget {
    pub(super) fn new(graph: &Graph) -> Result<Self> {
        let inside: Vec<_> = graph.vertices().filter(|&vertex| graph.need(vertex) > 0).collect();
        let (piece, edges) = Piece::of(graph, &inside)?;
        Ok(Self { graph: graph.clone(), inside, piece, edges })
    }

    fn ports(&self) -> Vec<&str> {
        self.edges[..self.piece.ports()].iter().map(|&edge| self.graph.edge_name(edge)).collect()
    }

    pub(super) fn port(&self, name: &str) -> Result<usize> {
        let unknown = || {
            Error::input(format!("unknown port `{name}`; the ports are {}", listed(self.ports())))
        };
        self.ports().iter().position(|&port| port == name).ok_or_else(unknown)
    }

    fn members(&self, set: usize) -> Vec<&str> {
        self.ports()
            .into_iter()
            .enumerate()
            .filter(|(k, _)| set >> k & 1 == 1)
            .map(|port| port.1)
            .collect()
    }

    fn explore(&self, check: &mut Check) -> Result<Orientations> {
        self.piece.explore(check.budget).inspect(|all| check.states += all.count())
    }

    /// It is planar with its ports in order, has only ANDs and ORs, and can be legal, and reach
    /// being so, with just the sets of `kind` pointing in.
    pub(super) fn behaves(&self, check: &mut Check, kind: &VertexType) -> Result<()> {
        for &vertex in &self.inside {
            let mut weights: Vec<_> = self
                .graph
                .incident(vertex)
                .iter()
                .map(|&edge| self.graph.edge(edge).weight)
                .collect();
            weights.sort_unstable();
            let is_gate =
                self.graph.need(vertex) == 2 && matches!(weights[..], [1, 1, 2] | [2, 2, 2]);
            check.require(is_gate, || {
                format!("vertex `{}` is neither an AND nor an OR", self.graph.vertex_name(vertex))
            });
        }
        let nets = |edges: &[EdgeId]| edges.iter().map(|edge| edge.index()).collect();
        let parts = self
            .inside
            .iter()
            .map(|&vertex| self.graph.incident(vertex))
            .chain([&self.edges[..self.piece.ports()]]);
        let is_planar = push1_planar::Map::embed(&parts.map(nets).collect::<Vec<_>>()).is_some();
        check.require(is_planar, || {
            format!("it is not planar with the ports {} in cyclic order", listed(self.ports()))
        });
        if kind.locations().len() != self.piece.ports() {
            return Err(Error::input(format!(
                "type `{}` must have the locations {}",
                kind.name(),
                listed(self.ports())
            )));
        }
        let all = self.explore(check)?;
        for (set, (is_legal, is_reached)) in
            all.table(false).into_iter().zip(all.table(true)).enumerate()
        {
            let set = kind.set(&self.members(set))?;
            let can = if kind.allows(set) { "cannot" } else { "can" };
            check.require([is_legal, is_reached] == [kind.allows(set); 2], || {
                format!("it {can} have just {} pointing in", kind.show(set))
            });
        }
        Ok(())
    }

    /// With the ports held still and those `given` in, the inner edges can return to any legal
    /// orientation that they can ever have.
    pub(super) fn returns(&self, check: &mut Check, given: usize) -> Result<()> {
        let found = self.explore(check)?.remembers(given).map(|set| self.members(set).join(", "));
        check.require(found.is_none(), || {
            format!(
                "with just {{{}}} pointing in, its inner edges cannot all return",
                found.unwrap_or_default()
            )
        });
        Ok(())
    }

    /// While `lock` stays out, only one of the other ports can ever point out.
    pub(super) fn locks(&self, check: &mut Check, lock: usize) -> Result<()> {
        let changes = self.explore(check)?.changes_side(lock);
        check.require(!changes, || {
            format!("it can change side while `{}` stays out", self.ports()[lock])
        });
        Ok(())
    }

    /// Its `flip` edges can be reversed if `lock` comes in, and not otherwise.
    pub(super) fn marks(&self, check: &mut Check, lock: usize) -> Result<()> {
        let Target::Flip(flipped) = self.graph.target() else {
            return Err(Error::input("the gadget has no `flip` line"));
        };
        let state =
            (0..).zip(&self.edges).map(|(k, edge)| u64::from(flipped.contains(edge)) << k).sum();
        let holds = self.explore(check)?.is_marked_by(state, lock);
        check.require(holds, || {
            format!(
                "its `flip` edges do not wait for `{}` to come in, or need more",
                self.ports()[lock]
            )
        });
        Ok(())
    }
}
