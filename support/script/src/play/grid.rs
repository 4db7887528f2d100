//! The cells of a level in play, with a record of what has changed.

use super::kinds::{Action, Kind, Kinds, OUTSIDE};
use crate::{Key, Map, Point, Script};

/// The place of a cell. Each row ends in at least one cell that is outside, and so do the columns
/// at both ends, so a walk along a line needs no test of bounds.
pub(super) type Index = u32;

#[derive(Clone, Debug)]
pub(super) struct Grid {
    pub(super) kinds: Kinds,
    pub(super) size: [usize; 2],
    pub(super) stride: u32,
    pub(super) cells: Vec<Kind>,
    /// Each cell that has been written, until the log is cleared.
    pub(super) log: Vec<Index>,
    /// The same since the rules last began, with what each held.
    pub(super) journal: Vec<(Index, Kind)>,
    /// Every cell that holds the player, and perhaps others.
    players: Vec<Index>,
    /// How many cells count for each win condition.
    pub(super) counts: Vec<i64>,
    /// Each cell that has been read, if that is being recorded.
    pub(super) reads: Option<Vec<Index>>,
}

impl Grid {
    pub(super) fn new(script: &Script) -> Self {
        let (cells, log, journal, players) = Default::default();
        let (kinds, counts) = (Kinds::new(script), vec![0; script.program().wins.len()]);
        Self { kinds, size: [0; 2], stride: 1, cells, log, journal, players, counts, reads: None }
    }

    pub(super) fn load(&mut self, map: &Map) {
        let [width, height] = map.size();
        // Boards of about one size share a stride, and so what an explorer remembers.
        (self.size, self.stride) = (map.size(), (width as u32 + 1).next_multiple_of(16));
        self.cells.clear();
        self.cells.resize((height + 2) * self.stride as usize, OUTSIDE);
        self.players.clear();
        self.counts.fill(0);
        let kinds: Vec<_> = map.kinds().map(|cell| self.kinds.of(cell)).collect();
        for (y, row) in (1..).zip(map.rows()) {
            for (index, &kind) in (y * self.stride..).zip(row) {
                self.put(index, kinds[kind as usize]);
            }
        }
        self.log.clear();
        self.journal.clear();
    }

    pub(super) fn index(&self, [x, y]: Point) -> Index {
        (y as u32 + 1) * self.stride + x as u32
    }

    pub(super) fn point(&self, index: Index) -> Point {
        [i64::from(index % self.stride), i64::from(index / self.stride) - 1]
    }

    /// What is added to an index for one step.
    #[inline]
    pub(super) fn step(&self, key: Key) -> i32 {
        let [x, y] = key.offset();
        x as i32 + y as i32 * self.stride as i32
    }

    /// A number by which cells come row by row, or else column by column.
    #[inline]
    pub(super) fn rank(&self, index: Index, is_by_rows: bool) -> u64 {
        if is_by_rows {
            index.into()
        } else {
            u64::from(index % self.stride) << 32 | u64::from(index)
        }
    }

    #[inline]
    pub(super) fn get(&mut self, index: Index) -> Kind {
        if let Some(reads) = &mut self.reads {
            reads.push(index);
        }
        self.cells[index as usize]
    }

    /// Writes a cell with no record.
    #[inline]
    fn put(&mut self, index: Index, kind: Kind) -> Kind {
        let old = std::mem::replace(&mut self.cells[index as usize], kind);
        let [before, after] = [old, kind].map(|kind| self.kinds.facts(kind));
        if after.is_player && !before.is_player {
            self.players.push(index);
        }
        for win in push1_explore::ones(before.wins ^ after.wins) {
            self.counts[win] += if after.wins >> win & 1 == 1 { 1 } else { -1 };
        }
        old
    }

    /// Writes a cell, and returns whether that changed it.
    #[inline]
    pub(super) fn set(&mut self, index: Index, kind: Kind) -> bool {
        let old = self.put(index, kind);
        if old != kind {
            self.log.push(index);
            self.journal.push((index, old));
        }
        old != kind
    }

    #[inline]
    pub(super) fn apply(&mut self, index: Index, action: Action) -> bool {
        let old = self.get(index);
        let kind = self.kinds.after(old, action);
        self.set(index, kind)
    }

    /// Takes back all but the first so many entries of the journal.
    pub(super) fn undo(&mut self, kept: usize) {
        while self.journal.len() > kept
            && let Some((index, kind)) = self.journal.pop()
        {
            self.put(index, kind);
            self.log.push(index);
        }
    }

    /// Whether the entries of the journal come to any change.
    pub(super) fn has_changed(&self) -> bool {
        let mut firsts = self.journal.clone();
        firsts.sort_by_key(|entry| entry.0);
        firsts.dedup_by_key(|entry| entry.0);
        firsts.iter().any(|&(index, kind)| self.cells[index as usize] != kind)
    }

    /// The cells that hold the player.
    pub(super) fn players(&mut self) -> &[Index] {
        self.players.retain(|&index| self.kinds.facts(self.cells[index as usize]).is_player);
        self.players.sort_unstable();
        self.players.dedup();
        &self.players
    }

    /// The level, whose cells are `cells`.
    pub(super) fn map(&self, cells: &[Kind]) -> Map {
        let mut map = Map::filled(self.size, &Default::default()).expect("it came from a map");
        let mut known = hashbrown::HashMap::new();
        for at in map.points() {
            let kind = cells[self.index(at) as usize];
            let own = *known.entry(kind).or_insert_with(|| map.kind(&self.kinds.cell(kind)));
            map.put(at, own);
        }
        map
    }
}
