use crate::options::{KitChoice, Limits};
use crate::{Report, Status, files, json};
use push1_chain::Kit;
use push1_text::{Error, Result, decode};
use push1_verify::{Claims, Flaw, KitVerdict, Review, Row, Statement, Theorem, Verdict};
use std::path::{Path, PathBuf};

/// Check the paper's claims, or a file of your own
#[derive(clap::Args)]
#[command(after_help = "Example: push1 verify examples/latch.claims")]
pub(crate) struct Verify {
    /// A file of claims, or - for standard input [default: the paper's, or with --kit that kit's]
    file: Option<PathBuf>,
    /// Also write a page with each claim's pictures, on which counterexamples can be played (.html),
    /// or a kit's proof as an appendix in LaTeX (.tex)
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    kit: KitChoice,
    #[command(flatten)]
    limits: Limits,
}

impl Verify {
    pub(crate) fn run(self) -> Result<Report> {
        if let Some(path) = &self.output {
            let is_of_kit = self.file.is_none() && self.kit.is_given();
            let fault = match &*files::extension(path) {
                "html" | "htm" => None,
                "tex" if is_of_kit => None,
                "tex" => Some(
                    "only a kit's proof can be written in LaTeX; give `--kit`, and no file of claims",
                ),
                _ => Some("the name of a report must end in `.html`, or for a kit in `.tex`"),
            };
            fault.map_or(Ok(()), |fault| Err(Error::input(fault).in_file(path.display())))?;
        }
        let budget = self.limits.budget();
        let kit = self.kit.open(budget)?;
        match &self.file {
            Some(path) => self.of_file(path, &kit),
            None if self.kit.is_given() => self.of_kit(&kit),
            None => self.of_paper(),
        }
    }

    fn write_page(&self, page: impl FnOnce() -> String) -> Result<()> {
        self.output.as_ref().map_or(Ok(()), |path| files::write(path, &page()))
    }

    fn of_file(&self, path: &Path, kit: &Kit) -> Result<Report> {
        let claims = files::read(path, |file| Claims::read(&decode(file)?, kit, path.parent()))?;
        let rows = claims.check(self.limits.budget()).map_err(|error| files::blame(path, error))?;
        let summary = Summary::of(&rows, &[], claims.notes(), "every verdict is as stated");
        let title = format!("The claims in {}", path.file_name().unwrap_or_default().display());
        self.write_page(|| push1_render::report_page(&title, &rows, &summary.heading))?;
        Ok(summary.report())
    }

    fn of_paper(&self) -> Result<Report> {
        let claims = Claims::paper()?;
        let rows = claims.check(self.limits.budget())?;
        // Of the paper, "as stated" would read as "as the paper states".
        let mut summary =
            Summary::of(&rows, &[], claims.notes(), "every verdict is the expected one");
        let review = Review::of_paper(&rows);
        summary.text += &format!("\n{review}");
        summary.json.statements = Some(review.statements.iter().map(statement).collect());
        self.write_page(|| push1_render::review_page(&rows, &summary.heading))?;
        Ok(summary.report())
    }

    fn of_kit(&self, kit: &Kit) -> Result<Report> {
        let verdict = KitVerdict::of(kit, self.limits.budget())?;
        let causes = verdict.first_causes();
        let mut summary = Summary::of(&verdict.rows, &causes, &[], "every verdict is as stated");
        summary.text += &format!("{verdict}\n");
        summary.status = match verdict.theorem {
            Some(_) => Status::Yes,
            None if verdict.is_open() => Status::OutOfBudget,
            None => Status::No,
        };
        summary.json = json::Verify {
            valid: verdict.theorem.is_some(),
            missing: Some(verdict.scope.missing.clone()),
            causes: Some(verdict.causes()),
            theorem: verdict.theorem.as_ref().map(theorem),
            ..summary.json
        };
        self.write_page(|| match self.output.as_deref().map(files::extension).as_deref() {
            Some("tex") => push1_render::kit_appendix(kit, &verdict),
            _ => push1_render::kit_page(kit, &verdict, &summary.heading),
        })?;
        Ok(summary.report())
    }
}

/// What is said of some claims.
struct Summary {
    status: Status,
    text: String,
    json: json::Verify,
    /// The paragraphs that head their page.
    heading: Vec<String>,
}

impl Summary {
    fn report(self) -> Report {
        Report { status: self.status, ..Report::done(self.text, self.json) }
    }

