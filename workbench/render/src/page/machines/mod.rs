//! The tables in which a page looks up what the blocks of each gizmo allow.

mod normal;
mod stages;

use super::data::{Machine, Role};
use super::duty::Core;
use super::pack::{self, Numbers};
use crate::grid::Grid;
use crate::links::Links;
use hashbrown::{HashMap, HashSet};
use push1_gizmo::{Atom, Automaton, Budget, Definition, Explored, Network, PartId, Product};
use push1_grid::Board;
use push1_text::{ErrorKind, Result};
use stages::{BEST, GENTLE, Stages};

/// A gizmo with more states, or with more positions of the agent, gets no stages.
const MAX_STATES: usize = 6000;
const MAX_POSITIONS: usize = 200_000;

/// The ways through a part, and the net at each of its locations.
type Wired = (Automaton, Vec<usize>);
/// A gizmo, and the configuration that each of its states stands for.
type Exact = (Automaton, Vec<Vec<usize>>);

/// Nothing if the search runs out of budget.
fn within_budget<T>(found: Result<T>) -> Result<Option<T>> {
    match found {
        Err(error) if error.kind() == ErrorKind::Budget => Ok(None),
        found => found.map(Some),
    }
}

fn explore(locations: &[String], parts: Vec<Wired>) -> Result<Option<Exact>> {
    let product = Product::new(locations.into(), parts.iter().map(|part| (&part.0, &part.1[..])));
    let explored = within_budget(Explored::new(product, Budget::states(MAX_POSITIONS)))?;
    let small = explored.filter(|explored| explored.automaton().states() <= MAX_STATES);
    Ok(small.map(|explored| {
        let config = |state| {
            let config = explored.config(state).unwrap_or_default();
            (0..parts.len()).map(|part| explored.mechanism().state(config, part)).collect()
        };
        let gizmo = explored.automaton();
        (gizmo.clone(), (0..gizmo.states()).map(config).collect())
    }))
}

fn explore_board(board: &Board, width: usize) -> Result<Option<Exact>> {
    let budget = Budget::states(MAX_POSITIONS);
    let gizmo = within_budget(board.automaton(budget))?;
    let Some(gizmo) = gizmo.filter(|gizmo| gizmo.states() <= MAX_STATES) else { return Ok(None) };
    let cells = |state| {
        let mut cells =
            Vec::from_iter(board.blocks(state, budget)?.iter().map(|[x, y]| y * width + x));
        cells.sort_unstable();
        Ok(cells)
    };
    Ok(Some((gizmo.clone(), (0..gizmo.states()).map(cells).collect::<Result<_>>()?)))
}

/// Each machine comes after those of its parts, and the last is the level.
#[derive(Default)]
pub(super) struct Machines {
    pub(super) list: Vec<Machine>,
    stages: Vec<Option<Stages>>,
    positions: HashMap<String, usize>,
    /// The networks that are or hold a core. They have too many states to list.
    large: HashSet<String>,
    /// For each tile that checks itself, the role of each part as it is drawn.
    pub(super) roles: HashMap<String, Vec<Role>>,
}

impl Machines {
    /// Nothing if some board is too large, or is of a game in which the script finds no routes.
    pub(super) fn new(links: &Links, cores: &[Option<Core>]) -> Result<Option<Self>> {
        let is_plain = |gizmo: &Definition| match Board::of(gizmo) {
            Some(board) => !board.rules().has_gravity(),
            None => gizmo.as_network().is_some(),
        };
        if !links.boards.definitions().iter().all(is_plain) {
            return Ok(None);
        }
        let tree = links.boards.tree();
        let holders = cores.iter().flatten().flat_map(|core| &core.parts);
        let large = holders.map(|&part| tree.definition(part).name().to_owned()).collect();
        let mut all = Self { large, ..Self::default() };
        let mut parts = Vec::new();
        for (index, part) in links.boards.network().parts().iter().enumerate() {
            parts.push((all.add(links.written(PartId::new(index))?)?, part.nets().to_vec()));
        }
        if all.list.iter().any(|machine| machine.board.is_some() && machine.stages.is_empty()) {
            return Ok(None);
        }
        let mut done = HashSet::new();
        for core in cores.iter().flatten() {
            let (drawn, written) = (tree.definition(core.part()), links.written(core.part())?);
            if done.insert(drawn.name()) {
                all.add_core(core, drawn, written)?;
            }
        }
        let (stages, configurations, normal) = Default::default();
        all.list.push(Machine { width: 0, board: None, parts, stages, configurations, normal });
        Ok(Some(all))
    }

