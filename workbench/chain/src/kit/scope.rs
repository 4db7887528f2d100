//! What a kit can reduce, and to what. The verdict on a kit and the driver both rest on this.

use super::Kit;
use crate::{Route, Stage};
use push1_gizmo::{Budget, Definition};
use push1_grid::{AnyBoard, Ruleset, Scripted, Walls};
use push1_text::{ErrorKind, Result, listed};
use std::collections::BTreeSet;

/// The gadgets of the framework that a round of checking adds.
const FOR_ROUNDS: &[&str] = &["SD", "SO", "SCX"];
const FOR_LEAKY_ROUNDS: &[&str] = &["SD", "SO", "SX", "WCX"];

/// What a kit's reductions end in.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Basis {
    /// Levels under these rules.
    Game(Ruleset),
    /// Networks of these state diagrams.
    Gadgets(Vec<Definition>),
}

/// What a kit reduces, provided that its [conditions](Kit::conditions) hold.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Scope {
    /// What it reduces to.
    pub basis: Basis,
    /// Why it can build no level at all. A reduction to a level refuses with the first.
    pub faults: Vec<String>,
    /// What it lacks to take every graph there. A reduction refuses once it needs one of these.
    pub missing: Vec<String>,
}

impl Scope {
    /// Whether the kit takes every constraint graph to its basis.
    pub fn is_whole(&self) -> bool {
        self.faults.is_empty() && self.missing.is_empty()
    }
}

fn is_board(gizmo: &Definition) -> bool {
    AnyBoard::of(gizmo).is_some()
}

fn names<'a>(gizmos: impl Iterator<Item = &'a Definition>) -> BTreeSet<&'a str> {
    gizmos.map(Definition::name).collect()
}

impl Kit {
    /// The gizmos that stand for vertices and crossings on the kit's route, or that build them.
    fn pieces(&self) -> Vec<&Definition> {
        if self.is_derived() {
            return self.derived().map(|(_, built)| built).collect();
        }
        let used = self.roles.iter().filter(|(role, _)| self.route.uses(role));
        used.map(|(_, gizmo)| gizmo)
            .chain(self.single_use_gizmos().map(|(_, gizmo)| gizmo))
            .collect()
    }

    /// The gizmos that a round of checking must follow.
    fn checked_pieces(&self) -> impl Iterator<Item = &Definition> {
        let used = self.roles.iter().filter(|(role, _)| self.route.uses(role));
        let checked = used.filter(|(role, gizmo)| role.last().is_none() || gizmo.rounds() > 0);
        let is_plain = self.is_derived() || self.route == Route::SingleUse;
        let others = self.pieces().into_iter().filter(move |gizmo| is_plain && gizmo.rounds() > 0);
        checked.map(|(_, gizmo)| gizmo).chain(others)
    }

