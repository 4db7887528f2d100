//! Reads the `.net` format.

use crate::traversal::{self, position};
use crate::{Atom, Automaton, Definition, Network, Problem, Traversal};
use push1_text::{Error, Line, Names, Result, raw_lines};
use std::collections::BTreeMap;
use std::sync::Arc;

/// What reads the body of a `board` block.
pub type ReadBoard = Arc<dyn Fn(&str) -> Result<Arc<dyn Atom>> + Send + Sync>;
type ReadGame = Arc<dyn Fn(&str, &str) -> Result<ReadBoard> + Send + Sync>;

/// Definitions that are made only once they are asked for.
pub trait Shelf: Sync {
    /// The definition of this name.
    fn find(&self, name: &str) -> Option<&Definition>;

    /// Every definition.
    fn all(&self) -> Vec<&Definition>;
}

/// The definitions that a text may use by name.
#[derive(Clone, Default)]
pub struct Library {
    definitions: BTreeMap<String, Definition>,
    /// What lies beneath those.
    shelf: Option<&'static dyn Shelf>,
    read_board: Option<ReadBoard>,
    read_game: Option<ReadGame>,
    /// What reads the boards of each `game` block so far.
    games: BTreeMap<String, ReadBoard>,
    /// Where the last text gave each of its definitions.
    lines: BTreeMap<String, usize>,
}

impl std::fmt::Debug for Library {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_list().entries(self.definitions.keys()).finish()
    }
}

impl Library {
    /// An empty library that hands the body of each `board` block to `read_board`.
    pub fn with_boards(
        read_board: impl Fn(&str) -> Result<Arc<dyn Atom>> + Send + Sync + 'static,
    ) -> Self {
        Self { read_board: Some(Arc::new(read_board)), ..Self::default() }
    }

    /// The same library, which hands the name and body of each `game` block to `read_game`. What
    /// that returns reads each later block `board NAME GAME`.
    pub fn with_games(
        self,
        read_game: impl Fn(&str, &str) -> Result<ReadBoard> + Send + Sync + 'static,
    ) -> Self {
        Self { read_game: Some(Arc::new(read_game)), ..self }
    }

    /// The same library, which looks on `shelf` for any name that it lacks.
    pub fn upon(self, shelf: &'static dyn Shelf) -> Self {
        Self { shelf: Some(shelf), ..self }
    }

    /// Adds all of another library, and takes over its shelf.
    pub fn extend(&mut self, other: &Self) {
        other.own().for_each(|definition| self.insert(definition.clone()));
        self.shelf = other.shelf;
    }

    /// Adds a definition. It hides any earlier one of the same name.
    pub fn insert(&mut self, definition: Definition) {
        self.definitions.insert(definition.name().to_owned(), definition);
    }

    /// The definition of this name.
    pub fn find(&self, name: &str) -> Result<&Definition> {
        self.find_own(name).or_else(|| self.shelf?.find(name)).ok_or_else(|| {
            Error::input(format!(
                "unknown gizmo `{name}`; a gizmo must be defined before it is used"
            ))
        })
    }

    /// Adds the definitions in a text, and passes over the lines of any problem there. Returns the
    /// last of them.
    pub fn read_definitions(&mut self, text: &str) -> Result<Option<Definition>> {
        self.read_with(text, |_, line| match line.keyword().as_str() {
            "part" | "net" | "start" | "goal" | "stop" => Ok(()),
            _ => Err(line.unknown("`gizmo`, `board`, `checked` or `network`")),
        })?;
        let last = self.lines.iter().max_by_key(|entry| entry.1);
        Ok(last.and_then(|(name, _)| self.definitions.get(name)).cloned())
    }

    /// The line at which the last text gave the definition of this name.
    pub fn line_of(&self, name: &str) -> Option<usize> {
        self.lines.get(name).copied()
    }

    /// Every definition, in order of name.
    pub fn definitions(&self) -> impl Iterator<Item = &Definition> {
        let shelved = self.shelf.into_iter().flat_map(Shelf::all);
        BTreeMap::from_iter(shelved.chain(self.own()).map(|it| (it.name(), it))).into_values()
    }

    /// The same without those of its shelf.
    pub fn own(&self) -> impl Iterator<Item = &Definition> {
        self.definitions.values()
    }

    /// The definition of this name, unless it is on the shelf.
    pub fn find_own(&self, name: &str) -> Option<&Definition> {
        self.definitions.get(name)
    }

