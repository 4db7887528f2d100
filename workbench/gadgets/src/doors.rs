//! Every variant of the doors of Ani, Bosboom, Demaine, Diomidova, Hendrickson and Lynch
//! (arXiv 2006.01256).
//!
//! A variant is a *word*, with a letter for each location in cyclic order. `O` is for the tunnel
//! that opens, `T` for the one that is traversed, and `C` for the one that closes. A capital is an
//! entrance and a small letter only an exit. A lone `O` is a button.

use push1_gizmo::cyclic::symmetries;
use push1_gizmo::{Automaton, Definition, Result, Traversal};
use std::collections::BTreeSet;

/// The letters in the order that makes a word the least of its rotations and reflections.
const LETTERS: &str = "OTtoCc";
/// The same after `T` and `C` have changed places.
const EXCHANGED: &str = "OCcoTt";

struct Kind {
    name: &'static str,
    /// The forms that each tunnel may take.
    tunnels: &'static [&'static [&'static str]],
    /// A tunnel, a state in which it is open, and the state that it leads to.
    rules: &'static [(char, usize, usize)],
    /// Whether `T` and `C` change places when the two states do.
    is_symmetric: bool,
}

const OPENING: &[&str] = &["O", "Oo", "OO"];
const TRAVERSED: &[&str] = &["Tt", "TT"];
const CLOSING: &[&str] = &["Cc", "CC"];

const KINDS: [Kind; 3] = [
    Kind {
        name: "self-closing-door",
        tunnels: &[OPENING, TRAVERSED],
        rules: &[('O', 0, 1), ('O', 1, 1), ('T', 1, 0)],
        is_symmetric: false,
    },
    Kind {
        name: "symmetric-self-closing-door",
        tunnels: &[TRAVERSED, CLOSING],
        rules: &[('T', 0, 1), ('C', 1, 0)],
        is_symmetric: true,
    },
    Kind {
        name: "door",
        tunnels: &[OPENING, TRAVERSED, CLOSING],
        rules: &[('O', 0, 1), ('O', 1, 1), ('T', 1, 1), ('C', 0, 0), ('C', 1, 0)],
        is_symmetric: false,
    },
];

/// Each order of `letters` that starts with the first.
fn cycles(letters: &str) -> Vec<String> {
    let mut words = vec![letters[..1].to_owned()];
    for letter in letters.chars().skip(1) {
        let longer = |word: String| {
            (1..=word.len()).map(move |at| format!("{}{letter}{}", &word[..at], &word[at..]))
        };
        words = words.into_iter().flat_map(longer).collect();
    }
    words
}

impl Kind {
    /// Whether no other word for the same gadget is less.
    fn is_least(&self, word: &str) -> bool {
        let rank = |letters: &str| Vec::from_iter(word.chars().map(|it| letters.find(it)));
        let (own, mut forms) = (rank(LETTERS), vec![rank(LETTERS)]);
        forms.extend(self.is_symmetric.then(|| rank(EXCHANGED)));
        let is_less =
            |order: Vec<usize>| forms.iter().any(|form| order.iter().map(|&at| &form[at]).lt(&own));
        !symmetries(word.len()).any(is_less)
    }

    fn words(&self, length: usize) -> BTreeSet<String> {
        let mut choices = vec![String::new()];
        for forms in self.tunnels {
            let longer = |form| choices.iter().map(move |start| format!("{start}{form}"));
            choices = forms.iter().flat_map(longer).collect();
        }
        let fitting = choices.iter().filter(|letters| letters.len() == length);
        fitting.flat_map(|letters| cycles(letters)).filter(|word| self.is_least(word)).collect()
    }

    fn door(&self, word: &str) -> Result<Definition> {
        let letters: Vec<_> = word.chars().collect();
        let mut locations = vec!["open"; letters.len()];
        let mut transitions = Vec::new();
        for &(tunnel, state, next) in self.rules {
            let entrance = word.find(tunnel).unwrap_or_default();
            let is_exit = |&at: &usize| at != entrance && letters[at].eq_ignore_ascii_case(&tunnel);
            let exit = (0..letters.len()).find(is_exit).unwrap_or(entrance);
            transitions.push((state, Traversal::new(entrance, exit), next));
            if exit != entrance {
                [locations[entrance], locations[exit]] = match tunnel {
                    'O' => ["open-in", "open-out"],
                    'T' => ["in", "out"],
                    _ => ["close-in", "close-out"],
                };
                if letters[exit] == tunnel {
                    transitions.push((state, Traversal::new(exit, entrance), next));
                }
            }
        }
        let diagram = Automaton::new(&locations, vec![true; 2], transitions)?;
        Definition::diagram(&format!("{}-{word}", self.name), diagram)
    }
}

/// Each variant with so many locations, once up to rotation and reflection.
pub(crate) fn variants(locations: usize) -> impl Iterator<Item = Result<Definition>> {
    KINDS
        .iter()
        .flat_map(move |kind| kind.words(locations).into_iter().map(|word| kind.door(&word)))
}

/// The word in a name that may be a variant's.
pub(crate) fn word_of(name: &str) -> Option<&str> {
    let (kind, word) = name.rsplit_once('-')?;
    KINDS.iter().any(|own| own.name == kind).then_some(word)
}
