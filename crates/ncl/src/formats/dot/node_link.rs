//! The node-link JSON of networkx, whose attributes mean what they do in DOT.

use super::attributes::Attributes;
use super::parse::{Digraph, Edge, MAX_EDGES, MAX_NODES, Node};
use crate::Graph;
use push1_text::{Error, Result, from_json, raw_lines};
use serde::Deserialize;
use serde_json::value::RawValue;
use std::collections::BTreeMap;

/// The values stay as text, so that each has its place in the file.
type Record<'a> = BTreeMap<String, &'a RawValue>;

#[derive(Deserialize)]
struct File<'a> {
    directed: Option<bool>,
    #[serde(borrow, default)]
    graph: Record<'a>,
    #[serde(borrow)]
    nodes: Vec<&'a RawValue>,
    #[serde(borrow, alias = "links")]
    edges: Vec<&'a RawValue>,
}

/// A string without its quotes, and any other value as it is written. `null` is none.
fn text_of(value: &RawValue) -> String {
    match value.get() {
        "null" => String::new(),
        json => serde_json::from_str(json).unwrap_or_else(|_| json.split_whitespace().collect()),
    }
}

fn attributes(record: &Record) -> Attributes {
    let mut attributes = Attributes::default();
    record.iter().for_each(|(name, value)| attributes.set(name, text_of(value)));
    attributes
}

fn take(record: &mut Record, key: &str) -> Result<String> {
    record
        .remove(key)
        .map(text_of)
        .ok_or_else(|| Error::input(format!("the key `{key}` is missing")))
}

/// Where each line of a file starts in memory.
struct Lines(Vec<usize>);

impl Lines {
    fn of(&self, value: &RawValue) -> usize {
        self.0.partition_point(|&start| start <= value.get().as_ptr().addr())
    }

    /// Runs `read` on an object and its line, which any error names.
    fn read(&self, value: &RawValue, read: impl FnOnce(Record, usize) -> Result<()>) -> Result<()> {
        let line = self.of(value);
        let record =
            serde_json::from_str(value.get()).map_err(|_| Error::input("expected an object"));
        record.and_then(|record| read(record, line)).map_err(|error| error.at_line(line))
    }
}

impl Graph {
    pub(in crate::formats) fn from_node_link(text: &str) -> Result<Self> {
        let file: File = from_json(text)?;
        if file.directed == Some(false) {
            return Err(Error::input("each edge needs its starting direction; save a `DiGraph`"));
        }
        if file.nodes.len() > MAX_NODES || file.edges.len() > MAX_EDGES {
            let cause = format!("a graph has at most {MAX_NODES} nodes and {MAX_EDGES} edges");
            return Err(Error::input(cause));
        }
        let lines = Lines(raw_lines(text).map(|line| line.1.as_ptr().addr()).collect());
        let mut graph = Digraph { attributes: attributes(&file.graph), ..Digraph::default() };
        for (key, value) in ["flip", "goal"].iter().filter_map(|&key| file.graph.get_key_value(key))
        {
            graph.target_line = Some(lines.of(value));
            if let Ok(list) = serde_json::from_str::<Vec<&RawValue>>(value.get()) {
                if list.len() > MAX_EDGES {
                    return Err(Error::input(format!("`{key}` lists over {MAX_EDGES} edges")));
                }
                graph.lists.insert(key.clone(), list.into_iter().map(text_of).collect());
            }
        }
        for node in file.nodes {
            lines.read(node, |mut record, line| {
                let name = take(&mut record, "id")?;
                if graph.names.intern(&name) < graph.nodes.len() {
                    return Err(Error::input(format!("node `{name}` is given twice")));
                }
                graph.nodes.push(Node { attributes: attributes(&record), line });
                Ok(())
            })?;
        }
        for edge in file.edges {
            lines.read(edge, |mut record, line| {
                let mut end = |key| graph.names.find(&take(&mut record, key)?, "node");
                let ends = [end("source")?, end("target")?];
                graph.edges.push(Edge { ends, attributes: attributes(&record), line });
                Ok(())
            })?;
        }
        graph.to_graph()
    }
}
