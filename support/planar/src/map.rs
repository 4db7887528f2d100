use crate::left_right;
use fastrand::Rng;

/// A network with a planar embedding.
///
/// Pins are numbered part by part. A pin also stands for the *corner* of its net that comes just
/// before it, and so for one place on the border of one face.
#[derive(Clone, Debug)]
pub struct Map {
    /// The first pin of each part, and then the number of pins.
    first: Vec<usize>,
    part: Vec<usize>,
    mirrored: Vec<bool>,
    pub(crate) net: Vec<usize>,
    /// The pins of each net, clockwise.
    pub(crate) around: Vec<Vec<usize>>,
    /// Each pin's position in `around`.
    slot: Vec<usize>,
}

impl Map {
    /// Finds an embedding in linear time. `None` if the network has none.
    pub fn embed(parts: &[Vec<usize>]) -> Option<Self> {
        Self::embed_with(parts, None)
    }

    /// As `embed`. With `rng`, the choice among embeddings varies.
    pub(crate) fn embed_with(parts: &[Vec<usize>], rng: Option<&mut Rng>) -> Option<Self> {
        let nets = parts.iter().flatten().max().map_or(0, |net| net + 1);
        let mut map = Self {
            first: vec![0],
            part: Vec::new(),
            mirrored: Vec::new(),
            net: Vec::new(),
            around: vec![Vec::new(); nets],
            slot: Vec::new(),
        };
        // Each edge of the graph to embed, with the pin it stands for at a net or at a hub.
        let mut edges = Vec::new();
        let mut vertices = nets + parts.len();
        for (index, pins) in parts.iter().enumerate() {
            let (hub, first) = (nets + index, map.add_part(pins.len()));
            for (k, &net) in pins.iter().enumerate() {
                if pins.len() <= 3 {
                    edges.push(([hub, net], first + k));
                } else {
                    // A wheel has one embedding up to reflection, which fixes the pins' order.
                    let (rim, next) = (vertices + k, vertices + (k + 1) % pins.len());
                    edges.extend([[hub, rim], [rim, net], [rim, next]].map(|e| (e, first + k)));
                }
            }
            vertices += if pins.len() <= 3 { 0 } else { pins.len() };
        }
        if let Some(rng) = rng {
            shuffle(&mut edges, rng);
        }
        let ends: Vec<_> = edges.iter().map(|edge| edge.0).collect();
        let rotations = left_right::embed(vertices, &ends)?;
        let pins_at = |v: usize| rotations[v].iter().map(|&e| edges[e].1).collect::<Vec<_>>();
        (0..nets).for_each(|net| map.set_net(net, pins_at(net)));
        for part in 0..parts.len() {
            if let [a, b, _, ..] = pins_at(nets + part)[..] {
                map.mirrored[part] = map.next_on_part(a) != b;
            }
        }
        Some(map)
    }

    /// The number of parts.
    pub fn parts(&self) -> usize {
        self.mirrored.len()
    }

    /// The net of each of a part's pins.
    pub fn nets_of(&self, part: usize) -> &[usize] {
        &self.net[self.pins(part)]
    }

    /// The parts on a net, clockwise, once for each pin.
    pub fn parts_on(&self, net: usize) -> impl Iterator<Item = usize> {
        self.around.get(net).into_iter().flatten().map(|&pin| self.part[pin])
    }

    pub(crate) fn pins(&self, part: usize) -> std::ops::Range<usize> {
        self.first[part]..self.first[part + 1]
    }

    pub(crate) fn part_of(&self, pin: usize) -> usize {
        self.part[pin]
    }

    /// Whether a part's pins run anticlockwise.
    pub fn is_mirrored(&self, part: usize) -> bool {
        self.mirrored[part]
    }

    /// Adds a part whose pins are on no net yet, and returns its first pin.
    pub(crate) fn add_part(&mut self, pins: usize) -> usize {
        let first = self.part.len();
        self.part.resize(first + pins, self.parts());
        self.net.resize(first + pins, 0);
        self.slot.resize(first + pins, 0);
        self.first.push(first + pins);
        self.mirrored.push(false);
        first
    }

    /// Makes `pins` the clockwise pins of `net`, which may be the next unused number.
    pub(crate) fn set_net(&mut self, net: usize, pins: Vec<usize>) {
        for (slot, &pin) in pins.iter().enumerate() {
            (self.net[pin], self.slot[pin]) = (net, slot);
        }
        self.around.resize(self.around.len().max(net + 1), Vec::new());
        self.around[net] = pins;
    }

    /// The pins of `pin`'s net, clockwise from `pin`.
    pub(crate) fn ring_from(&self, pin: usize) -> Vec<usize> {
        let (before, after) = self.around[self.net[pin]].split_at(self.slot[pin]);
        [after, before].concat()
    }

    fn next_on_part(&self, pin: usize) -> usize {
        let pins = self.pins(self.part[pin]);
        let step = if self.mirrored[self.part[pin]] { pins.len() - 1 } else { 1 };
        pins.start + (pin - pins.start + step) % pins.len()
    }

    /// The next corner of the same face.
    pub(crate) fn next_corner(&self, pin: usize) -> usize {
        let leaving = self.next_on_part(pin);
        let ring = &self.around[self.net[leaving]];
        ring[(self.slot[leaving] + 1) % ring.len()]
    }
}

