//! Presses the boxes of a sketch together, with its wires as rubber bands.
//!
//! The wires lose their corners, and only the way in which they wind is kept. The boxes are then
//! free to slide and turn. Two boxes must be a pitch apart for each wire between them, which is about
//! all that it takes to route the wires again (Leiserson and Maley, 1985). The boxes are annealed
//! under that rule. A sketch is then made afresh, and compacted towards their places. That sketch is
//! valid even if the boxes lack room, as long as no triangle between them has turned over.
//!
//! | Term | Meaning |
//! | --- | --- |
//! | Block | A box while it is free to move. It is not a block of the game. |
//! | Wall | One of the four sides of the frame |
//! | Rim | The outline of a block or of the frame |
//! | Stop | A corner of a cell on a rim. Each pin lies between two stops. |
//! | Post | A stop as a corner of the triangles |
//! | Core | The scale, below 1, at which a block's posts stand round its centre |
//! | Fence | The triangles between the posts, and the number of wires across each edge |
//!
//! `read` and `trace` turn a sketch into blocks and a fence. `forces`, `motion` and `turn` anneal
//! them. `lines`, `comb` and `write` turn them into a sketch again.

mod block;
mod comb;
mod fence;
mod forces;
mod lines;
mod motion;
mod read;
mod trace;
mod turn;
mod write;

use super::compact::Jogs;
use super::geometry::PITCH;
use super::sketch::Sketch;
use block::{Block, Pin, Post};
use fastrand::Rng;
use fence::{Fence, Vector};

/// The cells that lie between any two things that must not meet.
const GAP: i64 = PITCH - 1;
/// A block may turn once in this many steps. Turns shorten wires, and each costs a remeshing.
const TURN_EVERY: usize = 8;
/// The scales at which the boxes are put in their places, along the two axes in turn. A larger leap
/// would make boxes meet at the wrong sides.
const APPROACH: [(f64, Jogs); 6] = [
    (1.6, Jogs::Present),
    (1.2, Jogs::ToRight),
    (1.1, Jogs::ToRight),
    (1.05, Jogs::ToLeft),
    (1.03, Jogs::ToLeft),
    (1.02, Jogs::ToRight),
];

/// Blocks in a frame whose centre is the origin.
struct Crowd {
    fence: Fence,
    blocks: Vec<Block>,
    /// The centre of each block, and then of the right, bottom, left and top wall.
    centres: Vec<Vector>,
    /// For each post: its block or wall, its place on that, and the pin between it and the next.
    owners: Vec<usize>,
    shapes: Vec<Post>,
    pins: Vec<Option<Pin>>,
    /// The side of a typical block, with its walls and a wire.
    unit: f64,
}

/// What holds during one step.
struct Conditions {
    /// The force on each cell of the frame, where an overlap of one cell pushes with 1.
    pressure: f64,
    /// The force with which each wire pulls.
    tension: f64,
    /// The range of the random change in a block's speed at each tick.
    noise: f64,
    /// The core that the blocks grow to.
    core: f64,
    /// How often the blocks move before the triangles are renewed.
    ticks: usize,
    /// The length at which the frame stops giving way.
    longest: f64,
}

impl Crowd {
    fn size(&self) -> Vector {
        [0, 1].map(|axis| 2.0 * self.centres[self.blocks.len() + axis][axis])
    }

    /// The conditions from `time` 0 to 1. The numbers were tuned on levels of the compact kit.
    fn conditions(&self, time: f64, longest: f64) -> Conditions {
        // About exponential in the square of the time, so that the blocks stay warm for long. It
        // avoids `exp`, whose last digit may differ between machines.
        let between = |from: f64, to: f64| {
            let [from, to] = [from, to].map(|value| value.sqrt().sqrt());
            let root = from + (to - from) * time * time;
            root * root * root * root
        };
        let pressure = between(0.04, 0.01);
        Conditions {
            pressure,
            tension: between(1.3, 0.3) * pressure * self.unit,
            noise: between(0.04, 0.0017) * self.unit,
            core: between(0.6, 0.85),
            ticks: between(4.5, 20.0) as usize,
            longest,
        }
    }

    fn anneal(&mut self, steps: usize, rng: &mut Rng) {
        let longest = 2.0 * self.size().iter().sum::<f64>();
        let core = self.conditions(0.0, longest).core;
        // The cores start tiny, and grow in rounds so that the triangles can keep up.
        for _ in 0..16 {
            self.follow(&self.centres.clone(), |old| core.min(4.0 * old));
        }
        for step in 0..steps {
            let conditions = self.conditions(step as f64 / steps as f64, longest);
            let forces = self.forces(self.unit / 5.0);
            self.advance(&forces, &conditions, rng);
            for index in (step % TURN_EVERY..self.blocks.len()).step_by(TURN_EVERY) {
                let torque = forces.torques[index];
                if torque.abs() > self.unit / 2.0 {
                    self.try_turn(
                        index,
                        if torque > 0.0 { 1 } else { 3 },
                        conditions.tension / 2.0,
                    );
                }
            }
        }
    }
}

/// A small sketch of the same network. The annealing takes this many `steps`, and starts with the
/// boxes' distances multiplied by `scale`. The sketch must have a box.
pub(super) fn press(loose: Sketch, scale: f64, steps: usize, rng: &mut Rng) -> Option<Sketch> {
    let mut crowd = Crowd::new(&loose, scale)?;
    drop(loose);
    crowd.anneal(steps, rng);
    let mut sketch = crowd.sketch();
    for (pass, (scale, jogs)) in (1..).zip(APPROACH) {
        let axis = pass % 2;
        let width = scale * crowd.size()[axis];
        let centres = crowd.centres[..crowd.blocks.len()].iter();
        let middles: Vec<_> =
            centres.map(|at| scale * at[axis] + width / 2.0 - GAP as f64).collect();
        sketch.place(axis, &middles, width as i64 - 2 * GAP, jogs);
    }
    Some(sketch)
}
