use crate::gadgets::{Gadgets, Which};
use crate::options::{KitChoice, Limits};
use crate::{Report, files, games, json};
use push1_gizmo::{Budget, Definition, ErrorKind, Traversal};
use push1_grid::{AnyBoard, Board};
use push1_text::{Error, Result};
use push1_verify::{Gain, Match, advise};
use std::collections::BTreeSet;
use std::path::PathBuf;

/// Say what a board, network or state diagram really does
#[derive(clap::Args)]
#[command(
    after_help = "Example: push1 gadget workbench/chain/kits/paper/crossover.board --check \"x>y\""
)]
pub(crate) struct Gadget {
    /// A .board, a "Transitions" .json, a .net file, a game in PuzzleScript, - for standard input, or a gadget's name
    file: PathBuf,
    /// The rules of its boards, in place of those they name [default: the kit's]
    #[arg(long)]
    rules: Option<PathBuf>,
    /// The level of a game that is the board, counted from 1
    #[arg(long, value_name = "N")]
    level: Option<usize>,
    /// Answer again whenever the file is saved, until interrupted
    #[arg(long)]
    watch: bool,
    /// Keep only the sequences after which these traversals are possible
    #[arg(long, value_name = "\"FROM>TO ...\"")]
    check: Option<String>,
    /// Close every location but these
    #[arg(long, value_name = "A,B,...", value_delimiter = ',')]
    keep: Vec<String>,
    /// The definition of a .net file to look at [default: the last]
    #[arg(long)]
    name: Option<String>,
    /// Write the diagram to this .net or .json file
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    kit: KitChoice,
    #[command(flatten)]
    limits: Limits,
}

/// As in `diode, with in=L out=R`.
fn describe(found: &Match) -> String {
    let ports: Vec<_> =
        found.ports.iter().map(|(theirs, ours)| format!("{theirs}={ours}")).collect();
    let state = if found.state == 0 { String::new() } else { format!(" in state {}", found.state) };
    let order = if found.is_in_order { "" } else { ", in another cyclic order" };
    format!("{}{state}, with {}{order}", found.name, ports.join(" "))
}

fn labelled(label: &str, lines: &[String], none: &str) -> Vec<String> {
    if lines.is_empty() {
        return vec![format!("{label}: {none}")];
    }
    lines.iter().map(|line| format!("{label}: {line}")).collect()
}

/// The gizmo without any moves by which a board would not act alone, and a warning for each fault of a board.
pub(crate) fn with_warnings(
    gizmo: &Definition,
    budget: Budget,
) -> Result<(Definition, Vec<String>)> {
    let mut warnings = Vec::new();
    for (name, board) in
        gizmo.leaves().into_iter().filter_map(|leaf| Some((leaf.name(), Board::of(leaf)?)))
    {
        let loose: Vec<_> =
            board.loose_walls().iter().map(|[x, y]| format!("{},{}", y + 1, x + 1)).collect();
        let rules = board.rules();
        warnings.extend((!loose.is_empty()).then(|| {
            format!("under `{rules}` these walls of `{name}` are not really fixed, though they are taken to be (row,column): {}", loose.join(" "))
        }));
    }
    match (AnyBoard::of(gizmo), gizmo.automaton(budget)) {
        (Some(board), Err(error)) if error.kind() == ErrorKind::Input => {
            let lenient = Definition::atom(gizmo.name(), board.lenient())?;
            lenient.automaton(budget)?;
            warnings.push(format!("{}; such moves are left out", error.cause()));
            Ok((lenient, warnings))
        }
        _ => Ok((gizmo.clone(), warnings)),
    }
}

/// The rules of a gizmo's boards, if it has any.
fn game(gizmo: &Definition) -> Option<String> {
    let rules = gizmo.leaves().into_iter().filter_map(AnyBoard::of).map(AnyBoard::rules);
    let names: BTreeSet<_> = rules.map(|rules| rules.to_string()).collect();
    (!names.is_empty()).then(|| Vec::from_iter(names).join(", "))
}

impl Gadget {
    /// The gizmo under `--check`, if that is given.
    fn checked(&self, base: &Definition) -> Result<Definition> {
        let Some(text) = &self.check else { return Ok(base.clone()) };
        let words = text.split([' ', ',']).filter(|word| !word.is_empty());
        let check = words.map(|word| Traversal::read(word, base.locations()));
        Definition::checked(
            base.name(),
            base,
            &check.collect::<Result<Vec<_>>>()?,
            base.locations(),
        )
    }

