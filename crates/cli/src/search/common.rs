//! What the searches share: a specification, gizmos by name, and units that are run and saved.

use super::record::{command, conclude, resume, save};
use crate::gadgets::{Gadgets, Which};
use crate::options::{KitChoice, Limits};
use crate::{Report, Status, files, games};
use push1_discover::{Job, Progress, Spec, Stop};
use push1_gizmo::{Definition, Ending, Role};
use push1_gorp::{Types, VertexType};
use push1_text::{Result, decode};
use std::path::PathBuf;
use std::time::{Duration, Instant};

#[derive(clap::Args)]
#[command(group(clap::ArgGroup::new("spec").required(true).args(["equal", "lower", "vertex", "crossover"])))]
pub(super) struct Common {
    /// Find this gizmo. A GIZMO is a name from the kit or --with, or a .board, .json or .net file
    #[arg(long, value_name = "GIZMO")]
    equal: Option<String>,
    /// Find a gizmo that allows all that this does
    #[arg(long, value_name = "GIZMO", requires = "upper")]
    lower: Option<String>,
    /// ... and only what this does
    #[arg(long, value_name = "GIZMO", conflicts_with_all = ["equal", "vertex", "crossover"])]
    upper: Option<String>,
    /// Find a gizmo that corresponds to AND, OR, WIRE or a type from --with
    #[arg(long, value_name = "TYPE")]
    vertex: Option<String>,
    /// The vertex's locations that start incoming
    #[arg(long, value_name = "A,B,...", value_delimiter = ',', conflicts_with_all = ["equal", "lower", "crossover"])]
    incoming: Vec<String>,
    /// Find a GORP crossover
    #[arg(long)]
    crossover: bool,
    /// The vertex or crossover also checks that at most these locations end incoming
    #[arg(long, value_name = "A,B,...", value_delimiter = ',', conflicts_with_all = ["equal", "lower"])]
    ending: Option<Vec<String>>,
    /// Find a tile, which makes that check on the way from i to o
    #[arg(long, requires = "ending", conflicts_with_all = ["equal", "lower"])]
    tile: bool,
    /// The cyclic order of a board's or network's locations [default: the specification's, with x last]
    #[arg(long, value_name = "A,B,...", value_delimiter = ',')]
    pub(super) order: Option<Vec<String>>,
    /// A file of definitions and vertex types to use by name
    #[arg(long, value_name = "FILE")]
    with: Option<PathBuf>,
    /// The rules of the board to find, and of boards in files: a name, or a file in PuzzleScript [default: the kit's]
    #[arg(long)]
    rules: Option<PathBuf>,
    /// Write the find to this file
    #[arg(short, long, value_name = "FILE.claims")]
    output: Option<PathBuf>,
    /// Save progress to this file, and resume from it if it exists
    #[arg(long, value_name = "FILE.json")]
    checkpoint: Option<PathBuf>,
    /// Take only every N-th unit, for I from 1 to N
    #[arg(long, value_name = "I/N", value_parser = shard, requires = "checkpoint")]
    shard: Option<[u32; 2]>,
    /// Stop after this many more units
    #[arg(long, value_name = "N", requires = "checkpoint")]
    stop_after: Option<u32>,
    /// Stop after this long, such as 90s or 10m
    #[arg(long, value_parser = humantime::parse_duration)]
    pub(super) time: Option<Duration>,
    #[command(flatten)]
    pub(super) kit: KitChoice,
    #[command(flatten)]
    pub(super) limits: Limits,
}

fn pair<T: std::str::FromStr>(text: &str, separator: char) -> Option<[T; 2]> {
    let (first, second) = text.split_once(separator)?;
    Some([first.parse().ok()?, second.parse().ok()?])
}

pub(super) fn size(text: &str) -> Result<[usize; 2], &'static str> {
    pair(text, 'x').ok_or("expected columns and rows, such as 8x4")
}

pub(crate) fn shard(text: &str) -> Result<[u32; 2], &'static str> {
    pair(text, '/').filter(|[i, n]| (1..=*n).contains(i)).ok_or("expected I/N, with I from 1 to N")
}

