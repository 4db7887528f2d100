//! Which objects are each other's turned forms, as the four arrows are.

use crate::rule::{Commands, Fate, Motion, Program, Site};
use crate::{Key, Object, Script};

/// What one cell of a rule says of an object, and of motion.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Mention {
    is_needed: bool,
    is_lacking: bool,
    is_made: bool,
    /// The layer and motion of each term, before the arrow and after it.
    terms: [Vec<(usize, Motion)>; 2],
}

/// A bracket that names an object, with no other name in it.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
struct Use {
    /// Right or down, if it has several cells.
    direction: Option<Key>,
    cells: Vec<Mention>,
    commands: Commands,
}

impl Program {
    fn mention(&self, object: Object, site: &Site, image: &impl Fn(Key) -> Key) -> Mention {
        let pattern = &self.patterns[site.pattern];
        let edits = site.change.map_or(&[][..], |change| &self.changes[change].edits);
        let turned = |motion| {
            if let Motion::Towards(key) = motion { Motion::Towards(image(key)) } else { motion }
        };
        Mention {
            is_needed: pattern.needs.iter().any(|need| need.objects.contains(&object)),
            is_lacking: pattern.lacks.contains(&object),
            is_made: edits.iter().any(|edit| edit.fate == Fate::Replaced(object)),
            terms: [
                pattern.needs.iter().map(|need| (need.layer, turned(need.motion))).collect(),
                edits.iter().map(|edit| (edit.layer, turned(edit.motion))).collect(),
            ],
        }
    }

    /// How the rules use an object, once each direction is replaced by its image.
    fn uses(&self, object: Object, image: &impl Fn(Key) -> Key) -> Vec<Use> {
        let mut all = Vec::new();
        for rule in &self.rules {
            for bracket in self.brackets_of(rule) {
                let sites = bracket.stretches.iter().flatten();
                let mut cells: Vec<_> =
                    sites.map(|site| self.mention(object, site, image)).collect();
                let mut direction = image(bracket.direction);
                if matches!(direction, Key::Left | Key::Up) {
                    cells.reverse();
                    direction = direction.turned(2);
                }
                if cells.iter().any(|cell| cell.is_needed || cell.is_lacking || cell.is_made) {
                    let direction = (cells.len() > 1).then_some(direction);
                    all.push(Use { direction, cells, commands: rule.commands });
                }
            }
        }
        all.sort_unstable();
        all
    }
}

impl Script {
    /// What each object should become when a drawing is turned so that each key goes to its `image`:
    /// the one of its layer that the rules use as they would use it in the turned game. An object
    /// that has none stays as it is. This is a guess, which whoever relies on it must check.
    pub fn turned_objects(&self, image: impl Fn(Key) -> Key) -> Vec<Object> {
        let program = self.program();
        let upright: Vec<_> =
            self.objects().map(|it| (self.layer(it), program.uses(it, &|key| key))).collect();
        let alike = |uses: (usize, Vec<Use>)| {
            self.objects().filter(|other| upright[other.index()] == uses).collect::<Vec<_>>()
        };
        let turned = |object: Object| {
            // Of several that the rules use alike, the first goes to the first.
            let own = &upright[object.index()];
            let rank = upright[..object.index()].iter().filter(|other| *other == own).count();
            alike((self.layer(object), program.uses(object, &image)))
                .get(rank)
                .copied()
                .unwrap_or(object)
        };
        self.objects().map(turned).collect()
    }
}
