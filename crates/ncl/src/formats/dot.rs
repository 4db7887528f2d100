//! Graphviz DOT. An edge is red or blue, or has a `weight`.

use super::dot_tokens::{Token, tokens};
use super::{as_words, whole};
use crate::{Builder, EdgeId, Graph, Target};
use push1_text::{Error, Names, Result};
use std::collections::{BTreeMap, BTreeSet};

const MAX_NESTING: usize = 64;
const MAX_EDGES: usize = 2_000_000;
/// The most edges beyond one for each `->`, as in `{a b} -> {c d}`.
const MAX_IMPLIED: usize = 200_000;
/// The most bytes of attributes that are copied from defaults and lists to nodes and edges.
const MAX_COPIED: usize = 1 << 28;

/// The attributes that mean something here, by name.
type Attributes = BTreeMap<&'static str, String>;
const KNOWN: [&str; 8] = ["color", "weight", "dir", "id", "label", "flip", "goal", "inflow"];

#[derive(Default)]
struct Reader {
    /// The tokens that are left, the next one last.
    tokens: Vec<(Token, usize)>,
    line: usize,
    is_strict: bool,
    graph: Attributes,
    target_line: Option<usize>,
    names: Names,
    vertices: Vec<(Attributes, usize)>,
    edges: Vec<([usize; 2], Attributes, usize)>,
    /// The edge between two vertices of a strict graph, and the vertices of each named subgraph.
    between: BTreeMap<[usize; 2], usize>,
    subgraphs: BTreeMap<String, Vec<usize>>,
    /// What counts against `MAX_IMPLIED` and `MAX_COPIED`.
    implied: usize,
    copied: usize,
}

fn weight_of(color: &str) -> Option<u32> {
    match color.to_ascii_lowercase().as_str() {
        "red" | "#ff0000" => Some(1),
        "blue" | "#0000ff" => Some(2),
        _ => None,
    }
}

impl Reader {
    fn take_if(&mut self, wanted: impl Fn(&Token) -> bool) -> Option<Token> {
        let (token, line) = self.tokens.pop_if(|next| wanted(&next.0))?;
        self.line = line;
        Some(token)
    }

    fn mark(&mut self, mark: &'static str) -> bool {
        self.take_if(|token| *token == Token::Mark(mark)).is_some()
    }

    fn keyword(&mut self, keyword: &str) -> bool {
        self.take_if(
            |token| matches!(token, Token::Bare(word) if word.eq_ignore_ascii_case(keyword)),
        )
        .is_some()
    }

    fn expected(&self, what: &str) -> Error {
        let (found, line) = match self.tokens.last() {
            Some((Token::Bare(word) | Token::Quoted(word), line)) => (format!("`{word}`"), *line),
            Some((Token::Mark(mark), line)) => (format!("`{mark}`"), *line),
            None => ("the end of the file".to_owned(), self.line.max(1)),
        };
        Error::input(format!("expected {what}, found {found}")).at_line(line)
    }

    fn name(&mut self) -> Result<String> {
        let mut name = String::new();
        loop {
            match self.take_if(|token| !matches!(token, Token::Mark(_))) {
                Some(Token::Bare(word) | Token::Quoted(word)) => name += &word,
                _ => return Err(self.expected("a name")),
            }
            if !self.mark("+") {
                return Ok(name);
            }
        }
    }

    fn assign(&mut self, key: &str, attributes: &mut Attributes) -> Result<()> {
        let value = self.name()?;
        attributes.extend(
            KNOWN.into_iter().find(|known| known.eq_ignore_ascii_case(key)).map(|key| (key, value)),
        );
        Ok(())
    }

    fn attributes(&mut self) -> Result<Attributes> {
        let mut attributes = Attributes::new();
        while self.mark("[") {
            while !self.mark("]") {
                let key = self.name()?;
                if !self.mark("=") {
                    return Err(self.expected("`=`"));
                }
                self.assign(&key, &mut attributes)?;
                _ = self.mark(",") || self.mark(";");
            }
        }
        Ok(attributes)
    }

