//! What each name stands for: the sections `LEGEND` and `COLLISIONLAYERS`.

use super::objects::Definition;
use super::source::{Row, Section, Source};
use crate::rule::Selector;
use crate::{Cell, Object};
use indexmap::IndexMap;
use push1_text::{Error, Result};

const MAX_OBJECTS: usize = 1 << 12;

#[derive(Clone, Debug)]
pub(crate) enum Meaning {
    Object(Object),
    /// Any one of these, by `or`.
    Property(Vec<Object>),
    /// All of these, by `and`.
    Aggregate(Vec<Object>),
}

impl Meaning {
    pub(crate) fn objects(&self) -> &[Object] {
        match self {
            Self::Object(object) => std::slice::from_ref(object),
            Self::Property(objects) | Self::Aggregate(objects) => objects,
        }
    }

    pub(super) fn selector(&self) -> Selector {
        Selector { objects: self.objects().to_vec(), needs_all: matches!(self, Self::Aggregate(_)) }
    }
}

#[derive(Clone, Debug)]
struct Entry {
    meaning: Meaning,
    /// The name as it was written.
    written: String,
    line: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Legend {
    pub(crate) objects: Vec<Definition>,
    /// By name in lower case.
    entries: IndexMap<String, Entry>,
    /// The layer of each object.
    pub(super) layers: Vec<usize>,
    pub(crate) background: Object,
}

impl Legend {
    pub(super) fn read(objects: Vec<Definition>, source: &Source) -> Result<Self> {
        if let Some(excess) = objects.get(MAX_OBJECTS) {
            let cause = format!("a game has at most {MAX_OBJECTS} objects");
            return Err(Error::input(cause).at_line(excess.line));
        }
        let (entries, layers) = Default::default();
        let mut legend = Self { objects: objects.clone(), entries, layers, background: Object(0) };
        for (object, Definition { names, line, .. }) in (0..).map(Object).zip(&objects) {
            names
                .iter()
                .try_for_each(|name| legend.declare(name, Meaning::Object(object), *line))?;
        }
        source.statements(Section::Legend).try_for_each(|row| legend.define(row))?;
        legend.layers = legend.layers_from(source)?;
        legend.entries.values().try_for_each(|entry| legend.check(entry))?;
        legend.background = legend.required("background")?.objects()[0];
        Ok(legend)
    }

    fn declare(&mut self, name: &str, meaning: Meaning, line: usize) -> Result<()> {
        match self
            .entries
            .insert(name.to_lowercase(), Entry { meaning, written: name.to_owned(), line })
        {
            Some(old) => {
                Err(Error::input(format!("`{name}` is already defined on line {}", old.line))
                    .at_line(line))
            }
            None => Ok(()),
        }
    }

    fn define(&mut self, row: &Row) -> Result<()> {
        let usage = || row.error("expected `A = B`, `A = B or C ...` or `A = B and C ...`");
        let (name, rest) = row.text.split_once('=').ok_or_else(usage)?;
        let (name, rest) = (name.trim(), rest.to_lowercase());
        let words: Vec<_> = rest.split_whitespace().collect();
        let joint = words.get(1).copied();
        let is_regular = words.iter().skip(1).step_by(2).all(|&word| Some(word) == joint);
        if name.is_empty()
            || name.contains(char::is_whitespace)
            || words.len() % 2 == 0
            || !is_regular
        {
            return Err(usage());
        }
        let mut objects = Vec::new();
        for word in words.iter().step_by(2) {
            match (self.known(word, row)?, joint) {
                (Meaning::Property(_), Some("and")) | (Meaning::Aggregate(_), Some("or")) => {
                    return Err(row.error(format!(
                        "`and` and `or` cannot be mixed, as they are by `{word}`"
                    )));
                }
                (meaning, _) => objects.extend(meaning.objects()),
            }
            if objects.len() > MAX_OBJECTS {
                return Err(row.error(format!("a name stands for at most {MAX_OBJECTS} objects")));
            }
        }
        let meaning = match joint {
            None => self.known(words[0], row)?.clone(),
            Some("or") => Meaning::Property(objects),
            Some("and") => Meaning::Aggregate(objects),
            _ => return Err(usage()),
        };
        self.declare(name, meaning, row.line)
    }

    /// An object that is named on several layers is on the last.
    fn layers_from(&self, source: &Source) -> Result<Vec<usize>> {
        let mut layers = vec![None; self.objects.len()];
        for (layer, row) in source.statements(Section::Layers).enumerate() {
            for name in row.text.to_lowercase().replace(',', " ").split_whitespace() {
                match self.known(name, row)? {
                    Meaning::Aggregate(_) => {
                        return Err(row.error(format!(
                            "`{name}` is defined by `and`, so it has no one layer"
                        )));
                    }
                    meaning => {
                        meaning.objects().iter().for_each(|it| layers[it.index()] = Some(layer))
                    }
                }
            }
        }
        let placed = |(layer, object): (Option<usize>, &Definition)| {
            layer.ok_or_else(|| {
                Error::input(format!("`{}` is on no collision layer", object.name))
                    .at_line(object.line)
            })
        };
        layers.into_iter().zip(&self.objects).map(placed).collect()
    }

    fn check(&self, Entry { meaning, written, line }: &Entry) -> Result<()> {
        let Meaning::Aggregate(objects) = meaning else { return Ok(()) };
        let mut layers: Vec<_> = objects.iter().map(|&object| self.layer(object)).collect();
        layers.sort_unstable();
        match layers.windows(2).any(|pair| pair[0] == pair[1]) {
            true => {
                Err(Error::input(format!("`{written}` has two objects of one layer"))
                    .at_line(*line))
            }
            false => Ok(()),
        }
    }

    pub(super) fn layer(&self, object: Object) -> usize {
        self.layers[object.index()]
    }

    /// The meaning of a name in lower case.
    pub(crate) fn find(&self, name: &str) -> Option<&Meaning> {
        self.entries.get(name).map(|entry| &entry.meaning)
    }

    /// The number of a name in lower case, and its meaning.
    pub(super) fn numbered(&self, name: &str) -> Option<(usize, &Meaning)> {
        self.entries.get_full(name).map(|(number, _, entry)| (number, &entry.meaning))
    }

    /// The name of a number, and its objects.
    pub(super) fn entry(&self, number: usize) -> (&str, &[Object]) {
        (&self.entries[number].written, self.entries[number].meaning.objects())
    }

    pub(super) fn known(&self, name: &str, row: &Row) -> Result<&Meaning> {
        self.find(name).ok_or_else(|| row.error(format!("`{name}` is not defined")))
    }

    pub(super) fn required(&self, name: &str) -> Result<&Meaning> {
        self.find(name).ok_or_else(|| Error::input(format!("a game must define `{name}`")))
    }

    /// The objects that a letter in a level stands for.
    pub(crate) fn letter(&self, letter: char) -> Result<Cell> {
        match self.find(&letter.to_lowercase().to_string()) {
            None => Err(Error::input(format!("the legend has no letter `{letter}`"))),
            Some(Meaning::Property(_)) => {
                Err(Error::input(format!("`{letter}` is defined by `or`, so it is no one cell")))
            }
            Some(meaning) => Ok(meaning.objects().iter().copied().collect()),
        }
    }

    pub(crate) fn letters(&self) -> impl Iterator<Item = (char, Cell)> {
        let letters = self.entries.values().filter_map(|entry| entry.written.parse().ok());
        letters.filter_map(|letter| Some((letter, self.letter(letter).ok()?)))
    }
}
