use crate::machine::misfit;
use crate::signals::{Facts, Switchboard, wire};
use crate::subject::Attribution;
use crate::{EdgeId, Graph, Subject, Subjects, Target};
use hashbrown::HashMap;
use push1_text::{Error, Result};
use std::fmt;
use std::str::FromStr;

/// The certificate of [`normalize`](crate::normalize): the gadgets, the wire of each edge, and the
/// signals within each vertex.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FromGraph(pub(super) Facts);

impl FromGraph {
    /// The wire of each edge. For a `goal` edge, that is the stretch from its `mark` to its head.
    fn wires(&self, source: &Graph, target: &Graph) -> Result<Vec<Vec<EdgeId>>> {
        let mut wires = vec![None; source.edges().len()];
        for (name, pieces) in self.0.all("edge").filter_map(<[String]>::split_first) {
            wires[source.find_edge(name)?.index()] = Some(pieces);
        }
        if let Target::Goal(goal) = source.target() {
            wires[goal.index()] = self.0.all("goal").next();
        }
        wires.into_iter().map(|pieces| wire(target, pieces.ok_or_else(misfit)?)).collect()
    }

    /// For each edge of the source, an edge of the target that is reversed when it is.
    pub fn leads(&self, source: &Graph, target: &Graph) -> Result<Vec<EdgeId>> {
        let wires = self.wires(source, target)?;
        wires.iter().map(|pieces| pieces.first().copied().ok_or_else(misfit)).collect()
    }

    /// What each vertex and edge of the target stands for. A crossover stands for the first of its
    /// two wires, and the mark of a `goal` for that edge.
    pub fn subjects(&self, source: &Graph, target: &Graph) -> Result<Subjects> {
        let mut found = Attribution::new(target, &self.0)?;
        let vertex = |id| Subject::Vertex(source.vertex_name(id).to_owned());
        let onward = self.wires(source, target)?;
        for (name, pieces) in self.0.all("edge").filter_map(<[String]>::split_first) {
            let id = source.find_edge(name)?;
            let edge = Subject::Edge(name.clone());
            // Only a `goal` has pieces past a mark.
            let rest = onward[id.index()].iter().map(|&piece| target.edge_name(piece).to_owned());
            let rest: Vec<_> = rest.collect();
            found.gadget(found.ends(pieces)?[0], &vertex(source.edge(id).from));
            found.gadget(found.ends(&rest)?[1], &vertex(source.edge(id).to));
            found.gadget(found.ends(pieces)?[1], &edge);
            for stretch in [pieces, &rest] {
                found.wire(stretch, &edge);
                found.crossings(stretch, &edge)?;
            }
        }
        for words in self.0.all("signal") {
            let [name, _, pieces @ ..] = words else { return Err(misfit()) };
            let vertex = Subject::Vertex(name.clone());
            for end in found.ends(pieces)? {
                found.gadget(end, &vertex);
            }
            found.wire(pieces, &vertex);
            found.crossings(pieces, &vertex)?;
        }
        Ok(found.subjects)
    }

    /// Maps a solution forwards. Once a `goal` edge is reversed, the mark changes side and every
    /// earlier move is undone.
    pub fn lift(&self, source: &Graph, target: &Graph, flips: &[EdgeId]) -> Result<Vec<EdgeId>> {
        source.replay(flips)?;
        let mut board = Switchboard::new(target, &self.0)?;
        let wires: Vec<_> =
            self.wires(source, target)?.into_iter().map(|pieces| board.add(pieces)).collect();
        let mut undo = None;
        for &edge in flips {
            board.flip(wires[edge.index()])?;
            if *source.target() == Target::Goal(edge) {
                undo = Some(board.machine.flips.clone());
                break;
            }
            let gainer = if board.is_flipped(wires[edge.index()]) {
                source.edge(edge).from
            } else {
                source.edge(edge).to
            };
            board.propagate(source.vertex_name(gainer))?;
        }
        board.machine.settle(undo.is_some())?;
        let mut lifted = board.machine.flips;
        lifted.extend(undo.into_iter().flatten().rev());
        target.replay(&lifted).map_err(Error::own_fault)?;
        Ok(lifted)
    }

    /// Maps any solution back: an edge points at the end that its wire last turned into.
    pub fn project(&self, source: &Graph, target: &Graph, flips: &[EdgeId]) -> Result<Vec<EdgeId>> {
        target.replay(flips)?;
        // For a piece and whether it is reversed: the edge that then points the same way.
        let mut turns = HashMap::new();
        for (edge, pieces) in source.edges().zip(self.wires(source, target)?) {
            turns.extend([((pieces[0], true), edge), ((pieces[pieces.len() - 1], false), edge)]);
        }
        let [mut pieces, mut edges] =
            [target, source].map(|graph| vec![false; graph.edges().len()]);
        let mut projected = Vec::new();
        for &piece in flips {
            pieces[piece.index()] ^= true;
            let Some(&edge) = turns.get(&(piece, pieces[piece.index()])) else { continue };
            if std::mem::replace(&mut edges[edge.index()], pieces[piece.index()])
                != pieces[piece.index()]
            {
                projected.push(edge);
                if *source.target() == Target::Goal(edge) {
                    break;
                }
            }
        }
        source.replay(&projected).map_err(Error::own_fault)?;
        Ok(projected)
    }
}

impl fmt::Display for FromGraph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl FromStr for FromGraph {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse().map(Self)
    }
}
