//! Conditions on gizmos, which claims state and the audit relies on.

use push1_checkable::{Checkability, bounds};
use push1_gizmo::correspondence::{Soundness, ending, permitted, required, tile, with_a_crossing};
use push1_gizmo::{Automaton, Body, Budget, Definition, Traversal};
use push1_gorp::VertexType;
use push1_grid::{Board, Game, Level, Move};
use push1_text::{Error, Result, listed};
use std::fmt;

/// Why a claim is false.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Counterexample {
    /// What goes wrong.
    pub reason: String,
    /// A shortest traversal sequence that shows it.
    pub sequence: Option<String>,
    /// If a board performs the sequence, each traversal with its moves in LURD. A checked board
    /// then goes on to pass its check.
    pub moves: Vec<(String, String)>,
    /// If the fault is in a placement that the sequence can leave: each block's column and row.
    #[doc(hidden)]
    pub blocks: Option<Vec<[usize; 2]>>,
}

impl fmt::Display for Counterexample {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.reason)?;
        self.sequence.iter().try_for_each(|sequence| write!(f, ": [{sequence}]"))
    }
}

/// The state of one check. A condition that fails records why, and later ones are skipped.
pub(crate) struct Check {
    pub(crate) budget: Budget,
    pub(crate) states: usize,
    pub(crate) failure: Option<Counterexample>,
}

impl Check {
    pub(crate) fn new(budget: Budget) -> Self {
        Self { budget, states: 0, failure: None }
    }

    pub(crate) fn require(&mut self, holds: bool, reason: impl FnOnce() -> String) {
        if !holds && self.failure.is_none() {
            self.failure = Some(Counterexample {
                reason: reason(),
                sequence: None,
                moves: Vec::new(),
                blocks: None,
            });
        }
    }

    /// Fails with a sequence on `locations`, which `performer` is able to perform.
    pub(crate) fn fail(
        &mut self,
        reason: String,
        sequence: &[Traversal],
        locations: &[String],
        performer: Option<&Definition>,
    ) -> Result<()> {
        if self.failure.is_none() {
            let moves = performer.map(|gizmo| perform(gizmo, sequence, locations)).transpose()?;
            let words: Vec<_> = sequence.iter().map(|t| t.write(locations)).collect();
            self.failure = Some(Counterexample {
                reason,
                sequence: Some(words.join(" ")),
                moves: moves.unwrap_or_default(),
                blocks: None,
            });
        }
        Ok(())
    }

