//! A kit's tiles, drawn cell by cell as they stand in a level.

use crate::draw::{GridView, level_sprites};
use crate::grid::{Grid, Window};
use crate::labels::beside;
use crate::picture::{Ink, Picture, Text};
use crate::view::LABEL;
use indexmap::IndexMap;
use kurbo::{Point, Vec2};
use push1_chain::{Kit, Problem, Reduction};
use push1_gizmo::{Definition, Network};
use push1_grid::{AnyBoard, Drawing, Pose};
use push1_text::Result;

/// A tile of more innermost parts is too large to be read in a report.
const MAX_PARTS: u64 = 100;

/// The part of a level that a tile takes, with the names of its locations.
fn cut_out(level: &Problem, drawing: &Drawing, pose: Pose) -> Result<Picture> {
    let [a, b] = [[-1, -1], drawing.size].map(|corner| pose.apply(corner));
    let corner = [0, 1].map(|axis| a[axis].min(b[axis]));
    let window = Window { corner, size: [0, 1].map(|axis| (a[axis] - b[axis]).abs() + 1) };
    let mut picture = match level {
        Problem::Level(level) => {
            GridView::new(&Grid::of_level(level, Some(window))?, window).ground()
        }
        Problem::Script(level) => level_sprites(&level.game, &level.map, Some(window)),
        _ => Picture::default(),
    };
    let side = picture.bounds().width() / window.size[0] as f64;
    for (name, pin) in &drawing.pins {
        let at = [0, 1].map(|axis| pose.apply(*pin)[axis] - corner[axis]);
        let [u, v] = [0, 1].map(|k| f64::from(at[k] + 1 == window.size[k]) - f64::from(at[k] == 0));
        let middle = Point::new((at[0] as f64 + 0.5) * side, (at[1] as f64 + 0.5) * side);
        let text = Text::new(name, 2.0 * LABEL, Ink::BLACK);
        picture.text(text.clone().at(beside(&text, middle, Vec2::new(u, v), side / 2.0 + 4.0)));
    }
    Ok(picture.scaled(0.6))
}

/// The cells of each tile that is small enough, by its name. There are none if the kit makes no level.
pub(crate) fn tile_cells(kit: &Kit) -> Result<IndexMap<String, Picture>> {
    let is_small = |tile: &&Definition| (2..=MAX_PARTS).contains(&tile.innermost_parts());
    let tiles = kit.roles().iter().filter(|role| role.0.is_tile()).map(|role| &role.1);
    let tiles = IndexMap::<_, _>::from_iter(tiles.filter(is_small).map(|it| (it.name(), it)));
    let mut pictures = IndexMap::new();
    if tiles.is_empty() {
        return Ok(pictures);
    }
    // One level holds them all, in a row that the first location of each joins.
    let mut network = Network::default();
    for (index, tile) in tiles.values().enumerate() {
        let net = |k| if k == 0 { "row".to_owned() } else { format!("t{index}-{k}") };
        let nets: Vec<_> = (0..tile.locations().len()).map(net).collect();
        network.add(&format!("t{index}"), tile, &nets)?;
    }
    let mut problem = push1_gizmo::Problem::new(&network, "row", "row")?;
    // A reduction opens the networks within tiles of boards, and the kit's drawings are of that form.
    if tiles.values().flat_map(|tile| tile.leaves()).all(|leaf| AnyBoard::of(leaf).is_some()) {
        problem = problem.flattened()?;
    }
    let chain = Reduction::new(kit).run(Problem::Network(problem))?.chain;
    let Some((boards, placement)) = chain.placement() else { return Ok(pictures) };
    let drawings = placement.drawings(boards)?;
    for (index, &name) in tiles.keys().enumerate() {
        let part = boards.tree().find_child(None, &format!("t{index}"))?;
        let pose = drawings[drawings.len() - 1].parts[part.index()].1;
        let drawing = &drawings[boards.tree().definition_index(part)];
        pictures.insert(name.to_owned(), cut_out(chain.target(), drawing, pose)?);
    }
    Ok(pictures)
}
