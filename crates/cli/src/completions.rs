use crate::{Cli, Report, json};
use clap::CommandFactory;

/// Print a script with which a shell completes commands and flags
#[derive(clap::Args)]
#[command(after_help = "Example: push1 completions bash")]
pub(crate) struct Completions {
    /// The shell that is to read the script
    shell: clap_complete::Shell,
}

impl Completions {
    pub(crate) fn run(self) -> Report {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "push1", &mut script);
        let script = String::from_utf8_lossy(&script).into_owned();
        let json = json::Completions { script: script.clone() };
        Report::done(script, json)
    }
}
