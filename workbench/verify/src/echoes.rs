//! Which of a kit's failures only repeat another.

use crate::{KitVerdict, Row, Subject, Verdict};
use push1_gizmo::{Body, Definition};

/// The only part of a network, if it has just the network's locations.
fn renamed(gizmo: &Definition) -> Option<&Definition> {
    let ([part], count) = (gizmo.as_network()?.parts(), gizmo.locations().len()) else {
        return None;
    };
    let is_whole = part.nets().len() == count && (0..count).all(|net| part.nets().contains(&net));
    is_whole.then(|| part.definition())
}

/// The gizmo that a refuted claim is about, without any network that only renames it.
fn culprit(row: &Row) -> Option<&Definition> {
    let Some(Subject::Gizmo(_, gizmo)) = row.subjects.first() else { return None };
    std::iter::successors(Some(gizmo), |gizmo| renamed(gizmo))
        .last()
        .filter(|_| row.verdict == Verdict::Refuted)
}

/// A gizmo and all that it is made of, each once.
fn contents(gizmo: &Definition) -> Vec<&Definition> {
    let (mut all, mut pending) = (Vec::<&Definition>::new(), vec![gizmo]);
    while let Some(gizmo) = pending.pop() {
        if all.iter().any(|known| known.is(gizmo)) {
            continue;
        }
        all.push(gizmo);
        match gizmo.body() {
            Body::Network(network) => {
                pending.extend(network.parts().iter().map(|it| it.definition()))
            }
            Body::Checked { base, .. } => pending.push(base),
            _ => {}
        }
    }
    all
}

impl KitVerdict {
    /// For each row that is refuted: the position of the row to mend first, if that is another. It is
    /// the one about the smallest refuted gizmo that this row's gizmo holds or is.
    pub fn first_causes(&self) -> Vec<Option<usize>> {
        let culprits = Vec::from_iter(self.rows.iter().map(culprit));
        let refuted = || culprits.iter().enumerate().filter_map(|(row, it)| Some((row, (*it)?)));
        let cause = |(own, gizmo): (usize, &Option<&Definition>)| {
            let contents = contents((*gizmo)?);
            let held = refuted().filter(|(_, other)| contents.iter().any(|part| part.is(other)));
            let (first, _) = held.min_by_key(|(_, other)| self::contents(other).len())?;
            (first != own).then_some(first)
        };
        culprits.iter().enumerate().map(cause).collect()
    }
}