    /// The gadgets of the framework that the route needs, and that the kit does not make of boards.
    fn undrawn_gadgets(&self) -> Vec<&'static str> {
        let is_drawn =
            |built: &Definition| built.rounds() == 0 && built.leaves().into_iter().all(is_board);
        // A leaky round needs gizmos that are prefix-closed, as doors and toggles are.
        let needed =
            if self.is_leaky() && self.is_derived() { FOR_LEAKY_ROUNDS } else { FOR_ROUNDS };
        let needed = needed.iter().copied().filter(|_| self.needs_rounds());
        needed.filter(|name| !self.gadget(name).is_some_and(is_drawn)).collect()
    }

    fn leaves(&self) -> impl Iterator<Item = &Definition> {
        self.pieces().into_iter().flat_map(Definition::leaves)
    }

    /// How far the kit can take a graph: to a level, or with state diagrams only to a network.
    pub fn last_stage(&self) -> Stage {
        if !self.unfit.is_empty()
            || self.leaves().all(is_board) && self.undrawn_gadgets().is_empty()
        {
            Stage::Level
        } else if self.is_derived() {
            Stage::Boards
        } else if matches!(self.route, Route::Checked | Route::SingleUse) {
            Stage::Checkable
        } else {
            Stage::Gizmo
        }
    }

    /// The game of its levels. It fails if their walls would move.
    fn level_rules(&self) -> Result<Ruleset> {
        match self.rules {
            Ruleset::Blocks(rules) => self.walls.level_rules(rules).map(Ruleset::Blocks),
            _ => Ok(self.rules.clone()),
        }
    }

    /// Why the boards of a file of rules may not act alone, whatever each of them does.
    fn faults_of(&self, game: &Scripted) -> Vec<String> {
        let mut faults = Vec::new();
        if self.walls != Walls::OfTheRules {
            faults
                .push("a file of rules has the walls that its line `wall LETTER` names".to_owned());
        }
        if let Err(error) = game.corridors() {
            let wall = game
                .script()
                .letters()
                .find(|entry| game.fittings().is_some_and(|own| own.wall == entry.1));
            let letter = game.corridor_letter(wall.map(|entry| entry.0));
            let advice =
                letter.map(|letter| format!("; the line `corridor {letter}` would mend that"));
            faults.push(format!("{}{}", error.cause(), advice.unwrap_or_default()));
        }
        let reach = game.check_reach(self.used().flat_map(Definition::leaves));
        faults.extend(reach.err().map(|error| error.cause().to_owned()));
        faults
    }

    /// Whether a proof about its game gave up, so that its [faults](Scope::faults) may be none.
    pub fn is_undecided(&self) -> bool {
        let gave_up = |game: &Scripted| {
            game.corridors().is_err_and(|error| error.kind() == ErrorKind::Budget)
        };
        matches!(&self.rules, Ruleset::Script(game) if gave_up(game))
    }

    /// For each gizmo that is not what its line says, a clause that says so and how.
    pub fn impostors(&self, budget: Budget) -> Result<Vec<String>> {
        let unlike = self.given.iter().filter(|(_, given)| !given.is_equal);
        unlike.map(|(family, given)| given.difference(*family, budget)).collect()
    }

    /// Why the kit's rules, walls and route do not make a level together.
    pub(crate) fn faults(&self) -> Vec<String> {
        let (rules, route) = (&self.rules, self.route);
        let mut faults = match rules {
            Ruleset::Script(game) => self.faults_of(game),
            _ => Vec::from_iter(self.level_rules().err().map(|error| error.cause().to_owned())),
        };
        faults.extend_from_slice(&self.unfit);
        let has_storage = rules.has_storage();
        if has_storage && !self.gizmos.has_storage() && !self.pieces().is_empty() {
            faults.push(format!(
                "under `{rules}` the aim is to cover storage, but the route `{route}` leads the agent to a goal"
            ));
        } else if !has_storage && self.gizmos.has_storage() {
            faults.push(format!(
                "the kit's vertices hold their final states by storage, which `{rules}` does not have"
            ));
        }
        let own_rules = |leaf| Some((leaf, AnyBoard::of(leaf)?.rules()));
        if let Some((board, own)) = self.leaves().filter_map(own_rules).find(|own| own.1 != *rules)
        {
            let name = board.name();
            faults.push(format!(
                "board `{name}` is drawn for `{own}`, and the kit names no rules; add the line `rules {own}`"
            ));
        }
        faults
    }

    /// What the boards of a kit lack to be laid out, for every graph.
    fn missing_boards(&self) -> Vec<String> {
        let mut missing = Vec::new();
        let diagrams = names(self.leaves().filter(|leaf| !is_board(leaf)));
        if !diagrams.is_empty() {
            missing.push(format!("boards for {}", listed(diagrams)));
        }
        if self.gizmos.has_storage() {
            let form = |name| format!("a form of `{name}` that holds its final state by storage");
            missing.extend(names(self.checked_pieces()).into_iter().map(form));
        } else if !self.undrawn_gadgets().is_empty() {
            let closing = if self.is_derived() { "`SC` or `MSC`" } else { "`SC`" };
            missing
                .push(format!("networks of boards for `SO` and {closing}, which the checks need"));
        }
        let is_cramped =
            |leaf: &&Definition| AnyBoard::of(leaf).is_some_and(|b| b.check_ports().is_err());
        for name in names(self.used().flat_map(Definition::leaves).filter(is_cramped)) {
            missing.push(format!("a form of board `{name}` whose ports are far enough apart"));
        }
        missing
    }

    /// The gizmos whose checks the route has no round for.
    fn missing_rounds(&self) -> Vec<String> {
        let (rounds, form) = match self.route {
            Route::SingleUse => (0, "no check"),
            Route::Tiles | Route::Toggles => (1, "no check within a check"),
            _ => return Vec::new(),
        };
        let given = self.given.iter().flat_map(|(_, given)| given.renamed.as_network());
        let given = given.flat_map(|network| network.parts()).map(|part| part.definition());
        let deep = given.chain(self.tile_gizmos()).filter(|gizmo| gizmo.rounds() > rounds);
        names(deep).into_iter().map(|name| format!("a form of `{name}` with {form}")).collect()
    }

    /// What the kit reduces, and to what.
    pub fn scope(&self) -> Scope {
        let game = Basis::Game(self.level_rules().unwrap_or_else(|_| self.rules.clone()));
        // Whatever else it lacks may follow from these.
        if !self.unfit.is_empty() {
            return Scope { basis: game, faults: self.faults(), missing: Vec::new() };
        }
        let mut missing = match self.route {
            _ if self.given.iter().any(|(_, given)| !given.is_equal) => Vec::new(),
            _ if self.is_derived() => self.underived(),
            Route::Checked if self.roles.is_empty() => {
                vec!["a `door`, a `toggle`, an `opening`, or a gizmo for each vertex".to_owned()]
            }
            Route::Tiles => self.tiles.missing(),
            Route::SingleUse => {
                Vec::from_iter(self.single_use.is_none().then(|| "an opening".to_owned()))
            }
            _ => self.gizmos.missing(),
        };
        missing.extend(self.missing_rounds());
        if self.leaves().next().is_some() && !self.leaves().any(is_board) {
            // A kit of diagrams builds its other states by itself.
            let own = self.given.iter().map(|(_, given)| &given.renamed);
            let own = if self.is_derived() { own.collect() } else { self.pieces() };
            let gadgets = super::conditions::by_name(own.into_iter().flat_map(Definition::leaves));
            let basis = Basis::Gadgets(gadgets.cloned().collect());
            return Scope { basis, faults: Vec::new(), missing };
        }
        missing.extend(self.missing_boards());
        Scope { basis: game, faults: self.faults(), missing }
    }

    /// Whether a round of checking follows the reduction from GORP.
    pub fn needs_rounds(&self) -> bool {
        self.checked_pieces().next().is_some()
    }
}
