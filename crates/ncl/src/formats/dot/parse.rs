//! The nodes and edges that the statements of a file make, as Graphviz finds them.

use super::attributes::Attributes;
use super::tokens::Tokens;
use hashbrown::{HashMap, HashSet};
use push1_text::{Error, Names, Result};

const MAX_NESTING: usize = 64;
pub(super) const MAX_EDGES: usize = 2_000_000;
/// The most nodes and subgraphs together.
pub(super) const MAX_NODES: usize = 2_000_000;
/// The most times that a node joins a subgraph.
const MAX_MEMBERS: usize = 10_000_000;
/// The most edges beyond one for each `->`, as in `{a b} -> {c d}`.
const MAX_IMPLIED: usize = 200_000;
/// The most bytes of attributes that are copied from defaults and lists to nodes and edges.
const MAX_COPIED: usize = 1 << 28;

pub(super) struct Node {
    pub(super) attributes: Attributes,
    pub(super) line: usize,
}

pub(super) struct Edge {
    pub(super) ends: [usize; 2],
    pub(super) attributes: Attributes,
    pub(super) line: usize,
}

#[derive(Default)]
pub(super) struct Digraph {
    /// Those of the whole graph. A subgraph's own mean nothing here.
    pub(super) attributes: Attributes,
    /// Those that are lists of names, which only JSON has.
    pub(super) lists: HashMap<String, Vec<String>>,
    /// Where they last gave a target.
    pub(super) target_line: Option<usize>,
    pub(super) names: Names,
    pub(super) nodes: Vec<Node>,
    pub(super) edges: Vec<Edge>,
}

#[derive(Clone, Default)]
struct Defaults {
    node: Attributes,
    edge: Attributes,
}

/// What a subgraph keeps until it is opened again.
#[derive(Default)]
struct Subgraph {
    /// Those that it sets itself.
    defaults: Defaults,
    /// Its nodes, in the order in which it first names them.
    nodes: Vec<usize>,
    members: HashSet<usize>,
    /// A name stands for a subgraph only within its parent.
    children: HashMap<String, usize>,
}

/// One end of an edge.
enum Operand {
    Nodes(Vec<usize>),
    Subgraph(usize),
}

struct Parser {
    tokens: Tokens,
    is_strict: bool,
    graph: Digraph,
    /// The first is the whole graph.
    subgraphs: Vec<Subgraph>,
    /// The subgraphs that are open, the innermost last.
    open: Vec<usize>,
    /// The edges that can be named again: by their ends if the graph is strict, and else by their
    /// ends and key.
    known: HashMap<([usize; 2], Option<String>), usize>,
    /// What counts against `MAX_MEMBERS`, `MAX_IMPLIED` and `MAX_COPIED`.
    members: usize,
    implied: usize,
    copied: usize,
}

pub(super) fn digraph(text: &str) -> Result<Digraph> {
    let mut tokens = Tokens::new(text)?;
    let is_strict = tokens.keyword("strict");
    if !tokens.keyword("digraph") {
        return Err(tokens.expected("`digraph`, since each edge needs its starting direction"));
    }
    if !tokens.has_ahead(0, "{") {
        tokens.name().map_err(|_| tokens.expected("`{`"))?;
    }
    let mut parser = Parser {
        tokens,
        is_strict,
        graph: Digraph::default(),
        subgraphs: vec![Subgraph::default()],
        open: Vec::new(),
        known: HashMap::new(),
        members: 0,
        implied: 0,
        copied: 0,
    };
    parser.block(0, &Defaults::default())?;
    parser.tokens.mark(";");
    if !parser.tokens.is_empty() {
        return Err(parser.tokens.expected("the end of the file"));
    }
    Ok(parser.graph)
}

impl Parser {
    fn error(&self, cause: impl Into<String>) -> Error {
        Error::input(cause).at_line(self.tokens.line)
    }

    fn assignment(&mut self, attributes: &mut Attributes) -> Result<()> {
        let name = self.tokens.name()?;
        self.tokens.expect("=")?;
        attributes.set(&name, self.tokens.name()?);
        Ok(())
    }

