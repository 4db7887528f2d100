//! The `.ncl` format, and witnesses as edge names.

use crate::{Builder, EdgeId, Graph, Target};
use push1_text::{Error, Line, Result, Script, statements};
use std::collections::BTreeSet;
use std::fmt;
use std::str::FromStr;

impl FromStr for Graph {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let mut builder = Builder::default();
        let (mut targets, mut declared) = (Vec::new(), BTreeSet::new());
        let lines = statements(text)?;
        for line in &lines {
            let mut read = || {
                match line.keyword().as_str() {
                    "edge" => {
                        let [name, from, to, weight] = line.exactly("edge NAME FROM TO WEIGHT")?;
                        builder.edge(name, from, to, line.number(weight, "a weight")?)?;
                    }
                    "vertex" => {
                        let vertex = match *line.args() {
                            [name] => builder.vertex(name)?,
                            [name, need] => builder.need(name, line.number(need, "an inflow")?)?,
                            _ => return Err(line.usage("vertex NAME [INFLOW]")),
                        };
                        if !declared.insert(vertex) {
                            return Err(
                                line.error(format!("vertex `{}` is given twice", line.args()[0]))
                            );
                        }
                        builder.vertex_lines.resize(builder.vertices(), 0);
                        builder.vertex_lines[vertex.index()] = line.index();
                    }
                    "flip" | "goal" => targets.push(line),
                    _ => return Err(line.unknown("`edge`, `vertex`, `flip` or `goal`")),
                }
                Ok(())
            };
            read().map_err(|error| error.at_line(line.index()))?;
            builder.vertex_lines.resize(builder.vertices(), line.index());
        }
        builder.target_line = targets.first().map(|line| line.index());
        let target = read_target(&builder, &targets)?;
        builder.build(target)
    }
}

fn read_target(builder: &Builder, lines: &[&Line]) -> Result<Target> {
    let find = |line: &Line, name| builder.find_edge(name).map_err(|e| e.at_line(line.index()));
    match lines {
        [] => Err(Error::input("there is no target; add a line `flip EDGE...` or `goal EDGE`")),
        [line] if line.keyword() == "goal" => {
            let [name] = line.exactly("goal EDGE")?;
            find(line, name).map(Target::Goal)
        }
        [_, second, ..] if lines.iter().any(|line| line.keyword() == "goal") => {
            Err(second.error("a graph has either one `goal` line, or `flip` lines"))
        }
        _ => {
            let mut edges = BTreeSet::new();
            for (line, name) in lines.iter().flat_map(|l| l.args().iter().map(move |n| (l, n))) {
                if !edges.insert(find(line, name)?) {
                    return Err(line.error(format!("`flip` names edge `{name}` twice")));
                }
            }
            Ok(Target::Flip(edges.into_iter().collect()))
        }
    }
}

impl fmt::Display for Graph {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "version 1")?;
        for vertex in self.vertices() {
            writeln!(f, "vertex {} {}", self.vertex_name(vertex), self.need(vertex))?;
        }
        for (id, edge) in self.edges().map(|id| (id, self.edge(id))) {
            let [from, to] = [edge.from, edge.to].map(|vertex| self.vertex_name(vertex));
            writeln!(f, "edge {} {from} {to} {}", self.edge_name(id), edge.weight)?;
        }
        match self.target() {
            Target::Goal(edge) => writeln!(f, "goal {}", self.edge_name(*edge)),
            Target::Flip(edges) if edges.is_empty() => writeln!(f, "flip"),
            Target::Flip(edges) => {
                edges.iter().try_for_each(|&edge| writeln!(f, "flip {}", self.edge_name(edge)))
            }
        }
    }
}

impl Graph {
    /// Reads edge names separated by white space, and replays them.
    pub fn read_witness(&self, text: &str) -> Result<Vec<EdgeId>> {
        Script::by_word(text, |name| self.find_edge(name))?.checked(|flips| self.replay(flips))
    }

    /// Writes one name a line, for edges of this graph.
    pub fn write_witness(&self, flips: &[EdgeId]) -> String {
        flips.iter().flat_map(|&edge| [self.edge_name(edge), "\n"]).collect()
    }
}
