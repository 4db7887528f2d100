//! A board with all that its rules can see of a level.

use super::{Fittings, Scripted};
use push1_planar::Point;
use push1_script::Map;
use push1_text::{Error, Result};

/// A board among its walls, with a straight corridor from each port.
///
/// Under rules that reach `r` cells, the walls are `2r + 1` thick. The *threshold* of a port lies `r + 1`
/// cells along its corridor, where no rule sees both the player and the board. A game without
/// fittings has only the drawing, whose ports are the thresholds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Setting {
    /// The cells.
    pub map: Map,
    /// How many of them lie on each side of the drawing.
    pub halo: i64,
    /// For each location, the cell of its port and the step that leads outwards.
    pub ports: Vec<(Point, Point)>,
}

impl Setting {
    pub(super) fn new(game: &Scripted, drawn: &Map, ports: &[Point]) -> Result<Self> {
        let size = drawn.size().map(|side| side as i64);
        let outward =
            |at: Point| [0, 1].map(|k| i64::from(at[k] == size[k] - 1) - i64::from(at[k] == 0));
        let halo = game.fittings().map_or(0, |_| 2 * game.script().reach() as i64 + 1);
        let ports: Vec<_> = ports.iter().map(|&at| (at.map(|v| v + halo), outward(at))).collect();
        let Some(Fittings { wall, corridor }) = game.fittings() else {
            return Ok(Self { map: drawn.clone(), halo, ports });
        };
        if ports.iter().any(|(_, [x, y])| x.abs() + y.abs() != 1) {
            return Err(Error::input(
                "a port lies in a corner, so no corridor leads straight to it",
            ));
        }
        let mut map = Map::filled(drawn.size().map(|side| side + 2 * halo as usize), wall)?;
        let kinds: Vec<_> = drawn.kinds().map(|cell| map.kind(cell)).collect();
        for (at, &kind) in drawn.points().zip(drawn.rows().flatten()) {
            map.put(at.map(|v| v + halo), kinds[kind as usize]);
        }
        for &([x, y], [u, v]) in &ports {
            let own = map.get([x, y]).map(|cell| game.script().stacked(corridor, cell));
            map.set([x, y], &own.unwrap_or_default());
            (1..=halo).for_each(|k| map.set([x + k * u, y + k * v], corridor));
        }
        Ok(Self { map, halo, ports })
    }

    /// The cell at which the agent enters and leaves a location.
    pub fn threshold(&self, location: usize) -> Point {
        let (([x, y], [u, v]), steps) = (self.ports[location], (self.halo + 1) / 2);
        [x + steps * u, y + steps * v]
    }

    /// Whether a cell is within the drawing.
    pub fn is_drawn(&self, at: Point) -> bool {
        (0..2).all(|axis| (self.halo..self.map.size()[axis] as i64 - self.halo).contains(&at[axis]))
    }

    /// The location whose corridor holds a cell, from its port as far as its threshold.
    pub fn location_at(&self, at: Point) -> Option<usize> {
        (0..self.ports.len()).find(|&location| {
            let [a, b] = [self.ports[location].0, self.threshold(location)];
            (0..2).all(|axis| (a[axis].min(b[axis])..=a[axis].max(b[axis])).contains(&at[axis]))
        })
    }
}