    /// Any number of lists in square brackets.
    fn attributes(&mut self) -> Result<Attributes> {
        let mut attributes = Attributes::default();
        while self.tokens.mark("[") {
            while !self.tokens.mark("]") {
                self.assignment(&mut attributes)?;
                _ = self.tokens.mark(",") || self.tokens.mark(";");
            }
        }
        Ok(attributes)
    }

    /// The statements of a subgraph, with their braces.
    fn block(&mut self, subgraph: usize, inherited: &Defaults) -> Result<()> {
        self.tokens.expect("{")?;
        if self.open.len() > MAX_NESTING {
            return Err(self.error(format!("subgraphs nest past the limit of {MAX_NESTING}")));
        }
        self.open.push(subgraph);
        let mut defaults = inherited.clone();
        defaults.node.overlay(&self.subgraphs[subgraph].defaults.node);
        defaults.edge.overlay(&self.subgraphs[subgraph].defaults.edge);
        while !self.tokens.mark("}") {
            let mut own = Attributes::default();
            if self.tokens.keyword("node") {
                let attributes = self.attributes()?;
                defaults.node.overlay(&attributes);
                self.subgraphs[subgraph].defaults.node.overlay(&attributes);
            } else if self.tokens.keyword("edge") {
                let attributes = self.attributes()?;
                defaults.edge.overlay(&attributes);
                self.subgraphs[subgraph].defaults.edge.overlay(&attributes);
            } else if self.tokens.keyword("graph") {
                own = self.attributes()?;
            } else if self.tokens.has_ahead(1, "=") {
                self.assignment(&mut own)?;
            } else if !self.tokens.mark(";") {
                self.statement(subgraph, &defaults)?;
            }
            if subgraph == 0 && (own.mentions("flip") || own.mentions("goal")) {
                self.graph.target_line = Some(self.tokens.line);
                self.graph.attributes.overlay(&own);
            }
        }
        self.open.pop();
        Ok(())
    }

    fn count_copies(&mut self, attributes: &Attributes, copies: usize) -> Result<()> {
        let bytes = attributes.bytes() + attributes.key.as_ref().map_or(0, String::len);
        self.copied = self.copied.saturating_add(bytes.saturating_mul(copies));
        if self.copied > MAX_COPIED {
            return Err(self.error("attributes are repeated past the limit of 256 MiB"));
        }
        Ok(())
    }

    fn check_nodes(&self) -> Result<()> {
        if self.graph.nodes.len() + self.subgraphs.len() > MAX_NODES {
            Err(self.error(format!("there are over {MAX_NODES} nodes and subgraphs")))
        } else if self.members > MAX_MEMBERS {
            Err(self.error(format!("the subgraphs hold over {MAX_MEMBERS} nodes in all")))
        } else {
            Ok(())
        }
    }

    /// A node with any port. It takes the defaults if it is new, and joins each open subgraph.
    fn node(&mut self, defaults: &Attributes) -> Result<usize> {
        let node = self.graph.names.intern(&self.tokens.name()?);
        if node == self.graph.nodes.len() {
            self.count_copies(defaults, 1)?;
            self.graph.nodes.push(Node { attributes: defaults.clone(), line: self.tokens.line });
        }
        for &open in &self.open[1..] {
            if self.subgraphs[open].members.insert(node) {
                self.subgraphs[open].nodes.push(node);
                self.members += 1;
            }
        }
        self.check_nodes()?;
        while self.tokens.mark(":") {
            self.tokens.name()?;
        }
        Ok(node)
    }

