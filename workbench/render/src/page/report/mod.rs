//! The page of a verification: each claim with its pictures, its verdict and its counterexample.

mod counterexample;
mod figures;
mod statements;

use super::data::{Moment, PageData, PlayData, ReportData};
use super::document::document;
use crate::output::escape;
use crate::picture::Picture;
use crate::tiles::tile_cells;
use counterexample::{on_diagram, sequences};
use figures::{Figure, Figures, figures, key};
use hashbrown::HashMap;
use indexmap::IndexMap;
use push1_chain::Kit;
use push1_verify::{KitVerdict, Review, Row, Verdict};
use rayon::prelude::*;

const FILTER: &str = "<p class=\"filter\"><label>Find <input type=\"search\" id=\"find\"></label> \
    <label><input type=\"checkbox\" id=\"faults\"> Only what is false, faulty or unexpected</label></p>
<p id=\"nothing\" role=\"status\"></p>
";

/// Text in which what stands between backticks is code.
fn prose(text: &str) -> String {
    let piece = |(k, piece)| {
        if k % 2 == 1 { format!("<code>{}</code>", escape(piece)) } else { escape(piece) }
    };
    if text.matches('`').count().is_multiple_of(2) {
        text.split('`').enumerate().map(piece).collect()
    } else {
        escape(text)
    }
}

#[derive(Default)]
struct Report {
    /// Each picture once, however many claims show it.
    pictures: push1_text::Names,
    players: Vec<PlayData>,
    runs: Vec<Vec<Moment>>,
    /// The cells of a kit's tiles, by name.
    tiles: IndexMap<String, Picture>,
}

impl Report {
    /// `run` has the moments to step through on the picture.
    fn figure(&mut self, figure: &Figure, run: Option<Vec<Moment>>) -> String {
        let caption = escape(&figure.caption);
        let svg = match &figure.svg {
            Ok(svg) => self.pictures.intern(svg),
            Err(error) => {
                let cause = prose(error.cause());
                return format!("<p class=\"absent\">{caption} is not drawn: {cause}.</p>\n");
            }
        };
        let run = run.map_or(String::new(), |run| {
            self.runs.push(run);
            format!(" data-run=\"{}\"", self.runs.len() - 1)
        });
        format!(
            "<figure data-picture=\"{svg}\" data-sort=\"{}\"{run}><figcaption>{caption}</figcaption></figure>\n",
            figure.sort.name()
        )
    }

    fn evidence(&mut self, row: &Row, all: &HashMap<(&str, usize), Figures>) -> String {
        let found = row.counterexample.as_ref();
        let mut html = found.map_or(String::new(), |found| self.counterexample(row, found));
        html += "<div class=\"figures\">\n";
        for Figures { drawn, diagram } in row.subjects.iter().map(|subject| &all[&key(subject)]) {
            let mut run = diagram.as_ref().and_then(|diagram| on_diagram(diagram, &sequences(row)));
            for (k, figure) in drawn.iter().enumerate() {
                html += &self.figure(figure, run.take_if(|_| k + 1 == drawn.len()));
            }
        }
        html + "</div>\n"
    }

    /// Each claim, under its place. With a review above them, only a surprise starts open.
    fn claims(&mut self, rows: &[Row], review: Option<&Review>) -> String {
        let subjects = rows.iter().flat_map(|row| &row.subjects);
        let subjects: HashMap<_, _> = subjects.map(|subject| (key(subject), subject)).collect();
        let drawn: Vec<_> = Vec::from_iter(subjects)
            .into_par_iter()
            .map(|(key, subject)| (key, figures(subject, &self.tiles)))
            .collect();
        let (all, mut html, mut index) = (HashMap::from_iter(drawn), String::new(), 0);
        for place in rows.chunk_by(|a, b| a.place == b.place) {
            let about = review.map(|review| statements::bearing(review, index)).unwrap_or_default();
            html += &format!("<section>\n{}", heading(&place[0].place, &about));
            for row in place {
                let is_open = !row.is_as_stated || review.is_none() && row.counterexample.is_some();
                let file = if review.is_some() {
                    "<code>paper.claims</code>"
                } else {
                    "the file of claims"
                };
                let facts = facts(row, file, &about);
                html += &claim(row, index, is_open, &(facts + &self.evidence(row, &all)));
                index += 1;
            }
            html += "</section>\n";
        }
        html
    }

    fn page(self, title: &str, body: &str) -> String {
        let body = format!("<main id=\"report\">\n<h1>{}</h1>\n{body}</main>", escape(title));
        let Self { pictures, players, runs, .. } = self;
        let data = ReportData { pictures: pictures.to_vec(), players, runs };
        document(title, &body, &PageData::Report(data))
    }
}