    pub(crate) fn gizmo<'a>(&mut self, definition: &'a Definition) -> Result<&'a Automaton> {
        self.states += definition.automaton(self.budget)?.states();
        definition.minimal(self.budget)
    }

    /// Requires that `large` includes `small`, which `performer` performs.
    pub(crate) fn includes(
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

    pub(crate) fn allows_all(&mut self, large: &Definition, small: &Definition) -> Result<()> {
        let reason = format!("`{}` allows this, and `{}` does not", small.name(), large.name());
        let (large, gizmo) = (self.gizmo(large)?, self.gizmo(small)?);
        self.includes(large, gizmo, Some(small), reason)
    }

    pub(crate) fn equal(&mut self, a: &Definition, b: &Definition) -> Result<()> {
        let [mut first, mut second] = [(); 2].map(|()| Self::new(self.budget));
        first.allows_all(b, a)?;
        second.allows_all(a, b)?;
        self.states += first.states + second.states;
        let length =
            |found: &Counterexample| found.sequence.as_ref().map(|s| s.split_whitespace().count());
        let shorter = [first.failure, second.failure].into_iter().flatten().min_by_key(length);
        self.failure = self.failure.take().or(shorter);
        Ok(())
    }

    /// Requires that `names` stand in this cyclic order in `gizmo`, up to reflection.
    pub(crate) fn in_order(&mut self, gizmo: &Definition, names: &[impl AsRef<str>]) {
        let at: Vec<_> = names
            .iter()
            .filter_map(|n| gizmo.locations().iter().position(|l| l == n.as_ref()))
            .collect();
        let descents = (0..at.len()).filter(|&k| at[k] > at[(k + 1) % at.len()]).count();
        let is_distinct = at.iter().collect::<std::collections::BTreeSet<_>>().len() == names.len();
        let holds = is_distinct && (descents <= 1 || descents + 1 == at.len());
        self.require(holds, || {
            format!("`{}` does not have {} in that cyclic order", gizmo.name(), listed(names))
        });
    }

    pub(crate) fn sound(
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

    pub(crate) fn complete(
        &mut self,
        gizmo: &Definition,
        kind: &VertexType,
        initial: u32,
    ) -> Result<()> {
        let reason = format!(
            "`{}` does not allow this, which a history from {} needs",
            gizmo.name(),
            kind.show(initial)
        );
        let language = self.gizmo(gizmo)?;
        self.includes(language, &required(kind, initial, self.budget)?, None, reason)
    }

    pub(crate) fn corresponds(
        &mut self,
        gizmo: &Definition,
        kind: &VertexType,
        initial: u32,
    ) -> Result<()> {
        self.sound(gizmo, kind, initial, Soundness::Repaired)?;
        self.complete(gizmo, kind, initial)
    }

    /// Correspondence, or with `last` that of a gizmo that checks its own final state.
    pub(crate) fn fills(
        &mut self,
        gizmo: &Definition,
        kind: &VertexType,
        initial: u32,
        last: Option<u32>,
    ) -> Result<()> {
        let Some(last) = last else { return self.corresponds(gizmo, kind, initial) };
        let ([lower, upper], language) =
            (ending(kind, [initial, last], self.budget)?, self.gizmo(gizmo)?);
        let (name, span) =
            (gizmo.name(), format!("from {} to {}", kind.show(initial), kind.show(last)));
        self.includes(
            &upper,
            language,
            Some(gizmo),
            format!("`{name}` accepts this, which has no sound history {span}"),
        )?;
        self.includes(
            language,
            &lower,
            None,
            format!("`{name}` does not accept this, which a history {span} needs"),
        )
    }

    /// The gizmo is a tile between the two incoming sets.
    pub(crate) fn tile(
        &mut self,
        gizmo: &Definition,
        kind: &VertexType,
        sets: [u32; 2],
        is_crossover: bool,
    ) -> Result<()> {
        let ([lower, upper], all) =
            (tile(kind, sets, is_crossover, self.budget)?, gizmo.locations());
        let (name, [initial, last]) = (gizmo.name(), sets.map(|set| kind.show(set)));
        let span = format!("history from {initial} to {last}");
        let (extra, states) = gizmo.exceeds(&upper, self.budget)?;
        self.states += states;
        if let Some(sequence) = extra {
            let reason =
                format!("`{name}` allows this, which skips an input or has no sound {span}");
            return self.fail(reason, &sequence, all, Some(gizmo));
        }
        let reason = format!("`{name}` does not allow this, which a {span} needs");
        gizmo.lacks(&lower, self.budget)?.map_or(Ok(()), |way| self.fail(reason, &way, all, None))
    }

    /// Definition 4.3.
    pub(crate) fn crossover(&mut self, gizmo: &Definition, last: Option<u32>) -> Result<()> {
        let (language, locations) = (self.gizmo(gizmo)?, gizmo.locations());
        let padded = with_a_crossing(language, self.budget)?;
        let reason =
            format!("`{}` allows this only with one `x>y` or `y>x` left out", gizmo.name());
        self.includes(language, &padded, None, reason)?;
        let classes: Vec<_> = locations.iter().map(|l| if l == "y" { "x" } else { l }).collect();
        let merged = Definition::diagram(
            &format!("{}/xy", gizmo.name()),
            language.quotient(&classes, self.budget)?,
        )?;
        self.fills(&merged, &VertexType::wire(), 1, last)?;
        self.in_order(gizmo, &["a", "x", "b", "y"]);
        Ok(())
    }

    pub(crate) fn checkable(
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

    pub(crate) fn prefix_closed(&mut self, gizmo: &Definition) -> Result<()> {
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

    /// A network is planar, and so are those within it.
    pub(crate) fn planar(&mut self, gizmo: &Definition) {
        let (mut pending, mut seen) = (vec![gizmo], hashbrown::HashSet::new());
        while let Some(definition) = pending.pop() {
            if !seen.insert(std::ptr::from_ref(definition.body())) {
                continue;
            }
            definition
                .check_planar()
                .err()
                .into_iter()
                .for_each(|e| self.require(false, || e.cause().to_owned()));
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

/// The moves of a sequence on a board, or on a checked board and then of its checks. They are
/// replayed on the drawing. Nothing for any other gizmo.
fn perform(
    gizmo: &Definition,
    sequence: &[Traversal],
    locations: &[String],
) -> Result<Vec<(String, String)>> {
    let carried = sequence.iter().map(|t| t.carried(locations, gizmo.locations()));
    let sequence = carried.collect::<Result<Vec<_>>>()?;
    if let Body::Checked { base, check, .. } = gizmo.body() {
        let on_base = sequence.iter().map(|t| t.carried(gizmo.locations(), base.locations()));
        return perform(
            base,
            &[&on_base.collect::<Result<Vec<_>>>()?, &check[..]].concat(),
            base.locations(),
        );
    }
    let Some(board) = Board::of(gizmo) else { return Ok(Vec::new()) };
    // The plain rules know only levels, so each traversal is played on a level of its own.
    let Some(rules) = board.rules() else { return Ok(Vec::new()) };
    let thin: String = board
        .thin_walls()
        .map(|[[x, y], [u, v]]| format!("; wall {},{} {},{}\n", y + 1, x + 1, v + 1, u + 1))
        .collect();
    let rules: push1_grid::Rules =
        rules.to_string().replace("sokoban", "push-1f").trim_end_matches('s').parse()?;
    let mut blocks: Vec<_> =
        board.cells().filter(|cell| "$*".contains(cell.1)).map(|cell| cell.0).collect();
    let play = |(traversal, moves): (&Traversal, Vec<Move>)| {
        let size = [0, 1].map(|axis| {
            board
                .cells()
                .map(|cell| cell.0[axis])
                .chain(board.thin_walls().map(|wall| wall[1][axis]))
                .max()
                .unwrap_or(0) as usize
                + 1
        });
        let mut rows = vec![vec!['#'; size[0]]; size[1]];
        for (at, letter) in board.cells() {
            let [is_entrance, is_exit] =
                traversal.ends().map(|end| gizmo.locations()[end] == letter.to_string());
            let floor = if blocks.contains(&at) { '$' } else { '-' };
            rows[at[1] as usize][at[0] as usize] =
                [floor, '.', '@', '+'][2 * usize::from(is_entrance) + usize::from(is_exit)];
        }
        let text: String = rows.iter().flat_map(|row| row.iter().chain(&['\n'])).collect();
        let level = Level::read_with((text + &thin).as_bytes(), Some(rules.with_fixed_walls()))?;
        let mut game = Game::new(&level);
        let letters = moves
            .into_iter()
            .map(|step| game.step(step).map(|moves_block| step.write(moves_block)))
            .collect::<Result<String>>()?;
        blocks = board
            .cells()
            .map(|cell| cell.0)
            .filter(|at| game.has_block(at.map(|v| v as usize)))
            .collect();
        game.finish().map(|_| (traversal.write(gizmo.locations()), letters))
    };
    sequence
        .iter()
        .zip(board.realize(&sequence)?)
        .map(play)
        .collect::<Result<_>>()
        .map_err(Error::internal)
}
