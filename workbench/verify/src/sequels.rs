//! What a gizmo allows after a counterexample, where that is the point of it.

use crate::{Row, Subject};
use push1_gizmo::{Atom, Budget, Traversal};
use push1_grid::Board;

/// One of the placements that a claim says dominate all others.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Rival {
    /// The column and row of each block, counted from 0.
    pub blocks: Vec<[usize; 2]>,
    /// A shortest sequence that the counterexample's placement allows, and this one does not.
    pub lacks: String,
}

/// Cells as a claim lists them, such as `3,4/3,7`.
fn cells(text: &str) -> Option<Vec<[usize; 2]>> {
    let number = |word: &str| word.parse::<usize>().ok()?.checked_sub(1);
    let cell = |text: &str| text.split_once(',').and_then(|(y, x)| Some([number(x)?, number(y)?]));
    text.split('/').map(cell).collect()
}

impl Row {
    /// If the claim is that some placements of a board are `dominant`, and it is refuted: those
    /// placements, each with what it lacks.
    pub fn rivals(&self) -> Option<Vec<Rival>> {
        let (words, budget) = (Vec::from_iter(self.claim.split_whitespace()), Budget::default());
        let ([kind, _, listed @ ..], [Subject::Gizmo(_, gizmo)]) = (&words[..], &self.subjects[..])
        else {
            return None;
        };
        let board = Board::of(gizmo).filter(|_| kind.eq_ignore_ascii_case("dominant"))?;
        let exact = board.automaton(budget).ok()?;
        let language = |blocks: &[[usize; 2]]| {
            let is_same =
                |own: Vec<_>| own.len() == blocks.len() && own.iter().all(|it| blocks.contains(it));
            let state =
                (0..exact.states()).find(|&it| board.blocks(it, budget).is_ok_and(is_same))?;
            exact.starting_at(state).ok()?.minimize(budget).ok()
        };
        let own = language(self.counterexample.as_ref()?.blocks.as_ref()?)?;
        let rival = |text: &&str| {
            let blocks = cells(text)?;
            let lacks = own.outside(&language(&blocks)?, budget).ok()??;
            Some(Rival { blocks, lacks: own.write_sequence(&lacks) })
        };
        listed.iter().map(rival).collect()
    }

    /// If the claim is that a language has enough closed locations, and it is refuted: for each edge
    /// that is open, the counterexample and then a traversal from `x` to that edge. No one state of
    /// the gizmo need allow them all. Those that need the counterexample to change the state come first.
    pub fn sequels(&self) -> Vec<String> {
        let kind = self.claim.split_whitespace().next().unwrap_or_default();
        let sequence = self.counterexample.as_ref().and_then(|found| found.sequence.as_ref());
        let (true, Some(sequence), [Subject::Gizmo(_, gizmo)]) =
            (kind.eq_ignore_ascii_case("closed-as-printed"), sequence, &self.subjects[..])
        else {
            return Vec::new();
        };
        // Deciding the claim has worked out the language.
        let Ok(language) = gizmo.minimal(Budget::default()) else { return Vec::new() };
        let Ok(sequence) = language.read_sequence(sequence) else { return Vec::new() };
        let outward = |edge: &String| Traversal::between("x", edge, language.locations()).ok();
        let mut ways: Vec<_> = language.locations().iter().filter_map(outward).collect();
        ways.retain(|way| way.from != way.to);
        ways.sort_by_key(|&way| language.accepts(&[way]));
        let runs = ways.into_iter().map(|way| [&sequence[..], &[way]].concat());
        runs.filter(|run| language.accepts(run)).map(|run| language.write_sequence(&run)).collect()
    }
}
