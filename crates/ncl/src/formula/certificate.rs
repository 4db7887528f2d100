use super::is_tautology;
use crate::gadgets::Kind;
use crate::machine::misfit;
use crate::signals::{Facts, Switchboard};
use crate::subject::Attribution;
use crate::{EdgeId, Formula, Graph, Play, Subject, Subjects};
use push1_text::{Error, ErrorKind, Result};
use std::collections::{BTreeMap, BTreeSet};
use std::fmt;
use std::str::FromStr;

/// The most flips that a lifted witness is expected to take.
const MAX_FLIPS: f64 = 2e8;

/// The certificate of [`Formula::reduce`]: the gadgets, the signals, and each variable's edges.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FromFormula(pub(super) Facts);

/// A variable's edges. Each is on when it is reversed, but a bare `negative` is on when it is not.
struct Variable {
    number: i32,
    positive: EdgeId,
    negative: EdgeId,
    reads: EdgeId,
    held: Option<EdgeId>,
    /// The second latch's output, and the edges that unlock and hold it.
    memory: Option<[EdgeId; 3]>,
}

impl FromFormula {
    fn variables(&self, source: &Formula, target: &Graph) -> Result<Vec<Variable>> {
        let table = |keyword| -> Result<BTreeMap<String, Vec<EdgeId>>> {
            let edges = |names: &[String]| {
                names.iter().map(|name| target.find_edge(name)).collect::<Result<_>>()
            };
            self.0
                .all(keyword)
                .filter_map(<[String]>::split_first)
                .map(|(key, names)| Ok((key.clone(), edges(names)?)))
                .collect()
        };
        let (own, held, memories) = (table("variable")?, table("held")?, table("memory")?);
        let variable = |&(number, is_universal): &(i32, bool)| {
            let key = number.to_string();
            let &[positive, negative, reads] = &own.get(&key)?[..] else { return None };
            let memory =
                if is_universal { Some(memories.get(&key)?[..].try_into().ok()?) } else { None };
            Some(Variable {
                number,
                positive,
                negative,
                reads,
                held: held.get(&key).and_then(|edges| edges.first().copied()),
                memory,
            })
        };
        source.simplified().prefix.iter().map(variable).collect::<Option<_>>().ok_or_else(misfit)
    }

    /// The variable of each latch and of each variable's edge, and the clause of each OR. The
    /// gadgets that split and join signals stand for neither.
    pub fn subjects(&self, source: &Formula, target: &Graph) -> Result<Subjects> {
        let mut found = Attribution::new(target, &self.0)?;
        for variable in self.variables(source, target)? {
            let subject = Subject::Variable(variable.number);
            // These start pointing at the latch that produces them.
            let outputs = [variable.held, variable.memory.map(|[output, ..]| output)];
            let outputs: Vec<_> = outputs.into_iter().flatten().collect();
            for &output in &outputs {
                found.gadget(target.edge(output).to, &subject);
            }
            let edges = outputs.into_iter().chain([variable.positive, variable.negative]);
            let names: Vec<_> = edges.map(|edge| target.edge_name(edge).to_owned()).collect();
            found.wire(&names, &subject);
        }
        // The ORs are listed clause by clause, and each clause has one fewer than its literals.
        let mut ors = self.0.all("cell").filter_map(|words| match words {
            [kind, name] if kind == Kind::OrVertex.name() => Some(name),
            _ => None,
        });
        for (position, clause) in (1..).zip(source.clauses()) {
            let literals = if is_tautology(clause) { 0 } else { BTreeSet::from_iter(clause).len() };
            for name in ors.by_ref().take(literals.saturating_sub(1)) {
                found.gadget(target.find_vertex(name)?, &Subject::Clause(position));
            }
        }
        Ok(found.subjects)
    }

    /// Each literal, with the edge that tells whether it holds, and whether it holds while that
    /// edge is reversed or while it is not. A variable that no clause reads is left out.
    pub fn literals(&self, source: &Formula, target: &Graph) -> Result<Vec<(i32, EdgeId, bool)>> {
        let both = |Variable { number, positive, negative, reads, .. }| {
            [(number, reads, true), (-number, negative, negative != positive)]
        };
        Ok(self.variables(source, target)?.into_iter().flat_map(both).collect())
    }

    /// Fails, as [`lift`](Self::lift) would for any strategy, if a solution takes too many flips.
    pub fn check_length(&self, source: &Formula, target: &Graph) -> Result<()> {
        let universals = source.simplified().prefix.iter().filter(|variable| variable.1).count();
        let estimate = 3_f64.powf(universals as f64) * target.edges().len() as f64 / 4.0;
        if estimate > MAX_FLIPS {
            let cause = format!(
                "with {universals} universal variables, a solution takes about {estimate:.0e} flips, past the limit of {MAX_FLIPS:.0e}"
            );
            return Err(Error::new(ErrorKind::Budget, cause));
        }
        Ok(())
    }