    /// `causes` has the row that each follows from, if that is known. `success` ends the total if no
    /// verdict is a surprise.
    fn of(rows: &[Row], causes: &[Option<usize>], notes: &[String], success: &str) -> Self {
        let surprises: Vec<_> = rows.iter().filter(|row| !row.is_as_stated).collect();
        let status = match surprises.iter().find(|row| row.verdict != Verdict::Unknown) {
            Some(_) => Status::No,
            None if surprises.is_empty() => Status::Yes,
            None => Status::OutOfBudget,
        };
        let count = |verdict| rows.iter().filter(|row| row.verdict == verdict).count();
        let [holds, tested, refuted, unknown] =
            [Verdict::Holds, Verdict::Tested, Verdict::Refuted, Verdict::Unknown].map(count);
        let outcome = match surprises.len() {
            0 => success.to_owned(),
            count => format!("{count} not as stated"),
        };
        let total = format!(
            "{holds} hold, {tested} tested, {refuted} refuted, {unknown} unknown: {outcome}"
        );
        let mut text = table(rows, causes) + "\n";
        text.extend(notes.iter().chain([&total]).map(|line| format!("{line}\n")));
        let with_cause = |(index, row): (usize, &Row)| json::Claim {
            follows_from: causes.get(index).and_then(|&cause| Some(rows[cause?].claim.clone())),
            ..claim(row)
        };
        let json = json::Verify {
            valid: surprises.is_empty(),
            claims: rows.iter().enumerate().map(with_cause).collect(),
            notes: notes.to_vec(),
            ..Default::default()
        };
        Self { status, text, json, heading: [&[total + "."], notes].concat() }
    }
}

pub(crate) fn theorem(theorem: &Theorem) -> json::Theorem {
    json::Theorem {
        game: theorem.game.clone(),
        hard_for: theorem.hard_for.to_string(),
        route: theorem.route.to_string(),
        text: theorem.to_string(),
    }
}

fn statement(statement: &Statement) -> json::Statement {
    json::Statement {
        name: statement.name,
        words: statement.words,
        false_as_printed: statement.flaw == Some(Flaw::Statement),
        verdict: statement.verdict(),
        remark: statement.remark,
        standing: statement.standing.to_string(),
        proof: statement.proof,
        errata: statement.errata.iter().map(|erratum| erratum.name).collect(),
    }
}

fn place(row: &Row) -> String {
    if row.place.is_empty() { format!("line {}", row.line) } else { row.place.clone() }
}

fn table(rows: &[Row], causes: &[Option<usize>]) -> String {
    let width = |cell: fn(&Row) -> String| {
        rows.iter().map(|row| cell(row).chars().count()).fold(5, usize::max)
    };
    let (claims, places) = (width(|row| row.claim.clone()), width(place));
    let mut text = format!("{:claims$}  {:places$}  {:>8}  Verdict\n", "Claim", "Place", "States");
    for (index, row) in rows.iter().enumerate() {
        if causes.get(index).is_some_and(Option::is_some) {
            continue;
        }
        let remark = match (row.is_as_stated, row.verdict) {
            (true, Verdict::Refuted) => ", as expected".to_owned(),
            (true, _) => String::new(),
            (false, _) if row.line == 0 => ": FAILED".to_owned(),
            (false, _) => format!(": NOT AS STATED on line {}", row.line),
        };
        text += &format!(
            "{:claims$}  {:places$}  {:>8}  {}{remark}\n",
            row.claim,
            place(row),
            row.states,
            row.verdict
        );
        text.extend(row.proof.map(|name| format!("    Lean: {name}\n")));
        if let Some(found) = &row.counterexample {
            text += &format!("    {found}\n");
            text.extend(found.moves.iter().map(|(traversal, moves)| {
                format!("      {traversal} {moves}").trim_end().to_owned() + "\n"
            }));
        }
        let echoes = causes.iter().filter(|&&cause| cause == Some(index)).count();
        if echoes > 0 {
            text +=
                &format!("    Mend this first. Further refuted claims that rest on it: {echoes}\n");
        }
    }
    text
}

fn claim(row: &Row) -> json::Claim {
    let words = |text: &String| text.split_whitespace().map(str::to_owned).collect();
    let counterexample = row.counterexample.as_ref().map(|found| json::Counterexample {
        reason: found.reason.clone(),
        sequence: found.sequence.as_ref().map(words),
        moves: found.moves.clone(),
    });
    json::Claim {
        claim: row.claim.clone(),
        place: row.place.clone(),
        line: row.line,
        states: row.states,
        verdict: row.verdict.to_string(),
        as_stated: row.is_as_stated,
        proof: row.proof,
        counterexample,
        follows_from: None,
    }
}
