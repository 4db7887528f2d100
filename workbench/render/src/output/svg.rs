use super::number;
use crate::picture::{BASELINE, Ink, Item, Picture, Style, printable};
use base64::prelude::{BASE64_STANDARD, Engine};
use kurbo::{PathEl, Point};

/// Text that stays text in XML and HTML, within an element or a quoted attribute.
pub(crate) fn escape(text: &str) -> String {
    let text: String = text.chars().map(printable).collect();
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn colour(Ink(_, [r, g, b]): Ink) -> String {
    format!("#{r:02x}{g:02x}{b:02x}")
}

fn paint(style: &Style) -> String {
    let mut text = style.fill.map_or(String::new(), |ink| format!(r#" fill="{}""#, colour(ink)));
    let stroke =
        |ink| format!(r#" stroke="{}" stroke-width="{}""#, colour(ink), number(style.width));
    text.extend(style.stroke.map(stroke));
    text.extend(
        style.dash.map(|dash| format!(r#" stroke-dasharray="{}""#, dash.map(number).join(" "))),
    );
    text
}

fn write(item: &Item, out: &mut String) {
    let xy = |at: Point| format!("{} {}", number(at.x), number(at.y));
    let element = match item {
        Item::Path(path, style) => {
            let command = |element| match element {
                PathEl::MoveTo(a) => format!("M{}", xy(a)),
                PathEl::LineTo(a) => format!("L{}", xy(a)),
                PathEl::QuadTo(a, b) => format!("Q{} {}", xy(a), xy(b)),
                PathEl::CurveTo(a, b, c) => format!("C{} {} {}", xy(a), xy(b), xy(c)),
                PathEl::ClosePath => "Z".to_owned(),
            };
            format!(
                r#"<path d="{}"{}/>"#,
                path.iter().map(command).collect::<String>(),
                paint(style)
            )
        }
        Item::Circle(circle, style) => {
            let [x, y, r] = [circle.center.x, circle.center.y, circle.radius].map(number);
            format!(r#"<circle cx="{x}" cy="{y}" r="{r}"{}/>"#, paint(style))
        }
        Item::Text(text) => {
            let [x, y, size] =
                [text.centre.x, text.centre.y + BASELINE * text.size, text.size].map(number);
            let (fill, words) = (colour(text.ink), escape(&text.words));
            format!(r#"<text x="{x}" y="{y}" font-size="{size}" fill="{fill}">{words}</text>"#)
        }
        Item::Image(rect, pixels) => {
            let [x, y, w, h] = [rect.x0, rect.y0, rect.width(), rect.height()].map(number);
            let data = BASE64_STANDARD.encode(pixels.encode_png().unwrap_or_default());
            format!(
                r#"<image x="{x}" y="{y}" width="{w}" height="{h}" href="data:image/png;base64,{data}"/>"#
            )
        }
        Item::Group { class, title, items } => {
            *out += &format!("<g class=\"{}\"><title>{}</title>\n", escape(class), escape(title));
            items.iter().for_each(|item| write(item, out));
            "</g>".to_owned()
        }
    };
    *out += &element;
    out.push('\n');
}

impl Picture {
    /// The picture as SVG, on white. Its text stays text.
    pub fn svg(&self) -> String {
        let page = self.page();
        let [x, y, w, h] = [page.x0, page.y0, page.width(), page.height()].map(number);
        let mut out = format!(
            r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="{x} {y} {w} {h}" width="{w}" height="{h}" role="img" aria-label="{}" fill="none" stroke-linejoin="round" font-family="'DejaVu Sans', Verdana, sans-serif" text-anchor="middle">
<rect x="{x}" y="{y}" width="{w}" height="{h}" fill="#ffffff"/>
"##,
            escape(&self.title)
        );
        self.items.iter().for_each(|item| write(item, &mut out));
        out + "</svg>\n"
    }
}