    /// The statements up to a closing brace. `defaults` are those of nodes and of edges. Returns
    /// the vertices that were named.
    fn block(&mut self, mut defaults: [Attributes; 2], depth: usize) -> Result<Vec<usize>> {
        if depth > MAX_NESTING {
            return Err(Error::input(format!("subgraphs nest past the limit of {MAX_NESTING}"))
                .at_line(self.line));
        }
        let mut members = Vec::new();
        while !self.mark("}") {
            let mut own = Attributes::new();
            if let Some(which) = ["node", "edge"].iter().position(|keyword| self.keyword(keyword)) {
                defaults[which].extend(self.attributes()?);
            } else if self.keyword("graph") {
                own = self.attributes()?;
            } else if matches!(self.tokens[..], [.., (Token::Mark("="), _), _]) {
                let key = self.name()?;
                self.mark("=");
                self.assign(&key, &mut own)?;
            } else if !self.mark(";") {
                self.chain(&defaults, depth, &mut members)?;
            }
            if own.contains_key("flip") || own.contains_key("goal") {
                self.target_line = Some(self.line);
            }
            self.graph.extend(own);
        }
        let mut seen = BTreeSet::new();
        members.retain(|&vertex| seen.insert(vertex));
        Ok(members)
    }

    fn count_copies(&mut self, attributes: &Attributes, copies: usize) -> Result<()> {
        let bytes: usize = attributes.values().map(String::len).sum();
        self.copied = self.copied.saturating_add(bytes.saturating_mul(copies));
        match self.copied > MAX_COPIED {
            true => Err(Error::input("attributes are repeated past the limit of 256 MiB")
                .at_line(self.line)),
            false => Ok(()),
        }
    }

    /// One end of an edge: a subgraph, or a list of nodes.
    fn operand(&mut self, defaults: &[Attributes; 2], depth: usize) -> Result<(Vec<usize>, bool)> {
        let is_subgraph = self.keyword("subgraph");
        let name = if is_subgraph && !matches!(self.tokens.last(), Some((Token::Mark("{"), _))) {
            Some(self.name()?)
        } else {
            None
        };
        if self.mark("{") {
            let mut members = self.block(defaults.clone(), depth + 1)?;
            if let Some(known) = name.map(|name| self.subgraphs.entry(name).or_default()) {
                members.retain(|vertex| !known.contains(vertex));
                known.extend(members);
                members = known.clone();
            }
            return Ok((members, false));
        }
        if is_subgraph {
            return Err(self.expected("`{`"));
        }
        let mut nodes = Vec::new();
        while nodes.is_empty() || self.mark(",") {
            let name = self.name()?;
            self.count_copies(&defaults[0], 1)?;
            nodes.push(self.names.intern(&name));
            self.vertices.resize(self.names.len(), (defaults[0].clone(), self.line));
            while self.mark(":") {
                self.name()?;
            }
        }
        Ok((nodes, true))
    }

