//! Every distinct gizmo of the small boards of a game.

use crate::canvas::{Canvas, WALL};
use crate::graphs::{behaviour, checksum, port_names};
use crate::medium::{Medium, Surveyor, is_usable};
use hashbrown::HashMap;
use push1_gizmo::dense::{Behaviour, MAX_LOCATIONS};
use push1_gizmo::{Budget, Definition};
use push1_grid::Ruleset;
use push1_text::{Error, Result};
use rayon::prelude::*;
use std::ops::Range;

/// A thread takes so many fillings at once. The results of so many batches are taken in together.
const BATCH: usize = 16_384;
const BATCHES: usize = 64;
/// The most positions of a board, and the most states on the way to its minimal automaton.
const MAX_POSITIONS: usize = 20_000;

/// The distinct gizmos of some boards, up to rotation and reflection.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Census {
    /// A board of least footprint for each gizmo, by number of ports and then by footprint.
    pub boards: Vec<Definition>,
    /// How many usable boards were compared.
    pub compared: u64,
    /// How many more had too many positions or states to compare.
    pub passed_over: u64,
}

/// The boards of one size. A *filling* is a choice of each cell inside the rim.
struct Frame<'a> {
    medium: &'a Medium,
    letters: Vec<u8>,
    size: [usize; 2],
    ports: &'a [usize],
}

/// What one thread has found in some fillings.
struct Tally<'a> {
    frame: &'a Frame<'a>,
    surveyor: Surveyor<'a>,
    /// The gizmo of each graph of positions, by its checksum, unless that is too large.
    gizmos: HashMap<u64, Option<Behaviour>>,
    /// The least drawing of each.
    least: HashMap<u64, Canvas>,
    compared: u64,
    passed_over: u64,
}

fn board(name: &str, canvas: &Canvas, medium: &Medium) -> Result<Definition> {
    Definition::atom(name, medium.board(canvas, &port_names(MAX_LOCATIONS))?.0)
}

/// Of two drawings of one gizmo, the lesser is kept.
fn rank(canvas: &Canvas) -> impl Ord {
    (canvas.footprint(), canvas.size, &canvas.cells)
}

impl Frame<'_> {
    fn fillings(&self) -> usize {
        self.letters.len().saturating_pow(((self.size[0] - 2) * (self.size[1] - 2)) as u32)
    }

    /// The filling of this number, with no ports. `None` if a mirror image stands for it.
    fn filled(&self, mut number: usize) -> Option<Canvas> {
        let ([w, h], letters) = (self.size, &self.letters);
        let mut cells = vec![WALL; w * h];
        for at in (1..h - 1).flat_map(|y| (1..w - 1).map(move |x| y * w + x)) {
            cells[at] = letters[number % letters.len()];
            number /= letters.len();
        }
        let is_least = cells.iter().le(cells.iter().rev())
            && cells.iter().le(cells.chunks(w).rev().flatten())
            && cells.iter().le(cells.chunks(w).flat_map(|row| row.iter().rev()));
        let canvas = (is_least || !self.medium.is_symmetric())
            .then_some(Canvas { size: self.size, cells })?;
        // A smaller frame has every drawing whose first or last line inside is all wall.
        let is_used = |axis: usize, line: usize| {
            (0..w * h).any(|at| canvas.cells[at] != WALL && canvas.point(at)[axis] == line)
        };
        let is_filled = (0..2).all(|axis| is_used(axis, 1) && is_used(axis, self.size[axis] - 2));
        (is_filled || matches!(self.medium, Medium::Script(_))).then_some(canvas)
    }

    /// Whether a drawing has a wall that does not hold. More ports only loosen more.
    fn is_loose(&self, canvas: &Canvas) -> bool {
        let mut settled = canvas.clone();
        self.medium.settle(&mut settled);
        canvas
            .cells
            .iter()
            .zip(settled.cells)
            .any(|(&before, after)| before == WALL && after != WALL)
    }

    /// Whether a plainer drawing does the same, as some cell is never reached, or some block would fall
    /// or is a wall. Fewer ports never mend that.
    fn has_waste(&self, canvas: &Canvas) -> bool {
        let mut settled = canvas.clone();
        self.medium.settle(&mut settled);
        let is_changed = |(&before, after): (&u8, u8)| before != WALL && after != before;
        canvas.cells.iter().zip(settled.cells).any(is_changed)
            || canvas
                .cells
                .iter()
                .zip(canvas.reached())
                .any(|(&cell, is_reached)| cell > WALL && !is_reached)
    }

    fn tally(&self, fillings: Range<usize>) -> Tally<'_> {
        let (surveyor, (gizmos, least)) = (Surveyor::new(self.medium), Default::default());
        let mut tally = Tally { frame: self, surveyor, gizmos, least, compared: 0, passed_over: 0 };
        let filled = fillings.filter_map(|filling| self.filled(filling));
        for mut canvas in filled.filter(|canvas| !self.is_loose(canvas)) {
            let places = canvas.rim().filter(|&at| canvas.cells[canvas.door(at)] != WALL);
            let mut places = Vec::from_iter(places);
            places.retain(|&at| tally.can_stand_alone(&mut canvas, at));
            let mut opened = canvas.clone();
            places.iter().for_each(|&at| opened.cells[at] = 0);
            if !self.has_waste(&opened) {
                tally.add_ports(&mut canvas, 0, &places);
            }
        }
        tally
    }
}

