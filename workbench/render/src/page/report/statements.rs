//! The head of the paper's report: the outcome, and each statement in words.

use super::{Report, prose};
use crate::output::escape;
use push1_verify::{Erratum, Review, Row, Standing, Statement, Verdict};

const TERMS: &str = "<dl class=\"terms\">
<dt>holds</dt><dd>An exhaustive search shows it, for sequences of every length.</dd>
<dt>proved</dt><dd>The theorem in Lean that is named proves it. This report does not run Lean.</dd>
<dt>tested</dt><dd>It held on seeded random cases. That is no proof.</dd>
<dt>false as printed</dt><dd>There is a counterexample, which can be played here. The rest of the verdict is on the repaired statement.</dd>
<dt>its proof fails as printed</dt><dd>The counterexample refutes a step of the proof, and not the statement. The rest of the verdict is on the repaired statement.</dd>
<dt>not met as printed</dt><dd>The gizmos that a definition is meant for do not meet it. The rest of the verdict is on the repaired definition.</dd>
</dl>
";

/// The paper, and what the verdicts come to.
pub(super) fn opening(review: &Review) -> String {
    let sentences: Vec<_> = review.outcome().iter().map(|sentence| escape(sentence)).collect();
    format!(
        "<p class=\"paper\">{}</p>\n<p class=\"outcome\">{}</p>\n{TERMS}",
        escape(review.citation()),
        sentences.join(" ")
    )
}

/// A link to each statement that a claim bears on, such as `Theorem 4.4 as repaired`.
pub(super) fn bearing(review: &Review, row: usize) -> Vec<String> {
    let about = |(index, statement): (usize, &Statement)| {
        let is_erratum = statement.errata.iter().any(|erratum| erratum.rows.contains(&row));
        let remark = match (is_erratum, statement.rows.contains(&row)) {
            (false, true) if statement.is_repaired() => " as repaired",
            (false, false) => return None,
            _ => "",
        };
        Some(format!("<a href=\"#statement-{index}\">{}{remark}</a>", statement.name))
    };
    review.statements.iter().enumerate().filter_map(about).collect()
}

fn link(row: usize, words: &str) -> String {
    format!("<a href=\"#claim-{row}\">{words}</a>")
}

impl Report {
    fn erratum(&mut self, erratum: &Erratum, rows: &[Row], is_first: bool) -> String {
        let refuted = || erratum.rows.iter().filter(|&&row| rows[row].verdict == Verdict::Refuted);
        let links: Vec<_> = refuted()
            .map(|&row| link(row, &format!("<code>{}</code>", escape(&rows[row].claim))))
            .collect();
        let mut html = format!(
            "<div class=\"erratum\">\n<p><strong>{}.</strong> {}</p>\n<p><strong>Repair.</strong> {}</p>\n<p class=\"facts\">Counterexample: {}</p>\n",
            erratum.name,
            prose(erratum.fault),
            prose(erratum.repair),
            links.join(", "),
        );
        html.extend(refuted().filter(|_| is_first).map(|&row| self.demonstration(&rows[row])));
        html + "</div>\n"
    }

    /// An erratum that bears on several statements is played under the first.
    pub(super) fn statements(&mut self, review: &Review, rows: &[Row]) -> String {
        let (mut html, mut played) = (String::new(), Vec::new());
        for (index, statement) in review.statements.iter().enumerate() {
            let class = match statement.standing {
                Standing::Failed | Standing::Unknown => "surprise",
                _ if statement.is_repaired() => "refuted",
                Standing::Holds | Standing::Proved => "holds",
                _ => "tested",
            };
            html += &format!(
                "<article class=\"statement {class}\" id=\"statement-{index}\">\n<h3>{} <span class=\"verdict\">{}</span></h3>\n<p>{}</p>\n",
                statement.name,
                statement.verdict(),
                prose(statement.words),
            );
            let mut facts = vec![prose(statement.remark)];
            facts.extend(statement.proof.map(|name| format!("In Lean: <code>{name}</code>.")));
            let places = statement.rows.chunk_by(|&a, &b| rows[a].place == rows[b].place);
            let links = Vec::from_iter(places.map(|own| {
                let claims = if own.len() == 1 { "claim" } else { "claims" };
                link(own[0], &format!("{} {claims} at {}", own.len(), escape(&rows[own[0]].place)))
            }));
            facts.extend((!links.is_empty()).then(|| format!("See {}.", links.join(", "))));
            html += &format!("<p class=\"facts\">{}</p>\n", facts.join(" ").trim());
            for erratum in &statement.errata {
                html += &self.erratum(erratum, rows, !played.contains(&erratum.name));
                played.push(erratum.name);
            }
            html += "</article>\n";
        }
        html
    }
}