    /// Plays a strategy out. Each ∀ runs the rest three times: the false case, that undone, and
    /// the true case.
    pub fn lift(&self, source: &Formula, target: &Graph, plays: &[Play]) -> Result<Vec<EdgeId>> {
        source.replay(plays)?;
        let variables = self.variables(source, target)?;
        self.check_length(source, target)?;
        let mut board = Switchboard::new(target, &self.0)?;
        board.sides.extend(
            variables
                .iter()
                .filter_map(|variable| variable.memory)
                .map(|[_, unlock, hold]| (unlock, hold)),
        );
        let own = variables
            .iter()
            .flat_map(|v| [Some(v.positive), Some(v.negative), v.held, v.memory.map(|m| m[0])]);
        let wires = own.flatten().map(|edge| (edge, board.add(vec![edge]))).collect();
        let plays: Vec<BTreeSet<i32>> =
            plays.iter().map(|play| play.iter().copied().collect()).collect();
        let mut player = Player { board, wires };
        player.win(&variables, plays.iter().collect())?;
        let flips = player.board.machine.flips;
        target.replay(&flips).map_err(Error::own_fault)?;
        Ok(flips)
    }

    /// Maps any solution back. Whenever the clauses' signal is on, the literals that are on form a
    /// play, and a strategy is picked from those.
    pub fn project(&self, source: &Formula, target: &Graph, flips: &[EdgeId]) -> Result<Vec<Play>> {
        target.replay(flips)?;
        let variables = self.variables(source, target)?;
        let matrix = target
            .find_edge(self.0.all("matrix").find_map(<[String]>::first).ok_or_else(misfit)?)?;
        let watched: BTreeSet<_> =
            variables.iter().flat_map(|v| [v.reads, v.negative]).chain([matrix]).collect();
        let (mut reversed, mut seen) = (vec![false; target.edges().len()], BTreeSet::new());
        for flip in flips {
            reversed[flip.index()] ^= true;
            if reversed[matrix.index()] && watched.contains(flip) {
                let value = |v: &Variable| match (
                    reversed[v.reads.index()],
                    reversed[v.negative.index()] != (v.negative == v.positive),
                ) {
                    (false, false) => None,
                    (is_true, _) => Some(is_true),
                };
                seen.insert(variables.iter().map(value).collect::<Vec<_>>());
            }
        }
        let mut plays = Vec::new();
        pick(&variables, seen.iter().map(Vec::as_slice).collect(), &mut Vec::new(), &mut plays);
        source.replay(&plays).map_err(Error::own_fault)?;
        Ok(plays)
    }
}

/// Extends `play` to a strategy within `seen`, whose members agree with it so far.
fn pick(
    variables: &[Variable],
    seen: Vec<&[Option<bool>]>,
    play: &mut Play,
    plays: &mut Vec<Play>,
) -> bool {
    let (depth, before) = (play.len(), plays.len());
    let literal =
        |variable: &Variable, value: bool| if value { variable.number } else { -variable.number };
    let Some(first) = seen.first() else { return false };
    let settled = seen.iter().find(|values| values[depth..].iter().all(Option::is_none));
    if settled.is_some() || variables[depth..].iter().all(|variable| variable.memory.is_none()) {
        let rest = variables
            .iter()
            .zip(*settled.unwrap_or(first))
            .skip(depth)
            .filter_map(|(v, value)| Some(literal(v, (*value)?)));
        plays.push(play.iter().copied().chain(rest).collect());
        return true;
    }
    let mut with = |value: bool| {
        play.push(literal(&variables[depth], value));
        let is_won = pick(
            variables,
            seen.iter().copied().filter(|values| values[depth] != Some(!value)).collect(),
            play,
            plays,
        );
        play.pop();
        is_won
    };
    let is_won = match variables[depth].memory {
        Some(_) => with(false) && with(true),
        None if seen.iter().all(|values| values[depth].is_none()) => with(false),
        None => with(false) || with(true),
    };
    plays.truncate(if is_won { plays.len() } else { before });
    is_won
}

struct Player<'a> {
    board: Switchboard<'a>,
    /// The wire of each of the variables' own edges.
    wires: BTreeMap<EdgeId, usize>,
}

impl Player<'_> {
    fn set(&mut self, variable: &Variable, value: bool) -> Result<()> {
        let is_bare = variable.positive == variable.negative;
        let literal =
            if value { Some(variable.positive) } else { (!is_bare).then_some(variable.negative) };
        literal
            .into_iter()
            .chain(variable.held)
            .try_for_each(|edge| self.board.flip(self.wires[&edge]))
    }

    /// Turns on the signal that says that the formula from the first of `variables` on is true.
    fn win(&mut self, variables: &[Variable], mut plays: Vec<&BTreeSet<i32>>) -> Result<()> {
        for (k, variable) in variables.iter().enumerate() {
            if let Some([memory, ..]) = variable.memory {
                self.board.propagate("formula")?;
                let before = self.board.log.len();
                self.set(variable, false)?;
                self.win(
                    &variables[k + 1..],
                    plays.iter().copied().filter(|play| !play.contains(&variable.number)).collect(),
                )?;
                let step = self.board.log[before..].to_vec();
                [self.wires[&memory]]
                    .into_iter()
                    .chain(step.into_iter().rev())
                    .try_for_each(|wire| self.board.flip(wire))?;
                plays.retain(|play| !play.contains(&-variable.number));
            }
            self.set(
                variable,
                variable.memory.is_some()
                    || plays.first().is_some_and(|play| play.contains(&variable.number)),
            )?;
        }
        self.board.propagate("formula")
    }
}

impl fmt::Display for FromFormula {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

impl FromStr for FromFormula {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        text.parse().map(Self)
    }
}