    /// Adds the definitions in a text that holds nothing else.
    pub fn read(&mut self, text: &str) -> Result<()> {
        self.read_with(
            text,
            |_, line| Err(line.unknown("`gizmo`, `board`, `checked` or `network`")),
        )
    }

    /// Adds the definitions in a text, and hands each other line to `other`.
    #[doc(hidden)]
    pub fn read_with<'t>(
        &mut self,
        text: &'t str,
        mut other: impl FnMut(&mut Self, &Line<'t>) -> Result<()>,
    ) -> Result<()> {
        let mut raw = raw_lines(text);
        let mut is_first = true;
        self.lines.clear();
        while let Some((index, words)) = raw.next() {
            let Some(line) = Line::new(index, words) else { continue };
            if std::mem::take(&mut is_first) && line.is_version()? {
                continue;
            }
            if !["gizmo", "board", "checked", "network", "game"].contains(&line.keyword().as_str())
            {
                other(self, &line).map_err(|error| error.at_line(index))?;
                continue;
            }
            let mut body = Vec::new();
            loop {
                let (index, words) =
                    raw.next().ok_or_else(|| line.error("this block has no `end`"))?;
                match Line::new(index, words) {
                    Some(last) if last.keyword() == "end" && last.args().is_empty() => break,
                    _ => body.push((index, words)),
                }
            }
            if line.keyword() == "game" {
                self.game(&line, &body).map_err(|error| error.at_line(index))?;
                continue;
            }
            let definition = self.block(&line, &body).map_err(|error| error.at_line(index))?;
            if self.lines.insert(definition.name().to_owned(), index).is_some() {
                return Err(line.error(format!("`{}` is defined twice", definition.name())));
            }
            self.insert(definition);
        }
        Ok(())
    }

    /// Reads a problem. Its own definitions hide the library's.
    pub fn problem(&self, text: &str) -> Result<Problem> {
        let (mut network, mut ends) = (Network::default(), [None, None]);
        let (mut scope, mut ends_anywhere) = (self.clone(), false);
        scope.read_with(text, |library, line| match line.keyword().as_str() {
            "part" => library.part(line, &mut network),
            "stop" => {
                ends_anywhere = line.args().join(" ").eq_ignore_ascii_case("anywhere");
                ends_anywhere.then_some(()).ok_or_else(|| line.usage("stop anywhere"))
            }
            "net" => line.exactly("net NAME").map(|[net]| _ = network.nets.intern(net)),
            keyword @ ("start" | "goal") => {
                let [net] = line.exactly(&format!("{keyword} NET"))?;
                match ends[usize::from(keyword == "goal")].replace((net.to_owned(), line.index())) {
                    Some(_) => Err(line.error(format!("there is already a `{keyword}` line"))),
                    None => Ok(()),
                }
            }
            _ => Err(line.unknown(
                "`part`, `net`, `start`, `goal`, `gizmo`, `board`, `checked` or `network`",
            )),
        })?;
        if ends_anywhere {
            ends[1] = if ends[1].is_none() { ends[0].clone() } else { None };
        }
        let [Some(start), Some(goal)] = ends else {
            return Err(Error::input(
                "a problem needs a line `start NET` and either `goal NET` or `stop anywhere`",
            ));
        };
        for (net, line) in [&start, &goal] {
            network.nets.find(net, "net").map_err(|error| error.at_line(*line))?;
        }
        let mut problem = Problem::new(&network, &start.0, &goal.0)?;
        (problem.lines, problem.ends_anywhere) = (scope.lines, ends_anywhere);
        Ok(problem)
    }

    fn game(&mut self, header: &Line, raw: &[(usize, &str)]) -> Result<()> {
        let [name] = header.exactly("game NAME")?;
        let read =
            self.read_game.as_ref().ok_or_else(|| header.error("games are not known here"))?;
        let read_board = read(name, &joined(raw)).map_err(|error| error.below(header.index()))?;
        self.games.insert(name.to_owned(), read_board);
        Ok(())
    }

    fn board(&self, header: &Line, raw: &[(usize, &str)]) -> Result<Arc<dyn Atom>> {
        let read = match header.args() {
            [_] => self.read_board.as_ref().ok_or("boards are not known here".to_owned()),
            [_, game] => self
                .games
                .get(*game)
                .ok_or(format!("expected `board NAME`, as there is no game `{game}`")),
            _ => return Err(header.usage("board NAME")),
        };
        read.map_err(|cause| header.error(cause))?(&joined(raw))
            .map_err(|error| error.below(header.index()))
    }

