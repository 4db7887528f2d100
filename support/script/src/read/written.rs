//! A rule as it is written.

use super::legend::{Legend, Meaning};
use super::source::Row;
use crate::rule::{Commands, Motion};
use crate::{Key, Object};
use push1_text::Result;

/// A word before a name in a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Modifier {
    No,
    Fixed(Motion),
    /// So many quarter turns clockwise from the rule's direction.
    Relative(usize),
    Choice(Choice),
}

/// A word that stands for any of several motions.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Choice {
    Moving,
    Orthogonal,
    Horizontal,
    Vertical,
    Parallel,
    Perpendicular,
}

impl Choice {
    /// The motions, in a rule of this direction. Their order is that in which they are tried.
    pub(super) fn keys(self, direction: Key) -> &'static [Key] {
        const ALL: [Key; 5] = [Key::Up, Key::Down, Key::Left, Key::Right, Key::Action];
        match (self, direction.is_horizontal()) {
            (Self::Moving, _) => &ALL,
            (Self::Orthogonal, _) => &ALL[..4],
            (Self::Horizontal, _) | (Self::Parallel, true) | (Self::Perpendicular, false) => {
                &ALL[2..4]
            }
            _ => &ALL[..2],
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Name {
    Object(Object),
    /// By its number in the legend.
    Property(usize),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Term {
    pub(super) modifier: Modifier,
    pub(super) name: Name,
}

/// One cell of a bracket, before and after.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Pair {
    pub(super) is_ellipsis: bool,
    pub(super) before: Vec<Term>,
    pub(super) after: Vec<Term>,
}

#[derive(Clone, Debug, Default)]
pub(super) struct Written {
    pub(super) line: usize,
    /// Whether it starts with `+`.
    pub(super) joins_group: bool,
    pub(super) is_late: bool,
    pub(super) is_rigid: bool,
    pub(super) directions: Vec<Key>,
    pub(super) brackets: Vec<Vec<Pair>>,
    /// Whether there are brackets after the arrow.
    pub(super) replaces: bool,
    pub(super) commands: Commands,
}

fn modifier(word: &str) -> Option<Modifier> {
    let towards = |key| Modifier::Fixed(Motion::Towards(key));
    Some(match word {
        "no" => Modifier::No,
        "stationary" => Modifier::Fixed(Motion::Stationary),
        "left" => towards(Key::Left),
        "up" => towards(Key::Up),
        "right" => towards(Key::Right),
        "down" => towards(Key::Down),
        "action" => towards(Key::Action),
        ">" => Modifier::Relative(0),
        "v" => Modifier::Relative(1),
        "<" => Modifier::Relative(2),
        "^" => Modifier::Relative(3),
        "moving" => Modifier::Choice(Choice::Moving),
        "orthogonal" => Modifier::Choice(Choice::Orthogonal),
        "horizontal" => Modifier::Choice(Choice::Horizontal),
        "vertical" => Modifier::Choice(Choice::Vertical),
        "parallel" => Modifier::Choice(Choice::Parallel),
        "perpendicular" => Modifier::Choice(Choice::Perpendicular),
        _ => return None,
    })
}

fn command(word: &str) -> Option<Commands> {
    Some(match word {
        "cancel" => Commands::CANCEL,
        "restart" => Commands::RESTART,
        "win" => Commands::WIN,
        "again" => Commands::AGAIN,
        "checkpoint" => Commands::CHECKPOINT,
        _ => word
            .strip_prefix("sfx")?
            .parse::<u8>()
            .ok()
            .filter(|&n| n <= 10)
            .map(|_| Commands::NONE)?,
    })
}

/// The words of one cell on one side of the arrow.
type Words<'a> = Vec<&'a str>;

struct Reader<'a> {
    row: &'a Row,
    legend: &'a Legend,
    rule: Written,
}

impl Reader<'_> {
    fn heading(&mut self, words: &[&str]) -> Result<()> {
        let rule = &mut self.rule;
        for (index, &word) in words.iter().enumerate() {
            match (word, modifier(word)) {
                ("+", _) if index == 0 => rule.joins_group = true,
                ("late", _) => rule.is_late = true,
                ("rigid", _) => rule.is_rigid = true,
                ("horizontal" | "vertical" | "orthogonal", Some(Modifier::Choice(choice))) => {
                    rule.directions.extend(choice.keys(Key::Right));
                }
                (_, Some(Modifier::Fixed(Motion::Towards(key)))) if key != Key::Action => {
                    rule.directions.push(key);
                }
                _ => return Err(self.row.error(format!("a rule cannot start with `{word}`"))),
            }
        }
        if rule.directions.is_empty() {
            rule.directions.extend(Choice::Orthogonal.keys(Key::Right));
        }
        match rule.is_late && rule.is_rigid {
            true => Err(self.row.error("a late rule cannot be rigid")),
            false => Ok(()),
        }
    }

