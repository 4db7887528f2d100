//! How much of a thing is drawn, and how large.

use crate::draw::{Berth, berths};
use crate::grid::Window;
use push1_gizmo::Definition;
use push1_grid::Level;
use push1_text::{Error, Result};
use std::ops::RangeInclusive;

/// The size of a usual label.
pub(crate) const LABEL: f64 = 13.0;

/// What to show of a large thing.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct View {
    /// The frames of a strip, where 0 is the start. By default, the first 48.
    pub frames: Option<RangeInclusive<usize>>,
    /// How many frames or states stand in a row.
    pub columns: Option<usize>,
    /// The column and row of two opposite corners of a board or level, counted from 0.
    pub crop: Option<[[usize; 2]; 2]>,
    /// The pixels that a row of frames or states may take, if `columns` does not say.
    pub width: Option<f64>,
    pub(crate) berths: Vec<(String, Berth)>,
}

impl View {
    /// Gives a state diagram its ports where this gizmo has them, if it is a board or a checked board.
    pub fn with_ports_of(self, gizmo: &Definition) -> Self {
        Self { berths: berths(gizmo).unwrap_or_default(), ..self }
    }

    /// How many things of one width stand in a row. The rows are of even length.
    pub(crate) fn columns(&self, count: usize, width: f64) -> usize {
        let most = match self.width {
            Some(room) => (room / width) as usize,
            None => ((1100.0 / width) as usize).max(count.isqrt()),
        };
        self.columns.unwrap_or(count.div_ceil(count.div_ceil(most.max(1)).max(1))).max(1)
    }

    pub(crate) fn window(&self, size: [usize; 2]) -> Result<Option<Window>> {
        let window =
            |[a, b]: [[usize; 2]; 2]| match (0..2).all(|axis| a[axis].max(b[axis]) < size[axis]) {
                true => Ok(Window {
                    corner: [0, 1].map(|axis| a[axis].min(b[axis]) as i64),
                    size: [0, 1].map(|axis| a[axis].abs_diff(b[axis]) as i64 + 1),
                }),
                false => Err(Error::input(format!(
                    "the crop must lie within the {} rows and {} columns",
                    size[1], size[0]
                ))),
            };
        self.crop.map(window).transpose()
    }

    pub(crate) fn on_level(&self, level: &Level) -> Result<Option<Window>> {
        self.window([level.width(), level.height()])
    }

    pub(crate) fn refuse_crop(&self) -> Result<()> {
        self.crop.map_or(Ok(()), |_| Err(Error::input("only a board or a level can be cropped")))
    }
}

pub(crate) fn refuse_past(count: usize, most: usize, what: &str) -> Result<()> {
    match count > most {
        true => {
            Err(Error::input(format!("a picture of {count} {what} is past the limit of {most}")))
        }
        false => Ok(()),
    }
}
