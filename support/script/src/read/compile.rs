//! The section `RULES`, as groups of rules in the engine's form.

use super::Legend;
use super::expand::{Variant, variants};
use super::source::Row;
use super::written::{Modifier, Name, Pair, Term, Written};
use crate::Object;
use crate::rule::{Block, Bracket, Change, Edit, Fate, Group, Motion, Need, Pattern, Rule, Site};
use indexmap::IndexSet;
use push1_text::{Error, Result};

/// The most rules of a game, once each line is expanded.
const MAX_RULES: usize = 1 << 18;
/// PuzzleScript has this limit too.
const MAX_RIGID_GROUPS: u8 = 30;

pub(super) struct Compiler<'a> {
    legend: &'a Legend,
    pub(super) patterns: IndexSet<Pattern>,
    pub(super) changes: IndexSet<Change>,
    pub(super) brackets: Vec<Bracket>,
    pub(super) rules: Vec<Rule>,
    /// The line of each rule.
    pub(super) lines: Vec<usize>,
    pub(super) early: Vec<Block>,
    pub(super) late: Vec<Block>,
    rigid_groups: u8,
}

/// The written rules of each group, outside a loop or within one.
struct Stretch {
    groups: Vec<Vec<Written>>,
    /// The line of its `startloop`.
    start: Option<usize>,
}

fn stretches<'r>(
    rows: impl Iterator<Item = &'r Row>,
    legend: &Legend,
    warnings: &mut Vec<Error>,
) -> Result<Vec<Stretch>> {
    let (mut all, mut open) = (Vec::new(), Stretch { groups: Vec::new(), start: None });
    for row in rows {
        let start = match (row.text.to_lowercase().as_str(), open.start) {
            ("startloop", None) => Some(row.line),
            ("endloop", Some(_)) => None,
            ("startloop", _) => return Err(row.error("loops cannot be nested")),
            ("endloop", _) => return Err(row.error("this `endloop` has no `startloop`")),
            _ => {
                let Some(rule) = Written::read(row, legend)? else {
                    warnings.push(row.error("the brackets before and after the arrow do not pair up, so this rule is left out"));
                    continue;
                };
                match (rule.joins_group, open.groups.last_mut()) {
                    (true, Some(group)) => group.push(rule),
                    (true, None) => return Err(row.error("`+` must follow a rule")),
                    (false, _) => open.groups.push(vec![rule]),
                }
                continue;
            }
        };
        all.push(std::mem::replace(&mut open, Stretch { groups: Vec::new(), start }));
    }
    if let Some(line) = open.start {
        return Err(Error::input("this `startloop` has no `endloop`").at_line(line));
    }
    all.push(open);
    Ok(all)
}