    /// The cells of each bracket on one side of the arrow. After it, commands may stand anywhere.
    fn side<'w>(&mut self, words: &[&'w str], is_after: bool) -> Result<Vec<Vec<Words<'w>>>> {
        let (mut brackets, mut open) = (Vec::new(), None::<Vec<Words>>);
        for &word in words {
            let is_name = self.legend.find(word).is_some();
            match (word, &mut open) {
                ("[", None) => open = Some(vec![Vec::new()]),
                ("|", Some(cells)) => cells.push(Vec::new()),
                ("]", Some(_)) => brackets.extend(open.take()),
                ("[" | "]" | "|" | "->", _) => {
                    return Err(self.row.error(format!("unexpected `{word}`")));
                }
                (_, Some(cells)) if is_name || command(word).is_none() => {
                    cells.last_mut().into_iter().for_each(|cell| cell.push(word));
                }
                // PuzzleScript passes over these.
                (_, None) if is_name || modifier(word).is_some() => {}
                _ => match command(word).filter(|_| is_after) {
                    Some(command) => self.rule.commands = self.rule.commands | command,
                    None => return Err(self.row.error(format!("unexpected `{word}`"))),
                },
            }
        }
        match open {
            Some(_) => Err(self.row.error("a bracket is not closed")),
            None => Ok(brackets),
        }
    }

    /// The terms of a cell, with each aggregate and each `no` of a property taken apart.
    fn terms(&self, words: &[&str]) -> Result<Vec<Term>> {
        let (mut terms, mut rest, mut seen) = (Vec::new(), Vec::new(), Vec::new());
        let mut words = words.iter().copied().peekable();
        while words.peek().is_some() {
            let written = words.next_if(|word| modifier(word).is_some());
            let modifier = written.and_then(modifier).unwrap_or(Modifier::Fixed(Motion::Unsaid));
            let word = words.next().filter(|word| self::modifier(word).is_none());
            let word = word.ok_or_else(|| {
                self.row
                    .error(format!("`{}` must stand before an object", written.unwrap_or_default()))
            })?;
            let unknown = || self.row.error(format!("`{word}` is not defined"));
            let (number, meaning) = self.legend.numbered(word).ok_or_else(unknown)?;
            let is_no = modifier == Modifier::No;
            if self.rule.is_late && written.is_some() && !is_no {
                return Err(self.row.error("a late rule cannot speak of motion"));
            }
            if seen.iter().any(|&(other, was_no)| other == word && !(is_no && was_no)) {
                return Err(self.row.error(format!("`{word}` is named twice in one cell")));
            }
            seen.push((word, is_no));
            let mut each =
                meaning.objects().iter().map(|&it| Term { modifier, name: Name::Object(it) });
            match meaning {
                Meaning::Aggregate(_) if is_no => {
                    return Err(self
                        .row
                        .error(format!("`{word}` is defined by `and`, so it cannot follow `no`")));
                }
                Meaning::Aggregate(_) => {
                    terms.extend(each.next());
                    rest.extend(each);
                }
                Meaning::Property(_) if !is_no => {
                    terms.push(Term { modifier, name: Name::Property(number) })
                }
                _ => terms.extend(each),
            }
        }
        terms.extend(rest);
        Ok(terms)
    }

    fn pair(&self, before: &[&str], after: Option<&Words>) -> Result<Pair> {
        let after = after.map(Vec::as_slice);
        if before == ["..."] && after.is_none_or(|after| after == before) {
            return Ok(Pair { is_ellipsis: true, ..Pair::default() });
        }
        if before.iter().chain(after.unwrap_or_default()).any(|&word| word == "...") {
            return Err(self
                .row
                .error("`...` stands alone in its cell, on both sides of the arrow"));
        }
        let (before, mut after) = (self.terms(before)?, self.terms(after.unwrap_or_default())?);
        after.retain(|term| term.modifier != Modifier::No || !before.contains(term));
        Ok(Pair { is_ellipsis: false, before, after })
    }

    fn bracket(&self, before: &[Words], after: Option<&Vec<Words>>) -> Result<Vec<Pair>> {
        if after.is_some_and(|after| after.len() != before.len()) {
            return Err(self
                .row
                .error("a bracket must have as many cells after the arrow as before it"));
        }
        let pair =
            |(index, cell): (usize, &Words)| self.pair(cell, after.map(|after| &after[index]));
        let pairs: Vec<_> = before.iter().enumerate().map(pair).collect::<Result<_>>()?;
        let stretches = Vec::from_iter(pairs.split(|pair| pair.is_ellipsis));
        if stretches.len() > 3 || stretches.iter().any(|stretch| stretch.is_empty()) {
            return Err(self
                .row
                .error("a bracket has at most two `...`, each between other cells"));
        }
        Ok(pairs)
    }
}

