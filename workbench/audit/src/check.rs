//! Conditions on gizmos, which claims state and the audit relies on.

use crate::perform::perform;
use push1_checkable::single_use::Piece;
use push1_checkable::{Checkability, bounds};
use push1_gizmo::correspondence::{Soundness, permitted, required, with_a_crossing};
use push1_gizmo::cyclic::is_in_order;
use push1_gizmo::{Automaton, Body, Bounds, Budget, Definition, Role, Traversal};
use push1_gorp::VertexType;
use push1_grid::{Board, ScriptedBoard};
use push1_text::{Error, ErrorKind, Result, listed};
use std::fmt;

/// Why a condition does not hold.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Failure {
    /// What goes wrong.
    pub reason: String,
    /// A shortest traversal sequence that shows it.
    pub sequence: Option<String>,
    /// If a board performs the sequence, each traversal with its moves in LURD. A checked board
    /// then goes on to pass its check.
    pub moves: Vec<(String, String)>,
    /// If the fault is in a placement that the sequence can leave: each block's column and row.
    pub blocks: Option<Vec<[usize; 2]>>,
}

impl fmt::Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.reason)?;
        self.sequence.iter().try_for_each(|sequence| write!(f, ": [{sequence}]"))
    }
}

/// Decides conditions on gizmos, for sequences of every length.
///
/// The first condition that fails records why. A method returns an error only if it could not
/// decide: the budget ran out, or the gizmo lacks a location that the condition names.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Check {
    /// The limit on each search.
    pub budget: Budget,
    /// The states of the gizmos involved, and those that the searches visited.
    pub states: usize,
    /// Why the first condition that fails does so.
    pub failure: Option<Failure>,
}

impl Check {
    /// A check in which nothing has failed yet.
    pub fn new(budget: Budget) -> Self {
        Self { budget, states: 0, failure: None }
    }

    /// Fails with `reason` unless the condition holds.
    pub fn require(&mut self, holds: bool, reason: impl FnOnce() -> String) {
        if !holds && self.failure.is_none() {
            self.failure =
                Some(Failure { reason: reason(), sequence: None, moves: Vec::new(), blocks: None });
        }
    }

    /// Fails with a sequence on `locations`, which `performer` is able to perform.
    pub fn fail(
        &mut self,
        reason: String,
        sequence: &[Traversal],
        locations: &[String],
        performer: Option<&Definition>,
    ) -> Result<()> {
        if self.failure.is_none() {
            let moves = performer.map(|gizmo| perform(gizmo, sequence, locations)).transpose()?;
            let words: Vec<_> = sequence.iter().map(|t| t.write(locations)).collect();
            self.failure = Some(Failure {
                reason,
                sequence: Some(words.join(" ")),
                moves: moves.unwrap_or_default(),
                blocks: None,
            });
        }
        Ok(())
    }

