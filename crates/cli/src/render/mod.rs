mod width;

use crate::gadget::with_warnings;
use crate::gadgets::{Gadgets, Which};
use crate::options::{Input, Limits};
use crate::{Report, files, games, json};
use push1_chain::{Folder, GadgetFormat, Problem, Stage};
use push1_gizmo::{Definition, Traversal};
use push1_render::{Page, Picture, View, diagram, diagram_dot, gizmo_dot, problem_dot};
use push1_text::{Error, ErrorKind, Result, decode, statements};
use serde_json::Value;
use std::io::Read;
use std::ops::RangeInclusive;
use std::path::{Path, PathBuf};
use width::Width;

/// The least height of a label that can be read, in points on paper or in pixels.
const LEGIBLE: f64 = 4.5;
/// A row may be so many times as wide as `--width`, since it is then shrunk to fit.
const SHRINKAGE: f64 = 1.25;

/// Draw any stage or gadget, or write a page on which to play it
#[derive(clap::Args)]
#[command(
    after_help = "Examples:\n  push1 render examples/swap.ncl -o swap.svg\n  push1 render out -o level.html",
    mut_arg("file", |file| file.help("A problem of any stage, a .board, a gadget's .json or .net, or a folder that `reduce` wrote"))
)]
pub(crate) struct Render {
    #[command(flatten)]
    input: Input,
    /// The file to write: .svg, .png, .pdf, .tikz or .tex, .dot or .gv, or .html
    #[arg(short, long, value_name = "FILE")]
    output: PathBuf,
    /// The stage of a folder to draw [default: the last]
    #[arg(long)]
    stage: Option<Stage>,
    /// Draw this witness as a strip of frames, or play it back on the page; - is standard input
    #[arg(long, value_name = "FILE")]
    witness: Option<PathBuf>,
    /// The same for traversals of a gadget, such as a counterexample
    #[arg(long, value_name = "\"FROM>TO ...\"", conflicts_with = "witness")]
    sequence: Option<String>,
    /// The definition of a .net file to draw [default: its problem, or else the last]
    #[arg(long)]
    name: Option<String>,
    /// Draw a gadget's state diagram in place of its board or network
    #[arg(long)]
    diagram: bool,
    /// Keep only the sequences after which these traversals are possible
    #[arg(long, value_name = "\"FROM>TO ...\"")]
    check: Option<String>,
    /// Close every location but these
    #[arg(long, value_name = "A,B,...", value_delimiter = ',')]
    keep: Vec<String>,
    /// Draw only the cells between two corners, counted from 1
    #[arg(long, value_name = "ROW,COLUMN-ROW,COLUMN", value_parser = corners)]
    crop: Option<[[usize; 2]; 2]>,
    /// The frames of a strip, where 0 is the start [default: 0-47]
    #[arg(long, value_name = "FIRST-LAST", value_parser = frames)]
    frames: Option<RangeInclusive<usize>>,
    /// How many frames or states stand in a row
    #[arg(long, value_name = "N")]
    columns: Option<std::num::NonZeroUsize>,
    /// Enlarge or shrink the picture by this factor
    #[arg(long, value_parser = factor)]
    scale: Option<f64>,
    /// Fit the picture to a column: in pixels, or as in 345pt, 8.5cm, 85mm or 3.3in
    #[arg(long, value_name = "LENGTH")]
    width: Option<Width>,
    #[command(flatten)]
    limits: Limits,
}

fn corners(text: &str) -> Result<[[usize; 2]; 2], &'static str> {
    let number = |word: &str| word.trim().parse::<usize>().ok()?.checked_sub(1);
    let cell = |text: &str| {
        text.split_once(',').and_then(|(row, column)| Some([number(column)?, number(row)?]))
    };
    let both = text.split_once('-').and_then(|(a, b)| Some([cell(a)?, cell(b)?]));
    both.ok_or("expected two cells counted from 1, as in 1,1-20,30")
}

fn frames(text: &str) -> Result<RangeInclusive<usize>, &'static str> {
    let (first, last) = text.split_once('-').unwrap_or((text, text));
    let range = first.parse().ok().zip(last.parse().ok()).map(|(first, last)| first..=last);
    range.filter(|range| !range.is_empty()).ok_or("expected a frame, or a range such as 10-20")
}

fn factor(text: &str) -> Result<f64, &'static str> {
    text.parse()
        .ok()
        .filter(|factor| (0.01..=100.0).contains(factor))
        .ok_or("expected a number from 0.01 to 100")
}

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Svg,
    Png,
    Pdf,
    Tikz,
    Dot,
    Html,
}

