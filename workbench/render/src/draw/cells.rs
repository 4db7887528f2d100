//! Boards and levels: brick for what cannot move, and crates for what can.

use crate::grid::{At, Grid, Kind, Window};
use crate::line::Line;
use crate::picture::{Ink, Item, Picture, Style, Text};
use crate::view::LABEL;
use kurbo::{BezPath, Point, Rect, Shape, Vec2};
use rayon::prelude::*;
use tiny_skia::{IntSize, Pixmap};

/// Past this many cells, each is a dot in an image and has no texture.
const MAX_TEXTURED: i64 = 200_000;
/// The longest side of such an image.
const MAX_IMAGE: i64 = 4096;

/// A window on a grid, drawn with its top left corner at the origin.
pub(crate) struct GridView<'a> {
    grid: &'a Grid,
    window: Window,
    /// The side of a cell.
    side: f64,
}

/// What led to a frame.
#[derive(Default)]
pub(crate) struct Motion {
    pub(crate) trail: Vec<At>,
    pub(crate) blocks: Vec<[At; 2]>,
}

impl<'a> GridView<'a> {
    pub(crate) fn new(grid: &'a Grid, window: Window) -> Self {
        let [width, height] = window.size;
        let longest = width.max(height);
        let side = match width * height <= MAX_TEXTURED {
            true => (1200 / longest * 2).clamp(8, 24) as f64,
            false if longest <= MAX_IMAGE => (MAX_IMAGE / 2 / longest).max(1) as f64,
            false => 1.0 / ((longest + MAX_IMAGE - 1) / MAX_IMAGE) as f64,
        };
        Self { grid, window, side }
    }

    /// The cells from one corner to another.
    pub(crate) fn rect(&self, a: At, b: At) -> Rect {
        Rect::from_points(self.centre(a), self.centre(b)).inset(self.side / 2.0)
    }

    fn centre(&self, at: At) -> Point {
        let [x, y] =
            [0, 1].map(|axis| ((at[axis] - self.window.corner[axis]) as f64 + 0.5) * self.side);
        Point::new(x, y)
    }

    pub(crate) fn whole(&self) -> Rect {
        Rect::from_origin_size(
            Point::ZERO,
            (self.window.size[0] as f64 * self.side, self.window.size[1] as f64 * self.side),
        )
    }

    /// A pixel for each cell, or for each square of cells.
    fn image(&self, picture: &mut Picture) {
        let Window { corner, size } = self.window;
        let step = (1.0 / self.side).round().max(1.0) as i64;
        let zoom = self.side.max(1.0) as i64;
        let [width, height] = size.map(|side| (side + step - 1) / step * zoom);
        let pixel = |x: i64, y: i64| {
            let mut sum = [0; 3];
            for k in 0..step * step {
                let at = [
                    corner[0] + x / zoom * step + k % step,
                    corner[1] + y / zoom * step + k / step,
                ];
                let ink =
                    [Ink::FLOOR, Ink::BRICK, Ink::CRATE, Ink::BRICK][self.grid.kind(at) as usize];
                (0..3).for_each(|channel| sum[channel] += i64::from(ink.1[channel]));
            }
            let [r, g, b] = sum.map(|total| (total / (step * step)) as u8);
            [r, g, b, 255]
        };
        let bytes = (0..height)
            .into_par_iter()
            .flat_map_iter(|y| (0..width).flat_map(move |x| pixel(x, y)))
            .collect();
        let pixels = IntSize::from_wh(width as u32, height as u32)
            .and_then(|size| Pixmap::from_vec(bytes, size));
        picture.items.extend(
            pixels.map(|pixels| {
                Item::Image(Rect::new(0.0, 0.0, width as f64, height as f64), pixels)
            }),
        );
    }

