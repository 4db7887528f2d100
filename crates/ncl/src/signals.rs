//! What the certificates of both reductions share: cells, wires and signals.
//!
//! A *wire* is a path of edges through crossovers, which all start pointing the same way. A
//! *signal* is a wire that is on when it points from the gadget that produces it to the one that
//! consumes it.

use crate::machine::{Machine, misfit};
use crate::{EdgeId, Graph};
use hashbrown::HashMap;
use push1_text::{Error, Result, statements};
use std::fmt;
use std::str::FromStr;

/// The lines of a certificate, as words.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Facts(Vec<Vec<String>>);

impl Facts {
    pub(crate) fn add(&mut self, head: &[&str], rest: &[String]) {
        self.0.push(head.iter().map(|&word| word.to_owned()).chain(rest.iter().cloned()).collect());
    }

    /// The words after `keyword`, on each line that has it.
    pub(crate) fn all(&self, keyword: &str) -> impl Iterator<Item = &[String]> {
        self.0.iter().filter(move |line| line[0] == keyword).map(|line| &line[1..])
    }
}

impl fmt::Display for Facts {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        writeln!(f, "version 1")?;
        self.0.iter().try_for_each(|line| writeln!(f, "{}", line.join(" ")))
    }
}

impl FromStr for Facts {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let words =
            |line: &push1_text::Line| line.words().iter().map(|&word| word.to_owned()).collect();
        Ok(Self(statements(text)?.iter().map(words).collect()))
    }
}

/// The edges of a wire, from the tail that it starts with to the head.
pub(crate) fn wire(graph: &Graph, names: &[String]) -> Result<Vec<EdgeId>> {
    if names.is_empty() {
        Err(misfit())
    } else {
        names.iter().map(|name| graph.find_edge(name)).collect()
    }
}

/// A machine that moves whole wires. A wire is known by its number.
pub(crate) struct Switchboard<'a> {
    pub(crate) machine: Machine<'a>,
    wires: Vec<Vec<EdgeId>>,
    /// The signals of each circuit, producers first, and whether each starts on.
    circuits: HashMap<&'a str, Vec<(usize, bool)>>,
    /// The signals that each cell produces.
    outputs: HashMap<usize, Vec<(usize, bool)>>,
    /// When the first edge leaves a latch, the latch takes the side of the second if it can.
    pub(crate) sides: HashMap<EdgeId, EdgeId>,
    /// Every wire flipped so far.
    pub(crate) log: Vec<usize>,
}

impl<'a> Switchboard<'a> {
    pub(crate) fn new(graph: &'a Graph, facts: &'a Facts) -> Result<Self> {
        let group =
            |words: &[String]| words.iter().skip(1).map(|name| graph.find_vertex(name)).collect();
        let machine =
            Machine::new(graph, &facts.all("cell").map(group).collect::<Result<Vec<_>>>()?)?;
        let (wires, circuits, outputs, sides, log) = Default::default();
        let mut board = Self { machine, wires, circuits, outputs, sides, log };
        for words in facts.all("signal") {
            let [circuit, state, pieces @ ..] = words else { return Err(misfit()) };
            let signal = (board.add(wire(graph, pieces)?), state.eq_ignore_ascii_case("on"));
            board.circuits.entry(circuit).or_default().push(signal);
            board
                .outputs
                .entry(board.ends(signal.0)[usize::from(!signal.1)])
                .or_default()
                .push(signal);
        }
        Ok(board)
    }

    pub(crate) fn add(&mut self, pieces: Vec<EdgeId>) -> usize {
        self.wires.push(pieces);
        self.wires.len() - 1
    }

    pub(crate) fn is_flipped(&self, wire: usize) -> bool {
        self.machine.reversed()[self.wires[wire][0].index()]
    }

    /// The pieces of a wire, from its head as it points now.
    fn backwards(&self, wire: usize) -> Vec<EdgeId> {
        let pieces = self.wires[wire].iter().copied();
        if self.is_flipped(wire) { pieces.collect() } else { pieces.rev().collect() }
    }

    fn ends(&self, wire: usize) -> [usize; 2] {
        let pieces = self.backwards(wire);
        [self.machine.ends(pieces[pieces.len() - 1])[0], self.machine.ends(pieces[0])[1]]
    }

    /// Flips a wire if the cell that it points at can spare it.
    fn try_flip(&mut self, wire: usize) -> Result<bool> {
        for (k, piece) in self.backwards(wire).into_iter().enumerate() {
            if !self.machine.flip(piece, self.sides.get(&piece).copied()) {
                return if k == 0 { Ok(false) } else { Err(misfit()) };
            }
        }
        self.log.push(wire);
        Ok(true)
    }

    /// Flips a wire, after turning off the signals that rest on it.
    pub(crate) fn flip(&mut self, wire: usize) -> Result<()> {
        let mut pending = vec![wire];
        while let Some(&wire) = pending.last() {
            if self.try_flip(wire)? {
                pending.pop();
                continue;
            }
            let mut outputs = self.outputs.get(&self.ends(wire)[1]).into_iter().flatten();
            let on = outputs.find(|&&(signal, starts_on)| self.is_flipped(signal) != starts_on);
            pending.push(on.filter(|_| pending.len() <= self.wires.len()).ok_or_else(misfit)?.0);
        }
        Ok(())
    }

    /// Turns on every signal of a circuit that can be.
    pub(crate) fn propagate(&mut self, circuit: &str) -> Result<()> {
        for (signal, starts_on) in self.circuits.get(circuit).cloned().unwrap_or_default() {
            if self.is_flipped(signal) == starts_on {
                self.try_flip(signal)?;
            }
        }
        Ok(())
    }
}
