//! Each claim as a sentence.

use super::kind::{Kind, OfBoard, OfGraph, OfHistories, OfLanguage, OfRole};
use super::{Row, Subject};
use crate::words::joined;
use push1_checkable::Checkability;
use push1_checkable::single_use::Piece;
use push1_grid::Board;

fn quoted(names: &[&str]) -> String {
    match names {
        [] => "nothing".to_owned(),
        _ => joined(&Vec::from_iter(names.iter().map(|name| format!("`{name}`")))),
    }
}

/// The word at a position, as code.
fn word(words: &[&str], position: usize) -> String {
    format!("`{}`", words.get(position).unwrap_or(&""))
}

/// Such as "a vertex of type `AND` that starts with `c` incoming".
fn vertex(words: &[&str]) -> String {
    let incoming = quoted(words.get(1..).unwrap_or_default());
    format!("a vertex of type {} that starts with {incoming} incoming", word(words, 0))
}

fn theorem(name: &str) -> String {
    let (name, reading) = match name.strip_suffix("-as-printed") {
        Some(name) => (name, ", if it is read as printed"),
        None => (name, ""),
    };
    let sentence = match name {
        "simulations-compose" => {
            "A network keeps its gizmo when a part is replaced by a network that simulates it"
        }
        "postselections-compose" => "Two checks in turn have the effect of one longer check",
        "wrapper" => {
            "The wrapper round a gizmo is simply checkable, and enforces the gizmo's check"
        }
        "chain" => "A chain through the checks keeps a network's answer",
        "chain-most-permissive" => {
            "A chain through the checks keeps a network's answer, even with the most permissive checkable gizmos"
        }
        "variants" => "Synchronous, asynchronous and token GORP have the same answer",
        "asynchronous" => {
            "The proof of Lemma 4.2 turns asynchronous moves into legal synchronous ones"
        }
        "subdivision" => "Putting a wire vertex on an edge keeps a GORP instance's answer",
        "token-order" => "The token moves in the proof of Lemma 4.5 keep every vertex satisfied",
        "gorp" => "The network of Theorem 4.4 has the answer of its GORP instance",
        "gorp-most-permissive" => {
            "The network of Theorem 4.4 has the answer of its GORP instance, even with the most permissive sound gizmos"
        }
        "closed-locations" => {
            "A gizmo whose closed locations always satisfy the vertex is sound as printed"
        }
        _ => return format!("The theorem `{name}` holds{reading}"),
    };
    format!("{sentence}{reading}")
}

fn of_graph(kind: OfGraph, args: &[&str]) -> String {
    let first = word(args, 0);
    match kind {
        OfGraph::Gadget => {
            format!("is a planar graph of ANDs and ORs that acts as a vertex of type {first}")
        }
        OfGraph::Returns => format!(
            "can return its inner edges to any orientation that they can ever have, while its ports are held still with {} pointing in",
            quoted(args)
        ),
        OfGraph::Locks => {
            format!("lets only one other port ever point out while {first} stays out")
        }
        OfGraph::Marks => {
            format!("can reverse its marked edges if {first} comes in, and not otherwise")
        }
    }
}

fn of_language(kind: OfLanguage, args: &[&str]) -> String {
    let first = word(args, 0);
    match (kind, args) {
        (OfLanguage::Equal, [_, names @ ..]) if !names.is_empty() => format!(
            "allows exactly the sequences that {first} does, once its locations are renamed by {}",
            quoted(names)
        ),
        (OfLanguage::Equal, _) => format!("allows exactly the sequences that {first} does"),
        (OfLanguage::Includes, _) => format!("allows every sequence that {first} does"),
        (OfLanguage::StateOf, _) => {
            format!("equals {first} in some state that the agent can leave that in")
        }
        (OfLanguage::States, _) => {
            format!("has {} states in its minimal deterministic automaton", args.concat())
        }
        (OfLanguage::Planar, []) => "is wired without a crossing".to_owned(),
        (OfLanguage::Planar, _) => {
            format!("is planar, with its locations in the cyclic order `{}`", args.join(" "))
        }
        (OfLanguage::PrefixClosed, _) => {
            "allows every prefix of a sequence that it allows".to_owned()
        }
        (OfLanguage::Wrappers, _) => format!(
            "gets a planar and simply checkable wrapper for each final state of a vertex of type {first}"
        ),
    }
}

fn of_role(kind: OfRole, args: &[&str]) -> String {
    let split = args.iter().position(|word| word.eq_ignore_ascii_case("ending"));
    let (start, last) = (&args[..split.unwrap_or(args.len())], split.map(|at| &args[at + 1..]));
    let is_crossover = start.first().is_none_or(|of| of.eq_ignore_ascii_case("crossover"));
    let role = if is_crossover { "a crossover".to_owned() } else { vertex(start) };
    match (kind, last.map(quoted)) {
        (OfRole::Tile, Some(last)) => format!(
            "is a tile for {role}: an honest agent can pass its check, and no agent can unless it has made only legal flips and left at most {last} incoming"
        ),
        (_, Some(last)) => format!(
            "allows just the legal flips of {role}, and accepts only if it ends with at most {last} incoming"
        ),
        (_, None) => format!("allows every legal flip of {role}, and no other"),
    }
}

