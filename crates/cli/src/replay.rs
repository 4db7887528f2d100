use crate::json::Played;
use crate::options::{Input, Limits, Variant};
use crate::{Report, files, json, stored_solutions};
use push1_chain::Problem;
use push1_gorp::{Half, TokenMove};
use push1_grid::{Play, Playable, ScriptedLevel, ScriptedPlay, read_keys};
use push1_text::{Error, ErrorKind, Result, decode_witness};
use serde_json::to_string;
use std::path::PathBuf;

/// Check a witness under the plain rules
#[derive(clap::Args)]
#[command(after_help = "Example: push1 replay out/level.xsb out/solution.lurd")]
pub(crate) struct Replay {
    #[command(flatten)]
    input: Input,
    /// The witness, or - for standard input [default: the solutions that a collection stores]
    witness: Option<PathBuf>,
    /// The moves of a GORP instance
    #[arg(long, value_enum, default_value_t)]
    variant: Variant,
    #[command(flatten)]
    limits: Limits,
}

impl Replay {
    pub(crate) fn run(self, as_json: bool) -> Result<Report> {
        let witness = match (&self.witness, self.variant) {
            (Some(witness), _) => witness,
            (None, Variant::Synchronous) => return stored_solutions::replay(&self.input),
            (None, _) => return Err(Error::input("`--variant` needs a witness")),
        };
        let problem = self.input.open(self.limits.budget())?;
        problem.explore(self.limits.budget()).map_err(|error| self.input.blame(error))?;
        let mut last = None;
        let moves = files::read(witness, |file| match (&problem, self.variant) {
            (Problem::Script(level), Variant::Synchronous) => {
                let play = last.insert(level.start()?);
                read_keys(file, |key| play.step(key).map(drop))?;
                play.finish()
            }
            (_, Variant::Synchronous) => problem.replay(file),
            (Problem::Gorp(gorp), Variant::Asynchronous) => {
                Ok(gorp.read_witness::<Half>(&decode_witness(file)?)?.len() as u64)
            }
            (Problem::Gorp(gorp), Variant::Token) => {
                Ok(gorp.read_witness::<TokenMove>(&decode_witness(file)?)?.len() as u64)
            }
            _ => Err(self.input.blame(Variant::misplaced())),
        });
        let mut report = match &moves {
            &Ok(moves) => {
                Report::done(format!("valid: {moves} moves\n"), json::Replay { valid: true, moves })
            }
            Err(error) if error.kind() == ErrorKind::Refuted => {
                Report::refuted(error.clone(), "invalid")
            }
            Err(error) => return Err(error.clone()),
        };
        if let (Problem::Script(level), Some(Play::Script(play)), true) = (&problem, last, as_json)
        {
            report.json = with_cells(level, &play, moves).map_err(Error::internal)?;
        }
        Ok(report)
    }
}

/// The JSON of a verdict, with the cells as they stand.
fn with_cells(
    level: &ScriptedLevel,
    play: &ScriptedPlay,
    moves: Result<u64>,
) -> serde_json::Result<String> {
    let map = play.engine().map();
    let names = Vec::from_iter(map.kinds().map(|cell| level.game.script().names(cell)));
    let row = |kinds: &[u32]| kinds.iter().map(|&kind| &names[kind as usize][..]).collect();
    let cells = map.rows().map(row).collect();
    match moves {
        Ok(moves) => to_string(&Played { verdict: json::Replay { valid: true, moves }, cells }),
        Err(error) => to_string(&Played { verdict: json::Fault::new(&error, Some(false)), cells }),
    }
}