impl Written {
    /// `None` if the brackets on the two sides of the arrow do not pair up. PuzzleScript leaves such
    /// a rule out.
    pub(super) fn read(row: &Row, legend: &Legend) -> Result<Option<Self>> {
        let mut text = row.text.to_lowercase();
        for sign in ["[", "]", "|", "->"] {
            text = text.replace(sign, &format!(" {sign} "));
        }
        let text = text.strip_prefix('+').map_or(text.clone(), |rest| format!("+ {rest}"));
        let mut words: Vec<_> = text.split_whitespace().collect();
        let mut reader = Reader { row, legend, rule: Self { line: row.line, ..Self::default() } };
        let position = |words: &[&str], sign| words.iter().position(|&word| word == sign);
        let has_message = position(&words, "message").inspect(|&at| words.truncate(at)).is_some();
        if let Some(word) = words.iter().find(|word| ["random", "randomdir"].contains(word)) {
            return Err(row.error(format!(
                "`{word}` makes the game random, and only a deterministic game can be studied"
            )));
        }
        let (Some(first), Some(arrow)) = (position(&words, "["), position(&words, "->")) else {
            return Err(row.error(
                "expected a rule, such as `[ > Player | Crate ] -> [ > Player | > Crate ]`",
            ));
        };
        reader.heading(&words[..first])?;
        if first > arrow
            || words[..arrow].iter().rfind(|word| ["[", "]"].contains(word)) == Some(&"[")
        {
            return Ok(None);
        }
        let before = reader.side(&words[first..arrow], false)?;
        let after = reader.side(&words[arrow + 1..], true)?;
        if after.len() != before.len()
            && !(after.is_empty() && (has_message || arrow + 1 < words.len()))
        {
            return Ok(None);
        }
        let bracket =
            |(index, cells): (usize, &Vec<Words>)| reader.bracket(cells, after.get(index));
        let brackets = before.iter().enumerate().map(bracket).collect::<Result<_>>()?;
        let message = if has_message { Commands::MESSAGE } else { Commands::NONE };
        Ok(Some(Self {
            brackets,
            replaces: !after.is_empty(),
            commands: reader.rule.commands | message,
            ..reader.rule
        }))
    }
}