    /// Brick all over, and then the floor and the crates on it.
    fn textures(&self, picture: &mut Picture) {
        let (Window { corner, size }, side, whole) = (self.window, self.side, self.whole());
        let line = |a: (f64, f64), b: (f64, f64)| kurbo::Line::new(a, b).path_elements(0.0);
        let mortar = Style::line(Ink::MORTAR, side / 24.0);
        picture.path(whole, Style::fill(Ink::BRICK));
        let courses = (1..2 * size[1]).map(|k| k as f64 * side / 2.0);
        picture
            .path(BezPath::from_iter(courses.flat_map(|y| line((0.0, y), (whole.x1, y)))), mortar);
        // One dashed line makes the joints of every other course.
        let joints =
            (0..2 * size[0]).map(|k| ((k as f64 + 0.5) * side / 2.0, (k % 2) as f64 * side / 2.0));
        picture.path(
            BezPath::from_iter(joints.flat_map(|(x, y)| line((x, y), (x, whole.y1)))),
            mortar.dashed(Some([side / 2.0; 2])),
        );

        let [mut floor, mut edges, mut tiles, mut crates, mut braces] =
            [(); 5].map(|()| BezPath::new());
        let is_open = |at| matches!(self.grid.kind(at), Kind::Floor | Kind::Crate);
        for axis in 0..2 {
            // The cells of one row or column, and the lines between it and the one before.
            for across in corner[1 - axis]..corner[1 - axis] + size[1 - axis] {
                let cell = |along: i64, across: i64| {
                    if axis == 0 { [along, across] } else { [across, along] }
                };
                let all: Vec<_> = (corner[axis]..corner[axis] + size[axis]).collect();
                let span =
                    |run: &[i64]| self.rect(cell(run[0], across), cell(run[run.len() - 1], across));
                let open = |k: &i64| is_open(cell(*k, across));
                for run in
                    all.chunk_by(|a, b| open(a) == open(b)).filter(|run| axis == 0 && open(&run[0]))
                {
                    floor.extend(span(run).path_elements(0.0));
                }
                let count = |k: &i64| u8::from(open(k)) + u8::from(is_open(cell(*k, across - 1)));
                for run in all
                    .chunk_by(|a, b| count(a) == count(b))
                    .filter(|run| across > corner[1 - axis] && count(&run[0]) > 0)
                {
                    let rect = span(run);
                    let end = if axis == 0 { (rect.x1, rect.y0) } else { (rect.x0, rect.y1) };
                    if count(&run[0]) == 1 { &mut edges } else { &mut tiles }
                        .extend(line((rect.x0, rect.y0), end));
                }
                for &x in
                    all.iter().filter(|&&x| axis == 0 && self.grid.kind([x, across]) == Kind::Crate)
                {
                    let [outer, inner] = [0.08, 0.23].map(|inset| span(&[x]).inset(-inset * side));
                    crates.extend(outer.path_elements(0.0));
                    braces.extend(inner.path_elements(0.0));
                    braces.extend(line((inner.x0, inner.y0), (inner.x1, inner.y1)));
                    braces.extend(line((inner.x0, inner.y1), (inner.x1, inner.y0)));
                }
            }
        }
        picture.path(floor, Style::fill(Ink::FLOOR));
        picture.path(tiles, Style::line(Ink::SEAM, side / 24.0));
        picture.path(edges, Style::line(Ink::TIMBER, side / 20.0));
        picture.path(crates, Style::line(Ink::TIMBER, side / 18.0).filled(Ink::CRATE));
        picture.path(braces, Style::line(Ink::TIMBER, side / 26.0));
    }

    fn is_textured(&self) -> bool {
        self.window.size[0] * self.window.size[1] <= MAX_TEXTURED
    }

    pub(crate) fn draw(&self, motion: &Motion) -> Picture {
        self.with_marks(self.ground(), motion)
    }

    /// A board, with the number of each row and column beyond the names of its ports.
    pub(crate) fn numbered(&self) -> Picture {
        let mut picture = self.draw(&Motion::default());
        let (Window { corner, size }, gap) = (self.window, 2.0 * LABEL + 4.0);
        let number = |at: i64| Text::new(&(at + 1).to_string(), LABEL - 2.0, Ink::GREY);
        for x in corner[0]..corner[0] + size[0] {
            picture.text(number(x).at(Point::new(self.centre([x, 0]).x, -gap)));
        }
        for y in corner[1]..corner[1] + size[1] {
            picture.text(number(y).at(Point::new(-gap, self.centre([0, y]).y)));
        }
        picture
    }

