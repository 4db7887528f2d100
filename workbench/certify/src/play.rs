//! How the agent makes a tile do all that its role demands, move by move.

use crate::kind::{Body, Kinds, TERMINALS, as_board};
use crate::wiring::Role;
use hashbrown::{HashMap, HashSet};
use push1_gizmo::{Automaton, Budget, Ending, Traversal};
use push1_gorp::{Incoming, VertexType};
use push1_grid::Move;
use push1_text::{Error, Result};
use std::collections::BTreeSet;

/// One way through one board.
#[derive(Debug)]
pub(crate) struct Visit {
    pub(crate) path: Vec<usize>,
    pub(crate) entrance: usize,
    pub(crate) moves: Vec<Move>,
}

/// A traversal of a tile, between two of the placements of blocks that a play uses.
#[derive(Debug)]
pub(crate) struct Script {
    pub(crate) state: usize,
    pub(crate) traversal: Traversal,
    pub(crate) next: usize,
    pub(crate) visits: Vec<Visit>,
}

#[derive(Debug)]
pub(crate) struct Play {
    /// The edges that the tile lets end incoming. The agent opens any others.
    pub(crate) last: Incoming,
    /// Each starts in state 0, or in one that an earlier script leads to.
    pub(crate) scripts: Vec<Script>,
}

/// The exact state of a kind, and so on down to its boards.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Blocks {
    state: usize,
    parts: Vec<Blocks>,
}

impl Blocks {
    fn start(kinds: &Kinds, kind: usize) -> Self {
        let parts = match &kinds.list[kind].body {
            Body::Board(_) => Vec::new(),
            Body::Network { parts, .. } => {
                parts.iter().map(|part| Self::start(kinds, part.kind)).collect()
            }
        };
        Self { state: 0, parts }
    }
}

/// Turns transitions of machines into visits to boards.
struct Player<'a> {
    kinds: &'a Kinds,
    budget: Budget,
    path: Vec<usize>,
    visits: Vec<Visit>,
}

impl Player<'_> {
    /// Makes a traversal, and leaves blocks that can do all that `target` of the machine can.
    fn traverse(
        &mut self,
        kind: usize,
        blocks: &mut Blocks,
        traversal: Traversal,
        target: usize,
    ) -> Result<()> {
        let kind = &self.kinds.list[kind];
        let state = blocks.state;
        let options = kind.body.exact(self.budget)?.next(state, traversal);
        let good = options.filter(|&next| kind.machine.is_covered(target, next));
        let next = good.min_by_key(|&next| next != state);
        blocks.state = next.ok_or_else(|| Error::internal("a gizmo cannot follow its machine"))?;
        match &kind.body {
            Body::Board(board) => {
                let moves = as_board(board)?.moves(state, traversal, blocks.state)?;
                let entrance = traversal.from.into();
                self.visits.push(Visit { path: self.path.clone(), entrance, moves });
            }
            Body::Network { parts, explored } => {
                for step in explored.moves(state, traversal, blocks.state)? {
                    self.path.push(step.part);
                    let inner = &mut blocks.parts[step.part];
                    self.traverse(parts[step.part].kind, inner, step.traversal, step.next)?;
                    self.path.pop();
                }
            }
        }
        Ok(())
    }
}

/// The sequences that a live tile allows, on the locations of its kind.
fn demanded(
    role: &Role,
    locations: &[String],
    last: Incoming,
    budget: Budget,
) -> Result<Automaton> {
    let names: Vec<_> = locations[TERMINALS.len()..].iter().map(String::as_str).collect();
    let kind = VertexType::new("tile", &names, |set| role.allows(set.into()))?;
    let ending = Ending::Tile(last);
    let role = match role.is_crossover {
        true => push1_gizmo::Role::crossover(ending_by_name(&kind, last)?)?,
        false => push1_gizmo::Role::vertex(&kind, role.initial(), ending)?,
    };
    let least = role.bounds(budget)?.least;
    let mut transitions = Vec::new();
    for (state, traversal, next) in least.transitions() {
        transitions.push((state, traversal.carried(least.locations(), locations)?, next));
    }
    let accepting = (0..least.states()).map(|state| least.is_accepting(state)).collect();
    Automaton::new(locations, accepting, transitions)
}

/// The ending of a crossover, whose own order of `a` and `b` may not be that of the wire type.
fn ending_by_name(kind: &VertexType, last: Incoming) -> Result<Ending> {
    VertexType::wire().incoming(&kind.members(last.bits())).map(Ending::Tile)
}

