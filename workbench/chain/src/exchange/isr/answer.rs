//! A solver's answer: `a YES`, and then a line `a NODE…` for each independent set in turn.

use super::Instance;
use push1_ncl::{EdgeId, Graph};
use push1_text::{Error, Result, raw_lines};
use std::collections::BTreeSet;

/// What a line of a solver's log announces.
#[derive(Clone, Copy)]
enum Verdict {
    Yes,
    No,
    Unknown,
}

/// The two words of a line such as `a YES` or `c UNKNOWN`, and what they mean.
fn verdict(line: &str) -> Option<([&str; 2], Verdict)> {
    let mut words = line.split_whitespace();
    let (Some(key), Some(word), None) = (words.next(), words.next(), words.next()) else {
        return None;
    };
    let verdict = match key {
        "a" if word.eq_ignore_ascii_case("YES") => Verdict::Yes,
        "a" if word.eq_ignore_ascii_case("NO") => Verdict::No,
        "a" | "c" if word.eq_ignore_ascii_case("UNKNOWN") => Verdict::Unknown,
        _ => return None,
    };
    Some(([key, word], verdict))
}

/// Whether a text is an answer, and no list of the graph's edges.
pub(crate) fn is_answer(graph: &Graph, text: &str) -> bool {
    let mut verdicts = raw_lines(text).filter_map(|(_, line)| verdict(line));
    verdicts.any(|(words, _)| words.iter().any(|word| graph.find_edge(word).is_err()))
}

/// Plays the sets of an answer.
struct Player<'a> {
    graph: &'a Graph,
    instance: Instance,
    /// `None` before the first set.
    tokens: Option<BTreeSet<usize>>,
    flips: Vec<EdgeId>,
    /// Whether the solver has said `YES`.
    has_answer: bool,
}

impl Player<'_> {
    fn nodes<'a>(&self, words: impl Iterator<Item = &'a str>) -> Result<BTreeSet<usize>> {
        let count = self.instance.earlier.len();
        let node = |word: &str| {
            let node = word.parse().ok().filter(|node| (1..=count).contains(node));
            node.ok_or_else(|| {
                Error::input(format!("expected a node from 1 to {count}, found `{word}`"))
            })
        };
        words.map(node).collect()
    }

    fn read(&mut self, line: &str) -> Result<()> {
        match verdict(line) {
            Some((_, Verdict::No)) => {
                return Err(Error::input("the solver answers `NO`, so there is no witness"));
            }
            Some((_, verdict)) => {
                self.has_answer |= matches!(verdict, Verdict::Yes);
                return Ok(());
            }
            None => {}
        }
        let mut words = line.split_whitespace();
        let first = words.next();
        let has_nodes = words.clone().all(|word| word.parse::<u64>().is_ok());
        let stated = match first {
            Some("a") => return self.jump(self.nodes(words)?),
            Some("s") if has_nodes => &self.instance.start,
            Some("t") if has_nodes => &self.instance.target,
            // As for the challenge's validator, any other line is part of the solver's log.
            _ => return Ok(()),
        };
        if self.nodes(words)? != *stated {
            return Err(Error::input("this is the answer to another instance"));
        }
        Ok(())
    }

    fn jump(&mut self, next: BTreeSet<usize>) -> Result<()> {
        for node in &next {
            if let Some(other) = self.instance.earlier[node - 1].iter().find(|n| next.contains(n)) {
                return Err(Error::refuted(format!("nodes {other} and {node} are adjacent")));
            }
        }
        match &self.tokens {
            None if next == self.instance.start => {}
            None => return Err(Error::refuted("the first set is not the start")),
            Some(tokens) => {
                let landed: Vec<_> = next.difference(tokens).collect();
                if landed.len() != 1 || next.len() != tokens.len() {
                    return Err(Error::refuted("exactly one token must jump"));
                }
                self.flips.extend(self.graph.edges().nth((landed[0] - 1) / 2));
            }
        }
        self.tokens = Some(next);
        Ok(())
    }
}

/// Checks an answer under the rule of token jumping, and returns the flips that it makes.
pub(crate) fn flips(graph: &Graph, text: &str) -> Result<Vec<EdgeId>> {
    let mut player = Player {
        graph,
        instance: Instance::new(graph)?,
        tokens: None,
        flips: Vec::new(),
        has_answer: false,
    };
    for (number, line) in raw_lines(text) {
        player.read(line).map_err(|error| error.at_line(number))?;
    }
    match player.tokens {
        None if !player.has_answer => Err(Error::input("the solver found no answer")),
        None => Err(Error::input("the solver answers `YES`, but lists no sets")),
        Some(last) if last != player.instance.target => {
            Err(Error::refuted("every jump is legal, but the last set is not the target"))
        }
        Some(_) => graph.replay(&player.flips).map(|()| player.flips),
    }
}
