//! The formats of a picture.

mod png;
mod svg;
mod tikz;

pub(crate) use svg::escape;

/// A number with at most two decimals.
fn number(value: f64) -> String {
    // Adding zero turns -0 into 0.
    ((value * 100.0).round() / 100.0 + 0.0).to_string()
}
