//! The section `OBJECTS`.

use super::palette::{Colour, Palette};
use super::source::Row;
use push1_text::{Error, Result};

/// The rows of an object's picture. A pixel without a colour shows what is below.
pub type Sprite = [[Option<Colour>; 5]; 5];

#[derive(Clone, Debug)]
pub(crate) struct Definition {
    /// In lower case.
    pub(crate) name: String,
    /// Its name and any others, as they were written.
    pub(super) names: Vec<String>,
    pub(super) line: usize,
    pub(crate) sprite: Sprite,
}

fn colours(row: &Row, palette: Palette, object: &str) -> Result<Vec<Option<Colour>>> {
    let spaced = row.text.to_lowercase().replace('#', " #");
    let colour = |word: &str| match palette.colour(word) {
        None if word != "transparent" => {
            Err(row.error(format!("expected a colour for `{object}`, found `{word}`")))
        }
        found => Ok(found),
    };
    spaced.split_whitespace().map(colour).collect()
}

fn pixels(row: &Row, colours: &[Option<Colour>]) -> Result<[Option<Colour>; 5]> {
    let mut pixels = [None; 5];
    for (pixel, letter) in pixels.iter_mut().zip(row.text.chars().filter(|c| !c.is_whitespace())) {
        *pixel = match letter.to_digit(10).map(|digit| colours.get(digit as usize)) {
            Some(Some(&colour)) => colour,
            None if letter == '.' => None,
            _ => return Err(row.error(format!("`{letter}` is not one of this sprite's colours"))),
        };
    }
    Ok(pixels)
}

pub(super) fn read(
    rows: &[Row],
    palette: Palette,
    warnings: &mut Vec<Error>,
) -> Result<Vec<Definition>> {
    let (mut rows, mut all) = (rows.iter().peekable(), Vec::new());
    while let Some(first) = rows.find(|row| !row.text.is_empty()) {
        if first.text.len() > 1 && first.text.chars().all(|c| c == '.' || c.is_ascii_digit()) {
            warnings
                .push(first.error("this row of pixels belongs to no sprite, and is passed over"));
            continue;
        }
        let names: Vec<_> = first.text.split_whitespace().map(str::to_owned).collect();
        let name = names[0].to_lowercase();
        if !name.chars().all(|c| c.is_alphanumeric() || c == '_') {
            return Err(
                first.error(format!("expected the name of an object, found `{}`", names[0]))
            );
        }
        let second = rows.next().filter(|row| !row.text.is_empty());
        let second =
            second.ok_or_else(|| first.error(format!("`{name}` has no line of colours")))?;
        let colours = colours(second, palette, &name)?;
        let mut sprite = [[colours[0]; 5]; 5];
        let is_pixels = |row: &&Row| row.text.starts_with(|c: char| c == '.' || c.is_ascii_digit());
        if rows.peek().is_some_and(is_pixels) {
            for pixel_row in &mut sprite {
                *pixel_row =
                    rows.next_if(is_pixels).map_or(Ok([None; 5]), |row| pixels(row, &colours))?;
            }
        }
        all.push(Definition { name, names, line: first.line, sprite });
    }
    Ok(all)
}
