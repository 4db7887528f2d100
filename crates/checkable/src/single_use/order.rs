//! An order of the variables and clauses in which few lines have to cross.

use fastrand::Rng;
use hashbrown::HashMap;
use push1_ncl::Formula;

const SWAPS_PER_CLAUSE: usize = 2000;
const MAX_SWAPS: usize = 1 << 20;

/// The positions of the clauses, in an order that keeps those of each literal close together.
pub(super) fn clauses(formula: &Formula) -> Vec<usize> {
    let clauses = formula.clauses();
    let mut uses: HashMap<i32, Vec<usize>> = HashMap::new();
    for (clause, literals) in clauses.iter().enumerate() {
        literals.iter().for_each(|&literal| uses.entry(literal).or_default().push(clause));
    }
    let span = |places: &[usize], literal: &i32| {
        let places = uses[literal].iter().map(|&clause| places[clause]);
        (places.clone().max().unwrap_or(0) - places.min().unwrap_or(0)) as i64
    };
    let (mut places, mut rng) = (Vec::from_iter(0..clauses.len()), Rng::with_seed(0));
    let swaps = (SWAPS_PER_CLAUSE * clauses.len()).min(MAX_SWAPS);
    for left in (0..swaps).rev() {
        let [a, b] = [(); 2].map(|()| rng.usize(..clauses.len()));
        let cost = |places: &[usize]| {
            clauses[a].iter().chain(&clauses[b]).map(|literal| span(places, literal)).sum::<i64>()
        };
        let before = cost(&places);
        places.swap(a, b);
        if cost(&places) - before > rng.i64(0..=(clauses.len() * left / swaps / 4) as i64) {
            places.swap(a, b);
        }
    }
    let mut order = Vec::from_iter(0..clauses.len());
    order.sort_by_key(|&clause| places[clause]);
    order
}
