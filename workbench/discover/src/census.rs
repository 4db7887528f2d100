//! Every distinct gizmo of the small boards of a game.

use crate::canvas::{Canvas, WALL};
use crate::medium::{Medium, is_usable};
use hashbrown::HashMap;
use push1_gizmo::dense::{Behaviour, MAX_LOCATIONS};
use push1_gizmo::{Budget, Definition};
use push1_grid::Ruleset;
use push1_text::{Error, ErrorKind, Result};
use rayon::prelude::*;

/// Threads work on so many fillings before their results are taken in.
const BATCH: usize = 4096;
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

/// A usable drawing, and its gizmo unless that is too large.
type Sample = (Canvas, Option<Behaviour>);

fn board(name: &str, canvas: &Canvas, medium: &Medium) -> Result<Definition> {
    let ports = Vec::from_iter(('a'..='z').take(MAX_LOCATIONS).map(String::from));
    Definition::atom(name, medium.board(canvas, &ports)?.0)
}

/// Of two drawings of one gizmo, the lesser is kept.
fn rank(canvas: &Canvas) -> impl Ord + use<> {
    (canvas.footprint(), canvas.size, canvas.cells.clone())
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
        (is_least || !self.medium.is_symmetric()).then_some(Canvas { size: self.size, cells })
    }

    /// Adds a sample for each way to put more ports on `places`, when `count` are already there.
    fn add_ports(
        &self,
        canvas: &mut Canvas,
        count: usize,
        places: &[usize],
        all: &mut Vec<Sample>,
    ) {
        if self.ports.contains(&count) {
            all.extend(self.sample(canvas));
        }
        if self.ports.iter().all(|&wanted| wanted <= count) {
            return;
        }
        for (k, &at) in places.iter().enumerate() {
            canvas.cells[at] = count as u8;
            if canvas.has_ports(count + 1) {
                self.add_ports(canvas, count + 1, &places[k + 1..], all);
            }
            canvas.cells[at] = WALL;
        }
    }

    /// Whether no plainer drawing does the same: each cell is reached, and no block is a wall.
    fn is_plain(&self, canvas: &Canvas) -> bool {
        let mut settled = canvas.clone();
        self.medium.settle(&mut settled);
        settled == *canvas
            && canvas
                .cells
                .iter()
                .zip(canvas.reached())
                .all(|(&cell, is_reached)| is_reached || cell <= WALL)
    }

    /// `None` unless the walls hold, the blocks stay inside, and the gizmo accepts something.
    fn sample(&self, canvas: &Canvas) -> Option<Sample> {
        if !self.is_plain(canvas) {
            return None;
        }
        let (board, budget) =
            (board("board", canvas, self.medium).ok()?, Budget::states(MAX_POSITIONS));
        let minimal = || board.automaton(budget)?.minimize(budget);
        match is_usable(&board, budget)
            .and_then(|is_usable| is_usable.then(minimal).transpose())
            .transpose()?
        {
            Ok(gizmo) if !(0..gizmo.states()).any(|state| gizmo.is_accepting(state)) => None,
            Ok(gizmo) => Some((canvas.clone(), Behaviour::of(&gizmo).map(|own| own.canonical().0))),
            Err(error) if error.kind() == ErrorKind::Budget => Some((canvas.clone(), None)),
            Err(_) => None,
        }
    }

    fn samples(&self, filling: usize) -> Vec<Sample> {
        let mut all = Vec::new();
        if let Some(mut canvas) = self.filled(filling) {
            let places = canvas.rim().filter(|&at| canvas.cells[canvas.door(at)] != WALL);
            let places = Vec::from_iter(places);
            self.add_ports(&mut canvas, 0, &places, &mut all);
        }
        all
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
            for first in (0..frame.fillings()).step_by(BATCH) {
                let batch = (first..frame.fillings().min(first + BATCH)).into_par_iter();
                let samples: Vec<_> = batch.flat_map_iter(|k| frame.samples(k)).collect();
                for (canvas, behaviour) in samples {
                    let Some(behaviour) = behaviour else {
                        census.passed_over += 1;
                        continue;
                    };
                    census.compared += 1;
                    let kept = best.entry(behaviour).or_insert_with_key(|behaviour| {
                        bytes += behaviour.bytes() + canvas.cells.len() + 200;
                        canvas.clone()
                    });
                    if rank(&canvas) < rank(kept) {
                        *kept = canvas;
                    }
                }
                budget.check(0, bytes, "listing the gizmos of these boards")?;
            }
        }
        let mut sorted = Vec::from_iter(best);
        sorted.sort_by_cached_key(|(behaviour, canvas)| (behaviour.width(), rank(canvas)));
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
