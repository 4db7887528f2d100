//! A drawing, in pixels, before it has a format.

use crate::view::View;
use kurbo::{Affine, BezPath, Circle, Point, Rect, Shape, Vec2};
use std::sync::LazyLock;

/// The font that PNG is set in, and by which all formats measure text.
pub(crate) static FONT: LazyLock<ttf_parser::Face<'static>> = LazyLock::new(|| {
    ttf_parser::Face::parse(dejavu::sans::regular(), 0).expect("the built-in font is valid")
});

/// From the middle of a line of text down to its baseline, as a share of its size.
pub(crate) const BASELINE: f64 = 0.35;

/// The room round a picture, and that between the cells of a table.
const MARGIN: f64 = 6.0;
const GAP: f64 = 20.0;

/// A colour, with its name in TikZ if it has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Ink(pub(crate) &'static str, pub(crate) [u8; 3]);

impl Ink {
    pub(crate) fn of(colour: [u8; 3]) -> Self {
        Self("", colour)
    }

    pub(crate) fn name(self) -> String {
        match self {
            Self("", [r, g, b]) => format!("{r:02X}{g:02X}{b:02X}"),
            Self(name, _) => name.to_owned(),
        }
    }

    pub(crate) const WHITE: Self = Self("White", [255, 255, 255]);
    pub(crate) const BLACK: Self = Self("Black", [32, 33, 36]);
    pub(crate) const GREY: Self = Self("Grey", [102, 106, 112]);
    pub(crate) const PALE: Self = Self("Pale", [242, 244, 247]);
    pub(crate) const RED: Self = Self("Red", [214, 55, 38]);
    pub(crate) const BLUE: Self = Self("Blue", [24, 84, 180]);
    pub(crate) const GREEN: Self = Self("Green", [14, 116, 72]);
    pub(crate) const GLOW: Self = Self("Glow", [255, 221, 102]);
    pub(crate) const FLOOR: Self = Self("Floor", [251, 248, 240]);
    pub(crate) const SEAM: Self = Self("Seam", [228, 222, 208]);
    pub(crate) const BRICK: Self = Self("Brick", [158, 88, 70]);
    pub(crate) const MORTAR: Self = Self("Mortar", [196, 150, 132]);
    pub(crate) const CRATE: Self = Self("Crate", [236, 184, 92]);
    pub(crate) const TIMBER: Self = Self("Timber", [104, 66, 22]);
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Style {
    pub(crate) fill: Option<Ink>,
    pub(crate) stroke: Option<Ink>,
    pub(crate) width: f64,
    /// The lengths of a dash and of a gap.
    pub(crate) dash: Option<[f64; 2]>,
}

impl Style {
    pub(crate) fn fill(ink: Ink) -> Self {
        Self { fill: Some(ink), ..Self::default() }
    }

    pub(crate) fn line(ink: Ink, width: f64) -> Self {
        Self { stroke: Some(ink), width, ..Self::default() }
    }

    pub(crate) fn filled(self, ink: Ink) -> Self {
        Self { fill: Some(ink), ..self }
    }

    pub(crate) fn dashed(self, dash: Option<[f64; 2]>) -> Self {
        Self { dash, ..self }
    }
}

/// One line of text.
#[derive(Clone, Debug)]
pub(crate) struct Text {
    pub(crate) centre: Point,
    pub(crate) words: String,
    pub(crate) size: f64,
    pub(crate) ink: Ink,
}

impl Text {
    /// Long text is cut short, and what no format can hold is replaced.
    pub(crate) fn new(words: &str, size: f64, ink: Ink) -> Self {
        const MOST: usize = 60;
        let mut short: String = words.chars().take(MOST).map(printable).collect();
        short.extend(words.chars().nth(MOST).map(|_| '…'));
        Self { centre: Point::ZERO, words: short, size, ink }
    }

    pub(crate) fn at(self, centre: Point) -> Self {
        Self { centre, ..self }
    }

    pub(crate) fn width(&self) -> f64 {
        // Other fonts draw what this one lacks, most often a full em wide.
        let advance = |c| FONT.glyph_index(c).and_then(|glyph| FONT.glyph_hor_advance(glyph));
        let em = FONT.units_per_em();
        let units: f64 = self.words.chars().map(|c| f64::from(advance(c).unwrap_or(em))).sum();
        units * self.size / f64::from(em)
    }

    pub(crate) fn bounds(&self) -> Rect {
        Rect::from_center_size(self.centre, (self.width(), self.size * 1.1))
    }
}

pub(crate) fn printable(c: char) -> char {
    if c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}') { '\u{fffd}' } else { c }
}

#[derive(Clone, Debug)]
pub(crate) enum Item {
    Path(BezPath, Style),
    Circle(Circle, Style),
    Text(Text),
    Image(Rect, tiny_skia::Pixmap),
    /// What a page's script finds by its classes, and the text that hovering shows.
    Group {
        class: String,
        title: String,
        items: Vec<Item>,
    },
}

impl Item {
    fn bounds(&self) -> Option<Rect> {
        let widened = |rect: Rect, style: &Style| rect.inset(style.width / 2.0);
        match self {
            Self::Path(path, style) => Some(widened(path.bounding_box(), style)),
            Self::Circle(circle, style) => Some(widened(circle.bounding_box(), style)),
            Self::Text(text) => Some(text.bounds()),
            Self::Image(rect, _) => Some(*rect),
            Self::Group { items, .. } => bounds(items),
        }
    }

