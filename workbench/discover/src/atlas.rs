//! A search for boards that do something new.
//!
//! Annealing gets stuck on plain corridors, which are only one fault away from most gadgets. An *atlas*
//! keeps one drawing for each behaviour and number of positions that it has met. It changes first those
//! that are simple and have seldom been changed, so it goes through what small boards can do.

use crate::aim::Aim;
use crate::canvas::Canvas;
use crate::graphs;
use crate::medium::{Changes, Medium, Surveyor};
use fastrand::Rng;
use hashbrown::HashMap;
use push1_gizmo::Budget;
use push1_gizmo::dense::Behaviour;
use push1_grid::Survey;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// The changes that are tried on a drawing each time that its turn comes.
pub(crate) const BATCH: u64 = 32;
/// Larger boards take longer, and the known gadgets are smaller.
const MAX_POSITIONS: usize = 200;
pub(crate) const MAX_STATES: usize = 30;

/// The drawing that stands for one behaviour with one number of positions.
struct Page {
    canvas: Canvas,
    positions: usize,
    /// How soon its first turn comes. Less is sooner.
    rank: u32,
    turns: usize,
}

/// A drawing with a behaviour and a number of positions that had not been met together.
pub(crate) struct Sighting {
    pub(crate) canvas: Canvas,
    /// On the drawing's own ports.
    pub(crate) behaviour: Behaviour,
    /// Whether no block can leave it.
    pub(crate) is_tight: bool,
    /// How far it is from the focus, if there is one.
    pub(crate) faults: u32,
}

/// An aim that draws the search towards itself.
#[derive(Clone, Copy)]
pub(crate) struct Focus<'a> {
    pub(crate) aim: &'a Aim,
    /// What a fault adds to a rank. Twice as many positions or turns add 64.
    pub(crate) pull: u32,
}

pub(crate) struct Atlas<'a> {
    changes: Changes<'a>,
    surveyor: Surveyor<'a>,
    ports: Vec<String>,
    max_positions: usize,
    focus: Option<Focus<'a>>,
    pages: Vec<Page>,
    by_behaviour: HashMap<(Behaviour, usize), usize>,
    /// The page of each graph of positions, by its checksum. That spares most drawings an automaton.
    by_graph: HashMap<u64, Option<usize>>,
    queue: BinaryHeap<Reverse<(u32, usize)>>,
}

/// Sixteen times the logarithm to base two, in whole numbers so that every computer agrees.
fn logarithm(number: usize) -> u32 {
    let whole = (number + 1).ilog2();
    16 * whole + (((number + 1) << 4) >> whole) as u32 - 16
}

impl<'a> Atlas<'a> {
    /// No drawing grows past `size`.
    pub(crate) fn new(
        medium: &'a Medium,
        start: Canvas,
        size: [usize; 2],
        focus: Option<Focus<'a>>,
    ) -> Self {
        let ports = start.cells.iter().filter(|&&cell| crate::canvas::is_port(cell)).count();
        Self {
            changes: Changes::new(medium, size),
            surveyor: Surveyor::new(medium),
            ports: graphs::port_names(ports),
            // Under a file of rules, each cell of a region is a position of its own.
            max_positions: if matches!(medium, Medium::Script(_)) {
                4 * MAX_POSITIONS
            } else {
                MAX_POSITIONS
            },
            focus,
            pages: vec![Page { canvas: start, positions: 4, rank: u32::MAX / 2, turns: 0 }],
            by_behaviour: HashMap::new(),
            by_graph: HashMap::new(),
            queue: BinaryHeap::from([Reverse((0, 0))]),
        }
    }

    /// The page of a drawing whose graph is new. If the page is new too, the drawing joins `sightings`.
    fn page_of(
        &mut self,
        canvas: &Canvas,
        survey: &Survey,
        sightings: &mut Vec<Sighting>,
    ) -> Option<usize> {
        let behaviour =
            graphs::behaviour(&survey.reach, &self.ports, Budget::states(4 * MAX_STATES));
        let behaviour = behaviour.filter(|behaviour| behaviour.states() <= MAX_STATES)?;
        let positions = survey.reach.positions.len();
        // A focus tells the ports apart.
        let form = if self.focus.is_some() { behaviour.clone() } else { behaviour.canonical().0 };
        let page = *self.by_behaviour.entry((form, positions)).or_insert(self.pages.len());
        if page == self.pages.len() {
            let faults = self.focus.map_or(0, |focus| focus.aim.faults(survey, 1000));
            let rank = 4 * logarithm(positions)
                + 3 * logarithm(behaviour.states())
                + self.focus.map_or(0, |focus| focus.pull * faults);
            self.pages.push(Page { canvas: canvas.clone(), positions, rank, turns: 0 });
            self.queue.push(Reverse((rank, page)));
            let (canvas, is_tight) = (canvas.clone(), survey.escapes == 0);
            sightings.push(Sighting { canvas, behaviour, is_tight, faults });
        }
        Some(page)
    }

    /// Takes in a drawing, unless it has more than `most` positions or lets a block be pushed out.
    pub(crate) fn offer(&mut self, canvas: Canvas, most: usize, sightings: &mut Vec<Sighting>) {
        let survey = self.surveyor.survey(&canvas, self.ports.len(), most.min(self.max_positions));
        let Some(survey) = survey.filter(|survey| survey.bad_escapes == 0) else { return };
        let graph = graphs::checksum(&survey.reach);
        let known = self.by_graph.get(&graph).copied();
        let page = known.unwrap_or_else(|| self.page_of(&canvas, &survey, sightings));
        self.by_graph.insert(graph, page);
        // Drifting among drawings that do the same finds new ways on.
        if let Some(page) = page {
            self.pages[page].canvas = canvas;
        }
    }

    /// Gives the next drawing its turn, and adds to `sightings` what that brings to light.
    pub(crate) fn advance(&mut self, rng: &mut Rng, sightings: &mut Vec<Sighting>) {
        let Some(Reverse((_, turn))) = self.queue.pop() else { return };
        let most = 3 * self.pages[turn].positions + self.max_positions / 10;
        for _ in 0..BATCH {
            if let Some(canvas) = self.changes.of(&self.pages[turn].canvas, self.ports.len(), rng) {
                self.offer(canvas, most, sightings);
            }
        }
        let page = &mut self.pages[turn];
        page.turns += 1;
        self.queue.push(Reverse((page.rank + 4 * logarithm(page.turns), turn)));
    }
}
