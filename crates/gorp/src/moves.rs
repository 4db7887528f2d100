//! The three kinds of move, and their text.

use crate::{EdgeId, Half, Instance, TokenMove};
use push1_explore::{Budget, Outcome};
use push1_text::{Error, Result, Script};

/// A move of one of the three variants: [`EdgeId`], [`Half`] or [`TokenMove`].
pub trait Move: sealed::Sealed {}

impl Move for EdgeId {}
impl Move for Half {}
impl Move for TokenMove {}

pub(crate) mod sealed {
    use super::{Instance, Result, Script};
    use crate::replay::Rules;
    use crate::solve::Successors;

    pub trait Sealed: Rules + Successors + Copy {
        fn read<'a>(instance: &Instance, text: &'a str) -> Result<Script<'a, Self>>;
        fn write(self, instance: &Instance) -> String;
    }
}

impl sealed::Sealed for EdgeId {
    fn read<'a>(instance: &Instance, text: &'a str) -> Result<Script<'a, Self>> {
        Script::by_word(text, |name| instance.find_edge(name))
    }

    fn write(self, instance: &Instance) -> String {
        instance.edge_name(self).to_owned()
    }
}

fn find_half(instance: &Instance, edge: &str, vertex: &str) -> Result<Half> {
    let mut halves = Half::both(instance.find_edge(edge)?).into_iter();
    let found = halves.find(|&half| instance.end_names(half)[0] == vertex);
    found.ok_or_else(|| Error::input(format!("edge `{edge}` does not end at `{vertex}`")))
}

impl sealed::Sealed for Half {
    fn read<'a>(instance: &Instance, text: &'a str) -> Result<Script<'a, Self>> {
        Script::by_line(text, |line| match *line.words() {
            [edge, vertex] => find_half(instance, edge, vertex),
            _ => Err(line.usage("EDGE VERTEX")),
        })
    }

    fn write(self, instance: &Instance) -> String {
        format!("{} {}", instance.edge_name(self.edge), instance.end_names(self)[0])
    }
}

impl sealed::Sealed for TokenMove {
    fn read<'a>(instance: &Instance, text: &'a str) -> Result<Script<'a, Self>> {
        Script::by_line(text, |line| match (line.keyword().as_str(), line.args()) {
            ("visit", [edge]) => instance.find_edge(edge).map(Self::Visit),
            ("flip", [edge, vertex]) => find_half(instance, edge, vertex).map(Self::Flip),
            ("remove", []) => Ok(Self::Remove),
            _ => Err(line.error("expected `visit EDGE`, `flip EDGE VERTEX` or `remove`")),
        })
    }

    fn write(self, instance: &Instance) -> String {
        match self {
            Self::Visit(edge) => format!("visit {}", edge.write(instance)),
            Self::Flip(half) => format!("flip {}", half.write(instance)),
            Self::Remove => "remove".to_owned(),
        }
    }
}

impl Instance {
    /// Checks that each move is legal, and that they end in the final orientation with no token.
    pub fn replay<M: Move>(&self, moves: &[M]) -> Result<()> {
        self.play(moves)
    }

    /// Finds a shortest witness in the variant that has moves of type `M`, and replays it.
    pub fn solve<M: Move>(&self, budget: Budget) -> Result<Outcome<Vec<M>>> {
        self.search(budget).then(|moves| self.replay(&moves).map(|()| moves))
    }

    /// Reads a witness and replays it.
    pub fn read_witness<M: Move>(&self, text: &str) -> Result<Vec<M>> {
        M::read(self, text)?.checked(|moves| self.replay(moves))
    }

    /// Writes one move a line, for moves on this instance.
    pub fn write_witness<M: Move>(&self, moves: &[M]) -> String {
        moves.iter().map(|step| step.write(self) + "\n").collect()
    }
}
