//! The `.gorp` format.

use crate::{Builder, Half, Instance, VertexType};
use push1_text::{Error, Line, Result, statements};
use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;

/// Lines may come in any order, so each kind gets a pass of its own.
fn each(lines: &[Line], keyword: &str, read: &mut dyn FnMut(&Line) -> Result<()>) -> Result<()> {
    let mut chosen = lines.iter().filter(|line| line.keyword() == keyword);
    chosen.try_for_each(|line| read(line).map_err(|error| error.at_line(line.index())))
}

/// The vertex types that a text declares.
#[derive(Debug)]
pub struct Types(BTreeMap<String, VertexType>);

const MAX_TYPES: usize = 1 << 14;

impl Types {
    /// Reads the `type`, `atleast` and `exactly` lines, and passes over the rest.
    pub fn read(lines: &[Line]) -> Result<Self> {
        let mut types = BTreeMap::new();
        each(lines, "type", &mut |line| {
            let ([name], locations) = line.at_least("type NAME LOCATION...")?;
            if types.len() == MAX_TYPES {
                return Err(line.error(format!("a file declares at most {MAX_TYPES} types")));
            }
            let kind = VertexType::new(name, locations, |_| false)?;
            match types.insert(name.to_owned(), (kind, vec![false; 1 << locations.len()])) {
                Some(_) => Err(line.error(format!("there is already a type named `{name}`"))),
                None => Ok(()),
            }
        })?;
        for keyword in ["atleast", "exactly"] {
            each(lines, keyword, &mut |line| {
                let ([name], members) = line.at_least(&format!("{keyword} TYPE LOCATION..."))?;
                let unknown = || line.error(format!("no `type` line declares `{name}`"));
                let (kind, valid) = types.get_mut(name).ok_or_else(unknown)?;
                valid[kind.set(members)? as usize] = true;
                Ok(())
            })?;
            for (kind, valid) in types.values_mut().filter(|_| keyword == "atleast") {
                for k in 0..kind.locations().len() {
                    (0..valid.len()).for_each(|set| valid[set | 1 << k] |= valid[set]);
                }
            }
        }
        for (kind, valid) in types.values_mut() {
            let locations: Vec<_> = kind.locations().iter().map(String::as_str).collect();
            *kind = VertexType::new(kind.name(), &locations, |set| valid[set as usize])?;
        }

        Ok(Self(types.into_iter().map(|(name, (kind, _))| (name, kind)).collect()))
    }

    /// The declared or standard type of this name.
    pub fn find(&self, name: &str) -> Result<VertexType> {
        let found = self.0.get(name).cloned().or_else(|| VertexType::standard(name));
        found.ok_or_else(|| Error::input(format!("unknown type `{name}`")))
    }
}

impl FromStr for Instance {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        read(text, "flip")
    }
}

/// Reads a file whose `target` line is `flip` or `orient`.
pub(crate) fn read(text: &str, target: &str) -> Result<Instance> {
    let lines = statements(text)?;
    let keywords = ["type", "atleast", "exactly", "vertex", "edge", target];
    if let Some(line) = lines.iter().find(|line| !keywords.contains(&line.keyword().as_str())) {
        return Err(
            line.unknown(&format!("`type`, `atleast`, `exactly`, `vertex`, `edge` or `{target}`"))
        );
    }
    let types = Types::read(&lines)?;
    let mut builder = Builder::default();
    each(&lines, "vertex", &mut |line| {
        let [name, kind] = line.exactly("vertex NAME TYPE")?;
        builder.vertex_lines.push(line.index());
        builder.vertex(name, &types.find(kind)?).map(drop)
    })?;
    each(&lines, "edge", &mut |line| {
        let [name, u, a, v, b] = line.exactly("edge NAME FROM LOCATION TO LOCATION")?;
        builder.edge(name, [u, a], [v, b]).map(drop)
    })?;
    each(&lines, "flip", &mut |line| line.args().iter().try_for_each(|name| builder.flip(name)))?;
    if !lines.iter().any(|line| line.keyword() == target) {
        return Err(Error::input("there is no target; add a line `flip EDGE...`, or `orient`"));
    }
    each(&lines, "orient", &mut |line| line.exactly::<0>("orient").map(drop))?;
    builder.finish(target == "flip")
}

impl Instance {
    /// Writes all but the target.
    pub(crate) fn write_graph(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "version 1")?;
        for kind in &self.parts.types {
            let line =
                |keyword, set| [vec![keyword, kind.name()], kind.members(set)].concat().join(" ");
            writeln!(f, "{}", line("type", u32::MAX))?;
            let is_closed = kind.check_upward_closed().is_ok();
            let is_least =
                |set: u32| (0..16).all(|k| set >> k & 1 == 0 || !kind.allows(set ^ 1 << k));
            for set in kind.sets().filter(|&set| !is_closed || is_least(set)) {
                writeln!(f, "{}", line(if is_closed { "atleast" } else { "exactly" }, set))?;
            }
        }
        for vertex in self.vertices() {
            writeln!(f, "vertex {} {}", self.vertex_name(vertex), self.vertex_type(vertex).name())?;
        }
        for edge in self.edges() {
            let [[u, a], [v, b]] = Half::both(edge).map(|half| self.end_names(half));
            writeln!(f, "edge {} {u} {a} {v} {b}", self.edge_name(edge))?;
        }
        Ok(())
    }
}

impl fmt::Display for Instance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.write_graph(f)?;
        let mut flipped = self.edges().filter(|&edge| self.is_flipped(edge)).peekable();
        if flipped.peek().is_none() {
            writeln!(f, "flip")?;
        }
        flipped.try_for_each(|edge| writeln!(f, "flip {}", self.edge_name(edge)))
    }
}
