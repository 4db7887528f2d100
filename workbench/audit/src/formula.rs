//! Checks a constraint graph against its formula: the latches are latches, the other cells are
//! gates without cycles, and they compute the signals tᵢ and sᵢ of the quantifier circuit.

use crate::cells::{Partition, Pin, hints};
use crate::verdict::require;
use hashbrown::{HashMap, HashSet};
use push1_gizmo::Budget;
use push1_ncl::{Formula, Graph, Target};
use push1_text::{Error, Line, Result, statements};
use std::collections::BTreeSet;

/// An output of a variable's own gadgets.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Atom {
    Literal(i32),
    Held(i32),
    Memory(i32),
}

/// What arrives at a port. With no input, `All` is true and `Any` false.
enum Feed {
    Atom(Atom),
    All(Vec<Pin>),
    Any(Vec<Pin>),
}

/// All of: any of: all of these atoms.
type Normal = BTreeSet<BTreeSet<BTreeSet<Atom>>>;

struct Feeds(HashMap<Pin, Feed>);

impl Feeds {
    /// The ports that are left after opening every `All`, or else every `Any`.
    fn leaves(&self, pin: Pin, is_all: bool) -> Vec<Pin> {
        let (mut pending, mut seen, mut leaves) = (vec![pin], HashSet::new(), Vec::new());
        while let Some(pin) = pending.pop() {
            match (self.0.get(&pin), is_all) {
                _ if !seen.insert(pin) => {}
                (Some(Feed::All(inputs)), true) | (Some(Feed::Any(inputs)), false) => {
                    pending.extend(inputs)
                }
                (Some(Feed::All(inputs)), _) if inputs.len() == 1 => pending.extend(inputs),
                _ => leaves.push(pin),
            }
        }
        leaves
    }

    fn normal(&self, pin: Pin) -> Option<Normal> {
        let atom =
            |pin: Pin| if let Feed::Atom(atom) = self.0.get(&pin)? { Some(*atom) } else { None };
        let term = |pin: Pin| self.leaves(pin, true).into_iter().map(atom).collect();
        self.leaves(pin, true)
            .into_iter()
            .map(|pin| self.leaves(pin, false).into_iter().map(term).collect())
            .collect()
    }
}

/// A signal starts off, so its tail is its consumer and its head its producer.
#[derive(Clone, Copy)]
struct Signal {
    consumer: Pin,
    producer: Pin,
}

/// The two inputs of a universal variable's second latch.
struct Memory {
    /// The variable's position in the prefix.
    rank: usize,
    unlock: Pin,
    hold: Pin,
}

struct Circuit<'a> {
    formula: &'a Formula,
    graph: &'a Graph,
    lines: &'a [Line<'a>],
    cells: Partition,
    feeds: Feeds,
    latches: HashSet<usize>,
    memories: Vec<Memory>,
}

