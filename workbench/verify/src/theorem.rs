//! The verdict on a whole kit: a theorem that can be quoted, or why there is none.

use crate::words::joined;
use crate::{Claims, Row, Verdict};
use push1_chain::{Basis, Budget, Kit, Route, Scope};
use push1_gizmo::Definition;
use push1_grid::Ruleset;
use push1_text::Result;
use std::fmt;

const LOGIC: &str = "Nondeterministic Constraint Logic";

/// A class of problems that a game may be hard for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Class {
    /// Those that polynomial space decides.
    Pspace,
    /// Those whose solutions polynomial time can check.
    Np,
}

impl fmt::Display for Class {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(if *self == Self::Np { "NP" } else { "PSPACE" })
    }
}

/// What a kit proves. Its text is one sentence, which also says what remains trusted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Theorem {
    /// The name of the game's rules. `None` if the theorem is about networks of state diagrams.
    pub game: Option<String>,
    /// What it is hard for.
    pub hard_for: Class,
    /// The reductions that show it.
    pub route: Route,
    /// What is hard, and by which reduction, as a clause.
    claim: String,
    trusted: Vec<String>,
}

impl fmt::Display for Theorem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (last, others) = self.trusted.split_last().ok_or(fmt::Error)?;
        let (claim, others) = (&self.claim, others.join(", "));
        write!(f, "Theorem: {claim}; what remains trusted is {others}, and {last}.")
    }
}

/// The question about networks of a kit's state diagrams that is hard.
fn question(kit: &Kit, gadgets: &[Definition], budget: Budget) -> Result<String> {
    let mut names: Vec<_> = gadgets.iter().map(|gadget| format!("`{}`", gadget.name())).collect();
    if kit.needs_rounds() {
        names.extend(["SO", "SC"].map(|name| format!("the paper's `{name}`")));
    }
    let mut is_reachability = true;
    for gadget in gadgets {
        is_reachability &= gadget.minimal(budget)?.is_prefix_closed(budget)?;
    }
    let aim = match (kit.gizmos().has_storage() && !kit.needs_rounds(), is_reachability) {
        (true, _) => "leave every part in an accepting state",
        (_, true) => "reach a goal",
        _ => "reach a goal and leave every part in an accepting state",
    };
    Ok(format!(
        "whether an agent can {aim} in a planar network of {}, each started in any of its states,",
        joined(&names)
    ))
}

/// The general theorems that a kit's route rests on, and where each is proved.
fn general_theorems(kit: &Kit) -> Vec<&'static str> {
    let mut theorems = vec![match kit.route() {
        Route::Tiles => "the tile theorem (proved in Lean as `Push1.tile_theorem`)",
        Route::Toggles => "the belt theorem (proved in writing in push1's manual)",
        Route::SingleUse => "the single-use theorem (proved in writing in push1's manual)",
        Route::Storage => {
            "the repaired GORP theorem with storage (proved in writing in push1's manual)"
        }
        _ => "the repaired GORP theorem (proved in Lean as `Push1.gorp_theorem`)",
    }];
    let framework = match kit.is_leaky() {
        true => "Theorem 3.5 of arXiv 2508.19759",
        false => "Theorem 3.3 of arXiv 2508.19759",
    };
    theorems.extend(kit.needs_rounds().then_some(framework));
    theorems
}

impl Theorem {
    /// The theorem as a sentence, without what it trusts.
    pub fn statement(&self) -> String {
        let (first, rest) =
            self.claim.split_at(self.claim.chars().next().map_or(0, char::len_utf8));
        format!("{}{rest}.", first.to_uppercase())
    }

    /// What it rests on beside the kit's gadgets, as phrases.
    pub fn trusted(&self) -> Vec<String> {
        // In a list, the first has no sentence before it that names the logic.
        self.trusted.iter().map(|phrase| phrase.replace("that logic", LOGIC)).collect()
    }

