//! Applies rules, and moves the objects that they have set in motion.

use super::grid::{Grid, Index};
use super::kinds::{Action, OUTSIDE, Slot};
use super::matches::Matches;
use crate::rule::{Block, Commands, Group};
use crate::{Key, Script};
use push1_text::Result;

/// The rounds of a group or a loop after which PuzzleScript reports an error.
const MAX_ROUNDS: usize = 200;
/// The most ways in which the brackets of one rule may match together.
const MAX_TUPLES: usize = 1 << 28;

/// One pass of the rules over a level.
pub(super) struct Rewrite<'a> {
    pub(super) script: &'a Script,
    pub(super) grid: &'a mut Grid,
    pub(super) matches: &'a mut [Matches],
    /// Whether to pass over each rule.
    pub(super) left_out: &'a [bool],
    /// The rigid groups that have failed, as a set.
    pub(super) banned: u32,
    pub(super) commands: Commands,
    /// The last rule that changed something or gave a command, the last that gave one other than
    /// a message, and the last that said `again`.
    pub(super) last: Option<usize>,
    pub(super) last_command: Option<usize>,
    pub(super) last_again: usize,
    /// Whether a rigid group has changed something.
    pub(super) was_rigid: bool,
}

impl Rewrite<'_> {
    /// Applies a rule wherever it matched at first and still does. Returns whether that changed
    /// anything.
    fn rule(&mut self, index: usize) -> Result<bool> {
        let program = self.script.program();
        let rule = &program.rules[index];
        let (brackets, matches) =
            (program.brackets_of(rule), &mut self.matches[rule.brackets.clone()]);
        if self.left_out[index]
            || !matches
                .iter_mut()
                .zip(brackets)
                .all(|(own, bracket)| own.update(bracket, self.grid))
        {
            return Ok(false);
        }
        self.commands = self.commands | rule.commands;
        if rule.commands.has(Commands::ALL_BUT_MESSAGE) {
            self.last_command = Some(index);
        }
        if rule.commands.has(Commands::AGAIN) {
            self.last_again = index;
        }
        let tuples = match program.sites(rule).any(|site| site.change.is_some()) {
            true => matches.iter().map(|own| own.list.len()).fold(1, usize::saturating_mul),
            false => 0,
        };
        if tuples > MAX_TUPLES {
            return Err(self
                .script
                .fault(index, format!("this rule matches in over {MAX_TUPLES} ways at once")));
        }
        let mut has_changed = false;
        for tuple in 0..tuples {
            // The first bracket changes most quickly.
            let chosen = matches.iter().zip(brackets).scan(tuple, |rest, (own, bracket)| {
                let found = own.list[*rest % own.list.len()];
                *rest /= own.list.len();
                Some((bracket, found))
            });
            if tuple > 0
                && !chosen.clone().all(|(bracket, found)| self.grid.still_matches(bracket, &found))
            {
                continue;
            }
            for (bracket, found) in chosen {
                let step = self.grid.step(bracket.direction);
                for (sites, mut cell) in bracket.stretches.iter().zip(found) {
                    for site in sites {
                        has_changed |=
                            site.change.is_some_and(|it| self.grid.apply(cell, Action::Change(it)));
                        cell = cell.wrapping_add_signed(step);
                    }
                }
            }
        }
        if has_changed || rule.commands != Commands::NONE {
            self.last = Some(index);
        }
        Ok(has_changed)
    }

    /// Repeats `round` until it changes nothing. Returns whether it changed anything.
    fn settle(&mut self, mut round: impl FnMut(&mut Self) -> Result<bool>) -> Result<bool> {
        for count in 0..MAX_ROUNDS {
            if !round(self)? {
                return Ok(count > 0);
            }
        }
        let cause = format!(
            "the rules never settle: this one still applies after {MAX_ROUNDS} rounds, where PuzzleScript gives up"
        );
        Err(self.script.fault(self.last.unwrap_or_default(), cause))
    }

    fn group(&mut self, group: &Group) -> Result<bool> {
        if self.banned >> group.rigid & 1 == 1 {
            return Ok(false);
        }
        let round = |this: &mut Self| {
            group.rules.clone().try_fold(false, |any, rule| Ok(this.rule(rule)? | any))
        };
        let has_changed = self.settle(round)?;
        self.was_rigid |= has_changed && group.rigid != 0;
        Ok(has_changed)
    }

    pub(super) fn blocks(&mut self, blocks: &[Block]) -> Result<()> {
        for Block { groups, is_loop } in blocks {
            let round = |this: &mut Self| {
                groups.iter().try_fold(false, |any, group| Ok(this.group(group)? | any))
            };
            if *is_loop { self.settle(round) } else { round(self) }?;
        }
        Ok(())
    }

    /// Moves each object of a cell whose way is free. Returns whether there was one.
    fn move_from(&mut self, index: Index) -> bool {
        let (grid, mut has_moved) = (&mut *self.grid, false);
        let kind = grid.get(index);
        for layer in 0..grid.kinds.slots(kind).len() {
            let Slot { object, motion, .. } = grid.kinds.slots(kind)[layer];
            let Some(key) = Key::ALL.into_iter().find(|key| key.bit() == motion) else { continue };
            let target = index.wrapping_add_signed(grid.step(key));
            let there = grid.get(target);
            if key == Key::Action
                || there != OUTSIDE && grid.kinds.slots(there)[layer].object.is_none()
            {
                grid.apply(index, Action::Settle(layer, None));
                object.map(|object| grid.apply(target, Action::Enter(object)));
                has_moved = true;
            }
        }
        has_moved
    }

    /// Moves all that can move, column by column and again until nothing does, and ends every motion.
    /// Returns the rigid groups that answer for one that failed, as a set.
    pub(super) fn move_objects(&mut self, restless: &mut Vec<Index>) -> u32 {
        let grid = &*self.grid;
        let is_restless = |&index: &Index| grid.kinds.facts(grid.cells[index as usize]).is_restless;
        restless.clear();
        restless.extend(grid.journal.iter().map(|entry| entry.0).filter(is_restless));
        restless.sort_unstable_by_key(|&index| grid.rank(index, false));
        restless.dedup();
        while restless.iter().fold(false, |any, &index| self.move_from(index) | any) {}
        let mut failed = 0;
        for &index in restless.iter() {
            let kind = self.grid.get(index);
            let mut slots = self.grid.kinds.slots(kind).iter();
            failed |= slots
                .find(|slot| slot.motion != 0 && slot.rigid != 0)
                .map_or(0, |slot| 1 << slot.rigid);
            self.grid.apply(index, Action::Rest);
        }
        failed
    }
}