    fn chain(
        &mut self,
        defaults: &[Attributes; 2],
        depth: usize,
        members: &mut Vec<usize>,
    ) -> Result<()> {
        let (first, is_nodes) = self.operand(defaults, depth)?;
        let (mut groups, line) = (vec![first], self.line);
        while self.mark("->") {
            groups.push(self.operand(defaults, depth)?.0);
        }
        if self.mark("--") {
            return Err(
                Error::input("an edge needs its starting direction; write `->`").at_line(self.line)
            );
        }
        let attributes = self.attributes()?;
        let arrows = groups.windows(2).map(|pair| pair[0].len().saturating_mul(pair[1].len()));
        let arrows = arrows.fold(0, usize::saturating_add);
        self.implied = self.implied.saturating_add(arrows.saturating_sub(groups.len() - 1));
        let fault = match self.edges.len().saturating_add(arrows) > MAX_EDGES {
            true => Some(format!("the graph has more than the limit of {MAX_EDGES} edges")),
            false => (self.implied > MAX_IMPLIED).then(|| {
                format!("arrows between groups add more than the limit of {MAX_IMPLIED} edges")
            }),
        };
        fault.map_or(Ok(()), |cause| Err(Error::input(cause).at_line(line)))?;
        self.count_copies(&defaults[1], arrows)?;
        self.count_copies(&attributes, arrows.max(groups[0].len()))?;
        for &vertex in groups[0].iter().filter(|_| is_nodes && groups.len() == 1) {
            self.vertices[vertex].0.extend(attributes.clone());
            self.vertices[vertex].1 = line;
        }
        for ends in groups
            .windows(2)
            .flat_map(|pair| pair[0].iter().flat_map(|&u| pair[1].iter().map(move |&v| [u, v])))
        {
            let count = self.edges.len();
            let edge =
                if self.is_strict { *self.between.entry(ends).or_insert(count) } else { count };
            self.edges.extend((edge == count).then(|| (ends, defaults[1].clone(), line)));
            // An edge's own colour outranks a weight that it only inherits.
            if attributes.get("color").is_some_and(|color| weight_of(color).is_some())
                && edge == count
            {
                self.edges[edge].1.remove("weight");
            }
            self.edges[edge].1.extend(attributes.clone());
        }
        members.extend(groups.concat());
        Ok(())
    }

    /// Each edge's `id`. Else its `label`, if no other edge has the same. Else `e1`, `e2` and so on.
    fn edge_names(&self) -> Vec<String> {
        let mut uses = BTreeMap::<_, usize>::new();
        let given = self.edges.iter().map(|edge| edge.1.get("id").or(edge.1.get("label")));
        given.clone().flatten().for_each(|name| *uses.entry(name).or_default() += 1);
        let mut taken: Names = given.clone().flatten().collect();
        let name = |(k, (given, edge)): (usize, (Option<&String>, &(_, Attributes, _)))| match given
        {
            Some(name) if edge.1.contains_key("id") || uses[name] == 1 => name.clone(),
            _ => taken.fresh(&format!("e{}", k + 1)).to_owned(),
        };
        given.zip(&self.edges).enumerate().map(name).collect()
    }

    fn finish(self) -> Result<Graph> {
        let number = |text: &str, what: &str| {
            text.trim().parse().ok().and_then(whole).ok_or_else(|| {
                Error::input(format!("expected {what} (a whole number in range), found `{text}`"))
            })
        };
        let (mut builder, vertices) =
            (Builder::default(), as_words(self.names.iter().map(String::as_str)));
        for (name, (attributes, line)) in vertices.iter().zip(&self.vertices) {
            let need = attributes.get("inflow").map_or(Ok(2), |text| number(text, "an inflow"));
            builder.need(name, need.map_err(|error| error.at_line(*line))?)?;
            builder.vertex_lines.push(*line);
        }
        let (names, mut marked) = (self.edge_names(), [Vec::new(), Vec::new()]);
        builder.target_line = self.target_line;
        for (name, (ends, attributes, line)) in
            as_words(names.iter().map(String::as_str)).iter().zip(&self.edges)
        {
            let get = |key| attributes.get(key).map(|value| value.to_ascii_lowercase());
            let mut add = || {
                let weight = match (get("weight"), get("color").as_deref().and_then(weight_of)) {
                    (Some(weight), _) => number(&weight, "a weight")?,
                    (_, Some(weight)) => weight,
                    _ => {
                        return Err(Error::input(format!(
                            "edge `{name}` needs `color=red`, `color=blue` or a `weight`"
                        )));
                    }
                };
                if get("dir").as_deref() == Some("both") {
                    return Err(Error::input(format!(
                        "edge `{name}` needs one starting direction, but has `dir=both`"
                    )));
                }
                let back = usize::from(get("dir").as_deref() == Some("back"));
                let edge =
                    builder.edge(name, &vertices[ends[back]], &vertices[ends[1 - back]], weight)?;
                for (key, marked) in ["flip", "goal"].into_iter().zip(&mut marked) {
                    match get(key).as_deref() {
                        None | Some("false" | "no" | "0") => continue,
                        Some("true" | "yes" | "1") => marked.push(edge),
                        Some(other) => {
                            return Err(Error::input(format!(
                                "expected `{key}=true` or `{key}=false`, found `{other}`"
                            )));
                        }
                    }
                    builder.target_line.get_or_insert(*line);
                }
                Ok(())
            };
            add().map_err(|error| error.at_line(*line))?;
        }
        let line = builder.target_line;
        let located = |error: Error| line.into_iter().fold(error, Error::at_line);
        for (key, marked) in ["flip", "goal"].into_iter().zip(&mut marked) {
            let Some(listed) = self.graph.get(key) else { continue };
            // The value is one name, or names between spaces and commas.
            let find = |name: &str| names.iter().position(|known| known == name).map(EdgeId::new);
            let words = listed.split([' ', '\t', '\n', ',']).filter(|word| !word.is_empty());
            match find(listed) {
                Some(edge) => marked.push(edge),
                None => {
                    for word in words {
                        marked.push(
                            find(word)
                                .map_or_else(|| builder.find_edge(word), Ok)
                                .map_err(located)?,
                        );
                    }
                }
            }
        }
        match (marked[0].is_empty() && !self.graph.contains_key("flip"), &marked[1][..]) {
            (true, []) => Err(Error::input(
                "there is no target; give edges `flip=true`, or one edge `goal=true`",
            )),
            (true, &[goal]) => builder.build(Target::Goal(goal)),
            (false, []) => builder.build(Target::Flip(marked[0].clone())),
            _ => Err(located(Error::input("a graph has either one `goal` edge, or `flip` edges"))),
        }
    }
}

