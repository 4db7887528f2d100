//! Reads the text of a game.

mod compile;
mod expand;
mod legend;
mod levels;
mod objects;
mod palette;
mod source;
mod written;

pub(crate) use legend::Legend;
pub use objects::Sprite;
pub use palette::Colour;
pub(crate) use source::Head;

use crate::Script;
use crate::rule::{Program, Quantifier, Selector, WinCondition};
use crate::script::Parts;
use compile::Compiler;
use palette::Palette;
use push1_text::{Error, Result, raw_lines};
use source::{Row, Section, Source};
use std::str::FromStr;
use std::sync::Arc;

/// The most win conditions, each of which is a bit of a word.
const MAX_WINS: usize = 64;

/// The settings that bear only on how a game looks, sounds or takes its keys.
const COSMETIC: &str = "again_interval author debug homepage key_repeat_interval \
    norepeat_action norestart noundo scanline text_color throttle_movement verbose_logging youtube";

/// What stands before the first section.
#[derive(Default)]
struct Prelude {
    title: Option<String>,
    palette: Palette,
    backdrop: String,
    has_camera: bool,
    runs_on_start: bool,
    needs_player_to_move: bool,
    lacks_action: bool,
}

impl Prelude {
    fn read(&mut self, row: &Row) -> Result<()> {
        let (word, value) = row.text.split_once(char::is_whitespace).unwrap_or((&row.text, ""));
        let value = value.trim();
        match word.to_lowercase().as_str() {
            "title" => self.title = Some(value.to_owned()),
            "color_palette" => {
                let unknown = || row.error(format!("unknown palette `{value}`"));
                self.palette = Palette::named(&value.to_lowercase()).ok_or_else(unknown)?;
            }
            "background_color" => self.backdrop = value.to_lowercase(),
            "flickscreen" | "zoomscreen" => self.has_camera = true,
            "run_rules_on_level_start" => self.runs_on_start = true,
            "require_player_movement" => self.needs_player_to_move = true,
            "noaction" => self.lacks_action = true,
            "realtime_interval" => {
                return Err(row.error("`realtime_interval` makes the game run in real time, and only a game of turns can be studied"));
            }
            other if COSMETIC.split(' ').any(|known| known == other) => {}
            _ => return Err(row.error(format!("unknown setting `{word}`"))),
        }
        Ok(())
    }
}

fn win_condition(row: &Row, legend: &Legend) -> Result<WinCondition> {
    let usage =
        || row.error("expected `no`, `some` or `all`, a name, and perhaps `on` and another");
    let text = row.text.to_lowercase();
    let (word, subject, on) = match text.split_whitespace().collect::<Vec<_>>()[..] {
        [word, subject] | [word, subject, "on"] => (word, subject, None),
        [word, subject, "on", on] => (word, subject, Some(on)),
        _ => return Err(usage()),
    };
    let quantifier = match word {
        "no" => Quantifier::No,
        "some" | "any" => Quantifier::Some,
        "all" => Quantifier::All,
        _ => return Err(usage()),
    };
    let on = match on {
        Some(name) => legend.known(name, row)?.selector(),
        None => {
            let objects = (0..legend.objects.len() as u16).map(crate::Object).collect();
            Selector { objects, needs_all: false }
        }
    };
    Ok(WinCondition { quantifier, subject: legend.known(subject, row)?.selector(), on })
}

impl Script {
    /// Whether a text has the headings of a game, and so is meant as one.
    pub fn is_meant_by(text: &str) -> bool {
        let has = |heading: &str| {
            let is_heading = |raw: &str| {
                let word = raw.split('(').next().unwrap_or_default();
                word.trim().eq_ignore_ascii_case(heading)
            };
            raw_lines(text).any(|(_, raw)| is_heading(raw))
        };
        has("objects") && (has("collisionlayers") || has("legend"))
    }
}

impl FromStr for Script {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let source = Source::read(text)?;
        let mut prelude = Prelude::default();
        source.statements(Section::Prelude).try_for_each(|row| prelude.read(row))?;
        let mut warnings = Vec::new();
        let objects = objects::read(source.rows(Section::Objects), prelude.palette, &mut warnings)?;
        let legend = Legend::read(objects, &source)?;
        let Compiler { patterns, changes, brackets, rules, lines, early, late, .. } =
            Compiler::run(source.statements(Section::Rules), &legend, &mut warnings)?;
        if let Some(row) = source.statements(Section::Wins).nth(MAX_WINS) {
            return Err(row.error(format!("a game has at most {MAX_WINS} win conditions")));
        }
        let wins = source.statements(Section::Wins).map(|row| win_condition(row, &legend));
        let program = Program {
            layers: legend.layers.clone(),
            player: legend.required("player")?.selector(),
            patterns: patterns.into_iter().collect(),
            changes: changes.into_iter().collect(),
            brackets,
            rules,
            early,
            late,
            wins: wins.collect::<Result<_>>()?,
            runs_on_start: prelude.runs_on_start,
            needs_player_to_move: prelude.needs_player_to_move,
            has_action: !prelude.lacks_action,
        };
        let levels = levels::read(source.rows(Section::Levels), &legend)?;
        let cause = "this row is not as long as the level's first, so it is cut or its last cell is repeated";
        warnings.extend(
            levels.iter().filter_map(|level| Some(Error::input(cause).at_line(level.ragged?))),
        );
        let backdrop = prelude.palette.colour(&prelude.backdrop).unwrap_or_default();
        let Prelude { title, has_camera, .. } = prelude;
        let head = source.head(text);
        Ok(Self(Arc::new(Parts {
            head,
            has_camera,
            backdrop,
            title,
            legend,
            program,
            lines,
            levels,
            warnings,
        })))
    }
}
