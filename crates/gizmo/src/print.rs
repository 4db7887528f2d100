//! Writes the `.net` format.

use crate::catalog::Catalog;
use crate::{Automaton, Body, Definition, Network, Result};
use std::collections::BTreeMap;
use std::fmt::{self, Display, Formatter};

/// The blocks of some definitions and of all that they use, and the names that they have there.
/// Different definitions of one name are renamed.
pub fn blocks(definitions: &[&Definition]) -> Result<(String, Vec<String>)> {
    catalogued(definitions).map(|(all, names)| (with_games(&all), names))
}

/// The same with no mention of a game, for a file that names it in another way, as a kit does.
pub fn blocks_alone(definitions: &[&Definition]) -> Result<(String, Vec<String>)> {
    let (all, names) = catalogued(definitions)?;
    Ok((all.iter().map(|definition| format!("{definition:#}\n")).collect(), names))
}

fn catalogued(definitions: &[&Definition]) -> Result<(Vec<Definition>, Vec<String>)> {
    let mut catalog = Catalog::default();
    let mut names = Vec::new();
    for definition in definitions {
        names.push(catalog.add(definition, &mut |_| Ok(None))?.name().to_owned());
    }
    Ok((catalog.list, names))
}

/// The block of each definition, after that of its game unless that is in force already.
pub(crate) fn with_games(definitions: &[Definition]) -> String {
    let (mut text, mut in_force) = (String::new(), BTreeMap::new());
    for definition in definitions {
        if let Body::Atom(atom) = definition.body()
            && let Some((name, rules)) = atom.game()
            && in_force.insert(name, rules) != Some(rules)
        {
            let lines: String = rules.lines().map(|line| format!("  {line}\n")).collect();
            text += &format!("game {name}\n{lines}end\n\n");
        }
        text += &format!("{definition}\n");
    }
    text
}

/// A definition that may not have been made yet.
pub(crate) struct Block<'a> {
    pub(crate) name: &'a str,
    pub(crate) locations: &'a [String],
    pub(crate) body: &'a Body,
}

impl Display for Block<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let (name, locations) = (self.name, self.locations.join(" "));
        let indented = |f: &mut Formatter, text: String| {
            text.lines().try_for_each(|line| writeln!(f, "  {line}"))
        };
        match self.body {
            Body::Diagram(diagram) => {
                writeln!(f, "gizmo {name} {locations}")?;
                indented(f, diagram.to_string())?;
            }
            Body::Atom(atom) => {
                let game = atom.game().filter(|_| !f.alternate());
                let game = game.map(|game| format!(" {}", game.0)).unwrap_or_default();
                writeln!(f, "board {name}{game}")?;
                indented(f, atom.to_string())?;
            }
            Body::Checked { base, check } => {
                let check: String =
                    check.iter().map(|t| format!(" {}", t.write(base.locations()))).collect();
                writeln!(f, "checked {name} {}\n  check{check}\n  keep {locations}", base.name())?;
            }
            Body::Network(network) => {
                writeln!(f, "network {name} {locations}")?;
                indented(f, network.to_string())?;
            }
        }
        writeln!(f, "end")
    }
}

/// The definition's own block, without those that it uses.
impl Display for Definition {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Block { name: self.name(), locations: self.locations(), body: self.body() }.fmt(f)
    }
}

/// The body of a `gizmo` block.
impl Display for Automaton {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (state, traversal, next) in self.transitions() {
            writeln!(f, "{state}:{}:{next}", traversal.write(self.locations()))?;
        }
        if self.transitions().next().is_none_or(|first| first.0 != 0) {
            writeln!(f, "start 0")?;
        }
        if (0..self.states()).all(|state| self.is_accepting(state)) {
            return Ok(());
        }
        let accepting = (0..self.states()).filter(|&state| self.is_accepting(state));
        writeln!(f, "accept{}", accepting.map(|state| format!(" {state}")).collect::<String>())
    }
}

/// One `part` line for each part.
impl Display for Network {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (name, part) in self.part_names().iter().zip(self.parts()) {
            write!(f, "part {name} {}", part.definition().name())?;
            for (location, &net) in part.definition().locations().iter().zip(part.nets()) {
                write!(f, " {location}={}", self.nets()[net])?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}