fn heading(place: &str, about: &[String]) -> String {
    match (escape(place), about) {
        (place, _) if place.is_empty() => place,
        (place, []) => format!("<h3>{place}</h3>\n"),
        (place, _) => format!("<h3>{place} <small>for {}</small></h3>\n", about.join(", ")),
    }
}

/// How a claim was decided, and where it stands. `about` has links to the statements that it bears on.
fn facts(row: &Row, file: &str, about: &[String]) -> String {
    let how = match row.verdict {
        Verdict::Holds => "Shown by exhaustive search.",
        Verdict::Tested => "It held on seeded random cases, which is no proof.",
        Verdict::Unknown => "A search ran out of budget.",
        _ => "A counterexample was found.",
    };
    let mut facts = vec![how.to_owned()];
    facts.extend((row.states > 0).then(|| format!("States searched: {}.", row.states)));
    facts.extend(row.proof.map(|name| format!("In Lean: <code>{name}</code>.")));
    facts.extend((!about.is_empty()).then(|| format!("It bears on {}.", about.join(", "))));
    facts.extend((row.line > 0).then(|| format!("It is on line {} of {file}.", row.line)));
    format!("<p class=\"facts\">{}</p>\n", facts.join(" "))
}

fn claim(row: &Row, index: usize, is_open: bool, evidence: &str) -> String {
    let sign = match row.verdict {
        Verdict::Holds => "✓",
        Verdict::Tested => "≈",
        Verdict::Unknown => "?",
        _ => "✗",
    };
    let remark = match (row.verdict, row.is_as_stated) {
        (Verdict::Refuted, true) => ", as expected",
        (Verdict::Unknown, _) | (_, true) => "",
        (_, false) => ", NOT AS EXPECTED",
    };
    format!(
        "<details class=\"claim {verdict}{}\" id=\"claim-{index}\"{}>\n<summary><span class=\"verdict\">{sign} {verdict}{remark}</span> <span class=\"words\">{}</span> <code class=\"written\">{}</code></summary>\n{evidence}</details>\n",
        if row.is_as_stated { "" } else { " surprise" },
        if is_open { " open" } else { "" },
        prose(&row.in_words()),
        escape(&row.claim),
        verdict = row.verdict,
    )
}

fn paragraphs(notes: &[String]) -> String {
    notes.iter().map(|note| format!("<p>{}</p>\n", prose(note))).collect()
}

/// One HTML file that shows each claim with its pictures and verdict, and plays each counterexample.
/// `notes` stand at its head.
pub fn report_page(title: &str, rows: &[Row], notes: &[String]) -> String {
    let mut report = Report::default();
    let body = paragraphs(notes) + FILTER + &report.claims(rows, None);
    report.page(title, &body)
}

/// The report on a kit. It opens with the kit's theorem and what that trusts, or with why there is
/// none. `notes` and the claims follow, and each tile is also drawn as cells.
pub fn kit_page(kit: &Kit, verdict: &KitVerdict, notes: &[String]) -> String {
    // A kit that fails its check makes no level, and the report says why.
    let mut report = Report { tiles: tile_cells(kit).unwrap_or_default(), ..Report::default() };
    let opening = match &verdict.theorem {
        Some(theorem) => {
            let item = |words: &String| format!("<li>{}</li>\n", prose(words));
            format!(
                "<p class=\"outcome\"><strong>Theorem.</strong> {}</p>\n<p>It rests on the claims below, and on what remains trusted:</p>\n<ul>\n{}</ul>\n",
                prose(&theorem.statement()),
                theorem.trusted().iter().map(item).collect::<String>()
            )
        }
        None => format!("<p class=\"outcome\">{}</p>\n", prose(&verdict.to_string())),
    };
    let body = opening + &paragraphs(notes) + FILTER + &report.claims(&verdict.rows, None);
    report.page(&format!("The claims of kit {}", kit.name()), &body)
}

/// The report on the paper's claims. It opens with the outcome and with each of the paper's
/// statements in words. `notes` and the claims follow.
pub fn review_page(rows: &[Row], notes: &[String]) -> String {
    let (review, mut report) = (Review::of_paper(rows), Report::default());
    let body = format!(
        "{}{FILTER}<div class=\"part\">\n<h2>The paper's statements</h2>\n{}</div>\n<div class=\"part\">\n<h2>The claims behind them</h2>\n{}{}</div>\n",
        statements::opening(&review),
        report.statements(&review, rows),
        paragraphs(notes),
        report.claims(rows, Some(&review)),
    );
    report.page("A check of the proof that Push-1 is PSPACE-complete", &body)
}