fn of_histories(kind: OfHistories, args: &[&str]) -> String {
    let vertex = vertex(args);
    match kind {
        OfHistories::Sound => {
            format!("is sound for {vertex}: legal flips explain each of its sequences")
        }
        OfHistories::SoundAsPrinted => {
            format!("is sound for {vertex}, by the definition as it is printed")
        }
        OfHistories::Complete => {
            format!("is complete for {vertex}: it allows each legal series of flips")
        }
        OfHistories::Closed => format!(
            "keeps enough locations closed for {vertex}, in each state or placement of its blocks"
        ),
        OfHistories::ClosedAsPrinted => format!(
            "keeps enough locations closed for {vertex}, after each sequence of its language"
        ),
    }
}

fn has_storage(subject: &Subject) -> bool {
    let Subject::Gizmo(_, gizmo) = subject else { return false };
    Board::of(gizmo).is_some_and(|board| board.rules().has_storage())
}

fn of_board(kind: OfBoard, args: &[&str], has_storage: bool) -> String {
    let first = word(args, 0);
    match kind {
        OfBoard::WallsHold => {
            "has walls that cannot move even if they are made of blocks".to_owned()
        }
        OfBoard::KeepsBlocks if has_storage => {
            "lets no block reach a port, and never shuts in an agent that has covered its storage"
                .to_owned()
        }
        OfBoard::KeepsBlocks => "lets no block reach a port".to_owned(),
        OfBoard::ActsAlone => {
            "acts alone: what happens on it neither depends on the rest of a level nor changes that"
                .to_owned()
        }
        OfBoard::OpenIsWalkable => {
            "has a location open exactly when the agent can walk there from `x` without a push"
                .to_owned()
        }
        OfBoard::Placements => {
            format!("can be left with {} placements of its blocks", args.concat())
        }
        OfBoard::Useful => format!(
            "allows no sequence, from any placement of its blocks, that one of the placements {} does not",
            quoted(args)
        ),
        OfBoard::Dominant => format!(
            "has no placement of blocks that is not dominated by a single one of {}",
            quoted(args)
        ),
        OfBoard::Implies => {
            format!("has a block at {} whenever it has one at {first}", word(args, 1))
        }
        OfBoard::Impossible => format!(
            "does not allow {first} {} a block is at {}",
            args.get(1).unwrap_or(&""),
            word(args, 2)
        ),
    }
}

fn of_wrapper(reading: Checkability, args: &[&str]) -> String {
    let (manner, remark) = match reading {
        Checkability::Strict => ("simply", ""),
        Checkability::StrictAsPrinted => ("simply", ", by the definition as it is printed"),
        Checkability::LeakyAsPrinted => ("leakily", ", by the definition as it is printed"),
        Checkability::LeakyWithPrefixes => {
            ("leakily", ", by the printed definition with prefixes allowed")
        }
        _ => ("leakily", ""),
    };
    let [gizmo, entrance, exit] = [0, 1, 2].map(|position| word(args, position));
    format!("is a {manner} checkable {gizmo} whose check runs from {entrance} to {exit}{remark}")
}

impl Row {
    /// What the claim says, as a sentence. What stands between backticks is a name.
    pub fn in_words(&self) -> String {
        let words: Vec<_> = self.claim.split_whitespace().collect();
        let kind = words.first().and_then(|word| Kind::read(&word.to_ascii_lowercase()));
        let (Some(kind), [_, subject, args @ ..]) = (kind, &words[..]) else {
            return format!("`{}`.", self.claim);
        };
        let predicate = match kind {
            Kind::Theorem => return theorem(subject) + ".",
            Kind::Graph(kind) => of_graph(kind, args),
            Kind::Language(kind) => of_language(kind, args),
            Kind::Role(kind) => of_role(kind, args),
            Kind::Histories(kind) => of_histories(kind, args),
            Kind::Board(kind) => of_board(kind, args, self.subjects.iter().any(has_storage)),
            Kind::Wrapper(reading) => of_wrapper(reading, args),
            Kind::Piece(Piece::Dicrumbler) => "is a passage that can be used once".to_owned(),
            Kind::Piece(Piece::Opening) => {
                "is a passage that a visit to a third location opens".to_owned()
            }
            Kind::Piece(_) => "is two passages that cross, and can be used in turn".to_owned(),
        };
        match subject.strip_prefix("built:") {
            Some(name) => format!("What the kit builds for `{name}` {predicate}."),
            None => format!("`{subject}` {predicate}."),
        }
    }
}
