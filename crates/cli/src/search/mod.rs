//! `push1 search`. Each kind of search with options of its own has a file.

mod board;
mod common;
mod gizmos;
mod merge;
mod network;
mod record;

use crate::{Report, Status, json};
use common::Common;
pub(crate) use common::shard;
use push1_discover::Job;
use push1_text::{Error, ErrorKind, Result};

/// Find a board, a network or a checking sequence that meets a specification
#[derive(clap::Args)]
#[command(after_help = "Example: push1 search board --vertex WIRE --incoming a --size 8x4")]
pub(crate) struct Search {
    #[command(subcommand)]
    kind: Kind,
}

#[derive(clap::Subcommand)]
enum Kind {
    /// Find a small board, from scratch or by changing known ones
    #[command(after_help = "Example: push1 search board --vertex WIRE --incoming a --size 8x4")]
    Board(board::Board),
    /// Find a small network of the given parts
    #[command(
        after_help = "Example: push1 search network --equal SX --parts SD,SO,MSC --max-parts 3"
    )]
    Network(network::Network),
    /// Find a shortest checking sequence
    #[command(
        after_help = "Example: push1 search check and-c --kit paper --vertex AND --incoming c --ending a,b"
    )]
    Check {
        /// The gizmo to check. Locations that the specification lacks are for the check alone
        gizmo: String,
        #[command(flatten)]
        common: Common,
    },
    /// List each distinct gizmo of the small boards, for use as parts
    #[command(after_help = "Example: push1 search gizmos --size 5x5 --ports 2,3 -o parts.net")]
    Gizmos(gizmos::Gizmos),
    /// Join the checkpoints of a search's shards, and report their best find
    #[command(after_help = "Example: push1 search merge 1.json 2.json -o wire.claims")]
    Merge(merge::Merge),
}

impl Search {
    pub(crate) fn run(self) -> Result<Report> {
        let report = match self.kind {
            Kind::Board(command) => command.run(),
            Kind::Network(command) => command.run(),
            Kind::Check { common, .. } if common.order.is_some() => {
                Err(Error::input("`--order` does not apply to a check, which moves no location"))
            }
            Kind::Check { gizmo, common } => {
                common.run(&[gizmo], |spec, base, _| Job::checks(spec, &base[0]))
            }
            Kind::Gizmos(command) => command.run(),
            Kind::Merge(command) => command.run(),
        };
        report.or_else(|error| match error.kind() {
            ErrorKind::Refuted => {
                let summary = error.cause().to_owned();
                let json = json::Search { answer: "no", summary, ..Default::default() };
                Ok(Report {
                    status: Status::No,
                    ..Report::done(format!("there is none: {}\n", error.cause()), json)
                })
            }
            _ => Err(error),
        })
    }
}
