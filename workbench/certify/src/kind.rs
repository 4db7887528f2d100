//! The kinds of part in a level: boards, and networks of other kinds. Each gets a small machine.

use crate::quotient::Quotient;
use hashbrown::HashMap;
use push1_gizmo::{Automaton, Budget, Definition, Explored, Product};
use push1_grid::{Board, Point};
use push1_text::{Error, Result};
use std::collections::BTreeSet;

/// The first locations of every tile, in the checker's order. Its edges follow.
pub(crate) const TERMINALS: [&str; 5] = ["x", "i", "o", "y", "j"];

/// A copy of a kind within a network.
#[derive(Debug)]
pub(crate) struct Part {
    pub(crate) kind: usize,
    /// The net at each location. The first nets are the network's own locations.
    pub(crate) nets: Vec<usize>,
}

#[derive(Debug)]
pub(crate) enum Body {
    Board(Definition),
    Network { parts: Vec<Part>, explored: Box<Explored<Product<Automaton>>> },
}

/// A configuration of a kind's body, and the states in which its machine may be following that.
#[derive(Debug)]
pub(crate) struct Cover {
    pub(crate) states: BTreeSet<usize>,
    /// The places of a board's blocks, or the states of a network's parts.
    pub(crate) config: Vec<usize>,
}

#[derive(Debug)]
pub(crate) struct Kind {
    pub(crate) name: String,
    pub(crate) body: Body,
    pub(crate) machine: Quotient,
    pub(crate) covers: Vec<Cover>,
}

/// The cells of a board that are not wall, with their letters. Those of its locations come first.
pub(crate) fn places(board: &Board, locations: &[String]) -> Vec<(Point, char)> {
    let location = |letter: char| locations.iter().position(|name| *name == letter.to_string());
    let mut cells: Vec<_> = board.cells().collect();
    cells.sort_by_key(|&(_, letter)| location(letter).unwrap_or(locations.len()));
    cells
}

pub(crate) fn as_board(definition: &Definition) -> Result<&Board> {
    let name = definition.name();
    let neither = || Error::input(format!("`{name}` is neither a board nor a network of boards"));
    Board::of(definition).ok_or_else(neither)
}

impl Body {
    /// The automaton with a state for each configuration that the agent can leave behind.
    pub(crate) fn exact(&self, budget: Budget) -> Result<&Automaton> {
        match self {
            Self::Board(definition) => definition.automaton(budget),
            Self::Network { explored, .. } => Ok(explored.automaton()),
        }
    }

    fn config(&self, state: usize, budget: Budget) -> Result<Vec<usize>> {
        match self {
            Self::Board(definition) => {
                let board = as_board(definition)?;
                let blocks = board.blocks(state, budget)?;
                let places = places(board, definition.locations());
                let has_block = |&k: &usize| blocks.contains(&places[k].0.map(|v| v as usize));
                Ok((0..places.len()).filter(has_block).collect())
            }
            Self::Network { explored, parts } => {
                let config = explored.config(state).unwrap_or_default();
                Ok((0..parts.len()).map(|part| explored.mechanism().state(config, part)).collect())
            }
        }
    }
}

impl Kind {
    fn new(name: &str, body: Body, budget: Budget) -> Result<Self> {
        let exact = body.exact(budget)?;
        let machine = Quotient::new(exact, budget)?;
        let mut covers = Vec::new();
        for (followed, states) in machine.following(exact)?.into_iter().enumerate() {
            covers.push(Cover { states, config: body.config(followed, budget)? });
        }
        let states = machine.automaton.states();
        tracing::info!(kind = name, exact = exact.states(), states, "machine");
        Ok(Self { name: name.to_owned(), body, machine, covers })
    }

    pub(crate) fn locations(&self) -> &[String] {
        self.machine.automaton.locations()
    }
}

/// Each kind comes after those of its parts.
#[derive(Debug, Default)]
pub(crate) struct Kinds {
    pub(crate) list: Vec<Kind>,
    /// The kind of each definition, by its name and its locations in the kind's order.
    known: HashMap<(String, Vec<String>), usize>,
}

impl Kinds {
    /// The kind of a tile, whose locations are the terminals and then its edges. A vertex has a
    /// `y` and a `j` that lead nowhere.
    pub(crate) fn of_tile(&mut self, tile: &Definition, budget: Budget) -> Result<usize> {
        let edges = tile.locations().iter().filter(|name| !TERMINALS.contains(&name.as_str()));
        let locations = TERMINALS.into_iter().map(String::from).chain(edges.cloned()).collect();
        self.add(tile, locations, budget)
    }

    fn add(&mut self, gizmo: &Definition, locations: Vec<String>, budget: Budget) -> Result<usize> {
        let key = (gizmo.name().to_owned(), locations.clone());
        if let Some(&kind) = self.known.get(&key) {
            return Ok(kind);
        }
        let body = if gizmo.as_network().is_none() && locations == gizmo.locations() {
            as_board(gizmo)?;
            Body::Board(gizmo.clone())
        } else {
            self.network(gizmo, locations, budget)?
        };
        let kind = Kind::new(gizmo.name(), body, budget)?;
        self.known.insert(key, self.list.len());
        self.list.push(kind);
        Ok(self.list.len() - 1)
    }

    /// A gizmo as a network on `locations`, which include its own. A board is its only part.
    fn network(
        &mut self,
        gizmo: &Definition,
        locations: Vec<String>,
        budget: Budget,
    ) -> Result<Body> {
        let own = gizmo.locations();
        let renumber = |net: usize| match own.get(net) {
            Some(name) => locations.iter().take_while(|other| *other != name).count(),
            None => net - own.len() + locations.len(),
        };
        let inner: Vec<(&Definition, Vec<usize>)> = match gizmo.as_network() {
            Some(network) => network
                .parts()
                .iter()
                .map(|part| (part.definition(), part.nets().to_vec()))
                .collect(),
            None => vec![(gizmo, (0..own.len()).collect())],
        };
        let mut parts = Vec::new();
        for (definition, nets) in inner {
            let kind = self.add(definition, definition.locations().to_vec(), budget)?;
            parts.push(Part { kind, nets: nets.into_iter().map(renumber).collect() });
        }
        let wired = parts
            .iter()
            .map(|part| (self.list[part.kind].machine.automaton.clone(), &part.nets[..]));
        let explored = Explored::new(Product::new(locations.into(), wired), budget)?;
        Ok(Body::Network { parts, explored: Box::new(explored) })
    }

    /// The path to each board within a kind, depth first. A path lists the slots on the way down.
    pub(crate) fn paths(&self, kind: usize) -> Vec<Vec<usize>> {
        let Body::Network { parts, .. } = &self.list[kind].body else { return vec![Vec::new()] };
        let mut paths = Vec::new();
        for (slot, part) in parts.iter().enumerate() {
            paths.extend(self.paths(part.kind).iter().map(|rest| [&[slot], &rest[..]].concat()));
        }
        paths
    }
}
