//! Keeps the finds, chooses what to look for next, and makes a kit once it can.

use crate::gadget::{Found, Gadget};
use crate::recipe::{RECIPES, Recipe, definitions, heading};
use crate::record::{Find, Record};
use crate::round::Round;
use push1_chain::{Kit, Route};
use push1_discover::{Spec, Stop};
use push1_gizmo::{Budget, Definition, blocks_alone};
use push1_grid::{Board, Reading, Ruleset};
use push1_text::{Error, Result};
use push1_verify::{Class, KitVerdict, Theorem};
use std::collections::{BTreeMap, BTreeSet};

/// After so many rounds, what no board has done is taken to be something that the game cannot do.
const ROUNDS_TO_LEARN: usize = 2;

/// A search for a proof that a game is hard.
#[derive(Debug)]
pub struct Prover {
    /// The name of the kit.
    name: String,
    rules: Ruleset,
    seed: u32,
    budget: Budget,
    record: Record,
    found: Found,
    /// The boards of the built-in kits, under these rules.
    stored: Vec<Definition>,
    specs: BTreeMap<Gadget, Vec<Spec>>,
    /// The text of the best kit, and its theorem.
    best: Option<(String, Theorem)>,
}

/// Why no kit at all can have a theorem under these rules.
fn check_rules(rules: &Ruleset, budget: Budget) -> Result<()> {
    if rules.has_storage() {
        return Err(Error::input(format!(
            "no search knows the gadgets of a game with storage, such as `{rules}`"
        )));
    }
    let faults = Kit::from_text_under("", &heading(rules), rules, budget)?.scope().faults;
    faults.first().map_or(Ok(()), |fault| Err(Error::input(fault)))
}

fn stored_boards(rules: &Ruleset) -> Vec<Definition> {
    let &Ruleset::Blocks(rules) = rules else { return Vec::new() };
    let kits = Kit::names().filter_map(Kit::named);
    let drawings = kits.flat_map(|kit| kit.parts().definitions()).filter_map(Board::of);
    let board = |drawing: String| {
        let board = Board::read(drawing.split(';').next()?, Some(rules)).ok()?;
        Definition::atom("stored", std::sync::Arc::new(board)).ok()
    };
    BTreeSet::from_iter(drawings.map(Board::to_string)).into_iter().filter_map(board).collect()
}

impl Prover {
    /// A search for the kit `name` that has done nothing yet.
    /// Unless it `is_fresh`, it first tries the built-in kits, and
    /// may then be finished already. It fails if no kit can have a theorem under these rules.
    pub fn new(
        name: &str,
        rules: Ruleset,
        seed: u32,
        is_fresh: bool,
        budget: Budget,
    ) -> Result<Self> {
        let (rules, identity) = match rules {
            Ruleset::Script(game) => {
                (game.fitted_if_possible().into(), game.script().text_of_rules())
            }
            _ => (rules.clone(), rules.to_string()),
        };
        let (record, (found, specs, stored)) =
            (Record::new(&identity, is_fresh), Default::default());
        let mut this = Self {
            name: name.to_owned(),
            rules,
            seed,
            budget,
            record,
            found,
            stored,
            specs,
            best: None,
        };
        if let (&Ruleset::Blocks(rules), false) = (&this.rules, is_fresh) {
            if let Some((text, _)) = Kit::borrowed(rules) {
                let kit = Kit::from_text(name, &text, budget)?;
                this.best = KitVerdict::of(&kit, budget)?.theorem.map(|theorem| (text, theorem));
                return Ok(this);
            }
            this.stored = stored_boards(&this.rules);
        }
        check_rules(&this.rules, budget).map(|()| this)
    }

    /// The game, with the walls and corridors that were chosen for it.
    pub fn rules(&self) -> &Ruleset {
        &self.rules
    }

    /// All that it has done.
    pub fn record(&self) -> &Record {
        &self.record
    }

    /// Takes in the work of an earlier search, or of another shard.
    pub fn merge(&mut self, record: Record) -> Result<()> {
        self.record.merge(record)?;
        self.review()
    }

    /// The strongest theorem so far.
    pub fn theorem(&self) -> Option<&Theorem> {
        self.best.as_ref().map(|(_, theorem)| theorem)
    }

    /// The `kit.net` of that theorem. Without one, it holds what has been found.
    pub fn kit_text(&self) -> Result<String> {
        match &self.best {
            Some((text, _)) => Ok(text.clone()),
            None => Ok(heading(&self.rules) + &definitions(&self.found, |_| true)?),
        }
    }