    /// The minimal automaton of a gizmo, whose states are then counted.
    pub fn gizmo<'a>(&mut self, definition: &'a Definition) -> Result<&'a Automaton> {
        self.states += definition.automaton(self.budget)?.states();
        definition.minimal(self.budget)
    }

    /// Requires that `large` includes `small`, which `performer` performs.
    pub fn includes(
        &mut self,
        large: &Automaton,
        small: &Automaton,
        performer: Option<&Definition>,
        reason: String,
    ) -> Result<()> {
        if self.failure.is_some() {
            return Ok(());
        }
        let (found, states) = small.compare(large, self.budget)?;
        self.states += states;
        found.map_or(Ok(()), |sequence| self.fail(reason, &sequence, small.locations(), performer))
    }

    /// Requires that `large` allows every sequence that `small` does.
    pub fn allows_all(&mut self, large: &Definition, small: &Definition) -> Result<()> {
        let reason = format!("`{}` allows this, and `{}` does not", small.name(), large.name());
        let (large, gizmo) = (self.gizmo(large)?, self.gizmo(small)?);
        self.includes(large, gizmo, Some(small), reason)
    }

    /// Requires that two gizmos allow the same sequences.
    pub fn equal(&mut self, a: &Definition, b: &Definition) -> Result<()> {
        let [mut first, mut second] = [(); 2].map(|()| Self::new(self.budget));
        first.allows_all(b, a)?;
        second.allows_all(a, b)?;
        self.states += first.states + second.states;
        let length =
            |found: &Failure| found.sequence.as_ref().map(|s| s.split_whitespace().count());
        let shorter = [first.failure, second.failure].into_iter().flatten().min_by_key(length);
        self.failure = self.failure.take().or(shorter);
        Ok(())
    }

    /// Requires that `names` stand in this cyclic order in `gizmo`, up to reflection.
    pub fn in_order(&mut self, gizmo: &Definition, names: &[impl AsRef<str>]) {
        self.require(is_in_order(names, gizmo.locations()), || {
            format!("`{}` does not have {} in that cyclic order", gizmo.name(), listed(names))
        });
    }

    /// Requires that each sequence of the gizmo has a sound history (Definition 4.1).
    pub fn sound(
        &mut self,
        gizmo: &Definition,
        kind: &VertexType,
        initial: u32,
        reading: Soundness,
    ) -> Result<()> {
        let reason = format!(
            "`{}` allows this, which has no sound history from {}",
            gizmo.name(),
            kind.show(initial)
        );
        let language = self.gizmo(gizmo)?;
        self.includes(
            &permitted(kind, initial, reading, self.budget)?,
            language,
            Some(gizmo),
            reason,
        )
    }

    /// Requires that the gizmo allows what each history needs (Definition 4.2).
    pub fn complete(&mut self, gizmo: &Definition, kind: &VertexType, initial: u32) -> Result<()> {
        let reason = format!(
            "`{}` does not allow this, which a history from {} needs",
            gizmo.name(),
            kind.show(initial)
        );
        let language = self.gizmo(gizmo)?;
        self.includes(language, &required(kind, initial, self.budget)?, None, reason)
    }

    /// Requires that a gizmo fills a role: that it lies between the role's [bounds](Role::bounds),
    /// and that a crossover's tunnel is always open.
    pub fn role(&mut self, gizmo: &Definition, role: &Role) -> Result<()> {
        match (role.is_tile(), role.is_crossover()) {
            (true, _) => self.tile(gizmo, role),
            (_, true) => self.crossover(gizmo, role),
            _ => self.vertex(gizmo, role),
        }
    }

    fn vertex(&mut self, gizmo: &Definition, role: &Role) -> Result<()> {
        if role.last().is_none() {
            self.sound(gizmo, role.kind(), role.initial().bits(), Soundness::Repaired)?;
            return self.complete(gizmo, role.kind(), role.initial().bits());
        }
        let Bounds { least, most } = role.bounds(self.budget)?;
        let (language, name, span) = (self.gizmo(gizmo)?, gizmo.name(), span(role));
        let reason = format!("`{name}` accepts this, which has no sound {span}");
        self.includes(&most, language, Some(gizmo), reason)?;
        let reason = format!("`{name}` does not accept this, which a {span} needs");
        self.includes(language, &least, None, reason)
    }

    /// A tile is too large to have an automaton, so its positions are searched.
    fn tile(&mut self, gizmo: &Definition, role: &Role) -> Result<()> {
        let Bounds { least, most } = role.bounds(self.budget)?;
        let (name, span) = (gizmo.name(), span(role));
        let extra = gizmo.exceeds(&most, self.budget)?;
        self.states += gizmo.positions(self.budget)?;
        if let Some(sequence) = extra {
            let reason =
                format!("`{name}` allows this, which skips an input or has no sound {span}");
            return self.fail(reason, &sequence, gizmo.locations(), Some(gizmo));
        }
        if let Some(sequence) = gizmo.lacks(&least, self.budget)? {
            let reason = format!("`{name}` does not allow this, which a {span} needs");
            return self.fail(reason, &sequence, gizmo.locations(), None);
        }
        Ok(())
    }

    /// Definition 4.3.
    fn crossover(&mut self, gizmo: &Definition, role: &Role) -> Result<()> {
        let (language, name) = (self.gizmo(gizmo)?, gizmo.name());
        let padded = with_a_crossing(language, self.budget)?;
        let reason = format!("`{name}` allows this only with one `x>y` or `y>x` left out");
        self.includes(language, &padded, None, reason)?;
        let classes: Vec<_> =
            gizmo.locations().iter().map(|l| if l == "y" { "x" } else { l }).collect();
        let merged = language.quotient(&classes, self.budget)?;
        self.vertex(&Definition::diagram(&format!("{name}/xy"), merged)?, role)?;
        self.in_order(gizmo, &["a", "x", "b", "y"]);
        Ok(())
    }

    /// Requires that a gizmo lies between the bounds of a part of the route `single-use`.
    pub fn piece(&mut self, gizmo: &Definition, piece: Piece) -> Result<()> {
        let [least, most] = piece.bounds()?;
        self.require(gizmo.locations() == piece.locations(), || {
            format!("it must list its locations as `{}`", piece.locations().join(" "))
        });
        if self.failure.is_none() {
            self.allows_all(gizmo, &least)?;
            self.allows_all(&most, gizmo)?;
        }
        Ok(())
    }

    /// Requires that each wall of a board would stay in place if it were a block.
    pub fn walls_hold(&mut self, gizmo: &Definition) -> Result<()> {
        self.require_ok(board(gizmo)?.check_walls());
        Ok(())
    }

    /// Requires that no block can leave a board, and that covering its storage never traps the
    /// agent.
    pub fn keeps_blocks(&mut self, gizmo: &Definition) -> Result<()> {
        let board = board(gizmo)?;
        match gizmo.automaton(self.budget) {
            Err(error) if error.kind() == ErrorKind::Input => self.require_ok(Err(error)),
            automaton => {
                self.states += automaton?.states();
                self.require_ok(board.check_way_out(self.budget));
            }
        }
        Ok(())
    }

    fn require_ok(&mut self, outcome: Result<()>) {
        if let Err(error) = outcome {
            self.require(false, || error.cause().to_owned());
        }
    }

    /// Requires that `gizmo` is a simply checkable `checked` (Definition 3.3), whose check runs
    /// between the locations `ends`.
    pub fn checkable(
        &mut self,
        gizmo: &Definition,
        checked: &Definition,
        ends: [&str; 2],
        reading: Checkability,
    ) -> Result<()> {
        let [lower, upper] = bounds(self.gizmo(checked)?, ends, reading, self.budget)?;
        let (language, name, other) = (self.gizmo(gizmo)?, gizmo.name(), checked.name());
        self.includes(
            language,
            &lower,
            None,
            format!("`{name}` does not allow this check of a sequence of `{other}`"),
        )?;
        self.includes(
            &upper,
            language,
            Some(gizmo),
            format!("`{name}` allows this, which is no check of a sequence of `{other}`"),
        )
    }

    /// Requires that the gizmo allows each prefix of a sequence that it allows.
    pub fn prefix_closed(&mut self, gizmo: &Definition) -> Result<()> {
        let language = self.gizmo(gizmo)?;
        let is_live = language.transitions().next().is_some() || language.is_accepting(0);
        let prefixes = Automaton::new(
            language.locations(),
            vec![is_live; language.states()],
            language.transitions(),
        )?;
        self.includes(
            language,
            &prefixes,
            None,
            format!("`{}` allows this only as a prefix", gizmo.name()),
        )
    }

    /// Requires that a board of a file of rules acts alone, in each pose that a layout gives it.
    pub fn acts_alone(&mut self, gizmo: &Definition) -> Result<()> {
        let board = ScriptedBoard::of(gizmo).filter(|board| board.game().fittings().is_some());
        let name = gizmo.name();
        let board = board.ok_or_else(|| {
            Error::input(format!("`{name}` is no board of a kit's file of rules"))
        })?;
        match board.check(self.budget) {
            Err(error) if error.kind() != ErrorKind::Input => return Err(error),
            checked => self.require_ok(checked),
        }
        self.states += gizmo.automaton(self.budget).map_or(0, Automaton::states);
        Ok(())
    }

    /// Requires that a network is planar, and so are those within it.
    pub fn planar(&mut self, gizmo: &Definition) {
        let (mut pending, mut seen) = (vec![gizmo], hashbrown::HashSet::new());
        while let Some(definition) = pending.pop() {
            if !seen.insert(std::ptr::from_ref(definition.body())) {
                continue;
            }
            self.require_ok(definition.check_planar());
            match definition.body() {
                Body::Network(network) => {
                    pending.extend(network.parts().iter().map(|part| part.definition()))
                }
                Body::Checked { base, .. } => pending.push(base),
                _ => {}
            }
        }
    }
}

fn board(gizmo: &Definition) -> Result<&Board> {
    Board::of(gizmo).ok_or_else(|| Error::input(format!("`{}` is not a board", gizmo.name())))
}

/// A role's two sets, as in `history from {c} to {a, b}`.
fn span(role: &Role) -> String {
    let [initial, last] =
        [role.initial(), role.last().unwrap_or_default()].map(|set| role.kind().show(set.bits()));
    format!("history from {initial} to {last}")
}