    fn operand(&mut self, parent: usize, defaults: &Defaults) -> Result<Operand> {
        let has_keyword = self.tokens.keyword("subgraph");
        let is_anonymous = self.tokens.has_ahead(0, "{");
        if !has_keyword && !is_anonymous {
            let mut nodes = vec![self.node(&defaults.node)?];
            while self.tokens.mark(",") {
                nodes.push(self.node(&defaults.node)?);
            }
            return Ok(Operand::Nodes(nodes));
        }
        let mut subgraph = self.subgraphs.len();
        if !is_anonymous {
            let name = self.tokens.name()?;
            subgraph = *self.subgraphs[parent].children.entry(name).or_insert(subgraph);
        }
        if subgraph == self.subgraphs.len() {
            self.subgraphs.push(Subgraph::default());
        }
        self.check_nodes()?;
        self.block(subgraph, defaults)?;
        Ok(Operand::Subgraph(subgraph))
    }

    /// A statement of nodes, of a subgraph, or of edges between those.
    fn statement(&mut self, parent: usize, defaults: &Defaults) -> Result<()> {
        let mut operands = vec![self.operand(parent, defaults)?];
        let line = self.tokens.line;
        while self.tokens.mark("->") {
            operands.push(self.operand(parent, defaults)?);
        }
        if self.tokens.mark("--") {
            return Err(self.error("an edge needs its starting direction; write `->`"));
        }
        let attributes = self.attributes()?;
        if let [Operand::Nodes(nodes)] = &operands[..] {
            self.count_copies(&attributes, nodes.len())?;
            for &node in nodes {
                self.graph.nodes[node].attributes.overlay(&attributes);
                self.graph.nodes[node].line = line;
            }
        }
        for pair in operands.windows(2) {
            // A subgraph stands for all that it holds when the statement ends.
            let [tails, heads] = [&pair[0], &pair[1]].map(|operand| match operand {
                Operand::Nodes(nodes) => nodes.clone(),
                Operand::Subgraph(subgraph) => self.subgraphs[*subgraph].nodes.clone(),
            });
            let arrows = tails.len().saturating_mul(heads.len());
            self.count_arrows(arrows).map_err(|error| error.at_line(line))?;
            self.count_copies(&defaults.edge, arrows)?;
            self.count_copies(&attributes, arrows)?;
            for ends in tails.iter().flat_map(|&tail| heads.iter().map(move |&head| [tail, head])) {
                self.edge(Edge { ends, attributes: attributes.clone(), line }, &defaults.edge)?;
            }
        }
        Ok(())
    }

    fn count_arrows(&mut self, arrows: usize) -> Result<()> {
        self.implied = self.implied.saturating_add(arrows.saturating_sub(1));
        if self.graph.edges.len().saturating_add(arrows) > MAX_EDGES {
            Err(Error::input(format!("the graph has more than the limit of {MAX_EDGES} edges")))
        } else if self.implied > MAX_IMPLIED {
            Err(Error::input(format!(
                "arrows between groups add more than the limit of {MAX_IMPLIED} edges"
            )))
        } else {
            Ok(())
        }
    }

    /// Adds an edge, or gives its attributes to the one that it names again.
    fn edge(&mut self, mut edge: Edge, defaults: &Attributes) -> Result<()> {
        let (count, key) = (self.graph.edges.len(), edge.attributes.key.clone());
        let index = match (self.is_strict, &key) {
            (true, _) => *self.known.entry((edge.ends, None)).or_insert(count),
            (false, Some(_)) => *self.known.entry((edge.ends, key.clone())).or_insert(count),
            (false, None) => count,
        };
        if let Some(earlier) = self.graph.edges.get_mut(index) {
            // Graphviz then drops the statement or doubles the edge, by where each stands.
            if key.is_some() && key != earlier.attributes.key {
                let cause = "a strict graph already has this edge, and not under this `key`";
                return Err(Error::input(cause).at_line(edge.line));
            }
            earlier.attributes.overlay(&edge.attributes);
            return Ok(());
        }
        let mut attributes = defaults.clone();
        // An edge's own colour outranks a weight that it only inherits.
        if edge.attributes.weight_of_color().is_some() {
            attributes.remove("weight");
        }
        attributes.overlay(&edge.attributes);
        attributes.key = key;
        edge.attributes = attributes;
        self.graph.edges.push(edge);
        Ok(())
    }
}
