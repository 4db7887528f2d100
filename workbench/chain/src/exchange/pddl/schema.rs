//! The actions of a level. The cells of one lie in a line, and are named by how far each is ahead
//! of the agent: `?c0` is the agent's, `?c1` on are ahead, and `?b1` on are behind.

use super::action;
use push1_grid::Rules;

/// What may hold of a cell.
#[derive(Clone, Copy)]
pub(super) enum Property {
    /// It has a block.
    Block,
    /// It is floor with no block.
    Free,
    /// It is a wall or has a block.
    Stop,
    /// It is a wall or has no block.
    Bare,
}

impl Property {
    pub(super) const OF_BLOCK: [Self; 2] = [Self::Block, Self::Stop];
    pub(super) const OF_FLOOR: [Self; 2] = [Self::Free, Self::Bare];

    pub(super) fn of(self, cell: &str) -> String {
        format!("({} {cell})", ["block", "free", "stop", "bare"][self as usize])
    }
}

pub(super) struct Schema {
    pub(super) name: String,
    /// How many cells it names ahead of the agent, and behind.
    pub(super) ahead: i64,
    pub(super) behind: i64,
    /// What it needs, other than a block on each cell that one moves from.
    needs: Vec<(Property, i64)>,
    /// The cells that each block moves from and to.
    moved: Vec<[i64; 2]>,
}

impl Schema {
    /// Every action of a level whose longer side is `side`.
    pub(super) fn all(rules: Rules, side: usize) -> Vec<Self> {
        let most = rules.strength().min(side) as i64;
        let mut all = vec![Self::pull(rules, 0, most)];
        if rules.pulls() {
            all.extend((1..=most).map(|count| Self::pull(rules, count, most)));
        }
        for row in (1..=most).filter(|_| rules.pushes()) {
            let farthest = if rules.slides() { side as i64 - row } else { 1 };
            all.extend((1..=farthest).map(|room| Self::push(rules, row, room)));
        }
        all
    }

    /// A step that pulls `count` blocks, of at `most` so many.
    fn pull(rules: Rules, count: i64, most: i64) -> Self {
        let mut needs = vec![(Property::Free, 1)];
        let mut behind = count;
        if rules.must_pull() && count < most {
            behind += 1;
            needs.push((Property::Bare, -behind));
        }
        let name = if count == 0 { "walk".to_owned() } else { format!("pull-{count}") };
        Self { name, ahead: 1, behind, needs, moved: (1..=count).map(|k| [-k, 1 - k]).collect() }
    }

    /// A step that moves a `row` of blocks by `room` cells.
    fn push(rules: Rules, row: i64, room: i64) -> Self {
        let mut ahead = row + room;
        let mut needs: Vec<_> = (row + 1..=ahead).map(|k| (Property::Free, k)).collect();
        if rules.slides() {
            ahead += 1;
            needs.push((Property::Stop, ahead));
        }
        let moved = (1..=row).map(|k| [k, k + room]).collect();
        Self { name: format!("push-{row}-{room}"), ahead, behind: 0, needs, moved }
    }

    /// Its cells, in the order of its parameters.
    pub(super) fn cells(&self) -> impl Iterator<Item = i64> {
        (0..=self.ahead).chain((1..=self.behind).map(|k| -k))
    }

    /// All that it needs of its cells, other than where they lie.
    pub(super) fn conditions(&self) -> impl Iterator<Item = (Property, i64)> {
        let blocks = self.moved.iter().map(|&[from, _]| (Property::Block, from));
        self.needs.iter().copied().chain(blocks)
    }

    /// How many blocks it pulls.
    pub(super) fn pulls(&self) -> usize {
        self.moved.iter().filter(|[from, _]| *from < 0).count()
    }

    pub(super) fn text(&self) -> String {
        let cell = |k: i64| if k < 0 { format!("?b{}", -k) } else { format!("?c{k}") };
        let mut needs: Vec<_> = self.needs.iter().map(|&(fact, k)| fact.of(&cell(k))).collect();
        for k in self.cells().skip(1) {
            needs.push(link("?d", k, &cell(k - k.signum()), &cell(k)));
        }
        needs.push("(at ?c0)".to_owned());
        let mut adds = vec!["(at ?c1)".to_owned()];
        let mut drops = vec!["(at ?c0)".to_owned()];
        for &[from, to] in &self.moved {
            let facts = |properties: [Property; 2], k| properties.map(|fact| fact.of(&cell(k)));
            needs.push(Property::Block.of(&cell(from)));
            adds.extend(facts(Property::OF_BLOCK, to));
            if self.moved.iter().all(|other| other[1] != from) {
                adds.extend(facts(Property::OF_FLOOR, from));
            }
            drops.extend(facts(Property::OF_BLOCK, from));
            drops.extend(facts(Property::OF_FLOOR, to));
        }
        let cells: Vec<_> = self.cells().map(cell).collect();
        let parameters = format!("?d - way {} - cell", cells.join(" "));
        action(&self.name, &parameters, &needs, &adds, &drops)
    }
}

/// The fact that `next` is ahead of `cell`, or behind it if `sign` is negative.
pub(super) fn link(way: &str, sign: i64, cell: &str, next: &str) -> String {
    format!("({} {way} {cell} {next})", if sign < 0 { "behind" } else { "ahead" })
}