impl Format {
    fn is_on_paper(self) -> bool {
        matches!(self, Self::Pdf | Self::Tikz)
    }
}

enum Drawn {
    Picture(Picture),
    Page(Page),
    Dot(String),
}

/// Refuses the first of these flags that was given.
fn refuse(flags: &[(&str, bool)], reason: &str) -> Result<()> {
    let given = flags.iter().find(|flag| flag.1);
    given.map_or(Ok(()), |(name, _)| Err(Error::input(format!("`--{name}` {reason}"))))
}

/// A warning if a picture is too wide for a page, or had to shrink too much in order to fit.
fn misfit(picture: &Picture, format: Format, is_fitted: bool) -> Option<String> {
    let (unit, name) = if format.is_on_paper() { (Picture::POINTS, "pt") } else { (1.0, "px") };
    let width = picture.size()[0] as f64;
    if is_fitted {
        let height = picture.smallest_label().map(|size| size * unit).filter(|&it| it < LEGIBLE)?;
        return Some(format!(
            "warning: at this width the smallest labels are {height:.1}{name} high"
        ));
    }
    (format == Format::Tikz && width > Width::ARTICLE.pixels(true)).then(|| {
        format!(
            "the picture is {:.0}pt wide; `--width 345pt` fits it to an `article` page",
            width * unit
        )
    })
}

/// Runs `draw` on the file, if there is one.
fn with_moves<T>(
    path: Option<&Path>,
    draw: impl FnOnce(Option<&mut dyn Read>) -> Result<T>,
) -> Result<T> {
    match path {
        Some(path) => files::read(path, |file| draw(Some(file))),
        None => draw(None),
    }
}

/// Whether traversals come with their moves, as a page exports them.
fn has_moves(text: &str) -> bool {
    let is_moves = |word: &str| word.chars().all(|letter| "lurdLURD'".contains(letter));
    text.lines().any(|line| line.split_whitespace().skip(1).any(is_moves))
}

/// The completed traversals of a text that may have moves too.
fn without_moves(text: &str) -> String {
    if !has_moves(text) {
        return text.to_owned();
    }
    let ways = text.lines().filter_map(|line| line.split_whitespace().next());
    ways.filter(|way| !way.ends_with('>')).collect::<Vec<_>>().join(" ")
}

/// Traversals as `verify` prints them.
fn traversals(text: &str, gizmo: &Definition) -> Result<Vec<Traversal>> {
    let text = text.replace('→', ">");
    let text =
        text.trim().strip_prefix('[').and_then(|text| text.strip_suffix(']')).unwrap_or(&text);
    let words = text.split(|c: char| c.is_whitespace() || c == ',').filter(|word| !word.is_empty());
    words.map(|word| Traversal::read(word, gizmo.locations())).collect()
}

impl Render {
    fn format(&self) -> Result<Format> {
        let format = match files::extension(&self.output).as_str() {
            "svg" => Format::Svg,
            "png" => Format::Png,
            "pdf" => Format::Pdf,
            "tikz" | "tex" => Format::Tikz,
            "dot" | "gv" => Format::Dot,
            "html" | "htm" => Format::Html,
            _ => {
                let cause = "the name of a picture must end in `.svg`, `.png`, `.pdf`, `.tikz`, `.tex`, `.dot` or `.html`";
                return Err(Error::input(cause).in_file(self.output.display()));
            }
        };
        let moves = [("witness", self.witness.is_some()), ("sequence", self.sequence.is_some())];
        let frames = ("frames", self.frames.is_some());
        if matches!(format, Format::Dot | Format::Html) {
            let flags = [
                ("crop", self.crop.is_some()),
                frames,
                ("columns", self.columns.is_some()),
                ("scale", self.scale.is_some()),
                ("width", self.width.is_some()),
            ];
            refuse(&flags, "applies only to SVG, PNG, PDF and TikZ")?;
        }
        match format {
            Format::Dot => refuse(&moves, "does not apply to DOT")?,
            Format::Html => refuse(&[("diagram", self.diagram)], "does not apply to a page")?,
            _ if !moves[0].1 && !moves[1].1 => {
                refuse(&[frames], "needs `--witness` or `--sequence`")?
            }
            _ => {}
        }
        Ok(format)
    }

    fn view(&self, format: Format) -> View {
        let mut view = View::default();
        let is_on_paper = format.is_on_paper();
        let asked = self.width.map(|width| SHRINKAGE * width.pixels(is_on_paper));
        let width = asked.or(is_on_paper.then(|| Width::ARTICLE.pixels(true)));
        view.width = width.map(|width| width / self.scale.unwrap_or(1.0));
        (view.crop, view.frames, view.columns) =
            (self.crop, self.frames.clone(), self.columns.map(usize::from));
        view
    }

