use super::{as_words, whole};
use crate::{Builder, Graph, Target};
use push1_text::{Error, Names, Result, from_json};
use serde::de::IgnoredAny;
use serde::{Deserialize, Serialize};

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct File {
    version: Option<Whole>,
    #[serde(default)]
    vertices: Vec<Vertex>,
    edges: Vec<Edge>,
    #[serde(skip_serializing_if = "Option::is_none")]
    flip: Option<Vec<Name>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    goal: Option<Name>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Vertex {
    name: Name,
    inflow: Option<Whole>,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Edge {
    name: Name,
    from: Name,
    to: Name,
    weight: Whole,
}

#[derive(Serialize, Deserialize)]
#[serde(untagged, expecting = "expected a name: a string or a whole number")]
enum Name {
    Text(String),
    Number(i64),
}

#[derive(Clone, Copy, Serialize, Deserialize)]
#[serde(try_from = "f64")]
struct Whole(u32);

impl TryFrom<f64> for Whole {
    type Error = String;

    fn try_from(number: f64) -> Result<Self, String> {
        whole(number)
            .map(Self)
            .ok_or_else(|| format!("expected a whole number in range, found {number}"))
    }
}

impl Name {
    fn text(&self) -> String {
        match self {
            Self::Text(text) => text.clone(),
            Self::Number(number) => number.to_string(),
        }
    }
}

impl Graph {
    /// Reads a graph from JSON: as [`to_json`](Self::to_json) writes it, or in the node-link form
    /// of networkx.
    pub fn from_json(text: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Head {
            version: Option<Whole>,
            nodes: Option<IgnoredAny>,
        }
        let Head { version, nodes } = from_json(text)?;
        if nodes.is_some() {
            return Self::from_node_link(text);
        }
        if let Some(Whole(version @ (0 | 2..))) = version {
            return Err(Error::input(format!(
                "this file has format version {version}; this release reads version 1"
            )));
        }
        let file: File = from_json(text)?;
        let ends = file.edges.iter().flat_map(|edge| [&edge.from, &edge.to]);
        let vertices: Names =
            file.vertices.iter().map(|vertex| &vertex.name).chain(ends).map(Name::text).collect();
        let edges: Names = file.edges.iter().map(|edge| edge.name.text()).collect();
        let [vertex_words, edge_words] =
            [&vertices, &edges].map(|names| as_words(names.iter().map(String::as_str)));
        let vertex = |name: &Name| vertices.find(&name.text(), "vertex").map(|k| &vertex_words[k]);
        let edge = |name: &Name| edges.find(&name.text(), "edge").map(|k| &edge_words[k]);

        let mut builder = Builder::default();
        for (k, Vertex { name, inflow }) in file.vertices.iter().enumerate() {
            if builder.need(vertex(name)?, inflow.map_or(2, |inflow| inflow.0))?.index() != k {
                return Err(Error::input(format!("vertex `{}` is given twice", name.text())));
            }
        }
        for Edge { name, from, to, weight } in &file.edges {
            builder.edge(edge(name)?, vertex(from)?, vertex(to)?, weight.0)?;
        }
        let find = |name: &Name| builder.find_edge(edge(name)?);
        let target = match (&file.flip, &file.goal) {
            (Some(flip), None) => Target::Flip(flip.iter().map(find).collect::<Result<_>>()?),
            (None, Some(goal)) => Target::Goal(find(goal)?),
            _ => return Err(Error::input("a graph has either the key `flip` or the key `goal`")),
        };
        builder.build(target)
    }

    /// Writes the graph as JSON.
    pub fn to_json(&self) -> String {
        let vertex = |vertex| Name::Text(self.vertex_name(vertex).to_owned());
        let edge = |edge| Name::Text(self.edge_name(edge).to_owned());
        let record = |id| Edge {
            name: edge(id),
            from: vertex(self.edge(id).from),
            to: vertex(self.edge(id).to),
            weight: Whole(self.edge(id).weight),
        };
        let (flip, goal) = match self.target() {
            Target::Flip(edges) => (Some(edges.iter().copied().map(edge).collect()), None),
            Target::Goal(goal) => (None, Some(edge(*goal))),
        };
        let vertices = self
            .vertices()
            .map(|v| Vertex { name: vertex(v), inflow: Some(Whole(self.need(v))) })
            .collect();
        let file = File {
            version: Some(Whole(1)),
            vertices,
            edges: self.edges().map(record).collect(),
            flip,
            goal,
        };
        serde_json::to_string_pretty(&file).expect("these records have only string keys") + "\n"
    }
}
