//! The rules that one written rule stands for: one for each direction, motion and object that it
//! leaves open. Their order decides which is applied first, so it is that of PuzzleScript.

use super::Legend;
use super::written::{Choice, Modifier, Name, Pair, Term, Written};
use crate::rule::Motion;
use crate::{Key, Object};
use indexmap::IndexSet;
use push1_text::{Error, Result};

/// The most rules that one line may stand for.
const MAX_VARIANTS: usize = 1 << 16;

/// A rule in one direction.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(super) struct Variant {
    pub(super) direction: Key,
    pub(super) brackets: Vec<Vec<Pair>>,
}

/// A term before the arrow, and the position of its cell among all of the rule's.
type Placed = (usize, Term);

impl Variant {
    fn pairs(&self) -> impl Iterator<Item = &Pair> {
        self.brackets.iter().flatten()
    }

    fn pairs_mut(&mut self) -> impl Iterator<Item = &mut Pair> {
        self.brackets.iter_mut().flatten()
    }

    fn before(&self) -> impl Iterator<Item = Placed> {
        let of_cell = |(cell, pair): (usize, &Pair)| {
            Vec::from_iter(pair.before.iter().map(|&term| (cell, term)))
        };
        self.pairs().enumerate().flat_map(of_cell)
    }

    /// The rule in a direction. One that looks up or left is read from its other end, unless it has
    /// an ellipsis.
    fn facing(rule: &Written, direction: Key) -> Self {
        let mut variant = Self { direction, brackets: rule.brackets.clone() };
        for term in
            variant.pairs_mut().flat_map(|pair| pair.before.iter_mut().chain(&mut pair.after))
        {
            if let Modifier::Relative(turns) = term.modifier {
                term.modifier = Modifier::Fixed(Motion::Towards(direction.turned(turns)));
            }
        }
        if matches!(direction, Key::Up | Key::Left) && !variant.pairs().any(|pair| pair.is_ellipsis)
        {
            variant.direction = direction.turned(2);
            variant.brackets.iter_mut().for_each(|bracket| bracket.reverse());
        }
        variant
    }

    /// Gives each open term before the arrow its value. A term after it takes that of the first of
    /// `open` that `binds` it.
    fn settled<V: Copy>(
        &self,
        open: &[Placed],
        values: &[V],
        binds: impl Fn(Placed) -> Option<usize>,
        set: impl Fn(&mut Term, V),
    ) -> Self {
        let mut variant = self.clone();
        for (cell, pair) in variant.pairs_mut().enumerate() {
            for term in &mut pair.before {
                let own = open.iter().position(|&other| other == (cell, *term));
                own.into_iter().for_each(|index| set(term, values[index]));
            }
            for term in &mut pair.after {
                binds((cell, *term)).into_iter().for_each(|index| set(term, values[index]));
            }
        }
        variant
    }

    /// One for each motion of each term such as `moving Player`. The last cell changes most slowly.
    fn by_motion(&self) -> Result<Vec<Self>> {
        let choice = |term: Term| {
            if let Modifier::Choice(choice) = term.modifier { Some(choice) } else { None }
        };
        let mut open: Vec<_> = self.before().filter(|(_, term)| choice(*term).is_some()).collect();
        open.sort_by_key(|&(cell, _)| std::cmp::Reverse(cell));
        let keys =
            |&(_, term): &Placed| choice(term).unwrap_or(Choice::Moving).keys(self.direction);
        let binds = |(cell, term): Placed| {
            (open.iter().position(|&other| other == (cell, term)))
                .or_else(|| only(&open, |other| other == term))
                .or_else(|| only(&open, |other| other.modifier == term.modifier))
        };
        let set = |term: &mut Term, key| term.modifier = Modifier::Fixed(Motion::Towards(key));
        let all = tuples(&Vec::from_iter(open.iter().map(keys)))?;
        Ok(all.iter().map(|values| self.settled(&open, values, binds, set)).collect())
    }

    /// Whether a property is ever after the arrow in a cell that lacks it before.
    fn carries(&self, name: Name) -> bool {
        let has = |terms: &[Term]| terms.iter().any(|term| term.name == name);
        self.pairs().any(|pair| has(&pair.after) && !has(&pair.before))
    }