    pub(super) fn has_stages(&self, gizmo: &Definition) -> bool {
        self.positions.get(gizmo.name()).is_some_and(|&machine| self.stages[machine].is_some())
    }

    /// Each part with the ways that have any of these flags, unless one has no stages.
    fn wired(&self, parts: &[(usize, Vec<usize>)], flags: usize) -> Result<Option<Vec<Wired>>> {
        let wire = |(machine, nets): &(usize, Vec<usize>)| {
            let stages = self.stages[*machine].as_ref();
            stages.map(|stages| Ok((stages.automaton(flags)?, nets.clone()))).transpose()
        };
        parts.iter().map(wire).collect()
    }

    fn add(&mut self, gizmo: &Definition) -> Result<usize> {
        if let Some(&known) = self.positions.get(gizmo.name()) {
            return Ok(known);
        }
        let mut parts = Vec::new();
        for part in gizmo.as_network().map_or(&[][..], Network::parts) {
            parts.push((self.add(part.definition())?, part.nets().to_vec()));
        }
        let grid = Board::of(gizmo).map(Grid::of_board).transpose()?;
        let exact = match Board::of(gizmo).zip(grid.as_ref()) {
            Some((board, grid)) => explore_board(board, grid.window.size[0] as usize)?,
            None if self.large.contains(gizmo.name()) => None,
            None => match self.wired(&parts, BEST | GENTLE)? {
                Some(wired) => explore(gizmo.locations(), wired)?,
                None => None,
            },
        };
        let mut configurations = Numbers::default();
        let stages = exact.map(|(automaton, configs)| {
            let stages = Stages::new(&automaton);
            for (config, &stage) in configs.into_iter().zip(&stages.of_state) {
                configurations.extend([config.len()].into_iter().chain(config).chain([stage]));
            }
            stages
        });
        self.positions.insert(gizmo.name().to_owned(), self.list.len());
        self.list.push(Machine {
            width: gizmo.locations().len(),
            board: grid.as_ref().map(pack::grid),
            parts,
            stages: stages.as_ref().map(Stages::packed).unwrap_or_default(),
            configurations: configurations.finish(),
            normal: Vec::new(),
        });
        self.stages.push(stages);
        Ok(self.list.len() - 1)
    }

    /// Finds a core's normal states, and for a tile the roles of its parts.
    fn add_core(&mut self, core: &Core, drawn: &Definition, written: &Definition) -> Result<()> {
        let machine = self.positions[written.name()];
        let parts = match written.as_network() {
            Some(_) => self.list[machine].parts.clone(),
            None => vec![(machine, (0..written.locations().len()).collect())],
        };
        let Some(gentle) = self.wired(&parts, GENTLE)? else { return Ok(()) };
        let states = normal::states(written, &core.lines, gentle)?;

        let tile = written.as_network().filter(|_| core.duty.exit.is_some() && !states.is_empty());
        for (position, part) in tile.map_or(&[][..], Network::parts).iter().enumerate() {
            let gizmo = part.definition();
            let is_opened = !drawn.is(written);
            let role = match normal::must_change(&states, &core.ends, position) {
                true => Role::State,
                false if !is_opened && is_passage(gizmo) => Role::Passage,
                false => Role::Check,
            };
            let count = if is_opened { gizmo.innermost_parts() as usize } else { 1 };
            self.roles.entry_ref(drawn.name()).or_default().extend(vec![role; count]);
        }
        self.list[machine].normal = states;
        Ok(())
    }
}

/// Whether a gizmo is a network that always allows the same, as a crossover does.
fn is_passage(gizmo: &Definition) -> bool {
    let has_one_state = |minimal: &Automaton| minimal.states() == 1;
    gizmo.as_network().is_some()
        && gizmo.minimal(Budget::states(MAX_POSITIONS)).is_ok_and(has_one_state)
}