impl Tally<'_> {
    /// A port that alone loosens a wall or loses a block does so among any others too.
    fn can_stand_alone(&mut self, canvas: &mut Canvas, at: usize) -> bool {
        canvas.cells[at] = 0;
        let can = !self.frame.is_loose(canvas)
            && self.surveyor.survey(canvas, 1, MAX_POSITIONS).is_none_or(|it| it.escapes == 0);
        canvas.cells[at] = WALL;
        can
    }

    /// Takes in each way to put more ports on `places`, when `count` are already there.
    fn add_ports(&mut self, canvas: &mut Canvas, count: usize, places: &[usize]) {
        let is_spoilt = self.frame.ports.contains(&count) && !self.take_in(canvas, count);
        if is_spoilt || self.frame.ports.iter().all(|&wanted| wanted <= count) {
            return;
        }
        for (k, &at) in places.iter().enumerate() {
            canvas.cells[at] = count as u8;
            if canvas.has_ports(count + 1) {
                self.add_ports(canvas, count + 1, &places[k + 1..]);
            }
            canvas.cells[at] = WALL;
        }
    }

    /// Compares a drawing if its walls hold and it is plain. Returns whether more ports may be of use.
    fn take_in(&mut self, canvas: &Canvas, ports: usize) -> bool {
        let (medium, budget) = (self.frame.medium, Budget::states(MAX_POSITIONS));
        if self.frame.is_loose(canvas) {
            return false;
        } else if self.frame.has_waste(canvas) || medium.loose_walls(canvas, ports) != Some(0) {
            return true;
        }
        let Some(survey) = self.surveyor.survey(canvas, ports, MAX_POSITIONS) else {
            self.passed_over += u64::from(!medium.has_storage());
            return true;
        };
        if survey.escapes != 0 || !survey.reach.accepting.contains(&true) {
            return survey.escapes == 0;
        }
        let graph = checksum(&survey.reach);
        let gizmo = || Some(behaviour(&survey.reach, &port_names(ports), budget)?.canonical().0);
        if self.gizmos.entry(graph).or_insert_with(gizmo).is_none() {
            self.passed_over += 1;
            return true;
        }
        self.compared += 1;
        let is_usable = || {
            let board = || board("board", canvas, medium);
            matches!(medium, Medium::Blocks(_))
                || board().and_then(|it| is_usable(&it, budget)) == Ok(true)
        };
        if self.least.get(&graph).is_none_or(|kept| rank(canvas) < rank(kept)) && is_usable() {
            self.least.insert(graph, canvas.clone());
        }
        true
    }
}

/// Each size that fits within `size`, but only one of two that a quarter turn makes alike.
fn frames<'a>(medium: &'a Medium, size: [usize; 2], ports: &'a [usize]) -> Result<Vec<Frame<'a>>> {
    if !size.iter().all(|side| (3..64).contains(side)) {
        return Err(Error::input("a board has 3 to 63 columns and rows"));
    }
    if ports.is_empty() || !ports.iter().all(|count| (1..=MAX_LOCATIONS).contains(count)) {
        return Err(Error::input(format!("a board in a census has 1 to {MAX_LOCATIONS} ports")));
    }
    let is_symmetric = medium.is_symmetric();
    let [columns, rows] =
        if is_symmetric { [size[0].max(size[1]), size[0].min(size[1])] } else { size };
    let sizes =
        (3..=rows).flat_map(|h| (if is_symmetric { h } else { 3 }..=columns).map(move |w| [w, h]));
    Ok(sizes.map(|size| Frame { medium, letters: medium.letters(), size, ports }).collect())
}