    /// One for each object of each property that spans layers or is carried. The first cell changes
    /// most slowly.
    fn by_object(&self, legend: &Legend) -> Result<Vec<Self>> {
        let members = |&(_, term): &Placed| match term.name {
            Name::Property(number) => legend.entry(number).1,
            Name::Object(_) => &[],
        };
        let is_open = |placed: &Placed| match members(placed) {
            [] => false,
            [first, rest @ ..] => {
                self.carries(placed.1.name)
                    || rest.iter().any(|&it| legend.layer(it) != legend.layer(*first))
            }
        };
        let open: Vec<_> = self.before().filter(is_open).collect();
        let binds = |(cell, term): Placed| {
            (open.iter().position(|other| (other.0, other.1.name) == (cell, term.name)))
                .or_else(|| only(&open, |other| other.name == term.name))
        };
        let set = |term: &mut Term, object: Object| term.name = Name::Object(object);
        let all = tuples(&Vec::from_iter(open.iter().map(members)))?;
        Ok(all.iter().map(|values| self.settled(&open, values, binds, set)).collect())
    }

    /// Fails if something after the arrow is still open.
    fn check_settled(&self, legend: &Legend) -> Result<()> {
        for term in self.pairs().flat_map(|pair| &pair.after) {
            match *term {
                Term { modifier: Modifier::Choice(choice), .. } => {
                    let word = format!("{choice:?}").to_lowercase();
                    return Err(Error::input(format!(
                        "what stands before the arrow does not tell which way `{word}` is"
                    )));
                }
                Term { name: name @ Name::Property(number), .. } if self.carries(name) => {
                    let name = legend.entry(number).0;
                    return Err(Error::input(format!(
                        "what stands before the arrow does not tell which `{name}` is meant"
                    )));
                }
                _ => {}
            }
        }
        Ok(())
    }
}

/// The position of the one term that passes a test, if there is just one.
fn only(open: &[Placed], test: impl Fn(Term) -> bool) -> Option<usize> {
    let mut found = (0..open.len()).filter(|&index| test(open[index].1));
    found.next().filter(|_| found.next().is_none())
}

fn too_many() -> Error {
    Error::input(format!("this line stands for more than the limit of {MAX_VARIANTS} rules"))
}

/// Each way to take one value from each list. The first changes most slowly.
fn tuples<V: Copy>(lists: &[&[V]]) -> Result<Vec<Vec<V>>> {
    if lists.iter().map(|list| list.len()).fold(1, usize::saturating_mul) > MAX_VARIANTS {
        return Err(too_many());
    }
    let mut all = vec![Vec::new()];
    for list in lists {
        let longer = |start: &Vec<V>| {
            Vec::from_iter(list.iter().map(|&value| [&start[..], &[value]].concat()))
        };
        all = all.iter().flat_map(longer).collect();
    }
    Ok(all)
}

pub(super) fn variants(rule: &Written, legend: &Legend) -> Result<Vec<Variant>> {
    let mut terms =
        rule.brackets.iter().flatten().flat_map(|pair| pair.before.iter().chain(&pair.after));
    let is_relative = |term: &Term| {
        matches!(
            term.modifier,
            Modifier::Relative(_) | Modifier::Choice(Choice::Parallel | Choice::Perpendicular)
        )
    };
    let is_long = rule.brackets.iter().any(|bracket| bracket.len() > 1);
    let directions = if is_long || terms.any(is_relative) {
        &rule.directions[..]
    } else {
        &rule.directions[..1]
    };
    let mut all = Vec::new();
    for &direction in directions {
        for moving in Variant::facing(rule, direction).by_motion()? {
            all.extend(moving.by_object(legend)?);
            if all.len() > MAX_VARIANTS {
                return Err(too_many());
            }
        }
    }
    all.iter().try_for_each(|variant| variant.check_settled(legend))?;
    // Of equal ones, the last stays. Single cells are equal in any direction.
    let mut seen = IndexSet::new();
    all.reverse();
    all.retain(|variant| {
        seen.insert((is_long.then_some(variant.direction), variant.brackets.clone()))
    });
    all.reverse();
    Ok(all)
}