impl Graph {
    /// Reads a Graphviz `digraph`.
    pub fn from_dot(text: &str) -> Result<Self> {
        let mut reader = Reader { tokens: tokens(text)?, ..Reader::default() };
        reader.tokens.reverse();
        reader.is_strict = reader.keyword("strict");
        if !reader.keyword("digraph") {
            return Err(reader.expected("`digraph`, since each edge needs its starting direction"));
        }
        let is_open = reader.mark("{") || (reader.name().is_ok() && reader.mark("{"));
        if !is_open {
            return Err(reader.expected("`{`"));
        }
        reader.block(Default::default(), 0)?;
        reader.mark(";");
        if reader.tokens.is_empty() {
            reader.finish()
        } else {
            Err(reader.expected("the end of the file"))
        }
    }

    /// Writes the graph as a Graphviz `digraph`. The edges of the target are dashed.
    pub fn to_dot(&self) -> String {
        let quoted =
            |name: &str| format!("\"{}\"", name.replace('\\', "\\\\").replace('"', "\\\""));
        // Graphviz reads entities in a label.
        let label = |name: &str| quoted(&name.replace('&', "&amp;"));
        let mut text = "digraph {\n".to_owned();
        let (key, marked) = match self.target() {
            Target::Flip(edges) => ("flip", &edges[..]),
            Target::Goal(edge) => ("goal", std::slice::from_ref(edge)),
        };
        text += if marked.is_empty() { "  flip=\"\";\n" } else { "" };
        for (name, need) in
            self.vertices().map(|vertex| (self.vertex_name(vertex), self.need(vertex)))
        {
            text += &format!("  {} [label={}, inflow={need}];\n", quoted(name), label(name));
        }
        for (id, edge) in self.edges().map(|id| (id, self.edge(id))) {
            let ([from, to], name) =
                ([edge.from, edge.to].map(|v| quoted(self.vertex_name(v))), self.edge_name(id));
            let color = ["black", "red", "blue"].get(edge.weight as usize).unwrap_or(&"black");
            let target = if marked.binary_search(&id).is_ok() {
                format!(", {key}=true, style=dashed")
            } else {
                String::new()
            };
            text += &format!(
                "  {from} -> {to} [id={}, label={}, color={color}, weight={}{target}];\n",
                quoted(name),
                label(name),
                edge.weight
            );
        }
        text + "}\n"
    }
}
