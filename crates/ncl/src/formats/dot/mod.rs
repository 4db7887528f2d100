//! Graphs whose nodes and edges have attributes: Graphviz DOT, and the node-link JSON of networkx.
//! An edge is red or blue, or has a `weight`.

mod attributes;
mod meaning;
mod node_link;
mod parse;
mod tokens;
mod write;

use crate::Graph;
use push1_text::Result;

impl Graph {
    /// Reads a Graphviz `digraph`.
    pub fn from_dot(text: &str) -> Result<Self> {
        parse::digraph(text)?.to_graph()
    }
}
