use crate::options::{Input, Limits, Variant};
use crate::{Report, files, json, stored_solutions};
use push1_chain::Problem;
use push1_gorp::{Half, TokenMove};
use push1_text::{Error, ErrorKind, Result, decode_witness};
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
    pub(crate) fn run(self) -> Result<Report> {
        let witness = match (&self.witness, self.variant) {
            (Some(witness), _) => witness,
            (None, Variant::Synchronous) => return stored_solutions::replay(&self.input),
            (None, _) => return Err(Error::input("`--variant` needs a witness")),
        };
        let problem = self.input.open(self.limits.budget())?;
        problem.explore(self.limits.budget()).map_err(|error| self.input.blame(error))?;
        let moves = files::read(witness, |file| match (&problem, self.variant) {
            (_, Variant::Synchronous) => problem.replay(file),
            (Problem::Gorp(gorp), Variant::Asynchronous) => {
                Ok(gorp.read_witness::<Half>(&decode_witness(file)?)?.len() as u64)
            }
            (Problem::Gorp(gorp), Variant::Token) => {
                Ok(gorp.read_witness::<TokenMove>(&decode_witness(file)?)?.len() as u64)
            }
            _ => Err(self.input.blame(Variant::misplaced())),
        });
        match moves {
            Ok(moves) => Ok(Report::done(
                format!("valid: {moves} moves\n"),
                json::Replay { valid: true, moves },
            )),
            Err(error) if error.kind() == ErrorKind::Refuted => {
                Ok(Report::refuted(error, "invalid"))
            }
            Err(error) => Err(error),
        }
    }
}
