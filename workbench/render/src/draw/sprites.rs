//! Levels and boards of a file of rules, in the game's own sprites.

use super::strip::{Strip, following};
use crate::grid::{At, Window};
use crate::picture::{Ink, Item, Picture, Style, Text};
use crate::view::{LABEL, View};
use kurbo::{BezPath, Point, Rect, Shape};
use push1_grid::{Scripted, ScriptedBoard, ScriptedLevel, read_keys};
use push1_script::{Cell, Colour, Engine, Map, Script};
use push1_text::{Error, Result};
use rayon::prelude::*;
use std::collections::BTreeMap;
use std::io::Read;
use tiny_skia::{IntSize, Pixmap};

/// Past this many cells, a picture is an image.
const MAX_SHAPES: i64 = 10_000;
/// The longest side of such an image.
const MAX_IMAGE: i64 = 4096;
/// The pixels of a sprite on each side, and the size at which each is drawn in a small picture.
const PIXELS: i64 = 5;
const PIXEL: f64 = 5.0;

/// The look of a cell, row by row.
pub(crate) type Sprite = [[Colour; 5]; 5];

/// A cell with its objects laid over each other.
pub(crate) fn sprite(script: &Script, cell: &Cell) -> Sprite {
    let mut objects = cell.objects().to_vec();
    objects.sort_by_key(|&object| std::cmp::Reverse(script.layer(object)));
    let top = |x: usize, y: usize| objects.iter().find_map(|&object| script.sprite(object)[y][x]);
    std::array::from_fn(|y| std::array::from_fn(|x| top(x, y).unwrap_or(script.backdrop())))
}

struct Sprites<'a> {
    map: &'a Map,
    window: Window,
    kinds: Vec<Sprite>,
}

impl Sprites<'_> {
    /// The colour of a pixel, counted from the window's corner.
    fn colour(&self, pixel: At) -> Colour {
        let at = [0, 1].map(|axis| self.window.corner[axis] + pixel[axis] / PIXELS);
        let [x, y] = pixel.map(|v| (v % PIXELS) as usize);
        self.map.kind_at(at).map_or([0; 3], |kind| self.kinds[kind as usize][y][x])
    }

    /// One shape for each colour. Rows of pixels that are alike are drawn as one.
    fn shapes(&self, picture: &mut Picture) {
        let [width, height] = self.window.size.map(|side| side * PIXELS);
        let rows = Vec::from_iter(
            (0..height).map(|y| Vec::from_iter((0..width).map(|x| self.colour([x, y])))),
        );
        let (mut shapes, mut top) = (BTreeMap::<Colour, BezPath>::new(), 0.0);
        for band in rows.chunk_by(|a, b| a == b) {
            let (mut left, bottom) = (0.0, top + PIXEL * band.len() as f64);
            for run in band[0].chunk_by(|a, b| a == b) {
                let right = left + PIXEL * run.len() as f64;
                shapes
                    .entry(run[0])
                    .or_default()
                    .extend(Rect::new(left, top, right, bottom).path_elements(0.0));
                left = right;
            }
            top = bottom;
        }
        shapes
            .into_iter()
            .for_each(|(colour, shape)| picture.path(shape, Style::fill(Ink::of(colour))));
    }

    /// Each dot has the mean of up to 25 of the pixels that it covers.
    fn image(&self, picture: &mut Picture) {
        let whole = self.window.size.map(|side| side * PIXELS);
        let step = match (whole[0].max(whole[1]) as u64).div_ceil(MAX_IMAGE as u64) as i64 {
            1 => 1,
            step => (step + PIXELS - 1) / PIXELS * PIXELS,
        };
        let ([width, height], samples) =
            (whole.map(|side| (side + step - 1) / step), step.min(PIXELS));
        let dot = |index: i64| {
            let offsets = (0..samples * samples)
                .map(|k| [k % samples, k / samples].map(|v| v * (step / samples)));
            let pixel = |[u, v]: At| {
                [
                    (index % width * step + u).min(whole[0] - 1),
                    (index / width * step + v).min(whole[1] - 1),
                ]
            };
            let add = |sum: [i64; 3], offset| {
                let colour = self.colour(pixel(offset));
                [0, 1, 2].map(|channel| sum[channel] + i64::from(colour[channel]))
            };
            let [r, g, b] = offsets.fold([0; 3], add).map(|sum| (sum / (samples * samples)) as u8);
            [r, g, b, 255]
        };
        let size = IntSize::from_wh(width as u32, height as u32);
        let dots: Vec<_> =
            (0..(width * height) as usize).into_par_iter().map(|at| dot(at as i64)).collect();
        let pixels = size.and_then(|size| Pixmap::from_vec(dots.into_flattened(), size));
        let rect = Rect::new(0.0, 0.0, width as f64, height as f64);
        picture.items.extend(pixels.map(|pixels| Item::Image(rect, pixels)));
    }
}

fn whole(map: &Map) -> Window {
    Window { corner: [0, 0], size: map.size().map(|side| side as i64) }
}

/// A window on a level, or on a board with the names of its ports.
pub(crate) fn draw(game: &Scripted, map: &Map, window: Option<Window>) -> Picture {
    let (window, ports) = (window.unwrap_or(whole(map)), ScriptedBoard::ports_of(game, map));
    let sprites = Sprites {
        map,
        window,
        kinds: map.kinds().map(|cell| sprite(game.script(), cell)).collect(),
    };
    let ([width, height], what) = (window.size, if ports.is_empty() { "level" } else { "board" });
    let mut picture = Picture::titled(format!("{width} × {height} cells of a {what}"));
    if width * height > MAX_SHAPES {
        sprites.image(&mut picture);
        return picture;
    }
    sprites.shapes(&mut picture);
    let (side, size) = (PIXELS as f64 * PIXEL, whole(map).size);
    for (name, at) in ('a'..='z').chain('A'..='Z').zip(ports).filter(|port| window.contains(port.1))
    {
        let [x, y] = [0, 1].map(|axis| {
            let out = f64::from(at[axis] + 1 == size[axis]) - f64::from(at[axis] == 0);
            ((at[axis] - window.corner[axis]) as f64 + 0.5) * side + out * (side / 2.0 + 10.0)
        });
        picture.text(Text::new(&name.to_string(), LABEL + 2.0, Ink::BLACK).at(Point::new(x, y)));
    }
    picture
}

/// A strip with a frame for each key.
pub(super) fn film(
    ScriptedLevel { game, map }: &ScriptedLevel,
    keys: impl Read,
    view: &View,
) -> Result<Picture> {
    let (crop, mut strip) = (view.window(map.size())?, Strip::new(view));
    let mut engine = Engine::new(game.script(), map)?;
    let mut shoot = |engine: &mut Engine, caption: &dyn Fn() -> String| {
        strip.add(|| {
            let window = crop.unwrap_or(following(whole(map), engine.player()));
            (draw(game, &engine.map(), Some(window)), caption())
        });
    };
    shoot(&mut engine, &|| "start".to_owned());
    read_keys(keys, |step| {
        if !engine.is_won() {
            let turn = engine
                .press(step.into())
                .map_err(|error| Error::input(format!("in the game, {error}")))?;
            shoot(&mut engine, &|| step.write(false) + if turn.is_won { ", won" } else { "" });
        }
        Ok(())
    })?;
    strip.finish()
}
