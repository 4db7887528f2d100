use super::{POINTS, number};
use crate::picture::{BASELINE, Ink, Item, Picture, Style};
use kurbo::{PathEl, Point};
use push1_text::{Error, Result};
use std::collections::BTreeSet;

/// Within TeX's largest length and its memory.
const MAX_SIDE: f64 = 8000.0;
const MAX_BYTES: usize = 1 << 20;

const GREEK: &str = r"\alpha \beta \gamma \delta \varepsilon \zeta \eta \theta \iota \kappa \lambda \mu \nu \xi o \pi \rho \varsigma \sigma \tau \upsilon \varphi \chi \psi \omega";

/// Text that stays text in TeX.
pub(crate) fn escape(text: &str) -> String {
    let letter = |c| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}"),
        '\\' => r"\textbackslash{}".to_owned(),
        '~' => r"\textasciitilde{}".to_owned(),
        '^' => r"\textasciicircum{}".to_owned(),
        '<' | '>' | '|' => format!("${c}$"),
        // These would join their neighbours into dashes and quotation marks.
        '-' | '`' | '\'' | ',' => format!("{c}{{}}"),
        '"' => r#"\texttt{\char`\"}"#.to_owned(),
        _ if c.is_control() => " ".to_owned(),
        '→' => r"$\to$".to_owned(),
        '≥' => r"$\ge$".to_owned(),
        '∀' => r"$\forall$".to_owned(),
        '∃' => r"$\exists$".to_owned(),
        '…' => r"\dots{}".to_owned(),
        '–' => "--".to_owned(),
        '−' => "$-$".to_owned(),
        // pdfTeX has Greek only in formulas.
        'α'..='ω' => {
            format!("${}$", GREEK.split(' ').nth(c as usize - 'α' as usize).unwrap_or(""))
        }
        _ => c.to_string(),
    };
    text.chars().map(letter).collect()
}

/// What pdfLaTeX must be given to set a letter, the least first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Need {
    Nothing,
    Encoding,
    Engine,
}

impl Need {
    fn of(letter: char) -> Self {
        match letter {
            _ if escape(&letter.to_string()).is_ascii() => Self::Nothing,
            _ if "«»ÐðÞþĄąĐđĘęĮįŊŋŲų‚„‹›".contains(letter) => {
                Self::Encoding
            }
            _ if "ĦħĸĿŀŉŦŧ".contains(letter) => Self::Engine,
            '¡'..='ž' | 'Ș'..='ț' | '—' | '‘' | '’' | '“' | '”' | '€' => {
                Self::Nothing
            }
            _ => Self::Engine,
        }
    }
}

/// TeX in which each letter that pdfLaTeX cannot set by itself has become its number in Unicode.
pub(crate) fn for_pdftex(text: &str) -> String {
    let mut plain = String::new();
    for letter in text.chars() {
        match letter.is_ascii() || Need::of(letter) == Need::Nothing {
            true => plain.push(letter),
            false => plain += &format!("(U+{:04X})", u32::from(letter)),
        }
    }
    plain
}

impl Picture {
    /// What a document needs beside TikZ for the letters in the picture's labels, in a sentence.
    pub fn tikz_needs(&self) -> Option<String> {
        let words = self.leaves().filter_map(|item| match item {
            Item::Text(text) => Some(&text.words),
            _ => None,
        });
        match words.flat_map(|words| words.chars()).map(|c| (Need::of(c), c)).max()? {
            (Need::Nothing, _) => None,
            (Need::Encoding, letter) => {
                Some(format!("for the letter `{letter}`, load `\\usepackage[T1]{{fontenc}}`"))
            }
            (Need::Engine, letter) => Some(format!(
                "for the letter `{letter}`, run LuaLaTeX or XeLaTeX, and load `fontspec` with a font that has it"
            )),
        }
    }

    /// The picture as a `tikzpicture`, which needs `\usepackage{tikz}` and anything that
    /// [`tikz_needs`](Self::tikz_needs) names.
    pub fn tikz(&self) -> Result<String> {
        let too_large = || {
            Error::input(
                "this picture is too large for TeX; draw a part of it, or write `.svg` or `.png`",
            )
        };
        let page = self.page();
        let xy = |at: Point| format!("({},{})", number(at.x - page.x0), number(at.y - page.y0));
        let points = |length: f64| number(length * POINTS);
        let (mut inks, mut body) = (BTreeSet::new(), String::new());
        let mut name = |ink: Ink| {
            inks.insert(ink);
            format!("push{}", ink.name())
        };
        for item in self.leaves() {
            let mut paint = |style: &Style| {
                let mut options =
                    Vec::from_iter(style.fill.map(|ink| format!("fill={}", name(ink))));
                options.extend(style.stroke.map(|ink| {
                    format!("draw={}, line width={}pt", name(ink), points(style.width))
                }));
                options.extend(
                    style
                        .dash
                        .map(|dash| dash.map(points))
                        .map(|[on, off]| format!("dash pattern=on {on}pt off {off}pt")),
                );
                options.join(", ")
            };
            body += &match item {
                Item::Path(path, style) => {
                    let command = |element| match element {
                        PathEl::MoveTo(a) => format!("\n    {}", xy(a)),
                        PathEl::LineTo(a) => format!(" -- {}", xy(a)),
                        PathEl::QuadTo(a, b) => format!(" .. controls {} .. {}", xy(a), xy(b)),
                        PathEl::CurveTo(a, b, c) => {
                            format!(" .. controls {} and {} .. {}", xy(a), xy(b), xy(c))
                        }
                        PathEl::ClosePath => " -- cycle".to_owned(),
                    };
                    format!(
                        "  \\path[{}]{};\n",
                        paint(style),
                        path.iter().map(command).collect::<String>()
                    )
                }
                Item::Circle(circle, style) => {
                    let (centre, radius) = (xy(circle.center), points(circle.radius));
                    format!("  \\path[{}] {centre} circle[radius={radius}pt];\n", paint(style))
                }
                Item::Text(text) => format!(
                    "  \\node[text={}, font=\\fontsize{{{size}}}{{{size}}}\\selectfont] at {} {{{}}};\n",
                    name(text.ink),
                    xy(text.centre + (0.0, BASELINE * text.size)),
                    escape(&text.words),
                    size = (text.size * POINTS).round().max(1.0),
                ),
                Item::Image(..) | Item::Group { .. } => return Err(too_large()),
            };
        }
        if page.width().max(page.height()) > MAX_SIDE || body.len() > MAX_BYTES {
            return Err(too_large());
        }
        let define = |ink @ Ink(_, [r, g, b])| {
            format!("  \\definecolor{{push{}}}{{RGB}}{{{r},{g},{b}}}\n", ink.name())
        };
        let corner = xy(Point::new(page.x1, page.y1));
        let needs = self.tikz_needs().map(|need| format!("% {need}\n")).unwrap_or_default();
        Ok(format!(
            "{needs}\\begin{{tikzpicture}}[x={POINTS}pt, y=-{POINTS}pt, line join=round, every node/.style={{anchor=base, inner sep=0}}]\n{}  \\useasboundingbox (0,0) rectangle {corner};\n{body}\\end{{tikzpicture}}\n",
            inks.into_iter().map(define).collect::<String>()
        ))
    }
}
