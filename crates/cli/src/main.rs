//! The `push1` command: files, the terminal and exit codes. Each command has a file of its own.

mod audit;
mod certify;
mod completions;
mod convert;
mod files;
mod gadget;
mod gadgets;
mod games;
mod generate;
mod json;
mod memory;
mod options;
mod pack;
mod progress;
mod project;
mod prove;
mod reduce;
mod render;
mod replay;
mod report;
mod search;
mod signals;
mod simulate;
mod solve;
mod stored_solutions;
mod verify;
mod watch;

use clap::{Parser, Subcommand};
use report::{Report, Status};
use std::process::ExitCode;
use tracing_subscriber::fmt::format::FmtSpan;

/// The proof that Push-1 is PSPACE-complete, as a compiler that carries solutions both ways.
#[derive(Parser)]
#[command(
    version,
    after_help = "Exit status: 0 yes or done, 1 no or refuted, 2 bad input, 3 out of budget."
)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    /// Print one JSON object on standard output
    #[arg(long, global = true)]
    json: bool,
    /// Log each step with its size and time on standard error
    #[arg(short, long, global = true, action = clap::ArgAction::Count)]
    verbose: u8,
}

#[derive(Subcommand)]
enum Command {
    Reduce(reduce::Reduce),
    Solve(solve::Solve),
    Replay(replay::Replay),
    Project(project::Project),
    Audit(audit::Audit),
    Certify(certify::Certify),
    Verify(verify::Verify),
    Gadget(gadget::Gadget),
    Simulate(simulate::Simulate),
    Prove(prove::Prove),
    Search(search::Search),
    Pack(pack::Pack),
    Render(render::Render),
    Generate(generate::Generate),
    Convert(convert::Convert),
    Completions(completions::Completions),
}

fn main() -> ExitCode {
    let cli = match Cli::try_parse() {
        Err(error) if error.use_stderr() && std::env::args_os().any(|arg| arg == "--json") => {
            let text = error.to_string();
            let cause = text.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ");
            let words: Vec<_> = cause.split_whitespace().collect();
            return Report::from(push1_text::Error::input(words.join(" "))).print(true);
        }
        parsed => parsed.unwrap_or_else(|error| error.exit()),
    };
    if cli.verbose > 0 {
        let log =
            tracing_subscriber::fmt().with_writer(std::io::stderr).with_span_events(FmtSpan::CLOSE);
        log.with_target(false)
            .with_level(false)
            .with_timer(tracing_subscriber::fmt::time::uptime())
            .log_internal_errors(false)
            .init();
    } else {
        progress::start();
    }
    signals::tidy_up();
    let outcome = match cli.command {
        Command::Reduce(command) => command.run(),
        Command::Solve(command) => command.run(),
        Command::Replay(command) => command.run(cli.json),
        Command::Project(command) => command.run(),
        Command::Audit(command) => command.run(),
        Command::Certify(command) => command.run(),
        Command::Verify(command) => command.run(),
        Command::Convert(command) => command.run(),
        Command::Gadget(command) if command.is_watched() => {
            return watch::repeat(|| command.run(), cli.json);
        }
        Command::Gadget(command) => command.run(),
        Command::Simulate(command) => command.run(),
        Command::Prove(command) => command.run(),
        Command::Search(command) => command.run(),
        Command::Pack(command) => command.run(),
        Command::Render(command) => command.run(),
        Command::Generate(command) => command.run(),
        Command::Completions(command) => Ok(command.run()),
    };
    progress::stop();
    outcome.unwrap_or_else(Report::from).print(cli.json)
}
