//! Cuts an AND/OR graph into the cells that a certificate suggests, and finds by exhaustive search
//! what each one does. The certificate only says where to cut.

use crate::orientations::{Orientations, Piece};
use crate::verdict::require;
use hashbrown::HashMap;
use push1_gizmo::Budget;
use push1_ncl::{EdgeId, Graph, Target, VertexId};
use push1_text::{Error, Line, Result};
use std::rc::Rc;

/// What is known of every cell of one shape and one final orientation.
pub(crate) struct Behaviour {
    pub(crate) all: Orientations,
    /// Whether the cell can have just each set of ports pointing in.
    pub(crate) table: Vec<bool>,
    /// The edges that end reversed.
    pub(crate) last: u64,
    /// Whether the cell is no more than its table: it remembers nothing, and can always end right.
    pub(crate) is_plain: bool,
}

pub(crate) struct Cell {
    /// Its first vertex.
    pub(crate) name: String,
    pub(crate) ports: Vec<EdgeId>,
    pub(crate) behaviour: Rc<Behaviour>,
}

/// A cell and one of its ports.
pub(crate) type Pin = (usize, usize);

pub(crate) struct Partition {
    pub(crate) all: Vec<Cell>,
    /// The tail and head of each edge between cells, at the start.
    pub(crate) ends: HashMap<EdgeId, [Pin; 2]>,
}

/// The words after `keyword`, on each line of a certificate that has it.
pub(crate) fn hints<'a>(
    lines: &'a [Line],
    keyword: &'a str,
) -> impl Iterator<Item = &'a [&'a str]> {
    lines.iter().filter(move |line| line.words()[0] == keyword).map(Line::args)
}

impl Partition {
    pub(crate) fn new(graph: &Graph, lines: &[Line], budget: Budget) -> Result<Self> {
        let flipped = if let Target::Flip(edges) = graph.target() { &edges[..] } else { &[] };
        let (mut cells, mut known) =
            (Self { all: Vec::new(), ends: HashMap::new() }, HashMap::<_, Rc<Behaviour>>::new());
        let mut is_taken = vec![false; graph.vertices().len()];
        for names in hints(lines, "cell")
            .filter_map(|words| words.get(1..))
            .filter(|names| !names.is_empty())
        {
            let vertices = names
                .iter()
                .map(|name| graph.find_vertex(name))
                .collect::<Result<Vec<VertexId>>>()?;
            for (vertex, name) in vertices.iter().zip(names) {
                require(!std::mem::replace(&mut is_taken[vertex.index()], true), || {
                    format!("vertex `{name}` is in two gadgets")
                })?;
            }
            let (piece, mut edges) = Piece::of(graph, &vertices)?;
            let last = (0..)
                .zip(&edges)
                .map(|(k, edge)| u64::from(flipped.binary_search(edge).is_ok()) << k)
                .sum();
            edges.truncate(piece.ports());
            let key = (piece, last);
            if !known.contains_key(&key) {
                let all = key.0.explore(budget)?;
                let is_plain = all.remembers(0).is_none() && all.reaches(last, 0);
                known.insert(
                    key.clone(),
                    Rc::new(Behaviour { table: all.table(true), all, last, is_plain }),
                );
            }
            for (port, &edge) in edges.iter().enumerate() {
                let is_head = vertices.contains(&graph.edge(edge).to);
                cells.ends.entry(edge).or_default()[usize::from(is_head)] = (cells.all.len(), port);
            }
            cells.all.push(Cell {
                name: names[0].to_owned(),
                ports: edges,
                behaviour: known[&key].clone(),
            });
        }
        match graph.vertices().find(|vertex| !is_taken[vertex.index()]) {
            Some(vertex) => Err(Error::refuted(format!(
                "vertex `{}` is in no gadget",
                graph.vertex_name(vertex)
            ))),
            None => Ok(cells),
        }
    }

    pub(crate) fn require(&self, holds: bool, cell: usize, fault: &str) -> Result<()> {
        require(holds, || format!("the gadget at vertex `{}` {fault}", self.all[cell].name))
    }

    /// Checks that a cell is a gate: each of the ports `outputs` may point out or not according to
    /// the other ports alone.
    pub(crate) fn check_gate(&self, cell: usize, outputs: usize) -> Result<()> {
        let Behaviour { table, is_plain, .. } = &*self.all[cell].behaviour;
        self.require(*is_plain, cell, "remembers its past, or cannot reach its final orientation")?;
        let each_alone = |set: usize| {
            (0..8)
                .filter(|k| (outputs & !set) >> k & 1 == 1)
                .all(|k| table[(set | outputs) ^ 1 << k])
        };
        let is_gate =
            (0..table.len()).all(|set| table[set] == (table[set | outputs] && each_alone(set)));
        self.require(is_gate, cell, "has outputs that depend on each other")
    }
}