    /// The gadgets that have been found.
    pub fn found(&self) -> Vec<Gadget> {
        self.found.keys().copied().collect()
    }

    /// What each route still lacks, if it could give a stronger theorem.
    pub fn lacks(&self) -> Vec<(Route, Vec<Gadget>)> {
        self.stronger().map(|recipe| (recipe.route, recipe.lacks(&self.found))).collect()
    }

    fn stronger(&self) -> impl Iterator<Item = &'static Recipe> {
        let is_stronger = |recipe: &&Recipe| {
            self.theorem().is_none_or(|own| own.hard_for == Class::Np && recipe.route != own.route)
        };
        const { &RECIPES }.iter().filter(is_stronger)
    }

    /// Whether the boards so far give hope for a route.
    fn is_promising(&self, route: Route) -> bool {
        let Record { can_undo, is_one_way, .. } = self.record;
        self.record.rounds() < ROUNDS_TO_LEARN
            || match route {
                Route::Toggles => can_undo,
                Route::SingleUse => is_one_way || !can_undo,
                _ => can_undo && is_one_way,
            }
    }

    /// Whether it has a theorem, and no hope of a stronger one.
    pub fn is_finished(&self) -> bool {
        self.best.is_some() && !self.stronger().any(|recipe| self.is_promising(recipe.route))
    }

    /// Each gadget to look for, as often as it should be chosen. A route that lacks less gets more.
    fn wanted(&self) -> Vec<Gadget> {
        let mut wanted = Vec::new();
        for recipe in self.stronger().filter(|recipe| self.is_promising(recipe.route)) {
            let mut lacks = recipe.lacks(&self.found);
            let guards = lacks.iter().filter_map(|gadget| gadget.guard());
            lacks.extend(Vec::from_iter(guards.filter(|guard| !self.found.contains_key(guard))));
            wanted.extend(lacks.iter().cycle().take(12));
        }
        wanted
    }

    /// The first round that is not done and `is_ours`.
    pub fn next_round(&self, is_ours: impl Fn(u32) -> bool) -> u32 {
        let is_done =
            |round| self.record.rounds.get(&self.seed).is_some_and(|it| it.contains(&round));
        (0..u32::MAX).find(|&round| is_ours(round) && !is_done(round)).unwrap_or(u32::MAX)
    }

    /// Runs one round on every core. If `stop` ends it early, its finds are kept, but it is not done.
    pub fn run_round(&mut self, number: u32, stop: &Stop) -> Result<()> {
        let (wanted, mut wishes) = (self.wanted(), Vec::new());
        if wanted.is_empty() {
            return Ok(());
        }
        for &gadget in BTreeSet::from_iter(&wanted) {
            if !self.specs.contains_key(&gadget) {
                self.specs.insert(gadget, gadget.specs(self.budget)?);
            }
            wishes.extend(gadget.wishes(&self.specs[&gadget], &self.found));
        }
        let Self { rules, seed, found, stored, record, .. } = self;
        let round = Round { rules, seed: *seed, number, wanted, wishes, found, stored };
        for haul in round.run(stop)? {
            record.can_undo |= haul.can_undo;
            record.is_one_way |= haul.is_one_way;
            for (gadget, gizmo) in haul.finds {
                let (text, _) = blocks_alone(&[&gizmo.renamed(gadget.as_ref())?])?;
                record.finds.entry(gadget).or_insert(Find { round: number, text });
            }
        }
        record.rounds.entry(*seed).or_default().extend((!stop.is_due()).then_some(number));
        self.review()
    }

    /// Reads the finds, and checks the kit of each stronger route that has all that it needs.
    fn review(&mut self) -> Result<()> {
        let read = |(&gadget, find): (&Gadget, &Find)| {
            let mut library = Reading::Under(self.rules.clone()).library();
            library.read(&find.text)?;
            Ok((gadget, library.find(gadget.as_ref())?.clone()))
        };
        self.found = self.record.finds.iter().map(read).collect::<Result<_>>()?;
        for recipe in Vec::from_iter(self.stronger()) {
            if !recipe.lacks(&self.found).is_empty() {
                continue;
            }
            let text = recipe.kit(&self.rules, &self.found)?;
            let verdict = KitVerdict::of(
                &Kit::from_text_under(&self.name, &text, &self.rules, self.budget)?,
                self.budget,
            )?;
            if let Some(theorem) = verdict.theorem {
                self.best = Some((text, theorem));
                break;
            }
            tracing::info!("{verdict}");
            let blamed = recipe.needs[recipe.needs.len() - 1];
            self.record.finds.remove(&blamed);
            self.found.remove(&blamed);
        }
        Ok(())
    }
}
