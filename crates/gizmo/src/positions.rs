//! Pairs of a configuration and a place, numbered in the order they are found.

use crate::Mechanism;
use hashbrown::{DefaultHashBuilder, HashMap, HashTable};
use push1_text::Result;
use std::hash::BuildHasher;

/// Configurations, laid end to end.
struct Configs {
    words: Vec<u32>,
    ends: Vec<usize>,
}

impl Configs {
    #[inline]
    fn get(&self, number: u32) -> &[u32] {
        let start = number.checked_sub(1).map_or(0, |before| self.ends[before as usize]);
        &self.words[start..self.ends[number as usize]]
    }
}

pub(crate) struct Positions {
    configs: Configs,
    config_numbers: HashTable<u32>,
    hasher: DefaultHashBuilder,
    /// The number of each one's configuration, and its place.
    pub(crate) list: Vec<(u32, u32)>,
    numbers: HashMap<(u32, u32), u32>,
    /// The configuration that is being expanded.
    current: Vec<u32>,
}

/// With room for a small gadget, as a search explores millions of those.
impl Default for Positions {
    fn default() -> Self {
        Self {
            configs: Configs { words: Vec::with_capacity(64), ends: Vec::with_capacity(16) },
            config_numbers: HashTable::with_capacity(14),
            hasher: DefaultHashBuilder::default(),
            list: Vec::with_capacity(32),
            numbers: HashMap::with_capacity(28),
            current: Vec::new(),
        }
    }
}

impl Positions {
    /// Roughly the memory that they take.
    pub(crate) fn bytes(&self) -> usize {
        48 * self.list.len() + 8 * self.configs.words.len() + 24 * self.configs.ends.len()
    }

    /// Each configuration, in the order of their numbers.
    pub(crate) fn configs(&self) -> impl Iterator<Item = &[u32]> {
        (0..self.configs.ends.len() as u32).map(|number| self.configs.get(number))
    }

    pub(crate) fn config_at(&self, number: u32) -> &[u32] {
        self.configs.get(number)
    }

    /// The number of a configuration, which is added if it is new.
    pub(crate) fn config(&mut self, config: &[u32]) -> u32 {
        let Self { configs, config_numbers, hasher, .. } = self;
        let entry = config_numbers.entry(
            hasher.hash_one(config),
            |&number| configs.get(number) == config,
            |&number| hasher.hash_one(configs.get(number)),
        );
        let add = || {
            configs.words.extend_from_slice(config);
            configs.ends.push(configs.words.len());
            configs.ends.len() as u32 - 1
        };
        *entry.or_insert_with(add).get()
    }

    /// The number of a position, which is added if it is new.
    #[inline]
    pub(crate) fn position(&mut self, config: u32, place: u32) -> u32 {
        *self.numbers.entry((config, place)).or_insert_with(|| {
            self.list.push((config, place));
            self.list.len() as u32 - 1
        })
    }

    /// Visits the positions one move after position `index`.
    pub(crate) fn expand<M: Mechanism>(
        &mut self,
        mechanism: &M,
        index: usize,
        mut visit: impl FnMut(M::Move, u32),
    ) -> Result<()> {
        let (number, place) = self.list[index];
        let mut config = std::mem::take(&mut self.current);
        self.configs.get(number).clone_into(&mut config);
        let expanded = mechanism.moves(&config, place, &mut |step, next, place| {
            let is_same = std::ptr::eq(next, &config[..]) || next == config;
            let number = if is_same { number } else { self.config(next) };
            visit(step, self.position(number, place));
        });
        self.current = config;
        expanded
    }
}
