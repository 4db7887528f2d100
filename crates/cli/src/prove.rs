use crate::options::Limits;
use crate::{Report, Status, files, games, json, progress, signals};
use push1_chain::files::with_file;
use push1_discover::Stop;
use push1_grid::Ruleset;
use push1_prove::{Prover, Record};
use push1_text::{Error, Result, decode, listed};
use std::path::{Path, PathBuf};
use std::time::Duration;

/// A kit takes each `.json` file for a gadget.
const CHECKPOINT: &str = "prove.checkpoint";

/// Search for the gadgets that prove a game hard, and write them as a kit
#[derive(clap::Args)]
#[command(after_help = "Example: push1 prove examples/games/gates.txt -o kit")]
pub(crate) struct Prove {
    /// The name of built-in rules, or a file in PuzzleScript
    rules: PathBuf,
    /// The folder of the kit. A search that it holds is resumed
    #[arg(short, long, value_name = "KIT")]
    output: PathBuf,
    /// Stop after this long, such as 90s or 1h
    #[arg(long, default_value = "10m", value_parser = humantime::parse_duration)]
    time: Duration,
    /// Use no board of a built-in kit
    #[arg(long)]
    fresh: bool,
    /// The source of every random choice
    #[arg(long, value_name = "N", default_value_t = 0)]
    seed: u32,
    /// Take only every N-th round, for I from 1 to N
    #[arg(long, value_name = "I/N", default_value = "1/1", value_parser = crate::search::shard)]
    shard: [u32; 2],
    /// First take in what was found in these folders, such as those of the shards
    #[arg(long, value_name = "KIT", num_args = 1..)]
    merge: Vec<PathBuf>,
    /// Stop after this many more rounds
    #[arg(long, value_name = "N")]
    stop_after: Option<usize>,
    #[command(flatten)]
    limits: Limits,
}

/// A kit's text under a first line that tells whether it has been edited since.
fn signed(text: &str) -> String {
    format!(
        "# Written by `push1 prove`, with the checksum {:08x}.\n{text}",
        crc32fast::hash(text.as_bytes())
    )
}

fn take_in(prover: &mut Prover, folder: &Path) -> Result<()> {
    with_file(&folder.join(CHECKPOINT), |file| prover.merge(Record::from_json(&decode(file)?)?))
}

impl Prove {
    /// Refuses to replace what a user wrote.
    fn check_folder(&self, rules: &Ruleset) -> Result<()> {
        let refuse = |path: &Path, cause: &str| {
            Err(Error::input(format!("{cause}; choose another folder")).in_file(path.display()))
        };
        let main = self.output.join("kit.net");
        if main.exists() {
            let text = with_file(&main, decode)?;
            if text.split_once('\n').is_none_or(|(_, rest)| signed(rest) != text) {
                return refuse(&main, "this kit is not as `push1 prove` left it");
            }
        }
        if let Ruleset::Script(game) = rules {
            let copy = self.output.join(game.name());
            let is_same = |other: push1_grid::Scripted| other.script().plays_like(game.script());
            if copy.exists() && !push1_chain::open_game(&copy)?.is_some_and(is_same) {
                return refuse(&copy, "this is another game");
            }
        }
        Ok(())
    }

    fn save(&self, prover: &Prover) -> Result<()> {
        self.check_folder(prover.rules())?;
        files::write(&self.output.join(CHECKPOINT), &prover.record().to_json()?)?;
        if let Ruleset::Script(game) = prover.rules()
            && !self.output.join(game.name()).exists()
        {
            files::write(&self.output.join(game.name()), &with_file(&self.rules, decode)?)?;
        }
        files::write(&self.output.join("kit.net"), &signed(&prover.kit_text()?))
    }

    fn search(&self, prover: &mut Prover, stop: &Stop) -> Result<()> {
        let [index, count] = self.shard;
        for _ in 0..self.stop_after.unwrap_or(usize::MAX) {
            if prover.is_finished() || stop.is_due() {
                break;
            }
            let round = prover.next_round(|round| round % count == index - 1);
            let found = listed(prover.found());
            let _span = tracing::info_span!("searching", round, found).entered();
            prover.run_round(round, stop)?;
            self.save(prover)?;
        }
        Ok(())
    }

    pub(crate) fn run(self) -> Result<Report> {
        let stop = Stop::new(Some(self.time), signals::interruption());
        let rules = games::open_rules(&self.rules)?;
        self.check_folder(&rules)?;
        let name = std::path::absolute(&self.output)?.file_name().unwrap_or_default().to_owned();
        let prover = Prover::new(
            &name.to_string_lossy(),
            rules,
            self.seed,
            self.fresh,
            self.limits.budget(),
        );
        let mut prover = prover.map_err(|error| files::blame(&self.rules, error))?;
        let own = Some(&self.output).filter(|folder| folder.join(CHECKPOINT).exists());
        own.into_iter().chain(&self.merge).try_for_each(|folder| take_in(&mut prover, folder))?;
        self.save(&prover)?;
        self.search(&mut prover, &stop)?;
        progress::stop();
        self.report(&prover)
    }

    fn report(&self, prover: &Prover) -> Result<Report> {
        let (rounds, found, lacks) = (prover.record().rounds(), prover.found(), prover.lacks());
        let mut text = format!("kit       {}\nrounds    {rounds}\n", self.output.display());
        if !found.is_empty() {
            text += &format!("found     {}\n", listed(&found));
        }
        for (route, gadgets) in &lacks {
            text += &format!("lacks     {} on the route `{route}`\n", listed(gadgets));
        }
        let title = prover.rules().title();
        text += &match (prover.theorem(), prover.is_finished()) {
            (None, _) => format!(
                "No theorem about {title} yet: the search gave up. The same command goes on with it.\n"
            ),
            (Some(theorem), false) => format!(
                "The search for PSPACE-hardness gave up. The same command goes on with it.\n{theorem}\n"
            ),
            (Some(theorem), true) if lacks.is_empty() => format!("{theorem}\n"),
            (Some(theorem), true) => format!(
                "No board that it met could return to a state, so the search for PSPACE-hardness gave up.\n{theorem}\n"
            ),
        };
        let names =
            |gadgets: &[push1_prove::Gadget]| gadgets.iter().map(ToString::to_string).collect();
        let json = json::Prove {
            theorem: prover.theorem().map(crate::verify::theorem),
            kit: self.output.display().to_string(),
            rounds,
            found: names(&found),
            lacks: lacks
                .iter()
                .map(|(route, gadgets)| (route.to_string(), names(gadgets)))
                .collect(),
        };
        let status = if prover.theorem().is_some() { Status::Yes } else { Status::OutOfBudget };
        Ok(Report { status, ..Report::done(text, json) })
    }
}