    pub(crate) fn is_watched(&self) -> bool {
        self.watch && self.file.exists()
    }

    pub(crate) fn run(&self) -> Result<Report> {
        if self.watch && !self.file.exists() {
            let cause = "`--watch` needs a file, and there is none of this name";
            return Err(files::blame(&self.file, Error::input(cause)));
        }
        let budget = self.limits.budget();
        let gadgets =
            Gadgets::new(self.kit.given(budget)?.as_ref(), games::rules(&self.rules)?, budget)?;
        let which = Which { name: self.name.as_deref(), level: self.level };
        let drawn = gadgets.find(&self.file, which)?;
        self.describe(&drawn).map_err(|error| files::blame(&self.file, error))
    }

    fn describe(&self, drawn: &Definition) -> Result<Report> {
        let budget = self.limits.budget();
        let (base, warnings) = with_warnings(drawn, budget)?;
        let keep = if self.keep.is_empty() { base.locations() } else { &self.keep };
        let kept = Definition::checked(base.name(), &self.checked(&base)?, &[], keep)?;
        let gizmo = kept.minimal(budget)?;
        let (diagram, mut identity) =
            (kept.small_diagram(budget)?, push1_verify::identify(gizmo, budget)?);
        // With moves left out, the gizmo is only part of what the board does.
        if !base.is(drawn) {
            identity.results.clear();
        }
        let block = Definition::diagram(base.name(), diagram.clone())?.to_string();
        let properties = [
            ("prefix-closed", gizmo.is_prefix_closed(budget)?),
            ("reversible", gizmo.is_reversible(budget)?),
            ("deterministic", diagram.is_deterministic()),
        ];

        // Every remark is a comment, so the output is a `.net` file.
        let mut remarks: Vec<_> =
            warnings.iter().map(|warning| format!("warning: {warning}")).collect();
        let game = game(&base);
        remarks.extend(game.iter().map(|game| format!("game: {game}")));
        remarks.push(format!(
            "states: {} here, {} in the minimal deterministic automaton",
            diagram.states(),
            gizmo.states()
        ));
        remarks.extend(
            properties.map(|(name, holds)| format!("{name}: {}", if holds { "yes" } else { "no" })),
        );
        let name = identity.matched.as_ref().map(describe);
        remarks.push(format!("name: {}", name.as_deref().unwrap_or("none in the library")));
        // A board that can lose a block is in no kit.
        let is_known = gizmo.states() <= 200 && base.is(drawn);
        let advice = if is_known { advise(&self.checked(&base)?, keep, budget)? } else { None };
        let of_use = advice.as_ref().filter(|advice| !matches!(advice.gain, Gain::Nothing(_)));
        let roles: Vec<_> =
            advice.iter().map(ToString::to_string).chain(identity.roles.iter().cloned()).collect();
        remarks.extend(labelled("role", &roles, "none in a kit"));
        remarks.extend(labelled(
            "hardness",
            &identity.results,
            "no published result that push1 knows of",
        ));
        let text =
            block + &remarks.iter().map(|remark| format!("# {remark}\n")).collect::<String>();
        if let Some(path) = &self.output {
            let is_json = files::extension(path) == "json";
            files::write(path, &if is_json { diagram.to_json(base.name()) } else { text.clone() })?;
        }
        let locations = diagram.locations();
        let transition = |(state, t, next): (usize, Traversal, usize)| {
            let [from, to] = t.ends().map(|end| locations[end].as_str());
            (state, from, to, next)
        };
        let matched = identity.matched.map(|found| json::Match {
            name: found.name,
            state: found.state,
            ports: found.ports.into_iter().collect(),
            in_order: found.is_in_order,
        });
        let json = json::Gadget {
            locations,
            start: 0,
            accepting: (0..diagram.states()).filter(|&state| diagram.is_accepting(state)).collect(),
            transitions: diagram.transitions().map(transition).collect(),
            minimal_states: gizmo.states(),
            prefix_closed: properties[0].1,
            reversible: properties[1].1,
            deterministic: properties[2].1,
            matched,
            roles: identity.roles,
            kit_line: of_use.map(|advice| advice.line.as_str()),
            advice: advice.as_ref().map(ToString::to_string),
            game,
            hardness: identity.results,
            warnings,
        };
        Ok(Report::done(text, json))
    }
}
