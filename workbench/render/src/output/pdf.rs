use super::POINTS;
use super::png::outline;
use crate::picture::{Ink, Item, Picture, Style};
use flate2::Compression;
use flate2::write::ZlibEncoder;
use kurbo::{BezPath, PathEl, Point, QuadBez, Shape};
use pdf_writer::types::LineJoinStyle;
use pdf_writer::{Content, Filter, Name, Pdf, Rect, Ref, TextStr};
use push1_text::{Error, Result};
use std::io::Write;
use tiny_skia::Pixmap;

/// The longest side of a page that a reader must be able to show, in points.
const MAX_SIDE: f64 = 14_400.0;
/// A point of TeX, in those of PDF.
const TEX_POINT: f64 = 72.0 / 72.27;

fn deflated(bytes: &[u8]) -> Result<Vec<u8>> {
    let mut encoder = ZlibEncoder::new(Vec::new(), Compression::default());
    encoder.write_all(bytes)?;
    Ok(encoder.finish()?)
}

fn paint(content: &mut Content, shape: &BezPath, style: &Style) {
    if shape.is_empty() {
        return;
    }
    let shares = |Ink(_, channels): Ink| channels.map(|channel| f32::from(channel) / 255.0);
    if let Some([r, g, b]) = style.fill.map(shares) {
        content.set_fill_rgb(r, g, b);
    }
    if let Some([r, g, b]) = style.stroke.map(shares) {
        content.set_stroke_rgb(r, g, b).set_line_width(style.width as f32);
        content.set_dash_pattern(style.dash.into_iter().flatten().map(|it| it as f32), 0.0);
    }
    let xy = |at: Point| [at.x, at.y].map(|v| (v * 100.0).round() as f32 / 100.0);
    let curve = |content: &mut Content, points: [Point; 3]| {
        let [[a, b], [c, d], [x, y]] = points.map(xy);
        content.cubic_to(a, b, c, d, x, y);
    };
    let mut last = Point::ZERO;
    for element in shape {
        match element {
            PathEl::MoveTo(to) => _ = content.move_to(xy(to)[0], xy(to)[1]),
            PathEl::LineTo(to) => _ = content.line_to(xy(to)[0], xy(to)[1]),
            PathEl::QuadTo(by, to) => {
                let cubic = QuadBez::new(last, by, to).raise();
                curve(content, [cubic.p1, cubic.p2, to]);
            }
            PathEl::CurveTo(a, b, to) => curve(content, [a, b, to]),
            PathEl::ClosePath => _ = content.close_path(),
        }
        last = element.end_point().unwrap_or(last);
    }
    match (style.fill, style.stroke) {
        (Some(_), Some(_)) => content.fill_nonzero_and_stroke(),
        (Some(_), None) => content.fill_nonzero(),
        (None, _) => content.stroke(),
    };
}

fn embed(pdf: &mut Pdf, id: Ref, pixels: &Pixmap) -> Result<()> {
    let colours: Vec<_> = pixels.data().chunks(4).flat_map(|pixel| &pixel[..3]).copied().collect();
    let bytes = deflated(&colours)?;
    let mut image = pdf.image_xobject(id, &bytes);
    image.filter(Filter::FlateDecode);
    image.width(pixels.width() as i32).height(pixels.height() as i32).bits_per_component(8);
    image.color_space().device_rgb();
    Ok(())
}

impl Picture {
    /// The picture as one page of PDF, as large as its TikZ. Letters are drawn as outlines, so it
    /// needs no font.
    pub fn pdf(&self) -> Result<Vec<u8>> {
        let (page, unit) = (self.page(), POINTS * TEX_POINT);
        if page.size().max_side() * unit > MAX_SIDE {
            return Err(Error::input(format!(
                "a page of PDF is at most {MAX_SIDE} points a side; use a smaller scale, or write `.svg`"
            )));
        }
        let [catalog, pages, only, stream, info] = [1, 2, 3, 4, 5].map(Ref::new);
        let (mut pdf, mut content, mut images) = (Pdf::new(), Content::new(), Vec::new());
        content
            .transform([unit, 0.0, 0.0, -unit, -page.x0 * unit, page.y1 * unit].map(|v| v as f32));
        content.set_line_join(LineJoinStyle::RoundJoin);
        for item in self.leaves() {
            match item {
                Item::Path(path, style) => paint(&mut content, path, style),
                Item::Circle(circle, style) => paint(&mut content, &circle.to_path(0.05), style),
                Item::Text(text) => paint(&mut content, &outline(text), &Style::fill(text.ink)),
                Item::Image(rect, pixels) => {
                    let id = Ref::new(info.get() + 1 + images.len() as i32);
                    let name = format!("I{}", images.len());
                    embed(&mut pdf, id, pixels)?;
                    let place = [rect.width(), 0.0, 0.0, -rect.height(), rect.x0, rect.y1];
                    content.save_state().transform(place.map(|v| v as f32));
                    content.x_object(Name(name.as_bytes())).restore_state();
                    images.push((name, id));
                }
                Item::Group { .. } => {}
            }
        }
        pdf.catalog(catalog).pages(pages);
        pdf.document_info(info).title(TextStr(&self.title));
        pdf.pages(pages).kids([only]).count(1);
        let [width, height] = [page.width(), page.height()].map(|side| (side * unit) as f32);
        pdf.page(only)
            .parent(pages)
            .media_box(Rect::new(0.0, 0.0, width, height))
            .contents(stream)
            .resources()
            .x_objects()
            .pairs(images.iter().map(|(name, id)| (Name(name.as_bytes()), *id)));
        pdf.stream(stream, &deflated(&content.finish())?).filter(Filter::FlateDecode);
        Ok(pdf.finish())
    }
}