impl Circuit<'_> {
    fn signal(&self, name: &str) -> Result<Signal> {
        match self.cells.ends.get(&self.graph.find_edge(name)?) {
            Some(&[consumer, producer]) => Ok(Signal { consumer, producer }),
            None => Err(Error::refuted(format!("edge `{name}` does not join two gadgets"))),
        }
    }

    /// Checks that three ports are those of one latch, which can change side only while `lock`
    /// points in.
    fn latch(&mut self, lock: Pin, [a, b]: [Pin; 2]) -> Result<()> {
        let (cell, behaviour) = (lock.0, &self.cells.all[lock.0].behaviour);
        let is_whole = [a.0, b.0] == [cell; 2]
            && behaviour.all.ports == 3
            && (1 << lock.1 | 1 << a.1 | 1 << b.1) == 0b111;
        let is_latch = is_whole
            && (0..8).all(|set| behaviour.table[set] == (set & !(1 << lock.1) != 0))
            && behaviour.all.remembers(1 << lock.1).is_none()
            && !behaviour.all.changes_side(lock.1);
        self.cells.require(is_latch && self.latches.insert(cell), cell, "is not a latch of its own")
    }

    /// Condition 1: each variable has latches of its own, or a bare edge if no ∀ follows it.
    fn variables_are_latches(&mut self) -> Result<()> {
        let [own, held, memory] = ["variable", "held", "memory"].map(|keyword| {
            hints(self.lines, keyword).filter_map(<[_]>::split_first).collect::<HashMap<_, _>>()
        });
        let prefix = self.formula.prefix();
        let last_universal = prefix.iter().rposition(|entry| entry.1).unwrap_or(0);
        for (rank, &(variable, is_universal)) in prefix.iter().enumerate() {
            let name = |table: &HashMap<&&str, &[&str]>, k: usize| {
                let name = table.get(&variable.to_string().as_str()).and_then(|names| names.get(k));
                let lacks = || Error::refuted(format!("variable {variable} lacks an edge"));
                name.map(|&name| name.to_owned()).ok_or_else(lacks)
            };
            let positive = self.signal(&name(&own, 0)?)?;
            let mut atoms = vec![(positive.consumer, Atom::Literal(variable))];
            if rank < last_universal {
                let negative = self.signal(&name(&own, 1)?)?;
                let held = self.signal(&name(&held, 0)?)?;
                self.latch(held.producer, [positive.producer, negative.producer])?;
                atoms.push((negative.consumer, Atom::Literal(-variable)));
                atoms.push((held.consumer, Atom::Held(variable)));
            } else {
                atoms.push((positive.producer, Atom::Literal(-variable)));
            }
            if is_universal {
                let output = self.signal(&name(&memory, 0)?)?;
                let unlock = self.signal(&name(&memory, 1)?)?.consumer;
                let hold = self.signal(&name(&memory, 2)?)?.consumer;
                self.latch(unlock, [output.producer, hold])?;
                atoms.push((output.consumer, Atom::Memory(variable)));
                self.memories.push(Memory { rank, unlock, hold });
            }
            for (pin, atom) in atoms {
                require(self.feeds.0.insert(pin, Feed::Atom(atom)).is_none(), || {
                    format!("variable {variable} shares an edge")
                })?;
            }
        }
        Ok(())
    }

    /// What a signal computes from its producer's inputs. `outputs` is the set of its other ports.
    fn feed(&self, (cell, port): Pin, outputs: usize) -> Result<Feed> {
        let table = &self.cells.all[cell].behaviour.table;
        let ports = 0..self.cells.all[cell].ports.len();
        let inputs: Vec<_> = ports.filter(|k| outputs >> k & 1 == 0).map(|k| (cell, k)).collect();
        let is_fed = inputs.iter().all(|pin| self.feeds.0.contains_key(pin));
        let is_in_order = is_fed && !self.latches.contains(&cell);
        self.cells.require(is_in_order, cell, "has an input from a later gadget")?;
        let is_on = |set: usize| table[(set | outputs) ^ 1 << port];
        let sets = || (0..table.len()).filter(|set| set & outputs == 0);
        if sets().all(|set| is_on(set) == ((set | outputs) == table.len() - 1)) {
            return Ok(Feed::All(inputs));
        }
        let is_any = sets().all(|set| is_on(set) == (set != 0));
        self.cells.require(is_any, cell, "is neither a conjunction nor a disjunction")?;
        Ok(Feed::Any(inputs))
    }

    /// Condition 2: the other gadgets are conjunctions and disjunctions, without cycles.
    fn other_gadgets_are_gates(&mut self) -> Result<()> {
        let names = hints(self.lines, "signal").filter_map(|words| words.last());
        let signals = names.map(|name| self.signal(name)).collect::<Result<Vec<_>>>()?;
        let mut outputs = vec![0_usize; self.cells.all.len()];
        for &Signal { producer: (cell, port), .. } in &signals {
            outputs[cell] |= 1 << port;
        }
        for Signal { consumer, producer } in signals {
            let feed = self.feed(producer, outputs[producer.0])?;
            let is_new = self.feeds.0.insert(consumer, feed).is_none();
            self.cells.require(is_new, producer.0, "has an output that is listed twice")?;
        }
        for (cell, outputs) in outputs.into_iter().enumerate() {
            if self.latches.contains(&cell) {
                continue;
            }
            self.cells.check_gate(cell, outputs)?;
            let is_fed =
                |k: usize| (outputs >> k & 1 == 1) != self.feeds.0.contains_key(&(cell, k));
            let gate = &self.cells.all[cell];
            let is_plain = (0..gate.ports.len()).all(is_fed) && gate.behaviour.table[outputs];
            self.cells.require(
                is_plain,
                cell,
                "has an input that is no signal, or that must be on",
            )?;
        }
        Ok(())
    }

    /// Condition 3: the latches and the goal get the signals of the quantifier circuit.
    fn signals_compute_the_formula(&self, goal: &str) -> Result<()> {
        let prefix = self.formula.prefix();
        let alone = |atom: Atom| BTreeSet::from([BTreeSet::from([atom])]);
        let universals: HashSet<_> =
            prefix.iter().filter(|entry| entry.1).map(|entry| entry.0).collect();
        // A universal variable reads as true only once the false case is remembered.
        let reads = |&literal: &i32| {
            let mut atoms = BTreeSet::from([Atom::Literal(literal)]);
            if universals.contains(&literal) {
                atoms.insert(Atom::Memory(literal));
            }
            atoms
        };
        let clause = |clause: &Vec<i32>| match &clause[..] {
            [unit] => reads(unit).into_iter().map(alone).collect(),
            _ => vec![clause.iter().map(reads).collect()],
        };
        let mut rest: Normal = self.formula.clauses().iter().flat_map(clause).collect();
        for &Memory { rank, unlock, hold } in self.memories.iter().rev() {
            let variable = prefix[rank].0;
            require(self.feeds.normal(unlock).as_ref() == Some(&rest), || {
                format!(
                    "the latch of variable {variable} is not unlocked by the rest of the formula"
                )
            })?;
            let held = prefix[..rank].iter().map(|entry| alone(Atom::Held(entry.0)));
            require(self.feeds.normal(hold) == Some(held.collect()), || {
                format!("the latch of variable {variable} is not held by the variables before it")
            })?;
            rest.extend(reads(&variable).into_iter().map(alone));
        }
        require(self.feeds.normal(self.signal(goal)?.consumer) == Some(rest), || {
            format!("the goal edge `{goal}` does not compute the formula")
        })
    }
}

pub(crate) fn check(
    formula: &Formula,
    graph: &Graph,
    hint: &str,
    budget: Budget,
) -> Result<String> {
    let Target::Goal(goal) = graph.target() else {
        return Err(Error::refuted("the graph has no `goal`"));
    };
    let (formula, lines) = (&formula.simplified(), &statements(hint)?);
    let mut circuit = Circuit {
        formula,
        graph,
        lines,
        cells: Partition::new(graph, lines, budget)?,
        feeds: Feeds(HashMap::new()),
        latches: HashSet::new(),
        memories: Vec::new(),
    };
    circuit.variables_are_latches()?;
    circuit.other_gadgets_are_gates()?;
    circuit.signals_compute_the_formula(graph.edge_name(*goal))?;
    Ok(format!(
        "{} gadgets form the circuit of {} variables and {} clauses",
        circuit.cells.all.len(),
        formula.prefix().len(),
        formula.clauses().len()
    ))
}
