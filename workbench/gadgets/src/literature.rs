//! The gadgets that have names, and what is published about them.

use crate::doors;
use push1_gizmo::{Body, Definition, Error, Library, Result, Shelf};
use std::sync::{LazyLock, OnceLock};

/// No named gadget has more locations.
pub(crate) const MAX_LOCATIONS: usize = 6;

/// A named gadget in each state of its diagram.
pub(crate) struct Gadget {
    pub(crate) states: Vec<Definition>,
    /// Whether it is one of the variants of the doors.
    pub(crate) is_door: bool,
    results: Vec<String>,
}

impl Gadget {
    fn new(first: &Definition, is_door: bool, results: Vec<String>) -> Result<Self> {
        let mut states = vec![first.clone()];
        if let Body::Diagram(diagram) = first.body() {
            for state in 1..diagram.states() {
                let name = format!("{}:{state}", first.name());
                states.push(Definition::diagram(&name, diagram.starting_at(state)?)?);
            }
        }
        Ok(Self { states, is_door, results })
    }

    pub(crate) fn name(&self) -> &str {
        self.states[0].name()
    }
}

/// What `literature.net` holds.
struct Listed {
    gadgets: Vec<Gadget>,
    results_on_doors: Vec<String>,
}

fn read() -> Result<Listed> {
    let mut listed = Library::default();
    let mut results = Vec::new();
    listed.read_with(include_str!("../literature.net"), |_, line| {
        let colon = line.args().iter().position(|&word| word == ":");
        let colon = colon.ok_or_else(|| Error::internal("a result has no text"))?;
        let text = line.args()[colon + 1..].join(" ");
        results.extend(line.args()[..colon].iter().map(|&name| (name, text.clone())));
        Ok(())
    })?;
    let results_on = |name: &str| {
        results.iter().filter(|result| result.0 == name).map(|result| result.1.clone()).collect()
    };
    let gadgets = listed.own().map(|first| Gadget::new(first, false, results_on(first.name())));
    Ok(Listed { gadgets: gadgets.collect::<Result<_>>()?, results_on_doors: results_on("door") })
}

static LISTED: LazyLock<Listed> = LazyLock::new(|| read().expect("the literature is valid"));

/// The variants of the doors that have so many locations.
fn variants(locations: usize) -> &'static [Gadget] {
    static MADE: [OnceLock<Vec<Gadget>>; MAX_LOCATIONS + 1] = [const { OnceLock::new() }; _];
    let door = |door| Gadget::new(&door?, true, LISTED.results_on_doors.clone());
    let make = || doors::variants(locations).map(door).collect::<Result<_>>();
    MADE.get(locations).map_or(&[], |made| made.get_or_init(|| make().expect("doors are valid")))
}

/// The gadgets that have so many locations: those of `literature.net`, and then the doors.
pub(crate) fn gadgets(locations: usize) -> impl Iterator<Item = &'static Gadget> {
    let fits = move |gadget: &&Gadget| gadget.states[0].locations().len() == locations;
    LISTED.gadgets.iter().filter(fits).chain(variants(locations))
}

/// The gadget that has a state of this name.
pub(crate) fn gadget_of(name: &str) -> Option<&'static Gadget> {
    let stem = name.split(':').next()?;
    let is_it = |gadget: &&Gadget| gadget.name() == stem;
    let door = || variants(doors::word_of(stem)?.len()).iter().find(is_it);
    let gadget = LISTED.gadgets.iter().find(is_it).or_else(door)?;
    gadget.states.iter().any(|state| state.name() == name).then_some(gadget)
}

/// Each state of each named gadget that has so many locations.
pub fn with_locations(count: usize) -> impl Iterator<Item = &'static Definition> {
    gadgets(count).flat_map(|gadget| &gadget.states)
}

struct Named;

impl Shelf for Named {
    fn find(&self, name: &str) -> Option<&Definition> {
        gadget_of(name)?.states.iter().find(|state| state.name() == name)
    }

    fn all(&self) -> Vec<&Definition> {
        (0..=MAX_LOCATIONS).flat_map(with_locations).collect()
    }
}

/// Every named gadget, as a state diagram. `NAME:1` is the gadget `NAME` started in state 1.
pub fn named() -> &'static Library {
    static NAMED: LazyLock<Library> = LazyLock::new(|| Library::default().upon(&Named));
    &NAMED
}

/// The published results on the named gadget, each as a sentence with its source.
pub fn results(name: &str) -> &'static [String] {
    gadget_of(name).map_or(&[], |gadget| &gadget.results)
}

/// The gadget and the state that one of the names in [`named`] stands for.
pub fn state_of(name: &str) -> Option<(&'static str, usize)> {
    let gadget = gadget_of(name)?;
    Some((gadget.name(), gadget.states.iter().position(|state| state.name() == name)?))
}
