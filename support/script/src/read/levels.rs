//! The section `LEVELS`.

use super::Legend;
use super::source::{Row, is_message};
use crate::{Cell, Drawn, Map};
use hashbrown::HashMap;
use push1_text::Result;

/// Cells without a background get the first that the level has, column by column.
fn background(rows: &[Row], cells: &HashMap<char, Cell>, legend: &Legend) -> Cell {
    let layer = legend.layer(legend.background);
    let ground = |letter: char| {
        cells[&letter].objects().iter().copied().find(|&object| legend.layer(object) == layer)
    };
    let first_of =
        |row: &Row| row.text.chars().enumerate().find_map(|(x, c)| Some((x, ground(c)?)));
    let first = rows.iter().filter_map(first_of).min_by_key(|&(x, _)| x);
    Cell::from_iter([first.map_or(legend.background, |(_, object)| object)])
}

fn level(rows: &[Row], legend: &Legend) -> Result<Drawn> {
    let mut cells = HashMap::new();
    for row in rows {
        let mut before = None;
        for (column, letter) in (1..).zip(row.text.chars()) {
            if before.replace(letter) != Some(letter) && !cells.contains_key(&letter) {
                let cell =
                    legend.letter(letter).map_err(|e| e.at_line(row.line).at_column(column))?;
                cells.insert(letter, cell);
            }
        }
    }
    let (ground, width) = (background(rows, &cells, legend), rows[0].text.chars().count());
    let mut map = Map::filled([width, rows.len()], &ground).map_err(|e| e.at_line(rows[0].line))?;
    let layer = legend.layer(legend.background);
    let mut kinds = HashMap::new();
    for (y, row) in (0..).zip(rows) {
        let last = row.text.chars().next_back().into_iter().cycle();
        for (x, letter) in (0..width as i64).zip(row.text.chars().chain(last)) {
            let kind = kinds.entry(letter).or_insert_with(|| {
                let objects = cells[&letter].objects();
                let has_ground = objects.iter().any(|&object| legend.layer(object) == layer);
                let below = ground.objects().iter().filter(|_| !has_ground);
                map.kind(&objects.iter().chain(below).copied().collect())
            });
            map.put([x, y], *kind);
        }
    }
    let ragged = rows.iter().find(|row| row.text.chars().count() != width).map(|row| row.line);
    Ok(Drawn { map, line: rows[0].line, ragged })
}

pub(super) fn read(rows: &[Row], legend: &Legend) -> Result<Vec<Drawn>> {
    let levels = rows.split(|row| row.text.is_empty() || is_message(&row.text));
    levels.filter(|rows| !rows.is_empty()).map(|rows| level(rows, legend)).collect()
}
