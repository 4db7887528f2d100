//! Explores many boards of one game, as a search does.

use super::survey::Surveyor;
use super::{Scripted, Setting};
use crate::Survey;
use push1_gizmo::Budget;
use push1_planar::Point;
use push1_script::{Explorer, Map};
use push1_text::Result;

/// Explores boards one after another. What it learns of turns on one serves on the next.
#[derive(Debug)]
pub struct Scout {
    game: Scripted,
    explorer: Explorer,
    locations: Vec<String>,
}

impl Scout {
    /// A scout that has seen no board.
    pub fn new(game: &Scripted) -> Self {
        let locations = ('a'..='z').map(String::from).collect();
        Self { game: game.clone(), explorer: game.explorer(), locations }
    }

    /// Visits every position of a board with at most 26 ports. If it does not act alone, it counts as
    /// losing something at its first port.
    pub fn survey(&mut self, map: &Map, ports: &[Point], budget: Budget) -> Result<Survey> {
        let (setting, locations) =
            (Setting::new(&self.game, map, ports)?, &self.locations[..ports.len()]);
        let found =
            Surveyor::run(&self.game, &setting, locations, &mut self.explorer, |key| key, budget)?;
        let escapes = found.fault.is_some().into();
        Ok(Survey { reach: found.reach, escapes, bad_escapes: escapes, blocks: Vec::new() })
    }
}