    /// Each flag that applies only to a gadget, and whether it was given.
    fn gadget_flags(&self) -> [(&'static str, bool); 5] {
        [
            ("name", self.name.is_some()),
            ("sequence", self.sequence.is_some()),
            ("diagram", self.diagram),
            ("check", self.check.is_some()),
            ("keep", !self.keep.is_empty()),
        ]
    }

    /// Whether the file is to be read as a gadget, and not as a problem.
    fn is_gadget(&self) -> Result<bool> {
        let text = || files::read(&self.input.file, |file| decode(file));
        Ok(match GadgetFormat::of(&self.input.file) {
            _ if self.input.file.is_dir() => false,
            Some(GadgetFormat::Board) => true,
            Some(GadgetFormat::Json) => serde_json::from_str::<Value>(&text()?)
                .is_ok_and(|json| json.get("transitions").is_some()),
            Some(GadgetFormat::Net) if self.name.is_none() => {
                statements(&text()?).is_ok_and(|lines| {
                    !lines.iter().any(|line| ["goal", "stop"].contains(&&*line.keyword()))
                })
            }
            Some(format) => format == GadgetFormat::Net,
            // A level of a game is drawn as it is, unless a flag treats it as a board.
            None if self.gadget_flags().iter().any(|flag| flag.1) => {
                push1_chain::open_game(&self.input.file)?.is_some() || !self.input.file.exists()
            }
            // A word that is no file may be the name of a gadget.
            None => self.input.file.extension().is_none() && !self.input.file.exists(),
        })
    }

    fn problem(&self, problem: &Problem, format: Format) -> Result<Drawn> {
        let witness = self.witness.as_deref();
        match (format, problem) {
            (Format::Dot, _) => problem_dot(problem).map(Drawn::Dot),
            (Format::Html, _) => {
                with_moves(witness, |moves| Page::of_problem(problem, moves)).map(Drawn::Page)
            }
            _ => with_moves(witness, |moves| match moves {
                Some(moves) => Picture::of_witness(problem, moves, &self.view(format)),
                None => Picture::of_problem(problem, &self.view(format)),
            })
            .map(Drawn::Picture),
        }
    }

    fn folder(&self, format: Format) -> Result<Drawn> {
        refuse(&[("rules", self.input.rules.is_some())], "does not apply to a folder")?;
        let folder = Folder::open(&self.input.file)?;
        let stages = &folder.stages;
        files::protect(folder.files.clone());
        let chosen =
            stages.iter().rfind(|stored| self.stage.is_none_or(|stage| stage == stored.stage));
        let chosen = chosen.ok_or_else(|| {
            let known = push1_text::listed(stages.iter().map(|stored| stored.stage.to_string()));
            Error::input(format!("the folder has only the stages {known}"))
        })?;
        match (chosen.stage, format, self.witness.as_deref()) {
            (Stage::Level, Format::Html, own) => {
                let chain = folder.chain()?;
                with_moves(own.or(chosen.witness.as_deref()), |moves| Page::of_chain(&chain, moves))
                    .map(Drawn::Page)
            }
            (Stage::Level, Format::Svg | Format::Png | Format::Pdf | Format::Tikz, None) => {
                Picture::of_chain(&folder.chain()?, &self.view(format)).map(Drawn::Picture)
            }
            _ => self.problem(&folder.problem(chosen)?, format),
        }
    }

    fn gadget(self, format: Format) -> Result<(Drawn, Vec<String>)> {
        let (view, budget) = (self.view(format), self.limits.budget());
        let gadgets = Gadgets::new(
            self.input.kit.given(budget)?.as_ref(),
            games::rules(&self.input.rules)?,
            budget,
        )?;
        let which = Which { name: self.name.as_deref(), level: self.input.level };
        let drawn = gadgets.find(&self.input.file, which)?;
        let (mut gizmo, warnings) = with_warnings(&drawn, budget)?;
        if self.check.is_some() || !self.keep.is_empty() {
            let check = traversals(&self.check.unwrap_or_default(), &gizmo)?;
            let keep = if self.keep.is_empty() { gizmo.locations() } else { &self.keep };
            gizmo = Definition::checked(gizmo.name(), &gizmo, &check, keep)?;
        }
        let view = view.with_ports_of(&gizmo);
        let warnings = warnings.iter().map(|warning| format!("warning: {warning}")).collect();
        let sequence = match (self.sequence, &self.witness) {
            (Some(text), _) => Some(traversals(&text, &gizmo)?),
            (_, Some(path)) => {
                let text = files::read(path, |file| decode(file))?;
                let named = |error: Error| error.in_file(path.display());
                if has_moves(&text) && !self.diagram {
                    let drawn = match format {
                        Format::Html => Page::of_board_moves(&gizmo, &text).map(Drawn::Page),
                        _ => Picture::of_board_moves(&gizmo, &text, &view).map(Drawn::Picture),
                    };
                    return Ok((drawn.map_err(named)?, warnings));
                }
                Some(traversals(&without_moves(&text), &gizmo).map_err(named)?)
            }
            _ => None,
        };
        let states = self.diagram.then(|| diagram(&gizmo, budget)).transpose()?;
        let drawn = match (format, states, sequence) {
            (Format::Html, _, sequence) => {
                Drawn::Page(Page::of_board(&gizmo, sequence.as_deref())?)
            }
            (Format::Dot, Some(states), _) => Drawn::Dot(diagram_dot(&states)),
            (Format::Dot, None, _) => Drawn::Dot(gizmo_dot(&gizmo)?),
            (_, Some(states), Some(sequence)) => {
                Drawn::Picture(Picture::of_run(&states, &sequence, &view)?)
            }
            (_, Some(states), None) => Drawn::Picture(Picture::of_diagram(&states, &view)?),
            (_, None, Some(sequence)) => {
                Drawn::Picture(Picture::of_sequence(&gizmo, &sequence, &view)?)
            }
            (_, None, None) => Drawn::Picture(Picture::of_gizmo(&gizmo, &view)?),
        };
        Ok((drawn, warnings))
    }

    /// What was drawn, and any warnings.
    fn draw(self, format: Format) -> Result<(Drawn, Vec<String>)> {
        let is_folder = self.input.file.is_dir();
        refuse(&[("stage", self.stage.is_some() && !is_folder)], "applies only to a folder")?;
        if self.is_gadget()? {
            return self.gadget(format);
        }
        refuse(
            &self.gadget_flags(),
            "applies only to a gadget: a `.board`, a `.json`, a level of a game, or a `--name` in a `.net` file",
        )?;
        let drawn = if is_folder {
            self.folder(format)
        } else {
            self.problem(&self.input.open(self.limits.budget())?, format)
        };
        Ok((drawn?, Vec::new()))
    }

    pub(crate) fn run(self) -> Result<Report> {
        let (format, file, output, scale) =
            (self.format()?, self.input.file.clone(), self.output.clone(), self.scale);
        let width = self.width.map(|width| width.pixels(format.is_on_paper()));
        files::protect(self.witness.iter().chain([&file]));
        files::check_writable(&output)?;
        let whole = file.canonicalize().unwrap_or(file.clone());
        let title = self
            .name
            .clone()
            .unwrap_or(whole.file_name().unwrap_or_default().to_string_lossy().into_owned());
        let (drawn, mut notes) =
            match self.draw(format).map_err(|error| error.in_file(file.display())) {
                Err(error) if error.kind() == ErrorKind::Refuted => {
                    return Ok(Report::refuted(error, "invalid"));
                }
                drawn => drawn?,
            };
        let mut json = json::Render { file: output.display().to_string(), ..Default::default() };
        let bytes = match drawn {
            Drawn::Dot(text) => text.into_bytes(),
            Drawn::Page(page) => page.html(&title).into_bytes(),
            Drawn::Picture(picture) => {
                let picture =
                    picture.scaled(scale.unwrap_or(1.0)).fitted(width.unwrap_or(f64::MAX));
                notes.extend(misfit(&picture, format, width.is_some()));
                [json.width, json.height] = picture.size().map(Some);
                if let Some([shown, all]) = picture.frames() {
                    [json.frames, json.all_frames] = [shown, all].map(Some);
                    notes.extend(
                        (shown < all).then(|| {
                            format!("drew {shown} of {all} frames; `--frames` chooses them")
                        }),
                    );
                }
                let bytes = match format {
                    Format::Png => picture.png(),
                    Format::Pdf => picture.pdf(),
                    Format::Tikz => {
                        notes.extend(picture.tikz_needs().map(|need| format!("warning: {need}")));
                        picture.tikz().map(String::into_bytes)
                    }
                    _ => Ok(picture.svg().into_bytes()),
                };
                bytes.map_err(|error| error.in_file(output.display()))?
            }
        };
        files::write_with(&output, |file| Ok(file.write_all(&bytes)?))?;
        Ok(Report { notes, ..Report::done(format!("wrote {}\n", output.display()), json) })
    }
}
