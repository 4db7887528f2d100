//! Numbers each distinct state of a cell, and remembers what matches it and what becomes of it.
//! A turn then costs the same however many objects and layers a game has.

use crate::rule::{Change, Fate, Motion, Need, Pattern};
use crate::{Cell, Key, Object, Script};
use hashbrown::HashMap;
use indexmap::IndexSet;

/// The number of a state of a cell.
pub(super) type Kind = u32;

/// What lies beyond the level. It matches nothing.
pub(super) const OUTSIDE: Kind = 0;

/// One layer of a cell, in the middle of a turn.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Slot {
    pub(super) object: Option<Object>,
    /// The keys towards which it is about to move, as a set.
    pub(super) motion: u8,
    /// The rigid group that answers for that, or 0.
    pub(super) rigid: u8,
}

/// Something that is done to a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Action {
    /// The change at this position in the program.
    Change(usize),
    /// The player's objects get a motion.
    Press(Key),
    /// A layer loses its motion, and gets this object or none.
    Settle(usize, Option<Object>),
    /// An object arrives.
    Enter(Object),
    /// Every motion ends.
    Rest,
    /// The player's objects go, or all others do.
    Bare,
    Lone,
    /// The objects of another cell arrive.
    Add(Kind),
}

#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Facts {
    pub(super) is_player: bool,
    pub(super) has_part_of_player: bool,
    /// Whether any layer has a motion or a rigid group.
    pub(super) is_restless: bool,
    /// The win conditions for which it counts, as a set.
    pub(super) wins: u64,
}

#[derive(Clone, Debug)]
pub(super) struct Kinds {
    script: Script,
    slots: IndexSet<Box<[Slot]>>,
    facts: Vec<Facts>,
    /// For each kind, a bit for each pattern.
    matches: Vec<u64>,
    words: usize,
    known: HashMap<(Kind, Action), Kind>,
}

fn meets(slots: &[Slot], Need { layer, objects, motion }: &Need) -> bool {
    let slot = slots[*layer];
    slot.object.is_some_and(|object| objects.contains(&object))
        && match *motion {
            Motion::Unsaid => true,
            Motion::Stationary => slot.motion == 0,
            Motion::Towards(key) => slot.motion & key.bit() != 0,
        }
}

fn change(slots: &mut [Slot], Change { removes, edits, rigid }: &Change) {
    for slot in slots.iter_mut() {
        slot.object = slot.object.filter(|object| !removes.contains(object));
    }
    let is_claimed = edits.iter().all(|edit| !edit.is_own || slots[edit.layer].rigid != 0);
    for edit in edits {
        let slot = &mut slots[edit.layer];
        slot.object = match edit.fate {
            Fate::Kept => slot.object,
            Fate::Removed => None,
            Fate::Replaced(object) => Some(object),
        };
        slot.motion = match edit.motion {
            Motion::Unsaid => slot.motion,
            Motion::Stationary => 0,
            Motion::Towards(key) => key.bit(),
        };
        if edit.is_own && !is_claimed {
            slot.rigid |= rigid;
        }
    }
}

impl Kinds {
    pub(super) fn new(script: &Script) -> Self {
        let words = script.program().patterns.len().div_ceil(64);
        Self {
            script: script.clone(),
            slots: IndexSet::from([Box::default()]),
            facts: vec![Facts::default()],
            matches: vec![0; words],
            words,
            known: HashMap::new(),
        }
    }

    fn number(&mut self, slots: Box<[Slot]>) -> Kind {
        let (kind, is_new) = self.slots.insert_full(slots);
        if is_new {
            let (program, slots) = (self.script.program(), &self.slots[kind]);
            let has = |object: Object| slots[program.layers[object.index()]].object == Some(object);
            self.matches.resize((kind + 1) * self.words, 0);
            for (index, Pattern { needs, lacks }) in program.patterns.iter().enumerate() {
                let fits =
                    needs.iter().all(|need| meets(slots, need)) && !lacks.iter().copied().any(has);
                self.matches[kind * self.words + index / 64] |= u64::from(fits) << (index % 64);
            }
            self.facts.push(Facts {
                is_player: program.player.selects(has),
                has_part_of_player: program.player.objects.iter().copied().any(has),
                is_restless: slots.iter().any(|slot| slot.motion != 0 || slot.rigid != 0),
                wins: (0..)
                    .zip(&program.wins)
                    .map(|(k, win)| u64::from(win.counts(has)) << k)
                    .sum(),
            });
        }
        kind as Kind
    }

    pub(super) fn of(&mut self, cell: &Cell) -> Kind {
        let layers = &self.script.program().layers;
        let mut slots = vec![Slot::default(); layers.iter().max().map_or(0, |top| top + 1)];
        cell.objects().iter().for_each(|&it| slots[layers[it.index()]].object = Some(it));
        self.number(slots.into())
    }

    pub(super) fn cell(&self, kind: Kind) -> Cell {
        self.slots(kind).iter().filter_map(|slot| slot.object).collect()
    }

    pub(super) fn slots(&self, kind: Kind) -> &[Slot] {
        &self.slots[kind as usize]
    }

    #[inline]
    pub(super) fn facts(&self, kind: Kind) -> Facts {
        self.facts[kind as usize]
    }

    #[inline]
    pub(super) fn matches(&self, kind: Kind, pattern: usize) -> bool {
        self.matches[kind as usize * self.words + pattern / 64] >> (pattern % 64) & 1 == 1
    }

    /// What a cell becomes.
    #[inline]
    pub(super) fn after(&mut self, kind: Kind, action: Action) -> Kind {
        self.known.get(&(kind, action)).copied().unwrap_or_else(|| self.work_out(kind, action))
    }

    fn work_out(&mut self, kind: Kind, action: Action) -> Kind {
        let (program, mut slots) = (self.script.program(), self.slots[kind as usize].clone());
        let is_player =
            |slot: &Slot| slot.object.is_some_and(|it| program.player.objects.contains(&it));
        let mut each = |edit: &dyn Fn(&mut Slot)| slots.iter_mut().for_each(edit);
        match action {
            Action::Press(key) => {
                each(&|slot| slot.motion |= if is_player(slot) { key.bit() } else { 0 })
            }
            Action::Rest => each(&|slot| (slot.motion, slot.rigid) = (0, 0)),
            Action::Bare => each(&|slot| slot.object = slot.object.filter(|_| !is_player(slot))),
            Action::Lone => each(&|slot| slot.object = slot.object.filter(|_| is_player(slot))),
            Action::Change(index) => change(&mut slots, &program.changes[index]),
            Action::Settle(layer, object) => {
                (slots[layer].object, slots[layer].motion) = (object, 0)
            }
            Action::Enter(object) => slots[program.layers[object.index()]].object = Some(object),
            Action::Add(other) => {
                for (slot, added) in slots.iter_mut().zip(self.slots(other)) {
                    slot.object = added.object.or(slot.object);
                }
            }
        }
        let result = self.number(slots);
        self.known.insert((kind, action), result);
        result
    }
}
