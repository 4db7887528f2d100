//! One run of simulated annealing on drawings.

use crate::aim::{Aim, Score};
use crate::canvas::Canvas;
use crate::medium::{Changes, Surveyor};
use crate::{Annealing, Stop};
use fastrand::Rng;

/// So many steps are made between two looks at the clock.
const STEPS_PER_LOOK: u64 = 64;

/// The faults of a drawing that lies between the bounds, and yet does not work.
const UNCONFIRMED: u32 = 10;

/// The best drawing that a run met: the one with the fewest faults, and of those that work the smallest.
#[derive(Clone)]
pub(crate) struct Best {
    pub(crate) faults: u32,
    pub(crate) canvas: Canvas,
}

impl Aim {
    /// A drawing that works, without what it does not need. Rules in a file may act through walls.
    fn trimmed(&self, canvas: &Canvas) -> Canvas {
        let trimmed = canvas.trimmed();
        let is_safe = self.medium.is_symmetric() || self.works(&trimmed) == Ok(true);
        if is_safe { trimmed } else { canvas.clone() }
    }

    /// Changes `current` at random until it works, and then shrinks it. It ends early if `stop` is due.
    pub(crate) fn anneal(
        &self,
        mut current: Canvas,
        how: &Annealing,
        mut rng: Rng,
        stop: &Stop,
    ) -> Best {
        let &Annealing { size, steps, positions, heat, .. } = how;
        let (mut surveyor, changes) =
            (Surveyor::new(&self.medium), Changes::new(&self.medium, size));
        self.medium.settle(&mut current);
        let mut score = self
            .score(&mut surveyor, &current, u32::MAX, positions)
            .unwrap_or(Score { faults: 100_000, positions });
        if score.faults == 0 && !self.is_confirmed(&current) {
            score.faults = UNCONFIRMED;
        }
        let keep = |canvas: &Canvas, faults| Best {
            faults,
            canvas: if faults == 0 { self.trimmed(canvas) } else { canvas.clone() },
        };
        let mut best = keep(&current, score.faults);
        for _ in (0..steps).take_while(|step| step % STEPS_PER_LOOK != 0 || !stop.is_due()) {
            let Some(next) = changes.of(&current, self.ports.len(), &mut rng) else { continue };
            // Slack with a geometric tail, in whole numbers so that every computer agrees.
            let slack = (rng.u64(..).trailing_zeros() * heat + rng.u32(..heat)) / 2;
            // Once a board works, only its size is left to anneal.
            let limit = if best.faults == 0 { 0 } else { score.faults + slack };
            if best.faults == 0 && next.footprint() > current.footprint() + slack {
                continue;
            }
            let most = positions.min(score.positions.saturating_mul(3).saturating_add(100));
            let Some(mut found) = self.score(&mut surveyor, &next, limit, most) else { continue };
            let is_best =
                |faults| (faults, next.footprint()) < (best.faults, best.canvas.footprint());
            if found.faults == 0 && is_best(0) && !self.is_confirmed(&next) {
                found.faults = UNCONFIRMED;
            }
            if is_best(found.faults) {
                best = keep(&next, found.faults);
            }
            if found.faults <= limit {
                (current, score) = (next, found);
            }
        }
        best
    }
}
