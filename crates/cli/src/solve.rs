use crate::options::{Input, Limits, Variant};
use crate::{Report, Status, files, json};
use push1_chain::{Answer, Budget, Outcome, Problem, Witness};
use push1_gorp::{Half, Instance, Move, TokenMove};
use push1_ncl::Method;
use push1_text::{Error, Result};
use std::path::PathBuf;

/// Solve a problem of any stage
///
/// Prints the answer as a comment and then the witness, so the output is a witness file.
#[derive(clap::Args)]
#[command(after_help = "Example: push1 solve examples/swap.ncl")]
pub(crate) struct Solve {
    #[command(flatten)]
    input: Input,
    /// Write the witness to this file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// The moves of a GORP instance
    #[arg(long, value_enum, default_value_t)]
    variant: Variant,
    /// How to solve a constraint graph or a level
    #[arg(long, value_enum, default_value_t)]
    method: Choice,
    #[command(flatten)]
    limits: Limits,
}

#[derive(Clone, Copy, Default, PartialEq, clap::ValueEnum)]
enum Choice {
    /// As shortest, and then as quick if that gives up
    #[default]
    Auto,
    /// Whatever suits the problem, for the fewest flips or moves of blocks
    Shortest,
    /// Whatever suits the problem, for any witness
    Quick,
    /// Only list states, breadth first
    List,
    /// Only use decision diagrams, on a constraint graph
    Diagrams,
}

impl Choice {
    fn misplaced() -> Error {
        Error::input("`--method` applies only to a constraint graph or a level")
    }
}

fn solve_gorp<M: Move>(instance: &Instance, budget: Budget) -> Result<Outcome<String>> {
    instance.solve::<M>(budget)?.then(|moves| Ok(instance.write_witness(&moves)))
}

/// A collection is a yes if every level is. Bad input outranks a no, and a no outranks an unknown.
fn of_collection(so_far: Status, next: Status) -> Status {
    let order = [Status::Yes, Status::OutOfBudget, Status::No, Status::BadInput, Status::Bug];
    order.into_iter().rfind(|status| [so_far, next].contains(status)).unwrap_or(next)
}

impl Solve {
    pub(crate) fn run(self) -> Result<Report> {
        let problems = self
            .input
            .open_all(self.input.kit.given(self.limits.budget().for_parts())?.as_ref())?;
        self.output.as_deref().map(files::check_writable).transpose()?;
        if let [(_, problem)] = &problems[..] {
            return Ok(self.solve(problem.as_ref().map_err(Error::clone)?)?.0);
        }
        if self.output.is_some() {
            return Err(self.input.blame(Error::input(
                "this file holds several levels; choose one with `--level` to write its solution",
            )));
        }
        let (mut status, mut text, mut notes) = (Status::Yes, String::new(), Vec::new());
        let (mut levels, mut states) = (Vec::new(), 0_usize);
        for (number, (title, problem)) in (1..).zip(problems) {
            let solve = |problem| {
                self.solve(&problem).map_err(|error| error.within(format_args!("level {number}")))
            };
            let (report, searched) =
                problem.and_then(solve).unwrap_or_else(|error| (error.into(), 0));
            text += &format!("; level {number}: {}\n{}", title.escape_debug(), report.text);
            // A fault names its own place.
            let place =
                if report.text.is_empty() { String::new() } else { format!("level {number}: ") };
            notes.extend(report.notes.iter().map(|note| format!("{place}{note}")));
            status = of_collection(status, report.status);
            states = states.saturating_add(searched);
            let outcome = serde_json::from_str(&report.json).map_err(Error::internal)?;
            levels.push(json::Titled { title, outcome });
        }
        let json = json::Solve { answer: status.answer(), states, witness: None, levels };
        Ok(Report { status, notes, ..Report::done(text, json) })
    }

    fn search(&self, problem: &Problem, notes: &mut Vec<String>) -> Result<Outcome<Witness>> {
        let budget = self.limits.budget();
        let by = |method| match problem {
            Problem::Graph(graph) => {
                graph.solve_by(method, budget)?.then(|w| Ok(Witness::Graph(w)))
            }
            Problem::Level(level) => {
                level.solve_by(method, budget)?.then(|w| Ok(Witness::Level(w)))
            }
            Problem::Script(_) if method != Method::Diagrams => problem.solve(budget),
            _ => Err(Choice::misplaced()),
        };
        match self.method {
            Choice::Auto => {
                let shortest = problem.solve(budget)?;
                let has_methods = matches!(problem, Problem::Graph(_) | Problem::Level(_));
                if shortest.answer != Answer::Unknown || !has_methods {
                    return Ok(shortest);
                }
                let quick = by(Method::Quick)?;
                if let Answer::Yes(_) = quick.answer {
                    let advice = Limits::advice(shortest.states);
                    notes.push(format!(
                        "this witness may not be a shortest one: that search {advice}"
                    ));
                }
                Ok(quick)
            }
            Choice::Shortest => by(Method::Shortest),
            Choice::Quick => by(Method::Quick),
            Choice::List => by(Method::List),
            Choice::Diagrams => by(Method::Diagrams),
        }
    }

    /// The report on one problem, and the states that were searched.
    fn solve(&self, problem: &Problem) -> Result<(Report, usize)> {
        let (budget, mut notes) = (self.limits.budget(), Vec::new());
        let outcome = match (problem, self.variant) {
            (_, Variant::Synchronous) => self
                .search(problem, &mut notes)
                .and_then(|found| found.then(|w| files::witness_text(problem, &w))),
            _ if self.method != Choice::Auto => Err(Choice::misplaced()),
            (Problem::Gorp(instance), Variant::Asynchronous) => {
                solve_gorp::<Half>(instance, budget)
            }
            (Problem::Gorp(instance), Variant::Token) => solve_gorp::<TokenMove>(instance, budget),
            _ => Err(Variant::misplaced()),
        };
        let Outcome { answer, states, hindrance, .. } =
            outcome.map_err(|error| self.input.blame(error))?;
        let (status, word) = (Status::from(&answer), answer.word());
        if answer == Answer::Unknown {
            let hindrance = hindrance.map(|cause| format!("gave up: {cause}"));
            notes.push(hindrance.unwrap_or_else(|| Limits::advice(states)));
        }
        let witness = answer.witness();
        let more = if states == usize::MAX { " or more" } else { "" };
        let mut text = match problem.playable() {
            Some(level) => {
                format!("; {word} under {}; states searched: {states}\n", level.ruleset())
            }
            None => format!("# {word}; states searched: {states}{more}\n"),
        };
        match (&witness, &self.output) {
            (Some(witness), Some(path)) => files::write(path, witness)?,
            (Some(witness), None) => text += witness,
            (None, Some(path)) => {
                notes.push(format!("there is no witness, so {} is not written", path.display()))
            }
            (None, None) => {}
        }
        let witness = witness.map(|text| files::witness_json(problem, &text));
        let json = json::Solve { answer: Some(word), states, witness, levels: Vec::new() };
        Ok((Report { status, notes, ..Report::done(text, json) }, states))
    }
}