/// The pairs of a state of `demand` and one of `machine`, from which the machine can answer each
/// traversal without knowing the later ones.
fn winning(demand: &Automaton, machine: &Automaton) -> BTreeSet<(usize, usize)> {
    let all = (0..demand.states()).flat_map(|d| (0..machine.states()).map(move |m| (d, m)));
    let mut pairs: BTreeSet<_> = all.collect();
    loop {
        let answers = |&(wanted, state): &(usize, usize)| {
            demand.row(wanted).all(|(traversal, next)| {
                machine.next(state, traversal).any(|answer| pairs.contains(&(next, answer)))
            })
        };
        let kept: BTreeSet<_> = pairs.iter().copied().filter(answers).collect();
        if kept.len() == pairs.len() {
            return kept;
        }
        pairs = kept;
    }
}

/// The states of `machine` to keep after a traversal that takes the demand to `wanted`. One is
/// enough if it is winning. Otherwise the right one depends on what follows, so all are kept.
fn answers(options: Vec<usize>, wanted: usize, winning: &BTreeSet<(usize, usize)>) -> Vec<usize> {
    match options.iter().find(|&&state| winning.contains(&(wanted, state))) {
        Some(&state) => vec![state],
        None => options,
    }
}

impl Play {
    /// Plays for the first final set for which the tile is live.
    pub(crate) fn new(role: &Role, kinds: &Kinds, budget: Budget) -> Result<Self> {
        let kind = &kinds.list[role.kind];
        for last in (0..=role.last().bits()).map(Incoming::from) {
            if !last.is_within(role.last()) || !role.allows(last) {
                continue;
            }
            let demand = demanded(role, kind.locations(), last, budget)?;
            if demand.outside(&kind.machine.automaton, budget)?.is_none() {
                return Ok(Self { last, scripts: scripts(kinds, role.kind, &demand, budget)? });
            }
        }
        Err(Error::refuted(format!("tile `{}` is not live", kind.name)))
    }
}

/// Scripts that between them perform every sequence of `demand`.
fn scripts(kinds: &Kinds, kind: usize, demand: &Automaton, budget: Budget) -> Result<Vec<Script>> {
    /// A state of the demand, one of the machine, and the number of the blocks that stand for it.
    #[derive(Clone, Copy, PartialEq, Eq, Hash)]
    struct Position {
        wanted: usize,
        state: usize,
        blocks: usize,
    }
    let machine = &kinds.list[kind].machine.automaton;
    let winning = winning(demand, machine);
    let mut placements = vec![Blocks::start(kinds, kind)];
    let mut scripts = Vec::new();
    let mut written = HashMap::new();
    let mut pending = vec![Position { wanted: 0, state: 0, blocks: 0 }];
    let mut reached = HashSet::<_>::from([pending[0]]);
    while let Some(from) = pending.pop() {
        budget.check(reached.len(), 0, "playing a tile")?;
        for (traversal, wanted) in demand.row(from.wanted) {
            for state in answers(machine.next(from.state, traversal).collect(), wanted, &winning) {
                let key = (from.blocks, traversal, state);
                if !written.contains_key(&key) {
                    let mut player = Player { kinds, budget, path: Vec::new(), visits: Vec::new() };
                    let mut blocks = placements[from.blocks].clone();
                    player.traverse(kind, &mut blocks, traversal, state)?;
                    let next = placements.iter().take_while(|known| **known != blocks).count();
                    if next == placements.len() {
                        placements.push(blocks);
                    }
                    scripts.push(Script {
                        state: from.blocks,
                        traversal,
                        next,
                        visits: player.visits,
                    });
                    written.insert(key, next);
                }
                let position = Position { wanted, state, blocks: written[&key] };
                if reached.insert(position) {
                    pending.push(position);
                }
            }
        }
    }
    Ok(scripts)
}

#[cfg(test)]
mod tests {
    use super::*;
    use push1_grid::Board;

    /// The agent can leave this board's blocks in several ways, and the right one depends on what
    /// is asked next.
    #[test]
    fn scripts_meet_a_demand_that_needs_foresight() {
        let budget = Budget::default();
        let mut library = Board::library();
        library.read("board shuttle\n###x###t#\n#---$-$-#\n#f###g###\nend").unwrap();
        let mut kinds = Kinds::default();
        let kind = kinds.of_tile(library.find("shuttle").unwrap(), budget).unwrap();
        let machine = &kinds.list[kind].machine.automaton;
        let demand = machine.minimize(budget).unwrap();
        assert!(!winning(&demand, machine).contains(&(0, 0)));

        let scripts = scripts(&kinds, kind, &demand, budget).unwrap();
        let states = 1 + scripts.iter().map(|script| script.next).max().unwrap();
        let transitions =
            scripts.iter().map(|script| (script.state, script.traversal, script.next));
        let played = Automaton::new(demand.locations(), vec![true; states], transitions).unwrap();
        assert_eq!(played.minimize(budget).unwrap(), demand);
    }
}
