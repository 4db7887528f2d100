use crate::gadgets::{Gadgets, Which};
use crate::options::{KitChoice, Limits};
use crate::{Report, files, json};
use push1_gizmo::blocks;
use push1_text::{Error, ErrorKind, Result};
use push1_verify::{Claims, Verdict};
use std::path::PathBuf;

/// Build a gadget from a kit's door, as a planar network
#[derive(clap::Args)]
#[command(after_help = "Example: push1 simulate 1-toggle --kit 'pull!-1f' -o toggle.claims")]
pub(crate) struct Simulate {
    /// A prefix-closed gadget: a name, or a .net, .json or .board file
    gadget: PathBuf,
    /// The definition of a .net file to build [default: the last]
    #[arg(long)]
    name: Option<String>,
    /// The level of a game that is the gadget, counted from 1
    #[arg(long, value_name = "N")]
    level: Option<usize>,
    /// Write the claims to this file, and not to standard output
    #[arg(short, long, value_name = "FILE.claims")]
    output: Option<PathBuf>,
    #[command(flatten)]
    kit: KitChoice,
    #[command(flatten)]
    limits: Limits,
}

impl Simulate {
    pub(crate) fn run(self) -> Result<Report> {
        let budget = self.limits.budget();
        let kit = self.kit.open(budget)?;
        let which = Which { name: self.name.as_deref(), level: self.level };
        let gadget = Gadgets::new(Some(&kit), None, budget)?.find(&self.gadget, which)?;
        self.output.as_deref().map(files::check_writable).transpose()?;
        if !kit.is_built_in() {
            kit.check(budget).map_err(|error| self.kit.blame(error))?;
        }
        let built = kit.simulate(&gadget, budget)?;
        let (definitions, names) = blocks(&[&gadget, &built])?;
        let (wanted, network, parts) = (&names[0], &names[1], built.innermost_parts());
        let summary = format!("`{wanted}` from {parts} innermost parts of kit `{}`", kit.name());
        let text = format!(
            "version 1\n# {summary}\n\n{definitions}claim equal {network} {wanted}\nclaim planar {network}\n"
        );
        let rows = Claims::read(&text, &kit, None)?.check(budget)?;
        if let Some(row) = rows.iter().find(|row| row.verdict != Verdict::Holds) {
            let kind = if row.verdict == Verdict::Unknown {
                ErrorKind::Budget
            } else {
                ErrorKind::Internal
            };
            let cause = format!("the claim `{}` is {}", row.claim, row.verdict);
            return Err(Limits::advise(Error::new(kind, cause)));
        }
        self.output.as_ref().map(|path| files::write(path, &text)).transpose()?;
        let json = json::Simulate { gadget: wanted, network, parts, claims: text.clone() };
        Ok(Report::done(if self.output.is_some() { summary + "\n" } else { text }, json))
    }
}
