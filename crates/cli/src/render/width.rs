//! The width that a picture must fit.

use push1_render::Picture;
use std::str::FromStr;

/// The points of TeX in each unit, and in an inch of a screen's 96 pixels.
const UNITS: [(&str, f64); 4] =
    [("pt", 1.0), ("in", 72.27), ("cm", 72.27 / 2.54), ("mm", 72.27 / 25.4)];
const SCREEN_PIXEL: f64 = 72.27 / 96.0;

#[derive(Clone, Copy)]
pub(super) enum Width {
    Pixels(f64),
    Points(f64),
}

impl Width {
    /// That of the text in LaTeX's class `article`.
    pub(super) const ARTICLE: Self = Self::Points(345.0);

    pub(super) fn pixels(self, is_on_paper: bool) -> f64 {
        match self {
            Self::Pixels(pixels) => pixels,
            Self::Points(points) if is_on_paper => points / Picture::POINTS,
            Self::Points(points) => points / SCREEN_PIXEL,
        }
    }
}

impl FromStr for Width {
    type Err = &'static str;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let number = |text: &str| text.trim().parse::<f64>().ok();
        let in_points =
            |(unit, points): (&str, f64)| Some(number(text.strip_suffix(unit)?)? * points);
        let width = match UNITS.into_iter().find_map(in_points) {
            Some(points) => Some(Self::Points(points)),
            None => number(text.strip_suffix("px").unwrap_or(text)).map(Self::Pixels),
        };
        width.filter(|width| (30.0..=1e6).contains(&width.pixels(false))).ok_or(
            "expected from 30 to a million pixels, or such a length as 345pt, 8.5cm, 85mm or 3.3in",
        )
    }
}
