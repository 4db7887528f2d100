use crate::picture::{BASELINE, FONT, Ink, Item, Picture, Style, Text};
use kurbo::{Affine, BezPath, PathEl, Shape};
use push1_text::{Error, Result};
use tiny_skia::{
    Color, FillRule, LineJoin, Paint, PathBuilder, Pixmap, PixmapPaint, Stroke, StrokeDash,
    Transform,
};

const MAX_PIXELS: usize = 1 << 27;

struct Glyph(BezPath);

impl ttf_parser::OutlineBuilder for Glyph {
    fn move_to(&mut self, x: f32, y: f32) {
        self.0.move_to((x, y));
    }
    fn line_to(&mut self, x: f32, y: f32) {
        self.0.line_to((x, y));
    }
    fn quad_to(&mut self, a: f32, b: f32, x: f32, y: f32) {
        self.0.quad_to((a, b), (x, y));
    }
    fn curve_to(&mut self, a: f32, b: f32, c: f32, d: f32, x: f32, y: f32) {
        self.0.curve_to((a, b), (c, d), (x, y));
    }
    fn close(&mut self) {
        self.0.close_path();
    }
}

pub(super) fn outline(text: &Text) -> BezPath {
    let unit = text.size / f64::from(FONT.units_per_em());
    let mut pen =
        text.centre.to_vec2() + kurbo::Vec2::new(-text.width() / 2.0, BASELINE * text.size);
    let mut all = BezPath::new();
    for c in text.words.chars() {
        let mut glyph = Glyph(BezPath::new());
        FONT.outline_glyph(FONT.glyph_index(c).unwrap_or_default(), &mut glyph);
        all.extend(Affine::scale_non_uniform(unit, -unit).then_translate(pen) * glyph.0);
        pen.x += Text::new(&c.to_string(), text.size, text.ink).width();
    }
    all
}

fn paint(canvas: &mut Pixmap, shape: &BezPath, style: &Style, shift: Transform) {
    let mut path = PathBuilder::new();
    for element in shape {
        let [a, b, c] = match element {
            PathEl::MoveTo(a) | PathEl::LineTo(a) => [a; 3],
            PathEl::QuadTo(a, b) => [a, b, b],
            PathEl::CurveTo(a, b, c) => [a, b, c],
            PathEl::ClosePath => Default::default(),
        }
        .map(|at| [at.x as f32, at.y as f32]);
        match element {
            PathEl::MoveTo(_) => path.move_to(a[0], a[1]),
            PathEl::LineTo(_) => path.line_to(a[0], a[1]),
            PathEl::QuadTo(..) => path.quad_to(a[0], a[1], b[0], b[1]),
            PathEl::CurveTo(..) => path.cubic_to(a[0], a[1], b[0], b[1], c[0], c[1]),
            PathEl::ClosePath => path.close(),
        }
    }
    let Some(path) = path.finish() else { return };
    let brush = |Ink(_, [r, g, b])| {
        let mut brush = Paint::default();
        brush.set_color_rgba8(r, g, b, 255);
        brush
    };
    if let Some(ink) = style.fill {
        canvas.fill_path(&path, &brush(ink), FillRule::Winding, shift, None);
    }
    if let Some(ink) = style.stroke {
        let dash =
            style.dash.and_then(|dash| StrokeDash::new(dash.map(|v| v as f32).to_vec(), 0.0));
        let pen = Stroke {
            width: style.width as f32,
            line_join: LineJoin::Round,
            dash,
            ..Stroke::default()
        };
        canvas.stroke_path(&path, &brush(ink), &pen, shift, None);
    }
}

impl Picture {
    /// The picture as PNG, on white.
    pub fn png(&self) -> Result<Vec<u8>> {
        let ([width, height], page) = (self.size(), self.page());
        let fits = width.saturating_mul(height) <= MAX_PIXELS;
        let canvas = fits.then(|| Pixmap::new(width as u32, height as u32)).flatten();
        let mut canvas = canvas.ok_or_else(|| {
            Error::input(format!(
                "a PNG of {width} × {height} is past the limit of {MAX_PIXELS} pixels; use a smaller scale, or write `.svg`"
            ))
        })?;
        canvas.fill(Color::WHITE);
        let shift = Transform::from_translate(-page.x0 as f32, -page.y0 as f32);
        for item in self.leaves() {
            match item {
                Item::Path(path, style) => paint(&mut canvas, path, style, shift),
                Item::Circle(circle, style) => {
                    paint(&mut canvas, &circle.to_path(0.05), style, shift)
                }
                Item::Text(text) => {
                    paint(&mut canvas, &outline(text), &Style::fill(text.ink), shift)
                }
                Item::Image(rect, pixels) => {
                    let zoom = rect.width() as f32 / pixels.width() as f32;
                    let map =
                        shift.pre_translate(rect.x0 as f32, rect.y0 as f32).pre_scale(zoom, zoom);
                    let mut brush = PixmapPaint::default();
                    if zoom < 1.0 {
                        brush.quality = tiny_skia::FilterQuality::Bilinear;
                    }
                    canvas.draw_pixmap(0, 0, pixels.as_ref(), &brush, map, None);
                }
                Item::Group { .. } => {}
            }
        }
        canvas.encode_png().map_err(Error::internal)
    }
}
