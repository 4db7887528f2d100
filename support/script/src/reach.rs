//! How far the rules can act.

use crate::rule::{Commands, Fate, Program, Rule};
use crate::{Cell, Script};

impl Program {
    /// Whether a rule has one bracket and no ellipsis.
    pub(crate) fn is_local(&self, rule: &Rule) -> bool {
        matches!(self.brackets_of(rule), [bracket] if bracket.stretches.len() == 1)
    }

    /// Whether each object that a rule needs is among those that are `present`.
    fn can_match(&self, rule: &Rule, present: &[bool]) -> bool {
        let mut needs = self.sites(rule).flat_map(|site| &self.patterns[site.pattern].needs);
        needs.all(|need| need.objects.iter().any(|object| present[object.index()]))
    }
}

impl Script {
    /// The greatest distance between two cells of a rule that has one bracket and no ellipsis. It is
    /// at least 1, as a step looks that far.
    pub fn reach(&self) -> usize {
        let program = self.program();
        let local = program.rules.iter().filter(|rule| program.is_local(rule));
        local.map(|rule| program.sites(rule).count() - 1).fold(1, usize::max)
    }

    /// Whether each rule may come to act in a level with these kinds of cell. A message is no act.
    pub(crate) fn live_rules<'a>(&self, cells: impl IntoIterator<Item = &'a Cell>) -> Vec<bool> {
        let program = self.program();
        let mut present = vec![false; program.layers.len()];
        cells.into_iter().flat_map(Cell::objects).for_each(|object| present[object.index()] = true);
        let changes =
            |rule| program.sites(rule).filter_map(|site| Some(&program.changes[site.change?]));
        let acts =
            |rule| changes(rule).next().is_some() || rule.commands.has(Commands::ALL_BUT_MESSAGE);
        loop {
            let is_live = |rule| acts(rule) && program.can_match(rule, &present);
            let (live, before) =
                (Vec::from_iter(program.rules.iter().map(is_live)), present.clone());
            let rules = program.rules.iter().zip(&live).filter(|rule| *rule.1);
            for edit in rules.flat_map(|rule| changes(rule.0)).flat_map(|change| &change.edits) {
                if let Fate::Replaced(object) = edit.fate {
                    present[object.index()] = true;
                }
            }
            if present == before {
                return live;
            }
        }
    }

    /// The line of a rule with several brackets or an ellipsis that may come to act in a level with
    /// these kinds of cell.
    pub fn far_rule<'a>(&self, cells: impl IntoIterator<Item = &'a Cell>) -> Option<usize> {
        let mut rules = self.program().rules.iter().zip(self.live_rules(cells));
        let first = rules.position(|(rule, is_live)| is_live && !self.program().is_local(rule));
        first.map(|rule| self.0.lines[rule])
    }
}
