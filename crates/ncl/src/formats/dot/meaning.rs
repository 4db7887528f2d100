//! The constraint graph that the attributes of a digraph describe.

use super::parse::{Digraph, Edge};
use crate::formats::{as_words, whole};
use crate::{Builder, EdgeId, Graph, Target};
use hashbrown::HashMap;
use push1_text::{Error, Names, Result};

type Owners<'a> = HashMap<&'a str, Option<usize>>;

fn number(text: &str, what: &str) -> Result<u32> {
    text.trim().parse().ok().and_then(whole).ok_or_else(|| {
        Error::input(format!("expected {what} (a whole number in range), found `{text}`"))
    })
}

impl Edge {
    fn word(&self, attribute: &str) -> Option<String> {
        self.attributes.get(attribute).map(str::to_ascii_lowercase)
    }

    fn add_to(&self, builder: &mut Builder, name: &str, vertices: &[String]) -> Result<EdgeId> {
        let fault = |cause: &str| Error::input(format!("edge `{name}` needs {cause}"));
        let weight = match (self.attributes.get("weight"), self.attributes.weight_of_color()) {
            (Some(weight), _) => number(weight, "a weight")?,
            (None, Some(weight)) => weight,
            (None, None) => return Err(fault("`color=red`, `color=blue` or a `weight`")),
        };
        let [tail, head] = self.ends.map(|end| &vertices[end]);
        match self.word("dir").as_deref() {
            Some("both") => Err(fault("one starting direction, but has `dir=both`")),
            Some("back") => builder.edge(name, head, tail, weight),
            _ => builder.edge(name, tail, head, weight),
        }
    }

    fn is_marked(&self, attribute: &str) -> Result<bool> {
        match self.word(attribute).as_deref() {
            None | Some("false" | "no" | "0") => Ok(false),
            Some("true" | "yes" | "1") => Ok(true),
            Some(other) => Err(Error::input(format!(
                "expected `{attribute}=true` or `{attribute}=false`, found `{other}`"
            ))
            .at_line(self.line)),
        }
    }
}

impl Digraph {
    pub(super) fn to_graph(&self) -> Result<Graph> {
        let mut builder = Builder::default();
        let vertices = as_words(self.names.iter().map(String::as_str));
        for (name, node) in vertices.iter().zip(&self.nodes) {
            let need =
                node.attributes.get("inflow").map_or(Ok(2), |text| number(text, "an inflow"));
            builder.need(name, need.map_err(|error| error.at_line(node.line))?)?;
            builder.vertex_lines.push(node.line);
        }
        let owners = self.owners();
        let names = self.edge_names(&owners);
        for (name, edge) in as_words(names.iter().map(String::as_str)).iter().zip(&self.edges) {
            edge.add_to(&mut builder, name, &vertices).map_err(|error| error.at_line(edge.line))?;
        }

        let mut flips = self.marked("flip")?;
        let mut goals = self.marked("goal")?;
        let first_marked = flips.iter().chain(&goals).min();
        let line = self.target_line.or(first_marked.map(|edge| self.edges[edge.index()].line));
        let located = |error: Error| line.into_iter().fold(error, Error::at_line);
        builder.target_line = line;
        let numbers: HashMap<_, _> = names.iter().map(String::as_str).zip(0..).collect();
        let find = |name: &str| match (numbers.get(name), owners.get(name)) {
            (Some(&edge), _) | (None, Some(&Some(edge))) => Ok(EdgeId::new(edge)),
            (None, Some(None)) => Err(Error::input(format!(
                "several edges are called `{name}`; give the one that is meant `id={name}`"
            ))),
            (None, None) => builder.find_edge(name),
        };
        flips.extend(self.listed("flip", &find).map_err(located)?);
        goals.extend(self.listed("goal", &find).map_err(located)?);
        goals.dedup();
        match (&flips[..], &goals[..]) {
            ([], []) if !self.attributes.mentions("flip") && !self.lists.contains_key("flip") => {
                Err(Error::input(
                    "there is no target; give edges `flip=true`, or one edge `goal=true`",
                ))
            }
            ([], &[goal]) => builder.build(Target::Goal(goal)),
            (_, []) => builder.build(Target::Flip(flips)),
            _ => Err(located(Error::input("a graph has either one `goal` edge, or `flip` edges"))),
        }
    }

    /// The edge that each name in the attributes belongs to, or `None` if several have it.
    fn owners(&self) -> Owners<'_> {
        let mut owners = Owners::new();
        for (index, edge) in self.edges.iter().enumerate() {
            for name in edge.attributes.names() {
                let owner = owners.entry(name).or_insert(Some(index));
                *owner = owner.filter(|&owner| owner == index);
            }
        }
        owners
    }

    /// Each edge's `id`. Else the first of its names that no other edge has. Else `e1`, `e2` and so
    /// on, apart from those that the attributes give.
    fn edge_names(&self, owners: &Owners) -> Vec<String> {
        let mut taken: Names = self.edges.iter().flat_map(|edge| edge.attributes.names()).collect();
        let name = |(number, Edge { attributes, .. }): (usize, &Edge)| {
            // networkx numbers parallel edges by their keys, which no user takes for names.
            let is_count =
                |name: &str| attributes.key.as_deref() == Some(name) && name.parse::<u64>().is_ok();
            let own = || attributes.names().find(|name| owners[name].is_some() && !is_count(name));
            let given = attributes.get("id").or_else(own);
            given.unwrap_or_else(|| taken.fresh(&format!("e{number}"))).to_owned()
        };
        (1..).zip(&self.edges).map(name).collect()
    }

    /// The edges whose attribute is true.
    fn marked(&self, attribute: &str) -> Result<Vec<EdgeId>> {
        let mut marked = Vec::new();
        for (index, edge) in self.edges.iter().enumerate() {
            if edge.is_marked(attribute)? {
                marked.push(EdgeId::new(index));
            }
        }
        Ok(marked)
    }

    /// The edges that the graph's attribute lists: one name, or names between spaces and commas.
    fn listed(
        &self,
        attribute: &str,
        find: &impl Fn(&str) -> Result<EdgeId>,
    ) -> Result<Vec<EdgeId>> {
        if let Some(names) = self.lists.get(attribute) {
            return names.iter().map(|name| find(name)).collect();
        }
        let Some(list) = self.attributes.get(attribute) else { return Ok(Vec::new()) };
        if let Ok(edge) = find(list) {
            return Ok(vec![edge]);
        }
        list.split([' ', '\t', '\n', ',']).filter(|word| !word.is_empty()).map(find).collect()
    }
}
