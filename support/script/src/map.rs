//! What lies on a grid between turns.

use indexmap::IndexSet;
use push1_text::{Error, Result};

/// The most cells in a level.
const MAX_CELLS: usize = 1 << 28;

/// A column and a row, counted from 0.
pub type Point = [i64; 2];

/// One of a game's objects.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Object(pub(crate) u16);

impl Object {
    /// Its position in the section `OBJECTS`, counted from 0.
    pub fn index(self) -> usize {
        self.0.into()
    }
}

/// The objects on one cell. Each is on a layer of its own.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Cell(Vec<Object>);

impl Cell {
    /// The objects, in the order of their definitions.
    pub fn objects(&self) -> &[Object] {
        &self.0
    }

    /// Whether the object is here.
    pub fn has(&self, object: Object) -> bool {
        self.0.contains(&object)
    }

    /// The same cell without those objects.
    pub fn without(&self, objects: &[Object]) -> Self {
        self.0.iter().copied().filter(|object| !objects.contains(object)).collect()
    }
}

impl FromIterator<Object> for Cell {
    fn from_iter<I: IntoIterator<Item = Object>>(objects: I) -> Self {
        let mut objects = Vec::from_iter(objects);
        objects.sort_unstable();
        objects.dedup();
        Self(objects)
    }
}

/// A rectangle of cells.
#[derive(Clone, Debug)]
pub struct Map {
    size: [usize; 2],
    kinds: IndexSet<Cell>,
    /// The position in `kinds` of each cell, row by row.
    cells: Vec<u32>,
}

impl Map {
    /// So many columns and rows of one cell. It fails past 2²⁸ cells.
    pub fn filled([width, height]: [usize; 2], cell: &Cell) -> Result<Self> {
        if width.saturating_add(16).saturating_mul(height) > MAX_CELLS {
            let cause =
                format!("a level of {width} × {height} is past the limit of {MAX_CELLS} cells");
            return Err(Error::input(cause));
        }
        let kinds = IndexSet::from([cell.clone()]);
        Ok(Self { size: [width, height], kinds, cells: vec![0; width * height] })
    }

    /// The columns and rows.
    pub fn size(&self) -> [usize; 2] {
        self.size
    }

    /// Every column and row, row by row.
    pub fn points(&self) -> impl Iterator<Item = Point> + use<> {
        let [width, height] = self.size.map(|side| side as i64);
        (0..height).flat_map(move |y| (0..width).map(move |x| [x, y]))
    }

    #[inline]
    fn index(&self, [x, y]: Point) -> Option<usize> {
        let is_inside = (x as usize) < self.size[0] && (y as usize) < self.size[1];
        is_inside.then(|| y as usize * self.size[0] + x as usize)
    }

    /// The cell at a point, if that is within the rectangle.
    pub fn get(&self, at: Point) -> Option<&Cell> {
        self.kind_at(at).map(|kind| &self.kinds[kind as usize])
    }

    /// Each distinct cell that is or was here. A cell's position among them is its *kind*.
    pub fn kinds(&self) -> impl ExactSizeIterator<Item = &Cell> {
        self.kinds.iter()
    }

    /// The kind of a cell, which is added if it is new.
    pub fn kind(&mut self, cell: &Cell) -> u32 {
        self.kinds.get_index_of(cell).unwrap_or_else(|| self.kinds.insert_full(cell.clone()).0)
            as u32
    }

    /// The kind of the cell at a point.
    #[inline]
    pub fn kind_at(&self, at: Point) -> Option<u32> {
        self.index(at).map(|index| self.cells[index])
    }

    /// The kinds of the cells of each row.
    pub fn rows(&self) -> impl Iterator<Item = &[u32]> {
        self.cells.chunks(self.size[0].max(1))
    }

    /// Puts a cell of a [kind](Self::kind) at a point. It panics outside the rectangle.
    #[inline]
    pub fn put(&mut self, at: Point, kind: u32) {
        let index = self.index(at).expect("the point is within the map");
        self.cells[index] = kind;
    }

    /// The same map with only the kinds that it has, numbered as they first occur.
    pub fn compacted(&self) -> Self {
        let mut used = IndexSet::new();
        let cells = self.cells.iter().map(|&kind| used.insert_full(kind).0 as u32).collect();
        let kinds = used.into_iter().map(|kind| self.kinds[kind as usize].clone()).collect();
        Self { size: self.size, kinds, cells }
    }

    /// Puts a cell at a point. It panics outside the rectangle.
    pub fn set(&mut self, at: Point, cell: &Cell) {
        let kind = self.kind(cell);
        self.put(at, kind);
    }
}

impl PartialEq for Map {
    fn eq(&self, other: &Self) -> bool {
        let kinds: Vec<_> = self.kinds.iter().map(|cell| other.kinds.get_index_of(cell)).collect();
        let is_same = |(&own, &theirs): (&u32, &u32)| kinds[own as usize] == Some(theirs as usize);
        self.size == other.size && self.cells.iter().zip(&other.cells).all(is_same)
    }
}

impl Eq for Map {}