impl Common {
    /// The gizmos and vertex types that are known by name, and the lines that declare those types.
    fn scope(&self) -> Result<(Gadgets, Types, String)> {
        let budget = self.limits.budget();
        let mut gadgets = Gadgets::new(
            self.kit.given(budget)?.as_ref(),
            games::rules_to_search(&self.rules)?,
            budget,
        )?;
        let Some(path) = &self.with else { return Ok((gadgets, Types::read(&[])?, String::new())) };
        files::read(path, |file| {
            let (text, mut lines) = (decode(file)?, Vec::new());
            gadgets.library.read_with(&text, |_, line| {
                match line.keyword().as_str() {
                    "type" | "atleast" | "exactly" => lines.push(line.clone()),
                    "claim" | "refute" => {}
                    _ => return Err(line.unknown("a definition or a vertex type")),
                }
                Ok(())
            })?;
            let declared =
                lines.iter().map(|line| format!("{} {}\n", line.keyword(), line.args().join(" ")));
            Ok((gadgets, Types::read(&lines)?, declared.collect()))
        })
    }

    pub(super) fn spec(&self, gadgets: &Gadgets, types: &Types) -> Result<Spec> {
        let (budget, gizmo) =
            (self.limits.budget(), |word: &String| gadgets.find(word.as_ref(), Which::default()));
        let kind = self.vertex.as_ref().map_or(Ok(VertexType::wire()), |name| types.find(name))?;
        let set =
            |names: &[String]| kind.set(&names.iter().map(String::as_str).collect::<Vec<_>>());
        let last = self.ending.as_deref().map(set).transpose()?;
        let spec = match (&self.equal, &self.lower, &self.upper) {
            (Some(equal), ..) => Spec::equal(&gizmo(equal)?, budget),
            (_, Some(lower), Some(upper)) => Spec::between(&gizmo(lower)?, &gizmo(upper)?, budget),
            _ if self.tile => {
                let ending = Ending::Tile(last.unwrap_or_default().into());
                let role = match self.crossover {
                    true => Role::crossover(ending),
                    false => Role::vertex(&kind, set(&self.incoming)?.into(), ending),
                };
                Spec::tile(&role?, budget)
            }
            _ if self.crossover => Spec::crossover(last, budget),
            _ => Spec::vertex(&kind, set(&self.incoming)?, last, budget),
        }?;
        self.order.iter().try_fold(spec, |spec, order| spec.in_order(order))
    }

    /// Runs the job that `make` builds from the specification and the gizmos that `words` name.
    pub(super) fn run(
        &self,
        words: &[String],
        make: impl FnOnce(Spec, &[Definition], &Gadgets) -> Result<Job>,
    ) -> Result<Report> {
        self.run_any(words, |gadgets, types| self.spec(gadgets, types), make)
    }

    /// The same, for whatever `aim` gives in place of the specification.
    pub(super) fn run_any<T>(
        &self,
        words: &[String],
        aim: impl FnOnce(&Gadgets, &Types) -> Result<T>,
        make: impl FnOnce(T, &[Definition], &Gadgets) -> Result<Job>,
    ) -> Result<Report> {
        let checkpoint = self.checkpoint.as_deref();
        files::check_distinct(self.output.as_deref(), checkpoint)?;
        let (gadgets, types, preamble) = self.scope()?;
        let gizmos = words.iter().map(|word| gadgets.find(word.as_ref(), Which::default()));
        let job = make(aim(&gadgets, &types)?, &gizmos.collect::<Result<Vec<_>>>()?, &gadgets)?;
        let stop = Stop::new(self.time, crate::signals::interruption());
        let job = job.until(stop.clone());
        self.output
            .iter()
            .chain(&self.checkpoint)
            .try_for_each(|path| files::check_writable(path))?;
        let mut progress = Progress::new(&job);
        (progress.command, progress.preamble) = (command(), preamble);
        resume(&mut progress, checkpoint, |earlier| job.take_over(earlier))?;
        save(&progress, checkpoint)?;

        let ([index, count], mut left, mut is_stopped) =
            (self.shard.unwrap_or([1, 1]), self.stop_after, false);
        let is_chosen = |unit: u32| {
            let is_ours = unit % count == index - 1;
            if is_ours {
                is_stopped |= left == Some(0);
                left = left.map(|left| left.saturating_sub(1));
            }
            is_ours && !is_stopped
        };
        let mut reported = Instant::now();
        let progress = job.run(progress, is_chosen, |progress| {
            if reported.elapsed() < Duration::from_millis(250) {
                return Ok(());
            }
            crate::progress::count(progress.done() as u64, progress.needed() as u64);
            save(progress, checkpoint).map(|()| reported = Instant::now())
        });
        let progress = progress?;
        save(&progress, checkpoint)?;
        let report = conclude(&progress, self.output.as_deref(), self.limits.budget())?;
        // A shard that has done its share has succeeded, whatever it found.
        Ok(if count > 1 && !is_stopped && !stop.is_due() {
            Report { status: Status::Yes, ..report }
        } else {
            report
        })
    }
}
