//! The formats of a picture.

mod pdf;
mod png;
mod svg;
mod tikz;

pub(crate) use svg::escape;
pub(crate) use tikz::{escape as tex, for_pdftex};

/// Points of TeX for each pixel on paper, which makes the usual label about as large as a footnote.
pub(crate) const POINTS: f64 = 0.65;

/// A number with at most two decimals.
fn number(value: f64) -> String {
    // Adding zero turns -0 into 0.
    ((value * 100.0).round() / 100.0 + 0.0).to_string()
}