    fn block(&self, header: &Line, raw: &[(usize, &str)]) -> Result<Definition> {
        let keyword = header.keyword();
        let ([name], locations) = header.at_least(&format!("{keyword} NAME ..."))?;
        let lines: Vec<_> =
            raw.iter().filter_map(|&(index, words)| Line::new(index, words)).collect();
        match keyword.as_str() {
            "gizmo" => {
                Definition::diagram(name, diagram(&traversal::locations(locations)?, &lines)?)
            }
            "board" => Definition::atom(name, self.board(header, raw)?),
            "checked" => {
                let base = self.find(header.exactly::<2>("checked NAME BASE")?[1])?;
                let (all, mut check, mut keep) = (base.locations(), Vec::new(), Vec::new());
                for line in &lines {
                    let mut words = line.args().iter();
                    match line.keyword().as_str() {
                        "check" => {
                            words.try_for_each(|w| Traversal::read(w, all).map(|t| check.push(t)))
                        }
                        "keep" if line.args().is_empty() => Err(line.usage("keep LOCATION...")),
                        "keep" => words
                            .try_for_each(|w| position(all, w).map(|k| keep.push(all[k].clone()))),
                        _ => Err(line.unknown("`check`, `keep` or `end`")),
                    }
                    .map_err(|error| error.at_line(line.index()))?;
                }
                Definition::checked(name, base, &check, if keep.is_empty() { all } else { &keep })
            }
            _ => {
                let mut network = Network::default();
                for line in &lines {
                    if line.keyword() != "part" {
                        return Err(line.unknown("`part` or `end`"));
                    }
                    self.part(line, &mut network).map_err(|error| error.at_line(line.index()))?;
                }
                Definition::network(name, locations, &network)
            }
        }
    }

    fn part(&self, line: &Line, network: &mut Network) -> Result<()> {
        let usage = "part NAME GIZMO LOCATION=NET...";
        let ([name, definition], joins) = line.at_least(usage)?;
        let definition = self.find(definition)?;
        let mut nets = vec![""; definition.locations().len()];
        for join in joins {
            let (location, net) = join.split_once('=').ok_or_else(|| line.usage(usage))?;
            if !std::mem::replace(&mut nets[position(definition.locations(), location)?], net)
                .is_empty()
            {
                return Err(line.error(format!("location `{location}` is given twice")));
            }
        }
        match nets.iter().position(|net| net.is_empty()) {
            Some(k) => Err(line.error(format!(
                "location `{}` of `{name}` has no net; to close it, give it a net of its own",
                definition.locations()[k]
            ))),
            None => network.add(name, definition, &nets),
        }
    }
}

fn joined(raw: &[(usize, &str)]) -> String {
    raw.iter().flat_map(|row| [row.1, "\n"]).collect()
}

/// The body of a `gizmo` block. Unless told otherwise, state `0` starts, or else the first named.
fn diagram(locations: &[String], lines: &[Line]) -> Result<Automaton> {
    let (mut transitions, mut start, mut accepting) = (Vec::new(), None, None::<Vec<&str>>);
    for line in lines {
        match line.keyword().as_str() {
            "start" => start = Some(line.exactly::<1>("start STATE")?[0]),
            "accept" => accepting.get_or_insert_default().extend(line.args()),
            _ => {
                for word in line.words() {
                    let [state, traversal, next] = word.split(':').collect::<Vec<_>>()[..] else {
                        return Err(
                            line.error(format!("expected `STATE:FROM>TO:STATE`, found `{word}`"))
                        );
                    };
                    let traversal = Traversal::read(traversal, locations)
                        .map_err(|e| e.at_line(line.index()))?;
                    transitions.push((state, traversal, next));
                }
            }
        }
    }
    let mut named: Vec<_> = transitions.iter().flat_map(|t| [t.0, t.2]).collect();
    let start = start.or(named.iter().copied().min_by_key(|&state| state != "0")).unwrap_or("0");
    named.extend(accepting.iter().flatten());
    // Numbered states keep their order, so that a diagram reads back as it was written.
    named.sort_by_key(|state| state.parse::<u64>().ok());
    let states: Names = [start].into_iter().chain(named).collect();
    let mut accepts = vec![accepting.is_none(); states.len()];
    let number = |name| states.get(name).unwrap_or_default();
    accepting.into_iter().flatten().for_each(|state| accepts[number(state)] = true);
    Automaton::new(
        locations,
        accepts,
        transitions.into_iter().map(|t| (number(t.0), t.1, number(t.2))),
    )
}