impl Census {
    /// Tries every board of at most `size` columns and rows, with the rim, whose number of ports is
    /// in `ports`. The budget's states limit the ways to fill the cells inside the rims.
    pub fn take(
        rules: impl Into<Ruleset>,
        size: [usize; 2],
        ports: &[usize],
        budget: Budget,
    ) -> Result<Self> {
        let medium = Medium::new(&rules.into())?;
        let frames = frames(&medium, size, ports)?;
        let fillings = frames.iter().map(Frame::fillings).fold(0, usize::saturating_add);
        budget.check(fillings, 0, "listing the ways to fill these boards")?;
        let mut census = Self { boards: Vec::new(), compared: 0, passed_over: 0 };
        let mut best = HashMap::<Behaviour, Canvas>::new();
        let mut bytes = 0;
        for frame in &frames {
            let [columns, rows] = frame.size;
            let _span = tracing::info_span!("listing boards", columns, rows).entered();
            let firsts = Vec::from_iter((0..frame.fillings()).step_by(BATCH));
            for firsts in firsts.chunks(BATCHES) {
                let tally =
                    |&first: &usize| frame.tally(first..frame.fillings().min(first + BATCH));
                for mut tally in firsts.par_iter().map(tally).collect::<Vec<_>>() {
                    census.compared += tally.compared;
                    census.passed_over += tally.passed_over;
                    for (graph, canvas) in tally.least {
                        let Some(behaviour) = tally.gizmos.remove(&graph).flatten() else {
                            continue;
                        };
                        let kept = best.entry(behaviour).or_insert_with_key(|behaviour| {
                            bytes += behaviour.bytes() + canvas.cells.len() + 200;
                            canvas.clone()
                        });
                        if rank(&canvas) < rank(kept) {
                            *kept = canvas;
                        }
                    }
                }
                budget.check(0, bytes, "listing the gizmos of these boards")?;
            }
        }
        let mut sorted = Vec::from_iter(best);
        sorted.sort_by(|a, b| a.0.width().cmp(&b.0.width()).then(rank(&a.1).cmp(&rank(&b.1))));
        for (number, (_, canvas)) in (1..).zip(&sorted) {
            census.boards.push(board(&format!("board-{number}"), canvas, &medium)?);
        }
        Ok(census)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use push1_grid::{Board, Rules};

    fn form(gizmo: &Definition) -> Behaviour {
        Behaviour::of(gizmo.minimal(Budget::default()).unwrap()).unwrap().canonical().0
    }

    /// Any usable board of the size, turned in any way, has a listed one that is no larger.
    #[test]
    fn each_gizmo_is_listed_once_with_its_smallest_board() {
        let rules = Rules::PUSH_1.with_fixed_walls();
        let census = Census::take(rules, [4, 5], &[2], Budget::default()).unwrap();
        let area = |gizmo| Canvas::of(Board::of(gizmo).unwrap(), gizmo.locations()).footprint();
        let areas: HashMap<_, _> = census.boards.iter().map(|own| (form(own), area(own))).collect();
        assert_eq!((areas.len(), census.passed_over), (census.boards.len(), 0));

        let mut rng = fastrand::Rng::with_seed(1);
        let mut met = hashbrown::HashSet::new();
        for _ in 0..20_000 {
            let mut canvas = Canvas::random([4, 5], 2, &mut rng);
            (0..4).for_each(|_| canvas.mutate(b"#-$-", [4, 5], &mut rng));
            if !canvas.has_ports(2) {
                continue;
            }
            let drawn = board("drawn", &canvas, &Medium::Blocks(rules)).unwrap();
            if drawn.automaton(Budget::default()).is_ok() {
                let listed = areas.get(&form(&drawn));
                assert!(listed.is_some_and(|&area| area <= canvas.footprint()), "{drawn}");
                met.insert(form(&drawn));
            }
        }
        assert!(met.len() >= 4, "{}", met.len());
    }
}