impl<'a> Compiler<'a> {
    pub(super) fn run<'r>(
        rows: impl Iterator<Item = &'r Row>,
        legend: &'a Legend,
        warnings: &mut Vec<Error>,
    ) -> Result<Self> {
        let (patterns, changes, brackets, rules, lines, early, late) = Default::default();
        let mut compiler = Self {
            legend,
            patterns,
            changes,
            brackets,
            rules,
            lines,
            early,
            late,
            rigid_groups: 0,
        };
        for Stretch { groups, start } in stretches(rows, legend, warnings)? {
            for is_late in [false, true] {
                let mut block = Block { groups: Vec::new(), is_loop: start.is_some() };
                for group in &groups {
                    let rules = Vec::from_iter(group.iter().filter(|rule| rule.is_late == is_late));
                    block.groups.extend(compiler.group(&rules)?);
                }
                let blocks = if is_late { &mut compiler.late } else { &mut compiler.early };
                blocks.extend((!block.groups.is_empty()).then_some(block));
            }
        }
        Ok(compiler)
    }

    fn group(&mut self, rules: &[&Written]) -> Result<Option<Group>> {
        let first = self.rules.len();
        let mut rigid = 0;
        if let Some(rule) = rules.iter().find(|rule| rule.is_rigid) {
            if self.rigid_groups == MAX_RIGID_GROUPS {
                let cause =
                    format!("a game has at most {MAX_RIGID_GROUPS} groups with a rigid rule");
                return Err(Error::input(cause).at_line(rule.line));
            }
            self.rigid_groups += 1;
            rigid = self.rigid_groups;
        }
        for rule in rules {
            self.add(rule, if rule.is_rigid { rigid } else { 0 })
                .map_err(|error| error.at_line(rule.line))?;
        }
        Ok((self.rules.len() > first).then_some(Group { rules: first..self.rules.len(), rigid }))
    }

    fn add(&mut self, rule: &Written, rigid: u8) -> Result<()> {
        let mut all = variants(rule, self.legend)?;
        all.retain(|variant| {
            variant.brackets.iter().flatten().all(|pair| self.clash(&pair.before).is_none())
        });
        if all.is_empty() {
            return Err(Error::input(
                "this rule can never match, as it wants two objects of one layer in a cell",
            ));
        }
        for Variant { direction, brackets } in all {
            let first = self.brackets.len();
            for pairs in &brackets {
                let mut stretches = Vec::new();
                for stretch in pairs.split(|pair| pair.is_ellipsis) {
                    let sites = stretch.iter().map(|pair| self.site(pair, rule, rigid));
                    stretches.push(sites.collect::<Result<_>>()?);
                }
                self.brackets.push(Bracket { direction, stretches });
            }
            self.rules.push(Rule { brackets: first..self.brackets.len(), commands: rule.commands });
            self.lines.push(rule.line);
        }
        match self.rules.len() > MAX_RULES {
            true => Err(Error::input(format!(
                "the lines so far stand for more than the limit of {MAX_RULES} rules"
            ))),
            false => Ok(()),
        }
    }

    fn objects<'t>(&'t self, term: &'t Term) -> &'t [Object] {
        match &term.name {
            Name::Object(object) => std::slice::from_ref(object),
            Name::Property(number) => self.legend.entry(*number).1,
        }
    }

    fn layer(&self, term: &Term) -> usize {
        self.legend.layer(self.objects(term)[0])
    }

    /// The terms without `no`.
    fn needs(&self, terms: &[Term]) -> Vec<Need> {
        let need = |term: &Term| match term.modifier {
            Modifier::Fixed(motion) => {
                Some(Need { layer: self.layer(term), objects: self.objects(term).to_vec(), motion })
            }
            _ => None,
        };
        terms.iter().filter_map(need).collect()
    }

    fn lacks(&self, terms: &[Term]) -> Vec<Object> {
        terms
            .iter()
            .filter(|term| term.modifier == Modifier::No)
            .map(|term| self.objects(term)[0])
            .collect()
    }

    /// An object that shares its layer with another of the cell.
    fn clash(&self, terms: &[Term]) -> Option<Object> {
        let needs = self.needs(terms);
        let is_shared =
            |&index: &usize| needs[..index].iter().any(|other| other.layer == needs[index].layer);
        (0..needs.len()).find(is_shared).map(|index| needs[index].objects[0])
    }

    fn change(&self, pair: &Pair, is_late: bool, rigid: u8) -> Result<Change> {
        if let Some(object) = self.clash(&pair.after) {
            let name = &self.legend.objects[object.index()].name;
            return Err(Error::input(format!(
                "this rule puts `{name}` in one cell with another object of its layer"
            )));
        }
        let before = self.needs(&pair.before);
        let mut edits = Vec::new();
        for term in &pair.after {
            let Modifier::Fixed(motion) = term.modifier else { continue };
            let layer = self.layer(term);
            let fate = if let Name::Object(object) = term.name {
                Fate::Replaced(object)
            } else {
                Fate::Kept
            };
            let was_moving = before
                .iter()
                .any(|need| need.layer == layer && matches!(need.motion, Motion::Towards(_)));
            // An object on a layer of which nothing was said starts at rest.
            let is_new = !is_late && !pair.before.iter().any(|other| self.layer(other) == layer);
            let is_own = motion != Motion::Unsaid || is_new;
            let stops = motion == Motion::Unsaid && (is_new || was_moving);
            edits.push(Edit {
                layer,
                fate,
                motion: if stops { Motion::Stationary } else { motion },
                is_own,
            });
        }
        for Need { layer, .. } in before {
            if !edits.iter().any(|edit| edit.layer == layer) {
                edits.push(Edit {
                    layer,
                    fate: Fate::Removed,
                    motion: Motion::Stationary,
                    is_own: true,
                });
            }
        }
        Ok(Change { removes: self.lacks(&pair.after), edits, rigid })
    }

    fn site(&mut self, pair: &Pair, rule: &Written, rigid: u8) -> Result<Site> {
        let pattern = Pattern { needs: self.needs(&pair.before), lacks: self.lacks(&pair.before) };
        let change = rule.replaces.then(|| self.change(pair, rule.is_late, rigid)).transpose()?;
        let change = change.filter(|change| !change.edits.is_empty() || !change.removes.is_empty());
        Ok(Site {
            pattern: self.patterns.insert_full(pattern).0,
            change: change.map(|change| self.changes.insert_full(change).0),
        })
    }
}
