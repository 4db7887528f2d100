//! One search that looks for many gadgets at once.

use crate::aim::Aim;
use crate::atlas::{Atlas, BATCH, Focus, Sighting};
use crate::canvas::Canvas;
use crate::medium::{Medium, is_usable};
use crate::{Annealing, Spec, Stop};
use fastrand::Rng;
use push1_gizmo::Definition;
use push1_gizmo::dense::{Behaviour, NONE};
use push1_grid::{AnyBoard, Ruleset};
use push1_text::Result;
use std::collections::BTreeMap;

/// The changes that are tried to mend and shrink a board that has the right behaviour.
const POLISH: u64 = 2000;
/// How often that may fail for one wish, as it does for a board that cannot be mirrored.
const MAX_FAILURES: u32 = 10;

/// A specification for a board, which may have [guards](Annealing::guard) on its ports.
#[derive(Clone, Debug)]
pub struct Wish<G> {
    /// What it is for. One find is enough for all wishes that have the same.
    pub gadget: G,
    /// What the board does with its guards.
    pub spec: Spec,
    /// The gizmo that they are copies of.
    pub guard: Option<Definition>,
}

/// A search through what the boards with some number of ports can do.
#[derive(Clone, Debug)]
pub struct Expedition {
    /// The game.
    pub rules: Ruleset,
    /// The number of ports, from 1 to 8.
    pub ports: usize,
    /// The most columns and rows, with the rim. Bends that keep the blocks in may add two to each.
    pub size: [usize; 2],
    /// The changes that it tries.
    pub steps: u64,
    /// The source of every random choice.
    pub seed: u64,
    /// The position of a wish towards which it is drawn, and how strongly: 2 is weak and 16 strong.
    pub focus: Option<(usize, u32)>,
    /// Boards that it looks at first. It passes over those that do not fit its game and ports.
    pub known: Vec<Definition>,
}

/// What an expedition brings back.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Haul<G> {
    /// A gizmo for each gadget that was found. Its real definition has been checked.
    pub finds: BTreeMap<G, Definition>,
    /// Boards with distinct gizmos, of which those with the fewest states come first.
    pub boards: Vec<Definition>,
    /// Whether some board could be brought back to a state that it had left.
    pub can_undo: bool,
    /// Whether some board had a traversal that could not be taken back at once.
    pub is_one_way: bool,
}

/// Whether some state can come again after another.
fn has_cycle(behaviour: &Behaviour) -> bool {
    let steps = |state: usize| behaviour.row(state).iter().map(move |&next| (state, next.into()));
    let steps = (0..behaviour.states()).flat_map(steps).filter(|(state, next)| state != next);
    let graph = petgraph::graphmap::DiGraphMap::<usize, ()>::from_edges(steps);
    petgraph::algo::is_cyclic_directed(&graph)
}

fn is_one_way(behaviour: &Behaviour) -> bool {
    let (width, row) = (behaviour.width(), |state: usize| behaviour.row(state));
    let is_final = |(letter, &next): (usize, &u8)| {
        next != NONE && row(next.into())[letter % width * width + letter / width] == NONE
    };
    (0..behaviour.states()).any(|state| row(state).iter().enumerate().any(is_final))
}

impl Expedition {
    /// The gizmo for an aim, if the drawing does what that asks and can be made fit for a level.
    fn polished(&self, aim: &Aim, canvas: Canvas, rng: &mut Rng) -> Result<Option<Definition>> {
        let how = Annealing {
            size: self.size.map(|side| side + 2),
            steps: POLISH,
            ..Annealing::default()
        };
        let best = aim.anneal(canvas, &how, rng.fork(), &Stop::default());
        let works = best.faults == 0 && aim.works(&best.canvas) == Ok(true);
        works.then(|| aim.built(&best.canvas).map(|[_, found]| found)).transpose()
    }

    /// Runs on one thread, and keeps up to `boards` boards. If `stop` is due, it ends early.
    pub fn run<G: Copy + Ord>(
        &self,
        wishes: &[Wish<G>],
        boards: usize,
        stop: &Stop,
    ) -> Result<Haul<G>> {
        let (medium, mut rng) = (Medium::new(&self.rules)?, Rng::with_seed(self.seed));
        let mut aims = BTreeMap::new();
        for (index, Wish { spec, guard, .. }) in wishes.iter().enumerate() {
            if spec.locations().len() == self.ports {
                aims.insert(index, Aim::new(spec.clone(), medium.clone(), guard.as_ref())?);
            }
        }
        let focus =
            self.focus.and_then(|(index, pull)| Some(Focus { aim: aims.get(&index)?, pull }));
        let start = Canvas::start(self.size, self.ports, &mut rng)?;
        let mut atlas = Atlas::new(&medium, start, self.size, focus);
        let (finds, mut failures) = (BTreeMap::new(), vec![0; wishes.len()]);
        let mut haul = Haul { finds, boards: Vec::new(), can_undo: false, is_one_way: false };
        let mut simplest = BTreeMap::new();
        let mut sightings = Vec::new();
        let canvas = |board| medium.canvas(AnyBoard::of(board)?, board.locations()).ok();
        for canvas in self.known.iter().filter_map(canvas).filter(|it| it.has_ports(self.ports)) {
            atlas.offer(canvas, usize::MAX, &mut sightings);
        }
        for _ in (0..self.steps / BATCH).take_while(|_| !stop.is_due()) {
            atlas.advance(&mut rng, &mut sightings);
            for Sighting { canvas, behaviour, is_tight, .. } in sightings.drain(..) {
                for (&index, aim) in &aims {
                    let gadget = wishes[index].gadget;
                    let is_open =
                        failures[index] < MAX_FAILURES && !haul.finds.contains_key(&gadget);
                    let Some(order) = is_open.then(|| aim.target.order_of(&behaviour)).flatten()
                    else {
                        continue;
                    };
                    let found =
                        self.polished(aim, canvas.renumbered(&order[..self.ports]), &mut rng)?;
                    failures[index] += u32::from(found.is_none());
                    haul.finds.extend(found.map(|found| (gadget, found)));
                }
                haul.can_undo = haul.can_undo || has_cycle(&behaviour);
                haul.is_one_way = haul.is_one_way || is_one_way(&behaviour);
                if is_tight && !(0..self.ports).any(|port| behaviour.is_idle(port)) {
                    simplest.entry(behaviour.canonical().0).or_insert(canvas);
                }
            }
            if self.focus.is_some_and(|(index, _)| haul.finds.contains_key(&wishes[index].gadget)) {
                break;
            }
        }
        let names = crate::graphs::port_names(self.ports);
        for canvas in simplest.values() {
            if haul.boards.len() == boards {
                break;
            }
            let board = Definition::atom("part", medium.board(&canvas.trimmed(), &names)?.0)?;
            haul.boards
                .extend((is_usable(&board, Default::default()) == Ok(true)).then_some(board));
        }
        Ok(haul)
    }
}