/// Shuffles in the same way on 32-bit and 64-bit computers.
pub(crate) fn shuffle<T>(items: &mut [T], rng: &mut Rng) {
    (1..items.len()).for_each(|i| items.swap(i, rng.u64(..=i as u64) as usize));
}

/// Parts that have no embedding together, though any fewer of them do. Empty if all is planar.
pub fn obstruction(parts: &[Vec<usize>]) -> Vec<usize> {
    let is_planar = |chosen: &[usize]| {
        Map::embed(&chosen.iter().map(|&part| parts[part].clone()).collect::<Vec<_>>()).is_some()
    };
    let mut kept: Vec<_> = (0..parts.len()).collect();
    if is_planar(&kept) {
        return Vec::new();
    }
    let mut chunk = kept.len();
    while chunk > 1 {
        chunk = chunk.div_ceil(2);
        let mut at = 0;
        while at < kept.len() {
            let without = [&kept[..at], &kept[kept.len().min(at + chunk)..]].concat();
            if is_planar(&without) { at += chunk } else { kept = without }
        }
    }
    kept
}

#[cfg(test)]
pub(crate) mod tests {
    use super::*;
    use petgraph::unionfind::UnionFind;

    /// Euler's formula, in every component.
    pub(crate) fn is_plane(map: &Map) -> bool {
        let pins = map.net.len();
        let [mut faces, mut pieces] = [UnionFind::new(pins), UnionFind::new(pins)];
        for pin in 0..pins {
            faces.union(pin, map.next_corner(pin));
            pieces.union(pin, map.next_corner(pin));
            pieces.union(pin, map.next_on_part(pin));
        }
        let count = |sets: &UnionFind<usize>| (0..pins).filter(|&p| sets.find(p) == p).count();
        let nets = map.around.iter().filter(|ring| !ring.is_empty()).count();
        map.parts() + nets + count(&faces) == pins + 2 * count(&pieces)
    }

    pub(crate) fn random_parts(rng: &mut Rng, parts: usize, nets: usize) -> Vec<Vec<usize>> {
        (0..parts).map(|_| (0..rng.usize(1..=5)).map(|_| rng.usize(..nets)).collect()).collect()
    }

    /// Tries every reflection of the parts and every order of the nets, from `pin` on.
    fn has_embedding(map: &mut Map, nets: &[usize], pin: usize) -> bool {
        let Some(&net) = nets.get(pin) else {
            return (0..1 << map.parts()).any(|mask| {
                (0..map.parts()).for_each(|part| map.mirrored[part] = mask >> part & 1 == 1);
                is_plane(map)
            });
        };
        let before = map.around[net].clone();
        let found = (0..before.len().max(1)).any(|at| {
            map.set_net(net, [&before[..at], &[pin], &before[at..]].concat());
            has_embedding(map, nets, pin + 1)
        });
        map.set_net(net, before);
        found
    }

    #[test]
    fn the_verdict_agrees_with_brute_force() {
        let mut rng = Rng::with_seed(1);
        let mut verdicts = [0; 2];
        while verdicts[0] < 100 {
            let parts = random_parts(&mut rng, 4, 6);
            let found = Map::embed(&parts);
            verdicts[usize::from(found.is_some())] += 1;
            let Some(map) = found else {
                let mut blank = Map::embed(&[]).unwrap();
                blank.around.resize(6, Vec::new());
                parts.iter().for_each(|pins| _ = blank.add_part(pins.len()));
                assert!(!has_embedding(&mut blank, &parts.concat(), 0), "{parts:?}");
                continue;
            };
            assert!(is_plane(&map), "{parts:?}");
        }
        assert!(verdicts[1] > 100);
    }

    #[test]
    fn shuffled_triangulations_embed_and_one_more_edge_does_not() {
        let mut rng = Rng::with_seed(2);
        for size in 5..120 {
            let mut edges = vec![vec![0, 1], vec![1, 2], vec![0, 2]];
            let mut faces = vec![[0, 1, 2]; 2];
            for v in 3..size {
                let [a, b, c] = faces.swap_remove(rng.usize(..faces.len()));
                faces.extend([[a, b, v], [b, c, v], [a, c, v]]);
                edges.extend([a, b, c].map(|u| vec![u, v]));
            }
            assert!(is_plane(&Map::embed_with(&edges, Some(&mut rng)).unwrap()));
            let missing = (0..size).map(|u| vec![u, size - 1]).find(|e| !edges.contains(e));
            let sparse: Vec<_> = edges.iter().filter(|_| rng.u8(..4) > 0).cloned().collect();
            assert!(is_plane(&Map::embed_with(&sparse, Some(&mut rng)).unwrap()));
            edges.extend(missing);
            assert!(Map::embed_with(&edges, Some(&mut rng)).is_none());
        }
    }

    #[test]
    fn a_long_cycle_needs_no_deep_stack() {
        let cycle: Vec<_> = (0..100_000).map(|v| vec![v, (v + 1) % 100_000]).collect();
        assert!(is_plane(&Map::embed(&cycle).unwrap()));
    }

    #[test]
    fn the_obstruction_leaves_out_bystanders() {
        let parts = [vec![0, 9], vec![0, 1, 2, 3], vec![9, 1], vec![0, 2, 1, 3], vec![8]];
        assert_eq!(obstruction(&parts), [1, 3]);
        assert_eq!(obstruction(&parts[..3]), []);
    }
}