    /// Applies a shift, or a scaling about the origin.
    fn transform(&mut self, factor: f64, shift: Vec2) {
        let map = Affine::scale(factor).then_translate(shift);
        let restyle = |style: &mut Style| {
            style.width *= factor;
            style.dash = style.dash.map(|dash| dash.map(|length| length * factor));
        };
        match self {
            Self::Path(path, style) => {
                path.apply_affine(map);
                restyle(style);
            }
            Self::Circle(circle, style) => {
                *circle = Circle::new(map * circle.center, circle.radius * factor);
                restyle(style);
            }
            Self::Text(text) => (text.centre, text.size) = (map * text.centre, text.size * factor),
            Self::Image(rect, _) => *rect = map.transform_rect_bbox(*rect),
            Self::Group { items, .. } => items.iter_mut().for_each(|i| i.transform(factor, shift)),
        }
    }
}

fn bounds(items: &[Item]) -> Option<Rect> {
    items.iter().filter_map(Item::bounds).reduce(|a, b| a.union(b))
}

/// A drawing that can be written as SVG, PNG, PDF or TikZ.
#[derive(Clone, Debug, Default)]
pub struct Picture {
    pub(crate) items: Vec<Item>,
    /// What it shows, for those who cannot see it.
    pub(crate) title: String,
    pub(crate) frames: Option<[usize; 2]>,
}

impl Picture {
    /// How many points of TeX a pixel takes in TikZ and PDF.
    pub const POINTS: f64 = crate::output::POINTS;

    /// For a strip: how many frames it shows, and how many there are.
    pub fn frames(&self) -> Option<[usize; 2]> {
        self.frames
    }

    /// Width and height in pixels.
    pub fn size(&self) -> [usize; 2] {
        let page = self.page();
        [page.width() as usize, page.height() as usize]
    }

    /// The same picture, `factor` times as wide and as high.
    pub fn scaled(mut self, factor: f64) -> Self {
        self.items.iter_mut().for_each(|item| item.transform(factor, Vec2::ZERO));
        self
    }

    /// The same picture, shrunk if it is wider than so many pixels.
    pub fn fitted(self, width: f64) -> Self {
        // Each side may be rounded out by a pixel.
        let room = (width.floor() - 2.0 * MARGIN - 2.0).max(1.0);
        let factor = room / self.bounds().width();
        if self.page().width() <= width { self } else { self.scaled(factor) }
    }

    /// The height of the smallest label in pixels, if there is any label.
    pub fn smallest_label(&self) -> Option<f64> {
        let size = |item: &Item| match item {
            Item::Text(text) => Some(text.size),
            _ => None,
        };
        self.leaves().filter_map(size).reduce(f64::min)
    }

    pub(crate) fn titled(title: impl Into<String>) -> Self {
        Self { title: title.into(), ..Self::default() }
    }

    pub(crate) fn bounds(&self) -> Rect {
        bounds(&self.items).unwrap_or_default()
    }

    /// The bounds and a margin, in whole pixels.
    pub(crate) fn page(&self) -> Rect {
        self.bounds().inset(MARGIN).expand()
    }

    pub(crate) fn path(&mut self, shape: impl Shape, style: Style) {
        let path = shape.into_path(0.1);
        self.items.extend((!path.is_empty()).then_some(Item::Path(path, style)));
    }

    pub(crate) fn circle(&mut self, centre: Point, radius: f64, style: Style) {
        self.items.push(Item::Circle(Circle::new(centre, radius), style));
    }

    pub(crate) fn text(&mut self, text: Text) {
        self.items.extend((!text.words.is_empty()).then_some(Item::Text(text)));
    }

    pub(crate) fn group(&mut self, class: String, title: String, draw: impl FnOnce(&mut Self)) {
        let mut inner = Self::default();
        draw(&mut inner);
        self.items.push(Item::Group { class, title, items: inner.items });
    }

    pub(crate) fn place(&mut self, mut other: Self, shift: Vec2) {
        other.items.iter_mut().for_each(|item| item.transform(1.0, shift));
        self.items.append(&mut other.items);
    }

    /// Lays out pictures in rows. Those that share their coordinates line up.
    pub(crate) fn table(title: String, cells: Vec<Self>, view: &View) -> Self {
        let all = cells.iter().map(Self::bounds).reduce(|a, b| a.union(b)).unwrap_or_default();
        let pitch = [all.width(), all.height()].map(|side| (side + GAP).ceil());
        let columns = view.columns(cells.len(), pitch[0]);
        let mut table = Self::titled(title);
        for (k, cell) in cells.into_iter().enumerate() {
            let [x, y] = [k % columns, k / columns].map(|count| count as f64);
            table.place(cell, Vec2::new(x * pitch[0], y * pitch[1]));
        }
        table
    }

    /// Every item but the groups, in the order of painting.
    pub(crate) fn leaves(&self) -> impl Iterator<Item = &Item> {
        let mut pending: Vec<_> = self.items.iter().rev().collect();
        std::iter::from_fn(move || {
            loop {
                match pending.pop()? {
                    Item::Group { items, .. } => pending.extend(items.iter().rev()),
                    item => return Some(item),
                }
            }
        })
    }
}
