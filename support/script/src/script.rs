//! A game, as it was read.

use crate::read::{Colour, Head, Legend, Sprite};
use crate::rule::{Commands, Program};
use crate::{Cell, Key, Map, Object};
use push1_text::{Error, Result};
use std::sync::Arc;

/// A game in PuzzleScript. Clones are cheap.
#[derive(Clone, Debug)]
pub struct Script(pub(crate) Arc<Parts>);

#[derive(Debug)]
pub(crate) struct Parts {
    pub(crate) head: Head,
    pub(crate) has_camera: bool,
    pub(crate) backdrop: Colour,
    pub(crate) title: Option<String>,
    pub(crate) legend: Legend,
    pub(crate) program: Program,
    /// The line of each of its rules.
    pub(crate) lines: Vec<usize>,
    pub(crate) levels: Vec<Drawn>,
    pub(crate) warnings: Vec<Error>,
}

/// A level of a file.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Drawn {
    /// Its cells.
    pub map: Map,
    /// The line of its first row.
    pub line: usize,
    /// The line of a row that is longer or shorter than the first. It is cut, or its last cell is
    /// repeated.
    pub ragged: Option<usize>,
}

impl Script {
    pub(crate) fn program(&self) -> &Program {
        &self.0.program
    }

    /// What the line `title` says.
    pub fn title(&self) -> Option<&str> {
        self.0.title.as_deref()
    }

    /// Each slip in the file that PuzzleScript passes over too, with what is made of it.
    pub fn warnings(&self) -> &[Error] {
        &self.0.warnings
    }

    /// The levels, without the messages between them.
    pub fn levels(&self) -> &[Drawn] {
        &self.0.levels
    }

    /// Whether the two games have the same objects and rules, whatever their sprites and levels.
    pub fn plays_like(&self, other: &Self) -> bool {
        let names =
            |script: &Self| Vec::from_iter(script.objects().map(|it| script.name(it).to_owned()));
        Arc::ptr_eq(&self.0, &other.0)
            || self.program() == other.program() && names(self) == names(other)
    }

    /// The keys that the player has. `noaction` takes one away.
    pub fn keys(&self) -> &'static [Key] {
        &Key::ALL[..4 + usize::from(self.program().has_action)]
    }

    /// Every object.
    pub fn objects(&self) -> impl Iterator<Item = Object> + use<> {
        (0..self.program().layers.len() as u16).map(Object)
    }

    /// An object's name, in lower case.
    pub fn name(&self, object: Object) -> &str {
        &self.0.legend.objects[object.index()].name
    }

    /// The names of a cell's objects, in alphabetical order.
    pub fn names(&self, cell: &Cell) -> Vec<&str> {
        let mut names: Vec<_> = cell.objects().iter().map(|&object| self.name(object)).collect();
        names.sort_unstable();
        names
    }

    /// An object's layer. A higher one is drawn on top.
    pub fn layer(&self, object: Object) -> usize {
        self.program().layers[object.index()]
    }

    /// An object's picture.
    pub fn sprite(&self, object: Object) -> &Sprite {
        &self.0.legend.objects[object.index()].sprite
    }

    /// The colour that shows where no sprite has one.
    pub fn backdrop(&self) -> Colour {
        self.0.backdrop
    }

    /// The objects that a name stands for, in any case. There are none for an unknown name.
    pub fn objects_named(&self, name: &str) -> &[Object] {
        self.0.legend.find(&name.to_lowercase()).map_or(&[], |meaning| meaning.objects())
    }

    /// The objects that are the player, or part of it.
    pub fn player_objects(&self) -> &[Object] {
        &self.program().player.objects
    }

    /// The player as it is put into a level: its first form, if it has several.
    pub fn player(&self) -> Cell {
        let player = &self.program().player;
        player.objects.iter().copied().take(if player.needs_all { usize::MAX } else { 1 }).collect()
    }

    /// A cell with only the background.
    pub fn background(&self) -> Cell {
        Cell::from_iter([self.0.legend.background])
    }

    /// `below` with the objects of `above`, which take the place of any on their layers.
    pub fn stacked(&self, below: &Cell, above: &Cell) -> Cell {
        let is_covered = |&object: &Object| {
            above.objects().iter().any(|&other| self.layer(other) == self.layer(object))
        };
        let seen = below.objects().iter().copied().filter(|object| !is_covered(object));
        seen.chain(above.objects().iter().copied()).collect()
    }

    /// Each letter that a level may use, as it was written, with its cell.
    pub fn letters(&self) -> impl Iterator<Item = (char, Cell)> {
        self.0
            .legend
            .letters()
            .map(|(letter, cell)| (letter, self.stacked(&self.background(), &cell)))
    }

    /// The cell of a letter, in any case.
    pub fn letter(&self, letter: char) -> Result<Cell> {
        Ok(self.stacked(&self.background(), &self.0.legend.letter(letter)?))
    }

    /// The objects that the win conditions name.
    pub fn objects_to_win(&self) -> Cell {
        let selectors = self.program().wins.iter().flat_map(|win| [&win.subject, &win.on]);
        let named =
            selectors.filter(|selector| selector.objects.len() < self.program().layers.len());
        named.flat_map(|selector| selector.objects.iter().copied()).collect()
    }

    /// Whether the win conditions hold in a level that has just these kinds of cell.
    pub fn is_won_with<'a>(&self, cells: impl Iterator<Item = &'a Cell> + Clone) -> bool {
        let wins = &self.program().wins;
        let count = |index: usize| {
            cells.clone().filter(|cell| wins[index].counts(|object| cell.has(object))).count()
        };
        !wins.is_empty() && (0..wins.len()).all(|index| wins[index].holds(count(index) as i64))
    }

    /// Whether a cell counts for or against some win condition.
    pub fn bears_on_winning(&self, cell: &Cell) -> bool {
        self.program().wins.iter().any(|win| win.counts(|object| cell.has(object)))
    }

    pub(crate) fn has_command(&self, command: Commands) -> bool {
        self.program().rules.iter().any(|rule| rule.commands.has(command))
    }

    /// A fault of the rule at this position.
    pub(crate) fn fault(&self, rule: usize, cause: impl Into<String>) -> Error {
        Error::input(cause).at_line(self.0.lines[rule])
    }
}