    /// Walls, floor and crates.
    pub(crate) fn ground(&self) -> Picture {
        let [width, height] = self.window.size;
        let what = if self.grid.ports.is_empty() { "level" } else { "board" };
        let mut picture = Picture::titled(format!("{width} × {height} cells of a {what}"));
        match self.is_textured() {
            true => self.textures(&mut picture),
            false => self.image(&mut picture),
        }
        picture
    }

    /// Adds all that lies on the ground.
    pub(crate) fn with_marks(&self, mut picture: Picture, motion: &Motion) -> Picture {
        let (grid, is_textured) = (self.grid, self.is_textured());
        // Marks stay visible however small the cells are.
        let side = if is_textured { self.side } else { self.whole().size().max_side() / 70.0 };
        let shown = |at: &At| self.window.contains(*at);
        for wall in grid.thin_walls.iter().filter(|wall| wall.iter().any(shown)) {
            let [a, b] = wall.map(|at| self.centre(at));
            let (middle, half) = (a.midpoint(b), (b - a).turn_90() * 0.55);
            picture.path(
                kurbo::Line::new(middle - half, middle + half),
                Style::line(Ink::BLACK, self.side / 6.0),
            );
        }
        for &at in grid.storage.iter().filter(|at| shown(at)) {
            let style = Style::line(Ink::GREEN, self.side / 12.0);
            picture.circle(
                self.centre(at),
                self.side * 0.2,
                if grid.kind(at) == Kind::Floor { style } else { style.filled(Ink::GREEN) },
            );
        }
        if let Some(centre) = grid.goal.filter(shown).map(|at| self.centre(at)) {
            let ray = |k: u8| {
                centre
                    + Vec2::from_angle((f64::from(k) / 5.0 - 0.5) * std::f64::consts::PI)
                        * side
                        * [0.47, 0.2][usize::from(k % 2)]
            };
            let mut star = Line((0..10).map(ray).collect()).path();
            star.close_path();
            picture.path(star, Style::line(Ink::WHITE, side / 24.0).filled(Ink::GREEN));
        }
        for (name, at) in grid.ports.iter().filter(|port| shown(&port.1)) {
            let out = [0, 1].map(|axis| {
                f64::from(at[axis] + 1 == grid.window.size[axis]) - f64::from(at[axis] == 0)
            });
            let centre = self.centre(*at) + Vec2::new(out[0], out[1]) * (self.side / 2.0 + 10.0);
            picture.text(Text::new(name, LABEL + 2.0, Ink::BLACK).at(centre));
        }
        for run in motion.trail.chunk_by(|a, b| shown(a) && shown(b)).filter(|run| run.len() > 1) {
            let trail = Line(run.iter().map(|&at| self.centre(at)).collect());
            picture.path(
                trail.path(),
                Style::line(Ink::BLUE, side / 12.0).dashed(Some([side / 6.0, side / 8.0])),
            );
            picture.circle(trail.0[0], side / 9.0, Style::fill(Ink::BLUE));
        }
        for [from, to] in motion
            .blocks
            .iter()
            .filter(|ends| shown(&ends[1]))
            .map(|ends| ends.map(|at| self.centre(at)))
        {
            let heading = (to - from).normalize() * side * 0.3;
            picture.path(
                Rect::from_center_size(to, (side * 0.62, side * 0.62)),
                Style::fill(Ink::CRATE),
            );
            Line(vec![to - heading, to + heading]).arrow(
                &mut picture,
                Style::line(Ink::BLACK, side / 10.0),
                [0, 1],
                side * 0.4,
            );
        }
        if let Some(centre) = grid.agent.filter(shown).map(|at| self.centre(at)) {
            picture.circle(
                centre,
                side * 0.36,
                Style::line(Ink::WHITE, side / 20.0).filled(Ink::BLUE),
            );
            [-0.13, 0.13].into_iter().for_each(|x| {
                picture.circle(
                    centre + (x * side, -0.06 * side),
                    side * 0.075,
                    Style::fill(Ink::WHITE),
                )
            });
        }
        picture
    }
}
