//! `push1 search gizmos`.

use super::common::size;
use super::record::{command, heading};
use crate::options::Limits;
use crate::{Report, files, games, json};
use push1_discover::Census;
use push1_gizmo::blocks;
use push1_grid::Rules;
use push1_text::Result;
use std::path::PathBuf;

#[derive(clap::Args)]
pub(super) struct Gizmos {
    /// The most columns and rows, with the rim
    #[arg(long, value_name = "WxH", default_value = "5x5", value_parser = size)]
    size: [usize; 2],
    /// The numbers of ports that a board may have
    #[arg(long, value_name = "N,...", value_delimiter = ',', default_value = "2,3")]
    ports: Vec<usize>,
    /// The rules of the boards: a name, or a file in PuzzleScript [default: push-1]
    #[arg(long)]
    rules: Option<PathBuf>,
    /// Write the boards to this file
    #[arg(short, long, value_name = "FILE.net")]
    output: Option<PathBuf>,
    #[command(flatten)]
    limits: Limits,
}

impl Gizmos {
    pub(super) fn run(self) -> Result<Report> {
        let rules = games::rules_to_search(&self.rules)?.unwrap_or(Rules::PUSH_1.into());
        let Census { boards, compared, passed_over, .. } =
            Census::take(rules, self.size, &self.ports, self.limits.budget())?;
        let mut summary = format!("{} distinct gizmos among {compared} boards", boards.len());
        if passed_over > 0 {
            summary += &format!("; gave up on {passed_over} more boards with too many states");
        }
        let (definitions, _) = blocks(&Vec::from_iter(&boards))?;
        let text = heading(&command(), &summary) + &definitions;
        let json = json::Census {
            summary: summary.clone(),
            gizmos: boards.len(),
            compared,
            passed_over,
            definitions: text.clone(),
        };
        match &self.output {
            Some(path) => files::write(path, &text).map(|()| Report::done(summary + "\n", json)),
            None => Ok(Report::done(text, json)),
        }
    }
}