    fn new(kit: &Kit, basis: &Basis, budget: Budget) -> Result<Self> {
        let (game, subject) = match basis {
            Basis::Game(rules) => (
                Some(rules.to_string()),
                format!("{}, in which {},", rules.title(), rules.in_words()),
            ),
            Basis::Gadgets(gadgets) => (None, question(kit, gadgets, budget)?),
            _ => return Err(push1_text::Error::internal("a kit has an unknown basis")),
        };
        let (hard_for, from, hardness) = match kit.route() {
            Route::SingleUse => (Class::Np, "SAT", "the hardness of SAT (Cook and Levin)"),
            _ => (Class::Pspace, LOGIC, "the hardness of that logic (Hearn and Demaine)"),
        };
        let mut trusted = vec![hardness];
        trusted.extend(general_theorems(kit));
        if let Basis::Game(Ruleset::Script(_)) = basis {
            trusted.push("the locality theorem (proved in writing in push1's manual)");
            trusted.push("that push1 plays the rules as PuzzleScript does");
        }
        trusted.push("push1's exhaustive checks of the gadgets");
        let last = if game.is_some() { "built and laid out" } else { "built" };
        let (route, name) = (kit.route(), kit.name());
        let source = if kit.is_built_in() { "the built-in kit" } else { "the kit" };
        let claim = format!(
            "{subject} is {hard_for}-hard, by the route `{route}` from {from} with {source} `{name}`"
        );
        let mut trusted = Vec::from_iter(trusted.into_iter().map(String::from));
        trusted.push(format!("that the planar network can be {last} in polynomial time"));
        Ok(Self { game, hard_for, route, claim, trusted })
    }
}

/// All that checking a kit shows.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct KitVerdict {
    /// The verdict on each of its conditions.
    pub rows: Vec<Row>,
    /// What it reduces if those hold. [`Reduction`](push1_chain::Reduction) goes by the same.
    pub scope: Scope,
    /// What it proves, if anything.
    pub theorem: Option<Theorem>,
    impostors: Vec<String>,
    is_undecided: bool,
}

impl KitVerdict {
    /// Checks a kit. The budget holds for each search by itself.
    pub fn of(kit: &Kit, budget: Budget) -> Result<Self> {
        let (rows, scope) = (Claims::of_kit(kit).check(budget)?, kit.scope());
        let is_proved = scope.is_whole() && rows.iter().all(|row| row.verdict == Verdict::Holds);
        let theorem = is_proved.then(|| Theorem::new(kit, &scope.basis, budget)).transpose()?;
        Ok(Self {
            rows,
            scope,
            theorem,
            impostors: kit.impostors(budget)?,
            is_undecided: kit.is_undecided(),
        })
    }

    /// Whether a larger budget might give a theorem.
    pub fn is_open(&self) -> bool {
        let has = |verdict| self.rows.iter().any(|row| row.verdict == verdict);
        let is_only_fault =
            self.is_undecided && self.scope.faults.len() == 1 && self.scope.missing.is_empty();
        (is_only_fault || self.scope.is_whole() && has(Verdict::Unknown)) && !has(Verdict::Refuted)
    }

    /// Why there is no theorem, as clauses. There is none if there is a theorem.
    pub fn causes(&self) -> Vec<String> {
        let first = |verdict| self.rows.iter().find(|row| row.verdict == verdict);
        let mut causes = self.scope.faults.clone();
        causes.extend_from_slice(&self.impostors);
        causes.extend(
            first(Verdict::Refuted)
                .filter(|_| self.impostors.is_empty())
                .map(|row| format!("the claim `{}` is refuted", row.claim)),
        );
        causes.extend(
            first(Verdict::Unknown)
                .map(|row| format!("checking `{}` ran out of budget", row.claim)),
        );
        if !self.scope.missing.is_empty() {
            let (named, rest) = self.scope.missing.split_at(self.scope.missing.len().min(8));
            let more =
                if rest.is_empty() { String::new() } else { format!("; and {} more", rest.len()) };
            causes.push(format!("the kit lacks {}{more}", named.join("; ")));
        }
        causes
    }
}

/// The theorem, or a sentence that says why there is none.
impl fmt::Display for KitVerdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let causes = self.causes().join("; ");
        match (&self.theorem, &self.scope.basis) {
            (Some(theorem), _) => theorem.fmt(f),
            (None, Basis::Game(rules)) => {
                write!(f, "No theorem about {}: {causes}.", rules.title())
            }
            (None, _) => write!(f, "No theorem: {causes}."),
        }
    }
}
